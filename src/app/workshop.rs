//! Workshops in the window: opening, editing, saving and exporting them.

pub mod cover;
mod editor;
mod handout;

pub use editor::WorkshopEditor;
pub use handout::handout;

use super::dialogs::{Dialog, Purpose, Sheet};
use super::store::{Place, write_atomically};
use super::{Action, App, Notice};
use crate::lab::Program;
use crate::lesson::{Catalog, OwnPage, Workshop, files_of, slug};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// The workshop in the editor. It is kept with the learner's progress, so it outlasts the window even if never saved.
#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
pub struct Draft {
    workshop: Workshop,
    /// The workshop as it was opened or last saved.
    original: Workshop,
    /// Its file. The path is text, since RON cannot hold every path.
    path: Option<String>,
}

impl Draft {
    fn is_changed(&self) -> bool {
        self.workshop != self.original
    }
}

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Errand {
    Open,
    Save,
    Handout,
    AddProgram,
}

impl Errand {
    /// The dialog's title, its button, and what to type where there is no dialog.
    pub fn words(self) -> [&'static str; 3] {
        match self {
            Self::Open => ["Open a workshop", "Open", "Type the path of a workshop's `.ron` file."],
            Self::Save => ["Save the workshop", "Save", "Type the path of the `.ron` file to write."],
            Self::Handout => ["Export a handout", "Export", "Type the path of the `.html` file to write."],
            Self::AddProgram => ["Add a program", "Add", "Type the path of the program's folder."],
        }
    }

    pub fn ask(self, dialog: rfd::FileDialog) -> Option<PathBuf> {
        match self {
            Self::Open => dialog.add_filter("Workshop", &["ron", "RON"]).pick_file(),
            Self::Save => dialog.add_filter("Workshop", &["ron"]).set_file_name("workshop.ron").save_file(),
            Self::Handout => dialog.add_filter("Web page", &["html"]).set_file_name("handout.html").save_file(),
            Self::AddProgram => dialog.pick_folder(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Opens a workshop that has no file.
    Show(Box<Workshop>),
    Close,
    New,
    /// Takes the open workshop into the editor.
    Edit,
    Preview,
    Save,
    Chose(Errand, PathBuf),
    /// The user has agreed to lose what the command replaces.
    Confirmed(Box<Command>),
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Workshop(command)
    }
}

impl From<Errand> for Action {
    fn from(errand: Errand) -> Self {
        Self::ChoosePath(Purpose::Workshop(errand))
    }
}

/// `10 pages · 45 minutes`.
pub fn length(pages: usize, minutes: u32) -> String {
    let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let time = match minutes as usize {
        0 => return counted(pages, "page"),
        all @ ..=90 => counted(all, "minute"),
        all if all % 60 == 0 => counted(all / 60, "hour"),
        all => format!("{} {}", counted(all / 60, "hour"), counted(all % 60, "minute")),
    };
    format!("{} · {time}", counted(pages, "page"))
}

/// A file to write: in the chosen folder, or else the chosen one with the right extension.
fn file_at(chosen: &Path, title: &str, extension: &str) -> PathBuf {
    let path = match chosen.extension() {
        _ if chosen.is_dir() => chosen.join(slug(title)).with_extension(extension),
        Some(end) if end.eq_ignore_ascii_case(extension) => chosen.into(),
        _ => chosen.with_added_extension(extension),
    };
    std::path::absolute(&path).unwrap_or(path)
}

impl App {
    pub(super) fn workshop_command(&mut self, ctx: &egui::Context, command: Command) {
        let (command, is_confirmed) = match command {
            Command::Confirmed(command) => (*command, true),
            command => (command, false),
        };
        match self.loss_from(&command).filter(|_| !is_confirmed) {
            Some([question, loss, verb]) => {
                let action = Box::new(Command::Confirmed(Box::new(command)).into());
                self.dialog = Some(Dialog::Sheet(Sheet::Confirm { question, loss, verb, action }));
            }
            None => self.carry_out(ctx, command).unwrap_or_else(|error| self.complain(error)),
        }
    }

    /// What to ask before a command that would replace something: the question, the loss, and the button.
    fn loss_from(&self, command: &Command) -> Option<[String; 3]> {
        let draft = self.store.saved.draft.as_ref();
        let replace = |path: &Path, loss: &str| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            path.exists().then(|| [format!("Replace {name}?"), loss.into(), "Replace".into()])
        };
        match command {
            Command::Edit if self.draft_is_open() => None,
            Command::New | Command::Edit => draft.filter(|draft| draft.is_changed()).map(|draft| {
                let loss =
                    "It has changes that are in no file. To keep them, choose Workshop > Go on editing, and save.";
                [format!("Discard “{}”?", draft.workshop.title), loss.into(), "Discard".into()]
            }),
            Command::Save => {
                let (draft, path) = draft.and_then(|draft| Some((draft, Path::new(draft.path.as_ref()?))))?;
                let is_as_left = Workshop::read(path).is_ok_and(|there| there == draft.original);
                replace(path, "It has been changed by something else since you opened it.").filter(|_| !is_as_left)
            }
            Command::Chose(Errand::Save, path) => {
                replace(&file_at(path, &draft?.workshop.title, "ron"), "The file that is there will be lost.")
            }
            Command::Chose(Errand::Handout, path) => {
                replace(&file_at(path, &self.workshop_in_view()?.title, "html"), "The file that is there will be lost.")
            }
            _ => None,
        }
    }

    fn carry_out(&mut self, ctx: &egui::Context, command: Command) -> Result<(), String> {
        match command {
            Command::Show(workshop) => self.turn_to_catalog(workshop.catalog(&Catalog::embedded())),
            Command::Close => self.turn_to_catalog(Catalog::embedded()),
            Command::New => self.edit(Draft::default()),
            Command::Edit if self.draft_is_open() => self.go(Place::Workshop),
            Command::Edit => {
                let workshop = self.catalog.workshop.clone().unwrap_or_default();
                let path =
                    self.lessons.as_deref().and_then(|path| Some(std::path::absolute(path).ok()?.to_str()?.into()));
                self.edit(Draft { original: workshop.clone(), workshop, path });
            }
            Command::Preview => self.preview_draft(),
            Command::Save => match self.store.saved.draft.as_ref().and_then(|draft| draft.path.clone()) {
                Some(path) => self.save_draft(Path::new(&path))?,
                None => self.act(ctx, Errand::Save.into()),
            },
            Command::Chose(Errand::Open, path) => self.act(ctx, Action::Open(path)),
            Command::Chose(Errand::Save, path) => self.save_draft(&path)?,
            Command::Chose(Errand::Handout, path) => {
                let workshop = self.workshop_in_view().ok_or("No workshop is open.")?;
                let path = file_at(&path, &workshop.title, "html");
                write(&path, &handout(&workshop.catalog(&Catalog::embedded()))?)?;
                self.announce(format!("Exported the handout to {}", path.display()));
            }
            Command::Chose(Errand::AddProgram, path) => {
                let files = files_of(&Program::read(&path).map_err(|error| error.to_string())?);
                files.keys().try_for_each(|name| OwnPage::check_file_name(name))?;
                let title = path.file_stem().unwrap_or_default().to_string_lossy().into();
                if let (Some(editor), Some(draft)) = (&mut self.workshop_editor, &mut self.store.saved.draft) {
                    editor.add_own(&mut draft.workshop, OwnPage { title, files, ..OwnPage::default() });
                }
            }
            Command::Confirmed(_) => {}
        }
        Ok(())
    }

    /// The one in the editor, or else the one that is open.
    fn workshop_in_view(&self) -> Option<&Workshop> {
        let draft = self.store.saved.draft.as_ref().filter(|_| self.place == Place::Workshop);
        draft.map(|draft| &draft.workshop).or(self.catalog.workshop.as_ref())
    }

    /// Whether the open workshop is the one that is being edited.
    fn draft_is_open(&self) -> bool {
        let pair = self.store.saved.draft.as_ref().zip(self.catalog.workshop.as_ref());
        pair.is_some_and(|(draft, open)| {
            draft.is_changed() && *open == draft.original || self.lessons.is_none() && *open == draft.workshop
        })
    }

    fn announce(&mut self, text: String) {
        self.notice = Some(Notice { text, is_trouble: false });
    }

    fn turn_to_catalog(&mut self, catalog: Catalog) {
        (self.catalog, self.lessons, self.notice) = (catalog, None, None);
        self.report_unread_pages();
        self.go(Place::Welcome);
    }

    fn edit(&mut self, draft: Draft) {
        (self.store.saved.draft, self.workshop_editor, self.notice) = (Some(draft), None, None);
        self.go(Place::Workshop);
    }

    /// Opens the draft as an attendee will see it, on the page that is being edited.
    pub(super) fn preview_draft(&mut self) {
        let Some(draft) = &self.store.saved.draft else { return };
        self.turn_to_catalog(draft.workshop.catalog(&Catalog::embedded()));
        let chosen = self.workshop_editor.as_ref().and_then(WorkshopEditor::chosen);
        if let Some(page) = chosen.and_then(|index| self.catalog.pages().nth(index)) {
            self.go(Place::Page(page.id.clone()));
        }
    }

    fn save_draft(&mut self, chosen: &Path) -> Result<(), String> {
        let Some(draft) = &mut self.store.saved.draft else { return Ok(()) };
        let path = file_at(chosen, &draft.workshop.title, "ron");
        if !Workshop::is_at(&path) {
            return Err(format!("{} is the name of a page's file; choose another.", path.display()));
        }
        write(&path, &draft.workshop.to_text().map_err(|error| format!("The workshop was not saved: {error}"))?)?;
        (draft.original, draft.path) = (draft.workshop.clone(), path.to_str().map(str::to_owned));
        self.announce(format!("Saved {}", path.display()));
        Ok(())
    }

    /// Draws the editor in place of the pages, if that is where the user is.
    pub(super) fn workshop_editor_ui(&mut self, ui: &mut egui::Ui, actions: &mut Vec<Action>) {
        let playground = self.playground_files();
        let draft = self.store.saved.draft.get_or_insert_default();
        self.workshop_editor.get_or_insert_with(WorkshopEditor::new).ui(ui, draft, &playground, actions);
    }

    fn playground_files(&self) -> impl Fn() -> crate::lesson::Files + use<> {
        let saved = &self.store.saved;
        let (given, edits) = (saved.playground.clone(), saved.work(&Place::Playground).map(|work| work.edits.clone()));
        move || {
            let given = if given.is_empty() { super::places::blank_program() } else { given.clone() };
            edits.as_ref().map_or_else(|| given.clone(), |edits| edits.applied_to(&given))
        }
    }

    /// The items of the Workshop menu, in groups.
    pub(super) fn workshop_menu(&self) -> Vec<Vec<(String, Action)>> {
        let item = |label: &str, action: Action| (label.to_owned(), action);
        let shipped =
            Workshop::shipped().into_iter().map(|one| (one.title.clone(), Command::Show(Box::new(one)).into()));
        let mut own = vec![item("Open a workshop…", Errand::Open.into()), item("New workshop", Command::New.into())];
        let mut open = Vec::new();
        if self.place == Place::Workshop {
            open.extend([item("Save", Command::Save.into()), item("Save as…", Errand::Save.into())]);
        } else {
            let draft = self.store.saved.draft.iter();
            own.extend(
                draft.map(|draft| (format!("Go on editing “{}”", draft.workshop.title), Action::Go(Place::Workshop))),
            );
            if self.catalog.workshop.is_some() {
                open.extend([
                    item("Edit this workshop", Command::Edit.into()),
                    item("Close this workshop", Command::Close.into()),
                ]);
            }
        }
        open.extend(self.workshop_in_view().map(|_| item("Export a handout…", Errand::Handout.into())));
        vec![vec![item("Present", Action::Present)], shipped.collect(), own, open]
    }
}

fn write(path: &Path, text: &str) -> Result<(), String> {
    write_atomically(path, text.as_bytes()).map_err(|error| format!("cannot write {}: {error}", path.display()))
}
