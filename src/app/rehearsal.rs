//! While the system opens the window, a second thread reads the built-in pages and draws a frame that nobody sees. The
//! first real frame then finds its glyphs drawn, its text set and its C# parsed.

use super::store::{Place, Saved, Store, Theme};
use super::{App, Start};
use crate::lesson::Catalog;
use egui::{Context, Memory, Pos2, RawInput, Rect, TextureId, ViewportId};
use std::cell::Cell;
use std::rc::Rc;
use std::thread::{self, JoinHandle};

/// The most that a texture is let be across. Glyphs are drawn anew if this differs between two frames.
pub const TEXTURE_SIDE: usize = 4_096;

#[derive(Default)]
pub struct Rehearsal(Rc<Cell<Option<JoinHandle<Catalog>>>>);

impl Rehearsal {
    /// Gives what begins it.
    pub fn prepare(&self, ctx: &Context, start: &Start, saved: &Saved) -> impl FnOnce() + use<> {
        // Only a page as it was written is sure to start quickly, and to touch no file.
        let place = match start.place.as_ref().unwrap_or(&saved.last) {
            page @ (Place::Page(_) | Place::Exercise(_)) => page.clone(),
            _ => Place::Welcome,
        };
        let mut store = Store::unsaved();
        store.saved.theme = if saved.layout.was_dark { Theme::Dark } else { Theme::Light };
        store.saved.layout.hides_contents = saved.layout.hides_contents;
        // The window is being sized by the zoom, which must not change under it.
        store.saved.layout.zoom = Some(100);
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, saved.layout.window_size())),
            max_texture_side: Some(TEXTURE_SIDE),
            ..RawInput::default()
        };
        let scale = f32::from(saved.layout.scale.unwrap_or(100).clamp(50, 400)) / 100.0;
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point = Some(scale);
        let ctx = ctx.clone();
        let rehearse = move || {
            let start = Start { catalog: None, lessons: None, place: Some(place), opened: None, presents: false };
            draw(&ctx, App::new(&ctx, start, store), input)
        };
        let thread = start.catalog.is_none().then(|| self.0.clone());
        move || {
            if let Some(thread) = thread {
                thread.set(thread::Builder::new().stack_size(8 << 20).spawn(rehearse).ok());
            }
        }
    }

    /// Waits for it, and gives the built-in pages if it has read them.
    pub fn end(self, ctx: &Context) -> Option<Catalog> {
        let catalog = self.0.take()?.join().ok();
        ctx.memory_mut(|memory| {
            let mut fresh = Memory::default();
            fresh.options = memory.options.clone();
            *memory = fresh;
        });
        catalog
    }
}

fn draw(ctx: &Context, mut app: App, input: RawInput) -> Catalog {
    let mut output = ctx.run_ui(input, |ui| app.show(ui));
    // The graphics card has yet to be given the glyphs.
    for delta in output.textures_delta.set.remove(&TextureId::default()).into_iter().flatten() {
        ctx.tex_manager().write().set(TextureId::default(), delta);
    }
    output.textures_delta.clear();
    app.catalog
}
