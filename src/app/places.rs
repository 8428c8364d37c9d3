//! Going from one place to another, and the other things that the learner can ask of the app.

use super::dialogs::{Dialog, Sheet};
use super::focus::Pane;
use super::folder::Folder;
use super::reading::Reading;
use super::store::{Edits, Place};
use super::workbench::Workbench;
use super::{Action, App, Notice, is_wide, menu};
use crate::lab::Program;
use crate::lesson::{Catalog, Files, Project, files_of};
use egui::ViewportCommand;
use std::path::{Path, PathBuf};

/// What the window opens on.
pub struct Start {
    /// `None` stands for the built-in pages, which are then read while the window opens.
    pub(super) catalog: Option<Catalog>,
    pub(super) lessons: Option<PathBuf>,
    /// With none, it opens where it was closed.
    pub(super) place: Option<Place>,
    /// The whole path that was asked for, to list among the recent ones.
    pub(super) opened: Option<String>,
    pub(super) presents: bool,
}

impl Start {
    /// `path` is a program, or a workshop or other pages to read in place of the built-in ones.
    pub fn new(path: Option<&Path>, page: Option<&str>) -> Result<Self, String> {
        let whole = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
        let opened = path.map(|path| whole(path).components().collect::<PathBuf>().to_string_lossy().into_owned());
        let mut start = Self { catalog: None, lessons: None, place: None, opened, presents: false };
        match path {
            Some(path) if Catalog::is_at(path) => {
                let catalog = start.catalog.insert(Catalog::read(path).map_err(|error| error.to_string())?);
                let first = catalog.pages().next();
                let first =
                    first.ok_or_else(|| format!("cannot open {}: {}", path.display(), catalog.errors.join("\n")))?;
                start.place =
                    Some(if catalog.workshop.is_some() { Place::Welcome } else { Place::Page(first.id.clone()) });
                start.lessons = Some(path.into());
            }
            Some(path) => {
                Program::read(path).map_err(|error| error.to_string())?;
                start.place = start.opened.clone().map(Place::Program);
            }
            None => {}
        }
        match page {
            Some(id) if start.catalog.is_none() && Catalog::embeds(id) => start.place = Some(Place::Page(id.into())),
            Some(page) => {
                start.place =
                    Some(Place::Page(start.catalog.get_or_insert_with(Catalog::embedded).find(page)?.id.clone()));
            }
            None => {}
        }
        Ok(start)
    }

    pub fn presenting(self, presents: bool) -> Self {
        Self { presents, ..self }
    }
}

/// The program that a new playground starts from.
pub(super) fn blank_program() -> Files {
    let files = [
        ("MainWindow.xaml", include_str!("../../assets/playground/MainWindow.xaml")),
        ("MainWindow.xaml.cs", include_str!("../../assets/playground/MainWindow.xaml.cs")),
        ("Observable.cs", include_str!("../../assets/lessons/shared/Observable.cs")),
    ];
    files.into_iter().map(|(name, text)| (name.into(), text.replace("\r\n", "\n"))).collect()
}

impl App {
    pub(super) fn act(&mut self, ctx: &egui::Context, action: Action) {
        match action {
            Action::Go(place) => {
                self.contents = self.contents.filter(|_| is_wide(ctx));
                self.go(place);
            }
            Action::Open(path) => self.open(&path),
            Action::Export(folder) => self.export(&folder),
            Action::ChoosePath(purpose) => self.dialog = Some(Dialog::choose_path(ctx, purpose)),
            Action::NewPlayground(files) => {
                if self.store.saved.work_mut(&Place::Playground).edits.is_empty() {
                    self.restart_playground(files);
                } else {
                    self.dialog = Some(Dialog::Sheet(Sheet::ReplacePlayground(files)));
                }
            }
            Action::Show(sheet) => self.dialog = Some(Dialog::Sheet(sheet)),
            Action::ReadAgain => self.read_again(),
            Action::Save => self.save_folder(),
            Action::Settle(conflict, keep) => self.settle(conflict, keep),
            Action::Restart => self.bench.iter_mut().for_each(Workbench::restart),
            Action::Find => self.bench.iter_mut().for_each(Workbench::open_find),
            Action::Search => {
                self.contents = if is_wide(ctx) { None } else { Some(true) };
                self.navigation.focus_search();
            }
            Action::ToggleContents => self.contents = Some(!self.shows_contents(ctx)),
            Action::ToggleWrapping => self.store.saved.layout.scrolls_long_lines ^= true,
            Action::SetTheme(theme) => {
                self.store.saved.theme = theme;
                menu::apply_theme(ctx, theme);
            }
            Action::Zoom(change) => self.store.saved.layout.change_zoom(ctx, change),
            Action::ResetLayout => {
                self.contents = None;
                self.store.saved.layout.reset_splits();
            }
            Action::Focus(pane) => {
                self.contents = self.contents.filter(|_| pane != Pane::Lesson || is_wide(ctx));
                self.focus.want(pane);
            }
            Action::Turn(by) => self.turn(by),
            Action::Present => self.start_presenting(ctx),
            Action::Workshop(command) => self.workshop_command(ctx, command),
            Action::Quit | Action::QuitUnsaved => {
                self.keeping.gives_up = action == Action::QuitUnsaved;
                ctx.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn turn(&mut self, by: isize) {
        let (Place::Page(id) | Place::Exercise(id)) = &self.place else { return };
        let index = self.catalog.pages().position(|page| page.id == *id).and_then(|at| at.checked_add_signed(by));
        if let Some(page) = index.and_then(|index| self.catalog.pages().nth(index)) {
            self.go(Place::Page(page.id.clone()));
        }
    }

    pub(super) fn window_title(&self) -> String {
        let page = |id| self.catalog.find(id).map(|page| page.lesson.nav.as_str()).unwrap_or_default();
        let subject = match &self.place {
            Place::Welcome => match &self.catalog.workshop {
                Some(workshop) => workshop.title.clone(),
                None => return "Bindlab".into(),
            },
            Place::Workshop => "Workshop editor".into(),
            Place::Page(id) => page(id).into(),
            Place::Exercise(id) => format!("{}: exercise", page(id)),
            Place::Playground => "Playground".into(),
            Place::Program(path) => Path::new(path).file_name().unwrap_or_default().to_string_lossy().into_owned(),
        };
        format!("{}{subject} - Bindlab", if self.can_save() { "*" } else { "" })
    }

    /// Shows a place as the learner left it. If it cannot be read, the present one stays.
    pub(super) fn go(&mut self, place: Place) {
        if let Err(error) = self.enter(place) {
            self.complain(error);
        }
    }

    fn enter(&mut self, place: Place) -> Result<(), String> {
        self.note_edits();
        let mut folder = None;
        let saved = &mut self.store.saved;
        let work = saved.work(&place).cloned().unwrap_or_default();
        let bench = |caption: &str, given: Files, start| {
            Workbench::new(&place, caption, work.edits.applied_to(&given), given, start)
        };
        (self.bench, self.reading) = match &place {
            Place::Welcome | Place::Workshop => (None, None),
            Place::Page(id) | Place::Exercise(id) => {
                let page = self.catalog.find(id)?;
                let (reading, given) = Reading::new(page, &place, &work)?;
                let mut bench = bench("", given, None);
                reading.aim_xray(&mut bench);
                self.navigation.unfold(page.chapter());
                (Some(bench), Some(reading))
            }
            Place::Playground => {
                let given = if saved.playground.is_empty() { blank_program() } else { saved.playground.clone() };
                (Some(bench("Playground", given, None)), None)
            }
            Place::Program(path) => {
                let program = Program::read(Path::new(path)).map_err(|error| error.to_string())?;
                let name = Path::new(path).file_name().unwrap_or_default().to_string_lossy();
                let caption = format!("{name} (your files change only on Save)");
                let owner = folder.insert(Folder::new(Path::new(path))).place();
                // What has changed on disk under the edits is found when the folder is first followed.
                let (given, edited) = saved.work_mut(&owner).edits.laid_over(&files_of(&program));
                (Some(Workbench::new(&place, &caption, edited, given, program.start)), None)
            }
        };
        // Only the built-in pages are there at the next start.
        let is_built_in = match &place {
            Place::Page(id) | Place::Exercise(id) if self.catalog.workshop.is_some() => {
                self.catalog.find(id).is_ok_and(|page| !page.is_own)
            }
            Place::Page(_) | Place::Exercise(_) => self.lessons.is_none(),
            _ => true,
        };
        if is_built_in {
            saved.last = place.clone();
        }
        (self.place, self.folder) = (place, folder);
        Ok(())
    }

    fn open(&mut self, path: &Path) {
        match Start::new(Some(path), None) {
            Ok(start) => {
                self.notice = None;
                start.opened.iter().for_each(|path| self.store.saved.note_opened(path));
                (self.catalog, self.lessons) = (start.catalog.unwrap_or_else(Catalog::embedded), start.lessons);
                self.report_unread_pages();
                self.go(start.place.unwrap_or_default());
            }
            Err(error) => self.complain(error),
        }
    }

    pub(super) fn can_read_again(&self) -> bool {
        self.lessons.is_some() || matches!(self.place, Place::Program(_))
    }

    fn read_again(&mut self) {
        if !self.can_read_again() {
            return;
        }
        self.notice = None;
        match self.lessons.as_deref().map(Catalog::read) {
            Some(Ok(catalog)) => self.catalog = catalog,
            Some(Err(error)) => return self.complain(error),
            None => {}
        }
        self.go(self.place.clone());
        self.report_unread_pages();
    }

    pub(super) fn report_unread_pages(&mut self) {
        if let Some(error) = self.catalog.errors.first() {
            self.complain(format!("A page could not be read. {error}"));
        }
    }

    pub(super) fn restart_playground(&mut self, files: Files) {
        self.store.saved.playground = files;
        self.store.saved.work_mut(&Place::Playground).edits = Edits::default();
        self.go(Place::Playground);
    }

    /// Writes the program into the folder if that is new or empty, and otherwise into a new folder inside it.
    fn export(&mut self, chosen: &Path) {
        let Some(bench) = &self.bench else { return };
        let name = match &self.place {
            Place::Page(id) | Place::Exercise(id) => id.rsplit('/').next().unwrap_or(id),
            _ => "bindlab-program",
        };
        let is_free = |folder: &PathBuf| !folder.read_dir().is_ok_and(|mut entries| entries.next().is_some());
        let inside =
            [chosen.join(name)].into_iter().chain((2..1000).map(|number| chosen.join(format!("{name}-{number}"))));
        let folder = [chosen.into()].into_iter().chain(inside).find(is_free).unwrap_or_else(|| chosen.into());
        match Project::new(bench.files().clone(), bench.start(), &[]).write(&folder) {
            Ok(()) => {
                self.notice =
                    Some(Notice { text: format!("Exported a WPF project to {}", folder.display()), is_trouble: false })
            }
            Err(error) => self.complain(error),
        }
    }
}
