//! Problems: those that the engine reported, each with its lesson, and the mistakes that WPF never reports.
//!
//! A check looks at the program as it stands, so a warning about a stale value leaves once the value has caught up.

mod commands;
mod context;
mod naming;
mod notification;
mod precedence;
mod registration;
mod reported;
mod snags;
mod syntax;

pub use registration::bearing_on;

use super::cache::cached;
use super::survey::Survey;
use crate::lab::Lab;
use crate::runtime::World;
use crate::trace::{Problem, Severity, Span};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub problem: Problem,
    /// The id of the page that teaches it.
    pub page: Option<&'static str>,
    pub fix: Option<Fix>,
}

/// An edit that is sure to be what was meant.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub label: String,
    pub span: Span,
    pub text: String,
}

impl Finding {
    fn warning(span: Option<Span>, page: &'static str, message: String) -> Self {
        Self { problem: Problem::new(Severity::Warning, span, message), page: Some(page), fix: None }
    }

    fn fixed_by(self, fix: Option<Fix>) -> Self {
        Self { fix, ..self }
    }
}

impl Fix {
    /// Replaces a name that stands exactly once inside a span.
    fn rename(w: &World, within: Span, old: &str, new: &str) -> Option<Self> {
        let span = syntax::only_word(w, within, old)?;
        Some(Self { label: format!("Change to {new}"), span, text: new.to_owned() })
    }
}

const CHECKS: [fn(&mut World, &Survey) -> Vec<Finding>; 12] = [
    commands::unasked,
    commands::overtaken,
    context::hijacked,
    context::absent,
    context::further_up,
    notification::unannounced,
    notification::misnamed,
    registration::slips,
    precedence::outranked_triggers,
    precedence::outranked_setters,
    precedence::overwritten,
    snags::all,
];

/// What was reported, in the order met, and then the warnings.
pub fn findings(lab: &mut Lab) -> Rc<Vec<Finding>> {
    /// A check that finds more than this has made its point.
    const MOST_OF_A_KIND: usize = 50;
    let count = lab.problems().len();
    cached(lab, count, |lab| {
        let (survey, met) = (Survey::of(lab), lab.problems().to_vec());
        let mut all: Vec<_> = met.iter().map(|problem| reported::annotate(lab.world_mut(), &survey, problem)).collect();
        for check in CHECKS {
            let mut own = Vec::<Finding>::new();
            for finding in lab.look(|w| check(w, &survey)) {
                // The rows of a list share their template's line, and one warning does for them all.
                if own.len() < MOST_OF_A_KIND && !own.iter().any(|known| known.problem.span == finding.problem.span) {
                    own.push(finding);
                }
            }
            all.append(&mut own);
        }
        all
    })
}

/// Everything that has gone wrong, and a warning for each likely mistake that WPF would pass over in silence.
pub fn problems(lab: &mut Lab) -> Vec<Problem> {
    lab.contained(|lab| findings(lab).iter().map(|finding| finding.problem.clone()).collect())
}
