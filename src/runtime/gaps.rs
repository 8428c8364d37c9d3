//! How a program goes on past a gap: something real that Bindlab lacks, or a piece of the project that is not there.
//!
//! A gap is raised as a fault, like any other. The nearest place that can do without the piece excuses it, which
//! reports it as Bindlab's limit. A mistake of the program's own is never excused.

use super::{
    Access, Fault, Notes, ObjectId, Origin, Outcome, ThrownAt, TypeDef, TypeId, TypeKind, Types, World, known,
};
use crate::trace::{Problem, Severity, Span};
use std::rc::Rc;

/// No program can name this namespace.
const STAND_INS: &str = "<absent>";

/// What code throws when it uses something that was left out.
const AFTER_EFFECTS: [&str; 4] = [
    "NullReferenceException",
    "ArgumentNullException",
    "InvalidCastException",
    "ResourceReferenceKeyNotFoundException",
];

/// Base classes of MVVM libraries that only announce changes, and have no property that a view would bind to.
const PLAIN_BASES: [&str; 4] = ["BindableBase", "ObservableObject", "PropertyChangedBase", "ReactiveObject"];

/// How much of the program is there, which decides whose fault an unknown name is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Extent {
    /// Nothing is excused.
    #[default]
    Strict,
    /// A project that needs no library but those that Bindlab has.
    Whole,
    /// Files with no project, which are taken for whole until they use a namespace that none of them declares.
    Loose,
    /// What it names and does not declare may well be somewhere else.
    Part,
}

/// The note on a type that stands in for one that is not there. It says why.
struct Absent(pub Rc<str>);

/// The note on a class of the program's that may have members which Bindlab cannot see.
pub struct Incomplete;

/// The note on a class whose constructors go on after a statement that meets a gap.
pub struct KeepsGoing;

/// The part of an object whose constructor has passed over a statement, or of a collection that has lost an entry.
pub struct CutShort;

#[derive(Default)]
pub struct Gaps {
    /// Whoever called the running code will deal with a gap in it.
    is_watched: bool,
    /// Something has been left out, so the program may not be in a state that it could really be in.
    pub has_skipped: bool,
    /// The window that Bindlab has put a view in, which the program would put somewhere else.
    pub frame: Option<ObjectId>,
    /// A gap that has cut some of the program's code short, and was not met before.
    pub interruption: Option<Problem>,
}

impl Types {
    pub fn is_part(&self) -> bool {
        self.extent == Extent::Part
    }

    pub fn stand_in(&self, name: &str, arity: usize) -> Option<TypeId> {
        self.find(STAND_INS, name, arity)
    }

    /// Makes a type with no members, to stand wherever one of this name is absent.
    pub fn add_stand_in(&mut self, name: &str, arity: usize, why: &str) -> TypeId {
        self.has_stand_ins = true;
        let is_interface = matches!(name.as_bytes(), [b'I', b'A'..=b'Z', b'a'..=b'z', ..]);
        let type_params = (0..arity).map(|_| self.add_parameter("T", super::Variance::Invariant)).collect();
        self.add(TypeDef {
            name: name.into(),
            namespace: STAND_INS.into(),
            kind: if is_interface { TypeKind::Interface } else { TypeKind::Class },
            origin: Origin::Library,
            access: Access::Private,
            base: (!is_interface).then(|| known::OBJECT.id()),
            type_params,
            notes: Notes::of(Absent(why.into())),
            ..TypeDef::default()
        })
    }

    pub fn is_stand_in(&self, ty: TypeId) -> bool {
        self.def(ty).note::<Absent>().is_some()
    }

    /// The stand-in that a type is, or derives from.
    pub fn absent_base(&self, ty: TypeId) -> Option<TypeId> {
        self.chain(ty).find(|&base| self.is_stand_in(base)).map(|base| self.definition(base))
    }

    /// The gap that using a stand-in, or a class that derives from one, runs into.
    pub fn absence(&self, ty: TypeId, span: impl Into<Option<Span>>) -> Option<Fault> {
        self.note::<Absent>(ty).map(|Absent(why)| Fault::stop(Severity::Unsupported, span, &**why))
    }

    /// Whether a type may have members that the registry does not know of.
    pub fn may_have_more(&self, ty: TypeId) -> bool {
        self.absent_base(ty).is_some() || self.note::<Incomplete>(ty).is_some()
    }

    /// Like [`Self::may_have_more`], for the properties that a binding could name.
    pub fn may_have_more_properties(&self, ty: TypeId) -> bool {
        let is_plain = |base| PLAIN_BASES.contains(&&*self.def(base).name);
        self.absent_base(ty).is_some_and(|base| !is_plain(base)) || self.note::<Incomplete>(ty).is_some()
    }

    /// The gap for a member that [may be there](Self::may_have_more).
    pub fn unseen_member(&self, ty: TypeId, name: &str, span: impl Into<Option<Span>>) -> Fault {
        let class = self.name(ty);
        let message = match (self.absent_base(ty), self.def(ty).note::<Absent>()) {
            (_, Some(Absent(why))) => why.to_string(),
            (Some(base), _) => {
                format!("{class}.{name} may be in its base class {}, which Bindlab does not have.", self.name(base))
            }
            _ => format!("{class}.{name} may be in a part of the class that Bindlab does not have."),
        };
        Fault::stop(Severity::Unsupported, span, message)
    }
}

impl World {
    /// Takes note that the program uses a library, or files, that are not there.
    pub fn meet_outsider(&mut self) {
        if self.types.extent != Extent::Strict {
            self.types.extent = Extent::Part;
        }
    }

    /// The fault for a resource file that is not there, which a part of a program may well have elsewhere.
    pub fn missing_file(&mut self, uri: &str) -> Fault {
        match self.types.is_part() {
            true => Fault::missing(self.site, format!("'{uri}'"), ""),
            false => self.throw(&known::IO, format!("Cannot locate resource '{uri}'.")),
        }
    }

    /// The gap that a fault is, or most likely follows from.
    pub fn gap_in(&mut self, fault: &Fault) -> Option<Problem> {
        let exception = match fault {
            _ if self.types.extent == Extent::Strict => return None,
            Fault::Stop(problem) => return (problem.severity == Severity::Unsupported).then(|| (**problem).clone()),
            Fault::Thrown(exception) => self.exception_chain(*exception).last().filter(|_| self.gaps.has_skipped)?,
        };
        let is_in_code = self.part::<ThrownAt>(exception).is_some_and(|thrown| !thrown.stack.is_empty());
        let is_after_effect = is_in_code && AFTER_EFFECTS.contains(&&*self.types.def(self.class_of(exception)).name);
        let message: Rc<str> = self.stored(exception, "Message");
        let names_stand_in = message.split('\'').skip(1).step_by(2).any(|quoted| {
            let name = quoted.rsplit('.').next().unwrap_or_default();
            self.types.named(name).iter().any(|&ty| self.types.absent_base(ty).is_some())
        });
        (is_after_effect || names_stand_in).then(|| self.after_effect(fault, "what Bindlab left out"))
    }

    /// An exception, told as a limit of Bindlab that `cause` names.
    pub fn after_effect(&mut self, fault: &Fault, cause: &str) -> Problem {
        let told = self.explain(fault);
        let first_line = told.message.lines().next().unwrap_or_default();
        Problem::new(
            Severity::Unsupported,
            told.span,
            format!("This threw, most likely because of {cause}. {first_line}"),
        )
    }

    /// Reports a gap that the run has reached, at the first place that reaches it. Tells whether this is that place.
    pub fn reach_gap(&mut self, gap: &Problem) -> bool {
        self.gaps.has_skipped = true;
        let is_new = !self.problems.has(Severity::Unsupported, &gap.message);
        if is_new {
            self.report(Severity::Unsupported, gap.span, gap.message.clone());
        }
        is_new
    }

    /// Reports a gap that the run has not reached.
    pub fn list_gap(&mut self, gap: &Problem) {
        if ![Severity::Unsupported, Severity::Unreached].iter().any(|&kind| self.problems.has(kind, &gap.message)) {
            self.problems.report(Problem { severity: Severity::Unreached, ..gap.clone() });
        }
    }

    /// Reports a fault that is a gap, so that the caller can go on. Any other is given back.
    pub fn excuse(&mut self, fault: Fault) -> Outcome {
        let gap = self.gap_in(&fault).ok_or(fault)?;
        self.reach_gap(&gap);
        Ok(())
    }

    /// Like [`Self::excuse`]. A part of a program also goes on after a mistake, which is reported as that.
    pub fn go_on_after(&mut self, fault: Fault) -> Outcome {
        self.excuse(fault).or_else(|fault| {
            let is_runaway = matches!(&fault, Fault::Stop(problem) if problem.severity == Severity::Crash);
            if is_runaway || !self.types.is_part() {
                return Err(fault);
            }
            let problem = self.explain(&fault);
            self.report(problem.severity, problem.span, problem.message);
            Ok(())
        })
    }

    /// Does work whose caller deals with a gap in the code that it runs, or with `false` leaves that to [`Self::unattended`].
    pub fn watching<T>(&mut self, is_watched: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.gaps.is_watched, is_watched);
        let done = work(self);
        self.gaps.is_watched = outer;
        done
    }

    /// Runs some of the program's code. If the engine called it, as a handler or a callback, a gap ends only that call.
    pub fn unattended<T: Default>(&mut self, code: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.gaps.is_watched {
            return code(self);
        }
        self.watching(true, code).or_else(|fault| {
            let gap = self.gap_in(&fault).ok_or(fault)?;
            if self.reach_gap(&gap) {
                self.gaps.interruption.get_or_insert(gap);
            }
            Ok(T::default())
        })
    }
}
