//! Opens the native window, or says why it cannot be opened and how to mend that.

use super::Start;
use super::layout::SMALLEST_WINDOW;
use super::rehearsal::Rehearsal;
use super::store::Store;
use egui::epaint::text::{FallbackRequest, FontProvider};
use egui_system_font_provider::SystemFontProvider;
use std::io::IsTerminal;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

const WITHOUT_A_WINDOW: &str = "`bindlab run`, `why`, `list`, `check` and `export` need no window.";

const MEND_DISPLAY: &str = "Start Bindlab from a desktop session, or with `ssh -X`, or under `xvfb-run`.";

const MEND_LIBRARIES: &str =
    "If a library is missing, on Debian or Ubuntu: sudo apt install libxkbcommon-x11-0 libxcursor1 libxi6 libx11-xcb1";

const MEND_OPENGL: &str = if cfg!(target_os = "linux") {
    "Bindlab needs OpenGL 2.0. Update the graphics driver, or install Mesa's software renderer and set \
     LIBGL_ALWAYS_SOFTWARE=1.\nOn Debian or Ubuntu: sudo apt install libgl1 libegl1 libgl1-mesa-dri libglx-mesa0"
} else {
    "Bindlab needs OpenGL 2.0. Update the graphics driver; in a virtual machine, turn on 3D acceleration."
};

/// Shows the window until it is closed.
pub fn open_window(start: Start) -> Result<(), String> {
    run(start).inspect_err(|reason| alert(reason))
}

fn run(start: Start) -> Result<(), String> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_display = cfg!(all(unix, not(target_os = "macos")));
    if needs_display && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(cannot_open("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)", MEND_DISPLAY));
    }
    let store = Store::open(Store::home());
    let (ctx, rehearsal) = (egui::Context::default(), Rehearsal::default());
    ctx.set_embed_viewports(false);
    let viewport = egui::ViewportBuilder::default()
        .with_title("Bindlab")
        .with_app_id("bindlab")
        .with_icon(icon())
        .with_inner_size(store.saved.layout.window_size())
        .with_maximized(store.saved.layout.maximized)
        .with_min_inner_size(SMALLEST_WINDOW);
    // No thread starts before this hook. Until it, X11 reads its files a byte at a time, and would have to lock each read.
    let (begin, fonts) = (rehearsal.prepare(&ctx, &start, &store.saved), ctx.clone());
    let window_builder: Option<eframe::WindowBuilderHook> = Some(Box::new(move |window| {
        // Adding a font throws away every glyph, so all are there from the start.
        fonts.add_font_provider(Arc::new(system_fonts()));
        crate::view::theme::install(&fonts);
        begin();
        window
    }));
    let options = eframe::NativeOptions { viewport, window_builder, system_font_fallback: false, ..Default::default() };

    // The windowing crates panic when a system library is missing. Until the window is up, that is an error like any other.
    let is_up = Arc::new(AtomicBool::new(false));
    let (usual_hook, was_up) = (panic::take_hook(), is_up.clone());
    panic::set_hook(Box::new(move |info| {
        if was_up.load(Ordering::Relaxed) {
            usual_hook(info);
        }
    }));
    let create: eframe::AppCreator = Box::new(|creation| {
        is_up.store(true, Ordering::Relaxed);
        let app = rehearsal.opening(&creation.egui_ctx, start, store);
        #[cfg(target_os = "linux")]
        super::portal::follow_theme(&creation.egui_ctx);
        Ok(Box::new(app))
    });
    match panic::catch_unwind(AssertUnwindSafe(|| eframe::run_native_ext("Bindlab", options, Some(ctx), create))) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error @ (eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_)))) => {
            // The windowing crate starts its message with a place in its own source.
            let message = error.to_string();
            let cause = message
                .split_once(".rs:")
                .and_then(|(_, rest)| rest.split_once(": "))
                .map_or(&*message, |(_, cause)| cause);
            Err(cannot_open(cause, &format!("{MEND_DISPLAY}\n{MEND_LIBRARIES}")))
        }
        Ok(Err(error)) => Err(cannot_open(&format!("OpenGL did not start ({error})"), MEND_OPENGL)),
        Err(payload) if is_up.load(Ordering::Relaxed) => panic::resume_unwind(payload),
        Err(payload) => {
            let cause =
                payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
            Err(cannot_open(
                cause.unwrap_or("a system library is missing"),
                &format!("{MEND_LIBRARIES}\n{MEND_OPENGL}"),
            ))
        }
    }
}

fn cannot_open(cause: &str, remedy: &str) -> String {
    format!("cannot open a window: {cause}\n{remedy}\n{WITHOUT_A_WINDOW}")
}

/// Shows why the window did not open to someone who started Bindlab from an icon, and so has no terminal to read.
fn alert(reason: &str) {
    if cfg!(any(windows, target_os = "macos")) && !std::io::stderr().is_terminal() {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("Bindlab")
            .set_description(reason)
            .show();
    }
}

/// They are listed only when a character turns up that Bindlab's own fonts lack, which in most runs is never.
fn system_fonts() -> impl FontProvider {
    let provider = LazyLock::new(SystemFontProvider::new);
    move |request: &FallbackRequest<'_>| provider.font_for(request)
}

pub(super) fn icon() -> egui::IconData {
    eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon/bindlab.png")).unwrap_or_default()
}
