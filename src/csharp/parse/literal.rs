//! Numbers, characters and the kinds of string.

use super::node::Node;
use super::{Lower, Parsed, child, parts, tokens};
use crate::csharp::syntax::{ExprKind, Piece};
use crate::runtime::{IntegerKind, Value};
use rust_decimal::Decimal;

impl Lower<'_> {
    pub(super) fn literal(&mut self, node: Node) -> Parsed<Value> {
        let text = self.text(node);
        let inner = |start: usize| text.get(start..text.len().saturating_sub(1)).unwrap_or_default();
        if text.ends_with("\"u8") {
            return Err(self.lacking(node.byte_range(), "UTF-8 string literals"));
        }
        let value = match node.kind() {
            "null_literal" => Some(Value::Null),
            "boolean_literal" => Some((text == "true").into()),
            "integer_literal" => integer(&text.replace('_', "").to_ascii_lowercase()),
            "real_literal" => real(&text.replace('_', "").to_ascii_lowercase()),
            "character_literal" => {
                unescape(inner(1)).filter(|units| units.len() == 1).map(|units| Value::Char(units[0]))
            }
            "string_literal" => unescape(inner(1)).map(|units| String::from_utf16_lossy(&units).into()),
            "verbatim_string_literal" => Some(inner(2).replace("\"\"", "\"").into()),
            "raw_string_literal" => {
                let mut pieces = [Piece::Text(text.trim_matches('"').to_owned())];
                dedent(&mut pieces);
                if let [Piece::Text(text)] = pieces { Some(text.into()) } else { None }
            }
            _ => return Err(self.unsupported(node)),
        };
        value.ok_or_else(|| self.error(node, format!("{text} is not a value that C# can hold.")))
    }

    pub(super) fn interpolated(&mut self, node: Node) -> Parsed<ExprKind> {
        let all = tokens(node);
        let [start, open, .., close] = all[..] else { return Err(self.unsupported(node)) };
        let (is_verbatim, is_raw) = (self.text(start).contains('@'), open.kind() == "interpolation_quote");
        let braces = self.text(start).matches('$').count();
        let decode = |lower: &Self, text: &str| match () {
            () if is_raw => Ok(text.to_owned()),
            () if is_verbatim => Ok(text.replace("\"\"", "\"")),
            () => unescape(text)
                .map(|units| String::from_utf16_lossy(&units))
                .ok_or_else(|| lower.error(node, "This string has an escape that C# does not know.")),
        };
        let between = |lower: &Self, from: usize, to: usize| {
            let text = lower.text.get(from..to).unwrap_or_default();
            let text = if is_raw { text.to_owned() } else { text.replace("{{", "{").replace("}}", "}") };
            decode(lower, &text).map(Piece::Text)
        };
        let (mut pieces, mut from) = (Vec::new(), open.end_byte());
        for hole in all.into_iter().filter(|part| part.kind() == "interpolation") {
            let inside = parts(hole);
            let [brace, value, ..] = inside[..] else { return Err(self.unsupported(hole)) };
            pieces.push(between(self, from, brace.end_byte().saturating_sub(braces))?);
            let alignment =
                child(hole, "interpolation_alignment_clause").map(|clause| self.first(clause)).transpose()?;
            let format =
                child(hole, "interpolation_format_clause").and_then(|clause| self.text(clause).split_once(':'));
            pieces.push(Piece::Hole {
                value: self.expr(value)?,
                alignment: self.maybe(alignment, Self::expr)?,
                format: format.map(|(_, format)| decode(self, format)).transpose()?.map(Into::into),
            });
            from = hole.end_byte();
        }
        let quotes = self.text(open).matches('"').count();
        pieces.push(between(self, from, close.end_byte().saturating_sub(quotes))?);
        if is_raw {
            dedent(&mut pieces);
        }
        Ok(ExprKind::Interpolated(pieces))
    }
}

/// The first of `int`, `uint`, `long` and `ulong` that the suffix allows and the number fits.
fn integer(text: &str) -> Option<Value> {
    let digits = text.trim_end_matches(['u', 'l']);
    let (is_unsigned, is_long) = (text.contains('u'), text.contains('l'));
    let number = match digits.split_at_checked(2) {
        Some(("0x", digits)) => u64::from_str_radix(digits, 16),
        Some(("0b", digits)) => u64::from_str_radix(digits, 2),
        _ => digits.parse(),
    };
    Some(match number.ok()? {
        number if number <= i32::MAX as u64 && !is_unsigned && !is_long => Value::Int(number as i32),
        number if number <= u32::MAX.into() && !is_long => Value::Integer(IntegerKind::UInt, number as i64),
        number if number <= i64::MAX as u64 && !is_unsigned => Value::Long(number as i64),
        number => Value::Integer(IntegerKind::ULong, number as i64),
    })
}

fn real(text: &str) -> Option<Value> {
    let digits = text.trim_end_matches(['f', 'd', 'm']);
    match text.chars().last()? {
        'f' => digits.parse().ok().filter(|number: &f32| number.is_finite()).map(Value::Float),
        'm' if digits.contains('e') => Decimal::from_scientific(digits).ok().map(Value::Decimal),
        'm' => digits.parse().ok().map(Value::Decimal),
        _ => digits.parse().ok().filter(|number: &f64| number.is_finite()).map(Value::Double),
    }
}

fn unescape(text: &str) -> Option<Vec<u16>> {
    const SIMPLE: (&str, &[u8]) = ("abefnrtv0'\"\\", b"\x07\x08\x1b\x0c\n\r\t\x0b\0'\"\\");
    let (mut units, mut chars) = (Vec::new(), text.chars().peekable());
    while let Some(c) = chars.next() {
        let code = match if c == '\\' { Some(chars.next()?) } else { None } {
            None => c as u32,
            Some(kind @ ('x' | 'u' | 'U')) => {
                let digits = std::iter::from_fn(|| chars.next_if(char::is_ascii_hexdigit));
                u32::from_str_radix(&digits.take(if kind == 'U' { 8 } else { 4 }).collect::<String>(), 16).ok()?
            }
            Some(simple) => u32::from(*SIMPLE.1.get(SIMPLE.0.find(simple)?)?),
        };
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend(&*char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    Some(units)
}

/// A raw string of several lines loses its first and last, and from the others the indent of the last.
fn dedent(pieces: &mut [Piece]) {
    let Some(Piece::Text(last)) = pieces.last_mut() else { return };
    let Some((kept, indent)) = last.rsplit_once('\n') else { return };
    let line_start = format!("\n{indent}");
    *last = kept.strip_suffix('\r').unwrap_or(kept).to_owned();
    for (index, piece) in pieces.iter_mut().enumerate() {
        if let Piece::Text(text) = piece {
            *text = text.replace(&line_start, "\n");
            if index == 0 {
                *text = text.split_once('\n').map_or("", |(_, rest)| rest).to_owned();
            }
        }
    }
}
