//! `Type`, and making objects from one.

mod attributes;
mod members;

use crate::runtime::{Call, Declare, Outcome, TypeDef, TypeId, TypeKind, Value, World, known, library};
use crate::text::number;

library! {
    use attributes;
    use members;
    extend known::TYPE => declare;
    namespace "System";
    ACTIVATOR = "static class Activator" => activator;
}

fn this(c: &Call) -> TypeId {
    c.this.to::<Option<TypeId>>().unwrap_or(known::OBJECT.id())
}

fn type_arg(w: &mut World, c: &Call, index: usize) -> Outcome<TypeId> {
    Ok(c.required(w, index)?.to::<Option<TypeId>>().unwrap_or(known::OBJECT.id()))
}

fn type_array(w: &mut World, types: &[TypeId]) -> Value {
    w.new_array(known::TYPE.id(), types.iter().map(|&ty| ty.into()).collect()).into()
}

fn test(t: &mut Declare, name: &str, test: fn(&TypeDef) -> bool) {
    t.getter(&format!("bool {name}"), move |w, c| Ok(test(w.types.def(this(c)))));
}

fn declare(t: &mut Declare) {
    t.getter("string FullName", |w, c| Ok(w.types.full_name(this(c))));
    t.method("override string ToString()", |w, c| Ok(w.types.full_name(this(c))));
    t.getter("string Namespace", |w, c| {
        Ok(Some(w.types.def(this(c)).namespace.clone()).filter(|name| !name.is_empty()))
    });
    t.getter("Type BaseType", |w, c| Ok(w.types.base(this(c))));
    test(t, "IsEnum", |def| matches!(def.kind, TypeKind::Enum { .. }));
    test(t, "IsClass", |def| matches!(def.kind, TypeKind::Class | TypeKind::Delegate));
    test(t, "IsInterface", |def| def.kind == TypeKind::Interface);
    test(t, "IsAbstract", |def| def.is_abstract || def.is_static || def.kind == TypeKind::Interface);
    test(t, "IsSealed", |def| {
        def.is_sealed || def.is_static || !matches!(def.kind, TypeKind::Class | TypeKind::Interface)
    });
    t.getter("bool IsValueType", |w, c| Ok(w.types.is_value_type(this(c))));
    t.getter("bool IsArray", |w, c| Ok(w.types.element_of(this(c)).is_some()));
    t.getter("bool IsGenericType", |w, c| {
        Ok(!w.types.args(this(c)).is_empty() && w.types.element_of(this(c)).is_none())
    });
    t.getter("bool IsPrimitive", |_, c| {
        let is_number = number::is_number_type(this(c)) && this(c) != known::DECIMAL.id();
        Ok(is_number || [known::BOOL.id(), known::CHAR.id()].contains(&this(c)))
    });
    t.method("Type GetElementType()", |w, c| Ok(w.types.element_of(this(c))));
    t.method("Type GetGenericTypeDefinition()", |w, c| Ok(w.types.definition(this(c))));
    t.method("Type[] GetGenericArguments()", |w, c| Ok(type_array(w, &w.types.args(this(c)))));
    t.getter("Type[] GenericTypeArguments", |w, c| Ok(type_array(w, &w.types.args(this(c)))));
    t.method("Type[] GetInterfaces()", |w, c| Ok(type_array(w, &w.types.interfaces(this(c)))));
    t.method("Type MakeGenericType(params Type[] typeArguments)", |w, c| {
        let args: Vec<TypeId> = w.enumerate(&c.value(0))?.iter().filter_map(Value::to).collect();
        if args.is_empty() || args.len() != w.types.def(this(c)).type_params.len() {
            return Err(w.bad_argument("The number of generic arguments provided doesn't equal the arity of the type."));
        }
        Ok(w.types.construct(w.types.definition(this(c)), &args))
    });
    t.method("bool IsInstanceOfType(object o)", |w, c| Ok(w.is_a(&c.value(0), this(c))));
    let assignable = |w: &World, from: Option<TypeId>, to: Option<TypeId>| {
        from.zip(to).is_some_and(|(from, to)| w.types.is_assignable(from, to) || w.types.nullable_of(to) == Some(from))
    };
    t.method("bool IsAssignableFrom(Type c)", move |w, c| Ok(assignable(w, c.arg(0), c.this.to())));
    t.method("bool IsAssignableTo(Type targetType)", move |w, c| Ok(assignable(w, c.this.to(), c.arg(0))));
    t.method("bool IsSubclassOf(Type c)", |w, c| {
        type_arg(w, c, 0).map(|base| w.types.chain(this(c)).skip(1).any(|ty| ty == base))
    });
    t.method("static Type GetType(string typeName)", |w, c| {
        let name = c.text(0);
        let (namespace, simple) = name.rsplit_once('.').unwrap_or_default();
        crate::csharp::load_library_type(w, Some(namespace), simple)?;
        w.spend(w.types.all().len() as u64)?;
        Ok(w.types.all().iter().copied().find(|&ty| *w.types.full_name(ty) == *name))
    });
    t.method("static bool op_Equality(Type left, Type right)", |_, c| Ok(c.value(0) == c.value(1)));
    t.method("static bool op_Inequality(Type left, Type right)", |_, c| Ok(c.value(0) != c.value(1)));
    for (signature, name) in [("Array GetEnumValues()", "GetValues"), ("string[] GetEnumNames()", "GetNames")] {
        t.method(signature, move |w, c| w.call_as(known::ENUM.id(), &Value::Null, name, [c.this.clone()]));
    }
}

fn activator(t: &mut Declare) {
    t.methods(
        &["static object CreateInstance(Type type, params object[] args)", "static T CreateInstance<T>()"],
        |w, c| {
            let ty = c.type_args.first().map_or_else(|| type_arg(w, c, 0), |&ty| Ok(ty))?;
            if w.types.def(ty).is_abstract {
                return Err(w.throw(&known::MISSING_METHOD, "Cannot create an abstract class."));
            }
            let args = c.value(1).object().map(|args| w.items(args).to_vec()).unwrap_or_default();
            w.construct(ty, args)
        },
    );
}
