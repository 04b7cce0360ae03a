//! Declarations, and the contents of `actions` blocks.

use super::blocks::Element;
use super::{Parsed, Parser};
use crate::base::lasso::Lasso;
use crate::syntax::Usage::{Declares, Refers};
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::*;
use crate::syntax::{NameKind, Problem, Usage};

const ITEM_KEYWORDS: [&str; 10] = [
    "semiring",
    "const",
    "actions",
    "component",
    "system",
    "check",
    "trace",
    "keep",
    "prop",
    "measure",
];

impl Element for Item {
    const IS_ITEM: bool = true;

    fn parse(parser: &mut Parser) -> Parsed<Self> {
        let parse = match parser.kind() {
            Kind::Keyword(Keyword::Semiring) => {
                |parser: &mut Parser| parser.ring(Usage::Semiring).map(Item::Semiring)
            }
            Kind::Keyword(Keyword::Const) => |parser: &mut Parser| parser.constant(),
            Kind::Keyword(Keyword::Actions) => |parser: &mut Parser| parser.actions(),
            Kind::Keyword(Keyword::Component) => |parser: &mut Parser| parser.component(),
            Kind::Keyword(Keyword::System) => |parser: &mut Parser| parser.system(),
            Kind::Keyword(Keyword::Check) => |parser: &mut Parser| parser.check(),
            Kind::Keyword(Keyword::Trace) => |parser: &mut Parser| parser.trace(false),
            Kind::Keyword(Keyword::Keep) => |parser: &mut Parser| parser.trace(true),
            Kind::Name if parser.text() == "prop" => |parser: &mut Parser| parser.prop(),
            Kind::Name if parser.text() == "measure" => |parser: &mut Parser| parser.measure(),
            _ => return Err(parser.not_an_item(&ITEM_KEYWORDS)),
        };
        parser.advance();
        parse(parser)
    }

    fn can_resume(parser: &Parser) -> bool {
        parser.at_item() || parser.at_word_item(0)
    }
}

impl Element for Declaration {
    fn parse(parser: &mut Parser) -> Parsed<Self> {
        let name = parser.names(Declares(NameKind::Action), "an action name")?;
        let mut parts = Vec::new();
        if parser.eat(Kind::Assign) {
            parser.require_single(&name)?;
            parts.push(parser.name(Refers(NameKind::Action), "an action name")?);
            parser.expect(
                Kind::Plus,
                "`+`: an equation composes actions, as in `c = a + b`",
            )?;
            parts.extend(parser.separated(Kind::Plus, |parser| {
                parser.name(Refers(NameKind::Action), "an action name")
            })?);
        } else if parser.kind() == Kind::Plus {
            let problem =
                Problem::error(parser.span(), "an equation starts with the composed action")
                    .help("Write it as `both = first + second`.");
            return Err(parser.report(problem));
        }
        parser.eat(Kind::Comma);
        Ok(Self { name, parts })
    }

    fn can_resume(parser: &Parser) -> bool {
        parser.ahead(0).starts_line
    }
}

impl Parser<'_> {
    pub(super) fn word(&mut self, commas_optional: bool) -> Parsed<Lasso<Action>> {
        let prefix = self.action_list(commas_optional)?;
        let mut cycle = Vec::new();
        if self.eat(Kind::OpenParen) {
            if self.kind() == Kind::OpenParen {
                return Err(self.unexpected("an action"));
            }
            cycle = self.action_list(commas_optional)?;
            self.expect(Kind::CloseParen, "`,` or `)`")?;
            if !(self.eat(Kind::Caret) && (self.eat_word("w") || self.eat_word("ω"))) {
                return Err(self.unexpected("`^w` after the cycle, as in `(a, b)^w`"));
            }
        }
        Ok(Lasso { prefix, cycle })
    }

    /// Actions up to the start of a cycle or the end of the list.
    fn action_list(&mut self, commas_optional: bool) -> Parsed<Vec<Action>> {
        let mut actions = Vec::new();
        while self.kind() != Kind::OpenParen {
            let start = self.position;
            actions.push(self.action(Refers(NameKind::Action))?);
            self.refuse_bare_cycle(start)?;
            let comma = self.eat(Kind::Comma);
            if commas_optional {
                if matches!(self.kind(), Kind::End | Kind::CloseParen) {
                    break;
                }
            } else if !comma {
                if matches!(self.kind(), Kind::Name | Kind::OpenParen)
                    && !self.ahead(0).starts_line
                    && !self.at_word_item(0)
                {
                    return Err(self.unexpected("`,` between the actions"));
                }
                break;
            }
        }
        Ok(actions)
    }

    /// The elements of a `set` have the same grammar, but another `usage`.
    fn ring(&mut self, usage: Usage) -> Parsed<Ring> {
        const EXPECTED: &str = "a semiring, such as `weighted`";
        self.nested(|parser| {
            let mut name = parser.identifier(usage, EXPECTED)?;
            let mut label = None;
            if parser.eat(Kind::Colon) {
                parser.amend(name.mention, |own| own.usage = Declares(NameKind::Factor));
                label = Some(std::mem::replace(
                    &mut name,
                    parser.identifier(usage, EXPECTED)?,
                ));
            }
            let mut arguments = None;
            if parser.eat(Kind::OpenParen) {
                let inner = match name.text.as_str() {
                    "set" => Declares(NameKind::Element),
                    _ => Usage::Semiring,
                };
                arguments = Some(parser.separated(Kind::Comma, |parser| parser.ring(inner))?);
                parser.expect(Kind::CloseParen, "`,` or `)`")?;
            }
            Ok(Ring {
                label,
                name,
                arguments,
            })
        })
    }

    fn constant(&mut self) -> Parsed<Item> {
        let name = self.identifier(Declares(NameKind::Constant), "the name of the constant")?;
        self.expect(Kind::Assign, "`=`, as in `const N = 4`")?;
        Ok(Item::Const(name, self.preference()?))
    }

    fn actions(&mut self) -> Parsed<Item> {
        let keyword = self.previous_span();
        Ok(Item::Actions(keyword, self.block()?.1))
    }

    fn component(&mut self) -> Parsed<Item> {
        let name = self.name(Declares(NameKind::Component), "the name of the component")?;
        let (open_brace, lines) = self.inside(name.mention, Self::block)?;
        let body = self.since(open_brace);
        if let Some(mentions) = &mut self.mentions {
            mentions.bodies.push((name.mention, body));
        }
        Ok(Item::Component(Component {
            span: self.since(name.span),
            name,
            open_brace,
            lines,
        }))
    }

    fn system(&mut self) -> Parsed<Item> {
        let name = self.name(Declares(NameKind::System), "the name of the system")?;
        self.expect(Kind::Assign, "`=`, as in `system S = A * B`")?;
        let parts = self.separated(Kind::Star, |parser| {
            parser.names(Refers(NameKind::System), "a component or system")
        })?;
        let (mut halts, mut keeps_best, mut fairness) = (false, false, Vec::new());
        while self.eat_keyword(Keyword::With) {
            if self.at_word("fair") || self.at_word("strongly") {
                fairness.extend(self.fairness()?);
            } else if self.eat_keyword(Keyword::Best) {
                keeps_best = true;
            } else {
                self.expect(
                    Kind::Keyword(Keyword::Halt),
                    "`fair`, `strongly fair`, `halt` or `best` after `with`",
                )?;
                halts = true;
            }
            if matches!(self.kind(), Kind::Comma | Kind::And) {
                let problem = Problem::error(
                    self.span(),
                    "each takes its own `with`, as in `with best with halt`",
                );
                return Err(self.report(problem.replace_with(" with")));
            }
        }
        self.refuse_leftovers("`*` between the parts of the system")?;
        Ok(Item::System(System {
            name,
            parts,
            halts,
            keeps_best,
            fairness,
        }))
    }

    fn fairness(&mut self) -> Parsed<Vec<Fairness>> {
        let is_strong = self.eat_word("strongly");
        if !self.eat_word("fair") {
            return Err(self.unexpected("`fair`, as in `with strongly fair send`"));
        }
        let listed = self.separated(Kind::Comma, |parser| {
            let expected = "an action or a component, as in `with fair send, Robot`";
            let names = parser.names(Usage::Activity, expected)?;
            Ok(Fairness { names, is_strong })
        })?;
        if self.kind() != Kind::Keyword(Keyword::With) {
            self.refuse_leftovers("`,` between the names, or another `with`")?;
        }
        Ok(listed)
    }

    fn prop(&mut self) -> Parsed<Item> {
        let name = self.name(Declares(NameKind::Prop), "the name of the property")?;
        self.expect(Kind::Assign, "`=`, as in `prop home = Floor.x == 0`")?;
        let formula = self.formula()?;
        self.refuse_leftovers("an operator such as `&` or `U`, or the end of the formula")?;
        Ok(Item::Prop(name, formula))
    }

    fn check(&mut self) -> Parsed<Item> {
        let keyword = self.previous_span();
        let (name, system) = self.heading(NameKind::Check, "check safe: System |= formula")?;
        self.expect(Kind::Models, "`|=` between the system and the formula")?;
        let formula = self.formula()?;
        let mut expects_failure = false;
        if self.eat_keyword(Keyword::Expect) {
            expects_failure = self.eat_word("fails");
            if !expects_failure && !self.eat_word("holds") {
                return Err(self.unexpected("`holds` or `fails` after `expect`"));
            }
        } else {
            self.refuse_leftovers("an operator such as `&` or `U`, or the end of the formula")?;
        }
        Ok(Item::Check(Check {
            name,
            system,
            formula,
            expects_failure,
            span: self.since(keyword),
        }))
    }

    fn trace(&mut self, is_kept: bool) -> Parsed<Item> {
        let keyword = self.previous_span();
        let (name, system) = self.heading(NameKind::Trace, "trace seen: System = a, b")?;
        self.expect(Kind::Assign, "`=` between the system and its actions")?;
        let word = self.word(false)?;
        self.refuse_leftovers("`,` or the end of the trace")?;
        Ok(Item::Trace(Trace {
            name,
            system,
            word,
            is_kept,
            span: self.since(keyword),
        }))
    }

    /// `name: system`
    pub(super) fn heading(&mut self, kind: NameKind, example: &str) -> Parsed<(Name, Name)> {
        let what = kind.noun();
        let name = self.name(Declares(kind), &format!("the name of the {what}"))?;
        self.expect(
            Kind::Colon,
            &format!("`:` after the name, as in `{example}`"),
        )?;
        Ok((
            name,
            self.name(
                Refers(NameKind::System),
                "the name of a system or component",
            )?,
        ))
    }
}
