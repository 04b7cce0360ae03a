//! Whether a system satisfies a formula, and the evidence either way.

mod cause;
mod claim;
mod counterexample;
mod deadlock;
mod defined;
mod measure;
mod refinement;
mod replay;
mod scheduling;
#[cfg(test)]
pub mod tests;
mod warnings;

pub use cause::Cause;
pub use claim::Claim;
pub use counterexample::counterexample;
pub use defined::{StateDivisions, require_steps_defined};
pub use measure::{Amount, measure};
pub use refinement::{Lapse, logic_for};
pub use replay::is_behavior;

use num_bigint::BigUint;

use crate::base::limits::{Limit, Limited};
use crate::engine::{Behavior, Engine, Length, Method, Settings};
use crate::logic::{Condition, Logic, NodeId};
use crate::model::{Model, Site, System};
use crate::preference::Preference;
use crate::system::Composed;

pub enum Outcome {
    /// With its witness, if the claim is that there is one.
    Holds(Option<Behavior>),
    Fails(Behavior),
    Vacuous,
}

/// Why a check has no verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Undecided {
    Limit(Limit),
    /// A comparison has no value in a reachable state, which the message names.
    Undefined(Site, String),
    /// The engine produced a run that replaying it did not confirm.
    Unconfirmed,
}

pub type Decided<T> = Result<T, Undecided>;

impl From<Limit> for Undecided {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// One claim about one system at one threshold.
pub struct Checker<'m> {
    claim: &'m Claim<'m>,
    composed: Composed<'m>,
    threshold: Preference,
    halts: bool,
    logic: Logic<'m>,
    /// What a counterexample satisfies, or else a witness.
    sought: NodeId,
    /// How many of the logic's facts the engine knows.
    settled_facts: usize,
    engine: Box<dyn Engine + 'm>,
}

impl<'m> Checker<'m> {
    pub fn new(
        model: &'m Model,
        claim: &'m Claim,
        threshold: Preference,
        settings: Settings<'m>,
    ) -> Limited<Self> {
        let system = &model.systems[claim.check.system];
        Self::of_system(model, system, claim, threshold, settings)
    }

    /// For a variant of the claim's own system.
    fn of_system(
        model: &'m Model,
        system: &'m System,
        claim: &'m Claim,
        threshold: Preference,
        settings: Settings<'m>,
    ) -> Limited<Self> {
        let mut logic = logic_for(model, &claim.check.formula, settings)?;
        Ok(Self {
            sought: claim.sought(&mut logic)?,
            engine: settings.open(model, system, threshold.clone())?,
            composed: Composed::new(model, system),
            halts: system.halts,
            settled_facts: 0,
            claim,
            threshold,
            logic,
        })
    }

    pub fn method(&self) -> Method {
        self.engine.method()
    }

    pub fn states_found(&self) -> BigUint {
        self.engine.states_found()
    }

    pub fn outcome(&mut self, length: Length) -> Decided<Outcome> {
        self.require_defined()?;
        let found = self.find(self.sought, length)?;
        Ok(match (found, self.claim.is_existential) {
            (Some(witness), true) => Outcome::Holds(Some(witness)),
            (Some(counterexample), false) => Outcome::Fails(counterexample),
            (None, true) => self
                .find(NodeId::TRUE, length)?
                .map_or(Outcome::Vacuous, Outcome::Fails),
            (None, false) if self.engine.has_behavior(&mut self.logic, NodeId::TRUE)? => {
                Outcome::Holds(None)
            }
            (None, false) => Outcome::Vacuous,
        })
    }

    /// A behavior that satisfies the formula. Its run has been replayed.
    fn find(&mut self, formula: NodeId, length: Length) -> Decided<Option<Behavior>> {
        self.settle_facts()?;
        let Some(mut found) = self
            .engine
            .find_behavior(&mut self.logic, formula, length)?
        else {
            return Ok(None);
        };
        match found.run.as_ref().map(|run| self.confirms(run, formula)) {
            Ok(Ok(false)) => return Err(Undecided::Unconfirmed),
            // The verdict stands, but a run is shown only once it is confirmed.
            Ok(Err(limit)) => found.run = Err(limit),
            _ => {}
        }
        Ok(Some(found))
    }

    /// Decides each `E` from the inside out, after which it is one more fact about a state.
    fn settle_facts(&mut self) -> Limited<()> {
        for fact in self.logic.facts().skip(self.settled_facts) {
            if let Condition::Possible(formula) = *self.logic.condition(fact) {
                self.engine.mark_states(&mut self.logic, formula, fact)?;
            }
            self.settled_facts += 1;
        }
        Ok(())
    }
}
