//! The syntax of markup extensions: `{Name argument, Member=value}`.

use super::document::{Item, MemberNode, Node};
use super::namespaces::Prefixes;
use crate::runtime::{Fault, Outcome};
use crate::text::xml::MOST_NESTING;
use crate::trace::Span;
use std::rc::Rc;

/// An attribute's value: an extension if it starts with a brace, and otherwise text.
pub fn parse(text: &str, span: Span, prefixes: &Rc<Prefixes>) -> Outcome<Item> {
    Parser { rest: text, span, prefixes, depth: 0 }.whole()
}

struct Parser<'a> {
    rest: &'a str,
    span: Span,
    prefixes: &'a Rc<Prefixes>,
    depth: usize,
}

impl Parser<'_> {
    fn error<T>(&self, message: impl Into<String>) -> Outcome<T> {
        Err(Fault::build(self.span, message))
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn whole(mut self) -> Outcome<Item> {
        if !self.rest.starts_with('{') || self.rest.starts_with("{}") {
            return Ok(Item::Literal(self.rest.strip_prefix("{}").unwrap_or(self.rest).into(), self.span));
        }
        let node = self.extension()?;
        match self.rest.trim() {
            "" => Ok(Item::Node(node)),
            rest => self.error(format!("'{rest}' cannot follow the closing brace of a markup extension.")),
        }
    }

    fn extension(&mut self) -> Outcome<Node> {
        self.depth += 1;
        if self.depth > MOST_NESTING {
            return Err(Fault::unsupported(self.span, format!("markup extensions nested over {MOST_NESTING} deep")));
        }
        self.eat("{");
        let written =
            self.rest.trim_start().split(|c: char| c.is_whitespace() || "{},=".contains(c)).next().unwrap_or_default();
        if !written.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return self.error(format!(
                "'{{{written}' starts a markup extension. To start text with a brace, put {{}} before it."
            ));
        }
        self.eat(written);
        let (namespace, name) = self.prefixes.split(written, self.span)?;
        let (span, prefixes) = (self.span, self.prefixes.clone());
        let mut node = Node {
            namespace,
            name: name.into(),
            span,
            prefixes,
            is_extension: true,
            args: Vec::new(),
            members: Vec::new(),
        };
        while !self.eat("}") {
            let is_first = node.args.is_empty() && node.members.is_empty();
            if self.rest.is_empty() {
                return self.error(format!("The markup extension {written} has no closing brace."));
            }
            if !is_first && !self.eat(",") {
                return self
                    .error(format!("A comma is missing in the markup extension {written}, before '{}'.", self.rest));
            }
            self.argument(&mut node)?;
        }
        self.depth -= 1;
        Ok(node)
    }

    fn argument(&mut self, node: &mut Node) -> Outcome {
        let first = self.value()?;
        match first.text().filter(|_| self.eat("=")) {
            Some(written) => {
                let (namespace, name) = match written.contains(':') {
                    true => self.prefixes.split(written, self.span).map(|(namespace, name)| (Some(namespace), name))?,
                    false => (None, written),
                };
                let items = vec![self.value()?];
                node.members.push(MemberNode {
                    namespace,
                    name: name.into(),
                    span: self.span,
                    is_attribute: true,
                    items,
                });
            }
            None if node.members.is_empty() => node.args.push(first),
            None => {
                return self.error("In a markup extension, an argument with no name cannot follow one with a name.");
            }
        }
        Ok(())
    }

    fn value(&mut self) -> Outcome<Item> {
        self.rest = self.rest.trim_start();
        match self.rest.chars().next() {
            Some('{') if !self.rest.starts_with("{}") => self.extension().map(Item::Node),
            Some(quote @ ('\'' | '"')) => {
                self.rest = &self.rest[1..];
                let is_extension = self.rest.starts_with('{');
                let text = self.text_until(|c| c == quote);
                if !self.eat(quote.encode_utf8(&mut [0; 4])) {
                    return self.error("A quoted argument of a markup extension has no closing quote.");
                }
                if is_extension {
                    Parser { rest: &text, ..*self }.whole()
                } else {
                    Ok(Item::Literal(text.into(), self.span))
                }
            }
            _ => {
                self.eat("{}");
                // Commas and equals signs are plain text inside braces, and inside the brackets of a path.
                let (mut braces, mut brackets) = (0_usize, 0_usize);
                let text = self.text_until(|c| {
                    let ends = braces == 0 && (c == '}' || (brackets == 0 && ",=".contains(c)));
                    match c {
                        '{' => braces += 1,
                        '}' => braces = braces.saturating_sub(1),
                        '[' => brackets += 1,
                        ']' => brackets = brackets.saturating_sub(1),
                        _ => {}
                    }
                    ends
                });
                match text.trim() {
                    "" => self.error("An argument of a markup extension is empty. Write '' for the empty string."),
                    text => Ok(Item::Literal(text.into(), self.span)),
                }
            }
        }
    }

    /// Text up to a character that `ends` it. A backslash makes the next character plain.
    fn text_until(&mut self, mut ends: impl FnMut(char) -> bool) -> String {
        let (mut text, mut chars) = (String::new(), self.rest.chars());
        while let Some(c) = chars.next() {
            match c {
                '\\' => text.extend(chars.next()),
                c if ends(c) => break,
                c => text.push(c),
            }
            self.rest = chars.as_str();
        }
        text
    }
}
