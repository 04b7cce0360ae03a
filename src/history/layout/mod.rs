//! The layouts that logs come in. Which of their words are actions is for the model to say.

mod headings;
mod lines;
mod marks;
mod records;
mod rows;

pub use headings::{is_among, is_called};
pub use lines::{Line, lines, plain_word};
pub use marks::{after_marks, has_arrow, is_heading, is_level, is_name, is_numeric, words};
pub use records::records;
pub use rows::{Row, Separator, rows};

use std::borrow::Cow;
use std::rc::Rc;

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
    /// Without a heading, the `key` of its first cell if that is written as `key=value`.
    pub key: Option<&'t str>,
    /// Those that are not empty.
    pub cells: Vec<Cell<'t>>,
    /// For each of `cells`, the number of its row from 0.
    rows: Vec<usize>,
    /// Where each row of its table is.
    pub row_spans: Rc<[Span]>,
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
    /// An empty cell is no heading.
    pub fn under(heading: Cell<'t>) -> Self {
        Self {
            heading: Some(heading).filter(|cell| !cell.text.is_empty()),
            ..Self::default()
        }
    }

    /// Adds the cell of the last of `rows`, which are the spans of all rows so far.
    pub fn push(&mut self, cell: Cell<'t>, rows: &[Span]) {
        if !cell.text.is_empty() {
            self.cells.push(cell);
            self.rows.push(rows.len() - 1);
        }
    }

    /// How many rows its table has.
    pub fn height(&self) -> usize {
        self.row_spans.len()
    }

    pub fn at(&self, row: usize) -> Option<&Cell<'t>> {
        Some(&self.cells[self.rows.binary_search(&row).ok()?])
    }

    /// Each cell after the number of its row.
    pub fn numbered_cells(&self) -> impl Iterator<Item = (usize, &Cell<'t>)> {
        self.rows.iter().copied().zip(&self.cells)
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
