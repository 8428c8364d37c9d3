//! From offers to the effective value, and telling those who depend on it.

use super::registry::change_hooks;
use super::store::{Running, entry, entry_mut};
use super::{Changed, Offer, Source, Target, default_value, freezable, get, inherit, is_unset, metadata};
use crate::runtime::{Outcome, Value, World};

/// What it costs to change a value, and to start a binding or another expression.
const CHANGE_STEPS: u64 = 6;
const START_STEPS: u64 = 40;

pub(super) fn base_value(w: &World, target: Target) -> Value {
    let offered = entry(w, target).and_then(|entry| match &entry.offers.last()?.source {
        Source::Value(value) => Some(value.clone()),
        Source::Recipe(_) => entry.running.as_ref()?.value.clone(),
    });
    offered.unwrap_or_else(|| default_value(w, target.object, target.property))
}

/// Follows a change of the offers: stops the expression that lost, starts the one that won, and updates the value.
pub(super) fn rerank(w: &mut World, target: Target) -> Outcome {
    let entry = entry_mut(w, target);
    if let Some(lost) = entry.running.take_if(|running| Some(&running.offer) != entry.offers.last()) {
        lost.expression.stop(w)?;
    }
    let entry = entry_mut(w, target);
    let started = match entry.offers.last().filter(|winner| matches!(winner.source, Source::Recipe(_))).cloned() {
        Some(winner) if entry.running.is_none() => start(w, target, winner),
        _ => Ok(()),
    };
    started.and(update(w, target, false))
}

fn start(w: &mut World, target: Target, offer: Offer) -> Outcome {
    let Source::Recipe(recipe) = offer.source.clone() else { return Ok(()) };
    w.at(offer.span, |w| {
        w.spend(START_STEPS)?;
        let expression =
            recipe.prepare(w, target).inspect_err(|_| entry_mut(w, target).offers.retain(|o| *o != offer))?;
        let running = Running { offer: offer.clone(), expression: expression.clone(), value: None, is_starting: true };
        entry_mut(w, target).running = Some(Box::new(running));
        let started = w.nested(|w| expression.start(w));
        if let Some(running) = &mut entry_mut(w, target).running {
            running.is_starting = false;
        }
        started
    })
}

/// Works the effective value out again. WPF coerces a plain default only when asked to, by `CoerceValue`.
pub(super) fn update(w: &mut World, target: Target, coerce_default: bool) -> Outcome {
    let metadata = metadata(w, target.property, w.class_of(target.object));
    let entry = entry_mut(w, target);
    let is_default = entry.offers.is_empty() && entry.current.is_none();
    let wanted = entry.current.clone().unwrap_or_else(|| base_value(w, target));
    let mut new = wanted.clone();
    if let Some(coerce) = metadata.coerce.as_ref().filter(|_| coerce_default || !is_default) {
        new = w.nested(|w| coerce(w, target.object, new))?;
        if is_unset(w, &new) {
            new = get(w, target);
        } else if new != wanted {
            super::assign::check_value(w, target.property, &new)?;
        }
    }
    let old = get(w, target);
    let entry = entry_mut(w, target);
    entry.is_coerced = new != wanted;
    let effective = (!is_default || entry.is_coerced).then(|| new.clone());
    if std::mem::replace(&mut entry.effective, effective.clone()) == effective {
        return Ok(());
    }
    w.spend(CHANGE_STEPS)?;
    w.nested(|w| {
        if old != new {
            let change = Changed { object: target.object, property: target.property, old, new };
            freezable::adopt_value(w, &change)?;
            metadata.changed.iter().try_for_each(|callback| callback(w, &change))?;
            notify(w, target, &change)?;
        }
        inherit::pass_down(w, target)
    })
}

fn notify(w: &mut World, target: Target, change: &Changed) -> Outcome {
    change_hooks(w, w.class_of(target.object)).iter().rev().try_for_each(|hook| hook(w, change))?;
    let serials: Vec<_> = entry_mut(w, target).watchers.keys().copied().collect();
    for serial in serials {
        if let Some(watcher) = entry_mut(w, target).watchers.get(&serial).cloned() {
            watcher(w, change)?;
        }
    }
    Ok(())
}
