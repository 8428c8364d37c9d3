//! When layout runs, and what it tells the program afterwards.

use super::{Slot, floating, members, window};
use crate::controls::element::UI_ELEMENT;
use crate::controls::{self, lifecycle, tree};
use crate::media::Size;
use crate::property;
use crate::runtime::{ObjectId, Outcome, Priority, World};
use indexmap::IndexMap;

/// A program whose sizes keep changing each other is left as it stands after this many rounds.
const MOST_ROUNDS: usize = 64;

#[derive(Default)]
struct Pass {
    is_posted: bool,
    is_running: bool,
    /// Something was invalidated since the last round began.
    is_dirty: bool,
    /// The elements whose size has changed, each with the size that the program last heard of.
    resized: IndexMap<ObjectId, Size>,
}

/// Marks an element and its ancestors for layout. Something that is not drawn itself, such as a `Run`, marks its owner.
pub fn invalidate(w: &mut World, element: ObjectId) {
    let mut next = Some(element);
    while let Some(object) = next {
        if let Some(slot) = w.existing_part::<Slot>(object) {
            (slot.is_measured, slot.is_arranged) = (false, false);
        }
        next = tree::parent(w, object).or_else(|| property::parent(w, object).filter(|_| !w.is(object, &UI_ELEMENT)));
    }
    let pass = w.state_mut::<Pass>();
    pass.is_dirty = true;
    if !pass.is_running && !std::mem::replace(&mut pass.is_posted, true) {
        w.post(Priority::Render, |w| {
            w.state_mut::<Pass>().is_posted = false;
            update(w)
        });
    }
}

pub(super) fn note_resized(w: &mut World, element: ObjectId, previous: Size) {
    w.state_mut::<Pass>().resized.entry(element).or_insert(previous);
}

/// `UpdateLayout`: lays out all that is dirty, now.
pub fn update(w: &mut World) -> Outcome {
    if std::mem::replace(&mut w.state_mut::<Pass>().is_running, true) {
        return Ok(());
    }
    let outcome = settle(w);
    w.state_mut::<Pass>().is_running = false;
    outcome.and_then(|()| lifecycle::after_layout(w))
}

/// Gives each element's `ActualWidth` and `ActualHeight` their new values, and raises `SizeChanged`.
fn announce_sizes(w: &mut World) -> Outcome {
    let resized = std::mem::take(&mut w.state_mut::<Pass>().resized);
    members::announce(w, resized.into_iter().rev().collect())
}

/// For a program that arranges an element itself, and reads its size at once.
pub(super) fn announce_unless_running(w: &mut World) -> Outcome {
    if w.state_mut::<Pass>().is_running { Ok(()) } else { announce_sizes(w) }
}

fn settle(w: &mut World) -> Outcome {
    for _ in 0..MOST_ROUNDS {
        if !std::mem::take(&mut w.state_mut::<Pass>().is_dirty) {
            break;
        }
        for root in controls::window::open_windows(w) {
            w.spend(5)?;
            window::lay_out(w, root)?;
        }
        for root in controls::floating::all(w) {
            floating::lay_out(w, root)?;
        }
        // Sizes are told only once they have stopped changing.
        if !w.state_mut::<Pass>().is_dirty {
            announce_sizes(w)?;
        }
    }
    Ok(())
}
