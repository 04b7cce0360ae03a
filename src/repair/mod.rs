//! From blame to a fix: the thresholds at which a check changes, and new ones that meet every goal.

mod choose;
mod goals;
mod halting;
mod sweep;

pub use choose::{Change, share_out};
pub use goals::{Goals, Obstacle};
pub use sweep::{alive_at, fails_at};

use self::choose::Chooser;
use crate::base::limits::{Budget, Limit, Limited};
use crate::base::sorted;
use crate::model::{Model, System};
use crate::preference::Preference;
use crate::system::{Composer, Label, walk};

const MAX_SUGGESTIONS: usize = 8;
/// How much of a system to explore for the preferences that occur in it.
const SURVEYED_TRANSITIONS: usize = 2_000_000;

pub struct Suggestion {
    pub changes: Change,
    /// What the thresholds then compose to.
    pub threshold: Preference,
}

pub enum Repair {
    /// Each has been checked. They change equally many components: as few as possible, unless
    /// `is_minimal` is false.
    Found {
        suggestions: Vec<Suggestion>,
        is_minimal: bool,
    },
    Impossible(Obstacle),
}

pub fn repair(goals: &Goals, budget: Budget) -> Limited<Repair> {
    let Goals { model, system, .. } = *goals;
    let current = model.threshold(system);
    if goals.are_met_at(&current, budget)? {
        let suggestions = vec![Suggestion {
            changes: Vec::new(),
            threshold: current,
        }];
        return Ok(Repair::Found {
            suggestions,
            is_minimal: true,
        });
    }
    let occurring = occurring_preferences(model, system, budget);
    let regions = if system.halts {
        halting::regions(goals, &occurring, budget)?
    } else {
        vec![goals.region(budget)?]
    };
    let thresholds: Vec<_> = model
        .parts(system)
        .iter()
        .map(|part| part.threshold.clone())
        .collect();
    let chooser = Chooser {
        semiring: &model.semiring,
        thresholds: &thresholds,
        regions: &regions,
        occurring: &occurring,
    };
    let (candidates, is_minimal) = chooser.suggestions();

    let mut suggestions = Vec::new();
    for changes in candidates.into_iter().take(MAX_SUGGESTIONS) {
        let mut changed = thresholds.clone();
        changes
            .iter()
            .for_each(|(component, threshold)| changed[*component] = threshold.clone());
        let threshold = model.semiring.compose_all(&changed);
        let is_known = suggestions
            .iter()
            .any(|known: &Suggestion| known.threshold == threshold);
        if is_known || goals.are_met_at(&threshold, budget)? {
            suggestions.push(Suggestion { changes, threshold });
        }
    }
    Ok(match (suggestions.is_empty(), &regions[..]) {
        (false, _) => Repair::Found {
            suggestions,
            is_minimal,
        },
        (true, [region]) if !system.halts => Repair::Impossible(region.obstacle(&model.semiring)),
        (true, _) => Repair::Impossible(Obstacle::NoneTried),
    })
}

/// The preferences of reachable transitions; of a very large system, of all that were met.
fn occurring_preferences(model: &Model, system: &System, budget: Budget) -> Vec<Preference> {
    let mut composer = Composer::new(model, system, model.semiring.worst());
    let mut is_used = Vec::new();
    let mut transitions_left = SURVEYED_TRANSITIONS;
    let walked = walk(&mut composer, budget, |composer, _, transitions| {
        is_used.resize(composer.labels.len(), false);
        transitions
            .iter()
            .for_each(|(label, _)| is_used[label.0 as usize] = true);
        transitions_left = transitions_left
            .checked_sub(transitions.len())
            .ok_or(Limit::Listing)?;
        Ok(())
    });
    let labels = (0..composer.labels.len()).filter(|&label| walked.is_err() || is_used[label]);
    sorted::from_iter(labels.map(|label| composer.labels.preference(Label(label as u32))))
        .into_iter()
        .cloned()
        .collect()
}
