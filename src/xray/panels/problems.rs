//! The Problems panel.

use super::Wishes;
use super::kit::{self, TEXT};
use crate::lab::Lab;
use crate::lesson::Catalog;
use crate::runtime::World;
use crate::trace::Severity;
use crate::view::theme::{Palette, SMALL};
use crate::view::widgets::{self, text};
use crate::xray::Request;
use crate::xray::diagnose::Finding;
use egui::{Button, CollapsingHeader, Label, Ui};
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Each page's short title, by its id.
static TITLES: LazyLock<BTreeMap<String, String>> =
    LazyLock::new(|| Catalog::embedded().pages().map(|page| (page.id.clone(), page.lesson.nav.clone())).collect());

pub fn ui(ui: &mut Ui, lab: &Lab, findings: &[Finding], wishes: &mut Wishes) {
    let (w, remarks) = (lab.world(), lab.remarks());
    let p = Palette::of(ui);
    let (limits, mistakes): (Vec<_>, Vec<_>) =
        findings.iter().enumerate().partition(|(_, finding)| finding.problem.severity.is_limit());
    let (reached, unreached): (Vec<_>, Vec<_>) =
        limits.into_iter().partition(|(_, finding)| finding.problem.severity == Severity::Unsupported);
    let mut cards = |ui: &mut Ui, all: &[(usize, &Finding)]| {
        all.iter().for_each(|(index, finding)| kit::in_view(ui, index, |ui| card(ui, w, finding, wishes)));
    };
    kit::scrolling(ui, "problems", |ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        let has_started = lab.failure().is_none();
        if mistakes.is_empty() && !has_started {
            ui.label(text("The program did not start.", TEXT, 600, p.muted));
        } else if mistakes.is_empty() && !reached.is_empty() {
            ui.label(text("No mistakes in the part that ran.", TEXT, 600, p.good));
        } else if mistakes.is_empty() {
            ui.label(text("No problems.", TEXT, 600, p.good));
            kit::prose(
                ui,
                "WPF has reported nothing, and Bindlab sees none of the mistakes that WPF keeps quiet about.",
                p.muted,
            );
        }
        cards(ui, &mistakes);
        remarks.iter().for_each(|remark| kit::remark(ui, remark, p.muted));
        if !reached.is_empty() || !unreached.is_empty() {
            kit::heading(ui, "Not your mistake");
            let rest = if has_started { ", and runs the rest without them" } else { "" };
            kit::remark(ui, &format!("Bindlab lacks these, or cannot find them{rest}."), p.muted);
        }
        cards(ui, &reached);
        if !unreached.is_empty() {
            let title = text(format!("{} in code that has not run", unreached.len()), TEXT, 500, p.muted);
            CollapsingHeader::new(title).id_salt("unreached").show_unindented(ui, |ui| cards(ui, &unreached));
        }
    });
}

fn card(ui: &mut Ui, w: &World, finding: &Finding, wishes: &mut Wishes) {
    let (p, problem) = (Palette::of(ui), &finding.problem);
    let (ink, fill) = match problem.severity {
        Severity::Unsupported | Severity::Unreached => (p.muted, p.chrome),
        Severity::Warning => (p.warn, p.warn_soft.lerp_to_gamma(p.surface, 0.5)),
        _ => (p.bad, p.bad_soft),
    };
    widgets::card(ui, fill, fill.lerp_to_gamma(ink, 0.3), |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.add_space(-4.0);
        kit::row(
            ui,
            wishes,
            |_, _| {},
            |ui, wishes| {
                let label = ui.label(text(problem.label(), TEXT, 600, ink));
                match problem.severity {
                    Severity::Binding(code) => drop(label.on_hover_text(format!(
                        "WPF writes this to the Output window as System.Windows.Data Error: {code}."
                    ))),
                    Severity::Warning => drop(label.on_hover_text("WPF says nothing about this.")),
                    _ => {}
                }
                if let Some((span, at)) = problem.span.and_then(|span| Some((span, w.sources.locate(span)?))) {
                    let place = format!("{}:{}", at.file.rsplit('/').next().unwrap_or_default(), at.line);
                    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                    if kit::small_link(ui, &place).clicked() {
                        wishes.request = Some(Request::Reveal(span));
                    }
                }
            },
        );
        ui.add(Label::new(text(&problem.message, TEXT, 400, p.text)).wrap().selectable(true));
        let page = finding.page.and_then(|id| Some((id, TITLES.get(id)?)));
        if page.is_some() || finding.fix.is_some() {
            ui.add_space(2.0);
            ui.horizontal_wrapped(|ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                if let Some(fix) = finding
                    .fix
                    .as_ref()
                    .filter(|fix| ui.add(Button::new(text(&fix.label, SMALL, 500, p.text))).clicked())
                {
                    wishes.request = Some(Request::Replace(fix.span, fix.text.clone()));
                }
                if let Some((id, _)) =
                    page.filter(|(_, title)| kit::small_link(ui, &format!("Learn: {title}")).clicked())
                {
                    wishes.request = Some(Request::OpenPage(id));
                }
            });
        }
    });
}
