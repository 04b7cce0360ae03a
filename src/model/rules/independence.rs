//! A quick lower bound on the states of a component whose variables fall into independent clusters.
//!
//! Where no rule connects two clusters, the component reaches each combination of what they reach
//! alone. So two counters to 3,000 are known to give nine million states after 6,000 have been visited.

use super::{Evaluator, Failure, Rule, Rules};
use crate::base::budget::Allowance;
use crate::base::ids::Id;
use crate::base::limits::{self, Limit};
use crate::base::sorted;
use crate::model::{LocalState, Model, States, Term};

/// How far one cluster is explored, and how many are.
const MOST_STATES: usize = 1 << 14;
const MOST_CLUSTERS: usize = 64;

impl Rules {
    /// The component reaches at least this many states. `start` has only the initial one.
    ///
    /// If a line has an error the answer is 1, so that the component is unfolded and the error reported.
    pub fn least_state_count(&self, model: &Model, start: &States) -> usize {
        let Some(clusters) = self.clusters(start.variables.len()) else {
            return 1;
        };
        let mut steps = Allowance::new(limits::UNFOLDING_STEPS / 16, Limit::Memory);
        let count = |&cluster: &usize| {
            let mut evaluator = Evaluator::of_lines(self, |line| clusters[line] == cluster);
            let (states, mut transitions, mut next) = (start.clone(), Vec::new(), 0);
            while next < states.len().min(MOST_STATES) {
                let (subject, source) = ((model, self, &states), LocalState::new(next));
                transitions.clear();
                match evaluator.transitions(subject, source, &mut steps, &mut transitions) {
                    Ok(()) => next += 1,
                    Err(Failure::Limit(_)) => break,
                    Err(Failure::Error(_)) => return None,
                }
            }
            Some(states.len())
        };
        let distinct = sorted::from_iter(clusters.iter().copied());
        let mut counts = distinct.iter().take(MOST_CLUSTERS).map(count);
        let product = counts.try_fold(1, |product, count| Some(count?.saturating_mul(product)));
        product.unwrap_or(1)
    }

    /// The cluster of each line. The location counts as one more variable, after the others.
    fn clusters(&self, location: usize) -> Option<Vec<usize>> {
        let mut parents = Vec::from_iter(0..=location);
        let root = |parents: &mut [usize], mut slot: usize| {
            while parents[slot] != slot {
                parents[slot] = parents[parents[slot]];
                slot = parents[slot];
            }
            slot
        };
        let mut firsts = Vec::new();
        for rule in &self.lines {
            let slots = rule.slots(location)?;
            let first = root(&mut parents, slots.first().copied().unwrap_or(location));
            for slot in slots {
                let own = root(&mut parents, slot);
                parents[own] = first;
            }
            firsts.push(first);
        }
        let roots = firsts.into_iter().map(|first| root(&mut parents, first));
        Some(roots.collect())
    }
}

impl Rule {
    /// The variables that its guard and updates use. `None` if an index chooses one.
    fn slots(&self, location: usize) -> Option<Vec<usize>> {
        let (mut slots, mut is_indexed) = (Vec::from_iter(self.ends.map(|_| location)), false);
        let updates = self.updates.iter().flat_map(|own| [&own.0, &own.1]);
        for term in self.guard.iter().chain(updates) {
            term.walk(&mut |part| match part {
                &Term::Variable { slot, .. } => slots.push(slot as usize),
                Term::At { .. } => slots.push(location),
                Term::Indexed(_) => is_indexed = true,
                _ => {}
            });
        }
        (!is_indexed).then_some(slots)
    }
}
