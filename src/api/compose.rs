//! `compose`: the reachable part of a system.

use num_traits::ToPrimitive;

use super::count::{Rounded, capped};
use super::reading::Reading;
use super::{Document, EngineName, Error, Options};
use crate::base::memory;
use crate::engine::Listing;
use crate::model::System;

/// What a name or a transition takes as plain data.
const BYTES_PER_NAME: usize = 40;
const BYTES_PER_TRANSITION: usize = 96;

plain_data! {
    /// The reachable part of a system, without `halt` loops.
    pub struct Composition {
        /// The components, in the order in which states list their local states.
        pub components: Vec<String>,
        /// The composed threshold.
        pub threshold: String,
        /// How many states are reachable, or `usize::MAX` if more.
        #[serde(skip)]
        pub state_count: usize,
        /// How many transitions leave them, or `u64::MAX` if more.
        #[serde(skip)]
        pub transition_count: u64,
        /// How many of them have no transition, or `usize::MAX` if more.
        #[serde(skip)]
        pub deadlock_count: usize,
        /// How many states are reachable. Past 2^53 the counts are rounded.
        #[serde(rename = "stateCount")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        rounded_states: Rounded,
        /// How many transitions leave them.
        #[serde(rename = "transitionCount")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        rounded_transitions: Rounded,
        /// How many of them have no transition.
        #[serde(rename = "deadlockCount")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        rounded_deadlocks: Rounded,
        /// The three counts in decimal digits, which no size rounds.
        pub exact: ExactCounts,
        /// The engine that counted.
        pub engine: EngineName,
        /// One local state for each component. The first is the initial state.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub states: Option<Vec<Vec<String>>>,
        /// The transitions.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub transitions: Option<Vec<Transition>>,
    }

    /// The counts of a composition.
    pub struct ExactCounts {
        /// How many states are reachable.
        pub state_count: String,
        /// How many transitions leave them.
        pub transition_count: String,
        /// How many of them have no transition.
        pub deadlock_count: String,
    }

    /// A transition of a composition.
    pub struct Transition {
        /// The position of its source in `states`.
        pub from: usize,
        /// The position of its target in `states`.
        pub to: usize,
        /// The composed action.
        pub action: String,
        /// The composed preference.
        pub preference: String,
        /// Whether the preference meets the composed threshold.
        pub allowed: bool,
    }
}

impl Document {
    /// Explores a system, or a component by itself.
    ///
    /// # Errors
    /// If the model has errors or no such system, or the system is past a limit.
    pub fn compose(&self, system: &str, options: &Options) -> Result<Composition, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
        let mut engine =
            reading
                .settings()
                .open(model, system, reading.listing_threshold(system))?;
        let listing = (options.graph != Some(false))
            .then(|| engine.list())
            .transpose()?;
        let counts = listing
            .as_ref()
            .map_or_else(|| engine.count(), |listing| Ok(listing.counts.clone()))?;
        let method = engine.method();
        drop(engine);
        if listing.is_some() {
            memory::require(
                BYTES_PER_NAME * capped(&counts.states) * system.components.len()
                    + BYTES_PER_TRANSITION * capped(&counts.transitions),
            )?;
        }
        Ok(Composition {
            components: reading.component_names(system),
            threshold: reading.preference(&model.threshold(system)),
            state_count: capped(&counts.states),
            transition_count: counts.transitions.to_u64().unwrap_or(u64::MAX),
            deadlock_count: capped(&counts.deadlocks),
            rounded_states: (&counts.states).into(),
            rounded_transitions: (&counts.transitions).into(),
            rounded_deadlocks: (&counts.deadlocks).into(),
            engine: method.into(),
            exact: ExactCounts {
                state_count: counts.states.to_string(),
                transition_count: counts.transitions.to_string(),
                deadlock_count: counts.deadlocks.to_string(),
            },
            states: listing.as_ref().map(|all| {
                all.states
                    .iter()
                    .map(|state| model.state_names(system, state))
                    .collect()
            }),
            transitions: listing.as_ref().map(|all| reading.transitions(system, all)),
        })
    }
}

impl Reading<'_> {
    fn transitions(&self, system: &System, listing: &Listing) -> Vec<Transition> {
        let (model, threshold) = (self.model, self.model.threshold(system));
        let labels: Vec<_> = listing
            .labels
            .iter()
            .map(|(action, preference)| Transition {
                from: 0,
                to: 0,
                action: model.alphabet.show(action),
                preference: self.preference(preference),
                allowed: model.semiring.at_most(&threshold, preference),
            })
            .collect();
        let mut transitions = Vec::with_capacity(capped(&listing.counts.transitions));
        for (from, leaving) in listing.transitions.iter().enumerate() {
            transitions.extend(leaving.iter().map(|&(label, to)| Transition {
                from,
                to,
                ..labels[label].clone()
            }));
        }
        transitions
    }
}
