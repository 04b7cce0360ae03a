//! Confirms a run from the definitions before anyone sees it, and evaluates formulas along it.

use std::rc::Rc;

use super::Checker;
use crate::action::{Fact, Letter};
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::logic::{Condition, Evaluation, NodeId};
use crate::model::{Formula, LocalState};
use crate::preference::Preference;
use crate::system::{Composed, Run, Step};

/// Whether the run is an endless and fair one from the initial state, in which the threshold allows each step.
pub fn is_behavior(
    composed: &Composed,
    threshold: &Preference,
    halts: bool,
    run: &Run,
) -> Limited<bool> {
    Ok(!run.steps.cycle.is_empty()
        && run.end() == run.state_after(run.steps.prefix.len())
        && is_allowed(composed, threshold, halts, run)?
        && composed.is_fair(run, threshold)?)
}

/// Whether the run starts in the initial state, and each step is a transition that the threshold allows.
pub(super) fn is_allowed(
    composed: &Composed,
    threshold: &Preference,
    halts: bool,
    run: &Run,
) -> Limited<bool> {
    let Composed { model, system, .. } = *composed;
    let is_state = |state: &[LocalState]| {
        state
            .iter()
            .zip(&composed.parts)
            .all(|(local, part)| (local.0 as usize) < part.states.len())
    };
    if run.start != model.initial(system) {
        return Ok(false);
    }
    for (source, step) in run.sourced() {
        let exists = if !is_state(&source) || !model.semiring.at_most(threshold, &step.preference) {
            false
        } else if step.action.is_halt() {
            halts
                && *step == Step::halt(model.semiring.best())
                && composed.is_stuck(&source, threshold)?
        } else {
            composed.origins(&source, step)?.is_some()
                && !composed.is_beaten(&source, &step.preference)?
        };
        if !exists {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Checker<'_> {
    /// For each formula in turn, whether it holds from each step of a behavior on, up to any limit.
    pub fn truths(&mut self, run: &Run, formulas: &[&Formula]) -> Vec<Rc<[bool]>> {
        let nodes: Vec<_> = formulas
            .iter()
            .map_while(|formula| self.logic.translate(formula).ok())
            .collect();
        let Ok(word) = self.settle_facts().and_then(|()| self.letters(run)) else {
            return Vec::new();
        };
        let mut evaluation = Evaluation::new(&word);
        nodes
            .into_iter()
            .map_while(|node| evaluation.truths(&mut self.logic, node).ok())
            .collect()
    }

    pub(super) fn confirms(&mut self, run: &Run, formula: NodeId) -> Limited<bool> {
        if !is_behavior(&self.composed, &self.threshold, self.halts, run)? {
            return Ok(false);
        }
        let word = self.letters(run)?;
        Ok(Evaluation::new(&word).truths(&mut self.logic, formula)?[0])
    }

    pub(super) fn letters(&mut self, run: &Run) -> Limited<Lasso<Letter>> {
        let mut prefix = Vec::new();
        for (source, step) in run.sourced() {
            prefix.push(Letter {
                action: step.action.clone(),
                facts: self.facts_of(&source)?,
            });
        }
        Ok(Lasso {
            cycle: prefix.split_off(run.steps.prefix.len()),
            prefix,
        })
    }

    fn facts_of(&mut self, state: &[LocalState]) -> Limited<Vec<Fact>> {
        let activities = self
            .logic
            .facts()
            .filter_map(|fact| match self.logic.condition(fact) {
                Condition::Enabled(activity) => Some(&**activity),
                _ => None,
            });
        let activities: Vec<_> = activities.collect();
        let enabled = self
            .composed
            .enabled(state, &self.threshold, self.halts, &activities)?;
        let (mut enabled, mut facts) = (enabled.into_iter(), Vec::new());
        for fact in self.logic.facts() {
            let holds = match self.logic.condition(fact) {
                Condition::Test(term) => self.composed.satisfies(state, term),
                Condition::Enabled(_) => enabled.next() == Some(true),
                Condition::Possible(_) => self.engine.is_marked(fact, state)?,
            };
            facts.extend(holds.then_some(fact));
        }
        Ok(facts)
    }
}
