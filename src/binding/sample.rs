//! Sample data, for a view whose own cannot be had. A sample grows a property for each name that a binding asks of it.
//!
//! One that stands for a class of the program's grows only what that class has, so a dead path is still found.

mod values;

use super::expression::Live;
use super::path::{Segment, Step};
use crate::runtime::{
    Access, Call, Code, Declare, Describe, Member, MemberKind, Notes, Origin, TypeDef, TypeId, Value, World, library,
};
use crate::trace::Problem;
use std::rc::Rc;
use values::{Place, Shape};

library! {
    namespace "System.Windows.Data";
    SAMPLE = "class $Sample : INotifyPropertyChanged" => sample;
    COMMAND = "sealed class $SampleCommand : ICommand" => command;
}

/// The note on a sample's class.
#[derive(Clone)]
struct Sample {
    /// The class that it stands for.
    model: Option<TypeId>,
    /// The real object could have no property that the model lacks.
    is_closed: bool,
    /// What is reported once a binding reads it.
    gap: Rc<Problem>,
}

/// The state of a world in which some binding has read a sample.
#[derive(Default)]
struct Used;

pub fn is_used(w: &World) -> bool {
    w.state::<Used>().is_some()
}

/// Whether a value is a sample, or one of the texts that samples hold.
pub fn is_made_up(w: &World, value: &Value) -> bool {
    is_used(w) && (is_sample(w, w.type_of(value)) || value.as_str().is_some_and(|text| text.starts_with(values::MARK)))
}

pub fn is_sample(w: &World, ty: TypeId) -> bool {
    w.types.def(ty).note::<Sample>().is_some()
}

/// The class of a value or, of a sample, the class that it stands for.
pub fn meant_class(w: &World, value: &Value) -> TypeId {
    let ty = w.type_of(value);
    w.types.def(ty).note::<Sample>().and_then(|sample| sample.model).unwrap_or(ty)
}

/// Whether a value is a sample, and if so whether all that it could have is known.
pub(super) fn closedness(w: &World, value: &Value) -> Option<bool> {
    w.types.def(w.type_of(value)).note::<Sample>().map(|sample| sample.is_closed)
}

/// A sample of a view model, or with no class of whatever the bindings ask for.
pub fn new(w: &mut World, model: Option<TypeId>, gap: Problem) -> Value {
    let class = new_class(w, model, "data", Rc::new(gap));
    values::instance(w, class, Place { name: "data".into(), number: None, depth: 0 })
}

fn new_class(w: &mut World, model: Option<TypeId>, name: &str, gap: Rc<Problem>) -> TypeId {
    let is_final = |model| {
        let has_heir = w.types.all().iter().any(|&other| other != model && w.types.is_assignable(other, model));
        !has_heir && !w.types.def(model).is_abstract && w.types.base(model).is_some()
    };
    let sample = Sample { model, is_closed: model.is_some_and(is_final), gap };
    w.types.add(TypeDef {
        name: format!("sample {}", model.map_or_else(|| name.to_owned(), |model| w.types.name(model))).into(),
        origin: Origin::Program,
        access: Access::Private,
        base: Some(SAMPLE.id()),
        notes: Notes::of(sample),
        ..TypeDef::default()
    })
}

/// Gives a sample the property that a step of a binding's path is about to look for.
pub(super) fn grow(w: &mut World, holder: &Value, live: &Live, segment: &Segment, next: Option<&Segment>) {
    let class = w.type_of(holder);
    let (Some(sample), Step::Named(name)) = (w.types.def(class).note::<Sample>().cloned(), &segment.step) else {
        return;
    };
    w.state_mut::<Used>();
    w.reach_gap(&sample.gap);
    let declared = sample.model.and_then(|model| w.types.property(model, name));
    if w.types.property(class, name).is_some() || (declared.is_none() && sample.is_closed) {
        return;
    }
    let shape = declared.and_then(|found| Shape::declared(w, w.types.type_of(found), name, live));
    let shape = shape.unwrap_or_else(|| Shape::guessed(w, name, live, next));
    let shape = shape.with_classes(&mut |model| new_class(w, model, name, sample.gap.clone()));
    let (id, ty, own_name) = (w.types.next_member(), shape.ty(), name.clone());
    let get = Code::new(move |w, c| {
        if !w.has_field(&c.this, c.owner, id) {
            let place = w.part::<Place>(c.id()).map(|outer| outer.inside(&own_name)).unwrap_or_default();
            let value = shape.make(w, place)?;
            w.set_field(&c.this, c.owner, id, value)?;
        }
        Ok(w.field(&c.this, c.owner, id))
    });
    let own_name = name.clone();
    let set = Code::new(move |w, c: &Call| {
        w.set_field(&c.this, c.owner, id, c.value(0))?;
        w.raise_property_changed(c.id(), &own_name)
    });
    let declared = declared.map(|found| w.types.member(found.member).clone());
    let set = declared.as_ref().is_none_or(|member| member.has_public_setter()).then_some(set);
    let kind = MemberKind::Property { get: Some(get), set, set_access: Access::Public };
    let span = declared.and_then(|member| member.span);
    w.types.add_member(Member { is_stored: true, span, ..Member::new(class, name, ty, kind) });
}

fn sample(t: &mut Declare) {
    t.event("PropertyChangedEventHandler PropertyChanged");
    t.method("override string ToString()", |w, c| Ok(w.part::<Place>(c.id()).map(Place::text)));
}

fn command(t: &mut Declare) {
    t.note(Describe(|_, _| "sample command".into()));
    t.event("EventHandler CanExecuteChanged");
    t.method("bool CanExecute(object parameter)", |_, _| Ok(true));
    t.method("void Execute(object parameter)", |w, c| {
        let name = w.part::<Place>(c.id()).map(|place| place.name.clone()).unwrap_or_default();
        w.console += &format!("The sample command {name} ran.\n");
        Ok(())
    });
}
