//! The `A`, `E` or `follows` that a counterexample comes down to, and the step at which it does.

use super::Checker;
use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::{Binary, Unary};
use crate::system::Run;

pub struct Cause<'f> {
    /// An `A`, an `E` or a `follows`.
    pub formula: &'f Formula,
    /// The truth that it has there, and should not have.
    pub is_true: bool,
    /// The step that starts in that state.
    pub position: usize,
}

impl<'m> Checker<'m> {
    /// Follows the failure from the whole formula down, always to the earliest step that bears it out.
    pub fn cause(&mut self, counterexample: &Run) -> Option<Cause<'m>> {
        let steps = &counterexample.steps;
        let mut cause = Cause {
            formula: &self.claim.formula,
            is_true: false,
            position: 0,
        };
        while !can_be_cause(cause.formula) {
            let Cause {
                formula,
                is_true,
                position,
            } = cause;
            let (first, last) = match formula.kind {
                FormulaKind::Next(ahead, _) => (ahead as usize, ahead as usize),
                FormulaKind::Bounded(_, [first, last], _) => (first as usize, last as usize),
                _ if formula.is_boolean() => (0, 0),
                _ => (0, steps.len()),
            };
            let (indices, operands): (Vec<_>, Vec<_>) = formula
                .operands()
                .iter()
                .enumerate()
                .filter(|(_, operand)| operand.find(&mut can_be_cause).is_some())
                .unzip();
            if operands.is_empty() {
                return None;
            }
            let truths = self.truths(counterexample, &operands);
            cause = (first..=last)
                .map(|ahead| steps.position_of(position + ahead))
                .find_map(|position| {
                    indices.iter().zip(&operands).zip(&truths).find_map(
                        |((&index, &operand), truths)| {
                            let contributes = match formula.kind {
                                FormulaKind::Binary(Binary::Iff, _) => true,
                                FormulaKind::Unary(Unary::Not, _)
                                | FormulaKind::Binary(Binary::Implies, _)
                                    if index == 0 =>
                                {
                                    truths[position] != is_true
                                }
                                _ => truths[position] == is_true,
                            };
                            contributes.then_some(Cause {
                                formula: operand,
                                is_true: truths[position],
                                position,
                            })
                        },
                    )
                })?;
        }
        Some(cause)
    }
}

fn can_be_cause(formula: &Formula) -> bool {
    formula.is_quantified() || matches!(formula.kind, FormulaKind::Follows(_))
}
