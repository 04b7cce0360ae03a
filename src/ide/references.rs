//! Where a name is written.

use super::Snapshot;
use crate::base::sorted;
use crate::model::Symbol;
use crate::syntax::Span;

impl Snapshot<'_> {
    /// In the order of the text, with the declarations, and with `#@` and `#?` lines.
    pub fn references(&self, offset: usize) -> Vec<Span> {
        let symbol = self.symbol_at(offset);
        symbol.map_or_else(Vec::new, |(symbol, _)| self.references_to(symbol))
    }

    pub(super) fn references_to(&self, symbol: Symbol) -> Vec<Span> {
        let mentions = self.names.mentions_of(symbol);
        sorted::from_iter(mentions.map(|(_, mention)| mention.span))
    }
}
