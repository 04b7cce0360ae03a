//! The lines of a component.

use super::blocks::Element;
use super::{Parsed, Parser};
use crate::syntax::Usage::{Declares, Refers};
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::{Action, Expr, Line, Name, Range, Transition, Variable};
use crate::syntax::{NameKind, Problem, Span};

impl Element for Line {
    fn parse(parser: &mut Parser) -> Parsed<Self> {
        let start = parser.span();
        if parser.ahead(1).kind != Kind::Arrow {
            if parser.eat_keyword(Keyword::Initial) {
                parser.refuse_separator()?;
                parser.refuse_next_transition("the name of the initial state")?;
                let state = parser.name(
                    Declares(NameKind::Location),
                    "the name of the initial state",
                )?;
                parser.refuse_line_leftovers(
                    "A component has one initial state, named as in `idle` or `q[0]`.",
                )?;
                return Ok(Line::Initial(state));
            } else if parser.eat_keyword(Keyword::Threshold) {
                parser.refuse_separator()?;
                return parser
                    .preference()
                    .map(|value| Line::Threshold(start.to(value.span), value));
            } else if parser.eat_keyword(Keyword::Loop) {
                return parser.labelled(start, None);
            } else if parser.at_line_word("var") {
                return parser.variable();
            }
            parser.refuse_misspelled_keyword(&["initial", "threshold", "loop", "var"])?;
            parser.refuse_unknown_clause()?;
        }
        let source = parser.name(
            Declares(NameKind::Location),
            "`initial`, `threshold`, `loop` or a transition such as `a -> b: go`",
        )?;
        if matches!(parser.kind(), Kind::Assign | Kind::Becomes) {
            let problem = Problem::error(source.span, "an update follows `do` or a comma");
            return Err(parser.report(problem.help("End the line with `do x = 1, y = 2`.")));
        }
        parser.expect(
            Kind::Arrow,
            "`->`: a transition is written `a -> b: action`",
        )?;
        let target = parser.name(Declares(NameKind::Location), "the name of the target state")?;
        parser.expect(Kind::Colon, "`:` and an action, as in `a -> b: action`")?;
        parser.labelled(start, Some((source, target)))
    }

    fn can_resume(parser: &Parser) -> bool {
        parser.ahead(0).starts_line
    }
}

impl Parser<'_> {
    fn variable(&mut self) -> Parsed<Line> {
        const RANGE: &str =
            "a range or `bool`, as in `var level: 0..4 = 0` or `var busy: bool = false`";
        self.advance();
        let names = self.names(Declares(NameKind::Variable), "the name of the variable")?;
        self.expect(Kind::Colon, &format!("`:` and {RANGE}"))?;
        self.refuse_foreign_type(RANGE)?;
        let mut range = None;
        if self.ahead(1).kind == Kind::Dots || !self.eat_word("bool") {
            let first = self.expression()?;
            self.expect(Kind::Dots, RANGE)?;
            range = Some(Range {
                first,
                last: self.expression()?,
            });
        }
        self.expect_assignment("`=` and its initial value, as in `var level: 0..4 = 0`")?;
        self.refuse_next_transition("a value")?;
        let initial = self.expression()?;
        self.refuse_line_leftovers("Each variable has a line of its own, or is one of a family such as `var seen[0..3]: bool = false`.")?;
        Ok(Line::Variable(Box::new(Variable {
            names,
            range,
            initial,
        })))
    }

    fn labelled(&mut self, start: Span, ends: Option<(Name, Name)>) -> Parsed<Line> {
        let actions = self.separated(Kind::Comma, Self::label)?;
        let preference = self.eat(Kind::At).then(|| self.preference()).transpose()?;
        let guard = self
            .eat_line_word("when")
            .then(|| self.guard())
            .transpose()?;
        let mut updates = Vec::new();
        if self.eat_line_word("do") {
            updates = self.separated(Kind::Comma, Self::update)?;
        }
        if self.kind() == Kind::At || self.at_line_word("when") || self.at_line_word("do") {
            let problem = Problem::error(
                self.span(),
                format!("this `{}` is out of place", self.text()),
            );
            return Err(self.report(problem.help("A line has each part once, in this order: `loop go @ 2 when x < 3 && y > 0 do x = x + 1, y = 0`.")));
        }
        self.refuse_line_leftovers(if guard.is_none() && updates.is_empty() {
            "A transition has its action, and then `@` and its preference, as in `a -> b: go @ 2`. \
             Join actions that happen together with `+`."
        } else {
            "Join conditions with `&&`, and part updates with commas, as in `when x < 3 && y > 0 do x = x + 1, y = 0`."
        })?;
        let span = self.since(start);
        Ok(Line::Transition(Box::new(Transition {
            ends,
            actions,
            preference,
            guard,
            updates,
            span,
        })))
    }

    /// An action, or names with ranges that stand for several.
    fn label(&mut self) -> Parsed<Action> {
        self.refuse_next_transition("an action")?;
        if self.kind() != Kind::Name {
            return self.action(Refers(NameKind::Action));
        }
        let mut parts = vec![self.names(Refers(NameKind::Action), "an action")?];
        if self.eat(Kind::Plus) {
            self.require_single(&parts[0])?;
            parts.extend(self.action(Refers(NameKind::Action))?.parts);
        }
        Ok(Action {
            span: self.since(parts[0].span),
            parts,
        })
    }

    fn guard(&mut self) -> Parsed<Expr> {
        self.refuse_next_transition("a condition")?;
        self.condition()
    }

    fn update(&mut self) -> Parsed<(Name, Expr)> {
        self.refuse_next_transition("an update such as `x = x + 1`")?;
        let name = self.name(Refers(NameKind::Variable), "an update such as `x = x + 1`")?;
        self.refuse_foreign_update(&name)?;
        self.expect_assignment("`=` and the new value, as in `do x = x + 1`")?;
        self.refuse_next_transition("a value")?;
        let value = self.expression()?;
        self.refuse_misspelled_comparison()?;
        if matches!(self.kind(), Kind::Assign | Kind::Becomes) {
            let problem = Problem::error(self.since(name.span), "updates are parted by commas");
            return Err(self.report(problem.help("Write them as in `do x = 1, y = 2`.")));
        }
        Ok((name, value))
    }

    fn eat_line_word(&mut self, word: &str) -> bool {
        self.at_line_word(word) && self.eat(Kind::Name)
    }

    fn expect_assignment(&mut self, expected: &str) -> Parsed<()> {
        if !self.eat(Kind::Becomes) {
            self.expect(Kind::Assign, expected)?;
        }
        Ok(())
    }
}
