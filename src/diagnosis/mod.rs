//! Which thresholds admit a trace, and which components are to blame for it.

mod innocence;
mod runs;
mod suspects;
#[cfg(test)]
mod tests;
mod warnings;

pub use runs::Run;
pub use suspects::Blame;
pub use warnings::lost_keeps;

use self::runs::Runs;
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::limits::{Budget, Limited};
use crate::model::{Model, System};
use crate::preference::Preference;

#[derive(Debug)]
pub struct Diagnosis {
    /// The paper's d(σ).
    pub preference: Preference,
    /// For each position of the word, the worst ξ(n) over the rounds that pass it.
    pub step_preferences: Vec<Preference>,
    /// The first step, counted from 0 with the cycle unrolled, that no run can take.
    pub stops_at: Option<usize>,
    /// The strictest thresholds that admit the word.
    pub admitted_at: Vec<Preference>,
    pub admitted: bool,
    pub blame: Blame,
    /// A run that needs as strict a threshold as any; with no whole run, one that gets furthest.
    pub example: Run,
}

pub fn diagnose(
    model: &Model,
    system: &System,
    word: &Lasso<Action>,
    budget: Budget,
) -> Limited<Diagnosis> {
    let semiring = &model.semiring;
    let word = before_halt(word);
    let mut runs = Runs::new(model, system, &word, budget)?;
    let (step_preferences, stops_at) = runs.best_steps()?;
    let preference = step_preferences
        .iter()
        .fold(semiring.best(), |d, step| semiring.meet(&d, step));
    let mut bounds = runs.strictest_thresholds()?;
    let threshold = model.threshold(system);
    let example = runs.example(&bounds, &threshold);
    let admitted_at = bounds.swap_remove(0);
    let thresholds: Vec<_> = model
        .parts(system)
        .iter()
        .map(|part| part.threshold.clone())
        .collect();
    Ok(Diagnosis {
        admitted: admits(model, &threshold, &admitted_at),
        example,
        blame: match stops_at {
            None => suspects::blame(semiring, &thresholds, &preference),
            Some(_) => Blame::nobody(thresholds.len()),
        },
        preference,
        step_preferences,
        stops_at,
        admitted_at,
    })
}

/// Whether a threshold is at most one of the strictest.
pub fn admits(model: &Model, threshold: &Preference, strictest: &[Preference]) -> bool {
    strictest
        .iter()
        .any(|bound| model.semiring.at_most(threshold, bound))
}

/// Halting is not monotone in the threshold, so only the steps that lead up to it are judged.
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
