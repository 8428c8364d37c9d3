use super::{Delegate, ObjectId, Place, TypeId};
use rust_decimal::Decimal;
use std::rc::Rc;

/// The integer types that are too rare to deserve a variant of [`Value`] each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntegerKind {
    SByte,
    Byte,
    Short,
    UShort,
    UInt,
    /// Held as the `i64` with the same bits.
    ULong,
}

/// A value of a struct type: its stored members, in the order declared. Changing one makes a new value.
#[derive(Clone, Debug, PartialEq)]
pub struct Struct {
    pub ty: TypeId,
    pub fields: Vec<Value>,
}

/// Anything that a .NET variable can hold. A `Nullable<T>` is `Null` or a plain `T`.
///
/// `==` runs no user code: objects are equal by identity, everything else by content, and NaN equals NaN.
#[derive(Clone, Debug, Default)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    /// A UTF-16 code unit.
    Char(u16),
    Int(i32),
    Long(i64),
    Integer(IntegerKind, i64),
    Float(f32),
    Double(f64),
    Decimal(Decimal),
    Str(Rc<str>),
    Enum(TypeId, i64),
    Struct(Rc<Struct>),
    Object(ObjectId),
    Delegate(Rc<Delegate>),
    /// A `System.Type`.
    Type(TypeId),
    /// A `ref` or `out` argument, or the `this` of a call that may change a struct.
    Ref(Rc<Place>),
    /// A value type held as `object`, which has an identity. Only the evaluator makes or sees these.
    Boxed(Rc<Value>),
}

impl Value {
    pub fn structure(ty: TypeId, fields: impl Into<Vec<Value>>) -> Self {
        Self::Struct(Rc::new(Struct { ty, fields: fields.into() }))
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn object(&self) -> Option<ObjectId> {
        self.to()
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Self::Str(text) = self { Some(text) } else { None }
    }

    /// The value as a Rust type. See [`FromValue`].
    pub fn to<T: FromValue>(&self) -> T {
        T::from_value(self)
    }

    /// A struct's stored member, by position.
    pub fn field<T: FromValue>(&self, index: usize) -> T {
        let field = if let Self::Struct(value) = self { value.fields.get(index) } else { None };
        field.unwrap_or(&Self::Null).to()
    }

    pub fn unboxed(self) -> Self {
        if let Self::Boxed(inner) = self { (*inner).clone() } else { self }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Boxed(a), b) | (b, Self::Boxed(a)) => **a == *b,
            (Self::Null, Self::Null) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Char(a), Self::Char(b)) => a == b,
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Long(a), Self::Long(b)) => a == b,
            (Self::Integer(kind, a), Self::Integer(other, b)) => (kind, a) == (other, b),
            (Self::Float(a), Self::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
            (Self::Double(a), Self::Double(b)) => a == b || (a.is_nan() && b.is_nan()),
            (Self::Decimal(a), Self::Decimal(b)) => a == b,
            (Self::Str(a), Self::Str(b)) => a == b,
            (Self::Enum(ty, a), Self::Enum(other, b)) => (ty, a) == (other, b),
            (Self::Struct(a), Self::Struct(b)) => a == b,
            (Self::Object(a), Self::Object(b)) => a == b,
            (Self::Delegate(a), Self::Delegate(b)) => a.targets == b.targets,
            (Self::Type(a), Self::Type(b)) => a == b,
            (Self::Ref(a), Self::Ref(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Eq for Value {}

impl std::hash::Hash for Value {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self {
            Self::Boxed(inner) => inner.hash(state),
            Self::Str(text) => text.hash(state),
            Self::Struct(value) => value.fields.hash(state),
            Self::Object(id) => id.hash(state),
            Self::Type(ty) => ty.hash(state),
            // Equal numbers have equal whole parts, whatever their bits.
            other => other.to::<i64>().hash(state),
        }
    }
}

/// Reads a value whose type the caller has already made sure of. Any other gives zero, empty or `None`.
pub trait FromValue {
    fn from_value(value: &Value) -> Self;
}

impl FromValue for Value {
    fn from_value(value: &Value) -> Self {
        value.clone()
    }
}

impl FromValue for bool {
    fn from_value(value: &Value) -> Self {
        match value {
            Value::Bool(flag) => *flag,
            Value::Boxed(inner) => inner.to(),
            _ => false,
        }
    }
}

impl FromValue for i64 {
    fn from_value(value: &Value) -> Self {
        match *value {
            Value::Bool(flag) => flag.into(),
            Value::Char(unit) => unit.into(),
            Value::Int(number) => number.into(),
            Value::Long(number) | Value::Integer(_, number) | Value::Enum(_, number) => number,
            Value::Float(number) => number as i64,
            Value::Double(number) => number as i64,
            Value::Decimal(number) => number.trunc().try_into().unwrap_or_default(),
            Value::Boxed(ref inner) => inner.to(),
            _ => 0,
        }
    }
}

impl FromValue for i32 {
    fn from_value(value: &Value) -> Self {
        value.to::<i64>() as i32
    }
}

/// An index. A negative one becomes too large for any list.
impl FromValue for usize {
    fn from_value(value: &Value) -> Self {
        value.to::<i64>().try_into().unwrap_or(usize::MAX)
    }
}

impl FromValue for f64 {
    fn from_value(value: &Value) -> Self {
        match *value {
            Value::Double(number) => number,
            Value::Float(number) => number.into(),
            Value::Decimal(number) => number.try_into().unwrap_or_default(),
            Value::Integer(IntegerKind::ULong, bits) => bits as u64 as f64,
            Value::Boxed(ref inner) => inner.to(),
            _ => value.to::<i64>() as f64,
        }
    }
}

impl FromValue for Rc<str> {
    fn from_value(value: &Value) -> Self {
        if let Value::Str(text) = value { text.clone() } else { Rc::default() }
    }
}

impl FromValue for Option<ObjectId> {
    fn from_value(value: &Value) -> Self {
        if let Value::Object(id) = value { Some(*id) } else { None }
    }
}

impl FromValue for Option<TypeId> {
    fn from_value(value: &Value) -> Self {
        if let Value::Type(ty) = value { Some(*ty) } else { None }
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value) -> Self {
        (!value.is_null()).then(|| value.to())
    }
}

macro_rules! into_value {
    ($($from:ty => $variant:ident),*) => {$(
        impl From<$from> for Value {
            fn from(value: $from) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

into_value!(bool => Bool, i32 => Int, i64 => Long, f32 => Float, f64 => Double, Decimal => Decimal);
into_value!(&str => Str, String => Str, Rc<str> => Str, ObjectId => Object, TypeId => Type);

impl From<()> for Value {
    fn from((): ()) -> Self {
        Self::Null
    }
}

/// A count or an index, which .NET gives as an `int`.
impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Int(count.try_into().unwrap_or(i32::MAX))
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}
