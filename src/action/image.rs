//! Sets of letters under a relation between actions, which leaves their facts alone.

use super::sets::{Decision, Operation};
use super::{Action, Atom, Guard, Guards, Question, Relation};
use crate::base::limits::Limited;
use crate::base::post_order::post_order;

impl Guards<'_> {
    /// The actions that could be the witness of `action`: those that it relates to.
    pub fn witnesses(&mut self, relation: Relation, action: &Action) -> Limited<Guard> {
        let converse = match relation {
            Relation::Captures => Relation::CapturedBy,
            Relation::Composable => Relation::Composable,
            Relation::CapturedBy => Relation::Captures,
        };
        let single = self.single(action)?;
        self.image(converse, single)
    }

    /// The actions that capture one of these.
    pub fn captors(&mut self, actions: &[Action]) -> Limited<Guard> {
        let singles = actions.iter().map(|action| self.single(action));
        let singles: Vec<_> = singles.collect::<Limited<_>>()?;
        let exactly = self.reduce(&singles, Self::either)?;
        self.image(Relation::Captures, exactly.unwrap_or(Guard::EMPTY))
    }

    /// The letters whose action relates to that of some member of `set` with the same facts.
    pub fn image(&mut self, relation: Relation, set: Guard) -> Limited<Guard> {
        self.map_actions(set, Operation::Image(relation), &|sets, actions| {
            sets.image_of_actions(relation, actions)
        })
    }

    fn image_of_actions(&mut self, relation: Relation, set: Guard) -> Limited<Guard> {
        // `halt` relates to itself alone, whereas a left-out group relates to anything.
        let ordinary = self.without_halt(set)?;
        let image = self.groupwise_image(relation, ordinary)?;
        let image = self.without_halt(image)?;
        let halt = self.without(set, ordinary)?;
        self.either(image, halt)
    }

    fn groupwise_image(&mut self, relation: Relation, set: Guard) -> Limited<Guard> {
        let key = |set| (Operation::Image(relation), set, set);
        let known = |sets: &Self, set| match set {
            Guard::EMPTY | Guard::ALL => Some(set),
            _ => sets.results.get(&key(set)).copied(),
        };
        let image = |sets: &Self, set| known(sets, set).expect("rests come first");
        let needed = |set| match known(self, set) {
            Some(_) => Vec::new(),
            None => self.decisions[set].rests().collect(),
        };
        for part in post_order(set, &needed) {
            if known(self, part).is_none() {
                let decision = self.decisions[part].map_rests(|rest| image(self, rest));
                let result = self.image_in_group(relation, decision)?;
                self.results.insert(key(part), result);
            }
        }
        Ok(image(self, set))
    }

    /// The image of a decision whose rests are images already.
    fn image_in_group(&mut self, relation: Relation, decision: Decision) -> Limited<Guard> {
        let Decision {
            question,
            mut otherwise,
            mut listed,
        } = decision;
        if relation != Relation::CapturedBy {
            listed = self.spread_upwards(&listed, otherwise)?;
        }
        // Two atoms compose when some atom is above both.
        if relation != Relation::Captures
            && let Question::Part(group) = question
        {
            let known = Decision {
                question,
                otherwise,
                listed,
            };
            listed = Vec::new();
            let alphabet = self.alphabet();
            for atom in alphabet.group(group) {
                let mut rest = Guard::EMPTY;
                for &higher in alphabet.above(atom) {
                    rest = self.either(rest, known.rest(Some(higher)))?;
                }
                listed.push((atom, rest));
            }
            // A left-out group is below every atom.
            for &(_, rest) in &known.listed {
                otherwise = self.either(otherwise, rest)?;
            }
        }
        self.decide(question, otherwise, listed)
    }

    /// Adds each listed atom's rest to those of the atoms above it, which all start from `least`.
    fn spread_upwards(
        &mut self,
        listed: &[(Atom, Guard)],
        least: Guard,
    ) -> Limited<Vec<(Atom, Guard)>> {
        let mut unions = std::collections::BTreeMap::new();
        for &(atom, rest) in listed.iter().filter(|case| case.1 != Guard::EMPTY) {
            for &higher in self.alphabet().above(atom) {
                let union = unions.entry(higher).or_insert(least);
                *union = self.either(*union, rest)?;
            }
        }
        Ok(unions.into_iter().collect())
    }
}
