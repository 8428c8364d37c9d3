//! The rules between a type's members and those of its bases and interfaces.

use super::{Batch, Facts, Part};
use crate::csharp::lenient;
use crate::csharp::scope::{Scope, did_you_mean};
use crate::csharp::syntax::{Ident, Pos};
use crate::runtime::{
    Access, Dispatch, Found, Member, MemberId, MemberKind, Origin, Outcome, TypeId, TypeKind, Types, World, names,
};

/// Refuses the member just added if its type already has one like it.
pub(super) fn is_unique(w: &World, scope: &Scope, id: MemberId, name: &Ident) -> Outcome {
    let (types, member) = (&w.types, w.types.member(id));
    let overloads = |member: &Member| {
        matches!(member.kind, MemberKind::Method(_) | MemberKind::Constructor(_)) || !member.params.is_empty()
    };
    let interface =
        |member: &Member| if let Dispatch::Explicit(interface) = member.dispatch { Some(interface) } else { None };
    let clashes = |other: Found| {
        let known = types.member(other.member);
        let is_conversion = matches!(&*member.name, "op_Implicit" | "op_Explicit") && known.ty != member.ty;
        let passes_alike = known.params.iter().zip(&member.params).all(|(a, b)| a.passing == b.passing);
        let same_params = passes_alike && !is_conversion && types.same_params(other, Found { member: id, ..other });
        other.member != id
            && interface(known) == interface(member)
            && (same_params || !overloads(known) || !overloads(member))
    };
    if !scope.is_library() && types.declared(member.owner, &member.name).any(clashes) {
        let shown = if &*name.name == Member::CONSTRUCTOR {
            "such a constructor".to_owned()
        } else {
            format!("a member '{}'", name.name)
        };
        return Err(scope.error(name.pos, format!("'{}' already has {shown}.", types.name(member.owner))));
    }
    Ok(())
}

fn members_of(w: &World, owner: TypeId) -> impl Iterator<Item = Found> {
    w.types.def(owner).members.values().flatten().map(move |&member| Found { member, owner })
}

/// A type in `ty` that nothing outside the program can see.
fn hidden_part(types: &Types, ty: TypeId) -> Option<TypeId> {
    let def = types.def(ty);
    let is_hidden = def.origin == Origin::Program && matches!(def.access, Access::Internal | Access::Private);
    if is_hidden {
        Some(ty)
    } else {
        def.outer.iter().chain(&*types.args(ty)).find_map(|&part| hidden_part(types, part))
    }
}

impl Batch {
    pub fn check(&self, w: &mut World) -> Outcome {
        self.types.iter().try_for_each(|(&ty, parts)| lenient::attempt(w, |w| check_type(w, ty, parts)).map(drop))
    }
}

fn check_type(w: &mut World, ty: TypeId, parts: &[Part]) -> Outcome {
    if let Some(Part { scope, syntax }) = parts.first().filter(|_| w.is_endless(ty)) {
        let message =
            format!("The struct '{}' holds itself, or a great many others. Make it a class.", syntax.name.name);
        return Err(scope.error(syntax.name.pos, message));
    }
    for part in parts {
        part.scope.imports.levels().try_for_each(|level| level.static_classes(w).map(drop))?;
        for (found, pos) in members_of(w, ty).filter_map(|found| Some((found, part.position_of(w, found)?))) {
            part.check_override(w, found, pos)?;
            part.check_exposure(w, found, pos)?;
        }
    }
    let listing = parts.iter().find(|part| !part.syntax.bases.is_empty());
    listing.filter(|_| w.types.def(ty).kind != TypeKind::Interface).map_or(Ok(()), |part| part.check_implemented(w, ty))
}

impl Part {
    /// Where a member is written, if that is in this part's file.
    fn position_of(&self, w: &World, found: Found) -> Option<Pos> {
        let span = w.types.member(found.member).span?;
        Some(Pos { start: span.start, end: span.end }).filter(|&pos| self.scope.source.span(pos) == Some(span))
    }

    /// What a public class shows must be of public types.
    fn check_exposure(&self, w: &World, found: Found, pos: Pos) -> Outcome {
        let (types, member) = (&w.types, w.types.member(found.member));
        let is_shown =
            matches!(member.access, Access::Public | Access::Protected) && hidden_part(types, found.owner).is_none();
        let mut used = member.params.iter().map(|param| param.ty).chain([member.ty]).filter(|_| is_shown);
        used.find_map(|ty| hidden_part(types, ty)).map_or(Ok(()), |hidden| {
            Err(self
                .scope
                .error(pos, format!("This member is public, so '{}' must be public too.", types.name(hidden))))
        })
    }

    fn check_override(&self, w: &World, found: Found, pos: Pos) -> Outcome {
        let (types, member) = (&w.types, w.types.member(found.member));
        let (name, class) = (&member.name, types.name(found.owner));
        let base = match (member.dispatch, types.base(found.owner)) {
            (Dispatch::Explicit(interface), _) if !types.is_assignable(found.owner, interface) => {
                return Err(self
                    .scope
                    .error(pos, format!("'{class}' does not list '{}' among its bases.", types.name(interface))));
            }
            (Dispatch::Override, Some(base)) => base,
            _ => return Ok(()),
        };
        let inherited = types.members(base, name).into_iter().find(|&other| types.same_params(found, other));
        let message = match inherited.map(|other| (other, types.member(other.member))) {
            Some((other, old)) if old.dispatch != Dispatch::Direct => {
                let is_own = types.def(other.owner).origin == Origin::Program;
                let returned = types.substitute(types.type_of(other), &old.type_params, &member.type_params);
                match () {
                    () if is_own && old.access != member.access => {
                        format!("'{name}' must have the same access as what it overrides.")
                    }
                    () if is_own && !types.is_assignable(member.ty, returned) => {
                        format!("'{name}' must be of type '{}'.", types.name(returned))
                    }
                    () => return Ok(()),
                }
            }
            _ if names::is_real_member(types, base, name) => {
                return Err(self
                    .scope
                    .unsupported(pos, format!("overriding {}.{name} in this form", types.name(base))));
            }
            Some(_) => format!("'{name}' cannot be overridden: in '{}' it is not virtual.", types.name(base)),
            None => {
                let hint = did_you_mean(name, types.chain(base).flat_map(|base| types.def(base).members.keys()));
                format!("'{}' has no '{name}' with these parameters to override.{hint}", types.name(base))
            }
        };
        Err(self.scope.error(pos, message))
    }

    fn check_implemented(&self, w: &World, ty: TypeId) -> Outcome {
        let types = &w.types;
        let is_abstract = |found: Found| Facts::of(w, |facts| facts.abstracts.contains(&found.member));
        let inherited = types.base(ty).map(|base| types.interfaces(base)).unwrap_or_default();
        let interfaces = types.interfaces(ty).into_iter().filter(|interface| !inherited.contains(interface));
        let may_be_owed = |&base: &TypeId| !types.def(ty).is_abstract && types.def(base).origin != Origin::Native;
        let bases = types.chain(ty).skip(1).filter(may_be_owed);
        for wanted in interfaces.chain(bases).flat_map(|owner| members_of(w, owner)) {
            let (member, owner) = (types.member(wanted.member), types.def(wanted.owner));
            let is_interface = owner.kind == TypeKind::Interface;
            if member.is_static || !(is_abstract(wanted) || (is_interface && owner.origin == Origin::Native)) {
                continue;
            }
            let found = types.implementation(ty, wanted);
            let given = types.member(found.member);
            let returned = types.substitute(types.type_of(wanted), &member.type_params, &given.type_params);
            let why = match (&member.kind, &given.kind) {
                _ if found.member == wanted.member => {
                    let is_hidden =
                        types.declared(ty, &member.name).any(|own| types.member(own.member).access != Access::Public);
                    if is_hidden && is_interface { ": it must be public".to_owned() } else { String::new() }
                }
                (MemberKind::Property { set: Some(_), .. }, MemberKind::Property { set: None, .. }) if is_interface => {
                    ": it needs a 'set'".to_owned()
                }
                (wanted, given) if std::mem::discriminant(wanted) != std::mem::discriminant(given) => {
                    ": it is another kind of member".to_owned()
                }
                _ if is_interface
                    && types.def(found.owner).origin == Origin::Program
                    && types.type_of(found) != returned =>
                {
                    format!(": its type must be '{}'", types.name(returned))
                }
                _ => continue,
            };
            let message =
                format!("'{}' does not implement '{}.{}'{why}.", types.name(ty), types.name(wanted.owner), member.name);
            return Err(self.scope.error(self.syntax.name.pos, message));
        }
        Ok(())
    }
}
