//! The window's size, its zoom, and where its panes are split.

use egui::containers::panel::PanelState;
use egui::{Context, EventFilter, Frame, Key, Panel, Rangef, Ui, Vec2, vec2};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const SMALLEST_WINDOW: Vec2 = vec2(1024.0, 640.0);
const FIRST_WINDOW: Vec2 = vec2(1440.0, 900.0);
/// Zooming in stops where the panes would have less than this between them.
const LEAST_ROOM: Vec2 = vec2(850.0, 530.0);
/// A window this large is on a 4K screen that the system does not scale.
const UNSCALED_4K: Vec2 = vec2(3200.0, 1800.0);
/// Zoom, in percent.
const ZOOM_STEP: u16 = 10;
const LEAST_ZOOM: u16 = 50;
const MOST_ZOOM: u16 = 400;
/// Room for the line numbers and the longest lines of a page.
const SOURCE_WIDTH: f32 = 522.0;
/// How far an arrow key moves a split.
const SPLIT_STEP: f32 = 24.0;

#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(default)]
pub struct Layout {
    /// The window's size when it last was neither maximized nor full screen.
    window: Option<(u16, u16)>,
    pub maximized: bool,
    /// In percent, if the learner has chosen one.
    pub zoom: Option<u16>,
    /// How the system last scaled the window, in percent, and whether it was dark. The next start prepares for the same.
    pub scale: Option<u16>,
    pub was_dark: bool,
    pub hides_contents: bool,
    pub scrolls_long_lines: bool,
    /// The thousandths of the room that a pane has, if the learner has moved its edge.
    splits: BTreeMap<Split, u16>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Zoom {
    In,
    Out,
    Reset,
}

/// An edge between panes that can be moved.
#[derive(Serialize, Deserialize, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Split {
    Stage,
    /// Real windows are larger than those of lessons, and get a taller stage.
    OwnStage,
    XRay,
}

/// The window's size in the system's points, whatever the zoom.
fn unzoomed_size(ctx: &Context) -> Vec2 {
    (ctx.content_rect().size() * ctx.zoom_factor()).round()
}

impl Layout {
    pub fn window_size(&self) -> Vec2 {
        self.window.map_or(FIRST_WINDOW, |(width, height)| vec2(width.into(), height.into()).max(SMALLEST_WINDOW))
    }

    /// Takes note of the window's size, and gives it the zoom that fits.
    pub fn follow_window(&mut self, ctx: &Context) {
        let (maximized, fullscreen) = ctx.input(|input| (input.viewport().maximized, input.viewport().fullscreen));
        let size = unzoomed_size(ctx);
        self.scale =
            ctx.native_pixels_per_point().map(|scale| (scale * 100.0).round() as u16).filter(|&scale| scale != 100);
        self.was_dark = ctx.theme() == egui::Theme::Dark;
        if fullscreen != Some(true) {
            self.maximized = maximized == Some(true);
            if !self.maximized {
                self.window = Some((size.x as u16, size.y as u16));
            }
        }
        ctx.set_zoom_factor(f32::from(self.zoom_at(size)) / 100.0);
    }

    fn zoom_at(&self, size: Vec2) -> u16 {
        let usual = if (size - UNSCALED_4K).min_elem() >= 0.0 { 200 } else { 100 };
        self.zoom.unwrap_or(usual).clamp(LEAST_ZOOM, most_zoom(size))
    }

    pub fn change_zoom(&mut self, ctx: &Context, change: Zoom) {
        let size = unzoomed_size(ctx);
        self.zoom = match change {
            Zoom::In => Some((self.zoom_at(size) + ZOOM_STEP).min(most_zoom(size))),
            Zoom::Out => Some((self.zoom_at(size) - ZOOM_STEP).max(LEAST_ZOOM)),
            Zoom::Reset => None,
        };
    }

    pub fn reset_splits(&mut self) {
        self.splits.clear();
    }

    /// Shows the pane that a split cuts off from `ui`. It keeps its share of the room when the window is resized.
    pub fn pane<R>(&mut self, ui: &mut Ui, split: Split, frame: Frame, contents: impl FnOnce(&mut Ui) -> R) -> R {
        let (panel, axis) = if split == Split::XRay { (Panel::right(split), 0) } else { (Panel::top(split), 1) };
        let room = ui.available_size()[axis].max(1.0);
        let (usual, least, left_over) = match split {
            Split::Stage => ((room * 0.42).max(270.0), 120.0, 140.0),
            Split::OwnStage => ((room * 0.56).max(270.0), 120.0, 140.0),
            Split::XRay => ((room * 0.45).min(room - SOURCE_WIDTH).clamp(340.0, 560.0), 280.0, 240.0),
        };
        let range = Rangef::new(least, (room - left_over).max(least));
        let size =
            range.clamp(self.splits.get(&split).map_or(usual, |share| room * f32::from(*share) / 1000.0)).round();

        // egui would hold the pane at its last size in points.
        let id = ui.scope_id().with(split);
        ui.data_mut(|data| data.remove::<PanelState>(id));
        let panel = panel.resizable(true).frame(frame).size_range(range);
        let shown = panel.default_size(size + arrow_steps(ui, id.with("__resize")) * SPLIT_STEP).show(ui, contents);
        let moved_to = shown.response.rect.size()[axis];
        if (moved_to - size).abs() > 1.5 {
            self.splits.insert(split, (1000.0 * moved_to / room).round() as u16);
        }
        shown.inner
    }
}

fn most_zoom(size: Vec2) -> u16 {
    let fitting = (100.0 * (size / LEAST_ROOM).min_elem()) as u16;
    (fitting - fitting % ZOOM_STEP).clamp(100, MOST_ZOOM)
}

/// How many steps the arrow keys have grown a pane by, while its edge has the focus.
fn arrow_steps(ui: &Ui, edge: egui::Id) -> f32 {
    if !ui.memory(|memory| memory.has_focus(edge)) {
        return 0.0;
    }
    let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(edge, arrows));
    let presses =
        |keys: [Key; 2]| ui.input(|input| keys.map(|key| input.num_presses(key)).iter().sum::<usize>()) as f32;
    presses([Key::ArrowDown, Key::ArrowLeft]) - presses([Key::ArrowUp, Key::ArrowRight])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_zoom_suits_the_window() {
        let (usual, large) = (Layout::default(), Layout { zoom: Some(400), ..Layout::default() });
        let sizes = [SMALLEST_WINDOW, vec2(1920.0, 1080.0), vec2(3840.0, 2160.0)];
        assert_eq!(sizes.map(|size| usual.zoom_at(size)), [100, 100, 200]);
        assert_eq!(sizes.map(|size| large.zoom_at(size)), [120, 200, 400]);
    }
}
