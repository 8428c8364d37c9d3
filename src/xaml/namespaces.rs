//! From a prefix and a name to a type.

use crate::runtime::{Access, Fault, Outcome, TypeId, Types, names};
use crate::trace::{Span, closest};
use std::rc::Rc;

pub const XAML: &str = "http://schemas.microsoft.com/winfx/2006/xaml";

pub const PRESENTATION: [&str; 3] = [
    "http://schemas.microsoft.com/winfx/2006/xaml/presentation",
    "http://schemas.microsoft.com/netfx/2007/xaml/presentation",
    "http://schemas.microsoft.com/netfx/2009/xaml/presentation",
];

/// The .NET namespaces that WPF's default `xmlns` stands for.
pub const PRESENTATION_NAMESPACES: [&str; 17] = [
    "System.Windows",
    "System.Windows.Automation",
    "System.Windows.Controls",
    "System.Windows.Controls.Primitives",
    "System.Windows.Controls.Ribbon",
    "System.Windows.Data",
    "System.Windows.Documents",
    "System.Windows.Ink",
    "System.Windows.Input",
    "System.Windows.Media",
    "System.Windows.Media.Animation",
    "System.Windows.Media.Effects",
    "System.Windows.Media.Imaging",
    "System.Windows.Media.Media3D",
    "System.Windows.Navigation",
    "System.Windows.Shapes",
    "System.Windows.Shell",
];

pub const BEHAVIORS: &str = "http://schemas.microsoft.com/xaml/behaviors";
pub const DESIGNER: &str = "http://schemas.microsoft.com/expression/blend/2008";
/// What a prefix that a fragment does not declare stands for: whichever namespace has the name.
pub const ANYWHERE: &str = "clr-namespace:*";

/// Each prefix in force, with its namespace. The default namespace has the empty prefix.
#[derive(Default, PartialEq)]
pub struct Prefixes(pub Vec<(Rc<str>, Rc<str>)>);

impl Prefixes {
    /// Splits `prefix:Name` into its namespace and its name.
    pub fn split<'a>(&self, written: &'a str, span: Span) -> Outcome<(Rc<str>, &'a str)> {
        let (prefix, name) = written.trim().split_once(':').unwrap_or(("", written.trim()));
        match self.0.iter().find(|(known, _)| &**known == prefix) {
            Some((_, namespace)) => Ok((namespace.clone(), name)),
            None if prefix.is_empty() => Ok((Rc::default(), name)),
            None => Err(Fault::build(
                span,
                format!("The prefix '{prefix}' is not declared. Add xmlns:{prefix} to the root element."),
            )),
        }
    }

    /// The type that `prefix:Name` names.
    pub fn resolve(&self, types: &Types, written: &str, span: Span) -> Outcome<TypeId> {
        self.split(written, span).and_then(|(namespace, name)| resolve(types, &namespace, &[name], span))
    }
}

fn dotnet_namespaces(namespace: &str) -> Option<Vec<&str>> {
    match namespace {
        XAML => Some(vec!["System.Windows.Markup"]),
        BEHAVIORS => Some(vec!["Microsoft.Xaml.Behaviors", "Microsoft.Xaml.Behaviors.Core"]),
        _ if PRESENTATION.contains(&namespace) => Some(PRESENTATION_NAMESPACES.to_vec()),
        _ => {
            namespace.strip_prefix("clr-namespace:").map(|rest| vec![rest.split(';').next().unwrap_or_default().trim()])
        }
    }
}

/// The generic type of this name, with these arguments.
pub fn resolve_generic(types: &Types, namespace: &str, name: &str, args: &[TypeId]) -> Option<TypeId> {
    let namespaces = dotnet_namespaces(namespace).unwrap_or_default();
    let found = namespaces.iter().find_map(|namespace| types.find(namespace, name, args.len()));
    found.map(|definition| types.construct(definition, args))
}

/// The type that has the first of `names` to exist in a namespace. `Outer+Inner` names a nested type.
pub fn resolve(types: &Types, namespace: &str, names: &[&str], span: Span) -> Outcome<TypeId> {
    // Most names are of the one type that has them, in WPF's own namespace.
    if let (Some(&[only]), true) = (names.first().map(|name| types.named(name)), namespace == PRESENTATION[0])
        && let def = types.def(only)
        && def.outer.is_none()
        && def.type_params.is_empty()
        && PRESENTATION_NAMESPACES.contains(&&*def.namespace)
    {
        return Ok(only);
    }
    let written = names.iter().min_by_key(|name| name.len()).copied().unwrap_or_default();
    let stand_in = || types.stand_in(written, 0);
    let Some(namespaces) = dotnet_namespaces(namespace) else {
        return stand_in().filter(|_| !["", DESIGNER].contains(&namespace)).ok_or_else(|| match namespace {
            "" => Fault::build(
                span,
                format!("'{written}' is in no namespace. The root element needs xmlns=\"{}\".", PRESENTATION[0]),
            ),
            DESIGNER => {
                Fault::build(span, format!("'{written}' is for the designer. List its prefix in mc:Ignorable."))
            }
            _ => Fault::unsupported(span, format!("'{written}', from the library {namespace}")),
        });
    };
    let find = |name: &str| {
        let mut path = name.split('+');
        let outermost = path.next()?;
        let anywhere = || types.named(outermost).iter().copied().rfind(|&ty| types.def(ty).type_params.is_empty());
        let homes = types.named(outermost).iter().map(|&ty| &*types.def(ty).namespace);
        let mut homes = namespaces.iter().filter(|&&namespace| homes.clone().any(|home| home == namespace));
        let outer = homes.find_map(|namespace| types.find(namespace, outermost, 0));
        let outer = outer.or_else(|| anywhere().filter(|_| namespace == ANYWHERE))?;
        path.try_fold(outer, |outer, inner| types.nested(outer, inner))
    };
    if let Some(found) = names.iter().find_map(|name| find(name)).or_else(stand_in) {
        return Ok(found);
    }
    let is_real = |namespace: &&str| names.iter().any(|name| names::is_real_type(namespace, name, 0));
    let known = || types.all().iter().map(|&ty| types.def(ty)).filter(|def| def.access >= Access::Internal);
    if is_foreign(types, namespace, false) || namespaces.iter().any(is_real) || namespace == BEHAVIORS {
        return Err(Fault::unsupported(span, written));
    }
    let neighbours = known().filter(|def| namespaces.contains(&&*def.namespace)).map(|def| &*def.name);
    let hint = match (known().rfind(|def| &*def.name == written), closest(written, neighbours)) {
        (Some(elsewhere), _) => {
            format!(" It is in {0}: use a prefix that is declared as \"clr-namespace:{0}\".", elsewhere.namespace)
        }
        (None, Some(close)) => format!(" Did you mean '{close}'?"),
        (None, None) => String::new(),
    };
    if types.is_part() && namespace.starts_with("clr-namespace:") {
        return Err(Fault::missing(span, format!("'{written}'"), &hint));
    }
    let place = if let [only] = namespaces[..] { only } else { "WPF's namespace" };
    Err(Fault::build(span, format!("There is no type '{written}' in {place}.{hint}")))
}

/// Whether a namespace belongs to a library that is not there. With `or_empty`, so does any that has no types.
pub fn is_foreign(types: &Types, namespace: &str, or_empty: bool) -> bool {
    let Some(namespaces) = dotnet_namespaces(namespace) else { return !["", DESIGNER].contains(&namespace) };
    let has_types = || types.all().iter().any(|&ty| namespaces.contains(&&*types.def(ty).namespace));
    (or_empty || namespace.contains("assembly="))
        && !has_types()
        && !namespaces.iter().any(|name| names::is_real_namespace(name))
}

/// Whether the namespace is the designer's, which only `mc:Ignorable` makes acceptable.
pub fn is_designer(namespace: &str) -> bool {
    namespace == DESIGNER
}
