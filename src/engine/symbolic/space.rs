//! A system as diagrams: its transitions, its reachable states, and the facts that are true of them.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::diagram::{Forest, Node, Operation, State};
use super::steps::{Choices, Levels, PreferenceId, Relations, Steps, Tally};
use super::terms::{Sums, Terms};
use crate::action::{Action, Fact, Guard, Guards};
use crate::base::budget;
use crate::base::ids::OrderedSet;
use crate::base::limits::{Limit, Limited};
use crate::logic::{Condition, Logic};
use crate::model::{Activity, Term};
use crate::preference::Cut;
use crate::system::{Composed, Step};

/// The transitions with one preference, and the states in which `with best` keeps them. Without that
/// option there is a single share, of all transitions in all states.
#[derive(Clone, Copy)]
struct Share {
    only: Option<PreferenceId>,
    sources: Node,
}

pub struct Space<'m> {
    pub composed: Composed<'m>,
    pub forest: Forest,
    pub steps: Steps<'m>,
    pub initial: State,
    pub halts: bool,
    /// The states of which each `E` is true.
    pub marked: FxHashMap<Fact, Node>,
    pub relations: Relations,
    tally: Tally,
    shares: Option<Rc<[Share]>>,
    reachable: Option<(Node, BigUint)>,
    tests: FxHashMap<Term, Node>,
    sums: Sums,
}

impl<'m> Space<'m> {
    pub fn new(composed: Composed<'m>, levels: Levels<'m>, cut: Cut) -> Limited<Self> {
        let steps = Steps::new(&composed, levels, cut);
        Ok(Self {
            forest: Forest::new(steps.levels.domains())?,
            initial: steps.levels.pack(&composed.model.initial(composed.system)),
            halts: composed.system.halts,
            marked: FxHashMap::default(),
            relations: Relations::default(),
            tally: Tally::new(&steps),
            shares: None,
            reachable: None,
            tests: FxHashMap::default(),
            sums: Sums::default(),
            composed,
            steps,
        })
    }

    /// How many states are reachable, once that is known.
    pub fn size(&self) -> Option<&BigUint> {
        self.reachable.as_ref().map(|known| &known.1)
    }

    pub fn reachable(&mut self) -> Limited<Node> {
        if let Some((set, _)) = self.reachable {
            return Ok(set);
        }
        let transitions = self.transitions()?;
        let initial = self.singleton(&self.initial.clone())?;
        let set = self.forest.reach(initial, transitions)?;
        let size: BigUint = self.forest.size(set);
        match budget::state_limit() {
            Some(most) if size > most.into() => Err(Limit::States(most)),
            _ => Ok(self.reachable.insert((set, size)).0),
        }
    }

    /// The set of one state, whatever it says of the automaton.
    pub fn singleton(&mut self, state: &[u32]) -> Limited<Node> {
        self.forest.singleton(state, self.steps.levels.all().start)
    }

    pub fn deadlocks(&mut self) -> Limited<Node> {
        let (reachable, transitions) = (self.reachable()?, self.transitions()?);
        let moving = self.forest.sources_in(reachable, transitions)?;
        self.forest.outside(reachable, moving)
    }

    /// The transition relation, without the `halt` loops.
    pub fn transitions(&mut self) -> Limited<Node> {
        self.transitions_on(&mut Guards::new(&self.composed.model.alphabet), Guard::ALL)
    }

    /// The transitions whose action is in a guard, without the `halt` loops. The guard must not depend
    /// on the state.
    pub fn transitions_on(&mut self, sets: &mut Guards, guard: Guard) -> Limited<Node> {
        self.transitions_at(sets, guard, None)
    }

    /// The same, with just one preference if that is given.
    pub fn transitions_at(
        &mut self,
        sets: &mut Guards,
        guard: Guard,
        preference: Option<PreferenceId>,
    ) -> Limited<Node> {
        let mut parts = Vec::new();
        for &Share { only, sources } in self.shares()?.iter() {
            if only
                .zip(preference)
                .is_some_and(|(own, wanted)| own != wanted)
            {
                continue;
            }
            let all = self.relations.of(
                (&self.steps, &mut self.forest, sets),
                guard,
                only.or(preference),
            )?;
            parts.push(self.forest.restriction(all, sources)?);
        }
        self.forest.union_of(parts)
    }

    /// How many transitions of each preference leave a set.
    pub fn count(&mut self, set: Node) -> Limited<BTreeMap<PreferenceId, BigUint>> {
        let mut counts = BTreeMap::new();
        for &Share { only, sources } in self.shares()?.iter() {
            let sources = self.forest.inside(set, sources)?;
            let found = self.tally.count(&self.steps, &mut self.forest, sources)?;
            counts.extend(
                found
                    .into_iter()
                    .filter(|entry| only.is_none_or(|only| only == entry.0)),
            );
        }
        Ok(counts)
    }

    /// Transitions of a state with an action in a guard, without `halt`: the best `most`, and one of
    /// each other preference.
    pub fn steps_from(
        &mut self,
        sets: &mut Guards,
        (source, target): (&[u32], Option<&[u32]>),
        guard: Guard,
        most: usize,
    ) -> Limited<Vec<Step>> {
        /// One transition may be made in very many ways, so only so many are tried for each.
        const WAYS: usize = 16;
        let shares = self.shares()?;
        let context = (&self.steps, &mut self.forest.work, sets);
        let choices = Choices::new(context, (source, target), guard)?;
        let mut preferences = choices.preferences();
        preferences.retain(|&preference| {
            shares.iter().any(|share| {
                share.only.is_none_or(|only| only == preference)
                    && self.forest.holds(share.sources, source)
            })
        });
        let mut found = OrderedSet::default();
        for preference in preferences {
            let room = most.saturating_sub(found.len()).max(1);
            let enough = found.len() + room;
            for step in choices.with(preference).take(room.saturating_mul(WAYS)) {
                self.forest.work.spend(source.len())?;
                if found.insert(step) && found.len() == enough {
                    break;
                }
            }
        }
        Ok(found.into_iter().collect())
    }

    /// A best transition between two states with an action in a guard, `halt` included.
    pub fn step_between(
        &mut self,
        sets: &mut Guards,
        [source, target]: [&[u32]; 2],
        guard: Guard,
    ) -> Limited<Option<Step>> {
        if self.halts && source[1..] == target[1..] && sets.has_action(guard, &Action::HALT) {
            let deadlocks = self.deadlocks()?;
            if self.forest.holds(deadlocks, source) {
                return Ok(Some(Step::halt(self.composed.model.semiring.best())));
            }
        }
        let found = self.steps_from(sets, (source, Some(target)), guard, 1)?;
        Ok(found.into_iter().next())
    }

    /// The predicate of the states that enable an activity. It is exact for reachable states.
    pub fn enabling(&mut self, sets: &mut Guards, activity: &Activity) -> Limited<Node> {
        if activity.is_halt() {
            return if self.halts {
                self.deadlocks()
            } else {
                Ok(Node::EMPTY)
            };
        }
        let captors = sets.captors(&activity.actions)?;
        let doing = self.transitions_on(sets, captors)?;
        self.forest.domain(doing)
    }

    /// The predicate of a fact. An `E` must have been marked.
    pub fn predicate(&mut self, logic: &mut Logic, fact: Fact) -> Limited<Node> {
        let term = match logic.condition(fact) {
            Condition::Test(term) => term,
            Condition::Enabled(activity) => {
                let activity = Rc::clone(activity);
                return self.enabling(&mut logic.sets, &activity);
            }
            Condition::Possible(_) => return Ok(self.marked[&fact]),
        };
        if let Some(&known) = self.tests.get(term) {
            return Ok(known);
        }
        let predicate = self.states_with(term, Node::FULL)?;
        self.tests.insert(term.clone(), predicate);
        Ok(predicate)
    }

    /// The predicate of the states in which the term's value is this leaf.
    pub fn states_with(&mut self, term: &Term, value: Node) -> Limited<Node> {
        let mut terms = Terms {
            composed: &self.composed,
            levels: &self.steps.levels,
            forest: &mut self.forest,
            sums: &mut self.sums,
        };
        terms.states_with(term, value)
    }

    fn shares(&mut self) -> Limited<Rc<[Share]>> {
        if let Some(known) = &self.shares {
            return Ok(Rc::clone(known));
        }
        self.steps.grow(&mut self.forest.work)?;
        let shares = if self.composed.system.keeps_best {
            self.best_shares()?
        } else {
            vec![Share {
                only: None,
                sources: Node::FULL,
            }]
        };
        Ok(Rc::clone(self.shares.insert(shares.into())))
    }

    /// Applies `with best`: for each preference, the states that have no transition with a better one.
    fn best_shares(&mut self) -> Limited<Vec<Share>> {
        const COMPARISONS_PER_STEP: usize = 24;
        let (model, preferences) = (self.composed.model, &self.steps.preferences);
        let (mut shares, mut domains) = (Vec::new(), Vec::<(PreferenceId, Node)>::new());
        let sets = &mut Guards::new(&model.alphabet);
        for own in self.steps.outcomes() {
            let mut beaten = Node::EMPTY;
            self.forest
                .work
                .spend(domains.len() / COMPARISONS_PER_STEP)?;
            for &(rival, domain) in &domains {
                if model
                    .semiring
                    .at_most(&preferences[own], &preferences[rival])
                {
                    beaten = self.forest.calculate(Operation::Or, beaten, domain)?;
                }
            }
            let (only, sources) = (Some(own), self.forest.negation(beaten)?);
            if sources != Node::EMPTY {
                let all =
                    self.relations
                        .of((&self.steps, &mut self.forest, sets), Guard::ALL, only)?;
                domains.push((own, self.forest.domain(all)?));
                shares.push(Share { only, sources });
            }
        }
        Ok(shares)
    }
}
