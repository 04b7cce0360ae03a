//! Dropping each `A` that a check implies already.
//!
//! A check speaks of every behavior, and each suffix of a behavior is one too. So `AG (p -> AF q)`
//! holds just when `G (p -> F q)` does. That needs no set of states, can be refuted on the fly, and
//! has a counterexample that shows the whole failure.

use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::{Binary, Junction, Unary};

/// A formula that every behavior has just when every behavior has this one, both with the truth
/// value `is_true`. A behavior on which it has the other value shows that of this one too.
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

/// An alternative beside which all the others are settled by the state alone.
fn only_one_on_paths(alternatives: &[Formula]) -> Option<usize> {
    let mut on_paths =
        (0..alternatives.len()).filter(|&position| !alternatives[position].is_about_state());
    match (on_paths.next(), on_paths.next()) {
        (None, _) => alternatives.iter().rposition(Formula::is_branching),
        (only, None) => only,
        _ => None,
    }
}
