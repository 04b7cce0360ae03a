//! For tests of the replay: an engine whose runs are wrong.

use num_bigint::BigUint;

use super::explicit::Explicit;
use super::{Behavior, Counts, Engine, Extent, Goal, Length, Listing, Measured, Method, Query};
use crate::action::{Action, Fact};
use crate::base::limits::Limited;
use crate::logic::{Logic, NodeId};
use crate::model::LocalState;
use crate::preference::Preference;
use crate::system::{Run, Step};

/// An engine whose behaviors all begin with the given step.
pub struct Lying<'a>(pub Explicit<'a>, pub Step);

impl Engine for Lying<'_> {
    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>> {
        let mut found = self.0.find_behavior(logic, formula, length)?;
        if let Some(Behavior { run: Ok(run), .. }) = &mut found {
            run.steps.prefix.insert(0, self.1.clone());
        }
        Ok(found)
    }

    fn method(&self) -> Method {
        self.0.method()
    }

    fn states_found(&self) -> BigUint {
        self.0.states_found()
    }

    fn knows_all_states(&self) -> bool {
        false
    }

    fn bytes(&self) -> u64 {
        0
    }

    fn start_over(&mut self, halts: bool) {
        self.0.start_over(halts);
    }

    fn count(&mut self) -> Limited<Counts> {
        self.0.count()
    }

    fn list(&mut self) -> Limited<Listing> {
        self.0.list()
    }

    fn preferences(&mut self, extent: Extent) -> Limited<Vec<Preference>> {
        self.0.preferences(extent)
    }

    fn stand_ins(&mut self, actions: &[&Action], extent: Extent) -> Limited<Vec<Option<Action>>> {
        self.0.stand_ins(actions, extent)
    }

    fn find_state(&mut self, goal: Goal, extent: Extent) -> Limited<Option<Run>> {
        self.0.find_state(goal, extent)
    }

    fn has_behavior(&mut self, logic: &mut Logic, formula: NodeId) -> Limited<bool> {
        self.0.has_behavior(logic, formula)
    }

    fn mark_states(&mut self, logic: &mut Logic, formula: NodeId, fact: Fact) -> Limited<()> {
        self.0.mark_states(logic, formula, fact)
    }

    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool> {
        self.0.is_marked(fact, state)
    }

    fn measure(&mut self, logic: &mut Logic, query: Query) -> Limited<Measured> {
        let mut found = self.0.measure(logic, query)?;
        if let Measured::Runs(runs) = &mut found {
            runs.iter_mut()
                .for_each(|own| own.run.steps.prefix.insert(0, self.1.clone()));
        }
        Ok(found)
    }
}
