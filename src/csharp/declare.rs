//! Enters types and members in the registry: names first, then bases, then members, so that order never matters.

mod attribute;
mod check;
mod constant;
mod constructor;
mod member;
mod property;
mod signature;

use super::ir::Function;
use super::library::{self, BodyId};
use super::scope::{self, Imports, Scope, Source};
use super::syntax::{Modifier, Namespace, TypeDecl};
use super::{lenient, run};
use crate::runtime::{Access, Code, Fault, MemberId, Origin, Outcome, TypeDef, TypeId, TypeKind, World, known};
use crate::trace::{FileId, Span, file_name};
pub use constant::constant_of;
pub use constructor::Initializer;
use rustc_hash::{FxHashMap, FxHashSet};
pub use signature::signature;
use std::cell::OnceCell;
use std::rc::Rc;

/// How many classes may derive from each other in a row, and how many dots a namespace may have.
const MOST_LEVELS: usize = 100;

/// What C# knows of members that the registry has no place for.
#[derive(Clone, Default)]
pub struct Facts {
    pub abstracts: FxHashSet<MemberId>,
    pub init_only: FxHashSet<MemberId>,
    pub required: FxHashSet<MemberId>,
}

impl Facts {
    pub fn of(w: &World, test: impl FnOnce(&Self) -> bool) -> bool {
        w.state().is_some_and(test)
    }
}

/// One declaration of a type. A partial type has several.
struct Part {
    /// Inside the type.
    scope: Scope,
    syntax: Rc<TypeDecl>,
}

/// Types that are declared together: a whole program's, or one library file's.
#[derive(Default)]
pub struct Batch {
    types: indexmap::IndexMap<TypeId, Vec<Part>>,
}

/// The `using`s that a snippet inside a class sees.
#[derive(Clone, Default)]
struct ClassImports(FxHashMap<TypeId, Rc<Imports>>);

type Binding = dyn Fn(&mut World) -> Outcome<Function>;

/// A body, which is bound when it is first needed.
pub struct LazyBody {
    bind: Box<Binding>,
    home: Home,
}

enum Home {
    Program(FileId, OnceCell<Outcome<Rc<Function>>>),
    /// Many worlds may share the body, and each has a function of its own for it.
    Library(BodyId),
}

impl LazyBody {
    /// `None` in the library.
    pub fn file(&self) -> Option<FileId> {
        if let Home::Program(file, _) = self.home { Some(file) } else { None }
    }

    pub fn function(&self, w: &mut World) -> Outcome<Rc<Function>> {
        let bind = |w: &mut World| {
            let bound = (self.bind)(w).map(Rc::new);
            bound.map_err(|fault| lenient::as_gap(w, fault).map_or_else(|own| own, |gap| Fault::Stop(gap.into())))
        };
        match &self.home {
            Home::Library(id) => library::function(w, *id, bind),
            Home::Program(file, function) => function.get().cloned().unwrap_or_else(|| {
                lenient::mark_used(w, *file);
                let bound = bind(w);
                function.get_or_init(|| bound).clone()
            }),
        }
    }
}

/// What is left to do for a batch whose members are in the registry.
#[derive(Default)]
pub struct Members {
    pub bodies: Vec<Rc<LazyBody>>,
    constants: Vec<MemberId>,
    defaults: Vec<constant::Defaults>,
}

impl Members {
    fn code(&mut self, source: Source, bind: impl Fn(&mut World) -> Outcome<Function> + 'static) -> Code {
        let home = match source {
            Source::Program(file) => Home::Program(file, OnceCell::new()),
            Source::Library(file) => Home::Library(BodyId::new(file, self.bodies.len())),
        };
        let body = Rc::new(LazyBody { bind: Box::new(bind), home });
        self.bodies.push(body.clone());
        Code::new(move |w, call| match body.function(w) {
            Ok(function) => run::call(w, &function, call),
            Err(fault) => w.unattended(|_| Err(fault)),
        })
    }
}

pub fn allow_copies(w: &mut World) {
    w.copyable::<Facts>();
    w.copyable::<ClassImports>();
    w.copyable::<constant::Unknowns>();
}

pub fn scope_inside(w: &World, class: TypeId, source: Source) -> Scope {
    let known = w.state::<ClassImports>().and_then(|all| all.0.get(&w.types.definition(class)).cloned());
    let imports = known.unwrap_or_else(|| Rc::new(Imports::default().enter(&w.types.def(class).namespace)));
    Scope { class: Some(class), ..Scope::new(source, imports) }
}

fn add_namespaces(w: &mut World, source: Source, outer: &str, namespace: &Namespace) -> Outcome {
    let name = scope::join(outer, &namespace.name);
    if name.matches('.').count() > MOST_LEVELS {
        let what = format!("namespaces nested more than {MOST_LEVELS} deep");
        return Err(Scope::new(source, Rc::default()).unsupported(Default::default(), what));
    }
    scope::add_namespace(w, &name);
    namespace.namespaces.iter().try_for_each(|inner| add_namespaces(w, source, &name, inner))
}

impl Batch {
    /// Enters the types' names and bases. Every file sees `usings`; `classes` are those that markup names.
    pub fn new(
        w: &mut World,
        files: &[(Source, Rc<Namespace>)],
        usings: &[&str],
        classes: &[(String, Span)],
    ) -> Outcome<Self> {
        let classes = classes.iter().map(|(full, span)| (full.rsplit_once('.').unwrap_or(("", full)), *span));
        classes.clone().for_each(|((namespace, _), _)| scope::add_namespace(w, namespace));
        files.iter().try_for_each(|(source, file)| add_namespaces(w, *source, "", file))?;
        let mut global = Imports { usings: usings.iter().map(|&name| name.to_owned()).collect(), ..Imports::default() };
        for (source, file) in files {
            file.usings.iter().filter(|using| using.is_global).try_for_each(|using| global.add(w, *source, using))?;
        }
        let mut batch = Self::default();
        files.iter().try_for_each(|(source, file)| batch.add_namespace(w, *source, global.clone(), file))?;
        for ((namespace, name), span) in classes {
            lenient::attempt(w, |w| batch.add_markup_class(w, namespace, name, span))?;
        }
        for declare in [Part::constrain, Part::add_bases] {
            for (ty, part) in batch.parts() {
                if lenient::attempt(w, |w| declare(part, w, ty))?.is_none() {
                    lenient::mark_incomplete(w, ty);
                }
            }
        }
        // Each base was judged before those declared after it had theirs.
        if let Some((_, part)) = batch.parts().find(|&(ty, _)| w.types.chain(ty).nth(2 * MOST_LEVELS).is_some()) {
            let name = &part.syntax.name;
            return Err(part.scope.error(name.pos, format!("'{}' has too many ancestors.", name.name)));
        }
        Ok(batch)
    }

    fn parts(&self) -> impl Iterator<Item = (TypeId, &Part)> {
        self.types.iter().flat_map(|(&ty, parts)| parts.iter().map(move |part| (ty, part)))
    }

    fn add_namespace(&mut self, w: &mut World, source: Source, outer: Imports, namespace: &Namespace) -> Outcome {
        let mut imports = outer.enter(&namespace.name);
        namespace.usings.iter().filter(|using| !using.is_global).try_for_each(|using| imports.add(w, source, using))?;
        let scope = Scope::new(source, Rc::new(imports.clone())).with_stand_ins();
        for syntax in &namespace.types {
            lenient::attempt(w, |w| self.add_type(w, &scope, syntax))?;
        }
        namespace.namespaces.iter().try_for_each(|inner| self.add_namespace(w, source, imports.clone(), inner))
    }

    fn own_type(&self, w: &World, namespace: &str, outer: Option<TypeId>, name: &str, arity: usize) -> Option<TypeId> {
        w.types.named(name).iter().copied().find(|ty| {
            let def = w.types.def(*ty);
            self.types.contains_key(ty)
                && (&*def.namespace, def.outer, def.type_params.len()) == (namespace, outer, arity)
        })
    }

    fn add_type(&mut self, w: &mut World, outside: &Scope, syntax: &Rc<TypeDecl>) -> Outcome {
        let (name, namespace, outer) = (&syntax.name, &outside.imports.namespace, outside.class);
        let inherited = outer.map(|outer| w.types.def(outer).type_params.clone()).unwrap_or_default();
        let is_partial = |syntax: &TypeDecl| syntax.modifiers.has(Modifier::Partial);
        let ty = match self.own_type(w, namespace, outer, &name.name, inherited.len() + syntax.type_params.len()) {
            Some(ty) if is_partial(syntax) && self.types[&ty].iter().all(|part| is_partial(&part.syntax)) => ty,
            Some(_) => {
                let message =
                    format!("'{}' is declared twice. If these are its parts, mark each 'partial'.", name.name);
                return Err(outside.error(name.pos, message));
            }
            None => new_type(w, outside, syntax, inherited),
        };
        let def = w.types.def_mut(ty);
        def.access = syntax.modifiers.access.unwrap_or(def.access);
        def.is_abstract |= syntax.modifiers.has(Modifier::Abstract);
        def.is_static |= syntax.modifiers.has(Modifier::Static);
        def.is_sealed |= syntax.modifiers.has(Modifier::Sealed);
        let scope = Scope { class: Some(ty), ..outside.clone() };
        let is_code_behind =
            |span: Span| w.sources.file(span.file).is_some_and(|file| file_name::ends_with(&file.name, ".xaml.cs"));
        if !self.types.contains_key(&ty) || scope.source.span(name.pos).is_some_and(is_code_behind) {
            w.state_mut::<ClassImports>().0.insert(ty, scope.imports.clone());
        }
        self.types.entry(ty).or_default().push(Part { scope: scope.clone(), syntax: syntax.clone() });
        super::with_stack(|| syntax.nested.iter().try_for_each(|inner| self.add_type(w, &scope, inner)))
    }

    /// The markup's build adds a public partial part to the class.
    fn add_markup_class(&mut self, w: &mut World, namespace: &str, name: &str, span: Span) -> Outcome {
        let Some(ty) = self.own_type(w, namespace, None, name, 0) else {
            let ty = w.types.add(TypeDef {
                name: name.into(),
                namespace: namespace.into(),
                origin: Origin::Program,
                base: Some(known::OBJECT.id()),
                span: Some(span),
                ..TypeDef::default()
            });
            self.types.insert(ty, Vec::new());
            if w.types.is_part() {
                lenient::mark_incomplete(w, ty);
            }
            return Ok(());
        };
        w.types.def_mut(ty).access = Access::Public;
        match self.types[&ty].iter().find(|part| !part.syntax.modifiers.has(Modifier::Partial)) {
            Some(part) => {
                let message = format!("'{name}' must be marked 'partial', since its XAML declares another part of it.");
                Err(part.scope.error(part.syntax.name.pos, message))
            }
            None => Ok(()),
        }
    }
}

fn new_type(w: &mut World, outside: &Scope, syntax: &TypeDecl, mut type_params: Vec<TypeId>) -> TypeId {
    type_params.extend(signature::add_type_params(w, &syntax.type_params));
    let is_flags = |name: &str| matches!(name, "Flags" | "FlagsAttribute");
    let flags = syntax.attributes.iter().any(|used| used.ty.last_name().is_some_and(|last| is_flags(&last.name)));
    let (kind, base) = match syntax.kind {
        TypeKind::Struct => (syntax.kind, Some(&known::VALUE_TYPE)),
        TypeKind::Enum { .. } => (TypeKind::Enum { flags }, Some(&known::ENUM)),
        TypeKind::Delegate => (syntax.kind, Some(&known::DELEGATE)),
        TypeKind::Interface => (syntax.kind, None),
        _ => (syntax.kind, Some(&known::OBJECT)),
    };
    w.types.add(TypeDef {
        name: syntax.name.name.clone(),
        namespace: outside.imports.namespace.as_str().into(),
        kind,
        origin: outside.source.origin(),
        access: if outside.class.is_some() { Access::Private } else { Access::Internal },
        outer: outside.class,
        base: base.map(|base| base.id()),
        type_params,
        span: outside.source.span(syntax.name.pos),
        ..TypeDef::default()
    })
}

impl Part {
    fn constrain(&self, w: &mut World, ty: TypeId) -> Outcome {
        let all = w.types.def(ty).type_params.clone();
        let own = &all[all.len() - self.syntax.type_params.len()..];
        signature::constrain(w, &self.scope, own, &self.syntax.type_params)
    }

    fn add_bases(&self, w: &mut World, ty: TypeId) -> Outcome {
        if self.syntax.is_record {
            let equatable = w.types.construct(known::EQUATABLE.id(), &[ty]);
            w.types.def_mut(ty).interfaces.push(equatable);
        }
        // Every enum is held as a `long`, whatever it is based on.
        for written in self.syntax.bases.iter().filter(|_| !matches!(self.syntax.kind, TypeKind::Enum { .. })) {
            let base = self.scope.ty(w, written)?;
            let (def, name) = (w.types.def(base), w.types.name(base));
            let ancestors = || w.types.chain(base).chain(w.types.interfaces(base));
            let refusal = match def.kind {
                _ if ancestors().any(|ancestor| w.types.definition(ancestor) == ty) => "it would derive from itself",
                _ if ancestors().count() > MOST_LEVELS || name.len() > 10 * MOST_LEVELS => "it has too many ancestors",
                TypeKind::Interface => {
                    w.types.def_mut(ty).interfaces.push(base);
                    continue;
                }
                _ if w.types.is_stand_in(base) && w.types.def(ty).base != Some(known::OBJECT.id()) => continue,
                _ if self.syntax.kind != TypeKind::Class => "only a class can derive from a class",
                _ if def.kind != TypeKind::Class || def.is_sealed || def.is_static => "that type is sealed",
                _ if ![Some(known::OBJECT.id()), Some(base)].contains(&w.types.def(ty).base) => {
                    "it already has a base class"
                }
                _ => {
                    w.types.def_mut(ty).base = Some(base);
                    continue;
                }
            };
            return Err(self
                .scope
                .error(written.pos, format!("'{}' cannot derive from '{name}': {refusal}.", self.syntax.name.name)));
        }
        Ok(())
    }
}
