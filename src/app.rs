//! The window: navigation, the lesson, the running program, its source and the X-ray.

mod changes;
mod dialogs;
mod editor;
mod file_menu;
mod focus;
mod folder;
mod highlight;
mod keeping;
mod launch;
mod layout;
mod markdown;
mod menu;
mod navigation;
mod places;
#[cfg(target_os = "linux")]
mod portal;
mod present;
mod reading;
mod rehearsal;
mod running;
mod store;

mod twin;
mod welcome;
mod workbench;
mod workshop;

pub use launch::open_window;
pub use places::Start;
pub use workshop::handout;

use crate::lesson::Catalog;
use crate::view::theme::Palette;
use crate::view::widgets;
use dialogs::Dialog;
use egui::{CentralPanel, Frame, Margin, OutputCommand, Panel, Ui};
use navigation::Navigation;
use reading::Reading;
use std::path::PathBuf;
use store::{Place, Store};
use workbench::Workbench;

/// In a narrower window there is room for the contents or for the lesson, but not for both.
const WIDE: f32 = 1420.0;

/// Something that the learner asked for, through a menu, a key or a link.
#[derive(Clone, Debug, PartialEq)]
enum Action {
    Go(Place),
    Open(PathBuf),
    Export(PathBuf),
    ChoosePath(dialogs::Purpose),
    /// Starts the playground again from these files, once any edits in it have been given up.
    NewPlayground(crate::lesson::Files),
    Show(dialogs::Sheet),
    ReadAgain,
    /// Writes the edits of the user's own program to its files.
    Save,
    Settle(folder::Conflict, folder::Keep),
    Restart,
    Search,
    Find,
    ToggleContents,
    ToggleWrapping,
    SetTheme(store::Theme),
    Zoom(layout::Zoom),
    ResetLayout,
    Focus(focus::Pane),
    /// Goes this many pages on.
    Turn(isize),
    Present,
    Workshop(workshop::Command),
    Quit,
    QuitUnsaved,
}

/// A line across the top of the window, until it is dismissed.
struct Notice {
    text: String,
    is_trouble: bool,
}

struct App {
    catalog: Catalog,
    /// Where the pages were read from, if not from the binary.
    lessons: Option<PathBuf>,
    store: Store,
    keeping: keeping::Keeping,
    place: Place,
    /// Every place but the welcome and the workshop editor has a program.
    bench: Option<Workbench>,
    reading: Option<Reading>,
    /// Where the program came from, if it is the user's own.
    folder: Option<folder::Folder>,
    presentation: Option<present::Presentation>,
    workshop_editor: Option<workshop::WorkshopEditor>,
    navigation: Navigation,
    /// Whether the contents show, if the learner has said.
    contents: Option<bool>,
    dialog: Option<Dialog>,
    notice: Option<Notice>,
    focus: focus::Focus,
    title: String,
}

impl App {
    /// The [theme](crate::view::theme::install) must have been installed.
    fn new(ctx: &egui::Context, start: Start, mut store: Store) -> Self {
        ctx.options_mut(|options| {
            (options.fallback_theme, options.zoom_with_keyboard) = (egui::Theme::Light, false);
        });
        start.opened.iter().for_each(|path| store.saved.note_opened(path));
        menu::apply_theme(ctx, store.saved.theme);
        let place = start.place.unwrap_or_else(|| store.saved.last.clone());
        let mut app = Self {
            catalog: start.catalog.unwrap_or_else(Catalog::embedded),
            lessons: start.lessons,
            contents: store.saved.layout.hides_contents.then_some(false),
            store,
            keeping: Default::default(),
            place: Place::Welcome,
            bench: None,
            reading: None,
            navigation: Navigation::default(),
            folder: None,
            presentation: None,
            workshop_editor: None,
            dialog: None,
            notice: None,
            focus: Default::default(),
            title: String::new(),
        };
        app.report_unread_pages();
        app.go(place);
        if start.presents {
            app.start_presenting(ctx);
        }
        app
    }

    fn complain(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: text.to_string(), is_trouble: true });
    }

    fn shows_contents(&self, ctx: &egui::Context) -> bool {
        self.place != Place::Workshop && self.contents.unwrap_or(self.bench.is_none() || is_wide(ctx))
    }

    fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        self.follow_window(&ctx);
        let mut actions = if self.presentation.is_some() {
            let actions =
                self.shortcuts(&ctx, |action| matches!(action, Action::Focus(_) | Action::Save | Action::Quit));
            self.store_banners(ui);
            self.present(ui);
            actions
        } else {
            self.panes(ui)
        };
        actions.extend(self.dialog_ui(&ctx));
        self.note_edits();
        for action in actions {
            self.act(&ctx, action);
            ctx.request_repaint();
        }
    }

    /// The window as it is when nothing is being presented.
    fn panes(&mut self, ui: &mut Ui) -> Vec<Action> {
        let (p, ctx) = (Palette::of(ui), ui.ctx().clone());
        let mut actions = self.shortcuts(&ctx, |_| true);
        actions.extend(ctx.input(|input| input.raw.dropped_files.first().map(|file| Action::Open(file.path().into()))));
        let filled = |color| Frame::new().fill(color);
        let bar = Panel::top("menu").exact_size(44.0).frame(filled(p.chrome).inner_margin(Margin::symmetric(16, 0)));
        bar.show(ui, |ui| self.menu_bar(ui, &mut actions));
        self.store_banners(ui);
        self.notice_bar(ui);

        let contents = self.shows_contents(&ctx);
        let covers_lesson = contents && self.reading.is_some() && !is_wide(&ctx);
        let lesson_width = (ctx.content_rect().width() * 0.24).clamp(310.0, 460.0).round();
        if contents {
            let panel =
                Panel::left("contents").resizable(false).exact_size(if covers_lesson { lesson_width } else { 232.0 });
            let chosen = panel
                .frame(filled(p.chrome))
                .show(ui, |ui| self.navigation.ui(ui, &self.catalog, &self.store.saved, &self.place));
            actions.extend(chosen.inner.map(Action::Go));
        }
        if let (Some(reading), Some(bench)) = (&mut self.reading, &mut self.bench) {
            reading.tick_off(bench, &mut self.store.saved);
            if !covers_lesson {
                let panel = Panel::left("lesson").resizable(false).exact_size(lesson_width).frame(filled(p.surface));
                actions.extend(
                    panel
                        .show(ui, |ui| reading.ui(ui, &self.catalog, bench, &mut self.store.saved))
                        .inner
                        .map(Action::Go),
                );
            }
        }
        CentralPanel::no_frame().frame(filled(p.surface)).show(ui, |ui| match &mut self.bench {
            Some(bench) => actions.extend(bench.ui(ui, &mut self.store.saved.layout).map(Action::Go)),
            None if self.place == Place::Workshop => self.workshop_editor_ui(ui, &mut actions),
            None => actions.extend(welcome::ui(ui, &self.catalog, &self.store.saved)),
        });
        actions.extend(self.page_links(&ctx));
        actions
    }

    /// Keeps the window's title and zoom, and the saved layout, up to date.
    fn follow_window(&mut self, ctx: &egui::Context) {
        // A presentation has a size and a zoom of its own.
        if self.presentation.is_none() {
            let layout = &mut self.store.saved.layout;
            layout.follow_window(ctx);
            if is_wide(ctx) {
                layout.hides_contents = self.contents == Some(false);
            }
        }
        let title = self.window_title();
        if title != self.title {
            self.title.clone_from(&title);
            ctx.send_viewport_cmd(egui::ViewportCommand::Title(title));
        }
    }

    /// A link in a lesson is a web address, which goes to the browser, or else the id of a page.
    fn page_links(&mut self, ctx: &egui::Context) -> Option<Action> {
        let mut page = None;
        ctx.output_mut(|output| {
            output.commands.retain(|command| match command {
                OutputCommand::OpenUrl(open) if !open.url.starts_with("https://") => {
                    page = Some(Action::Go(Place::Page(open.url.clone())));
                    false
                }
                _ => true,
            });
        });
        page
    }

    fn notice_bar(&mut self, ui: &mut Ui) {
        let p = Palette::of(ui);
        let fill = |notice: &Notice| if notice.is_trouble { p.warn_soft } else { p.good_soft };
        self.notice.take_if(|notice| banner(ui, "notice", &notice.text, fill(notice)));
    }
}

/// A line across the top of the window, which a screen reader reads out. Tells whether it was dismissed.
fn banner(ui: &mut Ui, name: &str, text: &str, fill: egui::Color32) -> bool {
    let words = |ui: &mut Ui| {
        let label = ui.add(egui::Label::new(text).selectable(true));
        ui.ctx().accesskit_node_builder(label.id, |node| node.set_live(egui::accesskit::Live::Polite));
    };
    let sides = egui::Sides::new().shrink_left().wrap();
    let bar = Panel::top(name).frame(Frame::new().fill(fill).inner_margin(Margin::symmetric(16, 8)));
    bar.show(ui, |ui| sides.show(ui, words, |ui| widgets::link(ui, "Dismiss").clicked()).1).inner
}

fn is_wide(ctx: &egui::Context) -> bool {
    ctx.content_rect().width() >= WIDE
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        self.keep_work(ctx);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.focus.before_frame(ui.ctx());
        self.follow_folder(ui.ctx());
        self.show(ui);
        self.focus.after_frame(ui.ctx(), self.dialog.is_some());
        self.save_soon(ui.ctx());
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.store.sync();
    }
}

#[cfg(test)]
mod tests;
