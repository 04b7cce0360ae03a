//! Which component transitions make a composed one.
//!
//! This follows the definition on the model's own values. It shares no table or cache with the
//! exploration, so that it can confirm what that found.

use super::schedule::choosing_order;
use crate::action::Action;
use crate::base::ids::OrderedMap;
use crate::base::limits::{self, Limit, Limited};
use crate::model::{Component, LocalState, Model, System, Transition};
use crate::preference::Preference;

/// A composed transition without its target.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub source: Vec<LocalState>,
    pub action: Action,
    pub preference: Preference,
}

pub struct Origins<'m> {
    model: &'m Model,
    parts: Vec<&'m Component>,
    order: Vec<usize>,
}

impl<'m> Origins<'m> {
    pub fn new(model: &'m Model, system: &System) -> Self {
        let parts = model.parts(system);
        Self {
            model,
            order: choosing_order(model, &parts),
            parts,
        }
    }

    /// One transition of each component, or `None` if the system has no such transition.
    pub fn of(&self, step: &Step, target: &[LocalState]) -> Limited<Option<Vec<&'m Transition>>> {
        let Model {
            alphabet,
            semiring,
            labels,
            ..
        } = self.model;
        // For each way to compose the components so far: the last transition, and the way before.
        type Ways<'m> = OrderedMap<(Action, Preference), (&'m Transition, usize)>;
        let mut levels: Vec<Ways<'m>> = Vec::new();
        for &part in &self.order {
            let mut ways = Ways::default();
            for transition in self.parts[part].transitions_from(step.source[part]) {
                let (action, preference) = &labels[transition.label];
                if transition.target != target[part] || !alphabet.captures(&step.action, action) {
                    continue;
                }
                let Some(earlier) = levels.last() else {
                    ways.insert((action.clone(), preference.clone()), (transition, 0));
                    continue;
                };
                for (before, (earlier_action, earlier_preference)) in earlier.keys().enumerate() {
                    let preference = semiring.compose(earlier_preference, preference);
                    if semiring.at_most(&step.preference, &preference)
                        && let Some(action) = alphabet.compose(earlier_action, action)
                    {
                        ways.entry((action, preference))
                            .or_insert((transition, before));
                    }
                }
                if ways.len() > limits::SUCCESSORS {
                    return Err(Limit::Successors);
                }
            }
            levels.push(ways);
        }
        let whole = (step.action.clone(), step.preference.clone());
        let Some(mut way) = levels.last().and_then(|ways| ways.get_index_of(&whole)) else {
            return Ok(None);
        };
        let mut transitions = vec![None; self.parts.len()];
        for (&part, ways) in self.order.iter().zip(&levels).rev() {
            transitions[part] = Some(ways[way].0);
            way = ways[way].1;
        }
        Ok(transitions.into_iter().collect())
    }
}
