//! Namespaces, types and members.

use super::node::Node;
use super::{Lower, Parsed, after, child, parts, tokens};
use crate::csharp::syntax::{
    Accessor, AccessorKind, Argument, AttributeUse, BinaryOp, Body, Constraints, ExprKind, Ident, MemberDecl,
    MemberShape, Modifier, Modifiers, Namespace, Parameter, TypeDecl, TypeParameter, UnaryOp, Using, UsingKind,
};
use crate::runtime::{Access, Member, Passing, TypeKind, Variance};
use crate::trace::Severity;
use std::rc::Rc;

fn all_of<'t>(node: Node<'t>, kind: &'static str) -> impl Iterator<Item = Node<'t>> {
    parts(node).into_iter().filter(move |part| part.kind() == kind)
}

fn type_kind(node: Node) -> Option<TypeKind> {
    Some(match node.kind() {
        "record_declaration" if child(node, "struct").is_some() => TypeKind::Struct,
        "class_declaration" | "record_declaration" => TypeKind::Class,
        "struct_declaration" => TypeKind::Struct,
        "interface_declaration" => TypeKind::Interface,
        "enum_declaration" => TypeKind::Enum { flags: false },
        "delegate_declaration" => TypeKind::Delegate,
        _ => return None,
    })
}

impl Lower<'_> {
    pub(super) fn namespace(&mut self, body: Node, name: String) -> Parsed<Namespace> {
        let mut whole = Namespace { name, ..Namespace::default() };
        let mut file_scoped: Option<Namespace> = None;
        for node in parts(body) {
            if node.kind() == "file_scoped_namespace_declaration" {
                let name = self.expr_in(node, "name")?.dotted().unwrap_or_default();
                whole.namespaces.extend(file_scoped.replace(Namespace { name, ..Namespace::default() }));
                continue;
            }
            let current = file_scoped.as_mut().unwrap_or(&mut whole);
            match (node.kind(), type_kind(node)) {
                (_, Some(kind)) => current.types.push(self.type_declaration(node, kind)?),
                ("using_directive", _) => current.usings.push(self.using(node)?),
                ("namespace_declaration", _) => {
                    let (name, body) = (self.expr_in(node, "name")?.dotted(), self.field(node, "body")?);
                    current
                        .namespaces
                        .push(self.nested(node, |lower| lower.namespace(body, name.unwrap_or_default()))?);
                }
                // They describe the assembly, of which there is none.
                ("global_attribute", _) => {}
                ("global_statement", _) if self.text(node) == ";" => {}
                ("extern_alias_directive" | "shebang_directive", _) => return Err(self.unsupported(node)),
                _ => return Err(self.error(node, "This must be inside a class. Look for a '}' too many above it.")),
            }
        }
        whole.namespaces.extend(file_scoped);
        Ok(whole)
    }

    fn using(&mut self, node: Node) -> Parsed<Using> {
        let kind = match node.child_by_field_name("name") {
            Some(alias) => UsingKind::Alias(self.ident(alias).name),
            None if child(node, "static").is_some() => UsingKind::Static,
            None => UsingKind::Namespace,
        };
        Ok(Using { kind, is_global: child(node, "global").is_some(), target: self.expr(self.last(node)?)? })
    }

    pub(super) fn modifiers(&self, node: Node) -> Parsed<Modifiers> {
        let mut modifiers = Modifiers::default();
        for word in all_of(node, "modifier") {
            let mut allow = |access| modifiers.access = modifiers.access.max(Some(access));
            match self.text(word) {
                "public" => allow(Access::Public),
                "internal" | "file" => allow(Access::Internal),
                "protected" => allow(Access::Protected),
                "private" => allow(Access::Private),
                "abstract" => modifiers.others.push(Modifier::Abstract),
                "async" => modifiers.others.push(Modifier::Async),
                "const" => modifiers.others.push(Modifier::Const),
                "override" => modifiers.others.push(Modifier::Override),
                "partial" => modifiers.others.push(Modifier::Partial),
                "readonly" => modifiers.others.push(Modifier::Readonly),
                "required" => modifiers.others.push(Modifier::Required),
                "sealed" => modifiers.others.push(Modifier::Sealed),
                "static" => modifiers.others.push(Modifier::Static),
                "virtual" => modifiers.others.push(Modifier::Virtual),
                "new" | "volatile" => {}
                "unsafe" if type_kind(node).is_some() => {}
                other => return Err(self.lacking(word.byte_range(), &format!("'{other}' code"))),
            }
        }
        Ok(modifiers)
    }

    fn attributes<'t>(&mut self, nodes: impl IntoIterator<Item = Node<'t>>) -> Parsed<Vec<AttributeUse>> {
        let mut attributes = Vec::new();
        for list in nodes.into_iter().filter(|node| node.kind() == "attribute_list") {
            let target =
                child(list, "attribute_target_specifier").map(|target| self.text(target).trim_matches([':', ' ']));
            for node in all_of(list, "attribute") {
                let (mut args, mut initializer) = (Vec::new(), Vec::new());
                for argument in child(node, "attribute_argument_list").map(parts).unwrap_or_default() {
                    let (name, value) = (argument.child_by_field_name("name"), self.expr(self.last(argument)?)?);
                    match name {
                        Some(name) if child(argument, "=").is_some() => {
                            initializer.push(ExprKind::Assign(None, self.expr(name)?, value).at(self.pos(argument)));
                        }
                        None if matches!(value.kind, ExprKind::Assign(..)) => initializer.push(value),
                        name => args.push(Argument { name: name.map(|name| self.ident(name)), ..value.into() }),
                    }
                }
                let ty = self.expr_in(node, "name")?;
                attributes.push(AttributeUse { target: target.map(Into::into), ty, args, initializer });
            }
        }
        Ok(attributes)
    }

    fn type_params(&mut self, node: Node) -> Parsed<Vec<TypeParameter>> {
        let mut params =
            self.each(child(node, "type_parameter_list").map(parts).unwrap_or_default(), |lower, param| {
                let variance = match () {
                    () if child(param, "in").is_some() => Variance::In,
                    () if child(param, "out").is_some() => Variance::Out,
                    () => Variance::Invariant,
                };
                let name = lower.ident(lower.field(param, "name")?).name;
                Ok(TypeParameter { name, variance, constraints: Constraints::default(), bounds: Vec::new() })
            })?;
        for clause in all_of(node, "type_parameter_constraints_clause") {
            let name = self.ident(self.first(clause)?).name;
            let Some(param) = params.iter_mut().find(|param| param.name == name) else {
                return Err(self.error(clause, format!("'{name}' is not a type parameter here.")));
            };
            for constraint in all_of(clause, "type_parameter_constraint") {
                match self.text(constraint) {
                    "class" | "class?" => param.constraints.is_class = true,
                    "struct" | "unmanaged" => param.constraints.is_struct = true,
                    "notnull" | "default" => {}
                    _ if child(constraint, "constructor_constraint").is_some() => param.constraints.has_new = true,
                    _ => param.bounds.push(self.first_expr(constraint)?),
                }
            }
        }
        Ok(params)
    }

    pub(super) fn parameters(&mut self, list: Node) -> Parsed<Vec<Parameter>> {
        let mut params = Vec::new();
        for group in tokens(list).split(|token| matches!(token.kind(), "(" | ")" | "[" | "]" | ",")) {
            match *group {
                [] => {}
                [node] => {
                    let has = |word| all_of(node, "modifier").any(|modifier| self.text(modifier) == word);
                    let modes = [("this", Passing::This), ("ref", Passing::Ref), ("out", Passing::Out)];
                    let passing = modes.into_iter().find(|mode| has(mode.0)).map(|mode| mode.1).unwrap_or_default();
                    params.push(Parameter {
                        name: self.ident(self.field(node, "name")?),
                        ty: self.maybe(node.child_by_field_name("type"), Self::expr)?,
                        passing,
                        default: self.maybe(after(node, "="), Self::expr)?,
                        attributes: self.attributes(parts(node))?,
                    });
                }
                // The grammar gives a `params` parameter no node of its own.
                [.., ty, name] => {
                    let ty = Some(self.expr(ty)?);
                    params.push(Parameter { ty, passing: Passing::Params, ..Parameter::untyped(self.ident(name)) });
                }
            }
        }
        Ok(params)
    }

    fn type_declaration(&mut self, node: Node, kind: TypeKind) -> Parsed<Rc<TypeDecl>> {
        let mut declared = TypeDecl {
            name: self.ident(self.field(node, "name")?),
            kind,
            is_record: node.kind() == "record_declaration",
            modifiers: self.modifiers(node)?,
            attributes: self.attributes(parts(node))?,
            type_params: self.type_params(node)?,
            bases: Vec::new(),
            primary: None,
            members: Vec::new(),
            nested: Vec::new(),
            unreadable: Vec::new(),
        };
        let mut base_call = None;
        for base in child(node, "base_list").map(parts).unwrap_or_default() {
            let args =
                Some(base).filter(|base| base.kind() == "argument_list").or_else(|| child(base, "argument_list"));
            if let Some(args) = self.maybe(args, Self::arguments)? {
                base_call = Some(ExprKind::Call(ExprKind::Base.at(self.pos(base)), args).at(self.pos(base)));
            }
            match base.kind() {
                "argument_list" => {}
                "primary_constructor_base_type" => declared.bases.push(self.first_expr(base)?),
                _ => declared.bases.push(self.expr(base)?),
            }
        }
        if let Some(list) = child(node, "parameter_list") {
            let is_delegate = kind == TypeKind::Delegate;
            let name = if is_delegate { "Invoke" } else { Member::CONSTRUCTOR };
            let member = Rc::new(MemberDecl {
                name: Ident { name: name.into(), pos: declared.name.pos },
                shape: if is_delegate { MemberShape::Method(None) } else { MemberShape::Constructor(base_call, None) },
                modifiers: Modifiers { access: Some(Access::Public), others: Vec::new() },
                attributes: Vec::new(),
                ty: self.maybe(node.child_by_field_name("type"), Self::expr)?,
                interface: None,
                type_params: Vec::new(),
                params: self.parameters(list)?,
                initial: None,
            });
            if is_delegate { declared.members.push(member) } else { declared.primary = Some(member) }
        }
        for member in node.child_by_field_name("body").map(parts).unwrap_or_default() {
            let read = match type_kind(member) {
                Some(kind) => self
                    .nested(member, |lower| lower.type_declaration(member, kind))
                    .map(|nested| declared.nested.push(nested)),
                None => self.kept_members(member, &declared.name).map(|all| declared.members.extend_from_slice(&all)),
            };
            match read {
                Err(error) if error.severity == Severity::Unsupported => declared.unreadable.push(error),
                other => other?,
            }
        }
        Ok(Rc::new(declared))
    }

    /// What every kind of member has.
    fn member(&mut self, node: Node, name: Ident, shape: MemberShape) -> Parsed<MemberDecl> {
        let ty = node.child_by_field_name("type").or_else(|| node.child_by_field_name("returns"));
        Ok(MemberDecl {
            name,
            shape,
            modifiers: self.modifiers(node)?,
            attributes: self.attributes(parts(node))?,
            ty: self.maybe(ty, Self::expr)?,
            interface: self.maybe(child(node, "explicit_interface_specifier"), Self::first_expr)?,
            type_params: self.type_params(node)?,
            params: self.maybe(node.child_by_field_name("parameters"), Self::parameters)?.unwrap_or_default(),
            initial: None,
        })
    }

    fn body_of(&mut self, node: Node) -> Parsed<Option<Rc<Body>>> {
        Ok(self.maybe(node.child_by_field_name("body"), Self::body)?.map(Rc::new))
    }

    pub(super) fn method(&mut self, node: Node) -> Parsed<MemberDecl> {
        let name = match (node.child_by_field_name("name"), node.child_by_field_name("operator")) {
            (Some(name), _) => self.ident(name),
            (_, Some(symbol)) => {
                let is_unary = parts(self.field(node, "parameters")?).len() == 1;
                let name = match self.text(symbol) {
                    "++" => Some("op_Increment"),
                    "--" => Some("op_Decrement"),
                    symbol if is_unary => UnaryOp::ALL.iter().find(|row| row.1 == symbol).map(|row| row.2),
                    symbol => BinaryOp::from_symbol(symbol).map(BinaryOp::method),
                };
                let name =
                    name.ok_or_else(|| self.lacking(symbol.byte_range(), &format!("operator {}", symbol.kind())))?;
                Ident { name: name.into(), pos: self.pos(symbol) }
            }
            _ => {
                let name = if child(node, "implicit").is_some() { "op_Implicit" } else { "op_Explicit" };
                Ident { name: name.into(), pos: self.pos(self.field(node, "type")?) }
            }
        };
        let body = self.body_of(node)?;
        self.member(node, name, MemberShape::Method(body))
    }

    fn kept_members(&mut self, node: Node, class: &Ident) -> Parsed<Rc<[Rc<MemberDecl>]>> {
        if let Some(kept) = self.lowered.get(&node.byte_range()) {
            return Ok(kept.clone());
        }
        let members: Rc<[_]> = self.members(node, class)?.into_iter().map(Rc::new).collect();
        self.lowered.insert(node.byte_range(), members.clone());
        Ok(members)
    }

    fn members(&mut self, node: Node, class: &Ident) -> Parsed<Vec<MemberDecl>> {
        let name = self.ident(node.child_by_field_name("name").or_else(|| child(node, "this")).unwrap_or(node));
        let value = node.child_by_field_name("value");
        Ok(vec![match node.kind() {
            "field_declaration" | "event_field_declaration" => return self.fields(node),
            "method_declaration" | "operator_declaration" | "conversion_operator_declaration" => self.method(node)?,
            "enum_member_declaration" => MemberDecl {
                initial: self.maybe(value, Self::expr)?,
                ..self.member(node, name, MemberShape::EnumMember)?
            },
            "constructor_declaration" if name.name != class.name => {
                let message =
                    format!("'{}' needs a return type, or the name of its class, '{}'.", name.name, class.name);
                return Err(self.error(self.field(node, "name")?, message));
            }
            "constructor_declaration" => {
                let chained = self.maybe(child(node, "constructor_initializer"), |lower, chained| {
                    let (target, args) = (lower.first_expr(chained)?, lower.arguments(lower.last(chained)?)?);
                    Ok(ExprKind::Call(target, args).at(lower.pos(chained)))
                })?;
                let shape = MemberShape::Constructor(chained, self.body_of(node)?);
                self.member(node, Ident { name: Member::CONSTRUCTOR.into(), ..name }, shape)?
            }
            "event_declaration" => {
                let shape = MemberShape::Event(self.accessors(node)?);
                self.member(node, name, shape)?
            }
            kind @ ("property_declaration" | "indexer_declaration") => {
                self.saw_field = false;
                let mut accessors = self.accessors(node)?;
                let arrow = value.filter(|value| value.kind() == "arrow_expression_clause");
                if let Some(body) = self.maybe(arrow, Self::body)? {
                    accessors.push(Accessor { kind: AccessorKind::Get, access: None, body: Some(Rc::new(body)) });
                }
                let is_indexer = kind == "indexer_declaration";
                let name = if is_indexer { Ident { name: Member::INDEXER.into(), ..name } } else { name };
                let shape = MemberShape::Property { accessors, uses_field: self.saw_field && !is_indexer };
                let initial = self.maybe(value.filter(|_| arrow.is_none()), Self::expr)?;
                MemberDecl { initial, ..self.member(node, name, shape)? }
            }
            "namespace_declaration" | "using_directive" => {
                return Err(self.error(node, "This cannot be inside a type."));
            }
            _ => return Err(self.unsupported(node)),
        }])
    }

    fn fields(&mut self, node: Node) -> Parsed<Vec<MemberDecl>> {
        let declaration = self.last(node)?;
        let ty = Some(self.expr_in(declaration, "type")?);
        let variables = self.variables(declaration)?.into_iter().map(|(name, initial)| {
            let shape =
                if node.kind() == "field_declaration" { MemberShape::Field } else { MemberShape::Event(Vec::new()) };
            Ok(MemberDecl { ty: ty.clone(), initial, ..self.member(node, name, shape)? })
        });
        variables.collect()
    }

    fn accessors(&mut self, node: Node) -> Parsed<Vec<Accessor>> {
        self.each(node.child_by_field_name("accessors").map(parts).unwrap_or_default(), |lower, accessor| {
            let name = lower.field(accessor, "name")?;
            let kind = match (lower.text(name), node.kind() == "event_declaration") {
                ("get", false) => AccessorKind::Get,
                ("set", false) => AccessorKind::Set,
                ("init", false) => AccessorKind::Init,
                ("add", true) => AccessorKind::Add,
                ("remove", true) => AccessorKind::Remove,
                (_, false) => return Err(lower.error(name, "'get', 'set' or 'init' is expected here.")),
                (_, true) => return Err(lower.error(name, "'add' or 'remove' is expected here.")),
            };
            Ok(Accessor { kind, access: lower.modifiers(accessor)?.access, body: lower.body_of(accessor)? })
        })
    }
}
