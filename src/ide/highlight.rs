//! The words whose part only the parser can tell, such as `when` and `E`, which may also be names.

use rustc_hash::FxHashMap;

use super::Snapshot;
use crate::syntax::{
    CONTEXTUAL, Mention, MentionId, NameKind, Span, TokenKind, Usage, is_operator, tokens_in,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Keyword,
    /// A kind of semiring, or what a check expects.
    Value,
    Operator,
    /// The name that an item declares.
    Declaration,
}

impl Snapshot<'_> {
    /// Those on the lines from `from` to `to`, in order. Reserved words are left out.
    pub fn highlights(&self, from: usize, to: usize) -> Vec<(Span, Style)> {
        let lines = self.lines(from, to.max(from));
        let mentions: FxHashMap<_, _> = (self.names.mentions.iter())
            .filter(|(_, mention)| lines.contains(mention.span))
            .map(|(id, mention)| (mention.span.start, (id, mention)))
            .collect();
        let tokens = tokens_in(self.source, lines).into_iter();
        let words = tokens.filter(|token| token.kind == TokenKind::Name);
        let styled = words.filter_map(|word| {
            let style = match mentions.get(&word.span.start) {
                Some(&(id, mention)) => self.style_of_name(id, mention)?,
                None => style_of_word(word.span.text(self.source))?,
            };
            Some((word.span, style))
        });
        styled.collect()
    }

    fn style_of_name(&self, id: MentionId, mention: &Mention) -> Option<Style> {
        use NameKind::{Action, Check, Component, Constant, Measure, Prop, System, Trace};
        let text = self.names.mentions.text(mention);
        let is_undeclared = || self.names.candidates(id).is_empty();
        match mention.usage {
            Usage::Declares(Constant | Component | System | Prop | Check | Trace | Measure) => {
                Some(Style::Declaration)
            }
            Usage::Semiring => Some(Style::Value),
            Usage::Refers(Action) if text == "others" && is_undeclared() => Some(Style::Keyword),
            // So that the rest of a line keeps its colours while its start is being changed.
            Usage::Unknown
                if (is_operator(text) || CONTEXTUAL.contains(&text)) && is_undeclared() =>
            {
                style_of_word(text)
            }
            _ => None,
        }
    }
}

/// For a word that the parser did not take as a name.
fn style_of_word(word: &str) -> Option<Style> {
    match word {
        "holds" | "fails" => Some(Style::Value),
        _ if CONTEXTUAL.contains(&word) => Some(Style::Keyword),
        _ => (word.bytes().all(|letter| letter.is_ascii_uppercase())).then_some(Style::Operator),
    }
}
