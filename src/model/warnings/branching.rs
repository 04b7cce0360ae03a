//! An action beside an `A` or an `E` that starts at the same step, as in `AG (open -> AF close)`.
//!
//! Textbooks put their atoms on states, where that formula means "after `open`". Here an action is
//! a step, so the `AF` starts before it, and also looks at the behaviors that do something else.

use super::Inspection;
use crate::action::Alphabet;
use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::{Binary, Junction, Unary};
use crate::syntax::{Edit, Problem};

pub struct ActionBesideQuantifier<'f> {
    action: &'f Formula,
    /// The `A` or `E`, or the `prop` that stands for it.
    quantified: &'f Formula,
}

impl Formula {
    pub fn actions_beside_quantifiers(&self) -> Vec<ActionBesideQuantifier<'_>> {
        let mut found = Vec::new();
        if self.is_branching() {
            search(self, Some(Junction::And), &mut found);
        }
        found
    }
}

impl Inspection<'_> {
    pub(super) fn actions_beside_quantifiers(&mut self, formula: &Formula) {
        for found in formula.actions_beside_quantifiers() {
            let (message, help) = found.in_words(&self.model.alphabet);
            let span = self.map.span(found.quantified.site);
            let fix = found
                .next_step()
                .is_none()
                .then(|| Edit::Before(span, "X ".into()));
            self.problems.report(Problem {
                fix,
                ..Problem::warning(span, message).help(help)
            });
        }
    }
}

impl ActionBesideQuantifier<'_> {
    /// What is wrong, and what to write.
    pub fn in_words(&self, alphabet: &Alphabet) -> (String, String) {
        let (action, quantified) = (self.action.gist(alphabet), self.quantified.gist(alphabet));
        let later = self
            .next_step()
            .map_or(quantified.clone(), |later| later.gist(alphabet));
        (
            format!(
                "`{quantified}` starts in the state before `{action}`, so it also looks at behaviors that do something else there"
            ),
            format!(
                "An action is a step, and not a property of a state. To start after it, write `X {later}`."
            ),
        )
    }

    /// `A φ` for `AX φ`, whose `X` is the step of the action and so moves to the front.
    fn next_step(&self) -> Option<Formula> {
        let FormulaKind::Unary(quantifier, body) = &self.quantified.kind else {
            return None;
        };
        let FormulaKind::Next(1, later) = &body.kind else {
            return None;
        };
        let later = (**later).clone();
        Some(match later.is_quantified() {
            true => later,
            false => Formula::unary(*quantifier, later),
        })
    }
}

/// `splits` is the junction whose operands are separate claims here, as both sides of `G (a & b)`
/// are in a check. Neither is then a condition on the other.
fn search<'f>(
    formula: &'f Formula,
    splits: Option<Junction>,
    found: &mut Vec<ActionBesideQuantifier<'f>>,
) {
    let joins = match formula.kind {
        FormulaKind::Junction(junction, _) => Some(junction),
        FormulaKind::Binary(Binary::Implies, _) => Some(Junction::Or),
        _ => None,
    };
    let operands = formula.operands();
    if formula.is_boolean() && operands.len() > 1 && (joins.is_none() || joins != splits) {
        let first = |wanted: fn(&Formula) -> bool| {
            let each = operands.iter().enumerate();
            each.filter_map(move |(position, operand)| {
                Some((position, at_same_step(operand, wanted)?))
            })
        };
        // The first two actions are enough to have one outside any given operand.
        let actions: Vec<_> = first(is_action).take(2).collect();
        found.extend(first(|part| part.unnamed().is_quantified()).filter_map(
            |(position, quantified)| {
                let action = actions.iter().find(|action| action.0 != position)?.1;
                Some(ActionBesideQuantifier { action, quantified })
            },
        ));
    }
    let flipped = |junction| match junction {
        Junction::And => Junction::Or,
        Junction::Or => Junction::And,
    };
    let only = |junction| splits.filter(|&splits| splits == junction);
    for (position, operand) in operands.iter().enumerate() {
        let splits = match formula.kind {
            FormulaKind::Unary(Unary::Necessarily, _) => Some(Junction::And),
            FormulaKind::Unary(Unary::Possibly, _) => Some(Junction::Or),
            FormulaKind::Named(..) | FormulaKind::Next(..) => splits,
            FormulaKind::Unary(Unary::Not, _) => splits.map(flipped),
            FormulaKind::Unary(Unary::Always, _) => only(Junction::And),
            FormulaKind::Unary(Unary::Eventually, _) => only(Junction::Or),
            FormulaKind::Bounded(junction, ..) | FormulaKind::Junction(junction, _) => {
                only(junction)
            }
            FormulaKind::Binary(Binary::Implies, _) if position == 0 => {
                only(Junction::Or).map(flipped)
            }
            FormulaKind::Binary(Binary::Implies, _) => only(Junction::Or),
            _ => None,
        };
        search(operand, splits, found);
    }
}

/// `halt` does not count: where it is possible, nothing else is.
fn is_action(formula: &Formula) -> bool {
    match &formula.kind {
        FormulaKind::Action(action) => !action.is_halt(),
        FormulaKind::Unary(Unary::Witnessed(_), body) => at_same_step(body, is_action).is_some(),
        _ => false,
    }
}

/// The first part that is `wanted`, and that only Boolean operators lead to.
fn at_same_step(formula: &Formula, wanted: fn(&Formula) -> bool) -> Option<&Formula> {
    if wanted(formula) {
        return Some(formula);
    }
    let operands = formula.operands().iter().filter(|_| formula.is_boolean());
    operands
        .into_iter()
        .find_map(|operand| at_same_step(operand, wanted))
}
