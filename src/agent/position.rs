//! Where an agent is, and which step it takes from there.
//!
//! The goal's automaton is nondeterministic, so the steps so far may have led it to several states. An
//! agent that switched between them, or between incomparable thresholds, could put the goal off for
//! ever. So it keeps its threshold until a stricter one is possible, which happens finitely often.
//! Meanwhile it follows one run of the automaton, on which the distance falls until an arc accepts.

use std::cmp::Ordering;

use super::Planner;
use super::meter::STEPS_PER_WORK;
use super::needs::{Distance, Need};
use super::ranks::allows;
use crate::action::Action;
use crate::base::budget::{self, Allowance};
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::{self, Limit, Limited};
use crate::base::{memory, sorted};
use crate::engine::{Arc, Node};
use crate::preference::Preference;
use crate::system::{Run, Step};

/// The size of one position on a plan, or of the step that is made from it.
const BYTES_PER_PLANNED_STEP: usize = 256;

/// All that matters of the steps so far.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Position {
    /// The explorer's number for the state of the system.
    pub(super) state: u32,
    /// One for each state that the goal's automaton can be in. The agent follows the first.
    pub(super) nodes: Vec<Node>,
    /// The threshold that it keeps to.
    pub(super) threshold: Option<Preference>,
}

impl Position {
    /// Whether the goal's automaton has rejected the steps so far, whatever follows.
    pub fn has_violated(&self) -> bool {
        self.nodes.is_empty()
    }
}

/// An arc, together with one of its target's needs.
struct Choice {
    arc: Arc,
    onwards: Need,
    /// The meet of the arc's preference and that need.
    threshold: Preference,
    distance: Distance,
    /// Whether the arc leaves another node than the one that the agent follows.
    changes_run: bool,
}

impl Planner<'_> {
    /// The strictest thresholds at which the goal can still be met.
    pub fn needs(&self, position: &Position) -> Vec<Preference> {
        let Self { ranking, needs, .. } = self;
        let all = position.nodes.iter().flat_map(|&node| needs.of(node));
        let mut thresholds = sorted::from_iter(all.map(|need| need.threshold));
        if position.nodes.len() > 1 {
            thresholds.retain(|&threshold| {
                let within = |&node: &Node| needs.within(node, ranking.ranks(threshold), ranking);
                let mut rivals = position.nodes.iter().flat_map(within);
                rivals.all(|rival| rival.threshold == threshold)
            });
        }
        let mut thresholds: Vec<_> = thresholds.iter().map(|&id| ranking[id].clone()).collect();
        thresholds.sort_by(|a, b| ranking.semiring.better_first(a, b));
        thresholds
    }

    /// Whether the steps so far have met the goal, whichever steps follow.
    pub fn has_met_goal(&mut self, position: &Position) -> bool {
        let mut nodes = position.nodes.iter();
        nodes.any(|&node| self.explorer.is_fulfilled(&self.logic, node))
    }

    /// A best step that captures none of `unavailable` and keeps the goal, with where it leads.
    pub fn step(
        &self,
        position: &Position,
        unavailable: &[Action],
    ) -> Limited<Option<(Step, Position)>> {
        let chosen = self.choose(position, unavailable)?;
        Ok(chosen
            .map(|(label, next)| (self.explorer.step(position.state, label, next.state), next)))
    }

    /// What the agent will do, if `unavailable` binds its next step and nothing disturbs it afterwards.
    pub fn plan(&self, start: &Position, mut unavailable: &[Action]) -> Limited<Option<Run>> {
        let (mut visited, mut taken) = (OrderedSet::default(), Vec::new());
        let mut position = start.clone();
        let width = self.composed().parts.len();
        let mut kept = Allowance::new(limits::AGENT_BYTES, Limit::Listing).holding(2);
        let loop_start = loop {
            let Some((label, next)) = self.choose(&position, unavailable)? else {
                return Ok(None);
            };
            kept.spend(BYTES_PER_PLANNED_STEP + size_of_val(&next.nodes[..]))?;
            taken.push((position.state, label, next.state));
            if let (earlier, false) = visited.insert_full(next.clone()) {
                break earlier + 1;
            } else if taken.len() * (next.nodes.len() + width) > limits::LISTED_CELLS {
                return Err(Limit::Listing);
            }
            (position, unavailable) = (next, &[]);
        };
        drop(visited);
        memory::require(
            taken.len() * (BYTES_PER_PLANNED_STEP + width * size_of::<(usize, u32)>()),
        )?;
        let lasso = Lasso {
            cycle: taken.split_off(loop_start),
            prefix: taken,
        };
        Ok(Some(Run {
            start: self.state(start),
            steps: lasso
                .folded()
                .map(|&(source, label, target)| self.explorer.step(source, label, target)),
        }))
    }

    /// The position after a step into `state` that has these arcs.
    pub(super) fn after(
        &self,
        position: &Position,
        state: u32,
        arcs: &[(Node, Arc)],
    ) -> Limited<Position> {
        let best = self.best_choice(position, arcs)?;
        Ok(self.arrive(state, arcs.iter().map(|it| it.1.node), best))
    }

    /// The label of a best step, and where it leads.
    fn choose(
        &self,
        position: &Position,
        unavailable: &[Action],
    ) -> Limited<Option<(usize, Position)>> {
        let (graph, alphabet) = (&self.explorer.graph, &self.composed().model.alphabet);
        let mut available = Vec::new();
        for &node in &position.nodes {
            let arcs = graph.arcs(node);
            budget::tick(1 + arcs.len() * (1 + unavailable.len()) / STEPS_PER_WORK)?;
            memory::reserve(&mut available, arcs.len())?;
            for &arc in arcs {
                let action = self.explorer.action(arc.label());
                if !unavailable.iter().any(|it| alphabet.captures(action, it)) {
                    available.push((node, arc));
                }
            }
        }
        let Some(best) = self.best_choice(position, &available)? else {
            return Ok(None);
        };
        let (label, state) = (best.arc.label(), graph.pair(best.arc.node).system);
        let same_step = available.iter().map(|it| it.1);
        let same_step =
            same_step.filter(|arc| arc.label() == label && graph.pair(arc.node).system == state);
        let next = self.arrive(state, same_step.map(|arc| arc.node), Some(best));
        Ok(Some((label, next)))
    }

    /// The best choice that keeps to the agent's threshold, or else the best of all.
    fn best_choice(&self, position: &Position, arcs: &[(Node, Arc)]) -> Limited<Option<Choice>> {
        let (ranking, semiring) = (&self.ranking, self.ranking.semiring);
        let own = position.threshold.as_ref().map(|it| ranking.ranks_of(it));
        let any = std::iter::once_with(|| vec![0; ranking.chain_count()]);
        let mut best: Option<Choice> = None;
        // A meet with such a preference cannot come before the best choice either.
        let is_too_poor = |preference: &Preference, best: &Option<Choice>| {
            best.as_ref()
                .is_some_and(|best| semiring.better_first(preference, &best.threshold).is_gt())
        };
        for bound in own.into_iter().chain(any) {
            for &(source, arc) in arcs {
                let preference = self.explorer.preference(arc.label());
                if !allows(&bound, ranking.of_arc(arc)) || is_too_poor(preference, &best) {
                    continue;
                }

                for &onwards in self.needs.within(arc.node, &bound, ranking) {
                    budget::tick(1)?;
                    if is_too_poor(&ranking[onwards.threshold], &best) {
                        continue;
                    }
                    let threshold = semiring.meet(preference, &ranking[onwards.threshold]);
                    let choice = Choice {
                        distance: if threshold == ranking[onwards.threshold] {
                            onwards.distance.before(arc)
                        } else {
                            Distance::TIGHTENING
                        },
                        changes_run: source != position.nodes[0],
                        arc,
                        onwards,
                        threshold,
                    };
                    if best
                        .as_ref()
                        .is_none_or(|it| self.compare(&choice, it).is_lt())
                    {
                        best = Some(choice);
                    }
                }
            }
            if best.is_some() {
                break;
            }
        }
        Ok(best)
    }

    /// Puts the better choice first. The goal depends on the first two tests, and the rest break ties.
    fn compare(&self, a: &Choice, b: &Choice) -> Ordering {
        let (ranking, semiring) = (&self.ranking, self.ranking.semiring);
        let need = |choice: &Choice| &ranking[choice.onwards.threshold];
        let preference = |choice: &Choice| self.explorer.preference(choice.arc.label());
        semiring
            .better_first(&a.threshold, &b.threshold)
            .then((a.changes_run, a.distance).cmp(&(b.changes_run, b.distance)))
            .then_with(|| semiring.better_first(need(a), need(b)))
            .then(a.onwards.distance.cmp(&b.onwards.distance))
            .then_with(|| semiring.better_first(preference(a), preference(b)))
    }

    fn arrive(
        &self,
        state: u32,
        targets: impl Iterator<Item = Node>,
        choice: Option<Choice>,
    ) -> Position {
        // A node without needs is kept, since `perform` may lead from it to one that has some.
        let mut nodes: Vec<_> = choice.iter().map(|choice| choice.arc.node).collect();
        nodes.extend(sorted::from_iter(targets));
        nodes.dedup();
        if nodes.len() > 1 {
            let mut seen = OrderedSet::default();
            nodes.retain(|&node| seen.insert(self.explorer.graph.pair(node).automaton));
        }
        Position {
            state,
            nodes,
            threshold: choice.map(|choice| choice.threshold),
        }
    }
}
