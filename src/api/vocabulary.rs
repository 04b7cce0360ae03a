//! `vocabulary`: the words of the language, so that no editor keeps a list of its own.

use crate::syntax::{CONTEXTUAL, PATH_LETTERS, RESERVED, Role, TEMPORAL_LETTERS};

plain_data! {
    /// The words that the lexer and the parser know.
    pub struct Vocabulary {
        /// Reserved words that start a declaration.
        pub declarations: Vec<String>,
        /// Reserved words for values, and `halt`.
        pub values: Vec<String>,
        /// Reserved words for operators.
        pub connectives: Vec<String>,
        /// The other reserved words.
        pub keywords: Vec<String>,
        /// Words that are special only where the grammar expects them.
        pub contextual: Vec<String>,
        /// Letters that are operators in a formula.
        pub operators: Vec<String>,
    }
}

/// The words of the model language.
pub fn vocabulary() -> Vocabulary {
    let reserved = |role| {
        RESERVED
            .iter()
            .filter(|word| word.1 == role)
            .map(|word| word.0.into())
            .collect()
    };
    Vocabulary {
        declarations: reserved(Role::Declaration),
        values: reserved(Role::Value),
        connectives: reserved(Role::Connective),
        keywords: reserved(Role::Keyword),
        contextual: CONTEXTUAL.map(String::from).into(),
        operators: TEMPORAL_LETTERS
            .iter()
            .chain(&PATH_LETTERS)
            .map(|&letters| letters.into())
            .collect(),
    }
}
