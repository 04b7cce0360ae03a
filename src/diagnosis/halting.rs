//! Traces that end in `halt`: admitted only where an allowed run on the steps before it gets stuck.
//!
//! A more lenient threshold allows more runs but leaves fewer stuck, so either way can exclude one.

use super::admits;
use super::runs::Runs;
use crate::base::ids::OrderedSet;
use crate::base::limits::{self, Limit, Limited};
use crate::engine::select;
use crate::preference::Preference;
use crate::system::{Composed, Run, Step};

#[derive(Debug)]
pub enum Halting {
    /// The system is not declared `with halt`.
    Undeclared,
    /// Some other action follows a `halt`, at this step of the word.
    Resumes(usize),
    /// No allowed run on the steps before ends in a deadlock.
    NotStuck,
    Stuck {
        /// The best transitions of the deadlock, or some of very many. The threshold allows none.
        ways_on: Vec<Step>,
        /// A threshold that excludes the trace: a more lenient one, if any does.
        excluded_at: Option<Preference>,
    },
}

/// An allowed run that ends in a deadlock.
pub fn stuck_run(
    composed: &Composed,
    runs: &mut Runs,
    threshold: &Preference,
) -> Limited<Option<Run>> {
    let bounds = runs.strictest_thresholds(|state| composed.is_stuck(state, threshold))?;
    Ok(admits(composed.model, threshold, &bounds[0]).then(|| runs.example(&bounds, threshold)))
}

pub fn ways_on(composed: &Composed, stuck: &Run) -> Limited<Vec<Step>> {
    const MOST: usize = 12;
    let mut steps = select(
        composed,
        &stuck.end(),
        &composed.model.semiring.worst(),
        &[],
        MOST,
    )?
    .steps;
    let best = composed.best_of(&steps)?;
    steps.retain(|step| best.contains(&step.preference));
    Ok(steps)
}

/// A threshold at most `start` that excludes the trace. Each stuck run must be given a way on.
pub fn excluding(
    composed: &Composed,
    runs: &mut Runs,
    start: Preference,
) -> Limited<Option<Preference>> {
    let mut thresholds: OrderedSet<_> = [start].into_iter().collect();
    let mut next = 0;
    while let Some(threshold) = thresholds.get_index(next).cloned() {
        let Some(stuck) = stuck_run(composed, runs, &threshold)? else {
            return Ok(Some(threshold));
        };
        thresholds.extend(
            ways_on(composed, &stuck)?
                .iter()
                .map(|way| composed.model.semiring.meet(&threshold, &way.preference)),
        );
        if thresholds.len() > limits::TRIED_THRESHOLDS {
            return Err(Limit::Thresholds);
        }
        next += 1;
    }
    Ok(None)
}
