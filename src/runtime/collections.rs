//! The collection interfaces, and the lists whose items the model holds.

use super::{
    Call, Declare, Dispatch, ListChange, ListEdit, Member, ObjectId, Outcome, TypeId, Value, World, known, library,
};

library! {
    namespace "System.Collections";
    pub ENUMERABLE = "interface IEnumerable" => |t| t.abstract_method("IEnumerator GetEnumerator()");
    pub ENUMERATOR = "interface IEnumerator" => enumerator;
    pub COLLECTION_INTERFACE = "interface ICollection : IEnumerable" => |t| t.abstract_getter("int Count");
    pub LIST_INTERFACE = "interface IList : ICollection" => list_interface;
    namespace "System.Collections.Generic";
    pub ENUMERABLE_OF = "interface IEnumerable<out T> : IEnumerable"
        => |t| t.abstract_method("IEnumerator<T> GetEnumerator()");
    pub ENUMERATOR_OF = "interface IEnumerator<out T> : IEnumerator, IDisposable" => |t| t.abstract_getter("T Current");
    pub COLLECTION_INTERFACE_OF = "interface ICollection<T> : IEnumerable<T>" => collection_interface_of;
    pub LIST_INTERFACE_OF = "interface IList<T> : ICollection<T>" => list_interface_of;
    READ_ONLY_COLLECTION_OF = "interface IReadOnlyCollection<out T> : IEnumerable<T>"
        => |t| t.abstract_getter("int Count");
    READ_ONLY_LIST_OF = "interface IReadOnlyList<out T> : IReadOnlyCollection<T>"
        => |t| t.abstract_getter("T this[int index]");
    pub LIST = "class List<T> : IList<T>, IList, IReadOnlyList<T>" => list;
    ITEM_ENUMERATOR = "sealed class $ItemEnumerator<T> : IEnumerator<T>" => item_enumerator;
    BARE_ITEMS = "sealed class $BareItems<T> : IList<T>, IList" => bare_items;
    namespace "System.Collections.ObjectModel";
    pub COLLECTION = "class Collection<T> : IList<T>, IList, IReadOnlyList<T>" => collection;
    pub READ_ONLY_COLLECTION = "class ReadOnlyCollection<T> : IList<T>, IList, IReadOnlyList<T>" => read_only;
    extend known::VECTOR => vector;
}

/// A note on the types whose items are in the model.
struct KeepsItems;

/// The part of a read-only wrapper that names the list whose items it shows.
struct Wraps(ObjectId);

/// What a native collection does round each edit. See [`Declare::item_hooks`].
pub struct ItemHooks {
    /// May refuse the edit by throwing.
    pub before: fn(&mut World, ObjectId, &ListEdit) -> Outcome,
    /// Is also given the items that left, which a `Reset` does not name.
    pub after: fn(&mut World, ObjectId, &ListChange, &[Value]) -> Outcome,
}

impl World {
    /// Whether [`Self::items`] are the object's items: so for arrays, `List<T>` and `Collection<T>`.
    pub fn keeps_items(&self, object: ObjectId) -> bool {
        self.types.note::<KeepsItems>(self.class_of(object)).is_some()
    }

    fn holder(&self, list: ObjectId) -> ObjectId {
        self.part::<Wraps>(list).map_or(list, |wraps| wraps.0)
    }

    pub fn items(&self, list: ObjectId) -> &[Value] {
        self.model.items(self.holder(list))
    }

    /// The objects among a list's items.
    pub fn objects_in(&self, list: Option<ObjectId>) -> Vec<ObjectId> {
        list.map(|list| self.items(list).iter().filter_map(Value::object).collect()).unwrap_or_default()
    }

    /// Makes an array or a list of the given type, running no constructor.
    pub fn new_list(&mut self, ty: TypeId, items: Vec<Value>) -> ObjectId {
        let list = self.allocate(ty);
        self.model.replace_items(list, items);
        list
    }

    pub fn new_array(&mut self, element: TypeId, items: Vec<Value>) -> ObjectId {
        self.count_steps(items.len());
        self.new_list(self.types.array_of(element), items)
    }

    /// Makes a read-only collection show the items of `list`, now and as they change.
    pub fn wrap_items(&mut self, wrapper: ObjectId, list: ObjectId) {
        self.set_part(wrapper, Wraps(self.holder(list)));
    }

    /// Edits a list's items. No override runs and nothing is announced.
    pub fn edit_items(&mut self, list: ObjectId, edit: ListEdit) -> Outcome<ListChange> {
        self.reserve(size_of::<Value>())?;
        let shifted = match edit {
            ListEdit::Insert(index, _) | ListEdit::Remove(index) => self.items(list).len().saturating_sub(index),
            ListEdit::Move(from, to) => self.items(list).len().saturating_sub(from.min(to)),
            _ => 0,
        };
        self.spend(shifted as u64 / 32)?;
        self.model.apply(list, edit).map_err(|_| self.out_of_range())
    }

    /// The position of the first of a list's items that equals `wanted`.
    pub fn position_in(&mut self, list: ObjectId, wanted: &Value) -> Outcome<Option<usize>> {
        let mut index = 0;
        while let Some(item) = self.items(list).get(index).cloned() {
            self.spend(1)?;
            if self.equals(&item, wanted)? {
                return Ok(Some(index));
            }
            index += 1;
        }
        Ok(None)
    }

    pub fn is_enumerable(&self, value: &Value) -> bool {
        self.is_a(value, ENUMERABLE.id())
    }

    /// Everything that a `foreach` over the value would give.
    pub fn enumerate(&mut self, sequence: &Value) -> Outcome<Vec<Value>> {
        if let Some(list) = sequence.object().filter(|&list| self.keeps_items(list)) {
            self.reserve(size_of_val(self.items(list)))?;
            return Ok(self.items(list).to_vec());
        }
        let reader = self.call_as(ENUMERABLE.id(), sequence, "GetEnumerator", [])?;
        let mut items = Vec::new();
        while self.call_as(ENUMERATOR.id(), &reader, "MoveNext", [])?.to() {
            self.reserve(size_of::<Value>())?;
            items.push(self.get_as(ENUMERATOR.id(), &reader, "Current", [])?);
        }
        if self.is_a(&reader, known::DISPOSABLE.id()) {
            self.call_as(known::DISPOSABLE.id(), &reader, "Dispose", [])?;
        }
        Ok(items)
    }

    /// An `IEnumerator<T>` over a list's items. Unless the list is an array, it throws once the list has changed.
    pub fn item_enumerator(&mut self, element: TypeId, list: ObjectId) -> ObjectId {
        let list = self.holder(list);
        let reader = self.allocate(self.types.construct(ITEM_ENUMERATOR.id(), &[element]));
        let version = (!self.is(list, &known::ARRAY)).then(|| self.model.version(list));
        self.set_part(reader, Cursor { list: Some(list), version, ..Cursor::default() });
        reader
    }
}

impl Declare<'_> {
    /// The reading half of `IList<T>` and `IList`, over the model's items. `item` names `T`.
    pub fn readable_list(&mut self, item: &str) {
        self.note(KeepsItems);
        self.getter("int Count", |w, c| Ok(w.items(c.id()).len()));
        let element = self.read(&format!("{item} Item")).ty;
        self.method(&format!("IEnumerator<{item}> GetEnumerator()"), move |w, c| {
            Ok(w.item_enumerator(w.types.within(c.owner, element), c.id()))
        });
        for (prefix, item) in [("", item), ("explicit IList ", "object")] {
            self.method(&format!("{prefix}bool Contains({item} item)"), |w, c| {
                Ok(w.position_in(c.id(), &c.value(0))?.is_some())
            });
            self.method(&format!("{prefix}int IndexOf({item} item)"), |w, c| {
                Ok(w.position_in(c.id(), &c.value(0))?.map_or(Value::Int(-1), Value::from))
            });
        }
    }

    /// The whole of `IList<T>` and `IList`, with every edit made by `edit`.
    pub fn editable_list(&mut self, item: &str, edit: fn(&mut World, &Call, ListEdit) -> Outcome) {
        self.readable_list(item);
        let element = self.read(&format!("{item} Item")).ty;
        // Through `IList` anything can be passed, so the item's type is checked here.
        let checked = move |w: &mut World, c: &Call, index| {
            let (value, element) = (c.value(index), w.types.within(c.owner, element));
            if w.fits(&value, element) {
                return Ok(value);
            }
            let (value, element) = (w.describe(&value), w.types.name(element));
            Err(w.bad_argument(format!("The value {value} is not of type {element} and cannot be in this collection.")))
        };
        for (prefix, item, added) in [("", item, "void"), ("explicit IList ", "object", "int")] {
            self.method(&format!("{prefix}{added} Add({item} item)"), move |w, c| {
                let (end, item) = (w.items(c.id()).len(), checked(w, c, 0)?);
                edit(w, c, ListEdit::Insert(end, item)).map(|()| end)
            });
            self.method(&format!("{prefix}void Insert(int index, {item} item)"), move |w, c| {
                checked(w, c, 1).and_then(|item| edit(w, c, ListEdit::Insert(c.arg(0), item)))
            });
            self.method(&format!("{prefix}bool Remove({item} item)"), move |w, c| {
                let Some(index) = w.position_in(c.id(), &c.value(0))? else { return Ok(false) };
                edit(w, c, ListEdit::Remove(index)).map(|()| true)
            });
            self.property(&format!("{prefix}{item} this[int index]"), item_at, move |w, c| {
                item_at(w, c)?;
                checked(w, c, 1).and_then(|item| edit(w, c, ListEdit::Replace(c.arg(0), item)))
            });
        }
        self.method("void RemoveAt(int index)", move |w, c| {
            item_at(w, c).and_then(|_| edit(w, c, ListEdit::Remove(c.arg(0))))
        });
        self.method("void Clear()", move |w, c| edit(w, c, ListEdit::Clear));
        self.getter("bool IsReadOnly", |w, c| Ok(w.is(c.id(), &READ_ONLY_COLLECTION)));
        self.getter("bool IsFixedSize", |w, c| Ok(w.is(c.id(), &READ_ONLY_COLLECTION) || w.is(c.id(), &known::ARRAY)));
    }

    /// Leaves the other members declared so far to be reached only through interfaces.
    pub fn hide_all_but(&mut self, shown: &[&str]) {
        let members = self.w.types.def(self.ty).members.iter().filter(|(name, _)| !shown.contains(&&***name));
        for id in members.flat_map(|(_, ids)| ids).copied().collect::<Vec<_>>() {
            let member = self.w.types.member_mut(id);
            if member.dispatch == Dispatch::Direct {
                member.dispatch = Dispatch::Hidden;
            }
        }
    }

    /// For a class derived from `Collection<T>`: what it does round each edit.
    pub fn item_hooks(&mut self, hooks: ItemHooks) {
        self.note(hooks);
    }
}

fn item_at(w: &mut World, c: &Call) -> Outcome<Value> {
    match w.items(c.id()).get(c.arg::<usize>(0)) {
        Some(item) => Ok(item.clone()),
        None if w.is(c.id(), &known::ARRAY) => {
            Err(w.throw(&known::INDEX_OUT_OF_RANGE, "Index was outside the bounds of the array."))
        }
        None => Err(w.out_of_range()),
    }
}

fn enumerator(t: &mut Declare) {
    t.abstract_method("bool MoveNext()");
    t.abstract_method("void Reset()");
    t.abstract_getter("object Current");
}

fn list_interface(t: &mut Declare) {
    for method in ["int Add(object value)", "void Insert(int index, object value)", "void Remove(object value)"] {
        t.abstract_method(method);
    }
    for method in
        ["bool Contains(object value)", "int IndexOf(object value)", "void RemoveAt(int index)", "void Clear()"]
    {
        t.abstract_method(method);
    }
    t.abstract_property("object this[int index]");
    t.abstract_getter("bool IsReadOnly");
    t.abstract_getter("bool IsFixedSize");
}

fn collection_interface_of(t: &mut Declare) {
    for method in ["void Add(T item)", "bool Remove(T item)", "bool Contains(T item)", "void Clear()"] {
        t.abstract_method(method);
    }
    t.abstract_getter("int Count");
    t.abstract_getter("bool IsReadOnly");
}

fn list_interface_of(t: &mut Declare) {
    for method in ["int IndexOf(T item)", "void Insert(int index, T item)", "void RemoveAt(int index)"] {
        t.abstract_method(method);
    }
    t.abstract_property("T this[int index]");
}

pub(super) fn fill(w: &mut World, c: &Call) -> Outcome {
    let items = c.required(w, 0).and_then(|source| w.enumerate(&source))?;
    w.model.replace_items(c.id(), items);
    Ok(())
}

fn list(t: &mut Declare) {
    t.default_constructor();
    t.constructor("new(int capacity)", |_, _| Ok(()));
    t.constructor("new(IEnumerable<T> collection)", fill);
    t.editable_list("T", |w, c, edit| w.edit_items(c.id(), edit).map(drop));
}

fn vector(t: &mut Declare) {
    t.editable_list("T", |w, c, edit| match edit {
        ListEdit::Replace(..) => w.edit_items(c.id(), edit).map(drop),
        _ => Err(w.throw(&known::NOT_SUPPORTED, "Collection was of a fixed size.")),
    });
    t.hide_all_but(&[Member::INDEXER, "GetEnumerator"]);
}

fn read_only(t: &mut Declare) {
    t.constructor("new(IList<T> list)", |w, c| match c.object(w, 0)? {
        list if w.keeps_items(list) => {
            w.wrap_items(c.id(), list);
            Ok(())
        }
        _ => fill(w, c),
    });
    t.editable_list("T", |w, _, _| Err(w.throw(&known::NOT_SUPPORTED, "Collection is read-only.")));
    t.hide_all_but(&[Member::INDEXER, "GetEnumerator", "Count", "Contains", "IndexOf", Member::CONSTRUCTOR]);
}

fn collection(t: &mut Declare) {
    t.default_constructor();
    t.constructor("new(IList<T> list)", fill);
    t.editable_list("T", |w, c, edit| {
        let (name, args) = match edit {
            ListEdit::Insert(index, item) => ("InsertItem", vec![index.into(), item]),
            ListEdit::Replace(index, item) => ("SetItem", vec![index.into(), item]),
            ListEdit::Remove(index) => ("RemoveItem", vec![index.into()]),
            _ => ("ClearItems", Vec::new()),
        };
        w.call_as(c.owner, &c.this, name, args).map(drop)
    });
    t.method("protected virtual void InsertItem(int index, T item)", |w, c| {
        w.edit_collection(c.id(), ListEdit::Insert(c.arg(0), c.value(1)))
    });
    t.method("protected virtual void SetItem(int index, T item)", |w, c| {
        w.edit_collection(c.id(), ListEdit::Replace(c.arg(0), c.value(1)))
    });
    t.method("protected virtual void RemoveItem(int index)", |w, c| {
        w.edit_collection(c.id(), ListEdit::Remove(c.arg(0)))
    });
    t.method("protected virtual void ClearItems()", |w, c| w.edit_collection(c.id(), ListEdit::Clear));
    // The bare list under the collection: edits to it go round the overrides.
    t.lazy("protected IList<T> Items", |w, c| {
        let bare = w.allocate(w.types.construct(BARE_ITEMS.id(), &w.types.args(c.owner)));
        w.wrap_items(bare, c.id());
        Ok(bare.into())
    });
}

fn bare_items(t: &mut Declare) {
    t.editable_list("T", |w, c, edit| w.edit_items(w.holder(c.id()), edit).map(drop));
}

impl World {
    /// Edits a `Collection<T>`, with the [`ItemHooks`] of its class and its bases round the edit.
    pub fn edit_collection(&mut self, list: ObjectId, edit: ListEdit) -> Outcome {
        let classes = self.types.chain(self.class_of(list));
        let hooks: Vec<_> =
            classes.filter_map(|ty| self.types.def(ty).note::<ItemHooks>()).map(|h| (h.before, h.after)).collect();
        for (before, _) in &hooks {
            before(self, list, &edit)?;
        }
        let cleared = if edit == ListEdit::Clear { self.items(list).to_vec() } else { Vec::new() };
        let change = self.edit_items(list, edit)?;
        let left = match &change {
            ListChange::Removed { item, .. } | ListChange::Replaced { old: item, .. } => vec![item.clone()],
            _ => cleared,
        };
        hooks.iter().try_for_each(|(_, after)| after(self, list, &change, &left))
    }
}

#[derive(Clone, Default)]
struct Cursor {
    list: Option<ObjectId>,
    version: Option<u64>,
    next: usize,
    current: Value,
}

fn item_enumerator(t: &mut Declare) {
    t.method("bool MoveNext()", |w, c| {
        let Some(Cursor { list: Some(list), version, next, .. }) = w.part::<Cursor>(c.id()).cloned() else {
            return Ok(false);
        };
        if version.is_some_and(|version| version != w.model.version(list)) {
            return Err(w.invalid_operation("Collection was modified; enumeration operation may not execute."));
        }
        let Some(item) = w.items(list).get(next).cloned() else { return Ok(false) };
        let cursor = w.part_mut::<Cursor>(c.id());
        (cursor.current, cursor.next) = (item, next + 1);
        Ok(true)
    });
    t.getter("T Current", |w, c| Ok(w.part_mut::<Cursor>(c.id()).current.clone()));
    t.method("void Reset()", |w, c| {
        w.part_mut::<Cursor>(c.id()).next = 0;
        Ok(())
    });
    t.hook("void Dispose()");
}
