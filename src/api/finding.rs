//! What a counterexample to a branching property shows, in words.

use super::reading::Reading;
use crate::base::words::{capitalized, shortened};
use crate::check::{Cause, Checker, Claim};
use crate::model::{Formula, FormulaKind, System};
use crate::syntax::tree::Unary;
use crate::system::{Composed, Run};

const MAX_FORMULA_CHARACTERS: usize = 200;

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
            let message = format!(
                "There is no behavior of {} that satisfies {}{}.",
                system.name,
                self.quoted(&claim.formula),
                self.at_threshold(system)
            );
            return Some(finding(message, 0, &claim.check.formula));
        }
        let Cause {
            formula,
            is_true,
            position,
        } = checker.cause(run)?;
        let body = &formula.operands()[0];
        let what = match (&formula.kind, is_true, &body.kind) {
            (
                FormulaKind::Unary(Unary::Possibly, _),
                false,
                FormulaKind::Unary(Unary::Eventually, goal),
            ) => format!("{} cannot be reached", self.quoted(goal)),
            (FormulaKind::Unary(Unary::Possibly, _), false, _) => {
                format!("no behavior satisfies {}", self.quoted(body))
            }
            (FormulaKind::Unary(Unary::Possibly, _), true, _) => {
                format!("some behavior satisfies {}", self.quoted(body))
            }
            (_, false, _) => format!("some behavior violates {}", self.quoted(body)),
            (_, true, _) => format!("every behavior satisfies {}", self.quoted(body)),
        };
        let state = model.show_state(system, &run.state_after(position));
        let message = match position {
            0 => format!(
                "{} starts in the state `{state}`, from which {what}.",
                system.name
            ),
            _ => format!(
                "{}, {} is in the state `{state}`, from which {what}.",
                capitalized(&composed.moment(run, position)),
                system.name
            ),
        };
        Some(finding(message, position, formula))
    }

    /// " at threshold 3", unless the system has no preferences.
    pub(super) fn at_threshold(&self, system: &System) -> String {
        if self.model.is_indifferent(system) {
            return String::new();
        }
        format!(
            " at threshold {}",
            self.preference(&self.model.threshold(system))
        )
    }

    pub(super) fn quoted(&self, formula: &Formula) -> String {
        let mut text = formula.show(&self.model.alphabet);
        if text.len() > MAX_FORMULA_CHARACTERS {
            text = shortened(formula.gist(&self.model.alphabet), MAX_FORMULA_CHARACTERS);
        }
        format!("`{text}`")
    }
}
