//! Draws a running program, and turns egui's input into the program's.
//!
//! Drawing reads what layout and the properties have stored, and runs none of the program's code. What the mouse and
//! the keyboard do goes through [`Lab::input`], as steps do.

mod access;
mod desktop;
mod inspect;
mod keyboard;
mod look;
mod pen;
mod pointer;
mod scene;
pub mod theme;
mod typeset;
pub mod widgets;

use crate::controls::{layout::text, window};
use crate::lab::Lab;
use crate::runtime::ObjectId;
use egui::scroll_area::ScrollSource;
use egui::{Id, Role, ScrollArea, Sense, Ui, WidgetInfo};
use scene::{Mood, Scene};
use std::time::Duration;

/// Over a program while a later edit of it is broken.
const VEIL_OPACITY: f32 = 0.55;
/// After a pause in drawing, as while the app is hidden, timers catch up by no more than this.
const MOST_CATCH_UP: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Default)]
pub struct StageOptions {
    /// The program is shown faded, and its clock and input are stopped.
    pub dimmed: bool,
    /// A click picks an element, and the program hears nothing of it.
    pub inspecting: bool,
    pub highlight: Option<ObjectId>,
}

#[derive(Default)]
pub struct StageResponse {
    pub picked: Option<ObjectId>,
}

/// Where a program's windows are shown and used.
#[derive(Default)]
pub struct Stage {
    desktop: desktop::Desktop,
    pointer: pointer::Pointer,
    keyboard: keyboard::Keyboard,
    /// The text boxes of the last frame, each with the id of its editor.
    fields: Vec<(ObjectId, Id)>,
    /// egui's time when the program's clock was last moved on.
    time: Option<f64>,
}

impl Stage {
    /// Draws the program's windows in the middle of `ui`, and lets the mouse and the keyboard use them.
    pub fn ui(&mut self, ui: &mut Ui, lab: &mut Lab, options: StageOptions) -> StageResponse {
        lab.contained(|lab| self.frame(ui, lab, options))
    }

    fn frame(&mut self, ui: &mut Ui, lab: &mut Lab, options: StageOptions) -> StageResponse {
        if !text::has_ruler(lab.world()) {
            *self = Self::default();
            text::set_ruler(lab.world_mut(), typeset::Fonts(ui.ctx().clone()));
            lab.advance(Duration::ZERO);
        }
        self.run_clock(ui, lab, options.dimmed);
        let (room, area) = (ui.available_size(), ScrollArea::both().id_salt("stage").auto_shrink(false));
        let source = ScrollSource::SCROLL_BAR | ScrollSource::MOUSE_WHEEL;
        let response = area.scroll_source(source).show(ui, |ui| self.show(ui, lab, room, options)).inner;
        if let Some(due) = lab.next_due().filter(|_| !options.dimmed) {
            ui.ctx().request_repaint_after(due);
        }
        response
    }

    /// Where an element was last drawn.
    #[cfg(test)]
    pub fn rect_of(&self, lab: &Lab, element: ObjectId) -> Option<egui::Rect> {
        self.desktop.rect_of(lab.world(), element)
    }

    /// Where an element was last seen. A text block that is stretched past its words ends where they do.
    pub fn extent_of(&self, lab: &Lab, element: ObjectId) -> Option<egui::Rect> {
        self.desktop.extent_of(lab.world(), element)
    }

    fn run_clock(&mut self, ui: &Ui, lab: &mut Lab, is_stopped: bool) {
        let now = ui.input(|input| input.time);
        let Some(before) = self.time.replace(now).filter(|_| !is_stopped) else { return };
        let passed = Duration::try_from_secs_f64(now - before).unwrap_or_default();
        lab.advance(lab.next_due().map_or(passed, |due| passed.min(due.saturating_add(MOST_CATCH_UP))));
    }

    fn show(&mut self, ui: &mut Ui, lab: &mut Lab, room: egui::Vec2, options: StageOptions) -> StageResponse {
        let (id, is_live) = (ui.scope_id().with("program"), !options.dimmed && !options.inspecting);
        self.keyboard.notice_focus(ui, lab, id, &self.fields);
        self.keyboard.is_held &= is_live && ui.memory(|memory| memory.is_above_modal_layer(ui.layer_id()));
        let buttons = self.keyboard.take_turn(ui, lab);
        // The program's layout decides the size of its text boxes.
        let spacing = ui.spacing_mut();
        (spacing.interact_size, spacing.extra_text_line_spacing) = (egui::Vec2::ZERO, 0.0);

        let (_, area) = ui.allocate_space(desktop::extent(lab.world(), room));
        let response = ui.interact(area, id, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Application, !options.dimmed, "Running program"));
        let mut scene = Scene::default();
        scene.is_described = ui.ctx().has_accesskit_node(id);
        scene.pointer = ui.input(|input| input.pointer.latest_pos());
        let rings_focus = self.keyboard.is_held && self.keyboard.was_used;
        let mood = Mood { is_live, rings_focus, ..Mood::default() };
        self.desktop.draw(ui, lab.world(), &mut scene, area, mood, options.highlight);
        if options.dimmed {
            ui.painter().rect_filled(area, 0, theme::Palette::of(ui).stage.gamma_multiply(VEIL_OPACITY));
        }
        if lab.failure().is_none() && window::open_windows(lab.world()).is_empty() {
            desktop::Desktop::draw_closed(ui, area);
        }

        let picked = options.inspecting.then(|| inspect::pick(ui, lab.world(), &scene, &self.desktop, &response));

        std::mem::take(&mut scene.inputs).into_iter().for_each(|input| lab.input(input));
        if let Some(is_inside) = self.pointer.update(ui, lab, &scene, buttons) {
            (self.keyboard.is_held, self.keyboard.was_used) = (is_inside, false);
        }
        self.fields = scene.fields;
        self.keyboard.follow(ui, lab.world(), id, &self.fields);
        StageResponse { picked: picked.flatten() }
    }
}

#[cfg(test)]
mod tests;
