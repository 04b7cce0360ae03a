//! Whether any threshold meets some goals, and in which direction it lies.

use super::goals::{Goals, Obstacle};
use super::tried::occurring_preferences;
use crate::check::Decided;
use crate::engine::{Extent, Settings};
use crate::preference::Preference;

pub enum Remedy {
    /// `threshold` will do, and is the nearest unless the goals are monotone. Those are then met
    /// from there on until one of `unwanted` is allowed.
    Tighten {
        threshold: Preference,
        unwanted: Vec<Preference>,
    },
    /// The nearest that will do.
    Loosen(Preference),
    /// It is neither stricter nor more lenient than the present one.
    Shift(Preference),
    None(Obstacle),
}

/// For goals that the system's own threshold does not meet.
pub fn remedy(goals: &Goals, settings: Settings) -> Decided<Remedy> {
    let (semiring, current) = (&goals.model.semiring, goals.model.threshold(goals.system));
    let occurring = if goals.are_monotone() {
        Vec::new()
    } else {
        occurring_preferences(goals.model, goals.system, Extent::Whole, settings)?
    };
    let regions = match goals.regions(&occurring, settings)? {
        Ok(regions) => regions,
        Err(obstacle) => return Ok(Remedy::None(obstacle)),
    };
    // The most lenient come first.
    let good: Vec<_> = regions
        .iter()
        .flat_map(|region| {
            region
                .wanted
                .iter()
                .map(move |threshold| (threshold, region))
        })
        .collect();
    Ok(
        if let Some(&(threshold, region)) =
            good.iter().find(|good| semiring.at_most(&current, good.0))
        {
            Remedy::Tighten {
                threshold: threshold.clone(),
                unwanted: region.unwanted.clone(),
            }
        } else if let Some(good) = good.iter().rfind(|good| semiring.at_most(good.0, &current)) {
            Remedy::Loosen(good.0.clone())
        } else {
            Remedy::Shift(good[0].0.clone())
        },
    )
}
