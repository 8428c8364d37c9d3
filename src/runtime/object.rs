//! What every value can do: `Equals`, `GetHashCode`, `ToString` and `CompareTo`, overrides included.

use super::{Declare, Outcome, Value, World, known, library};
use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::rc::Rc;

library! {
    extend known::OBJECT => object;
    extend known::VALUE_TYPE => value_type;
}

fn object(t: &mut Declare) {
    t.constructor("new()", |_, _| Ok(()));
    t.method("Type GetType()", |w, c| Ok(w.type_of(&c.this)));
    t.method("virtual string ToString()", |w, c| Ok(w.types.full_name(w.type_of(&c.this))));
    t.method("virtual bool Equals(object obj)", |_, c| Ok(c.this == c.value(0)));
    t.method("virtual int GetHashCode()", |w, c| w.spend_on(&c.this).map(|()| plain_hash(&c.this)));
    t.method("static bool Equals(object objA, object objB)", |w, c| w.equals(&c.value(0), &c.value(1)));
    t.method("static bool ReferenceEquals(object objA, object objB)", |w, c| {
        Ok(!w.types.is_value_type(w.type_of(&c.value(0))) && c.value(0) == c.value(1))
    });
}

fn value_type(t: &mut Declare) {
    t.method("override bool Equals(object obj)", |w, c| {
        let (Value::Struct(a), Value::Struct(b)) = (&c.this, &c.value(0)) else { return Ok(c.this == c.value(0)) };
        let mut equal = a.ty == b.ty;
        for (a, b) in a.fields.iter().zip(&b.fields) {
            equal = equal && w.equals(a, b)?;
        }
        Ok(equal)
    });
    t.method("override int GetHashCode()", |w, c| {
        let Value::Struct(value) = &c.this else { return Ok(plain_hash(&c.this)) };
        value.fields.iter().try_fold(17_i32, |hash, field| Ok(hash.wrapping_mul(31).wrapping_add(w.hash(field)?)))
    });
}

fn plain_hash(value: &Value) -> i32 {
    if let Value::Int(number) = value { *number } else { rustc_hash::FxBuildHasher.hash_one(value) as i32 }
}

/// Whether a value's class may have overridden a member of `object`.
fn may_override(value: &Value) -> bool {
    matches!(value, Value::Object(_) | Value::Struct(_))
}

impl World {
    /// `object.Equals(a, b)`.
    pub fn equals(&mut self, a: &Value, b: &Value) -> Outcome<bool> {
        let (a, b) = (a.clone().unboxed(), b.clone().unboxed());
        if !may_override(&a) || b.is_null() || (a.object().is_some() && a == b) {
            return self.spend_on_equality(&a, &b).map(|()| a == b);
        }
        Ok(self.call_as(known::OBJECT.id(), &a, "Equals", [b])?.to())
    }

    pub fn hash(&mut self, value: &Value) -> Outcome<i32> {
        let value = value.clone().unboxed();
        if !may_override(&value) {
            return self.spend_on(&value).map(|()| plain_hash(&value));
        }
        Ok(self.call_as(known::OBJECT.id(), &value, "GetHashCode", [])?.to())
    }

    /// `value.ToString()`, and for null the empty string.
    #[expect(clippy::wrong_self_convention, reason = "it converts the value, not the world")]
    pub fn to_text(&mut self, value: &Value) -> Outcome<Rc<str>> {
        match value.clone().unboxed() {
            plain @ (Value::Null | Value::Str(_)) => Ok(plain.to()),
            value => Ok(self.call_as(known::OBJECT.id(), &value, "ToString", [])?.to()),
        }
    }

    /// `Comparer.Default.Compare(a, b)`, which puts null first.
    pub fn compare(&mut self, a: &Value, b: &Value) -> Outcome<Ordering> {
        if a.is_null() || b.is_null() {
            return Ok(b.is_null().cmp(&a.is_null()));
        }
        self.spend(3)?;
        let generic = self.types.ancestor(self.type_of(a), known::COMPARABLE_OF.id());
        let interface = match generic.filter(|&interface| self.fits(b, self.types.arg(interface, 0))) {
            Some(interface) => interface,
            None if self.is_a(a, known::COMPARABLE.id()) => known::COMPARABLE.id(),
            None => return Err(self.bad_argument("At least one object must implement IComparable.")),
        };
        Ok(self.call_as(interface, a, "CompareTo", [b.clone()])?.to::<i32>().cmp(&0))
    }

    /// The position of the first item that equals `wanted`.
    pub fn index_of(&mut self, items: &[Value], wanted: &Value) -> Outcome<Option<usize>> {
        for (index, item) in items.iter().enumerate() {
            if self.equals(item, wanted)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}
