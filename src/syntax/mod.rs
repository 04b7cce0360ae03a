//! Text to tree, and edits back into the text. The parser returns a tree *and* problems, and knows nothing of meaning.

mod annotations;
mod clean;
pub mod description;
mod directives;
pub mod drawing;
mod edit;
mod lexer;
mod mentions;
mod parser;
mod position;
mod problem;
mod token;
pub mod tree;

pub use clean::{Cleaned, canonical_name};
pub use directives::directives;
pub use edit::{Edit, Splice, line_break, spliced, splices};
pub use lexer::{is_line_break, one_line, tokens_in};
pub use mentions::{Mention, MentionId, Mentions, NameKind, Spelling, Usage, base_of};
pub use parser::{
    parse_expression, parse_file, parse_formula, parse_line, parse_model, parse_word,
};
pub use position::{FileId, Positions, Span, byte_offset};
pub use problem::{Failed, Problem, Problems, nearest};
pub use token::{
    CONTEXTUAL, Keyword, Kind as TokenKind, PATH_LETTERS, RESERVED, Role, TEMPORAL_LETTERS,
    is_operator,
};

/// Runs each of the parser's entry points, so that a fuzzer can reach them alone.
#[cfg(fuzzing)]
pub fn parse_only(text: &str) {
    let mut problems = Problems::default();
    drop(parse_model(text, &mut problems));
    drop(parse_expression(text, &mut problems));
    drop(parse_formula(text, &mut problems));
    drop(parse_line(text, &mut problems));
    drop(parse_word(text, &mut problems));
}
