//! What an edit costs, in time and in memory.

use crate::Outcome;
use crate::programs::Files;
use crate::report::{self, Amount, best_of, status_of, time};
use bindlab::measure::{Running, largest_page};

/// The files after a keystroke in the one with this name.
fn edited(files: &Files, name: &str, serial: usize) -> Files {
    let mut files = files.clone();
    let text = files.entry(name.into()).or_default();
    match (name.ends_with(".cs"), text.find("\n        return ")) {
        (true, Some(in_method)) => text.insert_str(in_method, &format!(" var typed = {serial};")),
        (true, None) => text.push_str(&format!("class Typed{serial} {{ }}")),
        (false, _) => text.push_str(&format!("<!-- {serial} -->")),
    }
    files
}

pub fn edit() -> Outcome {
    let (id, files) = largest_page().ok_or("there are no pages")?;
    let code = files.iter().filter(|(name, _)| name.ends_with(".cs"));
    let (longest, _) = code.max_by_key(|(_, text)| text.len()).ok_or("the page has no C#")?;
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_c_sharp::LANGUAGE.into())?;
    let mut parse = |files: &Files| -> Outcome {
        for (name, text) in files {
            match name.ends_with(".cs") {
                true => drop(parser.parse(text, None).ok_or("tree-sitter gave up")?),
                false => drop(roxmltree::Document::parse(text)?),
            }
        }
        Ok(())
    };
    let mut serial = 0;
    let times = best_of(2_000, |side| {
        serial += 1;
        let files = edited(&files, longest, serial);
        if side == 0 { time(|| Ok(Running::start(&files)?)) } else { time(|| parse(&files)) }
    })?;
    report::ratio(&format!("edit to running, {id} : parsing"), times, 3.0);
    Ok(())
}

pub fn memory() -> Outcome {
    let (_, files) = largest_page().ok_or("there are no pages")?;
    let names: Vec<_> = files.keys().collect();
    let held_after = |reloads: std::ops::Range<usize>| -> Outcome<Option<u64>> {
        for serial in reloads {
            Running::start(&edited(&files, names[serial % names.len()], serial))?;
        }
        Ok(status_of(std::process::id(), "VmRSS"))
    };
    if let Some((early, late)) = held_after(0..100)?.zip(held_after(100..10_000)?) {
        report::ratio("memory after 10,000 reloads : after 100", [late, early].map(Amount::Kibibytes), 1.05);
    }
    Ok(())
}
