//! Project files: what one says, and which folders on disk belong with a path.

use super::{FileKind, read_text};
use crate::trace::file_name;
use std::fs;
use std::path::{Component, Path, PathBuf};

/// How far above a view its project is looked for.
const MOST_LEVELS: usize = 8;
const MOST_PROJECTS: usize = 50;

/// The packages and assemblies that Bindlab has, or that only the build uses, by how their names start.
const AT_HAND: [&str; 9] = [
    "Accessibility",
    "CommunityToolkit.Mvvm",
    "Microsoft.CSharp",
    "Microsoft.Xaml.Behaviors",
    "Presentation",
    "ReachFramework",
    "System",
    "UIAutomation",
    "WindowsBase",
];

/// What Bindlab needs of a `.csproj`. Conditions and imported files are not looked at.
#[derive(Default)]
pub struct Manifest {
    pub assembly_name: Option<String>,
    /// Other projects' files, from this one's folder, with forward slashes.
    pub references: Vec<String>,
    /// It takes code from somewhere that is not read: a package, an assembly or a linked file.
    pub needs_more: bool,
    pub has_implicit_usings: bool,
    pub is_sdk_style: bool,
    pub usings: Vec<String>,
    /// Its first `DefineConstants`, which in a project from Visual Studio is that of the debug build.
    pub symbols: Vec<String>,
    /// Its `Compile` items, in lower case.
    included: Vec<String>,
    removed: Vec<String>,
}

impl Manifest {
    pub fn parse(text: &str) -> Self {
        let Ok(document) = crate::text::xml::parse(text.trim_start()) else { return Self::default() };
        let mut manifest = Self { is_sdk_style: document.root_element().has_attribute("Sdk"), ..Self::default() };
        for node in document.descendants() {
            let path = |attribute| node.attribute(attribute).map(|path| path.replace('\\', "/"));
            let text = node.text().unwrap_or_default().trim();
            match (node.tag_name().name(), path("Include")) {
                ("AssemblyName", _) => manifest.assembly_name = Some(text.to_owned()),
                ("ImplicitUsings", _) => {
                    manifest.has_implicit_usings = ["enable", "true"].iter().any(|on| text.eq_ignore_ascii_case(on))
                }
                ("DefineConstants", _) if manifest.symbols.is_empty() => {
                    manifest.symbols = text.split([';', ',']).map(|symbol| symbol.trim().to_owned()).collect()
                }
                ("ProjectReference", Some(path)) => manifest.references.push(path),
                ("PackageReference" | "Reference" | "COMReference", Some(name)) => {
                    manifest.needs_more |= !AT_HAND.iter().any(|known| name.starts_with(known))
                }
                ("Using", Some(name)) if node.attributes().len() == 1 => manifest.usings.push(name),
                ("Compile" | "Page", Some(path)) if path.starts_with("..") || path.contains("$(") => {
                    manifest.needs_more = true
                }
                ("Compile", Some(path)) => manifest.included.push(path.to_lowercase()),
                ("Compile", None) if !node.has_attribute("Condition") => {
                    manifest.removed.extend(path("Remove").map(|path| path.to_lowercase()))
                }
                ("Import", _) => {
                    manifest.needs_more |= path("Project").is_some_and(|path| file_name::ends_with(&path, ".projitems"))
                }
                _ => {}
            }
        }
        manifest
    }

    /// Whether the build takes a C# file, which is named from the project's folder.
    pub fn compiles(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        let covers = |item: &String| match item.split_once('*') {
            Some((start, _)) => name.starts_with(start) && name.ends_with(item.rsplit('*').next().unwrap_or_default()),
            None => *item == name,
        };
        let is_implied = self.is_sdk_style || self.included.is_empty();
        self.included.iter().any(covers) || (is_implied && !self.removed.iter().any(covers))
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn projects_in(folder: &Path) -> Vec<PathBuf> {
    files_in(folder).into_iter().filter(|path| FileKind::of(path) == Some(FileKind::Project)).collect()
}

/// Whether a path ends in this name, in any case.
pub fn is_named(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name))
}

/// What a folder holds under this name, or else under the same in another case.
pub fn entry_named(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = Some(folder.join(name)).filter(|path| path.exists());
    // The parent of a bare file name is the empty path, which cannot be listed.
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    exact.or_else(|| files_in(listed).into_iter().find(|path| is_named(path, name)))
}

fn has(folder: &Path, name: &str) -> bool {
    entry_named(folder, name).is_some()
}

/// A path from the root of the file system, with no `..` in it. Links stay as they are.
pub fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.into()).components() {
        match part {
            Component::ParentDir => drop(normal.pop()),
            part => normal.push(part),
        }
    }
    normal
}

/// The folder of the project that a file is in: the nearest with a `.csproj`, or else with the other marks of one.
fn enclosing(file: &Path) -> PathBuf {
    let own = file.parent().unwrap_or(file);
    let mut above = Vec::new();
    for folder in own.ancestors().take(MOST_LEVELS) {
        above.push(folder);
        if folder.join(".git").exists() {
            break;
        }
    }
    let nearest = |is_it: &dyn Fn(&Path) -> bool| above.iter().copied().find(|folder| is_it(folder));
    let is_beside_view_models = |folder: &Path| has(folder, "ViewModels") && file.starts_with(folder.join("Views"));
    let found = nearest(&|folder| !projects_in(folder).is_empty())
        .or_else(|| nearest(&|folder| has(folder, "App.xaml")))
        .or_else(|| nearest(&is_beside_view_models));
    found.unwrap_or(own).into()
}

/// The folders to read for a path: its own or its project's, and then those of the projects which that refers to.
pub fn folders(path: &Path) -> Vec<PathBuf> {
    let path = normalized(path);
    let mut folders = vec![if path.is_dir() { path } else { enclosing(&path) }];
    let mut next = 0;
    while let Some(folder) = folders.get(next).filter(|_| next < MOST_PROJECTS).cloned() {
        let manifests = projects_in(&folder).into_iter().filter_map(|project| read_text(&project).ok());
        for reference in manifests.flat_map(|text| Manifest::parse(&text).references) {
            let project = normalized(&folder.join(reference));
            if let Some(home) = project.parent().filter(|home| {
                FileKind::of(&project) == Some(FileKind::Project)
                    && project.is_file()
                    && !folders.iter().any(|known| known == home)
            }) {
                folders.push(home.into());
            }
        }
        next += 1;
    }
    folders
}

/// The deepest folder that has all of some folders in it.
pub fn common_root(folders: &[PathBuf]) -> PathBuf {
    let first = folders.first().map_or(Path::new(""), PathBuf::as_path);
    first.ancestors().find(|root| folders.iter().all(|folder| folder.starts_with(root))).unwrap_or(first).into()
}
