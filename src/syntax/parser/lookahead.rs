//! Telling what comes next, where a word is special only in some places.
//!
//! A distance counts tokens from the present one.

use super::Parser;
use crate::syntax::token::{Keyword, Kind, Token};
use crate::syntax::tree::Function;

impl Parser<'_> {
    /// `var`, `when` and `do` name a state where a transition starts with them.
    pub(super) fn at_line_word(&self, word: &str) -> bool {
        self.at_word(word)
            && !matches!(
                self.ahead(1).kind,
                Kind::Arrow | Kind::LongArrow | Kind::OpenBracket
            )
    }

    /// Whether a `prop` or a `measure` starts here. Those words are not reserved.
    pub(super) fn at_word_item(&self, distance: usize) -> bool {
        let after_name = match self.text_ahead(distance) {
            "prop" => Kind::Assign,
            "measure" => Kind::Colon,
            _ => return false,
        };
        self.ahead(distance + 1).kind == Kind::Name
            && self.ahead(self.after_indices(distance + 1)).kind == after_name
    }

    /// The distance of what follows the name at `distance` and its indices.
    pub(super) fn after_indices(&self, distance: usize) -> usize {
        let mut next = distance + 1;
        while self.ahead(next).kind == Kind::OpenBracket {
            next = self.after_closer(next);
        }
        next
    }

    /// Whether a state atom or a comparison starts here, and not an action, an operator or a group.
    #[inline(never)]
    pub(super) fn at_test(&self, mut distance: usize) -> bool {
        loop {
            let word = self.text_ahead(distance);
            let next = match self.ahead(distance).kind {
                Kind::Number | Kind::Minus => return true,
                Kind::OpenParen => self.after_closer(distance),
                Kind::Keyword(Keyword::True | Keyword::False) => distance + 1,
                Kind::Name => self.after_indices(distance),
                _ => return false,
            };
            let Token {
                kind, starts_line, ..
            } = self.ahead(next);
            match kind {
                Kind::Plus => distance = next + 1,
                Kind::OpenParen => return Function::named(word).is_some(),
                // `F -Tank.level < 0` has a sign, where `N - Tank.level < 0` subtracts.
                Kind::Minus if operator_letters(word) && !matches!(word, "A" | "E") => {
                    return false;
                }
                // At the start of a line these are more likely to be another language's comments.
                Kind::Minus | Kind::Percent | Kind::Slash => {
                    return !starts_line && self.ahead(next + 1).kind != Kind::Star;
                }
                // `=<`, which is reported as a comparison.
                Kind::Assign => return self.ahead(next + 1).kind == Kind::Less,
                Kind::Dot | Kind::Star | Kind::Equal | Kind::Unequal => return true,
                _ => {
                    return matches!(
                        kind,
                        Kind::Less | Kind::AtMost | Kind::Greater | Kind::AtLeast
                    );
                }
            }
        }
    }

    pub(super) fn at_formula(&self, distance: usize) -> bool {
        let ends_from = self.awaits_to
            && self.text_ahead(distance) == "to"
            && self.starts_formula(distance + 1);
        !ends_from && self.starts_formula(distance)
    }

    fn starts_formula(&self, distance: usize) -> bool {
        use Keyword::{Captures, Composable, Exists, False, Forall, Halt, True};
        match self.ahead(distance).kind {
            Kind::Name if matches!(self.text_ahead(distance), "U" | "R" | "W") => {
                self.at_test(distance)
            }
            Kind::Name => !self.at_word_item(distance),
            Kind::Keyword(keyword) => matches!(
                keyword,
                True | False | Halt | Captures | Composable | Forall | Exists
            ),
            kind => matches!(
                kind,
                Kind::Number
                    | Kind::Minus
                    | Kind::OpenParen
                    | Kind::Not
                    | Kind::Always
                    | Kind::Eventually
                    | Kind::Circle
            ),
        }
    }

    /// Whether a name is here that belongs to the word before it, which is then an operator such as
    /// `enabled`, and no action. `U`, `R` and `W` are such names unless a formula follows them.
    pub(super) fn at_operand_name(&self, distance: usize) -> bool {
        match (self.ahead(distance).kind, self.text_ahead(distance)) {
            (Kind::Name, "U" | "R" | "W") => !self.at_formula(distance + 1),
            (Kind::Name, _) => self.at_formula(distance),
            (kind, _) => kind == Kind::Keyword(Keyword::Halt),
        }
    }

    /// Tells `E[a U b]` and `A [G a]`, as other tools write them, from an action with an index.
    pub(super) fn at_bracketed_formula(&self, distance: usize) -> bool {
        if self.ahead(distance).kind != Kind::OpenBracket {
            return false;
        }
        // An index is arithmetic: it has no dot, and never two operands in a row.
        let (mut next, end) = (distance + 1, self.after_closer(distance));
        let mut follows_operand = false;
        while next + 1 < end {
            let kind = self.ahead(next).kind;
            let is_call = self.ahead(next + 1).kind == Kind::OpenParen && self.at_test(next);
            let is_operand = matches!(
                kind,
                Kind::Name | Kind::Number | Kind::Keyword(_) | Kind::OpenParen
            );
            let is_logical = matches!(
                kind,
                Kind::Dot
                    | Kind::Not
                    | Kind::Always
                    | Kind::Eventually
                    | Kind::Arrow
                    | Kind::OpenBracket
            );
            if is_logical || (is_operand && follows_operand) {
                return true;
            }
            follows_operand = is_operand;
            next = match kind {
                Kind::Name if is_call => self.after_closer(next + 1),
                Kind::OpenParen => self.after_closer(next),
                _ => next + 1,
            };
        }
        false
    }

    /// The distance of what follows the group that opens at `distance`, or of the end.
    fn after_closer(&self, distance: usize) -> usize {
        let closers = self.closers.get_or_init(|| closers(&self.tokens));
        closers[self.position + distance] as usize + 1 - self.position
    }
}

/// Whether a word is a run of unary operators, such as `G`, `EF` or `AGEF`.
pub(super) fn operator_letters(word: &str) -> bool {
    (1..=8).contains(&word.len()) && word.bytes().all(|letter| b"AEXFG".contains(&letter))
}

fn closers(tokens: &[Token]) -> Vec<u32> {
    let mut closers = vec![tokens.len() as u32; tokens.len()];
    let mut open = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::OpenParen | Kind::OpenBracket => open.push(position),
            Kind::CloseParen | Kind::CloseBracket => {
                if let Some(opener) = open.pop() {
                    closers[opener] = position as u32;
                }
            }
            _ => {}
        }
    }
    closers
}
