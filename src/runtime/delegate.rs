//! Delegates, and the events that keep them.

use super::{Call, Code, Found, MemberId, MemberKind, ObjectId, Outcome, TypeId, Value, World};
use std::rc::Rc;

/// One entry of a delegate's invocation list.
#[derive(Clone, Debug, PartialEq)]
pub struct DelegateTarget {
    pub code: Code,
    pub this: Value,
    pub owner: TypeId,
    pub type_args: Vec<TypeId>,
}

#[derive(Debug)]
pub struct Delegate {
    pub ty: TypeId,
    pub targets: Vec<DelegateTarget>,
}

impl Delegate {
    pub fn single(ty: TypeId, target: DelegateTarget) -> Value {
        Value::Delegate(Rc::new(Self { ty, targets: vec![target] }))
    }

    /// A delegate that runs Rust code.
    pub fn native<R: Into<Value>>(ty: TypeId, code: impl Fn(&mut World, &Call) -> Outcome<R> + 'static) -> Value {
        Self::single(ty, DelegateTarget { code: Code::new(code), this: Value::Null, owner: ty, type_args: Vec::new() })
    }

    /// C#'s `a + b`.
    pub fn combine(a: &Value, b: &Value) -> Value {
        match (a, b) {
            (Value::Delegate(a), Value::Delegate(b)) => {
                Value::Delegate(Rc::new(Self { ty: a.ty, targets: [&a.targets[..], &b.targets[..]].concat() }))
            }
            (Value::Null, only) | (only, _) => only.clone(),
        }
    }

    /// C#'s `a - b`, which takes out the last match.
    pub fn remove(a: &Value, b: &Value) -> Value {
        let (Value::Delegate(whole), Value::Delegate(part)) = (a, b) else { return a.clone() };
        let length = part.targets.len().max(1);
        let Some(start) = whole.targets.windows(length).rposition(|run| run == part.targets) else { return a.clone() };
        let targets = [&whole.targets[..start], &whole.targets[start + length..]].concat();
        if targets.is_empty() { Value::Null } else { Value::Delegate(Rc::new(Self { ty: whole.ty, targets })) }
    }
}

impl World {
    /// A delegate for a method, which for a virtual one is the override on `this`.
    pub fn bind_method(&mut self, ty: TypeId, method: Found, this: Value, type_args: Vec<TypeId>) -> Outcome<Value> {
        let found = self.dispatch(&this, method)?;
        let MemberKind::Method(code) = self.types.member(found.member).kind.clone() else { return Ok(Value::Null) };
        Ok(Delegate::single(ty, DelegateTarget { code, this, owner: found.owner, type_args }))
    }

    /// Calls each of a delegate's targets, and gives what the last returned.
    pub fn invoke(&mut self, delegate: &Value, args: impl Into<Vec<Value>>) -> Outcome<Value> {
        let Value::Delegate(delegate) = delegate else { return Err(self.null_reference()) };
        let mut call = Call::new(delegate.ty, Value::Null, args.into());
        let mut result = Value::Null;
        for target in &delegate.targets {
            (call.this, call.owner, call.type_args) = (target.this.clone(), target.owner, target.type_args.clone());
            result = target.code.run(self, &call)?;
        }
        Ok(result.unboxed())
    }

    /// Raises an event that a native class declared with [`Declare::event`](super::Declare::event).
    pub fn raise(&mut self, sender: ObjectId, event: &str, args: impl Into<Value>) -> Outcome {
        match self.stored::<Value>(sender, event) {
            Value::Null => Ok(()),
            handlers => self.invoke(&handlers, [sender.into(), args.into()]).map(drop),
        }
    }

    /// Adds Rust code to the event that `ty` has under a name. `this` is null for a static event.
    /// Gives the handler, for [`Self::unsubscribe`], or null if there is no such event.
    pub fn subscribe(
        &mut self,
        ty: TypeId,
        this: &Value,
        event: &str,
        code: impl Fn(&mut World, &Call) -> Outcome + 'static,
    ) -> Outcome<Value> {
        let Some(event) = self.event(ty, event) else { return Ok(Value::Null) };
        let handler = Delegate::native(self.types.type_of(event), code);
        self.subscribe_found(event, this, handler.clone(), true)?;
        Ok(handler)
    }

    pub fn unsubscribe(&mut self, ty: TypeId, this: &Value, event: &str, handler: Value) -> Outcome {
        self.event(ty, event).map_or(Ok(()), |event| self.subscribe_found(event, this, handler, false))
    }

    pub fn event(&self, ty: TypeId, name: &str) -> Option<Found> {
        self.types.member_where(ty, name, |member| matches!(member.kind, MemberKind::Event { .. }))
    }
}

impl Code {
    /// The `add` of a field-like event.
    pub fn add_handler(event: MemberId) -> Self {
        Self::change_handlers(event, Delegate::combine)
    }

    /// The `remove` of a field-like event.
    pub fn remove_handler(event: MemberId) -> Self {
        Self::change_handlers(event, Delegate::remove)
    }

    fn change_handlers(event: MemberId, change: fn(&Value, &Value) -> Value) -> Self {
        Self::new(move |w, c| {
            let handlers = change(&w.field(&c.this, c.owner, event), &c.value(0));
            if let Value::Delegate(copied) = &handlers {
                w.spend(copied.targets.len() as u64 / 4)?;
            }
            w.set_field(&c.this, c.owner, event, handlers)
        })
    }
}
