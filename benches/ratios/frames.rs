//! What a frame costs: egui's pass and its tessellation, with no graphics card.

use crate::report::{self, best_of, time};
use crate::{Outcome, programs};
use bindlab::measure::{Running, install_theme};
use egui::{Context, Pos2, RawInput, Rect, Ui, vec2};

const FORM_ROWS: usize = 100;

struct Screen {
    ctx: Context,
    rect: Rect,
}

impl Screen {
    fn new(height: f32) -> Self {
        let ctx = Context::default();
        install_theme(&ctx);
        Self { ctx, rect: Rect::from_min_size(Pos2::ZERO, vec2(540.0, height)) }
    }

    fn frame(&self, draw: impl FnMut(&mut Ui)) -> Outcome<impl Sized> {
        let mut output = self.ctx.run_ui(RawInput { screen_rect: Some(self.rect), ..RawInput::default() }, draw);
        output.textures_delta.clear();
        Ok(self.ctx.tessellate(output.shapes, output.pixels_per_point))
    }
}

pub fn form() -> Outcome {
    let row = |index| {
        format!(
            r#"<DockPanel DataContext="{{Binding Rows[{index}]}}" Height="24">
                <TextBlock Text="{{Binding Label}}" Width="90" /><TextBox Text="{{Binding Name}}" /></DockPanel>"#
        )
    };
    let content = format!("<StackPanel>{}</StackPanel>", (0..FORM_ROWS).map(row).collect::<String>());
    let mut form = Running::start(&programs::window(2_500, &content, FORM_ROWS))?;
    let mut fields: Vec<_> = (0..FORM_ROWS).map(|index| (format!("Field {index}"), format!("Value {index}"))).collect();
    let mut by_hand = |ui: &mut Ui| {
        for (label, value) in &mut fields {
            ui.horizontal(|ui| {
                ui.label(&*label);
                ui.text_edit_singleline(value);
            });
        }
    };
    // Both are tall enough for every row to be drawn.
    let screens = [2_600.0, 4_000.0].map(Screen::new);
    let times = best_of(3_000, |side| match side {
        0 => time(|| screens[0].frame(|ui| form.draw(ui))),
        _ => time(|| screens[1].frame(&mut by_hand)),
    })?;
    report::ratio("a frame of 100 bound rows : the same by hand", times, 1.5);
    Ok(())
}

pub fn list() -> Outcome {
    let mut lists = [Running::start(&programs::list(100_000))?, Running::start(&programs::list(100))?];
    let screens = [660.0; 2].map(Screen::new);
    let times = best_of(3_000, |side| time(|| screens[side].frame(|ui| lists[side].draw(ui))))?;
    report::ratio("a frame of a list of 100,000 rows : of 100", times, 1.3);
    Ok(())
}
