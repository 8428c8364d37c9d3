//! Uses the window as a person does: with pointer and key events, reading what is painted.

mod access;
mod editing;
mod folder;
mod headlines;
mod presenting;
mod projects;
mod reading;
mod saving;
mod sizes;
mod workshops;

use super::store::Store;
use super::{App, Start};
use crate::lab::{Lab, Step};
use crate::lesson::tests::Example;
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Shape};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use std::path::Path;

struct Window {
    harness: Harness<'static, App>,
    home: std::rc::Rc<tempfile::TempDir>,
}

impl Window {
    const FRAME: f32 = 0.05;

    fn open(path: Option<&Path>, page: Option<&str>) -> Self {
        Self::in_home(tempfile::tempdir().unwrap().into(), path, page)
    }

    fn in_home(home: std::rc::Rc<tempfile::TempDir>, path: Option<&Path>, page: Option<&str>) -> Self {
        let (start, store) = (Start::new(path, page).unwrap(), Store::open(Some(home.path().into())));
        let builder = Harness::builder().with_size([1440.0, 900.0]).with_step_dt(Self::FRAME).with_max_steps(200);
        let harness = builder.build_eframe(|creation| {
            crate::view::theme::install(&creation.egui_ctx);
            App::new(&creation.egui_ctx, start, store)
        });
        let mut window = Self { harness, home };
        window.wait(0.2);
        window
    }

    fn on(example: &Example) -> Self {
        Self::open(Some(&example.folder), None)
    }

    fn wait(&mut self, seconds: f32) {
        self.harness.run_steps((seconds / Self::FRAME).ceil() as usize);
    }

    /// Every text that the last frame painted, but for the source in the editor.
    fn painted(&self) -> Vec<String> {
        fn collect(shape: &Shape, texts: &mut Vec<String>) {
            match shape {
                Shape::Text(text) => texts.push(text.galley.text().into()),
                Shape::Vec(shapes) => shapes.iter().for_each(|shape| collect(shape, texts)),
                _ => {}
            }
        }
        let mut texts = Vec::new();
        self.harness.output().shapes.iter().for_each(|clipped| collect(&clipped.shape, &mut texts));
        let sources = self.harness.state().bench.iter().flat_map(|bench| bench.files().values());
        sources.for_each(|source| texts.retain(|text| text != source));
        texts
    }

    #[track_caller]
    fn shows(&self, wanted: &str) {
        let painted = self.painted();
        assert!(painted.iter().any(|text| text.contains(wanted)), "{wanted:?} is not among {painted:#?}");
    }

    fn has(&self, label: &str) -> bool {
        self.harness.query_all_by_label(label).next().is_some()
    }

    /// Scrolls to the control of this name, and clicks it.
    #[track_caller]
    fn click(&mut self, label: &str) {
        let find = |window: &Self| {
            let named: Vec<_> = window.harness.query_all_by_label(label).collect();
            let control = named.iter().min_by_key(|node| node.accesskit_node().role() == Role::Label);
            let control = control.unwrap_or_else(|| panic!("no {label:?} among {:#?}", window.painted()));
            control.scroll_to_me();
            control.rect().center()
        };
        find(self);
        self.wait(0.6);
        self.click_at(find(self), PointerButton::Primary, Modifiers::NONE, 1);
    }

    fn click_at(&mut self, pos: Pos2, button: PointerButton, modifiers: Modifiers, times: usize) {
        self.harness.hover_at(pos);
        for pressed in [true, false].repeat(times) {
            self.harness.event_modifiers(Event::PointerButton { pos, button, pressed, modifiers }, modifiers);
        }
        // Long enough that the next click is no double click.
        self.wait(0.6);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.wait(0.1);
    }

    fn type_text(&mut self, text: &str) {
        self.harness.event(Event::Text(text.into()));
        self.wait(0.1);
    }

    fn lab(&mut self) -> &mut Lab {
        self.harness.state_mut().bench.as_mut().unwrap().running.current_mut()
    }

    fn source(&self, file: &str) -> &str {
        &self.harness.state().bench.as_ref().unwrap().files()[file]
    }

    /// Replaces a file's text through the editor.
    fn retype(&mut self, file: &str, text: &str) {
        self.click(file);
        self.harness.get_by_label(&format!("Source of {file}")).focus();
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Paste(text.into()));
        self.wait(0.6);
    }

    /// Where an element of the running program is drawn.
    fn place_of(&mut self, element: &str) -> Pos2 {
        let object = self.lab().evaluate(element).unwrap().object().unwrap();
        let bench = self.harness.state().bench.as_ref().unwrap();
        bench
            .stage
            .rect_of(bench.running.current(), object)
            .unwrap_or_else(|| panic!("{element} is not drawn"))
            .center()
    }

    fn click_element(&mut self, element: &str, button: PointerButton, modifiers: Modifiers, times: usize) {
        let pos = self.place_of(element);
        self.click_at(pos, button, modifiers, times);
    }

    /// Does with the pointer and the keys what a step describes.
    fn perform(&mut self, step: &Step) {
        const CTRL: Modifiers = Modifiers::CTRL.plus(Modifiers::COMMAND);
        let left = PointerButton::Primary;
        match step {
            Step::Click(element) => self.click_element(element, left, Modifiers::NONE, 1),
            Step::CtrlClick(element) => self.click_element(element, left, CTRL, 1),
            Step::ShiftClick(element) => self.click_element(element, left, Modifiers::SHIFT, 1),
            Step::DoubleClick(element) => self.click_element(element, left, Modifiers::NONE, 2),
            Step::RightClick(element) => self.click_element(element, PointerButton::Secondary, Modifiers::NONE, 1),
            Step::Hover(element) => {
                let pos = self.place_of(element);
                self.harness.hover_at(pos);
                self.wait(1.5);
            }
            Step::Type(element, text) => {
                self.click_element(element, left, Modifiers::NONE, 1);
                self.press(CTRL, Key::A);
                if text.is_empty() { self.press(Modifiers::NONE, Key::Backspace) } else { self.type_text(text) }
            }
            Step::Press(keys) => {
                let held = [("Ctrl+", CTRL), ("Shift+", Modifiers::SHIFT), ("Alt+", Modifiers::ALT)];
                let held = held
                    .into_iter()
                    .filter(|(name, _)| keys.contains(name))
                    .fold(Modifiers::NONE, |all, (_, one)| all | one);
                self.press(held, Key::from_name(keys.rsplit('+').next().unwrap()).unwrap());
            }
            Step::Wait(milliseconds) => self.wait(*milliseconds as f32 / 1000.0),
            Step::LoadFails(_) => self.shows("Stopped"),
            // No gesture stands for the rest.
            other => {
                assert_eq!(self.lab().step(other).err().map(|failure| failure.message), None, "{other}");
                self.wait(0.1);
                if let Step::Shows(text) = other {
                    self.shows(text);
                }
            }
        }
    }
}
