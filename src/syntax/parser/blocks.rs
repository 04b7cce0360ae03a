//! Blocks with `for` and `if`, and recovery from errors inside them.

use super::{Parsed, Parser};
use crate::syntax::Usage::Declares;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::{Binder, Block, Entry, Item, Range};
use crate::syntax::{NameKind, Problem, Span};

/// What a block holds.
pub(super) trait Element: Sized {
    /// Whether these are a model's declarations. Other blocks end where a declaration starts.
    const IS_ITEM: bool = false;

    fn parse(parser: &mut Parser) -> Parsed<Self>;

    /// Whether parsing can resume here after an error.
    fn can_resume(parser: &Parser) -> bool;
}

impl Parser<'_> {
    pub(super) fn model(&mut self) -> Block<Item> {
        let mut items = self.entries();
        while self.kind() != Kind::End {
            let span = self.advance();
            if !self.problems.has_errors() {
                self.report(Problem::error(span, "this `}` closes nothing").replace_with(""));
            }
            items.extend(self.entries());
        }
        items
    }

    /// `{ … }`, with the span of the opening brace.
    pub(super) fn block<T: Element>(&mut self) -> Parsed<(Span, Block<T>)> {
        self.nested(|parser| {
            let open = parser.span();
            let opened = parser.eat(Kind::OpenBrace);
            if !opened {
                let failed = parser.unexpected("`{`");
                // At the end of a line the brace is probably just missing, so read on.
                if !parser.ahead(0).starts_line {
                    return Err(failed);
                }
            }
            let entries = parser.entries();
            if !parser.eat(Kind::CloseBrace) && opened {
                parser.report_unclosed(open);
            }
            Ok((open, entries))
        })
    }

    pub(super) fn binder(&mut self) -> Parsed<Box<Binder>> {
        let variable = self.identifier(
            Declares(NameKind::LoopVariable),
            "a variable name, as in `i in 0..4`",
        )?;
        self.expect(Kind::Keyword(Keyword::In), "`in`, as in `i in 0..4`")?;
        let first = self.expression()?;
        self.expect(
            Kind::Dots,
            "`..` between the ends of the range, as in `0..4`",
        )?;
        let last = self.expression()?;
        self.amend(variable.mention, |own| own.end = last.span.end);
        Ok(Box::new(Binder {
            variable,
            range: Range { first, last },
        }))
    }

    /// Whether a declaration starts here, as opposed to its keyword being misused as a name.
    pub(super) fn at_item(&self) -> bool {
        use Keyword::*;
        let (next, after) = (self.ahead(1), self.ahead(2));
        match self.kind() {
            Kind::Keyword(Actions) => next.kind == Kind::OpenBrace,
            Kind::Keyword(Semiring | Const | Component | System | Check | Trace | Keep) => {
                next.kind == Kind::Name && !next.starts_line && after.kind != Kind::Arrow
            }
            _ => false,
        }
    }

    fn entries<T: Element>(&mut self) -> Block<T> {
        let mut entries = Vec::new();
        while !self.at_block_end::<T>() {
            let (start, first_mention) = (self.position, self.mention_count());
            let entry = self.entry().unwrap_or_else(|_| {
                self.recover::<T>(start);
                self.mark_in_error(first_mention);
                match self.tokens[start].kind {
                    Kind::Keyword(keyword) => Entry::Broken(Some(keyword)),
                    _ => Entry::Broken(None),
                }
            });
            entries.push(entry);
        }
        entries
    }

    fn entry<T: Element>(&mut self) -> Parsed<Entry<T>> {
        if self.eat_keyword(Keyword::For) {
            let binder = self.binder()?;
            let (_, body) = self.inside(binder.variable.mention, Self::block)?;
            Ok(Entry::For(binder, body))
        } else if self.kind() == Kind::Keyword(Keyword::If) {
            let (follows_line, keyword) =
                (!T::IS_ITEM && !self.ahead(0).starts_line, self.advance());
            let condition = Box::new(self.condition()?);
            if follows_line && self.kind() != Kind::OpenBrace {
                let problem =
                    Problem::error(keyword, "a transition's condition follows `when`, not `if`");
                return Err(self.report(problem.replace_with("when")));
            }
            let then = self.block()?.1;
            let otherwise = if self.eat_keyword(Keyword::Else) {
                if self.kind() == Kind::Keyword(Keyword::If) {
                    let problem =
                        Problem::error(self.span(), "`else` takes a block: write `else { if … }`");
                    return Err(self.report(problem));
                }
                self.block()?.1
            } else {
                vec![]
            };
            Ok(Entry::If(condition, then, otherwise))
        } else {
            T::parse(self).map(Entry::One)
        }
    }

    fn at_block_end<T: Element>(&self) -> bool {
        matches!(self.kind(), Kind::CloseBrace | Kind::End) || (!T::IS_ITEM && self.at_item())
    }

    /// Skips the entry that began at `start`, with any blocks that it opens.
    fn recover<T: Element>(&mut self, start: usize) {
        let (unread, failed_at) = (self.position, self.position.max(start + 1));
        self.position = start;
        let mut open_braces = 0usize;
        loop {
            if self.position >= failed_at {
                let at_control = matches!(self.kind(), Kind::Keyword(Keyword::For | Keyword::If));
                let resumes = (at_control && self.ahead(0).starts_line) || T::can_resume(self);
                if open_braces == 0 && (resumes || self.at_block_end::<T>()) {
                    return;
                }
                // Only `for` and `if` hold declarations; elsewhere one shows a missing brace.
                let holds_items = T::IS_ITEM
                    && matches!(
                        self.tokens[start].kind,
                        Kind::Keyword(Keyword::For | Keyword::If)
                    );
                if self.at_item() && !holds_items {
                    return;
                }
            }
            match self.kind() {
                Kind::OpenBrace => open_braces += 1,
                Kind::CloseBrace => open_braces = open_braces.saturating_sub(1),
                Kind::End => {
                    self.unclosed_at = Some(self.position).filter(|_| open_braces > 0);
                    return;
                }
                _ if self.position >= unread => self.mention_skipped(),
                _ => {}
            }
            self.advance();
        }
    }

    fn report_unclosed(&mut self, open: Span) {
        if self.unclosed_at.replace(self.position) != Some(self.position) {
            let place = match self.kind() {
                Kind::End => "the end of the text".into(),
                _ => format!("the next `{}`", self.text()),
            };
            let help = format!("Add the missing `}}` somewhere before {place}.");
            self.report(Problem::error(open, "this `{` has no closing `}`").help(help));
        }
    }
}
