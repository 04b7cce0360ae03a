//! The good thresholds of a system `with halt`.
//!
//! A stricter threshold can add a behavior there, by making a deadlock. So each threshold that
//! allows a different set of the occurring preferences is checked by itself.

use super::goals::{Goals, Region};
use crate::base::ids::OrderedSet;
use crate::base::limits::{Budget, Limit, Limited};
use crate::preference::Preference;

const MAX_THRESHOLDS: usize = 2_000;

/// The most lenient first.
pub fn regions(goals: &Goals, occurring: &[Preference], budget: Budget) -> Limited<Vec<Region>> {
    let semiring = &goals.model.semiring;
    let mut thresholds: OrderedSet<_> = [semiring.best()].into_iter().collect();
    for preference in occurring {
        let lower: Vec<_> = thresholds
            .iter()
            .map(|threshold| semiring.meet(threshold, preference))
            .collect();
        thresholds.extend(lower);
        if thresholds.len() > MAX_THRESHOLDS {
            return Err(Limit::Thresholds);
        }
    }
    let mut thresholds = Vec::from_iter(thresholds);
    thresholds.sort_by(|a, b| semiring.better_first(b, a));
    let mut regions = Vec::new();
    for threshold in thresholds {
        if goals.are_met_at(&threshold, budget)? {
            let excluded = occurring
                .iter()
                .filter(|preference| !semiring.at_most(&threshold, preference));
            regions.push(Region::between(threshold.clone(), excluded.cloned()));
        }
    }
    Ok(regions)
}
