use super::*;
use crate::runtime::Fault;
use crate::trace::{Problem, Severity};
use crate::{dotnet, runtime, text};

fn world() -> World {
    World::new(&[&runtime::LIBRARY, &text::LIBRARY, &dotnet::LIBRARY])
}

fn build(w: &mut World, source: &str) -> Outcome {
    let file = w.sources.add(SourceFile { name: "A.cs".into(), text: source.into() });
    declare(w, &[file], Options { implicit_usings: true, library: dotnet::SOURCES, ..Options::default() })?.compile(w)
}

/// Builds a class `A` with these members, and gives the text of an expression inside it.
fn evaluate(members: &str, expression: &str) -> Result<String, (Problem, String)> {
    let w = &mut world();
    let outcome = build(w, &format!("class A {{ {members} }}")).and_then(|()| {
        let this = w.construct(w.types.find("", "A", 0).unwrap(), [])?;
        let value = run_snippet(w, &this, Snippet::Expression, expression)?;
        w.to_text(&value)
    });
    outcome.map(|text| text.to_string()).map_err(|fault| {
        let problem = w.explain(&fault);
        let place = problem.span.map(|span| w.sources.text(span).to_owned()).unwrap_or_default();
        (problem, place)
    })
}

/// The rows of a table in `tests/`: columns divided by ` ==> `.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table
        .lines()
        .filter(|row| !row.is_empty() && !row.starts_with("//"))
        .map(|row| row.split(" ==> ").map(str::trim).collect())
}

#[test]
fn every_body_in_the_library_builds() {
    let w = &mut crate::lab::empty_world();
    build(w, "").unwrap();
    let faults: Vec<_> = library::faults(w).iter().map(|fault| w.explain(fault).message).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_library_that_one_world_needed_is_kept_for_the_next() {
    let has_guid = |w: &World| !w.types.named("Guid").is_empty();
    let mut first = crate::lab::empty_world();
    library::faults(&mut first);
    let second = crate::lab::empty_world();
    assert!(has_guid(&second));
    assert_eq!(second.types.slips, [""; 0]);
    assert_eq!(second.types.next_member(), first.types.next_member());
}

#[test]
fn expressions_give_what_csharp_gives() {
    let wrong = rows(include_str!("tests/values.txt")).filter_map(|row| {
        let found =
            evaluate(row[0], row[1]).unwrap_or_else(|(problem, place)| format!("{} at `{place}`", problem.message));
        (found != row[2]).then(|| format!("{}\n  gave {found}", row.join(" ==> ")))
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_public_member_cannot_be_of_an_internal_type() {
    let w = &mut world();
    let fault = build(w, "class Person { } public class Form { public List<Person> People { get; } }").unwrap_err();
    assert_eq!(w.explain(&fault).message, "This member is public, so 'Person' must be public too.");
}

#[test]
fn directives_and_usings_choose_what_a_file_sees() {
    let w = &mut world();
    let source = "global using Names = System.Collections.Generic.List<string>;\nusing static System.Math;\n[assembly: Unknown(1)]\n\
 namespace Shop.Views { using Models; class A {\n#region Parts\n#if DEBUG && !(RELEASE || false)\nint n = Max(1, Item.Two);\n#elif TRACE\nnot C#\n#else\nint n;\n#endif\n\
 #endregion\nNames names = [\"#if\"]; } }\nnamespace Shop.Models { class Item { public const int Two = 2; } }";
    build(w, source).unwrap();
    let this = w.construct(w.types.find("Shop.Views", "A", 0).unwrap(), []).unwrap();
    assert_eq!(run_snippet(w, &this, Snippet::Expression, "n + names[0]").unwrap(), "2#if".into());
}

#[test]
fn a_snippet_is_built_once_and_run_each_time() {
    let w = &mut world();
    build(w, "class A { int n; }").unwrap();
    let this = w.construct(w.types.find("", "A", 0).unwrap(), []).unwrap();
    let counts = [(); 2].map(|()| run_snippet(w, &this, Snippet::Expression, "++n").unwrap());
    assert_eq!(counts, [1.into(), 2.into()]);
    assert_eq!(w.sources.iter().count(), 2);
}

fn assert_all_fail(table: &str, severity: Severity) {
    let wrong = rows(table).filter_map(|row| match evaluate(row[0], "0") {
        Err((problem, place))
            if problem.severity == severity && place == row[1] && problem.message.contains(row[2]) =>
        {
            None
        }
        other => Some(format!("{}\n  gave {other:?}", row.join(" ==> "))),
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn mistakes_stop_the_build_at_their_place() {
    assert_all_fail(include_str!("tests/mistakes.txt"), Severity::Build);
}

#[test]
fn what_bindlab_lacks_is_named_as_its_limit() {
    assert_all_fail(include_str!("tests/limits.txt"), Severity::Unsupported);
}

#[test]
fn an_exception_tells_its_statement_and_stack() {
    let (problem, place) =
        evaluate("int Outer() { return Inner(0); } int Inner(int n) { n = 1 / n; return n; }", "Outer()").unwrap_err();
    assert_eq!(place, "n = 1 / n;");
    let lines: Vec<_> = problem.message.lines().map(str::trim).collect();
    assert_eq!(lines[1..3], ["at A.Inner in A.cs:1:63", "at A.Outer in A.cs:1:25"]);
}

#[test]
fn runaways_are_stopped() {
    for body in [
        "while (true) { }",
        "try { M(); } catch { }",
        "var s = \"x\"; while (true) s += s;",
        "var a = new int[int.MaxValue];",
        "var s = $\"{1,1000000000}\";",
        "object o = 1; while (true) o = (o, 1);",
        "Action a = M; while (true) a = a.Invoke;",
        "Action a = M; while (true) a += a;",
    ] {
        let (problem, _) =
            evaluate(&format!("void M() {{ {body} }} int Go() {{ M(); return 0; }}"), "Go()").unwrap_err();
        assert!(problem.message.starts_with("Bindlab stopped the program"), "{body}: {}", problem.message);
    }
}

#[test]
fn absurd_nesting_is_refused() {
    for (open, middle, close) in [("(", "1", ")"), ("1 + ", "1", ""), ("-(", "1", ")"), ("x => ", "1", "")] {
        let members = format!("object x = {}{middle}{};", open.repeat(20_000), close.repeat(20_000));
        assert_eq!(evaluate(&members, "0").unwrap_err().0.severity, Severity::Unsupported, "{open}");
    }
}

#[test]
fn cut_and_garbled_sources_build_or_report() {
    let mut seed = 1_usize;
    let mut next = |most: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005_u64 as usize).wrapping_add(1);
        (seed >> 16) % most
    };
    for row in rows(include_str!("tests/values.txt")).filter(|row| !row[0].is_empty()) {
        let mut words: Vec<_> = row[0].split_inclusive([' ', '(', ')', '.', ',']).collect();
        let cut = words[..next(words.len())].concat();
        let (a, b) = (next(words.len()), next(words.len()));
        words.swap(a, b);
        for members in [cut, words.concat()] {
            let outcome = build(&mut world(), &format!("class A {{ {members} }}"));
            assert!(matches!(&outcome, Ok(()) | Err(Fault::Stop(_))), "{members}");
        }
    }
}
