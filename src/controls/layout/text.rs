//! The size of text. With no display it is an estimate, and the view brings real fonts.

use super::{Layout, frame_of, invalidate};
use crate::controls::element::NAME;
use crate::controls::font::*;
use crate::controls::text_block::{self, TEXT_BLOCK, TEXT_PADDING, TEXT_TRIMMING, TEXT_WRAPPING};
use crate::controls::widgets::text_box::{self, MAX_LINES, MIN_LINES, PASSWORD_BOX, TEXT_BOX};
use crate::controls::{control, floating, tree, window};
use crate::media::{self, FontStyle, FontWeight, Size};
use crate::property::{self, Rank};
use crate::runtime::{Declare, ObjectId, World, library};
use std::rc::Rc;

library! {
    extend TEXT_BLOCK => text_block;
    extend TEXT_BOX => field;
    extend PASSWORD_BOX => field;
}

/// The height of a line of Segoe UI, WPF's usual font, as a multiple of its size.
const LINE_SPACING: f64 = 1.33;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f64,
    pub weight: u16,
    pub is_slanted: bool,
    pub is_monospaced: bool,
    pub line_height: f64,
}

impl Font {
    pub fn of(w: &World, element: ObjectId) -> Self {
        let is_monospaced = || {
            let family = media::family_of(w, &FONT_FAMILY.value(w, element)).to_lowercase();
            ["consol", "courier", "mono", "cascadia"].iter().any(|mark| family.contains(mark))
        };
        Self {
            size: FONT_SIZE.get(w, element),
            weight: FONT_WEIGHT.get::<FontWeight>(w, element).0,
            is_slanted: FONT_STYLE.get::<FontStyle>(w, element).is_slanted,
            is_monospaced: property::rank(w, FONT_FAMILY.of(element)) != Rank::Default && is_monospaced(),
            line_height: line_height(w, element),
        }
    }
}

pub fn line_height(w: &World, element: ObjectId) -> f64 {
    let set: f64 = LINE_HEIGHT.get(w, element);
    if set.is_finite() { set.max(0.0) } else { FONT_SIZE.get::<f64>(w, element) * LINE_SPACING }
}

/// Text in one font, with the element that it takes its looks from.
pub struct Piece {
    pub element: ObjectId,
    pub text: Rc<str>,
    pub font: Font,
}

pub struct Paragraph {
    /// There is always one, so that empty text is a line high.
    pub pieces: Vec<Piece>,
    pub wraps: bool,
    pub trims: bool,
}

impl Paragraph {
    pub fn of_block(w: &World, block: ObjectId) -> Self {
        let runs = Some(text_block::runs(w, block)).filter(|runs| !runs.is_empty());
        Self::new(w, block, runs.unwrap_or_else(|| vec![(block, Rc::default())]))
    }

    /// What a text box or a password box shows when it holds `text`.
    pub fn of_field(w: &World, field: ObjectId, text: &str) -> Self {
        let shown = if w.is(field, &PASSWORD_BOX) { "•".repeat(text.chars().count()).into() } else { text.into() };
        Self::new(w, field, vec![(field, shown)])
    }

    fn new(w: &World, owner: ObjectId, runs: Vec<(ObjectId, Rc<str>)>) -> Self {
        Self {
            pieces: runs
                .into_iter()
                .map(|(element, text)| Piece { element, text, font: Font::of(w, element) })
                .collect(),
            wraps: TEXT_WRAPPING.get::<TextWrapping>(w, owner) != TextWrapping::NoWrap,
            trims: TEXT_TRIMMING.get::<TextTrimming>(w, owner) != TextTrimming::None,
        }
    }
}

/// Measures text.
pub trait Ruler {
    /// The size of a paragraph that is wrapped, if it wraps, at `width`.
    fn measure(&self, paragraph: &Paragraph, width: f64) -> Size;
}

/// Takes every character to be half as wide as its font is large.
struct Estimate;

impl Ruler for Estimate {
    fn measure(&self, paragraph: &Paragraph, width: f64) -> Size {
        let (mut widest, mut line, mut lines) = (0.0_f64, 0.0, 1.0);
        for Piece { text, font, .. } in &paragraph.pieces {
            for word in text.split_inclusive([' ', '\n']) {
                let length = |text: &str| text.chars().count() as f64 * font.size / 2.0;
                if paragraph.wraps && line > 0.0 && line + length(word.trim_end()) > width {
                    (line, lines) = (0.0, lines + 1.0);
                }
                widest = widest.max(line + length(word.trim_end()));
                line += length(word);
                if word.ends_with('\n') {
                    (line, lines) = (0.0, lines + 1.0);
                }
            }
        }
        Size::new(widest, lines * paragraph.pieces.iter().map(|piece| piece.font.line_height).fold(0.0, f64::max))
    }
}

struct Installed(Box<dyn Ruler>);

pub fn has_ruler(w: &World) -> bool {
    w.state::<Option<Installed>>().is_some_and(Option::is_some)
}

/// Measures text with `ruler` from now on, and has all that is shown measured again.
pub fn set_ruler(w: &mut World, ruler: impl Ruler + 'static) {
    *w.state_mut() = Some(Installed(Box::new(ruler)));
    let floating = floating::all(w).into_iter().map(|open| open.root);
    for root in window::open_windows(w).into_iter().chain(floating) {
        super::window::forget_size(w, root);
        tree::descendants(w, root, |_| true).into_iter().for_each(|element| invalidate(w, element));
    }
}

fn measure(w: &World, paragraph: &Paragraph, width: f64) -> Size {
    let installed = w.state::<Option<Installed>>().and_then(Option::as_ref);
    installed.map_or(&Estimate as &dyn Ruler, |installed| &*installed.0).measure(paragraph, width)
}

/// What a text block's words and padding take of some room.
pub fn block_size(w: &World, block: ObjectId, available: Size) -> Size {
    let (paragraph, padding) = (Paragraph::of_block(w, block), TEXT_PADDING.get(w, block));
    let room = available.shrink(padding).width;
    let size = measure(w, &paragraph, room);
    let width = if paragraph.wraps || paragraph.trims { size.width.min(room) } else { size.width };
    Size { width, ..size }.grow(padding)
}

fn text_block(t: &mut Declare) {
    t.note(Layout { measure: |w, block, available| Ok(block_size(w, block, available)), ..Layout::OVERLAP });
}

pub fn is_field(w: &World, element: ObjectId) -> bool {
    w.is(element, &TEXT_BOX) || w.is(element, &PASSWORD_BOX)
}

/// The text box whose text goes in this part of its template.
pub fn field_hosted_by(w: &World, part: ObjectId) -> Option<ObjectId> {
    let field = tree::templated_parent(w, part)?;
    (&*NAME.get::<Rc<str>>(w, part) == "PART_ContentHost" && is_field(w, field)).then_some(field)
}

/// A field's text scrolls, so it never needs more room than there is.
fn field_size(w: &World, field: ObjectId, room: Size) -> Size {
    const CARET: f64 = 2.0;
    let size = measure(w, &Paragraph::of_field(w, field, &text_box::text(w, field)), room.width);
    let [least, most] = [&MIN_LINES, &MAX_LINES].map(|dp| dp.get::<f64>(w, field) * line_height(w, field));
    Size::new(size.width + CARET, size.height.min(most).max(least)).min(room)
}

/// The room that an element needs for a text box's text, if it is where that goes.
pub(super) fn hosted_size(w: &World, part: ObjectId, room: Size) -> Size {
    field_hosted_by(w, part).map_or(Size::ZERO, |field| {
        let padding = super::control::host_padding(w, field);
        field_size(w, field, room.shrink(padding)).grow(padding)
    })
}

fn field(t: &mut Declare) {
    t.note(Layout {
        measure: |w, field, available| {
            if control::has_template(w, field) {
                return (Layout::OVERLAP.measure)(w, field, available);
            }
            let frame = frame_of(w, field);
            Ok(field_size(w, field, available.shrink(frame)).grow(frame).min(available))
        },
        ..Layout::OVERLAP
    });
}
