//! Histories as people have them: lists, logs, tables and JSON.
//!
//! Nothing that could be a step is left out. Where a text has two readings, the error says which.

mod cases;
mod columns;
mod escapes;
mod layout;
mod list;
mod order;
mod recognizer;
mod table;
mod time;

pub use escapes::without_escapes;
pub use layout::Separator;

use self::layout::records;
use self::recognizer::Recognizer;
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::limits;
use crate::model::Model;
use crate::syntax::{Cleaned, Edit, Problem, Span};

/// Titles and headings are looked for in this many rows, and slips in the other columns.
const SAMPLED_ROWS: usize = 100;
/// A longer row is a list on one line.
const SAMPLED_COLUMNS: usize = 500;

/// What the user says is to be read of a table.
#[derive(Clone, Copy, Debug)]
pub struct Choice<'a> {
    /// The column of the actions: its heading, or its number from 1.
    pub column: Option<&'a str>,
    /// The one case whose rows are the steps.
    pub case: Option<&'a str>,
}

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
    /// The case that was read, if one was chosen.
    pub case: Option<String>,
    /// The cases that the log holds.
    pub cases: Vec<String>,
    /// Signs that the steps are out of order, or not of one run.
    pub warnings: Vec<Problem>,
}

#[derive(Debug)]
pub struct Unread {
    pub problems: Vec<Problem>,
    /// As in [`History::candidates`].
    pub candidates: Vec<String>,
    /// As in [`History::cases`].
    pub cases: Vec<String>,
}

type Read = Result<History, Unread>;

/// Problems point into `text`.
pub fn read(model: &Model, text: &str, choice: Choice) -> Read {
    if text.len() > limits::SOURCE_BYTES {
        let megabytes = limits::SOURCE_BYTES >> 20;
        let message = format!("the history is larger than the limit of {megabytes} MB");
        let problem = Problem::error(Span::default(), message);
        return Err(problem.help("Leave out its other columns.").into());
    }
    let plain = escapes::without_any_colours(text);
    let mut read = read_plain(model, &plain.text, choice);
    let problems = match &mut read {
        Ok(history) => {
            for span in history.spans.iter_mut().chain(&mut history.skipped) {
                *span = plain.original(*span);
            }
            &mut history.warnings
        }
        Err(unread) => &mut unread.problems,
    };
    problems
        .iter_mut()
        .for_each(|problem| restore_place(&plain, problem));
    read
}

fn read_plain(model: &Model, text: &str, choice: Choice) -> Read {
    if choice.column.is_none()
        && let Ok((word, spans)) = model.read_located_word(text)
    {
        return match choice.case {
            Some(case) => Err(cases::missing(case).into()),
            None => Ok(History::new(word, spans, Arrangement::List)),
        };
    }
    let known = &mut Recognizer::new(model);
    if let Some(fields) = records(text) {
        return columns::read(known, &fields?, choice, Arrangement::Records);
    }
    if let Some(read) = table::read(known, text, &Separator::MARKS, choice) {
        return read;
    }
    let listed = list::read(known, text);
    if !choice.is_made() && listed.as_ref().is_ok_and(|list| !list.could_be_table) {
        return listed.map(|list| list.history);
    }
    let mut table = table::read(known, text, &[Separator::Spaces], choice);
    if !matches!(table, Some(Ok(_))) && listed.is_err() && text.contains([':', ']']) {
        table = match table::read(known, text, &[Separator::Colons], choice) {
            Some(Ok(history)) => Some(Ok(history)),
            unread => table.or(unread),
        };
    }
    table.unwrap_or_else(|| match (choice.column, choice.case) {
        (Some(column), _) => Err(columns::missing(column, &[]).into()),
        (None, Some(case)) => Err(cases::missing(case).into()),
        (None, None) => listed.map(|list| list.history),
    })
}

/// Makes a problem point into the text that still has its colours.
fn restore_place(plain: &Cleaned, problem: &mut Problem) {
    // The empty span at the start stands for the whole text.
    if problem.span != Span::default() {
        problem.span = plain.original(problem.span);
    }
    if let Some(Edit::Replace(span, _)) = &mut problem.fix {
        *span = plain.original(*span);
    }
}

impl Choice<'_> {
    fn is_made(self) -> bool {
        self.column.is_some() || self.case.is_some()
    }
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
            case: None,
            cases: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

impl From<Vec<Problem>> for Unread {
    fn from(problems: Vec<Problem>) -> Self {
        Self {
            problems,
            candidates: Vec::new(),
            cases: Vec::new(),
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
