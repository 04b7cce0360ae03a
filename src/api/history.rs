//! `read_history`: what the text of a log was taken to say.

use super::error::diagnostics;
use super::reading::Reading;
use super::{Diagnostic, Document, Error, Location, Options};
use crate::base::words::{listed, shortened};
use crate::history::{self, Arrangement, Separator};
use crate::syntax::{Positions, Span};

const SHOWN_STEPS: usize = 6;
const SHOWN_CHARACTERS: usize = 60;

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
                diagnostics: Vec::new(),
                candidates: history.candidates,
                cases: history.cases,
            },
            Err(unread) => HistoryReading {
                history: None,
                diagnostics: diagnostics(text, &Positions::new(text), unread.problems),
                candidates: unread.candidates,
                cases: unread.cases,
            },
        })
    }
}

impl Reading<'_> {
    pub(super) fn history(&self, text: &str) -> Result<history::History, Error> {
        let read = history::read(&self.model, text, self.options.choice());
        read.map_err(|unread| {
            Error::Word(diagnostics(text, &Positions::new(text), unread.problems))
        })
    }

    pub(super) fn described(
        &self,
        text: &str,
        history: &history::History,
        stops_at: Option<usize>,
    ) -> History {
        let positions = Positions::new(text);
        let locate = |span: Span| Location::new(&positions, span);
        let step_count = history.word.len();
        let mut summary = format!(
            "Read {step_count} step{}{}{}: {}.",
            if step_count == 1 { "" } else { "s" },
            history
                .case
                .as_ref()
                .map_or(String::new(), |case| format!(" of case `{case}`")),
            origin(history),
            self.excerpt(history)
        );
        if !history.skipped.is_empty() {
            let quoted = history.skipped.iter().map(|&span| {
                let line = history::without_escapes(span.text(text))
                    .text
                    .replace(char::is_control, " ");
                let line = shortened(line.replace('`', "'"), SHOWN_CHARACTERS);
                format!("line {} (`{line}`)", locate(span).line)
            });
            summary += &format!(" Left out {}.", listed(&quoted.collect::<Vec<_>>(), "and"));
        }
        History {
            step_count,
            column: history.column.clone(),
            candidates: history.candidates.clone(),
            case: history.case.clone(),
            cases: history.cases.clone(),
            skipped: history.skipped.iter().copied().map(locate).collect(),
            stop: stops_at.map(|step| locate(history.spans[history.word.position_of(step)])),
            summary,
            warnings: diagnostics(text, &positions, history.warnings.clone()),
        }
    }

    /// The word, without its middle if it is long.
    fn excerpt(&self, history::History { word, .. }: &history::History) -> String {
        if word.len() <= SHOWN_STEPS + 2 {
            return format!("`{}`", self.model.show_word(word));
        }
        let show = |position| self.model.alphabet.show(word.at(position));
        let first: Vec<_> = (0..SHOWN_STEPS).map(show).collect();
        let cycle = match word.cycle.len() {
            0 => String::new(),
            length => format!(", with a cycle of {length} at the end"),
        };
        format!("`{}, …, {}`{cycle}", first.join(", "), show(word.len() - 1))
    }
}

fn origin(history: &history::History) -> String {
    let Some(column) = &history.column else {
        return String::new();
    };
    let parted_by = match history.layout {
        Arrangement::List | Arrangement::Records => return format!(" from the field `{column}`"),
        Arrangement::Table(Separator::Spaces) => "spaces",
        Arrangement::Table(Separator::Colons) => "colons or spaces",
        Arrangement::Table(Separator::Mark('\t')) => "tabs",
        Arrangement::Table(Separator::Mark(';')) => "semicolons",
        Arrangement::Table(Separator::Mark('|')) => "bars",
        Arrangement::Table(Separator::Mark(_)) => "commas",
    };
    format!(" from column `{column}` of a table with {parted_by}")
}
