//! Why a state has no transition at any threshold.

use super::Composer;
use crate::model::{LocalState, Model, System};

/// A set of components with no step in common, of which none can be left out.
pub fn disagreeing(model: &Model, system: &System, state: &[LocalState]) -> Vec<usize> {
    let is_stuck = |members: &[usize]| {
        let components = members
            .iter()
            .map(|&member| system.components[member])
            .collect();
        let mut composer = Composer::for_few_states(
            model,
            &System {
                components,
                ..System::default()
            },
            model.semiring.worst(),
        );
        let state: Vec<_> = members.iter().map(|&member| state[member]).collect();
        composer
            .transitions(&state)
            .is_ok_and(|transitions| transitions.is_empty())
    };
    let mut members: Vec<_> = (0..state.len()).collect();
    for candidate in (0..state.len()).rev() {
        let others: Vec<_> = members
            .iter()
            .copied()
            .filter(|&member| member != candidate)
            .collect();
        if !others.is_empty() && is_stuck(&others) {
            members = others;
        }
    }
    members
}
