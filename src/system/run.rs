//! Steps and runs. A step says only what it changes, so a long run of a wide system stays small.

use super::Composed;
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::model::LocalState;
use crate::preference::{Preference, Semiring};

/// A composed transition without its source.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub action: Action,
    pub preference: Preference,
    /// Positions in the system, in order, each with its new local state.
    pub changes: Vec<(usize, LocalState)>,
}

/// Without a cycle it is a finite path.
#[derive(Clone, Debug)]
pub struct Run {
    pub start: Vec<LocalState>,
    pub steps: Lasso<Step>,
}

impl Step {
    pub fn halt(best: Preference) -> Self {
        Self {
            action: Action::HALT,
            preference: best,
            changes: Vec::new(),
        }
    }

    pub fn take(&self, state: &mut [LocalState]) {
        for &(part, local) in &self.changes {
            state[part] = local;
        }
    }

    pub fn target(&self, source: &[LocalState]) -> Vec<LocalState> {
        let mut target = source.to_vec();
        self.take(&mut target);
        target
    }
}

impl Run {
    /// Each step with the state in which it starts.
    pub fn sourced(&self) -> impl Iterator<Item = (Vec<LocalState>, &Step)> {
        self.steps.iter().scan(self.start.clone(), |state, step| {
            let source = state.clone();
            step.take(state);
            Some((source, step))
        })
    }

    pub fn state_after(&self, steps: usize) -> Vec<LocalState> {
        let mut state = self.start.clone();
        self.steps
            .iter()
            .take(steps)
            .for_each(|step| step.take(&mut state));
        state
    }

    pub fn end(&self) -> Vec<LocalState> {
        self.state_after(self.steps.len())
    }

    /// The strictest threshold that allows each step.
    pub fn bound(&self, semiring: &Semiring) -> Preference {
        let steps = self.steps.iter();
        steps.fold(semiring.best(), |bound, step| {
            semiring.meet(&bound, &step.preference)
        })
    }

    pub fn word(&self) -> Lasso<Action> {
        self.steps.map(|step| step.action.clone())
    }
}

impl Composed<'_> {
    /// When a run has taken this many steps, in words: "after `a, b`".
    pub fn moment(&self, run: &Run, steps: usize) -> String {
        const SHOWN: usize = 12;
        let actions: Vec<_> = run
            .steps
            .iter()
            .take(steps.min(SHOWN))
            .map(|step| self.model.alphabet.show(&step.action))
            .collect();
        match steps {
            0 => "from the start".into(),
            1..=SHOWN => format!("after `{}`", actions.join(", ")),
            _ => format!("after {steps} steps that begin `{}`", actions.join(", ")),
        }
    }

    /// Where a path ends, in words: "after `a, b`, in the state `s`".
    pub fn whereabouts(&self, path: &Run) -> String {
        format!(
            "{}, in the state `{}`",
            self.moment(path, path.steps.len()),
            self.model.show_state(self.system, &path.end())
        )
    }
}
