//! Plain Büchi automata, reduced and analysed for copying and complementing.

use super::automaton::{Automaton, Edge};
use super::simulation::Simulation;
use super::{Logic, cost};
use crate::action::Guard;
use crate::base::ids::OrderedSet;
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::scc::{Adjacency, Sccs};
use crate::base::sorted;

/// Which cycles of an SCC accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rejecting,
    Accepting,
    Mixed,
}

/// Accepting edges are those at [`Pending::NONE`], and each lies within an SCC.
pub struct Buchi {
    automaton: Automaton,
    sccs: Vec<u32>,
    kinds: Vec<Kind>,
    simulation: Simulation,
}

impl Buchi {
    pub fn edges(&self, state: u32) -> &[Edge] {
        &self.automaton.edges[state as usize]
    }

    pub fn guards(&self) -> impl Iterator<Item = Guard> {
        self.automaton.edges.iter().flatten().map(|edge| edge.guard)
    }

    /// Edges never lead to an SCC with a higher number.
    pub fn scc(&self, state: u32) -> u32 {
        self.sccs[state as usize]
    }

    pub fn kind(&self, state: u32) -> Kind {
        self.kinds[self.scc(state) as usize]
    }

    /// Whether the state plainly accepts every stream.
    pub fn accepts_all(&self, state: u32) -> bool {
        self.edges(state)
            == [Edge {
                target: state,
                pending: Pending::NONE,
                guard: Guard::ALL,
            }]
    }

    /// Whether `strong` simulates `weak`. Of two equivalent states only the first dominates, so that
    /// dropping dominated states keeps one of them.
    #[inline]
    pub fn dominates(&self, strong: u32, weak: u32) -> bool {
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
            self.mark_weak_sccs(&mut automaton, true)?;
            automaton = self.reduce(automaton)?;
            self.mark_weak_sccs(&mut automaton, false)?;
            automaton = self.reduce(automaton)?;
            if automaton.len() >= size {
                return Ok(automaton);
            }
        }
    }

    pub(super) fn buchi(&mut self, automaton: Automaton) -> Limited<Buchi> {
        let mut automaton = self.degeneralized(automaton)?;
        let (sccs, kinds) = self.mark_weak_sccs(&mut automaton, false)?;
        Ok(Buchi {
            simulation: self.simulation(&automaton)?,
            automaton,
            sccs: sccs.of,
            kinds,
        })
    }

    /// Waits for the promises in turn, in each SCC for only those that it puts off.
    fn degeneralize(&mut self, automaton: &Automaton) -> Limited<Automaton> {
        let sccs = self.sccs(automaton)?;
        let mut awaited = vec![Vec::new(); sccs.accepting.len()];
        for (source, edges) in (0..).zip(&automaton.edges) {
            for edge in edges
                .iter()
                .filter(|edge| sccs.together(source, edge.target))
            {
                if edge.pending != Pending::ALL {
                    awaited[sccs.of[source as usize] as usize]
                        .extend(self.promises.members(edge.pending));
                }
            }
        }
        awaited.iter_mut().for_each(sorted::normalize);

        let mut states: OrderedSet<(u32, usize)> = [(0, 0)].into_iter().collect();
        let mut plain = Automaton::default();
        while let Some(&(source, level)) = states.get_index(plain.len()) {
            let awaited = &awaited[sccs.of[source as usize] as usize];
            let mut edges = automaton.edges[source as usize].clone();
            self.bytes
                .spend(cost::ENTRY_BYTES + (cost::WORKING_COPIES - 1) * size_of_val(&edges[..]))?;
            for edge in &mut edges {
                let stuck_at = match edge.pending {
                    _ if !sccs.together(source, edge.target) => Some(0),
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

    /// Where every cycle of an SCC accepts, makes all its edges accept.
    ///
    /// Edges between SCCs may be marked either way, and each way lets other states merge:
    /// `entries_accept` marks those that enter an accepting SCC.
    fn mark_weak_sccs(
        &mut self,
        automaton: &mut Automaton,
        entries_accept: bool,
    ) -> Limited<(Sccs, Vec<Kind>)> {
        let sccs = self.sccs(automaton)?;
        let rejecting = |edges: &Vec<Edge>| {
            edges
                .iter()
                .filter(|edge| edge.pending != Pending::NONE)
                .map(|edge| (edge.target, Pending::NONE))
                .collect()
        };
        let rejecting: Adjacency = automaton.edges.iter().map(rejecting).collect();
        let rejecting_cycles = Sccs::new(&rejecting, &mut self.promises)?;
        let weak_kind = |&accepting: &bool| {
            if accepting {
                Kind::Accepting
            } else {
                Kind::Rejecting
            }
        };
        let mut kinds: Vec<_> = sccs.accepting.iter().map(weak_kind).collect();
        for state in 0..automaton.len() as u32 {
            if sccs.is_accepting(state) && rejecting_cycles.is_accepting(state) {
                kinds[sccs.of[state as usize] as usize] = Kind::Mixed;
            }
        }
        for (source, edge) in automaton.edges_mut() {
            let kind = kinds[sccs.of[edge.target as usize] as usize];
            if kind == Kind::Accepting && (entries_accept || sccs.together(source, edge.target)) {
                edge.pending = Pending::NONE;
            }
        }
        Ok((sccs, kinds))
    }
}
