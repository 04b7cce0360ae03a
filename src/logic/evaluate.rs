//! The truth of formulas at each position of one periodic stream.
//!
//! This applies the rules of the logic directly, without the tableau or any complement of its own,
//! so it can confirm a counterexample.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::nodes::{AutomatonId, Node, NodeId};
use super::{Logic, cost};
use crate::action::Letter;
use crate::base::ids::{Id, OrderedSet};
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::scc::{Adjacency, Sccs};
use crate::syntax::tree::Junction;

pub struct Evaluation<'w> {
    word: &'w Lasso<Letter>,
    known: FxHashMap<NodeId, Rc<[bool]>>,
}

impl<'w> Evaluation<'w> {
    /// The word must have a cycle.
    pub fn new(word: &'w Lasso<Letter>) -> Self {
        Self {
            word,
            known: FxHashMap::default(),
        }
    }

    pub fn truths(&mut self, logic: &mut Logic, id: NodeId) -> Limited<Rc<[bool]>> {
        if let Some(known) = self.known.get(&id) {
            return Ok(Rc::clone(known));
        }
        let mut operands = Vec::new();
        for operand in logic.node(id).operands() {
            operands.push(self.truths(logic, operand)?);
        }
        // A byte for each position.
        logic.bytes.spend(self.word.len())?;
        let truths: Rc<[bool]> = self.combine(logic, id, &operands)?.into();
        self.known.insert(id, Rc::clone(&truths));
        Ok(truths)
    }

    fn combine(
        &self,
        logic: &mut Logic,
        id: NodeId,
        operands: &[Rc<[bool]>],
    ) -> Limited<Vec<bool>> {
        let word = self.word;
        let positions = 0..word.len();
        Ok(match *logic.node(id) {
            Node::Guard(set) => word
                .iter()
                .map(|letter| logic.sets.contains(set, letter))
                .collect(),
            Node::Junction(Junction::And, _) => {
                positions.map(|i| operands.iter().all(|o| o[i])).collect()
            }
            Node::Junction(Junction::Or, _) => {
                positions.map(|i| operands.iter().any(|o| o[i])).collect()
            }
            Node::Next(steps, _) => positions
                .map(|i| operands[0][word.position_of(i + steps as usize)])
                .collect(),
            Node::Until(..) => self.fixed_point(false, |i, later| {
                operands[1][i] || (operands[0][i] && later)
            }),
            Node::Release(..) => {
                self.fixed_point(true, |i, later| operands[1][i] && (operands[0][i] || later))
            }
            Node::Accepts(automaton) => self.accepted(logic, automaton)?,
            Node::Rejects(automaton) => self
                .accepted(logic, automaton)?
                .into_iter()
                .map(|truth| !truth)
                .collect(),
        })
    }

    /// One pass backwards settles the start of the cycle, and a second everything else.
    fn fixed_point(&self, start: bool, rule: impl Fn(usize, bool) -> bool) -> Vec<bool> {
        let mut truths = vec![start; self.word.len()];
        for position in (0..truths.len()).rev().cycle().take(2 * truths.len()) {
            truths[position] = rule(position, truths[self.word.after(position)]);
        }
        truths
    }

    fn accepted(&self, logic: &mut Logic, id: AutomatonId) -> Limited<Vec<bool>> {
        let automaton = Rc::clone(&logic.automata[id.index()]);
        let mut nodes: OrderedSet<_> = (0..self.word.len()).map(|position| (position, 0)).collect();
        let mut product = Adjacency::new();
        while let Some(&(position, state)) = nodes.get_index(product.len()) {
            logic.bytes.spend(cost::ENTRY_BYTES)?;
            let edges = automaton
                .edges(state)
                .iter()
                .filter(|edge| logic.sets.contains(edge.guard, self.word.at(position)));
            let next = self.word.after(position);
            product.push(
                edges
                    .map(|edge| {
                        (
                            nodes.insert_full((next, edge.target)).0 as u32,
                            edge.pending,
                        )
                    })
                    .collect(),
            );
        }
        let sccs = Sccs::new(&product, &mut logic.promises)?;
        Ok((0..self.word.len() as u32)
            .map(|position| sccs.is_live(position))
            .collect())
    }
}
