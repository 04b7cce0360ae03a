//! Dropping each `A` that a check implies already.
//!
//! A check speaks of every behavior, and each suffix of a behavior is one too. So `AG (p -> AF q)`
//! holds just when `G (p -> F q)` does. That needs no set of states, can be refuted on the fly, and
//! has a counterexample that shows the whole failure.

use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::{Binary, Junction, Unary};

/// Drops each `A` and `E` that the check already implies. For example, `AG p` becomes `G p`.
///
/// The check asks that the formula be `is_true` of every behavior. A counterexample to the result is
/// one to the formula too.
pub fn linearized(formula: &Formula, is_true: bool) -> Formula {
    let mut formula = formula.clone();
    linearize(&mut formula, is_true);
    formula
}

fn linearize(formula: &mut Formula, is_true: bool) {
    use FormulaKind as Kind;
    let for_all = |junction: Junction| (junction == Junction::And) == is_true;
    match (&mut formula.kind, is_true) {
        (Kind::Unary(Unary::Necessarily, body), true)
        | (Kind::Unary(Unary::Possibly, body), false) => {
            linearize(body, is_true);
            formula.kind = std::mem::replace(&mut body.kind, Kind::Truth(true));
        }
        (Kind::Named(_, meaning), _) if meaning.is_branching() => {
            linearize(meaning, is_true);
            formula.kind = std::mem::replace(&mut meaning.kind, Kind::Truth(true));
        }
        (Kind::Unary(Unary::Not, body), _) => linearize(body, !is_true),
        (Kind::Unary(Unary::Always, body), true)
        | (Kind::Unary(Unary::Eventually, body), false)
        | (Kind::Next(_, body), _) => linearize(body, is_true),
        (Kind::Bounded(junction, _, body), _) if for_all(*junction) => linearize(body, is_true),
        (Kind::Junction(junction, operands), _) if for_all(*junction) => {
            operands
                .iter_mut()
                .for_each(|operand| linearize(operand, is_true));
        }
        (Kind::Junction(_, operands), _) => {
            if let Some(chosen) = only_one_on_paths(operands) {
                linearize(&mut operands[chosen], is_true);
            }
        }
        (Kind::Binary(Binary::Implies, operands), true) => {
            if let Some(chosen) = only_one_on_paths(&operands[..]) {
                linearize(&mut operands[chosen], chosen == 1);
            }
        }
        (Kind::Binary(Binary::Implies, operands), false) => {
            linearize(&mut operands[0], true);
            linearize(&mut operands[1], false);
        }
        (Kind::Binary(Binary::Release, operands), true)
        | (Kind::Binary(Binary::Until, operands), false)
            if operands[0].is_about_state() =>
        {
            linearize(&mut operands[1], is_true);
        }
        _ => {}
    }
}

/// The one alternative that looks ahead, if the others are settled before it starts to.
///
/// That is so for `p` in `p | AF q`, and for the action `a` in `a | X AF q` but not in `a | AF q`.
fn only_one_on_paths(alternatives: &[Formula]) -> Option<usize> {
    let only_one_beside = |is_settled: fn(&Formula) -> bool| {
        let mut open =
            (0..alternatives.len()).filter(|&position| !is_settled(&alternatives[position]));
        open.next().filter(|_| open.next().is_none())
    };
    let starts_later =
        |&position: &usize| matches!(alternatives[position].kind, FormulaKind::Next(1.., _));
    if alternatives.iter().all(Formula::is_about_state) {
        return alternatives.iter().rposition(Formula::is_branching);
    }
    only_one_beside(Formula::is_about_state)
        .or_else(|| only_one_beside(is_about_step).filter(starts_later))
}

/// Whether its truth at a step depends only on that step's action and the state in which it starts.
fn is_about_step(formula: &Formula) -> bool {
    match formula.kind {
        FormulaKind::Action(_) => true,
        FormulaKind::Unary(Unary::Witnessed(_), _) => is_about_step(&formula.operands()[0]),
        _ if formula.is_boolean() => formula.operands().iter().all(is_about_step),
        _ => formula.is_about_state(),
    }
}
