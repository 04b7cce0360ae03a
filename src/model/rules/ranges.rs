//! Showing by interval arithmetic that rules have no error in any state, so that none need be visited.
//!
//! It knows the usual idioms, such as `x = (x + 1) % N` and `when x < N do x = x + 1`. Where it
//! shows nothing, the component is unfolded to find out.

use rustc_hash::FxHashMap;

use super::{Part, Rule, Rules};
use crate::base::sorted;
use crate::model::term::Reference;
use crate::model::{Model, States, Term};
use crate::preference::Number;
use crate::syntax::tree::{Function, Operator};

/// The least and the greatest of some whole numbers.
type Interval = (i64, i64);

const TRUTH: Interval = (0, 1);

/// The values that the variables can have where one rule applies.
struct Ranges<'s> {
    states: &'s States,
    /// By slot, where the guard allows less than the declaration.
    narrowed: FxHashMap<u32, Interval>,
}

impl Rules {
    /// True only if no state with its variables in their ranges has an error of unfolding.
    pub fn cannot_fail(&self, model: &Model, states: &States) -> bool {
        self.lines.iter().all(|rule| {
            let narrowed = FxHashMap::default();
            Ranges { states, narrowed }.prove(model, rule).is_some()
        })
    }
}

impl Ranges<'_> {
    fn prove(mut self, model: &Model, rule: &Rule) -> Option<()> {
        if let Some(guard) = &rule.guard {
            self.of(guard)?;
            self.assume(guard);
        }
        let mut slots = Vec::new();
        for (variable, value) in &rule.updates {
            let (&Term::Variable { slot, .. }, (least, greatest)) = (variable, self.of(value)?)
            else {
                return None;
            };
            let variable = self.states.variables[slot as usize];
            (variable.admits(least) && variable.admits(greatest)).then(|| slots.push(slot))?;
        }
        (sorted::from_iter(slots).len() == rule.updates.len()).then_some(())?;

        // A semiring's numbers form an interval, so it is enough to try both ends.
        let mut ends = Vec::new();
        for (scalar, _) in &rule.labels.scalars {
            ends.push(match scalar {
                Term::Number(number) => [number.clone(), number.clone()],
                _ => <[i64; 2]>::from(self.of(scalar)?).map(Number::from),
            });
        }
        for parts in &rule.labels.actions {
            for part in parts {
                if let Part::Indexed(reference) = part {
                    // Whether it composes with other parts would depend on the index.
                    let atom = self.some_member(reference).filter(|_| parts.len() == 1)?;
                    ends.push([atom; 2].map(|atom| i64::from(atom).into()));
                }
            }
        }
        [0, 1].into_iter().try_for_each(|end| {
            let key: Vec<_> = ends.iter().map(|ends| ends[end].clone()).collect();
            rule.labels.at(model, &key).ok().map(drop)
        })
    }

    /// One of the members that the indices can name, if they always name one.
    fn some_member(&self, reference: &Reference) -> Option<u32> {
        let ranges = reference.indices.iter().map(|index| self.of(index));
        let ranges: Vec<_> = ranges.collect::<Option<_>>()?;
        let combinations = ranges.iter().try_fold(1i64, |count, (least, greatest)| {
            count.checked_mul(greatest.checked_sub(*least)?.checked_add(1)?)
        })?;
        let mut named = reference.family.members.iter().filter(|member| {
            std::iter::zip(&member.0, &ranges).all(|(index, own)| (own.0..=own.1).contains(index))
        });
        let first = named.next()?;
        (1 + named.count() as i64 == combinations).then_some(first.1)
    }

    /// `None` if the term may have no value, or one that is not a machine integer.
    fn of(&self, term: &Term) -> Option<Interval> {
        Some(match term {
            Term::Number(number) => (number.to_i64()?, number.to_i64()?),
            &Term::Truth(truth) => (truth.into(), truth.into()),
            &Term::Variable { slot, .. } => self.of_variable(slot),
            Term::At { .. } => TRUTH,
            Term::Indexed(_) => return None,
            Term::Negate(operand) => apply(Operator::Minus, (0, 0), self.of(operand)?)?,
            Term::Not(operand) => self.of(operand).and(Some(TRUTH))?,
            Term::Chain(first, rest) => rest
                .iter()
                .try_fold(self.of(first)?, |left, (operator, right)| {
                    apply(*operator, left, self.of(right)?)
                })?,
            Term::Call(function, arguments) => {
                let mut ranges = arguments.iter().map(|argument| self.of(argument));
                let first = ranges.next()??;
                match function {
                    Function::Abs => (0, first.0.checked_abs()?.max(first.1.checked_abs()?)),
                    _ => ranges.try_fold(first, |a, b| match (function, b?) {
                        (Function::Min, b) => Some((a.0.min(b.0), a.1.min(b.1))),
                        (Function::Max, b) => Some((a.0.max(b.0), a.1.max(b.1))),
                        (_, b) => apply(Operator::Plus, a, b),
                    })?,
                }
            }
        })
    }

    fn of_variable(&self, slot: u32) -> Interval {
        let variable = self.states.variables[slot as usize];
        let declared = (variable.least, variable.greatest);
        self.narrowed.get(&slot).copied().unwrap_or(declared)
    }

    /// Narrows the ranges by each conjunct of a guard that compares a variable.
    fn assume(&mut self, guard: &Term) {
        let Term::Chain(first, rest) = guard else {
            return;
        };
        let mut rest = &rest[..];
        while let [earlier @ .., (Operator::And, conjunct)] = rest {
            self.assume(conjunct);
            rest = earlier;
        }
        match rest {
            [] => self.assume(first),
            [(operator, right)] => {
                self.assume_comparison(first, *operator, right);
                let mirrored = match operator {
                    Operator::Less => Operator::Greater,
                    Operator::AtMost => Operator::AtLeast,
                    Operator::Greater => Operator::Less,
                    Operator::AtLeast => Operator::AtMost,
                    symmetric => *symmetric,
                };
                self.assume_comparison(right, mirrored, first);
            }
            _ => {}
        }
    }

    fn assume_comparison(&mut self, left: &Term, operator: Operator, right: &Term) {
        let (&Term::Variable { slot, .. }, Some((low, high))) = (left, self.of(right)) else {
            return;
        };
        let (least, greatest) = self.of_variable(slot);
        let (above, below) = (low.saturating_add(1), high.saturating_sub(1));
        let allowed = match operator {
            Operator::Less => (least, below),
            Operator::AtMost => (least, high),
            Operator::Greater => (above, greatest),
            Operator::AtLeast => (low, greatest),
            Operator::Equal => (low, high),
            Operator::Unequal if (low, high) == (least, least) => (above, greatest),
            Operator::Unequal if (low, high) == (greatest, greatest) => (least, below),
            _ => return,
        };
        let narrowed = (least.max(allowed.0), greatest.min(allowed.1));
        if narrowed.0 <= narrowed.1 {
            self.narrowed.insert(slot, narrowed);
        }
    }
}

fn apply(operator: Operator, a: Interval, b: Interval) -> Option<Interval> {
    Some(match operator {
        Operator::Plus => (a.0.checked_add(b.0)?, a.1.checked_add(b.1)?),
        Operator::Minus => (a.0.checked_sub(b.1)?, a.1.checked_sub(b.0)?),
        Operator::Times => {
            let mut corners = [
                a.0.checked_mul(b.0)?,
                a.0.checked_mul(b.1)?,
                a.1.checked_mul(b.0)?,
                a.1.checked_mul(b.1)?,
            ];
            corners.sort_unstable();
            (corners[0], corners[3])
        }
        Operator::Modulo if b.0 > 0 => (0, b.1 - 1),
        Operator::Modulo | Operator::Divide => return None,
        _ => TRUTH,
    })
}
