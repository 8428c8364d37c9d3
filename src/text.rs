//! .NET's text formats: values to text and back, in a culture.
//!
//! Wherever a function here takes a culture, it is a `CultureInfo` or one of its format objects, or null for the
//! invariant culture.

mod change_type;
mod composite;
mod converter;
mod cultures;
pub mod date;
pub mod enums;
pub mod number;
pub mod span;
mod uri;
pub mod xml;

pub use change_type::change_type;
pub use composite::composite;
pub use converter::{FromText, TYPE_CONVERTER, convert, convert_for, converter_of, display};
pub use cultures::{culture, current_culture, provider};
pub use date::{DATE_TIME, Date};
pub use span::{TIME_SPAN, time_span};

use crate::runtime::{Outcome, Value, World, known, library};
use std::rc::Rc;

library! {
    use converter;
    use cultures;
    use date;
    use number;
    use span;
    use uri;
}

/// A value as `string.Format` writes it. One that is not `IFormattable` ignores the format, and null is empty.
pub fn format(w: &mut World, value: &Value, format: Option<&str>, culture: &Value) -> Outcome<Rc<str>> {
    let value = &value.clone().unboxed();
    match value {
        _ if number::is_number(value) => number::format(w, value, format.unwrap_or_default(), culture).map(Rc::from),
        Value::Enum(ty, number) => enums::format(w, *ty, *number, format.unwrap_or_default()).map(Rc::from),
        Value::Struct(_) | Value::Object(_) if w.is_a(value, known::FORMATTABLE.id()) => {
            let culture = if culture.is_null() { self::culture(w, "")? } else { culture.clone() };
            Ok(w.call_as(known::FORMATTABLE.id(), value, "ToString", [format.into(), culture])?.to())
        }
        Value::Bool(flag) => Ok(if *flag { "True" } else { "False" }.into()),
        Value::Char(unit) => Ok(String::from_utf16_lossy(&[*unit]).into()),
        _ => w.to_text(value),
    }
}

/// A `double` in the invariant culture, with the fewest digits that read back as the same number.
pub fn double(number: f64) -> String {
    number::plain(&number.into(), &cultures::Culture::invariant())
}

#[cfg(test)]
mod tests;
