//! `repair`: thresholds under which a system meets all its goals.

use std::collections::BTreeMap;

use super::reading::Reading;
use super::{Document, EngineName, Error, Options};
use crate::base::words::listed;
use crate::check::Claim;
use crate::model::System;
use crate::repair::{self, Breakage, Change, Goal, Goals, Harm, Obstacle};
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
        /// What it does to them, in a sentence. It is also the start of `note`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub warning: Option<String>,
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
                    warning: reading.breakages(&found.breaks),
                    note: reading.note(&found),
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
                reason: Some(in_words(&obstacle, &system.name)),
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

    /// Advice on a check names the edge of the thresholds that mend that check alone, and speaks of
    /// their composition. A suggestion can differ on both counts.
    fn note(&self, found: &repair::Suggestion) -> Option<String> {
        let composed = self.preference(&found.threshold);
        let share = match &found.changes[..] {
            [] => return None,
            [(_, only)] if *only == found.threshold => None,
            _ => Some(format!(
                "With the other thresholds this composes to {composed}."
            )),
        };
        let edge = found.next.as_ref().map(|(next, goals)| {
            let (next, missed) = (self.preference(next), goals.iter().map(missed));
            let missed = listed(&missed.collect::<Vec<_>>(), "and");
            // Only in a total order is there one way from the one threshold to the other.
            if self.model.semiring.chains().len() == 1 {
                format!("The goals are met from {composed} until just before {next}: at {next}, {missed}.")
            } else {
                format!("It cannot be as lenient as {next}: at {next}, {missed}.")
            }
        });
        let sentences = [self.breakages(&found.breaks), share, edge]
            .into_iter()
            .flatten();
        sentences.reduce(|note, sentence| format!("{note} {sentence}"))
    }

    fn breakages(&self, breaks: &[Breakage]) -> Option<String> {
        let clause = |Breakage { goal, system, harm }: &Breakage| {
            let (name, system) = (goal.name(), &self.model.systems[*system].name);
            match (harm, goal) {
                (Harm::Unknown, _) => {
                    format!("may break `{name}` of `{system}`, which could not be checked")
                }
                (Harm::Vacuous, _) => format!("makes the check `{name}` of `{system}` vacuous"),
                (Harm::Missed, Goal::Check(_)) => {
                    format!("makes the check `{name}` of `{system}` fail")
                }
                (Harm::Missed, Goal::Trace(_)) => {
                    format!("admits the trace `{name}` of `{system}`")
                }
                (Harm::Missed, Goal::Keep(_)) => {
                    format!("loses the kept trace `{name}` of `{system}`")
                }
            }
        };
        let clauses: Vec<_> = breaks.iter().map(clause).collect();
        (!clauses.is_empty()).then(|| format!("But this {}.", listed(&clauses, "and")))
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

pub(super) fn in_words(obstacle: &Obstacle, system: &str) -> String {
    let thing = |goal: &Goal, of_check: &str| match goal {
        Goal::Check(name) => format!("a {of_check} of `{name}`"),
        Goal::Trace(name) => format!("the trace `{name}`"),
        Goal::Keep(name) => format!("the kept trace `{name}`"),
    };
    let (unwanted, wanted) = (
        |goal| thing(goal, "violation"),
        |goal| thing(goal, "witness"),
    );
    match obstacle {
        Obstacle::NoBehavior => format!("nothing survives: `{system}` has no behavior at any threshold"),
        Obstacle::Indifferent => format!("every transition of `{system}` has the best preference, so all thresholds allow the same"),
        Obstacle::Impossible(Goal::Check(name)) => format!("`{system}` has no behavior that `{name}` asks for at any threshold"),
        Obstacle::Impossible(keep) => format!("`{system}` cannot perform {} at any threshold", wanted(keep)),
        Obstacle::OnlyBest(goal) => format!("{} uses only transitions of the best preference, which every threshold allows", unwanted(goal)),
        Obstacle::NoWorse { unwanted: bad, wanted: good } => format!("{} is no worse than {}, so a threshold that admits the one admits the other", unwanted(bad), wanted(good)),
        Obstacle::NothingSurvives(goal) => format!("nothing survives: at every threshold that excludes {}, `{system}` has no behavior", unwanted(goal)),
        Obstacle::Conflict => "every threshold that admits all that is wanted and leaves a behavior also admits something unwanted".into(),
        Obstacle::NoneTried(goals) => format!("at every threshold that makes a difference to `{system}`, {}", listed(&goals.iter().map(missed).collect::<Vec<_>>(), "or")),
    }
}

fn missed(goal: &Goal) -> String {
    match goal {
        Goal::Check(name) => format!("`{name}` does not hold"),
        Goal::Trace(name) => format!("the trace `{name}` is admitted"),
        Goal::Keep(name) => format!("the kept trace `{name}` is lost"),
    }
}
