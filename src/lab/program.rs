//! A program's source files, and reading them from disk.

use super::project;
use crate::trace::{SourceFile, file_name};
use std::collections::{BTreeMap, HashSet};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fmt, fs};

const MOST_BYTES_A_FILE: u64 = 4 << 20;
const MOST_BYTES: usize = 32 << 20;
const MOST_FILES: usize = 2_000;
/// Bounds the search when someone opens their whole home folder.
const MOST_ENTRIES: usize = 100_000;

/// The sources of a WPF program, with Unix line ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// Its `.xaml`, `.cs` and `.csproj` files.
    pub files: Vec<SourceFile>,
    /// The XAML file that was opened, if it was a file and not the folder.
    pub start: Option<Rc<str>>,
    /// Where its pictures and other data files are, if it was read from disk: a folder for each project.
    pub folders: Vec<PathBuf>,
}

/// The kinds of file that make up a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FileKind {
    Xaml,
    CSharp,
    Project,
}

impl FileKind {
    /// Judged by the extension, in any case.
    pub fn of(name: impl AsRef<Path>) -> Option<Self> {
        match name.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "xaml" => Some(Self::Xaml),
            "cs" => Some(Self::CSharp),
            "csproj" => Some(Self::Project),
            _ => None,
        }
    }
}

/// Why a file or folder could not be read.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadError {
    pub path: PathBuf,
    pub reason: String,
}

impl ReadError {
    pub fn new(path: &Path, reason: impl Into<String>) -> Self {
        Self { path: path.into(), reason: reason.into() }
    }

    /// Turns an I/O error at `path` into one that names it.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| match error.kind() {
            io::ErrorKind::NotFound => Self::new(path, "there is no such file or folder"),
            _ => Self::new(path, error.to_string()),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read {}: {}", self.path.display(), self.reason)
    }
}

impl std::error::Error for ReadError {}

impl Program {
    /// Reads a folder, or the project that a file is in, with the projects that it refers to.
    /// An opened view, or its code-behind, is where the program starts.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        let is_folder = fs::metadata(path).map_err(ReadError::at(path))?.is_dir();
        if !is_folder && FileKind::of(path).is_none() {
            return Err(ReadError::new(path, "a program is a folder, or a .xaml, .cs or .csproj file in it"));
        }
        let folders = project::folders(path);
        let root = project::common_root(&folders);
        let from_root = |path: &Path| -> String {
            path.strip_prefix(&root).unwrap_or(path).iter().map(|part| format!("{}/", part.to_string_lossy())).collect()
        };
        let mut found = BTreeMap::new();
        for folder in &folders {
            let own = find_files(folder, |name| FileKind::of(name).is_some())?;
            found.extend(own.into_iter().map(|(name, path)| (from_root(folder) + &name, path)));
        }
        let opened = from_root(&project::normalized(path));
        let view = file_name::trim_end(opened.trim_end_matches('/'), ".cs");
        let same = file_name::find(&found, view).map(|(name, _)| name.as_str());
        let start = same.filter(|name| FileKind::of(name) == Some(FileKind::Xaml)).map(Rc::from);
        let files = Self::read_files(folders.first().unwrap_or(&root), found)?;
        Ok(Self { files, start, folders })
    }

    fn read_files(folder: &Path, found: BTreeMap<String, PathBuf>) -> Result<Vec<SourceFile>, ReadError> {
        let mut files = Vec::new();
        let mut bytes = 0;
        for (name, path) in found {
            let text = read_text(&path)?;
            bytes += text.len();
            if bytes > MOST_BYTES {
                return Err(ReadError::new(folder, format!("its sources are over {} MB", MOST_BYTES >> 20)));
            }
            files.push(SourceFile { name: name.into(), text: text.into() });
        }
        if !files.iter().any(|file| FileKind::of(&*file.name) == Some(FileKind::Xaml) || file.text.contains(" Main(")) {
            return Err(ReadError::new(folder, "it holds no .xaml file, and no Main method"));
        }
        Ok(files)
    }
}

/// The folder that the names of the files which a path opens start from.
pub fn folder_of(path: &Path) -> PathBuf {
    project::common_root(&project::folders(path))
}

/// The wanted files under a folder, less build output and hidden folders, each with its path from there, in order.
/// Links are followed only while they stay inside the folder.
pub fn find_files(root: &Path, wanted: impl Fn(&str) -> bool) -> Result<Vec<(String, PathBuf)>, ReadError> {
    let too_many = || ReadError::new(root, "it holds too many files; open the folder of one project");
    let real_root = fs::canonicalize(root).map_err(ReadError::at(root))?;
    let mut found = Vec::new();
    let mut visited = HashSet::new();
    let mut pending = std::collections::VecDeque::from([(String::new(), root.to_path_buf())]);
    let mut entries = 0;
    while let Some((prefix, folder)) = pending.pop_front() {
        let real = fs::canonicalize(&folder).map_err(ReadError::at(&folder))?;
        // A link may lead back to a folder that has been read.
        if !real.starts_with(&real_root) || !visited.insert(real) {
            continue;
        }
        for entry in fs::read_dir(&folder).map_err(ReadError::at(&folder))? {
            let entry = entry.map_err(ReadError::at(&folder))?;
            let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
            entries += 1;
            if entries > MOST_ENTRIES || found.len() > MOST_FILES {
                return Err(too_many());
            }
            if name.starts_with('.') {
                continue;
            }
            if path.is_dir() {
                if !name.eq_ignore_ascii_case("bin") && !name.eq_ignore_ascii_case("obj") {
                    pending.push_back((format!("{prefix}{name}/"), path));
                }
            } else if wanted(&name) {
                if !fs::canonicalize(&path).map_err(ReadError::at(&path))?.starts_with(&real_root) {
                    return Err(ReadError::new(
                        &path,
                        "it is a link that leaves the program's folder; copy the file in",
                    ));
                }
                if !path.is_file() {
                    return Err(ReadError::new(&path, "it is not an ordinary file"));
                }
                found.push((format!("{prefix}{name}"), path));
            }
        }
    }
    found.sort();
    Ok(found)
}

/// Reads a text file in any encoding that Visual Studio writes, and gives it Unix line ends.
pub fn read_text(path: &Path) -> Result<String, ReadError> {
    if fs::metadata(path).map_err(ReadError::at(path))?.is_dir() {
        return Err(ReadError::new(path, "it is a folder, not a file"));
    }
    let mut bytes = Vec::new();
    let file = fs::File::open(path).map_err(ReadError::at(path))?;
    file.take(MOST_BYTES_A_FILE + 1).read_to_end(&mut bytes).map_err(ReadError::at(path))?;
    if bytes.len() as u64 > MOST_BYTES_A_FILE {
        return Err(ReadError::new(path, format!("it is over {} MB", MOST_BYTES_A_FILE >> 20)));
    }
    let text = decode_text(&bytes);
    if text.contains('\0') {
        return Err(ReadError::new(path, "it is not a text file"));
    }
    Ok(text)
}

/// The encoding of bytes, by their byte order mark or else by the look of them, and the length of that mark.
pub fn encoding_of(bytes: &[u8]) -> (&'static encoding_rs::Encoding, usize) {
    let unmarked = match bytes {
        [1..=127, 0, _, 0, ..] => encoding_rs::UTF_16LE,
        [0, 1..=127, 0, _, ..] => encoding_rs::UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => encoding_rs::WINDOWS_1252,
    };
    encoding_rs::Encoding::for_bom(bytes).unwrap_or((unmarked, 0))
}

/// Text from bytes, with Unix line ends.
pub fn decode_text(bytes: &[u8]) -> String {
    let text = encoding_of(bytes).0.decode(bytes).0;
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder(files: &[(&str, &[u8])]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        folder
    }

    fn names(program: &Program) -> Vec<&str> {
        program.files.iter().map(|file| &*file.name).collect()
    }

    #[test]
    fn a_file_brings_its_neighbours_but_no_build_output() {
        let folder = folder(&[("A.XAML", b"a"), ("Models/B.cs", b"b"), ("obj/A.g.cs", b"c"), ("notes.txt", b"d")]);
        let program = Program::read(&folder.path().join("A.XAML")).unwrap();
        assert_eq!(names(&program), ["A.XAML", "Models/B.cs"]);
        assert_eq!(program.start.as_deref(), Some("A.XAML"));
    }

    #[test]
    fn code_behind_opens_its_view_in_any_case() {
        let folder = folder(&[("A.xaml", b"a"), ("B.XAML", b"b"), ("B.xaml.CS", b"c")]);
        assert_eq!(Program::read(&folder.path().join("B.xaml.CS")).unwrap().start.as_deref(), Some("B.XAML"));
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let encodings: [&[u8]; 5] = [
            b"Zo\xc3\xab\n",
            b"\xef\xbb\xbfZo\xc3\xab\r\n",
            b"Zo\xeb\r\n",
            b"\xff\xfeZ\0o\0\xeb\0\n\0",
            b"\0Z\0o\0\xeb\0\n",
        ];
        for bytes in encodings {
            assert_eq!(decode_text(bytes), "Zoë\n");
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_link_to_a_parent_is_followed_once() {
        let folder = folder(&[("A.xaml", b"a"), ("Views/B.xaml", b"b")]);
        std::os::unix::fs::symlink(folder.path(), folder.path().join("Views/up")).unwrap();
        assert_eq!(names(&Program::read(folder.path()).unwrap()), ["A.xaml", "Views/B.xaml"]);
    }

    #[cfg(unix)]
    #[test]
    fn no_link_leads_out_of_the_folder() {
        let (outside, folder) = (folder(&[("B.xaml", b"b")]), folder(&[("A.xaml", b"a")]));
        std::os::unix::fs::symlink(outside.path(), folder.path().join("Views")).unwrap();
        assert_eq!(names(&Program::read(folder.path()).unwrap()), ["A.xaml"]);
        std::os::unix::fs::symlink(outside.path().join("B.xaml"), folder.path().join("C.xaml")).unwrap();
        let error = Program::read(folder.path()).unwrap_err().to_string();
        assert!(error.contains("C.xaml: it is a link that leaves"), "{error}");
    }

    #[test]
    fn errors_name_the_file() {
        let huge = vec![b' '; MOST_BYTES_A_FILE as usize + 1];
        let error = Program::read(folder(&[("A.xaml", b"a"), ("Big.cs", &huge)]).path()).unwrap_err().to_string();
        assert!(error.contains("Big.cs") && error.contains("over 4 MB"), "{error}");
        assert!(Program::read(folder(&[("B.cs", b"b")]).path()).unwrap_err().reason.contains("no .xaml"));
    }
}
