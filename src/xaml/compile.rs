//! The build: names become types and members, and what WPF's build rejects is rejected here.

mod content;
mod intrinsics;
mod members;
mod references;

pub use intrinsics::is_intrinsic;

use super::document::{Item, Node};
use super::plan::{Action, Making, MemberPlan, ObjectPlan, ValuePlan};
use super::{classes, namespaces};
use crate::controls::element::FRAMEWORK_ELEMENT;
use crate::controls::presenter::CONTENT_PRESENTER;
use crate::controls::style::STYLE_CLASS;
use crate::controls::template::{CONTROL_TEMPLATE, FRAMEWORK_TEMPLATE};
use crate::property::DEPENDENCY_OBJECT;
use crate::runtime::{Access, Fault, Found, Member, Native, Origin, Outcome, Passing, TypeId, Types, World, known};
use crate::trace::Severity;
use std::rc::Rc;

/// What the nodes round a node tell the build about it.
#[derive(Clone)]
struct Ambient {
    /// The file's `x:Class`, in which handlers are looked for.
    class: Option<TypeId>,
    /// What the nearest style or template is for.
    target: TypeId,
    /// What the nearest template is for.
    template_target: Option<TypeId>,
    /// The named elements of that template.
    parts: Rc<Vec<(Rc<str>, TypeId)>>,
    /// A mistake fails only its own member, as a gap always does.
    defers_mistakes: bool,
}

impl Ambient {
    /// Gives back a fault that can wait until what it is about is loaded, and fails with any other.
    fn defer(&self, w: &mut World, fault: Fault) -> Outcome<Fault> {
        let is_mistake = matches!(&fault, Fault::Stop(problem) if problem.severity == Severity::Build);
        if (is_mistake && self.defers_mistakes) || w.gap_in(&fault).is_some() { Ok(fault) } else { Err(fault) }
    }
}

pub fn file(w: &mut World, root: &Node, defers_mistakes: bool) -> Outcome<Rc<ObjectPlan>> {
    let class = classes::class_of(&w.types, root);
    let ambient =
        Ambient { class, target: FRAMEWORK_ELEMENT.id(), template_target: None, parts: Rc::default(), defers_mistakes };
    let ty = type_of(&w.types, root)?;
    let mut plan = members_of(w, root, ty, Making::Default, &ambient)?;
    plan.ty = class.unwrap_or(ty);
    Ok(Rc::new(plan))
}

/// In braces, the name with `Extension` added is tried first. As an element, it is tried second.
pub fn type_of(types: &Types, node: &Node) -> Outcome<TypeId> {
    if let Some((written, span)) = node.directive_text("TypeArguments").filter(|_| node.directive("Class").is_some()) {
        let args = written.split(',').map(|arg| node.prefixes.resolve(types, arg, span)).collect::<Outcome<Vec<_>>>();
        if let Some(generic) =
            args.ok().and_then(|args| namespaces::resolve_generic(types, &node.namespace, &node.name, &args))
        {
            return Ok(generic);
        }
    }
    let long = [&node.name, "Extension"].concat();
    let names = if node.is_extension { [&*long, &*node.name] } else { [&*node.name, &*long] };
    namespaces::resolve(types, &node.namespace, &names, node.span)
}

fn derives(w: &World, ty: TypeId, class: &Native) -> bool {
    w.types.is_assignable(ty, class.id())
}

fn value(w: &mut World, item: &Item, ambient: &Ambient) -> Outcome<ValuePlan> {
    match item {
        Item::Node(node) if is_intrinsic(node) => intrinsics::compile(w, node, ambient),
        Item::Node(node) => w.nested(|w| object(w, node, ambient)).map(|plan| ValuePlan::Object(Rc::new(plan))),
        Item::Xml(text) => Ok(ValuePlan::Text(text.clone())),
        text => Ok(ValuePlan::Text(text.text().unwrap_or_default().into())),
    }
}

fn object(w: &mut World, node: &Node, outer: &Ambient) -> Outcome<ObjectPlan> {
    let ty = type_of(&w.types, node)?;
    if !derives(w, ty, &DEPENDENCY_OBJECT)
        && let Some(gap) = w.types.absence(ty, node.span).filter(|_| w.types.is_stand_in(ty))
    {
        return Err(gap);
    }
    let making = match content::initial_text(w, node, ty)? {
        Some(text) => Making::FromText(text),
        None => construction(w, node, ty, outer)?,
    };
    members_of(w, node, ty, making, outer)
}

fn members_of(w: &mut World, node: &Node, ty: TypeId, making: Making, outer: &Ambient) -> Outcome<ObjectPlan> {
    let ambient = inside(w, node, ty, outer)?;
    let name = classes::name_of(&w.types, node, ty);
    let mut members = Vec::new();
    for member in &node.members {
        let is_used_up = name.is_some_and(|(_, span)| span == member.span && !node.is_extension)
            || (member.name.is_empty() && matches!(making, Making::FromText(_)));
        if !is_used_up {
            members.extend(members::compile(w, node, ty, member, &ambient).or_else(|fault| {
                let fault = ambient.defer(w, fault)?;
                let action = match members::property(w, ty, member.name.rsplit('.').next().unwrap_or_default()) {
                    Some(slot) => Action::Set(slot, ValuePlan::Unbuilt(fault)),
                    None => Action::Unbuilt(fault),
                };
                Outcome::Ok(Some(MemberPlan { span: member.span, action }))
            })?);
        }
    }
    // A setter's or a trigger's `Value` is read as the type of its `Property`, wherever that is written.
    // The build connects handlers as soon as the object is made, so they hear what its attributes set off.
    members.sort_by_key(|member| match member.action {
        Action::Subscribe { .. } | Action::AddHandler { .. } => 0,
        Action::Set(_, ValuePlan::Property(..)) => 1,
        _ => 2,
    });
    let (span, prefixes) = (node.span, node.prefixes.clone());
    Ok(ObjectPlan { ty, span, prefixes, making, name: name.map(|(name, _)| name.into()), members })
}

fn inside(w: &mut World, node: &Node, ty: TypeId, outer: &Ambient) -> Outcome<Ambient> {
    let is_template = derives(w, ty, &FRAMEWORK_TEMPLATE);
    if !is_template && !derives(w, ty, &STYLE_CLASS) {
        return Ok(outer.clone());
    }
    let written = node.member("TargetType").and_then(|member| member.solid_items().next());
    let target = match written.map(|item| intrinsics::type_in(w, node, item)).transpose()? {
        Some(target) => target,
        None if derives(w, ty, &CONTROL_TEMPLATE) && outer.target != FRAMEWORK_ELEMENT.id() => outer.target,
        None if derives(w, ty, &CONTROL_TEMPLATE) => crate::controls::control::CONTROL.id(),
        None if is_template => CONTENT_PRESENTER.id(),
        None => FRAMEWORK_ELEMENT.id(),
    };
    if !is_template {
        return Ok(Ambient { target, parts: Rc::default(), ..outer.clone() });
    }
    let mut named = Vec::new();
    classes::named(&w.types, node, &mut named)?;
    let parts = Rc::new(named.into_iter().map(|(name, ty, _)| (name.into(), ty)).collect());
    Ok(Ambient { target, template_target: Some(target), parts, ..outer.clone() })
}

/// The constructor is chosen by the number of arguments alone. `params` and optional parameters do not stretch it.
fn construction(w: &mut World, node: &Node, ty: TypeId, ambient: &Ambient) -> Outcome<Making> {
    let (count, def) = (node.args.len(), w.types.def(ty));
    let takes = |found: &Found| {
        let member = w.types.member(found.member);
        // A native type writes several overloads as one with defaults.
        let least =
            member.params.iter().filter(|param| def.origin != Origin::Native || param.default.is_none()).count();
        member.access >= Access::Internal
            && (least..=member.params.len()).contains(&count)
            && member.params.iter().all(|param| param.passing != Passing::Params)
    };
    let takes_text = |found: &Found| w.types.param_types(*found).iter().all(|&param| param == known::STRING.id());
    let constructors = w.types.declared(ty, Member::CONSTRUCTOR).filter(|_| !def.is_abstract);
    let Some(constructor) = constructors.filter(takes).min_by_key(|found| !takes_text(found)) else {
        let name = w.types.name(ty);
        return match count {
            0 if w.types.is_value_type(ty) => Ok(Making::Default),
            0 if ty == known::STRING.id() => Ok(Making::FromText("".into())),
            0 => Err(Fault::build(
                node.span,
                format!("XAML cannot make a {name}: it has no public constructor without parameters."),
            )),
            _ => Err(Fault::build(
                node.span,
                format!("{name} has no constructor with {count} parameters. Commas separate the arguments."),
            )),
        };
    };
    let params = w.types.param_types(constructor).into_iter().zip(&node.args);
    let args =
        params.map(|(param, arg)| references::typed_value(w, node, ty, param, arg, ambient)).collect::<Outcome<_>>()?;
    Ok(Making::Construct(constructor, args))
}
