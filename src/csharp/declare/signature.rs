//! A member's or a local function's type, parameters and type parameters.

use crate::csharp::scope::Scope;
use crate::csharp::syntax::{MemberDecl, MemberShape, Modifier, Parameter, TypeParameter};
use crate::runtime::{
    Access, Code, Dispatch, Member, MemberKind, Outcome, Param, Passing, TypeId, TypeKind, Value, World, known,
};

pub(super) fn add_type_params(w: &mut World, written: &[TypeParameter]) -> Vec<TypeId> {
    let add = |written: &TypeParameter| {
        let param = w.types.add_parameter(&written.name, written.variance);
        w.types.def_mut(param).notes.push(written.constraints);
        param
    };
    written.iter().map(add).collect()
}

pub(super) fn constrain(w: &mut World, scope: &Scope, params: &[TypeId], written: &[TypeParameter]) -> Outcome {
    for (&param, written) in params.iter().zip(written) {
        for expr in &written.bounds {
            match scope.ty(w, expr)? {
                bound if w.types.def(bound).kind == TypeKind::Interface => {
                    w.types.def_mut(param).interfaces.push(bound)
                }
                bound if w.types.chain(bound).any(|base| base == param) => {
                    return Err(scope.error(expr.pos, format!("'{}' cannot be constrained by itself.", written.name)));
                }
                bound => w.types.def_mut(param).base = Some(bound),
            }
        }
    }
    Ok(())
}

/// A default is null until it has been worked out.
fn param(w: &mut World, scope: &Scope, written: &Parameter) -> Outcome<Param> {
    let Some(ty) = &written.ty else {
        return Err(
            scope.error(written.name.pos, format!("The parameter '{}' needs a type and a name.", written.name.name))
        );
    };
    let mut takes_caller_name = false;
    for used in &written.attributes {
        let class = super::attribute::class(w, scope, used)?;
        takes_caller_name |= class.is_some_and(|class| &*w.types.def(class).name == "CallerMemberNameAttribute");
    }
    let (name, default) = (written.name.name.clone(), written.default.as_ref().map(|_| Value::Null));
    let ty = scope.ty(w, ty)?;
    if written.passing == Passing::Params && !w.types.is_assignable(w.types.array_of(w.types.arg(ty, 0)), ty) {
        return Err(scope.unsupported(written.name.pos, format!("'params' of type {}", w.types.name(ty))));
    }
    Ok(Param { name, ty, passing: written.passing, default, takes_caller_name })
}

/// The member as a method with no code yet, and the scope inside it.
pub fn signature(w: &mut World, outside: &Scope, syntax: &MemberDecl) -> Outcome<(Member, Scope)> {
    let owner = outside.class.unwrap_or(known::OBJECT.id());
    let type_params = add_type_params(w, &syntax.type_params);
    let scope = Scope { type_params: [&outside.type_params[..], &type_params].concat(), ..outside.clone() };
    constrain(w, &scope, &type_params, &syntax.type_params)?;
    let ty = syntax.ty.as_ref().map_or(Ok(owner), |ty| scope.ty(w, ty))?;
    let params = syntax.params.iter().map(|written| param(w, &scope, written)).collect::<Outcome<_>>()?;
    let has = |modifier| syntax.modifiers.has(modifier);
    let is_static = has(Modifier::Static) || has(Modifier::Const) || matches!(syntax.shape, MemberShape::EnumMember);
    let owner_kind = w.types.def(owner).kind;
    let dispatch = match &syntax.interface {
        Some(interface) => Dispatch::Explicit(scope.ty(w, interface)?),
        None if is_static => Dispatch::Direct,
        None if has(Modifier::Override) => Dispatch::Override,
        None if has(Modifier::Virtual) || has(Modifier::Abstract) || owner_kind == TypeKind::Interface => {
            Dispatch::Virtual
        }
        None => Dispatch::Direct,
    };
    let is_open = matches!(owner_kind, TypeKind::Interface | TypeKind::Enum { .. });
    let access = syntax.modifiers.access.unwrap_or(if is_open { Access::Public } else { Access::Private });
    let span = scope.source.span(syntax.name.pos);
    let plain = Member::new(owner, &syntax.name.name, ty, MemberKind::Method(Code::missing()));
    Ok((Member { params, type_params, access, dispatch, is_static, span, ..plain }, scope))
}
