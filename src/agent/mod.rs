//! Running a system towards a goal, at a threshold that follows the circumstances.
//!
//! The engine gives the product of the system with the goal's automaton, as a graph. That is analysed
//! once: `cycles` finds its accepting cycles, and `needs` gives each node the strictest thresholds at
//! which the goal can be met from it. A step (`position`) then only compares the arcs of a few nodes.

mod candidates;
mod cycles;
mod meter;
mod needs;
mod position;
mod ranks;
#[cfg(test)]
mod tests;

pub use position::Position;

use self::meter::{Meter, STEPS_PER_WORK};
use self::needs::Needs;
use self::ranks::Ranking;
use crate::base::budget::{self, Budget};
use crate::base::ids::Id;
use crate::base::limits::{self, Limit, Limited};
use crate::check::{Decided, StateDivisions, logic_for};
use crate::engine::{self, Explorer, Node, ProductGraph, Settings};
use crate::logic::{Logic, NodeId};
use crate::model::{Constraint, Formula, LocalState, Model, System};
use crate::preference::Preference;
use crate::syntax::tree::Junction;
use crate::system::{Composed, Run, Step};

/// When a new agent's graph has grown to this size, it estimates the size of the whole system.
const ESTIMATE_AT_BYTES: u64 = limits::AGENT_BYTES / 32;
/// What it may use if the system is too large, in the hope that the goal rules most states out.
const BYTES_IN_LARGE_SYSTEM: u64 = limits::AGENT_BYTES / 4;
/// Each arc adds this to the limit on steps, so that a large graph with few needs does not meet it.
const FREE_STEPS_PER_ARC: u64 = 256;

/// What an agent knows of a system and a goal. It serves any number of [`Position`]s.
pub struct Planner<'m> {
    explorer: Explorer<'m>,
    logic: Logic<'m>,
    divisions: StateDivisions,
    ranking: Ranking<'m>,
    needs: Needs,
}

impl<'m> Planner<'m> {
    /// The goal has no `A` or `E`, and the system is neither `with halt` nor `with best`.
    pub fn new(
        model: &'m Model,
        system: &'m System,
        goal: &Formula,
        threshold: Preference,
        settings: Settings,
    ) -> Decided<Self> {
        let (divisions, mut logic) = (StateDivisions::of(goal), logic_for(model, goal, settings)?);
        if goal.may_divide_by_zero() {
            let mut engine = settings.open(model, system, threshold.clone())?;
            if let Some(path) = divisions.find(engine.as_mut())? {
                divisions.require_defined(&Composed::new(model, system), &path.end())?;
            }
        }
        // An agent needs a strategy where a check needs one cycle, so here fairness joins the goal.
        let mut demands = vec![goal.clone()];
        demands.extend(system.fairness.iter().map(Constraint::premise));
        let goal = logic.translate(&Formula::junction(Junction::And, demands))?;
        let mut explorer = Explorer::new(model, system, &threshold, (&logic, goal), settings)?;
        if !explorer.explore(&mut logic, ESTIMATE_AT_BYTES)? {
            let (states, transitions) = engine::size_at_least(model, system, &threshold);
            // A goal such as `G F a` can be met after any prefix, so it rules no state out.
            if ProductGraph::bytes_for(states, transitions) > limits::AGENT_BYTES / 2
                && (logic.allows_any_prefix(goal)
                    || !explorer.explore(&mut logic, BYTES_IN_LARGE_SYSTEM)?)
            {
                return Err(Limit::Agent.into());
            }
        }
        let mut planner = Self::unanalysed(explorer, logic, divisions);
        planner.explore()?;
        planner.analyse_within_limit()?;
        Ok(planner)
    }

    pub fn composed(&self) -> &Composed<'m> {
        self.explorer.composed()
    }

    /// Where an agent is before its first step.
    pub fn start(&self) -> Position {
        Position {
            state: self.explorer.graph.pair(Node(0)).system,
            nodes: vec![Node(0)],
            threshold: None,
        }
    }

    pub fn state(&self, position: &Position) -> Vec<LocalState> {
        self.explorer.state(position.state)
    }

    /// Where any transition of the system leads, allowed or not. What is new there is analysed.
    pub fn perform(&mut self, position: &Position, step: &Step) -> Decided<Position> {
        let outcome = self.grow_by(position, step);
        // After an error, this drops the nodes that were not analysed.
        self.explorer.graph.truncate(self.needs.len());
        outcome
    }

    fn unanalysed(explorer: Explorer<'m>, logic: Logic<'m>, divisions: StateDivisions) -> Self {
        Self {
            ranking: Ranking::new(&explorer.composed().model.semiring),
            needs: Needs::default(),
            explorer,
            logic,
            divisions,
        }
    }

    fn grow_by(&mut self, position: &Position, step: &Step) -> Decided<Position> {
        let target = step.target(&self.state(position));
        self.divisions.require_defined(self.composed(), &target)?;
        let target = self.explorer.number(&target)?;
        let arcs =
            self.explorer
                .arcs_for(&mut self.logic, &position.nodes, &step.action, target)?;
        self.explore()?;
        for node in (self.needs.len()..self.explorer.graph.len()).map(Node::new) {
            budget::tick(1)?;
            let state = self.explorer.state(self.explorer.graph.pair(node).system);
            self.divisions.require_defined(self.composed(), &state)?;
        }
        self.analyse_within_limit()?;
        Ok(self.after(position, target, &arcs)?)
    }

    fn analysis_bytes(&self) -> u64 {
        self.needs.bytes() + self.ranking.bytes()
    }

    fn explore(&mut self) -> Limited<()> {
        let room = limits::AGENT_BYTES.saturating_sub(self.analysis_bytes());
        let is_complete = self.explorer.explore(&mut self.logic, room)?;
        is_complete.then_some(()).ok_or(Limit::Agent)
    }

    /// Finds the needs of the nodes that are new.
    fn analyse(&mut self) -> Limited<()> {
        let graph = &self.explorer.graph;
        let mut meter = Meter::new(self.explorer.bytes() + self.analysis_bytes());
        self.ranking.update(&self.explorer, &mut meter)?;
        if graph.len() == self.needs.len() {
            return Ok(());
        }
        self.needs.extend(graph, &mut self.ranking, &mut meter)
    }

    /// The same, within the limit on comparing needs. A total order has none, as each node has one need.
    fn analyse_within_limit(&mut self) -> Limited<()> {
        if self.ranking.chain_count() == 1 {
            return self.analyse();
        }
        let arcs = self.explorer.graph.arc_count() as u64;
        let work = (limits::AGENT_STEPS + FREE_STEPS_PER_ARC * arcs) / STEPS_PER_WORK as u64;
        match Budget::of_work(work).spend_on(|| self.analyse()) {
            Err(Limit::Work(most)) if most == work => Err(Limit::Needs),
            outcome => outcome,
        }
    }
}

/// For each of the strictest thresholds at which some behavior satisfies a formula, such a behavior.
///
/// One analysis of the whole product finds them all. The system must not be `with halt`.
pub fn strictest_runs<'m>(
    model: &'m Model,
    system: &'m System,
    (logic, formula): (&mut Logic<'m>, NodeId),
    settings: Settings,
    mut visit: impl FnMut(Run) -> Decided<()>,
) -> Decided<()> {
    let worst = model.semiring.worst();
    let explorer = Explorer::new(model, system, &worst, (logic, formula), settings)?;
    let lent = std::mem::replace(logic, Logic::new(&model.alphabet));
    let mut planner = Planner::unanalysed(explorer, lent, StateDivisions::default());
    let analysed = planner.explore().and_then(|()| planner.analyse());
    std::mem::swap(logic, &mut planner.logic);
    analysed?;
    let mut start = planner.start();
    for need in planner.needs(&start) {
        budget::require_time()?;
        start.threshold = Some(need);
        visit(planner.plan(&start, &[])?.expect("each need has a plan"))?;
    }
    Ok(())
}
