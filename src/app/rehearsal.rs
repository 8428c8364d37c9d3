//! While the system opens the window, a second thread reads the built-in pages and draws the first frame.
//!
//! A running program cannot pass between threads, so the app that drew the frame is dropped. The real one starts as soon
//! as the frame is shown, and finds its glyphs drawn, its text set and its C# parsed.

use super::store::{Place, Saved, Store, Theme};
use super::{App, Start, menu};
use crate::lesson::Catalog;
use egui::epaint::ClippedShape;
use egui::{Context, Pos2, RawInput, Rect, TextureId, Ui, ViewportId};
use std::cell::Cell;
use std::rc::Rc;
use std::thread::{self, JoinHandle};

/// The most that a texture may be across. Glyphs are drawn anew if this differs between two frames.
const TEXTURE_SIDE: usize = 4_096;

/// All that a frame depends on outside the app.
#[derive(PartialEq)]
struct Screen {
    rect: Rect,
    scale: f32,
    texture_side: usize,
    theme: egui::Theme,
}

impl Screen {
    fn of(ctx: &Context) -> Self {
        let texture_side = ctx.input(|input| input.max_texture_side);
        Self { rect: ctx.content_rect(), scale: ctx.pixels_per_point(), texture_side, theme: ctx.theme() }
    }
}

type Frame = (Screen, Vec<ClippedShape>);
/// The built-in pages, and the frame if it is the one that the app would draw.
type Rehearsed = (Catalog, Option<Frame>);

#[derive(Default)]
pub struct Rehearsal(Rc<Cell<Option<JoinHandle<Rehearsed>>>>);

impl Rehearsal {
    /// Gives what begins it.
    pub fn prepare(&self, ctx: &Context, start: &Start, saved: &Saved) -> impl FnOnce() + use<> {
        let wanted = start.place.as_ref().unwrap_or(&saved.last);
        // Only a page as it was written is sure to start quickly, and to touch no file.
        let is_page = matches!(wanted, Place::Page(_) | Place::Exercise(_));
        let place = if is_page { wanted.clone() } else { Place::Welcome };
        let mut store = Store::unsaved();
        store.saved = saved.clone();
        let edits = std::mem::take(&mut store.saved.work_mut(&place).edits);
        // The window is being sized by the zoom, which must not change under it.
        let zoom = store.saved.layout.zoom.replace(100);
        store.saved.theme = if saved.layout.was_dark { Theme::Dark } else { Theme::Light };
        let is_faithful =
            place == *wanted && edits.is_empty() && zoom.is_none_or(|zoom| zoom == 100) && !start.presents;

        let (ctx, thread) = (ctx.clone(), start.catalog.is_none().then(|| self.0.clone()));
        let rehearse = move || {
            crate::runtime::kept::prepare_thread();
            let (catalog, frame) = draw(&ctx, place, store);
            (catalog, frame.filter(|_| is_faithful))
        };
        move || {
            if let Some(thread) = thread {
                thread.set(thread::Builder::new().stack_size(8 << 20).spawn(rehearse).ok());
            }
        }
    }

    /// Waits for it to end.
    pub fn opening(self, ctx: &Context, start: Start, store: Store) -> Opening {
        let (catalog, frame) = self.0.take().and_then(|thread| thread.join().ok()).unzip();
        if catalog.is_some() {
            ctx.memory_mut(|memory| memory.options = std::mem::take(memory).options);
        }
        menu::apply_theme(ctx, store.saved.theme);
        let start = Start { catalog: start.catalog.or(catalog), ..start };
        Opening { frame: frame.flatten(), parts: Some((start, store)), app: None }
    }
}

fn draw(ctx: &Context, place: Place, store: Store) -> Rehearsed {
    let layout = &store.saved.layout;
    let mut input = RawInput {
        screen_rect: Some(Rect::from_min_size(Pos2::ZERO, layout.window_size())),
        max_texture_side: Some(TEXTURE_SIDE),
        ..RawInput::default()
    };
    let scale = f32::from(layout.scale.unwrap_or(100).clamp(50, 400)) / 100.0;
    input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
    let start = Start { catalog: None, lessons: None, place: Some(place), opened: None, presents: false };
    let mut app = App::new(ctx, start, store);
    let mut output = ctx.run_ui(input, |ui| app.show(ui));
    // The graphics card has yet to be given the glyphs. Any other texture goes with this app.
    for delta in output.textures_delta.set.remove(&TextureId::default()).into_iter().flatten() {
        ctx.tex_manager().write().set(TextureId::default(), delta);
    }
    let frame = output.textures_delta.set.is_empty().then(|| (Screen::of(ctx), output.shapes));
    output.textures_delta.clear();
    (app.catalog, frame)
}

/// The rehearsed frame, if it fits the window that has opened, and then the app.
pub struct Opening {
    frame: Option<Frame>,
    parts: Option<(Start, Store)>,
    app: Option<App>,
}

impl eframe::App for Opening {
    fn raw_input_hook(&mut self, _: &Context, input: &mut RawInput) {
        input.max_texture_side = input.max_texture_side.map(|side| side.min(TEXTURE_SIDE));
    }

    fn logic(&mut self, ctx: &Context, frame: &mut eframe::Frame) {
        self.app.iter_mut().for_each(|app| app.logic(ctx, frame));
    }

    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        if let Some((_, shapes)) = self.frame.take().filter(|(screen, _)| *screen == Screen::of(ui.ctx())) {
            shapes.into_iter().for_each(|part| _ = ui.painter().with_clip_rect(part.clip_rect).add(part.shape));
            return ui.ctx().request_repaint();
        }
        if let Some((start, store)) = self.parts.take() {
            self.app = Some(App::new(ui.ctx(), start, store));
        }
        self.app.iter_mut().for_each(|app| app.ui(ui, frame));
    }

    fn on_exit(&mut self, gl: Option<&eframe::glow::Context>) {
        self.app.iter_mut().for_each(|app| app.on_exit(gl));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use eframe::App as _;

    const PAGE: &str = "styles/multi-style-merge";

    /// The texts of the first frame in a window of this width, and whether the app drew them itself.
    fn first_frame(width: f32, is_rehearsed: bool) -> (Vec<(String, Pos2)>, bool) {
        let (ctx, rehearsal, start) = (Context::default(), Rehearsal::default(), Start::new(None, Some(PAGE)).unwrap());
        crate::view::theme::install(&ctx);
        let mut store = Store::unsaved();
        store.saved.theme = Theme::Light;
        if is_rehearsed {
            rehearsal.prepare(&ctx, &start, &store.saved)();
        }
        let mut opening = rehearsal.opening(&ctx, start, store);
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, egui::vec2(width, 900.0)));
        let input = RawInput { screen_rect, max_texture_side: Some(TEXTURE_SIDE), ..RawInput::default() };
        let mut output = ctx.run_ui(input, |ui| opening.ui(ui, &mut eframe::Frame::_new_kittest()));
        assert!(output.textures_delta.set[&TextureId::default()].iter().any(|delta| delta.is_whole()));
        output.textures_delta.clear();
        let text = |part: &ClippedShape| match &part.shape {
            egui::Shape::Text(text) => Some((text.galley.text().to_owned(), text.pos)),
            _ => None,
        };
        (output.shapes.iter().filter_map(text).collect(), opening.app.is_some())
    }

    #[test]
    fn the_rehearsed_frame_is_the_one_that_the_app_would_draw() {
        let (own, is_own) = first_frame(1440.0, false);
        assert!(is_own && own.len() > 50);
        assert_eq!(first_frame(1440.0, true), (own, false));
    }

    #[test]
    fn it_is_not_shown_in_a_window_of_another_size() {
        assert_eq!(first_frame(1300.0, true), first_frame(1300.0, false));
    }
}
