//! What an automaton reads at one step.

use super::Action;
use crate::base::ids::define_id;

define_id! {
    /// Something that is true or false of a state. Whoever numbers it knows what it says.
    Fact
}

/// An action, and what is true of the state in which it starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Letter {
    pub action: Action,
    /// The true facts, in order.
    pub facts: Vec<Fact>,
}

impl From<Action> for Letter {
    fn from(action: Action) -> Self {
        Self {
            action,
            facts: Vec::new(),
        }
    }
}
