//! Runs tree-sitter, which after an edit reads only what has changed.

use crate::runtime::kept;
use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use tree_sitter::{InputEdit, ParseOptions, ParseState, Parser, Point, Tree};

/// A tree takes some thirty times the room of its text.
const MOST_KEPT_BYTES: usize = 256 << 10;

struct Parsed {
    name: Box<str>,
    text: Vec<u8>,
    tree: Tree,
}

/// The files that were last read without a mistake, by any thread, oldest first.
fn recent() -> MutexGuard<'static, VecDeque<Parsed>> {
    static RECENT: Mutex<VecDeque<Parsed>> = Mutex::new(VecDeque::new());
    RECENT.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn of_file(name: &str, text: &[u8]) -> Option<Tree> {
    let earlier = recent().iter().find(|old| *old.name == *name).map(|old| (old.text.clone(), old.tree.clone()));
    let tree = earlier.and_then(|(old, tree)| parse_again(&old, tree, text)).or_else(|| parse(text, None))?;
    if !tree.root_node().has_error() {
        let mut recent = recent();
        recent.retain(|old| *old.name != *name);
        recent.push_back(Parsed { name: name.into(), text: text.into(), tree: tree.clone() });
        while recent.iter().map(|kept| kept.text.len()).sum::<usize>() > MOST_KEPT_BYTES {
            recent.pop_front();
        }
    }
    Some(tree)
}

/// Gives nothing for a text with a mistake, since how that is recovered from depends on the old tree.
fn parse_again(old: &[u8], mut tree: Tree, new: &[u8]) -> Option<Tree> {
    if old == new {
        return Some(tree);
    }
    let start_byte = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let same_end =
        old[start_byte..].iter().rev().zip(new[start_byte..].iter().rev()).take_while(|(a, b)| a == b).count();
    let (old_end_byte, new_end_byte) = (old.len() - same_end, new.len() - same_end);
    tree.edit(&InputEdit {
        start_byte,
        old_end_byte,
        new_end_byte,
        start_position: end_of(&old[..start_byte]),
        old_end_position: end_of(&old[..old_end_byte]),
        new_end_position: end_of(&new[..new_end_byte]),
    });
    parse(new, Some(&tree)).filter(|tree| !tree.root_node().has_error())
}

fn end_of(text: &[u8]) -> Point {
    let row = text.iter().filter(|&&byte| byte == b'\n').count();
    Point { row, column: text.iter().rev().take_while(|&&byte| byte != b'\n').count() }
}

pub fn parse(text: &[u8], old: Option<&Tree>) -> Option<Tree> {
    // Recovering from errors can take tree-sitter far longer than any sound file of the same size.
    let (mut patience, mut recoveries) = (2_000 + text.len() / 8, 500_usize);
    let mut watch = |state: &ParseState| {
        patience = patience.saturating_sub(1);
        recoveries = recoveries.saturating_sub(state.has_error().into());
        if patience == 0 || recoveries == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    kept::with(|parser: &mut Parser| {
        parser.set_language(&tree_sitter_c_sharp::LANGUAGE.into()).ok()?;
        let options = ParseOptions::new().progress_callback(&mut watch);
        parser.parse_with_options(&mut |at, _| text.get(at..).unwrap_or_default(), old, Some(options))
    })
}

#[cfg(test)]
mod tests {
    use super::{parse, parse_again};
    use tree_sitter::Tree;

    fn nodes(tree: &Tree) -> Vec<(u16, std::ops::Range<usize>)> {
        let (mut nodes, mut pending) = (Vec::new(), vec![tree.root_node()]);
        while let Some(node) = pending.pop() {
            nodes.push((node.kind_id(), node.byte_range()));
            pending.extend(node.children(&mut node.walk()));
        }
        nodes
    }

    #[test]
    fn a_text_that_is_read_again_gives_the_tree_that_it_would_afresh() {
        let old = br#"class A { int n; string F(List<int> all) { var m = (n) - all.Count(x => x < n); return $"{m:N0} {n}"; } }"#;
        let (tree, mut sound) = (parse(old, None).unwrap(), 0);
        for at in 0..old.len() {
            for (cut, typed) in [(1, ""), (0, "a"), (0, " "), (0, "?"), (1, "<b>"), (0, "(c)"), (0, "\n;")] {
                let new = [&old[..at], typed.as_bytes(), &old[at + cut..]].concat();
                let afresh = parse(&new, None).filter(|tree| !tree.root_node().has_error());
                let again = parse_again(old, tree.clone(), &new);
                assert_eq!(again.as_ref().map(nodes), afresh.as_ref().map(nodes), "{}", String::from_utf8_lossy(&new));
                sound += usize::from(again.is_some());
            }
        }
        assert!(sound > 200, "{sound}");
    }
}
