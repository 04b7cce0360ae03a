//! Formulas to Büchi automata, with projection and complementation.
//!
//! A formula is rewritten to negation normal form over sets of letters (`nodes`), in which state
//! atoms and each `E` are facts about the state (`facts`). `captures` and
//! `composable` are pushed inwards where they distribute; what remains becomes an explicit
//! automaton, relabelled and reduced (`projection`). The `tableau` then runs temporal obligations,
//! copies of those automata and their complements side by side, lazily and letter by letter.

mod automaton;
mod buchi;
mod cases;
mod complement;
mod cost;
mod evaluate;
mod explore;
mod facts;
mod linear;
mod moves;
mod nodes;
mod observer;
mod open;
mod projection;
mod satisfiable;
mod simulation;
mod splitting;
mod tableau;
#[cfg(test)]
pub mod tests;
mod witness;

pub use automaton::Automaton;
pub use evaluate::Evaluation;
pub use facts::Condition;
pub use linear::linearized;
pub use nodes::{Node, NodeId};
pub use observer::Observer;
pub use splitting::Case;
pub use tableau::{Tableau, TableauState};

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::buchi::Buchi;
use self::facts::Facts;
use self::nodes::Nodes;
use crate::action::{Alphabet, Guards, Relation};
use crate::base::budget::Allowance;
use crate::base::limits::{self, Limit, Limited};
use crate::base::promises::Promises;
use crate::model::{Formula, FormulaKind, Specification};
use crate::syntax::tree::{Binary, Junction, Unary};

/// Everything built for one check's formula, within one allowance of work and memory.
pub struct Logic<'a> {
    pub sets: Guards<'a>,
    pub promises: Promises,
    facts: Facts,
    nodes: Nodes,
    negations: FxHashMap<NodeId, NodeId>,
    projections: FxHashMap<(Relation, NodeId), NodeId>,
    projection_depth: usize,
    automata: Vec<Rc<Buchi>>,
    observers: FxHashMap<Rc<Specification>, (NodeId, Observer)>,

    steps: Allowance,
    /// What is kept until the check ends.
    bytes: Allowance,
}

impl<'a> Logic<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self {
            sets: Guards::new(alphabet),
            facts: Facts::default(),
            promises: Promises::default(),
            nodes: Nodes::default(),
            negations: FxHashMap::default(),
            projections: FxHashMap::default(),
            projection_depth: 0,
            automata: Vec::new(),
            observers: FxHashMap::default(),
            steps: Allowance::new(limits::FORMULA_STEPS, Limit::Formula),
            bytes: Allowance::new(limits::FORMULA_BYTES, Limit::Formula).holding(1),
        }
    }

    pub fn steps_spent(&self) -> u64 {
        self.steps.spent()
    }

    /// The node that holds of the same streams as the formula. Each `follows` must be [defined](Self::define_follows).
    pub fn translate(&mut self, formula: &Formula) -> Limited<NodeId> {
        if let Some(node) = self.as_one_fact(formula)? {
            return Ok(node);
        }
        let mut operands = Vec::new();
        for operand in formula.operands() {
            operands.push(self.translate(operand)?);
        }
        self.apply(formula, operands)
    }

    /// A small plain Büchi automaton for the streams that violate the formula.
    pub fn violations(&mut self, formula: &Formula) -> Limited<Automaton> {
        let formula = self.translate(&linearized(formula, true))?;
        let negation = self.negate(formula)?;
        let automaton = self.explore(negation)?;
        self.degeneralized(automaton)
    }

    /// The node for a formula's outermost operator over other operands than its own.
    pub fn apply(&mut self, formula: &Formula, operands: Vec<NodeId>) -> Limited<NodeId> {
        let node = match &formula.kind {
            FormulaKind::Truth(true) => Ok(NodeId::TRUE),
            FormulaKind::Truth(false) => Ok(NodeId::FALSE),
            FormulaKind::Action(action) => {
                let set = self.sets.single(action)?;
                self.guard(set)
            }
            FormulaKind::Test(test) => self.fact_node(Condition::Test(test.term.clone()), formula),
            FormulaKind::Enabled(activity) => {
                self.fact_node(Condition::Enabled(Rc::clone(activity)), formula)
            }
            FormulaKind::Follows(specification) => Ok(self.observers[specification].0),
            FormulaKind::Named(..) => Ok(operands[0]),
            FormulaKind::Bounded(junction, [first, last], _) => {
                let positions = (0..=last - first)
                    .map(|steps| self.next(steps, operands[0]))
                    .collect::<Limited<_>>()?;
                let window = self.junction(*junction, positions)?;
                self.next(*first, window)
            }
            FormulaKind::Unary(Unary::Possibly, _) => {
                self.fact_node(Condition::Possible(operands[0]), formula)
            }
            FormulaKind::Unary(Unary::Necessarily, _) => {
                let violation = self.negate(operands[0])?;
                let can_fail = self.fact_node(Condition::Possible(violation), formula)?;
                self.negate(can_fail)
            }
            FormulaKind::Next(steps, _) => self.next(*steps, operands[0]),
            FormulaKind::Junction(junction, _) => self.junction(*junction, operands),
            FormulaKind::Unary(Unary::Not, _) => self.negate(operands[0]),
            FormulaKind::Unary(Unary::Eventually, _) => self.until(NodeId::TRUE, operands[0]),
            FormulaKind::Unary(Unary::Always, _) => self.release(NodeId::FALSE, operands[0]),
            FormulaKind::Unary(Unary::Witnessed(relation), _) => {
                self.project(*relation, operands[0])
            }
            FormulaKind::Binary(operator, _) => self.binary(*operator, operands[0], operands[1]),
        }?;
        self.by_cases(node)
    }

    fn binary(&mut self, operator: Binary, left: NodeId, right: NodeId) -> Limited<NodeId> {
        match operator {
            Binary::Until => self.until(left, right),
            Binary::Release => self.release(left, right),
            Binary::WeakUntil => {
                let either = self.junction(Junction::Or, vec![left, right])?;
                self.release(right, either)
            }
            Binary::Implies => {
                let not_left = self.negate(left)?;
                self.junction(Junction::Or, vec![not_left, right])
            }
            Binary::Iff => {
                let neither = vec![self.negate(left)?, self.negate(right)?];
                let cases = vec![
                    self.junction(Junction::And, vec![left, right])?,
                    self.junction(Junction::And, neither)?,
                ];
                self.junction(Junction::Or, cases)
            }
        }
    }
}
