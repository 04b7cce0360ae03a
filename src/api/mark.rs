//! `mark`: a student's answer against a teacher's exercise, goal by goal and in words.

use super::error::diagnostics;
use super::reading::Reading;
use super::{Diagnostic, Document, Error, ExerciseKind, Options};
use crate::base::words::{capitalized, listed};
use crate::check::Undecided;
use crate::exercise::{self, Aim, Finding, Unreadable};
use crate::syntax::{Positions, Problem, Span};
use crate::system::Composed;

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

    /// A behavior, or a small system.
    pub struct Example {
        /// On one line. A behavior without states is written as a trace.
        pub text: String,
        /// Its transitions, unless `text` is such a trace.
        pub moves: Vec<ExampleMove>,
    }

    /// A transition of an example. Its states are numbered from 1, where it starts.
    pub struct ExampleMove {
        /// The state that it leaves.
        pub source: usize,
        /// The locations and variables that the formulas read, as they are there. It may be empty.
        pub state: String,
        /// Its action.
        pub action: String,
        /// The state that it leads to.
        pub target: usize,
    }
}

impl Document {
    /// Marks the text `handed_in` as an answer to the exercise of `source`, which is one in thresholds
    /// unless it has a description.
    ///
    /// Only what the student may change is taken from `handed_in`: thresholds, the bodies of
    /// components, or the line `#? answer: …`.
    ///
    /// # Errors
    /// If `source` has errors. Those of `handed_in` are part of the result, and so is a limit.
    pub fn mark(&self, handed_in: &str, options: &Options) -> Result<Marking, Error> {
        let reading = self.reading(options)?;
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
                marking.sum_up(&goals);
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

impl Marking {
    fn sum_up(&mut self, goals: &[exercise::Goal]) {
        use GoalStatus::{Met, Unknown, Unmet};
        let statuses: Vec<_> = self.goals.iter().map(|goal| goal.status).collect();
        self.solved = !statuses.contains(&Unmet) && !statuses.contains(&Unknown);
        let is_compared = !goals
            .iter()
            .any(|goal| matches!(goal.finding, Ok(Finding::Moot)));
        self.strength = match (self.kind, &statuses[..]) {
            _ if !is_compared => None,
            (ExerciseKind::Formula, [Unmet, Met]) => Some(Strength::TooStrong),
            (ExerciseKind::Formula, [Met, Unmet]) => Some(Strength::TooWeak),
            (ExerciseKind::Formula, [Unmet, Unmet]) => Some(Strength::Neither),
            _ => None,
        };
        let missed = goals
            .iter()
            .zip(&statuses)
            .filter(|(_, status)| **status == Unmet);
        let shortfalls: Vec<_> = missed
            .filter_map(|(goal, _)| shortfall(goal, self.kind))
            .collect();
        self.summary = match self.strength {
            Some(Strength::TooStrong) => "the formula is too strong".into(),
            Some(Strength::TooWeak) => "the formula is too weak".into(),
            Some(Strength::Neither) => {
                "the formula is neither stronger nor weaker: it says something else".into()
            }
            None if !shortfalls.is_empty() => listed(&shortfalls, "and"),
            None if !self.solved => "a goal could not be decided".into(),
            None if self.kind == ExerciseKind::Formula => {
                "the formula means what the sentence says".into()
            }
            None if statuses.contains(&GoalStatus::Waived) => {
                "every goal that counts is met".into()
            }
            None => "every goal is met".into(),
        };
    }
}

fn shortfall(goal: &exercise::Goal, kind: ExerciseKind) -> Option<String> {
    Some(match (&goal.aim, &goal.finding) {
        (_, Ok(Finding::Moot)) => return None,
        (_, Ok(Finding::Finite)) => "the trace is not endless".into(),
        (Aim::Holds(name), Ok(Finding::HiddenByDeadlock(..))) => {
            format!("a deadlock hides a violation of `{name}`")
        }
        (Aim::Holds(name), Ok(Finding::Undefined(_))) => format!("`{name}` divides by zero"),
        (_, Ok(Finding::Undefined(_) | Finding::DividesByZero(_))) => {
            "the formula divides by zero".into()
        }
        (Aim::Holds(name), _) => format!("`{name}` does not hold"),
        (Aim::Keeps(name), _) if kind == ExerciseKind::Thresholds => {
            format!("`{name}` is no longer a behavior")
        }
        (Aim::Keeps(name), _) => format!("`{name}` is not admitted"),
        (Aim::Excludes(name), _) => format!("`{name}` is still admitted"),
        (Aim::NotTooStrong, _) => "the formula forbids too much".into(),
        (Aim::NotTooWeak, _) => "the formula allows too much".into(),
        (Aim::Admitted { .. }, _) => "the trace is not admitted".into(),
        (Aim::Violates(_), _) => "the trace does not violate the formula".into(),
        (Aim::Blames(_), _) => "the blame is not where it should be".into(),
    })
}

impl Reading<'_> {
    fn unmarked(&self, aim: &Aim) -> MarkedGoal {
        let text = match aim {
            Aim::Holds(name) => format!("The check `{name}` holds"),
            Aim::Keeps(name) => format!("The trace `{name}` is admitted"),
            Aim::Excludes(name) => format!("The trace `{name}` is excluded"),
            Aim::NotTooStrong => "It allows all that the sentence allows".into(),
            Aim::NotTooWeak => "It forbids all that the sentence forbids".into(),
            Aim::Admitted { system, is_endless } => {
                let name = &self.model.systems[*system].name;
                format!(
                    "`{name}` admits it{}",
                    if *is_endless {
                        ", and it is endless"
                    } else {
                        ""
                    }
                )
            }
            Aim::Violates(formula) => format!("It violates `{formula}`"),
            Aim::Blames(components) => {
                let name = |&own: &usize| format!("`{}`", self.model.components[own].name);
                let names: Vec<_> = components.iter().map(name).collect();
                let verb = if names.len() == 1 { "is" } else { "are" };
                format!("{} {verb} to blame, and no other", listed(&names, "and"))
            }
        };
        MarkedGoal {
            text,
            status: GoalStatus::Unknown,
            detail: None,
            example: None,
            is_hidden_by_deadlock: false,
        }
    }

    fn marked(&self, exercise::Goal { aim, finding }: &exercise::Goal) -> MarkedGoal {
        use GoalStatus::{Met, Unknown, Unmet, Waived};
        let mut goal = self.unmarked(aim);
        let said = |text: &str| Some(text.to_string());
        (goal.status, goal.detail) = match finding {
            Ok(Finding::Met) => (Met, None),
            Ok(Finding::Waived) => (
                Waived,
                said(
                    "It does not count: nothing that you can change excludes it and meets the other goals.",
                ),
            ),
            Ok(Finding::Missed(None) | Finding::Moot) => (Unmet, None),
            Ok(Finding::Missed(Some(example))) => {
                goal.example = Some(Example::of(example));
                (Unmet, Some(introduction(aim, example)))
            }
            Ok(Finding::HiddenByDeadlock(whereabouts, example)) => {
                (goal.example, goal.is_hidden_by_deadlock) =
                    (example.as_ref().map(Example::of), true);
                let end = if example.is_some() { ":" } else { "." };
                (
                    Unmet,
                    Some(format!(
                        "It holds only because a run that gets stuck is no behavior, and would fail if such runs counted. The system is in a deadlock {whereabouts}{end}"
                    )),
                )
            }
            Ok(Finding::Undefined(message)) => (Unmet, Some(capitalized(message) + ".")),
            Ok(Finding::DividesByZero(example)) => {
                goal.example = Some(Example::of(example));
                (
                    Unmet,
                    said(
                        "Your formula divides by zero. Put a guard before the division, as in `C.x != 0 -> 6 / C.x > 1`. It has no value on this behavior:",
                    ),
                )
            }
            Ok(Finding::Vacuous) => (
                Unmet,
                said("Its system has no behavior at all: every run ends in a deadlock."),
            ),
            Ok(Finding::NoWitness) => (
                Unmet,
                said("Its system has no behavior of the kind that it asks for."),
            ),
            Ok(Finding::Finite) => (
                Unmet,
                said("End it with the steps that repeat for ever, as in `a, (b, c)^w`."),
            ),
            Ok(Finding::Diagnosed(system, word, found)) => {
                let composed = Composed::new(self.model, &self.model.systems[*system]);
                let words = self.diagnosis(&composed, word, found);
                let reason = match aim {
                    Aim::Admitted { .. } => format!(" {}", words.advice),
                    _ if words.halts || !words.excludable => " So no component is to blame.".into(),
                    _ => String::new(),
                };
                (Unmet, Some(words.summary + &reason))
            }
            Ok(Finding::Open) => (
                Unknown,
                said(
                    "With `A` or `E`, not all formulas can be compared, and this one was neither proved nor refuted. Try to say it more plainly.",
                ),
            ),
            Err(undecided) => {
                let reason = match undecided {
                    Undecided::Limit(limit) => self.options.reason(*limit),
                    Undecided::Undefined(_, message) => message.clone(),
                    Undecided::Unconfirmed => Error::Unconfirmed.to_string(),
                };
                (Unknown, Some(capitalized(&reason) + "."))
            }
        };
        goal
    }
}

fn introduction(aim: &Aim, example: &exercise::Example) -> String {
    let (sentence, formula) = match aim {
        Aim::NotTooStrong => ("true", "false"),
        Aim::NotTooWeak => ("false", "true"),
        _ => return "This behavior violates it:".into(),
    };
    let subject = match (example.cycle_start(), example.is_real) {
        (None, _) => "this small system",
        (_, true) => "this behavior",
        (_, false) => "this made-up behavior",
    };
    format!("Of {subject} the sentence is {sentence}, but your formula is {formula}:")
}

impl Example {
    fn of(example: &exercise::Example) -> Self {
        let has_states = example.moves.iter().any(|step| !step.state.is_empty());
        if let Some(start) = example.cycle_start().filter(|_| !has_states) {
            let mut actions: Vec<_> = example
                .moves
                .iter()
                .map(|step| step.action.clone())
                .collect();
            let cycle = actions.split_off(start).join(", ");
            actions.push(format!("({cycle})^w"));
            return Self {
                text: actions.join(", "),
                moves: Vec::new(),
            };
        }
        let moves = example.moves.iter().map(|step| ExampleMove {
            source: step.source + 1,
            state: step.state.clone(),
            action: step.action.clone(),
            target: step.target + 1,
        });
        let moves: Vec<_> = moves.collect();
        let lines = moves.iter().map(
            |ExampleMove {
                 source,
                 state,
                 action,
                 target,
             }| {
                let state = if has_states {
                    format!(" ({state})")
                } else {
                    String::new()
                };
                format!("{source}{state} -> {target}: {action}")
            },
        );
        Self {
            text: lines.collect::<Vec<_>>().join("; "),
            moves,
        }
    }
}
