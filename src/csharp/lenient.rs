//! Building C# that has gaps in it. What cannot be declared is left out, and a body that cannot be bound fails when it is called.

use super::declare::LazyBody;
use crate::runtime::{Extent, Fault, Incomplete, Origin, Outcome, TypeId, Types, World};
use crate::trace::{FileId, Problem, Severity};
use rustc_hash::FxHashSet;
use std::rc::Rc;

#[derive(Default)]
struct Known {
    /// The gaps that the build has met, which the run may never reach.
    gaps: Vec<Problem>,
    /// The names of what is absent, or is declared in terms of something that is.
    doubtful: FxHashSet<Rc<str>>,
    bodies: Vec<Rc<LazyBody>>,
    /// The files that some code has run from.
    used: FxHashSet<FileId>,
}

/// Whether the file of a problem names something absent, so that the build cannot be sure of a mistake there.
fn is_in_doubt(w: &World, problem: &Problem) -> bool {
    let file = problem.span.and_then(|span| w.sources.file(span.file));
    w.state::<Known>()
        .zip(file)
        .is_some_and(|(known, file)| super::library::words(&file.text).any(|word| known.doubtful.contains(word)))
}

/// A local or a field that is one slip away from a known one is wrong, whatever else is missing.
fn is_plain_slip(w: &World, problem: &Problem) -> bool {
    let written = problem.span.map_or("", |span| w.sources.text(span));
    problem.message.contains("Did you mean") && written.starts_with(|c: char| c.is_lowercase() || c == '_')
}

/// A fault of the build as a gap, if it is one or may follow from one.
pub fn as_gap(w: &mut World, fault: Fault) -> Outcome<Problem> {
    match &fault {
        Fault::Stop(problem) if problem.severity == Severity::Build && w.types.extent != Extent::Strict => {
            let is_gap = (w.types.is_part() && !is_plain_slip(w, problem)) || is_in_doubt(w, problem);
            if is_gap { Ok(unbuilt(problem)) } else { Err(fault) }
        }
        _ => w.gap_in(&fault).ok_or(fault),
    }
}

/// A build error that is put down to what is missing.
pub fn unbuilt(error: &Problem) -> Problem {
    let message = format!("Bindlab cannot build this from the files and libraries that it has. {}", error.message);
    Problem::new(Severity::Unsupported, error.span, message)
}

pub fn keep(w: &mut World, gap: Problem) {
    w.state_mut::<Known>().gaps.push(gap);
}

/// What a step of the build gave, or `None` if it met a gap, which is kept for [`list_gaps`].
pub fn attempt<T>(w: &mut World, step: impl FnOnce(&mut World) -> Outcome<T>) -> Outcome<Option<T>> {
    step(w).map(Some).or_else(|fault| {
        let gap = as_gap(w, fault)?;
        keep(w, gap);
        Ok(None)
    })
}

/// Takes note that a class has lost a member, or may have some that another tool generates.
pub fn mark_incomplete(w: &mut World, class: TypeId) {
    w.types.def_mut(class).notes.push(Incomplete);
    let name = w.types.def(class).name.clone();
    doubt(w, name);
}

pub fn doubt(w: &mut World, name: Rc<str>) {
    w.state_mut::<Known>().doubtful.insert(name);
}

fn involves_stand_in(types: &Types, ty: TypeId) -> bool {
    types.is_stand_in(ty)
        || (types.definition(ty) != ty && types.args(ty).iter().any(|&arg| involves_stand_in(types, arg)))
}

/// Doubts every class and member of the program's that is declared in terms of a stand-in.
pub fn spread_doubt(w: &mut World) {
    let types = &w.types;
    let mut names = Vec::new();
    for &ty in types.all().iter().filter(|&&ty| types.def(ty).origin == Origin::Program) {
        names.extend(types.may_have_more(ty).then(|| types.def(ty).name.clone()));
        for member in types.def(ty).members.values().flatten().map(|&id| types.member(id)) {
            let mut used = member.params.iter().map(|param| param.ty).chain([member.ty]);
            names.extend(used.any(|used| involves_stand_in(types, used)).then(|| member.name.clone()));
        }
    }
    w.state_mut::<Known>().doubtful.extend(names);
}

/// Binds the bodies of a whole program, in which a mistake stops the build. Those of a part wait until they are called.
pub fn bind_bodies(w: &mut World, bodies: Vec<Rc<LazyBody>>) -> Outcome {
    if w.types.is_part() {
        w.state_mut::<Known>().bodies = bodies;
        return Ok(());
    }
    bodies.iter().try_for_each(|body| attempt(w, |w| body.function(w).map(drop)).map(drop))
}

pub fn mark_used(w: &mut World, file: FileId) {
    w.state_mut::<Known>().used.insert(file);
}

/// Reports the gaps that the run has not reached. Of a part of a program, only the files that it has run code from count.
pub fn list_gaps(w: &mut World) {
    let Known { used, bodies, .. } = w.state_mut();
    let (used, bodies) = (used.clone(), std::mem::take(bodies));
    for body in bodies.iter().filter(|body| body.file().is_some_and(|file| used.contains(&file))) {
        w.renew_budget();
        if let Err(Fault::Stop(mistake)) = attempt(w, |w| body.function(w).map(drop)) {
            w.problems.report((*mistake).clone());
        }
    }
    for gap in std::mem::take(&mut w.state_mut::<Known>().gaps) {
        if !w.types.is_part() || gap.span.is_some_and(|span| used.contains(&span.file)) {
            w.list_gap(&gap);
        }
    }
}
