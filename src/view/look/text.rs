use super::{Draw, Look};
use crate::controls::element::{MARGIN, WIDTH};
use crate::controls::font::{TEXT_ALIGNMENT, TEXT_BACKGROUND, TextAlignment};
use crate::controls::layout::{self, text::Paragraph};
use crate::controls::text_block::{TEXT_BLOCK, TEXT_PADDING};
use crate::media::{CornerRadius, Point, Rect, Size, Thickness};
use crate::runtime::{ObjectId, World};
use crate::view::scene::Touch;
use crate::view::typeset;
use egui::{Align, Galley, Role};

pub const LOOKS: &[Look] = &[Look { role: Some(Role::Label), ..Look::new(&TEXT_BLOCK, text_block) }];

/// Text does not scale exactly, so it is given a little more width than it was measured in.
const SLACK: f64 = 1.01;

pub fn alignment(w: &World, element: ObjectId) -> Align {
    match TEXT_ALIGNMENT.get(w, element) {
        TextAlignment::Left | TextAlignment::Justify => Align::Min,
        TextAlignment::Center => Align::Center,
        TextAlignment::Right => Align::Max,
    }
}

/// How much a text block fills from its top left corner, unless it is aligned otherwise or shows its edges.
pub fn filled_size(w: &World, element: ObjectId) -> Option<Size> {
    let is_bare = w.is(element, &TEXT_BLOCK)
        && alignment(w, element) == Align::Min
        && TEXT_BACKGROUND.object(w, element).is_none();
    let margin = is_bare.then(|| MARGIN.get::<Thickness>(w, element))?;
    let Size { width, height } = layout::desired(w, element);
    let asked =
        Size::new((width - margin.left - margin.right).max(0.0), (height - margin.top - margin.bottom).max(0.0));
    let has_width = WIDTH.get::<f64>(w, element).is_finite();
    Some(if has_width { asked.min(layout::text::block_size(w, element, asked)) } else { asked })
}

fn text_block(d: &mut Draw) {
    d.solid();
    if let Some(background) = d.brush(&TEXT_BACKGROUND) {
        d.pen.fill(d.rect, CornerRadius::default(), &background);
    }
    if !d.pen.shows(d.rect) {
        return;
    }
    let (paragraph, inside) = (Paragraph::of_block(d.w, d.element), d.rect.shrink(TEXT_PADDING.get(d.w, d.element)));
    let dress = |piece: &_, format: &mut _| typeset::dress(d.w, piece, format);
    let mut job = typeset::job(&paragraph, d.pen.scale(), inside.width * SLACK, dress);
    job.halign = alignment(d.w, d.element);
    job.justify = paragraph.wraps && TEXT_ALIGNMENT.get::<TextAlignment>(d.w, d.element) == TextAlignment::Justify;
    let origin = Point::new(inside.x + inside.width * f64::from(job.halign.to_factor()), inside.y);
    let galley = d.pen.painter.layout_job(job);
    if paragraph.pieces.iter().any(|piece| piece.element != d.element) {
        touch_inlines(d, &paragraph, &galley, origin);
    }
    d.pen.galley(origin, galley);
}

/// Lets the pointer find each inline, as a hyperlink or a run's tooltip needs.
fn touch_inlines(d: &mut Draw, paragraph: &Paragraph, galley: &Galley, origin: Point) {
    let mut owners = paragraph.pieces.iter().flat_map(|piece| piece.text.chars().map(|_| piece.element));
    let (block, scale) = (d.element, d.pen.scale());
    for row in &galley.rows {
        let glyphs: Vec<_> = row.glyphs.iter().zip(owners.by_ref()).collect();
        for run in glyphs.chunk_by(|a, b| a.1 == b.1) {
            let (Some(&(first, inline)), Some((last, _))) = (run.first(), run.last()) else { continue };
            let [x, y, width, height] = [row.pos.x + first.pos.x, row.pos.y, last.max_x() - first.pos.x, row.size.y]
                .map(|at| f64::from(at) / scale);
            d.element = inline;
            d.touch(Rect::new(origin.x + x, origin.y + y, width, height), Touch::Solid);
        }
        if row.ends_with_newline {
            owners.next();
        }
    }
    d.element = block;
}
