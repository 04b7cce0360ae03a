//! Sets of actions under `captures` and `composable`. No fact has a meaning there.

use super::sets::{Decision, Operation};
use super::{Action, Alphabet, Atom, Guard, Guards, Question, Relation};
use crate::base::limits::Limited;

impl Guards<'_> {
    /// The actions that could be the witness of `action`: those it captures, or composes with.
    pub fn witnesses(&mut self, relation: Relation, action: &Action) -> Limited<Guard> {
        if relation == Relation::Composable || action.is_halt() {
            let single = self.single(action)?;
            return self.image(relation, single);
        }
        let alphabet = self.alphabet();
        let mut below = Guard::ALL;
        for group in (0..alphabet.group_count()).rev() {
            let top = alphabet.part(action, group);
            let is_captured = |atom| top.is_some_and(|top| alphabet.join(atom, top) == Some(top));
            let others = alphabet.group(group).filter(|&atom| !is_captured(atom));
            below = self.decide(
                Question::Part(group),
                below,
                others.map(|atom| (atom, Guard::EMPTY)).collect(),
            )?;
        }
        self.without_halt(below)
    }

    /// The actions that capture, or compose with, some member of `set`.
    pub fn image(&mut self, relation: Relation, set: Guard) -> Limited<Guard> {
        // `halt` relates to itself alone, whereas a left-out group relates to anything.
        let ordinary = self.without_halt(set)?;
        let image = self.groupwise_image(relation, ordinary)?;
        let image = self.without_halt(image)?;
        let halt = self.without(set, ordinary)?;
        self.either(image, halt)
    }

    fn groupwise_image(&mut self, relation: Relation, set: Guard) -> Limited<Guard> {
        let key = (Operation::Image(relation), set, set);
        if set <= Guard::ALL {
            return Ok(set);
        } else if let Some(&known) = self.results.get(&key) {
            return Ok(known);
        }
        let Decision {
            question,
            otherwise,
            mut listed,
        } = self.decisions[set].clone();
        let mut otherwise = self.groupwise_image(relation, otherwise)?;
        for (_, rest) in &mut listed {
            *rest = self.groupwise_image(relation, *rest)?;
        }
        listed = self.spread(&listed, otherwise, Alphabet::above)?;
        if relation == Relation::Composable {
            // Two atoms compose when some atom is above both, and a left-out group does with all.
            listed = self.spread(&listed, otherwise, Alphabet::below)?;
            let of_unlisted = otherwise;
            for &(_, rest) in &listed {
                otherwise = self.either(otherwise, rest)?;
            }
            if let Question::Part(group) = question
                && otherwise != of_unlisted
            {
                let known = Decision {
                    question,
                    otherwise: of_unlisted,
                    listed,
                };
                listed = self
                    .alphabet()
                    .group(group)
                    .map(|atom| (atom, known.rest(Some(atom))))
                    .collect();
            }
        }
        let result = self.decide(question, otherwise, listed)?;
        self.results.insert(key, result);
        Ok(result)
    }

    /// Adds each listed atom's rest to those of its `neighbours`, which all start from `least`.
    fn spread(
        &mut self,
        listed: &[(Atom, Guard)],
        least: Guard,
        neighbours: fn(&Alphabet, Atom) -> &[Atom],
    ) -> Limited<Vec<(Atom, Guard)>> {
        let mut unions = std::collections::BTreeMap::new();
        for &(atom, rest) in listed.iter().filter(|case| case.1 != Guard::EMPTY) {
            for &neighbour in neighbours(self.alphabet(), atom) {
                let union = unions.entry(neighbour).or_insert(least);
                *union = self.either(*union, rest)?;
            }
        }
        Ok(unions.into_iter().collect())
    }
}
