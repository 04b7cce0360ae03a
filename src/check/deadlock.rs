//! Deadlocks, which no check sees unless its system is `with halt`.

use super::{Checker, Decided, Outcome};
use crate::engine::{Extent, Goal, Length};
use crate::model::SourceMap;
use crate::syntax::{Edit, Problem};
use crate::system::Run;

/// Transitions that a look for a warning may generate beyond those that the check needed.
pub const NEARBY: Extent = Extent::Beyond(20_000);

impl Checker<'_> {
    /// A shortest path to a deadlock. After a quick verdict a distant one may be missed.
    pub fn deadlock(&mut self) -> Option<Run> {
        self.engine
            .find_state(Goal::Deadlock, NEARBY)
            .ok()
            .flatten()
    }

    /// Call this once the check holds. If it would fail `with halt`, this is the path to a deadlock
    /// that makes it fail.
    pub fn overlooked_deadlock(mut self) -> Decided<Option<Run>> {
        if self.halts {
            return Ok(None);
        }
        self.start_over(true);
        let Outcome::Fails(counterexample) = self.outcome(Length::Short)? else {
            return Ok(None);
        };
        let mut path = counterexample.run?;
        if path.steps.cycle[0].action.is_halt() {
            path.steps.prefix.retain(|step| !step.action.is_halt());
            path.steps.cycle.clear();
            return Ok(Some(path));
        }
        // Under `A` or `E`, a deadlock can matter to a behavior that never gets there.
        self.start_over(false);
        Ok(self.engine.find_state(Goal::Deadlock, Extent::Whole)?)
    }

    /// Call this for a check that holds. It may miss what [`Self::deadlock`] does.
    pub fn has_caveat(mut self) -> bool {
        !self.halts
            && self.deadlock().is_some()
            && matches!(self.overlooked_deadlock(), Ok(Some(_)))
    }

    fn start_over(&mut self, halts: bool) {
        self.engine.start_over(halts);
        (self.halts, self.settled_facts) = (halts, 0);
    }

    pub fn deadlock_warning(&self, map: &SourceMap, path: &Run) -> Problem {
        let system = self.composed.system;
        let message = format!(
            "`{}` is in a deadlock {}",
            system.name,
            self.composed.whereabouts(path)
        );
        let help = "A run into a deadlock is no behavior, so no check sees it. To check such runs too, declare a system `with halt`.";
        let fix = system
            .last_part
            .map(|part| Edit::After(map.span(part), " with halt".into()));
        Problem {
            fix,
            ..Problem::warning(map.span(system.site), message).help(help)
        }
    }
}
