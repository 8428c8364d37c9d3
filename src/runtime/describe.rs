//! Names for types and values, found without running any of the program's code.

use super::{TypeId, TypeKind, Types, Value, World, known};

/// A note that says how the values of a native type are shown in the X-ray and in messages.
pub struct Describe(pub fn(&World, &Value) -> String);

/// How many types one name spells out. A program can make a type whose name doubles with each level.
const MOST_NAMED: usize = 400;

impl Types {
    /// A type as C# writes it, without its namespace: `List<int>`.
    pub fn name(&self, ty: TypeId) -> String {
        self.name_within(ty, &mut { MOST_NAMED })
    }

    /// `left` is how many more types may be spelled out.
    fn name_within(&self, ty: TypeId, left: &mut usize) -> String {
        let args = self.name_args(ty, left, Self::name_within);
        match (known::keyword_of(ty), args.as_slice()) {
            (Some(keyword), _) => keyword.to_owned(),
            (_, []) => self.def(ty).name.to_string(),
            (_, [element]) if self.element_of(ty).is_some() => format!("{element}[]"),
            (_, [inner]) if self.nullable_of(ty).is_some() => format!("{inner}?"),
            _ => format!("{}<{}>", self.def(ty).name, args.join(", ")),
        }
    }

    fn name_args(&self, ty: TypeId, left: &mut usize, name: fn(&Self, TypeId, &mut usize) -> String) -> Vec<String> {
        let name = |&arg: &TypeId| {
            *left = left.saturating_sub(1);
            if *left == 0 { "…".to_owned() } else { name(self, arg, left) }
        };
        self.args(ty).iter().map(name).collect()
    }

    /// `Type.Name`: ``List`1``.
    pub fn short_name(&self, ty: TypeId) -> String {
        let def = self.def(ty);
        match (self.element_of(ty), def.type_params.len()) {
            (Some(element), _) => format!("{}[]", self.short_name(element)),
            (None, 0) => def.name.to_string(),
            (None, arity) => format!("{}`{arity}", def.name),
        }
    }

    /// `Type.ToString()`: ``System.Collections.Generic.List`1[System.Int32]``.
    pub fn full_name(&self, ty: TypeId) -> String {
        self.full_name_within(ty, &mut { MOST_NAMED })
    }

    fn full_name_within(&self, ty: TypeId, left: &mut usize) -> String {
        let args = self.name_args(ty, left, Self::full_name_within);
        if self.element_of(ty).is_some() {
            return format!("{}[]", args.concat());
        }
        let def = self.def(ty);
        let prefix = match def.outer {
            Some(outer) => format!("{}+", self.full_name(outer)),
            None if def.namespace.is_empty() => String::new(),
            None => format!("{}.", def.namespace),
        };
        let args = if args.is_empty() { String::new() } else { format!("[{}]", args.join(",")) };
        format!("{prefix}{}{args}", self.short_name(ty))
    }

    /// An enum value's `ToString()`: its name, the names of its flags, or its number.
    pub fn enum_name(&self, ty: TypeId, number: i64) -> String {
        if let Some((name, _)) = self.enum_members(ty).find(|(_, known)| *known == number) {
            return name.to_owned();
        }
        let mut members: Vec<_> = self.enum_members(ty).collect();
        let (mut left, mut names) = (number, Vec::new());
        if self.def(ty).kind == (TypeKind::Enum { flags: true }) {
            members.sort_by_key(|(_, bits)| std::cmp::Reverse(*bits));
            for (name, bits) in members {
                if bits != 0 && left & bits == bits {
                    left &= !bits;
                    names.insert(0, name);
                }
            }
        }
        if left == 0 && !names.is_empty() { names.join(", ") } else { number.to_string() }
    }
}

impl World {
    /// A value in a few words, as a debugger would show it.
    pub fn describe(&self, value: &Value) -> String {
        const LONGEST: usize = 60;
        let ty = self.type_of(value);
        if let Some(Describe(describe)) = self.types.note(ty) {
            return describe(self, value);
        }
        match value {
            Value::Null => "null".to_owned(),
            Value::Bool(flag) => flag.to_string(),
            Value::Char(unit) => format!("'{}'", String::from_utf16_lossy(&[*unit])),
            Value::Int(_) | Value::Long(_) | Value::Integer(..) => value.to::<i64>().to_string(),
            Value::Float(number) => number.to_string(),
            Value::Double(number) if number.is_infinite() => {
                if *number > 0.0 { "Infinity" } else { "-Infinity" }.into()
            }
            Value::Double(number) => number.to_string(),
            Value::Decimal(number) => number.to_string(),
            Value::Str(text) if text.len() > LONGEST => format!("\"{}…\"", &text[..text.floor_char_boundary(LONGEST)]),
            Value::Str(text) => format!("\"{text}\""),
            Value::Enum(ty, number) => self.types.enum_name(*ty, *number),
            Value::Type(ty) => format!("typeof({})", self.types.name(*ty)),
            Value::Ref(place) => self.describe(&self.load(place)),
            Value::Boxed(inner) => self.describe(inner),
            Value::Object(list) if self.keeps_items(*list) => {
                format!("{} ({})", self.types.name(ty), self.items(*list).len())
            }
            Value::Struct(_) | Value::Object(_) | Value::Delegate(_) => self.types.name(ty),
        }
    }
}
