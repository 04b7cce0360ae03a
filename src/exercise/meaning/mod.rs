//! Whether two formulas mean the same: whether, as checks, they hold of the same systems.
//!
//! Those are all the systems with the model's actions, locations and ranges, and not just the
//! model's own, of which `true` may hold as well as the solution does.

mod bounds;
mod branching;
mod inequalities;
mod small_systems;
mod universe;
mod valuations;
mod wide_ranges;

use self::universe::Universe;
use self::valuations::Valuations;
use super::counterexample::counterexample;
use super::goal::{Aim, Example, Finding, Goal};
use crate::base::budget::{Budget, with_own_time};
use crate::base::lasso::Lasso;
use crate::check::{Checker, Claim, Decided, Undecided};
use crate::engine::Settings;
use crate::logic::linearized;
use crate::model::{Check, Formula, Model};
use crate::syntax::tree::Junction;
use crate::system::Composed;

/// Transitions to spend on looking for an example among the system's own behaviors.
const OWN_EXAMPLE_EFFORT: u64 = 200_000;

pub const AIMS: [Aim; 2] = [Aim::NotTooStrong, Aim::NotTooWeak];

pub fn goals(
    model: &Model,
    system: usize,
    solution: &Formula,
    answer: &Formula,
    settings: Settings,
) -> Vec<Goal> {
    if let Some(finding) = division_by_zero(model, system, [solution, answer], settings).transpose()
    {
        // A formula without a value cannot be compared, and one goal is enough to say so.
        let second = finding
            .as_ref()
            .map(|_| Finding::Moot)
            .map_err(Clone::clone);
        let goals = AIMS.into_iter().zip([finding, second]);
        return goals.map(|(aim, finding)| Goal { aim, finding }).collect();
    }
    let [solution, answer] = [solution, answer].map(|formula| linearized(formula, true));
    let directions = AIMS
        .into_iter()
        .zip([[&solution, &answer], [&answer, &solution]]);
    let goals = directions.map(|(aim, formulas)| Goal {
        aim,
        finding: with_own_time(|| implication(model, system, formulas, settings)),
    });
    goals.collect()
}

/// Where the answer divides by zero: in the exercise's own system, or in any in which the solution does not.
fn division_by_zero(
    model: &Model,
    system: usize,
    [solution, answer]: [&Formula; 2],
    settings: Settings,
) -> Decided<Option<Finding>> {
    if !answer.may_divide_by_zero() {
        return Ok(None);
    }
    let [solution_fails, answer_fails] = [solution, answer].map(|formula| {
        let failures = formula
            .divisions()
            .into_iter()
            .map(|division| division.failure());
        Formula::junction(Junction::Or, failures.collect())
    });
    let halts = model.systems[system].halts;
    let mut universe = Universe::new(model, halts);
    if let Some(example) = universe.stream_between([&answer_fails, &solution_fails])? {
        return Ok(Some(Finding::DividesByZero(example)));
    } else if !solution.may_divide_by_zero() {
        return Ok(None);
    }
    let check = Check::unplaced(system, answer.clone());
    let (claim, threshold) = (Claim::new(&check), model.threshold(&model.systems[system]));
    match Checker::new(model, &claim, threshold, settings)?.require_defined() {
        Err(Undecided::Undefined(_, message)) => Ok(Some(Finding::Undefined(message))),
        outcome => outcome.map(|()| None),
    }
}

/// Met if the second formula holds of each system of which the first does.
fn implication(
    model: &Model,
    system: usize,
    formulas: [&Formula; 2],
    settings: Settings,
) -> Decided<Finding> {
    let universe = || Universe::new(model, model.systems[system].halts);
    let is_linear = !formulas.iter().any(|formula| formula.is_branching());
    if let Some(stream) = universe().stream_between(formulas)? {
        let own = is_linear.then(|| own_behavior_between(model, system, formulas, settings));
        return Ok(Finding::Missed(own.flatten().or(Some(stream))));
    } else if is_linear {
        return Ok(Finding::Met);
    }
    let proof = universe().proves(formulas);
    if proof == Ok(true) {
        return Ok(Finding::Met);
    }
    Ok(match universe().small_system_between(formulas)? {
        Some(example) => Finding::Missed(Some(example)),
        None => proof.map(|_| Finding::Open)?,
    })
}

/// A student knows the system, so one of its behaviors says more than a made-up stream.
fn own_behavior_between(
    model: &Model,
    system: usize,
    formulas: [&Formula; 2],
    settings: Settings,
) -> Option<Example> {
    let search = || counterexample(model, system, formulas.map(Formula::clone), settings);
    let found = Budget::of_work(OWN_EXAMPLE_EFFORT).spend_on(search);
    let run = found
        .ok()??
        .run
        .ok()
        .filter(|run| run.steps.len() <= Example::SHORT)?;
    let composed = Composed::new(model, &model.systems[system]);
    let steps = run.sourced().map(|(state, step)| {
        let state = Valuations::describe(model, &formulas, &composed.view(|part| state[part]));
        (state, model.alphabet.show(&step.action))
    });
    let mut prefix: Vec<_> = steps.collect();
    let cycle = prefix.split_off(run.steps.prefix.len());
    Some(Example::behavior(Lasso { prefix, cycle }, true))
}
