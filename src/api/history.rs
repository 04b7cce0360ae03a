//! `read_history`: what the text of a log was taken to say.

use super::audience::asks_for;
use super::error::diagnostics;
use super::reading::Reading;
use super::{Diagnostic, Document, Error, Location, Options};
use crate::explain::history_summary;
use crate::history;
use crate::syntax::{Positions, Problem, Span};

plain_data! {
    /// How a history was read.
    pub struct History {
        /// How many steps it has, with those of a cycle counted once.
        pub step_count: usize,
        /// In a table or records, the column that was read, as [`Options::column`] names it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub column: Option<String>,
        /// The columns that could be the actions, if there are several.
        pub candidates: Vec<String>,
        /// Whether one of its problems may go away once [`Options::column`] is set.
        pub asks_for_column: bool,
        /// The case that was read, if [`Options::case`] chose one.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub case: Option<String>,
        /// The cases of a log that holds several runs: the first thousand.
        pub cases: Vec<String>,
        /// The titles and headers that were left out.
        pub skipped: Vec<Location>,
        /// In a diagnosis, where the step is written that no run can take.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop: Option<Location>,
        /// What was read, in a sentence or two, with the first steps and the last.
        pub summary: String,
        /// Signs that the text means something else. They point into it.
        pub warnings: Vec<Diagnostic>,
    }

    /// A history, or why it cannot be read.
    pub struct HistoryReading {
        /// How it was read, if it has no errors.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub history: Option<History>,
        /// Its errors. They point into its text.
        pub diagnostics: Vec<Diagnostic>,
        /// The columns that could be the actions, if there are several.
        pub candidates: Vec<String>,
        /// Whether one of its problems may go away once [`Options::column`] is set.
        pub asks_for_column: bool,
        /// The cases of a log that holds several runs: the first thousand.
        pub cases: Vec<String>,
    }
}

impl Document {
    /// Reads a history as [`diagnose`](crate::diagnose) does. Its errors are part of the result.
    ///
    /// # Errors
    /// If the model has errors.
    pub fn read_history(&self, text: &str, options: &Options) -> Result<HistoryReading, Error> {
        let reading = self.reading(options)?;
        Ok(match history::read(reading.model, text, options.choice()) {
            Ok(history) => HistoryReading {
                history: Some(reading.described(text, &history, None)),
                asks_for_column: false,
                diagnostics: Vec::new(),
                candidates: history.candidates,
                cases: history.cases,
            },
            Err(unread) => HistoryReading {
                history: None,
                asks_for_column: asks_for("column", &unread.problems),
                diagnostics: reading.about_history(text, unread.problems),
                candidates: unread.candidates,
                cases: unread.cases,
            },
        })
    }
}

impl Reading<'_> {
    fn about_history(&self, text: &str, mut problems: Vec<Problem>) -> Vec<Diagnostic> {
        self.options.rename_options(&mut problems);
        diagnostics(text, &Positions::new(text), problems)
    }

    pub(super) fn history(&self, text: &str) -> Result<history::History, Error> {
        let read = history::read(self.model, text, self.options.choice());
        read.map_err(|unread| Error::Word(self.about_history(text, unread.problems)))
    }

    pub(super) fn described(
        &self,
        text: &str,
        history: &history::History,
        stops_at: Option<usize>,
    ) -> History {
        let positions = Positions::new(text);
        let locate = |span: Span| Location::new(&positions, span);
        History {
            step_count: history.word.len(),
            column: history.column.clone(),
            candidates: history.candidates.clone(),
            asks_for_column: asks_for("column", &history.warnings),
            case: history.case.clone(),
            cases: history.cases.clone(),
            skipped: history.skipped.iter().copied().map(locate).collect(),
            stop: stops_at.map(|step| locate(history.spans[history.word.position_of(step)])),
            summary: history_summary(self.model, text, history),
            warnings: self.about_history(text, history.warnings.clone()),
        }
    }
}
