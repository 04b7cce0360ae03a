//! Sets of letters, as reduced decision diagrams with a level for each fact and then for each group.
//!
//! Equal sets have equal ids. The path that leaves out every group is `halt`, so every path is a
//! letter and complementing needs no mask. A decision lists only the answers that matter, so its
//! size does not follow that of its group.
//!
//! No operation recurses over the levels: there can be 6,000, more than a browser's stack holds.

use rustc_hash::FxHashMap;

use super::{Action, Alphabet, Atom, Fact, Letter};
use crate::base::budget::Allowance;
use crate::base::ids::{Interner, define_id};
use crate::base::limits::{self, Limit, Limited};
use crate::base::post_order::post_order;
use crate::base::sorted;

define_id! {
    /// A set of letters, held by [`Guards`].
    Guard
}

impl Guard {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self(1);
}

/// How an action relates to its witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Captures,
    Composable,
    /// No formula says this. Lifting asks it, since further components only add to an action.
    CapturedBy,
}

/// What a level asks of a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Question {
    Fact(Fact),
    /// The action's part in this group.
    Part(usize),
    /// The level of [`Guard::EMPTY`] and [`Guard::ALL`].
    Nothing,
}

/// The one answer that a decision on a fact can list.
pub(super) const TRUE: Atom = Atom(0);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Decision {
    pub question: Question,
    /// The rest of the set when the fact is false, the group is left out, or its atom is not listed.
    pub otherwise: Guard,
    /// Sorted, and each with another rest than `otherwise`.
    pub listed: Vec<(Atom, Guard)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Both,
    Either,
    Without,
    Image(Relation),
    WhenHalted,
    WithAnyAction,
}

pub struct Guards<'a> {
    alphabet: &'a Alphabet,
    pub(super) decisions: Interner<Guard, Decision>,
    pub(super) results: FxHashMap<(Operation, Guard, Guard), Guard>,
    bytes: Allowance,
}

impl<'a> Guards<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let leaf = |otherwise| Decision {
            question: Question::Nothing,
            otherwise,
            listed: Vec::new(),
        };
        Self {
            alphabet,
            decisions: [leaf(Guard::EMPTY), leaf(Guard::ALL)].into_iter().collect(),
            results: FxHashMap::default(),
            bytes: Allowance::new(limits::FORMULA_BYTES, Limit::Formula).holding(1),
        }
    }

    pub fn alphabet(&self) -> &'a Alphabet {
        self.alphabet
    }

    /// Sets how much memory further sets may take, and returns what was left.
    pub fn replace_allowance(&mut self, bytes: Allowance) -> Allowance {
        std::mem::replace(&mut self.bytes, bytes)
    }

    /// The letters with exactly this action.
    pub fn single(&mut self, action: &Action) -> Limited<Guard> {
        let alphabet = self.alphabet;
        (0..alphabet.group_count())
            .rev()
            .try_fold(Guard::ALL, |rest, group| {
                let question = Question::Part(group);
                match alphabet.part(action, group) {
                    Some(atom) => self.decide(question, Guard::EMPTY, vec![(atom, rest)]),
                    None => self.decide(
                        question,
                        rest,
                        alphabet
                            .group(group)
                            .map(|atom| (atom, Guard::EMPTY))
                            .collect(),
                    ),
                }
            })
    }

    /// The letters of which the fact is true.
    pub fn fact(&mut self, fact: Fact) -> Limited<Guard> {
        self.decide(Question::Fact(fact), Guard::EMPTY, vec![(TRUE, Guard::ALL)])
    }

    pub fn both(&mut self, a: Guard, b: Guard) -> Limited<Guard> {
        self.apply(Operation::Both, a.min(b), a.max(b))
    }

    pub fn either(&mut self, a: Guard, b: Guard) -> Limited<Guard> {
        self.apply(Operation::Either, a.min(b), a.max(b))
    }

    /// Combines many sets in pairs, so that no large one is rebuilt for each small one.
    pub fn reduce(
        &mut self,
        sets: &[Guard],
        combine: fn(&mut Self, Guard, Guard) -> Limited<Guard>,
    ) -> Limited<Option<Guard>> {
        if sets.len() < 2 {
            return Ok(sets.first().copied());
        }
        let (left, right) = sets.split_at(sets.len() / 2);
        let halves = self
            .reduce(left, combine)?
            .zip(self.reduce(right, combine)?);
        halves
            .map(|(left, right)| combine(self, left, right))
            .transpose()
    }

    pub fn without(&mut self, a: Guard, b: Guard) -> Limited<Guard> {
        self.apply(Operation::Without, a, b)
    }

    pub fn complement(&mut self, set: Guard) -> Limited<Guard> {
        self.without(Guard::ALL, set)
    }

    pub fn is_subset(&mut self, small: Guard, large: Guard) -> Limited<bool> {
        Ok(self.without(small, large)? == Guard::EMPTY)
    }

    pub fn contains(&self, set: Guard, letter: &Letter) -> bool {
        self.has_action(self.given(set, &letter.facts), &letter.action)
    }

    /// The actions that are in the set where just these facts are true.
    pub fn given(&self, mut set: Guard, facts: &[Fact]) -> Guard {
        while let Question::Fact(fact) = self.question(set) {
            set = self.decisions[set].rest(sorted::contains(facts, &fact).then_some(TRUE));
        }
        set
    }

    /// For a set that first asks about a fact: what remains if that is false, and if it is true.
    pub fn answers(&self, set: Guard) -> [Guard; 2] {
        [None, Some(TRUE)].map(|answer| self.decisions[set].rest(answer))
    }

    /// The letters whose facts would put them in the set if their action were `halt`.
    pub fn when_halted(&mut self, set: Guard) -> Limited<Guard> {
        self.map_actions(set, Operation::WhenHalted, &|sets, actions| {
            let has_halt = sets.has_action(actions, &Action::HALT);
            Ok(if has_halt { Guard::ALL } else { Guard::EMPTY })
        })
    }

    /// The letters whose facts are those of some member of the set.
    pub fn with_any_action(&mut self, set: Guard) -> Limited<Guard> {
        self.map_actions(set, Operation::WithAnyAction, &|_, actions| {
            Ok(if actions == Guard::EMPTY {
                Guard::EMPTY
            } else {
                Guard::ALL
            })
        })
    }

    /// Converts each set of actions that can remain once the facts are known.
    pub(super) fn map_actions(
        &mut self,
        set: Guard,
        operation: Operation,
        convert: &dyn Fn(&mut Self, Guard) -> Limited<Guard>,
    ) -> Limited<Guard> {
        let key = |set| (operation, set, set);
        let unconverted = |set| match self.question(set) {
            Question::Fact(_) if !self.results.contains_key(&key(set)) => self.answers(set).into(),
            _ => Vec::new(),
        };
        let mut converted = FxHashMap::default();
        for part in post_order(set, &unconverted) {
            let result = match (self.question(part), self.results.get(&key(part))) {
                (Question::Fact(_), Some(&known)) => known,
                (question @ Question::Fact(_), None) => {
                    let [if_false, if_true] = self.answers(part).map(|rest| converted[&rest]);
                    let result = self.decide(question, if_false, vec![(TRUE, if_true)])?;
                    self.results.insert(key(part), result);
                    result
                }
                _ => convert(self, part)?,
            };
            converted.insert(part, result);
        }
        Ok(converted[&set])
    }

    /// For a set that asks about no fact.
    pub fn has_action(&self, mut set: Guard, action: &Action) -> bool {
        while let Question::Part(group) = self.question(set) {
            set = self.decisions[set].rest(self.alphabet.part(action, group));
        }
        set == Guard::ALL
    }

    /// The facts that the sets ask about, and the sets of actions that can remain after them.
    pub fn split(&self, sets: &[Guard]) -> (Vec<Fact>, Vec<Guard>) {
        let (mut facts, mut actions) = (Vec::new(), Vec::new());
        let mut seen: Interner<Guard, Guard> = sets.iter().copied().collect();
        let mut next = Guard(0);
        while (next.0 as usize) < seen.len() {
            let (set, decision) = (seen[next], &self.decisions[seen[next]]);
            next.0 += 1;
            if let Question::Fact(fact) = decision.question {
                facts.push(fact);
                seen.intern(decision.otherwise);
                seen.intern(decision.rest(Some(TRUE)));
            } else {
                actions.push(set);
            }
        }
        (sorted::from_iter(facts), actions)
    }

    /// A member of a non-empty set that leaves out what groups it can; `halt` only as the last.
    pub fn pick(&mut self, set: Guard) -> Limited<Letter> {
        let (mut facts, mut atoms) = (Vec::new(), Vec::new());
        let mut set = set;
        while let Question::Fact(fact) = self.question(set) {
            let (answer, rest) = self.decisions[set].first_possible();
            facts.extend(answer.map(|_| fact));
            set = rest;
        }
        set = self.without_halt(set)?;
        while set > Guard::ALL {
            let (atom, rest) = self.decisions[set].first_possible();
            atoms.extend(atom);
            set = rest;
        }
        Ok(Letter {
            action: Action(atoms),
            facts,
        })
    }

    /// Splits all letters into the classes that `sets` cannot tell apart.
    pub fn partition(&mut self, sets: &[Guard], steps: &mut Allowance) -> Limited<Vec<Guard>> {
        let mut classes = vec![Guard::ALL];
        for &set in sets {
            // A step for each class that the set may split.
            steps.spend(classes.len())?;
            for index in 0..classes.len() {
                let inside = self.both(classes[index], set)?;
                if inside != Guard::EMPTY && inside != classes[index] {
                    classes.push(self.without(classes[index], set)?);
                    classes[index] = inside;
                }
            }
        }
        Ok(classes)
    }

    /// What a set asks first.
    pub fn question(&self, set: Guard) -> Question {
        self.decisions[set].question
    }

    /// For a set that asks about no fact.
    pub(super) fn without_halt(&mut self, set: Guard) -> Limited<Guard> {
        if !self.has_action(set, &Action::HALT) {
            return Ok(set);
        }
        let halt = self.single(&Action::HALT)?;
        self.without(set, halt)
    }

    pub(super) fn decide(
        &mut self,
        question: Question,
        otherwise: Guard,
        mut listed: Vec<(Atom, Guard)>,
    ) -> Limited<Guard> {
        // Charged even where the decision is known, since its cache entry is not.
        const BYTES_PER_DECISION: usize = 96;
        self.bytes
            .spend(BYTES_PER_DECISION + size_of_val(&listed[..]))?;
        listed.retain(|&(_, rest)| rest != otherwise);
        if listed.is_empty() {
            return Ok(otherwise);
        }
        Ok(self.decisions.intern(Decision {
            question,
            otherwise,
            listed,
        }))
    }
}

impl Decision {
    pub fn rest(&self, answer: Option<Atom>) -> Guard {
        let position =
            answer.and_then(|atom| self.listed.binary_search_by_key(&atom, |case| case.0).ok());
        position.map_or(self.otherwise, |position| self.listed[position].1)
    }

    /// What can remain after it: `otherwise`, and then the rest of each listed answer.
    pub fn rests(&self) -> impl Iterator<Item = Guard> {
        std::iter::once(self.otherwise).chain(self.listed.iter().map(|case| case.1))
    }

    /// The same question, with each rest replaced.
    pub fn map_rests(&self, replace: impl Fn(Guard) -> Guard) -> Self {
        let listed = self.listed.iter();
        Self {
            question: self.question,
            otherwise: replace(self.otherwise),
            listed: listed.map(|&(atom, rest)| (atom, replace(rest))).collect(),
        }
    }

    fn first_possible(&self) -> (Option<Atom>, Guard) {
        match self.listed[0] {
            (atom, rest) if self.otherwise == Guard::EMPTY => (Some(atom), rest),
            _ => (None, self.otherwise),
        }
    }
}
