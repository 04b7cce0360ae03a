//! `compose`: the reachable part of a system.

use super::reading::Reading;
use super::{Error, Options};
use crate::system::{list, walk};

plain_data! {
    /// The reachable part of a system, without `halt` loops.
    pub struct Composition {
        /// The components, in the order in which states list their local states.
        pub components: Vec<String>,
        /// The composed threshold.
        pub threshold: String,
        /// How many states are reachable.
        pub state_count: usize,
        /// How many transitions leave them.
        pub transition_count: u64,
        /// How many of them have no transition.
        pub deadlock_count: usize,
        /// One local state for each component. The first is the initial state.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub states: Option<Vec<Vec<String>>>,
        /// The transitions.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub transitions: Option<Vec<Transition>>,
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

/// Explores a system, or a component by itself.
///
/// # Errors
/// If the model has errors or no such system, or the system is past a limit.
pub fn compose(source: &str, system: &str, options: &Options) -> Result<Composition, Error> {
    let reading = Reading::new(source, options)?;
    let (model, system) = (&reading.model, reading.system(system)?);
    let threshold = model.threshold(system);
    let mut composer = reading.composer(system);

    let listing = (options.graph != Some(false))
        .then(|| list(&mut composer, options.budget()))
        .transpose()?;
    let counts = match &listing {
        Some(listing) => listing.counts,
        None => walk(&mut composer, options.budget(), |_, _, _| Ok(()))?,
    };
    let labels = &composer.labels;
    let transition = |from, &(label, to)| Transition {
        from,
        to,
        action: model.alphabet.show(labels.action(label)),
        preference: reading.preference(labels.preference(label)),
        allowed: model.semiring.at_most(&threshold, labels.preference(label)),
    };
    Ok(Composition {
        components: reading.component_names(system),
        threshold: reading.preference(&threshold),
        state_count: counts.states,
        transition_count: counts.transitions,
        deadlock_count: counts.deadlocks,
        states: listing.as_ref().map(|all| {
            all.states
                .iter()
                .map(|state| reading.state_names(system, state))
                .collect()
        }),
        transitions: listing.as_ref().map(|all| {
            let sources = all.transitions.iter().enumerate();
            sources
                .flat_map(|(from, leaving)| leaving.iter().map(move |edge| transition(from, edge)))
                .collect()
        }),
    })
}
