//! Terms as functions of the state.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::diagram::{BOTTOM, Forest, Level, Node, Operation};
use super::steps::Levels;
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::model::{LocalState, Term};
use crate::preference::Number;
use crate::syntax::tree::{Function, Operator};
use crate::system::Composed;

const STEPS_PER_EVALUATION: usize = 4;

pub struct Terms<'t, 'm> {
    pub composed: &'t Composed<'m>,
    pub levels: &'t Levels<'m>,
    pub forest: &'t mut Forest,
    pub sums: &'t mut Sums,
}

/// Sums by their operands. They are costly, and several checks often bound the same one.
pub type Sums = FxHashMap<Vec<Node>, Node>;

impl Terms<'_, '_> {
    /// The predicate of the states in which the term's value is this leaf.
    pub fn states_with(&mut self, term: &Term, value: Node) -> Limited<Node> {
        let function = self.function(term)?;
        self.forest.calculate(Operation::Same, function, value)
    }

    fn function(&mut self, term: &Term) -> Limited<Node> {
        match (&term.components()[..], term) {
            ([], _) => self.value(term, LocalState(0)),
            (&[component], _) => self.tabulate(term, component),
            (_, Term::Negate(operand)) => {
                let operand = self.function(operand)?;
                self.negated(operand)
            }
            (_, Term::Not(operand)) => {
                let operand = self.function(operand)?;
                self.forest.negation(operand)
            }
            (_, Term::Chain(first, rest)) => self.chain(first, rest),
            (_, Term::Call(function, arguments)) => self.call(*function, arguments),
            _ => unreachable!("any other term reads one component at most"),
        }
    }

    /// The value, in one local state, of a term that reads at most one component.
    fn value(&mut self, term: &Term, local: LocalState) -> Limited<Node> {
        self.forest.work.spend(STEPS_PER_EVALUATION)?;
        let view = self.composed.view(|_| local);
        let quick = term.quickly(&view).map(Number::from);
        self.forest.leaf(quick.or_else(|| term.exactly(&view).ok()))
    }

    fn tabulate(&mut self, term: &Term, component: usize) -> Limited<Node> {
        let part = self.composed.position(component);
        let mut edges = Vec::new();
        let count = self.levels.turn(self.levels.level_of(part)).state_count;
        for local in (0..count).map(LocalState) {
            edges.push((local.0, self.value(term, local)?));
        }
        // With the commonest value left unlisted, a constant is a leaf and most tests are sparse.
        let mut values: Vec<_> = edges.iter().map(|edge| edge.1).collect();
        values.sort_unstable();
        let commonest = values.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
        let otherwise = commonest.map_or(Node::EMPTY, |run| run[0]);
        self.forest
            .node(self.levels.level_of(part), otherwise, &edges)
    }

    fn chain(&mut self, first: &Term, mut rest: &[(Operator, Term)]) -> Limited<Node> {
        let is_additive = |operator| matches!(operator, Operator::Plus | Operator::Minus);
        let mut value = self.function(first)?;
        while let Some(&(operator, _)) = rest.first() {
            let joins = |link: &&(Operator, Term)| match operator {
                Operator::And | Operator::Or => link.0 == operator,
                _ => is_additive(operator) && is_additive(link.0),
            };
            let run;
            (run, rest) = rest.split_at(rest.iter().take_while(joins).count().max(1));
            let mut operands = vec![value];
            for (operator, term) in run {
                let operand = self.function(term)?;
                operands.push(match operator {
                    Operator::Minus => self.negated(operand)?,
                    _ => operand,
                });
            }
            value = if is_additive(operator) {
                self.sum(operands)?
            } else {
                self.forest.calculate_all(operator.into(), operands)?
            };
        }
        Ok(value)
    }

    fn call(&mut self, function: Function, arguments: &[Term]) -> Limited<Node> {
        let operands = arguments.iter().map(|argument| self.function(argument));
        let operands: Vec<_> = operands.collect::<Limited<_>>()?;
        match function {
            Function::Min => self.forest.calculate_all(Operation::Least, operands),
            Function::Max => self.forest.calculate_all(Operation::Greatest, operands),
            Function::Count => self.sum(operands),
            Function::Abs => {
                let negated = self.negated(operands[0])?;
                self.forest
                    .calculate(Operation::Greatest, operands[0], negated)
            }
        }
    }

    fn negated(&mut self, function: Node) -> Limited<Node> {
        self.forest
            .calculate(Operator::Minus.into(), Node::EMPTY, function)
    }

    fn sum(&mut self, operands: Vec<Node>) -> Limited<Node> {
        if let Some(&known) = self.sums.get(&operands) {
            return Ok(known);
        }
        let sum = self.add_up(&operands)?;
        self.sums.insert(operands, sum);
        Ok(sum)
    }

    /// Adding up in pairs would shift the lower half once for each value of the upper. So operands
    /// that read one level are added in one pass, with a node for each level and sum so far.
    fn add_up(&mut self, operands: &[Node]) -> Limited<Node> {
        let plus = Operation::from(Operator::Plus);
        let (mut flat, mut deep) = (BTreeMap::<Level, Node>::new(), Vec::new());
        for &operand in operands {
            let level = self.forest.level(operand);
            if level != BOTTOM
                && self
                    .children(operand)
                    .all(|child| self.forest.level(child) == BOTTOM)
            {
                let known = flat.entry(level).or_insert(Node::EMPTY);
                *known = self.forest.calculate(plus, *known, operand)?;
            } else {
                deep.push(operand);
            }
        }
        // For each level, what it makes of each sum so far.
        let (mut layers, mut sums) = (Vec::new(), vec![Node::EMPTY]);
        for (level, operand) in flat {
            let mut layer = Vec::new();
            for &sum in &sums {
                layer.push((sum, self.forest.calculate(plus, sum, operand)?));
            }
            sums = sorted::from_iter(layer.iter().flat_map(|entry| self.outcomes(entry.1, level)));
            layers.push((level, layer));
        }
        let mut below: OrderedMap<_, _> = sums.into_iter().map(|sum| (sum, sum)).collect();
        for (level, layer) in layers.into_iter().rev() {
            let lower = std::mem::take(&mut below);
            for (sum, added) in layer {
                let otherwise = lower[&self.forest.otherwise(added, level)];
                let edges = self.forest.edges(added).iter();
                let edges: Vec<_> = edges.map(|&(value, sum)| (value, lower[&sum])).collect();
                below.insert(sum, self.forest.node(level, otherwise, &edges)?);
            }
        }
        deep.push(below[0]);
        self.forest.calculate_all(plus, deep)
    }

    fn children(&self, function: Node) -> impl Iterator<Item = Node> {
        self.outcomes(function, self.forest.level(function))
    }

    /// What a function can leave once a level, which is not below it, has its value.
    fn outcomes(&self, function: Node, level: Level) -> impl Iterator<Item = Node> {
        let listed = self.forest.edges(function).iter().map(|edge| edge.1);
        listed.chain([self.forest.otherwise(function, level)])
    }
}
