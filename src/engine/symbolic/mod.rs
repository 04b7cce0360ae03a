//! The engine that works on sets of states, as decision diagrams.
//!
//! `steps` has the composed transitions, `space` makes `diagram`s of them and of the reachable
//! states, `product` finds accepting cycles with a formula's automaton, and `lasso` a run to one.

mod diagram;
mod guards;
mod lasso;
mod measure;
mod product;
mod route;
mod space;
mod steps;
mod terms;
mod usage;

pub use usage::WORK_PER_STEP;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use self::diagram::Node;
use self::lasso::Tracer;
use self::product::Product;
use self::route::{Subgraph, route};
use self::space::Space;
use self::steps::Levels;
use self::usage::Usage;
use super::confinement;
use super::{
    Behavior, Counts, Engine, Extent, Goal, Length, Listing, Measured, Method, Query, Selection,
};
use crate::action::{Action, Fact, Guard, Guards};
use crate::base::budget;
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System};
use crate::preference::{Cut, Preference};
use crate::system::{Composed, Run, Step};

pub struct Symbolic<'m> {
    space: Space<'m>,
}

impl<'m> Symbolic<'m> {
    pub fn new(model: &'m Model, system: &'m System, cut: Cut) -> Limited<Self> {
        let composed = Composed::new(model, system);
        let reached = confinement::reached_states(&composed, &cut)?;
        let levels = Levels::new(&composed, &|part, local| reached[part].contains(&local))?;
        let space = Space::new(composed, levels, cut)?;
        Ok(Self { space })
    }

    /// An engine that is good only for [`select`](Self::select) in this state.
    pub fn for_state(composed: &Composed<'m>, state: &[LocalState], cut: Cut) -> Limited<Self> {
        let levels = Levels::new(composed, &|part, local| state[part] == local)?;
        let space = Space::new(Composed::new(composed.model, composed.system), levels, cut)?;
        Ok(Self { space })
    }

    pub fn steps_spent(&self) -> u64 {
        self.space.forest.work.spent()
    }

    /// Finds the reachable states, which every question needs.
    pub fn explore(&mut self) -> Limited<()> {
        self.space.reachable().map(drop)
    }

    pub fn is_explored(&self) -> bool {
        self.space.size().is_some()
    }

    /// At least this many states are reachable.
    pub fn states_at_least(&self) -> f64 {
        let known = self.space.size().and_then(BigUint::to_f64);
        known.unwrap_or_else(|| self.space.forest.reached_so_far())
    }

    pub fn select(
        &mut self,
        state: &[LocalState],
        unwanted: &[Action],
        most: usize,
    ) -> Limited<Selection> {
        let space = &mut self.space;
        let mut sets = Guards::new(&space.composed.model.alphabet);
        let (source, mut wanted) = (space.steps.levels.pack(state), Guard::ALL);
        for action in unwanted {
            let captors = captors_of(&mut sets, action)?;
            wanted = sets.without(wanted, captors)?;
        }
        let (others, mut steps) = (sets.complement(wanted)?, Vec::new());
        for guard in [wanted, others] {
            steps.extend(space.steps_from(&mut sets, (&source, None), guard, most)?);
        }
        let only = space.singleton(&source)?;
        let count = space.count(only)?.into_values().sum();
        Ok(Selection { steps, count })
    }

    /// Shows `visit` the accepting states of the first case of the formula that has any.
    fn first_accepted<T>(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        visit: impl FnOnce(&mut Product, Node) -> T,
    ) -> Limited<Option<T>> {
        self.begin_question()?;
        for case in logic.cases(formula)? {
            let mut product = Product::new(&mut self.space, logic, &case)?;
            let accepting = product.reached_accepting()?;
            if accepting != Node::EMPTY {
                return Ok(Some(visit(&mut product, accepting)));
            }
        }
        Ok(None)
    }

    /// Returns the reachable states.
    fn begin_question(&mut self) -> Limited<Node> {
        self.space.relations.forget_guards();
        self.space.reachable()
    }

    /// The action of some reachable transition that is in the guard.
    fn action_in(&mut self, sets: &mut Guards, guard: Guard) -> Limited<Option<Action>> {
        let space = &mut self.space;
        let (reachable, transitions) = (space.reachable()?, space.transitions_on(sets, guard)?);
        let sources = space.forest.sources_in(reachable, transitions)?;
        if sources == Node::EMPTY {
            return Ok(None);
        }
        let source = space.forest.pick(sources, &space.initial);
        let found = space.steps_from(sets, (&source, None), guard, 1)?;
        Ok(found.into_iter().next().map(|step| step.action))
    }
}

/// The steps that the search for a shortest path may take.
fn effort(work: &Usage, length: Length) -> u64 {
    match length {
        Length::Short => work.spent().max(2_000_000),
        // Tests thus meet the other way to a path on small models too.
        Length::Any if cfg!(test) => 0,
        Length::Any => 100_000,
    }
}

fn captors_of(sets: &mut Guards, action: &Action) -> Limited<Guard> {
    sets.captors(std::slice::from_ref(action))
}

/// It looks at the whole system, whatever the extent.
impl Engine for Symbolic<'_> {
    fn method(&self) -> Method {
        Method::Symbolic
    }

    fn states_found(&self) -> BigUint {
        let so_far = || self.space.forest.size(self.space.forest.latest);
        self.space.size().cloned().unwrap_or_else(so_far)
    }

    fn knows_all_states(&self) -> bool {
        self.is_explored()
    }

    fn bytes(&self) -> u64 {
        self.space.forest.work.bytes()
    }

    fn start_over(&mut self, halts: bool) {
        self.space.halts = halts;
        self.space.marked.clear();
    }

    fn count(&mut self) -> Limited<Counts> {
        let (reachable, deadlocks) = (self.space.reachable()?, self.space.deadlocks()?);
        Ok(Counts {
            transitions: self.space.count(reachable)?.into_values().sum(),
            states: self.states_found(),
            deadlocks: self.space.forest.size(deadlocks),
        })
    }

    fn list(&mut self) -> Limited<Listing> {
        let (counts, space) = (self.count()?, &mut self.space);
        Listing::require_room(&counts, space.composed.parts.len())?;
        let sets = &mut Guards::new(&space.composed.model.alphabet);
        let mut states = OrderedSet::from_iter([space.steps.levels.unpack(&space.initial)]);
        let (mut labels, mut transitions) = (OrderedSet::default(), Vec::new());
        while let Some(state) = states.get_index(transitions.len()).cloned() {
            let source = space.steps.levels.pack(&state);
            let steps = space.steps_from(sets, (&source, None), Guard::ALL, usize::MAX)?;
            let numbered = |step: Step| {
                let target = states.insert_full(step.target(&state)).0;
                (labels.insert_full((step.action, step.preference)).0, target)
            };
            transitions.push(steps.into_iter().map(numbered).collect());
        }
        Ok(Listing {
            states: states.into_iter().collect(),
            labels: labels.into_iter().collect(),
            counts,
            transitions,
        })
    }

    fn preferences(&mut self, _: Extent) -> Limited<Vec<Preference>> {
        let reachable = self.space.reachable()?;
        let found = self.space.count(reachable)?.into_keys();
        Ok(sorted::from_iter(
            found.map(|id| self.space.steps.preferences[id].clone()),
        ))
    }

    fn stand_ins(&mut self, actions: &[&Action], _: Extent) -> Limited<Vec<Option<Action>>> {
        self.begin_question()?;
        let sets = &mut Guards::new(&self.space.composed.model.alphabet);
        let stand_in = |action: &&Action| {
            let (exactly, captors) = (sets.single(action)?, captors_of(sets, action)?);
            match self.action_in(sets, exactly)? {
                Some(_) => Ok(None),
                None => self.action_in(sets, captors),
            }
        };
        actions.iter().map(stand_in).collect()
    }

    fn find_state(&mut self, goal: Goal, _: Extent) -> Limited<Option<Run>> {
        let space = &mut self.space;
        let goals = match goal {
            Goal::Deadlock if space.halts => Node::EMPTY,
            Goal::Deadlock => space.deadlocks()?,
            Goal::Undefined(term) => {
                let (reachable, undefined) = (
                    space.reachable()?,
                    space.states_with(term, Node::UNDEFINED)?,
                );
                space.forest.inside(reachable, undefined)?
            }
        };
        if goals == Node::EMPTY {
            return Ok(None);
        }
        let (like, within) = (space.initial.clone(), Node::FULL);
        let (initial, relation) = (space.singleton(&like)?, space.transitions()?);
        let subgraph = Subgraph { relation, within };
        let effort = effort(&space.forest.work, Length::Short);
        let path = route(&mut space.forest, [initial, goals], subgraph, &like, effort)?;
        let (sets, mut prefix) = (&mut Guards::new(&space.composed.model.alphabet), Vec::new());
        for pair in path.states.windows(2) {
            prefix.extend(space.step_between(sets, [&pair[0], &pair[1]], Guard::ALL)?);
        }
        let cycle = Vec::new();
        Ok(Some(Run {
            start: space.steps.levels.unpack(&like),
            steps: Lasso { prefix, cycle },
        }))
    }

    fn has_behavior(&mut self, logic: &mut Logic, formula: NodeId) -> Limited<bool> {
        Ok(self.first_accepted(logic, formula, |_, _| ())?.is_some())
    }

    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>> {
        self.first_accepted(logic, formula, |product, accepting| {
            let effort = effort(&product.space.forest.work, length);
            // The verdict is known, so no turn ends before its evidence is there.
            let found = budget::without_pause(|| Tracer { product, effort }.run(accepting));
            Behavior {
                has_shortest_prefix: found.as_ref().is_ok_and(|found| found.1),
                run: found.map(|found| found.0),
            }
        })
    }

    fn mark_states(&mut self, logic: &mut Logic, formula: NodeId, fact: Fact) -> Limited<()> {
        self.begin_question()?;
        let mut parts = Vec::new();
        for case in logic.cases(formula)? {
            parts.push(Product::new(&mut self.space, logic, &case)?.accepted_from()?);
        }
        let states = self.space.forest.union_of(parts)?;
        self.space.marked.insert(fact, states);
        Ok(())
    }

    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool> {
        let Space {
            forest,
            steps,
            marked,
            ..
        } = &self.space;
        Ok(forest.holds(marked[&fact], &steps.levels.pack(state)))
    }

    fn measure(&mut self, logic: &mut Logic, query: Query) -> Limited<Measured> {
        self.begin_question()?;
        measure::measure(&mut self.space, logic, query)
    }
}
