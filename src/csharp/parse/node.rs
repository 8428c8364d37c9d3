//! tree-sitter's tree, copied out in one pass. Lowering looks through a node's children many times, and each look of
//! tree-sitter's own goes through all the hidden nodes between them.

use std::ops::Range;
use std::sync::LazyLock;
use tree_sitter::Language;

static GRAMMAR: LazyLock<Language> = LazyLock::new(|| tree_sitter_c_sharp::LANGUAGE.into());
/// The grammar's names, by their ids.
static KINDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    (0..GRAMMAR.node_kind_count() as u16).map(|id| GRAMMAR.node_kind_for_id(id).unwrap_or_default()).collect()
});
static FIELDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    (0..=GRAMMAR.field_count() as u16).map(|id| GRAMMAR.field_name_for_id(id).unwrap_or_default()).collect()
});

struct Entry {
    kind: &'static str,
    /// What it is to its parent, or nothing.
    field: &'static str,
    bytes: Range<usize>,
    is_named: bool,
    is_extra: bool,
    descendants: usize,
}

/// Every node, each before its descendants.
pub struct Tree(Vec<Entry>);

impl Tree {
    pub fn of(tree: &tree_sitter::Tree) -> Self {
        let (mut entries, mut open) = (Vec::with_capacity(tree.root_node().descendant_count()), Vec::new());
        let mut cursor = tree.walk();
        let name = |names: &[&'static str], id: u16| names.get(usize::from(id)).copied().unwrap_or_default();
        loop {
            let node = cursor.node();
            entries.push(Entry {
                kind: name(&KINDS, node.kind_id()),
                field: cursor.field_id().map_or("", |id| name(&FIELDS, id.get())),
                bytes: node.byte_range(),
                is_named: node.is_named(),
                is_extra: node.is_extra(),
                descendants: 0,
            });
            if cursor.goto_first_child() {
                open.push(entries.len() - 1);
                continue;
            }
            while !cursor.goto_next_sibling() {
                let Some(parent) = open.pop().filter(|_| cursor.goto_parent()) else { return Self(entries) };
                entries[parent].descendants = entries.len() - parent - 1;
            }
        }
    }

    pub fn root_node(&self) -> Node<'_> {
        Node(&self.0[0], &self.0[1..])
    }
}

/// A node, and its descendants.
#[derive(Clone, Copy)]
pub struct Node<'t>(&'t Entry, &'t [Entry]);

impl<'t> Node<'t> {
    pub fn kind(self) -> &'static str {
        self.0.kind
    }

    pub fn byte_range(self) -> Range<usize> {
        self.0.bytes.clone()
    }

    pub fn start_byte(self) -> usize {
        self.0.bytes.start
    }

    pub fn end_byte(self) -> usize {
        self.0.bytes.end
    }

    pub fn is_named(&self) -> bool {
        self.0.is_named
    }

    /// Whether it is a comment, or something else that may stand anywhere.
    pub fn is_extra(self) -> bool {
        self.0.is_extra
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let mut rest = self.1;
        std::iter::from_fn(move || {
            let (child, after) = rest.split_first()?;
            let descendants;
            (descendants, rest) = after.split_at_checked(child.descendants)?;
            Some(Self(child, descendants))
        })
    }

    pub fn children_by_field_name(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.0.field == name)
    }

    pub fn child_by_field_name(self, name: &str) -> Option<Self> {
        self.children_by_field_name(name).next()
    }
}

#[cfg(test)]
mod tests {
    use super::{FIELDS, Tree};
    use crate::csharp::parse::{mask, trees};

    #[test]
    fn the_copy_has_the_nodes_and_the_fields_of_the_tree() {
        for source in crate::dotnet::SOURCES {
            let tree = trees::parse(&mask::mask(source.text, &[]).unwrap(), None).unwrap();
            let copy = Tree::of(&tree);
            let mut pending = vec![(tree.root_node(), copy.root_node())];
            while let Some((node, copied)) = pending.pop() {
                assert_eq!((node.kind(), node.byte_range()), (copied.kind(), copied.byte_range()));
                assert_eq!(node.child_count() as usize, copied.children().count());
                for field in FIELDS.iter().skip(1) {
                    let found = copied.child_by_field_name(field).map(|child| child.byte_range());
                    assert_eq!(found, node.child_by_field_name(field).map(|child| child.byte_range()), "{field}");
                }
                pending.extend(node.children(&mut node.walk()).zip(copied.children()));
            }
        }
    }
}
