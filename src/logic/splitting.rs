//! Splits a formula into cases with small automata, since the symbolic engine builds each one whole.
//!
//! The automata of "some agent starves" and of "every agent moves again and again" are exponential in
//! the number of agents. The first becomes one case for each agent. The second becomes one acceptance
//! set for each agent, and needs no automaton.

use super::Logic;
use super::automaton::Automaton;
use super::nodes::{Node, NodeId};
use crate::action::Guard;
use crate::base::budget::Allowance;
use crate::base::limits::{self, Limit, Limited};
use crate::base::promises::Pending;
use crate::syntax::tree::Junction::{And, Or};

/// Fewer alternatives than this are cheaper in one automaton.
const FEWEST_SPLIT: usize = 3;

/// The streams that satisfy a formula, and have a letter of each guard again and again.
pub struct Case {
    pub formula: NodeId,
    pub recurring: Vec<Guard>,
}

impl Logic<'_> {
    /// Cases whose union is the set of streams that satisfy the formula.
    pub fn cases(&mut self, formula: NodeId) -> Limited<Vec<Case>> {
        let alternatives = self.alternatives(formula)?;
        let alternatives = match alternatives.len() {
            ..FEWEST_SPLIT => vec![formula],
            _ => alternatives,
        };
        alternatives.into_iter().map(|one| self.case(one)).collect()
    }

    /// As [`explore`](Self::explore), but with an allowance of its own, so that a failed attempt costs
    /// the check nothing. Also returns the steps that it took.
    pub fn explore_apart(&mut self, formula: NodeId, steps: u64) -> (Limited<Automaton>, u64) {
        let own = Allowance::new(steps.min(limits::FORMULA_STEPS), Limit::Formula);
        let (steps, bytes) = (std::mem::replace(&mut self.steps, own), self.bytes.clone());
        let automaton = self.explore(formula);
        self.bytes = bytes;
        (automaton, std::mem::replace(&mut self.steps, steps).spent())
    }

    /// Widens a self-loop to all letters, if each letter that it lacks leads to a state that accepts
    /// everything. The language stays the same.
    pub fn widened(&mut self, mut automaton: Automaton) -> Limited<Automaton> {
        let mut accepts_all = vec![false; automaton.len()];
        for (source, edge) in automaton.edges_mut() {
            accepts_all[source as usize] |=
                (edge.target, edge.guard, edge.pending) == (source, Guard::ALL, Pending::NONE);
        }
        for (source, edges) in (0..).zip(&mut automaton.edges) {
            let mut deciding = Guard::EMPTY;
            for edge in edges
                .iter()
                .filter(|edge| accepts_all[edge.target as usize])
            {
                deciding = self.sets.either(deciding, edge.guard)?;
            }
            for edge in edges.iter_mut().filter(|edge| edge.target == source) {
                if self.sets.either(edge.guard, deciding)? == Guard::ALL {
                    edge.guard = Guard::ALL;
                }
            }
        }
        Ok(automaton)
    }

    /// Splits a formula into disjuncts. Of a conjunction only the widest member is split, since
    /// distributing all of them would give exponentially many.
    fn alternatives(&mut self, formula: NodeId) -> Limited<Vec<NodeId>> {
        let mut found = Vec::new();
        match self.node(formula).clone() {
            Node::Junction(Or, members) => {
                for member in members {
                    found.append(&mut self.alternatives(member)?);
                }
            }
            Node::Junction(And, mut members) => {
                let mut widest = (0, Vec::new());
                for (position, &member) in members.iter().enumerate() {
                    let own = self.alternatives(member)?;
                    if own.len() > widest.1.len() {
                        widest = (position, own);
                    }
                }
                for one in widest.1 {
                    members[widest.0] = one;
                    found.push(self.junction(And, members.clone())?);
                }
            }
            Node::Until(way, goal) => {
                for one in self.alternatives(goal)? {
                    found.push(self.until(way, one)?);
                }
            }
            Node::Next(steps, operand) => {
                for one in self.alternatives(operand)? {
                    found.push(self.next(steps, one)?);
                }
            }
            _ => found.push(formula),
        }
        Ok(found)
    }

    fn case(&mut self, formula: NodeId) -> Limited<Case> {
        let (mut rest, mut recurring) = (Vec::new(), Vec::new());
        for member in self.members(And, &formula).to_vec() {
            let Some(body) = self.body(And, member) else {
                rest.push(member);
                continue;
            };
            for always in self.members(And, &body).to_vec() {
                match self.recurring_guard(always) {
                    Some(guard) => recurring.push(guard),
                    None => rest.push(self.release(NodeId::FALSE, always)?),
                }
            }
        }
        let formula = self.junction(And, rest)?;
        Ok(Case { formula, recurring })
    }

    /// The guard `g` of `F g` or `G F g`.
    fn recurring_guard(&self, formula: NodeId) -> Option<Guard> {
        let eventually = self.body(And, formula).unwrap_or(formula);
        self.as_guard(self.body(Or, eventually)?)
    }
}
