//! How often each name is written. Of two that look alike, the rarer is the slip.

use rustc_hash::FxHashMap;

use super::clean::Cleaned;
use super::lexer::tokenize;
use super::token::Kind;
use super::{Span, canonical_name};

pub struct Mentions(FxHashMap<String, (usize, Span)>);

impl Mentions {
    pub fn new(source: &str, within: Span) -> Self {
        let cleaned = Cleaned::new(within.text(source));
        let mut names = FxHashMap::default();
        for token in tokenize(&cleaned.text)
            .iter()
            .filter(|token| token.kind == Kind::Name)
        {
            let Span { start, end } = cleaned.original(token.span);
            let span = Span {
                start: within.start + start,
                end: within.start + end,
            };
            names
                .entry(canonical_name(token.span.text(&cleaned.text)))
                .or_insert((0, span))
                .0 += 1;
        }
        Self(names)
    }

    pub fn count(&self, name: &str) -> usize {
        self.0.get(base_of(name)).map_or(0, |mention| mention.0)
    }

    /// Where the name is first written, without its indices.
    pub fn first(&self, name: &str) -> Option<Span> {
        self.0.get(base_of(name)).map(|mention| mention.1)
    }
}

/// `q` for `q[3]`.
pub fn base_of(name: &str) -> &str {
    name.split('[').next().unwrap_or(name)
}
