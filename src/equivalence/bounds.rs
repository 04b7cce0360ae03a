//! Interval arithmetic: bounds on a term's value while each slot stays within a range.

use super::values::Slot;
use crate::base::ids::Id;
use crate::model::Term;
use crate::preference::Number;
use crate::syntax::tree::{Function, Operator};

/// The least and the greatest value.
type Interval = [Number; 2];

/// Whether a comparison may have this truth value somewhere in the ranges. `false` is certain.
pub fn may_be(truth: bool, test: &Term, range: &impl Fn(Slot) -> [i64; 2]) -> bool {
    let wanted = Number::from(i64::from(truth));
    bounds(test, range).is_none_or(|ends| ends.contains(&wanted))
}

/// `None` where the term may divide by zero.
fn bounds(term: &Term, range: &impl Fn(Slot) -> [i64; 2]) -> Option<Interval> {
    Some(match term {
        Term::Number(number) => [number.clone(), number.clone()],
        Term::Truth(truth) => truths(*truth, *truth),
        Term::Variable { component, slot } => range((*component, Some(*slot))).map(Number::from),
        Term::At {
            component,
            location,
        } => {
            let ([first, last], at) = (range((*component, None)), location.index() as i64);
            truths([first, last] == [at, at], (first..=last).contains(&at))
        }
        Term::Indexed(_) => return None,
        Term::Negate(operand) => negated(bounds(operand, range)?),
        Term::Not(operand) => {
            let [low, high] = bounds(operand, range)?;
            truths(high == Number::ZERO, low == Number::ZERO)
        }
        Term::Chain(first, rest) => {
            let mut left = bounds(first, range)?;
            for (operator, right) in rest {
                left = match operator {
                    Operator::And if left[1] == Number::ZERO => left,
                    Operator::Or if left[0] == Number::ONE => left,
                    _ => operate(*operator, left, bounds(right, range)?)?,
                };
            }
            left
        }
        Term::Call(function, arguments) => {
            let mut all = arguments.iter().map(|argument| bounds(argument, range));
            let first = all.next().unwrap_or(Some(truths(false, false)))?;
            let operator = match function {
                Function::Abs => return Some(magnitude(first)),
                Function::Min => Operator::And,
                Function::Max => Operator::Or,
                Function::Count => Operator::Plus,
            };
            all.try_fold(first, |left, right| operate(operator, left, right?))?
        }
    })
}

/// `&&` is the minimum and `||` the maximum, of numbers as of truth values.
fn operate(operator: Operator, [a, b]: Interval, [c, d]: Interval) -> Option<Interval> {
    let (is_apart, is_same) = (b < c || d < a, a == d && b == c);
    let may_be_zero = c <= Number::ZERO && Number::ZERO <= d;
    Some(match operator {
        Operator::And => [a.min(c), b.min(d)],
        Operator::Or => [a.max(c), b.max(d)],
        Operator::Equal => truths(is_same, !is_apart),
        Operator::Unequal => truths(is_apart, !is_same),
        Operator::Less => truths(b < c, a < d),
        Operator::AtMost => truths(b <= c, a <= d),
        Operator::Greater => truths(a > d, b > c),
        Operator::AtLeast => truths(a >= d, b >= c),
        Operator::Plus => [a.plus(&c), b.plus(&d)],
        Operator::Minus => [a.minus(&d), b.minus(&c)],
        Operator::Times => hull([a.times(&c), a.times(&d), b.times(&c), b.times(&d)]),
        Operator::Divide | Operator::Modulo if may_be_zero => return None,
        Operator::Divide => hull([
            a.divided_by(&c)?,
            a.divided_by(&d)?,
            b.divided_by(&c)?,
            b.divided_by(&d)?,
        ]),
        Operator::Modulo => [Number::ZERO, c.abs().max(d.abs())],
    })
}

/// The bounds of a truth value that is certain, or at least possible.
fn truths(is_certain: bool, is_possible: bool) -> Interval {
    [is_certain, is_possible].map(|truth| i64::from(truth).into())
}

fn negated([low, high]: Interval) -> Interval {
    [high.negated(), low.negated()]
}

fn magnitude([low, high]: Interval) -> Interval {
    let nearest_zero = Number::ZERO.clamp(low.clone(), high.clone());
    [nearest_zero.abs(), low.abs().max(high.abs())]
}

fn hull(mut corners: [Number; 4]) -> Interval {
    corners.sort();
    let [least, _, _, greatest] = corners;
    [least, greatest]
}
