//! What `lesson.ron` holds.

use super::edit::Edit;
use crate::lab::{Step, parse_ron};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The version of the format that this build reads.
const VERSION: u32 = 1;

/// Some switches by id, each with the label of a position. The others are at their first.
pub type Setting = BTreeMap<String, String>;

/// What a saved file leaves out.
pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A panel of the X-ray.
#[derive(Serialize, Deserialize, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Panel {
    #[default]
    Why,
    Bindings,
    Data,
    Trace,
    Problems,
    Console,
}

/// Everything about a page but its prose and its program. Only a workshop's own page may lack an optional part.
#[derive(Deserialize, Clone, Debug, Default)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub version: u32,
    /// The page's place in its chapter.
    pub order: u32,
    /// A title short enough for the navigation.
    pub nav: String,
    #[serde(default)]
    pub headline: bool,
    /// What someone with this trouble would type into a search.
    pub symptoms: Vec<String>,
    /// The WPF binding error numbers that the page explains.
    #[serde(default)]
    pub errors: Vec<u16>,
    pub docs: Option<String>,
    #[serde(default)]
    pub panel: Panel,
    /// The `element.Property` that the X-ray points at.
    pub target: Option<String>,
    /// Files of the lessons' `shared` folder that the program uses.
    #[serde(default)]
    pub shared: Vec<String>,
    /// The program keeps a mistake on show even with every switch at its preferred position.
    #[serde(default)]
    pub keeps_a_fault: bool,
    pub predict: Option<Prediction>,
    pub tries: Vec<Try>,
    pub switches: Vec<Switch>,
    #[serde(default)]
    pub combinations: Vec<Combination>,
    pub exercise: Option<Exercise>,
}

impl Lesson {
    pub fn parse(text: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        #[serde(rename = "Lesson")]
        struct Versioned {
            version: u32,
        }
        let refuse =
            |version| format!("1:1: this is format version {version}, and this Bindlab reads version {VERSION}");
        match parse_ron::<Self>(text) {
            // A copy has none of the room that its lists were given to grow in, which is most of its size.
            Ok(lesson) if lesson.version == VERSION => Ok(lesson.clone()),
            Ok(lesson) => Err(refuse(lesson.version)),
            Err(error) => match parse_ron::<Versioned>(text) {
                Ok(Versioned { version }) if version != VERSION => Err(refuse(version)),
                _ => Err(error),
            },
        }
    }
}

/// A named choice that edits the source.
#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Switch {
    pub id: String,
    /// The start of a sentence that each position's label finishes.
    pub label: String,
    /// The first is the program as written.
    pub positions: Vec<Position>,
}

impl Switch {
    pub fn preferred(&self) -> Option<usize> {
        self.positions.iter().position(|position| position.prefer)
    }
}

#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Position {
    pub label: String,
    /// What the position does, and why one would or would not choose it.
    pub note: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub prefer: bool,
    /// Where earlier switches must be for this position to make sense.
    #[serde(default, skip_serializing_if = "is_default")]
    pub needs: Setting,
    #[serde(default, skip_serializing_if = "is_default")]
    pub edits: Vec<Edit>,
    pub steps: Vec<Step>,
}

/// Proof of what several switches do together.
#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Combination {
    pub set: Setting,
    pub steps: Vec<Step>,
}

/// Something for the learner to do.
#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Try {
    pub text: String,
    pub result: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: Setting,
    /// What "Show me" plays.
    pub steps: Vec<Step>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub done: Vec<Step>,
}

impl Try {
    /// The checks that hold once the learner has done it: those given, or else those that close the steps.
    pub fn goal(&self) -> &[Step] {
        let closing = self.steps.rsplit(|step| !step.is_check()).next().unwrap_or_default();
        if self.done.is_empty() { closing } else { &self.done }
    }
}

/// A question that the learner answers before seeing the result.
#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    pub question: String,
    pub answers: Vec<Answer>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: Setting,
    /// Shows, and proves, the right answer.
    pub steps: Vec<Step>,
}

/// An answer's text, and its explanation.
#[derive(Serialize, Deserialize, Clone, Debug, PartialEq)]
pub enum Answer {
    Right(String, String),
    Wrong(String, String),
}

impl Answer {
    pub fn is_right(&self) -> bool {
        matches!(self, Self::Right(..))
    }

    pub fn text(&self) -> &str {
        let (Self::Right(text, _) | Self::Wrong(text, _)) = self;
        text
    }

    pub fn explanation(&self) -> &str {
        let (Self::Right(_, why) | Self::Wrong(_, why)) = self;
        why
    }
}

/// Another program with the page's kind of fault, in the folder `exercise`.
#[derive(Serialize, Deserialize, Clone, Debug, Default, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub task: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub target: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub shared: Vec<String>,
    /// Played in order on one run. Each has the words for what is still wrong if its steps do not hold.
    pub checks: Vec<(String, Vec<Step>)>,
    pub hints: Vec<String>,
    pub solution: Vec<Edit>,
    /// False fixes, each of which the checks must refuse.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cheats: Vec<Vec<Edit>>,
}

impl Exercise {
    pub fn steps(&self) -> Vec<Step> {
        self.checks.iter().flat_map(|(_, steps)| steps.iter().cloned()).collect()
    }
}
