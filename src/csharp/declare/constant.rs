//! Constants, enum members and parameters' defaults. Each is worked out when first read, so order never matters.

use super::Members;
use crate::csharp::scope::Scope;
use crate::csharp::syntax::{MemberDecl, MemberShape};
use crate::csharp::{bind, lenient};
use crate::runtime::{MemberId, MemberKind, Outcome, Value, World};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone)]
struct Unknown {
    scope: Scope,
    syntax: Rc<MemberDecl>,
    /// The enum member before this one.
    previous: Option<MemberId>,
    is_started: bool,
}

#[derive(Clone, Default)]
pub(super) struct Unknowns(FxHashMap<MemberId, Unknown>);

/// A member that has optional parameters.
pub(super) struct Defaults {
    pub id: MemberId,
    pub scope: Scope,
    pub syntax: Rc<MemberDecl>,
}

pub fn constant_of(w: &mut World, id: MemberId) -> Outcome<Value> {
    if let Some(unknown) = w.state_mut::<Unknowns>().0.get_mut(&id) {
        let (scope, syntax, previous) = (unknown.scope.clone(), unknown.syntax.clone(), unknown.previous);
        if std::mem::replace(&mut unknown.is_started, true) {
            return Err(scope.error(syntax.name.pos, format!("The value of '{}' depends on itself.", syntax.name.name)));
        }
        let value = w.nested(|w| work_out(w, id, &scope, &syntax, previous));
        let value = value.inspect_err(|_| {
            w.state_mut::<Unknowns>().0.entry(id).and_modify(|unknown| unknown.is_started = false);
        })?;
        w.types.member_mut(id).kind = MemberKind::Constant(value);
        w.state_mut::<Unknowns>().0.remove(&id);
    }
    Ok(if let MemberKind::Constant(value) = &w.types.member(id).kind { value.clone() } else { Value::Null })
}

fn work_out(
    w: &mut World,
    id: MemberId,
    scope: &Scope,
    syntax: &MemberDecl,
    previous: Option<MemberId>,
) -> Outcome<Value> {
    let ty = w.types.member(id).ty;
    match (&syntax.shape, &syntax.initial, previous) {
        (MemberShape::EnumMember, Some(value), _) => Ok(Value::Enum(ty, bind::enum_number(w, scope.clone(), value)?)),
        (MemberShape::EnumMember, None, Some(previous)) => {
            Ok(Value::Enum(ty, constant_of(w, previous)?.to::<i64>().wrapping_add(1)))
        }
        (MemberShape::EnumMember, None, None) => Ok(Value::Enum(ty, 0)),
        (_, Some(value), _) => bind::constant(w, scope.clone(), value, ty),
        (_, None, _) => {
            Err(scope.error(syntax.name.pos, format!("The constant '{}' needs a value.", syntax.name.name)))
        }
    }
}

impl Members {
    pub(super) fn add_constant(&mut self, w: &mut World, id: MemberId, scope: &Scope, syntax: &Rc<MemberDecl>) {
        let owner = scope.class;
        let previous = self.constants.last().copied().filter(|&last| Some(w.types.member(last).owner) == owner);
        let unknown = Unknown { scope: scope.clone(), syntax: syntax.clone(), previous, is_started: false };
        w.state_mut::<Unknowns>().0.insert(id, unknown);
        self.constants.push(id);
    }

    /// Works out every constant and default.
    pub fn settle(&self, w: &mut World) -> Outcome {
        self.constants.iter().try_for_each(|&id| lenient::attempt(w, |w| constant_of(w, id)).map(drop))?;
        for Defaults { id, scope, syntax } in &self.defaults {
            let mut params = w.types.member(*id).params.clone();
            lenient::attempt(w, |w| bind::defaults(w, scope, &syntax.params, &mut params))?;
            w.types.member_mut(*id).params = params;
        }
        Ok(())
    }
}
