//! `sca mark`: one row for each handed-in file.

use serde::Serialize;
use soft_automata::{Document, Error, GoalStatus, MarkedGoal, Marking, Options};

use crate::csv::{BYTE_ORDER_MARK, Separator};
use crate::hand_ins::HandIn;
use crate::input::Input;
use crate::output::Output;
use crate::progress::Progress;
use crate::{Status, json};

pub const HEADINGS: [&str; 6] = ["file", "result", "met", "goals", "answer", "remarks"];

#[derive(Serialize)]
struct Row {
    file: String,
    #[serde(flatten)]
    entry: Entry,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Entry {
    Marked(Marking),
    Unread { error: String },
}

pub struct Marker<'a> {
    pub exercise: &'a Document,
    pub options: &'a Options,
    pub progress: &'a Progress,
    pub output: &'a Output,
    pub separator: Separator,
    pub as_json: bool,
}

impl Marker<'_> {
    /// A wrong or unreadable answer is a result like any other, and no failure of the command.
    pub fn mark_all(&self, hand_ins: &[HandIn]) -> Result<Status, Error> {
        // Every answer has the same goals, so an empty one gives the headings.
        let goals = self.exercise.mark("", self.options)?.goals;
        if goals.is_empty() {
            return Err(Error::Request(
                "there is nothing to mark by: it has no description, check or trace".into(),
            ));
        }
        if !self.as_json {
            let goals: Vec<_> = goals.iter().map(|goal| plain(&goal.text)).collect();
            self.output.print(BYTE_ORDER_MARK);
            self.output.print(
                &self
                    .separator
                    .row(HEADINGS.into_iter().chain(goals.iter().map(String::as_str))),
            );
        }
        let mut status = Status::AsExpected;
        for HandIn { path, name } in hand_ins {
            let entry = match Input::read(path) {
                Ok(input) => Entry::Marked(self.exercise.mark(&input.text, self.options)?),
                Err(error) => Entry::Unread { error },
            };
            if entry.result() == "unknown" {
                status = Status::LimitHit;
            }
            self.progress.clear();
            let row = Row {
                file: name.clone(),
                entry,
            };
            self.output.print(&if self.as_json {
                json(&row)
            } else {
                row.as_csv(&goals, self.separator)
            });
        }
        Ok(status)
    }
}

impl Entry {
    fn result(&self) -> &'static str {
        match self {
            Self::Marked(marking) if marking.solved => "solved",
            Self::Marked(marking) if marking.errors.is_empty() => {
                let is_wrong = marking
                    .goals
                    .iter()
                    .any(|goal| goal.status == GoalStatus::Unmet);
                if is_wrong { "not solved" } else { "unknown" }
            }
            _ => "unreadable",
        }
    }
}

impl Row {
    fn as_csv(&self, unmarked: &[MarkedGoal], separator: Separator) -> String {
        let (goals, answer, remarks) = match &self.entry {
            Entry::Marked(marking) => (
                &marking.goals[..],
                marking.answer.as_deref(),
                remarks(marking),
            ),
            Entry::Unread { error } => (unmarked, None, error.clone()),
        };
        let result = self.entry.result();
        let is_read = result != "unreadable";
        let count = |is_counted: fn(GoalStatus) -> bool| {
            goals
                .iter()
                .filter(|goal| is_counted(goal.status))
                .count()
                .to_string()
        };
        let met = count(|status| status == GoalStatus::Met);
        let counting = if is_read {
            count(|status| status != GoalStatus::Waived)
        } else {
            String::new()
        };
        let statuses = goals.iter().map(|goal| match goal.status {
            _ if !is_read => "",
            GoalStatus::Met => "met",
            GoalStatus::Unmet => "unmet",
            GoalStatus::Waived => "waived",
            _ => "unknown",
        });
        let cells = [
            &self.file,
            result,
            &met,
            &counting,
            answer.unwrap_or_default(),
            &remarks,
        ];
        separator.row(cells.into_iter().chain(statuses))
    }
}

fn remarks(marking: &Marking) -> String {
    if let Some(error) = marking.errors.first() {
        return match error.to {
            0 => plain(&error.message),
            _ => format!(
                "line {}, column {}: {}",
                error.line,
                error.column,
                plain(&error.message)
            ),
        };
    }
    let mut remarks = Vec::from_iter((!marking.solved).then(|| format!("{}.", marking.summary)));
    for goal in marking
        .goals
        .iter()
        .filter(|goal| goal.status != GoalStatus::Waived)
    {
        let example = goal
            .example
            .as_ref()
            .map_or(String::new(), |example| format!(" {}.", example.text));
        remarks.extend(
            goal.detail
                .as_ref()
                .map(|detail| format!("[{}] {detail}{example}", goal.text)),
        );
    }
    if marking.changes_locked {
        remarks.push("Changes to locked parts were ignored.".into());
    }
    plain(&remarks.join(" "))
}

fn plain(text: &str) -> String {
    text.replace('`', "")
}
