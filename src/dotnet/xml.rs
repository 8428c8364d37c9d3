//! `XmlDocument` and its nodes, which `XmlDataProvider` binds to.

mod markup;
mod members;
mod xpath;

use crate::runtime::{Native, ObjectId, Outcome, Value, World, library};
use members::{ATTRIBUTE, CHANGED_ARGS, Change, DOCUMENT, ELEMENT, TEXT};
use std::rc::Rc;

library! {
    use members;
    use xpath;
}

/// How deep elements may nest, which bounds every walk over them.
const MOST_DEPTH: usize = crate::text::xml::MOST_NESTING;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Document,
    Element,
    Attribute,
    Text,
}

impl Kind {
    fn class(self) -> &'static Native {
        match self {
            Self::Document => &DOCUMENT,
            Self::Element => &ELEMENT,
            Self::Attribute => &ATTRIBUTE,
            Self::Text => &TEXT,
        }
    }
}

/// The part of an `XmlNode`.
#[derive(Clone, Default)]
struct Node {
    kind: Kind,
    /// With its prefix.
    name: Rc<str>,
    namespace: Rc<str>,
    /// The text of an attribute or a text node.
    value: Rc<str>,
    document: Option<ObjectId>,
    /// For an attribute, its element.
    parent: Option<ObjectId>,
    children: Vec<ObjectId>,
    attributes: Vec<ObjectId>,
}

impl Node {
    fn local_name(&self) -> &str {
        self.name.rsplit(':').next().unwrap_or_default()
    }
}

fn read<'w, T: Default>(w: &'w World, node: ObjectId, read: impl FnOnce(&'w Node) -> T) -> T {
    w.part(node).map(read).unwrap_or_default()
}

fn kind(w: &World, node: ObjectId) -> Kind {
    read(w, node, |node| node.kind)
}

fn children(w: &World, node: ObjectId) -> &[ObjectId] {
    read(w, node, |node| &node.children[..])
}

fn attributes(w: &World, node: ObjectId) -> &[ObjectId] {
    read(w, node, |node| &node.attributes[..])
}

/// A node, and then each that it is inside.
fn lineage(w: &World, node: ObjectId) -> impl Iterator<Item = ObjectId> {
    std::iter::successors(Some(node), |&node| read(w, node, |node| node.parent))
}

/// A node, and then all inside it, in document order.
fn subtree(w: &World, node: ObjectId) -> impl Iterator<Item = ObjectId> {
    let mut pending = vec![node];
    std::iter::from_fn(move || pending.pop().inspect(|&next| pending.extend(children(w, next).iter().rev())))
}

fn named(w: &World, nodes: &[ObjectId], name: &str) -> Option<ObjectId> {
    nodes.iter().copied().find(|&node| read(w, node, |node| *node.name == *name))
}

fn inner_text(w: &World, node: ObjectId) -> String {
    subtree(w, node).map(|inner| read(w, inner, |inner| &*inner.value)).collect()
}

/// Makes a node in the document of `relative`, with no parent yet.
fn create(w: &mut World, relative: ObjectId, node: Node) -> ObjectId {
    let (object, document) =
        (w.allocate(node.kind.class().id()), read(w, relative, |it| it.document).or(Some(relative)));
    w.set_part(object, Node { document, ..node });
    object
}

fn text_node(value: Rc<str>) -> Node {
    Node { kind: Kind::Text, name: "#text".into(), value, ..Node::default() }
}

fn announce(w: &mut World, node: ObjectId, change: Change, parents: [Option<ObjectId>; 2], old: Rc<str>) -> Outcome {
    let event = match change {
        Change::Insert => "NodeInserted",
        Change::Remove => "NodeRemoved",
        Change::Change => "NodeChanged",
    };
    let Some(document) = read(w, node, |node| node.document).filter(|&it| !w.stored::<Value>(it, event).is_null())
    else {
        return Ok(());
    };
    let new = read(w, node, |node| node.value.clone());
    let members = [
        ("Action", change.into()),
        ("Node", node.into()),
        ("OldParent", parents[0].into()),
        ("NewParent", parents[1].into()),
        ("OldValue", old.into()),
        ("NewValue", new.into()),
    ];
    let args = w.record(&CHANGED_ARGS, members);
    w.raise(document, event, args)
}

fn remove(w: &mut World, node: ObjectId) -> Outcome {
    let Some(parent) = w.part_mut::<Node>(node).parent.take() else { return Ok(()) };
    let holder = w.part_mut::<Node>(parent);
    holder.children.retain(|&child| child != node);
    holder.attributes.retain(|&attribute| attribute != node);
    announce(w, node, Change::Remove, [Some(parent), None], Rc::default())
}

/// Puts a node among the children or the attributes of another: before one of them, or else last.
fn insert(w: &mut World, parent: ObjectId, node: ObjectId, before: Option<ObjectId>) -> Outcome {
    remove(w, node)?;
    if matches!(kind(w, parent), Kind::Attribute | Kind::Text) || kind(w, node) == Kind::Document {
        return Err(w.invalid_operation("The specified node cannot be inserted as the valid child of this node."));
    }
    if lineage(w, parent).any(|outer| outer == node) || read(w, node, |node| node.parent).is_some() {
        return Err(w.bad_argument("Cannot insert a node or any ancestor of that node as a child of itself."));
    }
    if read(w, node, |node| node.document) != read(w, parent, |parent| parent.document).or(Some(parent)) {
        return Err(w.bad_argument("The node to be inserted is from a different document context."));
    }
    if lineage(w, parent).count() > MOST_DEPTH {
        return Err(w.unsupported(format!("XML that is nested more than {MOST_DEPTH} deep")));
    }
    let (is_attribute, holder) = (kind(w, node) == Kind::Attribute, w.part_mut::<Node>(parent));
    let siblings = if is_attribute { &mut holder.attributes } else { &mut holder.children };
    siblings
        .insert(before.and_then(|before| siblings.iter().position(|&it| it == before)).unwrap_or(siblings.len()), node);
    w.part_mut::<Node>(node).parent = Some(parent);
    announce(w, node, Change::Insert, [None, Some(parent)], Rc::default())
}

fn remove_children(w: &mut World, node: ObjectId) -> Outcome {
    children(w, node).to_owned().into_iter().rev().try_for_each(|child| remove(w, child))
}

fn set_text(w: &mut World, node: ObjectId, text: Rc<str>) -> Outcome {
    match (kind(w, node), children(w, node)) {
        (Kind::Attribute | Kind::Text, _) => {
            let old = std::mem::replace(&mut w.part_mut::<Node>(node).value, text);
            announce(w, node, Change::Change, [read(w, node, |node| node.parent); 2], old)
        }
        (_, &[only]) if kind(w, only) == Kind::Text => set_text(w, only, text),
        _ => {
            remove_children(w, node)?;
            let text = create(w, node, text_node(text));
            insert(w, node, text, None)
        }
    }
}
