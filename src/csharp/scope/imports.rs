//! Namespaces and `using` directives.

use super::{Meaning, Scope, Source};
use crate::csharp::library;
use crate::csharp::syntax::{Using, UsingKind};
use crate::runtime::{Extent, Outcome, TypeId, World, names};
use crate::trace::closest;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// One namespace that code is inside, with the `using`s written at that level.
#[derive(Clone, Default)]
pub struct Imports {
    pub namespace: String,
    pub usings: Vec<String>,
    /// Aliases and `using static`, each with the file that it is in.
    pub others: Vec<(Source, Using)>,
    pub outer: Option<Rc<Imports>>,
}

/// Every namespace that has a type in it, and those round them.
#[derive(Clone, Default)]
struct Namespaces(FxHashSet<Rc<str>>);

impl Namespaces {
    fn add(&mut self, mut name: &str) {
        while !name.is_empty() && !self.0.contains(name) {
            self.0.insert(name.into());
            name = name.rsplit_once('.').map_or("", |(outer, _)| outer);
        }
    }

    fn of(w: &mut World) -> &mut Self {
        if w.state::<Self>().is_none() {
            let mut all = Self::default();
            w.types.all().iter().for_each(|&ty| all.add(&w.types.def(ty).namespace));
            library::type_names(w).into_iter().for_each(|(namespace, _)| all.add(namespace));
            *w.state_mut() = all;
        }
        w.state_mut()
    }
}

pub fn allow_copies(w: &mut World) {
    w.copyable::<Namespaces>();
    Namespaces::of(w);
}

pub fn join(namespace: &str, name: &str) -> String {
    if namespace.is_empty() { name.to_owned() } else { [namespace, name].join(".") }
}

pub fn add_namespace(w: &mut World, name: &str) {
    Namespaces::of(w).add(name);
}

pub fn is_namespace(w: &mut World, name: &str) -> bool {
    Namespaces::of(w).0.contains(name)
}

/// Whether a namespace is one of those that come with .NET.
pub(super) fn is_framework(name: &str) -> bool {
    matches!(name.split('.').next(), Some("System" | "Microsoft"))
}

impl Imports {
    pub fn levels(&self) -> impl Iterator<Item = &Self> + Clone {
        std::iter::successors(Some(self), |level| level.outer.as_deref())
    }

    /// The levels inside `namespace name { }`, before its `using`s.
    pub fn enter(self, name: &str) -> Self {
        name.split('.').filter(|part| !part.is_empty()).fold(self, |outer, part| Self {
            namespace: join(&outer.namespace, part),
            outer: Some(Rc::new(outer)),
            ..Self::default()
        })
    }

    /// The scope that this level's own directives are read in: they do not see each other.
    pub(super) fn bare(&self, source: Source) -> Scope {
        Scope::new(
            source,
            Rc::new(Self { namespace: self.namespace.clone(), outer: self.outer.clone(), ..Self::default() }),
        )
    }

    pub fn static_classes(&self, w: &mut World) -> Outcome<Vec<TypeId>> {
        let statics = self.others.iter().filter(|(_, using)| matches!(using.kind, UsingKind::Static));
        statics.map(|(source, using)| self.bare(*source).with_stand_ins().ty(w, &using.target)).collect()
    }

    pub fn add(&mut self, w: &mut World, source: Source, using: &Using) -> Outcome {
        let (UsingKind::Namespace, Some(name)) = (&using.kind, using.target.dotted()) else {
            self.others.push((source, using.clone()));
            return Ok(());
        };
        let known = self.levels().map(|level| join(&level.namespace, &name)).find(|full| is_namespace(w, full));
        let namespace = match known {
            Some(namespace) => namespace,
            None => self.bare(source).check_unknown_namespace(w, &name, using).map(|()| name)?,
        };
        if !self.usings.contains(&namespace) {
            self.usings.push(namespace);
        }
        Ok(())
    }
}

impl Scope {
    /// Importing a part of .NET that Bindlab lacks does no harm until something in it is used.
    fn check_unknown_namespace(&self, w: &mut World, name: &str, using: &Using) -> Outcome {
        if w.types.is_part() {
            return Ok(());
        }
        let pos = using.target.pos;
        let near = closest(name, &Namespaces::of(w).0).filter(|near| strsim::osa_distance(name, near) <= 2).cloned();
        let is_typo = near.is_some() && name.len() > "System.Net".len() && !names::is_real_namespace(name);
        if self.is_library() || (is_framework(name) && !is_typo) {
            return Ok(());
        }
        if let Ok(Meaning::Type(_)) = self.meaning(w, &using.target) {
            return Err(self.error(pos, format!("'{name}' is a type, not a namespace. Did you mean 'using static'?")));
        }
        let root = name.split('.').next().unwrap_or_default();
        let is_own = is_namespace(w, root) && root != "CommunityToolkit";
        match near {
            None if w.types.extent == Extent::Loose || (w.types.extent == Extent::Whole && !is_own) => {
                w.meet_outsider();
                Ok(())
            }
            Some(near) => Err(self.error(pos, format!("There is no namespace '{name}'. Did you mean '{near}'?"))),
            None if is_own => Err(self.error(pos, format!("There is no namespace '{name}'."))),
            None => {
                Err(self.unsupported(pos, format!("the namespace {name}, which none of the program's files declares")))
            }
        }
    }

    /// This scope, which also sees some namespaces if nothing nearer has the name.
    pub fn seeing(self, namespaces: &[&str]) -> Self {
        let last = Imports { usings: namespaces.iter().map(|&name| name.to_owned()).collect(), ..Imports::default() };
        let levels: Vec<_> = self.imports.levels().collect();
        let imports =
            levels.into_iter().rfold(last, |outer, level| Imports { outer: Some(Rc::new(outer)), ..level.clone() });
        Self { imports: Rc::new(imports), ..self }
    }

    /// The namespaces whose types need no qualifier here.
    pub fn namespaces(&self) -> impl Iterator<Item = &String> + Clone {
        self.imports.levels().flat_map(|level| level.usings.iter().chain([&level.namespace]))
    }
}
