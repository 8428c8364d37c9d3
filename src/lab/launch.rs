//! From a program's files to its open window.

use super::outline::{Outline, has_code, is_main_window, is_view};
use super::{FileKind, Program};
use crate::controls::application::{self, APPLICATION};
use crate::controls::content::CONTENT;
use crate::controls::element::{DATA_CONTEXT, UI_ELEMENT};
use crate::controls::window::{self, TITLE, WINDOW};
use crate::runtime::{self, CutShort, Fault, KeepsGoing, ObjectId, Outcome, Value, World, kept};
use crate::trace::{FileId, Problem, Severity, SourceFile, Span, file_name};
use crate::xaml::{self, Markup, view_model};
use crate::{binding, controls, csharp, dotnet, media, property, text};
use std::rc::Rc;

/// A world with every built-in type, and no program.
pub fn empty_world() -> World {
    #[derive(Default)]
    struct Original(Option<World>);
    kept::with(|Original(kept)| {
        // It stays only if it is sound, so after a failure it is declared afresh.
        kept.take_if(|original| csharp::keep_wanted(original).is_err());
        kept.get_or_insert_with(declare_built_ins).copy()
    })
}

fn declare_built_ins() -> World {
    let mut w = World::new(&[
        &runtime::LIBRARY,
        &text::LIBRARY,
        &dotnet::LIBRARY,
        &property::LIBRARY,
        &media::LIBRARY,
        &binding::LIBRARY,
        &controls::LIBRARY,
        &xaml::LIBRARY,
    ]);
    for class in [&UI_ELEMENT, &APPLICATION] {
        w.types.def_mut(class.id()).notes.push(KeepsGoing);
    }
    csharp::prepare_original(&mut w, dotnet::SOURCES);
    w
}

/// Visual Studio gives every project `Settings.Designer.cs` and the like, which need parts of .NET that few programs use.
fn is_unused_boilerplate(files: &[&SourceFile], file: &SourceFile) -> bool {
    let uses = match file_name::bare(&file.name, ".cs") {
        "AssemblyInfo" => return !file.text.contains("class "),
        "Settings.Designer" => ["Settings.Default", ":Settings"],
        "Resources.Designer" => ["Properties.Resources", ":Resources."],
        _ => return false,
    };
    files.iter().all(|&other| other == file || !uses.iter().any(|written| other.text.contains(written)))
}

fn build(w: &mut World, outline: &Outline) -> Outcome {
    w.types.extent = outline.extent;
    w.set_assemblies(outline.assemblies.clone());
    let (mut markup_files, mut code_files, mut fragments) = (Vec::new(), Vec::new(), Vec::new());
    for &file in &outline.files {
        let id = w.sources.add(file.clone());
        fragments.extend(outline.fragments.contains(&file).then_some(id));
        match FileKind::of(&*file.name) {
            Some(FileKind::Xaml) => markup_files.push(id),
            Some(FileKind::CSharp) if is_unused_boilerplate(&outline.files, file) => {}
            Some(FileKind::CSharp) => {
                code_files.extend([id].into_iter().chain(dotnet::generate(file).map(|more| w.sources.add(more))))
            }
            _ => {}
        }
    }
    let markup = Markup::parse(w, &markup_files, &fragments)?;
    let options = csharp::Options {
        implicit_usings: outline.has_implicit_usings,
        usings: outline.usings.clone(),
        symbols: outline.symbols.clone(),
        library: dotnet::SOURCES,
        markup: markup_files,
        classes: markup.classes(),
    };
    let declared = csharp::declare(w, &code_files, options)?;
    markup.complete_classes(w)?;
    declared.compile(w)?;
    markup.compile(w)
}

fn id_of(w: &World, file: &SourceFile) -> Option<FileId> {
    w.sources.iter().find(|(_, other)| other.name == file.name).map(|(id, _)| id)
}

/// Makes the application with its resources, and gives the file that its `StartupUri` names.
fn load_application(w: &mut World, outline: &Outline) -> Outcome<(ObjectId, Option<FileId>)> {
    let themes = outline.files.iter().filter(|file| file_name::ends_with(&file.name, "themes/generic.xaml"));
    let theme =
        xaml::find_file(w, "Themes/Generic.xaml", None).or_else(|| themes.filter_map(|file| id_of(w, file)).next());
    if let Some(file) = theme {
        let loaded = xaml::load_file(w, file, Vec::new()).map(|theme| application::set_generic_theme(w, theme));
        loaded.or_else(|fault| w.go_on_after(fault))?;
    }
    let file = outline.application.and_then(|file| id_of(w, file));
    if let Some(file) = file {
        xaml::load_file(w, file, Vec::new()).map(drop).or_else(|fault| w.go_on_after(fault))?;
    }
    let app = application::current(w).map_or_else(|| w.create(&APPLICATION), Ok)?;
    startup_file(w, app, file).map(|startup| (app, startup))
}

fn startup_file(w: &mut World, app: ObjectId, base: Option<FileId>) -> Outcome<Option<FileId>> {
    let uri @ Value::Object(_) = w.stored(app, "StartupUri") else { return Ok(None) };
    let name = w.to_text(&uri)?;
    match xaml::find_file(w, &name, base) {
        None if w.types.is_part() => w.excuse(Fault::missing(w.made_at(app), format!("'{name}'"), "")).map(|()| None),
        None => Err(Fault::build(w.made_at(app), format!("The StartupUri '{name}' names no XAML file."))),
        found => Ok(found),
    }
}

/// The names of a program's views, and of the one that it was started at.
#[derive(Default)]
pub struct Views {
    pub all: Vec<Rc<str>>,
    pub shown: Option<Rc<str>>,
}

/// Builds and starts a program, and gives the object that its first XAML file made.
pub fn launch(w: &mut World, program: &Program) -> Outcome<ObjectId> {
    let outline = Outline::of(program);
    let all = program.files.iter().filter(|file| is_view(&file.name, &file.text)).map(|file| file.name.clone());
    let shown = outline.opened.or(outline.views.first().copied()).map(|file| file.name.clone());
    *w.state_mut() = Views { all: all.collect(), shown };
    w.set_folders(super::project::common_root(&program.folders), &program.folders);
    build(w, &outline)?;
    w.renew_budget();
    let opened = outline.opened.and_then(|file| id_of(w, file));
    opened.map_or(Ok(()), |file| xaml::build(w, file))?;
    let has_run_main = outline.application.is_none() && opened.is_none() && application::run_main(w)?;
    let (app, mut startup) = load_application(w, &outline)?;
    let is_main =
        outline.opened.is_none_or(|file| if startup.is_some() { startup == opened } else { is_main_window(file) });
    // Starting the application would open its main window, so for any other view it is not started.
    let mut has_started = is_main;
    if is_main && !has_run_main {
        if let Err(fault) = w.watching(true, |w| application::start(w, app)) {
            has_started = false;
            w.go_on_after(fault)?;
        }
        startup = startup_file(w, app, outline.application.and_then(|file| id_of(w, file)))?;
    }
    let wanted = opened.map(|file| xaml::root_class(w, file)).transpose()?;
    let is_wanted = |&shown: &ObjectId| startup.is_none() && wanted.is_none_or(|class| w.class_of(shown) == class);
    if let Some(shown) = window::open_windows(w).into_iter().find(is_wanted) {
        return Ok(shown);
    }
    let likeliest = outline.views.first().and_then(|file| id_of(w, file));
    let file = opened.or(startup).or(likeliest).ok_or_else(|| {
        Fault::build(None, "There is nothing to start at: none of the XAML files is a window or another view.")
    })?;
    let source = w.sources.file(file).cloned().ok_or_else(|| w.null_reference())?;
    let is_entry =
        startup == Some(file) || (is_main_window(&source) && (outline.application.is_none() || !w.types.is_part()));
    let is_apart = !(has_started && is_entry && has_code(&outline.files, &source));
    let is_fragment = outline.fragments.contains(&&source);
    let is_pasted = outline.assemblies.is_empty()
        && outline.views.len() == 1
        && (is_fragment || !has_code(&outline.files, &source));
    let root = show_view(w, file, View { source, is_apart, is_fragment, is_pasted })?;
    // With no x:Class there are no fields, and steps still need to name the elements.
    let mut named = controls::names::owned_by(w, root);
    named.retain(|(name, _)| w.types.members(w.class_of(root), name).is_empty());
    csharp::give_to_snippets(w, named);
    Ok(root)
}

struct View {
    source: SourceFile,
    /// It is not opened as the program would open it, so it lacks whatever the program would give it.
    is_apart: bool,
    is_fragment: bool,
    /// It has come by itself, so the C# beside it may be meant for it or left over from something else.
    is_pasted: bool,
}

fn show_view(w: &mut World, file: FileId, view: View) -> Outcome<ObjectId> {
    w.state_mut::<Views>().shown = Some(view.source.name.clone());
    xaml::build(w, file)?;
    if view.is_fragment {
        let message = "This is a fragment, so Bindlab has given it a root element and its namespaces.";
        w.reach_gap(&Problem::new(Severity::Unsupported, Span::new(file, 0..0), message));
    }
    w.gaps.has_skipped |= view.is_apart;
    let class = xaml::root_class(w, file)?;
    let args = if view.is_apart { view_model::arguments(w, class)? } else { Vec::new() };
    let root = w.watching(true, |w| xaml::load_file(w, file, args))?;
    let shown = if w.is(root, &WINDOW) { root } else { w.create(&WINDOW)? };
    w.gaps.frame = Some(shown).filter(|&shown| shown != root && view.is_apart);
    let supply = |w: &mut World| {
        let is_lost = view_model::has_lost_context(w, root);
        let has_own = !is_lost && binding::expression_of(w, DATA_CONTEXT.of(root)).is_some();
        if DATA_CONTEXT.value(w, root).is_null()
            && (view.is_apart || view.is_pasted || is_lost)
            && !(has_own && shown == root)
        {
            let named = view_model::class_for(w, class, Some(&view.source), None);
            let model = if view.is_pasted { view_model::class_by_paths(w, &view.source, named) } else { named };
            let model = model.filter(|_| !has_own);
            let data = view_model::supply_as(w, root, model, None)?;
            DATA_CONTEXT.set(w, if has_own { shown } else { root }, data)?;
        }
        Ok(())
    };
    // Code-behind may set its own as late as `Loaded`.
    let is_late = view_model::sets_context(w, class) && w.part::<CutShort>(root).is_none();
    let is_left_over = |context| view_model::likeness(w, &view.source, w.class_of(context)) == 0;
    let is_set_by_code = view.is_pasted && view_model::sets_context(w, class);
    let is_left_over = is_set_by_code && DATA_CONTEXT.object(w, root).is_some_and(is_left_over);
    let open = |w: &mut World| {
        if is_left_over {
            let data = view_model::supply_as(w, root, view_model::class_by_paths(w, &view.source, None), None)?;
            DATA_CONTEXT.set(w, root, data)?;
        } else if !is_late {
            supply(w)?;
        }
        if shown != root {
            TITLE.set(w, shown, file_name::bare(&view.source.name, ".xaml"))?;
            CONTENT.set(w, shown, root)?;
        }
        window::show(w, shown)?;
        if is_late { w.run_queue().and_then(|()| supply(w)) } else { Ok(()) }
    };
    open(w)
        .or_else(|fault| if window::open_windows(w).contains(&shown) { w.go_on_after(fault) } else { Err(fault) })?;
    Ok(root)
}

/// Does the work that starting has queued, and lists the gaps that it has not reached.
pub fn settle(w: &mut World) -> Outcome {
    const MOST_FAULTS: usize = 50;
    for _ in 0..MOST_FAULTS {
        let Err(fault) = w.run_queue() else { break };
        w.go_on_after(fault)?;
    }
    w.gaps.interruption = None;
    csharp::list_gaps(w);
    Ok(())
}
