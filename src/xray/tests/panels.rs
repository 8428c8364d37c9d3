//! Uses each panel with pointer and key events, at the narrowest width that it must suit.

use super::{order_form, play, program, start};
use crate::lab::{Lab, Program};
use crate::view::{Stage, StageOptions, theme};
use crate::xray::{Request, XRay};
use egui::{Event, Key, Rect, Role, Shape};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

const WIDTH: f32 = 340.0;

struct Bench {
    lab: Lab,
    xray: XRay,
    stage: Stage,
    request: Option<Request>,
    has_fonts: bool,
}

struct Window(Harness<'static, Bench>);

impl Window {
    fn open(program: &Program, target: &str) -> Self {
        let mut bench = Bench {
            lab: start(program),
            xray: XRay::default(),
            stage: Stage::default(),
            request: None,
            has_fonts: false,
        };
        bench.xray.point_at(target);
        let draw = |ui: &mut egui::Ui, bench: &mut Bench| {
            if !std::mem::replace(&mut bench.has_fonts, true) {
                return theme::install(ui.ctx());
            }
            let mut pane = |left, width| {
                let rect = Rect::from_x_y_ranges(left..=left + width, 0.0..=700.0);
                ui.new_child(egui::UiBuilder::new().id_salt(left as u32).max_rect(rect))
            };
            bench.xray.wired_stage(
                &mut pane(WIDTH + 20.0, 760.0),
                &mut bench.stage,
                &mut bench.lab,
                StageOptions::default(),
            );
            bench.request = bench.xray.ui(&mut pane(0.0, WIDTH), &mut bench.lab).or(bench.request.take());
        };
        let mut window =
            Self(Harness::builder().with_size([1120.0, 700.0]).with_step_dt(0.1).build_ui_state(draw, bench));
        window.0.run_steps(4);
        window
    }

    fn play(&mut self, steps: &str) {
        play(&mut self.0.state_mut().lab, steps);
        self.0.run_steps(3);
    }

    fn painted(&self) -> Vec<(String, Rect)> {
        let texts = self.0.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
            Shape::Text(text) => Some((text.galley.text().to_owned(), text.visual_bounding_rect())),
            _ => None,
        });
        texts.collect()
    }

    /// The text is painted, and nothing in the panel runs over its edge.
    #[track_caller]
    fn shows(&self, wanted: &str) {
        let painted = self.painted();
        assert!(painted.iter().any(|(text, _)| text.contains(wanted)), "{wanted:?} is not among {painted:#?}");
        assert_eq!(
            painted.iter().find(|(_, rect)| rect.left() < -0.5 || (rect.left() < WIDTH && rect.right() > WIDTH)),
            None
        );
    }

    #[track_caller]
    fn click(&mut self, label: &str) {
        let named = self.0.query_all_by_label(label).filter(|node| node.rect().left() < WIDTH);
        let control = named.min_by_key(|node| node.accesskit_node().role() == Role::Label);
        control.unwrap_or_else(|| panic!("no {label:?} among {:#?}", self.painted())).click();
        self.0.run_steps(6);
    }

    fn enter(&mut self, text: &str) {
        self.0.event(Event::Text(text.into()));
        self.press(Key::Enter);
    }

    fn press(&mut self, key: Key) {
        self.0.key_press(key);
        self.0.run_steps(4);
    }

    fn lit(&self) -> &str {
        let Bench { lab, xray, .. } = self.0.state();
        lab.world().sources.text(xray.lit_span(lab).unwrap())
    }
}

#[test]
fn why_links_its_rungs_and_picks_other_subjects() {
    let mut window = Window::open(&order_form(), "send.Background");
    window.play(r#"Click("urgent")"#);
    window.shows("SteelBlue, because a local value outranks the trigger.");
    assert!(window.lit().contains("SteelBlue"));
    window.click("line 7");
    let Bench { lab, request: Some(Request::Reveal(span)), .. } = window.0.state() else {
        panic!("no line was asked for")
    };
    assert!(lab.world().sources.text(*span).contains("Crimson"));

    window.click("Choose an element");
    window.click("TextBlock greeting");
    window.shows("passes it through Shout");
    window.click("DataContext");
    window.shows("Order, because it is set on the element itself.");
    window.click("Choose a property");
    window.enter("Grid.Row");
    window.shows("0, the default");

    window.0.state_mut().lab = start(&order_form());
    window.0.run_steps(3);
    window.shows("Grid.Row");
}

#[test]
fn why_names_a_rung_in_full() {
    let markup = r#"<Label x:Name="host"><Label.Template>
        <ControlTemplate><Border x:Name="part" Tag="3"/></ControlTemplate></Label.Template></Label>"#;
    let window = Window::open(&program(markup, "", ""), r#"((Border)host.Template.FindName("part", host)).Tag"#);
    let is_cut_short = window.0.output().shapes.iter().find_map(|clipped| match &clipped.shape {
        Shape::Text(text) if text.galley.text() == "Parent's template" => Some(text.galley.elided),
        _ => None,
    });
    assert_eq!(is_cut_short, Some(false));
}

#[test]
fn bindings_lists_each_with_its_state() {
    let mut window = Window::open(&order_form(), "send.Background");
    window.play(r#"Type("count", "4")"#);
    window.click("Bindings");
    window.shows("TwoWay, LostFocus");
    window.click("Only the 1 not active");
    assert!(window.0.query_all_by_label("greeting.Text").next().is_none());
    window.click("count.Text");
    assert!(window.lit().contains("Binding Count"));
    window.click("Why this value?");
    window.shows("an edit that has not reached Order.Count");
}

#[test]
fn data_is_edited_with_and_without_notification() {
    let mut window = Window::open(&order_form(), "send.Background");
    window.click("Data");
    window.click("Edit Count");
    window.enter("7");
    window.play(r#"Expect("count.Text", "7")"#);
    window.click("Edit Count");
    window.enter("seven");
    window.shows("cannot be read as int");
    window.click("Notify");
    window.click("Edit IsUrgent");
    window.click("true");
    window.shows("Stale: urgent.IsChecked still has false");
}

#[test]
fn trace_steps_through_causes_and_rewinds() {
    let mut window = Window::open(&order_form(), "send.Background");
    window.play(r#"Type("count", "4"), Click("urgent"), Click("urgent")"#);
    window.click("Trace");
    window.click("Next ›");
    window.shows("Step 1 of");
    assert!(window.lit().contains("Binding IsUrgent"));
    window.click("Rewind");
    assert_eq!(window.0.state().request, Some(Request::Rewind(2)));
}

#[test]
fn problems_offers_the_fix_and_keeps_limits_apart() {
    let mut window =
        Window::open(&program(r#"<Label Content="{Binding Cuont}"/>"#, "DataContext = new Order();", ""), "this.Title");
    window.0.state_mut().lab.act(None, |w| Err(w.unsupported("Storyboard"))).unwrap_err();
    window.click("Problems");
    ["Error 40", "MainWindow.xaml:2", "Not your mistake", "Bindlab does not implement Storyboard."]
        .into_iter()
        .for_each(|text| window.shows(text));
    window.click("Change to Count");
    assert!(matches!(&window.0.state().request, Some(Request::Replace(_, text)) if text == "Count"));
}

#[test]
fn the_console_answers_and_recalls() {
    let mut window = Window::open(&order_form(), "send.Background");
    window.click("Console");
    window.click("C# to run");
    window.enter("((Order)DataContext).Count *= 7");
    window.shows("21");
    window.press(Key::ArrowUp);
    window.press(Key::Enter);
    window.shows("147");
}

#[test]
fn wires_are_labelled_in_words() {
    let mut window = Window::open(&order_form(), "send.Background");
    window.play(r#"Type("count", "4")"#);
    ["edit waiting", "two-way", "trigger, outranked", "IsUrgent"].into_iter().for_each(|text| window.shows(text));
}

#[test]
fn a_program_that_a_limit_kept_from_starting_is_not_said_to_run() {
    let mut window = Window::open(&program("<Border />", "", ""), "this.Title");
    window.0.state_mut().lab = Lab::start(&program(&("<Border>".repeat(300) + &"</Border>".repeat(300)), "", ""));
    window.click("Problems");
    ["The program did not start.", "nested over 200 deep"].into_iter().for_each(|text| window.shows(text));
    assert!(!window.painted().iter().any(|(text, _)| text.contains("runs the rest")));
}

#[test]
fn a_window_that_was_stopped_before_its_layout_is_not_drawn() {
    let mut window = Window::open(&program("<Border />", "", ""), "this.Title");
    let is_drawn = |window: &Window| {
        let Bench { lab, stage, .. } = window.0.state();
        stage.rect_of(lab, lab.roots()[0]).is_some()
    };
    assert!(is_drawn(&window));
    let endless = r#"<Button><Button.Resources><Style TargetType="Button"><Setter Property="Template"><Setter.Value>
        <ControlTemplate><Button /></ControlTemplate></Setter.Value></Setter></Style></Button.Resources></Button>"#;
    window.0.state_mut().lab = Lab::start(&program(endless, "", ""));
    window.0.run_steps(3);
    assert!(!is_drawn(&window));
}
