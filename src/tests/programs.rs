//! Whole programs, for what a steps file cannot check: messages and replay.

use super::program;
use crate::controls::input::{Input, MouseButton};
use crate::controls::keys::Modifiers;
use crate::lab::{Lab, Step, empty_world};

fn failure(content: &str) -> String {
    let lab = Lab::start(&program(content, ""));
    lab.failure().or(lab.problems().first()).map(|problem| problem.render(&lab.world().sources)).unwrap_or_default()
}

fn click(element: &str) -> Step {
    Step::Click(element.into())
}

#[test]
fn every_built_in_declaration_reads() {
    assert_eq!(empty_world().types.slips, [""; 0]);
}

#[test]
fn a_typo_is_the_learners_and_a_real_name_is_ours() {
    for (content, told) in [
        (
            r#"<TextBlock Txet="a" />"#,
            "MainWindow.xaml:3:12  Build error: TextBlock has no member 'Txet'. Did you mean 'Text'?",
        ),
        (
            "<Buton />",
            "MainWindow.xaml:3:1  Build error: There is no type 'Buton' in WPF's namespace. Did you mean 'Button'?",
        ),
        ("<Viewport3D />", "MainWindow.xaml:3:1  Limit of Bindlab: Bindlab does not implement Viewport3D."),
        (
            r#"<Grid CacheMode="BitmapCache" />"#,
            "MainWindow.xaml:3:7  Limit of Bindlab: Bindlab does not implement Grid.CacheMode.",
        ),
    ] {
        assert_eq!(failure(content), told);
    }
}

#[test]
fn an_uncaught_exception_is_reported_and_the_program_lives_on() {
    let members =
        "int clicks;\nvoid Pay(object s, RoutedEventArgs e) { if (++clicks == 1) throw new Exception(\"Declined\"); }";
    let mut lab = Lab::start(&program(r#"<Button x:Name="pay" Click="Pay" />"#, members));
    let told = lab.step(&click("pay")).unwrap_err().message;
    assert!(
        told.starts_with("MainWindow.xaml.cs:6:") && told.contains("Exception: Declined\n  at MainWindow.Pay"),
        "{told}"
    );
    assert_eq!(lab.step(&click("pay")), Ok(()));
    assert_eq!(lab.evaluate("clicks"), Ok(2.into()));
}

#[test]
fn inputs_replay_on_an_edited_program() {
    let mut first = Lab::start(&program(r#"<StackPanel><TextBox x:Name="city" /></StackPanel>"#, ""));
    let city = first.evaluate("city").unwrap().object().unwrap();
    first.input(Input::Text(city, "Porto".into()));
    let edited = r#"<StackPanel><Label Content="City" /><Border><TextBox x:Name="city" /></Border></StackPanel>"#;
    let mut second = Lab::start(&program(edited, ""));
    second.replay(first.history());
    assert_eq!(second.visible_text(), ["City", "Porto"]);
}

/// Presses on one element, moves over the others, and lets go on the last.
fn drag(lab: &mut Lab, way: &[&str]) {
    let way: Vec<_> = way.iter().map(|element| lab.evaluate(element).unwrap().object().unwrap()).collect();
    let (button, modifiers) = (MouseButton::Left, Modifiers::NONE);
    lab.input(Input::Press { element: way[0], button, modifiers, clicks: 1 });
    way.iter().for_each(|&element| lab.input(Input::Hover(Some(element))));
    lab.input(Input::Release { element: way[way.len() - 1], button, modifiers });
}

#[test]
fn dragging_over_a_list_selects() {
    for (mode, selected) in [("Single", "c"), ("Extended", "abc"), ("Multiple", "a")] {
        let items = ["a", "b", "c"].map(|name| format!(r#"<ListBoxItem x:Name="{name}" />"#)).concat();
        let mut lab = Lab::start(&program(&format!(r#"<ListBox SelectionMode="{mode}">{items}</ListBox>"#), ""));
        drag(&mut lab, &["a", "b", "c"]);
        let names = "string.Concat(new[] { a, b, c }.Where(item => item.IsSelected).Select(item => item.Name))";
        assert_eq!(lab.evaluate(names), Ok(selected.into()), "{mode}");
        assert_eq!(lab.evaluate("Mouse.Captured == null"), Ok(true.into()));
    }
}

#[test]
fn a_button_clicks_only_if_the_pointer_is_on_it_at_the_release() {
    let content =
        r#"<StackPanel><Button x:Name="pay" Click="Pay" /><Button x:Name="other" Click="Pay" /></StackPanel>"#;
    let mut lab = Lab::start(&program(content, "int clicks;\nvoid Pay(object s, RoutedEventArgs e) => clicks++;"));
    drag(&mut lab, &["pay", "other"]);
    assert_eq!(lab.evaluate("clicks"), Ok(0.into()));
    drag(&mut lab, &["pay", "other", "pay"]);
    assert_eq!(lab.evaluate("clicks"), Ok(1.into()));
}

#[test]
fn a_window_that_fits_its_content_makes_room_in_star_columns() {
    let content = r#"<Grid><Grid.ColumnDefinitions><ColumnDefinition /><ColumnDefinition /><ColumnDefinition />
        </Grid.ColumnDefinitions><Label x:Name="caption"><Border Width="300" /></Label></Grid>"#;
    let mut lab = Lab::start(&program(content, ""));
    assert_eq!(lab.evaluate("caption.DesiredSize.Width > 300"), Ok(true.into()));
}

#[test]
fn a_direct_event_reaches_a_handler_of_the_class_or_of_the_style() {
    let content = r#"<StackPanel><Border /><Label><Label.Style><Style TargetType="Label">
        <EventSetter Event="SizeChanged" Handler="Resized" /></Style></Label.Style></Label><TextBox /></StackPanel>"#;
    let members = r#"static string heard = "";
        static MainWindow() => EventManager.RegisterClassHandler(
            typeof(Panel), LoadedEvent, new RoutedEventHandler((sender, _) => heard += sender is StackPanel ? "loaded " : ""));
        void Resized(object sender, SizeChangedEventArgs e) => heard += "resized ";"#;
    assert_eq!(Lab::start(&program(content, members)).evaluate("heard"), Ok("resized loaded ".into()));
}
