//! Why a state has no transition at any threshold.

use super::Composed;
use crate::model::{LocalState, System};

impl Composed<'_> {
    /// A set of components with no step in common, of which none can be left out.
    pub fn disagreeing(&self, state: &[LocalState]) -> Vec<usize> {
        let is_stuck = |members: &[usize]| {
            let components = members
                .iter()
                .map(|&member| self.system.components[member])
                .collect();
            let system = System {
                components,
                ..System::default()
            };
            let state: Vec<_> = members.iter().map(|&member| state[member]).collect();
            Composed::new(self.model, &system).is_stuck(&state, &self.model.semiring.worst())
                == Ok(true)
        };
        let mut members: Vec<_> = (0..state.len()).collect();
        // Leaving out many at once first keeps this quick where most components stand by.
        let mut stride = members.len();
        while stride > 1 {
            stride = stride.div_ceil(2);
            for first in (0..members.len()).step_by(stride).rev() {
                let others = [
                    &members[..first],
                    &members[members.len().min(first + stride)..],
                ]
                .concat();
                if !others.is_empty() && is_stuck(&others) {
                    members = others;
                }
            }
        }
        members
    }
}
