//! The values of expressions.

use std::fmt;

use super::Built;
use super::scope::Scope;
use crate::base::limits;
use crate::model::term::operate;
use crate::preference::Number;
use crate::syntax::tree::{Expr, ExprKind, Function, Operator};
use crate::syntax::{Failed, Problem, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Number),
    Truth(bool),
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Truth(truth) => truth.fmt(out),
        }
    }
}

impl Scope<'_> {
    pub fn value(&mut self, expr: &Expr) -> Built<Value> {
        self.spend(1, expr.span)?;
        Ok(match &expr.kind {
            ExprKind::Number(number) => Value::Number(number.clone()),
            ExprKind::Truth(truth) => Value::Truth(*truth),
            ExprKind::Name(name) if name.indices.is_empty() => self.lookup(name, expr.span)?,
            ExprKind::Name(_) if self.variables.is_incomplete => return Err(Failed),
            ExprKind::Name(name) => {
                self.refuse_variable(&name.base, expr.span)?;
                let problem = Problem::error(
                    expr.span,
                    format!("there is no variable `{}` to take an index", name.base),
                );
                return Err(self.report(problem.help("A constant has one value. A component declares a family of variables as in `var seen[0..3]: bool = false`.")));
            }
            ExprKind::Member(_) => {
                let problem = Problem::error(
                    expr.span,
                    "only a formula's atoms can read a component's state with a dot",
                );
                return Err(self.report(problem.help("A component reads its own variables by their names, and never another's: components meet only through actions.")));
            }
            ExprKind::Call(Function::Count, arguments) => {
                let mut count = 0;
                for argument in arguments {
                    count += i64::from(self.truth(argument)?);
                }
                Value::Number(count.into())
            }
            ExprKind::Negate(operand) => Value::Number(self.number(operand)?.negated()),
            ExprKind::Not(operand) => Value::Truth(!self.truth(operand)?),
            ExprKind::Chain(first, rest) => {
                let (mut value, mut span) = (self.value(first)?, first.span);
                for (operator, right) in rest {
                    value = self.apply(*operator, value, span, right)?;
                    span = span.to(right.span);
                }
                value
            }
            ExprKind::Call(function, arguments) => Value::Number(self.call(*function, arguments)?),
            _ => {
                let problem = Problem::error(expr.span, "a number or a truth value belongs here")
                    .help("`best`, `worst`, `inf`, sets and tuples stand only after `@` and `threshold`.");
                return Err(self.report(problem));
            }
        })
    }

    pub fn truth(&mut self, expr: &Expr) -> Built<bool> {
        let value = self.value(expr)?;
        self.as_truth(value, expr.span)
    }

    pub fn whole(&mut self, expr: &Expr, role: &str) -> Built<Number> {
        let number = self.number(expr)?;
        if !number.is_whole() {
            let problem = Problem::error(
                expr.span,
                format!("{role} must be a whole number, not {number}"),
            )
            .help("`/` is exact. To round down, write `(a - a % b) / b`.");
            return Err(self.report(problem));
        }
        Ok(number)
    }

    pub fn range_end(&mut self, expr: &Expr) -> Built<i64> {
        let end = self.whole(expr, "the end of a range")?;
        end.to_i64()
            .ok_or_else(|| self.error(expr.span, "the end of a range is past the limit of 2^63"))
    }

    fn number(&mut self, expr: &Expr) -> Built<Number> {
        let value = self.value(expr)?;
        self.as_number(value, expr.span)
    }

    fn as_number(&mut self, value: Value, span: Span) -> Built<Number> {
        match value {
            Value::Number(number) => self.charged(number, span),
            Value::Truth(truth) => {
                Err(self.error(span, format!("a number belongs here, not `{truth}`")))
            }
        }
    }

    fn as_truth(&mut self, value: Value, span: Span) -> Built<bool> {
        match value {
            Value::Truth(truth) => Ok(truth),
            Value::Number(number) => {
                let problem =
                    Problem::error(span, format!("a truth value belongs here, not {number}"));
                Err(self.report(problem.help("Compare it with something, as in `n != 0`.")))
            }
        }
    }

    /// Pays for arithmetic on a number that is off the fast path.
    pub fn charged(&mut self, number: Number, span: Span) -> Built<Number> {
        match number.extra_bits() {
            0 => {}
            // Arithmetic on fractions allocates, and then takes a step for each bit.
            bits @ ..=limits::NUMBER_BITS => self.spend(4 + bits as usize, span)?,
            _ => {
                return Err(self.too_many_bits(span));
            }
        }
        Ok(number)
    }

    pub fn too_many_bits(&mut self, span: Span) -> Failed {
        self.error(
            span,
            format!(
                "this number is past the limit of {} bits",
                limits::NUMBER_BITS
            ),
        )
    }

    fn apply(&mut self, operator: Operator, left: Value, span: Span, right: &Expr) -> Built<Value> {
        use Operator::*;
        match (operator, &left) {
            (And | Or, _) => {
                let left = self.as_truth(left, span)?;
                let decided = left == (operator == Or);
                return Ok(Value::Truth(if decided {
                    left
                } else {
                    self.truth(right)?
                }));
            }
            (Equal | Unequal, Value::Truth(left)) => {
                return Ok(Value::Truth(
                    (*left == self.truth(right)?) == (operator == Equal),
                ));
            }
            _ => {}
        }
        let (a, b) = (self.as_number(left, span)?, self.number(right)?);
        let span = span.to(right.span);
        let number =
            operate(operator, &a, &b).ok_or_else(|| self.error(span, "this divides by zero"))?;
        if operator.level() == Operator::COMPARING {
            return Ok(Value::Truth(number == Number::ONE));
        }
        self.charged(number, span).map(Value::Number)
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Built<Number> {
        let mut result = self.number(&arguments[0])?;
        for argument in &arguments[1..] {
            let number = self.number(argument)?;
            result = match function {
                Function::Min => result.min(number),
                Function::Max => result.max(number),
                _ => return Err(self.error(argument.span, "`abs` takes one number")),
            };
        }
        Ok(if function == Function::Abs {
            result.abs()
        } else {
            result
        })
    }
}
