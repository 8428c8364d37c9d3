//! One running program: its files, its clock, its inputs and its steps.

mod history;
mod launch;
mod outline;
mod play;
mod probe;
mod program;
mod project;
mod record;
mod screen;
mod step;

pub use history::Recorded;
pub use launch::empty_world;
pub use play::run_steps;
pub use probe::Turn;
pub use program::{FileKind, Program, ReadError, decode_text, encoding_of, find_files, folder_of, read_text};
pub use project::{entry_named, folders, is_named};
pub use record::Recording;
pub use step::{Step, parse_ron, parse_steps};

use crate::controls::input::{self, Input};
use crate::csharp::{self, Snippet};
use crate::runtime::{Fault, ObjectId, Outcome, Value, World};
use crate::trace::{EventKind, Problem, Severity, Span};
use crate::xaml::view_model::Remarks;
use launch::Views;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::time::Duration;

pub struct Lab {
    world: World,
    /// What steps are written inside: the main window, or the view that it was made to hold.
    root: Option<ObjectId>,
    /// Why the program did not build or load.
    failure: Option<(Fault, Problem)>,
    /// A program that ran away, or that Bindlab itself failed on, takes no more input.
    is_halted: bool,
    history: Vec<Recorded>,
    revision: u64,
}

impl Lab {
    /// Builds and loads a program, and shows its window. If that fails, [`Self::failure`] says why.
    pub fn start(program: &Program) -> Self {
        let mut lab = Self::empty();
        match lab.guarded(|w| launch::launch(w, program).and_then(|root| launch::settle(w).map(|()| root))) {
            Ok(root) => lab.root = Some(root),
            Err(fault) => lab.failure = Some((fault.clone(), lab.report(&fault))),
        }
        lab
    }

    fn empty() -> Self {
        Self { world: empty_world(), root: None, failure: None, is_halted: false, history: Vec::new(), revision: 0 }
    }

    pub fn world(&self) -> &World {
        &self.world
    }

    pub fn world_mut(&mut self) -> &mut World {
        &mut self.world
    }

    pub fn failure(&self) -> Option<&Problem> {
        self.failure.as_ref().map(|(_, problem)| problem)
    }

    /// Everything that has gone wrong so far, the failure included.
    pub fn problems(&self) -> &[Problem] {
        self.world.problems.all()
    }

    /// The names of the files that the program could be started at.
    pub fn views(&self) -> &[Rc<str>] {
        self.world.state::<Views>().map_or(&[], |views| &views.all)
    }

    /// The one that it was started at.
    pub fn view(&self) -> Option<&str> {
        self.world.state::<Views>()?.shown.as_deref()
    }

    /// Whether some of what is shown is made up.
    pub fn shows_sample_data(&self) -> bool {
        crate::binding::sample::is_used(&self.world)
    }

    /// What Bindlab did in the program's stead, to give its views their data.
    pub fn remarks(&self) -> &[String] {
        self.world.state::<Remarks>().map_or(&[], |remarks| &remarks.0)
    }

    /// The text of every visible `TextBlock` and `TextBox`, in reading order.
    pub fn visible_text(&self) -> Vec<String> {
        screen::visible_text(&self.world)
    }

    /// Changes whenever the program's state may have.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// How long until a timer of the program's fires.
    pub fn next_due(&self) -> Option<Duration> {
        self.world.next_timer().filter(|_| self.is_running())
    }

    fn is_running(&self) -> bool {
        self.failure.is_none() && !self.is_halted
    }

    /// Evaluates a C# expression as if inside a method of the main window.
    pub fn evaluate(&mut self, expression: &str) -> Result<Value, Problem> {
        self.snippet(Snippet::Expression, expression).map_err(|fault| self.world.explain(&fault))
    }

    fn snippet(&mut self, kind: Snippet, text: &str) -> Outcome<Value> {
        let this = Value::from(self.root);
        self.guarded(|w| csharp::run_snippet(w, &this, kind, text))
    }

    /// Gives the program an input, and does all the work that follows from it.
    pub fn input(&mut self, input: Input) {
        if self.is_running() {
            self.contained(|lab| {
                lab.record_input(&input);
                lab.apply(&input).unwrap_or_default();
            });
        }
    }

    fn apply(&mut self, input: &Input) -> Result<(), Problem> {
        let text = history::describe(&self.world, input);
        // A release finishes the click that the press began, so what it causes is told under that.
        let is_input = |event: &&crate::trace::Event| event.kind == EventKind::Input;
        let click = self.world.trace.events().iter().rfind(is_input).filter(|_| matches!(input, Input::Release { .. }));
        self.world.trace.current = click.map(|event| event.id);
        let applied = self.act(text, |w| input::apply(w, input));
        self.world.trace.current = None;
        applied
    }

    /// Moves the program's clock on.
    pub fn advance(&mut self, time: Duration) {
        if self.is_running() {
            self.record_wait(time);
            self.wait(time).unwrap_or_default();
        }
    }

    fn wait(&mut self, time: Duration) -> Result<(), Problem> {
        if self.next_due().is_some_and(|due| due <= time) {
            return self.act(None, |w| w.advance(time));
        }
        self.guarded(|w| w.advance(time)).map_err(|fault| self.report(&fault))
    }

    /// Does `work`, recorded in the trace as an input with this text, and then all the work that it queued.
    /// An exception that nothing catches is reported, and the program lives on.
    pub fn act(&mut self, text: Option<String>, work: impl FnOnce(&mut World) -> Outcome) -> Result<(), Problem> {
        self.revision += 1;
        self.begin_turn();
        self.world.gaps.interruption = None;
        let done = self.guarded(|w| match text {
            Some(text) => w.causing(EventKind::Input, None, text, work),
            None => work(w),
        });
        let done = done.map_err(|fault| self.report(&fault));
        done.and(self.settle()).and(self.world.gaps.interruption.take().map_or(Ok(()), Err))
    }

    /// Does the queued work, and gives the first problem that it met.
    fn settle(&mut self) -> Result<(), Problem> {
        /// Work that fails and queues itself again is left for the next input.
        const MOST_FAULTS: usize = 8;
        let mut first = Ok(());
        for _ in 0..MOST_FAULTS {
            let Some(Err(fault)) = (!self.is_halted).then(|| self.guarded(World::run_queue)) else { break };
            first = first.and(Err(self.report(&fault)));
        }
        first
    }

    /// Runs engine code under a fresh budget. If the engine panics, only this lab stops.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut World) -> Outcome<T>) -> Outcome<T> {
        self.world.renew_budget();
        catch_unwind(AssertUnwindSafe(|| work(&mut self.world))).unwrap_or_else(|_| {
            self.is_halted = true;
            Err(own_failure(self.world.site))
        })
    }

    /// Draws, inspects or drives the lab. A panic there would come again with every frame, so it leaves an empty lab that
    /// says what happened.
    pub fn contained<T: Default>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        catch_unwind(AssertUnwindSafe(|| work(self))).unwrap_or_else(|_| {
            let fault = own_failure(None);
            *self = Self { revision: self.revision + 1, ..Self::empty() };
            self.failure = Some((fault.clone(), self.report(&fault)));
            T::default()
        })
    }

    fn report(&mut self, fault: &Fault) -> Problem {
        self.world.renew_budget();
        let problem = self.world.explain(fault);
        self.is_halted |= matches!(fault, Fault::Stop(_)) && problem.severity == Severity::Crash;
        self.world.report(problem.severity, problem.span, problem.message.clone());
        problem
    }
}

fn own_failure(site: Option<Span>) -> Fault {
    Fault::stop(Severity::Unsupported, site, "Bindlab itself failed here, and stopped the program.")
}
