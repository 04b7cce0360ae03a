//! Expressions that read a state, with their names resolved and their types checked.
//!
//! Truth values are the numbers 0 and 1 here. Evaluation runs on machine integers, and starts
//! again in exact arithmetic where those will not do.

use std::rc::Rc;

use super::{Component, Location};
use crate::base::sorted;
use crate::preference::Number;
use crate::syntax::tree::{Function, Operator};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Number(Number),
    Truth(bool),
    /// `component` is a position in the model's components.
    Variable {
        component: u32,
        slot: u32,
    },
    At {
        component: u32,
        location: Location,
    },
    /// A component's own variable, chosen by indices that may read others.
    Indexed(Box<Reference>),
    Negate(Box<Term>),
    Not(Box<Term>),
    /// Operators applied from left to right.
    Chain(Box<Term>, Vec<(Operator, Term)>),
    Call(Function, Vec<Term>),
}

/// A member of a family of variables or actions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub family: Rc<Family>,
    pub indices: Vec<Term>,
}

/// The names with one base and one number of indices.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Family {
    pub base: String,
    /// Sorted indices, each with the slot or atom that they name.
    pub members: Vec<(Vec<i64>, u32)>,
}

/// A state, as a term sees it.
pub trait Valuation {
    fn value(&self, component: u32, slot: u32) -> i64;
    fn location(&self, component: u32) -> Location;
}

/// Why a term has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    DivisionByZero,
    /// The name that some indices spell.
    NoSuchMember(String),
}

/// What a term is evaluated in. Where it has no answer, it gives `None`.
trait Arithmetic: Ord + Sized + From<i64> {
    fn constant(number: &Number) -> Option<Self>;
    fn calculate(operator: Operator, a: &Self, b: &Self) -> Option<Self>;
    fn whole(&self) -> Option<i64>;
}

impl Arithmetic for i64 {
    fn constant(number: &Number) -> Option<Self> {
        number.to_i64()
    }

    fn calculate(operator: Operator, &a: &Self, &b: &Self) -> Option<Self> {
        match operator {
            Operator::Plus => a.checked_add(b),
            Operator::Minus => a.checked_sub(b),
            Operator::Times => a.checked_mul(b),
            Operator::Divide => a.checked_div(b).filter(|quotient| quotient * b == a),
            _ => a.checked_rem_euclid(b),
        }
    }

    fn whole(&self) -> Option<i64> {
        Some(*self)
    }
}

impl Arithmetic for Number {
    fn constant(number: &Number) -> Option<Self> {
        Some(number.clone())
    }

    fn calculate(operator: Operator, a: &Self, b: &Self) -> Option<Self> {
        match operator {
            Operator::Plus => Some(a.plus(b)),
            Operator::Minus => Some(a.minus(b)),
            Operator::Times => Some(a.times(b)),
            Operator::Divide => a.divided_by(b),
            _ => a.modulo(b),
        }
    }

    fn whole(&self) -> Option<i64> {
        self.to_i64()
    }
}

/// Any operator but `&&` and `||`, with a comparison giving 0 or 1. `None` for a division by zero.
pub fn operate(operator: Operator, a: &Number, b: &Number) -> Option<Number> {
    apply(operator, a, b)
}

#[inline]
fn apply<N: Arithmetic>(operator: Operator, a: &N, b: &N) -> Option<N> {
    let truth = match operator {
        Operator::Equal => a == b,
        Operator::Unequal => a != b,
        Operator::Less => a < b,
        Operator::AtMost => a <= b,
        Operator::Greater => a > b,
        Operator::AtLeast => a >= b,
        _ => return N::calculate(operator, a, b),
    };
    Some(i64::from(truth).into())
}

impl Term {
    /// The value, unless it takes fractions or large numbers to find, or there is none.
    #[inline]
    pub fn quickly(&self, state: &impl Valuation) -> Option<i64> {
        self.evaluate(state, &mut |_| {})
    }

    pub fn exactly(&self, state: &impl Valuation) -> Result<Number, Fault> {
        let mut missing = None;
        let value = self.evaluate(state, &mut |reference| _ = missing.get_or_insert(reference));
        value.ok_or_else(|| {
            missing.map_or(Fault::DivisionByZero, |reference: &Reference| {
                reference.fault(state)
            })
        })
    }

    #[inline]
    pub fn is_undefined(&self, state: &impl Valuation) -> bool {
        self.quickly(state).is_none() && self.exactly(state).is_err()
    }

    /// False also where it has no value.
    #[inline]
    pub fn holds(&self, state: &impl Valuation) -> bool {
        self.quickly(state).map_or_else(
            || self.exactly(state) == Ok(Number::ONE),
            |value| value == 1,
        )
    }

    /// `on_missing` learns of a reference whose indices name nothing.
    fn evaluate<'t, N: Arithmetic>(
        &'t self,
        state: &impl Valuation,
        on_missing: &mut impl FnMut(&'t Reference),
    ) -> Option<N> {
        let (zero, truth) = (N::from(0), |truth: bool| N::from(truth.into()));
        Some(match self {
            Self::Number(number) => N::constant(number)?,
            Self::Truth(value) => truth(*value),
            Self::Variable { component, slot } => state.value(*component, *slot).into(),
            Self::At {
                component,
                location,
            } => truth(state.location(*component) == *location),
            Self::Indexed(reference) => state
                .value(0, reference.member::<N>(state, on_missing)?)
                .into(),
            Self::Negate(operand) => N::calculate(
                Operator::Minus,
                &zero,
                &operand.evaluate(state, on_missing)?,
            )?,
            Self::Not(operand) => truth(operand.evaluate::<N>(state, on_missing)? == zero),
            Self::Chain(first, rest) => {
                let mut value: N = first.evaluate(state, on_missing)?;
                for (operator, right) in rest {
                    value = match operator {
                        Operator::And | Operator::Or
                            if (value == zero) == (*operator == Operator::And) =>
                        {
                            value
                        }
                        Operator::And | Operator::Or => right.evaluate(state, on_missing)?,
                        _ => apply(*operator, &value, &right.evaluate(state, on_missing)?)?,
                    };
                }
                value
            }
            Self::Call(function, arguments) => {
                let mut result = (*function == Function::Count).then(|| N::from(0));
                for argument in arguments {
                    let value: N = argument.evaluate(state, on_missing)?;
                    result = Some(match (function, result) {
                        (Function::Abs, _) => {
                            N::calculate(Operator::Minus, &zero, &value)?.max(value)
                        }
                        (_, None) => value,
                        (Function::Min, Some(least)) => least.min(value),
                        (Function::Max, Some(most)) => most.max(value),
                        (Function::Count, Some(count)) => {
                            N::calculate(Operator::Plus, &count, &value)?
                        }
                    });
                }
                result?
            }
        })
    }

    /// Shows `visit` the term and each of its parts.
    pub fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t Self)) {
        visit(self);
        match self {
            Self::Negate(operand) | Self::Not(operand) => operand.walk(visit),
            Self::Chain(first, rest) => {
                first.walk(visit);
                rest.iter().for_each(|(_, operand)| operand.walk(visit));
            }
            Self::Call(_, arguments) => arguments.iter().for_each(|argument| argument.walk(visit)),
            Self::Indexed(reference) => {
                reference.indices.iter().for_each(|index| index.walk(visit))
            }
            _ => {}
        }
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Truth(_))
    }

    /// The positions in the model of the components that it reads, in order.
    pub fn components(&self) -> Vec<usize> {
        let mut found = Vec::new();
        self.walk(&mut |part| {
            if let Self::Variable { component, .. } | Self::At { component, .. } = part {
                found.push(*component as usize);
            }
        });
        sorted::from_iter(found)
    }

    /// Whether it divides by something that may be zero.
    pub fn may_be_undefined(&self) -> bool {
        let is_risky = |(operator, divisor): &(Operator, Self)| {
            matches!(operator, Operator::Divide | Operator::Modulo)
                && !matches!(divisor, Self::Number(number) if *number != Number::ZERO)
        };
        let mut found = false;
        self.walk(&mut |part| {
            found |= matches!(part, Self::Chain(_, rest) if rest.iter().any(is_risky))
        });
        found
    }

    /// The conjunction of some terms, evaluated from left to right.
    pub fn all(terms: Vec<Self>) -> Self {
        let mut terms = terms.into_iter();
        let first = terms.next().unwrap_or(Self::Truth(true));
        first.followed_by(&terms.map(|term| (Operator::And, term)).collect::<Vec<_>>())
    }

    fn followed_by(self, rest: &[(Operator, Self)]) -> Self {
        if rest.is_empty() {
            self
        } else {
            Self::Chain(Box::new(self), rest.to_vec())
        }
    }

    /// A term that is true where this one does not divide by zero, and that never does so itself.
    pub fn definedness(&self) -> Self {
        let mut demands = Vec::new();
        match self {
            _ if !self.may_be_undefined() => {}
            Self::Negate(operand) | Self::Not(operand) => demands.push(operand.definedness()),
            Self::Call(_, arguments) => demands.extend(arguments.iter().map(Self::definedness)),
            Self::Chain(first, rest) => {
                demands.push(first.definedness());
                for (position, (operator, right)) in rest.iter().enumerate() {
                    let left = || first.clone().followed_by(&rest[..position]);
                    let unless =
                        |skips: Self| skips.followed_by(&[(Operator::Or, right.definedness())]);
                    demands.push(match operator {
                        _ if !right.may_be_undefined() => Self::Truth(true),
                        Operator::And => unless(Self::Not(Box::new(left()))),
                        Operator::Or => unless(left()),
                        _ => right.definedness(),
                    });
                    if matches!(operator, Operator::Divide | Operator::Modulo) {
                        let zero = Self::Number(Number::ZERO);
                        demands.push(right.clone().followed_by(&[(Operator::Unequal, zero)]));
                    }
                }
            }
            _ => {}
        }
        demands.retain(|demand| *demand != Self::Truth(true));
        Self::all(demands)
    }

    /// As a formula writes it.
    pub fn show(&self, components: &[Component]) -> String {
        let operand = |term: &Self, tightest: u8| match term.show(components) {
            text if term.level() < tightest => format!("({text})"),
            text => text,
        };
        match self {
            Self::Number(number) => number.to_string(),
            Self::Truth(truth) => truth.to_string(),
            Self::Variable { component, slot } => {
                let Component { name, states, .. } = &components[*component as usize];
                format!("{name}.{}", states.variables.keys()[*slot as usize])
            }
            Self::At {
                component,
                location,
            } => {
                let Component { name, states, .. } = &components[*component as usize];
                format!("{name}.{}", states.locations[*location])
            }
            Self::Indexed(reference) => reference
                .indices
                .iter()
                .fold(reference.family.base.clone(), |name, index| {
                    format!("{name}[{}]", index.show(components))
                }),
            Self::Negate(inner) => format!("-{}", operand(inner, u8::MAX)),
            // In a formula a bare `!` would take the whole comparison.
            Self::Not(inner) => format!("(!{})", operand(inner, u8::MAX)),
            Self::Chain(first, rest) => {
                let mut text = operand(first, rest[0].0.level());
                for (operator, right) in rest {
                    text += &format!(
                        " {} {}",
                        operator.symbol(),
                        operand(right, operator.level() + 1)
                    );
                }
                text
            }
            Self::Call(function, arguments) => {
                let arguments: Vec<_> = arguments
                    .iter()
                    .map(|argument| argument.show(components))
                    .collect();
                format!("{}({})", function.name(), arguments.join(", "))
            }
        }
    }

    /// How tightly its outermost operator binds.
    fn level(&self) -> u8 {
        match self {
            Self::Chain(_, rest) => rest[rest.len() - 1].0.level(),
            Self::Number(number) if number.to_string().contains(['/', '-']) => {
                Operator::Divide.level()
            }
            Self::Negate(_) => u8::MAX - 1,
            _ => u8::MAX,
        }
    }
}

impl Reference {
    /// The slot or atom that it names in a state.
    pub fn resolve(&self, state: &impl Valuation) -> Result<u32, Fault> {
        let quick = self.member::<i64>(state, &mut |_| {});
        quick
            .or_else(|| self.member::<Number>(state, &mut |_| {}))
            .ok_or_else(|| self.fault(state))
    }

    fn member<'t, N: Arithmetic>(
        &'t self,
        state: &impl Valuation,
        on_missing: &mut impl FnMut(&'t Self),
    ) -> Option<u32> {
        let mut members = &self.family.members[..];
        for (position, index) in self.indices.iter().enumerate() {
            let index = index.evaluate::<N>(state, on_missing)?.whole();
            members =
                &members[members.partition_point(|member| Some(member.0[position]) < index)..];
            members =
                &members[..members.partition_point(|member| Some(member.0[position]) == index)];
        }
        if members.is_empty() {
            on_missing(self);
        }
        members.first().map(|member| member.1)
    }

    fn fault(&self, state: &impl Valuation) -> Fault {
        let name = self
            .indices
            .iter()
            .try_fold(self.family.base.clone(), |name, index| {
                Ok(format!("{name}[{}]", index.exactly(state)?))
            });
        name.map_or_else(|fault| fault, Fault::NoSuchMember)
    }
}
