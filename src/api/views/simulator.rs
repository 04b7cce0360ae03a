//! One state's options, as an agent that follows its preferences sees them.

use super::Move;
use crate::action::Action;
use crate::api::reading::Reading;
use crate::api::{Error, Options};
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::model::{LocalState, System};
use crate::preference::{Preference, Semiring};
use crate::system::{Composer, Label, Origins, disagreeing};

const MAX_CHOICES: usize = 60;
const MAX_MISSES: usize = 12;

plain_request! {
    /// Where an agent is, and what the world keeps it from doing.
    pub struct Situation {
        /// One local state for each component; empty for the initial state.
        pub state: Vec<String>,
        /// Actions that cannot be performed now. Whatever captures one cannot be either.
        pub unavailable: Vec<String>,
    }
}

plain_data! {
    /// What a system can do in one state.
    pub struct Choices {
        /// The components, in the order of states and parts.
        pub components: Vec<String>,
        /// The state.
        pub state: Vec<String>,
        /// The composed threshold.
        pub threshold: String,
        /// The allowed transitions, best first. A long list is cut.
        pub choices: Vec<Choice>,
        /// How many allowed transitions there are.
        pub choice_count: usize,
        /// Whether the preferred choices have preferences that cannot be compared.
        pub incomparable: bool,
        /// The best of the transitions that miss the threshold.
        pub misses: Vec<Move>,
        /// With no transition at any threshold: components with no step in common.
        pub disagreement: Vec<Offers>,
    }

    /// An allowed transition.
    pub struct Choice {
        /// What it is made of.
        pub step: Move,
        /// Whether it can be performed in this situation.
        pub available: bool,
        /// Whether it is available, and no available choice is better.
        pub preferred: bool,
    }

    /// What a component is willing to do.
    pub struct Offers {
        /// The component.
        pub component: String,
        /// Its local state.
        pub state: String,
        /// The actions of its transitions from there.
        pub actions: Vec<String>,
    }
}

/// The steps that a system can take from one state, and in a deadlock why it has none.
///
/// # Errors
/// If the model has errors, or lacks the system, the state or an unavailable action.
pub fn simulate(
    source: &str,
    system: &str,
    situation: &Situation,
    options: &Options,
) -> Result<Choices, Error> {
    let reading = Reading::new(source, options)?;
    let (model, system) = (&reading.model, reading.system(system)?);
    let state = match &situation.state[..] {
        [] => model.initial(system),
        names => reading.state(system, names).ok_or_else(|| {
            Error::Request(format!(
                "`{}` has no state {}",
                system.name,
                names.join(", ")
            ))
        })?,
    };
    let unavailable = situation
        .unavailable
        .iter()
        .map(|action| Ok(reading.word(action)?.at(0).clone()));
    let unavailable: Vec<Action> = unavailable.collect::<Result<_, Error>>()?;

    let (semiring, threshold, origins) = (
        &model.semiring,
        model.threshold(system),
        Origins::new(model, system),
    );
    let mut composer = Composer::for_few_states(model, system, threshold.clone());
    let mut allowed = composer.transitions(&state)?;
    if allowed.is_empty() && system.halts {
        allowed.push((Label::HALT, state.clone()));
    }
    let labels = &composer.labels;
    let is_available = |label| {
        !unavailable
            .iter()
            .any(|action| model.alphabet.captures(labels.action(label), action))
    };
    let best = best_of(
        semiring,
        allowed
            .iter()
            .filter(|choice| is_available(choice.0))
            .map(|choice| labels.preference(choice.0)),
    );
    let is_preferred = |label| is_available(label) && best.contains(labels.preference(label));
    allowed.sort_by(|a, b| semiring.better_first(labels.preference(a.0), labels.preference(b.0)));
    let mut others_left = MAX_CHOICES;
    let shown = allowed.iter().filter(|choice| {
        is_preferred(choice.0)
            || others_left
                .checked_sub(1)
                .inspect(|&left| others_left = left)
                .is_some()
    });
    let choices = shown.take(2 * MAX_CHOICES).map(|(label, target)| {
        let step = reading.detailed(
            system,
            &origins,
            &composer.step(state.clone(), *label),
            target,
        )?;
        Ok(Choice {
            step,
            available: is_available(*label),
            preferred: is_preferred(*label),
        })
    });

    // A state with too many transitions to list has no need of an explanation.
    let misses = reading.misses(system, &origins, &state, &threshold).ok();
    let is_stuck = allowed.iter().all(|choice| choice.0 == Label::HALT)
        && misses.as_ref().is_some_and(Vec::is_empty);
    Ok(Choices {
        components: reading.component_names(system),
        state: reading.state_names(system, &state),
        choices: choices.collect::<Limited<_>>()?,
        choice_count: allowed.len(),
        threshold: reading.preference(&threshold),
        incomparable: best.len() > 1,
        misses: misses.unwrap_or_default(),
        disagreement: if is_stuck {
            reading.disagreement(system, &state)
        } else {
            Vec::new()
        },
    })
}

fn best_of<'p>(
    semiring: &Semiring,
    preferences: impl Iterator<Item = &'p Preference>,
) -> Vec<Preference> {
    let mut best = Vec::new();
    sorted::from_iter(preferences)
        .into_iter()
        .for_each(|preference| semiring.keep_best(&mut best, preference.clone()));
    best
}

impl Reading<'_> {
    fn misses(
        &self,
        system: &System,
        origins: &Origins,
        state: &[LocalState],
        threshold: &Preference,
    ) -> Limited<Vec<Move>> {
        let semiring = &self.model.semiring;
        let mut composer = Composer::for_few_states(&self.model, system, semiring.worst());
        let mut misses = composer.transitions(state)?;
        let preference = |label| composer.labels.preference(label);
        misses.retain(|miss| !semiring.at_most(threshold, preference(miss.0)));
        let best = best_of(semiring, misses.iter().map(|miss| preference(miss.0)));
        let nearest = misses
            .iter()
            .filter(|miss| best.contains(preference(miss.0)))
            .take(MAX_MISSES);
        nearest
            .map(|(label, target)| {
                self.detailed(
                    system,
                    origins,
                    &composer.step(state.to_vec(), *label),
                    target,
                )
            })
            .collect()
    }

    fn disagreement(&self, system: &System, state: &[LocalState]) -> Vec<Offers> {
        let (model, parts) = (&self.model, self.model.parts(system));
        let offers = |member: usize| {
            let actions = parts[member]
                .transitions_from(state[member])
                .iter()
                .map(|t| &model.labels[t.label].0);
            Offers {
                component: parts[member].name.clone(),
                state: parts[member].states[state[member]].clone(),
                actions: sorted::from_iter(actions)
                    .into_iter()
                    .map(|action| model.alphabet.show(action))
                    .collect(),
            }
        };
        disagreeing(model, system, state)
            .into_iter()
            .map(offers)
            .collect()
    }
}
