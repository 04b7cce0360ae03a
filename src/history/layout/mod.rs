//! The layouts that logs come in. Which of their words are actions is for the model to say.

mod lines;
mod marks;
mod records;
mod rows;

pub use lines::{Line, lines, plain_word};
pub use marks::{after_marks, has_arrow, is_heading, is_name, is_numeric, runs_backwards, words};
pub use records::records;
pub use rows::{Row, Separator, rows};

use std::borrow::Cow;

use crate::syntax::Span;

/// A value of a table or a list, without the quotes and spaces around it.
#[derive(Clone, Debug)]
pub struct Cell<'t> {
    /// What `span` holds, unless that has escapes.
    pub text: Cow<'t, str>,
    pub span: Span,
}

/// A column of a table, or a field of some records.
#[derive(Debug, Default)]
pub struct Column<'t> {
    pub heading: Option<Cell<'t>>,
    /// Those that are not empty.
    pub cells: Vec<Cell<'t>>,
    /// The first row in which it is empty.
    pub gap: Option<Span>,
}

impl<'t> Cell<'t> {
    /// `part` is a slice of `text`.
    fn new(text: &'t str, part: &'t str) -> Self {
        let part = trimmed(part);
        Self {
            text: part.into(),
            span: span_in(text, part),
        }
    }
}

impl<'t> Column<'t> {
    /// Adds the cell of the last of `rows`, which are the spans of all rows so far.
    pub fn push(&mut self, cell: Cell<'t>, rows: &[Span]) {
        if !cell.text.is_empty() {
            self.note_gap(&rows[..rows.len() - 1]);
            self.cells.push(cell);
        }
    }

    pub fn note_gap(&mut self, rows: &[Span]) {
        self.gap = self.gap.or(rows.get(self.cells.len()).copied());
    }
}

/// Where a slice of `text` is.
fn span_in(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Span::new(start, start + part.len())
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}'..='\u{200F}' | '\u{FEFF}')
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(is_blank)
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

/// Up to the first line break.
fn first_line(text: &str) -> &str {
    &text[..text.find(is_line_break).unwrap_or(text.len())]
}
