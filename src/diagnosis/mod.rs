//! Which thresholds admit a trace, and which components are to blame for it.

mod halting;
mod innocence;
mod runs;
mod suspects;
#[cfg(test)]
mod tests;
mod warnings;

pub use halting::Halting;
pub use suspects::Blame;
pub use warnings::lost_keeps;

use self::runs::Runs;
use crate::action::Action;
use crate::base::budget::Budget;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::model::Model;
use crate::preference::Preference;
use crate::system::{Composed, Run};

#[derive(Debug)]
pub struct Diagnosis {
    /// The paper's d(σ).
    pub preference: Preference,
    /// For each position of the word, the worst ξ(n) over the rounds that pass it.
    pub step_preferences: Vec<Preference>,
    /// The first step, counted from 0 with the cycle unrolled, that no run can take.
    pub stops_at: Option<usize>,
    /// The strictest thresholds that admit the word, or its steps before `halt`.
    pub admitted_at: Vec<Preference>,
    pub admitted: bool,
    pub is_excludable: bool,
    /// What becomes of the word's `halt`, if it has one.
    pub halting: Option<Halting>,
    pub blame: Blame,
    /// A run that needs as strict a threshold as any; with no whole run, one that gets furthest.
    pub example: Run,
}

pub fn diagnose(composed: &Composed, word: &Lasso<Action>) -> Limited<Diagnosis> {
    let (model, semiring) = (composed.model, &composed.model.semiring);
    let mut runs = Runs::new(composed, &before_halt(word))?;
    let (step_preferences, stops_at) = runs.best_steps()?;
    let preference = step_preferences
        .iter()
        .fold(semiring.best(), |d, step| semiring.meet(&d, step));
    let mut bounds = runs.strictest_thresholds(|_| Ok(true))?;
    let threshold = model.threshold(composed.system);
    let thresholds: Vec<_> = composed
        .parts
        .iter()
        .map(|part| part.threshold.clone())
        .collect();
    let mut diagnosis = Diagnosis {
        admitted: admits(model, &threshold, &bounds[0]),
        is_excludable: !admits(model, &semiring.best(), &bounds[0]),
        example: runs.example(&bounds, &threshold),
        admitted_at: bounds.swap_remove(0),
        blame: match stops_at {
            None => suspects::blame(semiring, &thresholds, &preference),
            Some(_) => Blame::nobody(thresholds.len()),
        },
        halting: misplaced_halt(composed, word),
        preference,
        step_preferences,
        stops_at,
    };
    if word.iter().any(Action::is_halt) {
        diagnosis.judge_halt(composed, &mut runs, threshold)?;
    }
    Ok(diagnosis)
}

/// Diagnoses a counterexample within a budget of work, so that its verdict does not wait long.
pub fn diagnose_in_passing(composed: &Composed, word: &Lasso<Action>) -> Limited<Diagnosis> {
    /// A few tenths of a second, and enough to follow a few runs however long the word is.
    const LEAST_WORK: u64 = 15_000_000;
    const WORK_PER_STEP_AND_PART: u64 = 500;
    let work =
        LEAST_WORK + WORK_PER_STEP_AND_PART * word.len() as u64 * composed.parts.len() as u64;
    Budget::of_work(work).spend_on(|| diagnose(composed, word))
}

/// Whether the system would admit the word at some composed threshold other than its own.
pub fn is_admitted(
    composed: &Composed,
    word: &Lasso<Action>,
    threshold: &Preference,
) -> Limited<bool> {
    let mut runs = Runs::new(composed, &before_halt(word))?;
    if !word.iter().any(Action::is_halt) {
        return Ok(admits(
            composed.model,
            threshold,
            &runs.strictest_thresholds(|_| Ok(true))?[0],
        ));
    }
    Ok(misplaced_halt(composed, word).is_none()
        && halting::stuck_run(composed, &mut runs, threshold)?.is_some())
}

fn misplaced_halt(composed: &Composed, word: &Lasso<Action>) -> Option<Halting> {
    let first = word.iter().position(Action::is_halt)?;
    let mut later = first..word.len() + word.cycle.len();
    match later.find(|&step| !word.at(word.position_of(step)).is_halt()) {
        _ if !composed.system.halts => Some(Halting::Undeclared),
        step => step.map(Halting::Resumes),
    }
}

/// Whether a threshold is at most one of the strictest.
pub fn admits(model: &Model, threshold: &Preference, strictest: &[Preference]) -> bool {
    strictest
        .iter()
        .any(|bound| model.semiring.at_most(threshold, bound))
}

/// Halting is not monotone in the threshold, so the paper's results are those of the steps before.
fn before_halt(word: &Lasso<Action>) -> Lasso<Action> {
    match word.iter().position(Action::is_halt) {
        Some(halt) => Lasso {
            prefix: word.iter().take(halt).cloned().collect(),
            cycle: Vec::new(),
        },
        None => word.clone(),
    }
}

impl Diagnosis {
    fn judge_halt(
        &mut self,
        composed: &Composed,
        runs: &mut Runs,
        threshold: Preference,
    ) -> Limited<()> {
        (self.admitted, self.is_excludable) = (false, true);
        if self.halting.is_some() {
            return Ok(());
        }
        let Some(stuck) = halting::stuck_run(composed, runs, &threshold)? else {
            self.halting = Some(Halting::NotStuck);
            return Ok(());
        };
        let excluded_at = match halting::excluding(composed, runs, threshold)? {
            None => halting::excluding(composed, runs, composed.model.semiring.best())?,
            more_lenient => more_lenient,
        };
        (self.admitted, self.is_excludable) = (true, excluded_at.is_some());
        self.halting = Some(Halting::Stuck {
            ways_on: halting::ways_on(composed, &stuck)?,
            excluded_at,
        });
        self.example = stuck;
        Ok(())
    }

    /// Whether this position of the word is what keeps the preference from being better.
    pub fn is_set_by(&self, model: &Model, position: usize) -> bool {
        let Some(step) = self
            .step_preferences
            .get(position)
            .filter(|_| self.stops_at.is_none())
        else {
            return false;
        };
        let [step, whole, best] = [step, &self.preference, &model.semiring.best()]
            .map(|value| model.semiring.split(value));
        (0..step.len()).any(|chain| step[chain] == whole[chain] && step[chain] != best[chain])
    }
}
