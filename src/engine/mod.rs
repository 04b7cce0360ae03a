//! The questions that need a search over a system's states, behind one interface.
//!
//! Nothing outside this folder knows how states are stored or found. The call is dynamic for each
//! question, never for each state.

mod agenda;
mod auto;
mod confinement;
mod explicit;
mod graph;
mod kept;
#[cfg(test)]
mod lying;
mod size;
mod symbolic;
#[cfg(test)]
mod tests;

pub use explicit::Explorer;
pub use graph::{Arc, Node, Pair, Predecessors, ProductGraph, SccFinder};
pub use kept::KeptEngines;
pub use size::size_at_least;

use std::cell::Cell;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::action::{Action, Fact, Guard};
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory;
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System, Term};
use crate::preference::{Cut, Preference};
use crate::syntax::tree::Spans;
use crate::system::{Composed, Run, Step};

/// Which engine to open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Open {
    /// Lets the other two race.
    #[default]
    Auto,
    Explicit,
    Symbolic,
    /// An engine that gives wrong runs, to test that the replay rejects them.
    #[cfg(test)]
    Lying,
}

impl Open {
    /// An engine for the transitions of a system that a cut allows.
    pub fn engine<'m>(
        self,
        model: &'m Model,
        system: &'m System,
        cut: Cut,
    ) -> Limited<Box<dyn Engine + 'm>> {
        Ok(match self {
            Self::Auto => auto::open(model, system, cut)?,
            Self::Explicit => Box::new(explicit::Explicit::new(model, system, cut)?),
            Self::Symbolic => match symbolic::Symbolic::new(model, system, cut.clone()) {
                Err(confinement::UNCONFINED) => Self::Explicit.engine(model, system, cut)?,
                opened => Box::new(opened?),
            },
            #[cfg(test)]
            Self::Lying => Box::new(lying::Lying(
                explicit::Explicit::new(model, system, cut)?,
                Step::halt(model.semiring.best()),
            )),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Explicit,
    Symbolic,
}

/// Where a question gets its engines.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    pub engine: Open,
    /// The engines that earlier questions have left for reuse.
    pub kept: Option<&'a KeptEngines>,
    /// Where an answer takes many searches, this records whether the symbolic engine decided any of
    /// them.
    pub noted: Option<&'a Cell<Method>>,
    /// Components with the thresholds that a repair would give them. A system after `follows` runs at these.
    pub repaired: &'a [(usize, Preference)],
}

impl<'a> Settings<'a> {
    pub fn open(
        self,
        model: &'a Model,
        system: &'a System,
        cut: impl Into<Cut>,
    ) -> Limited<Box<dyn Engine + 'a>> {
        let cut = cut.into();
        match self
            .kept
            .filter(|kept| kept.is_for(model) && cut.beyond.is_empty())
        {
            Some(kept) => kept.lend(self.engine, system, cut.threshold),
            None => self.engine.engine(model, system, cut),
        }
    }

    /// The composed threshold of a system, with those of `repaired`.
    pub fn threshold(self, model: &Model, system: &System) -> Preference {
        let threshold = |&component: &usize| {
            let repaired = self.repaired.iter().find(|own| own.0 == component);
            repaired.map_or(&model.components[component].threshold, |own| &own.1)
        };
        model
            .semiring
            .compose_all(system.components.iter().map(threshold))
    }

    /// Records which engine has decided a search.
    pub fn note(self, method: Method) {
        if let (Some(noted), Method::Symbolic) = (self.noted, method) {
            noted.set(method);
        }
    }
}

/// One system at one threshold. What a question finds out may serve the later ones.
/// A behavior is an endless run that keeps the system's fairness constraints.
///
/// A question may be put within a [turn](crate::base::budget::turn). If that ends first, the engine
/// keeps its progress, and goes on from there when it is asked the same again.
pub trait Engine {
    /// How the last question was answered.
    fn method(&self) -> Method;

    /// How many states the questions so far have met.
    fn states_found(&self) -> BigUint;

    /// Whether those are all the reachable ones.
    fn knows_all_states(&self) -> bool;

    /// About how much memory it holds.
    fn bytes(&self) -> u64;

    /// The explicit engine, if it is that or has one running.
    fn as_explicit(&self) -> Option<&explicit::Explicit<'_>> {
        None
    }

    /// Keeps the states, and forgets all that is about a formula, such as the marks. From now on each
    /// deadlock repeats `halt`, or none does. A new engine halts if its system is declared to.
    fn start_over(&mut self, halts: bool);

    /// The reachable part, without `halt` loops.
    fn count(&mut self) -> Limited<Counts>;

    /// Lists the reachable states and their transitions.
    fn list(&mut self) -> Limited<Listing>;

    /// The preferences of reachable transitions, without `halt`, sorted and each once.
    fn preferences(&mut self, extent: Extent) -> Limited<Vec<Preference>>;

    /// For each action that the system never performs, an action that it does perform and that captures
    /// it: `run` for `move`, say.
    fn stand_ins(&mut self, actions: &[&Action], extent: Extent) -> Limited<Vec<Option<Action>>>;

    /// A path to a state of this kind: a shortest one, unless that is much harder to find.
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

    /// Whether a reachable state is among those that `mark_states` has marked with this fact.
    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool>;

    /// The runs that show the values of a measure.
    fn measure(&mut self, logic: &mut Logic, query: Query) -> Limited<Measured>;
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub states: BigUint,
    pub transitions: BigUint,
    pub deadlocks: BigUint,
}

/// A system's states and transitions. It holds numbers and no names, so that a system that is too large
/// is refused cheaply.
#[derive(Default)]
pub struct Listing {
    pub counts: Counts,
    /// In breadth-first order from the initial state.
    pub states: Vec<Vec<LocalState>>,
    pub labels: Vec<(Action, Preference)>,
    /// For each state, the positions of the labels and targets of its transitions.
    pub transitions: Vec<Vec<(usize, usize)>>,
}

impl Listing {
    const CELLS_PER_TRANSITION: usize = 3;
    const BYTES_PER_CELL: usize = 8;

    /// Whether a system of so many components can be listed.
    fn require_room(counts: &Counts, width: usize) -> Limited<()> {
        let cells = &counts.states * width + &counts.transitions * Self::CELLS_PER_TRANSITION;
        let cells = cells
            .to_usize()
            .filter(|&cells| cells <= limits::LISTED_CELLS);
        memory::require(cells.ok_or(Limit::Listing)? * Self::BYTES_PER_CELL)
    }
}

/// What a measure asks. Only the steps into states that have a behavior count.
/// The guards' `E` facts must have been marked.
#[derive(Clone, Copy)]
pub struct Query<'t> {
    /// Marks the states that have a behavior.
    pub alive: Fact,
    /// A step that ends a span, or at which a value counts.
    pub last: Guard,
    pub sought: Sought<'t>,
}

#[derive(Clone, Copy)]
pub enum Sought<'t> {
    /// Those from a step of the guard, or else from the first step.
    Spans(Spans, Option<Guard>),
    /// The term must have a value wherever it counts.
    Extreme { term: &'t Term, is_greatest: bool },
}

pub enum Measured {
    /// One for each value, the best first.
    Runs(Vec<Showing>),
    /// There is no longest span.
    Endless,
}

/// A finite run that shows a value. Its last step is one of [`Query::last`].
pub struct Showing {
    pub run: Run,
    /// The first step of the span.
    pub start: usize,
}

/// Some transitions of a state, without `halt`.
pub struct Selection {
    pub steps: Vec<Step>,
    /// How many the state has in all.
    pub count: BigUint,
}

/// The transitions of a state that a threshold allows.
///
/// Where those are too many to list: the best `most` that capture none of the `unwanted` actions and
/// the best `most` that do, with one of each other preference.
pub fn select(
    composed: &Composed,
    state: &[LocalState],
    threshold: &Preference,
    unwanted: &[Action],
    most: usize,
) -> Limited<Selection> {
    if let Some(steps) = composed.few_steps(state, threshold) {
        let count = steps.len().into();
        return Ok(Selection { steps, count });
    }
    symbolic::Symbolic::for_state(composed, state, threshold.clone().into())?
        .select(state, unwanted, most)
}
