//! Running a system towards a goal, at a threshold that follows the circumstances.
//!
//! The system's `states` and the goal's `automaton` make a `product`, which is analysed once: each
//! node knows the strictest thresholds at which the goal can be met from it, and how far it is from
//! progress at each (`needs`). A step then only compares the arcs that leave a few nodes.

mod automaton;
mod cycles;
mod grades;
mod needs;
mod position;
mod product;
mod states;
#[cfg(test)]
mod tests;

pub use position::Position;

use self::automaton::GoalAutomaton;
use self::grades::Grade;
use self::needs::Needs;
use self::product::{Arc, Node, Product};
use self::states::{State, States};
use crate::action::Action;
use crate::base::budget::Allowance;
use crate::base::limits::{self, Limit};
use crate::check::{Decided, StateDivisions};
use crate::engine::Settings;
use crate::model::{Formula, LocalState, Model, System};
use crate::preference::Preference;
use crate::system::{Composed, Step};

/// What an agent knows of a system and a goal. It serves any number of [`Position`]s.
pub struct Planner<'m> {
    states: States<'m>,
    automaton: GoalAutomaton<'m>,
    product: Product,
    needs: Needs,
    bytes: Allowance,
}

impl<'m> Planner<'m> {
    /// The goal has no `A` or `E`, and the system is neither `with halt` nor `with best`.
    pub fn new(
        model: &'m Model,
        system: &'m System,
        goal: &'m Formula,
        threshold: Preference,
        settings: Settings,
    ) -> Decided<Self> {
        let mut planner = Self {
            states: States::new(
                Composed::new(model, system),
                threshold.clone(),
                StateDivisions::of(goal),
            ),
            automaton: GoalAutomaton::new(&model.alphabet, goal)?,
            product: Product::default(),
            needs: Needs::default(),
            bytes: Allowance::new(limits::AGENT_BYTES, Limit::Agent).holding(1),
        };
        let listing = settings.open(model, system, threshold)?.list();
        match listing {
            Ok(listing) => planner.states.adopt(listing, &mut planner.bytes)?,
            // Finding states one by one is slower, but can go further.
            Err(Limit::Listing) => {}
            Err(limit) => return Err(limit.into()),
        }
        let initial = planner
            .states
            .intern(model.initial(system), &mut planner.bytes)?;
        planner.product.intern(initial, GoalAutomaton::INITIAL);
        planner.analyse()?;
        Ok(planner)
    }

    pub fn composed(&self) -> &Composed<'m> {
        &self.states.composed
    }

    /// Where an agent is before its first step.
    pub fn start(&self) -> Position {
        Position::new(State(0), Node(0))
    }

    pub fn state(&self, position: &Position) -> &[LocalState] {
        self.states.locals(position.state)
    }

    /// Where any transition of the system leads, allowed or not. What is new there is analysed.
    pub fn perform(&mut self, position: &Position, step: &Step) -> Decided<Position> {
        let target = step.target(self.state(position));
        let target = self.states.intern(target, &mut self.bytes)?;
        let arcs = self.arcs_on(position, &step.action, target);
        let analysed = arcs.and_then(|arcs| self.analyse().map(|()| arcs));
        let arcs = analysed.inspect_err(|_| self.product.truncate(self.needs.len()))?;
        Ok(self.after(position, target, &arcs))
    }

    /// The arcs for a step that is past, so that its preference no longer counts.
    fn arcs_on(
        &mut self,
        position: &Position,
        action: &Action,
        target: State,
    ) -> Decided<Vec<(Node, Arc)>> {
        let facts = self.automaton.facts(&self.states, position.state);
        let class = self.automaton.class(action, facts);
        let mut arcs = Vec::new();
        for &node in position.nodes() {
            for &(progress, is_accepting) in
                self.automaton.step(self.product.progress(node), class)?
            {
                let arc = Arc {
                    target: self.product.intern(target, progress),
                    grade: Grade::BEST,
                    is_accepting,
                    ..Arc::default()
                };
                arcs.push((node, arc));
            }
        }
        Ok(arcs)
    }

    /// Finds what the nodes that are new lead to, and what they all need. No older node leads to them.
    fn analyse(&mut self) -> Decided<()> {
        if self.product.len() > self.needs.len() {
            self.product
                .explore(&mut self.states, &mut self.automaton, &mut self.bytes)?;
            self.needs
                .extend(&self.product, &mut self.states.grades, &mut self.bytes)?;
        }
        Ok(())
    }
}
