//! The half of an `x:Class` that WPF's build generates.

use super::document::{Item, Node};
use super::{compile, files};
use crate::controls::element::{CONTENT_ELEMENT, FRAMEWORK_ELEMENT};
use crate::controls::template::FRAMEWORK_TEMPLATE;
use crate::runtime::{Access, Code, Fault, Member, MemberKind, Outcome, TypeId, Types, World, known};
use crate::trace::{FileId, Span};
use rustc_hash::FxHashSet;

/// The class that a file's `x:Class` names.
pub fn class_of(types: &Types, root: &Node) -> Option<TypeId> {
    let (full_name, _) = root.directive_text("Class")?;
    let (namespace, name) = full_name.rsplit_once('.').unwrap_or(("", full_name));
    types.find(namespace, name, 0)
}

/// A node's `x:Name`, which on an element may be written `Name`.
pub fn name_of<'a>(types: &Types, node: &'a Node, ty: TypeId) -> Option<(&'a str, Span)> {
    let is_element = [&FRAMEWORK_ELEMENT, &CONTENT_ELEMENT].iter().any(|class| types.is_assignable(ty, class.id()));
    let plain = node.members.iter().find(|member| is_element && member.namespace.is_none() && &*member.name == "Name");
    node.directive_text("Name").or_else(|| Some((plain?.text()?, plain?.span)))
}

/// In a part of a program a wrong type is left for the file's own build to find.
fn element_type(types: &Types, node: &Node) -> Outcome<TypeId> {
    compile::type_of(types, node).or_else(|fault| if types.is_part() { Ok(known::OBJECT.id()) } else { Err(fault) })
}

/// The named objects under a node, less those in its templates, which have names of their own.
pub fn named<'a>(types: &Types, node: &'a Node, found: &mut Vec<(&'a str, TypeId, Span)>) -> Outcome {
    add_named(types, node, found)?;
    let mut seen = FxHashSet::default();
    match found.iter().find(|(name, ..)| !seen.insert(*name)) {
        Some((name, _, span)) => Err(Fault::build(*span, format!("The name '{name}' is already used in this scope."))),
        None => Ok(()),
    }
}

fn add_named<'a>(types: &Types, node: &'a Node, found: &mut Vec<(&'a str, TypeId, Span)>) -> Outcome {
    for item in node.members.iter().flat_map(|member| &member.items) {
        let Item::Node(child) = item else { continue };
        let ty = if compile::is_intrinsic(child) { known::OBJECT.id() } else { element_type(types, child)? };
        found.extend(name_of(types, child, ty).map(|(name, span)| (name, ty, span)));
        if !types.is_assignable(ty, FRAMEWORK_TEMPLATE.id()) {
            add_named(types, child, found)?;
        }
    }
    Ok(())
}

/// The note on a class that says which file is its markup.
pub struct MarkupFile(pub FileId);

struct IsLoaded(Vec<TypeId>);

pub fn complete(w: &mut World, root: &Node) -> Outcome {
    let Some(class) = class_of(&w.types, root) else { return Ok(()) };
    let base = compile::type_of(&w.types, root)?;
    match w.types.base(class) {
        Some(declared) if w.types.definition(declared) == w.types.definition(base) => {}
        Some(declared)
            if (declared == known::OBJECT.id() || w.types.is_stand_in(declared))
                && !w.types.is_assignable(base, class) =>
        {
            w.types.def_mut(class).base = Some(base);
        }
        _ => {
            let (class, base) = (w.types.name(class), w.types.name(base));
            return Err(Fault::build(
                root.span,
                format!("The root element is a {base}, so the class {class} must derive directly from that."),
            ));
        }
    }
    let mut fields = Vec::from_iter(name_of(&w.types, root, base).map(|(name, span)| (name, class, span)));
    named(&w.types, root, &mut fields)?;
    for (name, ty, span) in fields {
        let field = Member::new(class, name, ty, MemberKind::Field { is_readonly: false });
        w.types.add_member(Member { access: Access::Internal, is_stored: true, span: Some(span), ..field });
    }
    let file = root.span.file;
    w.types.def_mut(class).notes.push(MarkupFile(file));
    let load = Code::new(move |w, c| {
        let mut loaded = w.existing_part::<IsLoaded>(c.id()).map(|loaded| loaded.0.clone()).unwrap_or_default();
        if loaded.contains(&class) {
            return Ok(());
        }
        loaded.push(class);
        w.set_part(c.id(), IsLoaded(loaded));
        files::load_into(w, file, c.id())
    });
    w.types.add_member(Member::new(class, "InitializeComponent", known::VOID.id(), MemberKind::Method(load)));
    Ok(())
}
