//! A plain Büchi automaton for a goal, built as far as the system leads it.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::states::{ActionId, State, States};
use crate::action::{Action, Alphabet, Fact, Guard, Letter};
use crate::base::ids::{Id, Interner, define_id};
use crate::base::limits::Limited;
use crate::logic::{Logic, Tableau, TableauState};
use crate::model::Formula;

define_id! {
    /// The facts that are true of some state.
    Facts
}

define_id! {
    /// The letters that the goal cannot tell apart.
    Class
}

/// How far a run is with the goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Progress {
    /// What the rest of the run must satisfy.
    pub obligations: TableauState,
    /// Promises are awaited in turn. Those before this one have been kept since the last accepting edge.
    awaited: u32,
}

pub struct GoalAutomaton<'m> {
    logic: Logic<'m>,
    tableau: Tableau,
    guards: Vec<Guard>,
    facts: Interner<Facts, Vec<Fact>>,
    /// Each by the guards that its letters are in.
    classes: Interner<Class, Vec<bool>>,
    examples: Vec<Letter>,
    class_of: FxHashMap<(ActionId, Facts), Class>,
    edges: FxHashMap<(Progress, Class), Vec<(Progress, bool)>>,
}

impl<'m> GoalAutomaton<'m> {
    pub const INITIAL: Progress = Progress {
        obligations: TableauState::INITIAL,
        awaited: 0,
    };

    pub fn new(alphabet: &'m Alphabet, goal: &Formula) -> Limited<Self> {
        let mut logic = Logic::new(alphabet);
        let goal = logic.translate(goal)?;
        Ok(Self {
            tableau: Tableau::new(&logic, goal),
            guards: logic.guards(goal),
            logic,
            facts: Interner::default(),
            classes: Interner::default(),
            examples: Vec::new(),
            class_of: FxHashMap::default(),
            edges: FxHashMap::default(),
        })
    }

    pub fn facts(&mut self, states: &States, state: State) -> Facts {
        let locals = states.locals(state);
        let passed = self
            .logic
            .tests_passed(&states.composed.view(|part| locals[part]));
        self.facts.intern(passed)
    }

    pub fn class(&mut self, action: &Action, facts: Facts) -> Class {
        let letter = Letter {
            action: action.clone(),
            facts: self.facts[facts].clone(),
        };
        let is_in = |&guard: &Guard| self.logic.sets.contains(guard, &letter);
        let class = self.classes.intern(self.guards.iter().map(is_in).collect());
        self.examples
            .extend((class.index() == self.examples.len()).then_some(letter));
        class
    }

    /// The same, remembered.
    pub fn class_by_id(&mut self, states: &States, action: ActionId, facts: Facts) -> Class {
        if let Some(&known) = self.class_of.get(&(action, facts)) {
            return known;
        }
        let class = self.class(&states.actions[action], facts);
        self.class_of.insert((action, facts), class);
        class
    }

    /// The target of each edge on these letters, and whether the edge accepts.
    pub fn step(&mut self, from: Progress, class: Class) -> Limited<&[(Progress, bool)]> {
        let unknown = match self.edges.entry((from, class)) {
            Entry::Occupied(known) => return Ok(known.into_mut()),
            Entry::Vacant(unknown) => unknown,
        };
        let letter = self.tableau.letter(self.examples[class.index()].clone());
        let edges = self
            .tableau
            .step(&mut self.logic, from.obligations, letter)?;
        let edges = edges.into_iter().map(|(obligations, pending)| {
            let postponed = self.logic.promises.members(pending);
            let stuck_at = postponed.iter().find(|&&promise| promise >= from.awaited);
            let awaited = stuck_at.copied().unwrap_or(0);
            (
                Progress {
                    obligations,
                    awaited,
                },
                stuck_at.is_none(),
            )
        });
        Ok(unknown.insert(edges.collect()))
    }
}
