//! Property paths: what they say, and what each step means on a given object.

mod access;
mod missing;
mod parse;

pub use access::Accessor;
pub(super) use missing::explain_missing;

use super::{views, xml};
use crate::property::{self, PropertyId};
use crate::runtime::{Declare, Fault, Found, ObjectId, Outcome, TypeId, Value, World, library};
use crate::text::FromText;
use std::rc::Rc;

library! {
    namespace "System.Windows";
    pub PROPERTY_PATH = "sealed class PropertyPath" => property_path;
}

/// Finds the type that XAML means by `prefix:Name`.
pub type Resolver<'a> = &'a dyn Fn(&mut World, &str) -> Outcome<TypeId>;

#[derive(Clone, Debug, Default)]
pub struct Path {
    pub text: Rc<str>,
    /// Never empty: the empty path is one [`Step::Itself`].
    pub segments: Vec<Segment>,
    /// It starts at a static property that was known when the path was made, and so needs no source.
    pub is_static: bool,
}

#[derive(Clone, Debug)]
pub struct Segment {
    /// As written, with its brackets.
    pub text: Rc<str>,
    pub step: Step,
    pub drill: Drill,
}

#[derive(Clone, Debug)]
pub enum Step {
    Itself,
    Named(Rc<str>),
    /// `(Owner.Name)`. The owner is `None` if its name means nothing.
    Owned(Option<TypeId>, Rc<str>),
    Dependency(PropertyId),
    Reflected(Found),
    Index(Vec<Argument>),
}

#[derive(Clone, Debug)]
pub enum Argument {
    /// To be converted to whatever the indexer takes.
    Text(Rc<str>),
    Typed(Value),
}

/// Whether a step is taken on a collection's current item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drill {
    Never,
    /// Only a path's first step falls back on the current item.
    IfNeeded,
    Always,
}

/// Where a step leads from an object.
pub enum Reach {
    /// `holder` has the member. It is the object, its view, or the current item of `view`.
    Member {
        holder: Value,
        accessor: Accessor,
        view: Option<ObjectId>,
    },
    NoCurrentItem(ObjectId),
    Missing {
        holder: Value,
        view: Option<ObjectId>,
    },
}

impl Path {
    pub fn plain(w: &mut World, text: &str) -> Outcome<Rc<Self>> {
        parse::parse(w, text, parse::Names::Library, &[]).map(Rc::new)
    }

    pub fn of(w: &World, path: &Value) -> Option<Rc<Self>> {
        w.part(path.object()?).cloned()
    }
}

impl Segment {
    pub fn reach(&self, w: &mut World, from: &Value) -> Outcome<Reach> {
        if self.drill != Drill::Always
            && let Some(accessor) = Accessor::find(w, from, &self.step)?
        {
            return Ok(Reach::Member { holder: from.clone(), accessor, view: None });
        }
        let missing = Reach::Missing { holder: from.clone(), view: None };
        let Some(view) = from.object().map(|_| views::default_view(w, from)).transpose()?.flatten() else {
            return Ok(missing);
        };
        if self.drill != Drill::Always
            && let Some(accessor) = Accessor::find(w, &view.into(), &self.step)?
        {
            return Ok(Reach::Member { holder: view.into(), accessor, view: None });
        }
        if self.drill == Drill::Never {
            return Ok(missing);
        }
        let holder = w.get_as(views::VIEW_INTERFACE.id(), &view.into(), "CurrentItem", [])?;
        if holder.is_null() {
            return Ok(Reach::NoCurrentItem(view));
        }
        Ok(match Accessor::find(w, &holder, &self.step)? {
            Some(accessor) => Reach::Member { holder, accessor, view: Some(view) },
            None => Reach::Missing { holder, view: Some(view) },
        })
    }
}

/// The value at a path, read once. `None` if the path cannot be followed. On an XML node the path is an XPath.
pub fn read_path(w: &mut World, item: &Value, path: &str) -> Outcome<Option<Value>> {
    if !path.is_empty() && xml::is_node(w, item) {
        return xml::first_text(w, item, path);
    }
    let mut value = item.clone();
    for segment in &Path::plain(w, path)?.segments {
        let Reach::Member { holder, accessor, .. } = segment.reach(w, &value)? else { return Ok(None) };
        value = match accessor.get(w, &holder) {
            Err(Fault::Thrown(_)) => return Ok(None),
            read => read?,
        };
    }
    Ok(Some(value))
}

fn wrap(w: &mut World, path: Path) -> Value {
    let object = w.allocate(PROPERTY_PATH.id());
    w.set_part(object, Rc::new(path));
    object.into()
}

/// A `PropertyPath` as XAML makes it: what stands in parentheses must exist, and is resolved at once.
pub fn parse_path(w: &mut World, text: &str, resolve: Resolver) -> Outcome<Value> {
    parse::parse(w, text, parse::Names::Early(resolve), &[]).map(|path| wrap(w, path))
}

/// Tells a binding that was given its path as a string what the prefixes in it mean.
pub fn remember_types(w: &mut World, binding: ObjectId, resolve: Resolver) -> Outcome {
    let object = w.stored_if_set(binding, "Path").and_then(|path| path.object());
    let Some((object, path)) = object.and_then(|object| Some((object, w.part::<Rc<Path>>(object)?.clone()))) else {
        return Ok(());
    };
    if path.segments.iter().any(|segment| segment.text.contains(':')) && !path.is_static {
        let path = parse::parse(w, &path.text, parse::Names::Late(resolve), &[])?;
        w.set_part(object, Rc::new(path));
    }
    Ok(())
}

fn property_path(t: &mut Declare) {
    fn fill(w: &mut World, object: ObjectId, text: &str, parameters: &[Value]) -> Outcome {
        w.spend(text.len() as u64 / 4)?;
        let path = parse::parse(w, text, parse::Names::Library, parameters)?;
        w.set_part(object, Rc::new(path));
        Ok(())
    }
    t.constructor("new(string path)", |w, c| fill(w, c.id(), &c.text(0), &[]));
    t.constructor("new(string path, params object[] pathParameters)", |w, c| {
        let parameters = c.value(1).object().map(|list| w.items(list).to_vec()).unwrap_or_default();
        fill(w, c.id(), &c.text(0), &parameters)
    });
    t.constructor("new(object parameter)", |w, c| match c.value(0) {
        Value::Str(text) => fill(w, c.id(), &text, &[]),
        parameter => fill(w, c.id(), "(0)", &[parameter]),
    });
    t.property(
        "string Path",
        |w, c| Ok(Path::of(w, &c.this).map(|path| path.text.clone())),
        |w, c| fill(w, c.id(), &c.text(0), &[]),
    );
    t.note(FromText(|w, text| parse::parse(w, text, parse::Names::Library, &[]).map(|path| wrap(w, path))));
}

impl Step {
    /// The step that a `DependencyProperty` or a `PropertyInfo` stands for.
    fn given(w: &World, parameter: &Value) -> Option<Self> {
        let reflected = || w.part::<Found>(parameter.object()?).copied().map(Self::Reflected);
        property::identified(w, parameter).map(Self::Dependency).or_else(reflected)
    }
}
