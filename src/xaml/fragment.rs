//! A piece of XAML that was pasted with no root element, or no `xmlns`, and is given both.

use super::document::{self, COMPATIBILITY, Item, MemberNode, Node};
use super::namespaces::{ANYWHERE, BEHAVIORS, DESIGNER, PRESENTATION, XAML};
use crate::runtime::{Outcome, World};
use crate::text::xml;
use crate::trace::{FileId, SourceFile};
use std::collections::BTreeSet;

const ROOTS: [&str; 5] = ["Application", "Page", "ResourceDictionary", "UserControl", "Window"];

/// What is a resource even without a key.
const RESOURCES: [&str; 4] = ["ControlTemplate", "DataTemplate", "HierarchicalDataTemplate", "Style"];

/// Whether a text is no XAML file as it stands. One with an `x:Class` and its prefix is a file, however wrong.
pub fn is_fragment(text: &str) -> bool {
    let is_file = text.contains("x:Class") && text.contains("xmlns:x");
    let has_several_roots = || text.matches("xmlns=").count() > 1 && xml::parse(text.trim_start()).is_err();
    let has_namespace = PRESENTATION.iter().any(|namespace| text.contains(namespace));
    let lacks_x = text.contains("x:") && !text.contains("xmlns:x");
    text.contains('<') && !is_file && (!has_namespace || lacks_x || has_several_roots())
}

fn declarations(text: &str) -> String {
    let before_colons = text.split(':').rev().skip(1);
    let prefixes =
        before_colons.filter_map(|piece| piece.rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '_').next());
    let is_prefix =
        |word: &&str| word.starts_with(|c: char| c.is_ascii_alphabetic()) && !word.to_lowercase().starts_with("xml");
    let prefixes: BTreeSet<_> = prefixes.filter(is_prefix).chain(["x", "d", "mc"]).collect();
    let declare = |prefix| {
        let namespace = match prefix {
            "x" => XAML,
            "d" => DESIGNER,
            "mc" => COMPATIBILITY,
            "i" | "b" => BEHAVIORS,
            _ => ANYWHERE,
        };
        format!(" xmlns:{prefix}=\"{namespace}\"")
    };
    format!(
        " xmlns=\"{}\"{} mc:Ignorable=\"d\"",
        PRESENTATION[0],
        prefixes.into_iter().map(declare).collect::<String>()
    )
}

/// The class in the code-behind beside a fragment, and the element that it derives from.
fn code_behind(w: &World, file: &SourceFile) -> Option<(String, &'static str)> {
    let code = &w.sources.code_behind(file)?.text;
    let after = |keyword: &str| {
        let rest = code.split_once(keyword)?.1.trim_start();
        rest.split(|c: char| !c.is_alphanumeric() && !"._".contains(c)).next()
    };
    let name =
        [after("namespace "), Some(after("partial class ")?)].into_iter().flatten().collect::<Vec<_>>().join(".");
    Some((name, if code.contains(": Window") { "Window" } else { "UserControl" }))
}

fn nodes(member: MemberNode) -> impl Iterator<Item = Node> {
    member.items.into_iter().filter_map(|item| if let Item::Node(node) = item { Some(node) } else { None })
}

/// The tags to put round a piece that shows nothing without a control: a column, a list's template, a keyless style.
fn host(root: &Node) -> Option<(String, String)> {
    let mut given = root.members.iter().filter(|member| !member.is_attribute);
    let member = given.next().filter(|_| given.next().is_none())?;
    let list = |class: &str| {
        let columns = if class == "DataGrid" { r#" AutoGenerateColumns="False""# } else { "" };
        format!(r#"<{class} ItemsSource="{{Binding Items}}"{columns}>"#)
    };
    if let Some((class, name)) = member.name.split_once('.') {
        let is_for_items = name.starts_with("Item") || ["Columns", "View"].contains(&name);
        return is_for_items.then(|| (list(class), format!("</{class}>")));
    }
    let pieces: Vec<_> = member.solid_items().collect();
    let Item::Node(first) = pieces.first()? else { return None };
    if first.name.starts_with("DataGrid") && first.name.ends_with("Column") {
        return Some((list("DataGrid") + "<DataGrid.Columns>", "</DataGrid.Columns></DataGrid>".into()));
    }
    let (_, property) =
        [("Style", "Style"), ("ControlTemplate", "Template")].into_iter().find(|(name, _)| *name == &*first.name)?;
    let class = match first.member("TargetType")?.solid_items().next()? {
        Item::Node(extension) => extension.args.first()?.text()?,
        written => written.text()?,
    };
    let is_shown = pieces.len() == 1 && first.directive("Key").is_none() && !ROOTS.contains(&class);
    is_shown.then(|| (format!("<{class}><{class}.{property}>"), format!("</{class}.{property}></{class}>")))
}

/// Takes out each `...` that stands between elements for what was not pasted.
fn drop_elisions(node: &mut Node) {
    let is_elision =
        |item: &Item| item.text().is_some_and(|text| text.trim_matches(['.', '…']).is_empty() && text.len() > 2);
    for member in node.members.iter_mut().filter(|member| !member.is_attribute) {
        if member.items.iter().any(|item| matches!(item, Item::Node(_))) {
            member.items.retain(|item| !is_elision(item));
        }
        for item in &mut member.items {
            if let Item::Node(child) = item {
                drop_elisions(child);
            }
        }
    }
}

/// Reads a fragment as the content of a view.
pub fn parse(w: &World, id: FileId, file: &SourceFile) -> Outcome<Node> {
    let class = code_behind(w, file);
    let (attribute, root) =
        class.map_or((String::new(), "UserControl"), |(name, root)| (format!(" x:Class=\"{name}\""), root));
    let opening = format!("<{root}{attribute}{}>", declarations(&file.text));
    let closing = format!("</{root}>");
    let mut root = document::parse_between(w, id, &opening, &closing)?;
    if let Some((before, after)) = host(&root) {
        root = document::parse_between(w, id, &(opening + &before), &(after + &closing))?;
    }
    drop_elisions(&mut root);
    let (given, mut members): (Vec<_>, Vec<_>) =
        std::mem::take(&mut root.members).into_iter().partition(|member| !member.is_attribute);
    let (mut shown, mut resources, mut of_panel) = (Vec::new(), Vec::new(), Vec::new());
    for member in given {
        match member.name.split_once('.') {
            Some((_, "Resources")) => resources.extend(nodes(member)),
            Some((owner, name)) if ROOTS.contains(&owner) => {
                members.push(MemberNode { name: format!("{}.{name}", root.name).into(), ..member })
            }
            Some(_) => of_panel.push(member),
            None => shown.extend(nodes(member)),
        }
    }
    if let [only] = &shown[..]
        && ROOTS.contains(&&*only.name)
        && let Some(mut only) = shown.pop()
    {
        if only.directive("Class").is_none() && only.name == root.name {
            only.members.extend(members);
        }
        return Ok(only);
    }
    let is_resource = |node: &mut Node| node.directive("Key").is_some() || RESOURCES.contains(&&*node.name);
    resources.extend(shown.extract_if(.., is_resource));
    // A template with nothing to use it is there to be looked at.
    if let Some(template) = resources.pop_if(|last| shown.is_empty() && last.name.ends_with("DataTemplate")) {
        shown.extend(template.members.into_iter().filter(|member| member.name.is_empty()).flat_map(nodes));
    }
    let holding = |name: String, nodes: Vec<Node>| MemberNode {
        namespace: Some(PRESENTATION[0].into()),
        name: name.into(),
        span: root.span,
        is_attribute: false,
        items: nodes.into_iter().map(Item::Node).collect(),
    };
    if shown.len() > 1 || !of_panel.is_empty() {
        let owner = of_panel.first().and_then(|member| member.name.split('.').next());
        let name = owner.unwrap_or("StackPanel").into();
        of_panel.push(holding(String::new(), shown));
        let (namespace, prefixes) = (root.namespace.clone(), root.prefixes.clone());
        shown = vec![Node {
            namespace,
            name,
            span: root.span,
            prefixes,
            is_extension: false,
            args: Vec::new(),
            members: of_panel,
        }];
    }
    members.extend([holding(format!("{}.Resources", root.name), resources), holding(String::new(), shown)]);
    Ok(Node { members, ..root })
}
