//! The strictest thresholds at which a system has a behavior that satisfies some formula.
//!
//! A run that a search finds is allowed by the meet of its preferences. From that threshold, a binary
//! search over the preferences met so far tightens each of the semiring's chains in turn, which gives
//! one strictest threshold. Any other must be strictly better in some chain. Those regions, the
//! *corners*, are searched next. A total order has one chain, and so one strictest threshold.
//!
//! That takes several searches for each threshold. So where there are many, the sweep tries the
//! analysis of an agent, which finds them all at once if the whole product is small enough to store.

use crate::agent::strictest_runs;
use crate::base::budget::{self, Budget};
use crate::base::ids::OrderedSet;
use crate::base::limits::{self, Limit};
use crate::base::sorted;
use crate::check::{Checker, Claim, Decided, Undecided, is_behavior, logic_for};
use crate::engine::{Extent, Length, Open, Settings};
use crate::logic::{Logic, NodeId};
use crate::model::{Model, System};
use crate::preference::{Cut, Preference, Semiring};
use crate::system::{Composed, Run};

/// Opening an engine compares each preference with the cut, which the budget does not count.
const WORK_PER_PREFERENCE: u64 = 32;

/// Where there is a counterexample, or for an existential claim a witness. It must be [monotone](is_monotone).
pub fn settled_at(model: &Model, claim: &Claim, settings: Settings) -> Decided<Vec<Preference>> {
    if claim.formula.may_divide_by_zero() {
        Checker::new(model, claim, model.semiring.worst(), settings)?.require_defined()?;
    }
    let mut logic = logic_for(model, &claim.formula, settings)?;
    let sought = claim.sought(&mut logic)?;
    Sweep::new(
        model,
        &model.systems[claim.check.system],
        logic,
        sought,
        settings,
    )
    .strictest()
}

/// The strictest thresholds at which some behavior satisfies a formula. The formula must be monotone: a
/// more lenient threshold keeps its behaviors.
pub fn satisfied_at<'m>(
    model: &'m Model,
    system: &'m System,
    logic: Logic<'m>,
    formula: NodeId,
    settings: Settings<'m>,
) -> Decided<Vec<Preference>> {
    Sweep::new(model, system, logic, formula, settings).strictest()
}

pub fn alive_at(model: &Model, system: &System, settings: Settings) -> Decided<Vec<Preference>> {
    let logic = Logic::new(&model.alphabet);
    Sweep::new(model, system, logic, NodeId::TRUE, settings).strictest()
}

/// Whether a more lenient threshold keeps each counterexample or witness one.
pub fn is_monotone(model: &Model, claim: &Claim) -> bool {
    !model.systems[claim.check.system].halts
        && !claim.formula.is_branching()
        && !model.enabling_matters(claim.check)
}

struct Sweep<'m> {
    model: &'m Model,
    system: &'m System,
    logic: Logic<'m>,
    formula: NodeId,
    settings: Settings<'m>,
    chains: Vec<Semiring>,
    /// The preferences met so far.
    seen: OrderedSet<Preference>,
    /// For each chain, their values in it, the best first.
    met: Vec<Vec<Preference>>,
    /// What the searches so far have cost.
    work: u64,
}

/// For each chain, the value to beat, if any.
type Corner = Vec<Option<Preference>>;

impl<'m> Sweep<'m> {
    fn new(
        model: &'m Model,
        system: &'m System,
        logic: Logic<'m>,
        formula: NodeId,
        settings: Settings<'m>,
    ) -> Self {
        let chains = model.semiring.chains();
        Self {
            model,
            system,
            logic,
            formula,
            settings,
            seen: OrderedSet::default(),
            work: 0,
            met: vec![Vec::new(); chains.len()],
            chains,
        }
    }

    fn strictest(mut self) -> Decided<Vec<Preference>> {
        let semiring = &self.model.semiring;
        let mut strictest = Vec::new();
        let mut corners: Vec<Corner> = vec![vec![None; self.chains.len()]];
        let mut empty: Vec<Corner> = Vec::new();
        while let Some(corner) = corners.last().cloned() {
            budget::require_time()?;
            let beyond = corner
                .iter()
                .cloned()
                .enumerate()
                .filter_map(|(chain, bound)| Some((chain, bound?)));
            let is_known_empty = empty.iter().any(|wider| self.includes(wider, &corner));
            let found = if is_known_empty {
                None
            } else {
                self.search(Cut {
                    threshold: semiring.worst(),
                    beyond: beyond.collect(),
                })?
            };
            let Some(found) = found else {
                empty.extend(corners.pop());
                continue;
            };
            let found =
                (0..self.chains.len()).try_fold(found, |found, chain| self.climb(found, chain))?;
            corners = self.without(corners, &semiring.split(&found));
            strictest.push(found);
            if corners.len() + empty.len() > limits::INCOMPARABLE_THRESHOLDS {
                return Err(Limit::Thresholds.into());
            } else if strictest.len() > 1
                && strictest.len().is_power_of_two()
                && let Some(all) = self.all_at_once()?
            {
                strictest = all;
                break;
            }
        }
        strictest.sort();
        Ok(strictest)
    }

    /// The answer from an agent's analysis, unless that costs more than the searches so far.
    fn all_at_once(&mut self) -> Decided<Option<Vec<Preference>>> {
        if self.system.halts || self.settings.engine == Open::Symbolic {
            return Ok(None);
        }
        let (composed, mut strictest) = (Composed::new(self.model, self.system), Vec::new());
        let outcome = Budget::of_work(self.work.min(budget::work_left() / 2)).spend_on(|| {
            let sought = (&mut self.logic, self.formula);
            strictest_runs(self.model, self.system, sought, self.settings, |run| {
                strictest.push(replayed_bound(&composed, &run)?);
                Ok(())
            })
        });
        match outcome {
            Ok(()) if strictest.len() > limits::INCOMPARABLE_THRESHOLDS => {
                Err(Limit::Thresholds.into())
            }
            Ok(()) => Ok(Some(strictest)),
            Err(Undecided::Limit(_)) => Ok(None),
            Err(other) => Err(other),
        }
    }

    /// Makes a threshold that has a run as strict as it can be in one chain.
    fn climb(&mut self, mut found: Preference, chain: usize) -> Decided<Preference> {
        let ring = self.chains[chain].clone();
        let mut ceiling = ring.best();
        loop {
            let floor = self.model.semiring.split(&found).swap_remove(chain);
            let met = &self.met[chain];
            let [start, end] =
                [&ceiling, &floor].map(|bound| met.partition_point(|it| ring.at_most(bound, it)));
            let Some(pivot) = (start < end).then(|| met[(start + end) / 2].clone()) else {
                return Ok(found);
            };
            match self.search(Cut {
                threshold: found.clone(),
                beyond: vec![(chain, pivot.clone())],
            })? {
                Some(stricter) => found = stricter,
                None => ceiling = pivot,
            }
        }
    }

    /// The strictest threshold of some run that the cut allows.
    fn search(&mut self, cut: Cut) -> Decided<Option<Preference>> {
        let semiring = &self.model.semiring;
        let before = budget::work_done();
        let mut engine = self.settings.open(self.model, self.system, cut)?;
        let found = engine.find_behavior(&mut self.logic, self.formula, Length::Any)?;
        self.settings.note(engine.method());
        self.work += budget::work_done() - before + WORK_PER_PREFERENCE * self.seen.len() as u64;
        let Some(found) = found else {
            return Ok(None);
        };
        let (run, seen) = (found.run?, engine.preferences(Extent::Beyond(0))?);
        let known = self.seen.len();
        let used = run.steps.iter().map(|step| step.preference.clone());
        self.seen.extend(seen.into_iter().chain(used));
        for preference in &self.seen.as_slice()[known..] {
            let parts = self.met.iter_mut().zip(semiring.split(preference));
            parts.for_each(|(met, part)| met.push(part));
        }
        for (met, ring) in self.met.iter_mut().zip(&self.chains) {
            met.sort_by(|a, b| ring.better_first(a, b));
            met.dedup();
        }
        replayed_bound(&Composed::new(self.model, self.system), &run).map(Some)
    }

    /// Replaces each corner that contains `point` by its parts that beat `point` in some chain.
    fn without(&self, corners: Vec<Corner>, point: &[Preference]) -> Vec<Corner> {
        let has_point = |corner: &Corner| {
            let mut chains = self.chains.iter().zip(point).zip(corner);
            chains.all(|((ring, value), bound)| {
                bound.as_ref().is_none_or(|it| !ring.at_most(value, it))
            })
        };
        let (split, mut remaining): (Vec<_>, Vec<_>) = corners.into_iter().partition(has_point);
        for corner in split {
            for chain in (0..point.len()).filter(|&chain| point[chain] != self.chains[chain].best())
            {
                let mut raised = corner.clone();
                raised[chain] = Some(point[chain].clone());
                sorted::insert_uncovered(&mut remaining, raised, |a, b| self.includes(a, b));
            }
        }
        remaining
    }

    fn includes(&self, wide: &Corner, narrow: &Corner) -> bool {
        self.chains
            .iter()
            .zip(wide.iter().zip(narrow))
            .all(|(ring, bounds)| match bounds {
                (Some(wide), Some(narrow)) => ring.at_most(wide, narrow),
                (wide, _) => wide.is_none(),
            })
    }
}

/// The strictest threshold that allows a run, once the replay has confirmed it there.
fn replayed_bound(composed: &Composed, run: &Run) -> Decided<Preference> {
    let bound = run.bound(&composed.model.semiring);
    if !is_behavior(composed, &bound, composed.system.halts, run)? {
        return Err(Undecided::Unconfirmed);
    }
    Ok(bound)
}
