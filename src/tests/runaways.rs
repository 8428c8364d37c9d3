//! Whatever would never end, or would take all memory, ends in a message. C#'s own runaways are in `csharp::tests`.

use super::{NAMESPACES, program};
use crate::lab::{Lab, Program, Recorded, Step, parse_steps, run_steps};
use crate::trace::SourceFile;
use std::time::Duration;

#[track_caller]
fn assert_told(program: &Program, told: &str) {
    let lab = Lab::start(program);
    let problems: Vec<_> = lab.problems().iter().map(|problem| problem.render(&lab.world().sources)).collect();
    assert!(problems.iter().any(|problem| problem.contains(told)), "{problems:?}");
}

#[test]
fn absurd_nesting_is_refused() {
    let extensions = format!(r#"<Grid Tag="{}" />"#, "{Binding Source=".repeat(100_000));
    for content in ["<Grid>".repeat(100_000), extensions] {
        assert_told(&program(&content, ""), "nested over 200 deep");
    }
    assert!(parse_steps(&format!("[Errors({})]", "[".repeat(100_000))).is_err());
    assert!(crate::lab::parse_ron::<ron::Value>(&"[".repeat(100_000)).unwrap_err().contains("recursion limit"));
}

#[test]
fn a_tree_that_code_nests_for_ever_is_stopped() {
    let members = "void Nest(object s, RoutedEventArgs e) { var inner = (Border)s; while (true) inner = (Border)(inner.Child = new Border()); }";
    assert_told(&program(r#"<Border Loaded="Nest" />"#, members), "Bindlab stopped the program");
}

#[test]
fn entities_are_not_expanded() {
    let mut bomb = program("<TextBlock Text=\"&b;\" />", "");
    let entities = r#"<!DOCTYPE Window [<!ENTITY a "aaaaaaaa"><!ENTITY b "&a;&a;&a;&a;">]>"#;
    bomb.files[0].text = format!("{entities}{}", bomb.files[0].text).into();
    assert_told(&bomb, "DTD");
}

#[test]
fn a_template_that_holds_itself_is_stopped() {
    for inside in ["<Button />", "<StackPanel><Button /><Button /></StackPanel>"] {
        let content = format!(
            r#"<Window.Resources><Style TargetType="Button"><Setter Property="Template"><Setter.Value>
            <ControlTemplate TargetType="Button">{inside}</ControlTemplate>
            </Setter.Value></Setter></Style></Window.Resources><Button />"#
        );
        assert_told(&program(&content, ""), "Bindlab stopped the program");
    }
}

#[test]
fn a_style_that_is_based_on_itself_is_refused() {
    let content = r#"<Window.Resources><Style x:Key="own" BasedOn="{StaticResource own}" /></Window.Resources>
        <Button Style="{StaticResource own}" />"#;
    assert_told(&program(content, ""), "own");
    let steps = [Step::Throws(
        "Style a = new(), b = new() { BasedOn = a }; a.BasedOn = b; Style = a;".into(),
        "InvalidOperationException".into(),
    )];
    assert_eq!(run_steps(&program("", ""), &steps).1, Ok(()));
}

#[test]
fn a_dictionary_that_merges_itself_is_stopped() {
    let merged = r#"<ResourceDictionary.MergedDictionaries><ResourceDictionary Source="Own.xaml" /></ResourceDictionary.MergedDictionaries>"#;
    let mut looped =
        program(&format!("<Window.Resources><ResourceDictionary>{merged}</ResourceDictionary></Window.Resources>"), "");
    let text = format!("<ResourceDictionary {NAMESPACES}>{merged}</ResourceDictionary>").into();
    looped.files.push(SourceFile { name: "Own.xaml".into(), text });
    assert_told(&looped, "Bindlab stopped the program");
}

#[test]
fn changes_that_feed_each_other_are_stopped() {
    let content = r#"<StackPanel><TextBox x:Name="left" TextChanged="Left" /><TextBox x:Name="right" TextChanged="Right" /></StackPanel>"#;
    let handlers = |left: &str| {
        format!(
            r#"void Left(object s, TextChangedEventArgs e) => {left};
            void Right(object s, TextChangedEventArgs e) => left.Text = (int.Parse(right.Text) + 1).ToString();"#
        )
    };
    for left in ["right.Text = left.Text", "Dispatcher.InvokeAsync(() => right.Text = left.Text)"] {
        let (lab, _) = run_steps(&program(content, &handlers(left)), &[Step::Type("left".into(), "1".into())]);
        assert!(lab.problems()[0].message.starts_with("Bindlab stopped the program"), "{:?}", lab.problems());
    }
}

#[test]
fn a_panic_stops_only_its_own_lab() {
    let [mut failing, mut other] = [(); 2].map(|()| Lab::start(&program(r#"<Button x:Name="go" />"#, "")));
    let problem = failing.act(None, |_| panic!("a fault in the engine")).unwrap_err();
    assert!(problem.message.starts_with("Bindlab itself failed"));
    let click = Step::Click("go".into());
    assert!(failing.step(&click).is_err());
    assert_eq!(other.step(&click), Ok(()));
}

#[test]
fn a_panic_outside_the_program_leaves_a_lab_that_says_so() {
    let mut lab = Lab::start(&program(r#"<Button x:Name="go" />"#, ""));
    lab.contained::<()>(|_| panic!("a fault in drawing"));
    assert!(lab.failure().unwrap().message.starts_with("Bindlab itself failed"));
    assert!(lab.roots().is_empty());
    assert!(lab.step(&Step::Click("go".into())).unwrap_err().message.contains("Bindlab itself failed"));
}

#[test]
fn a_timer_that_has_ticked_for_hours_is_replayed_in_part() {
    let members = "int ticks; void Start(object s, RoutedEventArgs e) {
        var timer = new System.Windows.Threading.DispatcherTimer { Interval = TimeSpan.FromMilliseconds(10) };
        timer.Tick += (_, _) => ticks++;
        timer.Start();
    }";
    let ticks_after = |seconds| {
        let mut lab = Lab::start(&program(r#"<Border Loaded="Start" />"#, members));
        lab.replay(&[Recorded::Wait(Duration::from_secs(seconds))]);
        assert_eq!(lab.problems(), []);
        lab.evaluate("ticks").unwrap().to::<i32>()
    };
    assert_eq!(ticks_after(60), 6_000);
    assert!((6_000..100_000).contains(&ticks_after(36_000)));
}

#[test]
fn long_strings_cost_steps_by_their_length() {
    let setup = "string a = new('é', 1_000_000), b = new('é', 1_000_000); int rounds;";
    for work in [
        "_ = a == b",
        "a.GetHashCode()",
        "new Exception(a).ToString()",
        "new PropertyPath(a)",
        "int.TryParse(a, out _)",
    ] {
        let mut lab = Lab::start(&program("", setup));
        let code = format!("for (; rounds < 2000; rounds++) {work};");
        assert!(lab.step(&Step::Run(code)).unwrap_err().message.contains("steps without finishing"), "{work}");
    }
}

#[test]
fn a_long_line_of_base_classes_is_refused_in_either_order() {
    let classes: Vec<_> = (0..1_000).map(|level| format!("class C{level} : C{} {{ }}", level + 1)).collect();
    for classes in [classes.concat(), classes.iter().rev().cloned().collect()] {
        assert_told(&program("", &format!("{classes} class C1000 {{ }}")), "too many ancestors");
    }
}
