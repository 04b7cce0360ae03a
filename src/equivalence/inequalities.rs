//! Linear comparisons of whole numbers, and proofs that some contradict each other.
//!
//! The method is Fourier–Motzkin elimination, with each inequality rounded to whole numbers. A
//! contradiction that it finds is certain, but it may miss one.

use std::collections::BTreeMap;

use super::values::Slot;
use crate::base::budget::Allowance;
use crate::base::limits::Limited;
use crate::model::Term;
use crate::preference::Number;
use crate::syntax::tree::{Function, Operator};

/// What a linear form has a coefficient for. Each stands for a whole number.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Unknown {
    Slot(Slot),
    /// How often a number fits into a form, so that `x % 3` is `x - 3 * quotient`.
    Quotient(Linear, Number),
    /// The greatest of some forms whose values are whole.
    Greatest(Vec<Linear>),
}

/// A sum of unknowns with coefficients that are not zero, and a constant.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Linear(BTreeMap<Unknown, Number>, Number);

#[derive(Clone, Default)]
pub struct Inequalities {
    /// Each is at most 0.
    at_most_zero: Vec<Linear>,
    /// Of each list, at least one is at most 0.
    choices: Vec<Vec<Linear>>,
}

impl Inequalities {
    /// Demands that a test has this truth value. One that is not linear is left out.
    pub fn demand(&mut self, test: &Term, truth: bool) {
        use Operator::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let Term::Chain(first, rest) = test else {
            return;
        };
        let Some(((operator, right), left)) = rest.split_last() else {
            return;
        };
        let Some((left, right)) = self.chain(first, left).zip(self.linear(right)) else {
            return;
        };
        let difference = left.plus(&right.negated());
        match (operator, truth) {
            (AtMost, true) | (Greater, false) => self.at_most_zero.push(difference),
            (AtLeast, true) | (Less, false) => self.at_most_zero.push(difference.negated()),
            (Less, true) | (AtLeast, false) => self.at_most_zero.push(difference.below_zero()),
            (Greater, true) | (AtMost, false) => {
                self.at_most_zero.push(difference.negated().below_zero())
            }
            (Equal, true) | (Unequal, false) => {
                self.at_most_zero.extend([difference.negated(), difference])
            }
            (Unequal, true) | (Equal, false) => self.choices.push(vec![
                difference.below_zero(),
                difference.negated().below_zero(),
            ]),
            _ => {}
        }
    }

    /// Whether it is certain that no values within the ranges meet all demands.
    pub fn contradict(
        &self,
        ranges: &[(Slot, [i64; 2])],
        allowance: &mut Allowance,
    ) -> Limited<bool> {
        let mut all = self.at_most_zero.clone();
        for &(slot, [least, greatest]) in ranges {
            let value = Linear::unknown(Unknown::Slot(slot));
            let minus = |end: i64| value.plus(&Linear::constant(end.into()).negated());
            all.extend([minus(least).negated(), minus(greatest)]);
        }
        contradict(all, &self.choices, allowance)
    }

    fn linear(&mut self, term: &Term) -> Option<Linear> {
        match term {
            Term::Number(number) => Some(Linear::constant(number.clone())),
            Term::Variable { component, slot } => {
                Some(Linear::unknown(Unknown::Slot((*component, Some(*slot)))))
            }
            Term::Negate(operand) => Some(self.linear(operand)?.negated()),
            Term::Chain(first, rest) => self.chain(first, rest),
            Term::Call(function, arguments) => {
                let forms = arguments.iter().map(|argument| self.linear(argument));
                let forms = forms.collect::<Option<Vec<_>>>()?;
                let negated = forms.iter().map(Linear::negated).collect();
                match function {
                    Function::Max => self.greatest(forms),
                    Function::Min => Some(self.greatest(negated)?.negated()),
                    Function::Abs => self.greatest([forms, negated].concat()),
                    Function::Count => None,
                }
            }
            _ => None,
        }
    }

    /// It is at least each of the forms, and at most one of them.
    fn greatest(&mut self, forms: Vec<Linear>) -> Option<Linear> {
        // An unknown is whole, so it stands for a multiple of the greatest.
        let numbers = forms
            .iter()
            .flat_map(|form| form.0.values().chain([&form.1]));
        let scale = numbers.fold(Number::ONE, |scale, number| {
            scale.times(&number.times(&scale).denominator())
        });
        let forms: Vec<_> = forms.iter().map(|form| form.times(&scale)).collect();
        let greatest = Linear::unknown(Unknown::Greatest(forms.clone()));
        let excesses: Vec<_> = forms
            .iter()
            .map(|form| greatest.plus(&form.negated()))
            .collect();
        self.at_most_zero
            .extend(excesses.iter().map(Linear::negated));
        self.choices.push(excesses);
        Some(greatest.times(&Number::ONE.divided_by(&scale)?))
    }

    fn chain(&mut self, first: &Term, rest: &[(Operator, Term)]) -> Option<Linear> {
        let mut left = self.linear(first)?;
        for (operator, right) in rest {
            let right = self.linear(right)?;
            left = match operator {
                Operator::Plus => left.plus(&right),
                Operator::Minus => left.plus(&right.negated()),
                Operator::Times if left.0.is_empty() => right.times(&left.1),
                _ if !right.0.is_empty() => return None,
                Operator::Times => left.times(&right.1),
                Operator::Divide => left.times(&Number::ONE.divided_by(&right.1)?),
                Operator::Modulo if right.1 != Number::ZERO => self.remainder(left, right.1.abs()),
                _ => return None,
            };
        }
        Some(left)
    }

    fn remainder(&mut self, dividend: Linear, divisor: Number) -> Linear {
        let quotient = Linear::unknown(Unknown::Quotient(dividend.clone(), divisor.clone()));
        let remainder = dividend.plus(&quotient.times(&divisor.negated()));
        let excess = remainder.plus(&Linear::constant(divisor.negated()));
        self.at_most_zero
            .extend([remainder.negated(), excess.below_zero()]);
        remainder
    }
}

/// Whichever form of each choice is at most 0, that must contradict the rest.
fn contradict(
    at_most_zero: Vec<Linear>,
    choices: &[Vec<Linear>],
    allowance: &mut Allowance,
) -> Limited<bool> {
    if eliminate(at_most_zero.clone(), allowance)? {
        return Ok(true);
    }
    let Some((first, rest)) = choices.split_first() else {
        return Ok(false);
    };
    for chosen in first {
        let case = [&at_most_zero[..], std::slice::from_ref(chosen)].concat();
        if !contradict(case, rest, allowance)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether eliminating the unknowns leaves a positive constant that should be at most 0.
fn eliminate(mut forms: Vec<Linear>, allowance: &mut Allowance) -> Limited<bool> {
    /// A form takes about as long as this many operators of a term.
    const WORK_PER_FORM: usize = 40;
    loop {
        forms = forms.iter().map(Linear::rounded).collect();
        if forms
            .iter()
            .any(|form| form.0.is_empty() && form.1 > Number::ZERO)
        {
            return Ok(true);
        }
        // Of forms that differ only in their constants, the greatest says it all.
        forms.sort_by(|a, b| b.cmp(a));
        forms.dedup_by(|a, b| a.0 == b.0);
        let Some(unknown) = forms
            .iter()
            .filter_map(|form| form.0.keys().next())
            .min()
            .cloned()
        else {
            return Ok(false);
        };
        let (mut rest, mut upper, mut lower) = (Vec::new(), Vec::new(), Vec::new());
        for form in forms {
            match form.0.get(&unknown).cloned() {
                None => rest.push(form),
                Some(factor) if factor > Number::ZERO => upper.push((factor, form)),
                Some(factor) => lower.push((factor.negated(), form)),
            }
        }
        allowance.spend(WORK_PER_FORM * (1 + rest.len() + upper.len() * lower.len()))?;
        for (a, first) in &upper {
            rest.extend(
                lower
                    .iter()
                    .map(|(b, second)| first.times(b).plus(&second.times(a))),
            );
        }
        forms = rest;
    }
}

impl Linear {
    fn constant(value: Number) -> Self {
        Self(BTreeMap::new(), value)
    }

    fn unknown(unknown: Unknown) -> Self {
        Self([(unknown, Number::ONE)].into(), Number::ZERO)
    }

    fn plus(&self, other: &Self) -> Self {
        let mut factors = self.0.clone();
        for (unknown, factor) in &other.0 {
            let own = factors.entry(unknown.clone()).or_insert(Number::ZERO);
            *own = own.plus(factor);
        }
        factors.retain(|_, factor| *factor != Number::ZERO);
        Self(factors, self.1.plus(&other.1))
    }

    fn times(&self, number: &Number) -> Self {
        let mut factors = self.0.clone();
        factors.retain(|_, factor| {
            *factor = factor.times(number);
            *factor != Number::ZERO
        });
        Self(factors, self.1.times(number))
    }

    fn negated(&self) -> Self {
        self.times(&Number::ONE.negated())
    }

    /// A positive multiple whose coefficients are whole and have no common divisor.
    fn reduced(&self) -> Self {
        let mut divisor = Number::ZERO;
        for factor in self.0.values() {
            let mut other = factor.abs();
            while let Some(remainder) = divisor.modulo(&other) {
                (divisor, other) = (other, remainder);
            }
        }
        self.times(&Number::ONE.divided_by(&divisor).unwrap_or(Number::ONE))
    }

    /// A form that is at most 0 at the same whole numbers, and at as few others as can be.
    fn rounded(&self) -> Self {
        let Self(factors, constant) = self.reduced();
        Self(factors, constant.negated().floor().negated())
    }

    /// A form that is at most 0 at the whole numbers at which this one is less than 0.
    fn below_zero(&self) -> Self {
        let Self(factors, constant) = self.reduced();
        Self(factors, constant.floor().plus(&Number::ONE))
    }
}
