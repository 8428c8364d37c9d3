//! Expressions, each handed to the rule that binds it.

use super::function::PendingLambda;
use super::name::Bound;
use super::{Binder, Form, Operand, Typed};
use crate::csharp::ir::{Ir, Node, THIS};
use crate::csharp::run::intrinsic;
use crate::csharp::syntax::{Expr, ExprKind, Lambda, Piece, Pos};
use crate::csharp::synthetic;
use crate::runtime::{Outcome, TypeId, Value, known};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Equal string constants are one object, as `==` on `object` can tell.
#[derive(Clone, Default)]
pub(super) struct Interned(FxHashSet<Rc<str>>);

impl Binder<'_> {
    /// An expression that must have a type of its own.
    pub(super) fn value(&mut self, expr: &Expr) -> Outcome<Typed> {
        let operand = self.operand(expr)?;
        self.typed(&operand)
    }

    /// An expression, converted to a type.
    pub(super) fn expect(&mut self, expr: &Expr, ty: TypeId) -> Outcome<Ir> {
        let operand = self.operand(expr)?;
        self.coerce(&operand, ty)
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Outcome<Ir> {
        self.expect(expr, known::BOOL.id())
    }

    pub(super) fn operands<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Outcome<Vec<Operand>> {
        exprs.into_iter().map(|expr| self.operand(expr)).collect()
    }

    pub(super) fn operand(&mut self, expr: &Expr) -> Outcome<Operand> {
        let form = self.nested(expr.pos, |binder| binder.form(expr))?;
        Ok(Operand { pos: expr.pos, form })
    }

    fn form(&mut self, expr: &Expr) -> Outcome<Form> {
        let pos = expr.pos;
        Ok(match &expr.kind {
            ExprKind::Literal(Value::Null) => Form::Null,
            ExprKind::Default(None) => Form::Default,
            ExprKind::Parenthesized(inner) => self.operand(inner)?.form,
            ExprKind::Name(..) | ExprKind::Member(..) | ExprKind::Index(..) | ExprKind::Keyword(_) => {
                let bound = self.bound(expr, false)?;
                self.read_bound(bound, pos)?.form
            }
            ExprKind::Throw(exception) => Form::Throw(self.throw(exception)?),
            ExprKind::Lambda(lambda) => self.lambda(lambda, pos)?,
            ExprKind::New { ty: None, .. } => Form::New(expr.clone(), self.locals.clone()),
            ExprKind::Collection(elements) => Form::Collection(self.elements(elements)?),
            ExprKind::Tuple(parts) => {
                let tuple = Operand { pos, form: Form::Tuple(self.operands(parts.iter().map(|part| &part.value))?) };
                if let Some(ty) = self.natural_type(&tuple)? {
                    synthetic::name_tuple(self.w, ty, parts);
                }
                tuple.form
            }
            ExprKind::Conditional(test, yes, no) => {
                let arms = vec![(self.condition(test)?, self.operand(yes)?)];
                let otherwise = self.operand(no)?;
                self.choice(arms, otherwise)?
            }
            ExprKind::Switch(value, arms) => self.switch_expression(value, arms)?,
            ExprKind::Checked(is_checked, inner) => self.checking(*is_checked, |binder| binder.operand(inner))?.form,
            _ => Form::Typed(self.typed_expression(expr)?),
        })
    }

    fn typed_expression(&mut self, expr: &Expr) -> Outcome<Typed> {
        let pos = expr.pos;
        match &expr.kind {
            ExprKind::Literal(Value::Str(text)) => Ok(self.string(text.clone())),
            ExprKind::Literal(value) => Ok(self.literal(value.clone())),
            ExprKind::Interpolated(pieces) => self.interpolated(pieces),
            ExprKind::This => self.this(pos),
            ExprKind::Tested => self.tested.clone().ok_or_else(|| self.error(pos, "'?.' cannot be used here.")),
            ExprKind::IfNotNull(tested, rest) => self.if_not_null(tested, rest),
            ExprKind::Call(target, args) => self.call(target, args, pos),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, pos),
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.operand(left)?, self.operand(right)?);
                self.binary(*op, &left, &right, pos)
            }
            ExprKind::Step { operand, op, is_prefix } => self.step(operand, *op, *is_prefix, pos),
            ExprKind::Assign(op, target, value) => self.assignment(*op, target, value, pos),
            ExprKind::Cast(ty, value) => {
                let (ty, value) = (self.resolve_type(ty)?, self.operand(value)?);
                Ok(Typed::new(self.cast(&value, ty)?, ty))
            }
            ExprKind::As(value, ty) => {
                let (value, ty) = (self.expect(value, known::OBJECT.id())?, self.resolve_type(ty)?);
                if !self.w.types.accepts_null(ty) {
                    return Err(
                        self.error(pos, format!("'as' needs a type that can be null. Use '{}?'.", self.name_of(ty)))
                    );
                }
                Ok(Typed::new(Ir::call(intrinsic::try_cast, [value, Ir::ty(ty)]), ty))
            }
            ExprKind::Is(value, pattern) => {
                let (value, mut prelude) = (self.value(value)?, Vec::new());
                let value = self.hold(value, &mut prelude);
                Ok(Typed::new(self.test(&value, pattern)?.after(prelude), known::BOOL.id()))
            }
            ExprKind::Await(task) => self.wait(pos, task),
            ExprKind::Default(Some(ty)) => self.resolve_type(ty).map(|ty| Typed::new(self.default_of(ty), ty)),
            ExprKind::TypeOf(ty) => {
                let ty = self.scope.with_stand_ins().ty(self.w, ty)?;
                Ok(Typed::new(Ir::ty(ty), known::TYPE.id()))
            }
            ExprKind::New { ty: Some(ty), args, initializer } => {
                let ty = self.resolve_type(ty)?;
                self.create(ty, args, initializer, pos)
            }
            ExprKind::NewArray { element, rank, sizes, items } => {
                self.new_array(element.as_ref(), *rank, sizes, items.as_deref(), pos)
            }
            ExprKind::Anonymous(members) => self.anonymous(members),
            ExprKind::With(original, changes) => self.with(original, changes),
            ExprKind::FromEnd(count) => self.index_from_end(count, pos),
            ExprKind::Range(start, end) => self.range(start.as_ref(), end.as_ref(), pos),
            ExprKind::Initializer(_) => {
                Err(self.error(pos, "Only an array can be given as { ... }. Write 'new' before it."))
            }
            _ => Err(self.error(pos, "A value is expected here.")),
        }
    }

    pub(super) fn checking<T>(&mut self, is_checked: bool, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = self.is_checked.replace(is_checked);
        let outcome = work(self);
        self.is_checked = outer;
        outcome
    }

    pub(super) fn string(&mut self, text: Rc<str>) -> Typed {
        let all = &mut self.w.state_mut::<Interned>().0;
        let text = all.get(&text).cloned().unwrap_or(text);
        all.insert(text.clone());
        self.literal(text)
    }

    pub(super) fn this(&self, pos: Pos) -> Outcome<Typed> {
        if !self.context.has_this {
            return Err(self.error(pos, "There is no 'this' in a static member or in an initial value."));
        }
        let address = self.is_struct(self.class()).then(|| Node::Address(THIS).into());
        Ok(Typed { ir: Ir::load(THIS), ty: self.class(), address })
    }

    pub(super) fn default_of(&self, ty: TypeId) -> Ir {
        if synthetic::is_open(&self.w.types, ty) {
            Ir::call(intrinsic::default, [Ir::ty(ty)])
        } else {
            Ir::value(self.w.default_of(ty))
        }
    }

    pub(super) fn throw(&mut self, exception: &Expr) -> Outcome<Ir> {
        let exception = self.expect(exception, known::EXCEPTION.id())?;
        // Library code passes the program's exceptions on, as `await` does, and must not lose where they came from.
        Ok(Ir::call(if self.scope.is_library() { intrinsic::rethrow } else { intrinsic::throw }, [exception]))
    }

    fn lambda(&mut self, syntax: &Rc<Lambda>, pos: Pos) -> Outcome<Form> {
        let written: Option<Vec<_>> =
            syntax.params.as_ref().and_then(|params| params.iter().map(|param| param.ty.clone()).collect());
        let declared = written.map(|written| self.scope.types(self.w, &written)).transpose()?;
        let locals = self.locals.clone();
        Ok(Form::Lambda(Rc::new(PendingLambda {
            syntax: syntax.clone(),
            pos,
            locals,
            declared,
            probes: Default::default(),
        })))
    }

    /// A choice takes the type that its arms have in common, and waits for one only if they have none.
    pub(super) fn choice(&mut self, arms: Vec<(Ir, Operand)>, otherwise: Operand) -> Outcome<Form> {
        let all: Vec<_> = arms.iter().map(|(_, arm)| arm.clone()).chain([otherwise.clone()]).collect();
        let choice = Operand { pos: otherwise.pos, form: Form::Choice(arms, Rc::new(otherwise)) };
        let is_typed = |arm: &Operand| matches!(arm.form, Form::Typed(_) | Form::Tuple(_));
        let common = if all.iter().any(is_typed) { self.common_type(&all)? } else { None };
        Ok(match common {
            Some(ty) if ty != known::VOID.id() && self.all_fit(&all, ty)? => {
                Form::Typed(Typed::new(self.coerce(&choice, ty)?, ty))
            }
            _ => choice.form,
        })
    }

    fn if_not_null(&mut self, tested: &Expr, rest: &Expr) -> Outcome<Typed> {
        let (value, mut prelude) = (self.value(tested)?, Vec::new());
        if !self.w.types.accepts_null(value.ty) {
            return Err(self.error(
                tested.pos,
                format!("A '{}' is never null, so '?.' cannot follow it.", self.name_of(value.ty)),
            ));
        }
        let value = self.hold(value, &mut prelude);
        let outer = self.tested.replace(Typed::new(value.ir.clone(), self.underlying(value.ty)));
        let result = self.value(rest);
        self.tested = outer;
        let result = result?;
        Ok(Typed::new(value.ir.is_null().choose(Ir::null(), result.ir).after(prelude), self.or_null(result.ty)))
    }

    fn interpolated(&mut self, pieces: &[Piece]) -> Outcome<Typed> {
        let mut parts = Vec::new();
        for piece in pieces {
            parts.push(match piece {
                Piece::Text(text) if text.is_empty() => continue,
                Piece::Text(text) => Ir::value(text.as_str()),
                Piece::Hole { value, alignment: None, format: None } => {
                    let operand = self.operand(value)?;
                    self.printable(&operand)?
                }
                Piece::Hole { value, alignment, format } => {
                    let width = alignment.as_ref().map(|width| self.constant(width, known::INT.id())).transpose()?;
                    Ir::call(
                        intrinsic::hole,
                        [self.expect(value, known::OBJECT.id())?, Ir::value(format.clone()), Ir::value(width)],
                    )
                }
            });
        }
        self.concat(parts)
    }

    /// An operand that is about to become text, which needs no box.
    pub(super) fn printable(&mut self, operand: &Operand) -> Outcome<Ir> {
        match &operand.form {
            Form::Typed(typed) if typed.ty != known::VOID.id() => Ok(typed.ir.clone()),
            _ => self.coerce(operand, known::OBJECT.id()),
        }
    }

    pub(super) fn concat(&mut self, parts: Vec<Ir>) -> Outcome<Typed> {
        let texts: Option<Vec<_>> =
            parts.iter().map(|part| part.constant().filter(|text| text.as_str().is_some()).cloned()).collect();
        Ok(match texts {
            Some(texts) => intrinsic::concat(self.w, &texts).map(|text| self.string(text.to()))?,
            None => Typed::new(Ir::call(intrinsic::concat, parts), known::STRING.id()),
        })
    }

    /// What a name, a member or an element gives when it is read.
    pub(super) fn read_bound(&mut self, bound: Bound, pos: Pos) -> Outcome<Operand> {
        match bound {
            Bound::Value(operand) => Ok(operand),
            Bound::Target(target) => Ok(self.read(&target)?.at(pos)),
            Bound::Type(ty) => {
                Err(self.error(pos, format!("'{}' is a type, and a value is expected here.", self.name_of(ty))))
            }
            Bound::Namespace(name) => {
                Err(self.error(pos, format!("'{name}' is a namespace, and a value is expected here.")))
            }
        }
    }
}
