//! Paints in an element's own coordinates, whatever transform stands between them and the screen.

mod fill;
mod picture;

use crate::media::{Color, CornerRadius, FillRule, Outline, Paint, Point, Rect, Shadow, Thickness};
use egui::epaint::{RectShape, Tessellator};
use egui::{Color32, Galley, Mesh, Painter, Pos2, Shape, Stroke, StrokeKind};
use kurbo::{Affine, Shape as _};
use std::sync::Arc;

#[derive(Clone)]
pub struct Pen {
    pub painter: Painter,
    /// From the element's coordinates to the screen's.
    pub affine: Affine,
}

pub fn color32(Color { a, r, g, b }: Color) -> Color32 {
    Color32::from_rgba_unmultiplied(r, g, b, a)
}

pub fn pos(point: kurbo::Point) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

pub fn point(pos: Pos2) -> kurbo::Point {
    kurbo::Point::new(pos.x.into(), pos.y.into())
}

/// The box on screen that holds a transformed rectangle.
pub fn on_screen(affine: Affine, rect: Rect) -> egui::Rect {
    let bounds = affine.transform_rect_bbox(rect.into());
    egui::Rect::from_min_max(pos(bounds.origin()), pos((bounds.x1, bounds.y1).into()))
}

impl Pen {
    pub fn transformed(&self, inner: Affine) -> Self {
        Self { painter: self.painter.clone(), affine: self.affine * inner }
    }

    pub fn clip(&mut self, rect: Rect) {
        self.painter.shrink_clip_rect(on_screen(self.affine, rect));
    }

    pub fn shows(&self, rect: Rect) -> bool {
        self.painter.clip_rect().intersects(on_screen(self.affine, rect))
    }

    /// How many screen points one of the element's pixels covers.
    pub fn scale(&self) -> f64 {
        self.affine.determinant().abs().sqrt()
    }

    fn scaled(&self, rect: Rect) -> egui::Rect {
        on_screen(Affine::scale(self.scale()), rect)
    }

    fn corners(&self, radius: CornerRadius) -> egui::CornerRadius {
        let CornerRadius { top_left, top_right, bottom_right, bottom_left } = radius;
        let [nw, ne, se, sw] =
            [top_left, top_right, bottom_right, bottom_left].map(|r| (r * self.scale()).round() as u8);
        egui::CornerRadius { nw, ne, sw, se }
    }

    /// Adds a shape that is already at the screen's scale. One that must also be turned is made a mesh first.
    fn add(&self, shape: impl Into<Shape>) {
        let (mut shape, rest) = (shape.into(), self.affine * Affine::scale(self.scale().recip()));
        let [a, b, c, d, x, y] = rest.as_coeffs();
        if (a - 1.0).abs() + b.abs() + c.abs() + (d - 1.0).abs() < 1e-4 {
            match &mut shape {
                // egui's own way to move text copies its glyphs.
                Shape::Text(text) => text.pos += egui::vec2(x as f32, y as f32),
                other => other.translate(egui::vec2(x as f32, y as f32)),
            }
        } else {
            let (atlas, options) =
                (self.painter.fonts(|fonts| fonts.font_image_size()), self.painter.ctx().tessellation_options(|o| *o));
            let mut mesh = Mesh::default();
            Tessellator::new(self.painter.pixels_per_point(), options, atlas, Vec::new())
                .tessellate_shape(shape, &mut mesh);
            mesh.vertices.iter_mut().for_each(|vertex| vertex.pos = pos(rest * point(vertex.pos)));
            shape = mesh.into();
        }
        self.painter.add(shape);
    }

    /// Fills a box with one colour.
    pub fn block(&self, rect: Rect, radius: f64, color: Color) {
        self.fill(rect, CornerRadius::uniform(radius), &Paint::Solid(color));
    }

    pub fn fill(&self, rect: Rect, radius: CornerRadius, paint: &Paint) {
        match paint {
            Paint::Solid(color) => {
                self.add(RectShape::filled(self.scaled(rect), self.corners(radius), color32(*color)))
            }
            _ => self.fill_outline(&rounded(rect, radius), paint),
        }
    }

    /// A box of one colour with a line of another just inside it, as one shape.
    pub fn edged_block(&self, rect: Rect, radius: CornerRadius, fill: Color, width: f64, edge: Color) {
        let stroke = Stroke::new(self.crisp(width), color32(edge));
        self.add(RectShape::new(self.scaled(rect), self.corners(radius), color32(fill), stroke, StrokeKind::Inside));
    }

    /// Draws a line of one colour just inside a box.
    pub fn ring(&self, rect: Rect, radius: f64, width: f64, color: Color) {
        self.border(rect, CornerRadius::uniform(radius), Thickness::uniform(width), &Paint::Solid(color));
    }

    pub fn border(&self, rect: Rect, radius: CornerRadius, sides: Thickness, paint: &Paint) {
        let inner = rect.shrink(sides);
        match paint {
            _ if sides == Thickness::default() => {}
            Paint::Solid(color) if sides == Thickness::uniform(sides.left) => {
                let stroke = Stroke::new(self.crisp(sides.left), color32(*color));
                self.add(RectShape::stroke(self.scaled(rect), self.corners(radius), stroke, StrokeKind::Inside));
            }
            Paint::Solid(color) if radius == CornerRadius::default() => {
                let top = Rect { height: sides.top, ..rect };
                let bottom = Rect { y: inner.bottom(), height: sides.bottom, ..rect };
                let left = Rect { x: rect.x, width: sides.left, ..inner };
                let right = Rect { x: inner.right(), width: sides.right, ..inner };
                for side in [top, bottom, left, right].into_iter().filter(|side| side.width * side.height > 0.0) {
                    self.block(side, 0.0, *color);
                }
            }
            _ => {
                let inside = |corner: f64, a: f64, b: f64| (corner - a.max(b)).max(0.0);
                let inner_radius = CornerRadius::new(
                    inside(radius.top_left, sides.top, sides.left),
                    inside(radius.top_right, sides.top, sides.right),
                    inside(radius.bottom_right, sides.bottom, sides.right),
                    inside(radius.bottom_left, sides.bottom, sides.left),
                );
                let mut ring = rounded(rect, radius);
                ring.path.extend(rounded(inner, inner_radius).path);
                self.fill_outline(&ring, paint);
            }
        }
    }

    /// A line's width on screen, in whole pixels so that it is not blurred.
    fn crisp(&self, width: f64) -> f32 {
        let pixels = self.painter.pixels_per_point();
        ((width * self.scale()) as f32 * pixels).round().max(1.0) / pixels
    }

    pub fn shadow(&self, rect: Rect, radius: CornerRadius, shadow: &Shadow) {
        let rect = Rect { x: rect.x + shadow.offset.x, y: rect.y + shadow.offset.y, ..rect };
        let shape = RectShape::filled(self.scaled(rect), self.corners(radius), color32(shadow.color));
        self.add(shape.with_blur_width((shadow.blur * self.scale()) as f32));
    }

    pub fn disc(&self, center: Point, radius: f64, color: Color) {
        let center = pos(Affine::scale(self.scale()) * kurbo::Point::from(center));
        self.add(Shape::circle_filled(center, (radius * self.scale()) as f32, color32(color)));
    }

    /// Draws a small mark, such as a tick, through points that are given from its centre.
    pub fn mark(&self, center: Point, points: &[(f64, f64)], color: Color) {
        let place =
            |(x, y): &(f64, f64)| pos(Affine::scale(self.scale()) * kurbo::Point::new(center.x + x, center.y + y));
        let stroke = Stroke::new(1.5 * self.scale() as f32, color32(color));
        self.add(Shape::line(points.iter().map(place).collect(), stroke));
    }

    /// Draws text that was set at this pen's [scale](Self::scale).
    pub fn galley(&self, origin: Point, galley: Arc<Galley>) {
        self.add(Shape::galley(pos(Affine::scale(self.scale()) * kurbo::Point::from(origin)), galley, Color32::BLACK));
    }

    pub fn fill_outline(&self, outline: &Outline, paint: &Paint) {
        fill::fill(self, outline, paint);
    }

    pub fn stroke_outline(&self, outline: &Outline, style: &kurbo::Stroke, paint: &Paint) {
        fill::stroke(self, outline, style, paint);
    }
}

fn rounded(rect: Rect, radius: CornerRadius) -> Outline {
    let radii = (radius.top_left, radius.top_right, radius.bottom_right, radius.bottom_left);
    Outline { path: kurbo::Rect::from(rect).to_rounded_rect(radii).to_path(0.1), rule: FillRule::EvenOdd }
}
