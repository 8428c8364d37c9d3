//! Finds extension methods.

use super::Binder;
use crate::csharp::library;
use crate::runtime::{Access, Found, MemberId, Origin, Outcome, Passing, TypeDef, TypeId, World};

/// The static classes that may have extension methods, among the first types of the registry, which only grows.
#[derive(Clone, Default)]
pub(super) struct StaticClasses {
    classes: Vec<TypeId>,
    types_seen: usize,
}

impl StaticClasses {
    pub(super) fn all(w: &mut World) -> Vec<TypeId> {
        let (seen, types) = (w.state_mut::<Self>().types_seen, &w.types);
        let is_extension =
            |id: &MemberId| types.member(*id).params.first().is_some_and(|this| this.passing == Passing::This);
        // The members of a class that is written in C# may be still to come.
        let may_extend =
            |def: &TypeDef| def.origin != Origin::Native || def.members.values().flatten().any(is_extension);
        let new =
            types.all()[seen..].iter().copied().filter(|&ty| types.def(ty).is_static && may_extend(types.def(ty)));
        let (new, count) = (Vec::from_iter(new), types.all().len());
        let known = w.state_mut::<Self>();
        known.classes.extend(new);
        known.types_seen = count;
        known.classes.clone()
    }
}

impl Binder<'_> {
    pub(super) fn extends(&mut self, ty: TypeId, name: &str) -> Outcome<bool> {
        Ok(self.extensions(name)?.into_iter().any(|found| self.could_extend(found, ty)))
    }

    /// Whether an extension method may take a type as its `this`, type arguments aside.
    pub(super) fn could_extend(&self, found: Found, ty: TypeId) -> bool {
        let types = &self.w.types;
        let Some(this) = types.member(found.member).params.first().map(|this| this.ty) else { return false };
        let is_generic = types.member(found.member).type_params.contains(&this);
        is_generic
            || types.is_assignable(self.underlying(ty), this)
            || types.ancestor(ty, types.definition(this)).is_some()
    }

    pub(super) fn all_extensions(&mut self, name: &str) -> Outcome<Vec<Found>> {
        library::load_extension(self.w, name)?;
        let (classes, types) = (StaticClasses::all(self.w), &self.w.types);
        let extends = |found: &Found| {
            let (member, class) = (types.member(found.member), types.def(found.owner));
            let is_seen = class.origin == self.scope.source.origin()
                || (class.origin != Origin::Program && class.access == Access::Public);
            is_seen
                && member.params.first().is_some_and(|this| this.passing == Passing::This)
                && self.can_access(found.owner, member.access)
        };
        Ok(classes.into_iter().flat_map(|class| types.declared(class, name)).filter(extends).collect())
    }

    /// The extension methods of this name that are in scope.
    pub(super) fn extensions(&mut self, name: &str) -> Outcome<Vec<Found>> {
        let mut all = self.all_extensions(name)?;
        let mut imported = Vec::new();
        for level in self.scope.imports.clone().levels() {
            imported.extend(level.static_classes(self.w)?);
        }
        let is_imported =
            |class| self.scope.namespaces().any(|namespace| **namespace == *self.w.types.def(class).namespace);
        all.retain(|found| self.scope.is_library() || is_imported(found.owner) || imported.contains(&found.owner));
        Ok(all)
    }
}
