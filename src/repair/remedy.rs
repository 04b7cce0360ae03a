//! Whether any threshold meets some goals, and in which direction it lies.

use super::goals::{Goals, Obstacle};
use super::tried::{distinct_thresholds, occurring_preferences};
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

impl Remedy {
    pub fn threshold(&self) -> Option<&Preference> {
        match self {
            Self::Tighten { threshold, .. } | Self::Loosen(threshold) | Self::Shift(threshold) => {
                Some(threshold)
            }
            Self::None(_) => None,
        }
    }
}

/// The way in which the composed threshold must move to meet goals that it now misses.
pub fn remedy(goals: &Goals, settings: Settings) -> Decided<Remedy> {
    let (model, current) = (goals.model, goals.model.threshold(goals.system));
    if goals.are_monotone() {
        return Ok(match goals.by_sweeping(settings)? {
            Ok(region) => {
                let nearest = nearest_first(goals, &current, region.wanted).remove(0);
                towards(goals, &current, nearest, region.unwanted)
            }
            Err(obstacle) => Remedy::None(obstacle),
        });
    }
    let occurring = occurring_preferences(model, goals.system, Extent::Whole, settings)?;
    let allowed = occurring
        .iter()
        .filter(|own| model.semiring.at_most(&current, own));
    let alike = allowed.fold(model.semiring.best(), |meet, own| {
        model.semiring.meet(&meet, own)
    });
    let mut thresholds = distinct_thresholds(&model.semiring, &occurring)?;
    // That one allows the same transitions as the present threshold, so it is tried only to name its miss.
    thresholds = nearest_first(goals, &current, thresholds);
    thresholds.sort_by_key(|threshold| *threshold == alike);
    let mut unmet = Vec::new();
    for threshold in thresholds {
        match goals.unmet_at(&threshold, settings)? {
            None => return Ok(towards(goals, &current, threshold, Vec::new())),
            Some(goal) => unmet.extend((!unmet.contains(&goal)).then_some(goal)),
        }
    }
    Ok(Remedy::None(Obstacle::NoneTried(unmet)))
}

/// The stricter thresholds, then the more lenient ones, then the rest. They come most lenient first.
fn nearest_first(
    goals: &Goals,
    current: &Preference,
    thresholds: Vec<Preference>,
) -> Vec<Preference> {
    let semiring = &goals.model.semiring;
    let (stricter, others): (Vec<_>, Vec<_>) = thresholds
        .into_iter()
        .partition(|own| semiring.at_most(current, own));
    let (mut looser, rest): (Vec<_>, Vec<_>) = others
        .into_iter()
        .partition(|own| semiring.at_most(own, current));
    looser.reverse();
    [stricter, looser, rest].concat()
}

fn towards(
    goals: &Goals,
    current: &Preference,
    threshold: Preference,
    unwanted: Vec<Preference>,
) -> Remedy {
    let semiring = &goals.model.semiring;
    if semiring.at_most(current, &threshold) {
        Remedy::Tighten {
            threshold,
            unwanted,
        }
    } else if semiring.at_most(&threshold, current) {
        Remedy::Loosen(threshold)
    } else {
        Remedy::Shift(threshold)
    }
}
