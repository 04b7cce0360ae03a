//! From blame to a fix: the thresholds at which a check changes, and new ones that meet every goal.

mod chart;
mod choose;
mod goals;
mod remedy;
mod sweep;
#[cfg(test)]
mod tests;
mod tried;

pub use chart::{Answer, Chart};
pub use choose::{Change, share_out};
pub use goals::{Goal, Goals, Obstacle};
pub use remedy::{Remedy, remedy};
pub use sweep::{is_monotone, satisfied_at};
pub use tried::occurring_preferences;

use self::choose::Chooser;
use crate::check::Decided;
use crate::engine::{Extent, Settings};
use crate::preference::Preference;

const MAX_SUGGESTIONS: usize = 8;
/// How much of a system to explore for the preferences that a suggestion should allow if it can.
const SURVEYED: Extent = Extent::Beyond(2_000_000);

pub struct Suggestion {
    pub changes: Change,
    /// What the thresholds then compose to.
    pub threshold: Preference,
    /// The next more lenient threshold that makes a difference, and a goal that it misses.
    pub next: Option<(Preference, Goal)>,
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

pub fn repair(goals: &Goals, settings: Settings) -> Decided<Repair> {
    let Goals { model, system, .. } = *goals;
    let current = model.threshold(system);
    if goals.unmet_at(&current, settings)?.is_none() {
        let suggestions = vec![Suggestion {
            changes: Vec::new(),
            threshold: current,
            next: None,
        }];
        return Ok(Repair::Found {
            suggestions,
            is_minimal: true,
        });
    }
    let extent = if goals.are_monotone() {
        SURVEYED
    } else {
        Extent::Whole
    };
    let occurring = occurring_preferences(model, system, extent, settings)?;
    let regions = match goals.regions(&occurring, settings)? {
        Ok(regions) => regions,
        Err(obstacle) => return Ok(Repair::Impossible(obstacle)),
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
    let (mut candidates, is_minimal) = chooser.suggestions();
    // A component with no preferences and the strictest threshold has no part in the matter, so it comes last.
    let (preferences, best) = (model.preferences(system), model.semiring.best());
    let stands_by =
        |part: usize| thresholds[part] == best && preferences[part].iter().all(|&own| *own == best);
    candidates
        .sort_by_cached_key(|changes| changes.iter().filter(|(part, _)| stands_by(*part)).count());

    let mut suggestions = Vec::<Suggestion>::new();
    for changes in candidates.into_iter().take(MAX_SUGGESTIONS) {
        let mut changed = thresholds.clone();
        changes
            .iter()
            .for_each(|(component, threshold)| changed[*component] = threshold.clone());
        let threshold = model.semiring.compose_all(&changed);
        if let Some(known) = suggestions
            .iter()
            .find(|known| known.threshold == threshold)
        {
            suggestions.push(Suggestion {
                changes,
                threshold,
                next: known.next.clone(),
            });
        } else if goals.unmet_at(&threshold, settings)?.is_none() {
            let next = next_miss(goals, &threshold, &occurring, settings);
            suggestions.push(Suggestion {
                changes,
                threshold,
                next,
            });
        }
    }
    Ok(if suggestions.is_empty() {
        Repair::Impossible(Obstacle::Conflict)
    } else {
        Repair::Found {
            suggestions,
            is_minimal,
        }
    })
}

/// This only explains a suggestion, so a limit costs no more than the explanation.
fn next_miss(
    goals: &Goals,
    threshold: &Preference,
    occurring: &[Preference],
    settings: Settings,
) -> Option<(Preference, Goal)> {
    let semiring = &goals.model.semiring;
    let excluded = occurring
        .iter()
        .filter(|preference| !semiring.at_most(threshold, preference));
    let next = excluded
        .map(|preference| semiring.meet(threshold, preference))
        .min_by(|a, b| semiring.better_first(a, b))?;
    let goal = goals.unmet_at(&next, settings).ok()??;
    Some((next, goal))
}
