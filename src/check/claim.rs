//! A check as a question about behaviors: do all of them satisfy a formula, or does some?

use crate::base::limits::Limited;
use crate::logic::{Logic, NodeId, linearized};
use crate::model::{Check, Formula, FormulaKind};
use crate::syntax::tree::Unary;

pub struct Claim<'m> {
    pub check: &'m Check,
    /// Whether one behavior is enough, as for `E φ`.
    pub is_existential: bool,
    /// What the behaviors are to satisfy, without the `A`s and `E`s that the question implies.
    pub formula: Formula,
}

impl<'m> Claim<'m> {
    pub fn new(check: &'m Check) -> Self {
        let is_existential = starts_with(&check.formula, Unary::Possibly);
        Self {
            check,
            is_existential,
            formula: linearized(&check.formula, !is_existential),
        }
    }

    /// What a behavior that settles the claim satisfies: a witness, or else a counterexample.
    pub fn sought(&self, logic: &mut Logic) -> Limited<NodeId> {
        let formula = logic.translate(&self.formula)?;
        if self.is_existential {
            Ok(formula)
        } else {
            logic.negate(formula)
        }
    }
}

fn starts_with(formula: &Formula, quantifier: Unary) -> bool {
    match &formula.unnamed().kind {
        FormulaKind::Unary(Unary::Not, body) if quantifier == Unary::Possibly => {
            starts_with(body, Unary::Necessarily)
        }
        FormulaKind::Unary(Unary::Not, body) => starts_with(body, Unary::Possibly),
        FormulaKind::Unary(operator, _) => *operator == quantifier,
        _ => false,
    }
}
