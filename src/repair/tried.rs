//! The thresholds at which the allowed transitions change, for checks that must be tried at each.
//!
//! With `halt`, fairness, `enabled`, `A` or `E`, a stricter threshold can break a check as well as mend it.

use crate::base::budget;
use crate::base::ids::OrderedSet;
use crate::base::limits::{self, Limit, Limited};
use crate::engine::{Extent, Settings};
use crate::model::{Model, System};
use crate::preference::{Preference, Semiring};

/// The preferences of the reachable transitions, with no threshold.
///
/// Short of the whole system, a limit only leaves some of them out.
pub fn occurring_preferences(
    model: &Model,
    system: &System,
    extent: Extent,
    settings: Settings,
) -> Limited<Vec<Preference>> {
    if model.is_indifferent(system) {
        return Ok(vec![model.semiring.best()]);
    }
    let mut engine = settings.open(model, system, model.semiring.worst())?;
    match engine.preferences(extent) {
        Err(limit) if extent != Extent::Whole && !limit.ends_question() => {
            engine.preferences(Extent::Beyond(0))
        }
        found => found,
    }
}

/// One threshold for each set of the preferences that a threshold can allow, the most lenient first.
pub fn distinct_thresholds(
    semiring: &Semiring,
    occurring: &[Preference],
) -> Limited<Vec<Preference>> {
    meets(semiring, occurring, limits::TRIED_THRESHOLDS)?.ok_or(Limit::Thresholds)
}

/// The meets of all sets of the values, the most lenient first, unless there are more than `most`.
pub fn meets(
    semiring: &Semiring,
    values: &[Preference],
    most: usize,
) -> Limited<Option<Vec<Preference>>> {
    let mut meets: OrderedSet<_> = [semiring.best()].into_iter().collect();
    for value in values {
        if !meets.contains(value) {
            budget::require_time()?;
            for known in 0..meets.len() {
                meets.insert(semiring.meet(&meets[known], value));
            }
        }
        if meets.len() > most {
            return Ok(None);
        }
    }
    let mut meets = Vec::from_iter(meets);
    meets.sort_by(|a, b| semiring.better_first(b, a));
    Ok(Some(meets))
}
