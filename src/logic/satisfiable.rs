//! A quick test for formulas that no stream satisfies.

use rustc_hash::FxHashMap;

use super::{Logic, Node, NodeId};
use crate::action::{Action, Guard};
use crate::base::budget::Allowance;
use crate::base::limits::{Limit, Limited};
use crate::syntax::tree::Junction;

/// A few milliseconds.
const STEPS: u64 = 1_000_000;
const SET_BYTES: u64 = 4 << 20;

impl Logic<'_> {
    /// False also where it cannot tell quickly. Without `with_halt`, streams with `halt` do not count.
    pub fn is_plainly_unsatisfiable(&mut self, formula: NodeId, with_halt: bool) -> bool {
        self.briefly(&mut |logic| logic.is_satisfiable(formula, with_halt)) == Ok(false)
    }

    /// Does work that only serves a message, with a small allowance of its own.
    pub fn briefly<T>(&mut self, work: &mut dyn FnMut(&mut Self) -> T) -> T {
        let steps = std::mem::replace(&mut self.steps, Allowance::new(STEPS, Limit::Formula));
        let bytes = self
            .sets
            .replace_allowance(Allowance::new(SET_BYTES, Limit::Formula));
        let outcome = work(self);
        self.sets.replace_allowance(bytes);
        self.steps = steps;
        outcome
    }

    pub(super) fn is_satisfiable(&mut self, mut formula: NodeId, with_halt: bool) -> Limited<bool> {
        if !with_halt {
            let halt = self.sets.single(&Action::HALT)?;
            let others = self.sets.complement(halt)?;
            let others = self.guard(others)?;
            let never_halts = self.release(NodeId::FALSE, others)?;
            formula = self.junction(Junction::And, vec![formula, never_halts])?;
        }
        // Most formulas hold of some stream that repeats one letter, which saves the automaton.
        if self.satisfying_repeats(formula)? != Guard::EMPTY {
            return Ok(true);
        }
        Ok(!self.explore(formula)?.edges[0].is_empty())
    }

    /// Letters that satisfy the formula when repeated for ever: all, unless it holds an automaton.
    fn satisfying_repeats(&mut self, formula: NodeId) -> Limited<Guard> {
        let nodes: Vec<_> = self
            .subformulas(formula)
            .into_iter()
            .map(|(id, _)| id)
            .collect();
        let mut repeats = FxHashMap::default();
        for id in nodes {
            let set = match self.node(id).clone() {
                Node::Guard(set) => set,
                Node::Next(_, last) | Node::Until(_, last) | Node::Release(_, last) => {
                    repeats[&last]
                }
                Node::Junction(Junction::And, operands) => {
                    operands.iter().try_fold(Guard::ALL, |all, operand| {
                        self.sets.both(all, repeats[operand])
                    })?
                }
                Node::Junction(Junction::Or, operands) => {
                    operands.iter().try_fold(Guard::EMPTY, |any, operand| {
                        self.sets.either(any, repeats[operand])
                    })?
                }
                Node::Accepts(_) | Node::Rejects(_) => Guard::EMPTY,
            };
            repeats.insert(id, set);
        }
        Ok(repeats[&formula])
    }
}
