//! A text as rows of cells.

use super::marks::{is_filler, quotes_like, split_word, words};
use super::{Cell, first_line, is_blank, is_line_break, span_in, trimmed};
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Mark(char),
    /// Any run of white space.
    Spaces,
    /// Also the colons and brackets that a logger puts between fields, as in `INFO:root:walk`.
    Colons,
}

impl Separator {
    /// First those that are least likely to be part of a cell.
    pub const MARKS: [Self; 4] = [
        Self::Mark('\t'),
        Self::Mark(';'),
        Self::Mark('|'),
        Self::Mark(','),
    ];

    /// Whether white space parts cells, so that no cell is empty.
    pub fn is_spacing(self) -> bool {
        !matches!(self, Self::Mark(_))
    }

    fn is(self, character: char) -> bool {
        match self {
            Self::Mark(mark) => character == mark,
            Self::Spaces => is_blank(character),
            Self::Colons => is_blank(character) || character == ':',
        }
    }

    fn ends_cell(self, character: char) -> bool {
        self.is(character) || is_line_break(character)
    }

    fn after_padding(self, text: &str) -> &str {
        let is_padding = |c| match self {
            Self::Mark(mark) => is_blank(c) && c != mark,
            _ => self.is(c),
        };
        text.trim_start_matches(|c| is_padding(c) && !is_line_break(c))
    }
}

#[derive(Debug)]
pub struct Row<'t> {
    pub span: Span,
    pub cells: Vec<Cell<'t>>,
}

impl Row<'_> {
    /// Empty past the end of the row.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The `key` of a cell that is written as `key=value`. `text` is that of all rows.
    pub fn key<'t>(&self, text: &'t str, column: usize) -> Option<&'t str> {
        let before =
            text.get(self.span.start as usize..self.cells.get(column)?.span.start as usize)?;
        let key = before.trim_end_matches(|c| quotes_like(c).is_some());
        words(key.strip_suffix('=')?).last()
    }

    pub fn filled(&self) -> usize {
        let cells = self.cells.iter();
        cells.filter(|cell| !cell.text.is_empty()).count()
    }
}

/// The rows that are neither empty nor comments. A `#` alone may be a heading, or start a number.
pub fn rows(text: &str, separator: Separator) -> impl Iterator<Item = Row<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start_matches(is_line_break);
            let line = first_line(rest);
            let content = trimmed(line);
            let is_comment = content == "#"
                || ["# ", "##", "//"]
                    .iter()
                    .any(|start| content.starts_with(start));
            if rest.is_empty() {
                return None;
            } else if is_filler(content) || is_comment {
                rest = &rest[line.len()..];
                continue;
            }
            // Markdown puts a bar at each end.
            let is_framed = separator.is('|') && content.starts_with('|') && content.ends_with('|');
            let start = rest;
            let mut cells = cells(text, &mut rest, separator);
            if is_framed {
                cells.remove(0);
                cells.pop();
            }
            let span = span_in(text, trimmed(&start[..start.len() - rest.len()]));
            return Some(Row { span, cells });
        }
    })
}

/// Takes cells up to the end of their row.
fn cells<'t>(text: &'t str, rest: &mut &'t str, separator: Separator) -> Vec<Cell<'t>> {
    let mut cells = Vec::new();
    loop {
        let mut start = separator.after_padding(rest);
        if separator.is_spacing() {
            if start.chars().next().is_none_or(is_line_break) {
                *rest = start;
                return cells;
            }
            // Of `key=value`, the value.
            let (key, after) = split_word(start);
            let value = after.strip_prefix('=').filter(|_| !key.is_empty());
            start = value.unwrap_or(start);
        }
        let (content, after) = quoted(start, separator).unwrap_or_else(|| {
            start.split_at(match separator {
                Separator::Spaces => word_length(start),
                Separator::Colons => field_length(start),
                Separator::Mark(_) => start
                    .find(|c| separator.ends_cell(c))
                    .unwrap_or(start.len()),
            })
        });
        cells.push(Cell::new(text, content));
        *rest = after;
        if !separator.is_spacing() {
            match separator
                .after_padding(after)
                .strip_prefix(|c| separator.is(c))
            {
                Some(next) => *rest = next,
                None => return cells,
            }
        }
    }
}

/// The inside of a cell that is one quotation, and what follows it.
fn quoted(text: &str, separator: Separator) -> Option<(&str, &str)> {
    let opener = text.chars().next()?;
    let (family, inside) = (quotes_like(opener)?, &text[opener.len_utf8()..]);
    let mut rest = inside;
    loop {
        // Only CSV's own quotes hold line breaks.
        let at = rest.find(|c| family.contains(c) || (opener != '"' && is_line_break(c)))?;
        let after = rest[at..].strip_prefix(|c| family.contains(c))?;
        let next = match separator {
            Separator::Mark(_) => separator.after_padding(after),
            _ => after,
        };
        if let Some(more) = after.strip_prefix(opener) {
            rest = more;
        } else if next.chars().next().is_none_or(|c| separator.ends_cell(c)) {
            return Some((&inside[..inside.len() - rest.len() + at], after));
        } else if opener == '"' && !rest[at..].starts_with('"') {
            rest = after;
        } else {
            return None;
        }
    }
}

/// White space does not end a word inside brackets, or around the `+` of a composed action.
fn word_length(text: &str) -> usize {
    let (mut open_brackets, mut joined_until) = (0_usize, 0);
    for (offset, character) in text.char_indices() {
        match character {
            '[' => open_brackets += 1,
            ']' => open_brackets = open_brackets.saturating_sub(1),
            _ if is_line_break(character) => return offset,
            _ if text[offset..].starts_with(" + ") => joined_until = offset + " + ".len(),
            _ if is_blank(character) && open_brackets == 0 && offset >= joined_until => {
                return offset;
            }
            _ => {}
        }
    }
    text.len()
}

/// A word ends early at a colon that is not part of a time, or with the bracket that it starts with.
fn field_length(text: &str) -> usize {
    let (mut open_brackets, mut previous) = (0_usize, ' ');
    for (offset, character) in text.char_indices() {
        let is_in_time = || {
            previous.is_ascii_digit()
                && text[offset + 1..].starts_with(|c: char| c.is_ascii_digit())
        };
        match character {
            '[' => open_brackets += 1,
            ']' if open_brackets == 1 && text.starts_with('[') => return offset + 1,
            ']' => open_brackets = open_brackets.saturating_sub(1),
            ':' if open_brackets == 0 && !is_in_time() => return offset,
            _ if is_line_break(character) || (is_blank(character) && open_brackets == 0) => break,
            _ => {}
        }
        previous = character;
    }
    word_length(text)
}
