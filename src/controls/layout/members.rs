//! Layout as programs see it.

use super::element::is_collapsed;
use super::{Layout, arrange, between, desired, invalidate, measure, pass, size, slot, update};
use crate::controls::element::{ACTUAL_HEIGHT, ACTUAL_WIDTH, FRAMEWORK_ELEMENT, UI_ELEMENT};
use crate::controls::events::{self, Event};
use crate::controls::tree;
use crate::media::{self, Rect, Size};
use crate::property::{self};
use crate::runtime::{Declare, ObjectId, Outcome, World, library};

library! {
    extend UI_ELEMENT => ui_element;
    extend FRAMEWORK_ELEMENT => framework_element;
    extend media::TRANSFORM => moves_its_user;
    extend media::GEOMETRY => moves_its_user;
    namespace "System.Windows";
    SIZE_CHANGED_ARGS = "class SizeChangedEventArgs : RoutedEventArgs" => size_changed_args;
    SIZE_CHANGED_HANDLER = "delegate void SizeChangedEventHandler(object sender, SizeChangedEventArgs e)";
}

static SIZE_CHANGED: Event = Event::direct("SizeChangedEventHandler SizeChanged");

/// Tells of new sizes. Every `ActualWidth` is up to date before the first `SizeChanged` handler runs.
pub(super) fn announce(w: &mut World, mut resized: Vec<(ObjectId, Size)>) -> Outcome {
    resized.retain(|&(element, previous)| size(w, element) != previous && w.is(element, &FRAMEWORK_ELEMENT));
    for &(element, _) in &resized {
        let Size { width, height } = size(w, element);
        ACTUAL_WIDTH.set(w, element, width)?;
        ACTUAL_HEIGHT.set(w, element, height)?;
    }
    for (element, previous) in resized {
        if events::is_unheard(w, element, &SIZE_CHANGED) {
            continue;
        }
        let args =
            w.record(&SIZE_CHANGED_ARGS, [("PreviousSize", previous.into()), ("NewSize", size(w, element).into())]);
        events::raise_with(w, element, &SIZE_CHANGED, args)?;
    }
    Ok(())
}

fn size_changed_args(t: &mut Declare) {
    t.stored_read_only("Size PreviousSize");
    t.stored_read_only("Size NewSize");
    for (signature, axis) in [("bool WidthChanged", super::Axis::X), ("bool HeightChanged", super::Axis::Y)] {
        t.getter(signature, move |w, c| {
            Ok(axis.along(w.stored(c.id(), "PreviousSize")) != axis.along(w.stored(c.id(), "NewSize")))
        });
    }
}

fn moves_its_user(t: &mut Declare) {
    t.on_any_change(|w, change| {
        property::parent(w, change.object).into_iter().for_each(|user| invalidate(w, user));
        Ok(())
    });
}

fn ui_element(t: &mut Declare) {
    t.getter("Size DesiredSize", |w, c| Ok(if is_collapsed(w, c.id()) { Size::ZERO } else { desired(w, c.id()) }));
    t.getter("Size RenderSize", |w, c| Ok(if is_collapsed(w, c.id()) { Size::ZERO } else { size(w, c.id()) }));
    t.getter("bool IsMeasureValid", |w, c| Ok(slot(w, c.id()).is_measured));
    t.getter("bool IsArrangeValid", |w, c| Ok(slot(w, c.id()).is_arranged));
    t.method("void Measure(Size availableSize)", |w, c| match c.arg::<Size>(0) {
        room if room.width >= 0.0 && room.height >= 0.0 => measure(w, c.id(), room).map(drop),
        _ => Err(w.invalid_operation("Measure cannot be given a negative size or NaN.")),
    });
    t.method("void Arrange(Rect finalRect)", |w, c| {
        let given: Rect = c.arg(0);
        if !kurbo::Rect::from(given).is_finite() {
            return Err(w.invalid_operation("Arrange cannot be given an infinite size or NaN."));
        }
        arrange(w, c.id(), given).and_then(|()| pass::announce_unless_running(w))
    });
    t.methods(&["void InvalidateMeasure()", "void InvalidateArrange()", "void InvalidateVisual()"], |w, c| {
        invalidate(w, c.id());
        Ok(())
    });
    t.method("void UpdateLayout()", |w, _| update(w));
    t.method("Point TranslatePoint(Point point, UIElement relativeTo)", |w, c| {
        let other = c.value(1).object().unwrap_or_else(|| tree::root(w, c.id()));
        Ok(media::moved(between(w, c.id(), other), c.arg(0)))
    });
    for name in ["TransformToVisual", "TransformToAncestor", "TransformToDescendant"] {
        t.method(&format!("GeneralTransform {name}(Visual visual)"), |w, c| match c.object(w, 0)? {
            other if tree::root(w, other) == tree::root(w, c.id()) => {
                media::frozen_matrix(w, between(w, c.id(), other))
            }
            _ => Err(w.invalid_operation("The two elements have no ancestor in common.")),
        });
    }
}

fn framework_element(t: &mut Declare) {
    t.events(&[&SIZE_CHANGED]);
    t.method("protected virtual Size MeasureOverride(Size availableSize)", |w, c| {
        (Layout::of(w, c.id()).measure)(w, c.id(), c.arg(0))
    });
    t.method("protected virtual Size ArrangeOverride(Size finalSize)", |w, c| {
        (Layout::of(w, c.id()).arrange)(w, c.id(), c.arg(0))
    });
}
