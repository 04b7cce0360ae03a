//! `repair`: thresholds under which a system meets all its goals.

use std::collections::BTreeMap;

use super::reading::Reading;
use super::{Document, EngineName, Error, Options};
use crate::check::Claim;
use crate::explain;
use crate::model::System;
use crate::repair::{self, Change, Goals};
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
        /// `symbolic` if that engine decided any of the searches.
        pub engine: EngineName,
    }

    /// New thresholds for some components.
    pub struct Suggestion {
        /// The thresholds, by component.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
        pub thresholds: BTreeMap<String, String>,
        /// The system's composed threshold with them.
        pub composed: String,
        /// The other checks and traces that are met now, and that it is not known to keep. They are
        /// those of systems that share a changed component, and those that `only` leaves out.
        pub breaks: Vec<String>,
        /// What it does to them, in a sentence.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub warning: Option<String>,
        /// The checks of the system itself that then hold only with a caveat. The note names them too.
        pub caveats: Vec<String>,
        /// Why it is this threshold, where advice on one check may name another.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub note: Option<String>,
    }
}

impl Document {
    /// Suggests thresholds under which every check of the system holds and is not vacuous, none of its
    /// `trace`s is admitted, and all its `keep`s are. [`Options::only`] narrows the checks and `trace`s
    /// to the one named; the `keep`s always count.
    ///
    /// Suggestions change as few components as possible, and allow as many transitions as they can. Those
    /// that break nothing in the model's other systems come first.
    ///
    /// # Errors
    /// If the model has errors or lacks a name, or a search hits a limit.
    pub fn repair(&self, system: &str, options: &Options) -> Result<Repair, Error> {
        let reading = self.reading(options)?;
        let system = reading.system(system)?;
        let goals = reading.goals(system)?;
        let (found, engine) = reading.searching(|settings| repair::repair(&goals, settings));
        Ok(match reading.decided(found)? {
            repair::Repair::Found {
                suggestions,
                is_minimal,
            } => {
                let plain = |found: repair::Suggestion| Suggestion {
                    thresholds: reading.thresholds(system, &found.changes),
                    composed: reading.preference(&found.threshold),
                    breaks: found
                        .breaks
                        .iter()
                        .map(|broken| broken.goal.name().into())
                        .collect(),
                    caveats: found
                        .caveats
                        .iter()
                        .map(|goal| goal.name().into())
                        .collect(),
                    warning: reading.narrator().breakages(&found.breaks),
                    note: reading.narrator().note(&found),
                };
                Repair {
                    suggestions: suggestions.into_iter().map(plain).collect(),
                    reason: None,
                    minimal: is_minimal,
                    engine,
                }
            }
            repair::Repair::Impossible(obstacle) => Repair {
                suggestions: Vec::new(),
                reason: Some(explain::obstacle(&obstacle, &system.name)),
                minimal: true,
                engine,
            },
        })
    }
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
        let model = self.model;
        let only = self.options.only.as_deref().map(canonical_name);
        let is_named = |name: &str| only.as_ref().is_none_or(|only| only == name);
        let is_own = |index: usize| model.systems[index].name == system.name;
        let checks: Vec<_> = model
            .checks
            .values()
            .filter(|check| is_own(check.system) && is_named(&check.name))
            .map(Claim::new)
            .collect();
        let traces = model
            .traces
            .iter()
            .filter(|(name, trace)| is_own(trace.system) && (trace.is_kept || is_named(name)));
        let traces: Vec<_> = traces.map(|(_, trace)| trace).collect();
        match &only {
            Some(only) if checks.is_empty() && traces.iter().all(|trace| trace.name != *only) => {
                Err(Error::Request(format!(
                    "`{}` has no check or trace `{only}`",
                    system.name
                )))
            }
            _ => Ok(Goals {
                model,
                system,
                claims: checks,
                traces,
            }),
        }
    }
}
