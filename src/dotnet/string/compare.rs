//! Comparing strings. Every culture sorts as English does: by letter, then by accent, then with small letters first.

use crate::dotnet::chars::upper;
use crate::dotnet::numbers::comparable;
use crate::runtime::{Call, Declare, Value, known, library};
use std::cmp::Ordering;

library! {
    namespace "System";
    enum StringComparison {
        CurrentCulture, CurrentCultureIgnoreCase, InvariantCulture, InvariantCultureIgnoreCase, Ordinal, OrdinalIgnoreCase,
    }
    extend known::STRING => declare;
}

/// Marks in the order that they sort in, all before the digits.
const MARKS: &str = "\t\n\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";
/// Each letter, and then its accented forms.
const ACCENTED: [&str; 18] = [
    "aáàâåäãąāæ",
    "cćčç",
    "dďđ",
    "eéèêěëęē",
    "gğ",
    "iíìîïīı",
    "lł",
    "nńňñ",
    "oóòôöőõøōœ",
    "rř",
    "sśšşß",
    "tťţ",
    "uúùûůüűū",
    "yýÿ",
    "zźžż",
    "αά",
    "εέ",
    "её",
];

impl StringComparison {
    /// The one among a call's arguments.
    pub(super) fn of(c: &Call) -> Option<Self> {
        c.args.iter().find(|arg| matches!(arg, Value::Enum(ty, _) if *ty == Self::NATIVE.id())).map(Value::to)
    }

    pub(super) fn ignores_case(self) -> bool {
        matches!(self, Self::CurrentCultureIgnoreCase | Self::InvariantCultureIgnoreCase | Self::OrdinalIgnoreCase)
    }

    fn order(self, a: &Value, b: &Value) -> Ordering {
        let (Some(a), Some(b)) = (a.as_str(), b.as_str()) else { return b.is_null().cmp(&a.is_null()) };
        // What they share has no say, and comparing bytes is far quicker than weighing letters.
        let shared = a.floor_char_boundary(a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count());
        let (a, b) = (&a[shared..], &b[shared..]);
        match self {
            Self::Ordinal => a.encode_utf16().cmp(b.encode_utf16()),
            Self::OrdinalIgnoreCase => a.encode_utf16().map(upper).cmp(b.encode_utf16().map(upper)),
            _ => {
                let by_letter = a.chars().map(weight).cmp(b.chars().map(weight));
                let by_accent = || a.chars().map(small).cmp(b.chars().map(small));
                let by_case = || a.chars().map(char::is_uppercase).cmp(b.chars().map(char::is_uppercase));
                by_letter
                    .then_with(by_accent)
                    .then_with(|| if self.ignores_case() { Ordering::Equal } else { by_case() })
            }
        }
    }
}

fn small(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn weight(c: char) -> usize {
    let letter = match small(c) {
        plain if plain.is_ascii_alphanumeric() => plain,
        other => match MARKS.find(other) {
            Some(position) => return position,
            None => ACCENTED
                .iter()
                .find(|forms| forms.contains(other))
                .and_then(|forms| forms.chars().next())
                .unwrap_or(other),
        },
    };
    MARKS.len() + letter as usize
}

fn declare(t: &mut Declare) {
    comparable(t, |a, b| match StringComparison::CurrentCulture.order(a, b) {
        Ordering::Equal => a.as_str().cmp(&b.as_str()),
        order => order,
    });
    t.method("bool Equals(string value, StringComparison comparisonType)", |_, c| {
        Ok(c.arg::<StringComparison>(1).order(&c.this, &c.value(0)).is_eq())
    });
    t.method("static bool Equals(string a, string b, StringComparison comparisonType = 4)", |_, c| {
        Ok(c.arg::<StringComparison>(2).order(&c.value(0), &c.value(1)).is_eq())
    });
    t.method("static int Compare(string strA, string strB, StringComparison comparisonType = 0)", |_, c| {
        Ok(c.arg::<StringComparison>(2).order(&c.value(0), &c.value(1)) as i32)
    });
    t.method("static int Compare(string strA, string strB, bool ignoreCase, CultureInfo culture = null)", |_, c| {
        let how = if c.arg(2) { StringComparison::CurrentCultureIgnoreCase } else { StringComparison::CurrentCulture };
        Ok(how.order(&c.value(0), &c.value(1)) as i32)
    });
    t.method("static int CompareOrdinal(string strA, string strB)", |_, c| {
        Ok(StringComparison::Ordinal.order(&c.value(0), &c.value(1)) as i32)
    });
}
