//! Formulas, from the loosest operators to the tightest.
//!
//! Formulas nest 400 deep on a browser's small stack, so the functions that recurse are kept small:
//! what follows a first operand (`…_from`) and each kind of operand are out of line.

use super::lookahead::operator_letters;
use super::{Parsed, Parser};
use crate::action::Relation;
use crate::syntax::token::{Keyword, Kind, Token};
use crate::syntax::tree::{Binary, Formula, FormulaKind, Junction, Range, Unary};
use crate::syntax::{NameKind, Problem, Span, Usage};

impl Parser<'_> {
    pub(super) fn formula(&mut self) -> Parsed<Formula> {
        let first = self.nested(Self::unary)?;
        self.formula_from(first)
    }

    #[inline(never)]
    fn formula_from(&mut self, first: Formula) -> Parsed<Formula> {
        let first = self.conjunction_from(first)?;
        let left = self.junction_from(first, Junction::Or, Kind::Or, |parser| {
            let first = parser.nested(Self::unary)?;
            parser.conjunction_from(first)
        })?;
        match self.kind() {
            Kind::Arrow | Kind::Implies => self.binary(left, Binary::Implies, Self::formula),
            Kind::Iff => self.binary(left, Binary::Iff, Self::formula),
            Kind::LongArrow => {
                let problem = Problem::error(self.span(), "write `->` instead of `-->`");
                Err(self.report(
                    problem
                        .help("For \"leads to\", write `G (a -> F b)`.")
                        .replace_with("->"),
                ))
            }
            _ => Ok(left),
        }
    }

    fn conjunction_from(&mut self, first: Formula) -> Parsed<Formula> {
        let first = self.temporal_from(first)?;
        self.junction_from(first, Junction::And, Kind::And, Self::temporal)
    }

    fn junction_from(
        &mut self,
        first: Formula,
        junction: Junction,
        separator: Kind,
        operand: fn(&mut Self) -> Parsed<Formula>,
    ) -> Parsed<Formula> {
        if self.kind() != separator {
            return Ok(first);
        }
        let (start, mut operands) = (first.span, vec![first]);
        while self.eat(separator) {
            operands.push(operand(self)?);
        }
        Ok(self.finished(start, FormulaKind::Junction(junction, operands)))
    }

    fn temporal(&mut self) -> Parsed<Formula> {
        let first = self.nested(Self::unary)?;
        self.temporal_from(first)
    }

    fn temporal_from(&mut self, left: Formula) -> Parsed<Formula> {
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
        let start = self.span();
        self.refuse_compared_bound()?;
        let letters = match (self.kind(), self.text()) {
            _ if self.at_test(0) => return self.test(),
            (Kind::Not, _) => return self.prefixed(Unary::Not),
            (Kind::Keyword(Keyword::Captures), _) => {
                return self.prefixed(Unary::Witnessed(Relation::Captures));
            }
            (Kind::Keyword(Keyword::Composable), _) => {
                return self.prefixed(Unary::Witnessed(Relation::Composable));
            }
            (Kind::Keyword(Keyword::Forall), _) => return self.quantified(Junction::And),
            (Kind::Keyword(Keyword::Exists), _) => return self.quantified(Junction::Or),
            (Kind::OpenParen, _) => return self.parenthesized_formula(),
            (Kind::Eventually, _) => "F",
            (Kind::Always, _) => "G",
            (_, letters @ ("X" | "F" | "G" | "GF" | "FG")) => letters,
            (_, letters) if self.at_path_operator() => letters,
            _ => return self.atom(),
        };
        let letters = letters.as_bytes().to_vec();
        self.advance();
        self.lettered(start, &letters)
    }

    #[inline(never)]
    fn test(&mut self) -> Parsed<Formula> {
        let start = self.span();
        let test = Box::new(self.comparison()?);
        Ok(self.finished(start, FormulaKind::Test(test)))
    }

    fn prefixed(&mut self, operator: Unary) -> Parsed<Formula> {
        let start = self.advance();
        let operand = Box::new(self.nested(Self::unary)?);
        Ok(self.finished(start, FormulaKind::Unary(operator, operand)))
    }

    /// `A`, `E` and runs of letters that start with them are actions unless a formula follows.
    #[inline(never)]
    fn at_path_operator(&self) -> bool {
        let word = self.text();
        if !word.starts_with(['A', 'E']) || !operator_letters(word) {
            return false;
        } else if word.ends_with(['A', 'E']) {
            return self.at_bracketed_formula(1) || self.at_formula(1);
        }
        self.at_formula(self.after_indices(0))
    }

    /// The operators that the letters of one word stand for, with their operand.
    fn lettered(&mut self, start: Span, letters: &[u8]) -> Parsed<Formula> {
        let (&letter, rest) = letters.split_first().expect("a word has a letter");
        let has_brackets = rest.is_empty() && self.eat(Kind::OpenBracket);
        let operand = |parser: &mut Self| match rest {
            [] => parser.nested(Self::unary).map(Box::new),
            _ => parser.lettered(start, rest).map(Box::new),
        };
        let operator = match letter {
            b'A' => Unary::Necessarily,
            b'E' => Unary::Possibly,
            b'F' => Unary::Eventually,
            _ => Unary::Always,
        };
        let kind = match (letter, has_brackets) {
            (b'X', false) => FormulaKind::Next(None, operand(self)?),
            (b'X', true) => {
                let steps = Box::new(self.expression()?);
                self.expect(Kind::CloseBracket, "`]` after the number of steps")?;
                FormulaKind::Next(Some(steps), operand(self)?)
            }
            (b'F', true) => FormulaKind::Bounded(Junction::Or, self.bounds()?, operand(self)?),
            (b'G', true) => FormulaKind::Bounded(Junction::And, self.bounds()?, operand(self)?),
            (_, true) => {
                let operand = Box::new(self.nested(Self::formula)?);
                self.expect(Kind::CloseBracket, "an operator such as `&` or `U`, or `]`")?;
                FormulaKind::Unary(operator, operand)
            }
            (_, false) => FormulaKind::Unary(operator, operand(self)?),
        };
        Ok(self.finished(start, kind))
    }

    #[inline(never)]
    fn bounds(&mut self) -> Parsed<Box<Range>> {
        let first = self.expression()?;
        self.expect(
            Kind::Dots,
            "`..` between the first and the last step, as in `F[0..3] a`",
        )?;
        let last = self.expression()?;
        self.expect(Kind::CloseBracket, "`]` after the last step")?;
        Ok(Box::new(Range { first, last }))
    }

    #[inline(never)]
    fn quantified(&mut self, junction: Junction) -> Parsed<Formula> {
        let start = self.advance();
        let binder = self.binder()?;
        self.expect(
            Kind::Colon,
            "`:` after the range, as in `forall i in 0..4: …`",
        )?;
        let body = Box::new(self.inside(binder.variable.mention, Self::formula)?);
        Ok(self.finished(start, FormulaKind::Quantified(junction, binder, body)))
    }

    #[inline(never)]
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

    #[inline(never)]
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
            (_, "enabled") if self.ahead(1).kind == Kind::OpenParen => {
                let problem = Problem::error(start, "`enabled` takes no parentheses");
                let help =
                    "It takes one action or component, as in `enabled send | enabled Robot`.";
                return Err(self.report(problem.help(help)));
            }
            (_, "enabled") if self.at_operand_name(1) => {
                self.advance();
                FormulaKind::Enabled(self.action(Usage::Activity)?)
            }
            (_, "follows") if self.at_specification() => self.follows()?,
            (Kind::Name | Kind::Keyword(Keyword::Halt), _) if !self.at_word_item(0) => {
                self.refuse_unknown_operator()?;
                FormulaKind::Action(self.action(Usage::Atom)?)
            }
            _ => return Err(self.unexpected("a formula")),
        };
        Ok(self.finished(start, kind))
    }

    /// `follows R (a)` releases where `follows` is a name, and else watches `a` in the system `R`.
    fn at_specification(&self) -> bool {
        let is_declared = || {
            let text = |token: &Token| token.span.text(&self.source.text);
            let mut pairs = self.tokens.windows(2);
            self.is_declared_action("follows")
                || pairs.any(|pair| [text(&pair[0]), text(&pair[1])] == ["prop", "follows"])
        };
        let has_list = [self.ahead(1).kind, self.ahead(2).kind] == [Kind::Name, Kind::OpenParen];
        self.at_operand_name(1) || (has_list && !is_declared())
    }

    fn follows(&mut self) -> Parsed<FormulaKind> {
        self.advance();
        let system = self.name(Usage::Refers(NameKind::System), "a system or component")?;
        let mut watched = None;
        if self.eat(Kind::OpenParen) {
            watched = Some(self.separated(Kind::Comma, |parser| {
                parser.names(Usage::Refers(NameKind::Action), "an action to watch")
            })?);
            self.expect(
                Kind::CloseParen,
                "`,` or `)`, as in `follows Buffer(put, get)`",
            )?;
        }
        Ok(FormulaKind::Follows(Box::new(system), watched))
    }

    fn finished(&self, start: Span, kind: FormulaKind) -> Formula {
        Formula {
            kind,
            span: self.since(start),
        }
    }
}
