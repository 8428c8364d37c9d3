//! Dependency properties that are declared in Rust.

use super::registry::{self, PropertyDef};
use super::{Changed, Flags, Metadata, PropertyId, Target, check_writable, identifier};
use crate::runtime::{Code, Declare, FromValue, Member, MemberKind, ObjectId, Outcome, TypeId, Value, World};
use crate::text;
use std::rc::Rc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

type OnChange = fn(&mut World, &Changed) -> Outcome;
type Coerce = fn(&mut World, ObjectId, Value) -> Outcome<Value>;

/// A built-in dependency property. Its class lists it with [`Declare::dps`].
///
/// ```text
/// pub static TEXT: Dp = Dp::new("string Text").default("").two_way().changed(text_changed);
/// ```
pub struct Dp {
    signature: &'static str,
    default: Option<&'static str>,
    flags: Flags,
    is_read_only: bool,
    is_attached: bool,
    changed: Option<OnChange>,
    coerce: Option<Coerce>,
    validate: Option<fn(&Value) -> bool>,
    id: OnceLock<PropertyId>,
}

impl Dp {
    /// `signature` is the type and the name, as in C#.
    pub const fn new(signature: &'static str) -> Self {
        Self {
            signature,
            default: None,
            flags: Flags::NONE,
            is_read_only: false,
            is_attached: false,
            changed: None,
            coerce: None,
            validate: None,
            id: OnceLock::new(),
        }
    }

    /// The default as XAML would write it. Without one it is the type's own.
    pub const fn default(mut self, text: &'static str) -> Self {
        self.default = Some(text);
        self
    }

    pub const fn inherits(mut self) -> Self {
        self.flags.inherits = true;
        self
    }

    pub const fn two_way(mut self) -> Self {
        self.flags.two_way = true;
        self
    }

    pub const fn not_bindable(mut self) -> Self {
        self.flags.not_bindable = true;
        self
    }

    /// The number of the default `UpdateSourceTrigger`.
    pub const fn update_trigger(mut self, trigger: i64) -> Self {
        self.flags.update_trigger = trigger;
        self
    }

    pub const fn read_only(mut self) -> Self {
        self.is_read_only = true;
        self
    }

    /// It gets static `Get` and `Set` methods in place of a wrapper, and its callbacks run on any object.
    pub const fn attached(mut self) -> Self {
        self.is_attached = true;
        self
    }

    pub const fn changed(mut self, callback: OnChange) -> Self {
        self.changed = Some(callback);
        self
    }

    pub const fn coerce(mut self, callback: Coerce) -> Self {
        self.coerce = Some(callback);
        self
    }

    pub const fn validate(mut self, callback: fn(&Value) -> bool) -> Self {
        self.validate = Some(callback);
        self
    }

    pub fn id(&self) -> PropertyId {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        *self.id.get_or_init(|| PropertyId::Native(NEXT.fetch_add(1, Ordering::Relaxed)))
    }

    /// This property of an object.
    pub fn of(&self, object: ObjectId) -> Target {
        Target { object, property: self.id() }
    }

    pub fn get<T: FromValue>(&self, w: &World, object: ObjectId) -> T {
        super::store::read(w, self.of(object), T::from_value)
    }

    pub fn value(&self, w: &World, object: ObjectId) -> Value {
        super::get(w, self.of(object))
    }

    pub fn object(&self, w: &World, object: ObjectId) -> Option<ObjectId> {
        self.get(w, object)
    }

    /// Whether a Boolean property is true.
    pub fn is_on(&self, w: &World, object: ObjectId) -> bool {
        self.get(w, object)
    }

    /// `SetValue`, with the key if it needs one. The value has no source position.
    pub fn set(&self, w: &mut World, object: ObjectId, value: impl Into<Value>) -> Outcome {
        let site = w.site.take();
        let outcome = super::set(w, self.of(object), value.into());
        w.site = site;
        outcome
    }

    /// `SetCurrentValue`, which keeps a binding or a style in place.
    pub fn set_current(&self, w: &mut World, object: ObjectId, value: impl Into<Value>) -> Outcome {
        super::set_current(w, self.of(object), value.into())
    }
}

impl Declare<'_> {
    /// Registers properties with this class as their owner.
    pub fn dps(&mut self, all: &[&'static Dp]) {
        for &dp in all {
            let member = self.read(dp.signature);
            let mut def = PropertyDef::new(&member.name, self.ty, member.ty);
            (def.is_read_only, def.is_attached) = (dp.is_read_only, dp.is_attached);
            def.validate = dp.validate.map(|valid| Rc::new(move |_: &mut World, value: &Value| Ok(valid(value))) as _);
            registry::register(self.w, dp.id(), def);
            registry::add_metadata(self.w, dp.id(), None, Metadata { flags: dp.flags, ..Metadata::default() });
            let callbacks = Metadata {
                changed: dp.changed.into_iter().map(|callback| Rc::new(callback) as _).collect(),
                coerce: dp.coerce.map(|callback| Rc::new(callback) as _),
                ..Metadata::default()
            };
            registry::add_metadata(self.w, dp.id(), (!dp.is_attached).then_some(self.ty), callbacks);
            match dp.default {
                Some(text) => self.default_for(dp, None, text),
                None => self.finally(move |w| {
                    let default = Some(w.default_of(member.ty));
                    registry::add_metadata(w, dp.id(), None, Metadata { default, ..Metadata::default() });
                    Ok(())
                }),
            }
            self.expose(dp, !dp.is_attached, dp.is_attached);
        }
    }

    /// `AddOwner`: gives this class a wrapper for each of another class's properties.
    pub fn add_owner(&mut self, all: &[&'static Dp]) {
        all.iter().for_each(|dp| self.expose(dp, true, false));
    }

    /// Like [`Self::add_owner`], with static `Get` and `Set` methods too.
    pub fn add_attached_owner(&mut self, all: &[&'static Dp]) {
        all.iter().for_each(|dp| self.expose(dp, true, true));
    }

    /// Gives the owner of attached properties a wrapper for each, too.
    pub fn wrap(&mut self, all: &[&'static Dp]) {
        all.iter().for_each(|dp| self.wrapper(dp));
    }

    /// Gives a property another default on this class.
    pub fn override_default(&mut self, dp: &'static Dp, text: &'static str) {
        self.default_for(dp, Some(self.ty), text);
    }

    /// Adds a changed callback on this class, after those of its bases.
    pub fn on_change(&mut self, all: &[&'static Dp], callback: OnChange) {
        for dp in all {
            self.override_metadata(dp, Metadata { changed: vec![Rc::new(callback)], ..Metadata::default() });
        }
    }

    /// Replaces a property's coercion on this class.
    pub fn override_coerce(&mut self, dp: &'static Dp, callback: Coerce) {
        self.override_metadata(dp, Metadata { coerce: Some(Rc::new(callback)), ..Metadata::default() });
    }

    pub fn override_metadata(&mut self, dp: &'static Dp, metadata: Metadata) {
        registry::add_metadata(self.w, dp.id(), Some(self.ty), metadata);
    }

    fn default_for(&mut self, dp: &'static Dp, class: Option<TypeId>, text: &'static str) {
        self.finally(move |w| {
            let default = Some(dp.parse(w, text)?);
            registry::add_metadata(w, dp.id(), class, Metadata { default, ..Metadata::default() });
            Ok(())
        });
    }

    fn wrapper(&mut self, dp: &'static Dp) {
        let member = self.read(dp.signature);
        let get = Some(Code::new(move |w, c| Ok(dp.value(w, c.id()))));
        let set = (!dp.is_read_only).then(|| Code::new(move |w, c| dp.assign(w, c.id(), c.value(0))));
        let kind = MemberKind::Property { get, set, set_access: member.access };
        self.w.types.add_member(Member { kind, ..member });
    }

    fn expose(&mut self, dp: &'static Dp, wrapper: bool, accessors: bool) {
        let member = self.read(dp.signature);
        let (name, ty) = (member.name.clone(), dp.signature.rsplit_once(' ').unwrap_or_default().0);
        registry::add_owner(self.w, dp.id(), self.ty, name.clone());
        if wrapper {
            self.wrapper(dp);
        }
        if accessors {
            self.method(&format!("static {ty} Get{name}(DependencyObject element)"), move |w, c| {
                c.object(w, 0).map(|object| dp.value(w, object))
            });
        }
        if accessors && !dp.is_read_only {
            self.method(&format!("static void Set{name}(DependencyObject element, {ty} value)"), move |w, c| {
                c.object(w, 0).and_then(|object| dp.assign(w, object, c.value(1)))
            });
        }
        self.getter(&format!("static DependencyProperty {name}Property"), move |w, _| Ok(identifier(w, dp.id())));
    }
}

impl Dp {
    /// A program's assignment.
    fn assign(&self, w: &mut World, object: ObjectId, value: Value) -> Outcome {
        check_writable(w, self.of(object)).and_then(|()| super::set(w, self.of(object), value))
    }

    /// Reads a value of this property's type from XAML text. A brush comes frozen, as it is shared.
    pub fn parse(&self, w: &mut World, text: &str) -> Outcome<Value> {
        let ty = registry::def(w, self.id()).ty;
        let value = text::convert(w, text, ty, &Value::Null)?;
        let value =
            value.ok_or_else(|| w.bad_argument(format!("`{}` cannot be read from '{text}'.", self.signature)))?;
        super::freezable::freeze(w, &value);
        Ok(value)
    }
}
