//! What a guard asks of the facts, as a predicate on states.

use rustc_hash::FxHashMap;

use super::diagram::{Forest, Node, Operation};
use crate::action::{Fact, Guard, Guards, Question};
use crate::base::limits::Limited;
use crate::base::post_order::post_order;

/// The predicate of the states whose facts leave just these `actions` of the guard.
///
/// `facts` has the predicate of each fact that the guard asks about.
pub fn leaving(
    forest: &mut Forest,
    sets: &Guards,
    facts: &FxHashMap<Fact, Node>,
    guard: Guard,
    actions: Guard,
) -> Limited<Node> {
    let shape = |guard| Shape::of(sets, guard, actions);
    let mut predicates = FxHashMap::default();
    for part in post_order(guard, &|part| shape(part).rests()) {
        let predicate = match shape(part) {
            Shape::Decided(true) => Node::FULL,
            Shape::Decided(false) => Node::EMPTY,
            Shape::Branch(fact, rests) => {
                let literals = [forest.negation(facts[&fact])?, facts[&fact]];
                let mut cases = Vec::new();
                for (literal, rest) in literals.into_iter().zip(rests) {
                    cases.push(forest.calculate(Operation::And, literal, predicates[&rest])?);
                }
                forest.calculate_all(Operation::Or, cases)?
            }
            Shape::Junction(operation, literals, rest) => {
                let mut operands = Vec::new();
                for (fact, is_positive) in literals {
                    operands.push(if is_positive {
                        facts[&fact]
                    } else {
                        forest.negation(facts[&fact])?
                    });
                }
                operands.push(predicates[&rest]);
                forest.calculate_all(operation, operands)?
            }
        };
        predicates.insert(part, predicate);
    }
    Ok(predicates[&guard])
}

/// How the predicate of a guard follows from those of its rests.
enum Shape {
    /// The guard asks about no fact. It is the wanted set of actions, or it is not.
    Decided(bool),
    /// The rests if the fact is false and if it is true. Both ask about further facts.
    Branch(Fact, [Guard; 2]),
    /// Literals that can each decide it in the same way, and the rest if none does. One long
    /// junction is cheaper than a branch for each literal, since it is made in pairs.
    Junction(Operation, Vec<(Fact, bool)>, Guard),
}

impl Shape {
    fn of(sets: &Guards, guard: Guard, actions: Guard) -> Self {
        let decided = |guard| match sets.question(guard) {
            Question::Fact(_) => None,
            _ => Some(guard == actions),
        };
        let (mut rest, mut outcome, mut literals) = (guard, None, Vec::new());
        while let Question::Fact(fact) = sets.question(rest) {
            let answers = sets.answers(rest);
            let decides = |&answer: &Guard| {
                decided(answer).is_some_and(|it| outcome.is_none_or(|other| it == other))
            };
            let Some(deciding) = answers.iter().position(decides) else {
                break;
            };
            (rest, outcome) = (answers[1 - deciding], decided(answers[deciding]));
            literals.push((fact, outcome == Some(deciding == 1)));
        }
        match (outcome, sets.question(guard)) {
            (Some(true), _) => Self::Junction(Operation::Or, literals, rest),
            (Some(false), _) => Self::Junction(Operation::And, literals, rest),
            (None, Question::Fact(fact)) => Self::Branch(fact, sets.answers(guard)),
            (None, _) => Self::Decided(guard == actions),
        }
    }

    fn rests(self) -> Vec<Guard> {
        match self {
            Self::Decided(_) => Vec::new(),
            Self::Branch(_, rests) => rests.into(),
            Self::Junction(.., rest) => vec![rest],
        }
    }
}
