//! What an object keeps for each of its properties, and how that is read and watched.

use super::metadata::ChangedCallback;
use super::registry::plain_default;
use super::{Changed, Expression, Offer, PropertyId, Rank, def, default_value};
use crate::runtime::{ObjectId, Outcome, Value, World};
use crate::trace::Span;
use std::collections::BTreeMap;
use std::rc::Rc;

/// One property of one object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub object: ObjectId,
    pub property: PropertyId,
}

/// A note on a class that programs never see: how to speak of a property of one of its objects.
pub struct Alias(pub fn(&World, ObjectId) -> String);

impl Target {
    /// `save.Background`, or `Button.Background` for an element with no name.
    pub fn describe(self, w: &World) -> String {
        match w.types.def(w.class_of(self.object)).note() {
            Some(Alias(alias)) => alias(w, self.object),
            None => format!("{}.{}", w.describe(&self.object.into()), def(w, self.property).name),
        }
    }
}

/// The expression that the winning offer's recipe made.
#[derive(Clone)]
pub(super) struct Running {
    pub offer: Offer,
    pub expression: Rc<dyn Expression>,
    /// What it last delivered. `None` stands for the property's default.
    pub value: Option<Value>,
    /// While it starts, what it delivers is only stored, so that the property changes once.
    pub is_starting: bool,
}

#[derive(Clone, Default)]
pub(super) struct Entry {
    /// Weakest first.
    pub offers: Vec<Offer>,
    pub running: Option<Box<Running>>,
    /// From `SetCurrentValue`. It covers the base value until that next changes.
    pub current: Option<Value>,
    /// `None` while the plain default holds.
    pub effective: Option<Value>,
    pub is_coerced: bool,
    pub watchers: BTreeMap<u64, ChangedCallback>,
}

#[derive(Clone, Default)]
pub(super) struct Entries {
    /// In the order first touched. An object has few, so they are searched in turn.
    pub by_property: Vec<(PropertyId, Box<Entry>)>,
    watches: u64,
}

/// What [marks](World::marks) an object that has an entry. Most reads are of a property that has none, and end there.
fn bit(property: PropertyId) -> u128 {
    let (PropertyId::Native(number) | PropertyId::Registered(number)) = property;
    1 << (number % u128::BITS)
}

#[inline]
pub(super) fn entry(w: &World, target: Target) -> Option<&Entry> {
    if w.marks(target.object) & bit(target.property) == 0 {
        return None;
    }
    let entries = &w.part::<Entries>(target.object)?.by_property;
    entries.iter().find(|(property, _)| *property == target.property).map(|(_, entry)| &**entry)
}

pub(super) fn entry_mut(w: &mut World, target: Target) -> &mut Entry {
    w.mark(target.object, bit(target.property));
    let entries = &mut w.part_mut::<Entries>(target.object).by_property;
    let index = entries.iter().position(|(property, _)| *property == target.property).unwrap_or_else(|| {
        entries.push((target.property, Box::default()));
        entries.len() - 1
    });
    &mut entries[index].1
}

/// The effective value.
pub fn get(w: &World, target: Target) -> Value {
    read(w, target, Value::clone)
}

/// Looks at the effective value where it is kept, which is quicker than taking a copy.
pub(super) fn read<T>(w: &World, target: Target, look: impl FnOnce(&Value) -> T) -> T {
    let stored = entry(w, target).and_then(|entry| entry.effective.as_ref());
    match stored.or_else(|| plain_default(w, target.property)) {
        Some(value) => look(value),
        None => look(&default_value(w, target.object, target.property)),
    }
}

/// Where the base value comes from.
pub fn rank(w: &World, target: Target) -> Rank {
    entry(w, target).and_then(|entry| entry.offers.last()).map_or(Rank::Default, |offer| offer.rank)
}

/// Whether the value was written in the program's source, or given with `SetCurrentValue`.
pub fn is_chosen(w: &World, target: Target) -> bool {
    entry(w, target)
        .is_some_and(|entry| entry.current.is_some() || entry.offers.last().is_some_and(|offer| offer.span.is_some()))
}

/// Where the winning offer was written.
pub fn span(w: &World, target: Target) -> Option<Span> {
    entry(w, target)?.offers.last()?.span
}

pub fn local(w: &World, target: Target) -> Option<&Offer> {
    entry(w, target)?.offers.last().filter(|offer| offer.rank == Rank::Local)
}

/// The binding or reference that gives the base value, at whatever rank.
pub fn expression(w: &World, target: Target) -> Option<Rc<dyn Expression>> {
    Some(entry(w, target)?.running.as_ref()?.expression.clone())
}

/// The properties of an object that have something other than their default on offer.
pub fn touched(w: &World, object: ObjectId) -> Vec<PropertyId> {
    let entries = w.part::<Entries>(object).into_iter().flat_map(|entries| &entries.by_property);
    entries.filter(|(_, entry)| entry.effective.is_some()).map(|(property, _)| *property).collect()
}

/// The properties of an object on which an [`expression`] is running.
pub fn with_expressions(w: &World, object: ObjectId) -> impl Iterator<Item = PropertyId> {
    let entries = w.part::<Entries>(object).into_iter().flat_map(|entries| &entries.by_property);
    entries.filter(|(_, entry)| entry.running.is_some()).map(|(property, _)| *property)
}

/// All that decides a property's value.
#[derive(Default)]
pub struct Standing {
    /// Weakest first, so the last wins. The default is below them all.
    pub offers: Vec<Offer>,
    /// What the winner gives, or the default.
    pub base: Value,
    /// From `SetCurrentValue`, covering the base value.
    pub current: Option<Value>,
    pub is_coerced: bool,
}

pub fn standing(w: &World, target: Target) -> Standing {
    let base = super::effective::base_value(w, target);
    let Some(entry) = entry(w, target) else { return Standing { base, ..Standing::default() } };
    Standing { offers: entry.offers.clone(), base, current: entry.current.clone(), is_coerced: entry.is_coerced }
}

/// Names a watcher, so that it can be removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Watch(Target, u64);

/// Calls `watcher` after each change of the effective value, once the property's own callbacks have run.
pub fn watch(w: &mut World, target: Target, watcher: impl Fn(&mut World, &Changed) -> Outcome + 'static) -> Watch {
    let entries = w.part_mut::<Entries>(target.object);
    entries.watches += 1;
    let serial = entries.watches;
    entry_mut(w, target).watchers.insert(serial, Rc::new(watcher));
    Watch(target, serial)
}

pub fn is_watched(w: &World, target: Target) -> bool {
    entry(w, target).is_some_and(|entry| !entry.watchers.is_empty())
}

pub fn unwatch(w: &mut World, Watch(target, serial): Watch) {
    entry_mut(w, target).watchers.remove(&serial);
}
