//! Whether a student's trace shows what it should.

use super::goal::{Aim, Finding, Goal};
use crate::action::Action;
use crate::base::budget::with_own_time;
use crate::base::lasso::Lasso;
use crate::base::limits::Limit;
use crate::base::sorted;
use crate::check::{Decided, counterexample};
use crate::diagnosis::{Diagnosis, diagnose};
use crate::engine::Settings;
use crate::logic::linearized;
use crate::model::{Formula, FormulaKind, Model};
use crate::syntax::tree::{Binary, Junction, Unary};
use crate::system::Composed;

pub fn aims(
    model: &Model,
    system: usize,
    violates: Option<&Formula>,
    blames: &[usize],
) -> Vec<Aim> {
    let mut aims = vec![Aim::Admitted {
        system,
        is_endless: violates.is_some(),
    }];
    aims.extend(violates.map(|formula| Aim::Violates(formula.show(&model.alphabet))));
    aims.extend((!blames.is_empty()).then(|| Aim::Blames(blames.to_vec())));
    aims
}

pub fn goals(
    model: &Model,
    system: usize,
    word: &Lasso<Action>,
    violates: Option<&Formula>,
    blames: &[usize],
    settings: Settings,
) -> Vec<Goal> {
    let composed = Composed::new(model, &model.systems[system]);
    let judge = |aim: &Aim| {
        let is_finite = word.cycle.is_empty();
        let found = diagnose(&composed, word)?;
        let unwanted = |found| Finding::Diagnosed(system, word.clone(), Box::new(found));
        Ok(match (aim, violates) {
            (Aim::Admitted { .. }, _) if !found.admitted => unwanted(found),
            (Aim::Admitted { .. }, Some(_)) if is_finite => Finding::Finite,
            (Aim::Admitted { .. }, _) => Finding::Met,
            _ if !found.admitted => Finding::Moot,
            (Aim::Violates(_), _) if is_finite => Finding::Moot,
            (Aim::Violates(_), Some(formula)) => violation(model, system, word, formula, settings)?,
            _ if is_blamed(&composed, &found, blames)? => Finding::Met,
            _ => unwanted(found),
        })
    };
    let aims = aims(model, system, violates, blames).into_iter();
    aims.map(|aim| Goal {
        finding: with_own_time(|| judge(&aim)),
        aim,
    })
    .collect()
}

fn violation(
    model: &Model,
    system: usize,
    word: &Lasso<Action>,
    formula: &Formula,
    settings: Settings,
) -> Decided<Finding> {
    // `AG p` is false of a state, whatever the trace. As `G p`, the trace must lead to the fault.
    let formulas = [only(word.clone().folded()), linearized(formula, true)];
    let found = counterexample(model, system, formulas, settings)?;
    Ok(found.map_or(Finding::Missed(None), |_| Finding::Met))
}

/// The formula that holds of this stream alone: its first steps, and then that each action recurs.
fn only(word: Lasso<Action>) -> Formula {
    let is = |action: &Action| Formula::unplaced(FormulaKind::Action(action.clone()));
    let after = |steps: usize, formula| {
        Formula::unplaced(FormulaKind::Next(steps as u32, Box::new(formula)))
    };
    let mut parts: Vec<_> = word
        .iter()
        .enumerate()
        .map(|(step, action)| after(step, is(action)))
        .collect();
    for action in sorted::from_iter(&word.cycle) {
        let recurs = [is(action), after(word.cycle.len(), is(action))];
        let always = Formula::unary(Unary::Always, Formula::binary(Binary::Implies, recurs));
        parts.push(after(word.prefix.len(), always));
    }
    Formula::junction(Junction::And, parts)
}

/// Nobody is to blame for what every threshold admits, or for a deadlock.
fn is_blamed(composed: &Composed, found: &Diagnosis, blames: &[usize]) -> Decided<bool> {
    if !found.is_excludable || found.halting.is_some() {
        return Ok(false);
    }
    let mut decided =
        (0..composed.parts.len()).filter(|part| !found.blame.undecided.contains(part));
    let is_as_asked = decided.all(|part| {
        blames.contains(&composed.system.components[part]) != found.blame.innocent.contains(&part)
    });
    if is_as_asked && !found.blame.undecided.is_empty() {
        return Err(Limit::Blame.into());
    }
    Ok(is_as_asked)
}
