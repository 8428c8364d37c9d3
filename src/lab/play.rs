//! Plays steps. Those that act become the same inputs that the mouse and the keyboard give.

use super::{Lab, Program, Recorded, Step, screen};
use crate::controls::element::{IS_VISIBLE, UI_ELEMENT, is_element};
use crate::controls::input::{Input, MouseButton};
use crate::controls::keys::{self, Modifiers};
use crate::controls::widgets::{message_box, tool_tip};
use crate::controls::window::dialog;
use crate::controls::{focus, tree};
use crate::csharp::{self, Snippet};
use crate::runtime::{Fault, ObjectId, Value};
use crate::trace::{Problem, Severity};
use std::collections::BTreeSet;
use std::time::Duration;

/// Why a step did not hold.
#[derive(Clone, Debug, PartialEq)]
pub struct StepFailure {
    pub message: String,
    /// It ran into a limit of Bindlab, so nothing is known of the program.
    pub unsupported: bool,
}

/// How many message boxes one step dismisses.
const MOST_NOTICES: usize = 16;

type Verdict<T = ()> = Result<T, StepFailure>;

fn failed<T>(message: String) -> Verdict<T> {
    Err(StepFailure { message, unsupported: false })
}

fn compare(expected: &str, found: &str) -> Verdict {
    if expected == found { Ok(()) } else { failed(format!("expected {expected:?}, found {found:?}")) }
}

/// Starts a program and plays its steps. A failure comes with the step's position, or with none if loading failed.
pub fn run_steps(program: &Program, steps: &[Step]) -> (Lab, Result<(), (Option<usize>, StepFailure)>) {
    let mut lab = Lab::start(program);
    let verdict = match lab.failure() {
        Some(problem) if !matches!(steps, [Step::LoadFails(_)]) => Err((None, lab.failure_of(problem))),
        _ => steps
            .iter()
            .enumerate()
            .try_for_each(|(index, step)| lab.step(step).map_err(|failure| (Some(index), failure))),
    };
    (lab, verdict)
}

impl Lab {
    fn failure_of(&self, problem: &Problem) -> StepFailure {
        StepFailure {
            message: problem.render(&self.world.sources),
            unsupported: problem.severity == Severity::Unsupported,
        }
    }

    fn judged<T>(&mut self, outcome: Result<T, Fault>) -> Verdict<T> {
        outcome.map_err(|fault| {
            let problem = self.world.explain(&fault);
            self.failure_of(&problem)
        })
    }

    /// Plays one step, and does all the work that follows from it.
    pub fn step(&mut self, step: &Step) -> Verdict {
        // A lab that was lost to a panic fails every step with the reason.
        self.contained(|lab| Some(lab.play(step))).unwrap_or_else(|| self.play(step))
    }

    fn play(&mut self, step: &Step) -> Verdict {
        if let Step::LoadFails(expected) = step {
            return self.check_load_failure(expected);
        }
        if let Some(problem) = self.failure().or(self.problems().last().filter(|_| self.is_halted)) {
            return Err(self.failure_of(problem));
        }
        if !step.is_check() {
            self.history.push(Recorded::Step(step.clone()));
        }
        match step {
            Step::Focus(element) => self.element(element).and_then(|element| self.give_focus(element)),
            Step::Type(element, text) => self.type_into(element, text),
            Step::Click(element) => self.click(element, MouseButton::Left, Modifiers::NONE, 1),
            Step::CtrlClick(element) => self.click(element, MouseButton::Left, Modifiers::CTRL, 1),
            Step::ShiftClick(element) => self.click(element, MouseButton::Left, Modifiers::SHIFT, 1),
            Step::DoubleClick(element) => self.click(element, MouseButton::Left, Modifiers::NONE, 2),
            Step::RightClick(element) => self.click(element, MouseButton::Right, Modifiers::NONE, 1),
            Step::Hover(element) => self.hover(element),
            Step::Press(written) => match keys::parse_gesture(&self.world, written) {
                Some((key, modifiers)) => self.give(Input::Stroke { key, modifiers }),
                None => failed(format!("{written:?} does not name a key")),
            },
            Step::Wait(milliseconds) => {
                self.wait(Duration::from_millis(*milliseconds)).map_err(|problem| self.failure_of(&problem))
            }
            Step::Run(code) => {
                let this = Value::from(self.root);
                let ran = self.act(Some(format!("You ran {code}")), |w| {
                    csharp::run_snippet(w, &this, Snippet::Statements, code).map(drop)
                });
                ran.map_err(|problem| self.failure_of(&problem))
            }
            Step::Throws(code, expected) => self.check_throws(code, expected),
            Step::Expect(expression, expected) => self.check_value(expression, expected),
            Step::Shows(text) | Step::Hides(text) => self.check_text(text, matches!(step, Step::Shows(_))),
            Step::Errors(expected) => self.check_errors(expected),
            Step::LoadFails(_) => Ok(()),
        }
    }

    fn give(&mut self, input: Input) -> Verdict {
        self.apply(&input).map_err(|problem| self.failure_of(&problem))
    }

    fn element(&mut self, expression: &str) -> Verdict<ObjectId> {
        let value = self.snippet(Snippet::Expression, expression);
        let (value, w) = (self.judged(value)?, &self.world);
        let Some(element) = value.object().filter(|&object| is_element(w, object)) else {
            return failed(format!("expected an element, found {}", w.describe(&value)));
        };
        let shown = tree::ancestors(w, element).find(|&above| w.is(above, &UI_ELEMENT));
        if !shown.is_some_and(|shown| IS_VISIBLE.is_on(w, shown)) {
            return failed(format!("{expression} is not visible"));
        }
        // A person would first press the OK of a message box that asks nothing.
        for _ in 0..MOST_NOTICES {
            let blocker = dialog::blocker(&self.world, element);
            let Some(notice) = blocker.filter(|&window| message_box::is_notice(&self.world, window)) else { break };
            self.give(Input::Close(notice))?;
        }
        Ok(element)
    }

    fn give_focus(&mut self, element: ObjectId) -> Verdict {
        if dialog::blocker(&self.world, element).is_some() {
            return failed(format!("{} is behind a dialog", self.world.describe(&element.into())));
        }
        if !focus::can_focus(&self.world, element) {
            return failed(format!("{} cannot take focus", self.world.describe(&element.into())));
        }
        if focus::focused(&self.world) == Some(element) { Ok(()) } else { self.give(Input::Focus(element)) }
    }

    fn type_into(&mut self, expression: &str, text: &str) -> Verdict {
        let element = self.element(expression)?;
        let Some(editor) = screen::editor_in(&self.world, element) else {
            return failed(format!("{expression} is not a text box"));
        };
        self.give_focus(editor)?;
        self.give(Input::Text(editor, text.to_owned()))
    }

    fn hover(&mut self, expression: &str) -> Verdict {
        let under = self.element(expression).map(|element| screen::hit(&self.world, element))?;
        self.give(Input::Hover(Some(under)))?;
        self.act(None, |w| tool_tip::show_after_rest(w, under)).map_err(|problem| self.failure_of(&problem))
    }

    fn click(&mut self, expression: &str, button: MouseButton, modifiers: Modifiers, count: u8) -> Verdict {
        let aimed = self.element(expression)?;
        for clicks in 1..=count {
            self.give(Input::Press { element: screen::hit(&self.world, aimed), button, modifiers, clicks })?;
            self.give(Input::Release { element: screen::hit(&self.world, aimed), button, modifiers })?;
        }
        Ok(())
    }

    fn check_value(&mut self, expression: &str, expected: &str) -> Verdict {
        compare(expected, &self.text_of(expression)?)
    }

    /// The text that `Expect` compares.
    pub(super) fn text_of(&mut self, expression: &str) -> Verdict<String> {
        let value = self.snippet(Snippet::Expression, expression);
        let text = value
            .and_then(|value| if value.is_null() { Ok("null".into()) } else { self.guarded(|w| w.to_text(&value)) });
        let found = self.judged(text)?;
        self.settle().map_err(|problem| self.failure_of(&problem))?;
        Ok(found.to_string())
    }

    fn check_throws(&mut self, code: &str, expected: &str) -> Verdict {
        self.revision += 1;
        let found = match self.snippet(Snippet::Statements, code) {
            Err(Fault::Thrown(exception)) => self.world.types.name(self.world.class_of(exception)),
            other => self.judged(other).map(|_| "no exception".to_owned())?,
        };
        self.settle().map_err(|problem| self.failure_of(&problem))?;
        compare(expected, &found)
    }

    fn check_text(&self, text: &str, is_wanted: bool) -> Verdict {
        let visible = self.visible_text();
        if visible.iter().any(|shown| shown.contains(text)) == is_wanted {
            return Ok(());
        }
        failed(format!("expected {} text with {text:?}, found {visible:?}", if is_wanted { "a" } else { "no" }))
    }

    fn check_errors(&self, expected: &[u16]) -> Verdict {
        let code = |problem: &Problem| if let Severity::Binding(code) = problem.severity { Some(code) } else { None };
        let found: BTreeSet<_> = self.problems().iter().filter_map(code).collect();
        let expected: BTreeSet<_> = expected.iter().copied().collect();
        if found == expected {
            Ok(())
        } else {
            failed(format!("expected errors {:?}, found {:?}", Vec::from_iter(expected), Vec::from_iter(found)))
        }
    }

    /// What `LoadFails` calls the reason why the program did not start, unless that is a limit of Bindlab.
    pub(super) fn load_failure(&self) -> Option<String> {
        match self.failure.as_ref()? {
            (Fault::Thrown(outer), _) => {
                self.world.exception_chain(*outer).last().map(|inner| self.world.types.name(self.world.class_of(inner)))
            }
            (Fault::Stop(_), problem) => (problem.severity == Severity::Build).then(|| "compile".to_owned()),
        }
    }

    fn check_load_failure(&self, expected: &str) -> Verdict {
        let Some(problem) = self.failure() else {
            return failed(format!("expected {expected:?}, but the program loaded"));
        };
        match self.load_failure() {
            Some(found) if found == expected => Ok(()),
            Some(found) => {
                failed(format!("expected {expected:?}, found {found:?}: {}", problem.render(&self.world.sources)))
            }
            None => Err(self.failure_of(problem)),
        }
    }
}
