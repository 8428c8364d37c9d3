//! What is known of each object beside its values: its class, where it was made, and the Rust data kept with it.

use super::copy::Copiers;
use super::{ObjectId, TypeId};
use crate::trace::Span;
use rustc_hash::FxHashMap;
use std::any::Any;
use std::rc::Rc;

pub(super) struct Header {
    pub ty: TypeId,
    pub made_at: Option<Span>,
    pub parts: Vec<Part>,
    pub marks: u128,
}

/// Rust data beside its type, which is quicker to compare than to ask for.
pub(super) type Part = (std::any::TypeId, Box<dyn Any>);

impl Header {
    fn copy(&self, copiers: &Copiers) -> Self {
        let parts = self.parts.iter().filter_map(|(ty, part)| Some((*ty, copiers.copy(&**part)?)));
        Self { parts: parts.collect(), ..*self }
    }
}

/// An id that is not among them reads as the first.
#[derive(Default)]
pub(super) struct Headers {
    /// Those of the first objects, which every copy of a world has.
    shared: Rc<[Header]>,
    /// This world's own copies of the shared ones that it has changed.
    changed: FxHashMap<usize, Header>,
    later: Vec<Header>,
    pub copiers: Rc<Copiers>,
}

impl Headers {
    pub fn push(&mut self, header: Header) {
        self.later.push(header);
    }

    /// Has copies share the headers that there are now, unless they already share some.
    pub fn share(&mut self) {
        if self.shared.is_empty() {
            self.shared = std::mem::take(&mut self.later).into();
        }
    }

    /// The parts that a copy would lose.
    pub fn uncopyable(&self) -> impl Iterator<Item = std::any::TypeId> {
        let parts = self.shared.iter().chain(self.changed.values()).chain(&self.later).flat_map(|header| &header.parts);
        parts.filter(|(_, part)| self.copiers.copy(&**part).is_none()).map(|(ty, _)| *ty)
    }

    pub fn copy(&self) -> Self {
        Self {
            shared: self.shared.clone(),
            changed: self.changed.iter().map(|(&index, header)| (index, header.copy(&self.copiers))).collect(),
            later: self.later.iter().map(|header| header.copy(&self.copiers)).collect(),
            copiers: self.copiers.clone(),
        }
    }

    fn index_of(&self, object: ObjectId) -> usize {
        if object.index() < self.shared.len() + self.later.len() { object.index() } else { 0 }
    }

    #[inline]
    pub fn get(&self, object: ObjectId) -> &Header {
        let index = self.index_of(object);
        match index.checked_sub(self.shared.len()) {
            Some(later) => &self.later[later],
            None => self.changed.get(&index).unwrap_or(&self.shared[index]),
        }
    }

    #[inline]
    pub fn get_mut(&mut self, object: ObjectId) -> &mut Header {
        let index = self.index_of(object);
        match index.checked_sub(self.shared.len()) {
            Some(later) => &mut self.later[later],
            None => self.changed.entry(index).or_insert_with(|| self.shared[index].copy(&self.copiers)),
        }
    }
}
