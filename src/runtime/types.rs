use super::name_filter::NameFilter;
use super::{Access, Attribute, Extent, Found, Layered, Member, MemberId, Notes, known};
use crate::trace::Span;
use indexmap::{Equivalent, IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

/// Names a type: a definition, or a generic definition together with its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeId {
    /// Declared in Rust, and numbered alike in every world.
    Native(u32),
    Declared(u32),
    Constructed(u32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variance {
    #[default]
    Invariant,
    In,
    Out,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TypeKind {
    #[default]
    Class,
    Struct,
    Interface,
    Enum {
        flags: bool,
    },
    /// Its signature is that of its `Invoke` method.
    Delegate,
    /// A type parameter. Its constraints are its base and its interfaces.
    Parameter(Variance),
}

/// Who wrote a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// Bindlab, in Rust.
    #[default]
    Native,
    /// Bindlab, in C#.
    Library,
    Program,
}

/// A type's definition. Its base, interfaces and members are written in terms of its own type parameters.
#[derive(Clone, Default)]
pub struct TypeDef {
    pub name: Rc<str>,
    pub namespace: Rc<str>,
    pub kind: TypeKind,
    pub origin: Origin,
    pub access: Access,
    pub is_abstract: bool,
    pub is_static: bool,
    pub is_sealed: bool,
    /// The type that this one is nested in.
    pub outer: Option<TypeId>,
    pub base: Option<TypeId>,
    pub interfaces: Vec<TypeId>,
    pub type_params: Vec<TypeId>,
    /// The members declared here, by name, in the order declared.
    pub members: IndexMap<Rc<str>, Vec<MemberId>, FxBuildHasher>,
    /// The instance members that hold a value. A struct's fields stand in this order.
    pub stored: Vec<MemberId>,
    pub attributes: Vec<Attribute>,
    pub span: Option<Span>,
    pub notes: Notes,
    pub member_names: NameFilter,
}

impl TypeDef {
    pub fn note<T: Any>(&self) -> Option<&T> {
        self.notes.all().next()
    }
}

type Construction = (TypeId, Rc<[TypeId]>);

/// A [`Construction`] that is only being looked for.
#[derive(Hash)]
struct Sought<'a>(TypeId, &'a [TypeId]);

impl Equivalent<Construction> for Sought<'_> {
    fn equivalent(&self, (definition, args): &Construction) -> bool {
        self.0 == *definition && *self.1 == **args
    }
}

/// Members are kept in pages of this many, which copies of the registry share.
const PAGE: usize = 64;

/// The one registry of types and members, which XAML, C#, binding paths and the X-ray all ask.
#[derive(Clone, Default)]
pub struct Types {
    /// By number. Copies of the registry share a definition until one of them changes it.
    natives: Rc<Vec<Option<Rc<TypeDef>>>>,
    /// The base of each, once they are all declared. Walks up from a class are frequent, and need nothing else of it.
    native_bases: Rc<[Option<TypeId>]>,
    declared: Vec<Rc<TypeDef>>,
    order: Vec<TypeId>,
    by_name: Layered<Rc<str>, Rc<[TypeId]>>,
    members: Vec<Rc<Vec<Rc<Member>>>>,
    /// The stored members of native types by name, each with its owner.
    native_stored: Layered<Rc<str>, Vec<(TypeId, MemberId)>>,
    /// The answers of [`Self::interfaces`] since a definition last changed.
    pub(super) known_interfaces: RefCell<FxHashMap<TypeId, Rc<[TypeId]>>>,
    constructed: RefCell<IndexSet<Construction, FxBuildHasher>>,
    /// What implements a native member on a native class, which every copy of the registry has in common.
    pub(super) native_implementations: Rc<RefCell<FxHashMap<(TypeId, Found), Found>>>,
    no_args: Rc<[TypeId]>,
    /// Stands in for a native type whose library was not installed.
    missing: TypeDef,
    /// Slips in the native declarations. A test keeps this empty.
    pub slips: Vec<String>,
    pub extent: Extent,
    pub has_stand_ins: bool,
}

impl Types {
    pub fn add(&mut self, def: TypeDef) -> TypeId {
        let id = TypeId::Declared(self.declared.len() as u32);
        self.add_as(id, def);
        id
    }

    pub(super) fn add_as(&mut self, id: TypeId, def: TypeDef) {
        if !matches!(def.kind, TypeKind::Parameter(_)) {
            let namesakes = self.by_name.entry(def.name.clone());
            *namesakes = namesakes.iter().copied().chain([id]).collect();
            self.order.push(id);
        }
        match id {
            TypeId::Native(number) => {
                let natives = Rc::make_mut(&mut self.natives);
                natives.resize(natives.len().max(number as usize + 1), None);
                natives[number as usize] = Some(Rc::new(def));
            }
            _ => self.declared.push(Rc::new(def)),
        }
    }

    pub(super) fn fix_native_bases(&mut self) {
        self.native_bases = self.natives.iter().map(|def| def.as_ref()?.base).collect();
    }

    pub fn add_parameter(&mut self, name: &str, variance: Variance) -> TypeId {
        let base = Some(known::OBJECT.id());
        self.add(TypeDef { name: name.into(), kind: TypeKind::Parameter(variance), base, ..TypeDef::default() })
    }

    pub fn add_member(&mut self, member: Member) -> MemberId {
        let id = self.next_member();
        let def = self.own_def(member.owner);
        def.member_names.add(&member.name);
        def.members.entry(member.name.clone()).or_default().push(id);
        if member.is_stored && !member.is_static {
            def.stored.push(id);
        }
        if member.is_stored && matches!(member.owner, TypeId::Native(_)) {
            self.native_stored.entry(member.name.clone()).push((member.owner, id));
        }
        if (id.0 as usize).is_multiple_of(PAGE) {
            self.members.push(Rc::new(Vec::with_capacity(PAGE)));
        }
        self.page_of(id).push(Rc::new(member));
        id
    }

    fn page_of(&mut self, id: MemberId) -> &mut Vec<Rc<Member>> {
        Rc::make_mut(&mut self.members[id.0 as usize / PAGE])
    }

    /// The id that the next member added will get, for code that must name its own member.
    pub fn next_member(&self) -> MemberId {
        MemberId(self.members.last().map_or(0, |last| (self.members.len() - 1) * PAGE + last.len()) as u32)
    }

    pub fn member(&self, id: MemberId) -> &Rc<Member> {
        &self.members[id.0 as usize / PAGE][id.0 as usize % PAGE]
    }

    pub fn member_mut(&mut self, id: MemberId) -> &mut Member {
        Rc::make_mut(&mut self.page_of(id)[id.0 as usize % PAGE])
    }

    /// The stored member of this name that a native class declares. One of the program's may hide it, and is skipped.
    pub(super) fn native_stored(&self, class: TypeId, name: &str) -> Option<Found> {
        let namesakes = self.native_stored.get(name)?;
        self.chain(class).find_map(|owner| {
            let definition = self.definition(owner);
            namesakes.iter().find(|(other, _)| *other == definition).map(|&(_, member)| Found { member, owner })
        })
    }

    /// The definition behind a type: for `List<int>`, that of `List<T>`.
    #[inline]
    pub fn def(&self, ty: TypeId) -> &TypeDef {
        let def = match self.definition(ty) {
            TypeId::Native(number) => self.natives.get(number as usize).and_then(Option::as_ref),
            TypeId::Declared(number) => self.declared.get(number as usize),
            TypeId::Constructed(_) => None,
        };
        def.map_or(&self.missing, |def| def)
    }

    pub fn def_mut(&mut self, ty: TypeId) -> &mut TypeDef {
        self.known_interfaces.get_mut().clear();
        self.own_def(ty)
    }

    fn own_def(&mut self, ty: TypeId) -> &mut TypeDef {
        let def = match self.definition(ty) {
            TypeId::Native(number) => Rc::make_mut(&mut self.natives).get_mut(number as usize).and_then(Option::as_mut),
            TypeId::Declared(number) => self.declared.get_mut(number as usize),
            TypeId::Constructed(_) => None,
        };
        def.map_or(&mut self.missing, Rc::make_mut)
    }

    /// Every definition, in the order added.
    pub fn all(&self) -> &[TypeId] {
        &self.order
    }

    /// The definitions with this simple name, in any namespace and of any arity.
    pub fn named(&self, name: &str) -> &[TypeId] {
        self.by_name.get(name).map_or(&[], |all| all)
    }

    /// A type that is not nested. The program's own hides a library's of the same full name.
    pub fn find(&self, namespace: &str, name: &str, arity: usize) -> Option<TypeId> {
        self.named(name).iter().rev().copied().find(|&ty| {
            let def = self.def(ty);
            &*def.namespace == namespace && def.outer.is_none() && def.type_params.len() == arity
        })
    }

    /// A type declared inside `outer` or one of its bases.
    pub fn nested(&self, outer: TypeId, name: &str) -> Option<TypeId> {
        self.chain(outer).find_map(|outer| {
            let outer = Some(self.definition(outer));
            self.named(name).iter().copied().find(|&ty| self.def(ty).outer == outer)
        })
    }

    fn construction(&self, ty: TypeId) -> Option<Construction> {
        let TypeId::Constructed(index) = ty else { return None };
        self.constructed.borrow().get_index(index as usize).cloned()
    }

    #[inline]
    pub fn definition(&self, ty: TypeId) -> TypeId {
        let TypeId::Constructed(index) = ty else { return ty };
        self.constructed.borrow().get_index(index as usize).map_or(ty, |(definition, _)| *definition)
    }

    /// A type's arguments. Those of a generic definition are its own parameters.
    pub fn args(&self, ty: TypeId) -> Rc<[TypeId]> {
        match self.construction(ty) {
            Some((_, args)) => args,
            None if self.def(ty).type_params.is_empty() => self.no_args.clone(),
            None => self.def(ty).type_params.as_slice().into(),
        }
    }

    /// One of a type's arguments, or `object` if it has none there.
    pub fn arg(&self, ty: TypeId, index: usize) -> TypeId {
        self.args(ty).get(index).copied().unwrap_or(known::OBJECT.id())
    }

    pub fn construct(&self, definition: TypeId, args: &[TypeId]) -> TypeId {
        if self.def(definition).type_params == args {
            return definition;
        }
        let mut constructed = self.constructed.borrow_mut();
        let known = constructed.get_index_of(&Sought(definition, args));
        TypeId::Constructed(known.unwrap_or_else(|| constructed.insert_full((definition, args.into())).0) as u32)
    }

    pub fn array_of(&self, element: TypeId) -> TypeId {
        self.construct(known::VECTOR.id(), &[element])
    }

    /// The `T` of a `T[]`.
    pub fn element_of(&self, array: TypeId) -> Option<TypeId> {
        (self.definition(array) == known::VECTOR.id()).then(|| self.arg(array, 0))
    }

    /// The `T` of a `T?`.
    pub fn nullable_of(&self, ty: TypeId) -> Option<TypeId> {
        (self.definition(ty) == known::NULLABLE.id()).then(|| self.arg(ty, 0))
    }

    /// `ty`, with each of `params` replaced by the argument at the same position.
    pub fn substitute(&self, ty: TypeId, params: &[TypeId], args: &[TypeId]) -> TypeId {
        if let Some(position) = params.iter().position(|&param| param == ty) {
            return args.get(position).copied().unwrap_or(ty);
        }
        if params.is_empty() || self.def(ty).type_params.is_empty() {
            return ty;
        }
        let (definition, replaced) = (self.definition(ty), |arg| self.substitute(arg, params, args));
        match *self.args(ty) {
            [only] => self.construct(definition, &[replaced(only)]),
            [first, second] => self.construct(definition, &[replaced(first), replaced(second)]),
            ref all => self.construct(definition, &Vec::from_iter(all.iter().copied().map(replaced))),
        }
    }

    /// A type written inside the definition of `owner`, as it is for `owner`'s arguments.
    pub fn within(&self, owner: TypeId, ty: TypeId) -> TypeId {
        match self.construction(owner) {
            Some((definition, args)) => self.substitute(ty, &self.def(definition).type_params, &args),
            None => ty,
        }
    }

    #[inline]
    pub fn base(&self, ty: TypeId) -> Option<TypeId> {
        if let TypeId::Native(number) = ty
            && let Some(base) = self.native_bases.get(number as usize)
        {
            return *base;
        }
        let base = self.def(ty).base?;
        Some(if matches!(ty, TypeId::Constructed(_)) { self.within(ty, base) } else { base })
    }

    /// A type and then its base classes. Whoever declares a type makes sure that this ends.
    pub fn chain(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(ty), |&ty| self.base(ty))
    }

    /// The nearest note of a kind, on the type or on a base class.
    pub fn note<T: Any>(&self, ty: TypeId) -> Option<&T> {
        self.chain(ty).find_map(|ty| self.def(ty).note())
    }

    pub fn is_value_type(&self, ty: TypeId) -> bool {
        matches!(self.def(ty).kind, TypeKind::Struct | TypeKind::Enum { .. })
    }

    pub fn accepts_null(&self, ty: TypeId) -> bool {
        !self.is_value_type(ty) || self.nullable_of(ty).is_some()
    }
}
