//! The members of the number types and of `bool`.

use crate::runtime::{Call, Declare, Outcome, Value, World, known, library};
use crate::text::{self, number};
use rust_decimal::Decimal;
use std::cmp::Ordering;

library! {
    extend known::SBYTE => integer;
    extend known::BYTE => integer;
    extend known::SHORT => integer;
    extend known::USHORT => integer;
    extend known::INT => integer;
    extend known::UINT => integer;
    extend known::LONG => integer;
    extend known::ULONG => integer;
    extend known::FLOAT => float;
    extend known::DOUBLE => double;
    extend known::DECIMAL => decimal;
    extend known::BOOL => boolean;
}

/// The order of two simple values of one type. NaN comes first.
pub(super) fn order(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Decimal(a), Value::Decimal(b)) => a.cmp(b),
        (Value::Double(_) | Value::Float(_), _) => {
            let (a, b) = (a.to::<f64>(), b.to::<f64>());
            a.partial_cmp(&b).unwrap_or_else(|| b.is_nan().cmp(&a.is_nan()))
        }
        (Value::Integer(..), _) => number::whole(a).cmp(&number::whole(b)),
        _ => a.to::<i64>().cmp(&b.to()),
    }
}

/// `CompareTo` and `Equals`, for a type whose values stand in this order.
pub(super) fn comparable(t: &mut Declare, order: fn(&Value, &Value) -> Ordering) {
    let name = t.w.types.name(t.ty);
    t.methods(&[&format!("int CompareTo({name} value)"), "int CompareTo(object value)"], move |w, c| {
        match c.value(0) {
            Value::Null => Ok(1),
            other if w.type_of(&other) == w.type_of(&c.this) => Ok(order(&c.this, &other) as i32),
            _ => Err(w.bad_argument(format!("Object must be of type {}.", w.types.short_name(w.type_of(&c.this))))),
        }
    });
    t.methods(&[&format!("bool Equals({name} value)"), "override bool Equals(object obj)"], move |w, c| {
        Ok(w.type_of(&c.value(0)) == w.type_of(&c.this) && order(&c.this, &c.value(0)).is_eq())
    });
}

/// `ToString` with and without a format and a culture.
pub(super) fn formattable(t: &mut Declare) {
    let overloads = [
        "override string ToString()",
        "string ToString(string format)",
        "string ToString(IFormatProvider provider)",
        "string ToString(string format, IFormatProvider provider)",
    ];
    t.methods(&overloads, |w, c| {
        let culture = text::provider(w, c)?;
        text::format(w, &c.this, c.value(0).as_str(), &culture)
    });
}

/// Ends a `TryParse`, whose last argument takes the result or else the type's default.
pub(super) fn tried(w: &mut World, c: &Call, result: Option<Value>) -> Outcome<bool> {
    let (found, ty) = (result.is_some(), c.type_args.first().copied().unwrap_or(c.owner));
    let value = result.unwrap_or_else(|| w.default_of(ty));
    c.give(w, c.args.len().saturating_sub(1), value).map(|()| found)
}

fn parse(w: &mut World, c: &Call) -> Outcome<Result<Value, number::ParseError>> {
    let styles = if let Value::Enum(_, styles) = c.value(1) { styles } else { number::default_styles(c.owner) };
    let culture = text::provider(w, c)?;
    w.spend(5 + c.text(0).len() as u64 / 4)?;
    Ok(number::parse(w, &c.text(0), c.owner, styles, &culture))
}

fn any_number(t: &mut Declare) {
    let name = t.w.types.name(t.ty);
    comparable(t, order);
    formattable(t);
    for more in ["", ", IFormatProvider provider", ", NumberStyles style, IFormatProvider provider = null"] {
        t.method(&format!("static {name} Parse(string s{more})"), |w, c| {
            c.required(w, 0)?;
            parse(w, c)?.map_err(|error| error.throw(w, &c.text(0), c.owner))
        });
        t.method(
            &format!("static bool TryParse(string s{}, out {name} result)", more.trim_end_matches(" = null")),
            |w, c| parse(w, c).and_then(|result| tried(w, c, result.ok())),
        );
    }
}

fn limits(t: &mut Declare, least: impl Into<Value>, greatest: impl Into<Value>) {
    let name = t.w.types.name(t.ty);
    t.constant(&format!("{name} MinValue"), least);
    t.constant(&format!("{name} MaxValue"), greatest);
}

fn integer(t: &mut Declare) {
    any_number(t);
    let (least, greatest) = number::integer_range(t.ty).unwrap_or_default();
    limits(t, number::integer(t.ty, least), number::integer(t.ty, greatest));
}

fn binary(t: &mut Declare, make: fn(f64) -> Value) {
    any_number(t);
    let name = t.w.types.name(t.ty);
    for (constant, value) in
        [("NaN", f64::NAN), ("PositiveInfinity", f64::INFINITY), ("NegativeInfinity", -f64::INFINITY)]
    {
        t.constant(&format!("{name} {constant}"), make(value));
    }
    let mut test = |method: &str, test: fn(f64) -> bool| {
        t.method(&format!("static bool {method}({name} d)"), move |_, c| Ok(test(c.arg(0))));
    };
    test("IsNaN", f64::is_nan);
    test("IsInfinity", f64::is_infinite);
    test("IsFinite", f64::is_finite);
    test("IsNegative", f64::is_sign_negative);
    test("IsInteger", |d| d.fract() == 0.0);
    test("IsPositiveInfinity", |d| d == f64::INFINITY);
    test("IsNegativeInfinity", |d| d == f64::NEG_INFINITY);
}

fn float(t: &mut Declare) {
    binary(t, |number| Value::Float(number as f32));
    limits(t, f32::MIN, f32::MAX);
    t.constant("float Epsilon", f32::from_bits(1));
}

fn double(t: &mut Declare) {
    binary(t, Value::Double);
    limits(t, f64::MIN, f64::MAX);
    t.constant("double Epsilon", f64::from_bits(1));
}

fn decimal(t: &mut Declare) {
    any_number(t);
    limits(t, Decimal::MIN, Decimal::MAX);
    for (name, value) in [("Zero", Decimal::ZERO), ("One", Decimal::ONE), ("MinusOne", Decimal::NEGATIVE_ONE)] {
        t.constant(&format!("decimal {name}"), value);
    }
    for from in ["int", "long", "double"] {
        t.constructor(&format!("new({from} value)"), |w, c| text::change_type(w, &c.value(0), c.owner, &Value::Null));
    }
    t.method("static double ToDouble(decimal d)", |_, c| Ok(c.arg::<f64>(0)));
    super::math::rounding(t, "decimal");
}

fn boolean(t: &mut Declare) {
    comparable(t, order);
    t.constant("string TrueString", "True");
    t.constant("string FalseString", "False");
    t.method("override string ToString()", |w, c| text::format(w, &c.this, None, &Value::Null));
    parsed_by_convert(t);
}

/// `Parse` and `TryParse` for a type that is read alike in every culture.
pub(super) fn parsed_by_convert(t: &mut Declare) {
    let name = t.w.types.name(t.ty);
    let parse =
        |w: &mut World, c: &Call| c.required(w, 0).and_then(|text| text::change_type(w, &text, c.owner, &Value::Null));
    t.method(&format!("static {name} Parse(string value)"), parse);
    t.method(&format!("static bool TryParse(string value, out {name} result)"), move |w, c| {
        let result = parse(w, c).ok();
        tried(w, c, result)
    });
}
