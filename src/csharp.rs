//! C#: text to members in the type registry, and the machine that runs their bodies. It knows no WPF.
//!
//! [`parse`] turns text into [`syntax`]. [`mod@declare`] enters its types and members in the registry. [`bind`]
//! resolves each body's names, types and overloads once, and leaves the small tree of [`ir`], which [`run`] walks.

mod bind;
mod declare;
mod ir;
mod lenient;
mod library;
mod number;
mod parse;
mod run;
mod scope;
mod syntax;
mod synthetic;

use crate::runtime::{Call, ObjectId, Origin, Outcome, TypeId, Value, World};
use crate::trace::{FileId, Severity, SourceFile, Span};
pub use lenient::list_gaps;
pub use library::{LibrarySource, keep_wanted, load_type as load_library_type, prepare_original};
pub use run::intrinsic::combine as combine_delegates;
use rustc_hash::FxHashMap;
use scope::Source;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Default)]
pub struct Options {
    /// Whether files see the namespaces that a new WPF project imports everywhere.
    pub implicit_usings: bool,
    /// More that every file sees.
    pub usings: Vec<String>,
    /// What the project defines for `#if`.
    pub symbols: Vec<String>,
    pub library: &'static [LibrarySource],
    /// The XAML files, whose names also pull library files in.
    pub markup: Vec<FileId>,
    /// Each `x:Class`, which is made a public partial class if no C# declares it.
    pub classes: Vec<(String, Span)>,
}

/// A program whose types have their names and bases, but no members yet.
pub struct Declared(declare::Batch);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Snippet {
    Expression,
    Statements,
}

const IMPLICIT_USINGS: [&str; 5] =
    ["System", "System.Collections.Generic", "System.Linq", "System.Threading", "System.Threading.Tasks"];

/// What a snippet sees besides the `using`s of its class.
const SNIPPET_USINGS: [&str; 10] = [
    "System",
    "System.Linq",
    "System.Collections.Generic",
    "System.Windows",
    "System.Windows.Controls",
    "System.Windows.Controls.Primitives",
    "System.Windows.Data",
    "System.Windows.Documents",
    "System.Windows.Input",
    "System.Windows.Media",
];

/// Enters the names and the bases of a program's types.
pub fn declare(w: &mut World, files: &[FileId], options: Options) -> Outcome<Declared> {
    library::open(w, options.library);
    let mut trees = Vec::new();
    for &id in files {
        let (Some(file), source) = (w.sources.file(id), Source::Program(id)) else { continue };
        match parse::file(&file.name, &file.text, &options.symbols) {
            Ok(tree) => trees.push((source, tree)),
            Err(error) => {
                if error.severity == Severity::Unsupported {
                    w.meet_outsider();
                }
                w.go_on_after(source.syntax_fault(error))?;
            }
        }
    }
    let implicit = IMPLICIT_USINGS.into_iter().filter(|_| options.implicit_usings);
    let usings: indexmap::IndexSet<_> = implicit.chain(options.usings.iter().map(String::as_str)).collect();
    let batch = declare::Batch::new(w, &trees, &Vec::from_iter(usings), &options.classes)?;
    for id in options.markup {
        let text = w.sources.file(id).map(|file| file.text.clone()).unwrap_or_default();
        library::load_mentioned(w, &text)?;
    }
    Ok(Declared(batch))
}

impl Declared {
    /// Enters the members and binds their bodies. Every build error that is left is found here.
    pub fn compile(self, w: &mut World) -> Outcome {
        let members = self.0.declare_members(w)?;
        lenient::spread_doubt(w);
        members.settle(w)?;
        // The rules between members change nothing that runs, and cannot be judged with some of them missing.
        if !w.types.is_part() {
            self.0.check(w)?;
        }
        lenient::bind_bodies(w, members.bodies)
    }
}

/// The snippets built so far, by class, kind and text. Checks run the same ones after every input.
#[derive(Default)]
struct Snippets(FxHashMap<SnippetKey, Outcome<Rc<ir::Function>>>);

type SnippetKey = (Option<TypeId>, Snippet, Rc<str>);

/// The objects that every snippet knows by name, besides the members of `this`.
#[derive(Clone, Default)]
struct Variables(Vec<(Rc<str>, ObjectId)>);

/// Gives every snippet some variables. It comes before the first of them is run.
pub fn give_to_snippets(w: &mut World, variables: Vec<(Rc<str>, ObjectId)>) {
    *w.state_mut() = Variables(variables);
}

/// Runs code as if it stood in a method of `this`.
pub fn run_snippet(w: &mut World, this: &Value, kind: Snippet, text: &str) -> Outcome<Value> {
    let class = w.type_of(this);
    let key = ((!this.is_null()).then_some(class), kind, Rc::from(text));
    let function = match w.state_mut::<Snippets>().0.get(&key) {
        Some(built) => built.clone(),
        None => {
            let built = build_snippet(w, this, kind, text);
            w.state_mut::<Snippets>().0.insert(key, built.clone());
            built
        }
    }?;
    let args: Vec<_> = w.state_mut::<Variables>().0.iter().map(|(_, object)| Value::from(*object)).collect();
    let call = Call::new(class, this.clone(), args);
    w.watching(true, |w| w.nested(|w| run::call(w, &function, &call))).map(Value::unboxed)
}

fn build_snippet(w: &mut World, this: &Value, kind: Snippet, text: &str) -> Outcome<Rc<ir::Function>> {
    let source = Source::Program(w.sources.add(SourceFile { name: "<step>".into(), text: text.into() }));
    let snippet = parse::snippet(kind, text).map_err(|error| source.syntax_fault(error))?;
    let mut scope = declare::scope_inside(w, w.type_of(this), source).seeing(&SNIPPET_USINGS);
    // A window that has no class of its own has no code-behind to say where the program's types are.
    if w.types.def(w.type_of(this)).origin != Origin::Program {
        let own = w.types.all().iter().map(|&ty| w.types.def(ty)).filter(|def| def.origin == Origin::Program);
        let namespaces: BTreeSet<&str> = own.map(|def| &*def.namespace).collect();
        scope = scope.seeing(&Vec::from_iter(namespaces));
    }
    let Variables(variables) = w.state_mut::<Variables>().clone();
    let variables = variables.into_iter().map(|(name, object)| (name, w.class_of(object))).collect();
    bind::snippet(w, scope, &snippet, kind, this.is_null(), variables).map(Rc::new)
}

/// Does work that recurses as deep as the code is nested.
fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}

#[cfg(test)]
mod tests;

/// Declares the whole of a library, which programs otherwise get a file at a time.
#[cfg(test)]
pub fn declare_library(w: &mut World, files: &'static [LibrarySource]) -> Outcome {
    library::open(w, files);
    library::type_names(w).into_iter().try_for_each(|(_, name)| library::load_type(w, None, name))
}
