//! The lines that matter: pieces of the source, which can be typed in.

use crate::app::changes::changed_ranges;
use crate::app::editor::{Extent, wrapped};
use crate::app::highlight::{Language, highlight};
use crate::app::workbench::Workbench;
use crate::lab::FileKind;
use crate::lesson::Files;
use crate::view::theme::{CODE, Palette, font};
use crate::view::widgets::{self, rects_of};
use egui::{Align2, Button, Color32, Frame, Margin, Rect, ScrollArea, Shape, TextBuffer, TextEdit, Ui, pos2, vec2};
use std::ops::Range;

const LINE: f32 = CODE * 1.6;
const GUTTER: i8 = 30;
const MOST_CONTEXT: usize = 4;
/// A change of more rows than this has only its band.
const MOST_UNDERLINED: usize = 2;

/// Whole lines of a file, less the last line break.
#[derive(Debug, PartialEq)]
struct Excerpt {
    file: String,
    bytes: Range<usize>,
    /// What differs from the other version, counted from the excerpt's start. It is empty where that has more.
    changes: Vec<Range<usize>>,
}

#[derive(Default)]
pub(super) struct Excerpts {
    /// Another version of the source. The lines that differ from it are those that matter.
    contrast: Files,
    /// An `element.Property` whose tag matters too.
    target: Option<String>,
    /// The source that the parts were cut from, and how many lines there was room for.
    source: (Files, usize),
    parts: Vec<Excerpt>,
    /// The presenter has asked for the lines that do not fit.
    pub wants_more: bool,
    scroll_to: Option<f32>,
}

impl Excerpts {
    pub fn new(contrast: Files, target: Option<String>) -> Self {
        Self { contrast, target, scroll_to: Some(0.0), ..Self::default() }
    }

    pub fn first_place(&self) -> Option<Extent> {
        self.parts.first().map(|part| (part.file.clone(), part.bytes.clone()))
    }

    /// `light` is the ink and the fill of the changes, if they are to stand out.
    pub fn ui(&mut self, ui: &mut Ui, bench: &mut Workbench, light: Option<(Color32, Color32)>) {
        let room = (ui.available_height() / LINE) as usize;
        let is_typing = ui.memory(|memory| memory.focused().is_some());
        if self.source.0 != *bench.files() || (self.source.1 != room && !is_typing) {
            self.parts = choose(bench.files(), &self.contrast, self.target.as_deref(), room);
            self.source = (bench.files().clone(), room);
        }
        let salt = self.parts.first().map(|part| (part.file.clone(), part.bytes.start));
        let mut area = ScrollArea::vertical().id_salt(salt).auto_shrink(false);
        if let Some(offset) = self.scroll_to.take() {
            area = area.vertical_scroll_offset(offset);
        }
        let edited = area.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let mut edited = None;
            for (index, part) in self.parts.iter().enumerate() {
                let follows = index
                    .checked_sub(1)
                    .and_then(|before| self.parts.get(before))
                    .is_some_and(|before| before.file == part.file);
                caption(ui, if follows { "⋯" } else { &part.file });
                let text = self.source.0.get(&part.file).map_or("", String::as_str);
                edited = edited.or(part.ui(ui, index, text, light).map(|typed| (index, typed)));
            }
            edited
        });
        self.offer_more(ui, edited.inner_rect, edited.content_size.y, edited.state.clamped_offset().y);
        if let Some((index, typed)) = edited.inner {
            self.splice(index, &typed);
            bench.type_over(self.source.0.clone(), ui.input(|input| input.time));
        }
    }

    /// The back of a room cannot see a scroll bar, and a presenter may have no mouse.
    fn offer_more(&mut self, ui: &mut Ui, view: Rect, height: f32, offset: f32) {
        let (last, is_wanted) = (height - view.height(), std::mem::take(&mut self.wants_more));
        if last < LINE / 4.0 {
            return;
        }
        let (label, next) = match offset < last - 1.0 {
            true => ("More lines (M)", (offset + (view.height() - LINE).max(LINE)).min(last)),
            false => ("First lines (M)", 0.0),
        };
        let p = Palette::of(ui);
        let button = Button::new(widgets::text(label, 10.5, 600, p.accent)).fill(p.accent_soft).corner_radius(11);
        let place = Align2::RIGHT_BOTTOM.align_size_within_rect(vec2(104.0, 22.0), view.shrink2(vec2(12.0, 4.0)));
        if ui.place(place, button).clicked() || is_wanted {
            self.scroll_to = Some(next);
            ui.ctx().request_repaint();
        }
    }

    /// Puts a part's new text into its file, and keeps the later parts on their own lines.
    fn splice(&mut self, index: usize, typed: &str) {
        let Some(part) = self.parts.get_mut(index) else { return };
        let (file, was) = (part.file.clone(), part.bytes.clone());
        let Some(text) = self.source.0.get_mut(&file).filter(|text| text.get(was.clone()).is_some()) else { return };
        text.replace_range(was.clone(), typed);
        part.bytes.end = was.start + typed.len();
        part.changes.clear();
        for later in self.parts.iter_mut().skip(index + 1).filter(|later| later.file == file) {
            let moved = |at: usize| (at + typed.len()).saturating_sub(was.len());
            later.bytes = moved(later.bytes.start)..moved(later.bytes.end);
        }
    }
}

fn caption(ui: &mut Ui, words: &str) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), LINE), egui::Sense::hover());
    let p = Palette::of(ui);
    let galley = widgets::fitted(ui, words, font(11.0, 600, false), p.muted, rect.width() - f32::from(GUTTER));
    ui.painter().galley(rect.left_center() + vec2(GUTTER.into(), -galley.size().y / 2.0), galley, p.muted);
}

impl Excerpt {
    /// Gives its new text if it was typed in.
    fn ui(&self, ui: &mut Ui, index: usize, file: &str, light: Option<(Color32, Color32)>) -> Option<String> {
        let (p, language) = (Palette::of(ui), Language::of_file(&self.file));
        let (before, mut text) = (file.get(..self.bytes.start)?, file.get(self.bytes.clone())?.to_owned());
        let first_line = before.matches('\n').count() + 1;
        // An excerpt may start inside a tag or a comment, so it takes its colours from the whole file.
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
            let whole = highlight(&format!("{before}{}", text.as_str()), language, p, CODE);
            let mut job = highlight("", language, p, CODE);
            for section in &whole.sections {
                let bytes = section.byte_range.start.0.max(before.len())..section.byte_range.end.0;
                whole.text.get(bytes).into_iter().for_each(|words| job.append(words, 0.0, section.format.clone()));
            }
            wrapped(ui, job, width)
        };
        let backdrop = ui.painter().add(Shape::Noop);
        let output = TextEdit::multiline(&mut text)
            .id_salt((&self.file, index, first_line))
            .font(egui::TextStyle::Monospace)
            .frame(Frame::new().inner_margin(Margin { left: GUTTER, right: 4, top: 0, bottom: 0 }))
            .desired_width(f32::INFINITY)
            .desired_rows(1)
            .layouter(&mut layouter)
            .show(ui);
        let field = output.response.response.clone().accessible_name(format!("{} from line {first_line}", self.file));
        let (galley, origin) = (&output.galley, output.galley_pos);

        let (mut number, mut starts_line) = (first_line, true);
        for row in &galley.rows {
            if starts_line {
                let at = pos2(origin.x - 9.0, origin.y + row.rect().center().y);
                ui.painter().text(at, Align2::RIGHT_CENTER, number, font(10.5, 400, true), p.muted);
                number += 1;
            }
            starts_line = row.ends_with_newline;
        }
        if let Some((ink, fill)) = light {
            let (mut bands, mut marks) = (Vec::new(), Vec::new());
            for change in &self.changes {
                let is_gap = change.is_empty()
                    && (change.start == 0 || text.get(..change.start).is_none_or(|start| start.ends_with('\n')));
                let rects = rects_of(galley, change.clone());
                let is_short = rects.len() <= MOST_UNDERLINED;
                for rect in rects.into_iter().map(|rect| rect.translate(origin.to_vec2())) {
                    let band = Rect::from_x_y_ranges(field.rect.x_range(), rect.y_range());
                    if is_gap {
                        let y = if change.start > text.len() { band.bottom() } else { band.top() };
                        marks.extend(Shape::dashed_line(
                            &[pos2(origin.x, y), pos2(band.right(), y)],
                            (1.2, ink),
                            5.0,
                            4.0,
                        ));
                    } else {
                        bands.push(Shape::rect_filled(band, 0, fill));
                        let line = Shape::hline(rect.x_range().expand(1.0), rect.bottom() - 1.5, (1.2, ink));
                        marks.extend(is_short.then_some(line));
                    }
                }
            }
            ui.painter().set(backdrop, Shape::Vec([bands, marks].concat()));
        }
        field.changed().then_some(text)
    }
}

/// The lines of a file that a range of its bytes touches.
fn lines_of(text: &str, bytes: &Range<usize>) -> Range<usize> {
    let line = |at: usize| text.bytes().take(at).filter(|byte| *byte == b'\n').count();
    line(bytes.start)..line(bytes.end) + 1
}

/// The start tag of the element that a target names.
fn tag_of(text: &str, target: &str) -> Option<Range<usize>> {
    let name = text.find(&format!("Name=\"{}\"", target.split('.').next()?))?;
    Some(text.get(..name)?.rfind('<')?..name + text.get(name..)?.find('>')?)
}

/// The changed lines and the target's tag, with as much round them as there is room for.
fn choose(files: &Files, contrast: &Files, target: Option<&str>, room: usize) -> Vec<Excerpt> {
    struct Wanted<'a> {
        file: &'a str,
        text: &'a str,
        changes: Vec<Range<usize>>,
        tag: Option<Range<usize>>,
    }
    let mut wanted = Vec::new();
    for (file, text) in files {
        let other = contrast.get(file).map_or("", String::as_str);
        let is_import = |line: &str| ["using ", "xmlns:"].iter().any(|start| line.trim_start().starts_with(start));
        let is_heading = |line: &str| is_import(line) || line.starts_with("namespace ") || line.trim().is_empty();
        let only_imports = |bytes: &Range<usize>| {
            let lines = lines_of(text, bytes);

            let mut own = text.lines().skip(lines.start).take(lines.len());
            let before = lines.start.checked_sub(1).and_then(|before| text.lines().nth(before));
            if bytes.is_empty() { before.is_none_or(is_import) } else { own.all(is_heading) }
        };
        let mut changes = changed_ranges(other, text);
        changes.retain(|bytes| !only_imports(bytes));
        let body: usize = text.split_inclusive('\n').take_while(|line| is_heading(line)).map(str::len).sum();
        changes.iter_mut().for_each(|bytes| bytes.start = bytes.start.max(body).min(bytes.end));
        wanted.push(Wanted { file, text, changes, tag: target.and_then(|target| tag_of(text, target)) });
    }
    wanted.sort_by_key(|wanted| (wanted.changes.is_empty(), wanted.tag.is_none(), FileKind::of(wanted.file)));
    let cut = |context: usize, with_tag: bool| -> Vec<Excerpt> {
        let of_file = |wanted: &Wanted| {
            let places = wanted.changes.iter().chain(wanted.tag.iter().filter(|_| with_tag));
            let lines = places.map(|bytes| lines_of(wanted.text, bytes));
            let lines = lines.map(|lines| lines.start.saturating_sub(context)..lines.end + context).collect();
            excerpts_of(wanted.file, wanted.text, lines, &wanted.changes)
        };
        wanted.iter().flat_map(of_file).collect()
    };
    let fits = |parts: &Vec<Excerpt>| {
        let height = |part: &Excerpt| files.get(&part.file).map_or(0, |text| lines_of(text, &part.bytes).len() + 1);
        !parts.is_empty() && parts.iter().map(height).sum::<usize>() <= room
    };
    let tries = (1..=MOST_CONTEXT).rev().map(|context| (context, true)).chain([(2, false), (1, false), (0, true)]);
    let fitting = tries.map(|(context, with_tag)| cut(context, with_tag)).find(fits);
    let any = || [cut(0, false), cut(0, true)].into_iter().find(|parts| !parts.is_empty());
    fitting.or_else(any).unwrap_or_else(|| {
        let main = wanted
            .iter()
            .min_by_key(|wanted| (!wanted.file.eq_ignore_ascii_case("MainWindow.xaml"), FileKind::of(wanted.file)));
        let whole = |main: &Wanted| {
            let body = main.text.find('>').map_or(0, |end| lines_of(main.text, &(end..end)).end);
            excerpts_of(main.file, main.text, Vec::from_iter(Some(body..usize::MAX)), &[])
        };
        main.map(whole).unwrap_or_default()
    })
}

/// Joins ranges of lines that touch or nearly do, and leaves out the blank lines at their ends.
fn excerpts_of(file: &str, text: &str, mut ranges: Vec<Range<usize>>, changes: &[Range<usize>]) -> Vec<Excerpt> {
    ranges.sort_by_key(|lines| lines.start);
    ranges.dedup_by(|next, last| {
        let is_near = next.start <= last.end.saturating_add(1);
        last.end = if is_near { last.end.max(next.end) } else { last.end };
        is_near
    });
    let mut start = 0;
    let spans = text.split_inclusive('\n').map(|line| {
        start += line.len();
        (start - line.len()..start - usize::from(line.ends_with('\n')), line.trim().is_empty())
    });
    let lines: Vec<_> = spans.collect();
    let excerpt = |range: Range<usize>| {
        let mut written = lines.iter().take(range.end).skip(range.start).filter(|(_, is_blank)| !is_blank);
        let first = &written.next()?.0;
        let bytes = first.start..written.next_back().map_or(first.end, |(last, _)| last.end);
        let inside = changes.iter().filter(|change| change.start >= bytes.start && change.start <= bytes.end + 1);
        let changes = inside.map(|change| change.start - bytes.start..change.end - bytes.start).collect();
        Some(Excerpt { file: file.into(), bytes, changes })
    };
    ranges.into_iter().filter_map(excerpt).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(text: &str) -> Files {
        Files::from([("A.xaml".into(), text.into())])
    }

    const TEXT: &str = "<A>\n1\n2\n<B Name=\"b\"\n  C=\"é\" />\n3\n4\n5\n6\n7\nnew\n8\n</A>\n";

    fn shown(room: usize) -> Vec<&'static str> {
        let parts = choose(&file(TEXT), &file(&TEXT.replace("new", "old")), Some("b.C"), room);
        parts.into_iter().map(|part| &TEXT[part.bytes]).collect()
    }

    #[test]
    fn the_change_and_the_target_get_what_room_there_is() {
        assert_eq!(shown(9), ["2\n<B Name=\"b\"\n  C=\"é\" />\n3", "7\nnew\n8"]);
        assert_eq!(shown(4), ["7\nnew\n8"]);
        assert_eq!(shown(0), ["new"]);
    }

    #[test]
    fn a_new_file_is_shown_without_its_heading() {
        let text = "using System;\n\nnamespace Demo;\n\nclass A { }\n";
        let parts = choose(&Files::from([("A.cs".into(), text.into())]), &Files::new(), None, 0);
        assert_eq!(&text[parts[0].bytes.clone()], "class A { }");
    }

    #[test]
    fn typing_in_one_part_keeps_the_next_on_its_lines() {
        let mut excerpts = Excerpts::new(file(&TEXT.replace("new", "old")), None);
        excerpts.parts = choose(&file(TEXT), &excerpts.contrast, Some("b.C"), 9);
        excerpts.source.0 = file(TEXT);
        excerpts.splice(0, "x");
        excerpts.splice(1, "y");
        assert_eq!(excerpts.source.0, file("<A>\n1\nx\n4\n5\n6\ny\n</A>\n"));
    }
}
