//! What the name of a type or a namespace means at a place in a file.

mod explain;
mod imports;

use super::parse::SyntaxError;
use super::syntax::{Constraints, Expr, ExprKind, Ident, Pos, UsingKind};
use super::{LibrarySource, lenient, library, synthetic};
use crate::runtime::{Access, Fault, Origin, Outcome, TypeId, Types, World, known};
use crate::trace::{FileId, Severity, Span};
pub use explain::did_you_mean;
pub use imports::{Imports, add_namespace, allow_copies, is_namespace, join};
use std::rc::Rc;

/// The file that some code is in.
#[derive(Clone, Copy)]
pub enum Source {
    Program(FileId),
    Library(&'static LibrarySource),
}

impl Source {
    pub fn span(self, pos: Pos) -> Option<Span> {
        match self {
            Self::Program(file) => Some(Span { file, start: pos.start, end: pos.end }),
            Self::Library(_) => None,
        }
    }

    pub fn origin(self) -> Origin {
        if matches!(self, Self::Program(_)) { Origin::Program } else { Origin::Library }
    }

    /// A fault in a library file is never the learner's.
    fn fault(self, severity: Severity, pos: Pos, message: String) -> Fault {
        let Self::Library(file) = self else { return Fault::stop(severity, self.span(pos), message) };
        let line = file.text.bytes().take(pos.start as usize).filter(|&byte| byte == b'\n').count() + 1;
        Fault::stop(
            Severity::Unsupported,
            None,
            format!("Bindlab's own {}:{line} does not build: {message}", file.name),
        )
    }

    pub fn syntax_fault(self, error: SyntaxError) -> Fault {
        self.fault(error.severity, error.pos, error.message)
    }
}

#[derive(Clone)]
pub enum Meaning {
    Type(TypeId),
    Namespace(String),
}

#[derive(Clone)]
pub struct Scope {
    pub source: Source,
    pub imports: Rc<Imports>,
    /// The innermost type.
    pub class: Option<TypeId>,
    /// Those of the method, and of the local functions, that the place is in.
    pub type_params: Vec<TypeId>,
    /// A type that is absent gets a stand-in, so that what is declared with it still can be.
    pub has_stand_ins: bool,
}

/// Whether `T?` means `Nullable<T>`. On any other type the `?` is only an annotation.
pub fn is_struct(types: &Types, ty: TypeId) -> bool {
    types.is_value_type(ty) || types.def(ty).note::<Constraints>().is_some_and(|wanted| wanted.is_struct)
}

/// The type that holds a `ty` or null.
pub fn or_null(types: &Types, ty: TypeId) -> TypeId {
    let is_plain = is_struct(types, ty) && types.nullable_of(ty).is_none() && ty != known::VOID.id();
    if is_plain { types.construct(known::NULLABLE.id(), &[ty]) } else { ty }
}

/// A type that the language itself needs, whatever the program has declared or imported.
pub fn system_type(w: &mut World, namespace: &str, name: &str, args: &[TypeId]) -> Outcome<Option<TypeId>> {
    Ok(find(w, Origin::Library, namespace, name, args.len())?.map(|ty| w.types.construct(ty, args)))
}

/// A type that is not nested, as code of some origin sees it. The program's own hides a library's.
fn find(w: &mut World, seer: Origin, namespace: &str, name: &str, arity: usize) -> Outcome<Option<TypeId>> {
    library::load_type(w, Some(namespace), name)?;
    let visible = visible(&w.types, seer, name, arity).filter(|&ty| &*w.types.def(ty).namespace == namespace);
    Ok(visible.max_by_key(|&ty| w.types.def(ty).origin == Origin::Program))
}

fn visible<'a>(types: &'a Types, seer: Origin, name: &str, arity: usize) -> impl Iterator<Item = TypeId> + use<'a> {
    types.named(name).iter().copied().filter(move |&ty| {
        let def = types.def(ty);
        let is_seen = def.origin == seer || (def.origin != Origin::Program && def.access == Access::Public);
        is_seen && def.outer.is_none() && def.type_params.len() == arity
    })
}

/// A nested type has its outer type's parameters before its own, as in the CLR.
pub fn nested(types: &Types, outer: TypeId, name: &str, args: &[TypeId]) -> Option<TypeId> {
    let named = types.named(name);
    types.chain(outer).take_while(|_| !named.is_empty()).find_map(|outer| {
        let inner = named.iter().copied().filter(|&ty| types.def(ty).outer == Some(types.definition(outer)));
        let mut inner = inner.map(|ty| (ty, [&types.args(outer)[..], args].concat()));
        inner.find(|(ty, all)| types.def(*ty).type_params.len() == all.len()).map(|(ty, all)| types.construct(ty, &all))
    })
}

impl Scope {
    pub fn new(source: Source, imports: Rc<Imports>) -> Self {
        Self { source, imports, class: None, type_params: Vec::new(), has_stand_ins: false }
    }

    pub fn with_stand_ins(&self) -> Self {
        Self { has_stand_ins: !self.is_library(), ..self.clone() }
    }

    pub fn is_library(&self) -> bool {
        self.source.origin() == Origin::Library
    }

    pub fn error(&self, pos: Pos, message: impl Into<String>) -> Fault {
        self.source.fault(Severity::Build, pos, message.into())
    }

    pub fn unsupported(&self, pos: Pos, what: impl std::fmt::Display) -> Fault {
        self.source.fault(Severity::Unsupported, pos, format!("Bindlab does not implement {what}."))
    }

    /// The types that the place is in, innermost first.
    pub fn classes<'a>(&self, types: &'a Types) -> impl Iterator<Item = TypeId> + use<'a> {
        std::iter::successors(self.class, |&class| types.def(class).outer)
    }

    pub fn system(&self, w: &mut World, pos: Pos, namespace: &str, name: &str, args: &[TypeId]) -> Outcome<TypeId> {
        let lacking = || self.unsupported(pos, format!("{namespace}.{name} with {} type arguments", args.len()));
        system_type(w, namespace, name, args)?.ok_or_else(lacking)
    }

    pub fn types(&self, w: &mut World, exprs: &[Expr]) -> Outcome<Vec<TypeId>> {
        exprs.iter().map(|expr| self.ty(w, expr)).collect()
    }

    pub fn ty(&self, w: &mut World, expr: &Expr) -> Outcome<TypeId> {
        match self.meaning(w, expr)? {
            Meaning::Type(ty) => Ok(ty),
            Meaning::Namespace(name) => Err(self.error(expr.pos, format!("'{name}' is a namespace, not a type."))),
        }
    }

    pub fn meaning(&self, w: &mut World, expr: &Expr) -> Outcome<Meaning> {
        super::with_stack(|| match &expr.kind {
            ExprKind::Name(name, args) => self.named(w, None, name, args),
            ExprKind::Member(outer, name, args) => {
                let outer = Self { has_stand_ins: false, ..self.clone() }.meaning(w, outer);
                match outer {
                    Err(fault) if self.has_stand_ins => {
                        let args = self.types(w, args)?;
                        self.stand_in(w, name, &args, |_| fault)
                    }
                    outer => self.named(w, Some(&outer?), name, args),
                }
            }
            ExprKind::Global => Ok(Meaning::Namespace(String::new())),
            _ => self.unnamed(w, expr).map(Meaning::Type),
        })
    }

    fn unnamed(&self, w: &mut World, expr: &Expr) -> Outcome<TypeId> {
        match &expr.kind {
            ExprKind::Keyword(ty) => Ok(*ty),
            ExprKind::Omitted => Ok(known::VOID.id()),
            ExprKind::NullableType(inner) => self.ty(w, inner).map(|inner| or_null(&w.types, inner)),
            ExprKind::ArrayType(element, rank) => {
                let element = self.ty(w, element)?;
                self.array(w, expr.pos, element, *rank)
            }
            ExprKind::Tuple(parts) => {
                let items = parts.iter().map(|part| self.ty(w, &part.value)).collect::<Outcome<Vec<_>>>()?;
                let ty = self.system(w, expr.pos, "System", "ValueTuple", &items)?;
                synthetic::name_tuple(w, ty, parts);
                Ok(ty)
            }
            ExprKind::Var => Err(self.error(expr.pos, "'var' can only declare a local variable.")),
            _ => Err(self.error(expr.pos, "A type is expected here.")),
        }
    }

    pub fn array(&self, w: &mut World, pos: Pos, element: TypeId, rank: usize) -> Outcome<TypeId> {
        match rank {
            1 => Ok(w.types.array_of(element)),
            2 => self.system(w, pos, "System", "Matrix2", &[element]),
            _ => Err(self.unsupported(pos, "arrays of more than two dimensions")),
        }
    }

    fn named(&self, w: &mut World, outer: Option<&Meaning>, name: &Ident, written: &[Expr]) -> Outcome<Meaning> {
        let args = self.types(w, written)?;
        let found = match outer {
            Some(outer) => self.lookup_in(w, outer, &name.name, &args)?,
            None => self.lookup(w, name, &args)?,
        };
        match (found, written.first().map(|arg| &arg.kind)) {
            (Some(Meaning::Type(ty)), Some(ExprKind::Omitted)) => Ok(Meaning::Type(w.types.definition(ty))),
            (Some(found), _) => Ok(found),
            (None, _) if self.has_stand_ins => {
                self.stand_in(w, name, &args, |w| self.unknown(w, outer, name, args.len(), Vec::new()))
            }
            (None, _) => Err(self.unknown(w, outer, name, args.len(), Vec::new())),
        }
    }

    /// The stand-in for a type that was not found, unless `why` shows that to be a mistake.
    fn stand_in(
        &self,
        w: &mut World,
        name: &Ident,
        args: &[TypeId],
        why: impl FnOnce(&mut World) -> Fault,
    ) -> Outcome<Meaning> {
        let ty = match w.types.stand_in(&name.name, args.len()) {
            Some(known) => known,
            None => {
                let fault = why(w);
                let gap = lenient::as_gap(w, fault)?;
                let ty = w.types.add_stand_in(&name.name, args.len(), &gap.message);
                lenient::doubt(w, name.name.clone());
                lenient::keep(w, gap);
                ty
            }
        };
        Ok(Meaning::Type(w.types.construct(ty, args)))
    }

    pub fn lookup_in(&self, w: &mut World, outer: &Meaning, name: &str, args: &[TypeId]) -> Outcome<Option<Meaning>> {
        match outer {
            Meaning::Type(outer) => Ok(nested(&w.types, *outer, name, args).map(Meaning::Type)),
            Meaning::Namespace(namespace) => self.in_namespace(w, namespace, name, args),
        }
    }

    fn in_namespace(&self, w: &mut World, namespace: &str, name: &str, args: &[TypeId]) -> Outcome<Option<Meaning>> {
        if let Some(ty) = find(w, self.source.origin(), namespace, name, args.len())? {
            return Ok(Some(Meaning::Type(w.types.construct(ty, args))));
        }
        let inner = join(namespace, name);
        Ok((args.is_empty() && is_namespace(w, &inner)).then_some(Meaning::Namespace(inner)))
    }

    /// The meaning of a name with no qualifier.
    pub fn lookup(&self, w: &mut World, ident: &Ident, args: &[TypeId]) -> Outcome<Option<Meaning>> {
        let (name, types) = (&*ident.name, &w.types);
        let params =
            self.type_params.iter().rev().chain(self.class.iter().flat_map(|&class| &types.def(class).type_params));
        let param = params.copied().find(|&param| args.is_empty() && &*types.def(param).name == name);
        if let Some(ty) = param.or_else(|| self.classes(types).find_map(|class| nested(types, class, name, args))) {
            return Ok(Some(Meaning::Type(ty)));
        }
        for level in self.imports.levels() {
            if let Some(found) = self.in_namespace(w, &level.namespace, name, args)? {
                return Ok(Some(found));
            }
            if let Some(found) = self.imported(w, level, ident, args)? {
                return Ok(Some(found));
            }
        }
        if !self.is_library() {
            return Ok(None);
        }
        library::load_type(w, None, name)?;
        let any =
            visible(&w.types, Origin::Library, name, args.len()).min_by_key(|&ty| w.types.def(ty).namespace.len());
        Ok(any.map(|ty| Meaning::Type(w.types.construct(ty, args))))
    }

    fn imported(&self, w: &mut World, level: &Imports, name: &Ident, args: &[TypeId]) -> Outcome<Option<Meaning>> {
        for (source, using) in &level.others {
            if matches!(&using.kind, UsingKind::Alias(alias) if *alias == name.name && args.is_empty()) {
                return Self { has_stand_ins: self.has_stand_ins, ..level.bare(*source) }
                    .meaning(w, &using.target)
                    .map(Some);
            }
        }
        let mut found = Vec::new();
        // Most names that are looked up are those of members, which no type has.
        let may_be_type = !w.types.named(&name.name).is_empty() || library::has_type(w, &name.name);
        for namespace in level.usings.iter().filter(|_| may_be_type) {
            found.extend(
                find(w, self.source.origin(), namespace, &name.name, args.len())?.map(|ty| w.types.construct(ty, args)),
            );
        }
        for class in level.static_classes(w)? {
            found.extend(nested(&w.types, class, &name.name, args));
        }
        found.dedup();
        match found[..] {
            [a, b, ..] if !self.is_library() => {
                let (a, b) = (w.types.full_name(a), w.types.full_name(b));
                Err(self.error(name.pos, format!("'{}' could mean {a} or {b}. Write its full name.", name.name)))
            }
            _ => Ok(found.first().copied().map(Meaning::Type)),
        }
    }
}
