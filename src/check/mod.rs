//! Whether a system satisfies a formula, and a counterexample when it does not.

mod alive;
mod counterexample;
mod marks;
mod product;
mod replay;
mod search;
mod survey;
mod warnings;

pub use alive::has_behavior;
pub use counterexample::Counterexample;

use self::product::Product;
use crate::base::limits::{Budget, Limit, Limited};
use crate::logic::{Logic, NodeId};
use crate::model::{Check, Model, System};
use crate::preference::Preference;
use crate::system::{Composer, Label, Space};

#[derive(Debug)]
pub enum Outcome {
    Holds,
    Fails(Counterexample),
    Vacuous,
    Unknown(Limit),
    /// The search produced a counterexample that replaying it did not confirm.
    Unconfirmed,
}

/// The search for the behaviors of one system that violate one formula.
pub struct Checker<'m> {
    pub logic: Logic<'m>,
    pub space: Space<'m>,
    system: &'m System,
    threshold: Preference,
    violation: NodeId,
}

impl<'m> Checker<'m> {
    pub fn new(
        model: &'m Model,
        check: &Check,
        threshold: Preference,
        budget: Budget<'m>,
    ) -> Limited<Self> {
        let system = &model.systems[check.system];
        let mut logic = Logic::new(&model.alphabet);
        let formula = logic.translate(&check.formula)?;
        let violation = logic.negate(formula)?;
        let space = Space::new(
            Composer::new(model, system, threshold.clone()),
            system.halts,
            budget,
        )?;
        Ok(Self {
            logic,
            space,
            system,
            threshold,
            violation,
        })
    }

    pub fn outcome(&mut self) -> Outcome {
        self.decide().unwrap_or_else(Outcome::Unknown)
    }

    fn decide(&mut self) -> Limited<Outcome> {
        let mut product = Product::new(&mut self.space, &mut self.logic, self.violation);
        if !search::find_accepting_sccs(&mut product)? {
            drop(product);
            return Ok(if has_behavior(&mut self.space)? {
                Outcome::Holds
            } else {
                Outcome::Vacuous
            });
        }
        let counterexample = counterexample::shortest(&mut product)?;
        drop(product);
        let confirmed = self.replay(&counterexample.run)?;
        Ok(if confirmed {
            Outcome::Fails(counterexample)
        } else {
            Outcome::Unconfirmed
        })
    }
}

/// Whether some behavior satisfies the formula of a violation.
fn is_violated<'m>(
    space: &mut Space<'m>,
    logic: &mut Logic<'m>,
    violation: NodeId,
) -> Limited<bool> {
    search::find_accepting_sccs(&mut Product::new(space, logic, violation))
}

/// The labels along some behavior that satisfies the formula.
pub fn some_run<'m>(
    space: &mut Space<'m>,
    logic: &mut Logic<'m>,
    formula: NodeId,
) -> Limited<Option<Vec<Label>>> {
    let mut product = Product::new(space, logic, formula);
    if !search::find_accepting_sccs(&mut product)? {
        return Ok(None);
    }
    let lasso = counterexample::nearest_lasso(&mut product, &mut Vec::new())?;
    Ok(lasso.map(|lasso| lasso.iter().map(|step| step.1).collect()))
}
