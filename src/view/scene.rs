//! Draws a tree of elements, and notes where each can be hit.

use super::access;
use super::look::{self, Look};
use super::pen::{self, Pen};
use crate::controls::element::{CLIP_TO_BOUNDS, EFFECT, IS_ENABLED, IS_HIT_TEST_VISIBLE, IS_VISIBLE, OPACITY};
use crate::controls::input::Input;
use crate::controls::panels::{Z_INDEX, border, dock::CANVAS};
use crate::controls::{control, layout};
use crate::media::{self, Point, Rect};
use crate::runtime::{ObjectId, World};
use kurbo::Affine;
use std::rc::Rc;

/// How much of a disabled control shows.
const DISABLED_OPACITY: f32 = 0.45;
const FAR: f64 = 300.0;

/// Turns a drag into an input. It is given where the drag began and where it is now, in the element's coordinates.
pub type Grip = Rc<dyn Fn(&World, Point, Point) -> Option<Input>>;

#[derive(Clone)]
pub enum Touch {
    /// The pointer passes through, as it does through a panel with no background. It can still be inspected.
    Clear,
    Solid,
    Grip(Grip),
    /// It is dragged, and the program hears nothing of the press. A scroll bar is so.
    Chrome(Grip),
}

/// A part of an element that the pointer can be over.
#[derive(Clone)]
pub struct Hit {
    pub element: ObjectId,
    pub touch: Touch,
    area: Rect,
    affine: Affine,
    clip: egui::Rect,
}

impl Hit {
    pub fn local(&self, at: egui::Pos2) -> Point {
        media::moved(self.affine.inverse(), Point::new(at.x.into(), at.y.into()))
    }

    fn contains(&self, at: egui::Pos2) -> bool {
        self.clip.contains(at) && self.area.contains(self.local(at))
    }
}

/// What one frame's drawing leaves behind.
#[derive(Default)]
pub struct Scene {
    /// Lowest first.
    hits: Vec<Hit>,
    /// What egui's own widgets ask of the program.
    pub inputs: Vec<Input>,
    /// The text boxes that were drawn, each with the id of its editor.
    pub fields: Vec<(ObjectId, egui::Id)>,
    /// A screen reader is listening.
    pub is_described: bool,
    pub pointer: Option<egui::Pos2>,
}

impl Scene {
    /// Topmost first.
    pub fn hits_at(&self, at: egui::Pos2) -> impl Iterator<Item = &Hit> {
        self.hits.iter().rev().filter(move |hit| hit.contains(at))
    }

    /// What the pointer touches.
    pub fn top_hit(&self, at: egui::Pos2) -> Option<&Hit> {
        self.hits_at(at).find(|hit| !matches!(hit.touch, Touch::Clear))
    }
}

/// What an element takes from those round it.
#[derive(Clone, Copy, Default)]
pub struct Mood {
    /// The pointer and the keyboard reach it.
    pub is_live: bool,
    /// The keyboard was used last, so what has focus is ringed.
    pub rings_focus: bool,
    pub is_faded: bool,
    /// Its text is already the name of a control round it.
    pub is_named: bool,
}

/// One element being drawn.
pub struct Draw<'a> {
    pub w: &'a World,
    pub ui: &'a mut egui::Ui,
    pub scene: &'a mut Scene,
    pub pen: Pen,
    pub mood: Mood,
    pub element: ObjectId,
    /// Its own box, which starts at zero.
    pub rect: Rect,
}

impl Draw<'_> {
    pub fn id(&self) -> egui::Id {
        self.ui.scope_id().with(self.element)
    }

    /// The part of a box that shows on screen.
    pub fn visible(&self, area: Rect) -> egui::Rect {
        pen::on_screen(self.pen.affine, area).intersect(self.pen.painter.clip_rect())
    }

    pub fn touch(&mut self, area: Rect, touch: Touch) {
        let touch = if self.mood.is_live { touch } else { Touch::Clear };
        let (affine, clip) = (self.pen.affine, self.pen.painter.clip_rect());
        self.scene.hits.push(Hit { element: self.element, touch, area, affine, clip });
    }

    /// Has the whole box stop the pointer.
    pub fn solid(&mut self) {
        self.touch(self.rect, Touch::Solid);
    }

    /// Another element's box in this one's coordinates.
    pub fn box_of(&self, other: ObjectId) -> Rect {
        layout::bounds_in(self.w, other, self.element)
    }

    pub fn children(&mut self) {
        self.children_with(&self.pen.clone());
    }

    /// Draws the children, cut off outside a box.
    pub fn children_within(&mut self, area: Rect) {
        let mut pen = self.pen.clone();
        pen.clip(area);
        self.children_with(&pen);
    }

    fn children_with(&mut self, pen: &Pen) {
        let mut children = layout::children(self.w, self.element);
        children.sort_by_key(|&child| Z_INDEX.get::<i32>(self.w, child));
        for child in children {
            stacker::maybe_grow(128 << 10, 2 << 20, || draw(self.w, self.ui, self.scene, pen, self.mood, child));
        }
    }
}

/// Draws an element and all that is in it. `outer` is in the coordinates of its parent.
pub fn draw(w: &World, ui: &mut egui::Ui, scene: &mut Scene, outer: &Pen, mut mood: Mood, element: ObjectId) {
    let (rect, mut pen) = (Rect::from(layout::size(w, element)), outer.transformed(layout::to_parent(w, element)));
    if !IS_VISIBLE.is_on(w, element) || !pen.affine.is_finite() || !(1e-3..1e3).contains(&pen.scale()) {
        return;
    }
    if let Some(clip) = layout::clip(w, element) {
        pen.painter.shrink_clip_rect(pen::on_screen(outer.affine, clip));
    }
    if CLIP_TO_BOUNDS.is_on(w, element) {
        pen.clip(rect);
    }
    // Children may stand outside an element, so one is passed over only when it is far from sight.
    if !pen.shows(rect.shrink(media::Thickness::uniform(-FAR))) && !w.is(element, &CANVAS) {
        return;
    }
    let look = Look::of(w, element);
    pen.painter.multiply_opacity(OPACITY.get::<f64>(w, element) as f32);
    mood.is_live &= IS_HIT_TEST_VISIBLE.is_on(w, element);
    let fades = look.is_some_and(|look| look.fades) && !control::has_template(w, element);
    if fades && !mood.is_faded && !IS_ENABLED.is_on(w, element) {
        mood.is_faded = true;
        pen.painter.multiply_opacity(DISABLED_OPACITY);
    }
    if let Some(shadow) = media::shadow_of(w, &EFFECT.value(w, element)).filter(|_| look::is_filled(w, element)) {
        pen.shadow(rect, border::CORNER_RADIUS.get(w, element), &shadow);
    }
    let d = &mut Draw { w, ui, scene, pen, mood, element, rect };
    d.touch(rect, Touch::Clear);
    if let Some(look) = look.filter(|_| d.scene.is_described) {
        access::describe(d, look);
    }
    look::draw(d, look);
}
