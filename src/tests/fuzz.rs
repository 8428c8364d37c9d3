//! Feeds mutated text to each reader, and fails if the engine panics.
//!
//! Each test tries a few seeded inputs. With `BINDLAB_FUZZ_SECONDS` set, it tries fresh ones for that long.

use super::{engine_failed, program};
use crate::lab::{Lab, Program, Step, find_files};
use crate::view::{Stage, StageOptions, theme};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::path::Path;
use std::time::{Duration, Instant};

/// Text that tends to sit on an edge, in any of the languages.
const ODDITIES: &[&str] = &[
    "",
    " ",
    "0",
    "-1",
    "2147483647",
    "-2147483648",
    "9223372036854775807",
    "1e308",
    "NaN",
    "Infinity",
    "0.0",
    "null",
    "é",
    "😀",
    "{",
    "}",
    "{}",
    "(",
    ")",
    "[",
    "]",
    ",",
    ".",
    "/",
    ":",
    ";",
    "'",
    "\\",
    "=",
    "*",
    "?",
    "-",
    "^",
    "#",
    "%",
    "Auto",
];

fn fuzz<T: std::fmt::Debug>(inputs: impl Strategy<Value = T>, run: impl Fn(T) -> Lab) {
    let seconds = std::env::var("BINDLAB_FUZZ_SECONDS").ok().map(|seconds| seconds.parse().unwrap());
    let (start, mut tried) = (Instant::now(), 0);
    loop {
        let rng_seed = if seconds.is_some() { RngSeed::Random } else { RngSeed::Fixed(1) };
        let config =
            Config { cases: 100, max_shrink_iters: 100, rng_seed, failure_persistence: None, ..Config::default() };
        let outcome = TestRunner::new(config.clone()).run(&inputs, |input| {
            let mut lab = run(input);
            crate::xray::problems(&mut lab);
            prop_assert!(!engine_failed(&lab));
            Ok(())
        });
        assert!(outcome.is_ok(), "{outcome:?}");
        tried += config.cases;
        if start.elapsed() >= Duration::from_secs(seconds.unwrap_or_default()) {
            return println!("{tried} inputs");
        }
    }
}

/// Words, and the single characters between them.
fn tokens(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let pieces = text.split_inclusive(|c| !is_word(c)).flat_map(|piece| {
        let word = piece.trim_end_matches(|c| !is_word(c));
        [word, &piece[word.len()..]]
    });
    pieces.filter(|token| !token.is_empty()).collect()
}

/// Changes one piece of a text. Most changes keep it well-formed, so that they reach the later stages.
fn mutate(text: &str, donor: &str, (kind, at, from): (u8, Index, Index)) -> String {
    let cut = |text| -> Vec<&str> {
        match kind {
            0..=2 => str::split_inclusive(text, '\n').collect(),
            3..=5 => str::split_inclusive(text, '"').collect(),
            _ => tokens(text),
        }
    };
    let (mut pieces, gifts) = (cut(text), cut(donor));
    if pieces.len() < 2 || gifts.len() < 2 {
        return donor.to_owned();
    }
    // Of the pieces between quotes, the odd ones are the values.
    let pick = |index: Index, count: usize| {
        if matches!(kind, 3..=5) { index.index(count / 2) * 2 + 1 } else { index.index(count) }
    };
    let (at, gift) = (pick(at, pieces.len()), gifts[pick(from, gifts.len())]);
    let odd_value = format!("{}\"", from.get(ODDITIES));
    match kind {
        0 | 6 => _ = pieces.remove(at),
        1 => pieces.insert(at, gift),
        2 | 4 | 7 => pieces[at] = *from.get(&pieces),
        5 => pieces[at] = &odd_value,
        8 => pieces[at] = *from.get(ODDITIES),
        _ => pieces[at] = gift,
    }
    pieces.concat()
}

/// Mutates the test programs' files of one kind, plays each program's own steps on the result, and draws it.
fn fuzz_files(extension: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut cases = Vec::new();
    for (_, path) in find_files(&root, |name| name == "steps.ron").unwrap() {
        let (program, steps) =
            (Program::read(&path.with_file_name("")).unwrap(), std::fs::read_to_string(&path).unwrap());
        let steps = crate::lab::parse_steps(&steps).unwrap();
        let files = program.files.iter().enumerate().filter(|(_, file)| file.name.ends_with(extension));
        cases.extend(files.map(|(file, _)| (program.clone(), file, steps.clone())));
    }
    let mutations = prop::collection::vec((0..10_u8, any::<Index>(), any::<Index>()), 1..3);
    let mutated = (0..cases.len(), 0..cases.len(), mutations).prop_map(|(case, donor, mutations)| {
        let text_of = |case: usize| cases[case].0.files[cases[case].1].text.to_string();
        (case, mutations.into_iter().fold(text_of(case), |text, mutation| mutate(&text, &text_of(donor), mutation)))
    });
    let ctx = egui::Context::default();
    theme::install(&ctx);
    fuzz(mutated, |(case, text)| {
        let (mut program, file, steps) = cases[case].clone();
        program.files[file].text = text.into();
        let mut lab = Lab::start(&program);
        steps.iter().take(8).for_each(|step| _ = lab.step(step));
        let draw = |ui: &mut egui::Ui| _ = Stage::default().ui(ui, &mut lab, StageOptions::default());
        ctx.run_ui(egui::RawInput::default(), draw).textures_delta.clear();
        lab
    });
}

fn joined(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::collection::vec(prop_oneof![4 => select(pieces), 1 => select(ODDITIES)], 0..9)
        .prop_map(|pieces| pieces.concat())
}

/// Runs statements with each text as `text`. They may throw.
fn with_each(texts: Vec<String>, code: &str) -> Lab {
    let literals: Vec<_> = texts.iter().map(|text| format!("@\"{}\"", text.replace('"', "\"\""))).collect();
    let mut lab = Lab::start(&program("", "public object Data => new Dictionary<string, int[]> { [\"a\"] = [1, 2] };"));
    let code = format!("foreach (var text in new[] {{ {} }}) try {{ {code} }} catch {{ }}", literals.join(", "));
    let verdict = lab.step(&Step::Run(code)).err().map(|failure| failure.message).unwrap_or_default();
    assert!(!verdict.contains("Build error"), "{verdict}");
    lab
}

#[test]
fn xaml() {
    fuzz_files(".xaml");
}

#[test]
fn csharp() {
    fuzz_files(".cs");
}

#[test]
fn markup_extensions() {
    const PIECES: &[&str] = &[
        "{Binding ",
        "{x:Static ",
        "{x:Type ",
        "{x:Null}",
        "{StaticResource ",
        "{DynamicResource ",
        "{RelativeSource ",
        "}",
        "}",
        ", ",
        "Path=",
        "Source=",
        "Mode=",
        "StringFormat=",
        "FallbackValue=",
        "RelativeSource=",
        "AncestorLevel=",
        "Self",
        "Title",
        "Brushes.Red",
        "Window",
        "local:",
        "'a, b'",
        "{0}",
    ];
    let openings = select(&["{Binding ", "{Binding Title, ", "{", "{x:Static ", "{TemplateBinding "][..]);
    fuzz((openings, joined(PIECES)), |(opening, rest)| {
        Lab::start(&program(&format!("<TextBlock Text=\"{opening}{rest}}}\" />"), ""))
    });
}

#[test]
fn paths() {
    const PIECES: &[&str] = &[
        "Data",
        "Data",
        ".",
        ".",
        "[a]",
        "[0]",
        "[0,1]",
        "[(sys:Int32)1]",
        "/",
        "Count",
        "Title",
        "(Grid.Row)",
        "(0)",
        "Key",
        "^]",
    ];
    fuzz(prop::collection::vec(joined(PIECES), 1..30), |paths| {
        with_each(paths, "new TextBlock().SetBinding(TextBlock.TextProperty, new Binding(text) { Source = this });")
    });
}

#[test]
fn formats() {
    const PIECES: &[&str] = &[
        "{0", "{0:", "{0,", "}", "C", "N", "P", "E", "e+", "G", "X", "D", "R", "F", "0", "#", ",", ".", ";", "‰", "9",
        "99", "yyyy", "MMM", "d", "hh", "fffffff", "tt", "zzz", "K", "g", "\"", "{{",
    ];
    let code = "foreach (var value in new object[] { 0, long.MinValue, -0.5, 1e300, double.Epsilon, 1f / 3, decimal.MaxValue,
        DateTime.MaxValue, TimeSpan.MinValue, DayOfWeek.Friday }) {
        try { ((IFormattable)value).ToString(text, null); } catch { }
        try { string.Format(text, value); } catch { }
    }
    double.TryParse(text, out _); decimal.TryParse(text, out _); DateTime.TryParse(text, out _); TimeSpan.TryParse(text, out _);";
    fuzz(prop::collection::vec(joined(PIECES), 1..10), |formats| with_each(formats, code));
}
