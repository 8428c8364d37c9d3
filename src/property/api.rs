//! `DependencyObject`, and what programs can ask about a property.

use super::store::entry;
use super::{Changed, PropertyId, Source, Target, check_writable, def, expression, local, offer};
use crate::runtime::{Call, Declare, ObjectId, Origin, Outcome, Value, World, known, library};

library! {
    use offer;
    namespace "System.Windows.Threading";
    DISPATCHER_OBJECT = "abstract class DispatcherObject" => dispatcher_object;
    namespace "System.Windows";
    pub DEPENDENCY_OBJECT = "class DependencyObject : DispatcherObject" => dependency_object;
    pub DEPENDENCY_PROPERTY = "sealed class DependencyProperty" => dependency_property;
    CHANGED_ARGS = "struct DependencyPropertyChangedEventArgs" => changed_event_args;
    CHANGED_HANDLER =
        "delegate void DependencyPropertyChangedEventHandler(object sender, DependencyPropertyChangedEventArgs e)";
    HELPER = "static class DependencyPropertyHelper" => helper;
    LOCAL_VALUE = "struct LocalValueEntry" => |t| {
        t.stored_read_only("DependencyProperty Property");
        t.stored_read_only("object Value");
    };
    VALUE_SOURCE = "struct ValueSource" => value_source;
    namespace "MS.Internal";
    UNSET = "sealed class NamedObject" => |t| t.method("override string ToString()", |_, _| Ok(UNSET_TEXT));
}

const UNSET_TEXT: &str = "{DependencyProperty.UnsetValue}";

#[derive(Clone, Default)]
struct Unset(Option<ObjectId>);

/// `DependencyProperty.UnsetValue`.
pub fn unset(w: &World) -> Value {
    w.state::<Unset>().and_then(|unset| unset.0).into()
}

pub fn is_unset(w: &World, value: &Value) -> bool {
    value.object().is_some() && *value == unset(w)
}

/// The `DependencyProperty` object for a property.
pub fn identifier(w: &World, property: PropertyId) -> Value {
    def(w, property).identifier.into()
}

/// The property that a `DependencyProperty` or a `DependencyPropertyKey` stands for.
pub fn identified(w: &World, identifier: &Value) -> Option<PropertyId> {
    w.part(identifier.object()?).copied()
}

/// The `DependencyPropertyChangedEventArgs` for a change.
pub fn changed_args(w: &World, change: &Changed) -> Value {
    Value::structure(CHANGED_ARGS.id(), [identifier(w, change.property), change.old.clone(), change.new.clone()])
}

/// Calls a virtual `On...Changed(old, new)` that does nothing unless the program's own class overrides it.
pub fn tell_subclass(w: &mut World, change: &Changed, method: &str) -> Outcome {
    if w.types.def(w.class_of(change.object)).origin == Origin::Native {
        return Ok(());
    }
    w.call(&change.object.into(), method, [change.old.clone(), change.new.clone()]).map(drop)
}

impl Call {
    /// The property that an argument identifies.
    pub fn property(&self, w: &mut World, index: usize) -> Outcome<PropertyId> {
        identified(w, &self.value(index))
            .ok_or_else(|| w.throw(&known::ARGUMENT_NULL, "The dependency property is null."))
    }

    /// The property of `this` that the first argument identifies.
    pub fn own_target(&self, w: &mut World) -> Outcome<Target> {
        Ok(Target { object: self.id(), property: self.property(w, 0)? })
    }

    /// The object and the property that the first two arguments give.
    pub fn target(&self, w: &mut World) -> Outcome<Target> {
        Ok(Target { object: self.object(w, 0)?, property: self.property(w, 1)? })
    }
}

fn dispatcher_object(t: &mut Declare) {
    t.default_constructor();
    t.getter("Dispatcher Dispatcher", |w, _| match w.types.find("System.Windows.Threading", "Dispatcher", 0) {
        Some(dispatcher) => w.get_as(dispatcher, &Value::Null, "CurrentDispatcher", []),
        None => Err(w.unsupported("Dispatcher")),
    });
    // A program has one thread.
    t.method("bool CheckAccess()", |_, _| Ok(true));
    t.hook("void VerifyAccess()");
}

fn writable(w: &mut World, c: &Call) -> Outcome<Target> {
    let target = c.own_target(w)?;
    check_writable(w, target).map(|()| target)
}

/// What `ReadLocalValue` gives: for a binding, its expression. A current value over a mere default counts too.
fn local_value(w: &World, target: Target) -> Option<Value> {
    match local(w, target).map(|offer| &offer.source) {
        Some(Source::Value(value)) => Some(value.clone()),
        Some(Source::Recipe(_)) => Some(expression(w, target)?.object().into()),
        None => entry(w, target).filter(|entry| entry.offers.is_empty())?.current.clone(),
    }
}

fn dependency_object(t: &mut Declare) {
    t.constructor("new()", |w, c| {
        // WPF runs every static constructor up the chain, so that overridden metadata is in place.
        w.types
            .chain(w.class_of(c.id()))
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .try_for_each(|class| w.initialize(class))
    });
    t.method("object GetValue(DependencyProperty dp)", |w, c| c.own_target(w).map(|target| super::get(w, target)));
    t.method("void SetValue(DependencyProperty dp, object value)", |w, c| {
        writable(w, c).and_then(|target| super::set(w, target, c.value(1)))
    });
    t.method("void SetValue(DependencyPropertyKey key, object value)", |w, c| {
        c.own_target(w).and_then(|target| super::set(w, target, c.value(1)))
    });
    t.method("void SetCurrentValue(DependencyProperty dp, object value)", |w, c| {
        writable(w, c).and_then(|target| super::set_current(w, target, c.value(1)))
    });
    t.method("void ClearValue(DependencyProperty dp)", |w, c| {
        writable(w, c).and_then(|target| super::clear(w, target))
    });
    t.method("void ClearValue(DependencyPropertyKey key)", |w, c| {
        c.own_target(w).and_then(|target| super::clear(w, target))
    });
    t.method("void CoerceValue(DependencyProperty dp)", |w, c| {
        c.own_target(w).and_then(|target| super::coerce(w, target))
    });
    t.method("void InvalidateProperty(DependencyProperty dp)", |w, c| {
        let target = c.own_target(w)?;
        super::store::entry_mut(w, target).current = None;
        super::coerce(w, target)
    });
    t.method("object ReadLocalValue(DependencyProperty dp)", |w, c| {
        c.own_target(w).map(|target| local_value(w, target).unwrap_or(unset(w)))
    });
    t.method("IEnumerator<LocalValueEntry> GetLocalValueEnumerator()", |w, c| {
        let set = super::touched(w, c.id()).into_iter().map(|property| Target { object: c.id(), property });
        let entry = |target: Target| {
            Some(Value::structure(LOCAL_VALUE.id(), [identifier(w, target.property), local_value(w, target)?]))
        };
        let entries = w.new_array(LOCAL_VALUE.id(), set.filter_map(entry).collect());
        Ok(w.item_enumerator(LOCAL_VALUE.id(), entries))
    });
    t.getter("bool IsSealed", |w, c| Ok(super::freezable::is_frozen(w, c.id())));
    t.hook("protected virtual void OnPropertyChanged(DependencyPropertyChangedEventArgs e)");
    t.on_any_change(|w, change| {
        if w.types.def(w.class_of(change.object)).origin == Origin::Native {
            return Ok(());
        }
        let args = changed_args(w, change);
        w.call_as(DEPENDENCY_OBJECT.id(), &change.object.into(), "OnPropertyChanged", [args]).map(drop)
    });
}

fn dependency_property(t: &mut Declare) {
    super::registry::declare(t);
    t.w.copyable::<Unset>();
    t.w.copyable::<super::store::Entries>();
    let object = t.w.allocate(UNSET.id());
    t.w.state_mut::<Unset>().0 = Some(object);
    t.getter("static object UnsetValue", |w, _| Ok(unset(w)));
    let own = |w: &World, c: &Call| identified(w, &c.this).map(|property| def(w, property));
    t.getter("string Name", move |w, c| Ok(own(w, c).map(|def| def.name.clone())));
    t.method("override string ToString()", move |w, c| Ok(own(w, c).map(|def| def.name.clone())));
    t.getter("Type PropertyType", move |w, c| Ok(own(w, c).map(|def| def.ty)));
    t.getter("Type OwnerType", move |w, c| Ok(own(w, c).map(|def| def.owner)));
    t.getter("bool ReadOnly", move |w, c| Ok(own(w, c).map(|def| def.is_read_only)));
    t.method("bool IsValidType(object value)", move |w, c| Ok(own(w, c).map(|def| w.fits(&c.value(0), def.ty))));
    t.method("bool IsValidValue(object value)", |w, c| {
        identified(w, &c.this).map(|property| super::is_valid(w, property, &c.value(0))).transpose()
    });
}

fn changed_event_args(t: &mut Declare) {
    for member in ["DependencyProperty Property", "object OldValue", "object NewValue"] {
        t.stored_read_only(member);
    }
    t.storing_constructor("new(DependencyProperty property, object oldValue, object newValue)");
}

fn value_source(t: &mut Declare) {
    for member in ["BaseValueSource BaseValueSource", "bool IsExpression", "bool IsCoerced", "bool IsCurrent"] {
        t.stored_read_only(member);
    }
    t.getter("bool IsAnimated", |_, _| Ok(false));
}

fn helper(t: &mut Declare) {
    t.method("static ValueSource GetValueSource(DependencyObject dependencyObject, DependencyProperty dp)", |w, c| {
        let target = c.target(w)?;
        let standing = super::standing(w, target);
        let is_current = standing.current.is_some();
        let flags = [expression(w, target).is_some(), standing.is_coerced || is_current, is_current].map(Value::from);
        Ok(Value::structure(VALUE_SOURCE.id(), [[super::rank(w, target).into()].as_slice(), &flags].concat()))
    });
}
