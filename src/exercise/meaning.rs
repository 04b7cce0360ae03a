//! Whether a student's formula means what the teacher's does.

use super::goal::{Aim, Finding, Goal};
use crate::base::budget::with_own_time;
use crate::check::{Checker, Claim, Decided, Undecided};
use crate::engine::Settings;
use crate::equivalence::{Implication, extra_division_by_zero, implication};
use crate::model::{Check, Formula, Model};

pub const AIMS: [Aim; 2] = [Aim::NotTooStrong, Aim::NotTooWeak];

pub fn goals(
    model: &Model,
    system: usize,
    solution: &Formula,
    answer: &Formula,
    settings: Settings,
) -> Vec<Goal> {
    let compare = |formulas| {
        Ok(
            match with_own_time(|| implication(model, system, formulas, settings))? {
                Implication::Proved => Finding::Met,
                Implication::Refuted(example) => Finding::Missed(Some(example)),
                Implication::Open => Finding::Open,
            },
        )
    };
    let findings = match division_by_zero(model, system, [answer, solution], settings) {
        Ok(None) => [[solution, answer], [answer, solution]].map(compare),
        // A formula without a value cannot be compared, and one goal is enough to say so.
        Ok(Some(finding)) => [Ok(finding), Ok(Finding::Moot)],
        Err(undecided) => [Err(undecided.clone()), Err(undecided)],
    };
    let goals = AIMS.into_iter().zip(findings);
    goals.map(|(aim, finding)| Goal { aim, finding }).collect()
}

/// Where the answer divides by zero: in the exercise's own system, or in any in which the solution does not.
fn division_by_zero(
    model: &Model,
    system: usize,
    [answer, solution]: [&Formula; 2],
    settings: Settings,
) -> Decided<Option<Finding>> {
    if let Some(example) = extra_division_by_zero(model, system, [answer, solution])? {
        return Ok(Some(Finding::DividesByZero(example)));
    } else if !answer.may_divide_by_zero() || !solution.may_divide_by_zero() {
        return Ok(None);
    }
    let check = Check::unplaced(system, answer.clone());
    let (claim, threshold) = (Claim::new(&check), model.threshold(&model.systems[system]));
    match Checker::new(model, &claim, threshold, settings)?.require_defined() {
        Err(Undecided::Undefined(_, message)) => Ok(Some(Finding::Undefined(message))),
        outcome => outcome.map(|()| None),
    }
}
