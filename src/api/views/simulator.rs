//! One state's options, as an agent that follows its preferences sees them.

use super::Move;
use crate::action::Action;
use crate::api::count::{Rounded, capped};
use crate::api::reading::Reading;
use crate::api::{Document, Error, Options};
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::engine::{Selection, select};
use crate::model::LocalState;
use crate::preference::Preference;
use crate::system::{Composed, Step};

/// How many of the best transitions are listed, of a state that has too many to list them all.
const MAX_CHOICES: usize = 60;
/// All are listed up to this many, and up to `MAX_CELLS` parts of components.
const MAX_LISTED: usize = 2_000;
const MAX_CELLS: usize = 100_000;
const MAX_MISSES: usize = 12;

plain_request! {
    /// Where an agent is, and what the world keeps it from doing.
    pub struct Situation {
        /// One local state for each component; empty for the initial state.
        pub state: Vec<String>,
        /// Actions that cannot be performed now. Whatever captures one cannot be either.
        pub unavailable: Vec<String>,
        /// Whether to list the transitions that miss the threshold, in `refused`.
        pub lists_refused: bool,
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
        /// The allowed transitions, best first. Past some hundreds, only the best are listed.
        pub choices: Vec<Choice>,
        /// How many allowed transitions there are, or `usize::MAX` if more.
        #[serde(skip)]
        pub choice_count: usize,
        /// How many allowed transitions there are. Past 2^53 it is rounded.
        #[serde(rename = "choiceCount")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        rounded_count: Rounded,
        /// Whether the preferred choices have preferences that cannot be compared.
        pub incomparable: bool,
        /// The best of the transitions that miss the threshold.
        pub misses: Vec<Move>,
        /// If the situation asks for them, all that miss it, best first. The list is cut like `choices`.
        pub refused: Vec<Move>,
        /// Whether `refused` lacks some.
        pub has_more_refused: bool,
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

impl Document {
    /// The steps that a system can take from one state, and in a deadlock why it has none.
    ///
    /// # Errors
    /// If the model has errors, or lacks the system, the state or an unavailable action.
    pub fn simulate(
        &self,
        system: &str,
        situation: &Situation,
        options: &Options,
    ) -> Result<Choices, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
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

        let (semiring, threshold, composed) = (
            &model.semiring,
            model.threshold(system),
            Composed::new(model, system),
        );
        let most = (MAX_CELLS / state.len()).clamp(2 * MAX_CHOICES, MAX_LISTED);
        let steps_at = |threshold: &Preference, unwanted: &[Action]| {
            let best = select(&composed, &state, threshold, unwanted, MAX_CHOICES)?;
            if best.count > best.steps.len().into() && best.count <= most.into() {
                return select(&composed, &state, threshold, unwanted, most);
            }
            Ok(best)
        };
        let Selection {
            steps: mut allowed,
            count,
        } = steps_at(&threshold, &unavailable)?;
        let is_deadlock = allowed.is_empty();
        allowed.extend((is_deadlock && system.halts).then(|| Step::halt(semiring.best())));
        let count = count.max(allowed.len().into());
        allowed.sort_by(|a, b| semiring.better_first(&a.preference, &b.preference));
        let is_available = |step: &Step| {
            !unavailable
                .iter()
                .any(|action| model.alphabet.captures(&step.action, action))
        };
        let best = composed.best_of(allowed.iter().filter(|step| is_available(step)))?;
        let is_preferred = |step: &Step| is_available(step) && best.contains(&step.preference);
        let quota = if count <= most.into() {
            most
        } else {
            MAX_CHOICES
        };
        let mut others = 0;
        let shown = allowed.iter().filter(|step| {
            others += usize::from(!is_preferred(step));
            is_preferred(step) || others <= quota
        });
        let choices = shown.take(2 * quota).map(|step| {
            Ok(Choice {
                step: reading.detailed(&composed, &state, step)?,
                available: is_available(step),
                preferred: is_preferred(step),
            })
        });

        // A state with very many transitions needs an explanation only if none is allowed.
        let unlimited = if is_deadlock {
            select(&composed, &state, &semiring.worst(), &[], MAX_MISSES)
                .ok()
                .map(|all| all.steps)
        } else {
            composed.few_steps(&state, &semiring.worst())
        };
        let misses =
            unlimited.and_then(|all| reading.misses(&composed, &state, &threshold, all).ok());
        let is_stuck = is_deadlock && misses.as_ref().is_some_and(Vec::is_empty);

        let (mut refused, mut has_more_refused) = (Vec::new(), false);
        if situation.lists_refused {
            let all = steps_at(&semiring.worst(), &[])?;
            refused = all.steps;
            refused.retain(|step| !semiring.at_most(&threshold, &step.preference));
            refused.sort_by(|a, b| semiring.better_first(&a.preference, &b.preference));
            refused.truncate(if refused.len() <= most {
                most
            } else {
                MAX_CHOICES
            });
            has_more_refused = all.count > &count + refused.len();
        }
        let refused = refused
            .iter()
            .map(|step| reading.detailed(&composed, &state, step));
        Ok(Choices {
            refused: refused.collect::<Limited<_>>()?,
            has_more_refused,
            components: reading.component_names(system),
            state: model.state_names(system, &state),
            choices: choices.collect::<Limited<_>>()?,
            choice_count: capped(&count),
            rounded_count: (&count).into(),
            threshold: reading.preference(&threshold),
            incomparable: best.len() > 1,
            misses: misses.unwrap_or_default(),
            disagreement: if is_stuck {
                reading.disagreement(&composed, &state)
            } else {
                Vec::new()
            },
        })
    }
}

impl Reading<'_> {
    fn misses(
        &self,
        composed: &Composed,
        state: &[LocalState],
        threshold: &Preference,
        mut misses: Vec<Step>,
    ) -> Limited<Vec<Move>> {
        let semiring = &self.model.semiring;
        misses.retain(|miss| !semiring.at_most(threshold, &miss.preference));
        let best = composed.best_of(&misses)?;
        let nearest = misses
            .iter()
            .filter(|miss| best.contains(&miss.preference))
            .take(MAX_MISSES);
        nearest
            .map(|miss| self.detailed(composed, state, miss))
            .collect()
    }

    fn disagreement(&self, composed: &Composed, state: &[LocalState]) -> Vec<Offers> {
        let offers = |member: usize| {
            let part = composed.parts[member];
            let actions = sorted::from_iter(
                self.model
                    .offers(part, state[member])
                    .into_iter()
                    .flatten()
                    .map(|offer| offer.action),
            );
            Offers {
                component: part.name.clone(),
                state: part.states.name(state[member]),
                actions: actions
                    .into_iter()
                    .map(|action| self.model.alphabet.show(action))
                    .collect(),
            }
        };
        composed
            .disagreeing(state)
            .into_iter()
            .map(offers)
            .collect()
    }
}
