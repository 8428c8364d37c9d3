//! The part of .NET that is written in C#. A file is read and declared only once something in it is asked for.
//!
//! What one program has asked for, the next is likely to. So it is then [kept](keep_wanted) in the world that programs are
//! copied from.

use super::declare::{self, Batch, Members};
use super::ir::Function;
use super::scope::{self, Source};
use super::{bind, parse, synthetic};
use crate::runtime::{Outcome, World, kept};
use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::LazyCell;
use std::rc::Rc;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

pub struct LibrarySource {
    pub name: &'static str,
    pub text: &'static str,
}

/// What each file offers, found by a glance at its text, which is far quicker than parsing it.
#[derive(Default)]
struct Index {
    files: &'static [LibrarySource],
    /// By name: the namespace, and the file's position.
    types: FxHashMap<&'static str, Vec<(&'static str, usize)>>,
    extensions: FxHashMap<&'static str, Vec<usize>>,
}

/// Names a body alike in every world: by where its file is in memory, and by its position there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BodyId(*const LibrarySource, usize);

impl BodyId {
    pub fn new(file: &'static LibrarySource, position: usize) -> Self {
        Self(file, position)
    }
}

/// The files that were declared and the bodies that were bound, each once, since they were last kept.
#[derive(Default)]
struct Wanted {
    files: IndexSet<*const LibrarySource>,
    bodies: IndexSet<BodyId>,
}

#[derive(Clone, Default)]
struct Library {
    index: Arc<Index>,
    loaded: FxHashSet<usize>,
    /// Files being declared, each because the one before named a type in it.
    depth: usize,
    /// Their constants wait until the outermost has all its members.
    unsettled: Vec<Rc<Members>>,
    members: FxHashMap<*const LibrarySource, Rc<Members>>,
    functions: FxHashMap<BodyId, Rc<Function>>,
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The name before a parameter list, and before any type parameters.
fn declared_name(head: &str) -> Option<&str> {
    let head = if head.ends_with('>') { head.rsplit_once('<')?.0 } else { head };
    words(head).next_back()
}

impl Index {
    fn new(files: &'static [LibrarySource]) -> Self {
        let mut index = Self { files, ..Self::default() };
        for (position, file) in files.iter().enumerate() {
            let mut namespace = "";
            for line in file.text.lines().map(str::trim).filter(|line| !line.starts_with("//")) {
                if let Some(name) = line.strip_prefix("namespace ") {
                    namespace = name.split([';', '{', ' ']).next().unwrap_or_default();
                }
                let head = line.split(['(', ':', '{']).next().unwrap_or_default();
                let is_keyword = |word: &&str| matches!(*word, "class" | "struct" | "interface" | "enum" | "record");
                let name = words(head).skip_while(|word| !is_keyword(word)).find(|word| !is_keyword(word));
                if let Some(name) = name.or_else(|| declared_name(head).filter(|_| head.contains("delegate "))) {
                    index.types.entry(name).or_default().push((namespace, position));
                }
            }
            for (at, _) in file.text.match_indices("this ") {
                if let Some(name) = file.text[..at].trim_end().strip_suffix('(').and_then(declared_name) {
                    index.extensions.entry(name).or_default().push(position);
                }
            }
        }
        index
    }
}

pub fn open(w: &mut World, files: &'static [LibrarySource]) {
    static INDEX: LazyLock<Mutex<Arc<Index>>> = LazyLock::new(Mutex::default);
    let mut index = INDEX.lock().unwrap_or_else(PoisonError::into_inner);
    if !std::ptr::eq(index.files, files) {
        *index = Arc::new(Index::new(files));
    }
    w.state_mut::<Library>().index = index.clone();
}

/// Readies a world that has no program to hold parts of the library, which then pass into its copies.
pub fn prepare_original(w: &mut World, files: &'static [LibrarySource]) {
    open(w, files);
    w.copyable::<Library>();
    w.copyable::<synthetic::TupleNames>();
    [declare::allow_copies, bind::allow_copies, scope::allow_copies].into_iter().for_each(|allow| allow(w));
}

/// Declares and binds in the original whatever its copies have had to.
pub fn keep_wanted(original: &mut World) -> Outcome {
    let (Wanted { files, bodies }, index) = (kept::with(std::mem::take), index(original));
    original.renew_budget();
    for wanted in files {
        index.files.iter().position(|file| std::ptr::eq(file, wanted)).map_or(Ok(()), |file| load(original, file))?;
    }
    for BodyId(file, position) in bodies {
        let members = original.state_mut::<Library>().members.get(&file);
        if let Some(body) = members.and_then(|members| members.bodies.get(position)).cloned() {
            body.function(original)?;
        }
    }
    kept::with(std::mem::take::<Wanted>);
    Ok(())
}

/// The function that a body is bound to in this world.
pub fn function(
    w: &mut World,
    id: BodyId,
    bind: impl FnOnce(&mut World) -> Outcome<Rc<Function>>,
) -> Outcome<Rc<Function>> {
    if let Some(bound) = w.state_mut::<Library>().functions.get(&id) {
        return Ok(bound.clone());
    }
    let bound = bind(w)?;
    w.state_mut::<Library>().functions.insert(id, bound.clone());
    kept::with(|wanted: &mut Wanted| wanted.bodies.insert(id));
    Ok(bound)
}

/// Whether the library has a type of this name, declared or not.
pub fn has_type(w: &World, name: &str) -> bool {
    w.state::<Library>().is_some_and(|library| library.index.types.contains_key(name))
}

fn index(w: &World) -> Arc<Index> {
    w.state::<Library>().map(|library| library.index.clone()).unwrap_or_default()
}

/// The library's types, declared or not, each as its namespace and its name.
pub fn type_names(w: &World) -> Vec<(&'static str, &'static str)> {
    index(w).types.iter().flat_map(|(name, homes)| homes.iter().map(|home| (home.0, *name))).collect()
}

/// Declares the types of this name in a namespace, or with `None` in any.
pub fn load_type(w: &mut World, namespace: Option<&str>, name: &str) -> Outcome {
    let index = index(w);
    let homes = index.types.get(name).into_iter().flatten();
    homes.filter(|home| namespace.is_none_or(|wanted| wanted == home.0)).try_for_each(|home| load(w, home.1))
}

pub fn load_extension(w: &mut World, name: &str) -> Outcome {
    index(w).extensions.get(name).into_iter().flatten().try_for_each(|&position| load(w, position))
}

/// Declares every type whose name is a word of some markup.
pub fn load_mentioned(w: &mut World, markup: &str) -> Outcome {
    let index = index(w);
    let names = words(markup).filter(|word| word.starts_with(|first: char| first.is_ascii_uppercase()));
    let homes = names.filter_map(|word| index.types.get(word)).flatten();
    // Markup names a type outside WPF's own namespaces only after an `xmlns` that spells out where it is from.
    let lower = LazyCell::new(|| markup.to_lowercase());
    let is_reachable = |namespace: &str| {
        namespace.starts_with("System") || namespace.split('.').skip(2).any(|part| lower.contains(&part.to_lowercase()))
    };
    homes.filter(|home| is_reachable(home.0)).try_for_each(|home| load(w, home.1))
}

fn load(w: &mut World, position: usize) -> Outcome {
    let library = w.state_mut::<Library>();
    let Some(file) = library.index.files.get(position).filter(|_| library.loaded.insert(position)) else {
        return Ok(());
    };
    library.depth += 1;
    kept::with(|wanted: &mut Wanted| wanted.files.insert(file));
    let outcome = super::with_stack(|| declare(w, file));
    w.state_mut::<Library>().depth -= 1;
    outcome
}

fn declare(w: &mut World, file: &'static LibrarySource) -> Outcome {
    let source = Source::Library(file);
    let tree =
        parse::file(&format!("<library>{}", file.name), file.text, &[]).map_err(|error| source.syntax_fault(error))?;
    let members = Rc::new(Batch::new(w, &[(source, tree)], &[], &[])?.declare_members(w)?);
    let library = w.state_mut::<Library>();
    library.members.insert(file, members.clone());
    library.unsettled.push(members);
    while w.state_mut::<Library>().depth == 1
        && let Some(members) = w.state_mut::<Library>().unsettled.pop()
    {
        members.settle(w)?;
    }
    Ok(())
}

/// Declares every file and binds every body, and gives whatever went wrong.
#[cfg(test)]
pub fn faults(w: &mut World) -> Vec<crate::runtime::Fault> {
    let mut faults: Vec<_> = (0..index(w).files.len()).filter_map(|position| load(w, position).err()).collect();
    for members in w.state_mut::<Library>().members.clone().into_values() {
        faults.extend(members.bodies.iter().filter_map(|body| body.function(w).err()));
    }
    faults
}
