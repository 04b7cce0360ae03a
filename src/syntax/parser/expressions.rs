//! Expressions and preferences.

use super::{Parsed, Parser};
use crate::base::limits;
use crate::preference::Number;
use crate::syntax::Usage::Refers;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::{Expr, ExprKind, Function, Name, Operator, Word};
use crate::syntax::{NameKind, Problem, Usage};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        // Nearly every index of a generated model is a plain number.
        if self.kind() == Kind::Number
            && self.ahead(1).kind == Kind::CloseBracket
            && let Ok(whole) = self.text().parse::<i64>()
        {
            return Ok(Expr {
                kind: ExprKind::Number(whole.into()),
                span: self.advance(),
            });
        }
        self.operators_from(0)
    }

    /// An expression that ends a line, so that a comma after it can only be a decimal one.
    pub(super) fn preference(&mut self) -> Parsed<Expr> {
        self.refuse_next_transition("a value")?;
        let value = self.expression()?;
        let (whole, fraction) = (self.tokens[self.position - 1], self.ahead(1));
        if (whole.kind, self.kind(), fraction.kind) == (Kind::Number, Kind::Comma, Kind::Number) {
            let text = &self.source.text;
            let number = format!("{}.{}", whole.span.text(text), fraction.span.text(text));
            let span = self.source.original(whole.span.to(fraction.span));
            let problem = Problem::error(span, format!("decimals take a point: write `{number}`"))
                .help("If you meant one value for each factor, put them in parentheses.")
                .replace_with(number);
            return Err(self.report(problem));
        }
        Ok(value)
    }

    pub(super) fn condition(&mut self) -> Parsed<Expr> {
        let condition = self.expression()?;
        if self.text() == "=>" {
            let help = "A condition has no implication: for that, write `!a || b`.";
            return Err(self.report(self.spelled(">=").help(help)));
        }
        self.refuse_assignment()?;
        Ok(condition)
    }

    /// What a formula takes for an atom: all that binds more tightly than `&&`.
    pub(super) fn comparison(&mut self) -> Parsed<Expr> {
        let comparison = self.operators_from(Operator::COMPARING)?;
        self.refuse_assignment()?;
        Ok(comparison)
    }

    /// One side of a comparison.
    pub(super) fn side(&mut self) -> Parsed<Expr> {
        self.operators_from(Operator::COMPARING + 1)
    }

    fn refuse_assignment(&mut self) -> Parsed<()> {
        self.refuse_misspelled_comparison()?;
        if self.kind() != Kind::Assign {
            return Ok(());
        }
        let problem = Problem::error(self.span(), "to compare two values write `==`, not `=`");
        Err(self.report(problem.replace_with("==")))
    }

    /// Precedence climbing: each right operand takes the operators that bind more tightly.
    fn operators_from(&mut self, loosest: u8) -> Parsed<Expr> {
        let first = self.nested(Self::operand)?;
        self.chain_from(first, loosest)
    }

    #[inline(never)]
    fn chain_from(&mut self, first: Expr, loosest: u8) -> Parsed<Expr> {
        let mut rest = Vec::new();
        while let Some(operator) = operator(self.kind()).filter(|o| o.level() >= loosest) {
            if self.ahead(1).kind == Kind::Assign {
                self.refuse_misspelled_comparison()?;
            }
            self.advance();
            rest.push((
                operator,
                self.nested(|parser| parser.operators_from(operator.level() + 1))?,
            ));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(Expr {
            span: self.since(first.span),
            kind: ExprKind::Chain(Box::new(first), rest),
        })
    }

    /// Each level of nesting has a frame of this on the stack. The cases are kept out of line, so that it is small.
    fn operand(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let kind = if self.eat(Kind::Minus) {
            ExprKind::Negate(Box::new(self.nested(Self::operand)?))
        } else if self.eat(Kind::Not) {
            ExprKind::Not(Box::new(self.nested(Self::operand)?))
        } else if self.eat(Kind::OpenParen) {
            self.parenthesized()?
        } else if self.kind() == Kind::Name {
            self.variable_or_call()?
        } else if self.at_set() {
            self.set()?
        } else {
            self.literal()?
        };
        Ok(Expr {
            kind,
            span: self.since(start),
        })
    }

    #[inline(never)]
    fn literal(&mut self) -> Parsed<ExprKind> {
        let literal = match self.kind() {
            Kind::Number => ExprKind::Number(self.number()?),
            Kind::Keyword(Keyword::True) => ExprKind::Truth(true),
            Kind::Keyword(Keyword::False) => ExprKind::Truth(false),
            Kind::Keyword(Keyword::Best) => ExprKind::Best,
            Kind::Keyword(Keyword::Worst) => ExprKind::Worst,
            Kind::Keyword(Keyword::Inf) => ExprKind::Infinite,
            _ => return Err(self.unexpected("a value")),
        };
        self.advance();
        self.refuse_exponent()?;
        Ok(literal)
    }

    fn number(&mut self) -> Parsed<Number> {
        // A digit is more than three bits, so longer literals need not be read to be refused.
        let short = self.text().len() as u64 <= limits::NUMBER_BITS / 3;
        let number = short.then(|| Number::from_decimal(self.text())).flatten();
        number
            .filter(|number| number.extra_bits() <= limits::NUMBER_BITS)
            .ok_or_else(|| {
                let message = format!(
                    "this number is past the limit of {} bits",
                    limits::NUMBER_BITS
                );
                self.report(Problem::error(self.span(), message))
            })
    }

    #[inline(never)]
    fn parenthesized(&mut self) -> Parsed<ExprKind> {
        let mut parts = self.separated(Kind::Comma, Self::tuple_part)?;
        self.refuse_assignment()?;
        self.expect(Kind::CloseParen, "`)`")?;
        Ok(match parts[..] {
            [(None, _)] => parts.remove(0).1.kind,
            _ => ExprKind::Tuple(parts),
        })
    }

    fn tuple_part(&mut self) -> Parsed<(Option<Word>, Expr)> {
        let mut label = None;
        if self.ahead(1).kind == Kind::Colon {
            label = Some(self.identifier(Refers(NameKind::Factor), "the label of a factor")?);
            self.advance();
        }
        Ok((label, self.expression()?))
    }

    #[inline(never)]
    fn variable_or_call(&mut self) -> Parsed<ExprKind> {
        let name = self.names(Usage::Value, "a value")?;
        self.after_name(name)
    }

    #[inline(never)]
    fn after_name(&mut self, name: Name) -> Parsed<ExprKind> {
        if self.eat(Kind::Dot) {
            return self.member_of(name);
        } else if !name.indices.is_empty() || !self.eat(Kind::OpenParen) {
            return Ok(ExprKind::Name(Box::new(name)));
        }
        let function = self.function_named(name)?;
        let arguments = self.separated(Kind::Comma, Self::expression)?;
        self.expect(Kind::CloseParen, "`,` or `)`")?;
        Ok(ExprKind::Call(function, arguments))
    }

    #[inline(never)]
    fn member_of(&mut self, name: Name) -> Parsed<ExprKind> {
        self.amend(name.mention, |own| own.usage = Refers(NameKind::Component));
        let member = self.names(Usage::Member, "a location or variable of the component")?;
        self.amend(member.mention, |own| own.parent = name.mention);
        Ok(ExprKind::Member(Box::new([name, member])))
    }

    #[inline(never)]
    fn function_named(&mut self, name: Name) -> Parsed<Function> {
        let Some(function) = Function::named(&name.base) else {
            let problem =
                Problem::error(name.span, format!("there is no function `{}`", name.base));
            return Err(
                self.report(problem.help("The functions are `min`, `max`, `abs` and `count`."))
            );
        };
        self.retract_mention();
        Ok(function)
    }

    /// Tells a set from the block that follows a missing value.
    fn at_set(&self) -> bool {
        let opens_line = matches!(self.ahead(1).kind, Kind::Keyword(_))
            || matches!(self.ahead(2).kind, Kind::Arrow | Kind::OpenBracket);
        self.kind() == Kind::OpenBrace && !opens_line
    }

    #[inline(never)]
    fn set(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let mut members = Vec::new();
        if self.kind() != Kind::CloseBrace {
            members = self.separated(Kind::Comma, |parser| {
                parser.identifier(Refers(NameKind::Element), "an element's name")
            })?;
        }
        self.expect(Kind::CloseBrace, "`,` or `}`")?;
        Ok(ExprKind::Set(members))
    }
}

fn operator(kind: Kind) -> Option<Operator> {
    Some(match kind {
        Kind::Or => Operator::Or,
        Kind::And => Operator::And,
        Kind::Equal => Operator::Equal,
        Kind::Unequal => Operator::Unequal,
        Kind::Less => Operator::Less,
        Kind::AtMost => Operator::AtMost,
        Kind::Greater => Operator::Greater,
        Kind::AtLeast => Operator::AtLeast,
        Kind::Plus => Operator::Plus,
        Kind::Minus => Operator::Minus,
        Kind::Star => Operator::Times,
        Kind::Slash => Operator::Divide,
        Kind::Percent => Operator::Modulo,
        _ => return None,
    })
}
