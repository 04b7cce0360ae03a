//! The goals of a repair, for all the systems of a model.

use super::Clock;
use super::goal::{Aim, Example, Finding, Goal};
use crate::base::sorted;
use crate::check::{Checker, Claim, Decided, Outcome};
use crate::diagnosis::is_admitted;
use crate::engine::{Length, Settings};
use crate::model::{Check, Model, Trace};
use crate::system::Composed;

/// For each of the model's traces, whether it counts as a goal.
pub type Demands = Vec<Decided<bool>>;

/// Editing can exclude any trace of a system that has an editable part.
pub fn within_reach(model: &Model, editable: &[usize]) -> Demands {
    let counts = |trace: &Trace| {
        let parts = &model.systems[trace.system].components;
        Ok(trace.is_kept || parts.iter().any(|part| sorted::contains(editable, part)))
    };
    model.traces.values().map(counts).collect()
}

pub fn aims(model: &Model) -> Vec<Aim> {
    let traces = model.traces.values().map(|trace| match trace.is_kept {
        true => Aim::Keeps(trace.name.clone()),
        false => Aim::Excludes(trace.name.clone()),
    });
    model
        .checks
        .keys()
        .cloned()
        .map(Aim::Holds)
        .chain(traces)
        .collect()
}

pub fn goals(model: &Model, demands: Demands, clock: Clock) -> Vec<Goal> {
    let checks = model
        .checks
        .values()
        .map(|check| checked(model, check, clock()));
    let traces = model
        .traces
        .values()
        .zip(demands)
        .map(|(trace, counts)| followed(model, trace, counts, clock()));
    let goals = aims(model).into_iter().zip(checks.chain(traces));
    goals.map(|(aim, finding)| Goal { aim, finding }).collect()
}

fn checked(model: &Model, check: &Check, settings: Settings) -> Decided<Finding> {
    let (claim, threshold) = (
        Claim::new(check),
        model.threshold(&model.systems[check.system]),
    );
    Ok(
        match Checker::new(model, &claim, threshold, settings)?.outcome(Length::Short)? {
            Outcome::Holds(_) => Finding::Met,
            Outcome::Vacuous => Finding::Vacuous,
            Outcome::Fails(_) if claim.is_existential => Finding::NoWitness,
            // Where the fault is in an `A` or an `E`, the actions alone do not show it.
            Outcome::Fails(_) if claim.formula.is_branching() => Finding::Missed(None),
            Outcome::Fails(behavior) => {
                let short = behavior
                    .run
                    .ok()
                    .filter(|run| run.steps.len() <= Example::SHORT);
                Finding::Missed(short.map(|run| {
                    let steps = run
                        .steps
                        .map(|step| (String::new(), model.alphabet.show(&step.action)));
                    Example::behavior(steps, true)
                }))
            }
        },
    )
}

fn followed(
    model: &Model,
    trace: &Trace,
    counts: Decided<bool>,
    settings: Settings,
) -> Decided<Finding> {
    if counts == Ok(false) {
        return Ok(Finding::Waived);
    }
    let system = &model.systems[trace.system];
    let (composed, threshold) = (Composed::new(model, system), model.threshold(system));
    if is_admitted(&composed, &trace.word, &threshold, settings.budget)? == trace.is_kept {
        Ok(Finding::Met)
    } else {
        counts.map(|_| Finding::Missed(None))
    }
}
