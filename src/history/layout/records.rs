//! JSON, JSON Lines and Python literals, as columns.
//!
//! A JSON library would neither say where each value is written, nor read Python's quotes.

use std::borrow::Cow;
use std::rc::Rc;

use super::marks::{quotes_like, split_word};
use super::{Cell, Column, first_line, is_blank, is_line_break, span_in};
use crate::base::ids::OrderedMap;
use crate::syntax::{Problem, Span};

const DEEPEST: usize = 50;

enum Value<'t> {
    Scalar(Cell<'t>),
    List(Span, Vec<Value<'t>>),
    Record(Span, Vec<(Cell<'t>, Value<'t>)>),
}

/// `None` if the text is of another kind. A field's heading is its path, such as `steps.action`.
pub fn records(text: &str) -> Option<Result<Vec<Column<'_>>, Problem>> {
    let mut reader = Reader { text, rest: text };
    reader.skip_blanks();
    if let Some(value) = split_word(reader.rest).1.trim_start().strip_prefix('=') {
        reader.rest = value;
        reader.skip_blanks();
    }
    let start = reader.rest;
    let inside = start.strip_prefix(['[', '{', '('])?.trim_start();
    // Brackets also hold time stamps, and parentheses a cycle.
    let is_certain = inside.starts_with(|c| quotes_like(c).is_some() || "[{(".contains(c));
    if start.starts_with('(') && (!is_certain || start.contains('^')) {
        return None;
    }
    let values = reader.values();
    (is_certain || values.is_ok()).then(|| columns(values?))
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Reader<'t> {
    fn values(&mut self) -> Result<Vec<Value<'t>>, Problem> {
        let mut values = Vec::new();
        while !self.rest.is_empty() {
            if !self.rest.starts_with(['[', '{', '(']) {
                return Err(self.expected("the end of the history"));
            }
            values.push(self.value(0)?);
            let _ = self.eat(',') || self.eat(';');
        }
        Ok(values)
    }

    fn value(&mut self, depth: usize) -> Result<Value<'t>, Problem> {
        let opener = self.here();
        let closer = match self.rest.chars().next() {
            Some('[') => ']',
            Some('(') => ')',
            Some('{') => '}',
            _ => return self.scalar(",").map(Value::Scalar),
        };
        if depth == DEEPEST {
            let message = format!("this is nested past the limit of {DEEPEST} levels");
            return Err(Problem::error(opener, message));
        }
        self.advance(1);
        let (mut items, mut fields) = (Vec::new(), Vec::new());
        while !self.eat(closer) {
            if self.rest.is_empty() {
                let problem = Problem::error(opener, format!("this has no closing `{closer}`"));
                return Err(problem.help("The history may have been cut short."));
            } else if closer == '}' {
                let key = self.scalar(",:")?;
                if !self.eat(':') {
                    return Err(self.expected("`:` after the name of a field"));
                }
                fields.push((key, self.value(depth + 1)?));
            } else {
                items.push(self.value(depth + 1)?);
            }
            // NumPy prints its arrays without commas.
            self.eat(',');
        }
        Ok(match closer {
            '}' => Value::Record(opener, fields),
            _ => Value::List(opener, items),
        })
    }

    fn string(&mut self, opener: char, family: &str) -> Result<Cell<'t>, Problem> {
        let inside = &self.rest[opener.len_utf8()..];
        // Straight quotes may hold curly ones.
        let closes = |mark: char| mark == opener || (!opener.is_ascii() && family.contains(mark));
        let (mut characters, mut has_escapes) = (inside.char_indices(), false);
        while let Some((offset, character)) = characters.next().filter(|next| next.1 != '\n') {
            if character == '\\' {
                has_escapes = characters.next().is_some();
            } else if closes(character) {
                let mut cell = Cell::new(self.text, &inside[..offset]);
                if has_escapes && let Some(text) = unescaped(&cell.text) {
                    cell.text = Cow::Owned(text);
                }
                self.advance(opener.len_utf8() + offset + character.len_utf8());
                return Ok(cell);
            }
        }
        Err(Problem::error(self.here(), "this quote is never closed"))
    }

    fn scalar(&mut self, enders: &str) -> Result<Cell<'t>, Problem> {
        let rest = self.rest;
        if let Some(opener) = rest.chars().next()
            && let Some(family) = quotes_like(opener)
        {
            return self.string(opener, family);
        }
        let mut depth = 0_usize;
        let end = rest.char_indices().find(|&(_, character)| {
            match character {
                '[' | '(' | '{' => depth += 1,
                ']' | ')' | '}' if depth == 0 => return true,
                ']' | ')' | '}' => depth -= 1,
                _ => {}
            }
            is_line_break(character) || (depth == 0 && enders.contains(character))
        });
        match end.map_or(rest.len(), |end| end.0) {
            0 => Err(self.expected("a value")),
            length => {
                self.advance(length);
                Ok(Cell::new(self.text, &rest[..length]))
            }
        }
    }

    fn here(&self) -> Span {
        let length = self.rest.chars().next().map_or(0, char::len_utf8);
        span_in(self.text, &self.rest[..length])
    }

    fn expected(&self, wanted: &str) -> Problem {
        let found = match self.here().text(self.text) {
            "" => "nothing".into(),
            found => format!("`{found}`"),
        };
        Problem::error(self.here(), format!("found {found}, but expected {wanted}"))
    }

    fn eat(&mut self, mark: char) -> bool {
        let is_there = self.rest.starts_with(mark);
        if is_there {
            self.advance(1);
        }
        is_there
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes..];
        self.skip_blanks();
    }

    /// Also comments, and the fences of a code block.
    fn skip_blanks(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            if !["#", "//", "```"].iter().any(|s| self.rest.starts_with(s)) {
                return;
            }
            self.rest = &self.rest[first_line(self.rest).len()..];
        }
    }
}

/// Python writes each letter beyond ASCII as `\u00e9`. No other escape can be part of an action.
fn unescaped(text: &str) -> Option<String> {
    let mut pieces = text.split("\\u");
    let mut units: Vec<_> = pieces.next()?.encode_utf16().collect();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(4)?;
        units.push(u16::from_str_radix(code, 16).ok()?);
        units.extend(rest.encode_utf16());
    }
    String::from_utf16(&units).ok()
}

fn columns(values: Vec<Value>) -> Result<Vec<Column>, Problem> {
    let mut columns = Vec::new();
    match <[_; 1]>::try_from(values) {
        Ok([only]) => add_lists(only, "", &mut columns)?,
        Err(lines) => add_rows(lines, "", &mut columns)?,
    }
    Ok(columns)
}

/// The items of each outermost list are rows.
fn add_lists<'t>(
    value: Value<'t>,
    path: &str,
    columns: &mut Vec<Column<'t>>,
) -> Result<(), Problem> {
    match value {
        Value::Scalar(_) => add_rows(vec![value], path, columns),
        Value::List(_, items) => add_rows(items, path, columns),
        Value::Record(_, fields) => fields.into_iter().try_for_each(|(key, value)| {
            let mut path = path.into();
            extend(&mut path, &key.text);
            add_lists(value, &path, columns)
        }),
    }
}

fn add_rows<'t>(
    rows: Vec<Value<'t>>,
    path: &str,
    columns: &mut Vec<Column<'t>>,
) -> Result<(), Problem> {
    let mut table = Table {
        rows: Vec::new(),
        columns: OrderedMap::default(),
        path: path.into(),
    };
    for row in rows {
        table.rows.push(match row {
            Value::Scalar(Cell { span, .. }) | Value::List(span, _) | Value::Record(span, _) => {
                span
            }
        });
        table.add(row)?;
    }
    let row_spans: Rc<[Span]> = table.rows.into();
    columns.extend(table.columns.into_iter().map(|(path, mut column)| {
        column.row_spans = Rc::clone(&row_spans);
        column.heading = (!path.is_empty()).then(|| Cell {
            text: path.into(),
            span: column.cells.first().map_or(row_spans[0], |cell| cell.span),
        });
        column
    }));
    Ok(())
}

struct Table<'t> {
    rows: Vec<Span>,
    columns: OrderedMap<String, Column<'t>>,
    path: String,
}

impl<'t> Table<'t> {
    /// Adds a value to the last row.
    fn add(&mut self, value: Value<'t>) -> Result<(), Problem> {
        match value {
            Value::Scalar(cell) => {
                let known = self.columns.get_index_of(&self.path);
                let index = known.unwrap_or_else(|| {
                    self.columns
                        .insert_full(self.path.clone(), Column::default())
                        .0
                });
                let (column, row) = (&mut self.columns[index], self.rows[self.rows.len() - 1]);
                if column.cells.last().is_some_and(|last| last.span >= row) {
                    let message = format!("this record has the field `{}` twice", self.path);
                    return Err(Problem::error(cell.span, message));
                }
                column.push(cell, &self.rows);
                Ok(())
            }
            Value::List(_, items) => (1_usize..).zip(items).try_for_each(|(number, item)| {
                self.add_under(itoa::Buffer::new().format(number), item)
            }),
            Value::Record(_, fields) => fields
                .into_iter()
                .try_for_each(|(key, value)| self.add_under(&key.text, value)),
        }
    }

    fn add_under(&mut self, key: &str, value: Value<'t>) -> Result<(), Problem> {
        let length = self.path.len();
        extend(&mut self.path, key);
        self.add(value)?;
        self.path.truncate(length);
        Ok(())
    }
}

fn extend(path: &mut String, key: &str) {
    if !path.is_empty() {
        path.push('.');
    }
    path.push_str(key);
}
