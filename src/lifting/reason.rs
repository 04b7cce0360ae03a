//! Why not even the whole system guarantees a check.

use super::escape::Escape;
use super::{EFFORT, Lifter};
use crate::action::{Action, Letter, Relation};
use crate::base::budget::Budget;
use crate::base::lasso::Lasso;
use crate::check::{Checker, Claim, Decided, Outcome, Undecided};
use crate::engine::Length;

/// Each has a run of the whole system.
pub enum Reason {
    /// The check fails.
    Fails(Lasso<Action>),
    /// The run violates the formula, and only `with best` may rule it out.
    NotBest(Lasso<Action>),
    /// The run violates the formula, and only fairness may rule it out.
    Unfair(Lasso<Action>),
    /// Halting after these steps violates the formula.
    Halted(Vec<Action>),
    /// Further components could add to the run and violate the formula, as in the second stream.
    Enlarged(Lasso<Action>, Option<Lasso<Action>>),
}

impl Lifter<'_> {
    /// Why not even all the components together guarantee the check, given a run by which they do not.
    pub(super) fn reason(&mut self, escape: Escape) -> Decided<Reason> {
        let letters = escape.word();
        if let Some(error) = escape.undefined {
            return Err(error);
        } else if !self.satisfies(&letters, self.unsafe_runs)? {
            return Err(Undecided::Unconfirmed);
        }
        let word = letters.map(|letter| letter.action.clone()).folded();
        let violates = self.satisfies(&letters, self.violation)?;
        let halts = word.cycle[0].is_halt();
        let keeps_every_run = !self.system.keeps_best && self.system.fairness.is_empty();
        Ok(if violates && !halts && keeps_every_run {
            Reason::Fails(word)
        } else if let Some(counterexample) = self.counterexample() {
            Reason::Fails(counterexample)
        } else if !violates {
            Reason::Enlarged(word, self.enlarged(&letters))
        } else if halts {
            Reason::Halted(word.prefix)
        } else if !self.system.keeps_best {
            Reason::Unfair(word)
        } else {
            Reason::NotBest(word)
        })
    }

    /// A failure is the plainest reason, so it is worth a short search.
    fn counterexample(&self) -> Option<Lasso<Action>> {
        let (claim, threshold) = (Claim::new(self.check), self.threshold.clone());
        let search =
            || Checker::new(self.model, &claim, threshold, self.settings)?.outcome(Length::Short);
        match Budget::of_work(EFFORT).spend_on(search).ok()? {
            Outcome::Fails(found) => Some(found.run.ok()?.word()),
            _ => None,
        }
    }

    fn enlarged(&mut self, letters: &Lasso<Letter>) -> Option<Lasso<Action>> {
        let violation = self.violation;
        let stream = self.logic.briefly(&mut |logic| {
            let violations = logic.explore(violation)?;
            logic.witness(Relation::CapturedBy, &violations, letters, 0)
        });
        Some(stream.ok()??.map(|step| step.1.clone()).folded())
    }
}
