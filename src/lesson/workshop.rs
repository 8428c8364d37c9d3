//! A workshop: built-in pages and a presenter's own, in order, in one RON file.

mod own;

pub use own::OwnPage;

use super::beats::{Beat, Plan};
use super::catalog::{Catalog, Chapter, is_lesson_file};
use super::export::slug;
use super::format::is_default;
use crate::lab::{ReadError, read_text};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::path::Path;

/// The newest version of the format that this build reads, and the one that it writes.
const VERSION: u32 = 1;
/// The most that [`read_text`] takes.
const MOST_BYTES: usize = 4 << 20;

const SHIPPED: [&str; 3] = [
    include_str!("../../assets/workshops/introduction.ron"),
    include_str!("../../assets/workshops/half-day.ron"),
    include_str!("../../assets/workshops/ten-bugs.ron"),
];

#[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Workshop {
    version: u32,
    pub title: String,
    /// Markdown for the cover.
    #[serde(default, skip_serializing_if = "is_default")]
    pub about: String,
    pub pages: Vec<Item>,
}

/// One page of a workshop, and how it is presented.
#[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Item {
    /// The title of a section that starts with this page.
    #[serde(default, skip_serializing_if = "is_default")]
    pub section: String,
    pub page: Source,
    #[serde(default, skip_serializing_if = "is_default")]
    pub minutes: u16,
    #[serde(default = "Beat::usual", skip_serializing_if = "are_usual")]
    pub beats: Vec<Beat>,
    /// The ids of the switches whose cause and cure are presented. With none, all are.
    #[serde(default, skip_serializing_if = "is_default")]
    pub switches: Vec<String>,
    /// Markdown for the speaker alone.
    #[serde(default, skip_serializing_if = "is_default")]
    pub notes: String,
}

#[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
pub enum Source {
    /// The id of a built-in page.
    BuiltIn(String),
    Own(Box<OwnPage>),
}

fn are_usual(beats: &[Beat]) -> bool {
    beats == Beat::usual()
}

impl From<Source> for Item {
    fn from(page: Source) -> Self {
        Self {
            section: String::new(),
            page,
            minutes: 0,
            beats: Beat::usual(),
            switches: Vec::new(),
            notes: String::new(),
        }
    }
}

impl Default for Workshop {
    fn default() -> Self {
        Self { version: VERSION, title: "My workshop".into(), about: String::new(), pages: Vec::new() }
    }
}

fn syntax() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    let at = |error: ron::error::SpannedError| {
        format!("line {}, column {}: {}", error.span.start.line, error.span.start.col, error.code)
    };
    syntax().from_str(text).map_err(at)
}

impl Workshop {
    /// Those that come with Bindlab.
    pub fn shipped() -> Vec<Self> {
        SHIPPED.into_iter().filter_map(|text| Self::parse(&text.replace("\r\n", "\n")).ok()).collect()
    }

    /// Whether a path is named as a workshop is.
    pub fn is_at(path: &Path) -> bool {
        path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ron")) && !is_lesson_file(path) && !path.is_dir()
    }

    pub fn read(path: &Path) -> Result<Self, ReadError> {
        Self::parse(&read_text(path)?).map_err(|reason| ReadError::new(path, reason))
    }

    fn parse(text: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        #[serde(rename = "Workshop")]
        struct Versioned {
            version: u32,
        }
        match parse(text).map_err(|error| format!("it is not a workshop, or is damaged: {error}"))? {
            Versioned { version: 0 } => return Err("there is no workshop format version 0".into()),
            Versioned { version } if version > VERSION => {
                return Err(format!(
                    "it is in workshop format version {version}, from a newer Bindlab; this one reads up to version {VERSION}"
                ));
            }
            _ => {}
        }
        let workshop: Self = parse(text)?;
        workshop.check_file_names()?;
        Ok(workshop)
    }

    fn check_file_names(&self) -> Result<(), String> {
        (1..).zip(&self.pages).try_for_each(|(number, item): (usize, _)| match &item.page {
            Source::Own(own) => {
                own.check_file_names().map_err(|error| format!("page {number}, {:?}: {error}", own.title))
            }
            Source::BuiltIn(_) => Ok(()),
        })
    }

    /// The text of its file. It is refused if it could not be read again.
    pub fn to_text(&self) -> Result<String, String> {
        self.check_file_names()?;
        let write = |escape| {
            let style = ron::ser::PrettyConfig::new().indentor("  ").new_line("\n").escape_strings(escape);
            syntax().to_string_pretty(self, style).map_err(|error| error.to_string())
        };
        // Code reads best as it was typed, but these two characters would not come back from a text file.
        let text = write(false).and_then(|text| if text.contains(['\r', '\0']) { write(true) } else { Ok(text) })?;
        if text.len() >= MOST_BYTES {
            return Err(format!(
                "a workshop can be at most {} MB; remove some of its programs' files",
                MOST_BYTES >> 20
            ));
        }
        Ok(text + "\n")
    }

    pub fn minutes(&self) -> u32 {
        self.pages.iter().map(|item| u32::from(item.minutes)).sum()
    }

    /// Its pages in its order, with a chapter for each section. `library` has the built-in ones.
    pub fn catalog(&self, library: &Catalog) -> Catalog {
        let mut catalog =
            Catalog { workshop: Some(self.clone()), library: library.pages().cloned().collect(), ..Catalog::default() };
        for (number, item) in (1usize..).zip(&self.pages) {
            if !item.section.is_empty() || catalog.chapters.is_empty() {
                let title = if item.section.is_empty() { &self.title } else { &item.section };
                catalog.chapters.push(Chapter {
                    id: format!("section {number}"),
                    title: title.clone(),
                    pages: Vec::new(),
                });
            }
            let is_listed = |id: &str| catalog.pages().any(|page| page.id == id);
            let page = match &item.page {
                Source::BuiltIn(id) => library.find(id).and_then(|page| {
                    if is_listed(&page.id) { Err(format!("'{id}' is listed twice")) } else { Ok(page.clone()) }
                }),
                Source::Own(own) => {
                    // Progress is kept under the id, so it depends on the page's place only where it must.
                    let id = format!("workshop.{}/{}", slug(&self.title), slug(&own.title));
                    Ok(own.page(if is_listed(&id) { format!("{id}.{number}") } else { id }))
                }
            };
            let (notes, beats, switches) = (item.notes.clone(), item.beats.clone(), item.switches.clone());
            let page = page.and_then(|page| page.planned(Plan { minutes: item.minutes, notes, beats, switches }));
            match (page, catalog.chapters.last_mut()) {
                (Ok(mut page), Some(chapter)) => {
                    page.chapter.clone_from(&chapter.id);

                    chapter.pages.push(page);
                }
                (page, _) => catalog.errors.extend(page.err().map(|error| format!("page {number}: {error}"))),
            }
        }
        catalog.chapters.retain(|chapter| !chapter.pages.is_empty());
        if self.pages.is_empty() {
            catalog.errors.push("the workshop has no pages".into());
        }
        catalog
    }
}

#[cfg(test)]
mod tests;
