//! The X-ray: panels that explain any running program.
//!
//! What a panel says is plain data, worked out once for each state of the program by the modules here. Only [`panels`]
//! draws. Looking runs none of the program's code but the getters of source properties and `CanExecute`, and leaves no
//! trace.

mod cache;
mod console;
mod data;
mod diagnose;
mod episode;
mod flow;
mod follower;
mod panels;
mod selection;
mod shown;
mod slot;
mod snag;
mod subject;
mod survey;
mod triggers;
mod why;
mod wires;

pub use diagnose::problems;
pub use why::{verdict, why};

use crate::lab::Lab;
use crate::lesson::Panel;
use crate::runtime::ObjectId;
use crate::trace::Span;
use crate::view::{Stage, StageOptions, StageResponse};
use egui::{Ui, UiBuilder};
use panels::Wishes;
use selection::Selection;
use subject::Subject;

/// What the X-ray asks of the window round it.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// Show this place in the editor.
    Reveal(Span),
    /// Open the page with this id.
    OpenPage(&'static str),
    /// Start the program again, and replay this many entries of its history.
    Rewind(usize),
    /// Put this text in place of the source at the span.
    Replace(Span, String),
}

#[derive(Default)]
pub struct XRay {
    panel: Panel,
    selection: Selection,
    /// What was pointed at since the last frame.
    pointed: Option<Pointed>,
    why: panels::why::WhyPanel,
    bindings: panels::bindings::BindingsPanel,
    data: panels::data::DataPanel,
    trace: panels::trace::TracePanel,
    console: panels::console::ConsolePanel,
}

enum Pointed {
    Element(ObjectId),
    Caret { file: String, byte: usize },
}

/// The element and the line that the open panel is about. They mean something in one run only, so that run keeps them.
#[derive(Default)]
struct Focus {
    element: Option<ObjectId>,
    line: Option<Span>,
}

impl XRay {
    pub fn show(&mut self, panel: Panel) {
        self.panel = panel;
    }

    /// Selects `element.Property`, where the element is a C# expression.
    pub fn point_at(&mut self, target: &str) {
        self.selection = Selection::Written(target.to_owned());
    }

    /// Selects an element, and turns to Why.
    pub fn select(&mut self, element: ObjectId) {
        (self.pointed, self.panel) = (Some(Pointed::Element(element)), Panel::Why);
        self.why.close_picker();
    }

    /// Selects the element, attribute or setter at a byte of a file, if there is one.
    pub fn select_at(&mut self, file: &str, byte: usize) {
        self.pointed = Some(Pointed::Caret { file: file.to_owned(), byte });
    }

    /// The element to ring in the running program.
    pub fn selected(&self, lab: &Lab) -> Option<ObjectId> {
        wires::drawn_as(lab.world(), lab.world().state::<Focus>()?.element?)
    }

    /// The place to light in the editor, as of the last [`Self::ui`].
    pub fn lit_span(&self, lab: &Lab) -> Option<Span> {
        lab.world().state::<Focus>()?.line
    }

    /// The place to read first: with Problems open the first of them, and otherwise what gives the selection its value.
    pub fn first_span(&self, lab: &mut Lab) -> Option<Span> {
        lab.contained(|lab| {
            let problem =
                (self.panel == Panel::Problems).then(|| diagnose::findings(lab).first()?.problem.span).flatten();
            problem.or_else(|| self.selection.resolve(lab).ok().and_then(|subject| why::Why::of(lab, subject).span))
        })
    }

    pub fn ui(&mut self, ui: &mut Ui, lab: &mut Lab) -> Option<Request> {
        lab.contained(|lab| self.frame(ui, lab))
    }

    fn frame(&mut self, ui: &mut Ui, lab: &mut Lab) -> Option<Request> {
        let before = (self.selection.clone(), self.selected(lab), self.lit_span(lab));
        match self.pointed.take() {
            Some(Pointed::Element(element)) => self.selection.choose_element(lab, element),
            Some(Pointed::Caret { file, byte }) => self.selection.choose_at(lab, &file, byte),
            None => {}
        }
        let (findings, mut wishes, mut ringed) = (diagnose::findings(lab), Wishes::default(), None);
        let count = findings.iter().filter(|finding| !finding.problem.severity.is_limit()).count();
        panels::tabs::ui(ui, &mut self.panel, count);
        ui.add_space(-ui.spacing().item_spacing.y);
        // A program that did not start has nothing to inspect but the reason.
        match if lab.failure().is_some() && self.panel != Panel::Console { Panel::Problems } else { self.panel } {
            Panel::Why => {
                self.why.ui(ui, lab, &mut self.selection, &mut wishes);
                ringed = self.selection.settled(lab.world()).map(Subject::object);
            }
            Panel::Bindings => ringed = self.bindings.ui(ui, lab, &mut wishes),
            Panel::Data => self.data.ui(ui, lab, &mut wishes),
            Panel::Trace => self.trace.ui(ui, lab, &mut wishes),
            Panel::Problems => panels::problems::ui(ui, lab, &findings, &mut wishes),
            Panel::Console => self.console.ui(ui, lab),
        }
        if let Some(subject) = wishes.subject {
            self.selection.choose(lab, subject);
            self.panel = Panel::Why;
        }
        *lab.world_mut().state_mut() = Focus { element: ringed, line: wishes.lit };
        if before != (self.selection.clone(), self.selected(lab), self.lit_span(lab)) {
            ui.ctx().request_repaint();
        }
        wishes.request
    }

    /// Draws the running program as [`Stage::ui`] does, with its source objects beside it and wires between them.
    pub fn wired_stage(&self, ui: &mut Ui, stage: &mut Stage, lab: &mut Lab, options: StageOptions) -> StageResponse {
        if options.dimmed {
            return stage.ui(ui, lab, options);
        }
        let room = ui.available_rect_before_wrap();
        let (program, cards) = panels::wires::split(room);
        let response = stage.ui(&mut ui.new_child(UiBuilder::new().id_salt("wired").max_rect(program)), lab, options);
        lab.contained(|lab| {
            let selected = self.selected(lab).or_else(|| self.selection.resolve(lab).ok().map(Subject::object));
            panels::wires::ui(ui, stage, lab, selected, (program, cards));
        });
        ui.advance_cursor_after_rect(room);
        response
    }
}

#[cfg(test)]
mod tests;
