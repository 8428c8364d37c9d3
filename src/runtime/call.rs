use super::limits::steps_to_read;
use super::{FromValue, ObjectId, Outcome, TypeId, Value, World, known};
use std::rc::Rc;

/// What a piece of code is called with. Optional and `params` arguments are already filled in.
#[derive(Clone, Debug)]
pub struct Call {
    /// `Null` for a static member.
    pub this: Value,
    pub args: Vec<Value>,
    /// The type that declares the member, with its type arguments.
    pub owner: TypeId,
    /// A generic method's own type arguments.
    pub type_args: Vec<TypeId>,
}

impl Call {
    pub fn new(owner: TypeId, this: Value, args: Vec<Value>) -> Self {
        Self { this, args, owner, type_args: Vec::new() }
    }

    /// `this`, in an instance member of a class.
    pub fn id(&self) -> ObjectId {
        self.this.object().unwrap_or(World::NOBODY)
    }

    /// An argument. One past the last reads as null, so overloads can share their code.
    pub fn value(&self, index: usize) -> Value {
        self.arg(index)
    }

    pub fn arg<T: FromValue>(&self, index: usize) -> T {
        self.args.get(index).unwrap_or(&Value::Null).to()
    }

    pub fn text(&self, index: usize) -> Rc<str> {
        self.arg(index)
    }

    /// An argument that must not be null.
    pub fn required(&self, w: &mut World, index: usize) -> Outcome<Value> {
        match self.value(index) {
            Value::Null => Err(w.throw(&known::ARGUMENT_NULL, "Value cannot be null.")),
            value => Ok(value),
        }
    }

    /// An argument that must be an object.
    pub fn object(&self, w: &mut World, index: usize) -> Outcome<ObjectId> {
        Ok(self.required(w, index)?.object().unwrap_or(World::NOBODY))
    }

    /// Writes to a `ref` or `out` argument.
    pub fn give(&self, w: &mut World, index: usize, value: impl Into<Value>) -> Outcome {
        match self.args.get(index) {
            Some(Value::Ref(place)) => w.store(place, value.into()),
            _ => Ok(()),
        }
    }
}

type Function = dyn Fn(&mut World, &Call) -> Outcome<Value>;

/// Something that can be called: a Rust closure, or a C# body that the evaluator has wrapped in one.
#[derive(Clone)]
pub struct Code(Rc<Function>);

impl Code {
    pub fn new<R: Into<Value>>(code: impl Fn(&mut World, &Call) -> Outcome<R> + 'static) -> Self {
        Self(Rc::new(move |w, call| code(w, call).map(Into::into)))
    }

    /// The code of an abstract member.
    pub fn missing() -> Self {
        Self::new(|w, call| -> Outcome {
            let (ty, owner) = (w.types.name(w.type_of(&call.this)), w.types.name(call.owner));
            Err(w.unsupported(format!("this member of {owner} on a {ty}")))
        })
    }

    /// Runs the code, counting it against the limits on steps and depth.
    pub fn run(&self, w: &mut World, call: &Call) -> Outcome<Value> {
        let result = w.nested(|w| (self.0)(w, call))?;
        // C# pays for each thing that it does with a string. Native code is taken to read all that it is given, and to
        // have written a string that nothing else holds.
        if matches!(call.owner, TypeId::Native(_)) {
            let is_new = matches!(&result, Value::Str(text) if Rc::strong_count(text) == 1);
            let written = if is_new { 4 * steps_to_read(&result) } else { 0 };
            w.spend(written + call.args.iter().map(steps_to_read).sum::<u64>())?;
        }
        Ok(result)
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl std::fmt::Debug for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Code")
    }
}
