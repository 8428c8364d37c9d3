//! The types that C#'s own syntax stands for: delegates, `T?`, `^1` and `1..2`.

use crate::runtime::{Call, Declare, Delegate, Outcome, TypeId, Value, World, known, library};

library! {
    namespace "System";
    ACTION_1 = "delegate void Action<in T>(T obj)";
    ACTION_2 = "delegate void Action<in T1, in T2>(T1 arg1, T2 arg2)";
    ACTION_3 = "delegate void Action<in T1, in T2, in T3>(T1 arg1, T2 arg2, T3 arg3)";
    ACTION_4 = "delegate void Action<in T1, in T2, in T3, in T4>(T1 arg1, T2 arg2, T3 arg3, T4 arg4)";
    FUNC_0 = "delegate TResult Func<out TResult>()";
    FUNC_1 = "delegate TResult Func<in T, out TResult>(T arg)";
    FUNC_2 = "delegate TResult Func<in T1, in T2, out TResult>(T1 arg1, T2 arg2)";
    FUNC_3 = "delegate TResult Func<in T1, in T2, in T3, out TResult>(T1 arg1, T2 arg2, T3 arg3)";
    FUNC_4 = "delegate TResult Func<in T1, in T2, in T3, in T4, out TResult>(T1 arg1, T2 arg2, T3 arg3, T4 arg4)";
    COMPARISON = "delegate int Comparison<in T>(T x, T y)";
    CONVERTER = "delegate TOutput Converter<in TInput, out TOutput>(TInput input)";
    CLONEABLE = "interface ICloneable" => |t| t.abstract_method("object Clone()");
    NULLABLES = "static class Nullable" => nullables;
    INDEX = "struct Index" => index;
    RANGE = "struct Range" => range;
    namespace "System.Runtime.CompilerServices";
    CALLER_NAME = "sealed class CallerMemberNameAttribute : Attribute" => |t| t.default_constructor();
    extend known::OBJECT => object;
    extend known::DELEGATE => delegate;
    extend known::NULLABLE => nullable;
}

fn object(t: &mut Declare) {
    t.method("protected object MemberwiseClone()", |w, c| {
        let Value::Object(original) = c.this else { return Ok(c.this.clone()) };
        let class = w.class_of(original);
        let copy = Value::from(w.new_list(class, w.items(original).to_vec()));
        let stored = |owner| w.types.def(owner).stored.iter().map(move |&member| (owner, member));
        for (owner, member) in w.types.chain(class).flat_map(stored).collect::<Vec<_>>() {
            if w.has_field(&c.this, owner, member) {
                w.set_field(&copy, owner, member, w.field(&c.this, owner, member))?;
            }
        }
        Ok(copy)
    });
}

/// `Delegate.DynamicInvoke`, with its arguments in an array or null.
pub(super) fn invoke_with(w: &mut World, delegate: &Value, args: &Value) -> Outcome<Value> {
    let args = args.object().map(|args| w.items(args).to_vec()).unwrap_or_default();
    w.call(delegate, "Invoke", args)
}

fn delegate(t: &mut Declare) {
    t.method("object DynamicInvoke(params object[] args)", |w, c| invoke_with(w, &c.this, &c.value(0)));
    t.method("static Delegate Combine(Delegate a, Delegate b)", |w, c| crate::csharp::combine_delegates(w, &c.args));
    t.method("static Delegate Remove(Delegate source, Delegate value)", |_, c| {
        Ok(Delegate::remove(&c.value(0), &c.value(1)))
    });
    t.method("Delegate[] GetInvocationList()", |w, c| {
        let Value::Delegate(all) = &c.this else { return Ok(None) };
        let singles = all.targets.iter().map(|target| Delegate::single(all.ty, target.clone()));
        Ok(Some(w.new_array(known::DELEGATE.id(), singles.collect())))
    });
}

fn nullables(t: &mut Declare) {
    t.method("static Type GetUnderlyingType(Type nullableType)", |w, c| {
        Ok(c.required(w, 0)?.to::<Option<TypeId>>().and_then(|ty| w.types.nullable_of(ty)))
    });
    t.method("static int Compare<T>(T? n1, T? n2)", |w, c| Ok(w.compare(&c.value(0), &c.value(1))? as i32));
}

fn nullable(t: &mut Declare) {
    t.constructor("new(T value)", |_, c| Ok(c.value(0)));
    t.getter("bool HasValue", |_, c| Ok(!c.this.is_null()));
    t.getter("T Value", |w, c| {
        c.this.to::<Option<Value>>().ok_or_else(|| w.invalid_operation("Nullable object must have a value."))
    });
    t.methods(&["T GetValueOrDefault()", "T GetValueOrDefault(T defaultValue)"], |w, c| {
        let given = std::iter::once(&c.this).chain(&c.args).find(|value| !value.is_null()).cloned();
        Ok(given.unwrap_or_else(|| w.default_of(w.types.arg(c.owner, 0))))
    });
    t.method("string ToString()", |w, c| w.to_text(&c.this));
    t.method("bool Equals(object other)", |w, c| w.equals(&c.this, &c.value(0)));
    t.method("int GetHashCode()", |w, c| if c.this.is_null() { Ok(0) } else { w.hash(&c.this) });
}

fn make_index(value: Value, from_end: bool) -> Value {
    Value::structure(INDEX.id(), [value, from_end.into()])
}

fn index_text(index: &Value) -> String {
    format!("{}{}", if index.field(1) { "^" } else { "" }, index.field::<i32>(0))
}

fn index(t: &mut Declare) {
    t.stored_read_only("int Value");
    t.stored_read_only("bool IsFromEnd");
    let checked = |w: &mut World, c: &Call, from_end| match c.arg::<i32>(0) {
        ..0 => Err(w.out_of_range()),
        _ => Ok(make_index(c.value(0), from_end)),
    };
    t.constructor("new(int value, bool fromEnd = false)", move |w, c| checked(w, c, c.arg(1)));
    t.methods(&["static Index op_Implicit(int value)", "static Index FromStart(int value)"], move |w, c| {
        checked(w, c, false)
    });
    t.method("static Index FromEnd(int value)", move |w, c| checked(w, c, true));
    t.getter("static Index Start", |_, _| Ok(make_index(0.into(), false)));
    t.getter("static Index End", |_, _| Ok(make_index(0.into(), true)));
    t.method("int GetOffset(int length)", |_, c| {
        Ok(if c.this.field(1) { c.arg::<i32>(0).wrapping_sub(c.this.field(0)) } else { c.this.field(0) })
    });
    t.method("override string ToString()", |_, c| Ok(index_text(&c.this)));
}

fn range(t: &mut Declare) {
    t.stored_read_only("Index Start");
    t.stored_read_only("Index End");
    t.storing_constructor("new(Index start, Index end)");
    t.method("override string ToString()", |_, c| {
        Ok(format!("{}..{}", index_text(&c.this.field(0)), index_text(&c.this.field(1))))
    });
}
