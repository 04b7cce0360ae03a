//! One breadth-first pass over all reachable states, which keeps no transitions.

use super::composer::{Composer, Successors};
use super::labels::Label;
use super::store::{State, Store};
use crate::base::ids::Id;
use crate::base::limits::{self, Budget, Limit, Limited};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub states: usize,
    pub transitions: u64,
    pub deadlocks: usize,
}

/// Shows each state to `visit` with its transitions, in the order of their numbers.
pub fn walk(
    composer: &mut Composer,
    budget: Budget,
    mut visit: impl FnMut(&Composer, &[u64], &[(Label, State)]) -> Limited<()>,
) -> Limited<Counts> {
    let mut state = composer.initial();
    let mut store = Store::new(&composer.layout, &state, budget)?;
    let mut successors = Successors::default();
    let (mut targets, mut transitions) = (Vec::new(), Vec::new());
    let mut counts = Counts::default();
    while counts.states < store.len() {
        store.read(State::new(counts.states), &mut state);
        composer.successors(&state, &mut successors)?;
        store.intern_all(&successors.targets, &mut targets)?;
        if store.bytes() as u64 > limits::SEARCH_BYTES {
            return Err(Limit::Memory);
        }
        transitions.clear();
        transitions.extend(
            successors
                .labels
                .iter()
                .copied()
                .zip(targets.iter().copied()),
        );
        visit(composer, &state, &transitions)?;
        counts.states += 1;
        counts.transitions += targets.len() as u64;
        counts.deadlocks += usize::from(targets.is_empty());
    }
    Ok(counts)
}
