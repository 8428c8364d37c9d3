//! What was done to a program, kept so that it can be done again to an edited one.

use super::{Lab, Step, screen};
use crate::controls::content::{self, CONTENT};
use crate::controls::element::NAME;
use crate::controls::input::{Input, MouseButton};
use crate::controls::text_block::{self, TEXT_BLOCK};
use crate::controls::{names, parts, tree};
use crate::runtime::{ObjectId, World};
use std::rc::Rc;
use std::time::Duration;

/// What one replay may spend on the program's timers. A clock that has ticked for hours must not hold up an edit.
const STEPS_FOR_WAITS: u64 = 3_000_000;

/// An element, named in a way that outlives the run: by the way down to it from the nearest named one.
#[derive(Clone, PartialEq)]
pub struct Address {
    root: usize,
    name: Option<Rc<str>>,
    path: Vec<usize>,
}

impl Address {
    fn of(w: &World, element: ObjectId) -> Option<Self> {
        let top = tree::root(w, element);
        let mut address =
            Self { root: screen::roots(w).iter().position(|&root| root == top)?, name: None, path: Vec::new() };
        let mut current = element;
        while let Some(parent) = tree::parent(w, current) {
            let name: Rc<str> = NAME.get(w, current);
            if names::resolve(w, top, &name) == Some(current) {
                address.name = Some(name);
                break;
            }
            address.path.insert(0, tree::children(w, parent).iter().position(|&child| child == current)?);
            current = parent;
        }
        Some(address)
    }

    /// If an edit has cut the way short, the last element on it stands in.
    pub(super) fn find(&self, w: &World) -> Option<ObjectId> {
        let root = *screen::roots(w).get(self.root)?;
        let start = self.name.as_ref().map_or(Some(root), |name| names::resolve(w, root, name))?;
        let reached = self
            .path
            .iter()
            .try_fold(start, |parent, &index| tree::children(w, parent).get(index).copied().ok_or(parent));
        Some(reached.unwrap_or_else(|last| last))
    }
}

#[derive(Clone)]
pub enum Recorded {
    Input(Input<Address>),
    Step(Step),
    Wait(Duration),
    /// Something done through the X-ray, which knows how to do it again.
    Probe(Rc<dyn Fn(&mut Lab)>),
}

impl Lab {
    /// Everything that has been done to the program since it started.
    pub fn history(&self) -> &[Recorded] {
        &self.history
    }

    /// Whether anything has been done to it but to point at it.
    pub fn was_used(&self) -> bool {
        let is_idle = |entry: &Recorded| {
            matches!(
                entry,
                Recorded::Wait(_) | Recorded::Input(Input::Hover(_) | Input::ShowToolTip(_) | Input::Select(..))
            )
        };
        !self.history.iter().all(is_idle)
    }

    /// Does again what was done to another run. Whatever no longer fits the program is passed over.
    pub fn replay(&mut self, history: &[Recorded]) {
        let mut allowance = STEPS_FOR_WAITS;
        self.contained(|lab| {
            for recorded in history {
                match recorded {
                    Recorded::Input(input) => {
                        let input = input.clone().map(|address| address.find(&lab.world));
                        input.into_iter().for_each(|input| lab.input(input));
                    }
                    Recorded::Step(step) => lab.step(step).unwrap_or_default(),
                    Recorded::Wait(time) => lab.wait_again(*time, &mut allowance),
                    Recorded::Probe(again) => again(lab),
                }
            }
        });
    }

    /// Lets time pass, but stops short at the first timer that `allowance` has no steps left for.
    fn wait_again(&mut self, time: Duration, allowance: &mut u64) {
        if self.next_due().is_none_or(|due| due > time) {
            return self.advance(time);
        }
        self.record_wait(time);
        let end = self.world.now().saturating_add(time);
        let waited = self.act(None, |w| {
            while *allowance > 0 && w.now() < end {
                let (left, steps) = (end - w.now(), w.steps_left());
                w.advance(w.next_timer().map_or(left, |due| due.min(left)))?;
                *allowance = allowance.saturating_sub(steps.saturating_sub(w.steps_left()));
            }
            Ok(())
        });
        waited.unwrap_or_default();
    }

    pub(super) fn record_input(&mut self, input: &Input) {
        let Some(input) = input.clone().map(|element| Address::of(&self.world, element)) else { return };
        // Only where the pointer, or a thumb that it drags, came to rest matters.
        self.history.pop_if(|last| match (&input, last) {
            (Input::Hover(_), Recorded::Input(Input::Hover(_))) => true,
            (Input::Set(element, dp, _), Recorded::Input(Input::Set(other, same, _))) => {
                element == other && dp.id() == same.id()
            }
            _ => false,
        });
        self.history.push(Recorded::Input(input));
    }

    pub(super) fn record_wait(&mut self, time: Duration) {
        match self.history.last_mut() {
            Some(Recorded::Wait(waited)) => *waited = waited.saturating_add(time),
            // Time that passes with no timer running changes nothing but the clock.
            _ if self.world.next_timer().is_none() => {}
            _ => self.history.push(Recorded::Wait(time)),
        }
    }
}

/// What a person would call the thing that they pointed at: the program's own element, by its words or its name.
fn called(w: &World, element: ObjectId) -> String {
    let own = tree::ancestors(w, element).find(|&above| !parts::is_default_part(w, above)).unwrap_or(element);
    let words = content::plain_text(w, &CONTENT.value(w, own)).or_else(|| content::plain_text(w, &element.into()));
    let is_unnamed = NAME.get::<Rc<str>>(w, own).is_empty();
    let shown = || {
        tree::descendants(w, own, |_| true)
            .into_iter()
            .find(|&inner| w.is(inner, &TEXT_BLOCK))
            .map(|block| text_block::text(w, block))
    };
    let words = words.or_else(|| shown().filter(|_| is_unnamed));
    words.filter(|words| !words.is_empty()).map_or_else(|| w.describe(&own.into()), |words| format!("“{words}”"))
}

/// An input as the trace tells it. Those that are mere details of another have no words.
pub fn describe(w: &World, input: &Input) -> Option<String> {
    Some(match input {
        Input::Hover(_) | Input::ShowToolTip(_) | Input::Select(..) | Input::Release { .. } => return None,
        Input::Press { element, button, modifiers, clicks } => {
            let verb = match (button, clicks) {
                (MouseButton::Right, _) => "right-clicked",
                (_, 2) => "double-clicked",
                _ => "clicked",
            };
            format!("You {modifiers}{verb} {}.", called(w, *element))
        }
        Input::Key { key, modifiers } | Input::Stroke { key, modifiers } => format!("You pressed {modifiers}{key:?}."),
        Input::Text(element, text) => format!(
            "You changed the text of {} to {}.",
            w.describe(&(*element).into()),
            w.describe(&text.as_str().into())
        ),
        Input::Focus(element) => format!("You moved focus to {}.", called(w, *element)),
        Input::Set(element, dp, value) => format!("You set {} to {}.", dp.of(*element).describe(w), w.describe(value)),
        Input::Close(_) => "You closed the window.".to_owned(),
    })
}
