//! When, and how far, a component's rules are unfolded into states.
//!
//! A component gets a [`Table`] of all the states that it reaches by itself when a system first needs
//! it. If those are too many, it stays *on demand*: its rules are applied to each state that a search
//! asks about. Reading unfolds only tiny components, and those that may have an error.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use super::rules::{Evaluator, Failure, Rules};
use super::{Component, LocalLabel, LocalState, Model, Site, SourceMap, System, Table, Transition};
use crate::base::budget::{self, Allowance};
use crate::base::ids::Id;
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory;
use crate::syntax::Problem;

/// Up to this many combinations of values, unfolding is as quick as any way to put it off.
const TINY: u64 = 10_000;
/// The states that an on-demand component always keeps, for an outline to list.
const KEPT_STATES: usize = 1_000;
const STEPS_PER_STATE: u64 = limits::UNFOLDING_STEPS / limits::UNFOLDED_STATES as u64;

#[cfg(test)]
thread_local! {
    /// Lets a test put small components on demand.
    pub static MOST_STATES: Cell<usize> = const { Cell::new(limits::UNFOLDED_STATES) };
}

/// What a component with variables keeps, so that it can be unfolded later.
#[derive(Debug)]
pub(super) struct Folded {
    pub rules: Rules,
    /// Stand-ins for its labels while it has no table.
    pub labels: Vec<LocalLabel>,
    /// Made when it is first asked for a state on demand.
    evaluator: RefCell<Option<Evaluator>>,
    /// How many states it is known to have.
    found: Cell<usize>,
}

/// What the unfolding of a model's components has cost and met so far.
#[derive(Debug, Default)]
pub struct Unfolding {
    /// In all attempts at a table, whether or not they succeeded.
    states: Cell<usize>,
    steps: Cell<u64>,
    error: RefCell<Option<Problem>>,
}

impl Folded {
    pub fn new(rules: Rules) -> Self {
        Self {
            rules,
            labels: Vec::new(),
            evaluator: RefCell::default(),
            found: Cell::default(),
        }
    }
}

impl Component {
    /// How many states it has or, if it is on demand, has at least.
    pub fn state_count(&self) -> usize {
        let found = self.folded.as_ref().map_or(0, |folded| folded.found.get());
        found.max(self.states.len())
    }

    /// An estimate of the memory of what searches have unfolded on demand.
    pub fn on_demand_bytes(&self) -> usize {
        let evaluator = self.folded.as_ref().map(|own| own.evaluator.borrow());
        let labels = evaluator.and_then(|own| own.as_ref().map(Evaluator::bytes));
        labels.map_or(0, |labels| labels + self.states.bytes())
    }
}

impl Model {
    /// Gives a table to each of these components that is small enough, unless that has been tried.
    pub fn unfold<'m>(&'m self, components: impl IntoIterator<Item = &'m Component>) {
        for component in smallest_first(components) {
            // Reading has shown that there is no error, and after a limit it is on demand.
            let _ = self.try_table(component, most_states());
        }
    }

    /// The on-demand part of a system that has most states, if it has any.
    pub fn largest_on_demand(&self, system: &System) -> Option<&Component> {
        let parts = self.parts(system).into_iter();
        let on_demand = parts.filter(|part| part.is_on_demand());
        on_demand.max_by_key(|part| part.states.combinations())
    }

    /// The error behind the latest [`Limit::Unfolding`].
    pub fn unfolding_error(&self) -> Option<Problem> {
        self.unfolding.error.borrow().clone()
    }

    pub fn on_demand_bytes(&self) -> usize {
        self.components.iter().map(Component::on_demand_bytes).sum()
    }

    /// Frees what was unfolded on demand. Nobody may still hold a state of such a component.
    pub fn forget_on_demand(&self) {
        for component in &self.components {
            if let Some(folded) = &component.folded
                && matches!(component.table.get(), Some(None))
                && folded.evaluator.take().is_some()
            {
                component.states.keep_first(KEPT_STATES);
            }
        }
    }

    /// The table of a component. If it is on demand, only the `wanted` states have transitions in it.
    pub fn table_for<'m>(
        &self,
        component: &'m Component,
        wanted: impl Fn(LocalState) -> bool,
    ) -> Limited<Cow<'m, Table>> {
        if let Some(table) = component.table() {
            return Ok(Cow::Borrowed(table));
        }
        let (mut transitions, mut first) = (Vec::new(), vec![0]);
        while first.len() <= component.states.len() {
            let source = LocalState::new(first.len() - 1);
            if wanted(source) {
                self.unfold_state(component, source, &mut transitions)?;
            }
            memory::reserve(&mut first, 1)?;
            first.push(transitions.len() as u32);
        }
        Ok(Cow::Owned(Table::new(self, component, transitions, first)))
    }

    /// Appends the transitions of an on-demand component from one state. They may repeat.
    pub(super) fn unfold_state(
        &self,
        component: &Component,
        source: LocalState,
        out: &mut Vec<Transition>,
    ) -> Limited<()> {
        let folded = component.folded.as_ref().expect("it has no table");
        let mut evaluator = folded.evaluator.borrow_mut();
        let evaluator = evaluator.get_or_insert_with(|| Evaluator::new(&folded.rules));
        // The size of the text bounds the work for one state.
        let (first, mut steps) = (out.len(), Allowance::new(u64::MAX, Limit::Successors));
        let subject = (self, &folded.rules, &component.states);
        match evaluator.transitions(subject, source, &mut steps, out) {
            Ok(()) => {
                evaluator.publish(self, &mut out[first..]);
                Ok(())
            }
            Err(Failure::Limit(limit)) => Err(limit),
            Err(Failure::Error(problem)) => {
                let problem = in_state(*problem, component, source);
                self.unfolding.error.replace(Some(problem));
                Err(Limit::Unfolding)
            }
        }
    }

    /// For a component that has just been read: unfolds it if it is tiny.
    pub(super) fn unfold_if_tiny(&self, component: &Component) -> Result<(), Failure> {
        if component.states.combinations() > TINY || !self.has_spent_at_most(most_states() / 4) {
            return Ok(());
        }
        self.try_table(component, most_states())
    }

    /// Unfolds each component that may have an error, and returns each failure with its component's site.
    pub(super) fn look_for_errors(&self, map: &SourceMap) -> Vec<(Site, Failure)> {
        let together = most_states() * (limits::UNFOLDED_TOGETHER / limits::UNFOLDED_STATES);
        let mut failures = Vec::new();
        for component in smallest_first(&self.components) {
            let rules = &component.folded.as_ref().expect("it has no table").rules;
            if rules.cannot_fail(self, &component.states) {
                continue;
            }
            let is_crowded_out = !self.has_spent_at_most(together)
                && component.states.combinations() <= most_states() as u64;
            if let Err(failure) = self.try_table(component, together) {
                let is_interrupted = matches!(failure, Failure::Limit(_));
                failures.push((component.site, failure));
                if is_interrupted {
                    break;
                }
            } else if is_crowded_out && component.is_on_demand() {
                // It is small enough that its errors must be reported, and they could not be found.
                failures.push((component.site, self.too_many_together(map, together).into()));
                break;
            }
        }
        failures
    }

    fn too_many_together(&self, map: &SourceMap, together: usize) -> Problem {
        let components = self.components.iter().filter(|own| own.folded.is_some());
        let largest = components.rev().max_by_key(|own| own.state_count());
        let largest = largest.expect("some component was unfolded");
        let limit = if self.unfolding.states.get() > together {
            format!("{} states", limits::UNFOLDED_TOGETHER)
        } else {
            format!(
                "{} steps",
                limits::UNFOLDED_TOGETHER as u64 * STEPS_PER_STATE
            )
        };
        let message = format!(
            "unfolding the variables of all components together passes the limit of {limit}; the largest is `{}`, with {} states",
            largest.name,
            largest.state_count()
        );
        Problem::error(map.span(largest.site), message).help(
            "A component counts here only if it must be unfolded to rule out errors. Keep its updates in range with `%`, `min`, `max` or a guard such as `when x < 9`.",
        )
    }

    fn has_spent_at_most(&self, states: usize) -> bool {
        self.unfolding.states.get() <= states
            && self.unfolding.steps.get() <= states as u64 * STEPS_PER_STATE
    }

    /// Gives a component a table, or else puts it on demand. Only an error or an interruption fails.
    ///
    /// Once all attempts have passed `together` states, each further one gets a small share, so that
    /// many huge components cost little more than one.
    fn try_table(&self, component: &Component, together: usize) -> Result<(), Failure> {
        const SHARES_PER_COMPONENT: usize = 4;
        let folded = component.folded.as_ref().expect("it has no table");
        budget::require_time()?;
        let is_untouched = component.states.len() == 1;
        if is_untouched && component.states.combinations() > most_states() as u64 {
            let least = folded.rules.least_state_count(self, &component.states);
            folded.found.set(least);
        }
        let most = if folded.found.get() > most_states() {
            KEPT_STATES.min(most_states())
        } else if self.has_spent_at_most(together) {
            most_states()
        } else {
            most_states() / (SHARES_PER_COMPONENT * self.components.len().max(1))
        };
        let mut steps = Allowance::new(most as u64 * STEPS_PER_STATE, Limit::States(most));
        let table = self.explore(component, &folded.rules, most, &mut steps);
        if let Err(Failure::Limit(limit)) = table
            && limit.ends_question()
        {
            // It is on demand for the rest of this question, and the next one tries again.
            return Err(limit.into());
        }
        let Unfolding {
            states,
            steps: all_steps,
            ..
        } = &self.unfolding;
        folded.found.set(component.state_count());
        states.set(states.get() + component.states.len());
        all_steps.set(all_steps.get() + steps.spent());
        let (table, outcome) = match table {
            Ok(table) => (Some(table), Ok(())),
            Err(Failure::Limit(_)) => (None, Ok(())),
            Err(failure) => (None, Err(failure)),
        };
        if table.is_none() {
            // After an interrupted attempt, a search may already hold some states by their numbers.
            let is_in_use = folded.evaluator.borrow().is_some();
            component
                .states
                .keep_first(if is_in_use { usize::MAX } else { KEPT_STATES });
        }
        component.table.get_or_init(|| table);
        outcome
    }

    /// The table of all states that a component reaches by itself, numbered breadth first.
    #[inline(never)]
    fn explore(
        &self,
        component: &Component,
        rules: &Rules,
        most: usize,
        steps: &mut Allowance,
    ) -> Result<Table, Failure> {
        let (states, mut evaluator) = (&component.states, Evaluator::new(rules));
        let (mut transitions, mut first) = (Vec::new(), vec![0]);
        while first.len() <= states.len() {
            if states.len() > most {
                return Err(Limit::States(most).into());
            }
            let source = LocalState::new(first.len() - 1);
            evaluator
                .transitions((self, rules, states), source, steps, &mut transitions)
                .map_err(|failure| match failure {
                    Failure::Error(problem) => in_state(*problem, component, source).into(),
                    limit => limit,
                })?;
            memory::reserve(&mut first, 1)?;
            first.push(transitions.len() as u32);
        }
        memory::require(evaluator.bytes())?;
        evaluator.publish(self, &mut transitions);
        Ok(Table::new(self, component, transitions, first))
    }
}

/// Those of some components that await their attempt at a table. So a shared limit falls on the largest.
fn smallest_first<'m>(components: impl IntoIterator<Item = &'m Component>) -> Vec<&'m Component> {
    let mut waiting = Vec::from_iter(
        components
            .into_iter()
            .filter(|own| own.table.get().is_none()),
    );
    waiting.sort_by_cached_key(|component| component.states.combinations());
    waiting
}

fn most_states() -> usize {
    #[cfg(test)]
    return MOST_STATES.get();
    #[cfg(not(test))]
    limits::UNFOLDED_STATES
}

fn in_state(mut problem: Problem, component: &Component, state: LocalState) -> Problem {
    let (state, name) = (component.states.name(state), &component.name);
    problem.message += &format!(", in the state `{state}` of `{name}`");
    problem
}
