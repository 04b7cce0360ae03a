//! Runs as plain data.

use super::reading::Reading;
use crate::base::{limits, memory};
use crate::model::System;
use crate::system::Run;

/// How much of a run that is too long to list is shown, of its prefix and of its cycle.
const SHOWN_CELLS: usize = 100_000;
const BYTES_PER_CELL: usize = 48;

plain_data! {
    /// An infinite run: `prefix`, and then `cycle` for ever. A witness has the same form.
    pub struct Counterexample {
        /// The shortest way into the cycle that bears out the verdict.
        pub prefix: Vec<Step>,
        /// The steps that repeat.
        pub cycle: Vec<Step>,
        /// The actions, as `diagnose` takes them.
        pub word: String,
        /// False if a limit ended the search for a shorter prefix.
        pub shortest_prefix: bool,
        /// Whether `prefix` and `cycle` have only their first steps, since all are too many to list.
        pub truncated: bool,
        /// How many steps the whole prefix has.
        pub prefix_length: usize,
        /// How many steps the whole cycle has.
        pub cycle_length: usize,
    }

    /// A state with no allowed transition.
    pub struct Deadlock {
        /// A way there, or its first steps if all are too many to list.
        pub path: Vec<Step>,
        /// Whether `path` stops short.
        pub truncated: bool,
        /// One local state for each component.
        pub state: Vec<String>,
    }

    /// One step of a run.
    pub struct Step {
        /// Where it starts: one local state for each component.
        pub state: Vec<String>,
        /// The composed action.
        pub action: String,
        /// The composed preference.
        pub preference: String,
    }
}

impl Reading<'_> {
    pub(super) fn behavior(
        &self,
        system: &System,
        run: &Run,
        shortest_prefix: bool,
    ) -> Counterexample {
        let (prefix_length, cycle_length) = (run.steps.prefix.len(), run.steps.cycle.len());
        let most = listed_steps(run);
        Counterexample {
            prefix: self.steps(system, run, 0, prefix_length.min(most)),
            cycle: self.steps(system, run, prefix_length, cycle_length.min(most)),
            word: self.model.show_word(&run.word()),
            truncated: prefix_length.max(cycle_length) > most,
            shortest_prefix,
            prefix_length,
            cycle_length,
        }
    }

    pub(super) fn deadlock(&self, system: &System, path: &Run) -> Deadlock {
        let listed = listed_steps(path);
        Deadlock {
            path: self.steps(system, path, 0, listed),
            truncated: listed < path.steps.len(),
            state: self.model.state_names(system, &path.end()),
        }
    }

    pub(super) fn steps(
        &self,
        system: &System,
        run: &Run,
        first: usize,
        count: usize,
    ) -> Vec<Step> {
        let steps = run
            .sourced()
            .skip(first)
            .take(count)
            .map(|(source, step)| Step {
                state: self.model.state_names(system, &source),
                action: self.model.alphabet.show(&step.action),
                preference: self.preference(&step.preference),
            });
        steps.collect()
    }
}

fn listed_steps(run: &Run) -> usize {
    const CELLS_OF_LABEL: usize = 2;
    let (width, length) = (run.start.len(), run.steps.len());
    let is_listable = length.saturating_mul(width) <= limits::LISTED_CELLS
        && memory::require(length * (width + CELLS_OF_LABEL) * BYTES_PER_CELL).is_ok();
    if is_listable {
        length
    } else {
        SHOWN_CELLS.div_ceil(width)
    }
}
