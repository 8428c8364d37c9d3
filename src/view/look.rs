//! How each class is drawn when it has no template. A family of controls has a file, which lists its [`Look`]s.
//!
//! A colour that the program sets shows exactly. Where it sets none, WPF's grey gives way to the [`colors`] here.

mod buttons;
pub mod colors;
mod dates;
mod fields;
mod headings;
mod lists;
mod menus;
mod panels;
mod ranges;
mod scroll;
mod tables;
mod tabs;
mod text;

pub use text::filled_size;

use super::scene::Draw;
use crate::controls::control::{BACKGROUND, BORDER_BRUSH, BORDER_THICKNESS, CONTROL, has_template};
use crate::controls::focus::IS_KEYBOARD_FOCUSED;
use crate::controls::input::ClickAt;
use crate::controls::input::mouse::IS_MOUSE_OVER;
use crate::controls::layout;
use crate::controls::window::WINDOW;
use crate::media::{self, Color, CornerRadius, Paint, Point, Rect, Thickness};
use crate::property::{self, Dp, Rank};
use crate::runtime::{Native, ObjectId, TypeId, World};
use egui::Role;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// The corners of buttons, fields and lists.
pub const RADIUS: f64 = 4.0;

static FAMILIES: &[&[Look]] = &[
    buttons::LOOKS,
    dates::LOOKS,
    fields::LOOKS,
    headings::LOOKS,
    lists::LOOKS,
    menus::LOOKS,
    panels::LOOKS,
    ranges::LOOKS,
    scroll::LOOKS,
    tables::LOOKS,
    tabs::LOOKS,
    text::LOOKS,
];

pub struct Look {
    class: &'static Native,
    /// Draws the element, and its children.
    pub draw: fn(&mut Draw),
    /// What the class still needs when a template has drawn it.
    pub with_template: Option<fn(&mut Draw)>,
    /// It is faded when it is disabled.
    pub fades: bool,
    /// What it is to a screen reader.
    pub role: Option<Role>,
    pub is_group: bool,
    /// The property that says whether it is checked or selected.
    pub state: Option<&'static Dp>,
}

impl Look {
    const fn new(class: &'static Native, draw: fn(&mut Draw)) -> Self {
        Self { class, draw, with_template: None, fades: false, role: None, is_group: false, state: None }
    }

    /// The look of something that a person operates.
    const fn control(class: &'static Native, role: Role, draw: fn(&mut Draw)) -> Self {
        Self { fades: true, role: Some(role), ..Self::new(class, draw) }
    }

    /// The look of a list of other controls, which does not take its name from their text.
    const fn group(class: &'static Native, role: Role, draw: fn(&mut Draw)) -> Self {
        Self { is_group: true, ..Self::control(class, role, draw) }
    }

    const fn state(self, state: &'static Dp) -> Self {
        Self { state: Some(state), ..self }
    }

    const fn with_template(self, work: fn(&mut Draw)) -> Self {
        Self { with_template: Some(work), ..self }
    }

    /// The look of an element's class, or of its nearest base that has one.
    pub fn of(w: &World, element: ObjectId) -> Option<&'static Self> {
        static BY_CLASS: LazyLock<FxHashMap<TypeId, &Look>> =
            LazyLock::new(|| FAMILIES.iter().copied().flatten().map(|look| (look.class.id(), look)).collect());
        w.types.chain(w.class_of(element)).find_map(|class| BY_CLASS.get(&class).copied())
    }
}

/// Draws an element by its template, or else by its class's look.
pub fn draw(d: &mut Draw, look: Option<&Look>) {
    match look {
        Some(look) if has_template(d.w, d.element) => {
            look.with_template.into_iter().for_each(|work| work(d));
            d.children();
        }
        Some(look) => (look.draw)(d),
        None => d.children(),
    }
    if let Some(field) = layout::text::field_hosted_by(d.w, d.element) {
        fields::hosted(d, field);
    }
    let shows_own_focus = |d: &Draw| layout::text::is_field(d.w, d.element) || d.w.is(d.element, &WINDOW);
    if d.mood.rings_focus && d.is(&IS_KEYBOARD_FOCUSED) && !shows_own_focus(d) {
        let ring = d.box_of(handle_of(d.w, d.element)).shrink(Thickness::uniform(-1.0));
        d.pen.ring(ring, RADIUS + 1.0, 1.5, colors::ACCENT);
    }
}

/// The part of an element that stands for it, such as a tree item's header.
pub fn handle_of(w: &World, element: ObjectId) -> ObjectId {
    w.types.note(w.class_of(element)).and_then(|ClickAt(part)| part(w, element)).unwrap_or(element)
}

/// Whether an element's whole box is painted, so that it casts a shadow of that shape.
pub fn is_filled(w: &World, element: ObjectId) -> bool {
    BACKGROUND.object(w, element).is_some() && (!w.is(element, &CONTROL) || !has_template(w, element))
}

/// Whether a value is WPF's own, and not one that the program chose.
pub fn is_stock(w: &World, element: ObjectId, dp: &Dp) -> bool {
    let lineage = std::iter::successors(Some(element), |&below| property::parent(w, below));
    let giver =
        lineage.map(|above| (above, property::rank(w, dp.of(above)))).find(|(_, rank)| *rank != Rank::Inherited);
    giver.is_none_or(|(giver, rank)| {
        // A program's own default style, in `Themes/Generic.xaml`, has a place in its source.
        rank <= Rank::DefaultStyleTrigger && !property::is_chosen(w, dp.of(giver))
    })
}

/// The program's brush, or `stock` if it has set none.
pub fn paint(w: &World, element: ObjectId, dp: &Dp, stock: Color) -> Option<Paint> {
    if is_stock(w, element, dp) { Some(Paint::Solid(stock)) } else { media::paint_of(w, &dp.value(w, element)) }
}

/// Like [`paint`], for where only one colour can be shown. Only WPF's black gives way to `stock`.
pub fn color(w: &World, element: ObjectId, dp: &Dp, stock: Color) -> Option<Color> {
    let color = media::color_of(w, &dp.value(w, element))?;
    Some(if color == colors::BLACK && is_stock(w, element, dp) { stock } else { color })
}

/// Which way an arrow points.
#[derive(Clone, Copy)]
enum Heading {
    Up,
    Down,
    Right,
}

impl Draw<'_> {
    fn is(&self, flag: &Dp) -> bool {
        flag.is_on(self.w, self.element)
    }

    fn is_hovered(&self) -> bool {
        self.is(&IS_MOUSE_OVER)
    }

    /// One of the element's brushes, whoever set it.
    fn brush(&self, dp: &Dp) -> Option<Paint> {
        media::paint_of(self.w, &dp.value(self.w, self.element))
    }

    /// Paints a background and a border exactly as they are set. Where there is no background, the pointer passes through.
    fn plain_box(&mut self, radius: CornerRadius) {
        let (fill, edge) = (self.brush(&BACKGROUND), self.brush(&BORDER_BRUSH));
        if fill.is_some() {
            self.solid();
        }
        self.paint_box(self.rect, radius, fill, edge);
    }

    /// Paints a control's background and border, in the given colours unless the program has set its own.
    fn stock_box(&mut self, rect: Rect, radius: f64, fill: Color, edge: Color) {
        let [fill, edge] =
            [(&BACKGROUND, fill), (&BORDER_BRUSH, edge)].map(|(dp, stock)| paint(self.w, self.element, dp, stock));
        self.solid();
        self.paint_box(rect, CornerRadius::uniform(radius), fill, edge);
    }

    fn paint_box(&self, rect: Rect, radius: CornerRadius, fill: Option<Paint>, edge: Option<Paint>) {
        let sides: Thickness = BORDER_THICKNESS.get(self.w, self.element);
        if let (Some(Paint::Solid(fill)), Some(Paint::Solid(edge))) = (&fill, &edge)
            && sides.left > 0.0
            && sides == Thickness::uniform(sides.left)
        {
            return self.pen.edged_block(rect, radius, *fill, sides.left, *edge);
        }
        if let Some(fill) = fill {
            // Under a border the fill stops short, so that it does not show round the outside of a corner.
            let is_edged = edge.is_some() && radius != CornerRadius::default();
            let inset =
                [sides.left, sides.top, sides.right, sides.bottom].into_iter().fold(f64::from(is_edged), f64::min);
            self.pen.fill(rect.shrink(Thickness::uniform(inset / 2.0)), radius, &fill);
        }
        if let Some(edge) = edge {
            self.pen.border(rect, radius, sides, &edge);
        }
    }

    fn tick(&self, center: Point, color: Color) {
        self.pen.mark(center, &[(-3.4, 0.2), (-1.1, 2.5), (3.4, -2.5)], color);
    }

    fn arrow(&self, center: Point, heading: Heading) {
        let points = match heading {
            Heading::Up => [(-3.5, 1.75), (0.0, -1.75), (3.5, 1.75)],
            Heading::Down => [(-3.5, -1.75), (0.0, 1.75), (3.5, -1.75)],
            Heading::Right => [(-1.75, -3.5), (1.75, 0.0), (-1.75, 3.5)],
        };
        self.pen.mark(center, &points, colors::MUTED);
    }
}
