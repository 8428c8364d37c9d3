//! Triggers: setters that hold while their conditions do.

use super::sealing::{guarded, sealable_list};
use super::setter;
use crate::controls::element::FRAMEWORK_ELEMENT;
use crate::controls::template;
use crate::property::markup::ContentProperty;
use crate::property::{self, Alias, Dp, Offer, PropertyId, Rank, Source, Target, Watch};
use crate::runtime::collections::ItemHooks;
use crate::runtime::{Declare, Describe, Fault, ListEdit, ObjectId, Outcome, Value, World, library};
use crate::trace::EventKind;
use crate::{binding, text};
use indexmap::IndexMap;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

library! {
    namespace "System.Windows";
    TRIGGER_BASE = "abstract class TriggerBase : DependencyObject";
    PROBE_HOLDER = "sealed class $TriggerProbe : DependencyObject" => |t| {
        t.dps(&[&PROBE]);
        t.note(Describe(|_, _| "DataTrigger".into()));
        t.note(Alias(|w, probe| format!("the condition of a trigger on {}", w.describe(&property::parent(w, probe).into()))));
    };
    extend FRAMEWORK_ELEMENT => |t| t.lazy("TriggerCollection Triggers", |w, _| Ok(w.allocate(OWN_TRIGGERS.id()).into()));
    OWN_TRIGGERS = "sealed class $ElementTriggers : TriggerCollection" => |t| t.item_hooks(ItemHooks { before: refuse, after: |_, _, _, _| Ok(()) });
    pub TRIGGER = "class Trigger : TriggerBase" => |t| trigger(t, &[PROPERTY, VALUE, SOURCE_NAME]);
    DATA_TRIGGER = "class DataTrigger : TriggerBase" => |t| trigger(t, &[BINDING, VALUE]);
    MULTI_TRIGGER = "sealed class MultiTrigger : TriggerBase" => |t| trigger(t, &[]);
    MULTI_DATA_TRIGGER = "sealed class MultiDataTrigger : TriggerBase" => |t| trigger(t, &[]);
    pub CONDITION = "sealed class Condition" => condition;
}

const PROPERTY: &str = "DependencyProperty Property";
const VALUE: &str = "object Value";
const SOURCE_NAME: &str = "string SourceName";
const BINDING: &str = "BindingBase Binding";

/// What a data trigger's binding feeds, on an object that stands in for the element.
static PROBE: Dp = Dp::new("object Condition");

/// An element's own `Triggers` take only an `EventTrigger`, which is for animation.
fn refuse(w: &mut World, _: ObjectId, _: &ListEdit) -> Outcome {
    Err(w.invalid_operation("Triggers collection members must be of type EventTrigger. Put this trigger in a Style."))
}

struct Condition {
    watched: Target,
    wanted: Value,
}

struct Trigger {
    object: ObjectId,
    conditions: Vec<Condition>,
    /// Each offer, with the element that it is for.
    offers: Vec<(ObjectId, PropertyId, Offer)>,
    is_active: Cell<bool>,
}

/// The triggers of one style or template, running on one element.
pub struct Triggers {
    host: ObjectId,
    all: Vec<Trigger>,
    watches: RefCell<Vec<Watch>>,
}

impl Triggers {
    /// `rank` is that of the setters for the host itself. Those for a template's parts have their own.
    pub fn start(w: &mut World, host: ObjectId, triggers: &[ObjectId], rank: Rank) -> Outcome<Rc<Self>> {
        let all = triggers.iter().map(|&trigger| w.at(w.made_at(trigger), |w| Trigger::read(w, host, trigger, rank)));
        let this = Rc::new(Self { host, all: all.collect::<Outcome<_>>()?, watches: RefCell::default() });
        for condition in this.all.iter().flat_map(|trigger| &trigger.conditions) {
            let running = this.clone();
            this.watches.borrow_mut().push(property::watch(w, condition.watched, move |w, _| running.evaluate(w)));
        }
        this.evaluate(w).map(|()| this)
    }

    pub fn stop(&self, w: &mut World) -> Outcome {
        self.watches.take().into_iter().for_each(|watch| property::unwatch(w, watch));
        for trigger in &self.all {
            trigger.is_active.set(false);
            for probe in trigger.conditions.iter().map(|c| c.watched).filter(|watched| watched.property == PROBE.id()) {
                property::clear(w, probe)?;
                property::set_parent(w, probe.object, None)?;
            }
        }
        self.offer(w)
    }

    fn evaluate(&self, w: &mut World) -> Outcome {
        for trigger in &self.all {
            let mut holds = true;
            for condition in &trigger.conditions {
                holds = holds && condition.holds(w)?;
            }
            if self.watches.borrow().is_empty() || trigger.is_active.replace(holds) == holds {
                continue;
            }
            let text = format!(
                "A trigger on {} became {}.",
                w.describe(&self.host.into()),
                if holds { "active" } else { "inactive" }
            );
            w.causing(EventKind::Trigger, w.made_at(trigger.object), text, |w| {
                self.offer(w)?;
                trigger.note_losses(w);
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Offers the setters of every active trigger, in order, so that of two the later wins.
    fn offer(&self, w: &mut World) -> Outcome {
        w.spend(self.all.len() as u64)?;
        let mut layers: IndexMap<_, Vec<_>> = IndexMap::new();
        for trigger in &self.all {
            for (element, property, offer) in &trigger.offers {
                let layer = layers.entry((*element, offer.rank)).or_default();
                layer.extend(trigger.is_active.get().then(|| (*property, offer.clone())));
            }
        }
        layers.into_iter().try_for_each(|((element, rank), offers)| property::set_layer(w, element, rank, offers))
    }
}

impl Trigger {
    fn read(w: &mut World, host: ObjectId, object: ObjectId, rank: Rank) -> Outcome<Self> {
        let conditions = match w.stored_if_set(object, "Conditions") {
            Some(list) => w.objects_in(list.object()),
            None => vec![object],
        };
        let conditions =
            conditions.into_iter().map(|condition| Condition::read(w, host, condition)).collect::<Outcome<_>>()?;
        let mut offers = Vec::new();
        for setter in w.objects_in(w.stored(object, "Setters")) {
            let element = named(w, host, setter, "TargetName")?;
            let rank = if element == host { rank } else { Rank::ParentTemplateTrigger };
            offers.extend(setter::offer(w, setter, rank).map(|(property, offer)| (element, property, offer)));
        }
        Ok(Self { object, conditions, offers, is_active: Cell::new(false) })
    }

    fn note_losses(&self, w: &mut World) {
        for (object, property, offer) in self.offers.iter().filter(|_| self.is_active.get()) {
            let target = Target { object: *object, property: *property };
            if property::rank(w, target) > offer.rank {
                let text = format!("Its setter for {} was outranked.", target.describe(w));
                w.trace.record(EventKind::Failure, offer.span, text);
            }
        }
    }
}

/// The part of the host's template that a member of `object` names, or the host if it names none.
fn named(w: &mut World, host: ObjectId, object: ObjectId, member: &str) -> Outcome<ObjectId> {
    let Value::Str(name) = w.stored(object, member) else { return Ok(host) };
    template::find_name(w, host, &name)
        .ok_or_else(|| w.invalid_operation(format!("The template has no element named '{name}'.")))
}

impl Condition {
    fn read(w: &mut World, host: ObjectId, condition: ObjectId) -> Outcome<Self> {
        let wanted = w.stored(condition, "Value");
        if let Some(property) = property::identified(w, &w.stored(condition, "Property")) {
            return Ok(Self { watched: Target { object: named(w, host, condition, "SourceName")?, property }, wanted });
        }
        let Some(binding) = w.stored(condition, "Binding") else {
            return Err(w.invalid_operation("A trigger's condition needs a Property or a Binding."));
        };
        let probe = w.allocate(PROBE_HOLDER.id());
        binding::stand_in(w, probe);
        property::set_parent(w, probe, Some(host))?;
        let recipe = binding::recipe(w, binding)?;
        property::set_source(w, PROBE.of(probe), Source::Recipe(recipe))?;
        Ok(Self { watched: PROBE.of(probe), wanted })
    }

    /// A data trigger's value is text until it meets a value, and is then read as that value's type.
    fn holds(&self, w: &mut World) -> Outcome<bool> {
        let actual = property::get(w, self.watched);
        let wanted = match &self.wanted {
            Value::Str(text) if self.watched.property == PROBE.id() && !actual.is_null() => {
                match text::convert(w, text, w.type_of(&actual), &Value::Null) {
                    Err(Fault::Thrown(_)) => None,
                    converted => converted?,
                }
            }
            _ => None,
        };
        w.equals(&actual, wanted.as_ref().unwrap_or(&self.wanted))
    }
}

/// `members` are those of a trigger that is its own condition. One with none has a list of them.
fn trigger(t: &mut Declare, members: &[&str]) {
    t.default_constructor();
    members.iter().for_each(|member| t.stored_guarded(member, guarded));
    if members.is_empty() {
        sealable_list(t, "ConditionCollection Conditions");
    }
    sealable_list(t, "SetterBaseCollection Setters");
    t.note(ContentProperty("Setters"));
}

fn condition(t: &mut Declare) {
    [PROPERTY, VALUE, SOURCE_NAME, BINDING].into_iter().for_each(|member| t.stored_guarded(member, guarded));
    t.default_constructor();
    t.storing_constructor("new(DependencyProperty property, object value, string sourceName = null)");
    t.storing_constructor("new(BindingBase binding, object value)");
}
