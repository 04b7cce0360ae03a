//! The comparisons of a formula that may divide by zero, and what guards them.
//!
//! `&`, `|` and `->` evaluate their right side only where the left one leaves the result open. So
//! `n != 0 -> 6 / n > 1` never divides by zero. A guard ends at a temporal operator, `A` or `E`,
//! since what follows those is evaluated in other states.

use super::{Formula, FormulaKind, Site, Term, Valuation};
use crate::action::Alphabet;
use crate::syntax::tree::{Binary, Junction, Unary};

/// A part of a formula that reads only the state, and has a division whose divisor may be zero.
pub struct Division {
    part: Formula,
    /// `part` behind those of its guards that read only the state.
    pub term: Term,
    /// Its other guards, such as the `take` of `take -> 6 / Jar.n > 1`.
    step_guards: Vec<Formula>,
}

/// An earlier operand, and the truth value at which it lets the evaluation go on.
type Guard = (Formula, bool);

impl Formula {
    pub fn divisions(&self) -> Vec<Division> {
        if !self.may_divide_by_zero() {
            return Vec::new();
        }
        let mut divisions = Vec::new();
        move_guards_in(&mut self.clone(), &mut Vec::new(), &mut divisions);
        divisions
    }

    /// The same formula for a tool that evaluates each comparison in every state: each carries its
    /// own guards. Where a guard reads more than the state, dividing by zero violates the result.
    pub fn with_guards_moved_in(&self) -> Self {
        let (mut formula, mut divisions) = (self.clone(), Vec::new());
        move_guards_in(&mut formula, &mut Vec::new(), &mut divisions);
        formula.unless_dividing_by_zero(&divisions)
    }

    /// The formula, and that none of the divisions that a step guards is ever by zero.
    pub fn unless_dividing_by_zero(self, divisions: &[Division]) -> Self {
        let guarded = divisions.iter().filter(|own| own.is_guarded_by_step());
        let demands = guarded.map(|division| Self::unary(Unary::Not, division.failure()));
        Self::junction(Junction::And, [self].into_iter().chain(demands).collect())
    }

    pub fn may_divide_by_zero(&self) -> bool {
        self.find(&mut |part| matches!(&part.kind, FormulaKind::Test(test) if test.term.may_be_undefined()))
            .is_some()
    }
}

impl Division {
    /// Whether the state alone cannot tell if the division is reached.
    pub fn is_guarded_by_step(&self) -> bool {
        !self.step_guards.is_empty()
    }

    /// Holds at the steps at which it divides by zero.
    pub fn failing_step(&self) -> Formula {
        let is_undefined = Term::Not(Box::new(self.term.definedness()));
        let mut parts = self.step_guards.clone();
        parts.push(Formula::test(is_undefined, "divides by zero".into()));
        Formula::junction(Junction::And, parts)
    }

    /// Holds of the behaviors on which it divides by zero.
    pub fn failure(&self) -> Formula {
        Formula::unary(Unary::Eventually, self.failing_step())
    }

    /// The place and the text of the comparison that divides by zero, if `term` has no value in a state.
    pub fn culprit(&self, state: &impl Valuation) -> Option<(Site, &str)> {
        if !self.term.is_undefined(state) {
            return None;
        }
        evaluate(&self.part, state).err()
    }
}

/// Replaces each part that may divide by zero with one comparison that includes its guards.
fn move_guards_in(formula: &mut Formula, guards: &mut Vec<Guard>, found: &mut Vec<Division>) {
    if !formula.may_divide_by_zero() {
        return;
    } else if let Some(own) = formula.as_term() {
        let division = guarded(formula, own, guards);
        let term = if division.is_guarded_by_step() {
            Term::all(vec![division.term.definedness(), division.term.clone()])
        } else {
            division.term.clone()
        };
        // It names no action, so any alphabet shows it.
        *formula = Formula::test(term, formula.show(&Alphabet::default()));
        return found.push(division);
    }
    let goes_on_at = match formula.kind {
        FormulaKind::Junction(junction, _) => Some(junction == Junction::And),
        FormulaKind::Binary(Binary::Implies, _) => Some(true),
        _ => None,
    };
    let mut none = Vec::new();
    let guards = if formula.is_boolean() {
        guards
    } else {
        &mut none
    };
    let outer_count = guards.len();
    for operand in formula.operands_mut() {
        let guard = goes_on_at.map(|truth| (operand.clone(), truth));
        move_guards_in(operand, guards, found);
        guards.extend(guard);
    }
    guards.truncate(outer_count);
}

fn guarded(part: &Formula, own: Term, guards: &[Guard]) -> Division {
    let (mut terms, mut step_guards) = (Vec::new(), Vec::new());
    for (guard, truth) in guards {
        let guard = if *truth {
            guard.clone()
        } else {
            Formula::unary(Unary::Not, guard.clone())
        };
        match guard.as_term() {
            Some(term) => terms.push(term),
            None => step_guards.push(guard),
        }
    }
    terms.push(own);
    Division {
        part: part.clone(),
        term: Term::all(terms),
        step_guards,
    }
}

/// The truth of a formula that reads only the state, or else the comparison that has no value there.
fn evaluate<'f>(formula: &'f Formula, state: &impl Valuation) -> Result<bool, (Site, &'f str)> {
    let operand = |position: usize| evaluate(&formula.operands()[position], state);
    Ok(match &formula.kind {
        FormulaKind::Truth(truth) => *truth,
        FormulaKind::Test(test) if test.term.is_undefined(state) => {
            return Err((formula.site, &test.text));
        }
        FormulaKind::Test(test) => test.term.holds(state),
        FormulaKind::Unary(..) => !operand(0)?,
        FormulaKind::Binary(Binary::Implies, _) => !operand(0)? || operand(1)?,
        FormulaKind::Binary(..) => operand(0)? == operand(1)?,
        FormulaKind::Junction(junction, operands) => {
            let deciding = *junction == Junction::Or;
            for position in 0..operands.len() {
                if operand(position)? == deciding {
                    return Ok(deciding);
                }
            }
            !deciding
        }
        _ => operand(0)?,
    })
}
