//! All the pages in reading order, from the binary or from disk.

use super::edit::Files;
use super::page::{Page, under};
use super::workshop::Workshop;
use crate::lab::{FileKind, ReadError, decode_text, entry_named, find_files, is_named, parse_ron, read_text};
use crate::trace::closest;
use include_dir::{Dir, DirEntry, File, include_dir};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

static EMBEDDED: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");
const CHAPTERS: &str = "chapters.ron";
const LESSON: &str = "lesson.ron";
const PROSE: &str = "lesson.md";

#[derive(Clone, Debug)]
pub struct Chapter {
    pub id: String,
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug, Default)]
pub struct Catalog {
    /// Those that have pages.
    pub chapters: Vec<Chapter>,
    /// Why each page that could not be read was left out.
    pub errors: Vec<String>,
    /// The workshop that chose the pages, if one did.
    pub workshop: Option<Workshop>,
    /// The built-in pages behind a workshop, to which its links may lead.
    pub(super) library: Vec<Page>,
}

impl Catalog {
    pub fn embedded() -> Self {
        Self::new(&embedded_files())
    }

    /// Whether this is the whole id of a built-in page. No page is read to tell.
    pub fn embeds(id: &str) -> bool {
        let mut pages = EMBEDDED.dirs().flat_map(Dir::dirs);
        pages.any(|page| slashed(page.path()) == id && page.contains(page.path().join(LESSON)))
    }

    /// Whether a path is a page, a chapter, a folder of chapters or a workshop, rather than a plain program.
    pub fn is_at(path: &Path) -> bool {
        let has_page = || path.read_dir().is_ok_and(|entries| entries.flatten().any(|entry| is_page(&entry.path())));
        is_lesson_file(path)
            || is_page(path)
            || file_in(path, CHAPTERS).is_some()
            || has_page()
            || Workshop::is_at(path)
    }

    /// Reads the pages at or under a path. Pages outside a lessons folder get the built-in chapters and shared files.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        if Workshop::is_at(path) {
            return Ok(Workshop::read(path)?.catalog(&Self::embedded()));
        }
        let mut folder = path.canonicalize().map_err(ReadError::at(path))?;
        if is_lesson_file(&folder) {
            folder.pop();
        }
        if !Self::is_at(&folder) {
            return Err(ReadError::new(
                path,
                "it is not a page (a folder with lesson.ron), a chapter, a lessons folder or a workshop's .ron file",
            ));
        }
        let depth = if is_page(&folder) { 2 } else { usize::from(file_in(&folder, CHAPTERS).is_none()) };
        let root = folder.ancestors().nth(depth).unwrap_or(&folder);
        let mut files = embedded_files();
        files.retain(|name, _| name == CHAPTERS || name.starts_with("shared/"));
        if let Some(chapters) = file_in(root, CHAPTERS) {
            files.insert(CHAPTERS.into(), read_text(&chapters)?);
            if root.join("shared").is_dir() {
                read_into(&mut files, root, &root.join("shared"))?;
            }
        }
        read_into(&mut files, root, &folder)?;
        Ok(Self::new(&files))
    }

    fn new(files: &Files) -> Self {
        let mut catalog = Self::default();
        match parse_ron::<Vec<(String, String)>>(files.get(CHAPTERS).map_or("[]", String::as_str)) {
            Ok(listed) => {
                catalog.chapters.extend(listed.into_iter().map(|(id, title)| Chapter { id, title, pages: vec![] }))
            }
            Err(error) => catalog.errors.push(format!("{CHAPTERS}:{error}")),
        }
        let shared = under(files, "shared");
        let folders =
            files.keys().filter_map(|name| name.strip_suffix("/lesson.ron").or(name.strip_suffix("/lesson.md")));
        for id in folders.collect::<BTreeSet<_>>() {
            match Page::new(id, &under(files, id), &shared) {
                Ok(page) => catalog.add(page),
                Err(error) => catalog.errors.push(format!("{id}/{error}")),
            }
        }
        catalog.chapters.retain(|chapter| !chapter.pages.is_empty());
        catalog.chapters.iter_mut().for_each(|chapter| chapter.pages.sort_by_key(|page| page.lesson.order));
        catalog
    }

    fn add(&mut self, page: Page) {
        match self.chapters.iter_mut().find(|chapter| chapter.id == page.chapter()) {
            Some(chapter) => chapter.pages.push(page),
            None => self.chapters.push(Chapter {
                id: page.chapter().into(),
                title: page.chapter().into(),
                pages: vec![page],
            }),
        }
    }

    pub fn pages(&self) -> impl DoubleEndedIterator<Item = &Page> {
        self.chapters.iter().flat_map(|chapter| &chapter.pages)
    }

    /// The page with this id, which may leave out the chapter.
    pub fn find(&self, id: &str) -> Result<&Page, String> {
        let id = id.trim_end_matches('/');
        let mut known = self.pages().chain(&self.library);
        let found = known.find(|page| page.id == id || page.id.rsplit('/').next() == Some(id));
        found.ok_or_else(|| match closest(id, self.pages().map(|page| &page.id)) {
            Some(near) => format!("there is no page '{id}'. Did you mean '{near}'?"),
            None => format!("there is no page '{id}'; `bindlab list` names them all"),
        })
    }

    /// Whether a file is one of the helper classes that many built-in pages share.
    pub fn is_shared(name: &str, text: &str) -> bool {
        shared_file(name).is_some_and(|file| decode_text(file.contents()) == text)
    }

    /// Whether a file is named as one of those is, whatever has been typed in it.
    pub fn is_shared_name(name: &str) -> bool {
        shared_file(name).is_some()
    }

    pub fn chapter_title<'a>(&'a self, page: &'a Page) -> &'a str {
        self.chapters
            .iter()
            .find(|chapter| chapter.id == page.chapter())
            .map_or(page.chapter(), |chapter| &chapter.title)
    }
}

fn shared_file(name: &str) -> Option<&'static File<'static>> {
    let shared = EMBEDDED.dirs().find(|folder| folder.path().as_os_str() == "shared")?;
    shared.files().find(|file| file.path().file_name() == Some(name.as_ref()))
}

fn embedded_files() -> Files {
    let mut files = Files::new();
    let mut pending: Vec<_> = EMBEDDED.entries().iter().collect();
    while let Some(entry) = pending.pop() {
        match entry {
            DirEntry::Dir(folder) => pending.extend(folder.entries()),
            DirEntry::File(file) => drop(files.insert(slashed(file.path()), decode_text(file.contents()))),
        }
    }
    files
}

/// Whether a path names a page's `lesson.ron`. In another case it may be a workshop, so the prose must be beside it.
pub(super) fn is_lesson_file(path: &Path) -> bool {
    let has_prose = || path.parent().is_some_and(|folder| file_in(folder, PROSE).is_some());
    path.ends_with(LESSON) || (is_named(path, LESSON) && has_prose())
}

fn is_page(folder: &Path) -> bool {
    file_in(folder, LESSON).is_some_and(|file| is_lesson_file(&file))
}

fn file_in(folder: &Path, name: &str) -> Option<PathBuf> {
    entry_named(folder, name).filter(|path| path.is_file())
}

/// A page's own two files go in under their usual names, whatever their case on disk.
fn read_into(files: &mut Files, root: &Path, folder: &Path) -> Result<(), ReadError> {
    let usual = |name: &str| [LESSON, PROSE].into_iter().find(|usual| usual.eq_ignore_ascii_case(name));
    for (_, path) in find_files(folder, |name| usual(name).is_some() || FileKind::of(name).is_some())? {
        let own = path.file_name().and_then(|name| usual(name.to_str()?));
        let named = own.map_or_else(|| path.clone(), |name| path.with_file_name(name));
        files.insert(slashed(named.strip_prefix(root).unwrap_or(&named)), read_text(&path)?);
    }
    Ok(())
}

fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}
