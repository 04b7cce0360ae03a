//! The words and symbols of the language, with every spelling of each.

use super::Span;

/// Operators in formulas, and ordinary names everywhere but on an action.
pub const TEMPORAL_LETTERS: [&str; 8] = ["X", "F", "G", "U", "R", "W", "GF", "FG"];

/// Operators only where a formula follows them.
pub const PATH_LETTERS: [&str; 8] = ["A", "E", "AG", "AF", "AX", "EG", "EF", "EX"];

/// Whether a word is spelt like an operator of formulas.
pub fn is_operator(word: &str) -> bool {
    TEMPORAL_LETTERS.contains(&word) || PATH_LETTERS.contains(&word)
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Where it is in the cleaned text.
    pub span: Span,
    /// Whether a line break or `;` comes before it. Only error recovery may look at this.
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    Keyword(Keyword),
    OpenBrace,
    CloseBrace,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    At,
    Caret,
    Dot,
    Dots,
    Assign,
    /// `:=`
    Becomes,
    Models,
    Arrow,
    Implies,
    Iff,
    And,
    Or,
    Not,
    Always,
    Eventually,
    Circle,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// `-->`, kept whole for its error message.
    LongArrow,
    /// A LaTeX command or `$`, likewise.
    Latex,
    Unknown,
    End,
}

/// What kind of word something is, for an editor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Keyword,
    Value,
    Connective,
}

/// Declares the keywords once, for the lexer and for [`RESERVED`].
macro_rules! keywords {
    ($($role:ident: $($word:literal => $keyword:ident),*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($($keyword,)*)* }

        /// The words that are never names.
        pub const RESERVED: &[(&str, Role)] = &[
            $($(($word, Role::$role),)*)*
            ("not", Role::Connective),
            ("and", Role::Connective),
            ("or", Role::Connective),
        ];

        #[inline(never)]
pub fn word_kind(word: &str) -> Kind {
            match word {
                $($($word => Kind::Keyword(Keyword::$keyword),)*)*
                "not" => Kind::Not,
                "and" => Kind::And,
                "or" => Kind::Or,
                _ => Kind::Name,
            }
        }
    };
}

keywords! {
    Declaration: "semiring" => Semiring, "const" => Const, "actions" => Actions,
        "component" => Component, "system" => System, "check" => Check, "trace" => Trace,
        "keep" => Keep;
    Keyword: "initial" => Initial, "threshold" => Threshold, "loop" => Loop, "for" => For,
        "in" => In, "if" => If, "else" => Else, "with" => With, "expect" => Expect,
        "forall" => Forall, "exists" => Exists;
    Value: "halt" => Halt, "true" => True, "false" => False, "best" => Best, "worst" => Worst,
        "inf" => Inf;
    Connective: "captures" => Captures, "composable" => Composable;
}

/// The words that are special only where the grammar expects them.
pub const CONTEXTUAL: [&str; 28] = [
    "prop",
    "var",
    "bool",
    "when",
    "do",
    "others",
    "holds",
    "fails",
    "weighted",
    "fuzzy",
    "probabilistic",
    "boolean",
    "set",
    "product",
    "lex",
    "min",
    "max",
    "abs",
    "count",
    "fair",
    "strongly",
    "enabled",
    "follows",
    "measure",
    "steps",
    "total",
    "from",
    "to",
];

/// The symbol at the start of `text`, and its length in bytes.
pub fn symbol(text: &str) -> Option<(Kind, usize)> {
    use Kind::*;
    Some(match text.as_bytes() {
        [b'-', b'-', b'>', ..] => (LongArrow, 3),
        [b'<', b'-' | b'=', b'>', ..] => (Iff, 3),
        [b'-', b'>', ..] => (Arrow, 2),
        [b'=', b'>', ..] => (Implies, 2),
        [b'|', b'=', ..] => (Models, 2),
        [b'&', b'&', ..] | [b'/', b'\\', ..] => (And, 2),
        [b'|', b'|', ..] | [b'\\', b'/', ..] => (Or, 2),
        [b'[', b']', ..] => (Always, 2),
        [b'<', b'>', ..] => (Eventually, 2),
        [b'.', b'.', ..] => (Dots, 2),
        [b'=', b'=', ..] => (Equal, 2),
        [b':', b'=', ..] => (Becomes, 2),
        [b'!', b'=', ..] => (Unequal, 2),
        [b'<', b'=', ..] => (AtMost, 2),
        [b'>', b'=', ..] => (AtLeast, 2),
        _ => {
            let first = text.chars().next()?;
            (single_symbol(first)?, first.len_utf8())
        }
    })
}

fn single_symbol(character: char) -> Option<Kind> {
    use Kind::*;
    Some(match character {
        '{' => OpenBrace,
        '}' => CloseBrace,
        '(' => OpenParen,
        ')' => CloseParen,
        '[' => OpenBracket,
        ']' => CloseBracket,
        ',' => Comma,
        '.' => Dot,
        ':' => Colon,
        '@' => At,
        '^' => Caret,
        '=' => Assign,
        '⊨' => Models,
        '→' => Arrow,
        '⇒' => Implies,
        '↔' | '⇔' => Iff,
        '&' | '∧' => And,
        '|' | '∨' => Or,
        '!' | '¬' | '~' => Not,
        '□' | '◻' => Always,
        '◇' | '◊' | '♢' | '⋄' => Eventually,
        '○' | '◯' => Circle,
        '≻' => Keyword(self::Keyword::Captures),
        '⊤' => Keyword(self::Keyword::True),
        '⊥' => Keyword(self::Keyword::False),
        '∞' => Keyword(self::Keyword::Inf),
        '+' => Plus,
        '-' => Minus,
        '*' | '⋈' => Star,
        '/' => Slash,
        '%' => Percent,
        '<' => Less,
        '>' => Greater,
        '≤' => AtMost,
        '≥' => AtLeast,
        '≠' => Unequal,
        '$' => Latex,
        _ => return None,
    })
}
