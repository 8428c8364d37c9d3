use super::*;
use crate::lab::{Program, parse_steps, read_text, run_steps};
use std::fs;
use std::path::PathBuf;

/// The example page of the authors' guide, written out as the guide says.
pub struct Example {
    _root: tempfile::TempDir,
    pub folder: PathBuf,
}

impl Example {
    pub fn new() -> Self {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("basics/greeting");
        fs::create_dir_all(folder.join("exercise")).unwrap();
        let guide = include_str!("../../docs/writing-lessons.md").replace("\r\n", "\n");
        let parts: Vec<_> = guide.split("```").collect();
        for pair in parts.chunks_exact(2) {
            let name = pair[0].trim_end().lines().last().unwrap().trim_matches('`');
            fs::write(folder.join(name), pair[1].split_once('\n').unwrap().1).unwrap();
        }
        Self { _root: root, folder }
    }

    fn with(self, file: &str, old: &str, new: &str) -> Self {
        let text = fs::read_to_string(self.folder.join(file)).unwrap();
        assert!(text.contains(old), "{file} has no {old}");
        fs::write(self.folder.join(file), text.replacen(old, new, 1)).unwrap();
        self
    }

    fn catalog(&self) -> Catalog {
        Catalog::read(&self.folder).unwrap()
    }
}

pub fn faults(catalog: &Catalog) -> String {
    let mut all = catalog.errors.clone();
    check_pages(&catalog.pages().collect::<Vec<_>>(), crate::xray::problems, |page, faults| {
        all.extend(faults.iter().map(|fault| format!("{}: {fault}", page.id)))
    });
    all.join("\n")
}

#[test]
fn every_built_in_page_passes_its_check() {
    let catalog = Catalog::embedded();
    assert_eq!(catalog.pages().filter(|page| page.lesson.headline).count(), 5);
    let faults = faults(&catalog);
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_guides_example_passes_its_check() {
    let catalog = Example::new().catalog();
    assert_eq!(faults(&catalog), "");
    assert_eq!(catalog.find("greeting").unwrap().id, "basics/greeting");
}

#[test]
fn a_page_is_read_with_upper_case_extensions() {
    let example = Example::new();
    for (_, path) in crate::lab::find_files(&example.folder, |_| true).unwrap() {
        let (stem, extensions) = path.file_name().unwrap().to_str().unwrap().split_once('.').unwrap();
        fs::rename(&path, path.with_file_name(format!("{stem}.{}", extensions.to_uppercase()))).unwrap();
    }
    let root = example.folder.ancestors().nth(2).unwrap();
    fs::write(root.join("chapters.RON"), r#"[("basics", "First things")]"#).unwrap();
    for path in [&example.folder.join("lesson.RON"), &example.folder, &root.join("basics"), root] {
        let catalog = Catalog::read(path).unwrap();
        assert_eq!(faults(&catalog), "", "{path:?}");
        assert_eq!(catalog.chapter_title(catalog.find("basics/greeting").unwrap()), "First things");
    }
}

#[test]
fn a_workshop_may_be_called_lesson() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Lesson.RON");
    fs::write(&path, include_str!("../../assets/workshops/introduction.ron")).unwrap();
    assert!(Catalog::read(&path).unwrap().workshop.is_some());
}

#[test]
fn an_authors_mistakes_are_named() {
    let mistakes = [
        ("nav:", "nva:", "basics/greeting/lesson.ron:4:"),
        ("version: 1", "version: 2, colour: 3", "format version 2"),
        (r#"{"when": "on every key"}"#, r#"{"when": "on evry key"}"#, r#"Did you mean "on every key"?"#),
        (r#"Replace("{Binding Name}""#, r#"Replace("Binding Name""#, "MainWindow.xaml:6, MainWindow.xaml:8"),
        (r#"Shows("Hello Grace"), Errors"#, r#"Shows("Hello Ada"), Errors"#, "when=on every key: step 2"),
        (r#""False")"#, r#""True")"#, "try 1: it would tick itself off"),
        (
            r#"Replace("LostFocus", "PropertyChanged")"#,
            r#"Replace("LostFocus", "Explicit")"#,
            "exercise solved: step 2",
        ),
        (r#"cheats: [["#, r#"cheats: [[Replace("LostFocus", "PropertyChanged"), "#, "cheat 1: it passes"),
    ];
    for (old, new, expected) in mistakes {
        let faults = faults(&Example::new().with("lesson.ron", old, new).catalog());
        assert!(faults.contains(expected), "wanted {expected:?} in {faults:?}");
    }
}

#[test]
fn a_position_brings_what_it_needs_and_goes_when_that_does() {
    let delay = r#"]), (id: "delay", label: "It waits", positions: [(label: "no", note: "", steps: []),
        (label: "yes", note: "", needs: {"when": "on every key"}, edits: [After("=PropertyChanged", ", Delay=9")], steps: [])]),
    ],
    exercise"#;
    let catalog = Example::new().with("lesson.ron", "]),\n    ],\n    exercise", delay).catalog();
    let page = catalog.find("greeting").unwrap();
    assert_eq!(page.moved(&[0, 0], 1, 1), [1, 1]);
    assert_eq!(page.moved(&[1, 1], 0, 0), [0, 0]);
    assert!(page.files(&[1, 1]).unwrap()["MainWindow.xaml"].contains("PropertyChanged, Delay=9"));
}

#[test]
fn exported_projects_pass_their_own_steps_and_overwrite_nothing() {
    let example = Example::new();
    let projects = projects_of(example.catalog().find("greeting").unwrap()).unwrap();
    assert_eq!(projects.len(), 3);
    for (name, project) in &projects {
        let folder = example.folder.with_file_name(name);
        project.write(&folder).unwrap();
        let steps = parse_steps(&read_text(&folder.join("steps.ron")).unwrap()).unwrap();
        let outcome = run_steps(&Program::read(&folder).unwrap(), &steps).1;
        assert_eq!(outcome.err().map(|(_, failure)| failure.message), None);
        assert!(folder.join("Demo.csproj").is_file() && folder.join("App.xaml").is_file());
    }
    assert!(projects[1].1.write(&example.folder).unwrap_err().contains("MainWindow.xaml already exists"));
}

#[test]
fn search_takes_symptoms_titles_and_error_lines() {
    let catalog = Example::new().with("lesson.ron", "order: 1,", "order: 1, errors: [40],").catalog();
    let pasted = "System.Windows.Data Error: 40 : BindingExpression path error: 'Nmae' property not found";
    for query in ["TextBox isn't updating the source", "badg", pasted] {
        assert_eq!(search(&catalog, query).len(), 1, "{query}");
    }
    for query in ["", "treeview not expanding", "error 4"] {
        assert!(search(&catalog, query).is_empty(), "{query}");
    }
}
