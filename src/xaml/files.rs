//! A program's built XAML files, and how URIs name them.

use super::classes::MarkupFile;
use super::document::Node;
use super::plan::ObjectPlan;
use super::{compile, document, load, stand_ins, view_model};
use crate::controls::application::APPLICATION;
use crate::controls::resources::{RESOURCE_DICTIONARY, dictionary};
use crate::property::markup::XAML_PARSE_EXCEPTION;
use crate::runtime::{CutShort, Declare, Fault, Member, ObjectId, Outcome, TypeId, Unread, Value, World, library};
use crate::trace::{FileId, Severity, SourceFile};
use std::collections::BTreeMap;
use std::rc::Rc;

library! {
    extend RESOURCE_DICTIONARY => resource_dictionary;
    extend APPLICATION => |t| t.method("static object LoadComponent(Uri resourceLocator)", |w, c| {
        named_by(w, &c.value(0)).and_then(|file| load_file(w, file, Vec::new()))
    });
    namespace "System.Windows.Markup";
    READER = "class XamlReader" => |t| t.method("static object Parse(string xamlText)", |w, c| parse(w, c.text(0)));
}

/// A file as far as it has got. One that failed fails again whenever it is loaded.
#[derive(Clone)]
enum Stage {
    Read(Rc<Node>),
    Built(Rc<ObjectPlan>),
    Failed(Fault),
}

#[derive(Default)]
struct Files(BTreeMap<FileId, Stage>);

pub fn keep(w: &mut World, file: FileId, root: Outcome<Rc<Node>>) {
    w.state_mut::<Files>().0.insert(file, root.map_or_else(Stage::Failed, Stage::Read));
}

fn is_markup(w: &World, file: FileId) -> bool {
    w.state::<Files>().is_some_and(|files| files.0.contains_key(&file))
}

fn built(w: &mut World, file: FileId, defers_mistakes: bool) -> Outcome<Rc<ObjectPlan>> {
    let root = match w.state_mut::<Files>().0.get(&file).cloned() {
        Some(Stage::Read(root)) => root,
        Some(Stage::Built(plan)) => return Ok(plan),
        Some(Stage::Failed(fault)) => return Err(fault),
        None => return Err(w.null_reference()),
    };
    stand_ins::prepare(w, &root);
    let plan = compile::file(w, &root, defers_mistakes);
    w.state_mut::<Files>().0.insert(file, plan.clone().map_or_else(Stage::Failed, Stage::Built));
    plan
}

/// Builds a file now, and refuses it if it has a mistake.
pub fn build(w: &mut World, file: FileId) -> Outcome {
    built(w, file, false).map(drop)
}

/// A file that is built only when it is needed is not the one being looked at, and keeps as much as it can.
fn plan(w: &mut World, file: FileId) -> Outcome<Rc<ObjectPlan>> {
    built(w, file, true)
}

/// A file's `x:Class`, or else the type of its root.
pub fn root_class(w: &mut World, file: FileId) -> Outcome<TypeId> {
    plan(w, file).map(|plan| plan.ty)
}

/// The XAML file that a URI names, from the file `base`. As on Windows, case and the kind of slash do not matter.
pub fn find_file(w: &World, uri: &str, base: Option<FileId>) -> Option<FileId> {
    let wanted = w.path_of(uri, base).ok()?;
    w.sources.iter().find(|(id, file)| file.name.to_lowercase() == wanted && is_markup(w, *id)).map(|(id, _)| id)
}

fn named_by(w: &mut World, uri: &Value) -> Outcome<FileId> {
    let text = w.to_text(uri)?;
    let base = w.site.map(|site| site.file);
    if let Err(Unread::Beyond(what)) = w.path_of(&text, base) {
        return Err(w.unsupported(what));
    }
    find_file(w, &text, base).ok_or_else(|| match text.contains(";component") {
        true => {
            w.meet_outsider();
            w.unsupported(format!("resources from another assembly ({text})"))
        }
        false => w.missing_file(&text),
    })
}

/// Loads a file's members into an object that exists, as `InitializeComponent` does.
pub fn load_into(w: &mut World, file: FileId, root: ObjectId) -> Outcome {
    view_model::supply_before_markup(w, root)?;
    plan(w, file).and_then(|plan| load::root(w, &plan, root))
}

/// Makes a file's root object. An `x:Class` loads the file from its own constructor, or else stays empty.
pub fn load_file(w: &mut World, file: FileId, args: Vec<Value>) -> Outcome<ObjectId> {
    let plan = plan(w, file)?;
    let root = w.at(Some(plan.span), |w| w.construct(plan.ty, args))?.object().unwrap_or(World::NOBODY);
    if w.types.def(plan.ty).note::<MarkupFile>().is_none_or(|markup| markup.0 != file) {
        load::root(w, &plan, root)?;
    } else if w.is(root, &APPLICATION) {
        // The generated `Main` does this.
        w.call_as(plan.ty, &root.into(), "InitializeComponent", [])?;
    }
    finish(w, root).map(|()| root)
}

/// Text has no build to refuse it, so its mistakes are exceptions.
fn parse(w: &mut World, text: Rc<str>) -> Outcome<ObjectId> {
    w.reserve(text.len()).and_then(|()| w.spend(1_000 + text.len() as u64))?;
    let file = w.sources.add(SourceFile { name: "<XamlReader>".into(), text });
    keep(w, file, document::parse_between(w, file, "", "").map(Rc::new));
    build(w, file).map_err(|fault| match w.explain(&fault) {
        problem if problem.severity == Severity::Build => w.throw(&XAML_PARSE_EXCEPTION, problem.message),
        _ => fault,
    })?;
    load_file(w, file, Vec::new())
}

/// Loads the markup of a view whose constructor is absent or was cut short, as its code-behind or a framework would have.
pub fn finish(w: &mut World, view: ObjectId) -> Outcome {
    let class = w.class_of(view);
    let is_unwritten =
        || w.types.declared(class, Member::CONSTRUCTOR).all(|made| w.types.member(made.member).span.is_none());
    let has_markup = w.types.def(class).note::<MarkupFile>().is_some();
    if has_markup && (w.part::<CutShort>(view).is_some() || (w.types.is_part() && is_unwritten())) {
        w.call_as(class, &view.into(), "InitializeComponent", [])?;
    }
    Ok(())
}

fn resource_dictionary(t: &mut Declare) {
    t.stored_guarded("Uri Source", |w, c| {
        let file = c.required(w, 0).and_then(|uri| named_by(w, &uri))?;
        let class = root_class(w, file)?;
        if !w.types.is_assignable(class, RESOURCE_DICTIONARY.id()) {
            return Err(w.invalid_operation(
                "The Source of a ResourceDictionary must be a file whose root is a ResourceDictionary.",
            ));
        }
        dictionary::reset(w, c.id());
        load_into(w, file, c.id())?;
        dictionary::changed(w, c.id())
    });
}
