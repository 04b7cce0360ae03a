//! Listing the names of a text as they are parsed. Without a list, all of this does nothing.

use super::Parser;
use crate::base::ids::Id;
use crate::syntax::token::Kind;
use crate::syntax::{Mention, MentionId, Usage, canonical_name};

impl Parser<'_> {
    /// Lists the next token, whose canonical form is `name`.
    pub(super) fn mention(&mut self, name: &str, usage: Usage) -> MentionId {
        let (span, parent) = (self.span(), self.parent);
        (self.mentions.as_mut()).map_or(MentionId::NONE, |all| all.add(name, span, usage, parent))
    }

    /// Lists the next token, if it is a name, as one that could be anything.
    pub(super) fn mention_skipped(&mut self) {
        if self.kind() == Kind::Name {
            self.mention(&canonical_name(self.text()), Usage::Unknown);
        }
    }

    /// Corrects a mention by what the tokens after it have shown.
    pub(super) fn amend(&mut self, id: MentionId, change: impl FnOnce(&mut Mention)) {
        let all = self.mentions.as_mut();
        if let Some(mention) = all.and_then(|all| all.all_mut().get_mut(id.index())) {
            change(mention);
        }
    }

    /// Takes the last mention back, since it was a word of the language.
    pub(super) fn retract_mention(&mut self) {
        if let Some(all) = &mut self.mentions {
            all.all_mut().pop();
        }
    }

    pub(super) fn mention_count(&self) -> usize {
        self.mentions.as_ref().map_or(0, |all| all.all().len())
    }

    pub(super) fn mark_in_error(&mut self, first: usize) {
        if let Some(all) = &mut self.mentions {
            for mention in &mut all.all_mut()[first..] {
                mention.is_in_error = true;
            }
        }
    }

    /// Parses the scope of a loop variable or a component.
    pub(super) fn inside<T>(&mut self, parent: MentionId, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.parent, parent);
        let parsed = parse(self);
        self.parent = outer;
        parsed
    }
}
