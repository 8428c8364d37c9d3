//! Types for the elements whose classes are absent. They take whatever properties the markup gives them.

use super::compile;
use super::document::{Item, MemberNode, Node};
use super::namespaces;
use crate::binding::BINDING_BASE;
use crate::controls::application::APPLICATION;
use crate::controls::content::USER_CONTROL;
use crate::controls::element::UI_ELEMENT;
use crate::controls::panels::stack::{STACK_PANEL, WRAP_PANEL};
use crate::controls::presenter::CONTENT_PRESENTER;
use crate::controls::resources::RESOURCE_DICTIONARY;
use crate::controls::template::{FRAMEWORK_TEMPLATE, ITEMS_PANEL_TEMPLATE};
use crate::controls::text_block::TEXT_BLOCK;
use crate::controls::widgets::placeholder::{self, PLACEHOLDER};
use crate::controls::window::WINDOW;
use crate::property::{self, DEPENDENCY_OBJECT, Target};
use crate::runtime::{Access, Code, Extent, Member, MemberKind, Native, Origin, Param, Passing, TypeId, World, known};
use crate::trace::{FileId, Span, file_name};
use rustc_hash::FxHashSet;

/// What an absent root element derives from, by how its name ends.
const ROOTS: [(&str, &Native); 8] = [
    ("Window", &WINDOW),
    ("Application", &APPLICATION),
    ("App", &APPLICATION),
    ("AppBase", &APPLICATION),
    ("Dictionary", &RESOURCE_DICTIONARY),
    ("UserControl", &USER_CONTROL),
    ("Page", &USER_CONTROL),
    ("View", &USER_CONTROL),
];

/// How the names of the properties that hold elements end.
const HOLDS_ELEMENTS: [&str; 7] = ["Child", "Children", "Content", "Header", "Icon", "Items", "ToolTip"];

/// The properties of an absent control that are known not to.
const HOLDS_OTHERS: [&str; 10] = [
    "Behaviors",
    "Brush",
    "Context",
    "Converter",
    "Effect",
    "Resources",
    "Selector",
    "Source",
    "Transform",
    "Triggers",
];

/// Gives a stand-in to a file's root element, if its type is absent.
pub fn prepare_root(w: &mut World, root: &Node) {
    if let Some(absent) = type_of(w, root).and_then(|ty| w.types.absent_base(ty)) {
        let name = &w.types.def(absent).name;
        let is_app = w
            .sources
            .file(root.span.file)
            .is_some_and(|file| file_name::strip_end(&file.name, ".xaml").is_some_and(|stem| stem.ends_with("App")));
        let is_window =
            root.members.iter().any(|member| member.name.starts_with("Window") || &*member.name == "ShowInTaskbar");
        let by_name = ROOTS.iter().find(|(end, _)| name.ends_with(end)).map_or(&PLACEHOLDER, |(_, base)| base);
        derive(
            w,
            absent,
            if is_app {
                &APPLICATION
            } else if is_window {
                &WINDOW
            } else {
                by_name
            },
        );
    }
}

/// Gives a stand-in to each absent type that a file has an element or an attached property of.
pub fn prepare(w: &mut World, root: &Node) {
    #[derive(Default)]
    struct Seen(FxHashSet<FileId>);
    // A second look finds more only if something has turned out to be absent.
    if !w.state_mut::<Seen>().0.insert(root.span.file) && !w.types.has_stand_ins && !w.types.is_part() {
        return;
    }
    prepare_root(w, root);
    let ty = type_of(w, root);
    visit(w, root, ty);
}

fn visit(w: &mut World, node: &Node, ty: Option<TypeId>) {
    for member in &node.members {
        if let Some((namespace, (owner, _))) = member.namespace.as_ref().zip(member.name.rsplit_once('.')) {
            resolve(w, namespace, &[owner, &[owner, "Extension"].concat()], member.span);
        }
        for child in
            member.items.iter().filter_map(|item| if let Item::Node(child) = item { Some(child) } else { None })
        {
            let own = type_of(w, child);
            let is_shown = !child.is_extension && child.directive("Key").is_none() && holds_elements(w, ty, member);
            if let Some(absent) = own.and_then(|own| w.types.absent_base(own)).filter(|_| is_shown) {
                base_for(w, absent, child, ty).into_iter().for_each(|base| derive(w, absent, base));
            }
            visit(w, child, own);
        }
    }
}

/// What an absent element inside `holder` is made as. Where a box would hide everything else, it is the nearest thing that works.
fn base_for(w: &World, absent: TypeId, node: &Node, holder: Option<TypeId>) -> Option<&'static Native> {
    let name = &*w.types.def(absent).name;
    let hosts_items = holder == Some(ITEMS_PANEL_TEMPLATE.id()) || node.member("IsItemsHost").is_some();
    match () {
        () if hosts_items && name.contains("Wrap") => Some(&WRAP_PANEL),
        () if hosts_items => Some(&STACK_PANEL),
        () if name.ends_with("ContentPresenter") => Some(&CONTENT_PRESENTER),
        () => (!name.ends_with("Brush")).then_some(&PLACEHOLDER),
    }
}

fn holds_elements(w: &World, holder: Option<TypeId>, member: &MemberNode) -> bool {
    let is = |class: &Native| holder.is_some_and(|holder| w.types.is_assignable(holder, class.id()));
    match &*member.name {
        "" => (is(&UI_ELEMENT) && !is(&TEXT_BLOCK)) || is(&FRAMEWORK_TEMPLATE),
        name if is(&PLACEHOLDER) => !HOLDS_OTHERS.iter().any(|end| name.ends_with(end)),
        name => is(&UI_ELEMENT) && HOLDS_ELEMENTS.iter().any(|end| name.ends_with(end)),
    }
}

fn type_of(w: &mut World, node: &Node) -> Option<TypeId> {
    if compile::is_intrinsic(node) {
        return None;
    }
    let generic = node.directive("TypeArguments").and_then(|_| compile::type_of(&w.types, node).ok());
    generic.or_else(|| resolve(w, &node.namespace, &[&node.name, &[&node.name, "Extension"].concat()], node.span))
}

fn resolve(w: &mut World, namespace: &str, names: &[&str; 2], span: Span) -> Option<TypeId> {
    w.spend(1).ok()?;
    if let Ok(known) = namespaces::resolve(&w.types, namespace, names, span) {
        return Some(known);
    }
    // Each failure has searched every type for a likely name.
    w.spend(2 * w.types.all().len() as u64).ok()?;
    let is_declared = || w.types.named(names[0]).iter().any(|&ty| w.types.def(ty).origin == Origin::Program);
    if namespaces::is_foreign(&w.types, namespace, w.types.extent == Extent::Loose && !is_declared()) {
        w.meet_outsider();
    }
    let fault = namespaces::resolve(&w.types, namespace, names, span).err()?;
    w.gap_in(&fault).map(|gap| w.types.add_stand_in(names[0], 0, &gap.message))
}

/// Makes a stand-in something that can be created, unless it is already.
fn derive(w: &mut World, absent: TypeId, base: &Native) {
    if w.types.def(absent).base == Some(known::OBJECT.id()) {
        w.types.def_mut(absent).base = Some(base.id());
        let constructor = MemberKind::Constructor(Code::new(|w, c| w.construct_base(c)));
        w.types.add_member(Member::new(absent, Member::CONSTRUCTOR, absent, constructor));
    }
}

/// Gives the stand-in that an element's class is, or derives from, a property that takes anything.
pub fn add_property(w: &mut World, class: TypeId, name: &str) {
    let Some(owner) = w.types.absent_base(class).filter(|&ty| w.types.is_assignable(ty, DEPENDENCY_OBJECT.id())) else {
        return;
    };
    let (ty, get, set, is_stored) = if name.ends_with("Binding") {
        // A column keeps such a binding for its rows, so it must not run against the column's own DataContext.
        let id = w.types.next_member();
        (BINDING_BASE.id(), Code::read_field(id), Code::write_field(id), true)
    } else {
        let property = property::register_untyped(w, owner, name, false, placeholder::show);
        let get = Code::new(move |w, c| Ok(property::get(w, Target { object: c.id(), property })));
        let set = Code::new(move |w, c| property::set(w, Target { object: c.id(), property }, c.value(0)));
        (known::OBJECT.id(), get, set, false)
    };
    let kind = MemberKind::Property { get: Some(get), set: Some(set), set_access: Access::Public };
    w.types.add_member(Member { is_stored, ..Member::new(owner, name, ty, kind) });
}

/// Gives a stand-in an attached property that takes anything, and does nothing.
pub fn add_attached(w: &mut World, owner: TypeId, name: &str) {
    let property = property::register_untyped(w, owner, name, true, |_, _| Ok(()));
    let set = Code::new(move |w, c| match w.object_of(&c.value(0), &DEPENDENCY_OBJECT) {
        Some(object) => property::set(w, Target { object, property }, c.value(1)),
        None => Ok(()),
    });
    let param = |name: &str| Param {
        name: name.into(),
        ty: known::OBJECT.id(),
        passing: Passing::ByValue,
        default: None,
        takes_caller_name: false,
    };
    let method = Member::new(owner, &format!("Set{name}"), known::VOID.id(), MemberKind::Method(set));
    w.types.add_member(Member { is_static: true, params: vec![param("element"), param("value")], ..method });
}
