//! Making, reading and adding `DateTime` and `TimeSpan` values. Their formats are in [`text`].

use super::numbers::{comparable, tried};
use crate::runtime::{Call, Declare, Outcome, Value, World, known, library};
use crate::text::date::{self, DAY_OF_WEEK, DateTimeKind};
use crate::text::span::{self, TICKS_PER_DAY, TICKS_PER_SECOND};
use crate::text::{self, DATE_TIME, Date, TIME_SPAN, time_span};
use std::cmp::Ordering;

library! {
    extend DATE_TIME => making_dates;
    extend DATE_TIME => reading_dates;
    extend DATE_TIME => adding_dates;
    extend TIME_SPAN => spans;
    namespace "System.Globalization";
    STYLES = "flags DateTimeStyles { None = 0, AllowLeadingWhite = 1, AllowTrailingWhite = 2, AllowWhiteSpaces = 7, \
        AdjustToUniversal = 16, AssumeLocal = 32, AssumeUniversal = 64, RoundtripKind = 128 }";
}

/// Each unit, with its ticks and how many of it make the next.
const UNITS: [(&str, i64, i64); 5] = [
    ("Day", TICKS_PER_DAY, i64::MAX),
    ("Hour", 3600 * TICKS_PER_SECOND, 24),
    ("Minute", 60 * TICKS_PER_SECOND, 60),
    ("Second", TICKS_PER_SECOND, 60),
    ("Millisecond", TICKS_PER_SECOND / 1000, 1000),
];

fn ticks(value: &Value) -> i64 {
    value.field(0)
}

/// The comparisons of a type that is ordered by its ticks.
fn ordered(t: &mut Declare, ty: &str) {
    comparable(t, |a, b| ticks(a).cmp(&ticks(b)));
    t.method("override int GetHashCode()", |_, c| Ok((ticks(&c.this) ^ (ticks(&c.this) >> 32)) as i32));
    t.method(&format!("static int Compare({ty} t1, {ty} t2)"), |_, c| {
        Ok(ticks(&c.value(0)).cmp(&ticks(&c.value(1))) as i32)
    });
    let tests = [Ordering::is_eq, Ordering::is_ne, Ordering::is_lt, Ordering::is_le, Ordering::is_gt, Ordering::is_ge];
    for (name, test) in
        "Equality Inequality LessThan LessThanOrEqual GreaterThan GreaterThanOrEqual".split(' ').zip(tests)
    {
        t.method(&format!("static bool op_{name}({ty} t1, {ty} t2)"), move |_, c| {
            Ok(test(ticks(&c.value(0)).cmp(&ticks(&c.value(1)))))
        });
    }
}

/// Declares an operation both as a method and as an operator.
fn operator(
    t: &mut Declare,
    result: &str,
    [method, operator]: [&str; 2],
    right: &str,
    code: fn(&mut World, &Value, &Value) -> Outcome<Value>,
) {
    let left = t.w.types.name(t.ty);
    t.method(&format!("{result} {method}({right} value)"), move |w, c| code(w, &c.this, &c.value(0)));
    t.method(&format!("static {result} op_{operator}({left} a, {right} b)"), move |w, c| {
        code(w, &c.value(0), &c.value(1))
    });
}

fn valid(w: &mut World, date: Option<Date>) -> Outcome<Value> {
    let message = "The parameters describe an un-representable DateTime.";
    date.map(Value::from).ok_or_else(|| w.throw(&known::ARGUMENT_OUT_OF_RANGE, message))
}

fn later(w: &mut World, date: &Value, ticks: i64) -> Outcome<Value> {
    valid(w, date.to::<Date>().plus(ticks))
}

fn parse(w: &mut World, c: &Call) -> Outcome<Option<Date>> {
    let (text, culture) = (c.text(0), text::provider(w, c)?);
    w.spend(100 + text.len() as u64)?;
    let formats = match c.value(1) {
        Value::Object(formats) if w.keeps_items(formats) => w.items(formats).to_vec(),
        format @ Value::Str(_) => vec![format],
        _ => return Ok(date::parse(w, &text, &culture)),
    };
    Ok(formats.iter().find_map(|format| date::parse_exact(w, &text, format.as_str()?, &culture)))
}

fn making_dates(t: &mut Declare) {
    const DAY: &str = "int year, int month, int day";
    const TIME: &str = "int hour, int minute, int second";
    for params in [
        DAY.to_owned(),
        format!("{DAY}, {TIME}, DateTimeKind kind = 0"),
        format!("{DAY}, {TIME}, int millisecond, DateTimeKind kind = 0"),
    ] {
        t.constructor(&format!("new({params})"), |w, c| {
            let kind = if c.args.len() > 3 { c.arg(c.args.len() - 1) } else { DateTimeKind::Unspecified };
            let fraction = if c.args.len() == 8 { c.arg::<i64>(6) * 10_000 } else { 0 };
            let date = Date::from_parts(std::array::from_fn(|index| c.arg(index))).and_then(|date| date.plus(fraction));
            valid(w, date.map(|date| Date { kind, ..date }))
        });
    }
    t.constructor("new(long ticks, DateTimeKind kind = 0)", |w, c| {
        valid(w, Date { ticks: 0, kind: c.arg(1) }.plus(c.arg(0)))
    });
    t.getter("static DateTime Now", |w, _| Ok(Date::now(w)));
    t.getter("static DateTime UtcNow", |w, _| Ok(Date { kind: DateTimeKind::Utc, ..Date::now(w) }));
    t.getter("static DateTime Today", |w, _| Ok(Date::now(w).midnight()));
    t.getter("static DateTime MinValue", |_, _| Ok(Date::default()));
    t.getter("static DateTime MaxValue", |_, _| Ok(Date { ticks: Date::LAST_TICK, ..Date::default() }));
    t.getter("static DateTime UnixEpoch", |_, _| Ok(Date { ticks: 719_162 * TICKS_PER_DAY, kind: DateTimeKind::Utc }));
    t.method("static DateTime SpecifyKind(DateTime value, DateTimeKind kind)", |_, c| {
        Ok(Date { kind: c.arg(1), ..c.arg(0) })
    });
    t.method("DateTime ToUniversalTime()", |_, c| Ok(Date { kind: DateTimeKind::Utc, ..c.this.to() }));
    t.method("DateTime ToLocalTime()", |_, c| Ok(Date { kind: DateTimeKind::Local, ..c.this.to() }));
    const HOW: &str = "IFormatProvider provider, DateTimeStyles style";
    for (name, first) in
        [("Parse", "string s"), ("ParseExact", "string s, string format"), ("ParseExact", "string s, string[] formats")]
    {
        t.method(
            &format!("static DateTime {name}({first}, IFormatProvider provider = null, DateTimeStyles style = 0)"),
            |w, c| {
                c.required(w, 0)?;
                parse(w, c)?.ok_or_else(|| date::not_a_date(w, &c.text(0)))
            },
        );
    }
    for head in [
        "TryParse(string s".to_owned(),
        "TryParse(string s, IFormatProvider provider".to_owned(),
        format!("TryParse(string s, {HOW}"),
        format!("TryParseExact(string s, string format, {HOW}"),
        format!("TryParseExact(string s, string[] formats, {HOW}"),
    ] {
        t.method(&format!("static bool {head}, out DateTime result)"), |w, c| {
            parse(w, c).and_then(|date| tried(w, c, date.map(Value::from)))
        });
    }
}

fn days_in_month(year: i64, month: i64) -> Option<i64> {
    Date::from_parts([year, month, 1, 0, 0, 0]).map(|first| first.civil().days_in_month().into())
}

fn reading_dates(t: &mut Declare) {
    ordered(t, "DateTime");
    t.getter("int Year", |_, c| Ok(i32::from(c.this.to::<Date>().civil().year())));
    t.getter("int Month", |_, c| Ok(i32::from(c.this.to::<Date>().civil().month())));
    t.getter("int Day", |_, c| Ok(i32::from(c.this.to::<Date>().civil().day())));
    t.getter("int DayOfYear", |_, c| Ok(i32::from(c.this.to::<Date>().civil().day_of_year())));
    t.getter("DayOfWeek DayOfWeek", |_, c| Ok(Value::Enum(DAY_OF_WEEK.id(), (ticks(&c.this) / TICKS_PER_DAY + 1) % 7)));
    for (unit, size, count) in UNITS.into_iter().skip(1) {
        t.getter(&format!("int {unit}"), move |_, c| Ok((ticks(&c.this) / size % count) as i32));
    }
    t.getter("DateTime Date", |_, c| Ok(c.this.to::<Date>().midnight()));
    t.getter("TimeSpan TimeOfDay", |_, c| Ok(time_span(ticks(&c.this) % TICKS_PER_DAY)));
    t.method("static int DaysInMonth(int year, int month)", |w, c| {
        days_in_month(c.arg(0), c.arg(1)).map(|days| days as i32).ok_or_else(|| w.out_of_range())
    });
    t.method("static bool IsLeapYear(int year)", |w, c| {
        days_in_month(c.arg(0), 2).map(|days| days == 29).ok_or_else(|| w.out_of_range())
    });
    for (name, format) in [("ShortDate", "d"), ("LongDate", "D"), ("ShortTime", "t"), ("LongTime", "T")] {
        t.method(&format!("string To{name}String()"), move |w, c| {
            text::current_culture(w).and_then(|culture| date::format(w, c.this.to(), format, &culture))
        });
    }
}

/// The day of the month is kept, or else is the new month's last.
fn months_later(date: Date, months: i64) -> Option<Date> {
    let civil = date.civil();
    let months = i64::from(civil.year()) * 12 + i64::from(civil.month() - 1) + months;
    let (year, month) = (months / 12, months % 12 + 1);
    let day = Date::from_parts([year, month, days_in_month(year, month)?.min(civil.day().into()), 0, 0, 0])?;
    Some(Date { ticks: day.ticks + date.ticks % TICKS_PER_DAY, ..date })
}

fn adding_dates(t: &mut Declare) {
    for (unit, size, _) in UNITS {
        t.method(&format!("DateTime Add{unit}s(double value)"), move |w, c| later(w, &c.this, scaled(c.arg(0), size)));
    }
    t.method("DateTime AddTicks(long value)", |w, c| later(w, &c.this, c.arg(0)));
    t.method("DateTime AddMonths(int months)", |w, c| valid(w, months_later(c.this.to(), c.arg(0))));
    t.method("DateTime AddYears(int value)", |w, c| valid(w, months_later(c.this.to(), c.arg::<i64>(0) * 12)));
    operator(t, "DateTime", ["Add", "Addition"], "TimeSpan", |w, date, span| later(w, date, ticks(span)));
    operator(t, "DateTime", ["Subtract", "Subtraction"], "TimeSpan", |w, date, span| {
        later(w, date, ticks(span).saturating_neg())
    });
    operator(t, "TimeSpan", ["Subtract", "Subtraction"], "DateTime", |_, a, b| Ok(time_span(ticks(a) - ticks(b))));
}

/// The ticks in some units. The whole units are counted apart, so that they stay exact.
fn scaled(amount: f64, size: i64) -> i64 {
    (amount as i64).saturating_mul(size).saturating_add((amount.fract() * size as f64).round() as i64)
}

fn checked(w: &mut World, ticks: Option<i64>) -> Outcome<Value> {
    ticks
        .map(time_span)
        .ok_or_else(|| w.throw(&known::OVERFLOW, "TimeSpan overflowed because the duration is too long."))
}

fn rounded(w: &mut World, ticks: f64) -> Outcome<Value> {
    checked(w, (ticks.abs() < i64::MAX as f64).then(|| ticks.round() as i64))
}

fn spans(t: &mut Declare) {
    ordered(t, "TimeSpan");
    t.constructor("new(long ticks)", |_, c| Ok(time_span(c.arg(0))));
    t.method("static TimeSpan FromTicks(long value)", |_, c| Ok(time_span(c.arg(0))));
    for (params, first) in [
        ("int hours, int minutes, int seconds", 1),
        ("int days, int hours, int minutes, int seconds, int milliseconds = 0", 0),
    ] {
        t.constructor(&format!("new({params})"), move |w, c| {
            let parts = c
                .args
                .iter()
                .zip(&UNITS[first..])
                .map(|(count, unit)| i128::from(count.to::<i64>()) * i128::from(unit.1));
            checked(w, parts.sum::<i128>().try_into().ok())
        });
    }
    for (name, ticks) in [("Zero", 0), ("MinValue", i64::MIN), ("MaxValue", i64::MAX)] {
        t.getter(&format!("static TimeSpan {name}"), move |_, _| Ok(time_span(ticks)));
    }
    for (unit, size, count) in UNITS {
        t.constant(&format!("long TicksPer{unit}"), size);
        t.getter(&format!("int {unit}s"), move |_, c| Ok((ticks(&c.this) / size % count) as i32));
        t.getter(&format!("double Total{unit}s"), move |_, c| Ok(ticks(&c.this) as f64 / size as f64));
        t.method(&format!("static TimeSpan From{unit}s(double value)"), move |w, c| {
            rounded(w, c.arg::<f64>(0) * size as f64)
        });
    }
    operator(t, "TimeSpan", ["Add", "Addition"], "TimeSpan", |w, a, b| checked(w, ticks(a).checked_add(ticks(b))));
    operator(t, "TimeSpan", ["Subtract", "Subtraction"], "TimeSpan", |w, a, b| {
        checked(w, ticks(a).checked_sub(ticks(b)))
    });
    operator(t, "TimeSpan", ["Multiply", "Multiply"], "double", |w, a, b| rounded(w, ticks(a) as f64 * b.to::<f64>()));
    operator(t, "TimeSpan", ["Divide", "Division"], "double", |w, a, b| rounded(w, ticks(a) as f64 / b.to::<f64>()));
    operator(t, "double", ["Divide", "Division"], "TimeSpan", |_, a, b| Ok((ticks(a) as f64 / ticks(b) as f64).into()));
    t.method("static TimeSpan op_Multiply(double factor, TimeSpan span)", |w, c| {
        rounded(w, c.arg::<f64>(0) * ticks(&c.value(1)) as f64)
    });
    t.method("static TimeSpan op_UnaryNegation(TimeSpan t)", |w, c| checked(w, ticks(&c.value(0)).checked_neg()));
    t.method("TimeSpan Negate()", |w, c| checked(w, ticks(&c.this).checked_neg()));
    t.method("TimeSpan Duration()", |w, c| checked(w, ticks(&c.this).checked_abs()));
    t.method("static TimeSpan Parse(string s, IFormatProvider formatProvider = null)", |w, c| {
        span::parse(&c.text(0)).map(time_span).ok_or_else(|| span::not_a_span(w, &c.text(0)))
    });
    let tries = [
        "static bool TryParse(string s, out TimeSpan result)",
        "static bool TryParse(string s, IFormatProvider provider, out TimeSpan result)",
    ];
    t.methods(&tries, |w, c| tried(w, c, span::parse(&c.text(0)).map(time_span)));
}
