//! The Büchi automaton behind a check.

use crate::api::{Document, Error, Options};
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::check::logic_for;

const MAX_STATES: u32 = 40;
const MAX_EDGES: usize = 140;

plain_data! {
    /// An automaton that accepts a stream when a run from state 0 takes accepting edges for ever.
    pub struct BuchiAutomaton {
        /// How many states it has.
        pub state_count: usize,
        /// How many edges it has.
        pub edge_count: usize,
        /// The edges; of a large automaton, those nearest to its initial state.
        pub edges: Vec<BuchiEdge>,
    }

    /// An edge of a Büchi automaton.
    pub struct BuchiEdge {
        /// Its source.
        pub from: u32,
        /// Its target.
        pub to: u32,
        /// What it reads. An action's name stands for the actions that have exactly that part.
        pub guard: String,
        /// Whether it is accepting.
        pub accepting: bool,
    }
}

impl Document {
    /// The automaton of the streams that violate a check's formula.
    ///
    /// # Errors
    /// If the model has errors or no such check, or the automaton is past a limit.
    pub fn violation_automaton(
        &self,
        check: &str,
        options: &Options,
    ) -> Result<BuchiAutomaton, Error> {
        let reading = self.reading(options)?;
        let check = reading.check(check)?;
        let mut logic = logic_for(reading.model, &check.formula, reading.settings())?;
        let automaton = logic.violations(&check.formula)?;
        let shows_halt = reading.model.halt_matters(check);
        let edges = (0..MAX_STATES)
            .zip(&automaton.edges)
            .flat_map(|(from, edges)| edges.iter().map(move |edge| (from, edge)));
        let edges = edges
            .filter(|(_, edge)| edge.target < MAX_STATES)
            .take(MAX_EDGES)
            .map(|(from, edge)| {
                Ok(BuchiEdge {
                    from,
                    to: edge.target,
                    guard: logic.caption(edge.guard, shows_halt)?,
                    accepting: edge.pending == Pending::NONE,
                })
            });
        Ok(BuchiAutomaton {
            state_count: automaton.len(),
            edge_count: automaton.edge_count(),
            edges: edges.collect::<Limited<_>>()?,
        })
    }
}
