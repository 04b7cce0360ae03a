//! `Agent`: a system that runs towards a goal.

use std::rc::Rc;

use self_cell::self_cell;

use super::reading::Reading;
use super::views::Move;
use super::{Document, Error, Options, Step};
use crate::action::Action;
use crate::agent::{Planner, Position};
use crate::base::words::listed;
use crate::base::{budget, memory, sorted};
use crate::check::{Decided, Undecided, require_steps_defined};
use crate::model::{Check, LocalState, Model};
use crate::system::{self, Composed};

/// A name in a plan, with the copies that its caller makes to show it.
const BYTES_PER_LISTED_CELL: usize = 192;

plain_data! {
    /// What an agent will do while nothing disturbs it: `prefix`, and then `cycle` for ever.
    pub struct Plan {
        /// The steps from its present state into the cycle.
        pub prefix: Vec<Step>,
        /// The steps that repeat.
        pub cycle: Vec<Step>,
        /// The actions, written as a trace.
        pub word: String,
        /// The strictest threshold that allows every step. It is one of the agent's `needs`.
        pub threshold: String,
    }
}

/// Runs a system towards a goal, and accepts only as poor a preference as it must.
///
/// A method that returns an error leaves the agent as it was.
///
/// ```
/// use soft_automata::{Agent, Options};
///
/// let model = "
///     actions { walk, ride, rest }
///     component Legs { threshold 5; initial out; out -> home: walk @ 1; out -> home: ride @ 4; loop rest }";
/// let mut agent = Agent::new(model, "Legs", "F Legs.home", &Options::default())?;
/// assert_eq!(agent.needs(), ["1"]);
/// assert_eq!(agent.plan()?.unwrap().word, "walk, (rest)^w");
/// assert_eq!(agent.step(&["walk", "rest"])?.unwrap().action, "ride");
/// assert_eq!(agent.needs(), ["0"]);
/// # Ok::<(), soft_automata::Error>(())
/// ```
pub struct Agent {
    pub(super) document: Document,
    pub(super) options: Options,
    pub(super) planner: OwnedPlanner,
    position: Position,
}

/// What the planner borrows from.
pub(super) struct AgentInputs {
    model: Rc<Model>,
    /// The goal, as a check of the agent's system.
    pub goal: Check,
}

self_cell!(
    pub(super) struct OwnedPlanner {
        owner: AgentInputs,
        #[not_covariant]
        dependent: Planner,
    }
);

impl Document {
    /// An agent in the system's initial state. `goal` is the text of a formula.
    ///
    /// # Errors
    /// If the model or the goal has errors, the goal has `enabled`, `A` or `E`, there is no such system or
    /// it is `with halt` or `with best`, or the analysis hits a limit.
    pub fn agent(&self, system: &str, goal: &str, options: &Options) -> Result<Agent, Error> {
        let reading = self.reading(options)?;
        let inputs = AgentInputs {
            model: Rc::clone(&self.0.model),
            goal: reading.goal(system, goal)?,
        };
        let planner = OwnedPlanner::try_new(inputs, |AgentInputs { model, goal }| {
            let (system, settings) = (&model.systems[goal.system], reading.settings());
            require_steps_defined(model, goal, settings)?;
            Planner::new(
                model,
                system,
                &goal.formula,
                model.threshold(system),
                settings,
            )
        });
        let planner = reading.about_goal(planner)?;
        Ok(Agent {
            position: planner.with_dependent(|_, planner| planner.start()),
            document: self.clone(),
            options: options.clone(),
            planner,
        })
    }
}

impl Agent {
    /// Reads a text, and calls [`Document::agent`] on it.
    ///
    /// # Errors
    /// As for that method.
    pub fn new(source: &str, system: &str, goal: &str, options: &Options) -> Result<Self, Error> {
        Document::new(source, options).agent(system, goal, options)
    }

    /// One local state for each component.
    pub fn state(&self) -> Vec<String> {
        self.planner.with_dependent(|_, planner| {
            let Composed { model, system, .. } = planner.composed();
            model.state_names(system, &planner.state(&self.position))
        })
    }

    /// The strictest thresholds at which the steps so far can be continued so that the whole satisfies
    /// the goal. None is more lenient than the system's. It is empty while the goal is lost.
    pub fn needs(&self) -> Vec<String> {
        let reading = Reading::new(&self.document, &self.options);
        self.planner
            .with_dependent(|_, planner| reading.preferences(&planner.needs(&self.position)))
    }

    /// Such a continuation, which is the one that [`step`](Self::step) follows.
    ///
    /// # Errors
    /// If it is too long to list, or the time is over.
    pub fn plan(&self) -> Result<Option<Plan>, Error> {
        let reading = Reading::new(&self.document, &self.options);
        self.planner.with_dependent(|_, planner| {
            let Some(run) = planner.plan(&self.position, &[])? else {
                return Ok(None);
            };
            // The last two cells are a step's action and preference.
            let cells = run.start.len() + 2;
            memory::require((run.steps.len() * cells).saturating_mul(BYTES_PER_LISTED_CELL))?;
            let mut prefix = Vec::new();
            for (source, step) in run.sourced() {
                budget::tick(cells)?;
                prefix.push(Step {
                    state: reading
                        .model
                        .state_names(planner.composed().system, &source),
                    action: reading.model.alphabet.show(&step.action),
                    preference: reading.preference(&step.preference),
                });
            }
            Ok(Some(Plan {
                cycle: prefix.split_off(run.steps.prefix.len()),
                prefix,
                word: reading.model.show_word(&run.word()),
                threshold: reading.preference(&run.bound(&reading.model.semiring)),
            }))
        })
    }

    /// Takes an allowed transition after which the goal can still be met, at as strict a threshold as
    /// can be, and whose action captures none of `unavailable`. If there is none, it stays.
    ///
    /// # Errors
    /// If the model lacks one of those actions, or the time is over.
    pub fn step(&mut self, unavailable: &[&str]) -> Result<Option<Move>, Error> {
        let reading = Reading::new(&self.document, &self.options);
        self.planner.with_dependent(|_, planner| {
            let unavailable = reading.actions(unavailable)?;
            let Some((step, next)) = planner.step(&self.position, &unavailable)? else {
                return Ok(None);
            };
            let taken =
                reading.detailed(planner.composed(), &planner.state(&self.position), &step)?;
            self.position = next;
            Ok(Some(taken))
        })
    }

    /// Records a transition of the system, allowed or not. Where the action has several, `target` says which.
    ///
    /// # Errors
    /// If there is not exactly one such transition, or the analysis of what follows it hits a limit.
    pub fn perform(&mut self, action: &str, target: Option<&[String]>) -> Result<(), Error> {
        let reading = Reading::new(&self.document, &self.options);
        self.planner.with_dependent_mut(|_, planner| {
            let step = reading.transition(
                planner.composed(),
                &planner.state(&self.position),
                action,
                target,
            )?;
            self.position = reading.about_goal(planner.perform(&self.position, &step))?;
            Ok(())
        })
    }
}

impl Reading<'_> {
    fn goal(&self, system: &str, text: &str) -> Result<Check, Error> {
        let system = self.system(system)?;
        if system.halts || system.keeps_best {
            let clause = if system.halts { "halt" } else { "best" };
            return Err(Error::Request(format!(
                "an agent cannot run `{}`, which is `with {clause}`: it chooses its own steps, and its goal is about an endless run; use a system without that",
                system.name
            )));
        }
        let system = self.system_index(&system.name)?;
        let goal = self.formula(system, text)?;
        if goal.is_branching() {
            return Err(Error::Request(
                "a goal cannot have an `A` or an `E`: it is about the one run that the agent makes, so write `F a` for `EF a`".into(),
            ));
        }
        if goal.has_enabled() {
            return Err(Error::Request(
                "a goal cannot have `enabled`: that depends on the threshold, which the agent moves, so name the locations or variables instead".into(),
            ));
        }
        Ok(Check::unplaced(system, goal))
    }

    /// A goal has no place in the model's text, so neither has an error in one of its comparisons.
    pub(super) fn about_goal<T>(&self, outcome: Decided<T>) -> Result<T, Error> {
        match outcome {
            Err(Undecided::Undefined(_, message)) => {
                Err(Error::Request(format!("in the goal, {message}")))
            }
            outcome => self.decided(outcome),
        }
    }

    pub(super) fn actions(&self, texts: &[&str]) -> Result<Vec<Action>, Error> {
        texts.iter().map(|text| self.action(text)).collect()
    }

    fn action(&self, text: &str) -> Result<Action, Error> {
        match self.model.read_word(text) {
            Ok(mut word) if word.len() == 1 && word.cycle.is_empty() => Ok(word.prefix.remove(0)),
            Err(mut problems) if !text.trim().is_empty() => {
                Err(Error::Request(problems.remove(0).message))
            }
            _ => Err(Error::Request(format!(
                "`{text}` is not one action; write it as in `a` or `a + b`"
            ))),
        }
    }

    /// The best transition from a state with this action and, if one is given, this target.
    pub(super) fn transition(
        &self,
        composed: &Composed,
        source: &[LocalState],
        action: &str,
        target: Option<&[String]>,
    ) -> Result<system::Step, Error> {
        let (model, system, action) = (self.model, composed.system, self.action(action)?);
        let mut steps = composed.steps_on(source, &action)?;
        let targets = sorted::from_iter(steps.iter().map(|step| step.target(source)));
        let refuse = |fault: &str, conjunction| {
            let shown: Vec<_> = targets
                .iter()
                .map(|target| format!("`{}`", model.show_state(system, target)))
                .collect();
            Error::Request(format!(
                "from the state `{}` of `{}`, `{}` {fault}{}",
                model.show_state(system, source),
                system.name,
                model.alphabet.show(&action),
                listed(&shown, conjunction)
            ))
        };
        if targets.is_empty() {
            return Err(refuse("is no transition", ""));
        } else if let Some(names) = target {
            let wanted = self.state(system, names);
            steps.retain(|step| Some(step.target(source)) == wanted);
        } else if targets.len() > 1 {
            return Err(refuse("has several targets, so give one of ", "and"));
        }
        let best = steps
            .into_iter()
            .min_by(|a, b| model.semiring.better_first(&a.preference, &b.preference));
        best.ok_or_else(|| {
            let given = target.unwrap_or_default().join(", ");
            refuse(
                &format!("is no transition to `{given}`; it leads to "),
                "or",
            )
        })
    }
}
