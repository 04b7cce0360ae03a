//! Wanted traces that the system does not have.

use super::diagnose;
use crate::base::limits::Budget;
use crate::model::{Model, Trace};
use crate::syntax::{Problem, Problems};

/// Steps times components over all traces, and states for each, within which this stays instant.
const MAX_WORK: usize = 20_000;
const MAX_STATES: usize = 2_000;

/// Reports each `keep` that `is_relevant` and is not admitted.
pub fn lost_keeps(model: &Model, is_relevant: impl Fn(&Trace) -> bool, problems: &mut Problems) {
    let mut work_left = MAX_WORK;
    for (name, trace) in model
        .traces
        .iter()
        .filter(|(_, trace)| trace.is_kept && is_relevant(trace))
    {
        let system = &model.systems[trace.system];
        let size: usize = model
            .parts(system)
            .iter()
            .map(|part| part.transitions.len() / 16 + trace.word.len())
            .sum();
        let Some(left) = work_left.checked_sub(size) else {
            continue;
        };
        work_left = left;
        let budget = Budget {
            max_states: MAX_STATES,
            progress: None,
        };
        let Some(found) = diagnose(model, system, &trace.word, budget)
            .ok()
            .filter(|found| !found.admitted)
        else {
            continue;
        };
        let needed: Vec<_> = found
            .admitted_at
            .iter()
            .map(|bound| model.semiring.show(bound))
            .collect();
        let help = match found.stops_at {
            Some(step) => format!(
                "No threshold helps: it has no transition for step {}.",
                step + 1
            ),
            None => {
                let threshold = model.semiring.show(&model.threshold(system));
                format!(
                    "It needs a composed threshold as lenient as {}, and that is {threshold}.",
                    needed.join(" or ")
                )
            }
        };
        problems.report(
            Problem::warning(
                trace.span,
                format!("`{}` does not admit the kept trace `{name}`", system.name),
            )
            .help(help),
        );
    }
}
