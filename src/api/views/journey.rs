//! An agent's run so far and its plan, with the threshold that it needs along them.

use super::Move;
use crate::agent::{Planner, Position};
use crate::api::reading::Reading;
use crate::api::{Agent, Error};
use crate::base::budget::{self, Allowance, Budget};
use crate::base::ids::OrderedSet;
use crate::base::limits::{self, Limit};
use crate::base::words::listed;
use crate::model::Formula;
use crate::preference::Preference;
use crate::system::Step;

const MAX_PLANNED_STEPS: usize = 300;
const BYTES_PER_NEED: u64 = 256;
/// The most states to explore for the hint that a more lenient threshold would save a lost goal.
const MAX_LENIENT_STATES: usize = 300_000;

plain_request! {
    /// The steps that a system has taken from its initial state, and what it cannot do next.
    pub struct Course {
        /// Any transitions, allowed or not.
        pub steps: Vec<Performed>,
        /// Actions that the next step must not capture.
        pub unavailable: Vec<String>,
    }
}

plain_request! {
    /// One transition.
    pub struct Performed {
        /// Its action.
        pub action: String,
        /// Where it ends: one local state for each component.
        pub target: Vec<String>,
    }
}

plain_data! {
    /// How an agent stands along a course, and what it will do next.
    pub struct Journey {
        /// The thresholds and preferences that occur here. None is after a more lenient one.
        pub levels: Vec<String>,
        /// The system's threshold, as a position in `levels`.
        pub threshold: usize,
        /// One for the initial state, one after each step of the course, and one after each of `plan`.
        pub stages: Vec<Stage>,
        /// The steps that the agent will take. A long plan is cut. With none, it is lost or blocked.
        pub plan: Vec<Move>,
        /// The step of `plan` that follows its last, unless it is cut.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub loop_start: Option<usize>,
        /// What the plan needs, as a position in `levels`. Unavailable actions can make it more than `needs`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub accepts: Option<usize>,
        /// After how many steps of the course and the plan the goal is met, whichever steps follow.
        /// A goal that has no end, such as `G F drop`, never is.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub met_after: Option<usize>,
        /// Why there is no way to the goal after the course.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub loss: Option<Loss>,
    }

    /// A moment between two steps. Its numbers are positions in the journey's `levels`.
    pub struct Stage {
        /// The preference of the step that led here.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub preference: Option<usize>,
        /// What the agent needs here.
        pub needs: Vec<usize>,
    }

    /// When and why a goal was lost.
    pub struct Loss {
        /// The step that lost it, from 1. With 0, it was out of reach from the start.
        pub step: usize,
        /// Why, in a sentence.
        pub reason: String,
    }
}

/// A position, and the step that led to it.
type Visit = (Option<Step>, Position);

impl Agent {
    /// How an agent with this one's goal would stand along a course. It stays where it is itself.
    ///
    /// # Errors
    /// As for [`perform`](Self::perform) and [`step`](Self::step).
    pub fn review(&mut self, course: &Course) -> Result<Journey, Error> {
        let reading = Reading::new(&self.document, &self.options);
        self.planner.with_dependent_mut(|inputs, planner| {
            let unavailable: Vec<_> = course.unavailable.iter().map(String::as_str).collect();
            let unavailable = reading.actions(&unavailable)?;
            let mut visits = reading.visits(planner, &course.steps)?;
            let loss = reading.loss(planner, &inputs.goal.formula, course, &visits);
            let mut position = visits[course.steps.len()].1.clone();
            let run = planner.plan(&position, &unavailable)?;
            let length = run.as_ref().map_or(0, |run| run.steps.len());

            let (mut plan, mut unavailable) = (Vec::new(), &unavailable[..]);
            while plan.len() < length.min(MAX_PLANNED_STEPS)
                && let Some((step, next)) = planner.step(&position, unavailable)?
            {
                budget::require_time()?;
                plan.push(reading.detailed(
                    planner.composed(),
                    &planner.state(&position),
                    &step,
                )?);
                visits.push((Some(step), next.clone()));
                (position, unavailable) = (next, &[]);
            }
            let accepts = run.as_ref().map(|run| run.bound(&reading.model.semiring));
            Ok(Journey {
                loop_start: run
                    .filter(|_| plan.len() == length)
                    .map(|run| run.steps.prefix.len()),
                met_after: (visits.iter()).position(|visit| planner.has_met_goal(&visit.1)),
                plan,
                loss,
                ..reading.plotted(planner, &visits, accepts)?
            })
        })
    }
}

impl Reading<'_> {
    fn visits(&self, planner: &mut Planner, steps: &[Performed]) -> Result<Vec<Visit>, Error> {
        let mut visits = vec![(None, planner.start())];
        for Performed { action, target } in steps {
            budget::require_time()?;
            let position = &visits[visits.len() - 1].1;
            let step = self.transition(
                planner.composed(),
                &planner.state(position),
                action,
                Some(target),
            )?;
            let next = self.about_goal(planner.perform(position, &step))?;
            visits.push((Some(step), next));
        }
        Ok(visits)
    }

    /// A journey with only its levels and stages filled in.
    fn plotted(
        &self,
        planner: &Planner,
        visits: &[Visit],
        accepts: Option<Preference>,
    ) -> Result<Journey, Error> {
        let threshold = self.model.threshold(planner.composed().system);
        let mut cells =
            Allowance::new(limits::LISTED_CELLS as u64, Limit::Listing).holding(BYTES_PER_NEED);
        let mut needs = Vec::new();
        for (_, position) in visits {
            let own = planner.needs(position);
            cells.spend(own.len())?;
            budget::require_time()?;
            needs.push(own);
        }
        let preferences = visits
            .iter()
            .map(|visit| visit.0.as_ref().map(|step| &step.preference));
        let all = needs.iter().flatten().chain(preferences.clone().flatten());
        let mut levels: OrderedSet<_> = all.chain(&accepts).chain([&threshold]).collect();
        levels.sort_by(|a, b| self.model.semiring.better_first(a, b));
        let level = |value: &Preference| levels.get_index_of(value).expect("it was collected");
        let stages = preferences.zip(&needs).map(|(preference, needs)| Stage {
            preference: preference.map(level),
            needs: needs.iter().map(level).collect(),
        });
        Ok(Journey {
            levels: levels.iter().map(|it| self.preference(it)).collect(),
            threshold: level(&threshold),
            stages: stages.collect(),
            accepts: accepts.as_ref().map(level),
            plan: Vec::new(),
            loop_start: None,
            met_after: None,
            loss: None,
        })
    }

    fn loss(
        &self,
        planner: &Planner,
        goal: &Formula,
        course: &Course,
        visits: &[Visit],
    ) -> Option<Loss> {
        let last_with_needs = visits
            .iter()
            .rposition(|visit| !planner.needs(&visit.1).is_empty());
        let step = last_with_needs.map_or(0, |step| step + 1);
        let position = &visits.get(step)?.1;
        let (model, system) = (self.model, planner.composed().system);
        let state = model.show_state(system, &planner.state(position));
        let threshold = self.preference(&model.threshold(system));
        let reason = if position.has_violated() {
            "That step violates the goal, and nothing that follows can undo it.".into()
        } else if model.is_indifferent(system) {
            format!("No run from the state `{state}` meets the goal.")
        } else {
            match self
                .needs_without_threshold(planner, goal, &course.steps[..step])
                .as_deref()
            {
                Ok([]) => {
                    format!("No run from the state `{state}` meets the goal, at any threshold.")
                }
                Ok(needs) => format!(
                    "From the state `{state}` the goal needs a threshold of {}, and that of {} is {threshold}.",
                    listed(&self.preferences(needs), "or"),
                    system.name
                ),
                Err(_) => format!(
                    "No run from the state `{state}` meets the goal at threshold {threshold}."
                ),
            }
        };
        Some(Loss { step, reason })
    }

    fn needs_without_threshold(
        &self,
        planner: &Planner,
        goal: &Formula,
        steps: &[Performed],
    ) -> Result<Vec<Preference>, Error> {
        let (system, worst) = (planner.composed().system, self.model.semiring.worst());
        Budget::of_states(MAX_LENIENT_STATES).spend_on(|| {
            let lenient = Planner::new(self.model, system, goal, worst, self.settings());
            let mut lenient = self.about_goal(lenient)?;
            let visits = self.visits(&mut lenient, steps)?;
            Ok(lenient.needs(&visits[steps.len()].1))
        })
    }
}
