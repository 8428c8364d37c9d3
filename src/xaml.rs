//! XAML text to objects, in WPF's three stages.
//!
//! [`Markup::parse`] reads the XML and its markup extensions. [`Markup::compile`] is the build: it resolves every type
//! and member into a plan, and rejects what WPF's build rejects. Loading then runs a plan, as often as it is needed.

mod classes;
mod compile;
mod document;
mod extension;
mod files;
mod fragment;
mod load;
mod namespaces;
mod plan;
mod services;
mod stand_ins;
pub mod view_model;

pub use files::{build, find_file, load_file, root_class};
pub use fragment::is_fragment;
#[cfg(test)]
pub use namespaces::PRESENTATION_NAMESPACES;

use crate::runtime::{Extent, Outcome, World, library};
use crate::trace::{FileId, Span};
use document::Node;
use std::rc::Rc;

library! {
    use files;
    use load::gaps;
    use services;
}

/// A program's XAML files, read but not yet built.
pub struct Markup(Vec<Rc<Node>>);

impl Markup {
    /// In a part of a program, a file that cannot be read fails only when it is loaded. `fragments` are wrapped.
    pub fn parse(w: &mut World, files: &[FileId], fragments: &[FileId]) -> Outcome<Self> {
        let mut roots = Vec::new();
        for &file in files {
            let root = match w.sources.file(file).filter(|_| fragments.contains(&file)) {
                Some(source) => fragment::parse(w, file, source).map(Rc::new),
                None => document::parse(w, file),
            };
            files::keep(w, file, root.clone());
            match root {
                Ok(root) => roots.push(root),
                Err(fault) if !w.types.is_part() => return Err(fault),
                Err(_) => {}
            }
        }
        Ok(Self(roots))
    }

    /// Each `x:Class`, for the C# compiler.
    pub fn classes(&self) -> Vec<(String, Span)> {
        self.0
            .iter()
            .filter_map(|root| root.directive_text("Class"))
            .map(|(name, span)| (name.to_owned(), span))
            .collect()
    }

    /// Gives each `x:Class` what WPF generates for it: a base class, its named elements and `InitializeComponent`.
    pub fn complete_classes(&self, w: &mut World) -> Outcome {
        // What a class derives from must be known before its elements are met in other files.
        let with_class = || self.0.iter().filter(|root| root.directive("Class").is_some());
        with_class().for_each(|root| stand_ins::prepare_root(w, root));
        let others = self.0.iter().filter(|root| root.directive("Class").is_none() && w.types.extent != Extent::Part);
        for root in with_class().chain(others.collect::<Vec<_>>()) {
            stand_ins::prepare(w, root);
        }
        for root in with_class() {
            match classes::complete(w, root) {
                Err(fault) if w.types.is_part() => files::keep(w, root.span.file, Err(fault)),
                completed => completed?,
            }
        }
        Ok(())
    }

    /// Builds every file, unless this is a part of a program, whose files wait until they are loaded.
    /// The program's C# must be compiled by now.
    pub fn compile(self, w: &mut World) -> Outcome {
        let is_whole = !w.types.is_part();
        self.0.iter().filter(|_| is_whole).try_for_each(|root| files::build(w, root.span.file))
    }
}
