//! Patterns.

use super::node::Node;
use super::precedence::{and, not, or};
use super::{Lower, Parsed, child, parts, tokens};
use crate::csharp::syntax::{Argument, BinaryOp, Case, Expr, ExprKind, Pattern, Shape};
use std::rc::Rc;

/// The pattern meant by what the grammar took for an expression, as it does `(0, _)` and `Point(0, 0)`.
pub(super) fn from_expression(expr: &Expr) -> Pattern {
    let positional = |ty: Option<&Expr>, parts: &[Argument]| {
        let positions = Some(parts.iter().map(|part| from_expression(&part.value)).collect());
        Pattern::Shape(Rc::new(Shape { pos: expr.pos, ty: ty.cloned(), positions, ..Shape::default() }))
    };
    match &expr.kind {
        _ if expr.simple_name() == Some("_") => Pattern::Any,
        ExprKind::Tuple(parts) => positional(None, parts),
        ExprKind::Range(None, None) => Pattern::Slice(Rc::new(Pattern::Any)),
        ExprKind::Collection(items) => Pattern::Shape(Rc::new(Shape {
            pos: expr.pos,
            items: Some(items.iter().map(from_expression).collect()),
            ..Shape::default()
        })),
        ExprKind::Call(ty, parts) if ty.simple_name() != Some("nameof") => positional(Some(ty), parts),
        ExprKind::Declaration(ty, name) if is_var(ty) => Pattern::Var(name.clone()),
        ExprKind::Declaration(ty, name) => Pattern::Shape(Rc::new(Shape {
            pos: expr.pos,
            ty: Some(ty.clone()),
            name: Some(name.clone()),
            ..Shape::default()
        })),
        _ => Pattern::Plain(expr.clone()),
    }
}

fn is_var(ty: &Expr) -> bool {
    matches!(ty.kind, ExprKind::Var) || ty.simple_name() == Some("var")
}

impl Lower<'_> {
    /// The pattern and the `when` clause of a switch's arm or section.
    pub(super) fn case(&mut self, node: Node) -> Parsed<Case> {
        let guard = self.maybe(child(node, "when_clause"), Self::first_expr)?;
        Ok(Case { pattern: self.pattern(self.first(node)?)?, guard })
    }

    pub(super) fn pattern(&mut self, node: Node) -> Parsed<Pattern> {
        self.nested(node, |lower| lower.any_pattern(node))
    }

    fn any_pattern(&mut self, node: Node) -> Parsed<Pattern> {
        Ok(match node.kind() {
            "discard" => Pattern::Any,
            "constant_pattern" | "type_pattern" => from_expression(&self.first_expr(node)?),
            "var_pattern" => self.designation(self.last(node)?)?,
            "declaration_pattern" if self.text(self.first(node)?) == "var" => self.designation(self.last(node)?)?,
            "parenthesized_pattern" => Pattern::Parenthesized(Rc::new(self.pattern(self.first(node)?)?)),
            "negated_pattern" => not(self.pattern(self.first(node)?)?),
            "and_pattern" => and(self.pattern(self.first(node)?)?, self.pattern(self.last(node)?)?),
            "or_pattern" => or(self.pattern(self.first(node)?)?, self.pattern(self.last(node)?)?),
            "relational_pattern" => {
                let op = tokens(node).first().and_then(|symbol| BinaryOp::from_symbol(symbol.kind()));
                Pattern::Relational(op.ok_or_else(|| self.unsupported(node))?, self.first_expr(node)?)
            }
            "declaration_pattern" | "recursive_pattern" | "list_pattern" => {
                let shape = self.shape(node)?;
                match (&shape.ty, shape.positions.as_deref()) {
                    (Some(name), Some([Pattern::Plain(named)])) if name.simple_name() == Some("nameof") => {
                        Pattern::Plain(ExprKind::Call(name.clone(), vec![named.clone().into()]).at(shape.pos))
                    }
                    _ => Pattern::Shape(Rc::new(shape)),
                }
            }
            _ => from_expression(&self.expr(node)?),
        })
    }

    /// What follows `var`.
    fn designation(&mut self, node: Node) -> Parsed<Pattern> {
        self.nested(node, |lower| match node.kind() {
            "identifier" => Ok(Pattern::Var(lower.ident(node))),
            "discard" => Ok(Pattern::Any),
            _ => {
                let positions = Some(lower.each(parts(node), Self::designation)?);
                Ok(Pattern::Shape(Rc::new(Shape { pos: lower.pos(node), positions, ..Shape::default() })))
            }
        })
    }

    fn shape(&mut self, node: Node) -> Parsed<Shape> {
        let mut shape = Shape {
            pos: self.pos(node),
            ty: self.maybe(node.child_by_field_name("type"), Self::expr)?.filter(|ty| !is_var(ty)),
            name: node.child_by_field_name("name").map(|name| self.ident(name)),
            ..Shape::default()
        };
        if let Some(clause) = child(node, "positional_pattern_clause") {
            shape.positions = Some(self.each(parts(clause), |lower, part| lower.pattern(lower.last(part)?))?);
        } else if let Some(names) = child(node, "parenthesized_variable_designation") {
            // Only after `var` are these new variables. After a type they are constants.
            let part = if shape.ty.is_some() { Self::pattern } else { Self::designation };
            shape.positions = Some(self.each(parts(names), part)?);
        } else if child(node, "(").is_some() {
            return Err(self.lacking(node.byte_range(), "a name after a pattern in brackets"));
        }
        if let Some(clause) = child(node, "property_pattern_clause") {
            shape.properties = self.each(parts(clause), |lower, part| {
                lower.need(part, child(part, ":"))?;
                Ok((lower.first_expr(part)?, lower.pattern(lower.last(part)?)?))
            })?;
        }
        if node.kind() == "list_pattern" {
            let items = tokens(node).into_iter().take_while(|token| token.kind() != "]");
            shape.items = Some(self.each(items.filter(Node::is_named), |lower, item| {
                Ok(match lower.text(item) {
                    "." => Pattern::Slice(Rc::new(Pattern::Any)),
                    _ if lower.before(item).trim_end().ends_with("..") => Pattern::Slice(Rc::new(lower.pattern(item)?)),
                    _ => lower.pattern(item)?,
                })
            })?);
        }
        Ok(shape)
    }
}
