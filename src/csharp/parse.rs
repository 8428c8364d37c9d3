//! Text to [`syntax`](super::syntax): tree-sitter reads it, and its tree is lowered once into ours.

mod declaration;
mod earlier;
mod expression;
mod literal;
mod mask;
mod mistake;
mod node;
mod pattern;
mod precedence;
mod preprocess;
mod prose;
mod query;
mod statement;
mod trees;

use super::Snippet;
use super::syntax::{Body, Expr, Ident, Lambda, Namespace, Pos, Stmt, StmtKind};
use crate::trace::Severity;
use node::{Node, Tree};
use std::ops::Range;
use std::rc::Rc;

/// How deep brackets, statements and operands may nest.
const MOST_DEPTH: usize = 500;

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub pos: Pos,
    pub severity: Severity,
    pub message: String,
}

type Parsed<T> = Result<T, SyntaxError>;

/// A file's tree. What has not changed since the last build is not read again.
pub fn file(name: &str, text: &str, symbols: &[String]) -> Parsed<Rc<Namespace>> {
    let mut lower = Lower::new(text, 0..text.len());
    match earlier::File::last(name, symbols) {
        Some(last) if *last.text == *text => return Ok(last.tree.clone()),
        Some(last) => lower.lowered = last.unchanged_in(text),
        None => {}
    }
    let read = lower.read(Some(name), symbols)?;
    let tree = Rc::new(lower.namespace(read.root_node(), String::new())?);
    earlier::File { text: text.into(), symbols: symbols.into(), tree: tree.clone(), members: lower.lowered }.keep(name);
    Ok(tree)
}

/// A snippet, as a lambda with no parameters.
pub fn snippet(kind: Snippet, text: &str) -> Parsed<Lambda> {
    let expression = |text| wrapped("class C{object M()=>", text, "\n;}");
    match kind {
        Snippet::Expression => expression(text),
        Snippet::Statements => wrapped("class C{void M(){", text, "\n;}}")
            .or_else(|error| expression(text.trim_end().trim_end_matches(';')).map_err(|_| error)),
    }
}

fn wrapped(before: &str, text: &str, after: &str) -> Parsed<Lambda> {
    let whole = [before, text, after].concat();
    let mut lower = Lower::new(&whole, before.len()..before.len() + text.len());
    let tree = lower.read(None, &[])?;
    let class = lower.first(tree.root_node())?;
    let method = lower.first(lower.field(class, "body")?)?;
    let body = lower.field(method, "body")?;
    if body.end_byte() < before.len() + text.trim_end().trim_end_matches(';').len() && body.kind() == "block" {
        return Err(lower.error(body, "This has a '}' too many."));
    }
    let body = lower.body(body)?;
    Ok(Lambda { params: Some(Vec::new()), is_async: lower.saw_await, body })
}

/// The state of one lowering.
#[derive(Default)]
struct Lower<'a> {
    /// As written: tree-sitter sees a [masked](mask) copy of the same length.
    text: &'a str,
    /// The part of the text that is the user's, from which positions count.
    own: Range<usize>,
    /// The position of the start of that part.
    start: u32,
    depth: usize,
    saw_yield: bool,
    saw_await: bool,
    saw_field: bool,
    /// The `(a)` of an `(a)[i]` that the grammar took for a cast, until the `[i]` is reached.
    indexed: Option<Expr>,
    /// The members so far, with those that an earlier build left.
    lowered: earlier::Members,
}

/// Whether a node is more than punctuation or a comment.
fn is_part(node: &Node) -> bool {
    // `this` and `base` are expressions, though the grammar leaves them unnamed.
    (node.is_named() && !node.is_extra()) || (node.byte_range().len() == 4 && matches!(node.kind(), "this" | "base"))
}

fn parts(node: Node) -> Vec<Node> {
    node.children().filter(is_part).collect()
}

fn tokens(node: Node) -> Vec<Node> {
    node.children().filter(|child| !child.is_extra()).collect()
}

fn child<'t>(node: Node<'t>, kind: &str) -> Option<Node<'t>> {
    node.children().find(|child| child.kind() == kind)
}

/// The child that follows a token.
fn after<'t>(node: Node<'t>, token: &str) -> Option<Node<'t>> {
    tokens(node).into_iter().skip_while(|child| child.kind() != token).nth(1)
}

impl<'a> Lower<'a> {
    fn new(text: &'a str, own: Range<usize>) -> Self {
        Self { text, own, ..Self::default() }
    }

    /// `file` names the text, if it is likely to be read again after an edit.
    fn read(&self, file: Option<&str>, symbols: &[String]) -> Parsed<Tree> {
        let masked = mask::mask(self.text, symbols)
            .map_err(|(at, message)| self.error_at(at..self.text.ceil_char_boundary(at + 1), message))?;
        if let Some(at) = mask::too_deep(&masked, MOST_DEPTH) {
            return Err(self.too_deep(at..at + 1));
        }
        let tree = file.map_or_else(|| trees::parse(&masked, None), |name| trees::of_file(name, &masked));
        let tree = tree.ok_or_else(|| self.error_at(0..0, "This file cannot be read as C#."))?;
        if tree.root_node().has_error() {
            Err(self.first_mistake(tree.root_node(), &masked))
        } else {
            Ok(Tree::of(&tree))
        }
    }

    /// Reads type arguments that were masked, `<` and `>` included.
    fn masked_type_arguments(&self, list: Node) -> Parsed<Vec<Expr>> {
        const BEFORE: &str = "class C:B";
        let whole = [BEFORE, self.text(list), "{}"].concat();
        let mut lower = Lower {
            start: self.pos(list).start,
            depth: self.depth,
            ..Lower::new(&whole, BEFORE.len()..whole.len() - 2)
        };
        let tree = lower.read(None, &[])?;
        let base = lower.first(lower.need(list, child(lower.first(tree.root_node())?, "base_list"))?)?;
        lower.each(parts(lower.last(base)?), Lower::expr)
    }

    fn text(&self, node: Node) -> &'a str {
        self.text.get(node.byte_range()).unwrap_or_default()
    }

    /// The text before a node, in which a masked token can be looked for.
    fn before(&self, node: Node) -> &'a str {
        self.text.get(..node.start_byte()).unwrap_or_default()
    }

    fn pos_of(&self, bytes: Range<usize>) -> Pos {
        let own = |at: usize| (at.clamp(self.own.start, self.own.end) - self.own.start) as u32 + self.start;
        Pos { start: own(bytes.start), end: own(bytes.end) }
    }

    fn pos(&self, node: Node) -> Pos {
        self.pos_of(node.byte_range())
    }

    fn ident(&self, node: Node) -> Ident {
        Ident { name: self.text(node).trim_start_matches('@').into(), pos: self.pos(node) }
    }

    fn error_at(&self, bytes: Range<usize>, message: impl Into<String>) -> SyntaxError {
        SyntaxError { pos: self.pos_of(bytes), severity: Severity::Build, message: message.into() }
    }

    fn error(&self, node: Node, message: impl Into<String>) -> SyntaxError {
        self.error_at(node.byte_range(), message)
    }

    fn lacking(&self, bytes: Range<usize>, what: &str) -> SyntaxError {
        let error = self.error_at(bytes, format!("Bindlab does not implement {what}."));
        SyntaxError { severity: Severity::Unsupported, ..error }
    }

    /// Real C# that Bindlab lacks, under the grammar's name for it.
    fn unsupported(&self, node: Node) -> SyntaxError {
        self.lacking(node.byte_range(), &format!("C#'s {}", node.kind().replace('_', " ")))
    }

    fn too_deep(&self, bytes: Range<usize>) -> SyntaxError {
        self.lacking(bytes, &format!("C# that is nested more than {MOST_DEPTH} deep"))
    }

    fn need<'t>(&self, parent: Node, part: Option<Node<'t>>) -> Parsed<Node<'t>> {
        part.ok_or_else(|| self.error(parent, "Syntax error: something is missing here."))
    }

    fn field<'t>(&self, node: Node<'t>, name: &str) -> Parsed<Node<'t>> {
        self.need(node, node.child_by_field_name(name))
    }

    fn first<'t>(&self, node: Node<'t>) -> Parsed<Node<'t>> {
        self.need(node, node.children().find(is_part))
    }

    fn last<'t>(&self, node: Node<'t>) -> Parsed<Node<'t>> {
        self.need(node, parts(node).pop())
    }

    fn nested<T>(&mut self, node: Node, lower: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= MOST_DEPTH {
            return Err(self.too_deep(node.byte_range()));
        }
        self.depth += 1;
        let lowered = super::with_stack(|| lower(self));
        self.depth -= 1;
        lowered
    }

    fn each<'t, T>(
        &mut self,
        nodes: impl IntoIterator<Item = Node<'t>>,
        lower: impl Fn(&mut Self, Node<'t>) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        nodes.into_iter().map(|node| lower(self, node)).collect()
    }

    fn maybe<'t, T>(
        &mut self,
        node: Option<Node<'t>>,
        lower: fn(&mut Self, Node<'t>) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        node.map(|node| lower(self, node)).transpose()
    }

    /// A function's block, arrow clause or bare expression.
    fn body(&mut self, node: Node) -> Parsed<Body> {
        let outer = std::mem::take(&mut self.saw_yield);
        let statement = match node.kind() {
            "block" => self.statement(node),
            "arrow_expression_clause" => self.arrow(self.first(node)?),
            _ => self.arrow(node),
        };
        let statement = statement.or_else(|error| match error.severity {
            Severity::Unsupported if error.message != self.too_deep(0..0).message => {
                Ok(Stmt { pos: self.pos(node), kind: StmtKind::Unreadable(error) })
            }
            _ => Err(error),
        })?;
        Ok(Body { statement, is_iterator: std::mem::replace(&mut self.saw_yield, outer) })
    }
}
