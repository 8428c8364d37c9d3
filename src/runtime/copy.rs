//! Copying a world. Declaring the built-in types takes far longer than starting a program, so it is done once.

use super::World;
use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};
use std::rc::Rc;

type Copier = fn(&dyn Any) -> Option<Box<dyn Any>>;

/// How to copy each Rust type that the built-in declarations leave in a world, as a state or as a part.
#[derive(Clone, Default)]
pub(super) struct Copiers(FxHashMap<TypeId, Copier>);

impl Copiers {
    pub fn copy(&self, data: &dyn Any) -> Option<Box<dyn Any>> {
        self.0.get(&data.type_id())?(data)
    }
}

impl World {
    /// Lets a state or a part of this type pass into a [copy](Self::copy) of the world.
    pub fn copyable<T: Any + Clone>(&mut self) {
        let copier: Copier = |data| Some(Box::new(data.downcast_ref::<T>()?.clone()));
        Rc::make_mut(&mut self.headers.copiers).0.insert(TypeId::of::<T>(), copier);
    }

    /// A world like this one, which must not have run a program yet. Data that is not [copyable](Self::copyable) is a slip.
    pub fn copy(&self) -> Self {
        let mut copy = Self::blank();
        (copy.types, copy.model, copy.headers) =
            (self.types.clone(), self.model.without_listeners(), self.headers.copy());
        let copiers = &self.headers.copiers;
        copy.states = self.states.iter().filter_map(|(&ty, state)| Some((ty, copiers.copy(&**state)?))).collect();
        if cfg!(test) {
            let lost = self.states.keys().copied().filter(|ty| !copy.states.contains_key(ty));
            copy.types.slips.extend(lost.chain(self.headers.uncopyable()).map(|ty| format!("{ty:?} is not copyable")));
        }
        copy
    }
}
