//! Gives a body its meaning: every name, type, conversion and overload is settled here, once, and checked as C# does.

mod assign;
mod call;
mod collection;
mod convert;
mod create;
mod entry;
mod expression;
mod extension;
mod flow;
mod function;
mod index;
mod infer;
mod name;
mod operator;
mod overload;
mod pattern;
mod quote;
mod resilient;
mod statement;
mod target;

use super::ir::{Ir, Label, Node, Op, Slot, THIS};
use super::scope::{self, Scope};
use super::syntax::{Expr, Ident, Name, Pos};
use crate::runtime::{Fault, Member, MemberId, Outcome, TypeId, Value, World, known};
pub use entry::{Construction, attribute, constant, constructor, defaults, enum_number, member, snippet};
use function::{FunctionState, PendingLambda};
use std::rc::Rc;

/// How deep binding may recurse, which a run of `using` declarations makes deeper than the syntax.
const MOST_DEPTH: usize = 1_500;
const MOST_TYPE_PARTS: usize = 200;

/// A value whose type is known.
#[derive(Clone)]
struct Typed {
    ir: Ir,
    ty: TypeId,
    /// Where it lives, if it is a struct in a variable, which calling its members may change.
    address: Option<Ir>,
}

pub fn allow_copies(w: &mut World) {
    w.copyable::<expression::Interned>();
    w.copyable::<extension::StaticClasses>();
    extension::StaticClasses::all(w);
}

impl Typed {
    fn new(ir: Ir, ty: TypeId) -> Self {
        Self { ir, ty, address: None }
    }

    fn at(self, pos: Pos) -> Operand {
        Operand { pos, form: Form::Typed(self) }
    }
}

/// An expression that may still need to be told its type, as `null`, a lambda and `new()` do.
#[derive(Clone)]
struct Operand {
    pos: Pos,
    form: Form,
}

#[derive(Clone)]
enum Form {
    Typed(Typed),
    Null,
    Default,
    Throw(Ir),
    Lambda(Rc<PendingLambda>),
    Group(Rc<call::Group>),
    New(Expr, Locals),
    Collection(Vec<collection::Element>),
    Tuple(Vec<Operand>),
    /// A conditional or a switch: the first arm whose test holds, or else the last operand.
    Choice(Vec<(Ir, Operand)>, Rc<Operand>),
}

#[derive(Clone)]
enum LocalMeaning {
    Variable {
        slot: Slot,
        ty: TypeId,
        is_readonly: bool,
    },
    Constant(Typed),
    /// A local function, whose slot holds its closure.
    Function {
        slot: Slot,
        signature: Rc<Member>,
    },
}

struct Local {
    name: Name,
    meaning: LocalMeaning,
    outer: Locals,
}

/// The locals in scope, innermost first. A copy keeps them for an operand that is bound later.
#[derive(Clone, Default)]
struct Locals(Option<Rc<Local>>);

impl Locals {
    fn iter(&self) -> impl Iterator<Item = &Local> {
        std::iter::successors(self.0.as_deref(), |local| local.outer.0.as_deref())
    }

    fn find(&self, name: &str) -> Option<&LocalMeaning> {
        self.iter().find(|local| &*local.name == name).map(|local| &local.meaning)
    }

    fn push(&mut self, name: Name, meaning: LocalMeaning) {
        self.0 = Some(Rc::new(Local { name, meaning, outer: self.clone() }));
    }
}

impl Drop for Locals {
    /// One by one, since a method may have more locals than the stack has room for frames.
    fn drop(&mut self) {
        while let Some(mut local) = self.0.take().and_then(Rc::into_inner) {
            self.0 = local.outer.0.take();
        }
    }
}

/// The member whose body is being bound.
#[derive(Clone, Default)]
struct Context {
    /// What `[CallerMemberName]` gives.
    name: Name,
    has_this: bool,
    /// It may assign to read-only members: the static ones if it has no `this`.
    is_constructor: bool,
    /// The property that `field` belongs to.
    property: Option<MemberId>,
    /// In an enum's initialisers, its members are plain numbers.
    is_enum: bool,
    /// Any expression may stand as a statement.
    is_snippet: bool,
}

struct Binder<'w> {
    w: &'w mut World,
    scope: Scope,
    context: Context,
    function: FunctionState,
    locals: Locals,
    slots: usize,
    labels: u32,
    /// The value before the innermost `?.`.
    tested: Option<Typed>,
    /// `checked`, `unchecked`, or neither, in which only constants are checked.
    is_checked: Option<bool>,
    depth: usize,
}

impl<'w> Binder<'w> {
    fn new(w: &'w mut World, scope: Scope, context: Context) -> Self {
        let (function, locals) = Default::default();
        Self {
            w,
            scope: Scope { has_stand_ins: false, ..scope },
            context,
            function,
            locals,
            slots: THIS + 1,
            labels: 0,
            tested: None,
            is_checked: None,
            depth: 0,
        }
    }

    fn error(&self, pos: Pos, message: impl Into<String>) -> Fault {
        self.scope.error(pos, message)
    }

    fn name_of(&self, ty: TypeId) -> String {
        self.w.types.name(ty)
    }

    fn class(&self) -> TypeId {
        self.scope.class.unwrap_or(known::OBJECT.id())
    }

    fn resolve_type(&mut self, expr: &Expr) -> Outcome<TypeId> {
        self.scope.ty(self.w, expr)
    }

    fn system(&mut self, pos: Pos, namespace: &str, name: &str, args: &[TypeId]) -> Outcome<TypeId> {
        self.scope.system(self.w, pos, namespace, name, args)
    }

    fn is_struct(&self, ty: TypeId) -> bool {
        scope::is_struct(&self.w.types, ty)
    }

    fn or_null(&self, ty: TypeId) -> TypeId {
        scope::or_null(&self.w.types, ty)
    }

    /// The `T` of a `T?`, and any other type itself.
    fn underlying(&self, ty: TypeId) -> TypeId {
        self.w.types.nullable_of(ty).unwrap_or(ty)
    }

    fn literal(&self, value: impl Into<Value>) -> Typed {
        let value = value.into();
        let ty = self.w.type_of(&value);
        Typed::new(Ir::value(value), ty)
    }

    fn nested<T>(&mut self, pos: Pos, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        // Overloads inside lambdas inside overloads can take time that doubles with each level.
        if self.depth >= MOST_DEPTH || self.w.spend(50).is_err() {
            return Err(self.scope.unsupported(pos, "code this large or this deeply nested"));
        }
        self.depth += 1;
        let outcome = super::with_stack(|| work(self));
        self.depth -= 1;
        outcome
    }

    /// Does work whose locals end with it.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.seeing(self.locals.clone(), work)
    }

    fn seeing<T>(&mut self, locals: Locals, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = std::mem::replace(&mut self.locals, locals);
        let outcome = work(self);
        self.locals = outer;
        outcome
    }

    fn slot(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn add_local(&mut self, name: &Ident, meaning: LocalMeaning) -> Outcome {
        let is_taken = match self.locals.find(&name.name) {
            Some(LocalMeaning::Variable { slot, .. } | LocalMeaning::Function { slot, .. }) => {
                *slot >= self.function.first_slot
            }
            _ => false,
        };
        if is_taken && &*name.name != "_" {
            return Err(self.error(name.pos, format!("A variable named '{}' is already declared here.", name.name)));
        }
        self.locals.push(name.name.clone(), meaning);
        Ok(())
    }

    /// Each `var b = (a, a);` doubles the size of a type.
    fn is_modest(&self, ty: TypeId) -> bool {
        let mut pending = vec![ty];
        let parts = std::iter::from_fn(|| pending.pop().map(|next| pending.extend(&*self.w.types.args(next))));
        parts.take(MOST_TYPE_PARTS + 1).count() <= MOST_TYPE_PARTS
    }

    fn add_variable(&mut self, name: &Ident, ty: TypeId, is_readonly: bool) -> Outcome<Slot> {
        if ty == known::VOID.id() {
            return Err(
                self.error(name.pos, format!("'{}' cannot hold the result of something that gives none.", name.name))
            );
        }
        if !self.is_modest(ty) {
            return Err(self
                .scope
                .unsupported(name.pos, format!("types that are made of more than {MOST_TYPE_PARTS} others")));
        }
        let slot = self.slot();
        self.add_local(name, LocalMeaning::Variable { slot, ty, is_readonly }).map(|()| slot)
    }

    /// Declares a variable of a pattern, a tuple or a `catch`, and assigns it. `_` is none.
    fn bind_variable(&mut self, name: &Ident, value: Typed, is_readonly: bool) -> Outcome<Ir> {
        if &*name.name == "_" {
            return Ok(value.ir);
        }
        Ok(Op::Store(self.add_variable(name, value.ty, is_readonly)?).on([value.ir]))
    }

    /// Evaluates a value once, in `prelude`, so that it can be used many times.
    fn hold(&mut self, value: Typed, prelude: &mut Vec<Ir>) -> Typed {
        let slot = self.slot();
        prelude.push(Op::Hold(slot).on([value.ir]));
        Typed {
            ir: Ir::load(slot),
            ty: value.ty,
            address: self.is_struct(value.ty).then(|| Node::Address(slot).into()),
        }
    }

    /// Marks a statement of the program, so that problems and values can point to it.
    fn sited(&self, pos: Pos, ir: Ir) -> Ir {
        match self.scope.source.span(pos) {
            Some(span) => Node::At(span, ir).into(),
            None => ir,
        }
    }
}
