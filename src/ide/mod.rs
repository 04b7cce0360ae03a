//! What an editor asks about a text, one file for each feature. Offsets are bytes, and no protocol is known here.
//!
//! Every feature works on a text with errors, from as much of it as could be read.

mod completion;
mod definition;
mod highlight;
mod hover;
mod meanings;
mod references;
mod rename;

pub use highlight::Style;

use crate::model::{Component, Model, Names, Overrides, Owner, Symbol};
use crate::syntax::{
    Mention, MentionId, NameKind, Span, base_of, canonical_name, is_line_break, one_line,
};

/// One reading of a text.
pub struct Snapshot<'a> {
    pub source: &'a str,
    pub overrides: &'a Overrides,
    pub model: &'a Model,
    pub names: &'a Names,
    pub has_errors: bool,
}

impl Snapshot<'_> {
    /// The name that a cursor is in, or at either end of.
    fn mention_at(&self, offset: usize) -> Option<(MentionId, &Mention)> {
        let cursor = Span::new(offset, offset);
        (self.names.mentions.iter()).find(|(_, mention)| mention.span.contains(cursor))
    }

    fn symbol_at(&self, offset: usize) -> Option<(Symbol, &Mention)> {
        let (id, mention) = self.mention_at(offset)?;
        Some((self.names.symbol(id)?, mention))
    }

    /// A name with its indices, spelt as the model would if those are numbers.
    fn written(&self, mention: &Mention) -> String {
        canonical_name(&one_line(mention.whole().text(self.source), &[]).replace(' ', ""))
    }

    fn spelling(&self, symbol: Symbol) -> &str {
        &self.names.mentions.spellings[symbol.spelling]
    }

    /// The components that have a location or a variable: one, or a family.
    fn owners(&self, symbol: Symbol) -> impl Iterator<Item = &Component> {
        let family = match symbol.owner {
            Owner::Component(family) => self.names.mentions.spellings[family].as_str(),
            _ => "",
        };
        (self.model.components.iter()).filter(move |own| base_of(&own.name) == family)
    }

    /// The names that a symbol has in the model, with their indices. One that `if` skips has none.
    fn members(&self, symbol: Symbol) -> impl Iterator<Item = &str> {
        let (model, owners) = (self.model, self.owners(symbol).map(|own| &own.states));
        let all: Box<dyn Iterator<Item = &str>> = match symbol.kind {
            NameKind::Constant => Box::new(model.constants.keys().map(String::as_str)),
            NameKind::Action => {
                Box::new(model.alphabet.atoms().map(|own| model.alphabet.name(own)))
            }
            NameKind::System => Box::new(model.systems.keys().map(String::as_str)),
            NameKind::Prop => Box::new(model.props.keys().map(String::as_str)),
            NameKind::Check => Box::new(model.checks.keys().map(String::as_str)),
            NameKind::Trace => Box::new(model.traces.keys().map(String::as_str)),
            NameKind::Measure => Box::new(model.measures.keys().map(String::as_str)),
            NameKind::Location => Box::new(
                owners
                    .flat_map(|own| own.locations.values())
                    .map(String::as_str),
            ),
            NameKind::Variable => Box::new(
                owners
                    .flat_map(|own| own.variables.keys())
                    .map(String::as_str),
            ),
            _ => Box::new(std::iter::empty()),
        };
        all.filter(move |name| base_of(name) == self.spelling(symbol))
    }

    /// From the start of the line with `from` to the end of the line with `to`. No token spans two lines.
    fn lines(&self, from: usize, to: usize) -> Span {
        let before = self.source[..from].trim_end_matches(|letter| !is_line_break(letter));
        let after = self.source[to..].trim_start_matches(|letter| !is_line_break(letter));
        Span::new(before.len(), self.source.len() - after.len())
    }
}
