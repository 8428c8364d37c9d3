use super::gaps::Gaps;
use super::headers::{Header, Headers, Part};
use super::limits::Budget;
use super::wait::Waits;
use super::{Fault, IntegerKind, Library, MemberId, Native, ObjectId, Outcome, TypeId, Types, Value, declare, known};
use crate::model::{Host, Model};
use crate::trace::{EventKind, Problem, Problems, Severity, Sources, Span, Trace};
use rustc_hash::FxHashMap;
use std::any::Any;

fn position_of<T: Any>(parts: &[Part]) -> Option<usize> {
    parts.iter().position(|(ty, _)| *ty == std::any::TypeId::of::<T>())
}

/// Everything that one running program has. Dropping it frees all of it, cycles included.
pub struct World {
    pub types: Types,
    pub model: Model<World>,
    pub sources: Sources,
    pub problems: Problems,
    pub trace: Trace,
    /// The program's line that is being run or loaded. Values and problems take their position from it.
    pub site: Option<Span>,
    /// What the program wrote with `Debug.WriteLine` and `Console.WriteLine`.
    pub console: String,
    pub gaps: Gaps,
    pub(super) budget: Budget,
    pub(super) waits: Waits,
    pub(super) headers: Headers,
    pub(super) states: FxHashMap<std::any::TypeId, Box<dyn Any>>,
}

impl Host for World {
    type Key = MemberId;
    type Value = Value;
    type Error = Fault;

    fn model(&mut self) -> &mut Model<Self> {
        &mut self.model
    }
}

impl World {
    /// An object that no program can reach, which stands in where a slip in native code would otherwise panic.
    pub const NOBODY: ObjectId = ObjectId::FIRST;

    pub(super) fn blank() -> Self {
        Self {
            types: Types::default(),
            model: Model::default(),
            sources: Sources::default(),
            problems: Problems::default(),
            trace: Trace::default(),
            site: None,
            console: String::new(),
            gaps: Gaps::default(),
            budget: Budget::default(),
            waits: Waits::default(),
            headers: Headers::default(),
            states: FxHashMap::default(),
        }
    }

    /// A world that knows the given libraries' types.
    pub fn new(libraries: &[&Library]) -> Self {
        let mut world = Self::blank();
        world.allocate(known::OBJECT.id());
        world.copyable::<super::storage::Statics>();
        world.copyable::<super::invoke::Implementations>();
        declare::install(&mut world, libraries);
        world.types.fix_native_bases();
        world.headers.share();
        world
    }

    /// Makes an object and runs no constructor.
    pub fn allocate(&mut self, ty: TypeId) -> ObjectId {
        self.budget.count_object();
        self.headers.push(Header { ty, made_at: self.site, parts: Vec::new(), marks: 0 });
        self.model.create()
    }

    pub fn class_of(&self, object: ObjectId) -> TypeId {
        self.headers.get(object).ty
    }

    /// The XAML element or C# statement that made an object.
    pub fn made_at(&self, object: ObjectId) -> Option<Span> {
        self.headers.get(object).made_at
    }

    /// Bits kept where they are quicker to reach than any part. They say which dependency properties an object may have.
    pub fn marks(&self, object: ObjectId) -> u128 {
        self.headers.get(object).marks
    }

    pub fn mark(&mut self, object: ObjectId, bits: u128) {
        self.headers.get_mut(object).marks |= bits;
    }

    /// A value's run-time type. That of null is `object`.
    pub fn type_of(&self, value: &Value) -> TypeId {
        let native = match value {
            Value::Object(object) => return self.class_of(*object),
            Value::Enum(ty, _) => return *ty,
            Value::Struct(value) => return value.ty,
            Value::Delegate(delegate) => return delegate.ty,
            Value::Boxed(inner) => return self.type_of(inner),
            Value::Ref(place) => return self.type_of(&self.load(place)),
            Value::Null => &known::OBJECT,
            Value::Bool(_) => &known::BOOL,
            Value::Char(_) => &known::CHAR,
            Value::Int(_) => &known::INT,
            Value::Long(_) => &known::LONG,
            Value::Integer(kind, _) => kind.native(),
            Value::Float(_) => &known::FLOAT,
            Value::Double(_) => &known::DOUBLE,
            Value::Decimal(_) => &known::DECIMAL,
            Value::Str(_) => &known::STRING,
            Value::Type(_) => &known::TYPE,
        };
        native.id()
    }

    /// Whether an object's class is `class` or derives from it. For interfaces see [`Self::is_a`].
    pub fn is(&self, object: ObjectId, class: &Native) -> bool {
        let class = class.id();
        self.types.chain(self.class_of(object)).any(|ty| self.types.definition(ty) == class)
    }

    /// C#'s `value is T`.
    pub fn is_a(&self, value: &Value, ty: TypeId) -> bool {
        !value.is_null() && self.types.is_assignable(self.type_of(value), self.types.nullable_of(ty).unwrap_or(ty))
    }

    /// Whether a variable of type `ty` can hold the value as it is.
    pub fn fits(&self, value: &Value, ty: TypeId) -> bool {
        if value.is_null() { self.types.accepts_null(ty) } else { self.is_a(value, ty) }
    }

    /// The object in `value`, if it is of the given class.
    pub fn object_of(&self, value: &Value, class: &Native) -> Option<ObjectId> {
        value.object().filter(|&object| self.is(object, class))
    }

    /// The Rust data of type `T` that a layer keeps with an object.
    pub fn part<T: Any>(&self, object: ObjectId) -> Option<&T> {
        let parts = &self.headers.get(object).parts;
        parts[position_of::<T>(parts)?].1.downcast_ref()
    }

    pub fn existing_part<T: Any>(&mut self, object: ObjectId) -> Option<&mut T> {
        let parts = self.parts(object);
        let index = position_of::<T>(parts)?;
        parts[index].1.downcast_mut()
    }

    /// Like [`Self::part`], but makes the part if the object has none.
    pub fn part_mut<T: Any + Default>(&mut self, object: ObjectId) -> &mut T {
        let parts = self.parts(object);
        let index = position_of::<T>(parts).unwrap_or_else(|| {
            parts.push((std::any::TypeId::of::<T>(), Box::<T>::default()));
            parts.len() - 1
        });
        parts[index].1.downcast_mut().unwrap_or_else(|| unreachable!("the part was found by its type"))
    }

    pub fn set_part<T: Any>(&mut self, object: ObjectId, part: T) {
        match self.existing_part(object) {
            Some(old) => *old = part,
            None => self.parts(object).push((std::any::TypeId::of::<T>(), Box::new(part))),
        }
    }

    fn parts(&mut self, object: ObjectId) -> &mut Vec<Part> {
        &mut self.headers.get_mut(object).parts
    }

    /// The Rust data of type `T` that a layer keeps for the whole program.
    pub fn state<T: Any>(&self) -> Option<&T> {
        self.states.get(&std::any::TypeId::of::<T>())?.downcast_ref()
    }

    /// Like [`Self::state`], but makes the state if there is none.
    pub fn state_mut<T: Any + Default>(&mut self) -> &mut T {
        let state = self.states.entry(std::any::TypeId::of::<T>()).or_insert_with(|| Box::<T>::default());
        state.downcast_mut().unwrap_or_else(|| unreachable!("the state is kept under its type"))
    }

    /// Does `work` as if at `span`, when there is one.
    pub fn at<T>(&mut self, span: Option<Span>, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = self.site;
        self.site = span.or(outer);
        let outcome = work(self);
        self.site = outer;
        outcome
    }

    /// Records an event, and everything that `work` records as caused by it.
    pub fn causing<T>(
        &mut self,
        kind: EventKind,
        span: Option<Span>,
        text: String,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.spend(15)?;
        let cause = self.trace.record(kind, span, text);
        let outer = self.trace.current.replace(cause);
        let outcome = work(self);
        self.trace.current = outer;
        outcome
    }

    /// Reports a problem that does not stop the program.
    pub fn report(&mut self, severity: Severity, span: Option<Span>, message: impl Into<String>) {
        let problem = Problem::new(severity, span.or(self.site), message);
        self.trace.record(EventKind::Failure, problem.span, format!("{}: {}", problem.label(), problem.message));
        self.problems.report(problem);
    }
}

impl IntegerKind {
    pub const ALL: [Self; 6] = [Self::SByte, Self::Byte, Self::Short, Self::UShort, Self::UInt, Self::ULong];

    pub fn native(self) -> &'static Native {
        match self {
            Self::SByte => &known::SBYTE,
            Self::Byte => &known::BYTE,
            Self::Short => &known::SHORT,
            Self::UShort => &known::USHORT,
            Self::UInt => &known::UINT,
            Self::ULong => &known::ULONG,
        }
    }
}
