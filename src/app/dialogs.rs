//! What opens over the window: the system's file dialogs, and the app's own sheets.

mod about;
mod conflict;
mod keys;
mod recent;

use super::folder::Conflict;
use super::markdown::Prose;
use super::workshop::{Command, Errand};
use super::{Action, App};
use crate::lesson::Files;
use crate::view::theme::Palette;
use crate::view::widgets;
use egui::{Align, Id, Key, Layout, Margin, Modal, ScrollArea, TextEdit, Ui};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

/// A system dialog gives the same answer when it is cancelled as when it fails to open. Nobody cancels this fast.
const TOO_SOON: Duration = Duration::from_millis(600);

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    OpenFile,
    OpenFolder,
    Export,
    Workshop(Errand),
}

impl Purpose {
    /// The dialog's title, its button, and what to type where there is no dialog.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::OpenFile | Self::OpenFolder => [
                "Open a WPF program or a workshop",
                "Open",
                "Type the path of a folder, or of a `.xaml` or `.ron` file.",
            ],
            Self::Export => ["Export as a WPF project", "Export", "Type the path of the folder to write to."],
            Self::Workshop(errand) => errand.words(),
        }
    }

    fn title(self) -> &'static str {
        self.words()[0]
    }

    fn action(self, path: PathBuf) -> Action {
        match self {
            Self::OpenFile | Self::OpenFolder => Action::Open(path),
            Self::Export => Action::Export(path),
            Self::Workshop(errand) => Command::Chose(errand, path).into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Sheet {
    TypedPath {
        purpose: Purpose,
        path: String,
        for_want_of_a_dialog: bool,
    },
    ReplacePlayground(Files),
    /// Asks before an action that loses something. `verb` is on the button that agrees.
    Confirm {
        question: String,
        loss: String,
        verb: String,
        action: Box<Action>,
    },
    Conflict(Conflict),
    /// The window is being closed, and the work cannot be saved for this reason.
    LoseWork(String),
    Recent,
    Keys,
    About,
}

impl Sheet {
    pub fn typed_path(purpose: Purpose) -> Self {
        Self::TypedPath { purpose, path: String::new(), for_want_of_a_dialog: false }
    }
}

pub enum Dialog {
    /// The system's dialog is open on a thread of its own, so that the window keeps drawing.
    System {
        purpose: Purpose,
        opened: Instant,
        answer: Receiver<Option<PathBuf>>,
    },
    Sheet(Sheet),
}

impl Dialog {
    pub fn choose_path(ctx: &egui::Context, purpose: Purpose) -> Self {
        let (sender, answer) = mpsc::channel();
        let ctx = ctx.clone();
        std::thread::spawn(move || {
            #[cfg(target_os = "linux")]
            if !super::portal::has_file_dialog() {
                drop(sender);
                return ctx.request_repaint();
            }
            let dialog = rfd::FileDialog::new().set_title(purpose.title());
            let path = match purpose {
                Purpose::OpenFile => dialog
                    .add_filter("WPF program or workshop", &["xaml", "XAML", "csproj", "CSPROJ", "ron", "RON"])
                    .pick_file(),
                Purpose::OpenFolder | Purpose::Export => dialog.pick_folder(),
                Purpose::Workshop(errand) => errand.ask(dialog),
            };
            // Nobody listens if the learner has chosen to type the path.
            let _ = sender.send(path);
            ctx.request_repaint();
        });
        Self::System { purpose, opened: Instant::now(), answer }
    }
}

/// How a dialog ends.
enum Ending {
    Closed,
    Chose(PathBuf, Purpose),
    Became(Sheet),
    Replace(Files),
    Act(Action),
}

impl App {
    pub(super) fn dialog_ui(&mut self, ctx: &egui::Context) -> Option<Action> {
        let dialog = self.dialog.as_mut()?;
        let modal = Modal::new(Id::unique("dialog")).frame(egui::Frame::window(&ctx.global_style())).show(ctx, |ui| {
            ui.set_width(match dialog {
                Dialog::Sheet(Sheet::Keys) => 740.0,
                Dialog::Sheet(Sheet::About | Sheet::Conflict(_)) => 600.0,
                _ => 480.0,
            });
            match dialog {
                Dialog::System { purpose, opened, answer } => waiting(ui, *purpose, *opened, answer),
                Dialog::Sheet(Sheet::TypedPath { purpose, path, for_want_of_a_dialog }) => {
                    typed_path(ui, *purpose, path, *for_want_of_a_dialog)
                }
                Dialog::Sheet(Sheet::ReplacePlayground(files)) => {
                    heading(ui, "Replace the playground?");
                    Prose::compact(ui)
                        .show(ui, "Your edits in the playground will be lost. To keep them, export it first.");
                    buttons(ui, "Replace", || Ending::Replace(files.clone()))
                }
                Dialog::Sheet(Sheet::Confirm { question, loss, verb, action }) => {
                    heading(ui, question);
                    Prose::compact(ui).show(ui, loss);
                    buttons(ui, verb, || Ending::Act((**action).clone()))
                }
                Dialog::Sheet(Sheet::Conflict(conflict)) => conflict::ui(ui, conflict),
                Dialog::Sheet(Sheet::LoseWork(reason)) => {
                    heading(ui, "Quit, and lose your latest work?");
                    ui.label(format!("It could not be saved: {reason}."));
                    Prose::aside(ui).show(ui, "Mend that and quit again, or use File > Export to keep a program.");
                    buttons(ui, "Quit anyway", || Ending::Act(Action::QuitUnsaved))
                }
                Dialog::Sheet(Sheet::Recent) => recent::ui(ui, &mut self.store.saved.recent),
                Dialog::Sheet(Sheet::Keys) => keys::ui(ui),
                Dialog::Sheet(Sheet::About) => about::ui(ui),
            }
        });
        let dismissed = modal.should_close();
        let ending = modal.inner.or(dismissed.then_some(Ending::Closed))?;
        self.dialog = None;
        ctx.request_repaint();
        match ending {
            Ending::Closed => None,
            Ending::Chose(path, purpose) => Some(purpose.action(path)),
            Ending::Became(sheet) => Some(Action::Show(sheet)),
            Ending::Act(action) => Some(action),
            Ending::Replace(files) => {
                self.restart_playground(files);
                None
            }
        }
    }
}

fn heading(ui: &mut Ui, words: &str) {
    ui.label(widgets::text(words, 17.0, 600, Palette::of(ui).text));
    ui.add_space(4.0);
}

/// A part of a sheet that scrolls once it is `most` tall, or would not fit the window. Page Up and Down move it.
fn scrolling(ui: &mut Ui, most: f32, contents: impl FnOnce(&mut Ui)) {
    const MARGINS_AND_FOOTER: f32 = 130.0;
    let height = most.min(ui.ctx().content_rect().height() - ui.min_rect().height() - MARGINS_AND_FOOTER);
    let pages = ui.input(|input| input.num_presses(Key::PageUp) as f32 - input.num_presses(Key::PageDown) as f32);
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink([false, true]).show(ui, |ui| {
        contents(ui);
        ui.scroll_with_delta(egui::vec2(0.0, pages * height * 0.8));
    });
}

fn footer(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> Option<Ending>) -> Option<Ending> {
    ui.add_space(10.0);
    ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), 28.0), Layout::right_to_left(Align::Center), contents)
        .inner
}

fn buttons(ui: &mut Ui, verb: &str, ending: impl FnOnce() -> Ending) -> Option<Ending> {
    footer(ui, |ui| {
        widgets::primary(ui, verb)
            .clicked()
            .then(ending)
            .or(widgets::button(ui, "Cancel").clicked().then_some(Ending::Closed))
    })
}

fn close_button(ui: &mut Ui) -> Option<Ending> {
    footer(ui, |ui| widgets::primary(ui, "Close").clicked().then_some(Ending::Closed))
}

fn waiting(ui: &mut Ui, purpose: Purpose, opened: Instant, answer: &Receiver<Option<PathBuf>>) -> Option<Ending> {
    heading(ui, purpose.title());
    Prose::compact(ui).show(ui, "Choose in the system's file dialog. If none has appeared, type the path.");
    let clicked = buttons(ui, "Type the path", || Ending::Became(Sheet::typed_path(purpose)));
    match answer.try_recv() {
        Ok(Some(path)) => Some(Ending::Chose(path, purpose)),
        Ok(None) if opened.elapsed() > TOO_SOON => Some(Ending::Closed),
        Ok(None) | Err(TryRecvError::Disconnected) => {
            Some(Ending::Became(Sheet::TypedPath { purpose, path: String::new(), for_want_of_a_dialog: true }))
        }
        Err(TryRecvError::Empty) => clicked,
    }
}

fn typed_path(ui: &mut Ui, purpose: Purpose, path: &mut String, for_want_of_a_dialog: bool) -> Option<Ending> {
    heading(ui, purpose.title());
    if for_want_of_a_dialog {
        Prose::aside(ui).show(ui, "No file dialog is available. On Linux, one needs a desktop portal or `zenity`.");
    }
    let [_, verb, wanted] = purpose.words();
    Prose::compact(ui).show(ui, wanted);
    let field =
        TextEdit::singleline(path).desired_width(f32::INFINITY).margin(Margin::symmetric(8, 6)).return_key(None);
    let field = ui.add(field).accessible_name("Path");
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    // File managers copy a path with quotes round it, and shells teach people to write `~`.
    let typed = path.trim().trim_matches(['"', '\'']);
    let in_home = typed.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
    let chosen = || {
        if typed.is_empty() {
            Ending::Closed
        } else {
            Ending::Chose(in_home.clone().unwrap_or_else(|| typed.into()), purpose)
        }
    };
    let entered = field.has_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    buttons(ui, verb, chosen).or(entered.then(chosen))
}
