//! A program as editable text, and the edits that switches and solutions make to it.

use crate::lab::Program;
use crate::trace::{SourceFile, file_name};
use serde::{Deserialize, Serialize};
use similar::TextDiff;
use std::collections::BTreeMap;

/// Texts by their path, written with forward slashes.
pub type Files = BTreeMap<String, String>;

/// Adds a file, in place of the one that [`file_name::find`] gives.
pub(super) fn put(files: &mut Files, name: &str, text: &str) {
    let name = file_name::find(files, name).map_or(name, |(own, _)| own).to_owned();
    files.insert(name, text.into());
}

pub fn program_of(files: &Files) -> Program {
    let files = files.iter().map(|(name, text)| SourceFile { name: name.as_str().into(), text: text.as_str().into() });
    Program { files: files.collect(), ..Program::default() }
}

pub fn files_of(program: &Program) -> Files {
    program.files.iter().map(|file| (file.name.to_string(), file.text.to_string())).collect()
}

/// One change to a program. The text to find must occur exactly once among all its files.
#[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
pub enum Edit {
    Replace(String, String),
    /// Replaces every occurrence, of which there must be at least one.
    ReplaceAll(String, String),
    /// Replaces from the start of the first text to the end of the next occurrence of the second.
    ReplaceSpan(String, String, String),
    Before(String, String),
    After(String, String),
    Delete(String),
    /// Adds a file of the page's `extra` folder, in place of any of the same name.
    AddFile(String),
    /// Adds a file of this name and text, in place of any of exactly that name, so that a rename can change the case.
    WriteFile(String, String),
    RemoveFile(String),
}

impl Edit {
    pub fn apply(&self, files: &mut Files, extra: &Files) -> Result<(), String> {
        match self {
            Self::Replace(old, new) => replace(files, old, new),
            Self::Before(anchor, new) => replace(files, anchor, &format!("{new}{anchor}")),
            Self::After(anchor, new) => replace(files, anchor, &format!("{anchor}{new}")),
            Self::Delete(old) => replace(files, old, ""),
            Self::ReplaceAll(old, new) => {
                if old.is_empty() || !files.values().any(|text| text.contains(old)) {
                    return Err(not_found(files, old));
                }
                files.values_mut().for_each(|text| *text = text.replace(old, new));
                Ok(())
            }
            Self::ReplaceSpan(first, last, new) => {
                let (text, start) = find_once(files, first)?;
                let from = start + first.len();
                let found =
                    text[from..].find(last).ok_or_else(|| format!("{last:?} does not occur after {first:?}"))?;
                text.replace_range(start..from + found + last.len(), new);
                Ok(())
            }
            Self::AddFile(path) => {
                let (_, text) = file_name::find(extra, path).ok_or_else(|| format!("there is no file extra/{path}"))?;
                put(files, path.rsplit('/').next().unwrap_or(path), text);
                Ok(())
            }
            Self::WriteFile(name, text) => {
                files.insert(name.clone(), text.clone());
                Ok(())
            }
            Self::RemoveFile(name) => {
                let own = file_name::find(files, name).ok_or_else(|| format!("there is no file {name}"))?.0.clone();
                files.remove(&own);
                Ok(())
            }
        }
    }
}

/// Edits that turn one program into another. They are as narrow as can be, so that those of two switches combine.
pub fn edits_between(old: &Files, new: &Files) -> Vec<Edit> {
    let mut now = old.clone();
    let mut edits = Vec::new();
    for (name, text) in new.iter().filter(|(name, text)| old.get(*name) != Some(text)) {
        edits.extend(
            replacements(&now, name, text).unwrap_or_else(|| vec![Edit::WriteFile(name.clone(), text.clone())]),
        );
        now.insert(name.clone(), text.clone());
    }
    edits.extend(old.keys().filter(|name| !new.contains_key(*name)).cloned().map(Edit::RemoveFile));
    edits
}

/// Replacements of whole lines that give a file a new text, if the lines can be told from all others.
fn replacements(files: &Files, name: &str, text: &str) -> Option<Vec<Edit>> {
    const MOST_CONTEXT: usize = 4;
    let [old, new] = [files.get(name)?, text].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let diff = TextDiff::from_slices(&old, &new);
    (0..=MOST_CONTEXT).find_map(|context| {
        let replacement = |group: &Vec<similar::DiffOp>| {
            let changes: Vec<_> = group.iter().flat_map(|op| diff.iter_changes(op)).collect();
            let side = |without| {
                changes.iter().filter(|change| change.tag() != without).map(|change| change.value()).collect::<String>()
            };
            Edit::Replace(side(similar::ChangeTag::Insert), side(similar::ChangeTag::Delete))
        };
        let edits: Vec<_> = diff.grouped_ops(context).iter().map(replacement).collect();
        let mut tried = files.clone();
        edits.iter().try_for_each(|edit| edit.apply(&mut tried, &Files::new())).ok()?;
        let is_right =
            |(other, now): (&String, &String)| if other == name { now == text } else { files.get(other) == Some(now) };
        tried.iter().all(is_right).then_some(edits)
    })
}

fn replace(files: &mut Files, old: &str, new: &str) -> Result<(), String> {
    let (text, start) = find_once(files, old)?;
    text.replace_range(start..start + old.len(), new);
    Ok(())
}

fn find_once<'a>(files: &'a mut Files, wanted: &str) -> Result<(&'a mut String, usize), String> {
    let places = places(files, wanted);
    match places.len() {
        0 => Err(not_found(files, wanted)),
        1 => {
            let found = files.values_mut().find_map(|text| text.find(wanted).map(|start| (text, start)));
            found.ok_or_else(String::new)
        }
        _ => Err(format!("{wanted:?} occurs more than once ({}); lengthen it, or use ReplaceAll", places.join(", "))),
    }
}

/// The first few places where a text occurs, as `file:line`.
fn places(files: &Files, wanted: &str) -> Vec<String> {
    let all = files.iter().filter(|_| !wanted.is_empty()).flat_map(|(name, text)| {
        text.match_indices(wanted).map(move |(at, _)| format!("{name}:{}", text[..at].matches('\n').count() + 1))
    });
    all.take(4).collect()
}

fn not_found(files: &Files, wanted: &str) -> String {
    let squeeze = |text: &str| text.split_whitespace().collect::<String>();
    match files.iter().find(|(_, text)| !wanted.is_empty() && squeeze(text).contains(&squeeze(wanted))) {
        Some((name, _)) => format!("{wanted:?} does not occur; {name} has it with other spaces or line breaks"),
        None => format!("{wanted:?} does not occur in any file"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(edit: &str) -> Result<String, String> {
        let mut files = Files::from([("A.cs".into(), "one two\n  three two".into())]);
        crate::lab::parse_ron::<Edit>(edit).unwrap().apply(&mut files, &Files::new())?;
        Ok(files["A.cs"].clone())
    }

    #[test]
    fn a_file_is_added_and_removed_in_any_case() {
        let mut files = Files::from([("A.CS".into(), "old".into()), ("B.CS".into(), "gone".into())]);
        let extra = Files::from([("b/A.Cs".into(), "new".into())]);
        for edit in [Edit::AddFile("b/A.cs".into()), Edit::RemoveFile("B.cs".into())] {
            edit.apply(&mut files, &extra).unwrap();
        }
        assert_eq!(files, Files::from([("A.CS".into(), "new".into())]));
    }

    #[test]
    fn edits_change_what_they_name() {
        assert_eq!(apply(r#"After("one", "!")"#).unwrap(), "one! two\n  three two");
        assert_eq!(apply(r#"ReplaceAll("two", "2")"#).unwrap(), "one 2\n  three 2");
        assert_eq!(apply(r#"ReplaceSpan("one", "two", "0")"#).unwrap(), "0\n  three two");
    }

    #[test]
    fn a_changed_line_becomes_one_replacement() {
        let files = |text: &str| Files::from([("A.cs".into(), text.into())]);
        let edits = edits_between(&files("a\nb\nc\n"), &files("a\nB\nc\n"));
        assert_eq!(edits, [Edit::Replace("b\n".into(), "B\n".into())]);
    }

    fn programs() -> impl proptest::strategy::Strategy<Value = Files> {
        proptest::collection::btree_map("[AB]\\.cs", "([abé]{0,2}\n){0,8}a?", 0..3)
    }

    proptest::proptest! {
        #[test]
        fn the_edits_between_two_programs_turn_one_into_the_other(old in programs(), new in programs()) {
            let mut files = old.clone();
            edits_between(&old, &new).iter().for_each(|edit| edit.apply(&mut files, &Files::new()).unwrap());
            assert_eq!(files, new);
        }
    }

    #[test]
    fn a_text_that_is_not_there_exactly_once_is_explained() {
        assert!(apply(r#"Delete("two")"#).unwrap_err().contains("(A.cs:1, A.cs:2)"));
        assert!(apply(r#"Delete("two three")"#).unwrap_err().contains("A.cs has it with other spaces"));
    }
}
