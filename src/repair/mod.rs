//! From blame to a fix: the thresholds at which a check changes, and new ones that meet every goal.

mod advice;
mod chart;
mod choose;
mod goals;
mod remedy;
mod side_effects;
mod sweep;
#[cfg(test)]
mod tests;
mod tried;

pub use advice::{Advice, Failure, advise};
pub use chart::{Answer, Chart};
pub use choose::{Change, share_out};
pub use goals::{Goal, Goals, Obstacle};
pub use remedy::Remedy;
pub use side_effects::{Breakage, Harm};
pub use sweep::{is_monotone, satisfied_at};
pub use tried::occurring_preferences;

use self::choose::Chooser;
use self::goals::Region;
use self::side_effects::SideEffects;
use crate::check::Decided;
use crate::diagnosis::admits;
use crate::engine::{Extent, Settings};
use crate::preference::Preference;

const MAX_SUGGESTIONS: usize = 8;
/// How much of a system to explore for the preferences that a suggestion should allow if it can.
const SURVEYED: Extent = Extent::Beyond(2_000_000);

pub struct Suggestion {
    pub changes: Change,
    /// What the thresholds then compose to.
    pub threshold: Preference,
    /// The nearest more lenient threshold that misses a goal, and the goals that it misses.
    pub next: Option<(Preference, Vec<Goal>)>,
    /// What it breaks of the checks and traces that are not among the goals.
    pub breaks: Vec<Breakage>,
    /// The goals that it meets only because a run that violates them ends in a deadlock.
    pub caveats: Vec<Goal>,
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
    let side_effects = SideEffects { goals, settings };
    if goals.unmet_at(&current, settings)?.is_none() {
        let suggestions = vec![Suggestion {
            changes: Vec::new(),
            threshold: current,
            next: None,
            breaks: Vec::new(),
            caveats: side_effects.caveats(&Change::new()),
        }];
        return Ok(Repair::Found {
            suggestions,
            is_minimal: true,
        });
    } else if model.is_indifferent(system) {
        return Ok(Repair::Impossible(Obstacle::Indifferent));
    }
    let extent = if goals.are_monotone() {
        SURVEYED
    } else {
        Extent::Whole
    };
    let occurring = occurring_preferences(model, system, extent, settings)?;
    // The search keeps each system after `follows` as it is, so it proves nothing where one would move.
    let entangled = goals.entangled_specification();
    let impossible = |obstacle| {
        Repair::Impossible(entangled.map_or(obstacle, |own| Obstacle::Entangled(own.name.clone())))
    };
    let regions = match goals.regions(&occurring, settings)? {
        Ok(regions) => regions,
        Err(obstacle) => return Ok(impossible(obstacle)),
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
    let (parts, best) = (model.parts(system), model.semiring.best());
    let stands_by = |part: usize| thresholds[part] == best && !model.has_preferences(parts[part]);
    candidates
        .sort_by_cached_key(|changes| changes.iter().filter(|(part, _)| stands_by(*part)).count());

    let mut suggestions = Vec::<Suggestion>::new();
    for mut changes in candidates.into_iter().take(MAX_SUGGESTIONS) {
        let (mut breaks, mut caveats) = (side_effects.of(&changes), side_effects.caveats(&changes));
        let harmed = (breaks.first().map(|broken| &model.systems[broken.system]))
            .or(caveats.first().map(|_| system));
        if let Some(harmless) =
            harmed.and_then(|harmed| side_effects.harmless_variant(&changes, harmed))
        {
            caveats = side_effects.caveats(&harmless);
            (changes, breaks) = (harmless, Vec::new());
        }
        let threshold = side_effects.threshold_after(system, &changes);
        let alike = suggestions
            .iter()
            .find(|known| known.threshold == threshold);
        let next = match alike.filter(|_| entangled.is_none()) {
            Some(known) => known.next.clone(),
            None if side_effects.unmet_after(&changes)?.is_some() => continue,
            None if entangled.is_some() => None,
            None => next_miss(goals, &threshold, &regions, settings),
        };
        if suggestions.iter().all(|known| known.changes != changes) {
            suggestions.push(Suggestion {
                changes,
                threshold,
                next,
                breaks,
                caveats,
            });
        }
    }
    suggestions.sort_by_key(|suggestion| (suggestion.breaks.len(), suggestion.caveats.len()));
    Ok(if suggestions.is_empty() {
        impossible(Obstacle::Conflict)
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
    regions: &[Region],
    settings: Settings,
) -> Option<(Preference, Vec<Goal>)> {
    let semiring = &goals.model.semiring;
    let region = regions.iter().find(|region| {
        region.avoids_unwanted(semiring, threshold)
            && admits(goals.model, threshold, &region.wanted)
    })?;
    let edges = region
        .unwanted
        .iter()
        .map(|bound| semiring.meet(threshold, bound));
    let next = edges.min_by(|a, b| semiring.better_first(a, b))?;
    let missed: Vec<_> = goals
        .all_unmet_at(&next, settings)
        .map_while(Result::ok)
        .collect();
    (!missed.is_empty()).then_some((next, missed))
}
