//! Turns a token that does not fit into a message that says what to write.

use super::{Parsed, Parser};
use crate::base::limits;
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::{Failed, Problem, nearest};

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
            let previous = self.tokens[self.position - 1].span.text(&self.source.text);
            let message = format!("`{}` must be followed by {expected}", shortened(previous));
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

    pub(super) fn refuse_misspelled_keyword(&mut self, keywords: &[&str]) -> Parsed<()> {
        let could_be_state = matches!(
            self.ahead(1).kind,
            Kind::Arrow | Kind::LongArrow | Kind::OpenBracket
        );
        if self.kind() != Kind::Name || could_be_state {
            return Ok(());
        }
        let word = self.text();
        let abbreviated = keywords
            .iter()
            .find(|keyword| word.len() > 3 && keyword.starts_with(word));
        let Some(keyword) = nearest(word, keywords.iter().copied()).or(abbreviated.copied()) else {
            return Ok(());
        };
        let message = format!("`{word}` is not a keyword; did you mean `{keyword}`?");
        Err(self.report(Problem::error(self.span(), message).replace_with(keyword)))
    }

    /// Line breaks mean nothing, so a line that stops early would swallow the start of the next.
    pub(super) fn refuse_next_transition(&mut self, expected: &str) -> Parsed<()> {
        if self.ahead(0).starts_line && self.at_transition() {
            return Err(self.unexpected(expected));
        }
        Ok(())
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
        if ends || self.ahead(0).starts_line {
            Ok(())
        } else {
            Err(self.unexpected(expected))
        }
    }

    /// Catches `always a` and `GFX a`: no action is followed directly by a formula.
    pub(super) fn refuse_unknown_operator(&mut self) -> Parsed<()> {
        let next = self.ahead(1);
        let operand_follows = !next.starts_line
            && !matches!(next.span.text(&self.source.text), "U" | "R" | "W")
            && matches!(
                next.kind,
                Kind::Name
                    | Kind::OpenParen
                    | Kind::Not
                    | Kind::Keyword(Keyword::Captures | Keyword::Composable)
            );
        match operator_for(self.text()).filter(|_| operand_follows) {
            Some(operator) => Err(self.report(self.spelled(&operator))),
            None => Ok(()),
        }
    }

    fn at_transition(&self) -> bool {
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

    fn spelled(&self, right: &str) -> Problem {
        let message = format!("write `{right}` instead of `{}`", self.text());
        Problem::error(self.span(), message).replace_with(right)
    }

    fn known_mistake(&self) -> Option<Problem> {
        let text = self.text();
        let error = |message: String| Problem::error(self.span(), message);
        Some(match (self.kind(), text) {
            (Kind::LongArrow, _) => self.spelled("->"),
            (Kind::Latex, _) => {
                let found = shortened(text);
                let problem = match operator_for(&text[1..]) {
                    Some(plain) => error(format!("`{found}` is LaTeX; write `{plain}`")).replace_with(plain),
                    None => error(format!("`{found}` is LaTeX, but models are plain text")),
                };
                problem.help("Write formulas without `$` and `\\`, as in `G (a -> F b)`.")
            }
            (Kind::Name, "until" | "implies" | "iff" | "AND" | "OR" | "u") => {
                self.spelled(&operator_for(text)?)
            }
            (Kind::Slash, _) if self.ahead(1).kind == Kind::Star => {
                error("comments start with `#` or `//`, and end with their line".into())
            }
            (Kind::Unknown, "." | "…") => error(format!("`{text}` does not fit here"))
                .help("A range has two dots, as in `0..4`, and a decimal has digits on both sides, as in `0.5`."),
            (Kind::Unknown, "\"" | "'" | "“" | "”" | "‘" | "’") => {
                error("names are written without quotes or primes".into())
            }
            (Kind::Unknown, "\u{FFFD}") => error("this character was lost in decoding the file".into())
                .help("Save the file as UTF-8."),
            (Kind::Unknown, _) => {
                let code = text.chars().next().map_or(0, u32::from);
                let shown = if text.contains(char::is_control) { String::new() } else { format!("`{text}` ") };
                error(format!("the character {shown}(U+{code:04X}) is not part of the language"))
            }
            _ => return None,
        })
    }
}

/// The operator that a word, a LaTeX command or a run of letters such as `XX` stands for.
fn operator_for(word: &str) -> Option<String> {
    if (2..=8).contains(&word.len()) && word.chars().all(|letter| "XFG".contains(letter)) {
        return Some(word.chars().map(String::from).collect::<Vec<_>>().join(" "));
    }
    let operator = match word.to_lowercase().as_str() {
        "g" | "always" | "globally" | "box" | "square" => "G",
        "f" | "eventually" | "finally" | "diamond" | "lozenge" => "F",
        "x" | "next" | "nxt" => "X",
        "u" | "until" => "U",
        "never" => "G !",
        "not" | "neg" | "lnot" => "!",
        "and" | "wedge" | "land" => "&",
        "or" | "vee" | "lor" => "|",
        "implies" | "to" | "rightarrow" => "->",
        "iff" | "leftrightarrow" => "<->",
        "capture" | "captures" | "succ" => "captures",
        "compose" | "composes" | "composable" => "composable",
        "top" => "true",
        "bot" => "false",
        "models" | "vdash" => "|=",
        "bowtie" => "*",
        "omega" => "w",
        "infty" => "inf",
        _ => return None,
    };
    Some(operator.into())
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
