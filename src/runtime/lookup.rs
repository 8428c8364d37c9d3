//! Questions about types: what derives from what, and which member a name means.

use super::{Access, Dispatch, Member, MemberId, MemberKind, TypeId, TypeKind, Types, Variance, known};
use std::rc::Rc;

/// A member, with the type that declares it as seen from the type that was asked: `List<int>`, not `List<T>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Found {
    pub member: MemberId,
    pub owner: TypeId,
}

impl Types {
    /// Every interface that a type implements or extends, each once.
    pub fn interfaces(&self, ty: TypeId) -> Vec<TypeId> {
        self.shared_interfaces(ty).to_vec()
    }

    fn shared_interfaces(&self, ty: TypeId) -> Rc<[TypeId]> {
        self.known_interfaces.borrow_mut().entry(ty).or_insert_with(|| self.find_interfaces(ty).into()).clone()
    }

    fn find_interfaces(&self, ty: TypeId) -> Vec<TypeId> {
        let mut found = Vec::new();
        let mut pending: Vec<_> = self.chain(ty).collect();
        pending.reverse();
        // The bound keeps an interface that extends itself with growing arguments from looping.
        while let Some(next) = pending.pop().filter(|_| found.len() < 256) {
            for &interface in &self.def(next).interfaces {
                let interface = self.within(next, interface);
                if !found.contains(&interface) {
                    found.push(interface);
                    pending.push(interface);
                }
            }
        }
        found
    }

    /// The base class or interface of `ty` that was made from `definition`: `IEnumerable<char>` for a string.
    pub fn ancestor(&self, ty: TypeId, definition: TypeId) -> Option<TypeId> {
        let matches = |&other: &TypeId| self.definition(other) == definition;
        let is_interface = self.def(definition).kind == TypeKind::Interface;
        self.chain(ty)
            .find(matches)
            .or_else(|| is_interface.then(|| self.shared_interfaces(ty).iter().copied().find(matches))?)
    }

    /// Whether a value of type `from` is also a `to`, by identity, inheritance, boxing or variance.
    pub fn is_assignable(&self, from: TypeId, to: TypeId) -> bool {
        if to == from || to == known::OBJECT.id() {
            return true;
        }
        let wanted = self.def(to);
        let may_vary = matches!(to, TypeId::Constructed(_)) || !wanted.type_params.is_empty();
        let fits = |ty| ty == to || (may_vary && self.varies_to(ty, to));
        self.chain(from).any(fits)
            || (wanted.kind == TypeKind::Interface && self.shared_interfaces(from).iter().copied().any(fits))
    }

    fn varies_to(&self, from: TypeId, to: TypeId) -> bool {
        if from == to || self.definition(from) != self.definition(to) {
            return from == to;
        }
        let widens = |from, to| !self.is_value_type(from) && self.is_assignable(from, to);
        let is_array = self.element_of(to).is_some();
        let (from_args, to_args) = (self.args(from), self.args(to));
        self.def(to).type_params.iter().zip(from_args.iter().zip(&*to_args)).all(|(&param, (&from, &to))| {
            from == to
                || match self.def(param).kind {
                    TypeKind::Parameter(Variance::Out) => widens(from, to),
                    TypeKind::Parameter(Variance::In) => widens(to, from),
                    _ => is_array && widens(from, to),
                }
        })
    }

    /// The members of this name that `owner` itself declares.
    pub fn declared(&self, owner: TypeId, name: &str) -> impl Iterator<Item = Found> + use<'_> {
        let def = Some(self.def(owner)).filter(|def| def.member_names.may_have(name));
        let members = def.and_then(|def| def.members.get(name)).map_or(&[][..], Vec::as_slice);
        members.iter().map(move |&member| Found { member, owner })
    }

    /// The types whose members a value of type `ty` shows, nearest first.
    pub fn surface(&self, ty: TypeId) -> Vec<TypeId> {
        self.each_of_surface(ty).collect()
    }

    fn each_of_surface(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        let (classes, rest) = match self.def(ty).kind {
            TypeKind::Interface => (1, [self.interfaces(ty), vec![known::OBJECT.id()]].concat()),
            TypeKind::Parameter(_) => (usize::MAX, self.interfaces(ty)),
            _ => (usize::MAX, Vec::new()),
        };
        self.chain(ty).take(classes).chain(rest)
    }

    /// Every member of this name, nearest first, whatever its access. Explicit implementations are left out.
    pub fn members(&self, ty: TypeId, name: &str) -> Vec<Found> {
        self.each_member(ty, name).collect()
    }

    pub(super) fn each_member(&self, ty: TypeId, name: &str) -> impl Iterator<Item = Found> {
        let all = self.each_of_surface(ty).flat_map(move |owner| self.declared(owner, name));
        all.filter(|found| !matches!(self.member(found.member).dispatch, Dispatch::Explicit(_) | Dispatch::Hidden))
    }

    /// The nearest member of this name that passes a test.
    pub fn member_where(&self, ty: TypeId, name: &str, test: impl Fn(&Member) -> bool) -> Option<Found> {
        self.each_member(ty, name).find(|found| test(self.member(found.member)))
    }

    /// The nearest public property of this name, static or not.
    pub fn property(&self, ty: TypeId, name: &str) -> Option<Found> {
        self.member_where(ty, name, |member| member.is_property() && member.access == Access::Public)
    }

    /// The public instance properties, as reflection lists them: a class's own, in order, and then its base's.
    pub fn properties(&self, ty: TypeId) -> Vec<Found> {
        let names: indexmap::IndexSet<_> =
            self.surface(ty).into_iter().flat_map(|owner| self.def(owner).members.keys()).collect();
        let found =
            names.into_iter().filter(|name| &***name != Member::INDEXER).filter_map(|name| self.property(ty, name));
        found.filter(|found| !self.member(found.member).is_static).collect()
    }

    /// The type of a member's value, or what it returns.
    pub fn type_of(&self, found: Found) -> TypeId {
        self.within(found.owner, self.member(found.member).ty)
    }

    pub fn param_types(&self, found: Found) -> Vec<TypeId> {
        self.member(found.member).params.iter().map(|param| self.within(found.owner, param.ty)).collect()
    }

    /// An enum's names and numbers, in the order declared.
    pub fn enum_members(&self, ty: TypeId) -> impl Iterator<Item = (&str, i64)> {
        self.def(ty).members.values().flatten().filter_map(|&id| match &self.member(id).kind {
            MemberKind::Constant(value) => Some((&*self.member(id).name, value.to())),
            _ => None,
        })
    }

    /// The member that a virtual or interface call runs on an object of class `actual`.
    pub fn implementation(&self, actual: TypeId, called: Found) -> Found {
        if let Some(known) = self.native_implementations.borrow().get(&(actual, called)) {
            return *known;
        }
        let found = self.find_implementation(actual, called);
        if [actual, called.owner, found.owner].iter().all(|ty| matches!(ty, TypeId::Native(_))) {
            self.native_implementations.borrow_mut().insert((actual, called), found);
        }
        found
    }

    fn find_implementation(&self, actual: TypeId, called: Found) -> Found {
        let member = self.member(called.member);
        if matches!(member.dispatch, Dispatch::Direct | Dispatch::Explicit(_) | Dispatch::Hidden) {
            return called;
        }
        if self.def(called.owner).kind != TypeKind::Interface {
            let overrides = self.chain(actual).take_while(|&ty| self.definition(ty) != member.owner);
            let mut candidates = overrides.flat_map(|ty| self.declared(ty, &member.name));
            let is_override = |found: &Found| self.member(found.member).dispatch == Dispatch::Override;
            return candidates.find(|found| is_override(found) && self.same_params(*found, called)).unwrap_or(called);
        }
        // By variance, the interface that the class implements may have other arguments than the one called through.
        let implemented =
            self.interfaces(actual).into_iter().find(|&interface| self.varies_to(interface, called.owner));
        let called = Found { owner: implemented.unwrap_or(called.owner), ..called };
        // A class that merely inherits the interface cannot take a member over, except by overriding it.
        let lists_it = |&ty: &TypeId| {
            let listed = self.def(ty).interfaces.iter().map(|&interface| self.within(ty, interface));
            listed.into_iter().any(|interface| self.is_assignable(interface, called.owner))
        };
        let implementer = self.chain(actual).find(lists_it).unwrap_or(actual);
        let native_subclasses = self.chain(actual).take_while(|&ty| ty != implementer);
        let native_subclasses = native_subclasses.filter(|&ty| matches!(self.definition(ty), TypeId::Native(_)));
        let found = native_subclasses.chain(self.chain(implementer)).find_map(|ty| self.implemented_in(ty, called));
        found.map_or(called, |found| self.implementation(actual, found))
    }

    fn implemented_in(&self, class: TypeId, called: Found) -> Option<Found> {
        let candidates = || self.declared(class, &self.member(called.member).name);
        let explicit = |found: &Found| match self.member(found.member).dispatch {
            Dispatch::Explicit(interface) => Some(self.within(class, interface)),
            _ => None,
        };
        let is_public = |found: &Found| self.member(found.member).access == Access::Public;
        let fits = |found: &Found| self.same_params(*found, called);
        let exact = candidates().filter(fits).find(|found| explicit(found) == Some(called.owner));
        exact.or_else(|| candidates().filter(fits).find(|found| explicit(found).is_none() && is_public(found)))
    }

    /// Whether two members take the same parameters, their own type parameters matched by position.
    pub fn same_params(&self, a: Found, b: Found) -> bool {
        let (first, second) = (self.member(a.member), self.member(b.member));
        let renamed = |ty| self.substitute(ty, &first.type_params, &second.type_params);
        first.type_params.len() == second.type_params.len()
            && first.params.len() == second.params.len()
            && self.param_types(a).into_iter().map(renamed).eq(self.param_types(b))
    }
}
