use std::any::{Any, TypeId};
use std::rc::Rc;

/// What upper layers know of a type, each under a Rust type of its own. That is kept beside the note, since it is quicker
/// to compare than to ask for.
#[derive(Clone, Default)]
pub struct Notes(Vec<(TypeId, Rc<dyn Any>)>);

impl Notes {
    pub fn of<T: Any>(note: T) -> Self {
        Self(vec![(TypeId::of::<T>(), Rc::new(note))])
    }

    pub fn push<T: Any>(&mut self, note: T) {
        self.0.push((TypeId::of::<T>(), Rc::new(note)));
    }

    pub fn all<T: Any>(&self) -> impl Iterator<Item = &T> {
        self.0.iter().filter(|(ty, _)| *ty == TypeId::of::<T>()).filter_map(|(_, note)| note.downcast_ref())
    }
}
