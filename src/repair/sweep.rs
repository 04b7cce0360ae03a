//! The strictest thresholds at which a system has a behavior that satisfies some formula.
//!
//! Each run that a search finds vouches for the greatest lower bound of its preferences. From there
//! a binary search over the preferences met so far climbs each of the semiring's chains to a
//! strictest threshold. What that leaves uncovered is a set of corners, each asking for something
//! strictly better in one chain, and those are searched in turn. A total order has one chain.

use crate::base::limits::{self, Limit};
use crate::base::sorted;
use crate::check::{Checker, Claim, Decided, Undecided, is_behavior};
use crate::engine::{Extent, Length, Settings};
use crate::logic::{Logic, NodeId};
use crate::model::{Model, System};
use crate::preference::{Cut, Preference, Semiring};
use crate::system::Composed;

/// Where there is a counterexample, or for an existential claim a witness. It must be [monotone](is_monotone).
pub fn settled_at(model: &Model, claim: &Claim, settings: Settings) -> Decided<Vec<Preference>> {
    if claim.formula.may_divide_by_zero() {
        Checker::new(model, claim, model.semiring.worst(), settings)?.require_defined()?;
    }
    let mut logic = Logic::new(&model.alphabet);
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
    !model.systems[claim.check.system].halts && !claim.formula.is_branching()
}

struct Sweep<'m> {
    model: &'m Model,
    system: &'m System,
    logic: Logic<'m>,
    formula: NodeId,
    settings: Settings<'m>,
    chains: Vec<Semiring>,
    /// For each chain, the values of the preferences met so far.
    met: Vec<Vec<Preference>>,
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
            }
        }
        strictest.sort();
        Ok(strictest)
    }

    /// Makes a threshold that has a run as strict as it can be in one chain.
    fn climb(&mut self, mut found: Preference, chain: usize) -> Decided<Preference> {
        let ring = self.chains[chain].clone();
        let mut ceiling = ring.best();
        loop {
            let floor = self.model.semiring.split(&found).swap_remove(chain);
            let is_open =
                |value: &&Preference| ring.at_most(&floor, value) && !ring.at_most(&ceiling, value);
            let mut open: Vec<_> = self.met[chain].iter().filter(is_open).collect();
            open.sort_by(|a, b| ring.better_first(a, b));
            let Some(pivot) = open.get(open.len() / 2).copied().cloned() else {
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
        let mut engine = self.settings.open(self.model, self.system, cut)?;
        let found = engine.find_behavior(&mut self.logic, self.formula, Length::Any)?;
        self.settings.note(engine.method());
        let Some(found) = found else {
            return Ok(None);
        };
        let (run, seen) = (found.run?, engine.preferences(Extent::Beyond(0))?);
        let used = sorted::from_iter(run.steps.iter().map(|step| &step.preference));
        for preference in sorted::from_iter(seen.iter().chain(used.iter().copied())) {
            self.met
                .iter_mut()
                .zip(semiring.split(preference))
                .for_each(|(met, part)| met.push(part));
        }
        self.met.iter_mut().for_each(sorted::normalize);
        let bound = run.bound(semiring);
        let composed = Composed::new(self.model, self.system);
        if !is_behavior(&composed, &bound, self.system.halts, &run)? {
            return Err(Undecided::Unconfirmed);
        }
        Ok(Some(bound))
    }

    /// The corners that remain once all that is at most `point` is covered.
    fn without(&self, corners: Vec<Corner>, point: &[Preference]) -> Vec<Corner> {
        let mut remaining = Vec::new();
        let mut keep =
            |corner| sorted::insert_uncovered(&mut remaining, corner, |a, b| self.includes(a, b));
        for corner in corners {
            let beats = |chain: usize| {
                corner[chain]
                    .as_ref()
                    .is_none_or(|bound| !self.chains[chain].at_most(&point[chain], bound))
            };
            if !(0..point.len()).all(beats) {
                keep(corner);
                continue;
            }
            for chain in (0..point.len()).filter(|&chain| point[chain] != self.chains[chain].best())
            {
                let mut raised = corner.clone();
                raised[chain] = Some(point[chain].clone());
                keep(raised);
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
