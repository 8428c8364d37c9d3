//! What the compiler makes by itself: the members of records, anonymous types, and the names of tuples' items.

use super::syntax::{Argument, Name};
use crate::runtime::{
    Access, Call, Code, Dispatch, Found, Member, MemberId, MemberKind, Origin, Outcome, Param, Passing, TypeDef,
    TypeId, TypeKind, Types, Value, Variance, World, known,
};
use rustc_hash::FxHashMap;

/// A note on the types that `with` can copy.
pub struct IsRecord;

pub fn param(name: &str, ty: TypeId, passing: Passing) -> Param {
    Param { name: name.into(), ty, passing, default: None, takes_caller_name: false }
}

/// An auto-property, which must be the next member added.
pub fn auto_property(types: &Types, owner: TypeId, name: &str, ty: TypeId) -> Member {
    let id = types.next_member();
    let (get, set) = (Some(Code::read_field(id)), Some(Code::write_field(id)));
    Member {
        is_stored: true,
        ..Member::new(owner, name, ty, MemberKind::Property { get, set, set_access: Access::Public })
    }
}

fn method(owner: TypeId, name: &str, ty: TypeId, params: Vec<Param>, code: Code) -> Member {
    Member { params, ..Member::new(owner, name, ty, MemberKind::Method(code)) }
}

fn stored(w: &World, value: &Value) -> Vec<Value> {
    let owners = w.types.chain(w.type_of(value));
    owners
        .flat_map(|owner| w.types.def(owner).stored.iter().map(move |&member| w.field(value, owner, member)))
        .collect()
}

fn this(w: &World, c: &Call) -> Value {
    if let Value::Ref(place) = &c.this { w.load(place) } else { c.this.clone() }
}

fn members_equal(w: &mut World, c: &Call) -> Outcome<bool> {
    let (a, b) = (this(w, c), c.value(0).unboxed());
    let mut equal = !b.is_null() && w.type_of(&a) == w.type_of(&b);
    for (a, b) in stored(w, &a).iter().zip(&stored(w, &b)) {
        equal = equal && w.equals(a, b)?;
    }
    Ok(equal)
}

fn members_hash(w: &mut World, c: &Call) -> Outcome<i32> {
    stored(w, &this(w, c)).iter().try_fold(17_i32, |hash, value| Ok(hash.wrapping_mul(31).wrapping_add(w.hash(value)?)))
}

/// `Name { A = 1, B = 2 }`, with a base record's members first.
fn members_text(w: &mut World, c: &Call) -> Outcome<String> {
    let mut owners: Vec<_> = w.types.chain(c.owner).collect();
    owners.reverse();
    let mut shown = Vec::new();
    for owner in owners {
        for member in w.types.def(owner).members.values().flatten().copied().collect::<Vec<_>>() {
            let def = w.types.member(member).clone();
            let is_readable = matches!(def.kind, MemberKind::Field { .. } | MemberKind::Property { get: Some(_), .. });
            let is_own = matches!(def.dispatch, Dispatch::Direct | Dispatch::Virtual) && !def.is_static;
            if is_readable && is_own && def.access == Access::Public && def.params.is_empty() {
                let value = w.get_found(Found { member, owner }, &this(w, c), Vec::new())?;
                shown.push(format!("{} = {}", def.name, w.to_text(&value)?));
            }
        }
    }
    w.reserve(shown.iter().map(String::len).sum())?;
    let members = if shown.is_empty() { "{ }".to_owned() } else { format!("{{ {} }}", shown.join(", ")) };
    let name = &w.types.def(c.owner).name;
    Ok(if name.starts_with('<') { members } else { format!("{name} {members}") })
}

/// Adds a member unless the type has declared one like it.
fn offer(w: &mut World, member: Member) {
    let types = |member: &Member| member.params.iter().map(|param| param.ty).collect::<Vec<_>>();
    if !w.types.declared(member.owner, &member.name).any(|own| types(w.types.member(own.member)) == types(&member)) {
        w.types.add_member(member);
    }
}

fn add_overrides(w: &mut World, ty: TypeId, equals: Code) {
    w.types.def_mut(ty).notes.push(IsRecord);
    let other = vec![param("obj", known::OBJECT.id(), Passing::ByValue)];
    for member in [
        method(ty, "Equals", known::BOOL.id(), other, equals),
        method(ty, "GetHashCode", known::INT.id(), Vec::new(), Code::new(members_hash)),
        method(ty, "ToString", known::STRING.id(), Vec::new(), Code::new(members_text)),
    ] {
        offer(w, Member { dispatch: Dispatch::Override, ..member });
    }
}

/// Gives a record its equality, its text and, if it has a parameter list, its `Deconstruct`.
pub fn add_record_members(w: &mut World, ty: TypeId, positional: &[Param]) {
    let (flag, own) = (known::BOOL.id(), |name| param(name, ty, Passing::ByValue));
    offer(w, method(ty, "Equals", flag, vec![own("other")], Code::new(members_equal)));
    let typed =
        w.types.declared(ty, "Equals").find(|&found| w.types.param_types(found) == [ty]).map(|found| found.member);
    let equals = Code::new(move |w, c| match typed {
        Some(member) if w.is_a(&c.value(0), c.owner) => {
            w.call_found(Found { member, owner: c.owner }, &c.this, vec![c.value(0).unboxed()])
        }
        _ => Ok(false.into()),
    });
    add_overrides(w, ty, equals);
    for (name, wanted) in [("op_Equality", true), ("op_Inequality", false)] {
        let code = Code::new(move |w, c| Ok(w.equals(&c.value(0), &c.value(1))? == wanted));
        offer(w, Member { is_static: true, ..method(ty, name, flag, vec![own("left"), own("right")], code) });
    }
    if !positional.is_empty() {
        let outs: Vec<_> = positional.iter().map(|given| param(&given.name, given.ty, Passing::Out)).collect();
        let names: Vec<_> = outs.iter().map(|out| out.name.clone()).collect();
        let code = Code::new(move |w, c| {
            names.iter().enumerate().try_for_each(|(index, name)| {
                let value = w.get_as(c.owner, &this(w, c), name, [])?;
                c.give(w, index, value)
            })
        });
        offer(w, method(ty, "Deconstruct", known::VOID.id(), outs, code));
    }
}

#[derive(Default)]
struct AnonymousTypes(FxHashMap<Vec<Name>, TypeId>);

/// The generic type of `new { ... }` with these members.
pub fn anonymous_type(w: &mut World, names: Vec<Name>) -> TypeId {
    if let Some(&known) = w.state_mut::<AnonymousTypes>().0.get(&names) {
        return known;
    }
    let type_params: Vec<_> = names.iter().map(|name| w.types.add_parameter(name, Variance::Invariant)).collect();
    let ty = w.types.add(TypeDef {
        name: format!("<>f__AnonymousType{}", w.state::<AnonymousTypes>().map_or(0, |all| all.0.len())).into(),
        origin: Origin::Program,
        is_sealed: true,
        base: Some(known::OBJECT.id()),
        type_params: type_params.clone(),
        ..TypeDef::default()
    });
    for (name, member_type) in names.iter().zip(type_params) {
        let get = Some(Code::read_field(w.types.next_member()));
        let kind = MemberKind::Property { get, set: None, set_access: Access::Private };
        w.types.add_member(Member { is_stored: true, ..Member::new(ty, name, member_type, kind) });
    }
    add_overrides(w, ty, Code::new(members_equal));
    w.state_mut::<AnonymousTypes>().0.insert(names, ty);
    ty
}

/// The names given to tuples' items. As in the CLR they are no part of a type, so each is looked up by the item types.
#[derive(Clone, Default)]
pub struct TupleNames(FxHashMap<Name, Vec<TupleName>>);

#[derive(Clone, Copy, PartialEq)]
struct TupleName {
    ty: TypeId,
    index: usize,
    /// Taken from a variable's name, as in `(x, y)`.
    is_implied: bool,
}

pub fn is_tuple(types: &Types, ty: TypeId) -> bool {
    let def = types.def(ty);
    &*def.name == "ValueTuple" && def.origin != Origin::Program && !def.type_params.is_empty()
}

pub fn name_tuple(w: &mut World, ty: TypeId, parts: &[Argument]) {
    for (index, part) in parts.iter().enumerate() {
        let Some(name) = part.name.as_ref().or(part.value.last_name()) else { continue };
        let entry = TupleName { ty, index, is_implied: part.name.is_none() };
        let entries = w.state_mut::<TupleNames>().0.entry(name.name.clone()).or_default();
        if !entries.contains(&entry) {
            entries.push(entry);
        }
    }
}

pub fn is_open(types: &Types, ty: TypeId) -> bool {
    matches!(types.def(ty).kind, TypeKind::Parameter(_)) || types.args(ty).iter().any(|&arg| is_open(types, arg))
}

/// The fields that a name may stand for in a tuple type. There are several if tuples of the same types disagree.
pub fn tuple_items(w: &World, ty: TypeId, name: &str) -> Vec<MemberId> {
    let (types, items) = (&w.types, w.types.args(ty));
    let fits = |entry: &&TupleName| {
        let named = types.args(entry.ty);
        named.len() == items.len() && named.iter().zip(&*items).all(|(&a, &b)| a == b || is_open(types, a))
    };
    let entries = w.state::<TupleNames>().and_then(|names| names.0.get(name)).into_iter().flatten().filter(fits);
    let distance = |entry: &TupleName| (entry.is_implied, entry.ty != ty);
    let nearest = entries.clone().map(distance).min();
    let entries = entries.filter(|entry| Some(distance(entry)) == nearest);
    let mut fields: Vec<_> = entries.filter_map(|entry| types.def(ty).stored.get(entry.index).copied()).collect();
    fields.dedup();
    fields
}
