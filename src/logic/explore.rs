//! The whole automaton of a formula, for where it is relabelled or shown.

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Edge};
use super::{Logic, NodeId, Tableau, TableauState, cost};
use crate::base::ids::Id;
use crate::base::limits::Limited;

impl Logic<'_> {
    /// Each state is asked about one letter of each class that it cannot tell apart.
    pub fn explore(&mut self, formula: NodeId) -> Limited<Automaton> {
        let mut tableau = Tableau::new(self, formula);
        let mut partitions = FxHashMap::default();
        let mut automaton = Automaton::default();
        while automaton.len() < tableau.len() {
            let state = TableauState::new(automaton.len());
            let guards = tableau.guards(self, state);
            if !partitions.contains_key(&guards) {
                let mut classes = Vec::new();
                for class in self.sets.partition(&guards, &mut self.steps)? {
                    classes.push((class, tableau.letter(self.sets.pick(class)?)));
                }
                self.bytes.spend(
                    cost::ENTRY_BYTES + size_of_val(&guards[..]) + size_of_val(&classes[..]),
                )?;
                partitions.insert(guards.clone(), classes);
            }
            let mut edges = Vec::new();
            for &(guard, letter) in &partitions[&guards] {
                let steps = tableau.step(self, state, letter)?;
                edges.extend(steps.into_iter().map(|(target, pending)| Edge {
                    target: target.0,
                    pending,
                    guard,
                }));
            }
            let edges = self.merge_parallel(edges)?;
            self.bytes
                .spend((cost::WORKING_COPIES - 1) * size_of_val(&edges[..]))?;
            automaton.edges.push(edges);
        }
        self.trim(automaton)
    }
}
