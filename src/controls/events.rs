//! Routed events.

use super::element::{CONTENT_ELEMENT, UI_ELEMENT};
use super::tree;
use crate::runtime::{Call, Declare, ObjectId, Origin, Outcome, TypeId, Value, World, known, library};
use crate::trace::EventKind;
use rustc_hash::FxHashMap;
use std::rc::Rc;

library! {
    extend UI_ELEMENT => any_element;
    extend CONTENT_ELEMENT => any_element;
    namespace "System.Windows";
    enum RoutingStrategy { Tunnel, Bubble, Direct }
    pub ROUTED_EVENT = "sealed class RoutedEvent" => routed_event;
    pub ROUTED_EVENT_ARGS = "class RoutedEventArgs : EventArgs" => routed_event_args;
    HANDLER = "delegate void RoutedEventHandler(object sender, RoutedEventArgs e)";
    pub PROPERTY_CHANGED_ARGS = "class RoutedPropertyChangedEventArgs<T> : RoutedEventArgs" => property_changed_args;
    PROPERTY_CHANGED_HANDLER =
        "delegate void RoutedPropertyChangedEventHandler<T>(object sender, RoutedPropertyChangedEventArgs<T> e)";
    EVENT_MANAGER = "static class EventManager" => event_manager;
}

/// A built-in routed event. Its class lists it with [`Declare::events`].
pub struct Event {
    /// The handler's type and the event's name.
    signature: &'static str,
    strategy: RoutingStrategy,
    /// The type of the arguments of its `On...` method, if it has one.
    overridable: Option<&'static str>,
}

impl Event {
    pub const fn bubble(signature: &'static str) -> Self {
        Self { signature, strategy: RoutingStrategy::Bubble, overridable: None }
    }

    pub const fn tunnel(signature: &'static str) -> Self {
        Self { strategy: RoutingStrategy::Tunnel, ..Self::bubble(signature) }
    }

    pub const fn direct(signature: &'static str) -> Self {
        Self { strategy: RoutingStrategy::Direct, ..Self::bubble(signature) }
    }

    /// Gives the class a virtual `On...` method, called at each element on the route while the event is unhandled.
    /// Its base implementation is what the native classes [`handle`](Declare::handle).
    pub const fn overridable(self, args: &'static str) -> Self {
        Self { overridable: Some(args), ..self }
    }

    fn name(&self) -> &'static str {
        self.signature.rsplit(' ').next().unwrap_or_default()
    }

    /// The `RoutedEvent` object.
    pub fn object(&'static self, w: &mut World) -> ObjectId {
        let key = std::ptr::from_ref(self);
        if let Some(&known) = w.state_mut::<Registry>().natives.get(&key) {
            return known;
        }
        let object = w.record(&ROUTED_EVENT, [("Name", self.name().into()), ("RoutingStrategy", self.strategy.into())]);
        w.state_mut::<Registry>().natives.insert(key, object);
        object
    }
}

/// A native class's reaction to an event: the element on the route, and the arguments.
pub type ClassHandler = fn(&mut World, ObjectId, ObjectId) -> Outcome;

#[derive(Clone)]
pub struct Handler {
    pub event: ObjectId,
    pub delegate: Value,
    pub handled_too: bool,
}

/// The part of a `RoutedEvent` that holds what classes do with it.
#[derive(Clone, Default)]
struct ClassHandlers {
    /// The class that has the `On...` method, and its name.
    method: Option<(TypeId, Rc<str>)>,
    /// These run before the others.
    first: Vec<(TypeId, ClassHandler)>,
    natives: Vec<(TypeId, ClassHandler)>,
    /// These run after the others, even if the event is handled.
    always: Vec<(TypeId, ClassHandler)>,
    registered: Vec<(TypeId, Handler)>,
}

#[derive(Clone, Default)]
struct Registry {
    natives: FxHashMap<*const Event, ObjectId>,
}

#[derive(Default)]
pub(super) struct Handlers {
    own: Vec<Handler>,
    /// From the `EventSetter`s of the element's style. They run after its own.
    pub styled: Vec<Handler>,
}

impl Declare<'_> {
    /// Registers events with this class as their owner. A static class gets `Add...Handler` methods for them.
    pub fn events(&mut self, all: &[&'static Event]) {
        for &event in all {
            let (object, handler) = (event.object(self.w), self.read(event.signature).ty);
            self.w.set_stored(object, "OwnerType", self.ty);
            self.w.set_stored(object, "HandlerType", handler);
            if let Some(args) = event.overridable {
                let method = format!("On{}", event.name());
                self.method(&format!("protected virtual void {method}({args} e)"), move |w, c| {
                    c.object(w, 0).and_then(|args| run_natives(w, object, c.id(), args))
                });
                self.w.part_mut::<ClassHandlers>(object).method = Some((self.ty, method.into()));
            }
        }
        self.add_event_owner(all);
    }

    /// Gives this class its own names for another class's events.
    pub fn add_event_owner(&mut self, all: &[&'static Event]) {
        for &event in all {
            let (object, name) = (event.object(self.w), event.name());
            self.getter(&format!("static RoutedEvent {name}Event"), move |_, _| Ok(object));
            if self.w.types.is_assignable(self.ty, crate::property::DEPENDENCY_OBJECT.id()) {
                let add = move |w: &mut World, c: &Call| change_handlers(w, c.id(), object, c.value(0), true);
                self.custom_event(event.signature, add, move |w, c| {
                    change_handlers(w, c.id(), object, c.value(0), false)
                });
                continue;
            }
            let handler = event.signature.rsplit_once(' ').unwrap_or_default().0;
            for (verb, add) in [("Add", true), ("Remove", false)] {
                self.method(
                    &format!("static void {verb}{name}Handler(DependencyObject element, {handler} handler)"),
                    move |w, c| c.object(w, 0).and_then(|element| change_handlers(w, element, object, c.value(1), add)),
                );
            }
        }
    }

    /// What this class does when an unhandled event passes one of its elements. A subclass's handler runs first.
    pub fn handle(&mut self, event: &'static Event, handler: ClassHandler) {
        let object = event.object(self.w);
        self.w.part_mut::<ClassHandlers>(object).natives.push((self.ty, handler));
    }

    /// Like [`Self::handle`], but before those of any subclass.
    pub fn handle_first(&mut self, event: &'static Event, handler: ClassHandler) {
        let object = event.object(self.w);
        self.w.part_mut::<ClassHandlers>(object).first.push((self.ty, handler));
    }

    /// Like [`Self::handle`], but after those, and whether or not the event is handled.
    pub fn handle_always(&mut self, event: &'static Event, handler: ClassHandler) {
        let object = event.object(self.w);
        self.w.part_mut::<ClassHandlers>(object).always.push((self.ty, handler));
    }
}

fn change_handlers(w: &mut World, element: ObjectId, event: ObjectId, delegate: Value, add: bool) -> Outcome {
    if delegate.is_null() {
        return Err(w.throw(&known::ARGUMENT_NULL, "The handler is null."));
    }
    let own = &mut w.part_mut::<Handlers>(element).own;
    if add {
        own.push(Handler { event, delegate, handled_too: false });
    } else if let Some(index) = own.iter().position(|handler| handler.event == event && handler.delegate == delegate) {
        own.remove(index);
    }
    Ok(())
}

pub fn add_handler(w: &mut World, element: ObjectId, handler: Handler) {
    w.part_mut::<Handlers>(element).own.push(handler);
}

pub fn is_handled(w: &World, args: ObjectId) -> bool {
    w.stored(args, "Handled")
}

pub fn mark_handled(w: &mut World, args: ObjectId) {
    w.set_stored(args, "Handled", true);
}

/// The element that an event started at.
pub fn original_source(w: &World, args: ObjectId) -> Option<ObjectId> {
    w.stored(args, "OriginalSource")
}

/// Whether an event stays at an element where nothing handles it, so that its arguments need not be made.
pub fn is_unheard(w: &mut World, element: ObjectId, event: &'static Event) -> bool {
    if event.strategy != RoutingStrategy::Direct || event.overridable.is_some() {
        return false;
    }
    let (event, class) = (event.object(w), w.class_of(element));
    let mut owners = w.part::<ClassHandlers>(event).into_iter().flat_map(|all| {
        let natives = [&all.first, &all.natives, &all.always].into_iter().flatten().map(|(owner, _)| *owner);
        natives.chain(all.registered.iter().map(|(owner, _)| *owner))
    });
    let mut own = w.part::<Handlers>(element).into_iter().flat_map(|all| all.own.iter().chain(&all.styled));
    !own.any(|handler| handler.event == event) && !owners.any(|owner| w.types.is_assignable(class, owner))
}

/// Raises an event with plain `RoutedEventArgs`.
pub fn raise(w: &mut World, element: ObjectId, event: &'static Event) -> Outcome {
    if is_unheard(w, element, event) {
        return Ok(());
    }
    let args = w.allocate(ROUTED_EVENT_ARGS.id());
    raise_with(w, element, event, args)
}

pub fn raise_with(w: &mut World, element: ObjectId, event: &'static Event, args: ObjectId) -> Outcome {
    let event = event.object(w);
    w.set_stored(args, "RoutedEvent", event);
    route(w, element, event, args)
}

/// `RoutedPropertyChangedEventArgs<T>`, for [`raise_with`].
pub fn value_changed_args(w: &mut World, ty: TypeId, old: Value, new: Value) -> ObjectId {
    let args = w.allocate(w.types.construct(PROPERTY_CHANGED_ARGS.id(), &[ty]));
    w.set_stored(args, "OldValue", old);
    w.set_stored(args, "NewValue", new);
    args
}

fn route(w: &mut World, element: ObjectId, event: ObjectId, args: ObjectId) -> Outcome {
    let strategy: RoutingStrategy = w.stored(event, "RoutingStrategy");
    let length = if strategy == RoutingStrategy::Direct { 1 } else { usize::MAX };
    // Seen from outside a template, the source is the control and not its part.
    let mut source = element;
    let mut stops: Vec<_> = tree::ancestors(w, element)
        .take(length)
        .map(|stop| {
            let host = tree::templated_parent(w, source);
            if host.map_or(tree::logical_parent(w, source).is_none(), |host| host == stop) {
                source = stop;
            }
            (stop, source)
        })
        .collect();
    if strategy == RoutingStrategy::Tunnel {
        stops.reverse();
    }
    if original_source(w, args).is_none() {
        w.set_stored(args, "OriginalSource", element);
    }
    let stops = stops.into_iter().map(|(stop, source)| (Some(stop), source)).chain([(None, element)]);
    w.each_in_turn(stops, move |w, (stop, source)| {
        w.set_stored(args, "Source", source);
        stop.map_or(Ok(()), |stop| visit(w, stop, event, args))
    })
}

/// Runs one element's handlers for another event than the one being routed, with the same arguments.
pub(super) fn raise_again_as(w: &mut World, element: ObjectId, event: &'static Event, args: ObjectId) -> Outcome {
    let (routed, event) = (w.stored::<Value>(args, "RoutedEvent"), event.object(w));
    w.set_stored(args, "RoutedEvent", event);
    let outcome = visit(w, element, event, args);
    w.set_stored(args, "RoutedEvent", routed);
    outcome
}

/// Those of a list of class handlers that apply to an element, the most derived class's first.
fn for_element<T: Clone>(
    w: &World,
    element: ObjectId,
    event: ObjectId,
    list: fn(&ClassHandlers) -> &[(TypeId, T)],
) -> Vec<T> {
    let Some(all) = w.part(event).map(list).filter(|all| !all.is_empty()) else { return Vec::new() };
    let of_class = |class| all.iter().filter(move |(owner, _)| *owner == class).map(|(_, handler)| handler.clone());
    w.types.chain(w.class_of(element)).flat_map(of_class).collect()
}

fn run_natives(w: &mut World, event: ObjectId, element: ObjectId, args: ObjectId) -> Outcome {
    while_unhandled(w, element, args, for_element(w, element, event, |all| &all.natives))
}

fn while_unhandled(w: &mut World, element: ObjectId, args: ObjectId, handlers: Vec<ClassHandler>) -> Outcome {
    for handler in handlers {
        if !is_handled(w, args) {
            w.nested(|w| handler(w, element, args))?;
        }
    }
    Ok(())
}

fn visit(w: &mut World, element: ObjectId, event: ObjectId, args: ObjectId) -> Outcome {
    run_delegates(w, element, args, for_element(w, element, event, |all| &all.registered))?;
    while_unhandled(w, element, args, for_element(w, element, event, |all| &all.first))?;
    let class = w.class_of(element);
    let method = w.part::<ClassHandlers>(event).and_then(|all| all.method.clone());
    match method
        .filter(|(owner, _)| w.types.def(class).origin != Origin::Native && w.types.is_assignable(class, *owner))
    {
        Some(_) if is_handled(w, args) => {}
        Some((owner, name)) => drop(w.call_as(owner, &element.into(), &name, [args.into()])?),
        None => run_natives(w, event, element, args)?,
    }
    for handler in for_element(w, element, event, |all| &all.always) {
        w.nested(|w| handler(w, element, args))?;
    }
    let handlers = w.part::<Handlers>(element).into_iter().flat_map(|all| all.own.iter().chain(&all.styled));
    run_delegates(w, element, args, handlers.filter(|handler| handler.event == event).cloned().collect())
}

fn run_delegates(w: &mut World, element: ObjectId, args: ObjectId, handlers: Vec<Handler>) -> Outcome {
    w.each_in_turn(handlers.into_iter(), move |w, Handler { event, delegate, handled_too }| {
        let (name, place, span) = (w.stored::<Rc<str>>(event, "Name"), w.describe(&element.into()), w.made_at(element));
        if !handled_too && is_handled(w, args) {
            let text = format!("A {name} handler on {place} did not run, because the event was already Handled.");
            w.trace.record(EventKind::Failure, span, text);
            return Ok(());
        }
        let text = format!("A {name} handler ran on {place}.");
        w.causing(EventKind::Callback, span, text, |w| w.invoke(&delegate, [element.into(), args.into()])).map(drop)
    })
}

fn any_element(t: &mut Declare) {
    t.method("void AddHandler(RoutedEvent routedEvent, Delegate handler, bool handledEventsToo = false)", |w, c| {
        let handler = Handler { event: c.object(w, 0)?, delegate: c.required(w, 1)?, handled_too: c.arg(2) };
        add_handler(w, c.id(), handler);
        Ok(())
    });
    t.method("void RemoveHandler(RoutedEvent routedEvent, Delegate handler)", |w, c| {
        c.object(w, 0).and_then(|event| change_handlers(w, c.id(), event, c.value(1), false))
    });
    t.method("void RaiseEvent(RoutedEventArgs e)", |w, c| {
        let args = c.object(w, 0)?;
        match w.stored(args, "RoutedEvent") {
            Some(event) => route(w, c.id(), event, args),
            None => {
                Err(w.invalid_operation("Every RoutedEventArgs must have a non-null RoutedEvent associated with it."))
            }
        }
    });
}

fn routed_event(t: &mut Declare) {
    t.w.copyable::<Registry>();
    t.w.copyable::<ClassHandlers>();
    for member in ["string Name", "RoutingStrategy RoutingStrategy", "Type HandlerType", "Type OwnerType"] {
        t.stored_read_only(member);
    }
    t.method("RoutedEvent AddOwner(Type ownerType)", |_, c| Ok(c.this.clone()));
    t.method("override string ToString()", |w, c| {
        let owner = w.stored::<Option<TypeId>>(c.id(), "OwnerType").map(|owner| w.types.name(owner));
        Ok(format!("{}.{}", owner.unwrap_or_default(), w.stored::<Rc<str>>(c.id(), "Name")))
    });
}

fn routed_event_args(t: &mut Declare) {
    t.stored("RoutedEvent RoutedEvent");
    t.stored("bool Handled");
    t.stored("object Source");
    t.stored_read_only("object OriginalSource");
    t.constructor("new(RoutedEvent routedEvent = null, object source = null)", |w, c| {
        for (name, index) in [("RoutedEvent", 0), ("Source", 1), ("OriginalSource", 1)] {
            w.set_stored(c.id(), name, c.value(index));
        }
        Ok(())
    });
}

fn property_changed_args(t: &mut Declare) {
    t.stored_read_only("T OldValue");
    t.stored_read_only("T NewValue");
    t.storing_constructor("new(T oldValue, T newValue, RoutedEvent routedEvent = null)");
}

fn event_manager(t: &mut Declare) {
    t.method(
        "static RoutedEvent RegisterRoutedEvent(string name, RoutingStrategy routingStrategy, Type handlerType, Type ownerType)",
        |w, c| {
            let (name, strategy, handler, owner) = (c.value(0), c.value(1), c.value(2), c.value(3));
            Ok(w.record(&ROUTED_EVENT, [("Name", name), ("RoutingStrategy", strategy), ("HandlerType", handler), ("OwnerType", owner)]))
        },
    );
    t.method(
        "static void RegisterClassHandler(Type classType, RoutedEvent routedEvent, Delegate handler, bool handledEventsToo = false)",
        |w, c| {
            let handler = Handler { event: c.object(w, 1)?, delegate: c.required(w, 2)?, handled_too: c.arg(3) };
            let class = c.arg::<Option<TypeId>>(0).unwrap_or(known::OBJECT.id());
            w.part_mut::<ClassHandlers>(handler.event).registered.push((class, handler));
            Ok(())
        },
    );
}
