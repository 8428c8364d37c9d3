//! Uses the gallery programs with real pointer and key events.

use super::{Stage, StageOptions, theme};
use crate::lab::{Lab, Program};
use crate::runtime::ObjectId;
use egui::{Color32, Event, Key, Modifiers, PointerButton, Pos2, Rect, Role, Shape, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

struct Shown {
    lab: Lab,
    stage: Stage,
    options: StageOptions,
    picked: Option<ObjectId>,
    has_fonts: bool,
}

struct Gallery(Harness<'static, Shown>);

impl Gallery {
    fn open(name: &str) -> Self {
        let folder = format!("{}/tests/cases/own/gallery-{name}", env!("CARGO_MANIFEST_DIR"));
        let lab = Lab::start(&Program::read(folder.as_ref()).unwrap());
        assert_eq!(lab.failure().map(|failure| &failure.message), None);
        let shown =
            Shown { lab, stage: Stage::default(), options: StageOptions::default(), picked: None, has_fonts: false };
        let draw = |ui: &mut egui::Ui, shown: &mut Shown| {
            if std::mem::replace(&mut shown.has_fonts, true) {
                shown.picked = shown.stage.ui(ui, &mut shown.lab, shown.options).picked.or(shown.picked);
            } else {
                theme::install(ui.ctx());
            }
        };
        let mut gallery =
            Self(Harness::builder().with_size([960.0, 560.0]).with_step_dt(0.1).build_ui_state(draw, shown));
        gallery.0.run_steps(3);
        gallery
    }

    #[track_caller]
    fn expect(&mut self, expression: &str, wanted: &str) {
        let lab = &mut self.0.state_mut().lab;
        let value = lab.evaluate(expression).unwrap();
        assert_eq!(&*lab.world_mut().to_text(&value).unwrap(), wanted, "{expression}");
    }

    fn rect(&mut self, element: &str) -> Rect {
        let Shown { lab, stage, .. } = self.0.state_mut();
        let element = lab.evaluate(element).unwrap().object().unwrap();
        stage.rect_of(lab, element).unwrap()
    }

    fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.0.input_mut().events.extend(events);
        self.0.run_steps(4);
    }

    fn press_and_release(&mut self, from: Pos2, to: Pos2, button: PointerButton, modifiers: Modifiers) {
        for (pos, pressed) in [(from, true), (to, false)] {
            self.send([Event::PointerMoved(pos)]);
            self.send([Event::PointerButton { pos, button, pressed, modifiers }]);
        }
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.press_and_release(from, to, PointerButton::Primary, Modifiers::NONE);
    }

    fn click(&mut self, label: &str) {
        self.click_with(label, PointerButton::Primary, Modifiers::NONE);
    }

    fn click_with(&mut self, label: &str, button: PointerButton, modifiers: Modifiers) {
        let at = self.0.get_by_label(label).rect().center();
        self.press_and_release(at, at, button, modifiers);
    }

    fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.0.output().shapes.iter().map(|clipped| &clipped.shape)
    }
}

fn key(key: Key, modifiers: Modifiers) -> Event {
    Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers }
}

fn plain(pressed: Key) -> Event {
    key(pressed, Modifiers::NONE)
}

fn text(typed: &str) -> Event {
    Event::Text(typed.into())
}

#[test]
fn typing_that_outruns_the_frames_reaches_the_right_boxes() {
    let mut forms = Gallery::open("forms");
    forms.click("name");
    let all = || key(Key::A, Modifiers::COMMAND);
    forms.send([all(), text("Grace"), plain(Key::Tab), all(), text("41"), plain(Key::Tab)]);
    forms.0.run_steps(4);
    forms.expect("person.Name + person.Age", "Grace41");
    forms.0.get_by_label("Hello, Grace");
    forms.send([key(Key::Tab, Modifiers::SHIFT)]);
    forms.expect("age.IsKeyboardFocused", "True");
}

#[test]
fn a_bad_value_is_outlined_in_red() {
    let mut forms = Gallery::open("forms");
    let is_outlined = |forms: &Gallery| {
        forms.shapes().any(|shape| matches!(shape, Shape::Rect(rect) if rect.stroke.color == Color32::RED))
    };
    forms.click("age");
    forms.send([text("x")]);
    assert!(!is_outlined(&forms));
    forms.click("Urgent");
    assert!(is_outlined(&forms));
}

#[test]
fn other_kinds_of_text_box_take_text_unless_they_are_read_only() {
    let mut forms = Gallery::open("forms");
    for name in ["secret", "fancy", "locked"] {
        forms.click(name);
        forms.send([plain(Key::End), text("!")]);
    }
    forms.expect("secret.Password + fancy.Text + locked.Text", "!Templated!Read only");
}

#[test]
fn buttons_take_the_mouse_and_the_keyboard() {
    let mut forms = Gallery::open("forms");
    forms.click("By courier");
    forms.click("Urgent");
    forms.expect("$\"{post.IsChecked} {urgent.IsChecked}\"", "False True");
    forms.send([plain(Key::Space), plain(Key::Enter)]);
    forms.expect("$\"{urgent.IsChecked} {saves}\"", "False 1");
    let save = forms.rect("save").center();
    forms.drag(save, save + vec2(0.0, 200.0));
    forms.expect("saves", "1");
    forms.0.get_by_role_and_label(Role::Button, "Save").click_accesskit();
    forms.0.run_steps(2);
    forms.expect("saves", "2");
}

#[test]
fn a_slider_is_dragged_and_a_viewer_is_scrolled() {
    let mut forms = Gallery::open("forms");
    let slider = forms.rect("amount");
    forms.drag(slider.center(), slider.right_center() + vec2(40.0, 0.0));
    forms.send([plain(Key::ArrowLeft)]);
    forms.expect("amount.Value", "90");
    let bar = forms.rect("viewer").right_top() + vec2(-5.0, 10.0);
    forms.drag(bar, bar + vec2(0.0, 300.0));
    forms.expect("viewer.VerticalOffset == viewer.ScrollableHeight", "True");
}

#[test]
fn a_tooltip_waits_and_a_popup_closes_at_a_press_elsewhere() {
    let mut forms = Gallery::open("forms");
    let name = forms.rect("name").center();
    forms.send([Event::PointerMoved(name)]);
    assert!(forms.0.query_by_label("Who is ordering").is_none());
    forms.0.run_steps(5);
    forms.0.get_by_label("Who is ordering");
    forms.click("More");
    forms.click("Wrap as a gift");
    forms.expect("gift.IsChecked", "True");
    forms.click("Name");
    assert!(forms.0.query_by_label("Wrap as a gift").is_none());
}

#[test]
fn a_popup_covers_the_ring_of_what_is_under_it() {
    let mut forms = Gallery::open("forms");
    forms.click("More");
    for (element, is_covered) in [("name", true), ("gift", false)] {
        let shown = forms.0.state_mut();
        shown.options.highlight = shown.lab.evaluate(element).unwrap().object();
        forms.send([]);
        let ink = [theme::Palette::LIGHT.highlight, theme::Palette::DARK.highlight];
        let ring =
            forms.shapes().position(|shape| matches!(shape, Shape::Rect(rect) if ink.contains(&rect.stroke.color)));
        let words = forms
            .shapes()
            .position(|shape| matches!(shape, Shape::Text(text) if text.galley.text() == "Wrap as a gift"));
        assert_eq!(ring.unwrap() < words.unwrap(), is_covered, "{element}");
    }
}

#[test]
fn a_stretched_or_widened_text_block_ends_with_its_words() {
    let mut forms = Gallery::open("forms");
    for setting in ["Margin = new Thickness(40)", "Width = 200"] {
        let lab = &mut forms.0.state_mut().lab;
        let block = lab.evaluate(&format!(r#"Content = new TextBlock {{ Text = "Hi", {setting} }}"#)).unwrap();
        lab.advance(std::time::Duration::ZERO);
        forms.send([]);
        let (Shown { lab, stage, .. }, block) = (forms.0.state(), block.object().unwrap());
        let (whole, words) = (stage.rect_of(lab, block).unwrap(), stage.extent_of(lab, block).unwrap());
        assert_eq!(whole.min, words.min);
        assert!(words.height() < 25.0, "{words}");
        assert!(whole.width() > 100.0 && (5.0..25.0).contains(&words.width()), "{whole} {words}");
    }
}

#[test]
fn inspecting_picks_the_control_and_leaves_it_alone() {
    let mut forms = Gallery::open("forms");
    forms.0.state_mut().options.inspecting = true;
    forms.click("Urgent");
    forms.expect("urgent.IsChecked", "False");
    let shown = forms.0.state_mut();
    assert_eq!(shown.picked, shown.lab.evaluate("urgent").unwrap().object());
}

#[test]
fn a_turned_button_is_hit_and_a_changed_brush_shows() {
    let mut drawing = Gallery::open("drawing");
    let orchid = Color32::from_rgb(0xDA, 0x70, 0xD6);
    let shows =
        |drawing: &Gallery| drawing.shapes().any(|shape| matches!(shape, Shape::Path(path) if path.fill == orchid));
    assert!(!shows(&drawing));
    drawing.click("Tilted");
    assert!(shows(&drawing));
}

#[test]
fn a_splitter_stops_at_a_columns_minimum() {
    let mut drawing = Gallery::open("drawing");
    let splitter = drawing.rect("splitter").center();
    drawing.drag(splitter, splitter - vec2(250.0, 0.0));
    drawing.expect("left.ActualWidth", "100");
}

#[test]
fn a_list_takes_ctrl_and_shift_clicks_and_select_all() {
    let mut lists = Gallery::open("lists");
    lists.click("Row 2");
    lists.click_with("Row 4", PointerButton::Primary, Modifiers::SHIFT);
    lists.click_with("Row 3", PointerButton::Primary, Modifiers::COMMAND);
    lists.expect("string.Join(\", \", list.SelectedItems.Cast<string>())", "Row 2, Row 4");
    lists.send([key(Key::A, Modifiers::COMMAND)]);
    lists.0.get_by_label("1000 selected");
    lists.send([plain(Key::End)]);
    lists.0.get_by_label("Row 1000");
}

#[test]
fn menus_open_and_their_items_are_chosen() {
    let mut lists = Gallery::open("lists");
    for label in ["File", "Recent", "Autumn.txt"] {
        lists.click(label);
    }
    lists.0.get_by_label("Chose Autumn.txt");
    lists.click_with("Row 2", PointerButton::Secondary, Modifiers::NONE);
    lists.click("Delete");
    lists.0.get_by_label("Chose Delete");
}

#[test]
fn combo_boxes_drop_down_and_complete_what_is_typed() {
    let mut lists = Gallery::open("lists");
    lists.click("Medium");
    lists.click("Large");
    lists.send([plain(Key::Tab), plain(Key::Q), text("q"), plain(Key::U), text("u")]);
    lists.expect("size.Text + fruit.Text + fruit.SelectedIndex", "LargeQuince2");
}

#[test]
fn a_tree_opens_at_its_arrow_and_a_tab_shows_its_page() {
    let mut lists = Gallery::open("lists");
    let arrow = lists.rect("north").left_center() + vec2(10.0, 0.0);
    lists.drag(arrow, arrow);
    lists.click("Old oak");
    lists.expect("((TreeViewItem)tree.SelectedItem).Header", "Old oak");
    lists.click("ListView");
    lists.click("Apple $0.45");
    lists.expect("view.SelectedIndex", "1");
}

#[test]
fn a_grids_cell_is_edited_and_its_column_sorted() {
    let mut lists = Gallery::open("lists");
    lists.click("Pear");
    lists.send([plain(Key::F2), key(Key::A, Modifiers::COMMAND), text("Plum"), plain(Key::Enter)]);
    lists.expect("Fruits[0].Name", "Plum");
    lists.click("Name");
    lists.expect("((Fruit)grid.Items[0]).Name", "Apple");
}

#[test]
fn a_window_is_resized_by_its_corner_and_maximized() {
    let mut forms = Gallery::open("forms");
    let window = forms.rect("this");
    let (corner, zoom) = (window.max - vec2(4.0, 4.0), window.width() / 720.0);
    forms.drag(corner, corner + vec2(-30.0, 10.0) * zoom);
    forms.expect("$\"{Width} {ActualHeight}\"", "660 310");
    forms.0.get_by_label("Maximize window").click();
    forms.send([]);
    forms.expect("$\"{WindowState} {ActualWidth}\"", "Maximized 1100");
    forms.0.get_by_label("Restore window").click();
    forms.send([]);
    forms.expect("ActualWidth", "660");
    forms.expect("ResizeMode = ResizeMode.NoResize", "NoResize");
    forms.send([]);
    assert!(forms.0.query_by_label("Maximize window").is_none());
}

/// The harness always listens as a screen reader, for which every text box keeps its editor.
#[test]
fn a_resting_text_box_takes_a_click_that_comes_with_no_hover_before_it() {
    let markup = r#"<Window xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" Width="300" Height="80">
        <TextBox Name="city" Text="orto" Height="24" /></Window>"#;
    let file = crate::trace::SourceFile { name: "MainWindow.xaml".into(), text: markup.into() };
    let mut lab = Lab::start(&Program { files: vec![file], ..Program::default() });
    let (city, mut stage) = (lab.evaluate("city").unwrap().object().unwrap(), Stage::default());
    let ctx = egui::Context::default();
    theme::install(&ctx);
    let mut frame = |events| {
        let input = egui::RawInput {
            events,
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(500.0, 300.0))),
            ..Default::default()
        };
        let mut output = ctx.run_ui(input, |ui| _ = stage.ui(ui, &mut lab, StageOptions::default()));
        output.textures_delta.clear();
        let text = output.shapes.iter().find_map(|clipped| match &clipped.shape {
            Shape::Text(text) if text.galley.text().ends_with("orto") => {
                Some((text.pos, text.galley.text().to_owned()))
            }
            _ => None,
        });
        (stage.rect_of(&lab, city).unwrap(), text)
    };
    frame(vec![]);
    let (rect, resting) = frame(vec![]);
    let (start, _) = resting.unwrap();
    let pos = Pos2::new(start.x + 1.0, rect.center().y);
    let button =
        |pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE };
    for events in
        [vec![Event::PointerMoved(pos), button(true)], vec![button(false)], vec![], vec![Event::Text("P".into())]]
    {
        frame(events);
    }
    let (at, text) = frame(vec![]).1.unwrap();
    assert_eq!(text, "Porto");
    assert!(at.distance(start) < 0.6, "the text moved from {start} to {at}");
}
