//! The pane in which the program runs, under its toolbar.

use super::{Workbench, extent_of, filling};
use crate::app::file_menu::file_menu;
use crate::app::focus::Pane;
use crate::app::twin::mirrored;
use crate::trace::{Problem, Severity, file_name};
use crate::view::StageOptions;
use crate::view::theme::{BODY, Palette};
use crate::view::widgets;
use egui::{Align, Frame, Id, Label, Layout, Margin, Panel, Ui, vec2};

impl Workbench {
    pub(super) fn stage_ui(&mut self, ui: &mut Ui) {
        let upcoming = self.running.upcoming();
        let bar = Frame::new().inner_margin(Margin { left: 18, right: 16, top: 10, bottom: 0 });
        bar.show(ui, |ui| self.toolbar(ui, upcoming.as_ref().map(|(words, _)| words.as_str())));
        self.twin_ui(ui);
        self.program_ui(ui, self.wires(ui, |on| *on));
    }

    pub(super) fn program_ui(&mut self, ui: &mut Ui, wants_wires: bool) {
        let failure = self.running.current().failure().cloned();
        if let Some(failure) = &failure {
            Frame::new().inner_margin(Margin::symmetric(16, 0)).show(ui, |ui| self.failure_card(ui, failure));
        }
        let dimmed = failure.is_some();
        let highlight = match self.running.upcoming() {
            Some((_, subject)) => subject,
            None => self.xray.selected(self.running.current()).filter(|_| !dimmed),
        };
        let options = StageOptions { dimmed, inspecting: self.inspecting && !dimmed, highlight };
        let is_wired = !dimmed && self.running.twin.is_none() && wants_wires;
        let twin = self.running.twin.as_mut().map(|twin| &mut twin.lab);
        Pane::Program.starts_here(ui);
        let draw = |lab: &mut _| {
            if is_wired {
                self.xray.wired_stage(ui, &mut self.stage, lab, options)
            } else {
                self.stage.ui(ui, lab, options)
            }
        };
        if let Some(picked) = mirrored(&mut self.running.shown, twin, draw).picked {
            self.xray.select(picked);
            self.inspecting = false;
            self.follows_xray = true;
        }
    }

    /// Whether wires are drawn. The choice outlives a page. A real window needs all the room, so there they start off.
    fn wires<R>(&self, ui: &Ui, access: impl FnOnce(&mut bool) -> R) -> R {
        ui.data_mut(|data| {
            access(data.get_temp_mut_or(Id::unique(("wires", self.is_own_program)), !self.is_own_program))
        })
    }

    fn toolbar(&mut self, ui: &mut Ui, demonstrating: Option<&str>) {
        let (p, is_running) = (Palette::of(ui), self.running.current().failure().is_none());
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 28.0), Layout::right_to_left(Align::Center), |ui| {
            if is_running {
                if widgets::button(ui, "Restart")
                    .on_hover_text("Start the program afresh, and forget what you did in it")
                    .clicked()
                {
                    self.restart();
                }
                if self.running.twin.is_none() {
                    let button = widgets::toggle(ui, "Wires", self.wires(ui, |on| *on));
                    let clicked =
                        button.on_hover_text("Show the data, and the bindings that join it to the window").clicked();
                    self.wires(ui, |on| *on ^= clicked);
                }
                self.inspecting ^= widgets::toggle(ui, "Inspect", self.inspecting)
                    .on_hover_text("Pick an element for the X-ray")
                    .clicked();
            }
            if self.running.twin.is_some() && widgets::button(ui, "Stop comparing").clicked() {
                self.running.twin = None;
            }
            if self.is_own_program {
                self.view_picker(ui);
            }
            let lab = self.running.current();
            let is_partial = lab.problems().iter().any(|problem| problem.severity == Severity::Unsupported);
            let (state, color, remark) = match (demonstrating, &self.interruption) {
                _ if !is_running && self.running.shown.failure().is_none() => {
                    ("Stopped", p.bad, "showing the last program that started")
                }
                _ if !is_running => ("Stopped", p.bad, &*self.caption),
                (Some(words), _) => ("Showing you", p.accent, words),
                (None, Some(reason)) => ("Could not show it", p.warn, &**reason),
                (None, None) if self.inspecting => ("Inspecting", p.accent, "click an element"),
                (None, None) if self.running.twin.is_some() => {
                    ("Comparing", p.text, "what you do in one happens in both")
                }
                (None, None) if lab.shows_sample_data() => ("Running on sample data", p.warn, "Problems says why"),
                (None, None) if is_partial => ("Running in part", p.warn, "Problems lists what is left out"),
                (None, None) => ("Running", p.text, &*self.caption),
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.label(widgets::text(state, 13.0, 600, color));
                if !remark.is_empty() {
                    ui.add(Label::new(widgets::text(remark, 13.0, 400, p.muted)).truncate());
                }
            });
        });
    }

    fn view_picker(&mut self, ui: &mut Ui) {
        let lab = self.running.current();
        let Some(shown) = lab.view().filter(|_| lab.views().len() > 1) else { return };
        let short = file_name::bare(shown, ".xaml");
        let button = widgets::button(ui, &format!("View: {short}")).on_hover_text("Show another view of this project");
        if let Some(name) = file_menu(&button, lab.views(), shown) {
            self.show_view(&name);
        }
    }

    fn failure_card(&mut self, ui: &mut Ui, failure: &Problem) {
        let (p, lab) = (Palette::of(ui), self.running.current());
        let (ink, fill) =
            if failure.severity == Severity::Unsupported { (p.warn, p.warn_soft) } else { (p.bad, p.bad_soft) };
        let place =
            failure.span.and_then(|span| Some((lab.world().sources.locate(span)?, extent_of(lab, &self.files, span)?)));
        widgets::card(ui, fill, fill.lerp_to_gamma(ink, 0.3), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.horizontal(|ui| {
                ui.label(widgets::text(failure.label(), BODY, 600, ink));
                if let Some((location, extent)) = place
                    && widgets::link(ui, &location.to_string()).clicked()
                {
                    self.editor.reveal(extent);
                }
            });
            let mut message = egui::text::LayoutJob::simple(
                failure.message.clone(),
                crate::view::theme::font(BODY, 400, false),
                p.text,
                0.0,
            );
            message.wrap.max_rows = 3;
            ui.add(Label::new(message).wrap().selectable(true));
        });
    }

    fn twin_ui(&mut self, ui: &mut Ui) {
        let Some(twin) = &mut self.running.twin else { return };
        let caption = |ui: &mut Ui, words: &str| {
            ui.add_space(8.0);
            ui.vertical_centered(|ui| {
                ui.add(Label::new(widgets::text(words, 13.0, 600, Palette::of(ui).text)).truncate())
            });
        };
        let half = Panel::left("twin").resizable(false).exact_size(ui.available_width() / 2.0).frame(Frame::NONE);
        half.show(ui, |ui| {
            filling(ui, "twin", |ui| {
                caption(ui, &twin.labels[0]);
                if let Some(failure) = twin.lab.failure() {
                    let words = widgets::text(
                        format!("{}: {}", failure.label(), failure.message),
                        BODY,
                        400,
                        Palette::of(ui).bad,
                    );
                    Frame::new().inner_margin(16).show(ui, |ui| ui.label(words));
                }
                mirrored(&mut twin.lab, Some(&mut self.running.shown), |lab| {
                    twin.stage.ui(ui, lab, StageOptions::default())
                });
            });
        });
        caption(ui, &format!("{} (the source below)", twin.labels[1]));
    }
}
