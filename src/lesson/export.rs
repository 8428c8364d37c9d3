//! Writes a program as a WPF project that Visual Studio and `dotnet build` take.

use super::edit::Files;
use super::page::Page;
use crate::lab::{FileKind, Step};
use crate::trace::file_name;
use std::fs;
use std::path::Path;

/// The NuGet packages whose types Bindlab provides: a text that shows one is used, its name and its version.
const PACKAGES: [(&str, &str, &str); 3] = [
    ("CommunityToolkit.Mvvm", "CommunityToolkit.Mvvm", "8.4.0"),
    ("Microsoft.Xaml.Behaviors", "Microsoft.Xaml.Behaviors.Wpf", "1.1.135"),
    ("schemas.microsoft.com/xaml/behaviors", "Microsoft.Xaml.Behaviors.Wpf", "1.1.135"),
];

/// The files of a WPF project.
pub struct Project(Files);

impl Project {
    /// Adds what a program lacks to be a project, and the steps that hold for it. `start` is its main window's file.
    pub fn new(mut files: Files, start: Option<&str>, steps: &[Step]) -> Self {
        if !files.keys().any(|name| FileKind::of(name) == Some(FileKind::Project)) {
            files.insert("Demo.csproj".into(), project_file(&files));
        }
        if file_name::find(&files, "App.xaml").is_none() {
            let markup = || files.keys().map(String::as_str).filter(|name| FileKind::of(name) == Some(FileKind::Xaml));
            let start =
                start.or(markup().find(|name| name.eq_ignore_ascii_case("MainWindow.xaml"))).or(markup().next());
            let application = application_file(start.unwrap_or("MainWindow.xaml"));
            files.insert("App.xaml".into(), application);
        }
        if !steps.is_empty() {
            let lines: String = steps.iter().map(|step| format!("    {step},\n")).collect();
            files.insert("steps.ron".into(), format!("[\n{lines}]\n"));
        }
        Self(files)
    }

    /// Refuses a folder in which writing would change a file that is already there, or one outside it.
    pub fn fits(&self, folder: &Path) -> Result<(), String> {
        for name in self.0.keys() {
            stays_inside(name)?;
            let mut inside = Path::new(name).ancestors().filter(|part| !part.as_os_str().is_empty());
            if let Some(link) = inside.find(|part| folder.join(part).is_symlink()) {
                return Err(format!("{} is a link; export to a new or empty folder", folder.join(link).display()));
            }
        }
        let differs = |(name, text): (&String, &String)| {
            let path = folder.join(name);
            (path.exists() && !fs::read(&path).is_ok_and(|there| there == text.as_bytes())).then_some(path)
        };
        match self.0.iter().find_map(differs) {
            Some(path) => Err(format!("{} already exists; export to a new or empty folder", path.display())),
            None => Ok(()),
        }
    }

    pub fn write(&self, folder: &Path) -> Result<(), String> {
        self.fits(folder)?;
        self.0.iter().try_for_each(|(name, text)| {
            let path = folder.join(name);
            let written = fs::create_dir_all(path.parent().unwrap_or(folder)).and_then(|()| fs::write(&path, text));
            written.map_err(|error| format!("cannot write {}: {error}", path.display()))
        })
    }
}

/// Refuses a file name that on any system would lead out of the folder that it is written to.
pub fn stays_inside(name: &str) -> Result<(), String> {
    // Windows drops the dots and spaces that end a name, and takes some names for devices in any folder.
    let is_device = |part: &str| {
        let stem = part.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
        let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
        ["CON", "PRN", "AUX", "NUL"].contains(&&*stem)
            || port.is_some_and(|number| matches!(number.as_bytes(), [b'0'..=b'9']))
    };
    let is_plain = |part: &str| {
        !part.is_empty()
            && !part.ends_with(['.', ' '])
            && !part.contains(|c: char| c.is_control() || "\\:".contains(c))
            && !is_device(part)
    };
    if name.split('/').all(is_plain) {
        return Ok(());
    }
    Err(format!(
        "the file name {name:?} could lead outside its folder; write a relative one, such as \"Views/Order.xaml\""
    ))
}

/// Some words as a name for a folder or an anchor.
pub fn slug(words: &str) -> String {
    let words: Vec<_> = words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let slug: String = words.join("-").to_lowercase().chars().take(40).collect();
    if slug.is_empty() { "untitled".into() } else { slug }
}

/// A project for each position, listed combination and solved exercise of a page, each with a name for its folder.
pub fn projects_of(page: &Page) -> Result<Vec<(String, Project)>, String> {
    let mut programs = Vec::new();
    for proof in page.proofs()? {
        programs.push((proof.name, page.files(&proof.positions)?, proof.steps.to_vec()));
    }
    if let Some(exercise) = &page.lesson.exercise {
        programs.push(("exercise solved".into(), page.solved_exercise()?, exercise.steps()));
    }
    let named = (1..).zip(programs).map(|(number, (name, files, steps)): (usize, _)| {
        (format!("{}.{number:02}-{}", page.id.replace('/', "."), slug(&name)), Project::new(files, None, &steps))
    });
    Ok(named.collect())
}

fn project_file(files: &Files) -> String {
    let used = PACKAGES.iter().filter(|(sign, ..)| files.values().any(|text| text.contains(sign)));
    let mut references: Vec<_> = used
        .map(|(_, name, version)| format!("    <PackageReference Include=\"{name}\" Version=\"{version}\" />\n"))
        .collect();
    references.dedup();
    let packages = if references.is_empty() {
        String::new()
    } else {
        format!("  <ItemGroup>\n{}  </ItemGroup>\n", references.concat())
    };
    format!(
        r#"<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>WinExe</OutputType>
    <TargetFramework>net10.0-windows</TargetFramework>
    <UseWPF>true</UseWPF>
    <EnableWindowsTargeting>true</EnableWindowsTargeting>
    <ImplicitUsings>enable</ImplicitUsings>
  </PropertyGroup>
{packages}</Project>
"#
    )
}

fn application_file(start: &str) -> String {
    let start = start.replace('&', "&amp;");
    format!(
        r#"<Application x:Class="Demo.App"
             xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
             xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"
             StartupUri="{start}" />
"#
    )
}
