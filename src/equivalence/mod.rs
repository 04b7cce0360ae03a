//! Whether two formulas mean the same: whether, as checks, they hold of the same systems.
//!
//! Those are all the systems with the model's actions, locations and ranges, and not just the
//! model's own, of which `true` may hold as well as the solution does.

mod bounds;
mod branching;
mod example;
mod inequalities;
mod small_systems;
mod universe;
mod valuations;
mod values;
mod wide_ranges;

pub use example::Example;

use self::universe::Universe;
use self::valuations::Valuations;
use crate::base::budget::{self, Budget};
use crate::base::lasso::Lasso;
use crate::check::{Decided, counterexample};
use crate::engine::Settings;
use crate::logic::linearized;
use crate::model::{Formula, Model};
use crate::syntax::tree::Junction;
use crate::system::Composed;

/// The work to spend on looking for an example among the system's own behaviors.
const OWN_EXAMPLE_EFFORT: u64 = 200_000;

/// Whether one formula holds of each system of which another does.
pub enum Implication {
    Proved,
    Refuted(Example),
    /// With `A` or `E`, neither a proof nor an example may be found.
    Open,
}

/// A behavior on which the first formula divides by zero, and the second does not.
pub fn extra_division_by_zero(
    model: &Model,
    system: usize,
    formulas: [&Formula; 2],
) -> Decided<Option<Example>> {
    if !formulas[0].may_divide_by_zero() {
        return Ok(None);
    }
    let [first, second] = formulas.map(|formula| {
        let failures = formula
            .divisions()
            .into_iter()
            .map(|division| division.failure());
        Formula::junction(Junction::Or, failures.collect())
    });
    Ok(Universe::new(model, model.systems[system].halts).stream_between([&first, &second])?)
}

/// Whether the first formula implies the second. A comparison that divides by zero counts as false.
pub fn implication(
    model: &Model,
    system: usize,
    formulas: [&Formula; 2],
    settings: Settings,
) -> Decided<Implication> {
    budget::require_time()?;
    let formulas = formulas.map(|formula| linearized(formula, true));
    let formulas = formulas.each_ref();
    let universe = || Universe::new(model, model.systems[system].halts);
    let is_linear = !formulas.iter().any(|formula| formula.is_branching());
    if let Some(stream) = universe().stream_between(formulas)? {
        let own = is_linear.then(|| own_behavior_between(model, system, formulas, settings));
        return Ok(Implication::Refuted(own.flatten().unwrap_or(stream)));
    } else if is_linear {
        return Ok(Implication::Proved);
    }
    let proof = universe().proves(formulas);
    if proof == Ok(true) {
        return Ok(Implication::Proved);
    }
    Ok(match universe().small_system_between(formulas)? {
        Some(example) => Implication::Refuted(example),
        None => proof.map(|_| Implication::Open)?,
    })
}

/// A reader knows the system, so one of its behaviors says more than a made-up stream.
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
