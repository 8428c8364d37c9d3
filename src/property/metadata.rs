use super::PropertyId;
use crate::runtime::{ObjectId, Outcome, TypeId, Value, World};
use std::rc::Rc;

/// A change of a property's effective value.
#[derive(Clone, Debug)]
pub struct Changed {
    pub object: ObjectId,
    pub property: PropertyId,
    pub old: Value,
    pub new: Value,
}

pub type ChangedCallback = Rc<dyn Fn(&mut World, &Changed) -> Outcome>;
pub type CoerceCallback = Rc<dyn Fn(&mut World, ObjectId, Value) -> Outcome<Value>>;

/// The options of `FrameworkPropertyMetadata` that matter to the engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    pub inherits: bool,
    pub two_way: bool,
    pub not_bindable: bool,
    /// One of the options that ask for a new layout. Built-in properties all do, unasked.
    pub affects_layout: bool,
    /// The default `UpdateSourceTrigger` by its number, or 0 for `PropertyChanged`.
    pub update_trigger: i64,
}

impl Flags {
    pub const NONE: Self =
        Self { inherits: false, two_way: false, not_bindable: false, affects_layout: false, update_trigger: 0 };
}

/// How a property behaves on one class.
#[derive(Clone, Default)]
pub struct Metadata {
    /// That of the program's `PropertyMetadata` object.
    pub class: Option<TypeId>,
    pub default: Option<Value>,
    pub flags: Flags,
    pub changed: Vec<ChangedCallback>,
    pub coerce: Option<CoerceCallback>,
}

impl Metadata {
    /// Applies a subclass's metadata: its default and coercion replace the base's, and its callback runs after.
    pub(super) fn merge(&mut self, derived: &Self) {
        self.default = derived.default.clone().or(self.default.take());
        self.class = derived.class.or(self.class);
        self.coerce = derived.coerce.clone().or(self.coerce.take());
        self.changed.extend(derived.changed.iter().cloned());
        self.flags.inherits |= derived.flags.inherits;
        self.flags.two_way |= derived.flags.two_way;
        self.flags.affects_layout |= derived.flags.affects_layout;
        self.flags.not_bindable |= derived.flags.not_bindable;
        if derived.flags.update_trigger != 0 {
            self.flags.update_trigger = derived.flags.update_trigger;
        }
    }
}
