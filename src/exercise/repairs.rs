//! The goals of a repair, for all the systems of a model.

use super::goal::{Aim, Finding, Goal};
use crate::base::budget::with_own_time;
use crate::base::sorted;
use crate::check::{Checker, Claim, Decided, Outcome, Undecided};
use crate::diagnosis::is_admitted;
use crate::engine::{Length, Settings};
use crate::equivalence::Example;
use crate::model::{Check, Model, Trace};
use crate::preference::Preference;
use crate::system::{Composed, Run, Step};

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

pub fn goals(model: &Model, demands: Demands, settings: Settings) -> Vec<Goal> {
    let checks = model.checks.values().map(|check| {
        let threshold = model.threshold(&model.systems[check.system]);
        with_own_time(|| checked(model, check, threshold, settings))
    });
    let traces = model
        .traces
        .values()
        .zip(demands)
        .map(|(trace, counts)| with_own_time(|| followed(model, trace, counts)));
    let goals = aims(model).into_iter().zip(checks.chain(traces));
    goals.map(|(aim, finding)| Goal { aim, finding }).collect()
}

/// Whether a check is met as a goal, which takes more than that it holds.
pub fn checked(
    model: &Model,
    check: &Check,
    threshold: Preference,
    settings: Settings,
) -> Decided<Finding> {
    match judged(model, check, threshold, settings) {
        Err(Undecided::Undefined(_, message)) => Ok(Finding::Undefined(message)),
        finding => finding,
    }
}

fn judged(
    model: &Model,
    check: &Check,
    threshold: Preference,
    settings: Settings,
) -> Decided<Finding> {
    let claim = Claim::new(check);
    let mut checker = Checker::new(model, &claim, threshold, settings)?;
    Ok(match checker.outcome(Length::Short)? {
        Outcome::Holds(_) => checker
            .overlooked_deadlock()?
            .map_or(Finding::Met, |mut path| {
                let composed = Composed::new(model, &model.systems[check.system]);
                let whereabouts = composed.whereabouts(&path);
                path.steps.cycle.push(Step::halt(model.semiring.best()));
                Finding::HiddenByDeadlock(whereabouts, short_example(model, &path))
            }),
        Outcome::Vacuous => Finding::Vacuous,
        Outcome::Fails(_) if claim.is_existential => Finding::NoWitness,
        // Where the fault is in an `A` or an `E`, the actions alone do not show it.
        Outcome::Fails(_) if claim.formula.is_branching() => Finding::Missed(None),
        Outcome::Fails(behavior) => {
            Finding::Missed(behavior.run.ok().and_then(|run| short_example(model, &run)))
        }
    })
}

fn short_example(model: &Model, run: &Run) -> Option<Example> {
    let step = |step: &Step| (String::new(), model.alphabet.show(&step.action));
    (run.steps.len() <= Example::SHORT).then(|| Example::behavior(run.steps.map(step), true))
}

fn followed(model: &Model, trace: &Trace, counts: Decided<bool>) -> Decided<Finding> {
    if counts == Ok(false) {
        return Ok(Finding::Waived);
    }
    let system = &model.systems[trace.system];
    let (composed, threshold) = (Composed::new(model, system), model.threshold(system));
    if is_admitted(&composed, &trace.word, &threshold)? == trace.is_kept {
        Ok(Finding::Met)
    } else {
        counts.map(|_| Finding::Missed(None))
    }
}
