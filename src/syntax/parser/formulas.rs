//! Formulas, from the loosest operators to the tightest.

use super::{Parsed, Parser};
use crate::action::Relation;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::{Binary, Formula, FormulaKind, Junction, Unary};
use crate::syntax::{Problem, Span};

impl Parser<'_> {
    pub(super) fn formula(&mut self) -> Parsed<Formula> {
        let left = self.junction(Junction::Or, Kind::Or, |parser| {
            parser.junction(Junction::And, Kind::And, Self::temporal)
        })?;
        match self.kind() {
            Kind::Arrow | Kind::Implies => self.binary(left, Binary::Implies, Self::formula),
            Kind::Iff => self.binary(left, Binary::Iff, Self::formula),
            _ => Ok(left),
        }
    }

    fn junction(
        &mut self,
        junction: Junction,
        separator: Kind,
        operand: fn(&mut Self) -> Parsed<Formula>,
    ) -> Parsed<Formula> {
        let start = self.span();
        let mut operands = self.separated(separator, operand)?;
        if operands.len() == 1 {
            return Ok(operands.remove(0));
        }
        Ok(self.finished(start, FormulaKind::Junction(junction, operands)))
    }

    fn temporal(&mut self) -> Parsed<Formula> {
        let left = self.nested(Self::unary)?;
        let operator = match self.text() {
            "U" => Binary::Until,
            "R" => Binary::Release,
            "W" => Binary::WeakUntil,
            _ => return Ok(left),
        };
        self.binary(left, operator, Self::temporal)
    }

    fn binary(
        &mut self,
        left: Formula,
        operator: Binary,
        right: fn(&mut Self) -> Parsed<Formula>,
    ) -> Parsed<Formula> {
        self.advance();
        let right = self.nested(right)?;
        Ok(self.finished(
            left.span,
            FormulaKind::Binary(operator, Box::new([left, right])),
        ))
    }

    fn unary(&mut self) -> Parsed<Formula> {
        let operators: &[Unary] = match (self.kind(), self.text()) {
            (Kind::Not, _) => &[Unary::Not],
            (Kind::Eventually, _) | (_, "F") => &[Unary::Eventually],
            (Kind::Always, _) | (_, "G") => &[Unary::Always],
            (_, "GF") => &[Unary::Always, Unary::Eventually],
            (_, "FG") => &[Unary::Eventually, Unary::Always],
            (Kind::Keyword(Keyword::Captures), _) => &[Unary::Witnessed(Relation::Captures)],
            (Kind::Keyword(Keyword::Composable), _) => &[Unary::Witnessed(Relation::Composable)],
            (_, "X") => return self.next(),
            (Kind::Keyword(Keyword::Forall), _) => return self.quantified(Junction::And),
            (Kind::Keyword(Keyword::Exists), _) => return self.quantified(Junction::Or),
            (Kind::OpenParen, _) => return self.parenthesized_formula(),
            _ => return self.atom(),
        };
        let start = self.advance();
        let operand = self.nested(Self::unary)?;
        Ok(operators.iter().rev().fold(operand, |operand, &operator| {
            self.finished(start, FormulaKind::Unary(operator, Box::new(operand)))
        }))
    }

    fn next(&mut self) -> Parsed<Formula> {
        let start = self.advance();
        let mut steps = None;
        if self.eat(Kind::OpenBracket) {
            steps = Some(Box::new(self.expression()?));
            self.expect(Kind::CloseBracket, "`]` after the number of steps")?;
        }
        let operand = Box::new(self.nested(Self::unary)?);
        Ok(self.finished(start, FormulaKind::Next(steps, operand)))
    }

    fn quantified(&mut self, junction: Junction) -> Parsed<Formula> {
        let start = self.advance();
        let binder = self.binder()?;
        self.expect(
            Kind::Colon,
            "`:` after the range, as in `forall i in 0..4: …`",
        )?;
        let body = Box::new(self.formula()?);
        Ok(self.finished(start, FormulaKind::Quantified(junction, binder, body)))
    }

    fn parenthesized_formula(&mut self) -> Parsed<Formula> {
        let start = self.advance();
        let inner = self.formula()?;
        let has_ended = matches!(
            self.kind(),
            Kind::End | Kind::CloseBrace | Kind::Keyword(Keyword::Expect)
        );
        if has_ended || self.at_item() {
            return Err(self.report(Problem::error(start, "this `(` has no closing `)`")));
        }
        self.expect(Kind::CloseParen, "an operator such as `&` or `U`, or `)`")?;
        Ok(self.finished(start, inner.kind))
    }

    fn atom(&mut self) -> Parsed<Formula> {
        let start = self.span();
        let kind = match (self.kind(), self.text()) {
            (Kind::Keyword(truth @ (Keyword::True | Keyword::False)), _) => {
                self.advance();
                FormulaKind::Truth(truth == Keyword::True)
            }
            (Kind::Circle, _) => {
                let message = "`○` is ambiguous: write `X` for next, or `composable`";
                let help =
                    "Textbooks use the circle for \"next\", and the paper for \"composable\".";
                return Err(self.report(Problem::error(start, message).help(help)));
            }
            (_, "U" | "R" | "W") => return Err(self.unexpected("a formula on its left")),
            (Kind::Name | Kind::Keyword(Keyword::Halt), _) => {
                self.refuse_unknown_operator()?;
                FormulaKind::Action(self.action()?)
            }
            _ => return Err(self.unexpected("a formula")),
        };
        Ok(self.finished(start, kind))
    }

    fn finished(&self, start: Span, kind: FormulaKind) -> Formula {
        Formula {
            kind,
            span: self.since(start),
        }
    }
}
