//! Explicit automata over sets of letters, and the clean-ups that keep them small.

use super::{Logic, cost};
use crate::action::Guard;
use crate::base::ids::OrderedSet;
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::scc::{Adjacency, Sccs};

/// A transition-based generalized Büchi automaton whose initial state is 0.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    pub edges: Vec<Vec<Edge>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub target: u32,
    pub pending: Pending,
    pub guard: Guard,
}

impl Automaton {
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.iter().map(Vec::len).sum()
    }

    /// Each edge with its source.
    pub fn edges_mut(&mut self) -> impl Iterator<Item = (u32, &mut Edge)> {
        (0..)
            .zip(&mut self.edges)
            .flat_map(|(source, edges)| edges.iter_mut().map(move |edge| (source, edge)))
    }
}

impl Logic<'_> {
    pub(super) fn sccs(&mut self, automaton: &Automaton) -> Limited<Sccs> {
        let arcs = |edges: &Vec<Edge>| {
            edges
                .iter()
                .map(|edge| (edge.target, edge.pending))
                .collect()
        };
        Sccs::new(
            &automaton.edges.iter().map(arcs).collect::<Adjacency>(),
            &mut self.promises,
        )
    }

    /// Keeps the states on accepting runs, and makes edges that are on no accepting cycle alike.
    pub(super) fn trim(&mut self, mut automaton: Automaton) -> Limited<Automaton> {
        self.steps
            .spend(cost::VISIT_STEPS * (automaton.len() + automaton.edge_count()))?;
        let sccs = self.sccs(&automaton)?;
        for (source, edge) in automaton.edges_mut() {
            if !(sccs.together(source, edge.target) && sccs.is_accepting(source)) {
                edge.pending = Pending::ALL;
            }
        }
        self.rebuild(&automaton, |target| sccs.is_live(target).then_some(target))
    }

    /// The part that is reachable once each target is redirected, or dropped, with parallel edges merged.
    pub(super) fn rebuild(
        &mut self,
        automaton: &Automaton,
        redirect: impl Fn(u32) -> Option<u32>,
    ) -> Limited<Automaton> {
        let mut reached: OrderedSet<u32> = [0].into_iter().collect();
        let mut rebuilt = Automaton::default();
        while let Some(&state) = reached.get_index(rebuilt.len()) {
            let mut edges = Vec::new();
            for edge in automaton.edges[state as usize]
                .iter()
                .filter(|edge| edge.guard != Guard::EMPTY)
            {
                if let Some(target) = redirect(edge.target) {
                    edges.push(Edge {
                        target: reached.insert_full(target).0 as u32,
                        ..*edge
                    });
                }
            }
            rebuilt.edges.push(self.merge_parallel(edges)?);
        }
        Ok(rebuilt)
    }

    pub(super) fn merge_parallel(&mut self, mut edges: Vec<Edge>) -> Limited<Vec<Edge>> {
        edges.sort();
        let mut merged: Vec<Edge> = Vec::new();
        for edge in edges {
            match merged.last_mut() {
                Some(last) if (last.target, last.pending) == (edge.target, edge.pending) => {
                    last.guard = self.sets.either(last.guard, edge.guard)?;
                }
                _ => merged.push(edge),
            }
        }
        Ok(merged)
    }
}
