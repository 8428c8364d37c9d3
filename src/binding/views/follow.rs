//! Keeping a view in step with its source.

use super::sorting::Order;
use super::{Entry, View, announce, composite, currency, descriptions, editing, grouping, inner, state};
use crate::binding::hook::Hook;
use crate::model::{Change, Topic};
use crate::runtime::notify::NOTIFY_COLLECTION_CHANGED;
use crate::runtime::{ListChange, ListEdit, ObjectId, Outcome, Priority, Value, World};
use std::rc::Rc;

/// Each kind of live shaping: the switch, the list of properties that it follows, and what names them otherwise.
const LIVE: [(&str, &str, &str); 3] = [
    ("IsLiveSorting", "LiveSortingProperties", "SortDescriptions"),
    ("IsLiveGrouping", "LiveGroupingProperties", "GroupDescriptions"),
    ("IsLiveFiltering", "LiveFilteringProperties", "LiveFilteringProperties"),
];

pub(super) fn start(w: &mut World, view: ObjectId, source: Value) -> Outcome {
    state(w, view).source = source;
    if let Some(list) = items_source(w, view)?.object() {
        w.observe(list, Topic::Items, move |w, change| match change {
            Change::Items(change) => source_changed(w, view, change),
            _ => Ok(()),
        })?;
    }
    rebuild(w, view)?;
    currency::place(w, view, if w.items(view).is_empty() { -1 } else { 0 });
    Ok(())
}

fn items_source(w: &mut World, view: ObjectId) -> Outcome<Value> {
    let source = state(w, view).source.clone();
    w.object_of(&source, &composite::COMPOSITE).map_or(Ok(source), |parts| composite::joined(w, parts).map(Value::from))
}

pub(super) fn passes(w: &mut World, view: ObjectId, item: &Value) -> Outcome<bool> {
    match state(w, view).filter.clone() {
        Value::Null => Ok(true),
        filter => Ok(w.invoke(&filter, [item.clone()])?.to()),
    }
}

fn is_live(w: &World, view: ObjectId) -> bool {
    LIVE.iter().any(|(switch, ..)| w.stored(view, switch))
}

fn entry(w: &mut World, view: ObjectId, item: Value, is_live: bool) -> Outcome<Entry> {
    let passes = state(w, view).edit.is_adding || passes(w, view, &item)?;
    let follow = move |object: ObjectId| {
        move |w: &mut World, change: &Change<Value>| {
            if matches!(change, Change::Property(name) if shapes(w, view, name)) {
                w.post(Priority::DataBind, move |w| reposition(w, view, &object.into()));
            }
            Ok(())
        }
    };
    let hook = item.object().filter(|_| is_live).map(|object| w.observe(object, Topic::AnyProperty, follow(object)));
    Ok(Entry { item, passes, hook: hook.transpose()?.map(Hook::Model) })
}

/// Whether live shaping follows the property of this name.
fn shapes(w: &World, view: ObjectId, name: &str) -> bool {
    let path = |given: &Value| match given {
        Value::Object(description) => w.stored::<Rc<str>>(*description, "PropertyName"),
        Value::Struct(_) => given.field(0),
        _ => given.to(),
    };
    LIVE.iter().filter(|(switch, ..)| w.stored(view, switch)).any(|(_, listed, implied)| {
        let listed = Some(descriptions(w, view, listed)).filter(|listed| !listed.is_empty());
        let paths = listed.unwrap_or_else(|| descriptions(w, view, implied));
        paths.iter().any(|given| name.is_empty() || path(given).split('.').next() == Some(name))
    })
}

fn rebuild(w: &mut World, view: ObjectId) -> Outcome {
    let (source, is_live) = (items_source(w, view)?, is_live(w, view));
    let entries =
        w.enumerate(&source)?.into_iter().map(|item| entry(w, view, item, is_live)).collect::<Outcome<Vec<_>>>()?;
    w.spend(3 * entries.len() as u64)?;
    let passing = entries.iter().filter(|entry| entry.passes).map(|entry| entry.item.clone()).collect();
    let rows = Order::of(w, view).sort(w, passing)?;
    let root = grouping::build(w, view, &rows)?;
    let mut shown = root.map_or_else(|| rows.clone(), |root| grouping::leaves(w, root));
    editing::add_placeholder(w, view, &mut shown);
    w.model.replace_items(view, shown);
    let state = state(w, view);
    (state.rows, state.root, state.needs_refresh) = (rows, root, false);
    let old = std::mem::replace(&mut state.entries, entries);
    Hook::release_all(w, old.into_iter().filter_map(|entry| entry.hook))
}

/// Reads the source afresh. The current item stays current if it is still there.
pub(super) fn refresh(w: &mut World, view: ObjectId) -> Outcome {
    let view = inner(w, view);
    let (before, had_groups) = (currency::Mark::of(w, view), state(w, view).root);
    currency::raise_changing(w, view, false)?;
    w.nested(|w| rebuild(w, view))?;
    currency::find_again(w, view, &before)?;
    announce(w, view, &ListChange::Reset)?;
    currency::raise_changed(w, view)?;
    if had_groups != state(w, view).root {
        w.raise_property_changed(view, "Groups")?;
    }
    before.announce_differences(w, view)
}

/// A source that announces nothing is read again when a control is given it, which is why setting `ItemsSource` to
/// null and back shows what was added to a `List`.
pub(super) fn catch_up(w: &mut World, view: ObjectId) -> Outcome {
    let source = state(w, view).source.clone();
    let was_shown = std::mem::replace(&mut state(w, view).was_shown, true);
    let entries = state(w, view).entries.len();
    w.count_steps(entries / 4);
    let is_stale = match (source.object().filter(|&list| w.keeps_items(list)), w.part::<View>(view)) {
        _ if w.is_a(&source, NOTIFY_COLLECTION_CHANGED.id()) => false,
        (Some(list), Some(known)) => !known.entries.iter().map(|entry| &entry.item).eq(w.items(list)),
        _ => was_shown,
    };
    if is_stale { refresh(w, view) } else { Ok(()) }
}

pub(super) fn refresh_or_defer(w: &mut World, view: ObjectId) -> Outcome {
    editing::refuse_during_edit(w, view, "Refresh")?;
    let state = state(w, view);
    state.needs_refresh = true;
    if state.deferrals == 0 { refresh(w, view) } else { Ok(()) }
}

pub(super) fn end_deferral(w: &mut World, view: ObjectId) -> Outcome {
    let state = state(w, view);
    state.deferrals = state.deferrals.saturating_sub(1);
    if state.deferrals == 0 && state.needs_refresh { refresh(w, view) } else { Ok(()) }
}

/// Does `work` with one refresh at its end in place of all that it asks for.
pub(super) fn deferring(w: &mut World, view: ObjectId, work: impl FnOnce(&mut World) -> Outcome) -> Outcome {
    state(w, view).deferrals += 1;
    work(w).and(end_deferral(w, view))
}

fn source_changed(w: &mut World, view: ObjectId, change: &ListChange) -> Outcome {
    let is_sorted = !Order::of(w, view).is_none();
    let now = state(w, view);
    let (count, is_plain) = (now.entries.len(), !is_sorted && now.root.is_none() && now.filter.is_null());
    match change.clone() {
        _ if now.deferrals > 0 && now.needs_refresh => Ok(()),
        ListChange::Added { index, item } if index <= count => add(w, view, index, item),
        ListChange::Removed { index, .. } if index < count => remove(w, view, index),
        ListChange::Replaced { index, new, .. } if index < count && is_plain => replace(w, view, index, new),
        ListChange::Replaced { index, new, .. } if index < count => {
            remove(w, view, index).and_then(|()| add(w, view, index, new))
        }
        ListChange::Moved { from, to, item } if from < count && to < count => {
            let row = row_of(w, view, from);
            let entries = &mut state(w, view).entries;
            let moved = entries.remove(from);
            entries.insert(to, moved);
            row.map_or(Ok(()), |row| settle(w, view, to, row, item))
        }
        _ => {
            now.edit.forget();
            refresh(w, view)
        }
    }
}

/// Follows an item's arrival at the source's end, or its removal, when the source itself has said nothing.
pub(super) fn unannounced(w: &mut World, view: ObjectId, item: Value, is_added: bool) -> Outcome {
    let entries = &state(w, view).entries;
    match (entries.len(), entries.iter().position(|entry| entry.item == item)) {
        (end, _) if is_added => add(w, view, end, item),
        (_, index) => index.map_or(Ok(()), |index| remove(w, view, index)),
    }
}

fn add(w: &mut World, view: ObjectId, index: usize, item: Value) -> Outcome {
    let entry = entry(w, view, item.clone(), is_live(w, view))?;
    let (passes, entries) = (entry.passes, &mut state(w, view).entries);
    entries.insert(index.min(entries.len()), entry);
    if passes { show(w, view, index, item) } else { Ok(()) }
}

fn remove(w: &mut World, view: ObjectId, index: usize) -> Outcome {
    let row = row_of(w, view, index);
    let state = state(w, view);
    let Some(old) = (index < state.entries.len()).then(|| state.entries.remove(index)) else { return Ok(()) };
    state.edit.forget_item(&old.item);
    Hook::release_all(w, old.hook)?;
    row.map_or(Ok(()), |row| hide(w, view, row))
}

/// Replaces an item in a view whose rows are just its entries.
fn replace(w: &mut World, view: ObjectId, index: usize, item: Value) -> Outcome {
    let new = entry(w, view, item.clone(), is_live(w, view))?;
    let state = state(w, view);
    state.rows.get_mut(index).into_iter().for_each(|row| row.clone_from(&item));
    let old = state.entries.get_mut(index).map(|old| std::mem::replace(old, new));
    Hook::release_all(w, old.and_then(|old| old.hook))?;
    let shown = editing::first_row(w, view) + index;
    change_shown(w, view, ListEdit::Replace(shown, item))
}

/// How many of the entries before this one pass the filter.
fn passing_before(w: &mut World, view: ObjectId, index: usize) -> usize {
    let state = state(w, view);
    if state.filter.is_null() { index } else { state.entries.iter().take(index).filter(|entry| entry.passes).count() }
}

/// The row that shows an entry.
fn row_of(w: &mut World, view: ObjectId, index: usize) -> Option<usize> {
    let unsorted = passing_before(w, view, index);
    let state = state(w, view);
    let item = &state.entries.get(index).filter(|entry| entry.passes)?.item;
    if state.rows.get(unsorted) == Some(item) { Some(unsorted) } else { state.rows.iter().position(|row| row == item) }
}

/// The row that an entry which has none should be given. An item that is being added stays at the end.
fn row_for(w: &mut World, view: ObjectId, index: usize, item: &Value) -> Outcome<usize> {
    let order = Order::of(w, view);
    let row = match () {
        () if state(w, view).edit.is_adding => usize::MAX,
        () if order.is_none() => passing_before(w, view, index),
        () => order.place(w, view, item)?,
    };
    Ok(row.min(state(w, view).rows.len()))
}

fn show(w: &mut World, view: ObjectId, index: usize, item: Value) -> Outcome {
    let row = row_for(w, view, index, &item)?;
    state(w, view).rows.insert(row, item.clone());
    let shown = grouping::insert(w, view, row, &item)? + editing::first_row(w, view);
    change_shown(w, view, ListEdit::Insert(shown, item))
}

fn hide(w: &mut World, view: ObjectId, row: usize) -> Outcome {
    let rows = &mut state(w, view).rows;
    let Some(item) = (row < rows.len()).then(|| rows.remove(row)) else { return Ok(()) };
    let shown = if state(w, view).root.is_some() { grouping::remove(w, view, &item)? } else { Some(row) };
    let first = editing::first_row(w, view);
    shown.map_or(Ok(()), |shown| change_shown(w, view, ListEdit::Remove(first + shown)))
}

/// Moves a row to where its entry now belongs.
fn settle(w: &mut World, view: ObjectId, index: usize, old: usize, item: Value) -> Outcome {
    let order = Order::of(w, view);
    let neighbours =
        [old.checked_sub(1), Some(old + 1)].map(|row| row.and_then(|row| state(w, view).rows.get(row).cloned()));
    let is_in_order = if order.is_none() {
        passing_before(w, view, index) == old
    } else {
        order.lies_between(w, &item, &neighbours)?
    };
    if state(w, view).root.is_some() {
        let stays = is_in_order && grouping::is_in_place(w, view, &item)?;
        return if stays { Ok(()) } else { hide(w, view, old).and_then(|()| show(w, view, index, item)) };
    }
    if is_in_order || state(w, view).rows.get(old) != Some(&item) {
        return Ok(());
    }
    state(w, view).rows.remove(old);
    let new = row_for(w, view, index, &item);
    let rows = &mut state(w, view).rows;
    rows.insert(rows.len().min(*new.as_ref().unwrap_or(&old)), item);
    let first = editing::first_row(w, view);
    change_shown(w, view, ListEdit::Move(first + old, first + new?))
}

/// Filters, sorts and groups one item again, after it has changed.
pub(super) fn reposition(w: &mut World, view: ObjectId, item: &Value) -> Outcome {
    let passes = passes(w, view, item)?;
    let Some(index) = state(w, view).entries.iter().position(|entry| entry.item == *item) else { return Ok(()) };
    let row = row_of(w, view, index);
    state(w, view).entries.get_mut(index).into_iter().for_each(|entry| entry.passes = passes);
    match (row, passes) {
        (Some(row), true) => settle(w, view, index, row, item.clone()),
        (Some(row), false) => hide(w, view, row),
        (None, true) => show(w, view, index, item.clone()),
        (None, false) => Ok(()),
    }
}

/// Changes what the view shows, and tells of it. The current item moves off one that has gone only afterwards.
pub(super) fn change_shown(w: &mut World, view: ObjectId, edit: ListEdit) -> Outcome {
    let before = currency::Mark::of(w, view);
    let change = w.edit_items(view, edit)?;
    let is_lost = currency::adjust(w, view, &change);
    announce(w, view, &change)?;
    if is_lost {
        currency::move_off_lost_item(w, view, &before)?;
    }
    before.announce_differences(w, view)
}
