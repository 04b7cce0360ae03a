//! Histories as people have them: lists, logs, tables and JSON.
//!
//! Nothing that could be a step is left out. Where a text has two readings, the error says which.

mod columns;
mod layout;
mod list;
mod recognizer;
mod table;

pub use layout::Separator;

use self::layout::records;
use self::recognizer::Recognizer;
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::limits;
use crate::model::Model;
use crate::syntax::{Problem, Span};

/// Titles and headings are looked for in this many rows, and slips in the other columns.
const SAMPLED_ROWS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    List,
    Table(Separator),
    Records,
}

#[derive(Debug)]
pub struct History {
    pub word: Lasso<Action>,
    /// Where each step is written.
    pub spans: Vec<Span>,
    pub layout: Arrangement,
    /// The column that was read, by the name that chooses it.
    pub column: Option<String>,
    /// The columns that could be the actions, if there are several.
    pub candidates: Vec<String>,
    /// Titles and headers.
    pub skipped: Vec<Span>,
    /// The first number or time stamp that is before the one above it.
    pub backwards_at: Option<Span>,
}

#[derive(Debug)]
pub struct Unread {
    pub problems: Vec<Problem>,
    /// As in [`History::candidates`].
    pub candidates: Vec<String>,
}

type Read = Result<History, Unread>;

/// Problems point into `text`. `column` is a heading, or a number from 1.
pub fn read(model: &Model, text: &str, column: Option<&str>) -> Read {
    if text.len() > limits::SOURCE_BYTES {
        let megabytes = limits::SOURCE_BYTES >> 20;
        let message = format!("the history is larger than the limit of {megabytes} MB");
        let problem = Problem::error(Span::default(), message);
        return Err(problem.help("Leave out its other columns.").into());
    }
    if column.is_none()
        && let Ok((word, spans)) = model.read_located_word(text)
    {
        return Ok(History::new(word, spans, Arrangement::List));
    }
    let known = &mut Recognizer::new(model);
    if let Some(fields) = records(text) {
        return columns::read(known, &fields?, column, Arrangement::Records);
    }
    if let Some(read) = table::read(known, text, &Separator::MARKS, column) {
        return read;
    }
    let listed = list::read(known, text);
    if column.is_none() && listed.as_ref().is_ok_and(|list| !list.could_be_table) {
        return listed.map(|list| list.history);
    }
    table::read(known, text, &[Separator::Spaces], column).unwrap_or_else(|| match column {
        Some(column) => Err(columns::missing(column, &[]).into()),
        None => listed.map(|list| list.history),
    })
}

impl History {
    fn new(word: Lasso<Action>, spans: Vec<Span>, layout: Arrangement) -> Self {
        Self {
            word,
            spans,
            layout,
            column: None,
            candidates: Vec::new(),
            skipped: Vec::new(),
            backwards_at: None,
        }
    }
}

impl From<Vec<Problem>> for Unread {
    fn from(problems: Vec<Problem>) -> Self {
        Self {
            problems,
            candidates: Vec::new(),
        }
    }
}

impl From<Problem> for Unread {
    fn from(problem: Problem) -> Self {
        vec![problem].into()
    }
}

impl Unread {
    /// Replaces the help of the errors that are within `line`.
    fn advise(&mut self, line: Span, help: &str) {
        let is_within =
            |problem: &&mut Problem| (line.start..line.end).contains(&problem.span.start);
        for problem in self.problems.iter_mut().filter(is_within) {
            problem.help = Some(help.into());
        }
    }
}
