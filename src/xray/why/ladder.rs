//! Everything that offers a property a value, strongest first.

use crate::controls::tree;
use crate::property::{self, Offer, Rank, Source, Target};
use crate::runtime::{ObjectId, Value, World};
use crate::trace::Span;
use crate::xray::shown::{Ink, Shown};
use crate::xray::triggers;

#[derive(Clone, Debug, Default)]
pub struct Rung {
    pub label: &'static str,
    /// `None` for coercion and `SetCurrentValue`, which act on whatever wins.
    pub rank: Option<Rank>,
    pub value: Shown,
    pub standing: Standing,
    /// It gives the base value.
    pub is_base: bool,
    /// The style, template or ancestor that made the offer.
    pub giver: Option<String>,
    /// What a trigger waits for.
    pub condition: Option<String>,
    pub span: Option<Span>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standing {
    Wins,
    Loses,
    /// A trigger whose condition does not hold.
    Idle,
    /// Nothing is offered at this rank.
    #[default]
    Empty,
}

impl Rung {
    /// Where it comes from, if that is no line of the program.
    pub fn origin(&self) -> &'static str {
        match self.rank {
            Some(Rank::Default) => "metadata",
            Some(Rank::DefaultStyle | Rank::DefaultStyleTrigger) => "theme",
            Some(Rank::Inherited) => "ancestor",
            Some(_) => "the control",
            None => "",
        }
    }

    /// Who offers it and when, in words.
    pub fn note(&self) -> Option<String> {
        let when = if self.standing == Standing::Idle { "not active: waits until" } else { "while" };
        let parts = [
            self.giver.as_ref().map(|giver| format!("from {giver}")),
            self.condition.as_ref().map(|what| format!("{when} {what}")),
        ];
        Some(parts.into_iter().flatten().collect::<Vec<_>>().join(", ")).filter(|note| !note.is_empty())
    }
}

const RANKS: [(Rank, &str); 10] = [
    (Rank::Local, "Local value"),
    (Rank::ParentTemplateTrigger, "Parent's trigger"),
    (Rank::ParentTemplate, "Parent's template"),
    (Rank::ImplicitStyleReference, "Implicit style"),
    (Rank::StyleTrigger, "Style trigger"),
    (Rank::TemplateTrigger, "Template trigger"),
    (Rank::Style, "Style setter"),
    (Rank::DefaultStyleTrigger, "Default trigger"),
    (Rank::DefaultStyle, "Default style"),
    (Rank::Inherited, "Inherited"),
];

pub fn of(w: &World, target: Target) -> Vec<Rung> {
    let standing = property::standing(w, target);
    let mut rungs = vec![Rung { label: "Coerced", ..Rung::default() }];
    let filled =
        |label, value: &Value| Rung { label, value: Shown::of(w, value), standing: Standing::Loses, ..Rung::default() };
    if standing.is_coerced {
        rungs = vec![filled("Coerced", &property::get(w, target))];
    }
    rungs.extend(standing.current.as_ref().map(|current| filled("Current value", current)));

    let mut setters = triggers::aimed_at(w, target.object);
    setters.retain(|setter| setter.target == target);
    for (rank, label) in RANKS {
        let (blank, count) = (Rung { label, rank: Some(rank), ..Rung::default() }, rungs.len());
        for (index, offer) in standing.offers.iter().enumerate().rev().filter(|(_, offer)| offer.rank == rank) {
            let is_base = index + 1 == standing.offers.len();
            let value = match &offer.source {
                Source::Recipe(recipe) if !is_base => Shown::words(recipe.describe(w), Ink::Extension),
                Source::Recipe(_) => Shown::of(w, &standing.base),
                Source::Value(value) => Shown::of(w, value),
            };
            let condition =
                setters.iter().find(|setter| Some(setter.setter) == offer.giver).map(|setter| setter.condition(w));
            let (giver, span) = giver(w, target, offer);
            rungs.push(Rung { value, standing: Standing::Loses, is_base, giver, condition, span, ..blank.clone() });
        }
        for idle in setters.iter().rev().filter(|setter| setter.rank == rank && !setter.is_active(w)) {
            let (value, span) = (setter_value(w, idle.setter), w.made_at(idle.setter));
            rungs.push(Rung {
                value,
                standing: Standing::Idle,
                condition: Some(idle.condition(w)),
                span,
                ..blank.clone()
            });
        }
        if rungs.len() == count && could_apply(w, target, rank) {
            rungs.push(blank);
        }
    }
    let (is_base, span) = (standing.offers.is_empty(), property::def(w, target.property).span);
    let default = filled("Default", &property::default_value(w, target.object, target.property));
    rungs.push(Rung { rank: Some(Rank::Default), is_base, span, ..default });
    if let Some(winner) = rungs.iter_mut().find(|rung| rung.standing == Standing::Loses) {
        winner.standing = Standing::Wins;
    }
    rungs
}

/// Whether a rank is worth showing while it is empty.
fn could_apply(w: &World, target: Target, rank: Rank) -> bool {
    match rank {
        Rank::Local | Rank::StyleTrigger | Rank::Style | Rank::DefaultStyle => true,
        Rank::ParentTemplate => tree::templated_parent(w, target.object).is_some(),
        Rank::Inherited => property::metadata(w, target.property, w.class_of(target.object)).flags.inherits,
        _ => false,
    }
}

fn setter_value(w: &World, setter: ObjectId) -> Shown {
    let value: Value = w.stored(setter, "Value");
    match w.object_of(&value, &crate::binding::BINDING_BASE) {
        Some(binding) => Shown::words(crate::binding::inspect::describe(w, binding), Ink::Extension),
        None => Shown::of(w, &value),
    }
}

/// The ancestor that an inherited value was set on.
pub fn ancestor(w: &World, heir: Target) -> Target {
    let above = |&below: &Target| {
        let offer = property::standing(w, below).offers.pop().filter(|offer| offer.rank == Rank::Inherited)?;
        Some(Target { object: offer.giver?, ..below })
    };
    std::iter::successors(Some(heir), above).last().unwrap_or(heir)
}

fn giver(w: &World, target: Target, offer: &Offer) -> (Option<String>, Option<Span>) {
    match (offer.rank, offer.giver) {
        (Rank::Inherited, Some(object)) => {
            let set_on = ancestor(w, Target { object, ..target });
            (
                Some(w.describe(&set_on.object.into())),
                property::standing(w, set_on).offers.last().and_then(|offer| offer.span),
            )
        }
        (_, Some(_)) => (offer.span.and_then(|span| written_in(w, span)), offer.span),
        _ => (None, offer.span),
    }
}

/// The style that a setter was written in. Code may since have moved it into another, as a merge does.
fn written_in(w: &World, setter: Span) -> Option<String> {
    let document = crate::text::xml::parse(&w.sources.file(setter.file)?.text).ok()?;
    let is_round = |node: &roxmltree::Node| node.range().contains(&(setter.start as usize));
    let is_owner = |node: &roxmltree::Node| node.has_tag_name("Style") || node.tag_name().name().ends_with("Template");
    let owner = document.descendants().filter(is_round).rfind(is_owner)?;
    let attribute =
        |name| owner.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value());
    let kind = if owner.has_tag_name("Style") { "style" } else { "template" };
    let holder = owner.parent_element()?.tag_name().name();
    match attribute("Key") {
        Some(key) => Some(format!("{kind} '{key}'")),
        None if holder.ends_with("Resources") || holder == "ResourceDictionary" => Some(format!("the implicit {kind}")),
        None => None,
    }
}
