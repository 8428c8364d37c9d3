//! What stops a program that runs away: limits on steps, depth, memory and time.

use super::{Fault, Outcome, Value, World};
use std::time::{Duration, Instant};

/// For one load, input or step, with all the work that follows from it. The engine's own work is counted too, roughly
/// by how long it takes beside one operation in C#.
const MOST_STEPS: u64 = 30_000_000;
const MOST_DEPTH: u32 = 1_000;
/// For one load, input or step. Memory that is given back is not counted off.
const MOST_BYTES: usize = 512 << 20;
const LARGEST_PIECE: usize = 64 << 20;
/// For the program's whole life, since objects are freed only with it.
const MOST_OBJECTS: usize = 3_000_000;
/// For the program's whole life, as the system measures it. It is more than one input may ask for.
const MOST_HELD: usize = 1 << 30;
/// The last resort, for work that takes far longer than its steps say. An unoptimized build is some twenty times slower.
const MOST_TIME: Duration = Duration::from_secs(if cfg!(debug_assertions) { 200 } else { 5 });
/// How many steps pass between two looks at the limits.
const STEPS_PER_LOOK: u64 = 256;
/// What entering a call costs, in steps.
const CALL_STEPS: u64 = 4;
const OBJECT_STEPS: u64 = 10;
/// An element takes as long to make as so many steps, and as much room as so many objects.
const ELEMENT: (u64, usize) = (200, 5);

/// So many bytes of a string are read in the time of a step.
const BYTES_PER_STEP: usize = 64;

#[derive(Default)]
pub(super) struct Budget {
    steps: u64,
    /// The count of steps after which the limits are next looked at.
    next_look: u64,
    /// When they were first looked at, since the budget was renewed.
    began: Option<Instant>,
    depth: u32,
    bytes: usize,
    objects: usize,
    holding: Holding,
}

impl Budget {
    pub fn count_object(&mut self) {
        self.objects += 1;
        self.count_steps(OBJECT_STEPS);
    }

    fn count_steps(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps);
    }
}

/// The memory that a program has kept. Only the system knows what was given back, and only for the whole process, so the
/// process's growth is laid to a program as far as it asked for that much.
#[derive(Default)]
struct Holding {
    bytes: usize,
    /// The size of the process when it was last measured.
    process: Option<usize>,
    asked_since: usize,
}

impl Holding {
    const MEASURED_EVERY: usize = 16 << 20;

    fn ask(&mut self, bytes: usize, measure: impl FnOnce() -> Option<usize>) {
        self.asked_since = self.asked_since.saturating_add(bytes);
        if self.asked_since < Self::MEASURED_EVERY {
            return;
        }
        let (asked, now) = (std::mem::take(&mut self.asked_since), measure());
        if let Some((before, now)) = std::mem::replace(&mut self.process, now).zip(now) {
            self.bytes = (self.bytes + now.min(before.saturating_add(asked))).saturating_sub(before);
        }
    }
}

impl World {
    /// Starts the counts of steps, bytes and time afresh.
    pub fn renew_budget(&mut self) {
        let budget = &mut self.budget;
        // No step stores more than one value without asking for the room.
        let asked = budget.bytes.min(MOST_BYTES) + budget.steps.min(MOST_STEPS) as usize * size_of::<Value>();
        budget.holding.ask(asked, || memory_stats::memory_stats().map(|process| process.physical_mem));
        (budget.steps, budget.next_look, budget.began, budget.bytes) = (0, 0, None, 0);
    }

    /// Counts work done. Anything that can loop for as long as a program likes must call this.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Outcome {
        self.budget.count_steps(steps);
        if self.budget.steps > self.budget.next_look { self.look_at_limits() } else { Ok(()) }
    }

    /// Counts work that cannot fail. The next [`Self::spend`] finds that a limit has been passed.
    pub fn count_steps(&mut self, steps: usize) {
        self.budget.count_steps(steps as u64);
    }

    /// Counts the reading of a value, which takes time only if it is a long string.
    pub fn spend_on(&mut self, value: &Value) -> Outcome {
        self.spend(steps_to_read(value))
    }

    /// Counts the comparing of two values. Strings of different lengths are told apart at once.
    pub fn spend_on_equality(&mut self, a: &Value, b: &Value) -> Outcome {
        if a.as_str().map(str::len) == b.as_str().map(str::len) { self.spend_on(a) } else { Ok(()) }
    }

    #[cold]
    fn look_at_limits(&mut self) -> Outcome {
        let budget = &mut self.budget;
        let what = if budget.steps > MOST_STEPS {
            format!("ran {MOST_STEPS} steps without finishing. Look for an endless loop, or for a great many elements")
        } else if budget.objects > MOST_OBJECTS {
            format!("made more than {MOST_OBJECTS} objects")
        } else if budget.holding.bytes > MOST_HELD {
            format!("holds more than {} MiB of memory", MOST_HELD >> 20)
        } else if budget.began.get_or_insert_with(Instant::now).elapsed() > MOST_TIME {
            format!("ran for {} seconds without finishing", MOST_TIME.as_secs())
        } else {
            budget.next_look = MOST_STEPS.min(budget.steps + STEPS_PER_LOOK);
            return Ok(());
        };
        Err(self.runaway(what))
    }

    pub fn steps_left(&self) -> u64 {
        MOST_STEPS.saturating_sub(self.budget.steps)
    }

    /// How many levels of [`Self::nested`] work are running.
    pub(super) fn depth(&self) -> u32 {
        self.budget.depth
    }

    /// Counts the making of an element.
    pub fn count_element(&mut self) -> Outcome {
        self.budget.objects += ELEMENT.1;
        self.spend(ELEMENT.0)
    }

    /// Asks for memory, before taking an amount that a program chooses.
    pub fn reserve(&mut self, bytes: usize) -> Outcome {
        if bytes > LARGEST_PIECE {
            return Err(self.runaway(format!("asked for a string or a list of over {} MiB", LARGEST_PIECE >> 20)));
        }
        self.budget.bytes = self.budget.bytes.saturating_add(bytes);
        if self.budget.bytes > MOST_BYTES {
            return Err(self.runaway(format!("asked for more than {} MiB of memory at one go", MOST_BYTES >> 20)));
        }
        Ok(())
    }

    /// Does `work` one level deeper. Anything that can recurse as deep as a program likes must go through this.
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.spend(CALL_STEPS)?;
        if self.budget.depth >= MOST_DEPTH {
            return Err(self.runaway(format!(
                "went {MOST_DEPTH} calls deep. Look for endless recursion, or for two changes that cause each other"
            )));
        }
        self.budget.depth += 1;
        let outcome = stacker::maybe_grow(256 << 10, 4 << 20, || work(self));
        self.budget.depth -= 1;
        outcome
    }

    /// Stops the program, which has done `what`.
    pub fn runaway(&self, what: String) -> Fault {
        Fault::stop(crate::trace::Severity::Crash, self.site, format!("Bindlab stopped the program: it {what}."))
    }
}

pub(super) fn steps_to_read(value: &Value) -> u64 {
    value.as_str().map_or(0, |text| (text.len() / BYTES_PER_STEP) as u64)
}

#[cfg(test)]
mod tests {
    use super::{Holding, MOST_TIME, World};

    #[test]
    fn a_program_holds_what_it_asked_for_and_the_process_kept() {
        let mut holding = Holding::default();
        let mut held_after = |asked: usize, process: usize| {
            holding.ask(asked << 20, || Some(process << 20));
            holding.bytes >> 20
        };
        assert_eq!(held_after(100, 200), 0);
        assert_eq!(held_after(100, 300), 100);
        assert_eq!(held_after(500, 300), 100, "what was given back");
        assert_eq!(held_after(20, 900), 120, "what another program took");
        assert_eq!(held_after(20, 200), 0);
    }

    #[test]
    fn slow_steps_are_stopped_by_the_clock() {
        let mut w = World::new(&[&crate::runtime::LIBRARY]);
        w.spend(1).unwrap();
        w.budget.began = w.budget.began.and_then(|began| began.checked_sub(MOST_TIME));
        let fault = w.spend(1_000).unwrap_err();
        w.renew_budget();
        assert!(w.explain(&fault).message.contains("seconds without finishing"));
        assert!(w.spend(1_000).is_ok());
    }
}
