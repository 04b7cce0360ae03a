//! Where an agent stands, and which step it takes from there.
//!
//! The steps so far may have led the goal's automaton to several states, and any of them will do. But
//! an agent that changed its mind at every step could put the goal off for ever. So it keeps to one
//! threshold until a stricter one is to be had, which happens only finitely often, and meanwhile to one
//! run of the automaton, on which its distance falls at each step until an arc accepts.

use std::cmp::Ordering;

use super::Planner;
use super::needs::{Distance, Need};
use super::product::{Arc, Node};
use super::states::State;
use crate::action::Action;
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::{self, Limit, Limited};
use crate::base::sorted;
use crate::preference::Preference;
use crate::system::{Run, Step};

/// All that matters of the steps so far.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Position {
    pub(super) state: State,
    /// One for each state that the goal's tableau can be in. The agent keeps to the first.
    nodes: Vec<Node>,
    /// The threshold that it keeps to.
    aim: Option<Preference>,
}

impl Position {
    pub(super) fn new(state: State, node: Node) -> Self {
        Self {
            state,
            nodes: vec![node],
            aim: None,
        }
    }

    /// Whether the steps so far plainly violate the goal, whatever follows.
    pub fn has_violated(&self) -> bool {
        self.nodes.is_empty()
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

/// An arc, with one of the continuations from its target.
struct Way {
    arc: Arc,
    onwards: Need,
    /// What the two need together.
    threshold: Preference,
    distance: Distance,
    changes_run: bool,
}

impl Planner<'_> {
    /// The strictest thresholds at which the goal can still be met.
    pub fn needs(&self, position: &Position) -> Vec<Preference> {
        let needs = position.nodes.iter().flat_map(|&node| self.needs.of(node));
        self.strictest(&mut needs.map(|need| &self.states.grades[need.threshold]))
    }

    /// A best step that captures none of `unavailable` and keeps the goal, with where it leads.
    pub fn step(&self, position: &Position, unavailable: &[Action]) -> Option<(Step, Position)> {
        let (transition, next) = self.choose(position, unavailable)?;
        Some((self.states.step(position.state, transition), next))
    }

    /// What the agent will do, if `unavailable` binds its next step and nothing disturbs it afterwards.
    pub fn plan(&self, start: &Position, mut unavailable: &[Action]) -> Limited<Option<Run>> {
        let (mut visited, mut taken) = (OrderedSet::default(), Vec::new());
        let mut position = start.clone();
        let loop_start = loop {
            let Some((transition, next)) = self.choose(&position, unavailable) else {
                return Ok(None);
            };
            taken.push((position.state, transition));
            if let (earlier, false) = visited.insert_full(next.clone()) {
                break earlier + 1;
            } else if taken.len() * (next.nodes.len() + self.state(start).len())
                > limits::LISTED_CELLS
            {
                return Err(Limit::Listing);
            }
            (position, unavailable) = (next, &[]);
        };
        let lasso = Lasso {
            cycle: taken.split_off(loop_start),
            prefix: taken,
        };
        Ok(Some(Run {
            start: self.state(start).to_vec(),
            steps: lasso
                .folded()
                .map(|&(source, transition)| self.states.step(source, transition)),
        }))
    }

    /// The position after a step that has these arcs.
    pub(super) fn after(
        &self,
        position: &Position,
        state: State,
        arcs: &[(Node, Arc)],
    ) -> Position {
        self.arrive(state, arcs, self.best_way(position, arcs))
    }

    fn choose(&self, position: &Position, unavailable: &[Action]) -> Option<(u32, Position)> {
        let alphabet = &self.composed().model.alphabet;
        let transition = |arc: &Arc| self.states.transitions[arc.transition as usize];
        let mut arcs = Vec::new();
        for &node in &position.nodes {
            for arc in self.product.arcs(node) {
                let action = &self.states.actions[transition(arc).action];
                if !unavailable
                    .iter()
                    .any(|blocked| alphabet.captures(action, blocked))
                {
                    arcs.push((node, *arc));
                }
            }
        }
        let way = self.best_way(position, &arcs)?;
        let chosen = way.arc;
        arcs.retain(|(_, arc)| arc.transition == chosen.transition);
        Some((
            chosen.transition,
            self.arrive(transition(&chosen).target, &arcs, Some(way)),
        ))
    }

    fn best_way(&self, position: &Position, arcs: &[(Node, Arc)]) -> Option<Way> {
        let (grades, semiring) = (&self.states.grades, self.states.grades.semiring);
        let mut ways = Vec::new();
        for &(source, arc) in arcs {
            for &onwards in self.needs.of(arc.target) {
                let threshold = semiring.meet(&grades[arc.grade], &grades[onwards.threshold]);
                let tightens = threshold != grades[onwards.threshold];
                ways.push(Way {
                    distance: if tightens {
                        Distance::TIGHTENING
                    } else {
                        onwards.distance.before(&arc)
                    },
                    changes_run: source != position.nodes[0],
                    arc,
                    onwards,
                    threshold,
                });
            }
        }
        let strictest = self.strictest(&mut ways.iter().map(|way| &way.threshold));
        let keeps_aim = |threshold: &&Preference| {
            position
                .aim
                .as_ref()
                .is_some_and(|aim| semiring.at_most(aim, threshold))
        };
        let aim = strictest.iter().find(keeps_aim).or(strictest.first())?;
        let ways = ways.into_iter().filter(|way| way.threshold == *aim);
        ways.min_by(|a, b| self.compare(a, b))
    }

    /// Puts the better of two ways at one threshold first. Only its first test matters to the goal.
    fn compare(&self, a: &Way, b: &Way) -> Ordering {
        let grades = &self.states.grades;
        let by_grade = |a, b| grades.semiring.better_first(&grades[a], &grades[b]);
        (a.changes_run, a.distance)
            .cmp(&(b.changes_run, b.distance))
            .then_with(|| by_grade(a.onwards.threshold, b.onwards.threshold))
            .then(a.onwards.distance.cmp(&b.onwards.distance))
            .then_with(|| by_grade(a.arc.grade, b.arc.grade))
    }

    fn arrive(&self, state: State, arcs: &[(Node, Arc)], way: Option<Way>) -> Position {
        let mut nodes: Vec<_> = way.iter().map(|way| way.arc.target).collect();
        let mut obligations: OrderedSet<_> = nodes
            .iter()
            .map(|&node| self.product.progress(node).obligations)
            .collect();
        // One that is hopeless now stays, since the world may yet push the agent to where it is not.
        let mut others = sorted::from_iter(arcs.iter().map(|(_, arc)| arc.target));
        others.retain(|&node| obligations.insert(self.product.progress(node).obligations));
        nodes.append(&mut others);
        Position {
            state,
            nodes,
            aim: way.map(|way| way.threshold),
        }
    }

    fn strictest(&self, thresholds: &mut dyn Iterator<Item = &Preference>) -> Vec<Preference> {
        let semiring = self.states.grades.semiring;
        let mut strictest = Vec::new();
        thresholds.for_each(|threshold| semiring.keep_best(&mut strictest, threshold.clone()));
        strictest.sort_by(|a, b| semiring.better_first(a, b));
        strictest
    }
}
