//! Plain Büchi automata, reduced and analysed for copying and complementing.

use super::Logic;
use super::automaton::{Automaton, Edge};
use super::simulation::Simulation;
use crate::action::ActionSet;
use crate::base::components::{Adjacency, Components};
use crate::base::ids::OrderedSet;
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::sorted;

/// Which cycles of a strongly connected component accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rejecting,
    Accepting,
    Mixed,
}

/// Accepting edges are those at [`Pending::NONE`], and each lies within a component.
pub struct Buchi {
    automaton: Automaton,
    components: Vec<u32>,
    kinds: Vec<Kind>,
    simulation: Simulation,
}

impl Buchi {
    pub fn edges(&self, state: u32) -> &[Edge] {
        &self.automaton.edges[state as usize]
    }

    pub fn guards(&self) -> impl Iterator<Item = ActionSet> {
        self.automaton.edges.iter().flatten().map(|edge| edge.guard)
    }

    /// Edges never lead to a component with a higher number.
    pub fn component(&self, state: u32) -> u32 {
        self.components[state as usize]
    }

    pub fn kind(&self, state: u32) -> Kind {
        self.kinds[self.component(state) as usize]
    }

    /// Whether the state plainly accepts every stream.
    pub fn accepts_all(&self, state: u32) -> bool {
        self.edges(state)
            == [Edge {
                target: state,
                pending: Pending::NONE,
                guard: ActionSet::ALL,
            }]
    }

    /// Simulation as a strict order: of two equivalent states, the first outdoes the second.
    #[inline]
    pub fn outdoes(&self, strong: u32, weak: u32) -> bool {
        self.simulation.holds(strong, weak)
            && (strong < weak || !self.simulation.holds(weak, strong))
    }
}

impl Logic<'_> {
    /// A small automaton with one acceptance condition and the same language.
    pub fn degeneralized(&mut self, automaton: Automaton) -> Limited<Automaton> {
        let reduced = self.reduce(automaton)?;
        let mut automaton = self.degeneralize(&reduced)?;
        loop {
            let size = automaton.len();
            self.mark_weak_components(&mut automaton, true);
            automaton = self.reduce(automaton)?;
            self.mark_weak_components(&mut automaton, false);
            automaton = self.reduce(automaton)?;
            if automaton.len() >= size {
                return Ok(automaton);
            }
        }
    }

    pub(super) fn buchi(&mut self, automaton: Automaton) -> Limited<Buchi> {
        let mut automaton = self.degeneralized(automaton)?;
        let (components, kinds) = self.mark_weak_components(&mut automaton, false);
        Ok(Buchi {
            simulation: self.simulation(&automaton)?,
            automaton,
            components: components.of,
            kinds,
        })
    }

    /// Waits for the promises in turn, in each component for only those that it puts off.
    fn degeneralize(&mut self, automaton: &Automaton) -> Limited<Automaton> {
        let components = self.components(automaton);
        let mut awaited = vec![Vec::new(); components.accepting.len()];
        for (source, edges) in (0..).zip(&automaton.edges) {
            for edge in edges
                .iter()
                .filter(|edge| components.together(source, edge.target))
            {
                if edge.pending != Pending::ALL {
                    awaited[components.of[source as usize] as usize]
                        .extend(self.promises.members(edge.pending));
                }
            }
        }
        awaited.iter_mut().for_each(sorted::normalize);

        let mut states: OrderedSet<(u32, usize)> = [(0, 0)].into_iter().collect();
        let mut plain = Automaton::default();
        while let Some(&(source, level)) = states.get_index(plain.len()) {
            let awaited = &awaited[components.of[source as usize] as usize];
            let mut edges = automaton.edges[source as usize].clone();
            self.bytes.spend(64 + 3 * size_of_val(&edges[..]))?;
            for edge in &mut edges {
                let stuck_at = match edge.pending {
                    _ if !components.together(source, edge.target) => Some(0),
                    Pending::ALL => Some(level),
                    pending => (level..awaited.len())
                        .find(|&next| self.promises.contains(pending, awaited[next])),
                };
                edge.target = states.insert_full((edge.target, stuck_at.unwrap_or(0))).0 as u32;
                edge.pending = if stuck_at.is_none() {
                    Pending::NONE
                } else {
                    Pending::ALL
                };
            }
            plain.edges.push(edges);
        }
        self.trim(plain)
    }

    /// Where every cycle of a component accepts, makes all its edges accept.
    ///
    /// Edges between components may be marked either way, and each way lets other states merge:
    /// `entries_accept` marks those that enter an accepting component.
    fn mark_weak_components(
        &mut self,
        automaton: &mut Automaton,
        entries_accept: bool,
    ) -> (Components, Vec<Kind>) {
        let components = self.components(automaton);
        let rejecting = |edges: &Vec<Edge>| {
            edges
                .iter()
                .filter(|edge| edge.pending != Pending::NONE)
                .map(|edge| (edge.target, Pending::NONE))
                .collect()
        };
        let rejecting: Adjacency = automaton.edges.iter().map(rejecting).collect();
        let rejecting_cycles = Components::new(&rejecting, &mut self.promises);
        let weak_kind = |&accepting: &bool| {
            if accepting {
                Kind::Accepting
            } else {
                Kind::Rejecting
            }
        };
        let mut kinds: Vec<_> = components.accepting.iter().map(weak_kind).collect();
        for state in 0..automaton.len() as u32 {
            if components.is_accepting(state) && rejecting_cycles.is_accepting(state) {
                kinds[components.of[state as usize] as usize] = Kind::Mixed;
            }
        }
        for (source, edge) in automaton.edges_mut() {
            let kind = kinds[components.of[edge.target as usize] as usize];
            if kind == Kind::Accepting
                && (entries_accept || components.together(source, edge.target))
            {
                edge.pending = Pending::NONE;
            }
        }
        (components, kinds)
    }
}
