//! What one build leaves for the next: the files that it lowered, and their members.

use crate::csharp::syntax::{MemberDecl, Namespace};
use crate::runtime::kept;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

const MOST_FILES: usize = 4_096;

/// What each stretch of a file's bytes declares. One field declaration may make several members.
pub type Members = FxHashMap<Range<usize>, Rc<[Rc<MemberDecl>]>>;

pub struct File {
    pub text: Box<str>,
    /// The preprocessor symbols that it was read with.
    pub symbols: Vec<String>,
    pub tree: Rc<Namespace>,
    pub members: Members,
}

#[derive(Default)]
struct Files(FxHashMap<Box<str>, Rc<File>>);

impl File {
    /// The file of this name as it was last lowered, if that was with the same symbols.
    pub fn last(name: &str, symbols: &[String]) -> Option<Rc<Self>> {
        kept::with(|Files(files)| files.get(name).filter(|file| file.symbols == symbols).cloned())
    }

    pub fn keep(self, name: &str) {
        kept::with(|Files(files)| {
            if files.len() >= MOST_FILES {
                files.clear();
            }
            files.insert(name.into(), Rc::new(self));
        });
    }

    /// The members above the first byte in which a text differs. Those below it have moved, and a tree holds positions.
    pub fn unchanged_in(&self, text: &str) -> Members {
        let same = self.text.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
        let unchanged = self.members.iter().filter(|(bytes, _)| bytes.end <= same);
        unchanged.map(|(bytes, members)| (bytes.clone(), members.clone())).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::csharp::parse::file;
    use std::rc::Rc;

    const OLD: &str = "class A { int n, m = 1; A() { } int P => n; enum E { X, Y = 2 } void F() { n = (n) - m; } }";

    #[test]
    fn only_the_members_above_an_edit_are_kept() {
        let members = |text: &str| file("Kept.cs", text, &[]).unwrap().types[0].members.clone();
        let (old, new) = (members(OLD), members(&OLD.replace("=> n", "=> m")));
        let kept: Vec<_> = old.iter().zip(&new).map(|(old, new)| Rc::ptr_eq(old, new)).collect();
        assert_eq!(kept, [true, true, true, false, false]);
    }

    #[test]
    fn an_edited_file_is_lowered_as_a_new_one_would_be() {
        for at in 0..OLD.len() {
            for (index, (cut, typed)) in [(1, ""), (0, "a"), (1, "b"), (0, " = 3"), (0, "/**/")].into_iter().enumerate()
            {
                let new = [&OLD[..at], typed, &OLD[at + cut..]].concat();
                file("Edited.cs", OLD, &[]).unwrap();
                let [edited, afresh] = ["Edited.cs", &format!("{at}-{index}.cs")].map(|name| file(name, &new, &[]));
                assert_eq!(format!("{edited:?}"), format!("{afresh:?}"), "{new}");
            }
        }
    }
}
