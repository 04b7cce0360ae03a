//! State atoms as statements on 32-bit integers. Fractions stay exact, and what could overflow is refused.

use super::moves::numbered_states;
use super::tables::Table;
use crate::base::ids::{Id, OrderedMap};
use crate::model::{Model, Term};
use crate::preference::Number;
use crate::syntax::tree::{Function, Operator};

/// A longer expression is stored, so that none outgrows SPIN's parser.
const MAX_LENGTH: usize = 400;

/// An expression, and a bound on its magnitude.
#[derive(Clone)]
struct Integer {
    text: String,
    bound: i64,
}

/// A numerator, and a denominator that is positive.
type Fraction = (Integer, Integer);

impl Integer {
    fn new(text: String, bound: i64) -> Option<Self> {
        (bound <= i32::MAX.into()).then_some(Self { text, bound })
    }

    fn constant(value: i64) -> Option<Self> {
        let text = if value < 0 {
            format!("({value})")
        } else {
            value.to_string()
        };
        Self::new(text, value.checked_abs()?)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        match (self.text.as_str(), other.text.as_str()) {
            ("1", _) => Some(other.clone()),
            (_, "1") => Some(self.clone()),
            (a, b) => Self::new(format!("({a} * {b})"), self.bound * other.bound),
        }
    }
}

fn whole(text: String, bound: i64) -> Option<Fraction> {
    Some((Integer::new(text, bound)?, Integer::constant(1)?))
}

/// Straight-line code that reads the state in which a step starts.
pub struct Calculation<'m> {
    model: &'m Model,
    turns: &'m [usize],
    pub statements: Vec<String>,
    /// The length of the array `stored`.
    pub stored: usize,
    pub tables: Vec<Table>,
    /// By component and slot, with none for the location.
    readings: OrderedMap<(u32, Option<u32>), Integer>,
}

impl<'m> Calculation<'m> {
    pub fn new(model: &'m Model, turns: &'m [usize]) -> Self {
        Self {
            model,
            turns,
            statements: Vec::new(),
            stored: 0,
            tables: Vec::new(),
            readings: OrderedMap::default(),
        }
    }

    /// A short expression for a test, unless its numbers are too large.
    pub fn truth(&mut self, test: &Term) -> Option<String> {
        let text = self.fraction(test, "1")?.0.text;
        Some(self.store(text))
    }

    /// Evaluates an expression once, for several uses.
    pub fn store(&mut self, text: String) -> String {
        if !text.contains(' ') {
            return text;
        }
        let place = format!("stored[{}]", self.stored);
        self.stored += 1;
        self.statements.push(format!("{place} = {text}"));
        place
    }

    pub fn shorten(&mut self, text: String) -> String {
        if text.len() > MAX_LENGTH {
            self.store(text)
        } else {
            text
        }
    }

    fn keep(&mut self, Integer { text, bound }: Integer) -> Integer {
        let text = self.store(text);
        Integer { text, bound }
    }

    /// `is_needed` is false where an `&&` or `||` has stopped early, so dividing by zero is no fault.
    fn fraction(&mut self, term: &Term, is_needed: &str) -> Option<Fraction> {
        match term {
            Term::Number(number) => {
                let constant = |number: &Number| Integer::constant(number.to_i64()?);
                let denominator = number.denominator();
                constant(&number.times(&denominator)).zip(constant(&denominator))
            }
            Term::Truth(truth) => whole(u8::from(*truth).to_string(), 1),
            Term::Variable { component, slot } => {
                let Integer { text, bound } = self.read(*component, Some(*slot))?;
                whole(text, bound)
            }
            Term::At {
                component,
                location,
            } => {
                let current = self.read(*component, None)?.text;
                whole(format!("({current} == {})", location.0), 1)
            }
            Term::Indexed(_) => unreachable!("the indices of a formula are constant"),
            Term::Not(operand) => {
                let operand = self.fraction(operand, is_needed)?.0.text;
                whole(format!("(!{operand})"), 1)
            }
            Term::Negate(operand) => {
                let operand = self.fraction(operand, is_needed)?;
                self.operate(Operator::Minus, whole("0".into(), 0)?, operand, is_needed)
            }
            Term::Chain(first, rest) => {
                let mut left = self.fraction(first, is_needed)?;
                for (operator, right) in rest {
                    let mut is_reached = is_needed.to_string();
                    if matches!(operator, Operator::And | Operator::Or) && right.may_be_undefined()
                    {
                        left.0 = self.keep(left.0);
                        let sign = if *operator == Operator::Or { "!" } else { "" };
                        is_reached = self.store(format!("{is_needed} && {sign}{}", left.0.text));
                    }
                    let right = self.fraction(right, &is_reached)?;
                    left = self.operate(*operator, left, right, is_needed)?;
                }
                Some(left)
            }
            Term::Call(function, arguments) => {
                let mut result = (*function == Function::Count)
                    .then(|| whole("0".into(), 0))
                    .flatten();
                for argument in arguments {
                    let value = self.fraction(argument, is_needed)?;
                    result = Some(match (function, result) {
                        (Function::Abs, _) => (self.magnitude(value.0), value.1),
                        (_, None) => value,
                        (Function::Count, Some(count)) => {
                            self.operate(Operator::Plus, count, value, is_needed)?
                        }
                        (Function::Min, Some(least)) => self.extreme('<', least, value)?,
                        (Function::Max, Some(most)) => self.extreme('>', most, value)?,
                    });
                }
                result
            }
        }
    }

    fn operate(
        &mut self,
        operator: Operator,
        left: Fraction,
        right: Fraction,
        is_needed: &str,
    ) -> Option<Fraction> {
        let (left, right) = ((left.0, self.keep(left.1)), (right.0, self.keep(right.1)));
        let (mut numerator, denominator) = if operator == Operator::Times {
            (left.0.times(&right.0)?, left.1.times(&right.1)?)
        } else {
            let (a, b) = (left.0.times(&right.1)?, right.0.times(&left.1)?);
            let plain = format!("({} {} {})", a.text, operator.symbol(), b.text);
            match operator {
                Operator::Plus | Operator::Minus => (
                    Integer::new(plain, a.bound + b.bound)?,
                    left.1.times(&right.1)?,
                ),
                Operator::Divide => {
                    let b = self.divisor(b, is_needed);
                    let sign = Integer::new(format!("({} < 0 -> -1 : 1)", b.text), 1)?;
                    (a.times(&sign)?, self.magnitude(b))
                }
                Operator::Modulo => {
                    let b = self.divisor(b, is_needed);
                    let b = self.magnitude(b);
                    let (b, bound) = (self.store(b.text), b.bound);
                    let rest = self.store(format!("{} % {b}", a.text));
                    let text = format!("({rest} < 0 -> {rest} + {b} : {rest})");
                    (Integer::new(text, bound)?, left.1.times(&right.1)?)
                }
                _ => whole(plain, 1)?,
            }
        };
        numerator.text = self.shorten(numerator.text);
        Some((numerator, denominator))
    }

    /// Asserts that it is not zero, and is 1 where it is.
    fn divisor(&mut self, value: Integer, is_needed: &str) -> Integer {
        let Integer { text, bound } = self.keep(value);
        let assertion = format!("assert(!{is_needed} || {text} != 0) /* or it divides by zero */");
        self.statements.push(assertion);
        self.keep(Integer {
            text: format!("({text} == 0 -> 1 : {text})"),
            bound: bound.max(1),
        })
    }

    fn magnitude(&mut self, value: Integer) -> Integer {
        let Integer { text, bound } = self.keep(value);
        let text = format!("({text} < 0 -> 0 - {text} : {text})");
        Integer { text, bound }
    }

    fn extreme(&mut self, beats: char, left: Fraction, right: Fraction) -> Option<Fraction> {
        let a = self.keep(left.0.times(&right.1)?);
        let b = self.keep(right.0.times(&left.1)?);
        let text = format!("({0} {beats} {1} -> {0} : {1})", a.text, b.text);
        let denominator = self.keep(left.1.times(&right.1)?);
        Some((Integer::new(text, a.bound.max(b.bound))?, denominator))
    }

    /// A variable or the location, from a table with a row for each state of the component.
    fn read(&mut self, component: u32, slot: Option<u32>) -> Option<Integer> {
        if let Some(known) = self.readings.get(&(component, slot)) {
            return Some(known.clone());
        }
        let part = &self.model.components[component as usize];
        let values = numbered_states(part).map(|state| match slot {
            Some(slot) => part.states.value(state, slot as usize),
            None => part.states.location(state).index() as i64,
        });
        // Initializers cannot be negative.
        let (least, most) = (values.clone().min()?.min(0), values.clone().max()?.max(0));
        let (offset, bound) = (
            Integer::constant(least)?.bound,
            Integer::constant(most)?.bound,
        );
        Integer::constant(offset + bound)?;
        let what = slot.map_or("its location", |slot| {
            part.states
                .variables
                .get_index(slot as usize)
                .map_or("", |variable| variable.0)
        });
        let name = format!("reading{}", self.readings.len());
        let mut table = Table::new(
            &name,
            &format!("For each state of {}: {what}, plus {offset}.", part.name),
        );
        for value in values {
            table.push(&[(value + offset) as usize]).ok()?;
        }
        self.tables.push(table);
        let turn = self
            .turns
            .iter()
            .position(|&turn| turn == component as usize)?;
        let mut text = format!("{name}[at[{turn}]]");
        if offset > 0 {
            text = format!("({text} - {offset})");
        }
        let reading = Integer::new(text, bound.max(offset))?;
        self.readings.insert((component, slot), reading.clone());
        Some(reading)
    }
}
