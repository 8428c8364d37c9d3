//! Where values are kept: fields, statics, items, and the places that a `ref` can point to.

use super::{
    Code, FromValue, IntegerKind, ListEdit, MemberId, Native, ObjectId, Outcome, TypeId, TypeKind, Value, World, known,
};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// In one value, itself included.
const MOST_STRUCTS: usize = 200;

/// Something that can be assigned to.
#[derive(Debug)]
pub enum Place {
    /// A local variable.
    Cell(RefCell<Value>),
    /// A stored member, with its owner. `this` is `Null` for a static, and a `Ref` for a member of a struct.
    Field {
        this: Value,
        owner: TypeId,
        member: MemberId,
    },
    Item(ObjectId, usize),
}

impl Place {
    pub fn cell(value: Value) -> Self {
        Self::Cell(RefCell::new(value))
    }
}

/// Each constructed type has statics of its own.
#[derive(Clone, Default)]
pub(super) struct Statics(FxHashMap<(TypeId, MemberId), Value>);

impl World {
    /// C#'s `default(T)`.
    pub fn default_of(&self, ty: TypeId) -> Value {
        self.default_within(ty, &mut { MOST_STRUCTS })
    }

    /// Whether a struct holds itself, or more others than a default value can have.
    pub fn is_endless(&self, ty: TypeId) -> bool {
        let mut structs = MOST_STRUCTS;
        self.default_within(ty, &mut structs);
        structs == 0
    }

    /// `structs` is how many more may be made.
    fn default_within(&self, ty: TypeId, structs: &mut usize) -> Value {
        let def = self.types.def(ty);
        match def.kind {
            TypeKind::Enum { .. } => return Value::Enum(ty, 0),
            TypeKind::Struct if !self.types.accepts_null(ty) && ty != known::VOID.id() => {}
            _ => return Value::Null,
        }
        let zeros = [false.into(), 0.into(), 0.0.into(), 0_i64.into(), 0_f32.into(), Value::Char(0)];
        let rare = IntegerKind::ALL.into_iter().map(|kind| Value::Integer(kind, 0));
        let mut zeros = zeros.into_iter().chain([rust_decimal::Decimal::ZERO.into()]).chain(rare);
        zeros.find(|zero| self.type_of(zero) == ty).unwrap_or_else(|| {
            let Some(left) = structs.checked_sub(1) else { return Value::Null };
            *structs = left;
            let field = |&id| self.default_within(self.types.within(ty, self.types.member(id).ty), structs);
            Value::structure(ty, def.stored.iter().map(field).collect::<Vec<_>>())
        })
    }

    fn position(&self, ty: TypeId, member: MemberId) -> Option<usize> {
        self.types.def(ty).stored.iter().position(|&stored| stored == member)
    }

    fn assigned(&self, this: &Value, owner: TypeId, member: MemberId) -> Option<Value> {
        match this {
            _ if self.types.member(member).is_static => self.state::<Statics>()?.0.get(&(owner, member)).cloned(),
            Value::Object(object) => self.model.get(*object, &member).cloned(),
            Value::Struct(value) => value.fields.get(self.position(value.ty, member)?).cloned(),
            Value::Ref(place) => self.assigned(&self.load(place), owner, member),
            Value::Boxed(inner) => self.assigned(inner, owner, member),
            _ => None,
        }
    }

    /// Whether anything was ever stored in a member.
    pub fn has_field(&self, this: &Value, owner: TypeId, member: MemberId) -> bool {
        self.assigned(this, owner, member).is_some()
    }

    /// What a stored member holds, boxes included. It runs no code, not even a static constructor.
    pub fn field(&self, this: &Value, owner: TypeId, member: MemberId) -> Value {
        self.assigned(this, owner, member)
            .unwrap_or_else(|| self.default_of(self.types.within(owner, self.types.member(member).ty)))
    }

    /// Writes a stored member. A struct must be given as a `Ref`, or the write is lost with the copy.
    pub fn set_field(&mut self, this: &Value, owner: TypeId, member: MemberId, value: Value) -> Outcome {
        match this {
            _ if self.types.member(member).is_static => {
                drop(self.state_mut::<Statics>().0.insert((owner, member), value))
            }
            Value::Object(object) => self.model.store(*object, member, value),
            Value::Ref(place) => match self.load(place).unboxed() {
                Value::Struct(mut whole) => {
                    let position = self.position(whole.ty, member);
                    if let Some(field) = position.and_then(|index| Rc::make_mut(&mut whole).fields.get_mut(index)) {
                        *field = value;
                    }
                    self.store(place, Value::Struct(whole))?;
                }
                other => self.set_field(&other, owner, member, value)?,
            },
            Value::Null => return Err(self.null_reference()),
            _ => {}
        }
        Ok(())
    }

    pub fn load(&self, place: &Place) -> Value {
        match place {
            Place::Cell(cell) => cell.borrow().clone(),
            Place::Field { this, owner, member } => self.field(this, *owner, *member),
            Place::Item(list, index) => self.items(*list).get(*index).cloned().unwrap_or_default(),
        }
    }

    pub fn store(&mut self, place: &Place, value: Value) -> Outcome {
        match place {
            Place::Cell(cell) => drop(cell.replace(value)),
            Place::Field { this, owner, member } => self.set_field(this, *owner, *member, value)?,
            Place::Item(list, index) => drop(self.edit_items(*list, ListEdit::Replace(*index, value.unboxed()))?),
        }
        Ok(())
    }

    fn native_stored(&self, object: ObjectId, name: &str) -> Option<super::Found> {
        self.types.native_stored(self.class_of(object), name)
    }

    /// Reads a native class's stored member by name, running no code.
    pub fn stored<T: FromValue>(&self, object: ObjectId, name: &str) -> T {
        let read = |found: super::Found| match self.model.get(object, &found.member) {
            Some(value) => value.clone().unboxed(),
            None => self.default_of(self.types.type_of(found)),
        };
        self.native_stored(object, name).map(read).unwrap_or_default().to()
    }

    /// Like [`Self::stored`], but `None` if nothing was ever stored, not even null.
    pub fn stored_if_set(&self, object: ObjectId, name: &str) -> Option<Value> {
        self.model.get(object, &self.native_stored(object, name)?.member).cloned().map(Value::unboxed)
    }

    /// Writes a native class's stored member by name, running no code.
    pub fn set_stored(&mut self, object: ObjectId, name: &str, value: impl Into<Value>) {
        match self.native_stored(object, name) {
            Some(found) => self.model.store(object, found.member, value.into()),
            None => self.types.slips.push(format!("no stored `{name}` in {}", self.types.name(self.class_of(object)))),
        }
    }

    /// Makes an object from the values of its stored members, with no constructor. Event arguments are made so.
    pub fn record<const N: usize>(&mut self, class: &Native, members: [(&str, Value); N]) -> ObjectId {
        let object = self.allocate(class.id());
        self.count_steps(3 * N);
        for (name, value) in members {
            self.set_stored(object, name, value);
        }
        object
    }
}

impl Code {
    /// The getter of an auto-property.
    pub fn read_field(member: MemberId) -> Self {
        Self::new(move |w, c| Ok(w.field(&c.this, c.owner, member)))
    }

    /// The setter of an auto-property.
    pub fn write_field(member: MemberId) -> Self {
        Self::new(move |w, c| w.set_field(&c.this, c.owner, member, c.value(0)))
    }
}
