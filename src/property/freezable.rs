//! Freezables: objects outside the element tree that take their inheritance context from whoever uses them.

use super::{Changed, PropertyId, Rank, Source, Target, get, metadata, parent, rank, set_parent, touched};
use crate::runtime::{Call, Declare, ListChange, ListEdit, ObjectId, Outcome, Value, World, known, library};

use indexmap::IndexSet;

library! {
    namespace "System.Windows";
    pub FREEZABLE = "abstract class Freezable : DependencyObject" => freezable;
    pub FREEZABLE_COLLECTION = "class FreezableCollection<T> : Animatable, IList<T>, IList, INotifyCollectionChanged"
        => collection;
    namespace "System.Windows.Media.Animation";
    ANIMATABLE = "abstract class Animatable : Freezable" => |t| t.default_constructor();
}

/// A note on the classes whose objects take a context. Every freezable does.
pub struct TakesContext;

fn context_taker(w: &World, value: &Value) -> Option<ObjectId> {
    value.object().filter(|&object| w.types.note::<TakesContext>(w.class_of(object)).is_some())
}

#[derive(Clone)]
struct Frozen;

pub fn is_frozen(w: &World, object: ObjectId) -> bool {
    w.part::<Frozen>(object).is_some()
}

/// Makes a value unchangeable, if it is a freezable.
pub fn freeze(w: &mut World, value: &Value) {
    if let Some(object) = w.object_of(value, &FREEZABLE) {
        w.set_part(object, Frozen);
    }
}

/// A freezable and those that it holds, at any depth, less what is frozen already.
fn unfrozen_parts(w: &World, object: ObjectId) -> IndexSet<ObjectId> {
    let (mut found, mut pending) = (IndexSet::new(), vec![Value::from(object)]);
    while let Some(value) = pending.pop() {
        if let Some(object) = w.object_of(&value, &FREEZABLE).filter(|&it| !is_frozen(w, it) && found.insert(it)) {
            pending.extend(touched(w, object).into_iter().map(|property| get(w, Target { object, property })));
            pending.extend_from_slice(w.items(object));
        }
    }
    found
}

/// Nothing that has a binding or a dynamic resource in it, or that holds an element, can be frozen.
fn can_freeze(w: &World, object: ObjectId) -> bool {
    let is_fixed = |target| {
        let held = w.object_of(&get(w, target), &super::DEPENDENCY_OBJECT);
        super::expression(w, target).is_none() && held.is_none_or(|held| w.is(held, &FREEZABLE))
    };
    let is_all_fixed = |object| touched(w, object).into_iter().all(|property| is_fixed(Target { object, property }));
    unfrozen_parts(w, object).into_iter().all(is_all_fixed)
}

/// Freezes a value that is about to be shared, with all that it holds, and says whether it could.
pub fn try_freeze(w: &mut World, value: &Value) -> bool {
    let Some(object) = w.object_of(value, &FREEZABLE).filter(|&object| can_freeze(w, object)) else { return false };
    unfrozen_parts(w, object).into_iter().for_each(|part| w.set_part(part, Frozen));
    true
}

pub(super) fn check_unfrozen(w: &mut World, object: ObjectId) -> Outcome {
    if is_frozen(w, object) {
        let text = w.to_text(&object.into())?;
        return Err(w.invalid_operation(format!(
            "Cannot set a property on object '{text}' because it is in a read-only state."
        )));
    }
    Ok(())
}

/// Makes `owner` the context of a value that is a freezable with none, so that bindings on it can find a source.
pub fn adopt(w: &mut World, owner: ObjectId, value: &Value) -> Outcome {
    match context_taker(w, value) {
        Some(object) if !is_frozen(w, object) && parent(w, object).is_none() => set_parent(w, object, Some(owner)),
        _ => Ok(()),
    }
}

/// Undoes [`adopt`].
pub fn release(w: &mut World, owner: ObjectId, value: &Value) -> Outcome {
    match context_taker(w, value) {
        Some(object) if parent(w, object) == Some(owner) => set_parent(w, object, None),
        _ => Ok(()),
    }
}

/// The property through which a freezable got its context. One that only borrows it must not take that away.
struct AdoptedBy(Target);

pub(super) fn adopt_value(w: &mut World, change: &Changed) -> Outcome {
    let target = Target { object: change.object, property: change.property };
    if change.old.object().and_then(|old| w.part::<AdoptedBy>(old)).is_some_and(|by| by.0 == target) {
        release(w, change.object, &change.old)?;
    }
    let orphan = context_taker(w, &change.new).filter(|&new| parent(w, new).is_none());
    if let Some(orphan) = orphan.filter(|_| rank(w, target) > Rank::Inherited) {
        w.set_part(orphan, AdoptedBy(target));
        adopt(w, change.object, &change.new)?;
    }
    Ok(())
}

/// A change inside a freezable is a change of whatever holds it. A program's callback hears of it with the same old and new value.
fn raise_changed(w: &mut World, object: ObjectId) -> Outcome {
    let holder = parent(w, object);
    let held_as = w.part::<AdoptedBy>(object).map(|by| by.0).filter(|target| Some(target.object) == holder);
    if let Some(Target { object: holder, property: property @ PropertyId::Registered(_) }) = held_as {
        let change = Changed { object: holder, property, old: object.into(), new: object.into() };
        metadata(w, property, w.class_of(holder))
            .changed
            .iter()
            .try_for_each(|callback| w.nested(|w| callback(w, &change)))?;
    }
    if !w.stored::<Value>(object, "Changed").is_null() {
        let args = w.allocate(known::EVENT_ARGS.id());
        w.raise(object, "Changed", args)?;
    }
    holder.filter(|&holder| w.is(holder, &FREEZABLE)).map_or(Ok(()), |holder| w.nested(|w| raise_changed(w, holder)))
}

impl Declare<'_> {
    /// Declares `Clone` and `CloneCurrentValue` again, to return this class.
    pub fn clone_methods(&mut self) {
        let class = self.w.types.name(self.ty);
        self.method(&format!("{class} Clone()"), |w, c| clone(w, c, true));
        self.method(&format!("{class} CloneCurrentValue()"), |w, c| clone(w, c, false));
    }
}

/// An unfrozen copy, with copies of the freezables in it.
fn clone(w: &mut World, c: &Call, keeps_bindings: bool) -> Outcome<Value> {
    let copy = w.call_as(FREEZABLE.id(), &c.this, "CreateInstanceCore", [])?;
    let Some(object) = copy.object() else { return Ok(copy) };
    for property in touched(w, c.id()) {
        let original = Target { object: c.id(), property };
        if rank(w, original) == Rank::Local {
            match super::local(w, original).map(|offer| offer.source.clone()) {
                Some(source @ Source::Recipe(_)) if keeps_bindings => {
                    super::set_source(w, Target { object, property }, source)?
                }
                _ => clone_part(w, get(w, original), keeps_bindings)
                    .and_then(|value| super::set(w, Target { object, property }, value))?,
            }
        }
    }
    let items =
        w.items(c.id()).to_vec().into_iter().map(|item| clone_part(w, item, keeps_bindings)).collect::<Outcome<_>>()?;
    w.model.replace_items(object, items);
    Ok(copy)
}

fn clone_part(w: &mut World, value: Value, keeps_bindings: bool) -> Outcome<Value> {
    let method = if keeps_bindings { "Clone" } else { "CloneCurrentValue" };
    if w.object_of(&value, &FREEZABLE).is_some() { w.call_as(FREEZABLE.id(), &value, method, []) } else { Ok(value) }
}

fn freezable(t: &mut Declare) {
    t.w.copyable::<Frozen>();
    t.default_constructor();
    t.method("protected virtual Freezable CreateInstanceCore()", |w, c| w.construct(w.class_of(c.id()), []));
    t.clone_methods();
    t.getter("bool IsFrozen", |w, c| Ok(is_frozen(w, c.id())));
    t.getter("bool CanFreeze", |w, c| Ok(can_freeze(w, c.id())));
    t.method("void Freeze()", |w, c| {
        if try_freeze(w, &c.this) { Ok(()) } else { Err(w.invalid_operation("This Freezable cannot be frozen.")) }
    });
    t.event("EventHandler Changed");
    t.note(TakesContext);
    t.on_any_change(|w, change| {
        // What it inherits for the sake of its bindings is not its own.
        if super::registry::inherits(w, change.property) { Ok(()) } else { raise_changed(w, change.object) }
    });
}

fn collection(t: &mut Declare) {
    t.default_constructor();
    t.event("explicit INotifyCollectionChanged NotifyCollectionChangedEventHandler CollectionChanged");
    t.editable_list("T", |w, c, edit| {
        let list = c.id();
        check_unfrozen(w, list)?;
        let cleared = if edit == ListEdit::Clear { w.items(list).to_vec() } else { Vec::new() };
        let change = w.edit_items(list, edit)?;
        cleared.iter().try_for_each(|item| release(w, list, item))?;
        if let ListChange::Removed { item, .. } | ListChange::Replaced { old: item, .. } = &change {
            release(w, list, item)?;
        }
        if let ListChange::Added { item, .. } | ListChange::Replaced { new: item, .. } = &change {
            adopt(w, list, item)?;
        }
        let args = w.collection_changed_args(&change);
        w.raise(list, "CollectionChanged", args)?;
        raise_changed(w, list)
    });
}
