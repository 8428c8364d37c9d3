use super::{Changed, DEPENDENCY_PROPERTY, Flags, Metadata};
use crate::runtime::{Declare, Layered, ObjectId, Outcome, TypeId, Value, World, known};
use crate::trace::Span;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::rc::Rc;

/// Names a dependency property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PropertyId {
    /// A [`Dp`](super::Dp), numbered alike in every world.
    Native(u32),
    Registered(u32),
}

type ChangeHook = fn(&mut World, &Changed) -> Outcome;
pub type Validator = Rc<dyn Fn(&mut World, &Value) -> Outcome<bool>>;

#[derive(Clone)]
pub struct PropertyDef {
    pub name: Rc<str>,
    pub owner: TypeId,
    pub ty: TypeId,
    pub is_read_only: bool,
    pub is_attached: bool,
    /// Where the program registered it.
    pub span: Option<Span>,
    /// The `DependencyProperty` object that programs hold.
    pub(super) identifier: ObjectId,
    pub(super) validate: Option<Validator>,
}

impl PropertyDef {
    pub(super) fn new(name: &str, owner: TypeId, ty: TypeId) -> Self {
        let (name, identifier) = (name.into(), World::NOBODY);
        Self { name, owner, ty, is_read_only: false, is_attached: false, span: None, identifier, validate: None }
    }
}

type ClassMetadata = (Option<TypeId>, Metadata);

#[derive(Clone, Default)]
struct Declared {
    /// Each class's own metadata. That under `None` holds for every class.
    by_class: Vec<ClassMetadata>,
    /// Each class among those, with its merged metadata.
    merged: Vec<(TypeId, OnceCell<Rc<Metadata>>)>,
    /// The merged metadata of the classes that neither have nor inherit any of their own.
    common: OnceCell<Rc<Metadata>>,
    inherits: bool,
}

#[derive(Clone, Default)]
struct Record {
    def: Option<Rc<PropertyDef>>,
    declared: Rc<Declared>,
    /// The default, if it is the same on every class.
    plain_default: Option<Value>,
}

/// Copies of a world share each `Rc` until one of them changes it.
#[derive(Clone, Default)]
struct Registry {
    native: Rc<Vec<Record>>,
    registered: Vec<Record>,
    by_name: Layered<TypeId, Rc<FxHashMap<Rc<str>, PropertyId>>>,
    /// The answers of [`change_hooks`].
    hooks: FxHashMap<TypeId, Rc<[ChangeHook]>>,
}

fn record(w: &World, id: PropertyId) -> Option<&Record> {
    let registry = w.state::<Registry>()?;
    match id {
        PropertyId::Native(number) => registry.native.get(number as usize),
        PropertyId::Registered(number) => registry.registered.get(number as usize),
    }
}

fn record_mut(w: &mut World, id: PropertyId) -> &mut Record {
    let registry = w.state_mut::<Registry>();
    let (records, number) = match id {
        PropertyId::Native(number) => (Rc::make_mut(&mut registry.native), number as usize),
        PropertyId::Registered(number) => (&mut registry.registered, number as usize),
    };
    records.resize_with(records.len().max(number + 1), Record::default);
    &mut records[number]
}

pub(super) fn declare(t: &mut Declare) {
    t.w.copyable::<Registry>();
    t.w.copyable::<PropertyId>();
}

pub(super) fn next_id(w: &mut World) -> PropertyId {
    PropertyId::Registered(w.state_mut::<Registry>().registered.len() as u32)
}

pub(super) fn register(w: &mut World, id: PropertyId, mut def: PropertyDef) {
    def.identifier = w.allocate(DEPENDENCY_PROPERTY.id());
    w.set_part(def.identifier, id);
    add_owner(w, id, def.owner, def.name.clone());
    record_mut(w, id).def = Some(Rc::new(def));
}

/// Registers a property that takes any value, for a class that the engine makes up as it goes.
pub fn register_untyped(
    w: &mut World,
    owner: TypeId,
    name: &str,
    is_attached: bool,
    changed: fn(&mut World, &Changed) -> Outcome,
) -> PropertyId {
    let id = next_id(w);
    register(w, id, PropertyDef { is_attached, ..PropertyDef::new(name, owner, known::OBJECT.id()) });
    let flags = Flags { affects_layout: true, ..Flags::NONE };
    add_metadata(w, id, None, Metadata { flags, changed: vec![Rc::new(changed)], ..Metadata::default() });
    id
}

pub(super) fn add_owner(w: &mut World, id: PropertyId, owner: TypeId, name: Rc<str>) {
    Rc::make_mut(w.state_mut::<Registry>().by_name.entry(owner)).insert(name, id);
}

/// The property that `owner` itself registered, or added itself to, under a name.
pub(super) fn owned(w: &World, owner: TypeId, name: &str) -> Option<PropertyId> {
    w.state::<Registry>()?.by_name.get(&owner)?.get(name).copied()
}

pub(super) fn add_metadata(w: &mut World, id: PropertyId, class: Option<TypeId>, metadata: Metadata) {
    let record = record_mut(w, id);
    let declared = Rc::make_mut(&mut record.declared);
    declared.inherits |= metadata.flags.inherits;
    declared.by_class.push((class, metadata));
    declared.merged = declared.by_class.iter().filter_map(|(class, _)| Some(((*class)?, OnceCell::new()))).collect();
    declared.common = OnceCell::new();
    let mut defaults = declared.by_class.iter().filter_map(|(class, own)| Some((class, own.default.as_ref()?)));
    let is_plain = defaults.clone().all(|(class, _)| class.is_none());
    record.plain_default = defaults.next_back().filter(|_| is_plain).map(|(_, default)| default.clone());
}

pub(super) fn has_own_metadata(w: &World, id: PropertyId, class: TypeId) -> bool {
    record(w, id).is_some_and(|record| record.declared.by_class.iter().any(|(owner, _)| *owner == Some(class)))
}

/// Whether the property flows down the tree. It passes through elements that know nothing of it.
pub(super) fn inherits(w: &World, id: PropertyId) -> bool {
    record(w, id).is_some_and(|record| record.declared.inherits)
}

pub fn def(w: &World, id: PropertyId) -> Rc<PropertyDef> {
    let found = record(w, id).and_then(|record| record.def.clone());
    found.unwrap_or_else(|| Rc::new(PropertyDef::new("", known::OBJECT.id(), known::OBJECT.id())))
}

/// The property that a class or one of its bases has under a name. Their static constructors run first.
pub fn find(w: &mut World, class: TypeId, name: &str) -> Outcome<Option<PropertyId>> {
    let mut next = Some(class);
    while let Some(owner) = next {
        w.initialize(owner)?;
        next = w.types.base(owner);
    }
    Ok(w.types.chain(class).find_map(|owner| owned(w, owner, name)))
}

/// A property's metadata for a class: what the class and each of its bases declared, merged.
pub fn metadata(w: &World, id: PropertyId, class: TypeId) -> Rc<Metadata> {
    let Some(Declared { by_class, merged, common, .. }) = record(w, id).map(|record| &*record.declared) else {
        return merge(w, id, &[], &[]);
    };
    let own = |class| merged.iter().find(|(owner, _)| *owner == class).map(|(_, merged)| merged);
    let nearest = if merged.is_empty() { None } else { w.types.chain(class).find_map(own) };
    let classes = || Vec::from_iter(w.types.chain(class).filter(|&class| own(class).is_some()));
    nearest.unwrap_or(common).get_or_init(|| merge(w, id, by_class, &classes())).clone()
}

/// What holds for every class, and over that what `classes` declared, of which the first is the most derived.
fn merge(w: &World, id: PropertyId, declared: &[ClassMetadata], classes: &[TypeId]) -> Rc<Metadata> {
    let mut merged = Metadata::default();
    for class in classes.iter().copied().map(Some).chain([None]).rev() {
        declared.iter().filter(|(owner, _)| *owner == class).for_each(|(_, own)| merged.merge(own));
    }
    merged.default.get_or_insert_with(|| w.default_of(def(w, id).ty));
    Rc::new(merged)
}

impl Declare<'_> {
    /// Runs `hook` when any property of one of this class's objects has changed, after the property's own callbacks.
    pub fn on_any_change(&mut self, hook: ChangeHook) {
        self.note(hook);
        self.w.state_mut::<Registry>().hooks.clear();
    }
}

/// What a class and its bases do on any change, the most derived first.
pub(super) fn change_hooks(w: &mut World, class: TypeId) -> Rc<[ChangeHook]> {
    if let Some(known) = w.state::<Registry>().and_then(|registry| registry.hooks.get(&class)) {
        return known.clone();
    }
    let hooks: Rc<[_]> = w.types.chain(class).filter_map(|class| w.types.def(class).note().copied()).collect();
    w.state_mut::<Registry>().hooks.insert(class, hooks.clone());
    hooks
}

/// The default of a property that has the same one on every class.
pub(super) fn plain_default(w: &World, id: PropertyId) -> Option<&Value> {
    record(w, id)?.plain_default.as_ref()
}

pub fn default_value(w: &World, object: ObjectId, id: PropertyId) -> Value {
    plain_default(w, id).cloned().or_else(|| metadata(w, id, w.class_of(object)).default.clone()).unwrap_or_default()
}
