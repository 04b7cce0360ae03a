//! Turns a token that does not fit into a message that says what to write.

use super::{Parsed, Parser};
use crate::base::limits;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::{Failed, Problem};

impl Parser<'_> {
    pub(super) fn unexpected(&mut self, expected: &str) -> Failed {
        let problem = self
            .known_mistake()
            .unwrap_or_else(|| self.expectation(expected));
        self.report(problem)
    }

    /// Something missing at the end of a line is reported there, not on the line that follows.
    pub(super) fn expectation(&self, expected: &str) -> Problem {
        if self.ahead(0).starts_line && self.position > 0 {
            let message = format!(
                "`{}` must be followed by {expected}",
                shortened(self.previous_text())
            );
            return Problem::error(self.previous_span(), message);
        }
        let found = match self.kind() {
            Kind::End => "nothing".into(),
            _ => format!("`{}`", shortened(self.text())),
        };
        Problem::error(
            self.span(),
            format!("found {found}, but expected {expected}"),
        )
    }

    pub(super) fn not_a_name(&mut self, expected: &str) -> Failed {
        let is_word = self.kind() != Kind::Latex && self.text().starts_with(char::is_alphabetic);
        let begins_next_line = self.ahead(0).starts_line
            && (self.at_item() || matches!(self.ahead(1).kind, Kind::Name | Kind::Number));
        let problem = if is_word && !begins_next_line {
            let word = self.text();
            Problem::error(
                self.span(),
                format!("`{word}` is a keyword, so it cannot be a name"),
            )
            .help(format!("Choose another name, such as `{word}_`."))
        } else if self.kind() == Kind::Number {
            self.misplaced(expected)
                .help("A name cannot start with a digit: write `q0` or `q[0]`.")
        } else if begins_next_line || matches!(self.kind(), Kind::End | Kind::CloseBrace) {
            self.expectation(expected)
        } else {
            self.misplaced(expected)
        };
        self.report(problem)
    }

    pub(super) fn not_an_item(&mut self, keywords: &[&str]) -> Failed {
        if let Err(failed) = self.refuse_misspelled_keyword(keywords) {
            return failed;
        }
        let in_component = self.at_transition()
            || matches!(
                self.kind(),
                Kind::Keyword(Keyword::Initial | Keyword::Threshold | Keyword::Loop)
            );
        let problem = if in_component {
            Problem::error(self.span(), "this line belongs inside a `component`")
                .help("Look for a `}` that closes the component too early, or a missing `{`.")
        } else {
            self.misplaced("a declaration such as `actions`, `component`, `system` or `check`")
        };
        self.report(problem)
    }

    pub(super) fn too_deep(&mut self) -> Failed {
        let message = format!(
            "this is nested past the limit of {} levels",
            limits::NESTING
        );
        self.report(Problem::error(self.span(), message))
    }

    /// Line breaks mean nothing, so a line that stops early would swallow the start of the next.
    pub(super) fn refuse_next_transition(&mut self, expected: &str) -> Parsed<()> {
        if self.ahead(0).starts_line && self.at_transition() {
            return Err(self.unexpected(expected));
        }
        Ok(())
    }

    /// What cannot start a line of a component is a mistake in the one before, if it is on its line.
    pub(super) fn refuse_line_leftovers(&mut self, help: &str) -> Parsed<()> {
        if self.ahead(0).starts_line
            || matches!(
                self.kind(),
                Kind::Name | Kind::Keyword(_) | Kind::CloseBrace
            )
        {
            return Ok(());
        }
        let problem = self
            .known_mistake()
            .unwrap_or_else(|| self.expectation("the end of the line").help(help));
        Err(self.report(problem))
    }

    /// What cannot start a declaration is a mistake in the one before, if it is on the same line.
    pub(super) fn refuse_leftovers(&mut self, expected: &str) -> Parsed<()> {
        use Keyword::*;
        let ends = matches!(
            self.kind(),
            Kind::CloseBrace
                | Kind::Keyword(Semiring | Const | Actions | Component | System)
                | Kind::Keyword(Check | Trace | Keep | For | If)
        );
        if ends || self.ahead(0).starts_line || self.at_word_item(0) {
            Ok(())
        } else {
            Err(self.unexpected(expected))
        }
    }

    pub(super) fn at_transition(&self) -> bool {
        let mut open_brackets = 0;
        // Indices are short; the bound keeps recovery linear where a bracket is never closed.
        for distance in 1..64 {
            match self.ahead(distance).kind {
                Kind::OpenBracket => open_brackets += 1,
                Kind::CloseBracket => open_brackets -= 1,
                kind if open_brackets == 0 => {
                    return self.kind() == Kind::Name && kind == Kind::Arrow;
                }
                _ => {}
            }
        }
        false
    }

    fn misplaced(&self, expected: &str) -> Problem {
        self.known_mistake().unwrap_or_else(|| {
            let found = shortened(self.text());
            Problem::error(
                self.span(),
                format!("found `{found}`, but expected {expected}"),
            )
        })
    }
}

pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
