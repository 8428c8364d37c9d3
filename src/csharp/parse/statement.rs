//! Statements.

use super::node::Node;
use super::{Lower, Parsed, after, child, parts, tokens};
use crate::csharp::syntax::{Catch, Expr, ExprKind, Ident, LocalKind, Modifier, Section, Stmt, StmtKind};
use std::rc::Rc;

impl Lower<'_> {
    pub(super) fn statement(&mut self, node: Node) -> Parsed<Stmt> {
        let kind = self.nested(node, |lower| lower.statement_kind(node))?;
        Ok(Stmt { pos: self.pos(node), kind })
    }

    pub(super) fn arrow(&mut self, value: Node) -> Parsed<Stmt> {
        Ok(Stmt { pos: self.pos(value), kind: StmtKind::Arrow(self.expr(value)?) })
    }

    fn boxed(&mut self, node: Node) -> Parsed<Box<Stmt>> {
        self.statement(node).map(Box::new)
    }

    /// A run of statements, in which a label stands as one of its own.
    fn statements<'t>(&mut self, nodes: impl IntoIterator<Item = Node<'t>>) -> Parsed<Vec<Stmt>> {
        let mut statements = Vec::new();
        for mut node in nodes {
            while node.kind() == "labeled_statement" {
                let label = self.ident(self.first(node)?);
                statements.push(Stmt { pos: label.pos, kind: StmtKind::Label(label) });
                node = self.last(node)?;
            }
            statements.push(self.statement(node)?);
        }
        Ok(statements)
    }

    fn statement_kind(&mut self, node: Node) -> Parsed<StmtKind> {
        let optional = |name| node.child_by_field_name(name);
        let value = || parts(node).first().copied();
        let kind = node.kind();
        if matches!(kind, "foreach_statement" | "using_statement" | "local_declaration_statement")
            && child(node, "await").is_some()
        {
            return Err(self.lacking(node.byte_range(), "'await foreach' and 'await using'"));
        }
        Ok(match kind {
            "block" => StmtKind::Block(self.statements(parts(node))?),
            "empty_statement" => StmtKind::Block(Vec::new()),
            "expression_statement" => StmtKind::Expression(self.first_expr(node)?),
            "local_declaration_statement" => {
                let kind = match () {
                    () if child(node, "using").is_some() => LocalKind::Using,
                    () if self.modifiers(node)?.has(Modifier::Const) => LocalKind::Constant,
                    () => LocalKind::Variable,
                };
                self.locals(self.last(node)?, kind)?
            }
            "variable_declaration" => self.locals(node, LocalKind::Variable)?,
            "local_function_statement" => StmtKind::Function(Rc::new(self.method(node)?)),
            "if_statement" => StmtKind::If(
                self.expr_in(node, "condition")?,
                self.boxed(self.field(node, "consequence")?)?,
                self.maybe(optional("alternative"), Self::boxed)?,
            ),
            "for_statement" | "while_statement" | "do_statement" => self.repetition(node)?,
            "foreach_statement" => {
                let left = self.field(node, "left")?;
                let variable = match self.maybe(optional("type"), Self::expr)? {
                    Some(ty) => self.declared(&ty, left)?,
                    None => self.expr(left)?,
                };
                let (source, body) = (self.expr_in(node, "right")?, self.boxed(self.field(node, "body")?)?);
                StmtKind::Foreach { variable, source, body }
            }
            "switch_statement" => {
                let sections = self.each(parts(self.field(node, "body")?), |lower, section| {
                    let case = child(section, "case").map(|_| lower.case(section)).transpose()?;
                    let body = tokens(section).into_iter().skip_while(|token| token.kind() != ":").skip(1);
                    Ok(Section { pos: lower.pos(section), case, body: lower.statements(body)? })
                })?;
                StmtKind::Switch(self.expr_in(node, "value")?, sections)
            }
            "break_statement" => StmtKind::Break,
            "continue_statement" => StmtKind::Continue,
            "goto_statement" => match value() {
                Some(label) if label.kind() == "identifier" && child(node, "case").is_none() => {
                    StmtKind::Goto(self.ident(label))
                }
                value => {
                    StmtKind::GotoCase(self.maybe(value.filter(|value| self.text(*value) != "default"), Self::expr)?)
                }
            },
            "return_statement" => StmtKind::Return(self.maybe(value(), Self::expr)?),
            "throw_statement" => StmtKind::Throw(self.maybe(value(), Self::expr)?),
            "yield_statement" => {
                self.saw_yield = true;
                StmtKind::Yield(self.maybe(value(), Self::expr)?)
            }
            "try_statement" => {
                let catches = parts(node).into_iter().filter(|part| part.kind() == "catch_clause");
                StmtKind::Try {
                    body: self.boxed(self.field(node, "body")?)?,
                    catches: self.each(catches, Self::catch)?,
                    finally: self
                        .maybe(child(node, "finally_clause"), |lower, clause| lower.boxed(lower.first(clause)?))?,
                }
            }
            "checked_statement" => StmtKind::Checked(child(node, "checked").is_some(), self.boxed(self.first(node)?)?),
            // With one thread, a lock only evaluates its object.
            "lock_statement" => self.holding(node, LocalKind::Variable)?,
            "using_statement" => self.holding(node, LocalKind::Using)?,
            _ => return Err(self.unsupported(node)),
        })
    }

    /// `using (resource) body`, as a block that starts by declaring the resource.
    fn holding(&mut self, node: Node, kind: LocalKind) -> Parsed<StmtKind> {
        let resource = self.first(node)?;
        let pos = self.pos(resource);
        let kind = if resource.kind() == "variable_declaration" {
            self.locals(resource, kind)?
        } else {
            let hidden = Ident { name: format!("<{}>", pos.start).into(), pos };
            StmtKind::Local { kind, ty: ExprKind::Var.at(pos), variables: vec![(hidden, Some(self.expr(resource)?))] }
        };
        Ok(StmtKind::Block(vec![Stmt { pos, kind }, self.statement(self.last(node)?)?]))
    }

    fn repetition(&mut self, node: Node) -> Parsed<StmtKind> {
        let all = |name| node.children_by_field_name(name).filter(Node::is_named).collect::<Vec<_>>();
        let start = self.each(all("initializer"), |lower, part| match part.kind() {
            "variable_declaration" => lower.statement(part),
            _ => Ok(Stmt { pos: lower.pos(part), kind: StmtKind::Expression(lower.expr(part)?) }),
        })?;
        Ok(StmtKind::Loop {
            start,
            condition: self.maybe(node.child_by_field_name("condition"), Self::expr)?,
            update: self.each(all("update"), Self::expr)?,
            body: self.boxed(self.field(node, "body")?)?,
            tests_first: node.kind() != "do_statement",
        })
    }

    fn catch(&mut self, clause: Node) -> Parsed<Catch> {
        let declared = |name| child(clause, "catch_declaration")?.child_by_field_name(name);
        Ok(Catch {
            ty: self.maybe(declared("type"), Self::expr)?,
            name: declared("name").map(|name| self.ident(name)),
            filter: self.maybe(child(clause, "catch_filter_clause"), Self::first_expr)?,
            body: self.statement(self.field(clause, "body")?)?,
        })
    }

    /// The variable, or the tuple of variables, that follows a type.
    fn declared(&mut self, ty: &Expr, node: Node) -> Parsed<Expr> {
        let kind = self.nested(node, |lower| match node.kind() {
            "tuple_pattern" => {
                let parts = parts(node).into_iter().map(|part| lower.declared(ty, part).map(Into::into));
                parts.collect::<Parsed<_>>().map(ExprKind::Tuple)
            }
            _ => Ok(ExprKind::Declaration(ty.clone(), lower.ident(node))),
        })?;
        Ok(kind.at(self.pos(node)))
    }

    fn locals(&mut self, declaration: Node, kind: LocalKind) -> Parsed<StmtKind> {
        let (ty, last) = (self.expr_in(declaration, "type")?, self.last(declaration)?);
        if let Some(names) = child(last, "tuple_pattern") {
            let (target, value) = (self.declared(&ty, names)?, self.expr(self.need(last, after(last, "="))?)?);
            return Ok(StmtKind::Expression(ExprKind::Assign(None, target, value).at(self.pos(declaration))));
        }
        Ok(StmtKind::Local { kind, ty, variables: self.variables(declaration)? })
    }

    pub(super) fn variables(&mut self, declaration: Node) -> Parsed<Vec<(Ident, Option<Expr>)>> {
        self.each(parts(declaration).into_iter().skip(1), |lower, variable| {
            if let Some(brackets) = child(variable, "bracketed_argument_list") {
                return Err(lower.error(brackets, "An array's brackets belong after its type."));
            }
            Ok((lower.ident(lower.field(variable, "name")?), lower.maybe(after(variable, "="), Self::expr)?))
        })
    }
}
