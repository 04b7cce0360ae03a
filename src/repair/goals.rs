//! What a repair must achieve, and the composed thresholds that achieve it.

use super::sweep::{alive_at, fails_at};
use crate::base::limits::{Budget, Limited};
use crate::check::{Checker, Outcome};
use crate::diagnosis::{admits, diagnose};
use crate::model::{Check, Model, System, Trace};
use crate::preference::{Preference, Semiring};

pub struct Goals<'m> {
    pub model: &'m Model,
    pub system: &'m System,
    pub checks: Vec<&'m Check>,
    pub traces: Vec<(&'m str, &'m Trace)>,
}

/// Why no threshold meets the goals. An unwanted thing is described as "the trace `t`" or the like.
pub enum Obstacle {
    NoBehavior,
    ImpossibleKeep(String),
    OnlyBest(String),
    NoWorseThanKeep {
        unwanted: String,
        keep: String,
    },
    NothingSurvives(String),
    /// Each goal can be met, but not all at once.
    Conflict,
    /// Of a halting system, every threshold that makes a difference was tried.
    NoneTried,
}

/// The thresholds that are at most one of `wanted`, and at most none of `unwanted`.
#[derive(Default)]
pub struct Region {
    pub wanted: Vec<Preference>,
    pub unwanted: Vec<(String, Preference)>,
    alive_at: Option<Vec<Preference>>,
    keeps: Vec<(String, Vec<Preference>)>,
}

impl Goals<'_> {
    /// Decides it by checking, whatever the sweeps say.
    pub fn are_met_at(&self, threshold: &Preference, budget: Budget) -> Limited<bool> {
        for (_, trace) in &self.traces {
            let found = diagnose(self.model, self.system, &trace.word, budget)?;
            if admits(self.model, threshold, &found.admitted_at) != trace.is_kept {
                return Ok(false);
            }
        }
        for check in &self.checks {
            match Checker::new(self.model, check, threshold.clone(), budget)?.outcome() {
                Outcome::Holds => {}
                Outcome::Unknown(limit) => return Err(limit),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    pub(super) fn region(&self, budget: Budget) -> Limited<Region> {
        let Self { model, system, .. } = *self;
        let mut region = Region::default();
        for check in &self.checks {
            let what = format!("a violation of `{}`", check.name);
            region.unwanted.extend(
                fails_at(model, check, budget)?
                    .into_iter()
                    .map(|bound| (what.clone(), bound)),
            );
        }
        for &(name, trace) in &self.traces {
            let admitted_at = diagnose(model, system, &trace.word, budget)?.admitted_at;
            match trace.is_kept {
                true => region.keeps.push((name.into(), admitted_at)),
                false => region.unwanted.extend(
                    admitted_at
                        .into_iter()
                        .map(|bound| (format!("the trace `{name}`"), bound)),
                ),
            }
        }
        if !self.checks.is_empty() {
            region.alive_at = Some(alive_at(model, system, budget)?);
        }
        let semiring = &model.semiring;
        let demands = region
            .alive_at
            .iter()
            .chain(region.keeps.iter().map(|keep| &keep.1));
        region.wanted = demands.fold(vec![semiring.best()], |earlier, bounds| {
            let mut both = Vec::new();
            earlier.iter().for_each(|a| {
                bounds
                    .iter()
                    .for_each(|b| semiring.keep_best(&mut both, semiring.meet(a, b)))
            });
            both
        });
        Ok(region)
    }
}

impl Region {
    /// The thresholds that allow `lowest` and none of `excluded`.
    pub(super) fn between(lowest: Preference, excluded: impl Iterator<Item = Preference>) -> Self {
        Self {
            wanted: vec![lowest],
            unwanted: excluded.map(|bound| (String::new(), bound)).collect(),
            ..Self::default()
        }
    }

    /// For a threshold that is at most one of `wanted`, whether it is in the region.
    pub(super) fn avoids_unwanted(&self, semiring: &Semiring, threshold: &Preference) -> bool {
        !self
            .unwanted
            .iter()
            .any(|(_, bound)| semiring.at_most(threshold, bound))
    }

    pub(super) fn obstacle(&self, semiring: &Semiring) -> Obstacle {
        let admitting = |threshold: &Preference| {
            self.unwanted
                .iter()
                .find(|(_, bound)| semiring.at_most(threshold, bound))
        };
        let always_admitting = |bounds: &[Preference]| {
            bounds
                .iter()
                .map(admitting)
                .collect::<Option<Vec<_>>>()?
                .first()
                .map(|unwanted| unwanted.0.clone())
        };
        if self.alive_at.as_ref().is_some_and(Vec::is_empty) {
            Obstacle::NoBehavior
        } else if let Some((keep, _)) = self.keeps.iter().find(|keep| keep.1.is_empty()) {
            Obstacle::ImpossibleKeep(keep.clone())
        } else if let Some((unwanted, _)) = admitting(&semiring.best()) {
            Obstacle::OnlyBest(unwanted.clone())
        } else if let Some((keep, unwanted)) = self
            .keeps
            .iter()
            .find_map(|(keep, bounds)| Some((keep, always_admitting(bounds)?)))
        {
            Obstacle::NoWorseThanKeep {
                unwanted,
                keep: keep.clone(),
            }
        } else if let Some(unwanted) = self.alive_at.as_deref().and_then(always_admitting) {
            Obstacle::NothingSurvives(unwanted)
        } else {
            Obstacle::Conflict
        }
    }
}
