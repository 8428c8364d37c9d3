//! What every layer shares: values, the one type registry, and the [`World`] that holds a running program.
//!
//! Objects live in the world's arena and are passed by id, so no borrow is ever held across user code. A layer keeps
//! its own data in the world, as a [`state`](World::state) or as a [`part`](World::part) of an object. It reaches user
//! code through [`Code`], without knowing what language that was written in.

mod call;
pub mod collections;
mod copy;
mod declare;
mod delegate;
mod describe;
mod dispatcher;
mod fault;
mod folder;
mod gaps;
mod headers;
mod invoke;
pub mod kept;
pub mod known;
mod layered;
mod limits;
mod lookup;
mod member;
mod name_filter;
pub mod names;
mod native;
mod notes;
pub mod notify;
mod object;
mod signature;
mod storage;
mod types;
mod value;
mod wait;
mod world;

pub use crate::model::ObjectId;
pub use call::{Call, Code};
pub use declare::Declare;
pub use delegate::{Delegate, DelegateTarget};
pub use describe::Describe;
pub use dispatcher::{Priority, TimerId};
pub use fault::{Fault, Outcome, ThrownAt};
pub use folder::{Assembly, Unread};
pub use gaps::{CutShort, Extent, Incomplete, KeepsGoing};
pub use layered::Layered;
pub use lookup::Found;
pub use member::{Access, Attribute, Dispatch, Member, MemberId, MemberKind, Param, Passing};
pub(crate) use native::library;
pub use native::{Library, LibraryItem, Native};
pub use notes::Notes;
pub use storage::Place;
pub use types::{Origin, TypeDef, TypeId, TypeKind, Types, Variance};
pub use value::{FromValue, IntegerKind, Value};
pub use wait::WaitId;
pub use world::World;

/// A change to a list of values.
pub type ListChange = crate::model::ListChange<Value>;
/// An edit to a list of values.
pub type ListEdit = crate::model::ListEdit<Value>;

library! {
    use known;
    use object;
    use fault;
    use collections;
    use notify;
    use dispatcher;
}

#[cfg(test)]
mod tests;
