//! Dependency properties: registry, metadata, precedence, inheritance and coercion.
//!
//! Whatever wants to give a property a value makes an [`Offer`] at its [`Rank`]. The highest offer gives the base
//! value, which coercion turns into the effective value. The losers are kept, so that the next takes over when the
//! winner leaves, and so that the X-ray can show the whole ladder. Values are pushed: reading one runs no code.

mod api;
mod assign;
mod declare;
mod descriptor;
mod effective;
mod expression;
pub mod freezable;
mod inherit;
pub mod markup;
mod metadata;
mod offer;
mod registration;
mod registry;
mod store;

pub use api::{
    DEPENDENCY_OBJECT, DEPENDENCY_PROPERTY, changed_args, identified, identifier, is_unset, tell_subclass, unset,
};
pub use assign::{
    Overwritten, check_writable, clear, coerce, is_valid, set, set_current, set_layer, set_offer, set_source,
};
pub use declare::Dp;
pub use expression::{Expression, Recipe, deliver, pass_on, pending};
pub use inherit::{heirs, parent, set_parent};
pub use metadata::{Changed, Flags, Metadata};
pub use offer::{Offer, Rank, Source};
pub use registry::{PropertyDef, PropertyId, def, default_value, find, metadata, register_untyped};
pub use store::{
    Alias, Target, Watch, expression, get, is_chosen, is_watched, local, rank, span, standing, touched, unwatch, watch,
    with_expressions,
};

use crate::runtime::library;

library! {
    use api;
    use registration;
    use descriptor;
    use freezable;
    use markup;
}
