//! Query expressions, rewritten as the method calls that they stand for.

use super::node::Node;
use super::{Lower, Parsed, after, child, parts, tokens};
use crate::csharp::syntax::{Body, Expr, ExprKind, Ident, Lambda, LocalKind, Parameter, Pos, Stmt, StmtKind};
use std::rc::Rc;

const MOST_CLAUSES: usize = 100;

/// A query so far. With several range variables, each of its items is an anonymous object that holds them all.
struct Query {
    source: Expr,
    variables: Vec<Ident>,
    pos: Pos,
}

fn name(ident: &Ident) -> Expr {
    ExprKind::Name(ident.clone(), Vec::new()).at(ident.pos)
}

fn call(target: Expr, method: &str, type_args: Vec<Expr>, args: Vec<Expr>, pos: Pos) -> Expr {
    let method = ExprKind::Member(target, Ident { name: method.into(), pos }, type_args).at(pos);
    ExprKind::Call(method, args.into_iter().map(Into::into).collect()).at(pos)
}

/// A lambda that takes an item, and perhaps one more variable, and gives `value`.
fn lambda(variables: &[Ident], more: Option<&Ident>, value: Expr) -> Expr {
    let pos = value.pos;
    let (item, kind) = match variables {
        [only] => (only.clone(), StmtKind::Arrow(value)),
        _ => {
            let item = Ident { name: "<item>".into(), pos };
            let read = |variable: &Ident| Some(ExprKind::Member(name(&item), variable.clone(), Vec::new()).at(pos));
            let variables = variables.iter().map(|variable| (variable.clone(), read(variable))).collect();
            let unpack = StmtKind::Local { kind: LocalKind::Variable, ty: ExprKind::Var.at(pos), variables };
            (item, StmtKind::Block([unpack, StmtKind::Return(Some(value))].map(|kind| Stmt { pos, kind }).into()))
        }
    };
    let params = Some([item].into_iter().chain(more.cloned()).map(Parameter::untyped).collect());
    let body = Body { statement: Stmt { pos, kind }, is_iterator: false };
    ExprKind::Lambda(Rc::new(Lambda { params, is_async: false, body })).at(pos)
}

impl Query {
    fn lambda(&self, value: Expr) -> Expr {
        lambda(&self.variables, None, value)
    }

    fn then(&mut self, method: &str, args: Vec<Expr>) {
        self.source = call(self.source.clone(), method, Vec::new(), args, self.pos);
    }

    /// Calls a method whose last argument makes items with one more variable: `value`, or else its second parameter.
    fn widen(&mut self, method: &str, mut args: Vec<Expr>, added: Ident, value: Option<Expr>) {
        let more = value.is_none().then_some(&added);
        let kept = self.variables.iter().map(|variable| (variable.clone(), name(variable)));
        let members = kept.chain([(added.clone(), value.unwrap_or_else(|| name(&added)))]).collect();
        args.push(lambda(&self.variables, more, ExprKind::Anonymous(members).at(self.pos)));
        self.then(method, args);
        self.variables.push(added);
    }
}

impl Lower<'_> {
    pub(super) fn query(&mut self, node: Node) -> Parsed<Expr> {
        let clauses = parts(node);
        if clauses.iter().map(|clause| clause.children().count()).sum::<usize>() > 4 * MOST_CLAUSES {
            return Err(self.lacking(node.byte_range(), &format!("a query of more than {MOST_CLAUSES} clauses")));
        }
        let (variable, source) = self.range_variable(self.first(node)?)?;
        let mut query = Query { source, variables: vec![variable], pos: self.pos(node) };
        for clause in clauses.into_iter().skip(1) {
            query.pos = self.pos(clause);
            self.clause(&mut query, clause)?;
        }
        Ok(query.source)
    }

    /// The `Type name in source` of a `from` or a `join`.
    fn range_variable(&mut self, clause: Node) -> Parsed<(Ident, Expr)> {
        let name = tokens(clause).into_iter().take_while(|token| token.kind() != "in").last();
        let mut source = self.expr_after(clause, "in")?;
        if let Some(ty) = self.maybe(clause.child_by_field_name("type"), Self::expr)? {
            source = call(source, "Cast", vec![ty], Vec::new(), self.pos(clause));
        }
        Ok((self.ident(self.need(clause, name)?), source))
    }

    fn expr_after(&mut self, node: Node, token: &str) -> Parsed<Expr> {
        self.expr(self.need(node, after(node, token))?)
    }

    fn clause(&mut self, query: &mut Query, clause: Node) -> Parsed<()> {
        match clause.kind() {
            "where_clause" => query.then("Where", vec![query.lambda(self.first_expr(clause)?)]),
            "select_clause" => query.then("Select", vec![query.lambda(self.first_expr(clause)?)]),
            "group_clause" => {
                let (key, element) = (self.expr_after(clause, "by")?, self.first_expr(clause)?);
                query.then("GroupBy", vec![query.lambda(key), query.lambda(element)]);
            }
            // The name after `into`.
            "identifier" => query.variables = vec![self.ident(clause)],
            "let_clause" => {
                query.widen("Select", Vec::new(), self.ident(self.first(clause)?), Some(self.expr_after(clause, "=")?));
            }
            "from_clause" => {
                let (variable, source) = self.range_variable(clause)?;
                query.widen("SelectMany", vec![query.lambda(source)], variable, None);
            }
            "join_clause" => {
                let (variable, source) = self.range_variable(clause)?;
                let inner_key = lambda(std::slice::from_ref(&variable), None, self.expr_after(clause, "equals")?);
                let args = vec![source, query.lambda(self.expr_after(clause, "on")?), inner_key];
                match child(clause, "join_into_clause") {
                    Some(into) => query.widen("GroupJoin", args, self.ident(self.first(into)?), None),
                    None => query.widen("Join", args, variable, None),
                }
            }
            "order_by_clause" => {
                let all = tokens(clause);
                for (index, ordering) in all.split(|token| matches!(token.kind(), "orderby" | ",")).skip(1).enumerate()
                {
                    let key = self.expr(self.need(clause, ordering.first().copied())?)?;
                    let is_descending = ordering.last().is_some_and(|word| word.kind() == "descending");
                    let method =
                        [if index == 0 { "OrderBy" } else { "ThenBy" }, if is_descending { "Descending" } else { "" }];
                    query.then(&method.concat(), vec![query.lambda(key)]);
                }
            }
            _ => return Err(self.unsupported(clause)),
        }
        Ok(())
    }
}
