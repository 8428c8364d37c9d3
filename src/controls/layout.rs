//! WPF's two-pass layout, with no display: a parent measures its children, and then arranges them.
//!
//! A change marks an element and its ancestors dirty, and a pass visits only those. A class says how it lays its
//! children out with a [`Layout`] note. Margins, alignment and limits on size are the same for every class.

mod axis;
mod control;
mod element;
mod floating;
mod members;
mod pass;
pub mod text;
mod window;

pub use axis::Axis;
pub use control::{content_box, frame_of, host_padding};
pub use element::{alignment, arrange, measure};
pub use floating::placeholder_in;
pub use pass::{invalidate, update};
pub use window::fits_content;

use super::element::{LAYOUT_TRANSFORM, RENDER_TRANSFORM, RENDER_TRANSFORM_ORIGIN};
use super::tree;
use crate::media::{self, Point, Rect, Size};
use crate::runtime::{ObjectId, Outcome, World, library};
use kurbo::Affine;

library! {
    use control;
    use floating;
    use members;
    use text;
}

/// A class's `MeasureOverride` and `ArrangeOverride`.
#[derive(Clone, Copy)]
pub struct Layout {
    pub measure: fn(&mut World, ObjectId, Size) -> Outcome<Size>,
    pub arrange: fn(&mut World, ObjectId, Size) -> Outcome<Size>,
}

impl Layout {
    /// Every child gets the whole box.
    pub const OVERLAP: Self = Self {
        measure: |w, element, available| {
            let children = children(w, element);
            children.into_iter().try_fold(Size::ZERO, |most, child| Ok(most.max(measure(w, child, available)?)))
        },
        arrange: |w, element, size| arrange_all(w, element, size.into()).map(|()| size),
    };

    fn of(w: &World, element: ObjectId) -> Self {
        w.types.note(w.class_of(element)).copied().unwrap_or(Self::OVERLAP)
    }
}

/// What layout remembers of an element.
#[derive(Clone, Copy, Default)]
struct Slot {
    is_measured: bool,
    is_arranged: bool,
    /// What it was last measured in, if it ever was.
    available: Option<Size>,
    /// With its margin, and no more than was available.
    desired: Size,
    /// Without its margin, and however little was available.
    needed: Size,
    /// The box that its parent gave it.
    given: Rect,
    offset: Point,
    size: Size,
    /// Where it is cut off for want of room, in its parent's coordinates.
    clip: Option<Rect>,
}

fn slot(w: &World, element: ObjectId) -> Slot {
    w.part(element).copied().unwrap_or_default()
}

/// An element's visual children, copied since laying one out may change them.
pub fn children(w: &World, element: ObjectId) -> Vec<ObjectId> {
    tree::children(w, element).to_vec()
}

/// Gives each child the same box.
pub fn arrange_all(w: &mut World, element: ObjectId, within: Rect) -> Outcome {
    children(w, element).into_iter().try_for_each(|child| arrange(w, child, within))
}

/// `DesiredSize`.
pub fn desired(w: &World, element: ObjectId) -> Size {
    slot(w, element).desired
}

/// `RenderSize`.
pub fn size(w: &World, element: ObjectId) -> Size {
    slot(w, element).size
}

/// Where an element is cut off for want of room, in its parent's coordinates.
pub fn clip(w: &World, element: ObjectId) -> Option<Rect> {
    slot(w, element).clip
}

/// A note on a class that scales its child, as a `Viewbox` does.
pub struct ChildTransform(pub fn(&World, ObjectId) -> Affine);

/// From an element's own coordinates to its parent's.
pub fn to_parent(w: &World, element: ObjectId) -> Affine {
    let Slot { offset, size, .. } = slot(w, element);
    let mut affine = Affine::translate((offset.x, offset.y));
    if let Some(render) = RENDER_TRANSFORM.object(w, element) {
        let origin: Point = RENDER_TRANSFORM_ORIGIN.get(w, element);
        let origin = kurbo::Vec2::new(origin.x * size.width, origin.y * size.height);
        affine *= Affine::translate(origin) * media::affine_of(w, &render.into()) * Affine::translate(-origin);
    }
    if let Some(turn) = layout_transform(w, element) {
        affine *= turn.then_translate(-turn.transform_rect_bbox(Rect::from(size).into()).origin().to_vec2());
    }
    let scaled = tree::parent(w, element)
        .and_then(|parent| w.types.note(w.class_of(parent)).map(|ChildTransform(transform)| transform(w, parent)));
    scaled.map_or(affine, |scaled| scaled * affine)
}

fn layout_transform(w: &World, element: ObjectId) -> Option<Affine> {
    Some(media::affine_of(w, &LAYOUT_TRANSFORM.object(w, element)?.into())).filter(|affine| *affine != Affine::IDENTITY)
}

/// An element, and then each of its visual ancestors.
pub fn lineage(w: &World, element: ObjectId) -> impl Iterator<Item = ObjectId> {
    std::iter::successors(Some(element), |&child| tree::parent(w, child))
}

/// From an element's own coordinates to those of its root.
pub fn to_root(w: &World, element: ObjectId) -> Affine {
    lineage(w, element).fold(Affine::IDENTITY, |inner, next| to_parent(w, next) * inner)
}

/// From one element's coordinates to another's.
pub fn between(w: &World, from: ObjectId, to: ObjectId) -> Affine {
    let up = lineage(w, from)
        .take_while(|&next| next != to)
        .fold(Affine::IDENTITY, |inner, next| to_parent(w, next) * inner);
    if lineage(w, from).any(|above| above == to) { up } else { to_root(w, to).inverse() * up }
}

/// An element's box in another's coordinates.
pub fn bounds_in(w: &World, element: ObjectId, other: ObjectId) -> Rect {
    between(w, element, other).transform_rect_bbox(Rect::from(size(w, element)).into()).into()
}

/// An element's box in its root.
pub fn bounds(w: &World, element: ObjectId) -> Rect {
    to_root(w, element).transform_rect_bbox(Rect::from(size(w, element)).into()).into()
}
