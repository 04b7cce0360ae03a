//! What new thresholds do beside meeting the goals of a repair.
//!
//! A component can be a part of several systems, so its threshold can mend one and break another.
//! And a check can come to hold only because its bad runs now end in a deadlock.

use super::choose::Change;
use super::goals::{Goal, Goals};
use super::tried::{distinct_thresholds, occurring_preferences};
use crate::check::{Checker, Claim, Decided, Outcome};
use crate::diagnosis::is_admitted;
use crate::engine::{Extent, Length, Settings};
use crate::model::{Check, Model, System, Trace};
use crate::preference::Preference;
use crate::system::Composed;

/// Other values to try for a change that breaks something, and how far to explore for them.
const MAX_VARIANTS: usize = 32;
const SURVEYED: Extent = Extent::Beyond(200_000);

/// A check or trace that a change harms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakage {
    pub goal: Goal,
    /// A position in the model's systems.
    pub system: usize,
    pub harm: Harm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Harm {
    Missed,
    /// The check's system is left without a behavior.
    Vacuous,
    /// The check holds, but only because a run that violates it ends in a deadlock.
    Caveat,
    /// A search did not finish.
    Unknown,
}

pub struct SideEffects<'g, 'm> {
    pub goals: &'g Goals<'m>,
    pub settings: Settings<'g>,
}

impl SideEffects<'_, '_> {
    pub fn of(&self, change: &Change) -> Vec<Breakage> {
        let (model, mut broken) = (self.goals.model, Vec::new());
        let is_asked = |check: &Check| {
            self.goals
                .claims
                .iter()
                .any(|own| own.check.name == check.name)
        };
        for check in model.checks.values().filter(|check| !is_asked(check)) {
            let specifications = check.formula.specifications();
            let followed: Vec<_> = specifications.iter().map(|own| own.system).collect();
            let harm = self.harm(check.system, &followed, change, |before, after| {
                self.after(change, |repaired| {
                    harm_to_check(model, check, [(before, self.settings), (after, repaired)])
                })
            });
            broken.extend(harm.map(|harm| Breakage {
                goal: Goal::Check(check.name.clone()),
                system: check.system,
                harm,
            }));
        }
        let is_asked = |trace: &Trace| self.goals.traces.iter().any(|own| own.name == trace.name);
        for trace in model.traces.values().filter(|trace| !is_asked(trace)) {
            let harm = self.harm(trace.system, &[], change, |before, after| {
                harm_to_trace(model, trace, [before, after])
            });
            broken.extend(harm.map(|harm| Breakage {
                goal: Goal::of(trace),
                system: trace.system,
                harm,
            }));
        }
        broken
    }

    /// The checks among the goals that hold after a change, but only with a caveat.
    pub fn caveats(&self, change: &Change) -> Vec<Goal> {
        let threshold = self.threshold_after(self.goals.system, change);
        let checks = self.goals.claims.iter().map(|claim| claim.check);
        let has_caveat = |check: &&Check| {
            self.after(change, |settings| {
                shortfall(self.goals.model, check, &threshold, settings)
            }) == Ok(Some(Harm::Caveat))
        };
        let named = |check: &Check| Goal::Check(check.name.clone());
        checks.filter(has_caveat).map(named).collect()
    }

    /// Another value for one of the changed components that meets the goals, breaks nothing and adds no caveat.
    ///
    /// A value matters to the harmed system, `other`, only by the preferences that it then allows, so those are tried.
    pub fn harmless_variant(&self, change: &Change, other: &System) -> Option<Change> {
        let Goals { model, system, .. } = *self.goals;
        let semiring = &model.semiring;
        let occurring = occurring_preferences(model, other, SURVEYED, self.settings).ok()?;
        let mut targets = distinct_thresholds(semiring, &occurring).ok()?;
        // Those nearest to the value that was first suggested are the likeliest to meet its goals.
        let suggested = self.threshold_after(other, change);
        let stricter =
            targets.partition_point(|target| semiring.better_first(target, &suggested).is_ge());
        targets[..stricter].reverse();
        let (looser, stricter) = targets.split_at(stricter);
        let near = |targets: &[Preference]| targets[..targets.len().min(MAX_VARIANTS / 2)].to_vec();
        let shared = (0..change.len()).filter(|&index| {
            other
                .components
                .contains(&system.components[change[index].0])
        });
        let variants = shared.flat_map(|index| {
            let mut variant = change.clone();
            variant[index].1 = semiring.best();
            let rest = self.threshold_after(other, &variant);
            [near(looser), near(stricter)]
                .concat()
                .into_iter()
                .map(move |target| {
                    variant[index].1 = semiring.quotient(&target, &rest);
                    variant.clone()
                })
        });
        // A variant that mends another system need not also do away with the caveats.
        let most_caveats = match self.of(change).is_empty() {
            true => 0,
            false => self.caveats(change).len(),
        };
        variants.take(MAX_VARIANTS).find(|variant| {
            self.unmet_after(variant) == Ok(None)
                && self.of(variant).is_empty()
                && self.caveats(variant).len() <= most_caveats
        })
    }

    /// The first goal that is missed after a change.
    pub fn unmet_after(&self, change: &Change) -> Decided<Option<Goal>> {
        let threshold = self.threshold_after(self.goals.system, change);
        self.after(change, |settings| self.goals.unmet_at(&threshold, settings))
    }

    /// The composed threshold of any system, after a change to the components of the one under repair.
    pub fn threshold_after(&self, system: &System, change: &Change) -> Preference {
        self.after(change, |settings| {
            settings.threshold(self.goals.model, system)
        })
    }

    /// Asks with settings in which each system after `follows` has the change too.
    fn after<T>(&self, change: &Change, ask: impl FnOnce(Settings) -> T) -> T {
        let components = &self.goals.system.components;
        let repaired = change
            .iter()
            .map(|(part, threshold)| (components[*part], threshold.clone()));
        ask(Settings {
            repaired: &repaired.collect::<Vec<_>>(),
            ..self.settings
        })
    }

    /// Judges the system's thresholds before and after, if the change moves that or one of a `followed` system.
    fn harm(
        &self,
        system: usize,
        followed: &[usize],
        change: &Change,
        judge: impl FnOnce(&Preference, &Preference) -> Decided<Option<Harm>>,
    ) -> Option<Harm> {
        let thresholds = |&system: &usize| {
            let system = &self.goals.model.systems[system];
            (
                self.goals.model.threshold(system),
                self.threshold_after(system, change),
            )
        };
        let (before, after) = thresholds(&system);
        if before == after && followed.iter().map(thresholds).all(|own| own.0 == own.1) {
            return None;
        }
        judge(&before, &after).unwrap_or(Some(Harm::Unknown))
    }
}

/// A check that is meant to fail is harmed only by becoming vacuous.
fn harm_to_check(
    model: &Model,
    check: &Check,
    [before, after]: [(&Preference, Settings); 2],
) -> Decided<Option<Harm>> {
    let Some(harm) = shortfall(model, check, after.0, after.1)? else {
        return Ok(None);
    };
    let is_new = match shortfall(model, check, before.0, before.1)? {
        None => true,
        Some(Harm::Caveat) => harm != Harm::Caveat,
        Some(earlier) => harm == Harm::Vacuous && earlier != harm,
    };
    Ok(is_new.then_some(harm))
}

/// How a check falls short of simply holding at a threshold.
fn shortfall(
    model: &Model,
    check: &Check,
    threshold: &Preference,
    settings: Settings,
) -> Decided<Option<Harm>> {
    let claim = Claim::new(check);
    let mut checker = Checker::new(model, &claim, threshold.clone(), settings)?;
    Ok(match checker.outcome(Length::Any)? {
        Outcome::Fails(_) => Some(Harm::Missed),
        Outcome::Vacuous => Some(Harm::Vacuous),
        Outcome::Holds(_) => checker.has_caveat().then_some(Harm::Caveat),
    })
}

fn harm_to_trace(
    model: &Model,
    trace: &Trace,
    [before, after]: [&Preference; 2],
) -> Decided<Option<Harm>> {
    let composed = Composed::new(model, &model.systems[trace.system]);
    let admitted = |threshold| is_admitted(&composed, &trace.word, threshold);
    let is_broken = admitted(after)? != trace.is_kept && admitted(before)? == trace.is_kept;
    Ok(is_broken.then_some(Harm::Missed))
}
