//! The engine that visits states one by one, packed into machine words.
//!
//! `successors` gives the transitions of a state, `space` remembers them, and `search` looks for
//! accepting cycles in their `product` with a formula's automaton.
//!
//! V8 optimizes a WebAssembly function only for its next call, and one function at a time. So hot
//! loops are functions that return often, and each phase of setting up is one too, lest a single
//! large one hold up the others. That is what `inline(never)` is for, here and in `model::build`.
//! `inline(always)` marks what the benchmark's profile otherwise shows as a call in such a loop.

mod alive;
mod branching;
mod deeds;
mod explorer;
mod fairness;
mod lasso;
mod letters;
mod log;
mod marks;
mod measure;
mod product;
mod reach;
mod search;
mod shorter;
mod space;
mod store;
mod successors;
mod survey;
mod valuations;
mod walk;

pub use explorer::Explorer;

use num_bigint::BigUint;

use self::product::Product;
use self::search::Search;
use self::space::Space;
use self::walk::Walk;
use super::{Behavior, Counts, Engine, Extent, Goal, Length, Listing, Measured, Method, Query};
use crate::action::{Action, Fact};
use crate::base::budget;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System};
use crate::preference::{Cut, Preference};
use crate::system::{Composed, Run};

pub struct Explicit<'m> {
    space: Space<'m>,
    /// What was under way when a turn ended. Other questions have all their progress in `space`.
    paused: Option<Paused>,
}

enum Paused {
    Walk(Walk),
    Search(Search, product::Explored),
}

/// How far the engine has come, for a race.
#[derive(Clone, Copy, Default)]
pub struct Pace {
    pub states: usize,
    /// Whether it has met a state with a great many transitions.
    pub is_crowded: bool,
}

impl<'m> Explicit<'m> {
    pub fn new(model: &'m Model, system: &'m System, cut: Cut) -> Limited<Self> {
        Ok(Self {
            space: Space::new(Composed::new(model, system), cut)?,
            paused: None,
        })
    }

    pub fn pace(&self) -> Pace {
        Pace {
            states: match &self.paused {
                Some(Paused::Walk(walk)) => walk.states_found(),
                _ => self.space.len(),
            },
            is_crowded: self.space.generator.is_crowded,
        }
    }

    /// The question of the last turn will not be asked again.
    pub fn abandon_question(&mut self) {
        self.paused = None;
    }

    fn walk(&mut self, lists: bool) -> Limited<Listing> {
        let mut walk = match self.paused.take() {
            Some(Paused::Walk(walk)) => walk,
            _ => Walk::new(&self.space.generator, lists)?,
        };
        match walk.advance(&mut self.space.generator) {
            Ok(()) => Ok(walk.finish(&self.space.generator)),
            Err(limit) => {
                self.paused = budget::is_pause(limit).then_some(Paused::Walk(walk));
                Err(limit)
            }
        }
    }

    /// Shows `visit` the product with the formula's automaton, if that has an accepting cycle.
    fn search<T>(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        visit: impl FnOnce(&mut Product) -> T,
    ) -> Limited<Option<T>> {
        let space = &mut self.space;
        let (mut search, mut product) = match self.paused.take() {
            Some(Paused::Search(search, explored)) => {
                (search, Product::resume(space, logic, explored))
            }
            _ if branching::is_out_of_reach(space, logic, formula)? => return Ok(None),
            _ => {
                let mut product = Product::new(space, logic, formula);
                (Search::new(&mut product), product)
            }
        };
        match search.find_accepting_sccs(&mut product) {
            // The verdict is known, so no turn ends before its evidence is there.
            Ok(is_found) => Ok(is_found.then(|| budget::without_pause(|| visit(&mut product)))),
            Err(limit) => {
                self.paused =
                    budget::is_pause(limit).then(|| Paused::Search(search, product.pause()));
                Err(limit)
            }
        }
    }
}

impl Engine for Explicit<'_> {
    fn method(&self) -> Method {
        Method::Explicit
    }

    fn states_found(&self) -> BigUint {
        self.space.len().into()
    }

    fn knows_all_states(&self) -> bool {
        self.space.is_complete()
    }

    fn bytes(&self) -> u64 {
        self.space.bytes()
    }

    fn as_explicit(&self) -> Option<&Explicit<'_>> {
        Some(self)
    }

    fn start_over(&mut self, halts: bool) {
        self.paused = None;
        self.space.start_over(halts);
    }

    fn count(&mut self) -> Limited<Counts> {
        if self.space.is_complete() {
            return Ok(self.space.counts());
        }
        Ok(self.walk(false)?.counts)
    }

    fn list(&mut self) -> Limited<Listing> {
        self.walk(true)
    }

    fn preferences(&mut self, extent: Extent) -> Limited<Vec<Preference>> {
        survey::preferences(&mut self.space, extent)
    }

    fn stand_ins(&mut self, actions: &[&Action], extent: Extent) -> Limited<Vec<Option<Action>>> {
        survey::stand_ins(&mut self.space, actions, extent)
    }

    fn find_state(&mut self, goal: Goal, extent: Extent) -> Limited<Option<Run>> {
        survey::find_state(&mut self.space, goal, extent)
    }

    fn has_behavior(&mut self, logic: &mut Logic, formula: NodeId) -> Limited<bool> {
        if formula == NodeId::TRUE && self.space.is_any_cycle_enough() {
            return alive::has_behavior(&mut self.space);
        }
        Ok(self.search(logic, formula, |_| ())?.is_some())
    }

    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>> {
        let found = self.search(logic, formula, |product| lasso::accepted(product, length))?;
        Ok(found.map(|found| Behavior {
            has_shortest_prefix: found.as_ref().is_ok_and(|found| found.has_shortest_prefix),
            run: found.and_then(|found| self.space.run(&found.moves, None)),
        }))
    }

    fn mark_states(&mut self, logic: &mut Logic, formula: NodeId, fact: Fact) -> Limited<()> {
        let states = branching::satisfying_states(&mut self.space, logic, formula)?;
        self.space.marked.insert(fact, states.into());
        Ok(())
    }

    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool> {
        let state = self.space.number(state)?;
        Ok(self.space.marked[&fact].contains(state.index()))
    }

    fn measure(&mut self, logic: &mut Logic, query: Query) -> Limited<Measured> {
        self.space.expand_in_order(usize::MAX)?;
        // Once all states are known the rest is quick, and it could not resume after a pause.
        budget::without_pause(|| measure::measure(&mut self.space, logic, query))
    }
}
