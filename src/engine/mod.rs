//! The questions that need a search over a system's states, behind one interface.
//!
//! Nothing outside this folder knows how states are stored or found. The call is dynamic for each
//! question, never for each state.

mod explicit;
#[cfg(test)]
mod tests;

use std::cell::Cell;

use crate::action::{Action, Fact};
use crate::base::budget::Budget;
use crate::base::limits::Limited;
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System, Term};
use crate::preference::{Cut, Preference};
use crate::system::Run;

/// Makes an engine for the transitions of a system that a cut allows.
pub type Open = for<'a> fn(&'a Model, &'a System, Cut, Budget<'a>) -> Limited<Box<dyn Engine + 'a>>;

pub const EXPLICIT: Open = explicit::open;

/// Which engine searches, and how far it may go.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub engine: Open,
    pub budget: Budget<'a>,
}

impl<'a> Settings<'a> {
    pub fn open(
        self,
        model: &'a Model,
        system: &'a System,
        cut: impl Into<Cut>,
    ) -> Limited<Box<dyn Engine + 'a>> {
        (self.engine)(model, system, cut.into(), self.budget)
    }

    /// For searches that only add to an answer, and may generate `effort` transitions together.
    pub fn with_effort(self, effort: &Cell<usize>) -> Settings<'_> {
        Settings {
            engine: self.engine,
            budget: self.budget.with_effort(effort),
        }
    }
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self {
            engine: EXPLICIT,
            budget: Budget::default(),
        }
    }
}

/// One system at one threshold. What a question finds out may serve the later ones.
pub trait Engine {
    /// How many states the questions so far have met.
    fn states_found(&self) -> usize;

    /// Whether each deadlock repeats `halt`. It starts as the system is declared. Marks are forgotten.
    fn set_halting(&mut self, halts: bool);

    /// The reachable part, without `halt` loops.
    fn count(&mut self) -> Limited<Counts>;

    /// The same, listed.
    fn list(&mut self) -> Limited<Listing>;

    /// The actions and preferences of reachable transitions, without `halt`.
    fn labels(&mut self, extent: Extent) -> Limited<Labels>;

    /// A shortest path to a state of this kind.
    fn find_state(&mut self, goal: Goal, extent: Extent) -> Limited<Option<Run>>;

    /// Whether some behavior satisfies the formula, whose `E` facts must have been marked.
    fn has_behavior(&mut self, logic: &mut Logic, formula: NodeId) -> Limited<bool>;

    /// Such a behavior.
    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>>;

    /// Makes `fact` true of the reachable states from which some behavior satisfies the formula.
    fn mark_states(&mut self, logic: &mut Logic, formula: NodeId, fact: Fact) -> Limited<()>;

    /// For a reachable state, and a fact that has been marked.
    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool>;
}

/// How much of a system a question looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// What earlier questions explored, and about this many transitions more.
    Beyond(usize),
    Whole,
}

#[derive(Clone, Copy)]
pub enum Goal<'t> {
    Deadlock,
    /// A state in which the term has no value.
    Undefined(&'t Term),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Any,
    Short,
}

/// A behavior that is known to exist.
pub struct Behavior {
    /// Or the limit that kept it from being written down.
    pub run: Limited<Run>,
    /// False if the search for a shorter way to the cycle was cut short.
    pub has_shortest_prefix: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub states: usize,
    pub transitions: u64,
    pub deadlocks: usize,
}

/// In numbers, so that a system that is too large is refused before any of its names are written.
#[derive(Default)]
pub struct Listing {
    pub counts: Counts,
    /// In breadth-first order from the initial state.
    pub states: Vec<Vec<LocalState>>,
    pub labels: Vec<(Action, Preference)>,
    /// For each state, the positions of the labels and targets of its transitions.
    pub transitions: Vec<Vec<(usize, usize)>>,
}

pub struct Labels {
    pub found: Vec<(Action, Preference)>,
    /// Whether the extent took in the whole system.
    pub is_complete: bool,
}
