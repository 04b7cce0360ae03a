//! Slips in keywords and operators.
//!
//! A misspelt keyword reads as a name, so the grammar would only fail at the word after it. Each
//! rule here applies only where the text is an error anyway.

use super::habits::operator_for;
use super::lookahead::operator_letters;
use super::mistakes::shortened;
use super::{Parsed, Parser};
use crate::syntax::token::{Keyword, Kind};
use crate::syntax::{PATH_LETTERS, Problem, nearest};

/// The keywords that go on with something. They are short, so what follows them must fit too.
const CONNECTIVES: [&str; 8] = ["when", "do", "expect", "with", "else", "in", "and", "or"];
/// What stands before a formula, as a keyword or in plain English.
const PREFIXES: [&str; 11] = [
    "captures",
    "composable",
    "forall",
    "exists",
    "not",
    "always",
    "globally",
    "eventually",
    "finally",
    "next",
    "never",
];

impl Parser<'_> {
    /// Where a line or a declaration should start with one of `keywords`.
    pub(super) fn refuse_misspelled_keyword(&mut self, keywords: &[&str]) -> Parsed<()> {
        let could_be_state = matches!(
            self.ahead(1).kind,
            Kind::Arrow | Kind::LongArrow | Kind::OpenBracket
        );
        if self.kind() != Kind::Name || could_be_state {
            return Ok(());
        }
        self.refuse_foreign_line()?;
        let word = self.text();
        let fitting = (keywords.iter().copied().chain(["for", "if"]))
            .filter(|keyword| self.fits_after(keyword));
        let abbreviated =
            (fitting.clone()).find(|keyword| word.len() > 3 && keyword.starts_with(word));
        let problem = match nearest(word, fitting).or(abbreviated) {
            Some(keyword) => Some(self.slip_for(keyword)),
            None => self
                .misspelled_connective()
                .or_else(|| self.foreign_connective()),
        };
        problem.map_or(Ok(()), |problem| Err(self.report(problem)))
    }

    /// Catches `wen x < 2`, `expct fails` and `a untill b`, at a name that does not fit.
    pub(super) fn misspelled_connective(&self) -> Option<Problem> {
        let fitting = CONNECTIVES
            .into_iter()
            .filter(|keyword| self.fits_after(keyword));
        if let Some(keyword) = nearest(self.text(), fitting) {
            return Some(self.slip_for(keyword));
        }
        let english = nearest(self.text(), ["until", "implies"].into_iter());
        let operator = operator_for(english.filter(|_| self.fits_after("and"))?)?;
        Some(self.spelled(&operator))
    }

    /// Catches `loop go where x < 2` and `loop go then x = 1`.
    fn foreign_connective(&self) -> Option<Problem> {
        let keyword = match self.text() {
            "where" | "while" | "whenever" | "provided" | "guard" | "given" => "when",
            "then" | "set" | "assign" | "update" => "do",
            _ => return None,
        };
        self.fits_after(keyword).then(|| self.spelled(keyword))
    }

    /// Catches `loop go unless x < 2`, where `unless` would be taken to start the next line.
    pub(super) fn refuse_unknown_clause(&mut self) -> Parsed<()> {
        let follows_line = !self.ahead(0).starts_line && self.previous_text() != "{";
        if self.kind() == Kind::Name && follows_line && self.fits_after("when") {
            return Err(self.unexpected("`when`, `do` or the end of the line"));
        }
        Ok(())
    }

    /// Whether what follows the present word could follow `keyword`.
    fn fits_after(&self, keyword: &str) -> bool {
        let next = self.ahead(1);
        let after_name = (next.kind == Kind::Name).then(|| self.ahead(self.after_indices(1)).kind);
        let is_update = matches!(after_name, Some(Kind::Assign | Kind::Becomes));
        let has_operand =
            !next.starts_line && self.at_formula(1) && after_name != Some(Kind::Colon);
        match keyword {
            "when" => has_operand && !(is_update && self.text() == "then"),
            "do" | "prop" => is_update,
            "var" | "measure" => after_name == Some(Kind::Colon),
            "for" => after_name == Some(Kind::Keyword(Keyword::In)),
            "if" => {
                let line = (1..64).map(|distance| self.ahead(distance));
                let mut line = line.take_while(|token| !token.starts_line);
                has_operand && line.any(|token| token.kind == Kind::OpenBrace)
            }
            "else" => next.kind == Kind::OpenBrace && self.previous_text() == "}",
            "in" => has_operand && (2..8).any(|distance| self.ahead(distance).kind == Kind::Dots),
            "expect" => matches!(self.text_ahead(1), "holds" | "fails"),
            "with" => matches!(next.kind, Kind::Keyword(Keyword::Halt | Keyword::Best)),
            "and" | "or" => has_operand && !self.ahead(0).starts_line,
            _ => true,
        }
    }

    fn slip_for(&self, keyword: &str) -> Problem {
        let message = format!(
            "`{}` is not a keyword; did you mean `{keyword}`?",
            self.text()
        );
        Problem::error(self.span(), message).replace_with(keyword)
    }

    /// Catches `always a`, `FE a` and `capturs a`: no action is followed directly by a formula.
    pub(super) fn refuse_unknown_operator(&mut self) -> Parsed<()> {
        let word = self.text();
        // Only operators have bounds, as in `FE[0..3] a`.
        let distance = if operator_letters(word) {
            self.after_indices(0)
        } else {
            1
        };
        let next = self.ahead(distance);
        let is_component = self.ahead(distance + 1).kind == Kind::Dot;
        let is_binary = next.kind == Kind::Minus
            || (matches!(self.text_ahead(distance), "U" | "R" | "W") && !is_component);
        if next.starts_line || is_binary || !self.at_formula(distance) {
            return Ok(());
        }
        let problem = match operator_for(word) {
            Some(operator) => self.spelled(&operator),
            // In `GO until stop`, the mistake is the second word.
            None if is_infix(self.text_ahead(distance)) => return Ok(()),
            None if self.is_declared_action(word) => return Ok(()),
            None => {
                let message = format!("`{}` is not an operator", shortened(word));
                let problem = Problem::error(self.span(), message);
                match intended_operator(word) {
                    Some(operator) => {
                        let message = format!("{}; did you mean `{operator}`?", problem.message);
                        Problem { message, ..problem }.replace_with(operator)
                    }
                    None if word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_uppercase()) => problem.help(
                        "Before a formula go `X`, `F`, `G`, `A` and `E`, alone or as in `AG` and `EF`. \
                         Between two formulas go `&`, `|`, `->` and `U`.",
                    ),
                    None => return Ok(()),
                }
            }
        };
        Err(self.report(problem))
    }

    /// Whether a word stands in an `actions` block, near the start of the text.
    pub(super) fn is_declared_action(&self, word: &str) -> bool {
        const SEARCHED_TOKENS: usize = 5_000;
        let mut is_inside = false;
        self.tokens.iter().take(SEARCHED_TOKENS).any(|token| {
            match token.kind {
                Kind::Keyword(Keyword::Actions) => is_inside = true,
                Kind::CloseBrace => is_inside = false,
                _ => {}
            }
            is_inside && token.span.text(&self.source.text) == word
        })
    }

    pub(super) fn refuse_misspelled_comparison(&mut self) -> Parsed<()> {
        let problem = self.misspelled_comparison();
        problem.map_or(Ok(()), |problem| Err(self.report(problem)))
    }

    /// Catches `=<`, `=!`, `/=`, `===` and `<>` between two values, and `=>` before a plain number.
    pub(super) fn misspelled_comparison(&self) -> Option<Problem> {
        use Kind::*;
        let (first, second) = (self.ahead(0), self.ahead(1));
        let is_joined = first.span.end == second.span.start;
        let is_plain_number = second.kind == Number
            && !matches!(
                self.ahead(2).kind,
                Plus | Minus
                    | Star
                    | Slash
                    | Percent
                    | Equal
                    | Unequal
                    | Less
                    | AtMost
                    | Greater
                    | AtLeast
            );
        let (right, last) = match (first.kind, second.kind) {
            (Assign, Less) | (Less, Assign) => ("<=", second),
            (Assign, Greater) | (Greater, Assign) => (">=", second),
            (Assign, Not) | (Not | Slash, Assign) if is_joined => ("!=", second),
            (Equal, Assign) if is_joined => ("==", second),
            (Unequal, Assign) if is_joined => ("!=", second),
            (Implies, _) if is_plain_number && self.text() == "=>" => (">=", first),
            (Eventually, _) if is_plain_number && self.text() == "<>" => ("!=", first),
            _ => return None,
        };
        let span = first.span.to(last.span);
        let message = format!(
            "write `{right}` instead of `{}`",
            shortened(span.text(&self.source.text))
        );
        Some(Problem::error(self.source.original(span), message).replace_with(right))
    }
}

/// Whether a word is meant to stand between two formulas.
fn is_infix(word: &str) -> bool {
    const INFIXES: [&str; 9] = [
        "until", "implies", "imply", "iff", "and", "or", "u", "v", "V",
    ];
    INFIXES.contains(&word)
        || (word.len() > 2 && nearest(word, INFIXES.into_iter()).is_some())
        || word == "OR"
}

/// `EF` for `FE` or `ef`, `G EF` for `GEF`, and `captures` for `capturs`.
fn intended_operator(word: &str) -> Option<String> {
    let capitals = word.to_ascii_uppercase();
    let is_operator =
        |letters: &str| PATH_LETTERS.contains(&letters) || matches!(letters, "GF" | "FG");
    let reversed: String = capitals.chars().rev().collect();
    if word.len() == 2 && is_operator(&capitals) {
        Some(capitals)
    } else if word.len() == 2 && is_operator(&reversed) {
        Some(reversed)
    } else if operator_letters(word) {
        // From the first `A` or `E` on, the letters are one operator already.
        let (temporal, path) = word.split_at(word.find(['A', 'E'])?);
        Some(
            temporal
                .chars()
                .flat_map(|letter| [letter, ' '])
                .chain(path.chars())
                .collect(),
        )
    } else {
        let prefix = PREFIXES
            .into_iter()
            .find(|prefix| prefix.eq_ignore_ascii_case(word));
        // Two slips turn many a name, such as `north`, into `not`.
        let is_near = |prefix: &&str| nearest(prefix, [word].into_iter()).is_some();
        let prefix = prefix.or_else(|| nearest(word, PREFIXES.into_iter().filter(is_near)))?;
        Some(operator_for(prefix).unwrap_or_else(|| prefix.into()))
    }
}
