//! Confirms a counterexample from the definitions before anyone sees it.

use super::Checker;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::logic::Evaluation;
use crate::system::{Composer, Origins, Step};

impl Checker<'_> {
    /// Whether the run is a behavior of the system that violates the formula.
    pub(super) fn replay(&mut self, run: &Lasso<Step>) -> Limited<bool> {
        if run.cycle.is_empty() || !self.is_behavior(run)? {
            return Ok(false);
        }
        let word = run.map(|step| step.action.clone());
        Ok(Evaluation::new(&word).truths(&mut self.logic, self.violation)?[0])
    }

    fn is_behavior(&self, run: &Lasso<Step>) -> Limited<bool> {
        let Composer { model, parts, .. } = &self.space.composer;
        let origins = Origins::new(model, self.system);
        for (position, step) in run.iter().enumerate() {
            let target = &run.at(run.after(position)).source;
            let exists = if step.action.is_halt() {
                self.system.halts && *target == step.source && self.is_deadlock(step)?
            } else {
                origins.of(step, target)?.is_some()
            };
            if !exists || !model.semiring.at_most(&self.threshold, &step.preference) {
                return Ok(false);
            }
        }
        Ok(parts.iter().map(|part| &part.initial).eq(&run.at(0).source))
    }

    fn is_deadlock(&self, step: &Step) -> Limited<bool> {
        let mut composer = Composer::for_few_states(
            self.space.composer.model,
            self.system,
            self.threshold.clone(),
        );
        Ok(composer.transitions(&step.source)?.is_empty())
    }
}
