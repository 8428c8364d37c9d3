//! Values that can never show, because something stronger is in their way.

use super::Finding;
use crate::controls::style::STYLE;
use crate::property::{self, Overwritten, Rank, Target};
use crate::runtime::{ObjectId, World};
use crate::trace::{Span, file_name};
use crate::xray::subject;
use crate::xray::survey::Survey;
use crate::xray::triggers::{self, TriggerSetter};
use indexmap::IndexMap;

const PAGE: &str = "dependency-properties/precedence";

fn line(w: &World, span: Option<Span>) -> String {
    span.and_then(|span| w.sources.locate(span)).map(|at| format!(" at {}:{}", at.file, at.line)).unwrap_or_default()
}

/// Where the program gives the element itself a value, directly or as a part of a template.
fn own_value(w: &World, target: Target) -> Option<Span> {
    property::standing(w, target)
        .offers
        .pop()
        .filter(|offer| matches!(offer.rank, Rank::Local | Rank::ParentTemplate))?
        .span
}

/// When only a part of the program runs, a style from another file may well win in some other view.
fn can_judge(w: &World, setter: Option<Span>, own: Span) -> bool {
    !w.gaps.has_skipped || setter.is_some_and(|setter| setter.file == own.file)
}

pub fn outranked_triggers(w: &mut World, survey: &Survey) -> Vec<Finding> {
    let warn = |setter: TriggerSetter| {
        let span = own_value(w, setter.target)
            .filter(|&own| setter.is_outranked(w) && can_judge(w, w.made_at(setter.setter), own))?;
        let (target, trigger) = (setter.target.describe(w), line(w, w.made_at(setter.setter)));
        let message = format!(
            "{target} is set on the element, which outranks the trigger{trigger}, so the trigger can never change it. Move this value into a Setter of the style."
        );
        Some(Finding::warning(Some(span), PAGE, message))
    };
    survey.objects().flat_map(|element| triggers::aimed_at(w, element)).filter_map(warn).collect()
}

/// Overriding a shared style on one element is what local values are for. Only a setter that wins nowhere is dead.
pub fn outranked_setters(w: &mut World, survey: &Survey) -> Vec<Finding> {
    let mut losses = IndexMap::<Span, Option<(Target, Span)>>::new();
    for element in survey.objects().filter(|&element| STYLE.object(w, element).is_some()) {
        for target in subject::by_interest(w, element) {
            let setter = property::standing(w, target).offers.into_iter().rfind(|offer| offer.rank == Rank::Style);
            if let Some(setter) = setter.and_then(|offer| offer.span) {
                let loss = own_value(w, target).filter(|&own| is_markup(w, element, own)).map(|own| (target, own));
                losses.entry(setter).and_modify(|known| *known = known.filter(|_| loss.is_some())).or_insert(loss);
            }
        }
    }
    let warn = |(setter, loss): (Span, Option<(Target, Span)>)| {
        let (target, own) = loss.filter(|&(_, own)| can_judge(w, Some(setter), own))?;
        let message = format!(
            "This setter has no effect: {} has a local value{}, which outranks every style.",
            target.describe(w),
            line(w, Some(own))
        );
        Some(Finding::warning(Some(setter), PAGE, message))
    };
    losses.into_iter().filter_map(warn).collect()
}

/// Whether a value stands in the element's own markup. One that code sets later has let the setter have its turn.
fn is_markup(w: &World, element: ObjectId, value: Span) -> bool {
    w.made_at(element).is_some_and(|own| own.file == value.file && own.bytes().contains(&(value.start as usize)))
}

pub fn overwritten(w: &mut World, survey: &Survey) -> Vec<Finding> {
    let warn = |(&site, (target, recipe)): (&Span, &(Target, String))| {
        let is_code = file_name::ends_with(&w.sources.file(site.file)?.name, ".cs");
        let writer = survey.flows.iter().find(|flow| flow.span == Some(site) && flow.writes());
        let target = target.describe(w);
        let message = match writer {
            Some(flow) => format!(
                "The binding on {} wrote to {target}, which removed its one-way {recipe}. Give that Mode=TwoWay, or register the property with BindsTwoWayByDefault.",
                flow.name(w)
            ),
            None if is_code => format!(
                "Assigning {target} removed its {recipe}, which will not update it again. Change the source, or use SetCurrentValue."
            ),
            // A caller's markup may well replace what a control bound for itself.
            None => return None,
        };
        Some(Finding::warning(Some(site), "dependency-properties/set-current-value", message))
    };
    let all = w.state::<Overwritten>().into_iter().flat_map(|overwritten| &overwritten.0);
    // Code may bind again.
    all.filter(|(_, (target, _))| property::expression(w, *target).is_none()).filter_map(warn).collect()
}
