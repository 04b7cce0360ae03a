//! Proofs that one formula implies another, where they have `A` or `E`.
//!
//! Each `E φ` is a fact about a state. It is true wherever a behavior goes on as φ says, and it can be
//! true only where some stream does. Striking out the combinations of facts that fail the second test
//! may fail others, until nothing changes. What is left includes every state of every system, so a
//! proof is sound. It may include more, so the lack of a proof shows nothing.

use super::universe::{Paths, Universe};
use crate::action::Guard;
use crate::base::limits::Limited;
use crate::logic::{Condition, Node, NodeId};
use crate::model::Formula;
use crate::syntax::tree::{Junction, Unary};

impl Universe<'_> {
    pub fn proves(&mut self, formulas: [&Formula; 2]) -> Limited<bool> {
        let [premise, conclusion] = formulas.map(|formula| {
            let as_check = Formula::unary(Unary::Necessarily, formula.clone());
            self.translate(&as_check, Paths::Many)
        });
        if premise == conclusion {
            return premise.map(|_| true);
        }
        let claim = self.implies(premise?, conclusion?)?;
        let refutation = self.logic.negate(claim)?;

        let (mut promises, mut laws, mut fairness) = (Vec::new(), Vec::new(), Vec::new());
        for fact in self.logic.facts() {
            if let Condition::Possible(body) = *self.logic.condition(fact) {
                let set = self.logic.sets.fact(fact)?;
                let node = self.logic.guard(set)?;
                promises.push((set, body));
                laws.extend([self.implies(body, node)?, self.spreads_back(body, node)?]);
                fairness.push(self.is_not_put_off(body, node)?);
            }
        }
        // From each state, some behavior gets to where it takes all that is left, again and again.
        promises.push((Guard::ALL, self.logic.junction(Junction::And, fairness)?));
        let laws = vec![self.always(laws)?, self.laws(&self.valuations()?)?];
        let laws = self.logic.junction(Junction::And, laws)?;

        let mut possible = Guard::ALL;
        while self.starts(refutation, laws, possible)? != Guard::EMPTY {
            let before = possible;
            for &(set, body) in &promises {
                let kept = self.starts(body, laws, possible)?;
                let broken = self.logic.sets.without(set, kept)?;
                possible = self.logic.sets.without(possible, broken)?;
            }
            if possible == before {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A step that leaves `body` as it is, into a state where that is possible, makes it possible here.
    fn spreads_back(&mut self, body: NodeId, fact: NodeId) -> Limited<NodeId> {
        let idle = match *self.logic.node(body) {
            _ if self.logic.ignores_prefixes(body) => NodeId::TRUE,
            Node::Until(step, _) | Node::Release(_, step)
                if self.logic.as_guard(step).is_some() =>
            {
                step
            }
            _ => return Ok(NodeId::TRUE),
        };
        let parts = vec![idle, self.logic.next(1, fact)?];
        let premise = self.logic.junction(Junction::And, parts)?;
        self.implies(premise, fact)
    }

    /// That a step which `body` waits for, and which is possible again and again, comes again and again.
    fn is_not_put_off(&mut self, body: NodeId, fact: NodeId) -> Limited<NodeId> {
        let step = match *self.logic.node(body) {
            Node::Until(_, step) if self.logic.as_guard(step).is_some() => step,
            _ => return Ok(NodeId::TRUE),
        };
        let [offered, taken] = [fact, step].map(|node| {
            let eventually = self.logic.until(NodeId::TRUE, node)?;
            self.always(vec![eventually])
        });
        self.implies(offered?, taken?)
    }

    /// The facts with which a stream can start that satisfies the formula and stays within `possible`.
    fn starts(&mut self, formula: NodeId, laws: NodeId, possible: Guard) -> Limited<Guard> {
        let possible = self.logic.guard(possible)?;
        let parts = vec![formula, laws, self.always(vec![possible])?];
        let sought = self.logic.junction(Junction::And, parts)?;
        let mut letters = Guard::EMPTY;
        for edge in &self.logic.explore(sought)?.edges[0] {
            letters = self.logic.sets.either(letters, edge.guard)?;
        }
        self.logic.sets.with_any_action(letters)
    }
}
