//! The ways to change a property. None refuses a read-only one: the engine holds every key.

use super::store::{Entries, entry, entry_mut};
use super::{Offer, PropertyId, Rank, Source, Target, def, effective, expression, freezable, is_unset};
use crate::runtime::{ObjectId, Outcome, Value, World};
use crate::trace::{EventKind, Span};
use std::collections::BTreeMap;

/// The statements that have put a value in place of a binding or a reference, each with the last that it removed.
#[derive(Default)]
pub struct Overwritten(pub BTreeMap<Span, (Target, String)>);

/// Whether a value has exactly the property's type, and passes its validation callback.
pub fn is_valid(w: &mut World, property: PropertyId, value: &Value) -> Outcome<bool> {
    let def = def(w, property);
    Ok(w.fits(value, def.ty) && def.validate.as_ref().map_or(Ok(true), |validate| validate(w, value))?)
}

pub(super) fn check_value(w: &mut World, property: PropertyId, value: &Value) -> Outcome {
    if is_valid(w, property, value)? {
        return Ok(());
    }
    let (def, text) = (def(w, property), w.to_text(value)?);
    let mut message = format!("'{text}' is not a valid value for property '{}'.", def.name);
    if !w.fits(value, def.ty) {
        let given = if value.is_null() { "null".to_owned() } else { w.types.name(w.type_of(value)) };
        message += &format!(" It takes {}, and was given {given}.", w.types.name(def.ty));
    }
    Err(w.bad_argument(message))
}

/// Refuses, as WPF does, a program's write to a read-only property or to a frozen object.
pub fn check_writable(w: &mut World, target: Target) -> Outcome {
    let def = def(w, target.property);
    if def.is_read_only {
        let name = &def.name;
        return Err(w.invalid_operation(format!("'{name}' is read-only, and cannot be changed without its key.")));
    }
    freezable::check_unfrozen(w, target.object)
}

/// Hands an assignment to a two-way binding, if that is what the property has.
fn hand_over(w: &mut World, target: Target, value: &Value) -> Outcome<bool> {
    let Some(taker) = expression(w, target).filter(|expression| expression.takes_assignments(w)) else {
        return Ok(false);
    };
    let entry = entry_mut(w, target);
    entry.current = None;
    if let Some(running) = &mut entry.running {
        running.value = Some(value.clone());
    }
    let written = w.nested(|w| taker.assigned(w, value));
    written.and(effective::update(w, target, false)).map(|()| true)
}

/// `SetValue`.
pub fn set(w: &mut World, target: Target, value: Value) -> Outcome {
    if is_unset(w, &value) {
        return clear(w, target);
    }
    let source = Source::of(w, value);
    if let Source::Value(value) = &source {
        check_value(w, target.property, value)?;
        if hand_over(w, target, value)? {
            return Ok(());
        }
        // WPF treats a local value as the end of a one-way binding, and says nothing of it.
        if let Some(Offer { source: Source::Recipe(recipe), .. }) = super::local(w, target) {
            let (recipe, site) = (recipe.describe(w), w.site);
            w.trace.record(EventKind::Failure, site, format!("Assigning {} removed its {recipe}.", target.describe(w)));
            if let Some(site) = site {
                w.state_mut::<Overwritten>().0.insert(site, (target, recipe));
            }
        }
    }
    set_source(w, target, source)
}

/// Makes `source` the local value, in place of any binding.
pub fn set_source(w: &mut World, target: Target, source: Source) -> Outcome {
    entry_mut(w, target).current = None;
    set_offer(w, target, Rank::Local, Some(Offer { rank: Rank::Local, source, span: w.site, giver: None }))
}

/// `ClearValue`.
pub fn clear(w: &mut World, target: Target) -> Outcome {
    if entry(w, target).is_none() {
        return Ok(());
    }
    entry_mut(w, target).current = None;
    set_offer(w, target, Rank::Local, None)
}

/// `SetCurrentValue`: changes the value, and leaves its source in place. Controls change their own properties so.
pub fn set_current(w: &mut World, target: Target, value: Value) -> Outcome {
    check_value(w, target.property, &value)?;
    if hand_over(w, target, &value)? {
        return Ok(());
    }
    entry_mut(w, target).current = Some(value);
    effective::update(w, target, false)
}

/// `CoerceValue`.
pub fn coerce(w: &mut World, target: Target) -> Outcome {
    effective::update(w, target, true)
}

/// Swaps one property's offers at a rank, and says whether that changed the winner.
fn replace(w: &mut World, target: Target, rank: Rank, offers: impl IntoIterator<Item = Offer>) -> bool {
    let entry = entry_mut(w, target);
    let winner = entry.offers.last().cloned();
    entry.offers.retain(|offer| offer.rank != rank);
    for (place, offer) in (entry.offers.partition_point(|offer| offer.rank < rank)..).zip(offers) {
        // Most properties never have a second offer.
        entry.offers.reserve_exact(usize::from(entry.offers.is_empty()));
        entry.offers.insert(place, offer);
    }
    let changed = entry.offers.last() != winner.as_ref();
    if changed {
        entry.current = None;
    }
    changed
}

/// Makes or withdraws one property's offer at a rank.
pub fn set_offer(w: &mut World, target: Target, rank: Rank, offer: Option<Offer>) -> Outcome {
    if let Some(Offer { source: Source::Value(value), rank: Rank::ParentTemplate, .. }) = &offer {
        check_value(w, target.property, value)?;
    }
    if replace(w, target, rank, offer) || rank == Rank::Local {
        effective::rerank(w, target)?;
    }
    Ok(())
}

/// Swaps all of an object's offers at a rank at once, so that no property passes through a value in between.
pub fn set_layer(w: &mut World, object: ObjectId, rank: Rank, offers: Vec<(PropertyId, Offer)>) -> Outcome {
    let entries = w.part::<Entries>(object).into_iter().flat_map(|entries| &entries.by_property);
    let old = entries.filter(|(_, entry)| entry.offers.iter().any(|offer| offer.rank == rank)).map(|(id, _)| *id);
    let properties: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
        offers.iter().map(|(property, _)| *property).chain(old).collect();
    let mut changed = Vec::new();
    for property in properties {
        let own = offers.iter().filter(|(other, _)| *other == property).map(|(_, offer)| offer.clone());
        let target = Target { object, property };
        if replace(w, target, rank, own) {
            changed.push(target);
        }
    }
    changed.into_iter().try_for_each(|target| effective::rerank(w, target))
}
