//! A check's verdict at every composed threshold.

use super::sweep::{alive_at, is_monotone, settled_at};
use super::tried::{distinct_thresholds, meets, occurring_preferences};
use crate::base::limits;
use crate::check::{Checker, Claim, Decided, Outcome};
use crate::diagnosis::admits;
use crate::engine::{Extent, Length, Settings};
use crate::model::Model;
use crate::preference::{Preference, Semiring};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Holds,
    Fails,
    Vacuous,
}

pub enum Chart {
    /// The strictest thresholds with a behavior, and with one that settles the claim.
    Monotone {
        alive_at: Vec<Preference>,
        settled_at: Vec<Preference>,
        if_settled: Answer,
    },
    /// As [`Chart::entries`] gives them.
    Tried(Vec<(Preference, Answer)>),
}

pub fn answer_at(
    model: &Model,
    claim: &Claim,
    threshold: &Preference,
    settings: Settings,
) -> Decided<Answer> {
    let mut checker = Checker::new(model, claim, threshold.clone(), settings)?;
    let outcome = checker.outcome(Length::Any)?;
    settings.note(checker.method());
    Ok(match outcome {
        Outcome::Holds(_) => Answer::Holds,
        Outcome::Fails(_) => Answer::Fails,
        Outcome::Vacuous => Answer::Vacuous,
    })
}

impl Chart {
    pub fn new(model: &Model, claim: &Claim, settings: Settings) -> Decided<Self> {
        let (semiring, system) = (&model.semiring, &model.systems[claim.check.system]);
        if is_monotone(model, claim) {
            return Ok(Self::Monotone {
                settled_at: settled_at(model, claim, settings)?,
                alive_at: alive_at(model, system, settings)?,
                if_settled: if claim.is_existential {
                    Answer::Holds
                } else {
                    Answer::Fails
                },
            });
        }
        let occurring = occurring_preferences(model, system, Extent::Whole, settings)?;
        let mut entries = Vec::new();
        for threshold in distinct_thresholds(semiring, &occurring)?.into_iter().rev() {
            let answer = answer_at(model, claim, &threshold, settings)?;
            entries.push((threshold, answer));
        }
        Ok(Self::Tried(without_repeats(semiring, entries)))
    }

    pub fn at(&self, model: &Model, threshold: &Preference) -> Answer {
        match self {
            Self::Monotone {
                settled_at,
                if_settled,
                ..
            } if admits(model, threshold, settled_at) => *if_settled,
            Self::Monotone { alive_at, .. } if !admits(model, threshold, alive_at) => {
                Answer::Vacuous
            }
            Self::Monotone {
                if_settled: Answer::Holds,
                ..
            } => Answer::Fails,
            Self::Monotone { .. } => Answer::Holds,
            Self::Tried(entries) => {
                governing(&model.semiring, entries, threshold)
                    .expect("the best threshold is an entry")
                    .1
            }
        }
    }

    /// Strictest first. The answer at a threshold is that of the last entry that is at least as strict.
    ///
    /// `None` if incomparable thresholds have too many bounds to list.
    pub fn entries(&self, model: &Model) -> Option<Vec<(Preference, Answer)>> {
        let (alive_at, settled_at) = match self {
            Self::Tried(entries) => return Some(entries.clone()),
            Self::Monotone {
                alive_at,
                settled_at,
                ..
            } => (alive_at, settled_at),
        };
        let thresholds = meets(
            &model.semiring,
            &[&alive_at[..], settled_at].concat(),
            limits::INCOMPARABLE_THRESHOLDS,
        )?;
        Some(
            thresholds
                .into_iter()
                .rev()
                .map(|threshold| {
                    let answer = self.at(model, &threshold);
                    (threshold, answer)
                })
                .collect(),
        )
    }

    /// The strictest thresholds at which the answer is `wanted`.
    pub fn strictest(&self, model: &Model, wanted: impl Fn(Answer) -> bool) -> Vec<Preference> {
        let mut strictest = Vec::new();
        for threshold in self
            .turning_points()
            .filter(|threshold| wanted(self.at(model, threshold)))
        {
            model.semiring.keep_best(&mut strictest, threshold.clone());
        }
        strictest.sort();
        strictest
    }

    /// Thresholds from which on the answer may be another.
    pub fn turning_points(&self) -> impl Iterator<Item = &Preference> {
        let (alive_at, settled_at, entries): (&[_], &[_], &[_]) = match self {
            Self::Monotone {
                alive_at,
                settled_at,
                ..
            } => (alive_at, settled_at, &[]),
            Self::Tried(entries) => (&[], &[], entries),
        };
        alive_at
            .iter()
            .chain(settled_at)
            .chain(entries.iter().map(|entry| &entry.0))
    }
}

fn governing<'e>(
    semiring: &Semiring,
    entries: &'e [(Preference, Answer)],
    threshold: &Preference,
) -> Option<&'e (Preference, Answer)> {
    entries
        .iter()
        .rfind(|entry| semiring.at_most(threshold, &entry.0))
}

/// Drops each entry that only repeats the answer of the one entry next above it.
fn without_repeats(
    semiring: &Semiring,
    entries: Vec<(Preference, Answer)>,
) -> Vec<(Preference, Answer)> {
    let mut kept: Vec<(Preference, Answer)> = Vec::new();
    for (threshold, answer) in entries {
        let is_repeat = governing(semiring, &kept, &threshold).is_some_and(|(next, its_answer)| {
            let mut above = kept
                .iter()
                .filter(|entry| semiring.at_most(&threshold, &entry.0));
            *its_answer == answer && above.all(|entry| semiring.at_most(next, &entry.0))
        });
        kept.extend((!is_repeat).then_some((threshold, answer)));
    }
    kept
}
