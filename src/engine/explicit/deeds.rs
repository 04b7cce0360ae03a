//! Which fairness constraints a transition serves, and which a state enables.

use fixedbitset::FixedBitSet;

use super::space::Space;
use super::store::State;
use super::successors::Label;
use crate::base::ids::Id;

/// Positions in the system's list of constraints.
pub type Constraints = FixedBitSet;

/// By label, the constraints whose activity it does.
#[derive(Default)]
pub struct Deeds(Vec<Option<Constraints>>);

impl Deeds {
    pub fn of(&mut self, space: &Space, label: Label) -> &Constraints {
        if self.0.len() <= label.index() {
            self.0.resize(label.index() + 1, None);
        }
        self.0[label.index()].get_or_insert_with(|| {
            let (alphabet, all) = (&space.composed.model.alphabet, space.fairness());
            let action = space.generator.labels.action(label);
            let mut done = Constraints::with_capacity(all.len());
            done.extend(
                (0..all.len()).filter(|&own| all[own].activity.is_done_by(alphabet, action)),
            );
            done
        })
    }

    /// The state must be expanded.
    pub fn enabled_in(&mut self, space: &Space, state: State) -> Constraints {
        let mut enabled = Constraints::with_capacity(space.fairness().len());
        for (label, _) in space.transitions(state) {
            enabled.union_with(self.of(space, label));
        }
        enabled
    }
}
