//! The names in the comments that have a meaning: `#@` places and `#?` lines of an exercise.

use super::description::{Description, Line};
use super::drawing::Places;
use super::lexer::tokens_in;
use super::parser::{mention_formula, mention_word};
use super::token::Kind;
use super::{MentionId, Mentions, NameKind, Span, Usage, canonical_name, is_operator};

impl Mentions {
    /// Adds those in the comments of the main text, after it has been parsed.
    pub fn add_annotations(&mut self, source: &str) {
        let first = self.all().len();
        if source.contains("#@") {
            for (component, body) in self.bodies.clone() {
                for line in Places::new(source, body).lines() {
                    let after_mark = line.part(2, line.len());
                    let usage = Usage::Refers(NameKind::Location);
                    self.add_names(source, after_mark, usage, component);
                }
            }
        }
        if source.contains("#?") {
            self.add_exercise(source, &Description::of(source));
        }
        for mention in &mut self.all_mut()[first..] {
            mention.is_in_comment = true;
        }
    }

    fn add_exercise(&mut self, source: &str, description: &Description) {
        if !description.is_of_exercise() {
            return;
        }
        let is_trace = |line: &Line| line.value.eq_ignore_ascii_case("trace");
        let answers_with_trace = description.all("exercise").any(is_trace);
        for line in &description.lines {
            let value = line.value_span;
            match line.key.as_str() {
                "answer" if answers_with_trace => mention_word(source, value, self),
                "answer" | "solution" | "violates" => mention_formula(source, value, self),
                "edit" | "write" | "blames" | "system" => {
                    let usage = Usage::Refers(NameKind::System);
                    self.add_names(source, value, usage, MentionId::NONE);
                }
                "task" | "hint" => {
                    let ticks: Vec<_> = line.value.match_indices('`').map(|at| at.0).collect();
                    for pair in ticks.chunks_exact(2) {
                        let code = value.part(pair[0] + 1, pair[1]);
                        self.add_names(source, code, Usage::Prose, MentionId::NONE);
                    }
                }
                _ => {}
            }
        }
    }

    fn add_names(&mut self, source: &str, within: Span, usage: Usage, parent: MentionId) {
        let tokens = tokens_in(source, within);
        for (position, token) in tokens.iter().enumerate() {
            let name = canonical_name(token.span.text(source));
            if token.kind != Kind::Name || (usage == Usage::Prose && is_operator(&name)) {
                continue;
            }
            self.add(&name, token.span, usage, parent);
            let indices = tokens[position + 1..].iter().take_while(|next| {
                use Kind::{CloseBracket, Minus, Number, OpenBracket};
                matches!(next.kind, OpenBracket | Minus | Number | CloseBracket)
            });
            let closer = indices
                .filter(|next| next.kind == Kind::CloseBracket)
                .last();
            if let Some((mention, closer)) = self.all_mut().last_mut().zip(closer) {
                mention.end = closer.span.end;
            }
        }
    }
}
