//! The goals of an exercise, and how an answer fares on them.

use super::Narrator;
use crate::base::words::{capitalized, listed};
use crate::equivalence::Example;
use crate::exercise::{Aim, Finding, Goal, Question};

/// How a wrong formula differs from the right one.
#[derive(Clone, Copy)]
pub enum Strength {
    TooStrong,
    TooWeak,
    Neither,
}

/// For the two goals of a formula, if both are decided and one is missed.
pub fn strength(goals: &[Goal]) -> Option<Strength> {
    let [
        Goal {
            aim: Aim::NotTooStrong,
            finding: Ok(first),
        },
        Goal {
            finding: Ok(second),
            ..
        },
    ] = goals
    else {
        return None;
    };
    match (first, second) {
        (Finding::Missed(_), Finding::Met) => Some(Strength::TooStrong),
        (Finding::Met, Finding::Missed(_)) => Some(Strength::TooWeak),
        (Finding::Missed(_), Finding::Missed(_)) => Some(Strength::Neither),
        _ => None,
    }
}

impl Narrator<'_> {
    /// What is still wrong with an answer, or else that nothing is, in a phrase.
    pub fn marking(&self, question: &Question, goals: &[Goal]) -> String {
        let shortfalls: Vec<_> = goals
            .iter()
            .filter_map(|goal| shortfall(goal, question))
            .collect();
        let is_waived = |goal: &Goal| matches!(goal.finding, Ok(Finding::Waived));
        match strength(goals) {
            Some(Strength::TooStrong) => "the formula is too strong",
            Some(Strength::TooWeak) => "the formula is too weak",
            Some(Strength::Neither) => {
                "the formula is neither stronger nor weaker: it says something else"
            }
            None if !shortfalls.is_empty() => return listed(&shortfalls, "and"),
            None if !goals.iter().all(Goal::is_passed) => "a goal could not be decided",
            None if matches!(question, Question::Formula { .. }) => {
                "the formula means what the sentence says"
            }
            None if goals.iter().any(is_waived) => "every goal that counts is met",
            None => "every goal is met",
        }
        .into()
    }

    pub fn aim(&self, aim: &Aim) -> String {
        match aim {
            Aim::Holds(name) => format!("The check `{name}` holds"),
            Aim::Keeps(name) => format!("The trace `{name}` is admitted"),
            Aim::Excludes(name) => format!("The trace `{name}` is excluded"),
            Aim::NotTooStrong => "It allows all that the sentence allows".into(),
            Aim::NotTooWeak => "It forbids all that the sentence forbids".into(),
            Aim::Admitted { system, is_endless } => {
                let endless = if *is_endless {
                    ", and it is endless"
                } else {
                    ""
                };
                format!("`{}` admits it{endless}", self.model.systems[*system].name)
            }
            Aim::Violates(formula) => format!("It violates `{formula}`"),
            Aim::Blames(components) => {
                let name = |&own: &usize| format!("`{}`", self.model.components[own].name);
                let names: Vec<_> = components.iter().map(name).collect();
                let verb = if names.len() == 1 { "is" } else { "are" };
                format!("{} {verb} to blame, and no other", listed(&names, "and"))
            }
        }
    }

    /// Why a goal is not met, or does not count. It ends in a colon if the finding has an example.
    pub fn mark(&self, aim: &Aim, finding: &Finding) -> Option<String> {
        Some(match finding {
            Finding::Met | Finding::Missed(None) | Finding::Moot => return None,
            Finding::Waived => "It does not count: nothing that you can change excludes it and meets the other goals.".into(),
            Finding::Missed(Some(example)) => introduction(aim, example),
            Finding::HiddenByDeadlock(whereabouts, example) => format!(
                "It holds only because a run that gets stuck is no behavior, and would fail if such runs counted. The system is in a deadlock {whereabouts}{}",
                if example.is_some() { ":" } else { "." }
            ),
            Finding::Undefined(message) => capitalized(message) + ".",
            Finding::DividesByZero(_) => "Your formula divides by zero. Put a guard before the division, as in `C.x != 0 -> 6 / C.x > 1`. It has no value on this behavior:".into(),
            Finding::Vacuous => "Its system has no behavior at all: every run ends in a deadlock.".into(),
            Finding::NoWitness => "Its system has no behavior of the kind that it asks for.".into(),
            Finding::Finite => "End it with the steps that repeat for ever, as in `a, (b, c)^w`.".into(),
            Finding::Diagnosed(system, word, found) => {
                let account = self.diagnosis(&self.model.systems[*system], word, found);
                match aim {
                    Aim::Admitted { .. } => format!("{} {}", account.summary, account.detail),
                    _ if found.halting.is_some() || !found.is_excludable => account.summary + " So no component is to blame.",
                    _ => account.summary,
                }
            }
            Finding::Open => "With `A` or `E`, not all formulas can be compared, and this one was neither proved nor refuted. Try to say it more plainly.".into(),
        })
    }
}

fn shortfall(goal: &Goal, question: &Question) -> Option<String> {
    Some(match (&goal.aim, goal.finding.as_ref().ok()?) {
        (_, Finding::Met | Finding::Waived | Finding::Open | Finding::Moot) => return None,
        (_, Finding::Finite) => "the trace is not endless".into(),
        (Aim::Holds(name), Finding::HiddenByDeadlock(..)) => {
            format!("a deadlock hides a violation of `{name}`")
        }
        (Aim::Holds(name), Finding::Undefined(_)) => format!("`{name}` divides by zero"),
        (_, Finding::Undefined(_) | Finding::DividesByZero(_)) => {
            "the formula divides by zero".into()
        }
        (Aim::Holds(name), _) => format!("`{name}` does not hold"),
        (Aim::Keeps(name), _) if matches!(question, Question::Thresholds { .. }) => {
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

fn introduction(aim: &Aim, example: &Example) -> String {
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
