//! What a change of threshold can do for a check that fails or is vacuous.
//!
//! Excluding one counterexample need not mend a check, so no change is advised for its sake alone.
//! The goals here are those of a `repair` for this check, which therefore never says otherwise.

use super::goals::{Goal, Goals, Obstacle};
use super::remedy::{Remedy, remedy};
use super::sweep::is_monotone;
use crate::base::budget::Budget;
use crate::check::{Checker, Claim};
use crate::diagnosis::{Diagnosis, admits};
use crate::engine::{Method, Open, Settings};
use crate::model::Model;
use crate::system::Run;

/// What the search for a remedy may spend, so that a verdict never waits long for it. It repeats the
/// check at a few thresholds, so it gets a multiple of the states that the check found, and at least
/// enough for any small system.
const STATES_PER_STATE: usize = 8;
const LEAST_STATES: usize = 50_000;
/// A missing witness has no other evidence, so its search may go further.
const LEAST_STATES_FOR_WITNESS: usize = 500_000;
/// Work, over all thresholds.
const WORK_PER_STATE: u64 = 200;
const MOST_WORK: u64 = 60_000_000;
/// Work on diagrams does not grow with the states.
const WORK_IF_SYMBOLIC: u64 = 18_000_000;

/// A check that does not hold, and what its search found.
pub struct Failure<'f> {
    pub claim: &'f Claim<'f>,
    pub is_vacuous: bool,
    pub counterexample: Option<&'f Run>,
    pub diagnosis: Option<&'f Diagnosis>,
    pub method: Method,
    pub states_found: usize,
}

pub struct Advice {
    /// `None` if the system is too large to find out in passing.
    pub remedy: Option<Remedy>,
    /// Whether tightening the suspects of the counterexample can help.
    pub blames: bool,
    /// Whether the check holds at the remedy's threshold only because a deadlock hides its violation.
    pub has_caveat: bool,
}

pub fn advise(model: &Model, failure: &Failure, settings: Settings) -> Advice {
    let (budget, settings) = allowance(failure, settings);
    let remedy = find_remedy(model, failure, budget, settings);
    // The paper's blame is for a behavior that should not be there, and that a threshold can remove.
    let diagnosis = failure.diagnosis.filter(|found| {
        !failure.claim.is_existential && found.is_excludable && found.halting.is_none()
    });
    let blames = diagnosis.is_some_and(|found| match &remedy {
        Some(Remedy::Tighten { threshold, .. }) => !admits(model, threshold, &found.admitted_at),
        Some(_) => false,
        None => is_monotone(model, failure.claim),
    });
    // Blame for a monotone check is put in words that name no new threshold.
    let named = remedy.as_ref().and_then(Remedy::threshold);
    let named = named.filter(|_| !(blames && is_monotone(model, failure.claim)));
    let has_caveat = named.is_some_and(|threshold| {
        let open = || Checker::new(model, failure.claim, threshold.clone(), settings);
        budget.spend_on(|| open().is_ok_and(Checker::has_caveat))
    });
    Advice {
        remedy,
        blames,
        has_caveat,
    }
}

fn find_remedy(
    model: &Model,
    failure: &Failure,
    budget: Budget,
    settings: Settings,
) -> Option<Remedy> {
    let (claim, check) = (failure.claim, failure.claim.check);
    let (system, best) = (&model.systems[check.system], model.semiring.best());
    let is_linear =
        !claim.is_existential && !claim.formula.is_branching() && !model.enabling_matters(check);
    let is_always_allowed = |run: &Run| {
        run.steps
            .iter()
            .all(|step| step.preference == best && !step.action.is_halt())
    };
    if is_linear && failure.counterexample.is_some_and(is_always_allowed) {
        return Some(Remedy::None(Obstacle::OnlyBest(Goal::Check(
            check.name.clone(),
        ))));
    } else if model.is_indifferent(system) {
        return Some(Remedy::None(Obstacle::Indifferent));
    }
    let keeps = model
        .traces
        .values()
        .filter(|trace| trace.is_kept && trace.system == check.system);
    let goals = Goals {
        model,
        system,
        claims: vec![Claim::new(check)],
        traces: keeps.collect(),
    };
    budget.spend_on(|| remedy(&goals, settings)).ok()
}

/// What a search for advice may spend, and with which engine.
fn allowance<'s>(failure: &Failure, settings: Settings<'s>) -> (Budget, Settings<'s>) {
    if failure.method == Method::Symbolic {
        // A race would spend the work on the engine that has lost once already.
        let settings = Settings {
            engine: Open::Symbolic,
            ..settings
        };
        return (Budget::of_work(WORK_IF_SYMBOLIC), settings);
    }
    let least = if failure.claim.is_existential {
        LEAST_STATES_FOR_WITNESS
    } else {
        LEAST_STATES
    };
    let states = failure
        .states_found
        .saturating_mul(STATES_PER_STATE)
        .max(least);
    let budget = Budget {
        work: Some((states as u64 * WORK_PER_STATE).min(MOST_WORK)),
        ..Budget::of_states(states)
    };
    (budget, settings)
}
