use super::{Sources, Span};

/// Whose problem it is, and how grave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// WPF's build would reject the program.
    Build,
    /// An exception that nothing caught, or a program that ran away.
    Crash,
    /// Real WPF or .NET that Bindlab does not implement. Never the learner's mistake.
    Unsupported,
    /// The same, in code that the run has not come to.
    Unreached,
    /// A binding failure, with the number that WPF reports it under.
    Binding(u16),
    /// A likely mistake that WPF passes over in silence.
    Warning,
}

impl Severity {
    pub fn is_limit(self) -> bool {
        matches!(self, Self::Unsupported | Self::Unreached)
    }
}

/// Something to tell the learner: what happened, where, and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
}

impl Problem {
    pub fn new(severity: Severity, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), span: span.into() }
    }

    /// The words that stand before the message.
    pub fn label(&self) -> String {
        match self.severity {
            Severity::Build => "Build error".into(),
            Severity::Crash => "Crash".into(),
            Severity::Unsupported => "Limit of Bindlab".into(),
            Severity::Unreached => "Limit of Bindlab, not reached".into(),
            Severity::Binding(code) => format!("Error {code}"),
            Severity::Warning => "Warning".into(),
        }
    }

    /// The problem as the command line prints it.
    pub fn render(&self, sources: &Sources) -> String {
        let place = self.span.and_then(|span| sources.locate(span));
        let place = place.map(|place| format!("{place}  ")).unwrap_or_default();
        format!("{place}{}: {}", self.label(), self.message)
    }
}

/// The problems of one run, in the order met, each once.
#[derive(Clone, Debug, Default)]
pub struct Problems(Vec<Problem>);

impl Problems {
    /// Past this many, only a kind of problem that is not yet listed is added.
    const MOST: usize = 500;

    pub fn report(&mut self, problem: Problem) {
        if problem.severity == Severity::Unsupported {
            self.0.retain(|known| known.severity != Severity::Unreached || known.message != problem.message);
        }
        let full = self.0.len() >= Self::MOST;
        if !self.0.iter().any(|known| *known == problem || (full && known.severity == problem.severity)) {
            self.0.push(problem);
        }
    }

    pub fn has(&self, severity: Severity, message: &str) -> bool {
        self.0.iter().any(|known| known.severity == severity && known.message == message)
    }

    pub fn all(&self) -> &[Problem] {
        &self.0
    }
}

/// The known name that `name` is most likely a slip for.
pub fn closest<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> Option<S> {
    let wanted = name.to_lowercase();
    let distance = |other: &S| strsim::osa_distance(&wanted, &other.as_ref().to_lowercase());
    let length = wanted.chars().count();
    let allowed = (length / 4).clamp(1, 3);
    let may_be = |other: &str| other != name && other.chars().count().abs_diff(length) <= allowed;
    known.into_iter().filter(|other| may_be(other.as_ref()) && distance(other) <= allowed).min_by_key(distance)
}

/// The name of a character that a web page or a word processor puts in place of a plain one.
pub fn pasted_character(character: char) -> Option<String> {
    let name = match character {
        '\u{a0}' | '\u{202f}' => "a non-breaking space",
        '\u{200b}' | '\u{feff}' => "a zero-width space",
        '“' | '”' | '„' | '‘' | '’' => "a curly quote",
        '–' | '—' => "a long dash",
        _ => return None,
    };
    Some(format!("{name} (U+{:04X})", u32::from(character)))
}
