//! The commands that run one program without a window.

use super::{Ending, Exit, Script, WrongCall, counted, say};
use crate::lab::{Lab, Program, Step, entry_named, parse_steps, read_text, run_steps};
use crate::trace::Severity;
use crate::xray;

impl Script {
    fn read_steps(&self) -> Result<Vec<Step>, WrongCall> {
        let folder = if self.folder.is_dir() { &self.folder } else { self.folder.parent().unwrap_or(&self.folder) };
        let Some(path) = self.steps.clone().or_else(|| entry_named(folder, "steps.ron")) else { return Ok(Vec::new()) };
        Ok(parse_steps(&read_text(&path)?).map_err(|error| format!("{}:{error}", path.display()))?)
    }

    /// Plays the steps, and prints what stopped them.
    fn play(&self) -> Result<(Lab, Vec<Step>, Exit), WrongCall> {
        let program = Program::read(&self.folder)?;
        let steps = self.read_steps()?;
        let (lab, outcome) = run_steps(&program, &steps);
        let has = |severity| lab.problems().iter().any(|problem| problem.severity == severity);
        let is_refused = lab.failure().is_some_and(|failure| failure.severity == Severity::Build);
        let exit = match &outcome {
            _ if has(Severity::Unsupported) && !is_refused => Exit::Unsupported,
            Err((_, failure)) if failure.unsupported => Exit::Unsupported,
            Err(_) => Exit::Failed,
            Ok(()) if steps.is_empty() && (has(Severity::Crash) || has(Severity::Build)) => Exit::Failed,
            Ok(()) => Exit::Success,
        };
        if let Err((at, failure)) = outcome {
            match at.and_then(|at| Some((at + 1, steps.get(at)?))) {
                Some((number, step)) => say(format_args!("Step {number} did not hold: {step}\n  {}", failure.message)),
                None if lab.failure().is_some() && steps.is_empty() => say("The program did not start."),
                None => say(format_args!("The program did not start as the steps expect.\n  {}", failure.message)),
            }
        }
        Ok((lab, steps, exit))
    }
}

fn print_problems(lab: &mut Lab) {
    lab.remarks().iter().for_each(say);
    xray::problems(lab).iter().for_each(|problem| say(problem.render(&lab.world().sources)));
}

pub(super) fn run(script: &Script) -> Ending {
    let (mut lab, steps, exit) = script.play()?;
    if steps.is_empty() {
        lab.visible_text().iter().filter(|text| !text.is_empty()).for_each(say);
    }
    print_problems(&mut lab);
    if exit == Exit::Success && !steps.is_empty() {
        say(format_args!("ok: {} held", counted(steps.len(), "step")));
    }
    Ok(exit)
}

pub(super) fn why(script: &Script, target: &str) -> Ending {
    let (mut lab, _, exit) = script.play()?;
    if lab.failure().is_some() {
        print_problems(&mut lab);
        return Ok(if exit == Exit::Success { Exit::Failed } else { exit });
    }
    say(xray::why(&mut lab, target)?.trim_end());
    if exit == Exit::Unsupported {
        print_problems(&mut lab);
    }
    Ok(exit)
}
