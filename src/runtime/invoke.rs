//! Calls members, either already found or by name. What comes back is never boxed.

use super::{
    Attribute, Call, Code, Fault, Found, Member, MemberKind, Native, ObjectId, Outcome, TypeId, TypeKind, Value, World,
    known,
};
use rustc_hash::FxHashMap;

/// The types whose static constructors have started, each with the exception that it ended in.
#[derive(Default)]
struct Initialized(FxHashMap<TypeId, Option<ObjectId>>);

#[derive(Clone, Default)]
pub(super) struct Implementations(FxHashMap<(TypeId, Found), Found>);

impl World {
    /// Runs a type's static constructor, unless it has already started.
    pub fn initialize(&mut self, ty: TypeId) -> Outcome {
        if matches!(self.types.definition(ty), TypeId::Native(_)) {
            return Ok(());
        }
        if let Some(failure) = self.state_mut::<Initialized>().0.get(&ty) {
            return failure.map_or(Ok(()), |exception| Err(Fault::Thrown(exception)));
        }
        self.state_mut::<Initialized>().0.insert(ty, None);
        let Some(found) = self.types.declared(ty, Member::INITIALIZER).next() else { return Ok(()) };
        let Err(fault) = self.call_found(found, &Value::Null, Vec::new()) else { return Ok(()) };
        let Fault::Thrown(inner) = fault else { return Err(fault) };
        let message = format!("The type initializer for '{}' threw an exception.", self.types.full_name(ty));
        let fault = self.throw_around(&known::TYPE_INITIALIZATION, message, Some(inner));
        if let Fault::Thrown(exception) = fault {
            self.state_mut::<Initialized>().0.insert(ty, Some(exception));
        }
        Err(fault)
    }

    /// Gets ready to use a member on `this`: finds its override, or for a static sets its type up.
    pub fn dispatch(&mut self, this: &Value, called: Found) -> Outcome<Found> {
        let member = self.types.member(called.member);
        if member.is_static {
            return self.initialize(called.owner).map(|()| called);
        }
        if this.is_null() {
            return Err(self.null_reference());
        }
        if member.dispatch == super::Dispatch::Direct {
            return Ok(called);
        }
        let key = (self.type_of(this), called);
        if let Some(known) = self.state_mut::<Implementations>().0.get(&key) {
            return Ok(*known);
        }
        let found = self.types.implementation(key.0, called);
        self.state_mut::<Implementations>().0.insert(key, found);
        Ok(found)
    }

    fn run(&mut self, code: &Code, found: Found, this: &Value, args: Vec<Value>) -> Outcome<Value> {
        code.run(self, &Call::new(found.owner, this.clone(), args)).map(Value::unboxed)
    }

    pub fn call_found(&mut self, method: Found, this: &Value, args: Vec<Value>) -> Outcome<Value> {
        let method = self.dispatch(this, method)?;
        match self.types.member(method.member).kind.clone() {
            MemberKind::Method(code) | MemberKind::Constructor(code) => self.run(&code, method, this, args),
            _ => Err(self.missing_member(method.owner, &self.types.member(method.member).name.clone())),
        }
    }

    /// Reads a field, a constant, a property or, with `index`, an indexer.
    pub fn get_found(&mut self, member: Found, this: &Value, index: Vec<Value>) -> Outcome<Value> {
        let found = self.dispatch(this, member)?;
        let pick = |found: Found| match &self.types.member(found.member).kind {
            MemberKind::Property { get, .. } => get.clone().map(|code| (code, found)),
            _ => None,
        };
        // An override may give only one accessor, and inherit the other.
        if let Some((code, found)) = pick(found).or_else(|| pick(member)) {
            return self.run(&code, found, this, index);
        }
        match &self.types.member(found.member).kind {
            MemberKind::Constant(value) => Ok(value.clone()),
            MemberKind::Field { .. } => Ok(self.field(this, found.owner, found.member).unboxed()),
            _ => Err(self.bad_argument("Property Get method was not found.")),
        }
    }

    /// Writes a field, a property or an indexer. The value is the last of `args`.
    pub fn set_found(&mut self, member: Found, this: &Value, mut args: Vec<Value>) -> Outcome {
        let found = self.dispatch(this, member)?;
        let pick = |found: Found| match &self.types.member(found.member).kind {
            MemberKind::Property { set, .. } => set.clone().map(|code| (code, found)),
            _ => None,
        };
        if let Some((code, found)) = pick(found).or_else(|| pick(member)) {
            return self.run(&code, found, this, args).map(drop);
        }
        match self.types.member(found.member).kind {
            MemberKind::Field { .. } => self.set_field(this, found.owner, found.member, args.pop().unwrap_or_default()),
            _ => Err(self.bad_argument("Property set method not found.")),
        }
    }

    /// Adds a handler to an event, or removes one.
    pub fn subscribe_found(&mut self, event: Found, this: &Value, handler: Value, add: bool) -> Outcome {
        let event = self.dispatch(this, event)?;
        let MemberKind::Event { add: adder, remove } = self.types.member(event.member).kind.clone() else {
            return Ok(());
        };
        self.run(if add { &adder } else { &remove }, event, this, vec![handler]).map(drop)
    }

    fn missing_member(&mut self, ty: TypeId, name: &str) -> Fault {
        let ty = self.types.name(ty);
        let message = match name {
            Member::CONSTRUCTOR => format!("No matching constructor found on type '{ty}'."),
            name => format!("'{ty}' has no member '{name}' that takes these arguments."),
        };
        self.throw(&known::MISSING_METHOD, message)
    }

    /// The first of `candidates` that takes these values, which gain the defaults of any left out.
    pub fn pick(&self, candidates: impl IntoIterator<Item = Found>, args: &mut Vec<Value>) -> Option<Found> {
        let takes = |found: &Found| {
            let params = &self.types.member(found.member).params;
            let fits = |(param, arg): (&super::Param, &Value)| {
                matches!(arg, Value::Ref(_)) || self.fits(arg, self.types.within(found.owner, param.ty))
            };
            params.get(args.len()..).is_some_and(|rest| rest.iter().all(|param| param.default.is_some()))
                && params.iter().zip(args.iter()).all(fits)
        };
        let count = |found: &Found| self.types.member(found.member).params.len();
        let found = candidates.into_iter().filter(takes).min_by_key(count)?;
        for param in self.types.member(found.member).params.iter().skip(args.len()) {
            let given = param.default.clone().filter(|value| !value.is_null());
            args.push(given.unwrap_or_else(|| self.default_of(param.ty)));
        }
        Some(found)
    }

    fn by_name(&mut self, ty: TypeId, name: &str, args: &mut Vec<Value>) -> Outcome<Found> {
        self.spend(3)?;
        self.pick(self.types.each_member(ty, name), args).ok_or_else(|| self.missing_member(ty, name))
    }

    /// Calls the method that `ty`, a base class or an interface of `this`, has under a name. `this` is null for a static.
    pub fn call_as(&mut self, ty: TypeId, this: &Value, name: &str, args: impl Into<Vec<Value>>) -> Outcome<Value> {
        let mut args = args.into();
        let method = self.by_name(ty, name, &mut args)?;
        self.call_found(method, this, args)
    }

    pub fn call(&mut self, this: &Value, name: &str, args: impl Into<Vec<Value>>) -> Outcome<Value> {
        self.call_as(self.type_of(this), this, name, args)
    }

    /// In a native override, C#'s `base.Name(...)` with the same arguments.
    pub fn call_base(&mut self, call: &Call, name: &str) -> Outcome<Value> {
        let mut args = call.args.clone();
        let found = self.by_name(self.types.base(call.owner).unwrap_or(known::OBJECT.id()), name, &mut args)?;
        let MemberKind::Method(code) = self.types.member(found.member).kind.clone() else { return Ok(Value::Null) };
        self.run(&code, found, &call.this, args)
    }

    /// Reads the property that `ty` has under a name, or with `index` its indexer.
    pub fn get_as(&mut self, ty: TypeId, this: &Value, name: &str, index: impl Into<Vec<Value>>) -> Outcome<Value> {
        let mut index = index.into();
        let member = self.by_name(ty, name, &mut index)?;
        self.get_found(member, this, index)
    }

    pub fn get(&mut self, this: &Value, name: &str) -> Outcome<Value> {
        self.get_as(self.type_of(this), this, name, [])
    }

    pub fn put(&mut self, this: &Value, name: &str, value: impl Into<Value>) -> Outcome {
        let member = self.by_name(self.type_of(this), name, &mut Vec::new())?;
        self.set_found(member, this, vec![value.into()])
    }

    /// C#'s `new T(args)`, with the constructor chosen by the arguments' values.
    pub fn construct(&mut self, ty: TypeId, args: impl Into<Vec<Value>>) -> Outcome<Value> {
        let mut args = args.into();
        match self.pick(self.types.declared(ty, Member::CONSTRUCTOR), &mut args) {
            Some(constructor) => self.construct_found(constructor, args),
            None if args.is_empty() && self.types.is_value_type(ty) => Ok(self.default_of(ty)),
            None => Err(self.missing_member(ty, Member::CONSTRUCTOR)),
        }
    }

    pub fn construct_found(&mut self, constructor: Found, args: Vec<Value>) -> Outcome<Value> {
        let ty = constructor.owner;
        self.initialize(ty)?;
        let this = match self.types.def(ty).kind {
            TypeKind::Class => self.allocate(ty).into(),
            _ => self.default_of(ty),
        };
        let MemberKind::Constructor(code) = self.types.member(constructor.member).kind.clone() else { return Ok(this) };
        let made = self.run(&code, constructor, &this, args)?;
        Ok(if made.is_null() { this } else { made })
    }

    /// A new object of a native class, made by its constructor with no parameters.
    pub fn create(&mut self, class: &Native) -> Outcome<ObjectId> {
        Ok(self.construct(class.id(), [])?.object().unwrap_or(Self::NOBODY))
    }

    /// In a native constructor, runs the nearest base class's constructor with no parameters.
    pub fn construct_base(&mut self, call: &Call) -> Outcome {
        let bases = self.types.chain(call.owner).skip(1);
        let mut constructors = bases.flat_map(|base| self.types.declared(base, Member::CONSTRUCTOR));
        let found = constructors.find(|found| self.types.member(found.member).params.is_empty());
        drop(constructors);
        found.map_or(Ok(()), |found| self.call_found(found, &call.this, Vec::new()).map(drop))
    }

    /// Makes the first of `attributes` that is of the wanted class.
    pub fn attribute(&mut self, attributes: &[Attribute], wanted: TypeId) -> Outcome<Option<Value>> {
        let found = attributes.iter().find(|attribute| self.types.is_assignable(attribute.ty, wanted));
        found.map(|found| found.make.run(self, &Call::new(found.ty, Value::Null, Vec::new()))).transpose()
    }

    /// Makes the nearest attribute of the wanted class on a type or its bases.
    pub fn type_attribute(&mut self, ty: TypeId, wanted: TypeId) -> Outcome<Option<Value>> {
        let all: Vec<_> = self.types.chain(ty).flat_map(|ty| self.types.def(ty).attributes.iter().cloned()).collect();
        self.attribute(&all, wanted)
    }
}
