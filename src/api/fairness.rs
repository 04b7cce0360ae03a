//! Why the cycle of a counterexample or a witness is fair, as plain data.

use super::reading::Reading;
use crate::explain;
use crate::system::{Composed, Run, Treatment};

plain_data! {
    /// How a cycle keeps the fairness constraints of its system.
    pub struct Fairness {
        /// That, in a sentence.
        pub summary: String,
        /// One for each constraint, in the order of the text.
        pub constraints: Vec<KeptConstraint>,
    }

    /// How a cycle keeps one constraint.
    pub struct KeptConstraint {
        /// The action or component.
        pub name: String,
        /// Whether it is `strongly fair`.
        pub is_strong: bool,
        /// Whether the cycle does it.
        pub is_done: bool,
        /// A step of the run, from 0, that does it, or else one at which it is not enabled.
        /// Missing if the cycle never enables it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub step: Option<usize>,
    }
}

impl Reading<'_> {
    pub(super) fn fairness(&self, composed: &Composed, run: &Run) -> Option<Fairness> {
        let system = composed.system;
        if system.fairness.is_empty() {
            return None;
        }
        let treatments = composed
            .fairness_of(run, &self.model.threshold(system))
            .ok()?;
        let kept = system.fairness.iter().zip(&treatments);
        let kept = kept.map(|(constraint, &treatment)| KeptConstraint {
            name: constraint.activity.name.clone(),
            is_strong: constraint.is_strong,
            is_done: matches!(treatment, Treatment::Done(_)),
            step: match treatment {
                Treatment::Done(step) | Treatment::Interrupted(step) => Some(step),
                Treatment::NeverEnabled | Treatment::Starved => None,
            },
        });
        Some(Fairness {
            summary: explain::fair_cycle(&system.fairness, &treatments),
            constraints: kept.collect(),
        })
    }
}
