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

mod lasso;
mod letters;
mod log;
mod marks;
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

use num_bigint::BigUint;

use self::product::Product;
use self::space::Space;
use super::meter::Meter;
use super::{Behavior, Counts, Engine, Extent, Goal, Length, Listing, Method};
use crate::action::{Action, Fact};
use crate::base::budget::Budget;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System};
use crate::preference::{Cut, Preference};
use crate::system::{Composed, Run};

struct Explicit<'m> {
    space: Space<'m>,
}

pub fn open<'m>(
    model: &'m Model,
    system: &'m System,
    cut: Cut,
    budget: Budget<'m>,
) -> Limited<Box<dyn Engine + 'm>> {
    let observer = None;
    open_metered(model, system, cut, Meter { budget, observer })
}

pub fn open_metered<'m>(
    model: &'m Model,
    system: &'m System,
    cut: Cut,
    meter: Meter<'m>,
) -> Limited<Box<dyn Engine + 'm>> {
    Ok(Box::new(Explicit {
        space: Space::new(Composed::new(model, system), cut, meter)?,
    }))
}

impl Engine for Explicit<'_> {
    fn method(&self) -> Method {
        Method::Explicit
    }

    fn states_found(&self) -> BigUint {
        self.space.len().into()
    }

    fn set_halting(&mut self, halts: bool) {
        self.space.set_halting(halts);
    }

    fn count(&mut self) -> Limited<Counts> {
        walk::count(&mut self.space.generator)
    }

    fn list(&mut self) -> Limited<Listing> {
        walk::list(&mut self.space.generator)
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
        if formula == NodeId::TRUE {
            return alive::has_behavior(&mut self.space);
        }
        Ok(
            !branching::is_out_of_reach(&mut self.space, logic, formula)?
                && search::find_accepting_sccs(&mut Product::new(&mut self.space, logic, formula))?,
        )
    }

    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>> {
        if branching::is_out_of_reach(&mut self.space, logic, formula)? {
            return Ok(None);
        }
        let mut product = Product::new(&mut self.space, logic, formula);
        if !search::find_accepting_sccs(&mut product)? {
            return Ok(None);
        }
        let found = lasso::accepted(&mut product, length);
        drop(product);
        Ok(Some(Behavior {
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
}
