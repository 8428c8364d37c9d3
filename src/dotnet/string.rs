//! `string`. Text is kept as UTF-8, but its lengths and positions count UTF-16 code units, as in .NET.

mod builder;
mod compare;
mod search;

use super::chars::{character, lower, upper};
use super::lists::range;
use crate::runtime::{Call, Declare, Outcome, Value, World, known, library};
use crate::text;
use std::rc::Rc;

library! {
    use builder;
    use compare;
    use search;
    extend known::STRING => reading;
    extend known::STRING => changing;
    extend known::STRING => making;
}

/// How many bytes of text count as one step of work.
const BYTES_PER_STEP: usize = 4;

/// The code units of a string, a `char` or an array of them.
pub(super) fn units(w: &mut World, value: &Value) -> Outcome<Vec<u16>> {
    let units: Vec<_> = match value {
        Value::Char(unit) => vec![*unit],
        Value::Object(array) => w.items(*array).iter().map(|unit| unit.to::<i32>() as u16).collect(),
        _ => value.to::<Rc<str>>().encode_utf16().collect(),
    };
    w.spend((units.len() / BYTES_PER_STEP) as u64).map(|()| units)
}

pub(super) fn from_units(units: &[u16]) -> Value {
    String::from_utf16_lossy(units).into()
}

pub(super) fn repeat(w: &mut World, unit: u16, count: usize) -> Outcome<Vec<u16>> {
    if count == usize::MAX {
        return Err(w.out_of_range());
    }
    w.spend((count / BYTES_PER_STEP) as u64).map(|()| vec![unit; count])
}

/// `string.Join`.
pub(super) fn join(w: &mut World, separator: &str, items: &[Value]) -> Outcome<String> {
    let mut joined = String::new();
    for (index, item) in items.iter().enumerate() {
        let text = w.to_text(item)?;
        w.reserve(text.len() + separator.len())?;
        joined.extend([if index == 0 { "" } else { separator }, &text]);
    }
    Ok(joined)
}

/// `string.Format`, for a call whose arguments are an optional culture, a format and an array.
pub(super) fn formatted(w: &mut World, c: &Call) -> Outcome<Rc<str>> {
    let last = c.args.len().saturating_sub(1);
    let args = c.value(last).object().map_or(vec![Value::Null], |args| w.items(args).to_vec());
    let (format, culture) = (c.required(w, last.saturating_sub(1))?, text::provider(w, c)?);
    text::composite(w, &format.to::<Rc<str>>(), &args, &culture)
}

fn char_array(w: &mut World, c: &Call) -> Outcome<crate::runtime::ObjectId> {
    let chars: Vec<_> = units(w, &c.this)?.into_iter().map(Value::Char).collect();
    w.reserve(size_of_val(&chars[..]))?;
    Ok(w.new_array(known::CHAR.id(), chars))
}

fn reading(t: &mut Declare) {
    t.constant("string Empty", "");
    t.getter("int Length", |w, c| {
        let text = c.this.as_str().unwrap_or_default();
        w.spend(text.len() as u64 / 512)?;
        if text.is_ascii() { Ok(text.len()) } else { w.spend_on(&c.this).map(|()| text.encode_utf16().count()) }
    });
    t.getter("char this[int index]", |w, c| {
        let (text, index) = (c.this.as_str().unwrap_or_default(), c.arg::<usize>(0));
        w.spend(index.min(text.len()) as u64 / 512)?;
        let unit = match text.as_bytes().get(..index.saturating_add(1)) {
            Some(start @ [.., last]) if start.is_ascii() => Some((*last).into()),
            _ => w.spend(index.min(text.len()) as u64 / 64).map(|()| text.encode_utf16().nth(index))?,
        };
        unit.map(Value::Char)
            .ok_or_else(|| w.throw(&known::INDEX_OUT_OF_RANGE, "Index was outside the bounds of the array."))
    });
    t.methods(&["override string ToString()", "string ToString(IFormatProvider provider)"], |_, c| Ok(c.this.clone()));
    t.method("char[] ToCharArray()", char_array);
    t.method("IEnumerator<char> GetEnumerator()", |w, c| {
        char_array(w, c).map(|all| w.item_enumerator(known::CHAR.id(), all))
    });
    t.method("static bool IsNullOrEmpty(string value)", |_, c| Ok(c.text(0).is_empty()));
    t.method("static bool IsNullOrWhiteSpace(string value)", |_, c| Ok(c.text(0).trim().is_empty()));
}

/// Declares a method that makes a new string from the code units of this one.
fn edit(t: &mut Declare, all: &[&str], edit: impl Fn(&mut World, &Call, Vec<u16>) -> Outcome<Vec<u16>> + 'static) {
    t.methods(all, move |w, c| units(w, &c.this).and_then(|units| edit(w, c, units)).map(|units| from_units(&units)));
}

fn changing(t: &mut Declare) {
    edit(t, &["string Substring(int startIndex)", "string Substring(int startIndex, int length)"], |w, c, units| {
        range(w, c, 0, units.len()).map(|range| units[range].to_vec())
    });
    edit(t, &["string Remove(int startIndex)", "string Remove(int startIndex, int count)"], |w, c, units| {
        range(w, c, 0, units.len()).map(|range| [&units[..range.start], &units[range.end..]].concat())
    });
    edit(t, &["string Insert(int startIndex, string value)"], |w, c, whole| {
        let (before, after) = whole.split_at_checked(c.arg(0)).ok_or_else(|| w.out_of_range())?;
        Ok([before, &units(w, &c.value(1))?, after].concat())
    });
    for (name, change) in [("ToUpper", upper as fn(u16) -> u16), ("ToLower", lower)] {
        let overloads = [format!("string {name}(CultureInfo culture = null)"), format!("string {name}Invariant()")];
        edit(t, &[&overloads[0], &overloads[1]], move |_, _, units| Ok(units.into_iter().map(change).collect()));
    }
    for (name, is_left) in [("PadLeft", true), ("PadRight", false)] {
        edit(t, &[&format!("string {name}(int totalWidth, char paddingChar = ' ')")], move |w, c, units| {
            let padding = repeat(w, c.arg::<i32>(1) as u16, c.arg(0))?;
            let padding = padding.get(units.len()..).unwrap_or_default();
            Ok(if is_left { [padding, &units] } else { [&units, padding] }.concat())
        });
    }
    for (name, start, end) in [("Trim", true, true), ("TrimStart", true, false), ("TrimEnd", false, true)] {
        t.methods(&[&format!("string {name}()"), &format!("string {name}(params char[] trimChars)")], move |w, c| {
            let listed: Vec<_> = units(w, &c.value(0))?.into_iter().map(character).collect();
            let is_trimmed = |c: char| if listed.is_empty() { c.is_whitespace() } else { listed.contains(&c) };
            let text = c.this.as_str().unwrap_or_default();
            w.reserve(text.len())?;
            let text = text.trim_start_matches(|c| start && is_trimmed(c));
            Ok(Value::from(text.trim_end_matches(|c| end && is_trimmed(c))))
        });
    }
    t.methods(&["string ReplaceLineEndings()", "string ReplaceLineEndings(string replacementText)"], |w, c| {
        let text = c.this.to::<Rc<str>>().replace("\r\n", "\n");
        let lines: Vec<_> = text.split(['\r', '\n']).map(Value::from).collect();
        join(w, c.value(0).as_str().unwrap_or("\r\n"), &lines)
    });
}

fn making(t: &mut Declare) {
    t.constructor("new(char c, int count)", |w, c| {
        repeat(w, c.arg::<i32>(0) as u16, c.arg(1)).map(|all| from_units(&all))
    });
    t.constructor("new(char[] value)", |w, c| units(w, &c.value(0)).map(|all| from_units(&all)));
    let formats = [
        "static string Format(string format, params object[] args)",
        "static string Format(IFormatProvider provider, string format, params object[] args)",
    ];
    t.methods(&formats, formatted);
    for (generic, values) in
        [("", "params object[] values"), ("", "params string[] values"), ("<T>", "IEnumerable<T> values")]
    {
        for separator in ["string", "char"] {
            t.method(&format!("static string Join{generic}({separator} separator, {values})"), |w, c| {
                let (separator, values) = (w.to_text(&c.value(0))?, c.required(w, 1)?);
                w.enumerate(&values).and_then(|items| join(w, &separator, &items))
            });
        }
        t.method(&format!("static string Concat{generic}({values})"), |w, c| {
            let values = c.required(w, 0)?;
            w.enumerate(&values).and_then(|items| join(w, "", &items))
        });
    }
}
