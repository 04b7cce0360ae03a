//! Moves prefix-independent automata out of temporal operators, by a case split.
//!
//! Such an automaton `P` has the same truth at every position, as `G F a` has. So `G (b | P)` becomes
//! `P | G b`. Otherwise `G` would start a copy of `P`, or of its complement, at every step.

use rustc_hash::FxHashMap;

use super::nodes::{Node, NodeId};
use super::{Logic, cost};
use crate::base::limits::Limited;
use crate::syntax::tree::Junction::{And, Or};

/// The most automata to split on, since each split doubles the formula.
const MAX_QUESTIONS: usize = 3;

impl Logic<'_> {
    pub(super) fn by_cases(&mut self, formula: NodeId) -> Limited<NodeId> {
        let is_temporal = matches!(self.node(formula), Node::Until(..) | Node::Release(..));
        if self.automata.is_empty() || !is_temporal {
            return Ok(formula);
        }
        let nodes = self.subformulas(formula);
        let is_automaton = |node: &Node| matches!(node, Node::Accepts(_) | Node::Rejects(_));
        let questions: Vec<_> = nodes
            .iter()
            .filter(|&&(id, node)| is_automaton(node) && self.ignores_prefixes(id))
            .map(|&(id, _)| id)
            .collect();
        self.steps.spend(cost::VISIT_STEPS * nodes.len())?;
        if !(1..=MAX_QUESTIONS).contains(&questions.len()) {
            return Ok(formula);
        }
        let (question, opposite) = (questions[0], self.negate(questions[0])?);
        let if_true = self.assuming(formula, question, opposite)?;
        let mut if_false = self.assuming(formula, opposite, question)?;
        // Where the automaton occurs only positively, `if_false` implies `if_true`. The second case then
        // need not assume the negation, which saves a complement.
        if questions.contains(&opposite) {
            if_false = self.junction(And, vec![opposite, if_false])?;
        }
        let if_true = self.junction(And, vec![question, if_true])?;
        self.junction(Or, vec![if_true, if_false])
    }

    fn assuming(&mut self, formula: NodeId, truth: NodeId, falsehood: NodeId) -> Limited<NodeId> {
        let nodes: Vec<_> = self
            .subformulas(formula)
            .into_iter()
            .map(|(id, node)| (id, node.clone()))
            .collect();
        let mut replaced = FxHashMap::<NodeId, NodeId>::default();
        for (id, node) in nodes {
            let operands: Vec<_> = node
                .operands()
                .iter()
                .map(|operand| replaced[operand])
                .collect();
            let replacement = match node {
                _ if id == truth => NodeId::TRUE,
                _ if id == falsehood => NodeId::FALSE,
                Node::Junction(junction, _) => self.junction(junction, operands)?,
                Node::Next(steps, _) => self.next(steps, operands[0])?,
                Node::Until(..) => self.until(operands[0], operands[1])?,
                Node::Release(..) => self.release(operands[0], operands[1])?,
                Node::Guard(_) | Node::Accepts(_) | Node::Rejects(_) => id,
            };
            replaced.insert(id, replacement);
        }
        self.by_cases(replaced[&formula])
    }
}
