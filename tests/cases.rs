//! Runs every program under `tests/cases` with `bindlab run`, as a user would.

use std::path::{Path, PathBuf};
use std::process::Command;

fn tests_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests")
}

fn folders_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<_> = entries.filter(|path| path.is_dir()).collect();
    folders.sort();
    folders
}

fn run_group(group: &str) {
    let cases = folders_in(&tests_folder().join("cases").join(group));
    assert!(!cases.is_empty(), "{group} has no cases");
    let mut wrong = Vec::new();
    for case in cases {
        let id = format!("{group}/{}", case.file_name().unwrap().to_string_lossy());
        assert!(case.join("steps.ron").exists(), "{id} has no steps");
        let output = Command::new(env!("CARGO_BIN_EXE_bindlab")).arg("run").arg(&case).output().unwrap();
        if !output.status.success() {
            let printed = [output.stdout, output.stderr].concat();
            wrong.push(format!("{id}: {}\n{}", output.status, String::from_utf8_lossy(&printed)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn steps_are_found_whatever_the_case_of_their_name() {
    let folder = tempfile::tempdir().unwrap();
    let window = r#"<Window xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">here</Window>"#;
    std::fs::write(folder.path().join("MainWindow.XAML"), window).unwrap();
    std::fs::write(folder.path().join("Steps.RON"), r#"[Shows("here"), Shows("absent")]"#).unwrap();
    for opened in [folder.path(), Path::new("MainWindow.XAML")] {
        let mut bindlab = Command::new(env!("CARGO_BIN_EXE_bindlab"));
        let output = bindlab.current_dir(folder.path()).arg("run").arg(opened).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(printed.starts_with("Step 2 did not hold"), "{opened:?}: {printed}");
        assert_eq!(output.status.code(), Some(1));
    }
}

macro_rules! groups {
    ($($group:ident),*) => {
        $(
            #[test]
            fn $group() {
                run_group(stringify!($group).trim_start_matches("r#"));
            }
        )*

        #[test]
        fn every_group_is_run() {
            let folders = folders_in(&tests_folder().join("cases"));
            let names: Vec<_> = folders.iter().map(|folder| folder.file_name().unwrap().to_string_lossy()).collect();
            assert_eq!(names, [$(stringify!($group).trim_start_matches("r#")),*]);
        }
    };
}

groups!(
    attached,
    binding,
    collections,
    context,
    csharp,
    own,
    properties,
    selection,
    r#static,
    styles,
    toolkit,
    validation,
    xaml
);
