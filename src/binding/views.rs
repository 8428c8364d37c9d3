//! Collection views: what stands between a collection and whatever shows it.
//!
//! A view filters, sorts and groups its source, and has a current item. It keeps what it shows as its own
//! [items](World::items), and follows each change of the source with the smallest change of its own.

mod api;
mod composite;
mod currency;
mod editing;
mod follow;
mod grouping;
mod sorting;
mod source;

pub use super::sentinel::placeholder;
pub use api::{COLLECTION_VIEW, VIEW_INTERFACE};
pub use composite::match_items;
pub use currency::{current_position, move_current_to};
pub use editing::EDITABLE_VIEW;
pub use grouping::groups;
pub use source::{VIEW, VIEW_SOURCE};

use super::hook::Hook;
use crate::runtime::collections::LIST_INTERFACE;
use crate::runtime::notify::{NOTIFY_COLLECTION_CHANGED, NOTIFY_PROPERTY_CHANGED};
use crate::runtime::{Declare, ListChange, ObjectId, Origin, Outcome, Value, World, library};

library! {
    use api;
    use composite;
    use currency;
    use editing;
    use grouping;
    use sorting;
    use source;
    namespace "System.ComponentModel";
    pub LIST_SOURCE = "interface IListSource" => list_source;
    namespace "MS.Internal.Data";
    DEFERRAL = "sealed class DeferHelper : IDisposable" => dispose_deferral;
}

/// The part of a view.
#[derive(Default)]
struct View {
    source: Value,
    /// One for each of the source's items, in the source's order.
    entries: Vec<Entry>,
    /// The items that pass the filter, sorted, but not grouped.
    rows: Vec<Value>,
    filter: Value,
    custom_sort: Value,
    /// The group that holds all the others, while the view is grouped.
    root: Option<ObjectId>,
    /// -1 before the first item, and the count after the last.
    position: isize,
    current: Value,
    is_moving: bool,
    deferrals: u32,
    needs_refresh: bool,
    /// A control has shown it before.
    was_shown: bool,
    edit: editing::Edit,
}

struct Entry {
    item: Value,
    passes: bool,
    /// Listens to the item, while the view shapes live.
    hook: Option<Hook>,
}

/// The part of a view that only shows another, as an `ItemCollection` does.
#[derive(Clone)]
struct Forward {
    inner: ObjectId,
    hooks: Vec<Hook>,
    /// It was asked for its sorting, grouping or filter, which then pass on to the next view that it shows.
    is_shaped: bool,
}

/// The part of a collection that names its default view.
struct DefaultView(ObjectId);

/// The view that does the work for this one.
fn inner(w: &World, view: ObjectId) -> ObjectId {
    let chain = std::iter::successors(Some(view), |&outer| w.part::<Forward>(outer).map(|forward| forward.inner));
    chain.take(64).last().unwrap_or(view)
}

fn state(w: &mut World, view: ObjectId) -> &mut View {
    w.part_mut(inner(w, view))
}

fn list_of(w: &mut World, source: &Value) -> Outcome<Value> {
    if w.is_a(source, LIST_SOURCE.id()) {
        w.call_as(LIST_SOURCE.id(), source, "GetList", [])
    } else {
        Ok(source.clone())
    }
}

/// The view that every control and binding shares for a collection. A view is its own. `None` for anything else.
pub fn default_view(w: &mut World, source: &Value) -> Outcome<Option<ObjectId>> {
    if w.is_a(source, VIEW_INTERFACE.id()) {
        return Ok(source.object());
    }
    let source = list_of(w, source)?;
    if let Some(&DefaultView(view)) = source.object().and_then(|list| w.part(list)) {
        return Ok(Some(view));
    }
    let view = new_view(w, &source)?;
    source.object().zip(view).into_iter().for_each(|(list, view)| w.set_part(list, DefaultView(view)));
    Ok(view)
}

/// A view of its own on a collection. `None` for anything else.
pub fn new_view(w: &mut World, source: &Value) -> Outcome<Option<ObjectId>> {
    let source = list_of(w, source)?;
    if !w.is_enumerable(&source) {
        return Ok(None);
    }
    w.spend(50)?;
    let is_list = w.is_a(&source, LIST_INTERFACE.id()) && w.object_of(&source, &composite::COMPOSITE).is_none();
    let is_binding_list = |class| {
        w.types.def(class).origin == Origin::Library && matches!(&*w.types.def(class).name, "BindingList" | "DataView")
    };
    let class = match is_list {
        true if w.types.chain(w.type_of(&source)).any(is_binding_list) => &api::BINDING_LIST_VIEW,
        true => &api::LIST_VIEW,
        false => &api::ENUMERABLE_VIEW,
    };
    let view = w.allocate(class.id());
    follow::start(w, view, source).map(|()| Some(view))
}

pub fn is_default(w: &World, view: ObjectId) -> bool {
    let view = inner(w, view);
    match w.part::<View>(view).map(|state| &state.source) {
        Some(&Value::Object(source)) => w.part(source).is_some_and(|&DefaultView(default)| default == view),
        // A string has nowhere to keep its view.
        other => other.is_some(),
    }
}

/// Makes `outer` show what `new` shows and pass everything on to it, in place of the view that it showed.
pub fn forward(w: &mut World, outer: ObjectId, new: ObjectId) -> Outcome {
    if !w.is(new, &COLLECTION_VIEW) {
        return Err(w.unsupported("a program's own ICollectionView as a source of items"));
    }
    if inner(w, new) == outer {
        return Err(w.invalid_operation("A control's Items cannot be its own ItemsSource."));
    }
    let old = w.part::<Forward>(outer).cloned();
    let is_shaped = old.as_ref().is_some_and(|old| old.is_shaped);
    if let Some(old) = old {
        Hook::release_all(w, old.hooks)?;
        if is_shaped && old.inner != new {
            copy_shaping(w, old.inner, new)?;
        }
    }
    follow::catch_up(w, inner(w, new))?;
    let mut hooks = Vec::new();
    for (interface, event) in [
        (&NOTIFY_COLLECTION_CHANGED, "CollectionChanged"),
        (&NOTIFY_PROPERTY_CHANGED, "PropertyChanged"),
        (&VIEW_INTERFACE, "CurrentChanging"),
        (&VIEW_INTERFACE, "CurrentChanged"),
    ] {
        hooks.extend(Hook::event(w, interface.id(), &new.into(), event, move |w, c| {
            if event == "CollectionChanged" {
                w.wrap_items(outer, new);
            }
            w.raise(outer, event, c.value(1))
        })?);
    }
    w.set_part(outer, Forward { inner: new, hooks, is_shaped });
    w.wrap_items(outer, new);
    announce(w, outer, &ListChange::Reset)?;
    currency::announce_all(w, outer)
}

fn copy_shaping(w: &mut World, from: ObjectId, to: ObjectId) -> Outcome {
    let to = inner(w, to);
    follow::deferring(w, to, |w| {
        for name in ["SortDescriptions", "GroupDescriptions"] {
            let given = descriptions(w, inner(w, from), name);
            if !given.is_empty() {
                let list = w.get(&to.into(), name)?.object().unwrap_or(World::NOBODY);
                match_items(w, list, given)?;
            }
        }
        match state(w, from).filter.clone() {
            Value::Null => Ok(()),
            filter => w.put(&to.into(), "Filter", filter),
        }
    })
}

/// The items of one of an object's lists, which may never have been made.
fn descriptions(w: &World, owner: ObjectId, name: &str) -> Vec<Value> {
    w.stored::<Option<ObjectId>>(owner, name).map(|list| w.items(list).to_vec()).unwrap_or_default()
}

fn announce(w: &mut World, view: ObjectId, change: &ListChange) -> Outcome {
    if !w.stored::<Value>(view, "CollectionChanged").is_null() {
        let args = w.collection_changed_args(change);
        w.raise(view, "CollectionChanged", args)?;
    }
    if !matches!(change, ListChange::Moved { .. } | ListChange::Replaced { .. }) {
        w.raise_property_changed(view, "Count")?;
        w.raise_property_changed(view, "IsEmpty")?;
    }
    Ok(())
}

type EndDeferral = fn(&mut World, ObjectId) -> Outcome;

struct Deferral(Option<(ObjectId, EndDeferral)>);

/// What `DeferRefresh` returns: disposing of it calls `end`, once.
pub(super) fn deferral(w: &mut World, owner: ObjectId, end: EndDeferral) -> ObjectId {
    let helper = w.allocate(DEFERRAL.id());
    w.set_part(helper, Deferral(Some((owner, end))));
    helper
}

fn dispose_deferral(t: &mut Declare) {
    t.method("void Dispose()", |w, c| {
        let pending = w.existing_part::<Deferral>(c.id()).and_then(|deferral| deferral.0.take());
        pending.map_or(Ok(()), |(owner, end)| end(w, owner))
    });
}

fn list_source(t: &mut Declare) {
    t.abstract_getter("bool ContainsListCollection");
    t.abstract_method("IList GetList()");
}
