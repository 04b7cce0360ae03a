//! Small systems that tell two formulas apart where no single behavior does, as `G F a` and `AG EF a`.
//!
//! They are drawn at random from a fixed seed, the smallest first, and both formulas are checked on each.

use super::example::{Example, Transition};
use super::universe::{Paths, Universe};
use super::valuations::Valuations;
use crate::action::{Action, Fact, Letter};
use crate::base::budget::Allowance;
use crate::base::limits::{self, Limit, Limited};
use crate::base::sorted;
use crate::engine::{Pair, ProductGraph};
use crate::logic::{Automaton, Condition};
use crate::model::Formula;

/// Numbers of states and of transitions.
const SIZES: [(usize, usize); 10] = [
    (1, 2),
    (2, 3),
    (2, 4),
    (3, 4),
    (3, 5),
    (4, 5),
    (4, 6),
    (4, 7),
    (5, 7),
    (6, 8),
];
const TRIES_PER_SIZE: usize = 2_000;

/// Each state is reachable from state 0, and has a transition.
struct Small {
    /// The true facts of each state.
    states: Vec<Vec<Fact>>,
    transitions: Vec<(usize, Action, usize)>,
}

impl Universe<'_> {
    /// A system of which the first formula holds, and not the second.
    pub fn small_system_between(&mut self, formulas: [&Formula; 2]) -> Limited<Option<Example>> {
        let mut violations = Vec::new();
        for formula in formulas {
            let node = self.translate(formula, Paths::Many)?;
            let violation = self.logic.negate(node)?;
            violations.push(self.logic.explore(violation)?);
        }
        let mut possibilities = Vec::new();
        for fact in self.logic.facts() {
            if let Condition::Possible(body) = *self.logic.condition(fact) {
                possibilities.push((fact, self.logic.explore(body)?));
            }
        }
        let mut allowance = Allowance::new(limits::FORMULA_STEPS / 10, Limit::Formula);
        let automata = violations
            .iter()
            .chain(possibilities.iter().map(|own| &own.1));
        let (actions, valuations) = (
            self.distinct_actions(automata, &mut allowance)?,
            self.valuations()?,
        );
        let mut dice = Dice(1);
        let sizes = SIZES
            .iter()
            .flat_map(|&size| std::iter::repeat_n(size, TRIES_PER_SIZE));
        for size in sizes.filter(|_| !actions.is_empty()) {
            let mut system = dice.system(size, &actions, &valuations);
            for (fact, automaton) in &possibilities {
                let accepts = self.accepts(&system, automaton, &mut allowance)?;
                for (facts, _) in system.states.iter_mut().zip(accepts).filter(|own| own.1) {
                    *facts = sorted::union(facts, &[*fact]);
                }
            }
            if !self.accepts(&system, &violations[0], &mut allowance)?[0]
                && self.accepts(&system, &violations[1], &mut allowance)?[0]
            {
                let transitions =
                    system
                        .transitions
                        .iter()
                        .map(|(source, action, target)| Transition {
                            source: *source,
                            state: Valuations::describe(
                                self.model,
                                &formulas,
                                &valuations.example(&system.states[*source]),
                            ),
                            action: self.model.alphabet.show(action),
                            target: *target,
                        });
                return Ok(Some(Example {
                    transitions: transitions.collect(),
                    is_real: false,
                }));
            }
        }
        Ok(None)
    }

    /// One action other than `halt` of each class that the automata cannot tell apart.
    fn distinct_actions<'a>(
        &mut self,
        automata: impl Iterator<Item = &'a Automaton>,
        allowance: &mut Allowance,
    ) -> Limited<Vec<Action>> {
        let sets = &mut self.logic.sets;
        let edges = automata.flat_map(|automaton| automaton.edges.iter().flatten());
        let (_, guards) = sets.split(&sorted::from_iter(edges.map(|edge| edge.guard)));
        let mut actions = Vec::new();
        for class in sets.partition(&guards, allowance)? {
            actions.push(sets.pick(class)?.action);
        }
        actions.retain(|action| !action.is_halt());
        Ok(actions)
    }

    /// For each state, whether the automaton accepts some behavior from there.
    fn accepts(
        &mut self,
        system: &Small,
        automaton: &Automaton,
        allowance: &mut Allowance,
    ) -> Limited<Vec<bool>> {
        allowance.spend(system.transitions.len() * (automaton.len() + automaton.edge_count()))?;
        let (count, mut graph) = (system.states.len(), ProductGraph::default());
        for state in 0..count {
            graph.add_root(state as u32)?;
        }
        let letter = |(source, action, _): &(usize, Action, usize)| Letter {
            action: action.clone(),
            facts: system.states[*source].clone(),
        };
        let letters: Vec<_> = system.transitions.iter().map(letter).collect();
        let mut successors = Vec::new();
        while let Some(from) = graph.next_unexplored() {
            let transitions = system.transitions.iter().zip(&letters);
            for ((.., target), letter) in transitions.filter(|it| it.0.0 == from.system as usize) {
                let edges = automaton.edges[from.automaton as usize].iter();
                for edge in edges.filter(|edge| self.logic.sets.contains(edge.guard, letter)) {
                    let (system, automaton) = (*target as u32, edge.target);
                    successors.push((0, Pair { system, automaton }, edge.pending));
                }
            }
            graph.explore_next(&successors, &self.logic.promises)?;
            successors.clear();
        }
        Ok(graph.live_nodes()?[..count].to_vec())
    }
}

/// A linear congruential generator, so that an answer is marked alike everywhere.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn system(
        &mut self,
        (count, size): (usize, usize),
        actions: &[Action],
        valuations: &Valuations,
    ) -> Small {
        let mut ends: Vec<_> = (1..count)
            .map(|target| (self.below(target), target))
            .collect();
        for source in 0..count {
            if ends.iter().all(|own| own.0 != source) {
                ends.push((source, self.below(count)));
            }
        }
        while ends.len() < size {
            ends.push((self.below(count), self.below(count)));
        }
        let transitions = ends
            .into_iter()
            .map(|(source, target)| (source, actions[self.below(actions.len())].clone(), target));
        let transitions = sorted::from_iter(transitions);
        let states = (0..count).map(|_| {
            let cases = valuations
                .clusters
                .iter()
                .map(|own| own.cases.keys()[self.below(own.cases.len())].clone());
            sorted::from_iter(cases.flatten())
        });
        Small {
            states: states.collect(),
            transitions,
        }
    }
}
