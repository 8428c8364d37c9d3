//! Arithmetic, and conversions between numbers. Constants are folded by the same code that runs.

use super::syntax::{BinaryOp, UnaryOp};
use crate::runtime::{Fault, IntegerKind, Outcome, TypeId, TypeKind, Value, World, known};
use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Int,
    Long,
    Char,
    Rare(IntegerKind),
    Float,
    Double,
    Decimal,
}

impl Number {
    /// The types that operators work in, in the order that C# prefers them.
    pub const PROMOTED: [Self; 7] = [
        Self::Int,
        Self::Rare(IntegerKind::UInt),
        Self::Long,
        Self::Rare(IntegerKind::ULong),
        Self::Float,
        Self::Double,
        Self::Decimal,
    ];

    pub fn of(ty: TypeId) -> Option<Self> {
        let common = [Self::Int, Self::Double, Self::Long, Self::Char, Self::Float, Self::Decimal];
        let mut all = common.into_iter().chain(IntegerKind::ALL.map(Self::Rare));
        if matches!(ty, TypeId::Native(_)) { all.find(|number| number.id() == ty) } else { None }
    }

    pub fn id(self) -> TypeId {
        match self {
            Self::Int => known::INT.id(),
            Self::Long => known::LONG.id(),
            Self::Char => known::CHAR.id(),
            Self::Rare(kind) => kind.native().id(),
            Self::Float => known::FLOAT.id(),
            Self::Double => known::DOUBLE.id(),
            Self::Decimal => known::DECIMAL.id(),
        }
    }

    /// The least and the greatest value of a whole-number type.
    pub fn range(self) -> Option<(i128, i128)> {
        Some(match self {
            Self::Int => (i32::MIN.into(), i32::MAX.into()),
            Self::Long => (i64::MIN.into(), i64::MAX.into()),
            Self::Char | Self::Rare(IntegerKind::UShort) => (0, u16::MAX.into()),
            Self::Rare(IntegerKind::SByte) => (i8::MIN.into(), i8::MAX.into()),
            Self::Rare(IntegerKind::Byte) => (0, u8::MAX.into()),
            Self::Rare(IntegerKind::Short) => (i16::MIN.into(), i16::MAX.into()),
            Self::Rare(IntegerKind::UInt) => (0, u32::MAX.into()),
            Self::Rare(IntegerKind::ULong) => (0, u64::MAX.into()),
            Self::Float | Self::Double | Self::Decimal => return None,
        })
    }

    pub fn holds(self, number: i128) -> bool {
        self.range().is_some_and(|(least, most)| (least..=most).contains(&number))
    }

    /// Whether C# converts to the other type without a cast.
    pub fn widens_to(self, other: Self) -> bool {
        match self.range() {
            Some((least, most)) => {
                other != Self::Char && (other.range().is_none() || (other.holds(least) && other.holds(most)))
            }
            None => (self, other) == (Self::Float, Self::Double),
        }
    }

    /// A whole number as a value of this type, less the bits that do not fit.
    fn wrap(self, number: i128) -> Value {
        match self {
            Self::Int => Value::Int(number as i32),
            Self::Long => Value::Long(number as i64),
            Self::Char => Value::Char(number as u16),
            Self::Rare(kind) => {
                let (least, most) = self.range().unwrap_or_default();
                Value::Integer(kind, (least + (number.wrapping_sub(least) & (most - least))) as i64)
            }
            Self::Float => Value::Float(number as f32),
            Self::Double => Value::Double(number as f64),
            Self::Decimal => Value::Decimal(Decimal::from_i128(number).unwrap_or_default()),
        }
    }

    fn fit(self, w: &mut World, number: i128, is_checked: bool) -> Outcome<Value> {
        if is_checked && self.range().is_some() && !self.holds(number) {
            Err(overflow(w))
        } else {
            Ok(self.wrap(number))
        }
    }
}

/// A whole number's type and value. An enum counts as a `long`.
pub fn whole(value: &Value) -> Option<(Number, i128)> {
    Some(match *value {
        Value::Int(number) => (Number::Int, number.into()),
        Value::Long(number) | Value::Enum(_, number) => (Number::Long, number.into()),
        Value::Char(unit) => (Number::Char, unit.into()),
        Value::Integer(kind @ IntegerKind::ULong, bits) => (Number::Rare(kind), (bits as u64).into()),
        Value::Integer(kind, number) => (Number::Rare(kind), number.into()),
        _ => return None,
    })
}

fn overflow(w: &mut World) -> Fault {
    w.throw(&known::OVERFLOW, "Arithmetic operation resulted in an overflow.")
}

fn divide_by_zero(w: &mut World) -> Fault {
    w.throw(&known::DIVIDE_BY_ZERO, "Attempted to divide by zero.")
}

/// Null stays null, here and in the operators, which makes each its own lifted form.
pub fn convert(w: &mut World, value: &Value, to: TypeId, is_checked: bool) -> Outcome<Value> {
    if value.is_null() {
        return Ok(Value::Null);
    }
    let Some(number) = Number::of(to) else {
        let is_enum = matches!(w.types.def(to).kind, TypeKind::Enum { .. });
        return Ok(if is_enum { Value::Enum(to, value.to()) } else { value.clone() });
    };
    if let Some((_, whole)) = whole(value) {
        return number.fit(w, whole, is_checked);
    }
    let real: f64 = value.to();
    match (value, number) {
        (_, Number::Float) => Ok(Value::Float(real as f32)),
        (_, Number::Double) => Ok(Value::Double(real)),
        (Value::Decimal(_), Number::Decimal) => Ok(value.clone()),
        (Value::Decimal(exact), _) => number.fit(w, exact.trunc().to_i128().unwrap_or_default(), true),
        // .NET keeps only the digits that the binary number is sure of.
        (_, Number::Decimal) => {
            let digits = if matches!(value, Value::Float(_)) { 6 } else { 14 };
            let rounded =
                Decimal::from_scientific(&format!("{real:.digits$e}")).ok().or_else(|| Decimal::from_f64(real));
            rounded.map(|exact| Value::Decimal(exact.normalize())).ok_or_else(|| overflow(w))
        }
        _ if is_checked && real.is_nan() => Err(overflow(w)),
        _ if is_checked => number.fit(w, real as i128, true),
        // A cast saturates, and reaches the types smaller than `int` through it.
        _ => {
            let through = if Number::PROMOTED.contains(&number) { number } else { Number::Int };
            let (least, most) = through.range().unwrap_or_default();
            Ok(number.wrap((real as i128).clamp(least, most)))
        }
    }
}

pub fn unary(w: &mut World, op: UnaryOp, value: &Value, is_checked: bool) -> Outcome<Value> {
    Ok(match (op, value, whole(value)) {
        (UnaryOp::Not, Value::Bool(flag), _) => Value::Bool(!flag),
        (UnaryOp::Complement, Value::Enum(ty, bits), _) => Value::Enum(*ty, !bits),
        (UnaryOp::Complement, _, Some((kind, number))) => kind.wrap(!number),
        (UnaryOp::Minus, _, Some((kind, number))) => kind.fit(w, -number, is_checked)?,
        (UnaryOp::Minus, Value::Float(number), _) => Value::Float(-number),
        (UnaryOp::Minus, Value::Double(number), _) => Value::Double(-number),
        (UnaryOp::Minus, Value::Decimal(number), _) if !number.is_zero() => Value::Decimal(-*number),
        _ => value.clone(),
    })
}

/// Both operands are of one type, except that a shift's count is an `int`.
pub fn binary(w: &mut World, op: BinaryOp, a: &Value, b: &Value, is_checked: bool) -> Outcome<Value> {
    if op.is_comparison() {
        if matches!(a, Value::Str(_)) {
            w.spend_on_equality(a, b)?;
        }
        return Ok(compare(op, a, b).into());
    }
    if let (Some((kind, a)), Some((_, b))) = (whole(a), whole(b)) {
        return whole_binary(w, op, kind, (a, b), is_checked);
    }
    Ok(match (op, a, b) {
        (BinaryOp::And, Value::Bool(false), _) | (BinaryOp::And, _, Value::Bool(false)) => Value::Bool(false),
        (BinaryOp::Or, Value::Bool(true), _) | (BinaryOp::Or, _, Value::Bool(true)) => Value::Bool(true),
        (BinaryOp::Xor, Value::Bool(a), Value::Bool(b)) => Value::Bool(a != b),
        (_, Value::Bool(same), Value::Bool(_)) => Value::Bool(*same),
        (_, Value::Double(a), Value::Double(b)) => Value::Double(real_binary(op, *a, *b)),
        (_, Value::Float(a), Value::Float(b)) => Value::Float(real_binary(op, (*a).into(), (*b).into()) as f32),
        (_, Value::Decimal(a), Value::Decimal(b)) => Value::Decimal(decimal_binary(w, op, *a, *b)?),
        _ => Value::Null,
    })
}

fn compare(op: BinaryOp, a: &Value, b: &Value) -> bool {
    let order = match (a, b) {
        (Value::Double(a), Value::Double(b)) => a.partial_cmp(b),
        (Value::Float(a), Value::Float(b)) => a.partial_cmp(b),
        (Value::Decimal(a), Value::Decimal(b)) => a.partial_cmp(b),
        _ => match (whole(a), whole(b)) {
            (Some((_, a)), Some((_, b))) => a.partial_cmp(&b),
            _ => (op.is_equality() && a == b).then_some(Ordering::Equal),
        },
    };
    match op {
        BinaryOp::Less => order.is_some_and(Ordering::is_lt),
        BinaryOp::LessOrEqual => order.is_some_and(Ordering::is_le),
        BinaryOp::Greater => order.is_some_and(Ordering::is_gt),
        BinaryOp::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        _ => order.is_some_and(Ordering::is_eq) == (op == BinaryOp::Equal),
    }
}

fn whole_binary(w: &mut World, op: BinaryOp, kind: Number, (a, b): (i128, i128), is_checked: bool) -> Outcome<Value> {
    let (least, most) = kind.range().unwrap_or_default();
    let shift = || b & (i128::from((most - least).count_ones()) - 1);
    match op {
        BinaryOp::Add => kind.fit(w, a + b, is_checked),
        BinaryOp::Subtract => kind.fit(w, a - b, is_checked),
        BinaryOp::Multiply => kind.fit(w, a.wrapping_mul(b), is_checked),
        BinaryOp::Divide | BinaryOp::Remainder if b == 0 => Err(divide_by_zero(w)),
        BinaryOp::Divide => kind.fit(w, a / b, true),
        BinaryOp::Remainder => Ok(kind.wrap(a % b)),
        BinaryOp::ShiftLeft => Ok(kind.wrap(a << shift())),
        BinaryOp::ShiftRight => Ok(kind.wrap(a >> shift())),
        BinaryOp::ShiftRightUnsigned => Ok(kind.wrap((a & (most - least)) >> shift())),
        BinaryOp::And => Ok(kind.wrap(a & b)),
        BinaryOp::Or => Ok(kind.wrap(a | b)),
        _ => Ok(kind.wrap(a ^ b)),
    }
}

fn real_binary(op: BinaryOp, a: f64, b: f64) -> f64 {
    match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide => a / b,
        _ => a % b,
    }
}

fn decimal_binary(w: &mut World, op: BinaryOp, a: Decimal, b: Decimal) -> Outcome<Decimal> {
    let (result, scale) = match op {
        BinaryOp::Add => (a.checked_add(b), a.scale().max(b.scale())),
        BinaryOp::Subtract => (a.checked_sub(b), a.scale().max(b.scale())),
        BinaryOp::Multiply => (a.checked_mul(b), a.scale() + b.scale()),
        _ if b.is_zero() => return Err(divide_by_zero(w)),
        BinaryOp::Divide => {
            (a.checked_div(b).map(|quotient| quotient.normalize()), a.scale().saturating_sub(b.scale()))
        }
        _ => (a.checked_rem(b), a.scale().max(b.scale())),
    };
    let mut result =
        result.ok_or_else(|| w.throw(&known::OVERFLOW, "Value was either too large or too small for a Decimal."))?;
    // .NET keeps the operands' trailing zeros, even where one of them is zero.
    if result.scale() < scale {
        result.rescale(scale.min(Decimal::MAX_SCALE));
    }
    Ok(result)
}
