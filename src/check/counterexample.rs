//! Asking a system about a formula that no check of the model has.

use super::{Checker, Claim, Decided, Outcome};
use crate::engine::{Behavior, Length, Settings};
use crate::model::{Check, Formula, Model};
use crate::syntax::tree::Binary;

/// A behavior of the system that satisfies `premise` and violates `conclusion`.
pub fn counterexample(
    model: &Model,
    system: usize,
    [premise, conclusion]: [Formula; 2],
    settings: Settings,
) -> Decided<Option<Behavior>> {
    let implication = Formula::binary(Binary::Implies, [premise, conclusion]);
    let check = Check::unplaced(system, implication);
    let claim = Claim {
        check: &check,
        is_existential: false,
        formula: check.formula.clone(),
    };
    let threshold = model.threshold(&model.systems[system]);
    Ok(
        match Checker::new(model, &claim, threshold, settings)?.outcome(Length::Short)? {
            Outcome::Fails(behavior) => Some(behavior),
            Outcome::Holds(_) | Outcome::Vacuous => None,
        },
    )
}
