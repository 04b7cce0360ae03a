//! `repair`: thresholds under which a system meets all its goals.

use std::collections::BTreeMap;

use super::reading::Reading;
use super::{Error, Options};
use crate::model::System;
use crate::repair::{self, Change, Goals, Obstacle};
use crate::syntax::canonical_name;

plain_data! {
    /// Ways to mend a system by its thresholds alone.
    pub struct Repair {
        /// Each has been checked. If the goals are met already, there is one, which changes nothing.
        pub suggestions: Vec<Suggestion>,
        /// Why there is no suggestion.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub reason: Option<String>,
        /// False if the search for the fewest components to change was cut short.
        pub minimal: bool,
    }

    /// New thresholds for some components.
    pub struct Suggestion {
        /// The thresholds, by component.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
        pub thresholds: BTreeMap<String, String>,
        /// The system's composed threshold with them.
        pub composed: String,
    }
}

/// Suggests thresholds under which every check of the system holds and is not vacuous, none of its
/// `trace`s is admitted, and all its `keep`s are. [`Options::only`] narrows the checks and `trace`s
/// to the one named; the `keep`s always count.
///
/// Suggestions change as few components as possible, and allow as many transitions as they can.
///
/// # Errors
/// If the model has errors or lacks a name, or a search hits a limit.
pub fn repair(source: &str, system: &str, options: &Options) -> Result<Repair, Error> {
    let reading = Reading::new(source, options)?;
    let system = reading.system(system)?;
    Ok(
        match repair::repair(&reading.goals(system)?, options.budget())? {
            repair::Repair::Found {
                suggestions,
                is_minimal,
            } => {
                let plain = |found: repair::Suggestion| Suggestion {
                    thresholds: reading.thresholds(system, &found.changes),
                    composed: reading.preference(&found.threshold),
                };
                Repair {
                    suggestions: suggestions.into_iter().map(plain).collect(),
                    reason: None,
                    minimal: is_minimal,
                }
            }
            repair::Repair::Impossible(obstacle) => Repair {
                suggestions: Vec::new(),
                reason: Some(in_words(&obstacle, &system.name)),
                minimal: true,
            },
        },
    )
}

impl Reading<'_> {
    pub(super) fn thresholds(&self, system: &System, change: &Change) -> BTreeMap<String, String> {
        let mut thresholds = BTreeMap::new();
        for (part, threshold) in change {
            thresholds.insert(
                self.model.components[system.components[*part]].name.clone(),
                self.preference(threshold),
            );
        }
        thresholds
    }

    fn goals<'m>(&'m self, system: &'m System) -> Result<Goals<'m>, Error> {
        let model = &self.model;
        let only = self.options.only.as_deref().map(canonical_name);
        let is_named = |name: &str| only.as_ref().is_none_or(|only| only == name);
        let is_own = |index: usize| model.systems[index].name == system.name;
        let checks: Vec<_> = model
            .checks
            .values()
            .filter(|check| is_own(check.system) && is_named(&check.name))
            .collect();
        let traces = model
            .traces
            .iter()
            .filter(|(name, trace)| is_own(trace.system) && (trace.is_kept || is_named(name)));
        let traces: Vec<_> = traces.map(|(name, trace)| (name.as_str(), trace)).collect();
        match &only {
            Some(only) if checks.is_empty() && traces.iter().all(|trace| trace.0 != only) => Err(
                Error::Request(format!("`{}` has no check or trace `{only}`", system.name)),
            ),
            _ => Ok(Goals {
                model,
                system,
                checks,
                traces,
            }),
        }
    }
}

fn in_words(obstacle: &Obstacle, system: &str) -> String {
    match obstacle {
        Obstacle::NoBehavior => format!("nothing survives: `{system}` has no behavior at any threshold"),
        Obstacle::ImpossibleKeep(keep) => format!("`{system}` cannot perform the kept trace `{keep}` at any threshold"),
        Obstacle::OnlyBest(unwanted) => format!("{unwanted} uses only transitions of the best preference, which every threshold allows"),
        Obstacle::NoWorseThanKeep { unwanted, keep } => {
            format!("{unwanted} is no worse than the kept trace `{keep}`, so a threshold that admits the one admits the other")
        }
        Obstacle::NothingSurvives(unwanted) => format!("nothing survives: at every threshold that excludes {unwanted}, `{system}` has no behavior"),
        Obstacle::Conflict => "every threshold that admits all the kept traces and leaves a behavior also admits something unwanted".into(),
        Obstacle::NoneTried => format!("every threshold that makes a difference to `{system}` was tried, and none meets all its checks and traces"),
    }
}
