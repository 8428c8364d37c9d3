//! XML text to nodes, and back. Comments, and text that is only white space, are left out.

use super::members::XML_EXCEPTION;
use super::{Kind, Node, attributes, children, create, insert, read, remove_children, text_node};
use crate::runtime::{ObjectId, Outcome, World};
use crate::text::xml;

/// `XmlDocument.LoadXml`.
pub(super) fn load(w: &mut World, document: ObjectId, text: &str) -> Outcome {
    w.spend(text.len() as u64)?;
    let parsed = xml::parse(text.trim_start()).map_err(|error| match error {
        xml::Error::Beyond(_, what) => w.unsupported(format!("XML that has {what}")),
        xml::Error::Malformed(error) => w.throw(&XML_EXCEPTION, error.to_string()),
    })?;
    remove_children(w, document)?;
    add(w, document, parsed.root_element())
}

fn add(w: &mut World, parent: ObjectId, source: roxmltree::Node) -> Outcome {
    let named = |kind, namespace: Option<&str>, local: &str, value: &str| {
        let name = namespace
            .and_then(|uri| source.lookup_prefix(uri))
            .map_or(local.to_owned(), |prefix| format!("{prefix}:{local}"));
        Node {
            kind,
            name: name.into(),
            namespace: namespace.unwrap_or_default().into(),
            value: value.into(),
            ..Node::default()
        }
    };
    let node = match source.text() {
        _ if source.is_element() => named(Kind::Element, source.tag_name().namespace(), source.tag_name().name(), ""),
        Some(text) if source.is_text() && !text.trim().is_empty() => text_node(text.into()),
        _ => return Ok(()),
    };
    let node = create(w, parent, node);
    for attribute in source.attributes() {
        let attribute =
            create(w, parent, named(Kind::Attribute, attribute.namespace(), attribute.name(), attribute.value()));
        insert(w, node, attribute, None)?;
    }
    source.children().try_for_each(|child| w.nested(|w| add(w, node, child)))?;
    insert(w, parent, node, None)
}

pub(super) fn inner_xml(w: &mut World, node: ObjectId) -> Outcome<String> {
    children(w, node).to_owned().into_iter().map(|child| w.nested(|w| outer_xml(w, child))).collect()
}

pub(super) fn outer_xml(w: &mut World, node: ObjectId) -> Outcome<String> {
    let (kind, name, value) = read(w, node, |node| (node.kind, node.name.clone(), node.value.clone()));
    let escaped = value.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let mut head = name.to_string();
    for attribute in attributes(w, node).to_owned() {
        head += &format!(" {}", outer_xml(w, attribute)?);
    }
    let inner = inner_xml(w, node)?;
    w.reserve(inner.len())?;
    Ok(match kind {
        Kind::Document => inner,
        Kind::Text => escaped,
        Kind::Attribute => format!("{name}=\"{}\"", escaped.replace('"', "&quot;")),
        Kind::Element if inner.is_empty() => format!("<{head} />"),
        Kind::Element => format!("<{head}>{inner}</{name}>"),
    })
}
