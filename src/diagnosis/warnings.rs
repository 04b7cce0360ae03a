//! Wanted traces that the system does not have.

use super::{Halting, admits, diagnose};
use crate::base::budget::Budget;
use crate::model::{Model, SourceMap, Trace};
use crate::syntax::{Problem, Problems};
use crate::system::Composed;

/// Steps times components over all traces, and states for each, within which this stays instant.
const MAX_WORK: usize = 20_000;
/// Setting out costs a step for this many transitions of the components.
const TRANSITIONS_PER_STEP: usize = 16;
/// A single state can have very many transitions, so work is bounded as well.
const BUDGET: Budget = Budget {
    seconds: None,
    work: Some(3_000_000),
    states: Some(2_000),
};

/// Reports each `keep` that `is_relevant` and is not admitted.
pub fn lost_keeps(
    model: &Model,
    map: &SourceMap,
    is_relevant: impl Fn(&Trace) -> bool,
    problems: &mut Problems,
) {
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
            .map(|part| part.own_transition_count() / TRANSITIONS_PER_STEP + trace.word.len())
            .sum();
        let Some(left) = work_left.checked_sub(size) else {
            continue;
        };
        work_left = left;
        let Some(found) = BUDGET
            .spend_on(|| diagnose(&Composed::new(model, system), &trace.word))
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
        let are_steps_allowed = admits(model, &model.threshold(system), &found.admitted_at);
        let start = if model.is_indifferent(system) {
            "It"
        } else {
            "No threshold helps: it"
        };
        let help = match (found.stops_at, found.halting) {
            (Some(step), _) => format!("{start} has no transition for step {}.", step + 1),
            (_, Some(Halting::Undeclared)) => {
                "Only a system declared `with halt` performs `halt`.".into()
            }
            (_, Some(Halting::Resumes(_))) => "Nothing but `halt` follows `halt`.".into(),
            (_, Some(Halting::NotStuck)) if are_steps_allowed => {
                "It can go on where the trace halts, so it is not stuck there.".into()
            }
            _ => {
                let threshold = model.semiring.show(&model.threshold(system));
                format!(
                    "It needs a composed threshold as lenient as {}, and that is {threshold}.",
                    needed.join(" or ")
                )
            }
        };
        problems.report(
            Problem::warning(
                map.span(trace.site),
                format!("`{}` does not admit the kept trace `{name}`", system.name),
            )
            .help(help),
        );
    }
}
