//! Direct simulation, and the reduction by it of Somenzi and Bloem (CAV 2000).
//!
//! q simulates p when it can answer each edge of p with one that reads the same action, puts off
//! no more, and leads to a state that simulates p's target. Then q accepts all that p does.

use fixedbitset::FixedBitSet;

use super::Logic;
use super::automaton::{Automaton, Edge};
use crate::action::Guard;
use crate::base::ids::OrderedSet;
use crate::base::limits::Limited;
use crate::base::promises::Pending;

/// States times edges, beyond which computing the relation costs more than it tends to save.
const MAX_WORK: usize = 40_000_000;

/// For each state, the states that simulate it. An empty list stands for the identity relation.
#[derive(Default)]
pub struct Simulation(Vec<FixedBitSet>);

impl Simulation {
    #[inline]
    pub fn holds(&self, strong: u32, weak: u32) -> bool {
        strong == weak
            || self
                .0
                .get(weak as usize)
                .is_some_and(|row| row.contains(strong as usize))
    }

    fn first_equivalent(&self, state: u32) -> u32 {
        let stronger = self
            .0
            .get(state as usize)
            .into_iter()
            .flat_map(FixedBitSet::ones);
        stronger
            .map(|other| other as u32)
            .find(|&other| self.holds(state, other))
            .unwrap_or(state)
    }
}

impl Logic<'_> {
    /// Merges states that simulate each other, and drops each edge that a sibling dominates.
    pub(super) fn reduce(&mut self, automaton: Automaton) -> Limited<Automaton> {
        let mut automaton = self.merge_alike(automaton)?;
        let simulation = self.simulation(&automaton)?;
        let merged: Vec<_> = (0..automaton.len() as u32)
            .map(|state| simulation.first_equivalent(state))
            .collect();
        for edges in &mut automaton.edges {
            let redirected = edges.iter().map(|edge| Edge {
                target: merged[edge.target as usize],
                ..*edge
            });
            let siblings = self.merge_parallel(redirected.collect())?;
            // A step for each pair of edges.
            self.steps.spend(siblings.len().saturating_pow(2))?;
            *edges = siblings.clone();
            for (index, edge) in edges.iter_mut().enumerate() {
                for (_, sibling) in siblings
                    .iter()
                    .enumerate()
                    .filter(|&(other, _)| other != index)
                {
                    if simulation.holds(sibling.target, edge.target)
                        && self.promises.is_subset(sibling.pending, edge.pending)
                    {
                        edge.guard = self.sets.without(edge.guard, sibling.guard)?;
                    }
                }
            }
        }
        let pruned = self.rebuild(&automaton, Some)?;
        self.trim(pruned)
    }

    /// The greatest simulation, or the identity for a large automaton.
    pub(super) fn simulation(&mut self, automaton: &Automaton) -> Limited<Simulation> {
        let (count, edge_count) = (automaton.len(), automaton.edge_count());
        if count.saturating_mul(edge_count) > MAX_WORK {
            return Ok(Simulation::default());
        }
        let mut incoming = vec![Vec::new(); count];
        for (source, edges) in automaton.edges.iter().enumerate() {
            edges.iter().for_each(|edge| {
                incoming[edge.target as usize].push((edge.pending, edge.guard, source))
            });
        }
        incoming.iter_mut().for_each(|edges| edges.sort());
        let mut rows = vec![FixedBitSet::with_capacity(count); count];
        rows.iter_mut().for_each(|row| row.insert_range(..));

        // Later SCCs go first, so that their rows are final when earlier ones use them.
        let sccs = self.sccs(automaton)?;
        let mut by_urgency = Vec::from_iter((0..count).rev());
        by_urgency.sort_by_key(|&state| sccs.of[state]);
        let mut urgency = vec![0; count];
        by_urgency
            .iter()
            .enumerate()
            .for_each(|(rank, &state)| urgency[state] = rank);
        let mut changed = rows[0].clone();
        let mut work_left = 8 * MAX_WORK;
        while let Some(rank) = changed.minimum() {
            changed.remove(rank);
            let target = by_urgency[rank];
            for edges in incoming[target].chunk_by(|a, b| a.0 == b.0) {
                let mut work = count + rows[target].count_ones(..) * edge_count / count;
                let answers = self.answers(&incoming, &rows[target], edges[0].0)?;
                for &(_, guard, source) in edges {
                    for rival in rows[source].clone().ones() {
                        work += 1;
                        if !self.sets.is_subset(guard, answers[rival])? {
                            rows[source].remove(rival);
                            changed.insert(urgency[source]);
                        }
                    }
                }
                let Some(left) = work_left.checked_sub(work) else {
                    return Ok(Simulation::default());
                };
                work_left = left;
            }
        }
        Ok(Simulation(rows))
    }

    /// For each state, the actions on which it has an edge into `targets` that postpones no promise
    /// outside `pending`.
    fn answers(
        &mut self,
        incoming: &[Vec<(Pending, Guard, usize)>],
        targets: &FixedBitSet,
        pending: Pending,
    ) -> Limited<Vec<Guard>> {
        let mut answers = vec![Guard::EMPTY; incoming.len()];
        for &(put_off, guard, source) in targets.ones().flat_map(|target| &incoming[target]) {
            if self.promises.is_subset(put_off, pending) {
                answers[source] = self.sets.either(answers[source], guard)?;
            }
        }
        Ok(answers)
    }

    /// Bisimulation, which is much cheaper and leaves less for simulation to do.
    fn merge_alike(&mut self, automaton: Automaton) -> Limited<Automaton> {
        // A long chain needs a round for each of its states, and has nothing to merge.
        const MAX_ROUNDS: usize = 64;
        let mut classes = vec![0; automaton.len()];
        let mut class_count = 1;
        for _ in 0..MAX_ROUNDS {
            // A step for each state and edge of a round.
            self.steps.spend(automaton.len() + automaton.edge_count())?;
            let mut signatures = OrderedSet::default();
            let mut first_members = Vec::new();
            let mut refined = Vec::with_capacity(classes.len());
            for (state, edges) in automaton.edges.iter().enumerate() {
                let by_class = edges.iter().map(|edge| Edge {
                    target: classes[edge.target as usize],
                    ..*edge
                });
                let (class, is_new) = signatures
                    .insert_full((classes[state], self.merge_parallel(by_class.collect())?));
                first_members.extend(is_new.then_some(state as u32));
                refined.push(class as u32);
            }
            classes = refined;
            if std::mem::replace(&mut class_count, signatures.len()) == signatures.len() {
                return self.rebuild(&automaton, |state| {
                    Some(first_members[classes[state as usize] as usize])
                });
            }
        }
        Ok(automaton)
    }
}
