//! Arithmetic and logic on functions of states.

use std::ops::Range;

use super::forest::{BOTTOM, Forest};
use super::tasks::{Attempt, Kind, Node, Task};
use crate::base::limits::Limited;
use crate::model::operate;
use crate::syntax::tree::Operator;

const FALSE: Node = Node::EMPTY;
const TRUE: Node = Node::FULL;

/// An undefined operand makes the result undefined, unless the first of `And` or `Or` decides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    And,
    Or,
    Least,
    Greatest,
    /// Whether the values are the same, or both undefined.
    Same,
    /// Any operator but `&&` and `||`.
    Other(Operator),
}

const OPERATIONS: [Operation; 16] = {
    use Operation::{And, Greatest, Least, Or, Other, Same};
    [
        And,
        Or,
        Least,
        Greatest,
        Same,
        Other(Operator::Equal),
        Other(Operator::Unequal),
        Other(Operator::Less),
        Other(Operator::AtMost),
        Other(Operator::Greater),
        Other(Operator::AtLeast),
        Other(Operator::Plus),
        Other(Operator::Minus),
        Other(Operator::Times),
        Other(Operator::Divide),
        Other(Operator::Modulo),
    ]
};

impl From<Operator> for Operation {
    fn from(operator: Operator) -> Self {
        match operator {
            Operator::And => Self::And,
            Operator::Or => Self::Or,
            _ => Self::Other(operator),
        }
    }
}

impl Forest {
    pub fn calculate(&mut self, operation: Operation, a: Node, b: Node) -> Limited<Node> {
        self.run(|forest| forest.combine(operation, a, b))
    }

    /// Combines all the operands by an associative operation. With no operands the result is 0.
    pub fn calculate_all(&mut self, operation: Operation, operands: Vec<Node>) -> Limited<Node> {
        let combine = &mut |forest: &mut Self, a, b| forest.calculate(operation, a, b);
        Ok(self.reduce(operands, combine)?.unwrap_or(FALSE))
    }

    pub fn negation(&mut self, predicate: Node) -> Limited<Node> {
        self.calculate(Operator::Equal.into(), predicate, FALSE)
    }

    pub(super) fn combine(&mut self, operation: Operation, a: Node, b: Node) -> Attempt {
        use Operation::{And, Or};
        match (operation, a, b) {
            (And, FALSE, _) | (And, _, TRUE) | (Or, TRUE, _) | (Or, _, FALSE) => Ok(a),
            (And, TRUE, _) | (Or, FALSE, _) => Ok(b),
            (And | Or, ..) if a == b || a == Node::UNDEFINED => Ok(a),
            _ => {
                let code = OPERATIONS.iter().position(|&known| known == operation);
                let code = Node(code.expect("every operation is listed") as u32);
                self.solve(Task(Kind::Calculation, [a, b, code]))
            }
        }
    }

    #[inline(never)]
    pub(super) fn make_calculation(&mut self, a: Node, b: Node, code: Node) -> Attempt {
        let operation = OPERATIONS[code.0 as usize];
        let (level, first) = (self.level(a).min(self.level(b)), self.pending.len());
        if level == BOTTOM {
            return self.on_leaves(operation, a, b);
        }
        let ((mut left, left_rest), (mut right, right_rest)) =
            (self.at(a, level), self.at(b, level));
        let otherwise = self.combine(operation, left_rest, right_rest)?;
        while !left.is_empty() || !right.is_empty() {
            let next =
                |edges: &Range<usize>| edges.clone().next().map(|position| self.edge(position));
            let (x, y) = (next(&left), next(&right));
            let value = x
                .map_or(u32::MAX, |edge| edge.0)
                .min(y.map_or(u32::MAX, |edge| edge.0));
            let (x, y) = (
                x.filter(|edge| edge.0 == value),
                y.filter(|edge| edge.0 == value),
            );
            left.start += usize::from(x.is_some());
            right.start += usize::from(y.is_some());
            let child = self.combine(
                operation,
                x.map_or(left_rest, |edge| edge.1),
                y.map_or(right_rest, |edge| edge.1),
            )?;
            self.push(value, child, otherwise);
        }
        self.conclude(level, otherwise, first)
    }

    fn on_leaves(&mut self, operation: Operation, a: Node, b: Node) -> Attempt {
        let value = match (operation, self.value(a).zip(self.value(b))) {
            (Operation::Same, _) => return Ok(if a == b { TRUE } else { FALSE }),
            (_, None) => None,
            (Operation::And | Operation::Least, Some((x, y))) => Some(x.min(y).clone()),
            (Operation::Or | Operation::Greatest, Some((x, y))) => Some(x.max(y).clone()),
            (Operation::Other(operator), Some((x, y))) => operate(operator, x, y),
        };
        let leaf = self.leaf(value);
        self.within_limits(leaf)
    }
}
