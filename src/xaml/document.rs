//! XML to a tree of objects and members, whose names are not yet resolved.

use super::extension;
use super::namespaces::{Prefixes, XAML};
use crate::runtime::{Fault, Outcome, World, kept};
use crate::text::xml;
use crate::trace::{FileId, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub const COMPATIBILITY: &str = "http://schemas.openxmlformats.org/markup-compatibility/2006";

/// It has only `Freeze`, which asks the loader to save memory.
const OPTIONS: &str = "http://schemas.microsoft.com/winfx/2006/xaml/presentation/options";

/// An element, or a markup extension in braces.
pub struct Node {
    pub namespace: Rc<str>,
    pub name: Rc<str>,
    pub span: Span,
    pub prefixes: Rc<Prefixes>,
    pub is_extension: bool,
    /// An extension's arguments that have no name.
    pub args: Vec<Item>,
    pub members: Vec<MemberNode>,
}

pub struct MemberNode {
    /// Of an attribute's prefix, or of a property element. An attribute with no prefix has none.
    pub namespace: Option<Rc<str>>,
    /// `Name` or `Owner.Name`. The content between an element's tags has the empty name.
    pub name: Rc<str>,
    pub span: Span,
    pub is_attribute: bool,
    pub items: Vec<Item>,
}

pub enum Item {
    /// Text that is taken as it is.
    Literal(Rc<str>, Span),
    /// Text between tags, with each run of white space collapsed. What it keeps of its ends depends on where it goes.
    Loose(Rc<str>, Span),
    Node(Node),
    /// The XML in an `x:XData`.
    Xml(Rc<str>),
}

impl Node {
    pub fn is_intrinsic(&self, name: &str) -> bool {
        &*self.namespace == XAML && self.name.strip_suffix("Extension").unwrap_or(&self.name) == name
    }

    /// An `x:` attribute.
    pub fn directive(&self, name: &str) -> Option<&MemberNode> {
        self.members.iter().find(|member| member.is_directive() && &*member.name == name)
    }

    pub fn directive_text(&self, name: &str) -> Option<(&str, Span)> {
        self.directive(name).and_then(|member| Some((member.text()?, member.span)))
    }

    /// One of the node's own members, as an attribute or as a property element.
    pub fn member(&self, name: &str) -> Option<&MemberNode> {
        self.members.iter().find(|member| !member.is_directive() && member.name.rsplit('.').next() == Some(name))
    }
}

impl MemberNode {
    pub fn is_directive(&self) -> bool {
        self.namespace.as_deref() == Some(XAML)
    }

    /// Its items, less the white space between them.
    pub fn solid_items(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| !self.is_spacing(item))
    }

    /// Whether an item is only white space. What `xml:space` preserves counts where it stands alone.
    pub fn is_spacing(&self, item: &Item) -> bool {
        match item {
            Item::Loose(text, _) => &**text == " ",
            Item::Literal(text, _) => self.items.len() > 1 && text.trim_ascii().is_empty(),
            _ => false,
        }
    }

    pub fn text(&self) -> Option<&str> {
        self.solid_items().next()?.text()
    }
}

impl Item {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Literal(text, _) => Some(text),
            Self::Loose(text, _) => Some(text.trim_matches(' ')),
            _ => None,
        }
    }
}

/// A file's tree. A file that has not changed since the last build is not read again.
pub fn parse(w: &World, file: FileId) -> Outcome<Rc<Node>> {
    #[derive(Default)]
    struct Earlier(FxHashMap<FileId, (Rc<str>, Rc<Node>)>);
    let text = w.sources.file(file).map(|file| file.text.clone()).unwrap_or_default();
    let earlier = kept::with(|Earlier(files)| files.remove(&file)).filter(|(old, _)| *old == text);
    let root = earlier.map_or_else(|| parse_between(w, file, "", "").map(Rc::new), |(_, root)| Ok(root))?;
    kept::with(|Earlier(files)| files.insert(file, (text, root.clone())));
    Ok(root)
}

/// Reads a file as if it stood between two tags, which are on no line of their own.
pub fn parse_between(w: &World, file: FileId, opening: &str, closing: &str) -> Outcome<Node> {
    let whole = w.sources.file(file).map_or("", |file| &file.text);
    // XML allows nothing before its declaration, but editors leave blank lines there.
    let text = whole.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let declaration = text.strip_prefix("<?xml").filter(|_| !opening.is_empty()).and_then(|rest| rest.split_once("?>"));
    let text = declaration.map_or(text, |(_, rest)| rest);
    let own = whole.len() - text.len()..whole.len();
    let text = &[opening, text, closing].concat();
    let reader = Reader { file, text, own, lead: opening.len() };
    let document = xml::parse(text).map_err(|error| match error {
        xml::Error::Beyond(at, what) => Fault::unsupported(reader.span(at..at + 1), what),
        xml::Error::Malformed(error) => reader.xml_error(&error),
    })?;
    reader.element(document.root_element(), &Scope::default())
}

struct Reader<'a> {
    file: FileId,
    text: &'a str,
    /// Where in the file the text is, less the `lead` bytes that were put before it.
    own: std::ops::Range<usize>,
    lead: usize,
}

/// What an element takes over from those round it.
#[derive(Clone, Default)]
struct Scope {
    prefixes: Rc<Prefixes>,
    ignorable: Vec<Rc<str>>,
    preserves_space: bool,
}

impl Scope {
    fn ignores(&self, namespace: Option<&str>) -> bool {
        namespace.is_some_and(|namespace| self.ignorable.iter().any(|ignorable| &**ignorable == namespace))
    }
}

impl Reader<'_> {
    fn span(&self, bytes: std::ops::Range<usize>) -> Span {
        let in_file = |at: usize| (at.saturating_sub(self.lead) + self.own.start).min(self.own.end);
        Span::new(self.file, in_file(bytes.start)..in_file(bytes.end))
    }

    fn xml_error(&self, error: &roxmltree::Error) -> Fault {
        let position = error.pos();
        let line: usize = self.text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
        let column: usize = self.text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum();
        let is_at_end = matches!(error, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
        let at = if is_at_end { self.text.trim_end().len() } else { line + column };
        let found = self.text[at..].chars().next();
        let mut message =
            format!("This is not well-formed XML: {}.", error.to_string().replace(&format!(" at {position}"), ""));
        if let Some(odd) = found.and_then(crate::trace::pasted_character) {
            message = format!("XML cannot have {odd} here. Type a plain one in its place.");
        }
        Fault::build(self.span(at..at + found.map_or(0, char::len_utf8)), message)
    }

    fn enter(&self, element: roxmltree::Node, outer: &Scope) -> Scope {
        let mut scope = outer.clone();
        let declared = || element.namespaces().map(|ns| (ns.name().unwrap_or_default(), ns.uri()));
        if !declared().eq(outer.prefixes.0.iter().map(|(prefix, uri)| (&**prefix, &**uri))) {
            scope.prefixes = Rc::new(Prefixes(declared().map(|(prefix, uri)| (prefix.into(), uri.into())).collect()));
        }
        let ignorable = element.attribute((COMPATIBILITY, "Ignorable")).unwrap_or_default().split_whitespace();
        scope.ignorable.extend(ignorable.filter_map(|prefix| element.lookup_namespace_uri(Some(prefix))).map(Rc::from));
        if let Some(space) = element.attribute((roxmltree::NS_XML_URI, "space")) {
            scope.preserves_space = space == "preserve";
        }
        scope
    }

    fn element(&self, element: roxmltree::Node, outer: &Scope) -> Outcome<Node> {
        let scope = self.enter(element, outer);
        let mut members = Vec::new();
        for attribute in element.attributes() {
            let (namespace, name) = match (attribute.namespace(), attribute.name()) {
                (Some(roxmltree::NS_XML_URI), "lang") => (None, "Language"),
                (Some(COMPATIBILITY | OPTIONS | roxmltree::NS_XML_URI), _) => continue,
                (namespace, _) if scope.ignores(namespace) => continue,
                named => named,
            };
            let span = self.span(attribute.range());
            let items = vec![extension::parse(attribute.value(), span, &scope.prefixes)?];
            members.push(MemberNode {
                namespace: namespace.map(Rc::from),
                name: name.into(),
                span,
                is_attribute: true,
                items,
            });
        }
        let span = self.span(element.range());
        let mut content = MemberNode { namespace: None, name: "".into(), span, is_attribute: false, items: Vec::new() };
        let mut content_at = None;
        for child in element.children().filter(|child| !scope.ignores(child.tag_name().namespace())) {
            if !child.tag_name().name().contains('.') {
                self.add_item(child, &scope, &mut content.items)?;
                let is_solid = content.items.last().is_some_and(|item| !content.is_spacing(item));
                content_at = content_at.or(is_solid.then_some(members.len()));
                continue;
            }
            let (inner, mut items) = (self.enter(child, &scope), Vec::new());
            for item in child.children().filter(|item| !inner.ignores(item.tag_name().namespace())) {
                self.add_item(item, &inner, &mut items)?;
            }
            let (namespace, name) = (child.tag_name().namespace().map(Rc::from), child.tag_name().name().into());
            members.push(MemberNode { namespace, name, span: self.span(child.range()), is_attribute: false, items });
        }
        if let Some(index) = content_at {
            members.insert(index, content);
        }
        let (namespace, name) =
            (element.tag_name().namespace().unwrap_or_default().into(), element.tag_name().name().into());
        Ok(Node { namespace, name, span, prefixes: scope.prefixes, is_extension: false, args: Vec::new(), members })
    }

    fn add_item(&self, child: roxmltree::Node, scope: &Scope, items: &mut Vec<Item>) -> Outcome {
        let span = self.span(child.range());
        match child.text().filter(|_| child.is_text()) {
            Some(text) if scope.preserves_space => items.push(Item::Literal(text.into(), span)),
            // A comment does not end a piece of text, so what follows one was taken with the text before it.
            Some(_) if beside(child.prev_siblings()).any(|node| node.is_text()) => {}
            Some(first) => {
                let before = items.pop_if(|last| matches!(last, Item::Loose(..)));
                let before = if let Some(Item::Loose(before, _)) = &before { before } else { "" };
                let rest = beside(child.next_siblings()).filter(|node| node.is_text()).filter_map(|node| node.text());
                items.push(Item::Loose(collapse([before, first].into_iter().chain(rest)).into(), span));
            }
            None if child.has_tag_name((XAML, "XData")) => {
                let inner = child.first_element_child().and_then(|root| self.text.get(root.range()));
                items.push(Item::Xml(inner.unwrap_or_default().into()));
            }
            None if child.is_element() => items.push(Item::Node(self.element(child, scope)?)),
            None => {}
        }
        Ok(())
    }
}

/// The text and the comments on one side of the first of `siblings`, as far as the nearest element.
fn beside<'a>(
    siblings: impl Iterator<Item = roxmltree::Node<'a, 'a>>,
) -> impl Iterator<Item = roxmltree::Node<'a, 'a>> {
    siblings.skip(1).take_while(|node| !node.is_element())
}

fn collapse<'a>(pieces: impl Iterator<Item = &'a str>) -> String {
    let mut collapsed = String::new();
    for c in pieces.flat_map(str::chars) {
        match c {
            ' ' | '\t' | '\n' | '\r' if collapsed.ends_with(' ') => {}
            ' ' | '\t' | '\n' | '\r' => collapsed.push(' '),
            c => collapsed.push(c),
        }
    }
    collapsed
}
