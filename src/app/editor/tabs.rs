//! The row of file names above the text.

use super::{Annotations, Editor};
use crate::app::file_menu::file_menu;
use crate::lab::FileKind;
use crate::lesson::{Catalog, Files};
use crate::view::theme::{Palette, TAB_HEIGHT, font};
use crate::view::widgets;
use egui::scroll_area::ScrollBarVisibility;
use egui::{Align, Layout, ScrollArea, Sense, Stroke, Ui, pos2, vec2};

/// A program with more files than this has a tab only for those in use.
const MOST_TABS: usize = 16;

/// The main window and its code-behind first, then other markup, then the rest, and last what many pages share.
pub(super) fn in_order(files: &Files) -> Vec<&String> {
    let mut names: Vec<_> = files.keys().collect();
    names.sort_by_key(|name| (!name.starts_with("MainWindow."), Catalog::is_shared_name(name), FileKind::of(name)));
    names
}

impl Editor {
    /// Tells whether Reset was clicked.
    pub(super) fn tabs(&mut self, ui: &mut Ui, files: &Files, notes: &Annotations) -> bool {
        let row = |ui: &mut Ui| {
            ui.set_min_height(TAB_HEIGHT);
            ui.add_space(12.0);
            let tip = "Go back to the source as it was given. Ctrl+Z in a file brings your edits back.";
            let reset = notes.can_reset && widgets::link(ui, "Reset").on_hover_text(tip).clicked();
            let overflow_id = self.id.with("tabs overflow");
            let was_open = self.open.clone();
            let is_tucked = |name: &String| {
                notes.tucks_shared
                    && files.get(name).is_some_and(|text| Catalog::is_shared(name, text))
                    && *name != self.open
                    && !self.changed.contains_key(name)
                    && notes.marks.iter().all(|mark| mark.file != *name)
            };
            let is_near = |name: &String| {
                files.len() <= MOST_TABS
                    || *name == self.open
                    || self.visited.contains(name)
                    || self.changed.contains_key(name)
                    || notes.view.is_some_and(|view| name.starts_with(view))
            };
            let tabs: Vec<_> = in_order(files).into_iter().filter(|name| !is_tucked(name) && is_near(name)).collect();
            self.visited.insert(self.open.clone());
            if tabs.len() < files.len() || ui.data(|data| data.get_temp(overflow_id)) == Some(true) {
                let button = egui::Button::new(widgets::text("▼", 9.0, 400, Palette::of(ui).muted));
                let button = ui.add(button.frame(false).min_size(vec2(18.0, 24.0)));
                if let Some(name) = file_menu(&button, &in_order(files), &self.open) {
                    self.open = name;
                }
                button.accessible_name("All files").on_hover_text("All files");
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.style_mut().always_scroll_the_only_direction = true;
                // The row narrows a frame after it overflows, to make way for the list of all files.
                let (width, width_id) = (ui.available_width(), self.id.with("tabs width"));
                let is_resized =
                    ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(width_id, width), width)) != width;
                let area =
                    ScrollArea::horizontal().id_salt(self.id).scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden);
                let shown = area.auto_shrink([false, true]).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.x = 0.0;
                    ui.add_space(8.0);
                    let follow = is_resized || self.scroll_to.is_some() || was_open != self.open;
                    tabs.iter().for_each(|name| self.tab(ui, name, notes, follow));
                });
                ui.data_mut(|data| {
                    data.insert_temp(overflow_id, shown.content_size.x > shown.inner_rect.width() + 1.0)
                });
            });
            reset
        };
        let row = ui.allocate_ui_with_layout(
            vec2(ui.available_width(), TAB_HEIGHT),
            Layout::right_to_left(Align::Center),
            row,
        );
        let rect = row.response.rect;
        ui.painter().hline(ui.max_rect().x_range(), rect.bottom() - 0.5, Stroke::new(1.0, Palette::of(ui).border));
        row.inner
    }

    fn tab(&mut self, ui: &mut Ui, name: &str, notes: &Annotations, follow: bool) {
        let (p, is_open) = (Palette::of(ui), self.open == name);
        let short = name.rsplit('/').next().unwrap_or(name);
        let label =
            ui.painter().layout_no_wrap(short.into(), font(13.0, 500, false), if is_open { p.accent } else { p.muted });
        let (rect, tab) = ui.allocate_exact_size(vec2(label.size().x + 20.0, TAB_HEIGHT), Sense::click());
        let words = rect.shrink2(vec2(10.0, 0.0));
        ui.painter().galley(pos2(words.left(), rect.center().y - label.size().y / 2.0), label, p.text);
        if is_open {
            ui.painter().hline(words.x_range(), rect.bottom() - 2.0, Stroke::new(2.0, p.accent));
        }
        let faulty = notes.marks.iter().find(|mark| mark.file == name).map(|mark| mark.color(p));
        if let Some(color) = faulty.or(self.changed.contains_key(name).then_some(p.highlight)) {
            ui.painter().circle_filled(pos2(words.right() + 5.0, rect.center().y - 5.0), 2.5, color);
        }
        let tab = widgets::announce(ui, tab, name, is_open);
        if tab.clicked() {
            self.open = name.into();
            self.completion = None;
            self.scroll_to = self.changed.get(name).and_then(|ranges| ranges.first().cloned());
        }
        if tab.clicked() || (is_open && follow) {
            tab.scroll_to_me(None);
        }
        if short != name {
            tab.on_hover_text(name);
        }
    }
}
