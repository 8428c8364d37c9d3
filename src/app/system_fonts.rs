//! The system's fonts, for the characters that Bindlab's own lack.

use egui::epaint::text::{FallbackRequest, FontProvider};
use egui_system_font_provider::SystemFontProvider;
use std::sync::{Arc, LazyLock};

/// Making it starts a thread that lists them, which would slow the opening of the window.
static PROVIDER: LazyLock<SystemFontProvider> = LazyLock::new(SystemFontProvider::new);

pub fn install(ctx: &egui::Context) {
    ctx.add_font_provider(Arc::new(|request: &FallbackRequest<'_>| PROVIDER.font_for(request)));
}

/// Has them listed now, so that the first rare character does not wait for it.
pub fn list() {
    LazyLock::force(&PROVIDER);
}
