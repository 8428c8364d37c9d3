//! The pieces that the panels share.

use super::Wishes;
use crate::runtime::World;
use crate::trace::{EventKind, Span, file_name};
use crate::view::theme::{CODE, PAD, Palette, SMALL, font};
use crate::view::widgets::{announce, clickable, text};
use crate::xray::Request;
use crate::xray::episode::Line;
use crate::xray::shown::{Ink, Shown};
use crate::xray::subject::Subject;
use crate::xray::why::Stop;
use egui::{
    Align, Color32, Frame, Label, Layout, Margin, Response, RichText, ScrollArea, Sense, Stroke, StrokeKind, Ui, vec2,
};

/// The size of running text.
pub const TEXT: f32 = 13.0;
/// The height of a row of one line.
pub const ROW: f32 = 22.0;
/// How far each level of a tree is set in.
pub const INDENT: f32 = 13.0;

pub fn padding() -> Frame {
    Frame::new().inner_margin(Margin::symmetric(PAD as i8, 10))
}

/// The rest of the panel, padded, with a scroll bar if it needs one.
pub fn scrolling(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().id_salt(name).auto_shrink(false).show(ui, |ui| padding().show(ui, contents));
}

pub fn code(words: impl Into<String>, color: Color32) -> RichText {
    RichText::new(words).font(font(CODE, 400, true)).color(color)
}

pub fn prose(ui: &mut Ui, words: &str, color: Color32) -> Response {
    ui.add(Label::new(text(words, TEXT, 400, color)).wrap())
}

pub fn remark(ui: &mut Ui, words: &str, color: Color32) {
    ui.add(Label::new(text(words, SMALL, 400, color)).wrap());
}

pub fn heading(ui: &mut Ui, words: &str) {
    ui.add_space(8.0);
    ui.label(text(words, TEXT, 600, Palette::of(ui).text));
}

/// One line, cut short where it does not fit. The whole shows under the pointer.
pub fn clipped(ui: &mut Ui, words: RichText) -> Response {
    ui.add(Label::new(words).truncate())
}

/// A row whose right end is placed first, so that its left end gets what room is left.
pub fn row<C>(ui: &mut Ui, shared: &mut C, right: impl FnOnce(&mut Ui, &mut C), left: impl FnOnce(&mut Ui, &mut C)) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), ROW), Layout::right_to_left(Align::Center), |ui| {
        ui.set_min_height(ROW);
        ui.spacing_mut().item_spacing.x = 6.0;
        right(ui, shared);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| left(ui, shared));
    });
}

/// A column of a fixed width within a row.
pub fn column(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, ROW), Layout::left_to_right(Align::Center), |ui| {
        ui.set_width(width);
        contents(ui);
    });
}

pub fn ink(p: &Palette, ink: Ink) -> Color32 {
    match ink {
        Ink::Plain => p.text,
        Ink::Text => p.string,
        Ink::Number => p.number,
        Ink::Keyword => p.keyword,
        Ink::Extension => p.extension,
        Ink::Failure => p.bad,
    }
}

pub fn swatch(ui: &mut Ui, shown: &Shown) {
    let Some(color) = shown.swatch else { return };
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, 14.0), Sense::hover());
    let fill = Color32::from_rgba_unmultiplied(color.r, color.g, color.b, color.a);
    ui.painter().rect(
        rect,
        3,
        fill,
        Stroke::new(1.0, Palette::of(ui).strong_border.gamma_multiply(0.7)),
        StrokeKind::Inside,
    );
}

pub fn value(ui: &mut Ui, shown: &Shown) -> Response {
    swatch(ui, shown);
    clipped(ui, code(&shown.text, ink(Palette::of(ui), shown.ink)))
}

pub fn small_link(ui: &mut Ui, words: &str) -> Response {
    ui.link(text(words, SMALL, 400, Palette::of(ui).accent))
}

/// `line 22` or `C# line 22`, which shows that line in the editor. Code that the learner typed elsewhere has none.
pub fn line_link(ui: &mut Ui, w: &World, span: Option<Span>, wishes: &mut Wishes) -> bool {
    let Some((span, at)) =
        span.and_then(|span| Some((span, w.sources.locate(span)?))).filter(|(_, at)| !at.file.starts_with('<'))
    else {
        return false;
    };
    let language = if file_name::ends_with(&at.file, ".cs") { "C# " } else { "" };
    let link = small_link(ui, &format!("{language}line {}", at.line)).on_hover_text(at.to_string());
    if link.clicked() {
        wishes.request = Some(Request::Reveal(span));
    }
    true
}

/// The places that a value passes through, down a thread.
pub fn route(ui: &mut Ui, w: &World, stops: &[Stop], wishes: &mut Wishes) {
    let (p, width) = (Palette::of(ui), (ui.available_width() * 0.33).clamp(84.0, 150.0));
    for (index, stop) in stops.iter().enumerate() {
        let color = if stop.is_trouble { p.bad } else { p.muted };
        let left = |ui: &mut Ui, wishes: &mut Wishes| {
            column(ui, width, |ui| match stop.leads_to {
                Some(target) => {
                    let link =
                        ui.add(Label::new(text(&stop.label, SMALL, 500, p.accent)).truncate().sense(Sense::click()));
                    if link
                        .on_hover_cursor(egui::CursorIcon::PointingHand)
                        .on_hover_text("Ask why this has its value")
                        .clicked()
                    {
                        wishes.subject = Some(Subject::Dependency(target));
                    }
                }
                None => drop(clipped(ui, text(&stop.label, SMALL, 500, color))),
            });
            value(ui, &stop.value);
        };
        ui.push_id(index, |ui| row(ui, wishes, |ui, wishes| _ = line_link(ui, w, stop.span, wishes), left));
        if let Some(words) = &stop.remark {
            ui.add_space(-3.0);
            indented(ui, width + 6.0, |ui| remark(ui, words, color));
        }
    }
}

pub fn indented(ui: &mut Ui, by: f32, contents: impl FnOnce(&mut Ui)) {
    let room = ui.available_rect_before_wrap();
    ui.scope_builder(egui::UiBuilder::new().max_rect(room.with_min_x(room.left() + by)), contents);
}

/// The colour of a line of the trace.
pub fn event_ink(p: &Palette, line: &Line) -> Color32 {
    if line.kind == EventKind::Failure { p.warn } else { p.text }
}

/// The triangle that opens and closes a branch, or the room that it would take.
pub fn twisty(ui: &mut Ui, name: &str, is_open: Option<bool>) -> bool {
    let (rect, response) =
        ui.allocate_exact_size(vec2(12.0, ROW), if is_open.is_some() { Sense::click() } else { Sense::hover() });
    let Some(is_open) = is_open else { return false };
    let corners = if is_open {
        [vec2(-4.0, -2.0), vec2(4.0, -2.0), vec2(0.0, 3.0)]
    } else {
        [vec2(-2.0, -4.0), vec2(3.0, 0.0), vec2(-2.0, 4.0)]
    };
    let points = corners.map(|corner| rect.center() + corner).to_vec();
    ui.painter().add(egui::Shape::convex_polygon(points, Palette::of(ui).muted, Stroke::NONE));
    announce(ui, response, &format!("{} {name}", if is_open { "Close" } else { "Open" }), is_open).clicked()
}

/// A row that can be clicked as a whole, and is tinted while it is chosen or under the pointer.
pub fn choice(ui: &mut Ui, name: &str, is_chosen: bool, contents: impl FnOnce(&mut Ui)) -> Response {
    clickable(ui, name, is_chosen, |ui, is_hovered| {
        let p = Palette::of(ui);
        let fill = if is_chosen {
            p.accent_soft
        } else if is_hovered {
            p.stage
        } else {
            Color32::TRANSPARENT
        };
        Frame::new().fill(fill).corner_radius(5).inner_margin(Margin::symmetric(6, 1)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            contents(ui);
        });
    })
}

/// Draws only those of a long list's rows that are in view. They may differ in height, so each is measured once.
pub fn in_view(ui: &mut Ui, salt: impl egui::AsIdSalt, contents: impl FnOnce(&mut Ui)) {
    let id = ui.scope_id().with(salt);
    let (top, height) = (ui.cursor().top(), ui.data(|data| data.get_temp::<f32>(id)).unwrap_or(ROW));
    if top > ui.clip_rect().bottom() + ROW || top + height < ui.clip_rect().top() - ROW {
        ui.allocate_space(vec2(1.0, height));
        return;
    }
    let height = ui.scope_builder(egui::UiBuilder::new().scope_id(id), contents).response.rect.height();
    ui.data_mut(|data| data.insert_temp(id, height));
}
