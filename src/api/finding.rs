//! Where a counterexample to a branching property or a refinement goes wrong, as plain data.

use super::reading::Reading;
use crate::check::{Checker, Claim};
use crate::model::{Formula, FormulaKind};
use crate::system::{Composed, Run};

plain_data! {
    /// The state on a counterexample in which an `A` or an `E` has the wrong truth value, or in
    /// which the step starts that the system after `follows` cannot follow.
    pub struct Finding {
        /// What is wrong there, in a sentence.
        pub message: String,
        /// The step of the counterexample that starts in that state, from 0.
        pub step: usize,
        /// One local state for each component.
        pub state: Vec<String>,
        /// The `A`, `E` or `follows`.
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
        let (narrator, start) = (self.narrator(), cause.position);
        let (message, step) = match &cause.formula.kind {
            FormulaKind::Follows(specification) if cause.is_true => {
                (narrator.keeping_up(system, specification, start), start)
            }
            FormulaKind::Follows(specification) => {
                let lapse = checker.lapse(specification, run, start)?;
                let message = narrator.lapse(system, specification, run, start, &lapse);
                (message, run.steps.position_of(lapse.step))
            }
            _ => (narrator.cause(composed, run, &cause), start),
        };
        Some(finding(message, step, cause.formula))
    }
}
