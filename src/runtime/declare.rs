use super::signature::Reader;
use super::{
    Call, Code, Library, LibraryItem, Member, MemberId, MemberKind, Native, Outcome, Place, TypeId, TypeKind, Value,
    World,
};
use std::any::Any;
use std::rc::Rc;

type Finisher = Box<dyn FnOnce(&mut World) -> Outcome>;

/// Declares the members of a native type, each by its C# signature.
///
/// A signature may start with `protected`, `static`, then `virtual` or `override`, then `explicit IFoo` for an
/// explicit implementation. Types go by their simple names.
pub struct Declare<'a> {
    pub w: &'a mut World,
    pub ty: TypeId,
    finishers: &'a mut Vec<Finisher>,
}

impl Declare<'_> {
    /// Reads a signature, for a member that the caller finishes and adds itself.
    pub fn read(&mut self, signature: &str) -> Member {
        Reader::new(&mut self.w.types, self.ty, signature).member(self.ty)
    }

    pub fn add(&mut self, signature: &str, kind: MemberKind) -> MemberId {
        let member = Member { kind, ..self.read(signature) };
        self.w.types.add_member(member)
    }

    /// `t.method("string Substring(int startIndex)", |w, c| ...)`
    pub fn method<R: Into<Value>>(
        &mut self,
        signature: &str,
        code: impl Fn(&mut World, &Call) -> Outcome<R> + 'static,
    ) {
        self.add(signature, MemberKind::Method(Code::new(code)));
    }

    /// Overloads that share their code.
    pub fn methods<R: Into<Value>>(&mut self, all: &[&str], code: impl Fn(&mut World, &Call) -> Outcome<R> + 'static) {
        let code = Code::new(code);
        for signature in all {
            self.add(signature, MemberKind::Method(code.clone()));
        }
    }

    /// A virtual method that does nothing until it is overridden.
    pub fn hook(&mut self, signature: &str) {
        self.method(signature, |_, _| Ok(()));
    }

    pub fn abstract_method(&mut self, signature: &str) {
        self.add(signature, MemberKind::Method(Code::missing()));
    }

    /// `t.constructor("new(string path)", |w, c| ...)`. It does not call a base class's by itself.
    pub fn constructor<R: Into<Value>>(
        &mut self,
        signature: &str,
        code: impl Fn(&mut World, &Call) -> Outcome<R> + 'static,
    ) {
        self.add(signature, MemberKind::Constructor(Code::new(code)));
    }

    /// A constructor with no parameters, which only calls that of the nearest base class that has one.
    pub fn default_constructor(&mut self) {
        self.constructor("new()", |w, c| w.construct_base(c));
    }

    /// A constructor that keeps each argument in the stored member of the same name, whatever its case.
    pub fn storing_constructor(&mut self, signature: &str) {
        let names: Vec<_> = self.read(signature).params.into_iter().map(|param| param.name).collect();
        self.constructor(signature, move |w, c| {
            let is_struct = w.types.is_value_type(c.owner);
            let this = if is_struct { w.default_of(c.owner) } else { w.construct_base(c).map(|()| c.this.clone())? };
            let place = Rc::new(Place::cell(this));
            for (name, value) in names.iter().zip(&c.args) {
                let is_named = |id: &MemberId| w.types.member(*id).name.eq_ignore_ascii_case(name);
                let member = w.types.chain(c.owner).flat_map(|ty| &w.types.def(ty).stored).copied().find(is_named);
                if let Some(member) = member {
                    w.set_field(&Value::Ref(place.clone()), c.owner, member, value.clone())?;
                }
            }
            Ok(if is_struct { w.load(&place) } else { Value::Null })
        });
    }

    fn accessors(&mut self, signature: &str, get: Option<Code>, set: Option<Code>, is_stored: bool) {
        let member = self.read(signature);
        let kind = MemberKind::Property { get, set, set_access: member.access };
        self.w.types.add_member(Member { kind, is_stored, ..member });
    }

    /// A read-only property, or indexer: `"int Count"`, `"char this[int index]"`.
    pub fn getter<R: Into<Value>>(&mut self, signature: &str, get: impl Fn(&mut World, &Call) -> Outcome<R> + 'static) {
        self.accessors(signature, Some(Code::new(get)), None, false);
    }

    /// A property or indexer. The setter's last argument is the value.
    pub fn property<R: Into<Value>>(
        &mut self,
        signature: &str,
        get: impl Fn(&mut World, &Call) -> Outcome<R> + 'static,
        set: impl Fn(&mut World, &Call) -> Outcome + 'static,
    ) {
        self.accessors(signature, Some(Code::new(get)), Some(Code::new(set)), false);
    }

    pub fn abstract_getter(&mut self, signature: &str) {
        self.accessors(signature, Some(Code::missing()), None, false);
    }

    pub fn abstract_property(&mut self, signature: &str) {
        self.accessors(signature, Some(Code::missing()), Some(Code::missing()), false);
    }

    /// An auto-property. Rust reads it with [`World::stored`], or for a struct with [`Value::field`].
    pub fn stored(&mut self, signature: &str) {
        let id = self.w.types.next_member();
        self.accessors(signature, Some(Code::read_field(id)), Some(Code::write_field(id)), true);
    }

    /// An auto-property whose setter first asks `guard`, which may throw.
    pub fn stored_guarded(&mut self, signature: &str, guard: impl Fn(&mut World, &Call) -> Outcome + 'static) {
        let id = self.w.types.next_member();
        let set = Code::new(move |w, c| guard(w, c).and_then(|()| w.set_field(&c.this, c.owner, id, c.value(0))));
        self.accessors(signature, Some(Code::read_field(id)), Some(set), true);
    }

    /// An auto-property that only Rust sets.
    pub fn stored_read_only(&mut self, signature: &str) {
        let id = self.w.types.next_member();
        self.accessors(signature, Some(Code::read_field(id)), None, true);
    }

    /// A read-only property, static or not, whose value is made when it is first read.
    pub fn lazy(&mut self, signature: &str, make: impl Fn(&mut World, &Call) -> Outcome<Value> + 'static) {
        let id = self.w.types.next_member();
        let get = Code::new(move |w, c| {
            if !w.has_field(&c.this, c.owner, id) {
                let made = make(w, c)?;
                w.set_field(&c.this, c.owner, id, made)?;
            }
            Ok(w.field(&c.this, c.owner, id))
        });
        self.accessors(signature, Some(get), None, true);
    }

    /// A static [`lazy`](Self::lazy) property.
    pub fn singleton(&mut self, signature: &str, make: impl Fn(&mut World) -> Outcome<Value> + 'static) {
        self.lazy(signature, move |w, _| make(w));
    }

    /// `t.constant("int MaxValue", i32::MAX)`
    pub fn constant(&mut self, signature: &str, value: impl Into<Value>) {
        let member = Member { kind: MemberKind::Constant(value.into()), is_static: true, ..self.read(signature) };
        self.w.types.add_member(member);
    }

    pub fn enum_members(&mut self, members: &[(&str, i64)]) {
        for &(name, number) in members {
            let member = Member::new(self.ty, name, self.ty, MemberKind::Constant(Value::Enum(self.ty, number)));
            self.w.types.add_member(Member { is_static: true, ..member });
        }
    }

    /// An event that keeps its handlers, for [`World::raise`]. In an interface it only declares the event.
    pub fn event(&mut self, signature: &str) {
        let id = self.w.types.next_member();
        let kind = MemberKind::Event { add: Code::add_handler(id), remove: Code::remove_handler(id) };
        let member = Member { kind, is_stored: true, ..self.read(signature) };
        self.w.types.add_member(member);
    }

    /// An event with accessors of its own.
    pub fn custom_event(
        &mut self,
        signature: &str,
        add: impl Fn(&mut World, &Call) -> Outcome + 'static,
        remove: impl Fn(&mut World, &Call) -> Outcome + 'static,
    ) {
        self.add(signature, MemberKind::Event { add: Code::new(add), remove: Code::new(remove) });
    }

    /// Keeps something with the type, which derived types inherit. See [`Types::note`](super::Types::note).
    pub fn note(&mut self, note: impl Any) {
        self.w.types.def_mut(self.ty).notes.push(note);
    }

    /// Puts off work until every native type has its members.
    pub fn finally(&mut self, work: impl FnOnce(&mut World) -> Outcome + 'static) {
        self.finishers.push(Box::new(work));
    }

    fn header(&mut self, native: &Native) {
        let mut reader = Reader::new(&mut self.w.types, self.ty, native.header);
        if native.header.starts_with("delegate") {
            let invoke = Code::new(|w, c| w.invoke(&c.this, c.args.clone()));
            let invoke = reader.delegate(self.ty, MemberKind::Method(invoke));
            self.w.types.add_member(invoke);
            return;
        }
        let (members, bases) = (reader.enum_members(), reader.bases());
        self.enum_members(&members);
        for base in bases {
            match self.w.types.def(base).kind {
                TypeKind::Interface => self.w.types.def_mut(self.ty).interfaces.push(base),
                // An unknown name reads as `object`, which must not displace the real base.
                _ if self.w.types.base(base).is_none() => {}
                _ => self.w.types.def_mut(self.ty).base = Some(base),
            }
        }
    }
}

fn flatten<'a>(library: &'a Library, items: &mut Vec<&'a LibraryItem>) {
    for item in library.0 {
        match item {
            LibraryItem::Library(inner) => flatten(inner, items),
            item => items.push(item),
        }
    }
}

/// Names first, then bases, then members, so that declarations may refer to each other in any order.
pub(super) fn install(w: &mut World, libraries: &[&Library]) {
    let mut items = Vec::new();
    libraries.iter().for_each(|library| flatten(library, &mut items));
    let natives = || items.iter().filter_map(|item| if let LibraryItem::Type(ty) = item { Some(*ty) } else { None });
    let mut finishers = Vec::new();
    for native in natives() {
        let def = Reader::new(&mut w.types, native.id(), native.header).definition(native.namespace);
        if w.types.find(native.namespace, &def.name, def.type_params.len()).is_some() {
            w.types.slips.push(format!("`{}` is declared twice", native.header));
        }
        w.types.add_as(native.id(), def);
    }
    for native in natives() {
        Declare { w, ty: native.id(), finishers: &mut finishers }.header(native);
    }
    for item in &items {
        let (native, members) = match item {
            LibraryItem::Type(native) => (native, &native.members),
            LibraryItem::Extension(native, members) => (native, members),
            LibraryItem::Library(_) => continue,
        };
        members(&mut Declare { w, ty: native.id(), finishers: &mut finishers });
    }
    for finisher in finishers {
        if let Err(fault) = finisher(w) {
            let problem = w.explain(&fault);
            w.types.slips.push(problem.message);
        }
    }
}
