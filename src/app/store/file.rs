//! The file that holds the saved work, which every running copy of Bindlab shares.

use super::atomic::{remove_drafts, write_atomically};
use super::{Saved, Work};
use crate::lab::parse_ron;
use serde::Deserialize;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, io, thread};

/// Each version has a file in `tests/fixtures`.
pub(super) const VERSION: u32 = 1;
pub(super) const FILE: &str = "progress.ron";

const LOCK_TRIES: usize = 100;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

pub struct Store {
    pub saved: Saved,
    /// `saved`, as of the last time that it agreed with the file.
    written: Saved,
    folder: Option<PathBuf>,
    /// Why nothing is being saved.
    failure: Option<String>,
    /// What has been set aside, until the learner dismisses it.
    pub news: Option<String>,
}

impl Store {
    /// The folder that `BINDLAB_HOME` names, or else the platform's data folder.
    pub fn home() -> Option<PathBuf> {
        let named = env::var_os("BINDLAB_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
        named.or_else(|| Some(dirs::data_dir()?.join("bindlab")))
    }

    /// An empty one that has no file.
    pub fn unsaved() -> Self {
        Self { saved: Saved::default(), written: Saved::default(), folder: None, failure: None, news: None }
    }

    pub fn open(folder: Option<PathBuf>) -> Self {
        let mut store = Self { folder, ..Self::unsaved() };
        match store.path().and_then(|path| store.read(&path)) {
            Ok(saved) => store.saved = saved.unwrap_or_default(),
            Err(reason) => store.failure = Some(reason),
        }
        store.saved.version = VERSION;
        store.written = store.saved.clone();
        store
    }

    pub fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    pub fn has_changes(&self) -> bool {
        self.saved != self.written
    }

    /// Whether closing now would lose progress or text, and not only such things as the window's size.
    pub fn has_work_at_stake(&self) -> bool {
        let nothing = Work::default();
        self.saved.playground != self.written.playground
            || self.saved.draft != self.written.draft
            || self.saved.work.iter().any(|(place, work)| work != self.written.work(place).unwrap_or(&nothing))
    }

    /// Takes in what other copies have written, and writes what has changed here. Tells whether that worked.
    pub fn sync(&mut self) -> bool {
        self.failure = self.exchange().err();
        self.failure.is_none()
    }

    fn exchange(&mut self) -> Result<(), String> {
        let path = self.path()?;
        let cannot_write = |error: io::Error| format!("cannot write {}: {error}", path.display());
        let _lock = lock(&path).map_err(cannot_write)?;
        remove_drafts(&path);
        let theirs = self.read(&path)?;
        let mut merged = self.saved.clone();
        let clashed = theirs.as_ref().is_some_and(|theirs| merged.take_in(&self.written, theirs));
        if clashed {
            let aside = name_aside(&path, "other")?;
            fs::read(&path).and_then(|bytes| write_atomically(&aside, &bytes)).map_err(cannot_write)?;
            self.news = Some(format!(
                "Another running Bindlab changed the same lines. This one's stay, and the other's are in {}",
                aside.display()
            ));
        }
        if self.has_changes() || theirs.is_none() {
            let style = ron::ser::PrettyConfig::new().escape_strings(false);
            let text = ron::ser::to_string_pretty(&merged, style).map_err(|error| error.to_string())?;
            write_atomically(&path, text.as_bytes()).map_err(cannot_write)?;
        }
        (self.saved, self.written) = (merged.clone(), merged);
        Ok(())
    }

    fn path(&self) -> Result<PathBuf, String> {
        Ok(self.folder.as_ref().ok_or("this system has no data folder; set BINDLAB_HOME")?.join(FILE))
    }

    /// What the file holds, if there is one. An error means that it must not be written to.
    fn read(&mut self, path: &Path) -> Result<Option<Saved>, String> {
        #[derive(Deserialize)]
        #[serde(rename = "Saved")]
        struct Versioned {
            version: u32,
        }
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            other => other.map_err(|error| format!("cannot read {}: {error}", path.display()))?,
        };
        let text = String::from_utf8(bytes).unwrap_or_default();
        let saved = parse_ron::<Saved>(&text).ok();
        let version = saved.as_ref().map(|saved| saved.version);
        let version = version.or_else(|| Some(parse_ron::<Versioned>(&text).ok()?.version));
        if let Some(version) = version.filter(|version| *version > VERSION) {
            return Err(format!(
                "{} was written by a newer Bindlab (format {version}; this one reads up to {VERSION}), and is left alone",
                path.display()
            ));
        }
        if saved.is_none() {
            let aside = name_aside(path, "damaged")?;
            fs::rename(path, &aside)
                .map_err(|error| format!("{} is damaged, and cannot be moved: {error}", path.display()))?;
            self.news = Some(format!("Your saved work was damaged. It has been set aside as {}", aside.display()));
        }
        Ok(saved)
    }
}

/// Keeps other copies from writing until it is dropped. The system frees the lock of a killed process.
fn lock(path: &Path) -> io::Result<File> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let file = File::options().create(true).truncate(false).write(true).open(path.with_extension("lock"))?;
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(LOCK_PAUSE),
            // Some network drives have no locks, which is no reason to save nothing.
            Ok(()) | Err(TryLockError::Error(_)) => return Ok(file),
        }
    }
    Err(io::Error::other("another running Bindlab is holding it"))
}

/// The first free name of the form `progress.why-1.ron`.
fn name_aside(path: &Path, why: &str) -> Result<PathBuf, String> {
    let mut names = (1..u16::MAX).map(|number| path.with_extension(format!("{why}-{number}.ron")));
    names.find(|name| !name.exists()).ok_or_else(|| format!("too many files are set aside by {}", path.display()))
}
