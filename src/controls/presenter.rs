//! `ContentPresenter`: shows an element as it is, and anything else through a data template or as text.

use super::content::{CONTENT, CONTENT_STRING_FORMAT, CONTENT_TEMPLATE, CONTENT_TEMPLATE_SELECTOR};
use super::element::{DATA_CONTEXT, UI_ELEMENT};
use super::lifecycle::Prepare;
use super::text_block::{TEXT, TEXT_BLOCK};
use super::widgets::access_text;
use super::{parts, template, tree};
use crate::property::{self, Changed, Dp, Offer, Rank, Source, Target};
use crate::runtime::{Declare, ObjectId, Outcome, Value, World, library};
use crate::{binding, text};
use std::rc::Rc;

library! {
    namespace "System.Windows.Controls";
    pub CONTENT_PRESENTER = "class ContentPresenter : FrameworkElement" => content_presenter;
}

pub static CONTENT_SOURCE: Dp = Dp::new("string ContentSource").default("Content");
pub static RECOGNIZES_ACCESS_KEY: Dp = Dp::new("bool RecognizesAccessKey");

static CONTENT_FAMILY: [(&Dp, &str); 4] = [
    (&CONTENT, ""),
    (&CONTENT_TEMPLATE, "Template"),
    (&CONTENT_TEMPLATE_SELECTOR, "TemplateSelector"),
    (&CONTENT_STRING_FORMAT, "StringFormat"),
];

/// In a control's template, a presenter with no content of its own shows the control's, as `ContentSource` names it.
pub(super) fn alias(w: &mut World, presenter: ObjectId, control: ObjectId) -> Outcome {
    let is_set = |w: &World, dp: &Dp| property::rank(w, dp.of(presenter)) >= Rank::ParentTemplate;
    if is_set(w, &CONTENT) {
        return Ok(());
    }
    let source: Rc<str> = CONTENT_SOURCE.get(w, presenter);
    for (dp, suffix) in CONTENT_FAMILY {
        let found = property::find(w, w.class_of(control), &[&source, suffix].concat())?;
        if let Some(property) = found.filter(|_| !is_set(w, dp)) {
            parts::follow(w, dp.of(presenter), Target { object: control, property })?;
        }
    }
    Ok(())
}

/// The data template for a piece of content: the given one, else the selector's, else the one for its type.
pub fn choose_template(
    w: &mut World,
    container: ObjectId,
    content: &Value,
    given: Option<ObjectId>,
    selector: &Value,
) -> Outcome<Option<ObjectId>> {
    let mut chosen = given;
    if chosen.is_none() && !selector.is_null() {
        chosen = w.call(selector, "SelectTemplate", [content.clone(), container.into()])?.object();
    }
    if chosen.is_none() && !content.is_null() && w.object_of(content, &UI_ELEMENT).is_none() {
        chosen = template::for_data(w, container, content)?;
    }
    Ok(chosen)
}

fn prepare(w: &mut World, presenter: ObjectId) -> Outcome {
    if template::is_built(w, presenter) && w.part::<Stale>(presenter).is_none_or(|stale| !stale.0) {
        return Ok(());
    }
    w.set_part(presenter, Stale(false));
    let content = CONTENT.value(w, presenter);
    let (given, selector) = (CONTENT_TEMPLATE.object(w, presenter), CONTENT_TEMPLATE_SELECTOR.value(w, presenter));
    let chosen = choose_template(w, presenter, &content, given, &selector)?;
    let is_kept = chosen.is_some() && chosen == template::applied(w, presenter);
    if !is_kept {
        template::discard(w, presenter)?;
    }
    let element = w.object_of(&content, &UI_ELEMENT).filter(|_| chosen.is_none());
    match element {
        Some(_) => property::clear(w, DATA_CONTEXT.of(presenter))?,
        None => DATA_CONTEXT.set(w, presenter, content.clone())?,
    }
    match chosen {
        Some(_) if is_kept => Ok(()),
        Some(template) => template::apply(w, presenter, template),
        None => show_plain(w, presenter, element, &content),
    }
}

fn show_plain(w: &mut World, presenter: ObjectId, element: Option<ObjectId>, content: &Value) -> Outcome {
    template::begin(w, presenter, None);
    if let Some(element) = element {
        if let Some(holder) = tree::parent(w, element) {
            tree::remove_child(w, holder, element)?;
        }
        return tree::set_child(w, presenter, Some(element));
    }
    if content.is_null() || *content == binding::disconnected(w) {
        return Ok(());
    }
    if binding::is_xml_node(w, content) {
        return show_xml(w, presenter, content);
    }
    let mut text = as_text(w, presenter, content)?.to_string();
    if RECOGNIZES_ACCESS_KEY.is_on(w, presenter) && content.as_str().is_some() {
        text = access_text::read_mark(&text).0;
    }
    let block = parts::make(w, presenter, &TEXT_BLOCK)?;
    TEXT.set(w, block, text)?;
    tree::set_child(w, presenter, Some(block))
}

/// An XML node shows its inner text, and follows changes to it.
fn show_xml(w: &mut World, presenter: ObjectId, node: &Value) -> Outcome {
    let (block, inner_text) = (parts::make(w, presenter, &TEXT_BLOCK)?, binding::member_binding(w, node, ".")?);
    w.put(&inner_text.into(), "StringFormat", CONTENT_STRING_FORMAT.value(w, presenter))?;
    tree::set_child(w, presenter, Some(block))?;
    let source = Source::Recipe(binding::recipe(w, inner_text)?);
    let offer = Offer { rank: Rank::ParentTemplate, source, span: None, giver: None };
    property::set_offer(w, TEXT.of(block), Rank::ParentTemplate, Some(offer))
}

/// Content as text, in a format that is either composite or, with no braces, that of the value itself.
fn as_text(w: &mut World, presenter: ObjectId, content: &Value) -> Outcome<Rc<str>> {
    let (format, culture) =
        (&*CONTENT_STRING_FORMAT.get::<Rc<str>>(w, presenter), binding::language_culture(w, presenter)?);
    match format {
        "" => text::display(w, content, &culture),
        _ if format.contains('{') => text::composite(w, format, std::slice::from_ref(content), &culture),
        _ => text::format(w, content, Some(format), &culture),
    }
}

/// Whether the template must be chosen again before the presenter is next measured.
struct Stale(bool);

fn content_changed(w: &mut World, change: &Changed) -> Outcome {
    let presenter = change.object;
    let is_given = CONTENT_TEMPLATE.object(w, presenter).is_some();
    // A row that has left its list keeps its view, so that no binding in it fails on the way out.
    if change.new == binding::disconnected(w) {
        return DATA_CONTEXT.set(w, presenter, change.new.clone());
    }
    // Two XML nodes of one class may have templates of their own.
    let is_like_the_old = !change.new.is_null()
        && !binding::is_xml_node(w, &change.new)
        && w.type_of(&change.old) == w.type_of(&change.new);
    if template::applied(w, presenter).is_none() || !(is_given || is_like_the_old) {
        // The old view goes at once, so its bindings never see content of another type.
        return template::discard(w, presenter);
    }
    if is_given || CONTENT_TEMPLATE_SELECTOR.object(w, presenter).is_none() {
        return DATA_CONTEXT.set(w, presenter, change.new.clone());
    }
    w.set_part(presenter, Stale(true));
    Ok(())
}

fn content_presenter(t: &mut Declare) {
    t.default_constructor();
    t.dps(&[&CONTENT_SOURCE, &RECOGNIZES_ACCESS_KEY]);
    t.add_owner(&CONTENT_FAMILY.map(|(dp, _)| dp));
    t.on_change(&[&CONTENT], content_changed);
    t.on_change(&[&CONTENT_TEMPLATE, &CONTENT_TEMPLATE_SELECTOR, &CONTENT_STRING_FORMAT], |w, change| {
        template::discard(w, change.object)
    });
    t.note(Prepare(prepare));
    t.note(binding::UsesParentContext(CONTENT.id()));
}
