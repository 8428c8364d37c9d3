//! `UIElement` and `FrameworkElement`: the properties that every element has.

use super::{layout, tree};
use crate::binding;
use crate::property::{self, Changed, Dp, Flags, Metadata, PropertyId, changed_args};
use crate::runtime::{Declare, Describe, ObjectId, Outcome, Value, World, library};
use crate::text::FromText;
use std::rc::Rc;

library! {
    namespace "System.Windows.Media";
    pub VISUAL = "abstract class Visual : DependencyObject";
    namespace "System.Windows";
    INPUT_ELEMENT = "interface IInputElement" => |t| t.abstract_method("bool Focus()");
    pub FRAMEWORK_INPUT_ELEMENT = "interface IFrameworkInputElement : IInputElement";
    pub UI_ELEMENT = "class UIElement : Visual, IInputElement" => ui_element;
    pub FRAMEWORK_ELEMENT = "class FrameworkElement : UIElement, IFrameworkInputElement, ISupportInitialize"
        => framework_element;
    /// The base of inline text, which is in the logical tree but not the visual one.
    pub CONTENT_ELEMENT = "class FrameworkContentElement : DependencyObject, IFrameworkInputElement, ISupportInitialize"
        => content_element;
    enum Visibility { Visible, Hidden, Collapsed }
    enum HorizontalAlignment { Left, Center, Right, Stretch }
    enum VerticalAlignment { Top, Center, Bottom, Stretch }
    namespace "System.Windows.Controls";
    enum Orientation { Horizontal, Vertical }
    namespace "System.Windows.Markup";
    XML_LANGUAGE = "struct XmlLanguage" => xml_language;
}

pub static VISIBILITY: Dp = Dp::new("Visibility Visibility").changed(|w, change| update_visible(w, change.object));
pub static IS_VISIBLE: Dp = Dp::new("bool IsVisible").read_only().changed(visible_changed);
pub static IS_ENABLED: Dp = Dp::new("bool IsEnabled").default("True").coerce(coerce_enabled).changed(enabled_changed);
pub static IS_HIT_TEST_VISIBLE: Dp = Dp::new("bool IsHitTestVisible").default("True");
pub static OPACITY: Dp = Dp::new("double Opacity").default("1");
pub static CLIP_TO_BOUNDS: Dp = Dp::new("bool ClipToBounds");
pub static EFFECT: Dp = Dp::new("Effect Effect");
pub static RENDER_TRANSFORM: Dp = Dp::new("Transform RenderTransform").default("Identity");
pub static RENDER_TRANSFORM_ORIGIN: Dp = Dp::new("Point RenderTransformOrigin");
pub static SNAPS_TO_DEVICE_PIXELS: Dp = Dp::new("bool SnapsToDevicePixels");

pub static WIDTH: Dp = Dp::new("double Width").default("NaN").validate(is_size);
pub static HEIGHT: Dp = Dp::new("double Height").default("NaN").validate(is_size);
pub static MIN_WIDTH: Dp = Dp::new("double MinWidth").validate(is_minimum);
pub static MIN_HEIGHT: Dp = Dp::new("double MinHeight").validate(is_minimum);
pub static MAX_WIDTH: Dp = Dp::new("double MaxWidth").default("Infinity").validate(is_maximum);
pub static MAX_HEIGHT: Dp = Dp::new("double MaxHeight").default("Infinity").validate(is_maximum);
pub static ACTUAL_WIDTH: Dp = Dp::new("double ActualWidth").read_only();
pub static ACTUAL_HEIGHT: Dp = Dp::new("double ActualHeight").read_only();
pub static MARGIN: Dp = Dp::new("Thickness Margin");
pub static HORIZONTAL_ALIGNMENT: Dp = Dp::new("HorizontalAlignment HorizontalAlignment").default("Stretch");
pub static VERTICAL_ALIGNMENT: Dp = Dp::new("VerticalAlignment VerticalAlignment").default("Stretch");
pub static LAYOUT_TRANSFORM: Dp = Dp::new("Transform LayoutTransform").default("Identity");
static USE_LAYOUT_ROUNDING: Dp = Dp::new("bool UseLayoutRounding").inherits();

pub static NAME: Dp = Dp::new("string Name").default("");
pub static TAG: Dp = Dp::new("object Tag");
pub static DATA_CONTEXT: Dp = Dp::new("object DataContext").inherits();
pub static BINDING_GROUP: Dp = Dp::new("BindingGroup BindingGroup").inherits().changed(crate::binding::group_changed);
pub static LANGUAGE: Dp = Dp::new("XmlLanguage Language").default("en-US").inherits();
pub static CURSOR: Dp = Dp::new("Cursor Cursor");
static FOCUS_VISUAL_STYLE: Dp = Dp::new("Style FocusVisualStyle");

fn is_size(value: &Value) -> bool {
    value.to::<f64>().is_nan() || is_minimum(value)
}

fn is_minimum(value: &Value) -> bool {
    is_maximum(value) && value.to::<f64>().is_finite()
}

fn is_maximum(value: &Value) -> bool {
    value.to::<f64>() >= 0.0
}

/// Whether an object has a `DataContext`, resources and a style.
pub fn is_element(w: &World, object: ObjectId) -> bool {
    w.is(object, &FRAMEWORK_ELEMENT) || w.is(object, &CONTENT_ELEMENT)
}

/// The properties whose XAML text may be `Auto`, or carry a unit such as `pt`.
#[derive(Clone, Default)]
struct Lengths(Vec<PropertyId>);

pub fn is_length(w: &World, property: PropertyId) -> bool {
    w.state::<Lengths>().is_some_and(|lengths| lengths.0.contains(&property))
}

impl Declare<'_> {
    /// Has XAML read these properties as lengths.
    pub fn lengths(&mut self, all: &[&Dp]) {
        self.w.copyable::<Lengths>();
        self.w.state_mut::<Lengths>().0.extend(all.iter().map(|dp| dp.id()));
    }
}

/// An element is visible when it and all its ancestors are, up to a root that is shown.
pub(super) fn update_visible(w: &mut World, element: ObjectId) -> Outcome {
    let above = tree::parent(w, element).map_or(tree::is_shown_root(w, element), |parent| IS_VISIBLE.is_on(w, parent));
    let visible = above && VISIBILITY.get::<Visibility>(w, element) == Visibility::Visible;
    if visible == IS_VISIBLE.is_on(w, element) { Ok(()) } else { IS_VISIBLE.set(w, element, visible) }
}

fn visible_changed(w: &mut World, change: &Changed) -> Outcome {
    announce(w, change, "IsVisibleChanged")?;
    tree::children(w, change.object).to_vec().into_iter().try_for_each(|child| update_visible(w, child))
}

/// The part of an element whose command cannot run.
#[derive(Default)]
pub(super) struct Blocked(pub bool);

pub fn is_blocked(w: &World, element: ObjectId) -> bool {
    w.part::<Blocked>(element).is_some_and(|blocked| blocked.0)
}

fn coerce_enabled(w: &mut World, element: ObjectId, wanted: Value) -> Outcome<Value> {
    let above = tree::parent(w, element).is_none_or(|parent| IS_ENABLED.is_on(w, parent));
    Ok((wanted.to() && above && !is_blocked(w, element)).into())
}

fn enabled_changed(w: &mut World, change: &Changed) -> Outcome {
    announce(w, change, "IsEnabledChanged")?;
    tree::children(w, change.object)
        .to_vec()
        .into_iter()
        .try_for_each(|child| property::coerce(w, IS_ENABLED.of(child)))
}

fn announce(w: &mut World, change: &Changed, event: &str) -> Outcome {
    w.raise(change.object, event, changed_args(w, change))
}

fn ui_element(t: &mut Declare) {
    t.constructor("new()", |w, c| w.count_element().and_then(|()| w.construct_base(c)));
    t.dps(&[&VISIBILITY, &IS_VISIBLE, &IS_ENABLED, &IS_HIT_TEST_VISIBLE, &OPACITY, &CLIP_TO_BOUNDS, &EFFECT]);
    t.dps(&[&RENDER_TRANSFORM, &RENDER_TRANSFORM_ORIGIN, &SNAPS_TO_DEVICE_PIXELS]);
    t.event("DependencyPropertyChangedEventHandler IsVisibleChanged");
    t.event("DependencyPropertyChangedEventHandler IsEnabledChanged");
    t.on_any_change(|w, change| {
        let affects_layout = match change.property {
            id @ PropertyId::Registered(_) => property::metadata(w, id, w.class_of(change.object)).flags.affects_layout,
            id => id != ACTUAL_WIDTH.id() && id != ACTUAL_HEIGHT.id(),
        };
        if affects_layout {
            layout::invalidate(w, change.object);
        }
        Ok(())
    });
}

static SHARED: [&Dp; 7] = [&NAME, &TAG, &DATA_CONTEXT, &BINDING_GROUP, &LANGUAGE, &CURSOR, &FOCUS_VISUAL_STYLE];

fn framework_element(t: &mut Declare) {
    let sizes = [&WIDTH, &HEIGHT, &MIN_WIDTH, &MIN_HEIGHT, &MAX_WIDTH, &MAX_HEIGHT];
    t.dps(&sizes);
    t.lengths(&sizes);
    t.dps(&[&ACTUAL_WIDTH, &ACTUAL_HEIGHT, &MARGIN, &HORIZONTAL_ALIGNMENT, &VERTICAL_ALIGNMENT]);
    t.dps(&[&LAYOUT_TRANSFORM, &USE_LAYOUT_ROUNDING]);
    t.override_metadata(
        &SNAPS_TO_DEVICE_PIXELS,
        Metadata { flags: Flags { inherits: true, ..Flags::NONE }, ..Metadata::default() },
    );
    t.dps(&SHARED);
    any_element(t);
}

fn content_element(t: &mut Declare) {
    t.add_owner(&SHARED);
    t.add_owner(&[&IS_ENABLED]);
    t.override_coerce(&IS_ENABLED, coerce_enabled);
    t.on_any_change(|w, change| {
        tree::invalidate_host(w, change.object);
        Ok(())
    });
    any_element(t);
}

fn any_element(t: &mut Declare) {
    t.constructor("new()", |w, c| w.construct_base(c).and_then(|()| super::style::apply_theme(w, c.id())));
    t.event("DependencyPropertyChangedEventHandler DataContextChanged");
    t.on_change(&[&DATA_CONTEXT], |w, change| announce(w, change, "DataContextChanged"));
    t.method("BindingExpressionBase SetBinding(DependencyProperty dp, BindingBase binding)", |w, c| {
        let (target, binding) = (c.own_target(w)?, c.object(w, 1)?);
        binding::set_binding(w, target, binding)
    });
    t.method("BindingExpression SetBinding(DependencyProperty dp, string path)", |w, c| {
        let (target, binding) = (c.own_target(w)?, binding::new_binding(w, &c.text(1))?);
        binding::set_binding(w, target, binding)
    });
    let expression = t.read("BindingExpression Expression").ty;
    t.method("BindingExpression GetBindingExpression(DependencyProperty dp)", move |w, c| {
        let target = c.own_target(w)?;
        Ok(binding::expression_of(w, target).filter(|&found| w.is_a(&found.into(), expression)))
    });
    t.note(Describe(|w, element| match element.object().map(|element| NAME.get::<Rc<str>>(w, element)) {
        Some(name) if !name.is_empty() => name.to_string(),
        _ => w.types.name(w.type_of(element)),
    }));
}

fn xml_language(t: &mut Declare) {
    fn language(tag: &str) -> Value {
        Value::structure(XML_LANGUAGE.id(), [tag.to_lowercase().into()])
    }
    t.stored_read_only("string IetfLanguageTag");
    t.method("static XmlLanguage GetLanguage(string ietfLanguageTag)", |_, c| Ok(language(&c.text(0))));
    t.method("override string ToString()", |_, c| Ok(c.this.field::<Value>(0)));
    t.note(FromText(|_, tag| Ok(language(tag))));
    t.note(Describe(|_, language| language.field::<Rc<str>>(0).to_string()));
}
