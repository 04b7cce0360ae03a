//! A behavior or a small system that tells two formulas apart.

use crate::base::lasso::Lasso;

/// A small system that starts in state 0.
pub struct Example {
    pub transitions: Vec<Transition>,
    /// Whether the system that was asked about can behave so.
    pub is_real: bool,
}

#[derive(Clone, PartialEq)]
pub struct Transition {
    pub source: usize,
    /// The variables and locations that matter, as they are at the source.
    pub state: String,
    pub action: String,
    pub target: usize,
}

impl Example {
    /// The most steps that a person can be asked to read of a system's own behavior.
    pub const SHORT: usize = 12;

    /// From the state and the action of each step.
    pub fn behavior(steps: Lasso<(String, String)>, is_real: bool) -> Self {
        let steps = steps.folded();
        let transitions = steps
            .iter()
            .enumerate()
            .map(|(source, (state, action))| Transition {
                source,
                state: state.clone(),
                action: action.clone(),
                target: steps.after(source),
            });
        Self {
            transitions: transitions.collect(),
            is_real,
        }
    }

    /// Where the cycle starts, if it has just one behavior and its transitions are in that order.
    pub fn cycle_start(&self) -> Option<usize> {
        let (last, earlier) = self.transitions.split_last()?;
        let is_line = (0..)
            .zip(earlier)
            .all(|(at, step)| (step.source, step.target) == (at, at + 1));
        (is_line && last.source == earlier.len()).then_some(last.target)
    }
}
