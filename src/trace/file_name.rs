//! File names compare as they do on Windows, where the programs come from: in any case.

use std::collections::BTreeMap;

/// The file of this name, or else one whose name differs only in case.
pub fn find<'a, T>(files: &'a BTreeMap<String, T>, name: &str) -> Option<(&'a String, &'a T)> {
    files.get_key_value(name).or_else(|| files.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)))
}

/// A name less this ending, if it has it.
pub fn strip_end<'a>(name: &'a str, end: &str) -> Option<&'a str> {
    let (start, own) = name.split_at_checked(name.len().checked_sub(end.len())?)?;
    own.eq_ignore_ascii_case(end).then_some(start)
}

pub fn ends_with(name: &str, end: &str) -> bool {
    strip_end(name, end).is_some()
}

/// A name less this ending, or else whole.
pub fn trim_end<'a>(name: &'a str, end: &str) -> &'a str {
    strip_end(name, end).unwrap_or(name)
}

/// A name less its folders and this ending.
pub fn bare<'a>(name: &'a str, end: &str) -> &'a str {
    trim_end(name.rsplit('/').next().unwrap_or(name), end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ending_matches_in_any_case_and_never_inside_a_character() {
        assert_eq!(strip_end("顧客.Xaml.CS", ".xaml.cs"), Some("顧客"));
        assert_eq!(strip_end("顧客", "cs"), None);
        assert_eq!(trim_end("cs", ".cs"), "cs");
    }
}
