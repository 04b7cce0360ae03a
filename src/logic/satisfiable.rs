//! A quick test for formulas that no stream satisfies.

use super::{Evaluation, Logic, NodeId};
use crate::action::{Action, ActionSet};
use crate::base::lasso::Lasso;
use crate::base::limits::{Fuel, Limit, Limited};
use crate::syntax::tree::Junction;

/// This only serves a warning, so it gets a few milliseconds.
const STEPS: u64 = 1_000_000;
const TRIED_GUARDS: usize = 3;

impl Logic<'_> {
    /// False also where it cannot tell quickly. Without `with_halt`, streams with `halt` do not count.
    pub fn is_plainly_unsatisfiable(&mut self, formula: NodeId, with_halt: bool) -> bool {
        let steps = std::mem::replace(&mut self.steps, Fuel::new(STEPS, Limit::Formula));
        let is_satisfiable = self.is_satisfiable(formula, with_halt);
        self.steps = steps;
        is_satisfiable == Ok(false)
    }

    fn is_satisfiable(&mut self, mut formula: NodeId, with_halt: bool) -> Limited<bool> {
        if !with_halt {
            let halt = self.sets.single(&Action::HALT)?;
            let others = self.sets.complement(halt)?;
            let others = self.guard(others)?;
            let never_halts = self.release(NodeId::FALSE, others)?;
            formula = self.junction(Junction::And, vec![formula, never_halts])?;
        }
        // Most formulas hold of some stream that repeats one action, which saves the automaton.
        for guard in self.guards(formula).into_iter().take(TRIED_GUARDS) {
            for set in [guard, self.sets.complement(guard)?]
                .into_iter()
                .filter(|&set| set != ActionSet::EMPTY)
            {
                let word = Lasso {
                    prefix: Vec::new(),
                    cycle: vec![self.sets.pick(set)?],
                };
                if Evaluation::new(&word).truths(self, formula)?[0] {
                    return Ok(true);
                }
            }
        }
        Ok(!self.explore(formula)?.edges[0].is_empty())
    }
}
