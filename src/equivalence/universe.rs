//! All the streams that some system with the model's actions, locations and ranges could have.

use super::example::Example;
use super::valuations::Valuations;
use crate::action::{Action, Fact, Guard, Letter};
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::logic::{Evaluation, Logic, NodeId};
use crate::model::{Formula, Model};
use crate::syntax::tree::Junction;

pub struct Universe<'m> {
    pub model: &'m Model,
    pub logic: Logic<'m>,
    halts: bool,
}

/// What to make of `A` and `E`.
#[derive(Clone, Copy, PartialEq)]
pub enum Paths {
    /// The system has one behavior, so they change nothing.
    One,
    Many,
}

impl<'m> Universe<'m> {
    pub fn new(model: &'m Model, halts: bool) -> Self {
        Self {
            model,
            logic: Logic::new(&model.alphabet),
            halts,
        }
    }

    /// A behavior that, as a system's only one, satisfies the first formula and violates the second.
    pub fn stream_between(&mut self, formulas: [&Formula; 2]) -> Limited<Option<Example>> {
        let premise = self.translate(formulas[0], Paths::One)?;
        let conclusion = self.translate(formulas[1], Paths::One)?;
        let parts = vec![premise, self.logic.negate(conclusion)?];
        let difference = self.logic.junction(Junction::And, parts)?;
        // This spares a right answer the trying of values.
        if premise == conclusion || self.logic.some_stream(difference)?.is_none() {
            return Ok(None);
        }
        let valuations = self.valuations()?;
        let parts = vec![difference, self.laws(&valuations)?];
        let sought = self.logic.junction(Junction::And, parts)?;
        let Some(sets) = self.logic.some_stream(sought)? else {
            return Ok(None);
        };
        let mut pick = |sets: &[Guard]| {
            sets.iter()
                .map(|&set| self.logic.sets.pick(set))
                .collect::<Limited<_>>()
        };
        let stream = Lasso {
            prefix: pick(&sets.prefix)?,
            cycle: pick(&sets.cycle)?,
        };
        let steps = self.shortened(stream, sought)?.map(|letter| {
            let state =
                Valuations::describe(self.model, &formulas, &valuations.example(&letter.facts));
            (state, self.model.alphabet.show(&letter.action))
        });
        Ok(Some(Example::behavior(steps, false)))
    }

    /// Unlike the logic's own translation, this keeps each comparison a fact by itself.
    pub fn translate(&mut self, formula: &Formula, paths: Paths) -> Limited<NodeId> {
        let operands = formula
            .operands()
            .iter()
            .map(|operand| self.translate(operand, paths));
        let operands: Vec<_> = operands.collect::<Limited<_>>()?;
        if paths == Paths::One && formula.is_quantified() {
            return Ok(operands[0]);
        }
        self.logic.apply(formula, operands)
    }

    /// For the formulas that have been translated.
    pub fn valuations(&self) -> Limited<Valuations> {
        Valuations::new(self.model, &self.logic)
    }

    /// What is true of every behavior: its states are possible, and `halt` ends it or never comes.
    pub fn laws(&mut self, valuations: &Valuations) -> Limited<NodeId> {
        let mut laws = Vec::new();
        for cluster in &valuations.clusters {
            let mut possible = Guard::EMPTY;
            for case in cluster.cases.keys() {
                let case = self.exactly(case, &cluster.facts)?;
                possible = self.logic.sets.either(possible, case)?;
            }
            laws.push(self.logic.guard(possible)?);
        }
        let halt = self.logic.sets.single(&Action::HALT)?;
        let mut lasting = vec![halt];
        for &fact in valuations
            .clusters
            .iter()
            .flat_map(|cluster| &cluster.facts)
        {
            let fact = self.logic.sets.fact(fact)?;
            lasting.extend([
                self.logic.sets.both(halt, fact)?,
                self.logic.sets.without(halt, fact)?,
            ]);
        }
        for set in lasting {
            let now = self.logic.guard(set)?;
            let next = if self.halts {
                self.logic.next(1, now)?
            } else {
                NodeId::FALSE
            };
            laws.push(self.implies(now, next)?);
        }
        self.always(laws)
    }

    pub fn implies(&mut self, premise: NodeId, conclusion: NodeId) -> Limited<NodeId> {
        let cases = vec![self.logic.negate(premise)?, conclusion];
        self.logic.junction(Junction::Or, cases)
    }

    pub fn always(&mut self, all: Vec<NodeId>) -> Limited<NodeId> {
        let all = self.logic.junction(Junction::And, all)?;
        self.logic.release(NodeId::FALSE, all)
    }

    fn exactly(&mut self, true_ones: &[Fact], among: &[Fact]) -> Limited<Guard> {
        let sets = &mut self.logic.sets;
        among.iter().rev().try_fold(Guard::ALL, |rest, fact| {
            let set = sets.fact(*fact)?;
            if true_ones.contains(fact) {
                sets.both(rest, set)
            } else {
                sets.without(rest, set)
            }
        })
    }

    /// Leaves out one step after another, for as long as the formula still holds.
    fn shortened(&mut self, mut stream: Lasso<Letter>, formula: NodeId) -> Limited<Lasso<Letter>> {
        const LONGEST: usize = 200;
        let mut position = 0;
        while position < stream.len() && stream.len() <= LONGEST {
            let mut shorter = stream.clone();
            match position.checked_sub(stream.prefix.len()) {
                None => shorter.prefix.remove(position),
                Some(in_cycle) => shorter.cycle.remove(in_cycle),
            };
            if shorter.cycle.is_empty() {
                std::mem::swap(&mut shorter.prefix, &mut shorter.cycle);
            }
            if !shorter.cycle.is_empty()
                && Evaluation::new(&shorter).truths(&mut self.logic, formula)?[0]
            {
                (stream, position) = (shorter.folded(), 0);
            } else {
                position += 1;
            }
        }
        Ok(stream)
    }
}
