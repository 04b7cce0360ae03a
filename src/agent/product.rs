//! The product of a system with a goal's automaton, as a plain graph that only grows.

use super::automaton::{GoalAutomaton, Progress};
use super::grades::Grade;
use super::states::{State, States, Transition};
use crate::base::budget::{self, Allowance};
use crate::base::ids::{Id, OrderedSet, define_id};
use crate::base::limits::Limit;
use crate::check::Decided;

/// With what the analysis holds for each, while it works.
const BYTES_PER_NODE: usize = 128;
const BYTES_PER_ARC: usize = 48;
const NODES_PER_LOOK: usize = 1 << 12;

define_id! {
    /// A state of the system with one of the automaton, held by [`Product`].
    Node
}

#[derive(Clone, Copy, Default)]
pub struct Arc {
    /// A position in [`States::transitions`].
    pub transition: u32,
    pub grade: Grade,
    pub target: Node,
    pub is_accepting: bool,
}

#[derive(Default)]
pub struct Product {
    nodes: OrderedSet<(State, Progress)>,
    arcs: Vec<Arc>,
    /// For each explored node, where its arcs end.
    ends: Vec<u32>,
}

impl Product {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn intern(&mut self, state: State, progress: Progress) -> Node {
        Node::new(self.nodes.insert_full((state, progress)).0)
    }

    pub fn progress(&self, node: Node) -> Progress {
        self.nodes[node.index()].1
    }

    #[inline]
    pub fn arcs(&self, node: Node) -> &[Arc] {
        &self.arcs[self.first_arc(node.index())..self.ends[node.index()] as usize]
    }

    /// Forgets all but the first nodes, which must be explored and lead to no others.
    pub fn truncate(&mut self, length: usize) {
        self.arcs.truncate(self.first_arc(length));
        self.nodes.truncate(length);
        self.ends.truncate(length);
    }

    pub fn explore(
        &mut self,
        states: &mut States,
        automaton: &mut GoalAutomaton,
        bytes: &mut Allowance,
    ) -> Decided<()> {
        while let Some(&(state, progress)) = self.nodes.get_index(self.ends.len()) {
            let (facts, first_arc) = (automaton.facts(states, state), self.arcs.len());
            for transition in states.leaving(state, bytes)? {
                let Transition {
                    action,
                    grade,
                    target,
                } = states.transitions[transition as usize];
                let class = automaton.class_by_id(states, action, facts);
                for &(progress, is_accepting) in automaton.step(progress, class)? {
                    let target = self.intern(target, progress);
                    self.arcs.push(Arc {
                        transition,
                        grade,
                        target,
                        is_accepting,
                    });
                }
            }
            self.ends.push(self.arcs.len() as u32);
            bytes.spend(BYTES_PER_NODE + BYTES_PER_ARC * (self.arcs.len() - first_arc))?;
            if states.len() > budget::most_stored_states() {
                return Err(Limit::States(budget::most_stored_states()).into());
            } else if self.ends.len().is_multiple_of(NODES_PER_LOOK) {
                budget::require_time()?;
                budget::report(|| states.len() as f64);
            }
        }
        Ok(())
    }

    fn first_arc(&self, node: usize) -> usize {
        node.checked_sub(1)
            .map_or(0, |before| self.ends[before] as usize)
    }
}
