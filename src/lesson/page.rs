//! One page: its parts, and its program at each position of its switches.

use super::beats::Plan;
use super::edit::{Edit, Files, put};
use super::format::{Lesson, Position, Setting};
use super::text::Text;
use crate::lab::{FileKind, Step};
use crate::trace::{closest, file_name};

/// The position of each switch, in the switches' order.
pub type Positions = Vec<usize>;

#[derive(Clone, Debug)]
pub struct Page {
    /// `chapter/page`.
    pub id: String,
    /// The id of the chapter that it is listed in, which a workshop changes.
    pub(super) chapter: String,
    /// It is a workshop's own program, and need not have all that a built-in page has.
    pub is_own: bool,
    pub plan: Plan,
    pub lesson: Lesson,
    pub text: Text,
    pub(super) program: Files,
    /// The exercise as it is given.
    pub exercise: Files,
    pub(super) extra: Files,
}

/// A state of the switches, with steps that must hold in it.
pub struct Proof<'a> {
    /// `switch=position`, for each switch that the proof is about.
    pub name: String,
    pub positions: Positions,
    pub steps: &'a [Step],
}

/// The files under a folder, by their path from it.
pub(super) fn under(files: &Files, folder: &str) -> Files {
    let prefix = format!("{folder}/");
    files
        .range(prefix.clone()..)
        .map_while(|(name, text)| Some((name.strip_prefix(&prefix)?.to_owned(), text.clone())))
        .collect()
}

impl Page {
    /// Makes a page of the files in its folder. An error starts with the name of the file at fault.
    pub(super) fn new(id: &str, folder: &Files, shared: &Files) -> Result<Self, String> {
        let read = |name: &str| folder.get(name).ok_or_else(|| format!("{name}: the file is missing"));
        let lesson = Lesson::parse(read("lesson.ron")?).map_err(|error| format!("lesson.ron:{error}"))?;
        let text = Text::parse(read("lesson.md")?).map_err(|error| format!("lesson.md: {error}"))?;
        let sources = |mut files: Files, wanted: &[String], prefix: &str| {
            files.retain(|name, _| {
                FileKind::of(name).is_some() && !name.starts_with("exercise/") && !name.starts_with("extra/")
            });
            if file_name::find(&files, "MainWindow.xaml").is_none() {
                return Err(format!("{prefix}MainWindow.xaml: the file is missing"));
            }
            for name in wanted {
                let (_, text) = file_name::find(shared, name)
                    .ok_or_else(|| format!("lesson.ron: there is no file shared/{name}"))?;
                put(&mut files, name, text);
            }
            Ok(files)
        };
        let program = sources(folder.clone(), &lesson.shared, "")?;
        let shared = &lesson.exercise.as_ref().ok_or("lesson.ron: it has no `exercise`")?.shared;
        let exercise = sources(under(folder, "exercise"), shared, "exercise/")?;
        let (chapter, extra) = (id.split('/').next().unwrap_or_default().into(), under(folder, "extra"));
        Ok(Self {
            id: id.into(),
            chapter,
            is_own: false,
            plan: Plan::default(),
            lesson,
            text,
            program,
            exercise,
            extra,
        })
    }

    pub fn chapter(&self) -> &str {
        &self.chapter
    }

    /// Every switch at its first position.
    pub fn as_written(&self) -> Positions {
        vec![0; self.lesson.switches.len()]
    }

    /// Every switch at its preferred position.
    pub fn cured(&self) -> Positions {
        let preferred =
            self.lesson.switches.iter().enumerate().filter_map(|(index, switch)| Some((index, switch.preferred()?)));
        preferred.fold(self.as_written(), |now, (switch, to)| self.moved(&now, switch, to))
    }

    /// The positions that the switches are at.
    pub fn chosen<'a>(&'a self, positions: &'a [usize]) -> impl Iterator<Item = &'a Position> {
        self.lesson.switches.iter().zip(positions).filter_map(|(switch, &at)| switch.positions.get(at))
    }

    /// The switches that a setting names, each with its position.
    pub fn resolve(&self, setting: &Setting) -> Result<Vec<(usize, usize)>, String> {
        let find = |kind: &str, wanted: &str, known: Vec<&str>| {
            known.iter().position(|name| *name == wanted).ok_or_else(|| match closest(wanted, &known) {
                Some(near) => format!("there is no {kind} {wanted:?}. Did you mean {near:?}?"),
                None => format!("there is no {kind} {wanted:?}, only {known:?}"),
            })
        };
        let switches = &self.lesson.switches;
        let one = |(id, label): (&String, &String)| {
            let switch = find("switch", id, switches.iter().map(|switch| &*switch.id).collect())?;
            Ok((switch, find("position", label, switches[switch].positions.iter().map(|p| &*p.label).collect())?))
        };
        let mut resolved = setting.iter().map(one).collect::<Result<Vec<_>, String>>()?;
        resolved.sort_unstable();
        Ok(resolved)
    }

    /// The state that a setting describes.
    pub fn positions(&self, setting: &Setting) -> Result<Positions, String> {
        Ok(self.resolve(setting)?.into_iter().fold(self.as_written(), |now, (switch, to)| self.moved(&now, switch, to)))
    }

    /// The setting that describes a state. It outlives a change in the order of switches or positions.
    pub fn setting(&self, positions: &[usize]) -> Setting {
        let moved = self.lesson.switches.iter().zip(positions).filter(|(_, at)| **at > 0);
        moved.filter_map(|(switch, &at)| Some((switch.id.clone(), switch.positions.get(at)?.label.clone()))).collect()
    }

    /// Moves a switch. What its position needs moves too, and a switch whose need is lost goes back to its first position.
    pub fn moved(&self, positions: &[usize], switch: usize, to: usize) -> Positions {
        let mut now = positions.to_vec();
        let mut pending = vec![(switch, to)];
        while let Some((switch, to)) = pending.pop() {
            if let Some(at) = now.get_mut(switch) {
                *at = to;
            }
            pending.extend(self.needs(switch, to));
        }
        for switch in 0..now.len() {
            if self.needs(switch, now[switch]).any(|(other, at)| now[other] != at) {
                now[switch] = 0;
            }
        }
        now
    }

    /// Only earlier switches can be needed, so needs cannot go round in a circle.
    fn needs(&self, switch: usize, at: usize) -> impl Iterator<Item = (usize, usize)> {
        let position = self.lesson.switches.get(switch).and_then(|switch| switch.positions.get(at));
        let needs = position.and_then(|position| self.resolve(&position.needs).ok());
        needs.into_iter().flatten().filter(move |(other, _)| *other < switch)
    }

    /// The program with the switches' edits made, in the switches' order.
    pub fn files(&self, positions: &[usize]) -> Result<Files, String> {
        let mut files = self.program.clone();
        for position in self.chosen(positions) {
            self.edit(&mut files, &position.edits)
                .map_err(|error| format!("position {:?}, {error}", position.label))?;
        }
        Ok(files)
    }

    /// The exercise with some edits made.
    pub fn exercise_after(&self, edits: &[Edit]) -> Result<Files, String> {
        let mut files = self.exercise.clone();
        self.edit(&mut files, edits)?;
        Ok(files)
    }

    pub fn solved_exercise(&self) -> Result<Files, String> {
        self.exercise_after(self.lesson.exercise.as_ref().map_or(&[], |exercise| &exercise.solution))
    }

    fn edit(&self, files: &mut Files, edits: &[Edit]) -> Result<(), String> {
        let apply =
            |(n, edit): (usize, &Edit)| edit.apply(files, &self.extra).map_err(|error| format!("edit {n}: {error}"));
        (1..).zip(edits).try_for_each(apply)
    }

    /// The steps of every position, and of every listed combination.
    pub fn proofs(&self) -> Result<Vec<Proof<'_>>, String> {
        let mut proofs = Vec::new();
        for (index, switch) in self.lesson.switches.iter().enumerate() {
            for (at, position) in switch.positions.iter().enumerate() {
                let positions = self.moved(&self.as_written(), index, at);
                proofs.push(Proof {
                    name: format!("{}={}", switch.id, position.label),
                    positions,
                    steps: &position.steps,
                });
            }
        }
        for combination in &self.lesson.combinations {
            let positions = self.positions(&combination.set)?;
            proofs.push(Proof { name: describe(&combination.set), positions, steps: &combination.steps });
        }
        Ok(proofs)
    }
}

pub(super) fn describe(setting: &Setting) -> String {
    setting.iter().map(|(id, label)| format!("{id}={label}")).collect::<Vec<_>>().join(", ")
}
