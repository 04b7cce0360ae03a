//! The product of a system with the automaton of a formula, whose states are the top level.

use rustc_hash::FxHashMap;

use super::diagram::{Level, Node};
use super::guards::leaving;
use super::space::Space;
use super::steps::PreferenceId;
use crate::action::{Action, Fact, Guard};
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::logic::{Automaton, Case, Logic};
use crate::model::Constraint;
use crate::system::Step;

pub const AUTOMATON: Level = 0;

/// About how many steps of building an automaton take as long as one on diagrams.
const FORMULA_STEPS_PER_STEP: u64 = 8;

/// An edge of the automaton, or a part of one.
#[derive(Clone, Copy)]
pub struct AutomatonEdge {
    pub source: u32,
    pub guard: Guard,
    pub target: u32,
}

/// Some edges of the automaton, with the transitions of the product that take them.
#[derive(Clone, Default)]
pub struct Edges {
    pub edges: Vec<AutomatonEdge>,
    pub relation: Node,
}

/// A fairness constraint of the system.
#[derive(Clone)]
pub struct Duty<'m> {
    pub constraint: &'m Constraint,
    /// The predicate of the states that enable its activity.
    pub enabled: Node,
    /// The cyclic edges that do the activity.
    pub doing: Edges,
}

pub struct Product<'p, 'm, 'l> {
    pub space: &'p mut Space<'m>,
    pub logic: &'p mut Logic<'l>,
    pub automaton: Automaton,
    pub all: Edges,
    /// The edges that can be on an accepting cycle.
    pub cyclic: Edges,
    /// The acceptance sets, of which there is at least one. A cycle accepts if it takes an edge of each.
    pub demands: Vec<Edges>,
    pub duties: Vec<Duty<'m>>,
    facts: FxHashMap<Fact, Node>,
    relations: FxHashMap<Guard, Node>,
}

impl<'p, 'm, 'l> Product<'p, 'm, 'l> {
    pub fn new(space: &'p mut Space<'m>, logic: &'p mut Logic<'l>, case: &Case) -> Limited<Self> {
        let work = &mut space.forest.work;
        let allowed = work.beyond_budget().saturating_mul(FORMULA_STEPS_PER_STEP);
        let (automaton, spent) = logic.explore_apart(case.formula, allowed);
        work.spend(spent.div_ceil(FORMULA_STEPS_PER_STEP) as usize)?;
        let mut product = Self {
            automaton: logic.widened(automaton?)?,
            all: Edges::default(),
            cyclic: Edges::default(),
            demands: Vec::new(),
            duties: Vec::new(),
            facts: FxHashMap::default(),
            relations: FxHashMap::default(),
            space,
            logic,
        };
        product.all = product.edges(&|_, _| true, Guard::ALL)?;
        product.cyclic = product.edges(&|_, pending| pending != Pending::ALL, Guard::ALL)?;
        let pendings = product
            .automaton
            .edges
            .iter()
            .flatten()
            .map(|edge| edge.pending);
        let promises = pendings
            .filter(|&pending| pending != Pending::ALL)
            .flat_map(|pending| product.logic.promises.members(pending));
        for promise in sorted::from_iter(promises.copied()) {
            let keeps = |logic: &Logic, pending| !logic.promises.contains(pending, promise);
            let keeping = product.edges(&keeps, Guard::ALL)?;
            product.demands.push(keeping);
        }
        for &guard in &case.recurring {
            let showing = product.edges(&|_, pending| pending != Pending::ALL, guard)?;
            product.demands.push(showing);
        }
        if product.demands.is_empty() {
            product.demands.push(product.cyclic.clone());
        }
        let system = product.space.composed.system;
        for constraint in &system.fairness {
            let (sets, activity) = (&mut product.logic.sets, &constraint.activity);
            let enabled = product.space.enabling(sets, activity)?;
            let captors = sets.captors(&activity.actions)?;
            let doing = product.edges(&|_, pending| pending != Pending::ALL, captors)?;
            product.duties.push(Duty {
                constraint,
                enabled,
                doing,
            });
        }
        Ok(product)
    }

    pub fn initial(&mut self) -> Limited<Node> {
        self.space.forest.singleton(&self.space.initial, AUTOMATON)
    }

    /// The states that the initial one reaches and that lead to an accepting cycle without leaving
    /// their part of the automaton. Empty just when no behavior is accepted.
    pub fn reached_accepting(&mut self) -> Limited<Node> {
        let initial = self.initial()?;
        let reached = self
            .space
            .forest
            .closure(initial, self.all.relation, Node::FULL)?;
        self.leading_to_cycles(reached, false)
    }

    /// The reachable states of the system from which some behavior is accepted.
    pub fn accepted_from(&mut self) -> Limited<Node> {
        let reachable = self.space.reachable()?;
        let pairs: Vec<_> = (0..self.automaton.len() as u32)
            .map(|state| (state, reachable))
            .collect();
        let all = self.space.forest.node(AUTOMATON, Node::EMPTY, &pairs)?;
        let (accepting, forest) = (self.leading_to_cycles(all, false)?, &mut self.space.forest);
        let backwards = forest.converse(self.all.relation)?;
        let accepted = forest.closure(accepting, backwards, all)?;
        Ok(forest.child(accepted, AUTOMATON, 0))
    }

    /// The states of a set from which a path in it reaches a fair accepting cycle in it (Emerson and Lei,
    /// 1986). With `is_reversed`, those that such a cycle reaches.
    pub fn leading_to_cycles(&mut self, mut states: Node, is_reversed: bool) -> Limited<Node> {
        let forest = &mut self.space.forest;
        let mut relations = Vec::new();
        for edges in [&self.cyclic].into_iter().chain(&self.demands) {
            let forwards = edges.relation;
            relations.push(if is_reversed {
                forwards
            } else {
                forest.converse(forwards)?
            });
        }
        let cyclic = relations.remove(0);
        relations.retain(|&demand| demand != cyclic);
        loop {
            // Dead ends go first, as a step is far cheaper than a closure.
            loop {
                let going_on = forest.image(states, cyclic, states)?;
                if std::mem::replace(&mut states, going_on) == going_on {
                    break;
                }
            }
            let before = states;
            for &demand in &relations {
                let meeting = forest.image(states, demand, states)?;
                states = forest.closure(meeting, cyclic, states)?;
            }
            for duty in &self.duties {
                let excused = forest.outside(states, duty.enabled)?;
                if excused == states {
                    continue;
                }
                let doing = match is_reversed {
                    true => duty.doing.relation,
                    false => forest.converse(duty.doing.relation)?,
                };
                let meeting = forest.image(states, doing, states)?;
                // A weak constraint is one more set to meet. A strong one is a Streett pair: a state
                // that enables the activity must lead to a step that does it.
                states = if duty.constraint.is_strong {
                    let served = forest.closure(meeting, cyclic, states)?;
                    forest.union(served, excused)?
                } else {
                    let meeting = forest.union(meeting, excused)?;
                    forest.closure(meeting, cyclic, states)?
                };
            }
            if states == before {
                return Ok(states);
            }
        }
    }

    /// Of states that all lead to fair accepting cycles, those that such a cycle also reaches.
    pub fn between_cycles(&mut self, mut states: Node) -> Limited<Node> {
        loop {
            let reached = self.leading_to_cycles(states, true)?;
            // Only a strong constraint can drop a state that a cycle reaches, and so cut others off.
            if !self.duties.iter().any(|duty| duty.constraint.is_strong) {
                return Ok(reached);
            }
            states = self.leading_to_cycles(reached, false)?;
            if states == reached {
                return Ok(states);
            }
        }
    }

    /// A transition of the system by which one of the edges leads from one state to the other.
    pub fn step(
        &mut self,
        edges: &[AutomatonEdge],
        source: &[u32],
        target: &[u32],
    ) -> Limited<Step> {
        let facts = self.facts_of(source);
        let mut actions = Guard::EMPTY;
        for edge in edges {
            if [edge.source, edge.target] == [source[0], target[0]] {
                let more = self.logic.sets.given(edge.guard, &facts);
                actions = self.logic.sets.either(actions, more)?;
            }
        }
        let step = self
            .space
            .step_between(&mut self.logic.sets, [source, target], actions)?;
        Ok(step.expect("a relation holds only transitions"))
    }

    /// The facts that the automaton asks about and that are true of the state.
    pub fn facts_of(&self, state: &[u32]) -> Vec<Fact> {
        let facts = self.facts.iter();
        let true_facts = facts.filter(|fact| self.space.forest.holds(*fact.1, state));
        sorted::from_iter(true_facts.map(|fact| *fact.0))
    }

    /// The edges whose pending promises `is_wanted` accepts, restricted to the letters of a guard.
    fn edges(
        &mut self,
        is_wanted: &dyn Fn(&Logic, Pending) -> bool,
        letters: Guard,
    ) -> Limited<Edges> {
        let (mut edges, mut changes) = (Vec::new(), Vec::new());
        for source in 0..self.automaton.len() as u32 {
            for edge in self.automaton.edges[source as usize].clone() {
                if is_wanted(self.logic, edge.pending) {
                    let (guard, target) = (self.logic.sets.both(edge.guard, letters)?, edge.target);
                    changes.push((source, target, self.relation(guard)?));
                    edges.push(AutomatonEdge {
                        source,
                        guard,
                        target,
                    });
                }
            }
        }
        let relation = self
            .space
            .forest
            .relation(AUTOMATON, Node::EMPTY, changes)?;
        Ok(Edges { edges, relation })
    }

    /// The system's transitions whose letter is in the guard. It is exact from reachable states.
    pub fn relation(&mut self, guard: Guard) -> Limited<Node> {
        if let Some(&known) = self.relations.get(&guard) {
            return Ok(known);
        }
        let relation = self.relation_at(guard, None)?;
        self.relations.insert(guard, relation);
        Ok(relation)
    }

    /// The same. Given a preference, it has only the transitions with that, and no `halt` loops.
    pub fn relation_at(&mut self, guard: Guard, preference: Option<PreferenceId>) -> Limited<Node> {
        let (reachable, mut parts) = (self.space.reachable()?, Vec::new());
        let (facts, action_sets) = self.logic.sets.split(&[guard]);
        for fact in facts {
            self.facts
                .insert(fact, self.space.predicate(self.logic, fact)?);
        }
        for actions in action_sets.into_iter().filter(|&set| set != Guard::EMPTY) {
            let (forest, sets) = (&mut self.space.forest, &self.logic.sets);
            let predicate = leaving(forest, sets, &self.facts, guard, actions)?;
            let sources = self.space.forest.inside(reachable, predicate)?;
            if sources == Node::EMPTY {
                continue;
            }
            let mut all = self
                .space
                .transitions_at(&mut self.logic.sets, actions, preference)?;
            if sources != reachable {
                all = self.space.forest.restriction(all, predicate)?;
            }
            parts.push(all);
            if self.space.halts
                && preference.is_none()
                && self.logic.sets.has_action(actions, &Action::HALT)
            {
                let (deadlocks, forest) = (self.space.deadlocks()?, &mut self.space.forest);
                let halting = forest.inside(deadlocks, sources)?;
                parts.push(forest.restriction(Node::FULL, halting)?);
            }
        }
        self.space.forest.union_of(parts)
    }
}
