//! The transitions of a component, listed by state.

use rustc_hash::FxHashSet;

use super::{Component, LocalLabel, LocalState, Model, Transition};
use crate::base::ids::{Id, OrderedSet};

/// It leaves out the component's `loops` and `others`.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The labels of the transitions and of the component's loops, each once.
    pub labels: Vec<LocalLabel>,
    /// By source. None repeats another, or a loop.
    pub(super) transitions: Vec<Transition>,
    /// Where each state's transitions start, and then their number.
    first: Vec<u32>,
}

impl Table {
    /// Sorts each state's transitions by their part in the main group, and drops those that repeat.
    #[inline(never)]
    pub(super) fn new(
        model: &Model,
        component: &Component,
        mut transitions: Vec<Transition>,
        mut first: Vec<u32>,
    ) -> Self {
        let loops = component.loops.iter().map(|own| own.label);
        let mut labels = OrderedSet::default();
        for label in transitions.iter().map(|own| own.label).chain(loops.clone()) {
            labels.insert(label);
        }
        let looped: FxHashSet<_> = loops.collect();
        let order = |own: &Transition| order(model, component, own);
        let mut kept = 0;
        for source in 0..first.len() - 1 {
            let own = first[source] as usize..first[source + 1] as usize;
            if !transitions[own.clone()].is_sorted_by_key(order) {
                transitions[own.clone()].sort_by_cached_key(order);
            }
            first[source] = kept as u32;
            let mut previous = None;
            for position in own {
                let transition = transitions[position];
                let is_loop =
                    transition.target.index() == source && looped.contains(&transition.label);
                let identity = Some((transition.label, transition.target));
                if std::mem::replace(&mut previous, identity) != identity && !is_loop {
                    transitions[kept] = transition;
                    kept += 1;
                }
            }
        }
        transitions.truncate(kept);
        transitions.shrink_to_fit();
        first.pop();
        first.push(kept as u32);
        Self {
            labels: labels.into_iter().collect(),
            transitions,
            first,
        }
    }

    /// Makes the transitions of one state what they would be in a table.
    pub(super) fn tidy(
        model: &Model,
        component: &Component,
        source: LocalState,
        transitions: &mut Vec<Transition>,
    ) {
        transitions.sort_by_key(|own| order(model, component, own));
        transitions.dedup_by_key(|own| (own.label, own.target));
        let is_looped = |label| component.loops.iter().any(|own| own.label == label);
        transitions.retain(|own| own.target != source || !is_looped(own.label));
    }

    pub fn state_count(&self) -> usize {
        self.first.len().saturating_sub(1)
    }

    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    pub fn transitions_from(&self, source: LocalState) -> &[Transition] {
        let first = &self.first[source.index()..];
        &self.transitions[first[0] as usize..first[1] as usize]
    }
}

fn order(model: &Model, component: &Component, own: &Transition) -> impl Ord + use<> {
    (model.main_part(component, own.label), own.label, own.target)
}
