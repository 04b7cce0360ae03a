//! Measures, whose formulas must be conditions.

use super::formulas::FormulaReader;
use super::{Builder, Built};
use crate::model::{Expression, Formula, FormulaKind, Measure, Quantity};
use crate::syntax::Problem;
use crate::syntax::tree::{self, Unary};

impl<'a> Builder<'a> {
    pub(super) fn define_measure(&mut self, name: String, tree: &'a tree::Measure) -> Built<()> {
        let system = self.system_named(&tree.system);
        let mut reader = self.formula_reader();
        let quantity = reader.quantity(&tree.quantity)?;
        reader.require_parts(system?, &quantity.as_formula())?;
        let measure = Measure {
            name: name.clone(),
            system: system?,
            quantity,
        };
        self.model.measures.insert(name, measure);
        Ok(())
    }
}

impl<'a> FormulaReader<'_, 'a> {
    fn quantity(&mut self, tree: &'a tree::Quantity) -> Built<Quantity> {
        Ok(match tree {
            tree::Quantity::Span { wanted, from, to } => {
                let from = from.as_ref().map(|own| self.condition(own)).transpose();
                let to = self.condition(to)?;
                Quantity::Span {
                    wanted: *wanted,
                    from: from?,
                    to,
                }
            }
            tree::Quantity::Extreme {
                is_greatest,
                value,
                when,
            } => {
                let term = self.scope.typed(value, false, Some(self.model))?.term;
                Quantity::Extreme {
                    is_greatest: *is_greatest,
                    value: Expression {
                        text: term.show(&self.model.components),
                        site: self.map.site(value.span),
                        term,
                    },
                    when: when.as_ref().map(|own| self.condition(own)).transpose()?,
                }
            }
        })
    }

    fn condition(&mut self, tree: &'a tree::Formula) -> Built<Formula> {
        let formula = self.formula(tree)?;
        let Some(part) = looking_ahead(&formula) else {
            return Ok(formula);
        };
        let message = "a measure takes a condition on one step, but this speaks of later ones";
        let help = "Write the step itself, as in `to done` for `to F done`, or put `A` or `E` before it, as in `EF done`.";
        Err(self
            .scope
            .report(Problem::error(self.map.span(part.site), message).help(help)))
    }
}

/// The first temporal operator or `follows` outside every `A` and `E`, or the `prop` that has it.
fn looking_ahead(formula: &Formula) -> Option<&Formula> {
    let within = || formula.operands().iter().find_map(looking_ahead);
    match formula.kind {
        FormulaKind::Action(_) => None,
        FormulaKind::Named(..) => within().map(|_| formula),
        FormulaKind::Unary(Unary::Witnessed(_), _) => within(),
        _ if formula.is_boolean() => within(),
        _ => (!formula.is_about_state()).then_some(formula),
    }
}
