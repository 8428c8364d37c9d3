//! `Enum`.

use super::numbers::{formattable, tried};
use crate::runtime::{Call, Declare, Outcome, TypeId, TypeKind, Value, World, known, library};
use crate::text::enums;

library! {
    extend known::ENUM => declare;
    namespace "System";
    FLAGS = "class FlagsAttribute : Attribute" => |t| t.default_constructor();
}

/// The enum that a call is about, given as a type argument or first, with the arguments that follow.
fn subject<'c>(w: &mut World, c: &'c Call) -> Outcome<(TypeId, &'c [Value])> {
    let (ty, rest) = match (c.type_args.first(), c.args.split_first()) {
        (Some(&ty), _) => (ty, &c.args[..]),
        (None, Some((Value::Type(ty), rest))) => (*ty, rest),
        _ => return Err(w.throw(&known::ARGUMENT_NULL, "Value cannot be null. (Parameter 'enumType')")),
    };
    match w.types.def(ty).kind {
        TypeKind::Enum { .. } => Ok((ty, rest)),
        _ => Err(w.bad_argument("Type provided must be an Enum. (Parameter 'enumType')")),
    }
}

/// .NET lists the members by their unsigned values, not as declared.
fn members(w: &mut World, ty: TypeId) -> Vec<(Value, i64)> {
    let mut members: Vec<_> = w.types.enum_members(ty).map(|(name, number)| (name.into(), number)).collect();
    w.count_steps(2 * members.len());
    members.sort_by_key(|&(_, number)| number as u64);
    members
}

/// The name of the member that the call's value stands for, be that a name or a number.
fn name(w: &mut World, c: &Call) -> Outcome<Option<Value>> {
    let (ty, rest) = subject(w, c)?;
    let wanted = c.required(w, c.args.len() - rest.len())?;
    let is_wanted = |(name, number): &(Value, i64)| {
        if wanted.as_str().is_some() { *name == wanted } else { *number == wanted.to::<i64>() }
    };
    Ok(members(w, ty).into_iter().find(is_wanted).map(|(name, _)| name))
}

fn parse(w: &mut World, c: &Call) -> Outcome<Option<Value>> {
    let (ty, rest) = subject(w, c)?;
    let ignore_case = rest.get(1).is_some_and(Value::to);
    Ok(rest.first().and_then(Value::as_str).and_then(|text| enums::parse(w, ty, text, ignore_case)))
}

fn declare(t: &mut Declare) {
    formattable(t);
    t.method("int CompareTo(object target)", |_, c| Ok(c.this.to::<i64>().cmp(&c.arg(0)) as i32));
    t.method("override int GetHashCode()", |_, c| Ok(c.this.to::<i32>()));
    t.method("bool HasFlag(Enum flag)", |_, c| Ok(c.this.to::<i64>() & c.arg::<i64>(0) == c.arg::<i64>(0)));
    t.methods(&["static Array GetValues(Type enumType)", "static T[] GetValues<T>()"], |w, c| {
        let (ty, _) = subject(w, c)?;
        let values = members(w, ty).into_iter().map(|(_, number)| Value::Enum(ty, number)).collect();
        Ok(w.new_array(ty, values))
    });
    t.methods(&["static string[] GetNames(Type enumType)", "static string[] GetNames<T>()"], |w, c| {
        let (ty, _) = subject(w, c)?;
        let names = members(w, ty).into_iter().map(|(name, _)| name).collect();
        Ok(w.new_array(known::STRING.id(), names))
    });
    t.methods(&["static string GetName(Type enumType, object value)", "static string GetName<T>(T value)"], name);
    t.methods(&["static bool IsDefined(Type enumType, object value)", "static bool IsDefined<T>(T value)"], |w, c| {
        Ok(name(w, c)?.is_some())
    });
    t.method("static object ToObject(Type enumType, object value)", |w, c| Ok(Value::Enum(subject(w, c)?.0, c.arg(1))));
    t.method("static Type GetUnderlyingType(Type enumType)", |w, c| subject(w, c).map(|_| known::INT.id()));
    let parses = [
        "static object Parse(Type enumType, string value, bool ignoreCase = false)",
        "static T Parse<T>(string value, bool ignoreCase = false)",
    ];
    t.methods(&parses, |w, c| {
        let text = c.required(w, usize::from(c.type_args.is_empty()))?;
        parse(w, c)?.ok_or_else(|| enums::not_found(w, text.as_str().unwrap_or_default()))
    });
    let tries = [
        "static bool TryParse<T>(string value, out T result)",
        "static bool TryParse<T>(string value, bool ignoreCase, out T result)",
        "static bool TryParse(Type enumType, string value, out object result)",
        "static bool TryParse(Type enumType, string value, bool ignoreCase, out object result)",
    ];
    t.methods(&tries, |w, c| parse(w, c).and_then(|result| tried(w, c, result)));
}
