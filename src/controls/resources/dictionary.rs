use crate::controls::element::is_element;
use crate::property::freezable;
use crate::runtime::collections::ItemHooks;
use crate::runtime::{Declare, ListChange, ObjectId, Outcome, Value, World, known, library};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::rc::Rc;

library! {
    namespace "System.Windows";
    pub RESOURCE_DICTIONARY = "class ResourceDictionary : IEnumerable" => resource_dictionary;
    MERGED = "sealed class $MergedDictionaries : Collection<ResourceDictionary>" => merged;
}

pub type Maker = Rc<dyn Fn(&mut World) -> Outcome<Value>>;

#[derive(Clone)]
pub enum Entry {
    Ready(Value),
    /// XAML makes a resource when it is first asked for. One that is not shared is made anew each time.
    Deferred {
        make: Maker,
        is_shared: bool,
    },
    /// While it is being made, a resource cannot be found, so a style can be based on the one that it hides.
    Making,
}

#[derive(Default)]
struct Dictionary {
    entries: IndexMap<Value, Entry, FxBuildHasher>,
    /// The objects whose `Resources` this is, and the dictionaries that merge it.
    owners: Vec<ObjectId>,
}

/// The key that a style or a data template was first stored under, by which the X-ray names it.
pub struct Key(pub Value);

/// The part of a list of merged dictionaries that names the dictionary which has the list.
struct MergedInto(ObjectId);

pub(super) fn add_owner(w: &mut World, dictionary: ObjectId, owner: ObjectId) {
    w.part_mut::<Dictionary>(dictionary).owners.push(owner);
}

pub(super) fn remove_owner(w: &mut World, dictionary: ObjectId, owner: ObjectId) {
    w.part_mut::<Dictionary>(dictionary).owners.retain(|&other| other != owner);
}

pub fn merged_in(w: &World, dictionary: ObjectId) -> Vec<ObjectId> {
    w.objects_in(w.stored(dictionary, "MergedDictionaries"))
}

/// A dictionary, and then those that it merges, last first: the order in which they are searched.
fn search_order(w: &World, dictionary: ObjectId) -> Vec<ObjectId> {
    let mut pending = Vec::from_iter(merged_in(w, dictionary));
    if pending.is_empty() {
        return vec![dictionary];
    }
    let mut order = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter([dictionary]);
    while let Some(next) = pending.pop() {
        if order.insert(next) {
            pending.extend(merged_in(w, next));
        }
    }
    Vec::from_iter(order)
}

/// The objects that see a dictionary, itself or through others that merge it.
fn users(w: &World, dictionary: ObjectId) -> Vec<ObjectId> {
    let mut found = vec![dictionary];
    let mut next = 0;
    while let Some(&current) = found.get(next) {
        let owners = w.part::<Dictionary>(current).into_iter().flat_map(|dictionary| &dictionary.owners);
        found.extend(owners.filter(|owner| !found.contains(owner)).collect::<Vec<_>>());
        next += 1;
    }
    found.retain(|&user| !w.is(user, &RESOURCE_DICTIONARY));
    found
}

/// Every key in a dictionary and in those that it merges.
pub fn keys(w: &World, dictionary: ObjectId) -> Vec<Value> {
    search_order(w, dictionary).into_iter().flat_map(|dictionary| own_keys(w, dictionary)).collect()
}

fn own_keys(w: &World, dictionary: ObjectId) -> Vec<Value> {
    w.part::<Dictionary>(dictionary).map(|own| own.entries.keys().cloned().collect()).unwrap_or_default()
}

/// How many entries a dictionary itself has.
pub fn count(w: &World, dictionary: ObjectId) -> usize {
    w.part::<Dictionary>(dictionary).map_or(0, |own| own.entries.len())
}

/// Where a key stands among a dictionary's own entries.
pub fn position(w: &World, dictionary: ObjectId, key: &Value) -> Option<usize> {
    w.part::<Dictionary>(dictionary)?.entries.get_index_of(key)
}

/// The dictionary that has a key: this one, or one that it merges.
pub fn holder(w: &World, dictionary: ObjectId, key: &Value) -> Option<ObjectId> {
    let has_key = |&holder: &ObjectId| {
        w.part::<Dictionary>(holder)
            .and_then(|own| own.entries.get(key))
            .is_some_and(|entry| !matches!(entry, Entry::Making))
    };
    search_order(w, dictionary).into_iter().find(has_key)
}

pub fn lookup(w: &mut World, dictionary: ObjectId, key: &Value) -> Outcome<Option<Value>> {
    let Some(holder) = holder(w, dictionary, key) else { return Ok(None) };
    let entries = &mut w.part_mut::<Dictionary>(holder).entries;
    let (make, is_shared) = match entries.get(key) {
        Some(Entry::Deferred { make, is_shared }) => (make.clone(), *is_shared),
        Some(Entry::Ready(value)) => return Ok(Some(value.clone())),
        _ => return Ok(None),
    };
    entries.insert(key.clone(), Entry::Making);
    let made = w.nested(|w| make(w));
    let entry = match &made {
        Ok(value) if is_shared => Entry::Ready(value.clone()),
        _ => Entry::Deferred { make, is_shared },
    };
    w.part_mut::<Dictionary>(holder).entries.insert(key.clone(), entry);
    let value = made?;
    welcome(w, holder, key, &value).map(|()| Some(value))
}

/// A freezable in an element's resources gets that element as its context. One that the application, a style or a
/// template shares is frozen, if it can be.
fn welcome(w: &mut World, dictionary: ObjectId, key: &Value, value: &Value) -> Outcome {
    if let Some(object) = value.object().filter(|&object| w.part::<Key>(object).is_none()) {
        w.set_part(object, Key(key.clone()));
    }
    let users = users(w, dictionary);
    if users.iter().any(|&user| !is_element(w, user)) {
        freezable::try_freeze(w, value);
    }
    match users.into_iter().find(|&user| is_element(w, user)) {
        Some(element) => freezable::adopt(w, element, value),
        None => Ok(()),
    }
}

/// Adds or replaces an entry, and tells no one. [`changed`] does that.
pub fn insert(w: &mut World, dictionary: ObjectId, key: Value, entry: Entry) -> Outcome {
    if let Entry::Ready(value) = &entry {
        welcome(w, dictionary, &key, value)?;
    }
    w.part_mut::<Dictionary>(dictionary).entries.insert(key, entry);
    Ok(())
}

/// Like [`insert`], but refuses a key that the dictionary itself already has.
pub fn add(w: &mut World, dictionary: ObjectId, key: Value, entry: Entry) -> Outcome {
    if w.part_mut::<Dictionary>(dictionary).entries.contains_key(&key) {
        return Err(w.bad_argument(format!("Item has already been added. Key in dictionary: {}", w.describe(&key))));
    }
    insert(w, dictionary, key, entry)
}

/// Has everything that sees a dictionary look its resources up again.
pub fn changed(w: &mut World, dictionary: ObjectId) -> Outcome {
    users(w, dictionary).into_iter().try_for_each(|user| super::changed(w, user))
}

/// Empties a dictionary, merged ones included, before it is filled from another file.
pub fn reset(w: &mut World, dictionary: ObjectId) {
    w.part_mut::<Dictionary>(dictionary).entries.clear();
    if let Some(list) = w.stored(dictionary, "MergedDictionaries") {
        w.model.replace_items(list, Vec::new());
    }
}

fn values(w: &mut World, dictionary: ObjectId) -> Outcome<Vec<Value>> {
    own_keys(w, dictionary).iter().map(|key| Ok(lookup(w, dictionary, key)?.unwrap_or_default())).collect()
}

fn resource_dictionary(t: &mut Declare) {
    t.default_constructor();
    t.lazy("Collection<ResourceDictionary> MergedDictionaries", |w, c| {
        let list = w.allocate(MERGED.id());
        w.set_part(list, MergedInto(c.id()));
        Ok(list.into())
    });
    t.property(
        "object this[object key]",
        |w, c| lookup(w, c.id(), &c.value(0)),
        |w, c| {
            let key = c.required(w, 0)?;
            insert(w, c.id(), key, Entry::Ready(c.value(1))).and_then(|()| changed(w, c.id()))
        },
    );
    t.method("void Add(object key, object value)", |w, c| {
        let key = c.required(w, 0)?;
        add(w, c.id(), key, Entry::Ready(c.value(1))).and_then(|()| changed(w, c.id()))
    });
    t.method("void Remove(object key)", |w, c| {
        w.part_mut::<Dictionary>(c.id()).entries.shift_remove(&c.value(0));
        changed(w, c.id())
    });
    t.method("void Clear()", |w, c| {
        w.part_mut::<Dictionary>(c.id()).entries.clear();
        changed(w, c.id())
    });
    t.method("bool Contains(object key)", |w, c| Ok(holder(w, c.id(), &c.value(0)).is_some()));
    t.getter("int Count", |w, c| Ok(count(w, c.id())));
    t.getter("ICollection Keys", |w, c| Ok(w.new_array(known::OBJECT.id(), own_keys(w, c.id()))));
    t.getter("ICollection Values", |w, c| values(w, c.id()).map(|values| w.new_array(known::OBJECT.id(), values)));
    t.method("IEnumerator GetEnumerator()", |w, c| {
        let entry =
            w.types.find("System.Collections", "DictionaryEntry", 0).ok_or_else(|| w.unsupported("DictionaryEntry"))?;
        let pairs = own_keys(w, c.id()).into_iter().zip(values(w, c.id())?);
        let entries = pairs.map(|(key, value)| w.construct(entry, [key, value])).collect::<Outcome<_>>()?;
        let array = w.new_array(entry, entries);
        Ok(w.item_enumerator(entry, array))
    });
}

fn merged(t: &mut Declare) {
    t.item_hooks(ItemHooks {
        before: |_, _, _| Ok(()),
        after: |w, list, change, left| {
            let Some(&MergedInto(owner)) = w.part(list) else { return Ok(()) };
            left.iter().filter_map(Value::object).for_each(|old| remove_owner(w, old, owner));
            if let ListChange::Added { item: Value::Object(new), .. }
            | ListChange::Replaced { new: Value::Object(new), .. } = change
            {
                add_owner(w, *new, owner);
            }
            changed(w, owner)
        },
    });
}
