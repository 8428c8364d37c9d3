//! Data for a view that the program has given none: its own view model if that can be found and runs, and otherwise a sample.

use crate::binding::sample;
use crate::controls::element::{DATA_CONTEXT, UI_ELEMENT};
use crate::property;
use crate::runtime::{Access, CutShort, Fault, Member, ObjectId, Origin, Outcome, TypeId, TypeKind, Value, World};
use crate::trace::{Problem, Severity, SourceFile, Span, closest};
use fancy_regex::Regex;

/// How deep the services that a view model asks for may ask for others.
const MOST_DEPTH: usize = 4;

/// What was done to give views their own view models, in words.
#[derive(Default)]
pub struct Remarks(pub Vec<String>);

/// Whether a view was meant to set its own DataContext, in code that did not run or by a library that is absent.
pub fn has_lost_context(w: &World, view: ObjectId) -> bool {
    let class = w.class_of(view);
    let is_wired =
        || markup_of(w, class).is_some_and(|file| file.text.to_lowercase().contains("autowireviewmodel=\"true"));
    w.gaps.has_skipped
        && w.is(view, &UI_ELEMENT)
        && match property::local(w, DATA_CONTEXT.of(view)) {
            None => (w.part::<CutShort>(view).is_some() && sets_context(w, class)) || is_wired(),
            Some(_) => has_empty_locator(w, view),
        }
}

/// Whether a view binds its DataContext to a resource that hands out view models, and has got none.
fn has_empty_locator(w: &World, view: ObjectId) -> bool {
    let written = property::local(w, DATA_CONTEXT.of(view)).and_then(|offer| offer.span);
    DATA_CONTEXT.value(w, view).is_null()
        && written.is_some_and(|span| w.sources.text(span).contains("Source={StaticResource"))
}

/// Makes up for a DataContext that a constructor would have set ahead of `InitializeComponent`.
pub(super) fn supply_before_markup(w: &mut World, view: ObjectId) -> Outcome {
    let ahead = code_of(w, w.class_of(view)).and_then(|code| code.text.split_once("InitializeComponent"));
    if ahead.is_some_and(|(before, _)| assigns_context(before)) && has_lost_context(w, view) {
        let data = supply(w, view, None)?;
        DATA_CONTEXT.set(w, view, data)?;
    }
    Ok(())
}

fn assigns_context(code: &str) -> bool {
    ["DataContext =", "DataContext="].iter().any(|words| code.contains(words))
}

fn markup_of(w: &World, view: TypeId) -> Option<&SourceFile> {
    w.sources.file(w.types.def(view).note::<super::classes::MarkupFile>()?.0)
}

fn code_of(w: &World, view: TypeId) -> Option<&SourceFile> {
    w.sources.code_behind(markup_of(w, view)?)
}

fn is_data_class(w: &World, ty: TypeId) -> bool {
    let def = w.types.def(ty);
    def.origin == Origin::Program
        && matches!(def.kind, TypeKind::Class | TypeKind::Interface)
        && !def.is_static
        && def.type_params.is_empty()
        && !sample::is_sample(w, ty)
        && !w.types.is_assignable(ty, UI_ELEMENT.id())
}

/// Of the classes with a name, the one whose namespace is most like the view's.
fn named(w: &World, name: &str, view: TypeId) -> Option<TypeId> {
    let near = w.types.def(view).namespace.split('.');
    let likeness =
        |&ty: &TypeId| w.types.def(ty).namespace.split('.').zip(near.clone()).take_while(|(a, b)| a == b).count();
    w.types.named(name).iter().copied().filter(|&ty| is_data_class(w, ty)).max_by_key(likeness)
}

/// What the first group of a pattern matches in a text.
fn matches(pattern: &str, text: &str) -> Vec<String> {
    let Ok(pattern) = Regex::new(pattern) else { return Vec::new() };
    pattern.captures_iter(text).flatten().filter_map(|found| Some(found.get(1)?.as_str().to_owned())).collect()
}

/// The class that a view is written for, by the best of the evidence. `written` is where its DataContext is set.
pub fn class_for(w: &World, view: TypeId, file: Option<&SourceFile>, written: Option<Span>) -> Option<TypeId> {
    let markup = markup_of(w, view).or(file);
    let text_of = |file: Option<&SourceFile>| file.map(|file| file.text.clone()).unwrap_or_default();
    let mut names = matches(r"<\w+:(\w+)", written.map_or("", |span| w.sources.text(span)));
    let root_tag = matches(r"<[A-Za-z]([^>]*)>", &text_of(markup)).into_iter().next().unwrap_or_default();
    names.extend(matches(r"DesignInstance[^\x22:]*(?:x:Type\s+|d:Type=)?(?:\{x:Type\s+)?\w+:(\w+)", &root_tag));
    names.extend(matches(r"TypeArguments=\x22\w+:(\w+)", &root_tag));
    names.extend(matches(r"DataContext\s*=[^;]*?(?:new\s+(?:\w+\.)*|<)(\w+)", &text_of(code_of(w, view))));
    let constructors = w.types.declared(view, Member::CONSTRUCTOR).filter(|_| markup.is_some());
    let asked = constructors.flat_map(|found| w.types.param_types(found)).map(|ty| w.types.name(ty));
    names.extend(asked.filter(|name| name.ends_with("ViewModel") || name.ends_with("VM")));
    let file_name = markup.and_then(|file| file.name.rsplit('/').next()?.split('.').next());
    if let Some(name) = file_name.filter(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_')) {
        let paired = format!(r"DataType=\x22(?:\{{x:Type\s+)?\w+:(\w+)\}}?\x22[^>]*>\s*<\w+:{name}\b");
        let others = w.sources.iter().map(|(_, other)| other).filter(|other| other.text.contains(&format!(":{name}")));
        names.extend(others.flat_map(|other| matches(&paired, &other.text)));
        let stem = ["View", "Window", "Page", "Control", "Dialog"].iter().find_map(|end| name.strip_suffix(end));
        names.extend(
            [Some(name), stem]
                .into_iter()
                .flatten()
                .flat_map(|stem| ["ViewModel", "VM"].map(|end| [stem, end].concat())),
        );
    }
    names.iter().find_map(|name| named(w, name, view))
}

/// How many of the names that a view's binding paths start with a class has, or nearly has.
pub fn likeness(w: &World, view: &SourceFile, class: TypeId) -> usize {
    let members: Vec<_> = w.types.chain(class).flat_map(|base| w.types.def(base).members.keys()).collect();
    let mut names = matches(r"[{<]Binding\s+(?:[^}>]*?Path=\x22?)?(\w+)\b(?!=)", &view.text);
    names.retain(|name| members.iter().any(|member| ***member == **name) || closest(name, &members).is_some());
    names.len()
}

/// The class that suits a view's binding paths: `likely` if that does at all, and otherwise the one that does best.
pub fn class_by_paths(w: &World, view: &SourceFile, likely: Option<TypeId>) -> Option<TypeId> {
    let classes = w.types.all().iter().copied().filter(|&ty| is_data_class(w, ty));
    let scored = classes.map(|ty| (ty, likeness(w, view, ty))).filter(|(_, likeness)| *likeness > 0);
    let is_view_model = |ty| ["ViewModel", "VM"].iter().any(|end| w.types.def(ty).name.ends_with(end));
    // An item's class may have more of the names, since a template for it binds to them.
    scored.max_by_key(|&(ty, likeness)| (Some(ty) == likely, is_view_model(ty), likeness)).map(|(ty, _)| ty)
}

/// The one class of the program's that can be made where a type is asked for.
fn implementation(w: &World, wanted: TypeId) -> Option<TypeId> {
    let can_be_made =
        |&ty: &TypeId| is_data_class(w, ty) && w.types.def(ty).kind == TypeKind::Class && !w.types.def(ty).is_abstract;
    if can_be_made(&wanted) || w.types.def(wanted).origin != Origin::Program {
        return Some(wanted).filter(can_be_made);
    }
    let mut all = w.types.all().iter().copied().filter(can_be_made).filter(|&ty| w.types.is_assignable(ty, wanted));
    all.next().filter(|_| all.next().is_none())
}

/// Makes an object as a container of services would. `None` if it asks for something that the program has no class for.
fn make(w: &mut World, wanted: TypeId, depth: usize) -> Outcome<Option<Value>> {
    let Some(class) = implementation(w, wanted).filter(|_| depth < MOST_DEPTH) else { return Ok(None) };
    let constructors = w
        .types
        .declared(class, Member::CONSTRUCTOR)
        .filter(|found| w.types.member(found.member).access >= Access::Internal);
    let Some(constructor) = constructors.min_by_key(|found| w.types.member(found.member).params.len()) else {
        return Ok(None);
    };
    let mut args = Vec::new();
    for param in w.types.member(constructor.member).params.clone() {
        let given = param.default.map(|value| if value.is_null() { w.default_of(param.ty) } else { value });
        let Some(arg) = given.map_or_else(|| make(w, param.ty, depth + 1), |given| Ok(Some(given)))? else {
            return Ok(None);
        };
        args.push(arg);
    }
    w.construct_found(constructor, args).map(Some)
}

/// An object of a class that the program would get from elsewhere, or why there can be none.
fn try_to_make(w: &mut World, class: TypeId) -> Outcome<Result<Value, &'static str>> {
    match w.watching(true, |w| make(w, class, 0)) {
        Ok(made) => Ok(made.ok_or("its constructor asks for something that Bindlab cannot supply")),
        Err(fault) => {
            let gap: Problem = match (w.gap_in(&fault), &fault) {
                (Some(gap), _) => gap,
                (None, Fault::Thrown(_)) => w.after_effect(&fault, "being run apart from its program"),
                (None, Fault::Stop(_)) => return Err(fault),
            };
            w.reach_gap(&gap);
            Ok(Err("its constructor does not finish here"))
        }
    }
}

/// Whether a view's code-behind has a line that sets a DataContext.
pub fn sets_context(w: &World, view: TypeId) -> bool {
    code_of(w, view).is_some_and(|code| assigns_context(&code.text))
}

/// What to give the constructor of a view that a container of services would make. What cannot be made is null.
pub fn arguments(w: &mut World, view: TypeId) -> Outcome<Vec<Value>> {
    let all = w.types.declared(view, Member::CONSTRUCTOR).map(|found| w.types.param_types(found));
    let mut args = Vec::new();
    for ty in all.min_by_key(Vec::len).unwrap_or_default() {
        let (name, class) = (w.types.name(ty), w.types.name(view));
        args.push(match try_to_make(w, ty)? {
            Ok(made) => {
                remark(w, format!("Bindlab made a {name} for the constructor of {class}."));
                made
            }
            Err(_) => {
                let message = format!("Bindlab cannot make the {name} that the constructor of {class} asks for.");
                w.reach_gap(&Problem::new(Severity::Unsupported, w.types.def(view).span, message));
                w.default_of(ty)
            }
        });
    }
    Ok(args)
}

fn remark(w: &mut World, words: String) {
    let Remarks(all) = w.state_mut();
    all.extend((!all.contains(&words)).then_some(words));
}

/// The DataContext for an element that has lost its own, which is `written` there if it was in XAML.
pub fn supply(w: &mut World, element: ObjectId, written: Option<Span>) -> Outcome<Value> {
    let class = class_for(w, w.class_of(element), None, written);
    supply_as(w, element, class, written)
}

pub fn supply_as(w: &mut World, element: ObjectId, class: Option<TypeId>, written: Option<Span>) -> Outcome<Value> {
    let view = w.types.name(w.class_of(element));
    let why = match class.map(|class| try_to_make(w, class).map(|made| (w.types.name(class), made))).transpose()? {
        Some((name, Ok(made))) => {
            remark(w, format!("Bindlab made a {name} as the DataContext of {view}."));
            return Ok(made);
        }
        Some((name, Err(reason))) => {
            format!("in place of a {name}, since {reason}. Its paths are still checked against that class")
        }
        None => "made from its binding paths, since Bindlab finds no view model for it. A misspelt path will not show"
            .to_owned(),
    };
    let span = written.or(w.made_at(element));
    Ok(sample::new(w, class, Problem::new(Severity::Unsupported, span, format!("{view} shows sample data {why}."))))
}
