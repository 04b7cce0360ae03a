//! Where a counterexample to a branching property goes wrong, as plain data.

use super::reading::Reading;
use crate::check::{Checker, Claim};
use crate::model::Formula;
use crate::system::{Composed, Run};

plain_data! {
    /// The state on a counterexample in which an `A` or an `E` has the wrong truth value.
    pub struct Finding {
        /// What is wrong there, in a sentence.
        pub message: String,
        /// The step of the counterexample that starts in that state, from 0.
        pub step: usize,
        /// One local state for each component.
        pub state: Vec<String>,
        /// The `A` or `E`.
        pub formula: String,
    }
}

impl Reading<'_> {
    pub(super) fn finding(
        &self,
        composed: &Composed,
        claim: &Claim,
        checker: &mut Checker,
        run: &Run,
    ) -> Option<Finding> {
        let (model, system) = (self.model, composed.system);
        let finding = |message, step, formula: &Formula| Finding {
            message,
            step,
            state: model.state_names(system, &run.state_after(step)),
            formula: formula.show(&model.alphabet),
        };
        if claim.is_existential {
            let message = self.narrator().missing_witness(system, &claim.formula);
            return Some(finding(message, 0, &claim.check.formula));
        }
        let cause = checker.cause(run)?;
        let message = self.narrator().cause(composed, run, &cause);
        Some(finding(message, cause.position, cause.formula))
    }
}
