//! A check's verdict at every composed threshold.

use super::sweep::{alive_at, is_monotone, settled_at};
use super::tried::{distinct_thresholds, meets, occurring_preferences};
use crate::base::ids::OrderedSet;
use crate::base::limits::{self, Limited};
use crate::base::{budget, sorted};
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

impl Answer {
    fn opposite(self) -> Self {
        match self {
            Self::Holds => Self::Fails,
            _ => Self::Holds,
        }
    }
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
            Self::Monotone { if_settled, .. } => if_settled.opposite(),
            Self::Tried(entries) => {
                governing(&model.semiring, entries, threshold)
                    .expect("the best threshold is an entry")
                    .1
            }
        }
    }

    /// Strictest first. The answer at a threshold is that of the last entry that is at least as strict.
    ///
    /// `None` if incomparable thresholds have too many meets to list.
    pub fn entries(&self, model: &Model) -> Limited<Option<Vec<(Preference, Answer)>>> {
        if let Self::Tried(entries) = self {
            return Ok(Some(entries.clone()));
        }
        let (semiring, most) = (&model.semiring, limits::INCOMPARABLE_THRESHOLDS);
        let points = sorted::from_iter(self.turning_points().cloned());
        // The meets of pairs are far quicker to find than all, and may be too many already.
        let mut of_pairs = OrderedSet::default();
        for (position, point) in points.iter().enumerate() {
            budget::require_time()?;
            of_pairs.extend(points[..position].iter().map(|it| semiring.meet(it, point)));
            if of_pairs.len() > most {
                return Ok(None);
            }
        }
        let Some(thresholds) = meets(semiring, &points, most)? else {
            return Ok(None);
        };
        let entries = thresholds.into_iter().rev().map(|threshold| {
            budget::require_time()?;
            let answer = self.at(model, &threshold);
            Ok(Some((threshold, answer)))
        });
        entries.collect()
    }

    /// The strictest thresholds at which the answer is `wanted`, sorted.
    pub fn strictest(&self, model: &Model, wanted: impl Fn(Answer) -> bool) -> Vec<Preference> {
        match self {
            Self::Monotone {
                alive_at,
                settled_at,
                if_settled,
            } => {
                // A behavior that settles the claim is a behavior. So one of the strictest thresholds
                // with a behavior settles the claim only if it is itself among `settled_at`.
                let is_unsettled = |it: &&Preference| !sorted::contains(settled_at, it);
                match (wanted(*if_settled), wanted(if_settled.opposite())) {
                    (true, true) => alive_at.clone(),
                    (true, false) => settled_at.clone(),
                    (false, true) => alive_at.iter().filter(is_unsettled).cloned().collect(),
                    (false, false) => Vec::new(),
                }
            }
            Self::Tried(entries) => {
                let mut strictest = Vec::new();
                for (threshold, _) in entries.iter().filter(|entry| wanted(entry.1)) {
                    model.semiring.keep_best(&mut strictest, threshold.clone());
                }
                strictest.sort();
                strictest
            }
        }
    }

    /// The thresholds at which the answer may change.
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
