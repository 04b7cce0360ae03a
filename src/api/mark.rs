//! `mark`: a student's answer against a teacher's exercise, goal by goal and in words.

use super::error::diagnostics;
use super::reading::Reading;
use super::{Diagnostic, Document, Error, Example, ExerciseKind, Options};
use crate::base::words::capitalized;
use crate::check::Undecided;
use crate::exercise::{self, Aim, Finding, Unreadable};
use crate::explain;
use crate::syntax::{Positions, Problem, Span};

plain_data! {
    /// How an answer fares.
    pub struct Marking {
        /// The kind of the exercise.
        pub kind: ExerciseKind,
        /// Whether each goal that counts is known to be met.
        pub solved: bool,
        /// The same goals for every answer to one exercise, in the same order.
        pub goals: Vec<MarkedGoal>,
        /// What is still wrong, or else that nothing is, in a phrase.
        pub summary: String,
        /// How a wrong formula relates to the right one, if that is known.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub strength: Option<Strength>,
        /// The formula or the trace, as it was handed in.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub answer: Option<String>,
        /// Why the answer could not be marked. They point into the handed-in text.
        pub errors: Vec<Diagnostic>,
        /// Whether the text also changes what is locked. Such changes are ignored.
        pub changes_locked: bool,
    }

    /// One thing that an answer must achieve.
    pub struct MarkedGoal {
        /// What that is.
        pub text: String,
        /// Whether the answer does.
        pub status: GoalStatus,
        /// Why not, or why it does not count.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub detail: Option<String>,
        /// The behavior or the system that `detail` speaks of.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub example: Option<Example>,
        /// Whether its check holds, but only because a run that violates it ends in a deadlock.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub is_hidden_by_deadlock: bool,
    }

    /// Whether a goal is met.
    #[derive(Copy, Eq)]
    pub enum GoalStatus {
        /// It is.
        Met,
        /// It is not.
        Unmet,
        /// A search did not finish, or the answer could not be read.
        Unknown,
        /// It does not count, since no answer could meet it along with the others.
        Waived,
    }

    /// How a wrong formula differs from the right one.
    #[derive(Copy, Eq)]
    pub enum Strength {
        /// It forbids all that it should, and more.
        TooStrong,
        /// It allows all that it should, and more.
        TooWeak,
        /// It forbids some of what it should allow, and allows some of what it should forbid.
        Neither,
    }
}

impl Document {
    /// Marks the text `handed_in` as an answer to the exercise of this text, which is one in thresholds
    /// unless it has a description.
    ///
    /// Only what the student may change is taken from `handed_in`: thresholds, the bodies of
    /// components, or the line `#? answer: …`.
    ///
    /// # Errors
    /// If this text has errors. Those of `handed_in` are part of the result, and so is a limit.
    pub fn mark(&self, handed_in: &str, options: &Options) -> Result<Marking, Error> {
        // The student reads the remarks, so they propose no change to the teacher's model.
        let mut options = options.clone();
        options.editable.get_or_insert_default();
        let reading = self.reading(&options)?;
        let exercise = reading.exercise()?;
        let kind = ExerciseKind::of(&exercise.question);
        let marked = exercise.mark(
            reading.model,
            handed_in,
            reading.overrides,
            reading.settings(),
        );
        let mut marking = Marking {
            kind,
            solved: false,
            goals: Vec::new(),
            summary: "the answer cannot be read".into(),
            strength: None,
            answer: exercise.answer_in(handed_in),
            errors: Vec::new(),
            changes_locked: false,
        };
        match marked {
            Ok(exercise::Marking {
                goals,
                oversteps,
                remark,
            }) => {
                marking.goals = goals.iter().map(|goal| reading.marked(goal)).collect();
                let missed = marking
                    .goals
                    .iter_mut()
                    .find_map(|goal| goal.detail.as_mut());
                if let Some((detail, remark)) = missed.zip(remark) {
                    *detail = format!("{remark} {detail}");
                }
                marking.changes_locked = oversteps;
                marking.solved = goals.iter().all(exercise::Goal::is_passed);
                marking.strength = explain::strength(&goals).map(Strength::from);
                marking.summary = reading.narrator().marking(&exercise.question, &goals);
            }
            Err(unreadable) => {
                let problems = match unreadable {
                    Unreadable::Problems(problems) => problems,
                    Unreadable::Misfit(message) => vec![Problem::error(Span::default(), message)],
                };
                marking.errors = diagnostics(handed_in, &Positions::new(handed_in), problems);
                let aims = exercise.aims(reading.model);
                marking.goals = aims.iter().map(|aim| reading.unmarked(aim)).collect();
            }
        }
        Ok(marking)
    }
}

impl From<explain::Strength> for Strength {
    fn from(strength: explain::Strength) -> Self {
        match strength {
            explain::Strength::TooStrong => Self::TooStrong,
            explain::Strength::TooWeak => Self::TooWeak,
            explain::Strength::Neither => Self::Neither,
        }
    }
}

impl Reading<'_> {
    fn unmarked(&self, aim: &Aim) -> MarkedGoal {
        MarkedGoal {
            text: self.narrator().aim(aim),
            status: GoalStatus::Unknown,
            detail: None,
            example: None,
            is_hidden_by_deadlock: false,
        }
    }

    fn marked(&self, exercise::Goal { aim, finding }: &exercise::Goal) -> MarkedGoal {
        let reason = match finding {
            Ok(finding) => {
                return MarkedGoal {
                    status: match finding {
                        Finding::Met => GoalStatus::Met,
                        Finding::Waived => GoalStatus::Waived,
                        Finding::Open => GoalStatus::Unknown,
                        _ => GoalStatus::Unmet,
                    },
                    text: self.narrator().aim(aim),
                    detail: self.narrator().mark(aim, finding),
                    example: finding.example().map(Example::of),
                    is_hidden_by_deadlock: matches!(finding, Finding::HiddenByDeadlock(..)),
                };
            }
            Err(Undecided::Limit(limit)) => self.options.reason(*limit),
            Err(Undecided::Undefined(_, message)) => message.clone(),
            Err(Undecided::Unconfirmed) => Error::Unconfirmed.to_string(),
        };
        MarkedGoal {
            detail: Some(capitalized(&reason) + "."),
            ..self.unmarked(aim)
        }
    }
}
