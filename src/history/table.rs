//! Tables: finding their separator, their header, and the titles above that.

use std::rc::Rc;

use super::columns::{self, announces_actions, numbered};
use super::layout::{
    Column, Row, Separator, after_marks, has_arrow, is_called, is_heading, is_level, is_name,
    is_numeric, rows, words,
};
use super::recognizer::Recognizer;
use super::{Arrangement, Choice, History, Read, SAMPLED_COLUMNS, SAMPLED_ROWS};
use crate::syntax::{Problem, Span};

/// What a spreadsheet writes for a formula that fails. These start no comment.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"];
const HEADING_HELP: &str =
    "If this is the heading of the actions, name it with the option `column`.";

/// The first rows of a text, as one separator parts them.
struct Sample<'t> {
    text: &'t str,
    separator: Separator,
    rows: Vec<Row<'t>>,
    /// The column that is wanted, or else the likeliest to hold the actions.
    main: usize,
    /// The first row in which that resembles an action, or the number of rows.
    first_step: usize,
}

/// The rows above the steps.
struct Top {
    header: Option<usize>,
    length: usize,
}

/// `None` unless something shows that the text is a table: a header, numbers, log levels, or a choice.
pub fn read(
    known: &mut Recognizer,
    text: &str,
    separators: &[Separator],
    choice: Choice,
) -> Option<Read> {
    let wanted = choice.column;
    let sample = Sample::best(known, text, separators, wanted)?;
    let top = sample.top(known, wanted);
    if !choice.is_made() && !sample.is_table(known, &top) {
        return None;
    }
    let mut read = sample.read(known, &top, choice);
    if let (Err(unread), None) = (&mut read, top.header)
        && unread.candidates.is_empty()
        && let Some(first) = sample.rows.get(top.length)
        && !first
            .cells
            .iter()
            .any(|cell| is_numeric(&cell.text) || is_level(&cell.text))
    {
        unread.advise(first.span, HEADING_HELP);
    }
    Some(read)
}

impl<'t> Sample<'t> {
    fn best(
        known: &mut Recognizer,
        text: &'t str,
        separators: &[Separator],
        wanted: Option<&str>,
    ) -> Option<Self> {
        let samples = separators.iter().rev().filter_map(|&separator| {
            let rows: Vec<_> = rows(text, separator).take(SAMPLED_ROWS).collect();
            // For each column, how much speaks for it. A lower row is less likely to be a header.
            let mut scores = Vec::new();
            let is_parted = |row: &&Row| row.cells.len() > 1 || separator.is_spacing();
            for (depth, row) in rows.iter().filter(is_parted).enumerate() {
                scores.resize(scores.len().max(row.cells.len()), (0, 0));
                for (cell, score) in row.cells.iter().zip(&mut scores).take(SAMPLED_COLUMNS) {
                    if announces_actions(&cell.text) || known.resembles_action(&cell.text) {
                        *score = (score.0 + 1, depth);
                    }
                }
            }
            let (likeliest, &(score, _)) = scores.iter().enumerate().rev().max_by_key(|s| s.1)?;
            let main = match wanted.map(|wanted| (wanted, numbered(wanted))) {
                Some((_, Some(index))) => Some(index),
                Some((wanted, None)) => rows.iter().find_map(|row| position(row, wanted)),
                None => None,
            };
            let main = main.unwrap_or(likeliest);
            let first_step = rows
                .iter()
                .position(|row| known.resembles_action(row.text(main)));
            let sample = Self {
                text,
                separator,
                first_step: first_step.unwrap_or(rows.len()),
                rows,
                main,
            };
            (score > 0).then_some((score, sample))
        });
        Some(samples.max_by_key(|scored| scored.0)?.1)
    }

    fn top(&self, known: &mut Recognizer, wanted: Option<&str>) -> Top {
        let under = |header: usize| Top {
            header: Some(header),
            length: header + 1,
        };
        let up_to_step = &self.rows[..self.rows.len().min(self.first_step + 1)];
        if let Some(wanted) = wanted.filter(|wanted| numbered(wanted).is_none())
            && let Some(header) = up_to_step
                .iter()
                .position(|row| position(row, wanted).is_some())
        {
            return under(header);
        }
        let above = &self.rows[..self.first_step];
        let Some(step) = self.rows.get(self.first_step).or(self.rows.last()) else {
            return Top {
                header: None,
                length: 0,
            };
        };
        let fits = |row: &Row| match self.separator {
            Separator::Mark(_) => {
                row.filled() >= step.filled().min(2) && !row.text(self.main).is_empty()
            }
            _ => row.cells.len() == step.cells.len(),
        };
        let is_headed = |row: &Row| fits(row) && is_heading(row.text(self.main));
        let mut is_over_actions = |row: &Row| {
            let pairs = row.cells.iter().zip(&step.cells).filter(|(above, cell)| {
                !known.resembles_action(&above.text) && known.action(&cell.text).is_some()
            });
            pairs.count() > 1 && !shares_numbers(row, step)
        };
        let header = (above
            .iter()
            .rposition(|row| is_headed(row) && is_over_numbers(row, step)))
        .or_else(|| {
            above
                .iter()
                .position(|row| is_headed(row) && !shares_numbers(row, step))
        })
        .or_else(|| {
            above
                .iter()
                .rposition(|row| fits(row) && is_over_numbers(row, step))
        })
        .or_else(|| {
            above
                .iter()
                .position(|row| fits(row) && is_over_actions(row))
        });
        if let Some(header) = header {
            return under(header);
        }
        // A heading such as `event` may resemble an action by chance.
        let is_near_heading = is_headed(step) && known.action(step.text(self.main)).is_none();
        if is_near_heading && self.is_unlike_next(self.first_step) {
            return under(self.first_step);
        }
        let is_title = |row: &&Row| {
            let is_whole = !self.separator.is_spacing() || fits(row);
            let cell = row.text(self.main);
            let could_be_slip = is_whole && is_name(cell) && !is_heading(cell);
            !(shares_numbers(row, step) || shares_level(row, step) || fits(row) || could_be_slip)
        };
        Top {
            header: None,
            length: above.iter().take_while(is_title).count(),
        }
    }

    fn is_unlike_next(&self, row: usize) -> bool {
        matches!(&self.rows[row..], [row, next, ..] if is_over_numbers(row, next))
    }

    /// Otherwise it is a list, in which the other words are misspelt steps.
    fn is_table(&self, known: &mut Recognizer, top: &Top) -> bool {
        let (body, main) = (&self.rows[top.length..], self.main);
        let heading = top.header.map(|header| self.rows[header].text(main));
        if heading.is_some_and(announces_actions) && self.rows[top.length - 1].filled() > 1 {
            return true;
        }
        let has_numbers = |row: &Row| row.cells.iter().any(|cell| is_numeric(&cell.text));
        let is_logged = self.is_logged(known, body);
        let is_shown =
            heading.is_some() || is_logged || (body.len() > 1 && body.iter().any(has_numbers));
        // Such as `1. move, charge`, where the first cell is no number but holds a step.
        let mut hides_step = |row: &Row| {
            let first = row.text(0);
            let (stamp, rest) = after_marks(first);
            let is_item = stamp.map_or(rest != first, |stamp| stamp.ends_with(['.', ')']));
            let is_marked_name = is_item && is_name(rest);
            let start = words(rest).next().filter(|_| !is_name(first));
            is_marked_name || start.is_some_and(|word| known.resembles_action(word))
        };
        if !is_shown || body.iter().any(&mut hides_step) {
            return false;
        } else if self.separator.is_spacing() {
            let is_wide = |row: &&Row| {
                let is_more = |cell: &&str| !after_marks(cell).1.is_empty();
                let others = row.cells.iter().skip(main + 1).count();
                others > 0
                    || row
                        .cells
                        .iter()
                        .map(|cell| &*cell.text)
                        .filter(is_more)
                        .count()
                        > 1
            };
            let is_listing = |row: &Row| {
                let is_count = |text: &str| is_numeric(text) && text.ends_with(['x', '×']);
                let mut cells = row.cells.iter().map(|cell| &*cell.text);
                row.text(main).ends_with(',')
                    || row
                        .text(main.saturating_sub(1))
                        .strip_suffix(',')
                        .is_some_and(is_name)
                    || cells.any(|text| (has_arrow(text) && !is_logged) || is_count(text))
            };
            return 2 * body.iter().filter(is_wide).count() > body.len()
                && !body.iter().any(is_listing);
        }
        let has_steps_elsewhere = |row: &&Row| {
            let mut phrases = row.cells.iter().filter(|cell| !is_name(&cell.text));
            phrases.any(|cell| words(&cell.text).any(|word| known.is_base(word)))
        };
        heading.is_some() || 2 * body.iter().filter(has_steps_elsewhere).count() <= body.len()
    }

    /// Whether most rows have a log level before the action, or all have one label as in `robot: walk`.
    fn is_logged(&self, known: &mut Recognizer, body: &[Row]) -> bool {
        let has_level = |row: &&Row| {
            let mut before = row.cells.iter().take(self.main);
            before.any(|cell| {
                words(&cell.text).any(|word| is_level(word) && !known.resembles_action(word))
            })
        };
        let is_labelled = |row: &Row| {
            let label = row.cells.first();
            label.is_some_and(|cell| {
                cell.text.starts_with('[') || self.text[cell.span.end as usize..].starts_with(':')
            })
        };
        2 * body.iter().filter(has_level).count() > body.len()
            || (self.separator == Separator::Colons
                && self.main > 0
                && body.len() > 1
                && body
                    .iter()
                    .all(|row| is_labelled(row) && row.text(0) == body[0].text(0)))
    }

    fn read(&self, known: &mut Recognizer, top: &Top, choice: Choice) -> Read {
        let text = self.text;
        let header = top.header.map(|header| &self.rows[header]);
        if header.is_none()
            && self.is_unlike_next(self.first_step)
            && known
                .action(self.rows[self.first_step].text(self.main))
                .is_some()
        {
            let cell = &self.rows[self.first_step].cells[self.main];
            let message = format!("is `{}` a heading here, or the first step?", cell.text);
            let help = "If it is a step, give its row a number or time like the next.";
            let problem = Problem::error(cell.span, message);
            return Err(problem.help(format!("{HEADING_HELP} {help}")).into());
        }
        let headings = header.iter().flat_map(|header| &header.cells);
        let mut columns: Vec<_> = headings.map(|cell| Column::under(cell.clone())).collect();
        let mut skipped: Vec<_> = self.rows[..top.length].iter().map(|row| row.span).collect();
        let mut spans = Vec::new();
        for row in rows(text, self.separator).skip(top.length) {
            // Files that were joined repeat their header.
            if header.is_some_and(|header| header.span.text(text) == row.span.text(text)) {
                skipped.push(row.span);
                continue;
            }
            if let Some(first) = self.rows.get(top.length) {
                self.require_like(&row, first, choice.column)?;
            }
            spans.push(row.span);
            if columns.len() < row.cells.len() {
                columns.resize_with(row.cells.len(), Column::default);
            }
            for (cell, column) in row.cells.into_iter().zip(&mut columns) {
                column.push(cell, &spans);
            }
        }
        let row_spans: Rc<[Span]> = spans.into();
        for (index, column) in columns.iter_mut().enumerate() {
            column.row_spans = Rc::clone(&row_spans);
            column.key = self
                .rows
                .get(top.length)
                .and_then(|row| row.key(text, index));
        }
        let history = columns::read(known, &columns, choice, Arrangement::Table(self.separator))?;
        Ok(History { skipped, ..history })
    }

    fn require_like(&self, row: &Row, first: &Row, wanted: Option<&str>) -> Result<(), Problem> {
        let has_hash = |span: Span| {
            let row = span.text(self.text);
            row.starts_with('#')
                && !SPREADSHEET_ERRORS
                    .iter()
                    .any(|error| row.starts_with(error))
        };
        let (width, usual) = (row.cells.len(), first.cells.len());
        if has_hash(row.span) != has_hash(first.span) {
            let span = if has_hash(row.span) {
                row.span
            } else {
                first.span
            };
            let problem = Problem::error(span, "is this row a comment, or a step?");
            Err(problem.help("Put a space after the `#` of a comment. In a step, remove it."))
        } else if self.separator.is_spacing() && wanted.is_none() && width != usual {
            // With nothing but spaces, a stray word may be half of the action.
            let message = format!("this line has {width} columns, but the first step has {usual}");
            let help = "If the actions are in one column all the same, \
                        give its number with the option `column`.";
            Err(Problem::error(row.span, message).help(help))
        } else {
            Ok(())
        }
    }
}

fn position(row: &Row, heading: &str) -> Option<usize> {
    row.cells
        .iter()
        .position(|cell| is_called(&cell.text, heading))
}

/// Whether a row has words where a step has numbers or times, and has none of those itself.
fn is_over_numbers(row: &Row, step: &Row) -> bool {
    let mut pairs = row.cells.iter().zip(&step.cells);
    pairs.any(|(above, cell)| is_numeric(&cell.text) && !above.text.is_empty())
        && !shares_numbers(row, step)
}

/// Whether a row has a number or time in a column where a step has one. `x (0-9)` is a heading.
fn shares_numbers(row: &Row, step: &Row) -> bool {
    let mut pairs = row.cells.iter().zip(&step.cells);
    let first = pairs.find(|(_, cell)| is_numeric(&cell.text));
    first.is_some_and(|(above, _)| is_numeric(&above.text))
}

fn shares_level(row: &Row, step: &Row) -> bool {
    let mut pairs = row.cells.iter().zip(&step.cells);
    pairs.any(|(above, cell)| is_level(&above.text) && is_level(&cell.text))
}
