//! Expressions and types.

use super::node::Node;
use super::precedence::{binary, is, last_operand, with_last_operand};
use super::{Lower, Parsed, after, child, parts, tokens};
use crate::csharp::syntax::{
    Argument, BinaryOp, Expr, ExprKind, Ident, Lambda, Modifier, Parameter, Pattern, Pos, UnaryOp,
};
use crate::runtime::{Passing, known};
use std::rc::Rc;

/// Adds a link to a chain such as `a?.b.c()`. After a `?.`, every later link is skipped with it.
fn link(target: Expr, is_conditional: bool, pos: Pos, make: impl FnOnce(Expr) -> ExprKind) -> Expr {
    if let Some(last) = last_operand(&target) {
        return with_last_operand(&target, crate::csharp::with_stack(|| link(last, is_conditional, pos, make)));
    }
    match &target.kind {
        ExprKind::IfNotNull(tested, rest) => {
            let rest = crate::csharp::with_stack(|| link(rest.clone(), is_conditional, pos, make));
            ExprKind::IfNotNull(tested.clone(), rest).at(pos)
        }
        _ if is_conditional => {
            ExprKind::IfNotNull(target.clone(), make(ExprKind::Tested.at(target.pos)).at(pos)).at(pos)
        }
        _ => make(target).at(pos),
    }
}

impl Lower<'_> {
    pub(super) fn expr(&mut self, node: Node) -> Parsed<Expr> {
        self.nested(node, |lower| lower.chain_or_operator(node))
    }

    pub(super) fn expr_in(&mut self, node: Node, field: &str) -> Parsed<Expr> {
        self.expr(self.field(node, field)?)
    }

    pub(super) fn first_expr(&mut self, node: Node) -> Parsed<Expr> {
        self.expr(self.first(node)?)
    }

    fn chain_or_operator(&mut self, node: Node) -> Parsed<Expr> {
        let pos = self.pos(node);
        Ok(match node.kind() {
            "member_access_expression" | "qualified_name" => {
                let dot = child(node, ".").ok_or_else(|| self.lacking(node.byte_range(), "pointers"))?;
                let (target, (name, args)) = (self.first_expr(node)?, self.simple_name(self.field(node, "name")?)?);
                link(target, self.before(dot).ends_with('?'), pos, |target| ExprKind::Member(target, name, args))
            }
            "element_access_expression" => {
                let subscript = self.field(node, "subscript")?;
                let (target, args) = (self.first_expr(node)?, self.arguments(subscript)?);
                link(target, self.before(subscript).ends_with('?'), pos, |target| ExprKind::Index(target, args))
            }
            // Only a `?` that stands apart from its dot or bracket escapes the mask.
            "conditional_access_expression" => {
                let (target, binding) = (self.first_expr(node)?, self.last(node)?);
                if binding.kind() == "member_binding_expression" {
                    let (name, args) = self.simple_name(self.field(binding, "name")?)?;
                    link(target, true, pos, |target| ExprKind::Member(target, name, args))
                } else {
                    let args = self.arguments(binding)?;
                    link(target, true, pos, |target| ExprKind::Index(target, args))
                }
            }
            "invocation_expression" => {
                let (target, args) = (self.first_expr(node)?, self.arguments(self.field(node, "arguments")?)?);
                link(target, false, pos, |target| ExprKind::Call(target, args))
            }
            "assignment_expression" => {
                let op = self.field(node, "operator")?.kind().strip_suffix('=').and_then(BinaryOp::from_symbol);
                let (target, value) = (self.expr_in(node, "left")?, self.expr_in(node, "right")?);
                link(target, false, pos, |target| ExprKind::Assign(op, target, value))
            }
            "binary_expression" => {
                let op = BinaryOp::from_symbol(self.text(self.field(node, "operator")?));
                binary(
                    op.ok_or_else(|| self.unsupported(node))?,
                    self.expr_in(node, "left")?,
                    self.expr_in(node, "right")?,
                )
            }
            "is_expression" => is(self.first_expr(node)?, &Pattern::Plain(self.expr_in(node, "right")?), pos),
            "is_pattern_expression" => is(self.first_expr(node)?, &self.pattern(self.field(node, "pattern")?)?, pos),
            "prefix_unary_expression" | "postfix_unary_expression" => self.unary(node)?,
            "cast_expression" => self.cast(node)?,
            "declaration_expression" => {
                let (ty, name) = (self.field(node, "type")?, self.ident(self.field(node, "name")?));
                ExprKind::Declaration(self.expr(ty)?, name).at(pos)
            }
            "query_expression" => self.query(node)?,
            "expression_element" | "collection_element" | "scoped_type" => self.first_expr(node)?,
            "array_type" => self.array_type(node, false)?.0,
            _ => self.plain(node)?.at(pos),
        })
    }

    fn plain(&mut self, node: Node) -> Parsed<ExprKind> {
        let optional = |name| node.child_by_field_name(name);
        Ok(match node.kind() {
            "identifier" if self.text(node) == "." => ExprKind::Range(None, None),
            "identifier" | "generic_name" => {
                self.saw_field |= self.text(node) == "field";
                let (name, args) = self.simple_name(node)?;
                ExprKind::Name(name, args)
            }
            "alias_qualified_name" => {
                let (alias, (name, args)) = (self.field(node, "alias")?, self.simple_name(self.field(node, "name")?)?);
                let alias =
                    if self.text(alias) == "global" { ExprKind::Global.at(self.pos(alias)) } else { self.expr(alias)? };
                ExprKind::Member(alias, name, args)
            }
            "predefined_type" => ExprKind::Keyword(
                known::by_keyword(self.text(node)).ok_or_else(|| self.lacking(node.byte_range(), self.text(node)))?,
            ),
            "implicit_type" => ExprKind::Var,
            "nullable_type" => ExprKind::NullableType(self.first_expr(node)?),
            "tuple_type" => ExprKind::Tuple(self.each(parts(node), |lower, element| {
                let name = element.child_by_field_name("name").map(|name| lower.ident(name));
                Ok(Argument { name, ..lower.expr_in(element, "type")?.into() })
            })?),
            "this" => ExprKind::This,
            "base" => ExprKind::Base,
            "parenthesized_expression" => ExprKind::Parenthesized(self.first_expr(node)?),
            "tuple_expression" => ExprKind::Tuple(self.arguments(node)?),
            "interpolated_string_expression" => self.interpolated(node)?,
            "conditional_expression" => ExprKind::Conditional(
                self.expr_in(node, "condition")?,
                self.expr_in(node, "consequence")?,
                self.expr_in(node, "alternative")?,
            ),
            "as_expression" => ExprKind::As(self.first_expr(node)?, self.expr_in(node, "right")?),
            "switch_expression" => {
                let arms = parts(node).into_iter().skip(1);
                let arms = self.each(arms, |lower, arm| Ok((lower.case(arm)?, lower.expr(lower.last(arm)?)?)))?;
                ExprKind::Switch(self.first_expr(node)?, arms)
            }
            "throw_expression" => ExprKind::Throw(self.first_expr(node)?),
            "await_expression" => {
                self.saw_await = true;
                ExprKind::Await(self.first_expr(node)?)
            }
            "checked_expression" => ExprKind::Checked(child(node, "checked").is_some(), self.first_expr(node)?),
            "default_expression" => ExprKind::Default(self.maybe(optional("type"), Self::expr)?),
            "typeof_expression" => ExprKind::TypeOf(self.first_expr(node)?),
            "lambda_expression" | "anonymous_method_expression" => self.lambda(node)?,
            "range_expression" => {
                let start = tokens(node).first().copied().filter(|first| first.kind() != "..");
                ExprKind::Range(self.maybe(start, Self::expr)?, self.maybe(after(node, ".."), Self::expr)?)
            }
            "spread_element" => ExprKind::Range(None, Some(self.first_expr(node)?)),
            "collection_expression" => match (self.indexed.take(), self.each(parts(node), Self::expr)?) {
                (Some(target), keys) => ExprKind::Index(target, keys.into_iter().map(Into::into).collect()),
                (None, items) => ExprKind::Collection(items),
            },
            "element_binding_expression" => match (self.indexed.take(), self.arguments(node)?) {
                (Some(target), keys) => ExprKind::Index(target, keys),
                (None, items) => ExprKind::Collection(items.into_iter().map(|argument| argument.value).collect()),
            },
            "initializer_expression" => ExprKind::Initializer(self.each(parts(node), Self::expr)?),
            "with_expression" => {
                let assignments = self.each(parts(node).into_iter().skip(1), |lower, part| {
                    let (name, value) = (lower.first_expr(part)?, lower.expr(lower.last(part)?)?);
                    Ok(ExprKind::Assign(None, name, value).at(lower.pos(part)))
                })?;
                ExprKind::With(self.first_expr(node)?, assignments)
            }
            kind if kind.ends_with("creation_expression") => self.creation(node)?,
            kind if kind.ends_with("_literal") => ExprKind::Literal(self.literal(node)?),
            _ => return Err(self.unsupported(node)),
        })
    }

    fn simple_name(&mut self, node: Node) -> Parsed<(Ident, Vec<Expr>)> {
        let Some(list) = child(node, "type_argument_list") else { return Ok((self.ident(node), Vec::new())) };
        let mut args = self.each(parts(list), Self::expr)?;
        if args.is_empty() && self.text(list).contains(char::is_alphabetic) {
            args = self.masked_type_arguments(list)?;
        } else if args.is_empty() {
            args = vec![ExprKind::Omitted.at(self.pos(list)); self.rank(list)];
        }
        Ok((self.ident(self.first(node)?), args))
    }

    fn rank(&self, brackets: Node) -> usize {
        tokens(brackets).iter().filter(|token| token.kind() == ",").count() + 1
    }

    /// An array type, and the sizes in its first brackets. Those are the outermost array's.
    fn array_type(&mut self, node: Node, is_created: bool) -> Parsed<(Expr, Vec<Expr>)> {
        let (mut element, mut ranks) = (node, Vec::new());
        while element.kind() == "array_type" && ranks.len() < 32 {
            ranks.push(self.field(element, "rank")?);
            element = self.field(element, "type")?;
        }
        let (first, pos) = (self.need(node, ranks.last().copied())?, self.pos(node));
        let mut ty = self.expr(element)?;
        if self.before(first).ends_with('?') && element.kind() != "nullable_type" {
            ty = ExprKind::NullableType(ty).at(pos);
        }
        let sizes = self.each(parts(first), Self::expr)?;
        if !is_created && !sizes.is_empty() {
            return Err(self.error(first, "An array's size belongs in its 'new', not in its type."));
        }
        Ok((ranks.into_iter().fold(ty, |ty, rank| ExprKind::ArrayType(ty, self.rank(rank)).at(pos)), sizes))
    }

    fn creation(&mut self, node: Node) -> Parsed<ExprKind> {
        let items = child(node, "initializer_expression").map(|list| self.each(parts(list), Self::expr)).transpose()?;
        let ty = node.child_by_field_name("type");
        if let Some(array) = ty.filter(|ty| ty.kind() == "array_type") {
            let (ty, sizes) = self.array_type(array, true)?;
            let ExprKind::ArrayType(element, rank) = &ty.kind else { return Err(self.unsupported(node)) };
            return Ok(ExprKind::NewArray { element: Some(element.clone()), rank: *rank, sizes, items });
        }
        Ok(match node.kind() {
            "implicit_array_creation_expression" => {
                ExprKind::NewArray { element: None, rank: self.rank(node), sizes: Vec::new(), items }
            }
            "anonymous_object_creation_expression" => self.anonymous(node)?,
            _ => {
                let args = self.maybe(child(node, "argument_list"), Self::arguments)?;
                if args.is_none() && items.is_none() {
                    return Err(self.error(node, "'new' needs () or { } after the type."));
                }
                let (args, initializer) = (args.unwrap_or_default(), items.unwrap_or_default());
                ExprKind::New { ty: self.maybe(ty, Self::expr)?, args, initializer }
            }
        })
    }

    fn anonymous(&mut self, node: Node) -> Parsed<ExprKind> {
        let mut members = Vec::new();
        for member in tokens(node).split(|token| matches!(token.kind(), "new" | "{" | "," | "}")) {
            let Some(&last) = member.last() else { continue };
            let value = self.expr(last)?;
            let (name, value) = match (member, &value.kind) {
                ([name, _, _], _) => (Some(self.ident(*name)), value.clone()),
                (_, ExprKind::Assign(None, name, value)) => (name.last_name().cloned(), value.clone()),
                _ => (value.last_name().cloned(), value.clone()),
            };
            members.push((name.ok_or_else(|| self.error(last, "This member needs a name: Name = value."))?, value));
        }
        Ok(ExprKind::Anonymous(members))
    }

    fn unary(&mut self, node: Node) -> Parsed<Expr> {
        let (pos, is_prefix) = (self.pos(node), node.kind() == "prefix_unary_expression");
        let symbol = if is_prefix { tokens(node).first().copied() } else { tokens(node).pop() };
        let operand = self.first_expr(node)?;
        let kind = match self.need(node, symbol)?.kind() {
            "!" if !is_prefix => return Ok(operand),
            "++" => ExprKind::Step { operand, op: BinaryOp::Add, is_prefix },
            "--" => ExprKind::Step { operand, op: BinaryOp::Subtract, is_prefix },
            "^" => ExprKind::FromEnd(operand),
            symbol => match UnaryOp::ALL.iter().find(|row| row.1 == symbol) {
                Some(row) => ExprKind::Unary(row.0, operand),
                None => return Err(self.lacking(node.byte_range(), "pointers")),
            },
        };
        Ok(kind.at(pos))
    }

    fn cast(&mut self, node: Node) -> Parsed<Expr> {
        let (ty, value) = (self.expr_in(node, "type")?, self.field(node, "value")?);
        // C# reads `(a)[i]` as an element, unless `a` could only be a type.
        if ty.dotted().is_some() && self.text(value).starts_with('[') && !self.text(value).starts_with("[]") {
            self.indexed = Some(ty);
            return self.expr(value);
        }
        Ok(ExprKind::Cast(ty, self.expr(value)?).at(self.pos(node)))
    }

    fn lambda(&mut self, node: Node) -> Parsed<ExprKind> {
        let params = match node.child_by_field_name("parameters") {
            Some(only) if only.kind() == "implicit_parameter" => Some(vec![Parameter::untyped(self.ident(only))]),
            list => self.maybe(list, Self::parameters)?,
        };
        // `async x => y` can be read as a lambda that returns an `async`.
        let returns_async = node.child_by_field_name("type").is_some_and(|ty| self.text(ty) == "async");
        let is_async = returns_async || self.modifiers(node)?.has(Modifier::Async);
        let outer = self.saw_await;
        let body = self.body(self.last(node)?)?;
        self.saw_await = outer;
        Ok(ExprKind::Lambda(Rc::new(Lambda { params, is_async, body })))
    }

    pub(super) fn arguments(&mut self, list: Node) -> Parsed<Vec<Argument>> {
        self.each(parts(list), |lower, argument| {
            let mut value = lower.last(argument)?;
            let mut passing = match () {
                () if child(argument, "ref").is_some() => Passing::Ref,
                () if child(argument, "out").is_some() => Passing::Out,
                () => Passing::ByValue,
            };
            if value.kind() == "ref_expression" {
                (passing, value) = (Passing::Ref, lower.first(value)?);
            }
            let name = argument.child_by_field_name("name").map(|name| lower.ident(name));
            Ok(Argument { name, passing, value: lower.expr(value)? })
        })
    }
}
