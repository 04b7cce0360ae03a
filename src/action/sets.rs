//! Sets of actions, as reduced multi-valued decision diagrams with one level a group.
//!
//! Equal sets have equal ids. The path that leaves out every group is `halt`, so every path is an
//! action and complementing needs no mask. Recursion goes one call a group, which are limited.

use rustc_hash::FxHashMap;

use super::{Action, Alphabet, Atom};
use crate::base::ids::{Interner, define_id};
use crate::base::limits::{self, Fuel, Limit, Limited};

define_id! {
    /// A set of actions, held by [`ActionSets`].
    ActionSet
}

impl ActionSet {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self(1);
}

/// How an action relates to its witness under one of the logic's two connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Captures,
    Composable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Decision {
    group: usize,
    /// The rest of the set when the group is left out, and then for each of its atoms.
    branches: Vec<ActionSet>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Both,
    Either,
    Without,
    Image(Relation),
}

pub struct ActionSets<'a> {
    alphabet: &'a Alphabet,
    decisions: Interner<ActionSet, Decision>,
    results: FxHashMap<(Operation, ActionSet, ActionSet), ActionSet>,
    bytes: Fuel,
}

impl<'a> ActionSets<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let leaf = |set| Decision {
            group: usize::MAX,
            branches: vec![set],
        };
        Self {
            alphabet,
            decisions: [leaf(ActionSet::EMPTY), leaf(ActionSet::ALL)]
                .into_iter()
                .collect(),
            results: FxHashMap::default(),
            bytes: Fuel::new(limits::FORMULA_BYTES, Limit::Formula),
        }
    }

    pub fn alphabet(&self) -> &'a Alphabet {
        self.alphabet
    }

    /// Sets how much memory further sets may take, and returns what was left.
    pub fn replace_allowance(&mut self, bytes: Fuel) -> Fuel {
        std::mem::replace(&mut self.bytes, bytes)
    }

    pub fn single(&mut self, action: &Action) -> Limited<ActionSet> {
        let alphabet = self.alphabet;
        self.product(|group| vec![alphabet.part(action, group)])
    }

    /// The actions that could be the witness of `action`: those it captures, or composes with.
    pub fn witnesses(&mut self, relation: Relation, action: &Action) -> Limited<ActionSet> {
        if relation == Relation::Composable || action.is_halt() {
            let single = self.single(action)?;
            return self.image(relation, single);
        }
        let alphabet = self.alphabet;
        let below = self.product(|group| {
            let atoms = alphabet
                .part(action, group)
                .map_or(&[][..], |top| alphabet.below(top));
            atoms.iter().copied().map(Some).chain([None]).collect()
        })?;
        self.without_halt(below)
    }

    pub fn both(&mut self, a: ActionSet, b: ActionSet) -> Limited<ActionSet> {
        self.apply(Operation::Both, a.min(b), a.max(b))
    }

    pub fn either(&mut self, a: ActionSet, b: ActionSet) -> Limited<ActionSet> {
        self.apply(Operation::Either, a.min(b), a.max(b))
    }

    pub fn without(&mut self, a: ActionSet, b: ActionSet) -> Limited<ActionSet> {
        self.apply(Operation::Without, a, b)
    }

    pub fn complement(&mut self, set: ActionSet) -> Limited<ActionSet> {
        self.without(ActionSet::ALL, set)
    }

    pub fn is_subset(&mut self, small: ActionSet, large: ActionSet) -> Limited<bool> {
        Ok(self.without(small, large)? == ActionSet::EMPTY)
    }

    /// The actions that capture, or compose with, some member of `set`.
    pub fn image(&mut self, relation: Relation, set: ActionSet) -> Limited<ActionSet> {
        // `halt` relates to itself alone, whereas a left-out group relates to anything.
        let ordinary = self.without_halt(set)?;
        let image = self.groupwise_image(relation, ordinary)?;
        let image = self.without_halt(image)?;
        let halt = self.without(set, ordinary)?;
        self.either(image, halt)
    }

    pub fn contains(&self, mut set: ActionSet, action: &Action) -> bool {
        while set > ActionSet::ALL {
            let Decision { group, branches } = &self.decisions[set];
            set = branches[self.branch_index(self.alphabet.part(action, *group))];
        }
        set == ActionSet::ALL
    }

    /// A member of a non-empty set that leaves out what groups it can; `halt` only as the last.
    pub fn pick(&mut self, set: ActionSet) -> Limited<Action> {
        let mut set = self.without_halt(set)?;
        let mut atoms = Vec::new();
        while set > ActionSet::ALL {
            let (group, branches) = self.decision(set);
            let (atom, rest) = self
                .choices(group)
                .zip(branches)
                .find(|(_, rest)| **rest != ActionSet::EMPTY)
                .expect("a reduced diagram has no empty decision");
            atoms.extend(atom);
            set = *rest;
        }
        Ok(Action(atoms))
    }

    /// Splits all actions into the classes that `sets` cannot tell apart.
    pub fn partition(&mut self, sets: &[ActionSet], steps: &mut Fuel) -> Limited<Vec<ActionSet>> {
        let mut classes = vec![ActionSet::ALL];
        for &set in sets {
            steps.spend(classes.len())?;
            for index in 0..classes.len() {
                let inside = self.both(classes[index], set)?;
                if inside != ActionSet::EMPTY && inside != classes[index] {
                    classes.push(self.without(classes[index], set)?);
                    classes[index] = inside;
                }
            }
        }
        Ok(classes)
    }

    /// The group that a set other than `EMPTY` and `ALL` asks about first, and what remains for
    /// each of its [`choices`](Self::choices).
    pub fn decision(&self, set: ActionSet) -> (usize, &[ActionSet]) {
        let decision = &self.decisions[set];
        (decision.group, &decision.branches)
    }

    /// Leaving the group out, and then each of its atoms.
    pub fn choices(&self, group: usize) -> impl Iterator<Item = Option<Atom>> + use<> {
        [None]
            .into_iter()
            .chain(self.alphabet.group(group).map(Some))
    }

    fn without_halt(&mut self, set: ActionSet) -> Limited<ActionSet> {
        if !self.contains(set, &Action::HALT) {
            return Ok(set);
        }
        let halt = self.single(&Action::HALT)?;
        self.without(set, halt)
    }

    fn product(&mut self, allowed: impl Fn(usize) -> Vec<Option<Atom>>) -> Limited<ActionSet> {
        (0..self.alphabet.group_count())
            .rev()
            .try_fold(ActionSet::ALL, |rest, group| {
                let mut branches = vec![ActionSet::EMPTY; self.alphabet.group(group).len() + 1];
                for choice in allowed(group) {
                    branches[self.branch_index(choice)] = rest;
                }
                self.decide(group, branches)
            })
    }

    #[inline]
    fn apply(&mut self, operation: Operation, a: ActionSet, b: ActionSet) -> Limited<ActionSet> {
        use Operation::{Both, Either, Without};
        const EMPTY: ActionSet = ActionSet::EMPTY;
        const ALL: ActionSet = ActionSet::ALL;
        Ok(match (operation, a, b) {
            (Both, EMPTY, _) | (Both, _, EMPTY) | (Without, EMPTY, _) | (Without, _, ALL) => EMPTY,
            (Either, ALL, _) | (Either, _, ALL) => ALL,
            (Both, ALL, set) | (Both, set, ALL) | (Without, set, EMPTY) => set,
            (Either, EMPTY, set) | (Either, set, EMPTY) => set,
            (Without, ..) if a == b => EMPTY,
            _ if a == b => a,
            _ => return self.apply_to_branches(operation, a, b),
        })
    }

    fn apply_to_branches(
        &mut self,
        operation: Operation,
        a: ActionSet,
        b: ActionSet,
    ) -> Limited<ActionSet> {
        if let Some(&known) = self.results.get(&(operation, a, b)) {
            return Ok(known);
        }
        let group = self.decisions[a].group.min(self.decisions[b].group);
        let count = self.alphabet.group(group).len() + 1;
        let mut branches = Vec::with_capacity(count);
        for index in 0..count {
            let (left, right) = (self.branch(a, group, index), self.branch(b, group, index));
            branches.push(self.apply(operation, left, right)?);
        }
        let result = self.decide(group, branches)?;
        self.results.insert((operation, a, b), result);
        Ok(result)
    }

    fn groupwise_image(&mut self, relation: Relation, set: ActionSet) -> Limited<ActionSet> {
        let key = (Operation::Image(relation), set, set);
        if set <= ActionSet::ALL {
            return Ok(set);
        } else if let Some(&known) = self.results.get(&key) {
            return Ok(known);
        }
        let Decision {
            group,
            mut branches,
        } = self.decisions[set].clone();
        for branch in &mut branches {
            *branch = self.groupwise_image(relation, *branch)?;
        }
        branches = self.gather(group, &branches, Alphabet::below)?;
        if relation == Relation::Composable {
            // Two atoms compose when some atom is above both.
            branches = self.gather(group, &branches, Alphabet::above)?;
            let mut all = branches.iter();
            branches[0] = all.try_fold(ActionSet::EMPTY, |any, &rest| self.either(any, rest))?;
        }
        let result = self.decide(group, branches)?;
        self.results.insert(key, result);
        Ok(result)
    }

    /// Gives each atom the union of the branches of its `neighbours` and of the left-out group.
    fn gather(
        &mut self,
        group: usize,
        branches: &[ActionSet],
        neighbours: fn(&Alphabet, Atom) -> &[Atom],
    ) -> Limited<Vec<ActionSet>> {
        let mut gathered = vec![branches[0]];
        for atom in self.alphabet.group(group) {
            let mut union = branches[0];
            for &neighbour in neighbours(self.alphabet, atom) {
                union = self.either(union, branches[self.branch_index(Some(neighbour))])?;
            }
            gathered.push(union);
        }
        Ok(gathered)
    }

    fn branch_index(&self, choice: Option<Atom>) -> usize {
        choice.map_or(0, |atom| self.alphabet.rank(atom) + 1)
    }

    fn branch(&self, set: ActionSet, group: usize, index: usize) -> ActionSet {
        let decision = &self.decisions[set];
        if decision.group == group {
            decision.branches[index]
        } else {
            set
        }
    }

    fn decide(&mut self, group: usize, branches: Vec<ActionSet>) -> Limited<ActionSet> {
        // Charged even where the decision is known, since its cache entry is not.
        const BYTES_PER_DECISION: usize = 96;
        self.bytes
            .spend(BYTES_PER_DECISION + size_of_val(&branches[..]))?;
        if branches.iter().all(|&branch| branch == branches[0]) {
            return Ok(branches[0]);
        }
        Ok(self.decisions.intern(Decision { group, branches }))
    }
}
