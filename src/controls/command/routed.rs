//! Routed commands, which bubble from their target to a `CommandBinding`, and `CommandManager`.

use crate::controls::element::UI_ELEMENT;
use crate::controls::events::{self, Event};
use crate::controls::{focus, tree};
use crate::runtime::notify::COMMAND;
use crate::runtime::{Call, Declare, Delegate, ObjectId, Outcome, Priority, Value, World, known, library};
use std::rc::Rc;

library! {
    extend UI_ELEMENT => ui_element;
    namespace "System.Windows.Input";
    pub ROUTED_COMMAND = "class RoutedCommand : ICommand" => routed_command;
    pub ROUTED_UI_COMMAND = "class RoutedUICommand : RoutedCommand" => routed_ui_command;
    MANAGER = "static class CommandManager" => manager;
    BINDING = "class CommandBinding" => command_binding;
    BINDINGS = "sealed class CommandBindingCollection : Collection<CommandBinding>";
    EXECUTED_ARGS = "sealed class ExecutedRoutedEventArgs : RoutedEventArgs" => command_args;
    CAN_EXECUTE_ARGS = "sealed class CanExecuteRoutedEventArgs : RoutedEventArgs" => can_execute_args;
    EXECUTED_HANDLER = "delegate void ExecutedRoutedEventHandler(object sender, ExecutedRoutedEventArgs e)";
    CAN_EXECUTE_HANDLER = "delegate void CanExecuteRoutedEventHandler(object sender, CanExecuteRoutedEventArgs e)";
}

static EXECUTED: Event = Event::bubble("ExecutedRoutedEventHandler Executed");
static CAN_EXECUTE: Event = Event::bubble("CanExecuteRoutedEventHandler CanExecute");

#[derive(Default)]
struct Requery {
    handlers: Value,
    is_queued: bool,
}

/// Has `CommandManager.RequerySuggested` raised soon, as WPF does after a key, a click or a change of focus.
pub fn suggest_requery(w: &mut World) {
    if std::mem::replace(&mut w.state_mut::<Requery>().is_queued, true) {
        return;
    }
    w.post(Priority::Background, |w| {
        let requery = w.state_mut::<Requery>();
        requery.is_queued = false;
        let handlers @ Value::Delegate(_) = requery.handlers.clone() else { return Ok(()) };
        let args = w.allocate(known::EVENT_ARGS.id());
        w.invoke(&handlers, [Value::Null, args.into()]).map(drop)
    });
}

fn requery_event(t: &mut Declare, signature: &str) {
    let change = |change: fn(&Value, &Value) -> Value| {
        move |w: &mut World, c: &Call| {
            let requery = w.state_mut::<Requery>();
            requery.handlers = change(&requery.handlers, &c.value(0));
            Ok(())
        }
    };
    t.custom_event(signature, change(Delegate::combine), change(Delegate::remove));
}

/// Raises one of a routed command's two events, and gives its arguments.
fn send(
    w: &mut World,
    event: &'static Event,
    command: &Value,
    parameter: &Value,
    target: Option<ObjectId>,
) -> Outcome<ObjectId> {
    let class = if std::ptr::eq(event, &EXECUTED) { &EXECUTED_ARGS } else { &CAN_EXECUTE_ARGS };
    let args = w.record(class, [("Command", command.clone()), ("Parameter", parameter.clone())]);
    if let Some(target) = target.or(focus::focused(w)) {
        events::raise_with(w, target, event, args)?;
    }
    Ok(args)
}

/// `CanExecute`, which for a routed command is asked from `target`, or else from the focused element.
pub fn can_run(w: &mut World, command: &Value, parameter: &Value, target: Option<ObjectId>) -> Outcome<bool> {
    if w.object_of(command, &ROUTED_COMMAND).is_some() {
        return send(w, &CAN_EXECUTE, command, parameter, target).map(|args| w.stored(args, "CanExecute"));
    }
    Ok(w.call_as(COMMAND.id(), command, "CanExecute", [parameter.clone()])?.to())
}

/// `Execute`, likewise.
pub fn run(w: &mut World, command: &Value, parameter: &Value, target: Option<ObjectId>) -> Outcome {
    if w.object_of(command, &ROUTED_COMMAND).is_some() {
        return send(w, &EXECUTED, command, parameter, target).map(drop);
    }
    w.call_as(COMMAND.id(), command, "Execute", [parameter.clone()]).map(drop)
}

pub(super) fn bindings_of(w: &World, element: ObjectId) -> Vec<ObjectId> {
    w.objects_in(w.stored(element, "CommandBindings"))
}

/// Lets a binding answer a `CanExecute` query. One with only an `Executed` handler always says yes.
fn answer(w: &mut World, element: ObjectId, binding: ObjectId, args: ObjectId) -> Outcome<bool> {
    match w.stored(binding, "CanExecute") {
        Value::Null => w.set_stored(args, "CanExecute", !w.stored::<Value>(binding, "Executed").is_null()),
        handlers => drop(w.invoke(&handlers, [element.into(), args.into()])?),
    }
    Ok(w.stored(args, "CanExecute"))
}

type Answer = Rc<dyn Fn(&World, ObjectId) -> bool>;
type Work = Rc<dyn Fn(&mut World, ObjectId) -> Outcome>;

/// A note on a class that carries out one of `ApplicationCommands` itself, by the command's name.
#[derive(Clone)]
struct Duty {
    name: String,
    can_run: Answer,
    run: Work,
}

impl Declare<'_> {
    /// Has the class answer for one of `ApplicationCommands`, unless an element's own binding does.
    pub fn carries_out(
        &mut self,
        name: &str,
        can_run: impl Fn(&World, ObjectId) -> bool + 'static,
        run: impl Fn(&mut World, ObjectId) -> Outcome + 'static,
    ) {
        self.note(Duty { name: name.into(), can_run: Rc::new(can_run), run: Rc::new(run) });
    }
}

fn do_duty(w: &mut World, element: ObjectId, command: &Value, args: ObjectId) -> Outcome {
    let is_standard =
        |&command: &ObjectId| w.stored::<Value>(command, "OwnerType") == super::standard::APPLICATION.id().into();
    let Some(name) = command.object().filter(is_standard).map(|command| w.stored::<Rc<str>>(command, "Name")) else {
        return Ok(());
    };
    let duty_of = |class| w.types.def(class).notes.all::<Duty>().find(|duty| *duty.name == *name).cloned();
    let found = w.types.chain(w.class_of(element)).find_map(duty_of);
    let Some(duty) = found.filter(|duty| (duty.can_run)(w, element) && !events::is_handled(w, args)) else {
        return Ok(());
    };
    events::mark_handled(w, args);
    if w.is(args, &EXECUTED_ARGS) {
        return (duty.run)(w, element);
    }
    w.set_stored(args, "CanExecute", true);
    Ok(())
}

fn reach(w: &mut World, element: ObjectId, args: ObjectId) -> Outcome {
    let (command, parameter): (Value, Value) = (w.stored(args, "Command"), w.stored(args, "Parameter"));
    let is_query = w.is(args, &CAN_EXECUTE_ARGS);
    for binding in bindings_of(w, element) {
        if events::is_handled(w, args) || w.stored::<Value>(binding, "Command") != command {
            continue;
        }
        let source = ("Source", w.stored(args, "Source"));
        let query = if is_query {
            args
        } else {
            w.record(&CAN_EXECUTE_ARGS, [("Command", command.clone()), ("Parameter", parameter.clone()), source])
        };
        if answer(w, element, binding, query)? {
            if let (false, handlers @ Value::Delegate(_)) = (is_query, w.stored(binding, "Executed")) {
                w.invoke(&handlers, [element.into(), args.into()])?;
            }
            events::mark_handled(w, args);
        }
    }
    do_duty(w, element, &command, args)?;
    // From a menu or a tool bar, the command goes on to the element that has focus outside it.
    let is_scope = focus::IS_FOCUS_SCOPE.is_on(w, element) && tree::above(w, element).is_some();
    let outside = is_scope.then(|| focus::FOCUSED_ELEMENT.object(w, focus::scope_of(w, element))).flatten();
    let outside = outside.filter(|&outside| !tree::ancestors(w, outside).any(|above| above == element));
    if outside.is_some() && !events::is_handled(w, args) {
        if is_query {
            let can = can_run(w, &command, &parameter, outside)?;
            w.set_stored(args, "CanExecute", can);
        } else {
            run(w, &command, &parameter, outside)?;
        }
        events::mark_handled(w, args);
    }
    Ok(())
}

fn ui_element(t: &mut Declare) {
    t.lazy("CommandBindingCollection CommandBindings", |w, _| Ok(w.allocate(BINDINGS.id()).into()));
    t.handle(&CAN_EXECUTE, reach);
    t.handle(&EXECUTED, reach);
}

fn routed_command(t: &mut Declare) {
    t.stored_read_only("string Name");
    t.stored_read_only("Type OwnerType");
    t.lazy("InputGestureCollection InputGestures", |w, _| Ok(w.allocate(super::gestures::GESTURES.id()).into()));
    t.default_constructor();
    t.storing_constructor("new(string name, Type ownerType)");
    t.storing_constructor("new(string name, Type ownerType, InputGestureCollection inputGestures)");
    requery_event(t, "EventHandler CanExecuteChanged");
    t.methods(
        &[
            "bool CanExecute(object parameter, IInputElement target)",
            "explicit ICommand bool CanExecute(object parameter)",
        ],
        |w, c| can_run(w, &c.this, &c.value(0), c.arg(1)),
    );
    t.methods(
        &["void Execute(object parameter, IInputElement target)", "explicit ICommand void Execute(object parameter)"],
        |w, c| run(w, &c.this, &c.value(0), c.arg(1)),
    );
}

fn routed_ui_command(t: &mut Declare) {
    t.stored("string Text");
    t.default_constructor();
    t.storing_constructor("new(string text, string name, Type ownerType)");
    t.storing_constructor("new(string text, string name, Type ownerType, InputGestureCollection inputGestures)");
}

fn manager(t: &mut Declare) {
    t.events(&[&EXECUTED, &CAN_EXECUTE]);
    requery_event(t, "static EventHandler RequerySuggested");
    t.method("static void InvalidateRequerySuggested()", |w, _| {
        suggest_requery(w);
        Ok(())
    });
}

fn command_binding(t: &mut Declare) {
    t.stored("ICommand Command");
    t.event("ExecutedRoutedEventHandler Executed");
    t.event("CanExecuteRoutedEventHandler CanExecute");
    t.storing_constructor(
        "new(ICommand command = null, ExecutedRoutedEventHandler executed = null, CanExecuteRoutedEventHandler canExecute = null)",
    );
}

fn command_args(t: &mut Declare) {
    t.stored_read_only("ICommand Command");
    t.stored_read_only("object Parameter");
}

fn can_execute_args(t: &mut Declare) {
    command_args(t);
    t.stored("bool CanExecute");
}
