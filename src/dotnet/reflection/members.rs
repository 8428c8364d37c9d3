//! `PropertyInfo`, `FieldInfo` and `MethodInfo`, and finding them in a type.

use super::this;
use crate::runtime::{
    Access, Call, Declare, Dispatch, Fault, Found, Member, MemberKind, Native, ObjectId, Outcome, Value, World, known,
    library,
};
use crate::text::{self, number};
use rustc_hash::FxHashMap;

library! {
    extend known::TYPE => finding;
    extend known::MEMBER_INFO => member_info;
    extend known::PROPERTY_INFO => property_info;
    namespace "System.Reflection";
    FIELD_INFO = "abstract class FieldInfo : MemberInfo" => field_info;
    METHOD_INFO = "abstract class MethodInfo : MemberInfo" => method_info;
    PARAMETER_INFO = "class ParameterInfo" => |t| {
        t.stored_read_only("string Name");
        t.stored_read_only("Type ParameterType");
    };
    BINDING_FLAGS = "flags BindingFlags { Default = 0, IgnoreCase = 1, DeclaredOnly = 2, Instance = 4, Static = 8, \
        Public = 16, NonPublic = 32, FlattenHierarchy = 64 }";
    TARGET_INVOCATION = "sealed class TargetInvocationException : ApplicationException";
    TARGET = "class TargetException : ApplicationException";
}

/// A member always has the same info object.
#[derive(Default)]
struct Infos(FxHashMap<Found, ObjectId>);

fn info_class(member: &Member) -> Option<&'static Native> {
    match member.kind {
        MemberKind::Property { .. } if member.params.is_empty() => Some(&known::PROPERTY_INFO),
        MemberKind::Field { .. } | MemberKind::Constant(_) => Some(&FIELD_INFO),
        MemberKind::Method(_) => Some(&METHOD_INFO),
        _ => None,
    }
}

/// The members of one kind that pass a `BindingFlags`, and that have a name if one is given.
fn find(w: &mut World, c: &Call, class: &Native, name: Option<&str>, flags: i64) -> Vec<Value> {
    let has = |flag: i64| flags & flag != 0;
    let mut found: Vec<Found> = Vec::new();
    for owner in w.types.surface(this(c)).into_iter().take(if has(2) { 1 } else { usize::MAX }) {
        w.count_steps(w.types.def(owner).members.len() * if name.is_some() { 1 } else { 4 });
        for &id in w.types.def(owner).members.values().flatten() {
            let (member, next) = (w.types.member(id), Found { member: id, owner });
            let is_hidden = |nearer: &Found| {
                w.types.member(nearer.member).name == member.name && w.types.same_params(*nearer, next)
            };
            if info_class(member).is_some_and(|its| its.id() == class.id())
                && name.is_none_or(|name| *member.name == *name || (has(1) && member.name.eq_ignore_ascii_case(name)))
                && has(if member.is_static { 8 } else { 4 })
                && has(if member.access == Access::Public { 16 } else { 32 })
                && member.name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && !matches!(member.dispatch, Dispatch::Explicit(_) | Dispatch::Hidden)
                && (owner == this(c) || has(64) || !member.is_static)
                && !found.iter().any(is_hidden)
            {
                found.push(next);
            }
        }
    }
    let info = |found| {
        let known = w.state_mut::<Infos>().0.get(&found).copied();
        let info = known.unwrap_or_else(|| w.allocate(class.id()));
        w.set_part(info, found);
        w.state_mut::<Infos>().0.insert(found, info);
        info.into()
    };
    found.into_iter().map(info).collect()
}

fn finding(t: &mut Declare) {
    const FLAGS: &str = "BindingFlags bindingAttr = 28";
    for (kind, kinds, class) in [
        ("Property", "Properties", &known::PROPERTY_INFO),
        ("Field", "Fields", &FIELD_INFO),
        ("Method", "Methods", &METHOD_INFO),
    ] {
        t.method(&format!("{kind}Info Get{kind}(string name, {FLAGS})"), move |w, c| {
            let name = c.required(w, 0)?;
            Ok(find(w, c, class, name.as_str(), c.arg(1)).into_iter().next())
        });
        t.method(&format!("{kind}Info[] Get{kinds}({FLAGS})"), move |w, c| {
            let all = find(w, c, class, None, c.arg(0));
            Ok(w.new_array(class.id(), all))
        });
    }
    t.method(&format!("MemberInfo[] GetMember(string name, {FLAGS})"), |w, c| {
        let kinds = [&known::PROPERTY_INFO, &FIELD_INFO, &METHOD_INFO].into_iter();
        let all = kinds.flat_map(|class| find(w, c, class, Some(&c.text(0)), c.arg(1))).collect();
        Ok(w.new_array(known::MEMBER_INFO.id(), all))
    });
}

fn found(w: &mut World, c: &Call) -> Outcome<Found> {
    w.part(c.id()).copied().ok_or_else(|| w.null_reference())
}

fn test(t: &mut Declare, name: &str, test: fn(&Member) -> bool) {
    t.getter(&format!("bool {name}"), move |w, c| found(w, c).map(|found| test(w.types.member(found.member))));
}

fn member_info(t: &mut Declare) {
    t.getter("string Name", |w, c| match c.this {
        Value::Type(ty) => Ok(w.types.short_name(ty).into()),
        _ => found(w, c).map(|found| w.types.member(found.member).name.clone()),
    });
    t.getter("Type DeclaringType", |w, c| match c.this {
        Value::Type(ty) => Ok(w.types.def(ty).outer),
        _ => found(w, c).map(|found| Some(found.owner)),
    });
}

/// Uses a member on the call's first argument. What the member throws comes back wrapped.
fn through(w: &mut World, c: &Call, work: impl FnOnce(&mut World, Found, &Value) -> Outcome<Value>) -> Outcome<Value> {
    let found = found(w, c)?;
    let target = if w.types.member(found.member).is_static { Value::Null } else { c.value(0) };
    if !w.types.member(found.member).is_static && !w.is_a(&target, found.owner) {
        return Err(w.throw(&TARGET, "Object does not match target type."));
    }
    work(w, found, &target).map_err(|fault| match fault {
        Fault::Thrown(inner) => {
            w.throw_around(&TARGET_INVOCATION, "Exception has been thrown by the target of an invocation.", Some(inner))
        }
        stop => stop,
    })
}

/// Reflection turns null into a default and widens numbers, and converts nothing else.
fn fitted(w: &mut World, value: Value, ty: crate::runtime::TypeId) -> Outcome<Value> {
    let is_wider = |(least, greatest): (i128, i128)| {
        number::integer_range(ty)
            .map_or([known::DOUBLE.id(), known::FLOAT.id()].contains(&ty), |wide| wide.0 <= least && greatest <= wide.1)
    };
    match value {
        Value::Null => Ok(w.default_of(ty)),
        _ if w.fits(&value, ty) => Ok(value),
        _ if number::integer_range(w.type_of(&value)).is_some_and(is_wider) => {
            text::change_type(w, &value, ty, &Value::Null)
        }
        _ => {
            let (from, to) = (w.types.full_name(w.type_of(&value)), w.types.full_name(ty));
            Err(w.bad_argument(format!("Object of type '{from}' cannot be converted to type '{to}'.")))
        }
    }
}

fn valued(t: &mut Declare, type_property: &str, more: &str) {
    t.getter(&format!("Type {type_property}"), |w, c| found(w, c).map(|found| w.types.type_of(found)));
    t.method(&format!("object GetValue(object obj{more})"), |w, c| {
        through(w, c, |w, found, target| w.get_found(found, target, Vec::new()))
    });
    t.method(&format!("void SetValue(object obj, object value{more})"), |w, c| {
        let member = found(w, c)?;
        if matches!(w.types.member(member.member).kind, MemberKind::Property { set: None, .. }) {
            return Err(w.bad_argument("Property set method not found."));
        }
        let value = fitted(w, c.value(1), w.types.type_of(member))?;
        through(w, c, |w, found, target| w.set_found(found, target, vec![value]).map(Value::from))
    });
}

fn property_info(t: &mut Declare) {
    valued(t, "PropertyType", ", object[] index = null");
    test(t, "CanRead", |member| matches!(member.kind, MemberKind::Property { get: Some(_), .. }));
    test(t, "CanWrite", |member| matches!(member.kind, MemberKind::Property { set: Some(_), .. }));
    t.method("ParameterInfo[] GetIndexParameters()", parameters);
}

fn field_info(t: &mut Declare) {
    valued(t, "FieldType", "");
    test(t, "IsStatic", |member| member.is_static);
    test(t, "IsPublic", |member| member.access == Access::Public);
    test(t, "IsLiteral", |member| matches!(member.kind, MemberKind::Constant(_)));
}

fn parameters(w: &mut World, c: &Call) -> Outcome<ObjectId> {
    let found = found(w, c)?;
    let params = w.types.member(found.member).params.clone().into_iter().zip(w.types.param_types(found));
    let infos = params.map(|(param, ty)| {
        w.record(&PARAMETER_INFO, [("Name", param.name.into()), ("ParameterType", ty.into())]).into()
    });
    let infos = infos.collect();
    Ok(w.new_array(PARAMETER_INFO.id(), infos))
}

fn method_info(t: &mut Declare) {
    test(t, "IsStatic", |member| member.is_static);
    test(t, "IsPublic", |member| member.access == Access::Public);
    t.getter("Type ReturnType", |w, c| found(w, c).map(|found| w.types.type_of(found)));
    t.method("ParameterInfo[] GetParameters()", parameters);
    t.method("object Invoke(object obj, object[] parameters)", |w, c| {
        let method = found(w, c)?;
        let (types, args) =
            (w.types.param_types(method), c.value(1).object().map(|args| w.items(args).to_vec()).unwrap_or_default());
        if types.len() != args.len() {
            return Err(w.bad_argument("Parameter count mismatch."));
        }
        let args = args.into_iter().zip(types).map(|(arg, ty)| fitted(w, arg, ty)).collect::<Outcome<_>>()?;
        through(w, c, |w, found, target| w.call_found(found, target, args))
    });
}
