//! Runs as plain data.

use super::reading::Reading;
use crate::base::{limits, memory};
use crate::model::System;
use crate::system::Run;

/// How much of a run that is too long to list is shown, of its prefix and of its cycle.
const SHOWN_CELLS: usize = 100_000;
/// What plain data takes, with the allocator's overhead.
const BYTES_PER_STEP: usize = 176;
const BYTES_PER_NAME: usize = 56;
/// Where memory is short, a run takes a small share of it, and leaves the rest to its diagnosis.
const ROOM_TO_SPARE: usize = 16;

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
        let most = self.listed_steps(system, run);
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
        let listed = self.listed_steps(system, path);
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
        let mut listed = Vec::with_capacity(count.min(run.steps.len()));
        listed.extend(steps);
        listed
    }

    /// How many steps of a run's prefix, and of its cycle, there is room to list.
    pub(super) fn listed_steps(&self, system: &System, run: &Run) -> usize {
        const FEWEST_STEPS: usize = 100;
        let (width, length) = (run.start.len(), run.steps.len());
        let names = self.model.state_names(system, &run.end());
        let name_bytes: usize = names.iter().map(|name| BYTES_PER_NAME + name.len()).sum();
        // Whoever prints or converts the result makes a copy.
        let has_room = |steps: usize| {
            memory::require(steps.saturating_mul(2 * (BYTES_PER_STEP + name_bytes))).is_ok()
        };
        if length.saturating_mul(width) <= limits::LISTED_CELLS && has_room(length) {
            return length;
        }
        let mut shown = SHOWN_CELLS.div_ceil(width);
        while shown > FEWEST_STEPS && !has_room(ROOM_TO_SPARE * shown) {
            shown /= 2;
        }
        shown
    }
}
