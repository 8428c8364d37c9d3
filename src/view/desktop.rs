//! Places a program's windows on the stage, side by side, with its dialogs and what floats above them.

mod floats;
mod frame;

use super::pen::{self, Pen};
use super::scene::{Mood, Scene};
use super::theme::{self, Palette};
use crate::controls::element::{IS_VISIBLE, UI_ELEMENT};
use crate::controls::floating::{self, Floating, Placement};
use crate::controls::{layout, tree, window};
use crate::media::Size;
use crate::runtime::{ObjectId, World};
use egui::{Align2, Pos2, Ui, Vec2};
use kurbo::Affine;
use rustc_hash::FxHashMap;

/// Round the windows and between them, in points.
const MARGIN: f32 = 14.0;
const GAP: f64 = 20.0;
/// WPF's 12-pixel text is small beside the app's, so a program is enlarged if there is room. It shrinks only so far,
/// and then scrolls.
const ZOOM: std::ops::RangeInclusive<f32> = 0.7..=1.25;
const ZOOM_STEP: f32 = 0.05;
/// Over the windows that a dialog keeps input from.
const VEIL_OPACITY: f32 = 0.5;
/// The most that a window is drawn at, whatever size it asks for.
const LARGEST: Size = Size::new(20_000.0, 20_000.0);

#[derive(Default)]
pub struct Desktop {
    /// For each root that was last drawn, the way from its coordinates to the screen's.
    roots: FxHashMap<ObjectId, Affine>,
    /// Where the pointer was when each root that follows it opened.
    pinned: FxHashMap<ObjectId, Pos2>,
}

/// The windows in rows, each drawn over the one before. A modal window begins a new row.
fn layers(w: &World) -> Vec<Vec<(ObjectId, Size)>> {
    // One that has no size was stopped before it was laid out, and would be a heap of buttons.
    let is_shown = |&window: &ObjectId| IS_VISIBLE.is_on(w, window) && layout::size(w, window) != Size::ZERO;
    let shown = window::open_windows(w).into_iter().filter(is_shown);
    let sized: Vec<_> =
        shown.map(|window| (window, layout::size(w, window).min(LARGEST).grow(frame::sides(w, window)))).collect();
    sized.chunk_by(|_, &(next, _)| !window::dialog::is_modal(w, next)).map(<[_]>::to_vec).collect()
}

fn largest(layers: &[Vec<(ObjectId, Size)>]) -> Vec2 {
    layers.iter().map(|row| row_size(row)).fold(Vec2::splat(1.0), Vec2::max)
}

/// The size of all the windows in a row.
fn row_size(windows: &[(ObjectId, Size)]) -> Vec2 {
    let width = windows.iter().map(|(_, size)| size.width + GAP).sum::<f64>() - GAP;
    Vec2::new(width.max(1.0) as f32, windows.iter().map(|(_, size)| size.height).fold(1.0, f64::max) as f32)
}

fn zoom(row: Vec2, room: Vec2) -> f32 {
    let fit = ((room - Vec2::splat(2.0 * MARGIN)) / row).min_elem();
    ((fit / ZOOM_STEP + 1e-3).floor() * ZOOM_STEP).min(*ZOOM.end()).max(*ZOOM.start())
}

/// The size of the stage: all the room there is, and more if the windows need it.
pub fn extent(w: &World, room: Vec2) -> Vec2 {
    let row = largest(&layers(w));
    room.max(row * zoom(row, room) + Vec2::splat(2.0 * MARGIN - 0.5))
}

impl Desktop {
    /// The element that is `ringed` gets its ring with its own window or popup, so that what covers it covers the ring.
    pub fn draw(
        &mut self,
        ui: &mut Ui,
        w: &World,
        scene: &mut Scene,
        area: egui::Rect,
        mood: Mood,
        mut ringed: Option<ObjectId>,
    ) {
        let mut ring = |desktop: &Self, ui: &Ui| {
            if let Some(rect) = ringed.and_then(|element| desktop.rect_of(w, element)) {
                super::inspect::highlight(ui, rect);
                ringed = None;
            }
        };
        let layers = layers(w);
        let zoom = zoom(largest(&layers), area.size());
        self.roots.clear();
        let mut open = floating::all(w);
        self.pinned.retain(|root, _| open.iter().any(|floating| floating.root == *root));
        for (index, windows) in layers.iter().enumerate() {
            let (row, is_front) = (row_size(windows), index + 1 == layers.len());
            let mood = Mood { is_live: mood.is_live && is_front, ..mood };
            let mut left = area.center().x - row.x * zoom / 2.0;
            for &(window, size) in windows {
                let corner = Pos2::new(left, area.center().y - row.y * zoom / 2.0).round();
                let affine = Affine::scale(zoom.into()).then_translate(pen::point(corner).to_vec2());
                let pen = Pen { painter: ui.painter().clone(), affine };
                self.roots.insert(window, frame::draw(ui, w, scene, pen, mood, window, size));
                ring(self, ui);
                left += (size.width + GAP) as f32 * zoom;
            }
            let is_drawn = |open: &Floating| tree::ancestors(w, open.anchor).any(|it| self.roots.contains_key(&it));
            let mut above: Vec<_> = open.extract_if(.., |open| is_drawn(open)).collect();
            // An adorner is a part of its window, so it lies under the popups, unless it is in one.
            above.sort_by_key(|open| {
                !(open.placement == Placement::Adorner && self.roots.contains_key(&tree::root(w, open.anchor)))
            });
            for floating in above {
                self.draw_float(ui, w, scene, mood, floating, zoom.into());
                ring(self, ui);
            }
            if !is_front {
                ui.painter().rect_filled(area, 0, Palette::of(ui).stage.gamma_multiply(VEIL_OPACITY));
            }
        }
    }

    /// Says that no window is left.
    pub fn draw_closed(ui: &Ui, area: egui::Rect) {
        let (font, color) = (theme::font(theme::BODY, 400, false), Palette::of(ui).muted);
        ui.painter().text(
            area.center(),
            Align2::CENTER_CENTER,
            "The window is closed. Restart to open it again.",
            font,
            color,
        );
    }

    /// The way from an element's coordinates to the screen's.
    fn affine_of(&self, w: &World, element: ObjectId) -> Option<Affine> {
        Some(*self.roots.get(&tree::root(w, element))? * layout::to_root(w, element))
    }

    /// Where an element is on screen, less what its window cuts off. An inline is where its text block is.
    pub fn rect_of(&self, w: &World, element: ObjectId) -> Option<egui::Rect> {
        let element = tree::ancestors(w, element).find(|&above| w.is(above, &UI_ELEMENT))?;
        let affine = self.affine_of(w, element).filter(|_| IS_VISIBLE.is_on(w, element))?;
        let (whole, root) = (pen::on_screen(affine, layout::size(w, element).into()), tree::root(w, element));
        let window = pen::on_screen(*self.roots.get(&root)?, layout::size(w, root).into());
        Some(if whole.intersects(window) { whole.intersect(window) } else { whole })
    }

    pub fn extent_of(&self, w: &World, element: ObjectId) -> Option<egui::Rect> {
        let rect = self.rect_of(w, element)?;
        let Some(size) = super::look::filled_size(w, element) else { return Some(rect) };
        let filled = pen::on_screen(self.affine_of(w, element)?, size.into());
        Some(if filled.intersects(rect) { filled.intersect(rect) } else { rect })
    }

    pub fn is_adorner(&self, w: &World, element: ObjectId) -> bool {
        let root = tree::root(w, element);
        floating::all(w).iter().any(|open| open.root == root && open.placement == Placement::Adorner)
    }
}
