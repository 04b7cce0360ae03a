//! Intersection, union and difference of sets of letters: Bryant's `apply`, with a stack of its own.

use super::sets::Operation;
use super::{Atom, Guard, Guards, Question};
use crate::base::limits::Limited;
use crate::base::sorted;

/// A decision of the result, while the rests of its answers are worked out one by one.
struct Unfinished {
    operands: [Guard; 2],
    question: Question,
    /// The answers that either operand lists.
    answers: Vec<Atom>,
    otherwise: Option<Guard>,
    listed: Vec<(Atom, Guard)>,
}

impl Unfinished {
    /// Takes the rest of the next answer. The unlisted answers come first.
    fn record(&mut self, rest: Guard) {
        match self.otherwise {
            None => self.otherwise = Some(rest),
            Some(_) => self.listed.push((self.answers[self.listed.len()], rest)),
        }
    }
}

impl Guards<'_> {
    #[inline]
    pub(super) fn apply(&mut self, operation: Operation, a: Guard, b: Guard) -> Limited<Guard> {
        match self.known_result(operation, [a, b]) {
            Some(result) => Ok(result),
            None => self.apply_to_branches(operation, [a, b]),
        }
    }

    #[inline]
    fn known_result(&self, operation: Operation, [a, b]: [Guard; 2]) -> Option<Guard> {
        use Operation::{Both, Either, Without};
        const EMPTY: Guard = Guard::EMPTY;
        const ALL: Guard = Guard::ALL;
        Some(match (operation, a, b) {
            (Both, EMPTY, _) | (Both, _, EMPTY) | (Without, EMPTY, _) | (Without, _, ALL) => EMPTY,
            (Either, ALL, _) | (Either, _, ALL) => ALL,
            (Both, ALL, set) | (Both, set, ALL) | (Without, set, EMPTY) => set,
            (Either, EMPTY, set) | (Either, set, EMPTY) => set,
            (Without, ..) if a == b => EMPTY,
            _ if a == b => a,
            _ => *self.results.get(&(operation, a, b))?,
        })
    }

    fn apply_to_branches(&mut self, operation: Operation, operands: [Guard; 2]) -> Limited<Guard> {
        let (mut current, mut callers) = (self.start(operands), Vec::new());
        loop {
            while let Some(rests) = self.next_rests(&current) {
                match self.known_result(operation, rests) {
                    Some(rest) => current.record(rest),
                    None => callers.push(std::mem::replace(&mut current, self.start(rests))),
                }
            }
            let otherwise = current.otherwise.expect("it is recorded first");
            let result = self.decide(current.question, otherwise, current.listed)?;
            let [a, b] = current.operands;
            self.results.insert((operation, a, b), result);
            let Some(caller) = callers.pop() else {
                return Ok(result);
            };
            current = caller;
            current.record(result);
        }
    }

    fn start(&self, operands @ [a, b]: [Guard; 2]) -> Unfinished {
        let question = self.question(a).min(self.question(b));
        let answers = |set| {
            let decision = &self.decisions[set];
            let listed = decision
                .listed
                .iter()
                .filter(|_| decision.question == question);
            listed.map(|&(atom, _)| atom).collect::<Vec<_>>()
        };
        let answers = sorted::union(&answers(a), &answers(b));
        Unfinished {
            operands,
            question,
            otherwise: None,
            listed: Vec::with_capacity(answers.len()),
            answers,
        }
    }

    /// What remains of both operands after the first answer whose rest is not recorded yet.
    fn next_rests(&self, unfinished: &Unfinished) -> Option<[Guard; 2]> {
        let answer = match unfinished.otherwise {
            None => None,
            Some(_) => Some(*unfinished.answers.get(unfinished.listed.len())?),
        };
        Some(unfinished.operands.map(|set| match &self.decisions[set] {
            decision if decision.question == unfinished.question => decision.rest(answer),
            _ => set,
        }))
    }
}
