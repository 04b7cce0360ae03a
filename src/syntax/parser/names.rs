//! Identifiers, indexed names and actions.

use super::{Parsed, Parser};
use crate::base::limits;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::tree::{Action, Index, Name, Range, Word};
use crate::syntax::{MentionId, Problem, Usage, canonical_name};

impl Parser<'_> {
    pub(super) fn identifier(&mut self, usage: Usage, expected: &str) -> Parsed<Word> {
        if self.kind() != Kind::Name {
            return Err(self.not_a_name(expected));
        }
        if self.text().len() > limits::NAME_BYTES {
            let message = format!(
                "this name is past the limit of {} bytes",
                limits::NAME_BYTES
            );
            return Err(self.report(Problem::error(self.span(), message)));
        }
        let text = canonical_name(self.text());
        Ok(Word {
            mention: self.mention(&text, usage),
            text,
            span: self.advance(),
        })
    }

    pub(super) fn name(&mut self, usage: Usage, expected: &str) -> Parsed<Name> {
        let name = self.names(usage, expected)?;
        self.require_single(&name)?;
        Ok(name)
    }

    /// A name whose indices may be ranges.
    pub(super) fn names(&mut self, usage: Usage, expected: &str) -> Parsed<Name> {
        let Word {
            text: base,
            span,
            mention,
        } = self.identifier(usage, expected)?;
        let mut indices = Vec::new();
        while self.eat(Kind::OpenBracket) {
            // A generated model has a great many names, and most have one index.
            indices.reserve_exact(usize::from(indices.is_empty()));
            let first = self.expression()?;
            indices.push(if self.eat(Kind::Dots) {
                Index::Range(Box::new(Range {
                    first,
                    last: self.expression()?,
                }))
            } else {
                Index::One(first)
            });
            self.expect(Kind::CloseBracket, "`]` after the index")?;
        }
        let span = self.since(span);
        self.amend(mention, |own| own.end = span.end);
        Ok(Name {
            base,
            indices,
            span,
            mention,
        })
    }

    pub(super) fn require_single(&mut self, name: &Name) -> Parsed<()> {
        if name.ranges().next().is_none() {
            return Ok(());
        }
        let problem = Problem::error(name.span, "only one name fits here, not a range of them")
            .help("Repeat a line with `for i in 0..4 { … }`, and a formula with `forall` or `exists`.");
        Err(self.report(problem))
    }

    pub(super) fn action(&mut self, usage: Usage) -> Parsed<Action> {
        let start = self.span();
        let parts = self.separated(Kind::Plus, |parser| match parser.kind() {
            Kind::Keyword(Keyword::Halt) => Ok(Name {
                base: "halt".into(),
                indices: Vec::new(),
                span: parser.advance(),
                mention: MentionId::NONE,
            }),
            _ => parser.name(usage, "an action"),
        })?;
        Ok(Action {
            parts,
            span: self.since(start),
        })
    }
}
