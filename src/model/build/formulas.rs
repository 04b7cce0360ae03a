//! Resolving the actions of a formula and expanding its quantifiers.

use super::Built;
use super::actions::Place;
use super::scope::Scope;
use crate::action::Alphabet;
use crate::base::limits;
use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::{self, Binder, Expr, FormulaKind as Written, Junction};

impl<'a> Scope<'a> {
    pub fn formula(&mut self, alphabet: &Alphabet, formula: &'a tree::Formula) -> Built<Formula> {
        const STEPS_PER_OPERATOR: usize = 5;
        self.spend(STEPS_PER_OPERATOR, formula.span)?;
        let kind = match &formula.kind {
            Written::Truth(truth) => FormulaKind::Truth(*truth),
            Written::Action(action) => {
                FormulaKind::Action(self.action(alphabet, action, Place::Formula)?)
            }
            Written::Unary(operator, operand) => {
                FormulaKind::Unary(*operator, Box::new(self.formula(alphabet, operand)?))
            }
            Written::Next(steps, operand) => {
                let steps = steps
                    .as_ref()
                    .map_or(Ok(1), |steps| self.next_steps(steps))?;
                FormulaKind::Next(steps, Box::new(self.formula(alphabet, operand)?))
            }
            Written::Binary(operator, operands) => {
                // Both sides are read before either fails, so that both get their errors.
                let (left, right) = (
                    self.formula(alphabet, &operands[0]),
                    self.formula(alphabet, &operands[1]),
                );
                FormulaKind::Binary(*operator, Box::new([left?, right?]))
            }
            Written::Junction(junction, operands) => {
                let operands: Vec<_> = operands
                    .iter()
                    .map(|operand| self.formula(alphabet, operand))
                    .collect();
                FormulaKind::Junction(*junction, operands.into_iter().collect::<Built<_>>()?)
            }
            Written::Quantified(junction, binder, body) => {
                self.quantified(alphabet, *junction, binder, body)?
            }
        };
        Ok(Formula {
            kind,
            span: formula.span,
        })
    }

    fn quantified(
        &mut self,
        alphabet: &Alphabet,
        junction: Junction,
        binder: &'a Binder,
        body: &'a tree::Formula,
    ) -> Built<FormulaKind> {
        let mut operands = Vec::new();
        for value in self.range(&binder.range)? {
            self.bind(&binder.variable.text, value);
            let operand = self.formula(alphabet, body);
            self.unbind();
            operands.push(operand?);
        }
        Ok(match operands.len() {
            0 => FormulaKind::Truth(junction == Junction::And),
            1 => operands.remove(0).kind,
            _ => FormulaKind::Junction(junction, operands),
        })
    }

    fn next_steps(&mut self, expr: &Expr) -> Built<u32> {
        let steps = self.whole(expr, "the number of steps")?;
        let message = match steps.to_i64().map(u32::try_from) {
            Some(Ok(steps @ ..=limits::NEXT_STEPS)) => return Ok(steps),
            _ if steps < 0.into() => {
                format!("`X` cannot take a negative number of steps, as {steps} is")
            }
            _ => format!(
                "`X[{steps}]` is past the limit of {} steps",
                limits::NEXT_STEPS
            ),
        };
        Err(self.error(expr.span, message))
    }
}
