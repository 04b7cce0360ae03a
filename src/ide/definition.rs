//! Where a name is declared.

use super::Snapshot;
use crate::syntax::{Mention, NameKind, Span, Usage};

impl Snapshot<'_> {
    /// There are several where both branches of an `if` declare it, or where a family is declared in parts.
    pub fn definition(&self, offset: usize) -> Vec<Span> {
        let Some((symbol, used)) = self.symbol_at(offset) else {
            return Vec::new();
        };
        let mentions = self.names.mentions_of(symbol).map(|(_, mention)| mention);
        let mut declarations: Vec<_> = mentions
            .filter(|mention| matches!(mention.usage, Usage::Declares(_)))
            .collect();
        let written = self.written(used);
        let is_same_member = |mention: &&Mention| self.written(mention) == written;
        if declarations.iter().any(is_same_member) {
            declarations.retain(is_same_member);
        }
        // Every transition declares its locations again, and an equation its action.
        if matches!(symbol.kind, NameKind::Location | NameKind::Action) {
            declarations.truncate(1);
        }
        declarations.iter().map(|mention| mention.span).collect()
    }
}
