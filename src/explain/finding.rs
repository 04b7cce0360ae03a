//! What a counterexample to a branching property shows.

use super::Narrator;
use crate::base::words::capitalized;
use crate::check::Cause;
use crate::model::{Formula, FormulaKind, System};
use crate::syntax::tree::Unary;
use crate::system::{Composed, Run};

impl Narrator<'_> {
    pub fn missing_witness(&self, system: &System, formula: &Formula) -> String {
        let threshold = if self.model.is_indifferent(system) {
            String::new()
        } else {
            format!(
                " at threshold {}",
                self.preference(&self.model.threshold(system))
            )
        };
        format!(
            "There is no behavior of {} that satisfies {}{threshold}.",
            system.name,
            self.quoted(formula)
        )
    }

    pub fn cause(&self, composed: &Composed, run: &Run, cause: &Cause) -> String {
        let body = &cause.formula.operands()[0];
        let is_possibility = matches!(cause.formula.kind, FormulaKind::Unary(Unary::Possibly, _));
        let what = match (is_possibility, cause.is_true, &body.kind) {
            (true, false, FormulaKind::Unary(Unary::Eventually, goal)) => {
                format!("{} cannot be reached", self.quoted(goal))
            }
            (true, false, _) => format!("no behavior satisfies {}", self.quoted(body)),
            (true, true, _) => format!("some behavior satisfies {}", self.quoted(body)),
            (false, false, _) => format!("some behavior violates {}", self.quoted(body)),
            (false, true, _) => format!("every behavior satisfies {}", self.quoted(body)),
        };
        let (name, state) = (
            &composed.system.name,
            self.model
                .show_state(composed.system, &run.state_after(cause.position)),
        );
        match cause.position {
            0 => format!("{name} starts in the state `{state}`, from which {what}."),
            step => format!(
                "{}, {name} is in the state `{state}`, from which {what}.",
                capitalized(&composed.moment(run, step))
            ),
        }
    }
}
