//! `captures φ` and `composable φ`.
//!
//! Both ask for one witness stream. Where φ constrains each position of it separately, the
//! connective moves inwards and ends as the image of a set of actions. Otherwise the automaton of
//! φ is built and each of its guards is replaced by its image.

use std::rc::Rc;

use super::Logic;
use super::nodes::{AutomatonId, Node, NodeId};
use crate::action::Relation;
use crate::base::ids::Id;
use crate::base::limits::{self, Limited};
use crate::syntax::tree::Junction::{And, Or};

impl Logic<'_> {
    pub(super) fn project(&mut self, relation: Relation, body: NodeId) -> Limited<NodeId> {
        if let Some(&known) = self.projections.get(&(relation, body)) {
            return Ok(known);
        }
        // Splitting by position can recurse once for each operand of a long conjunction.
        self.projection_depth += 1;
        let distributed = if self.projection_depth < limits::NESTING {
            self.distribute(relation, body)
        } else {
            Ok(None)
        };
        self.projection_depth -= 1;
        let projected = match distributed? {
            Some(projected) => projected,
            None => self.project_automaton(relation, body)?,
        };
        self.projections.insert((relation, body), projected);
        Ok(projected)
    }

    pub(super) fn project_automaton(
        &mut self,
        relation: Relation,
        body: NodeId,
    ) -> Limited<NodeId> {
        let mut automaton = self.explore(body)?;
        for edge in automaton.edges.iter_mut().flatten() {
            edge.guard = self.sets.image(relation, edge.guard)?;
        }
        let buchi = self.buchi(automaton)?;
        if buchi.edges(0).is_empty() {
            return Ok(NodeId::FALSE);
        } else if buchi.accepts_all(0) {
            return Ok(NodeId::TRUE);
        }
        self.automata.push(Rc::new(buchi));
        self.automaton_node(AutomatonId::new(self.automata.len() - 1), body)
    }

    /// Positions that φ leaves free need no rule: every action is its own witness.
    fn distribute(&mut self, relation: Relation, body: NodeId) -> Limited<Option<NodeId>> {
        let is_guard = |id| self.as_guard(id).is_some();
        let projected = match self.node(body).clone() {
            Node::Guard(set) => {
                let image = self.sets.image(relation, set)?;
                self.guard(image)
            }
            Node::Junction(And, operands) => {
                return self.distribute_by_position(relation, &operands);
            }
            Node::Junction(Or, mut operands) => {
                for operand in &mut operands {
                    *operand = self.project(relation, *operand)?;
                }
                self.junction(Or, operands)
            }
            Node::Next(steps, operand) => {
                let operand = self.project(relation, operand)?;
                self.next(steps, operand)
            }
            Node::Until(left, right) if is_guard(left) => {
                let (left, right) = (
                    self.project(relation, left)?,
                    self.project(relation, right)?,
                );
                self.until(left, right)
            }
            Node::Release(left, right) if is_guard(left) && is_guard(right) => {
                // One witness meets both sides at the position that releases.
                let both = self.junction(And, vec![left, right])?;
                let (left, right) = (
                    self.project(relation, both)?,
                    self.project(relation, right)?,
                );
                self.release(left, right)
            }
            Node::Release(NodeId::FALSE, often) if self.body(Or, often).is_some_and(is_guard) => {
                let often = self.project(relation, often)?;
                self.release(NodeId::FALSE, often)
            }
            _ => return Ok(None),
        };
        projected.map(Some)
    }

    /// Splits off the guards on positions before the first one that a temporal operand speaks of.
    fn distribute_by_position(
        &mut self,
        relation: Relation,
        operands: &[NodeId],
    ) -> Limited<Option<NodeId>> {
        let placed = |&id: &NodeId| match *self.node(id) {
            Node::Next(steps, operand) => (steps, operand),
            _ => (0, id),
        };
        let mut placed: Vec<_> = operands.iter().map(placed).collect();
        placed.sort();
        let temporal_from = placed
            .iter()
            .find(|&&(_, id)| self.as_guard(id).is_none())
            .map_or(u32::MAX, |p| p.0);
        if temporal_from == 0 {
            return Ok(None);
        }
        let mut parts = Vec::new();
        for together in placed.chunk_by(|a, b| a.0.min(temporal_from) == b.0.min(temporal_from)) {
            let start = together[0].0;
            let shifted = together
                .iter()
                .map(|&(steps, id)| self.next(steps - start, id));
            let shifted = shifted.collect::<Limited<_>>()?;
            let part = self.junction(And, shifted)?;
            let part = self.project(relation, part)?;
            parts.push(self.next(start, part)?);
        }
        self.junction(And, parts).map(Some)
    }
}
