//! Source positions, problems, and the bounded record of what caused what.

mod causes;
pub mod file_name;
mod problem;
mod source;

pub use causes::{Cause, Event, EventKind, Trace};
pub use problem::{Problem, Problems, Severity, closest, pasted_character};
pub use source::{FileId, SourceFile, Sources, Span};
