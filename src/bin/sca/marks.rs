//! `sca mark`: one row for each handed-in file.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use soft_automata::{Error, GoalStatus, MarkedGoal, Marking, Options, mark};

use crate::input::Input;
use crate::progress::Progress;
use crate::{Status, csv, json, print, snippets};

const HEADINGS: [&str; 6] = ["file", "result", "met", "goals", "answer", "remarks"];

#[derive(Serialize)]
struct Row {
    file: String,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Outcome {
    Marked(Marking),
    Unread { error: String },
}

pub struct Marker<'a> {
    pub teacher: &'a Input,
    pub options: &'a Options,
    pub progress: &'a Progress,
    pub as_json: bool,
}

impl Marker<'_> {
    /// A wrong or unreadable answer is a result like any other, and no failure of the command.
    pub fn mark_all(&self, places: &[PathBuf]) -> Result<Status, Error> {
        // Every answer has the same goals, so an empty one gives the headings.
        let goals = mark(&self.teacher.text, "", self.options)?.goals;
        if goals.is_empty() {
            return Err(Error::Request(
                "there is nothing to mark by: it has no description, check or trace".into(),
            ));
        }
        let files = self.files_in(places)?;
        if !self.as_json {
            let goals: Vec<_> = goals.iter().map(|goal| plain(&goal.text)).collect();
            print(csv::BYTE_ORDER_MARK);
            print(&csv::row(
                HEADINGS.into_iter().chain(goals.iter().map(String::as_str)),
            ));
        }
        let mut status = Status::AsExpected;
        for (path, file) in files {
            let outcome = match Input::read(&path) {
                Ok(input) => Outcome::Marked(mark(&self.teacher.text, &input.text, self.options)?),
                Err(error) => Outcome::Unread { error },
            };
            if outcome.result() == "unknown" {
                status = Status::LimitHit;
            }
            self.progress.clear();
            let row = Row { file, outcome };
            print(&if self.as_json {
                json(&row)
            } else {
                row.as_csv(&goals)
            });
        }
        Ok(status)
    }

    /// Each with its name in the table. A learning platform gives each student a folder, and a file
    /// may have any ending, so all that is not hidden is marked.
    fn files_in(&self, places: &[PathBuf]) -> Result<Vec<(PathBuf, String)>, Error> {
        let teacher = fs::canonicalize(&self.teacher.name).ok();
        let mut files = Vec::new();
        for place in places {
            let unreadable =
                |error| Error::Request(format!("cannot read {}: {error}", place.display()));
            if !fs::metadata(place).map_err(unreadable)?.is_dir() {
                files.push((place.clone(), place.display().to_string()));
                continue;
            }
            let within = if places.len() == 1 {
                place
            } else {
                Path::new("")
            };
            for path in walk(place).map_err(unreadable)? {
                if teacher.is_none() || fs::canonicalize(&path).ok() != teacher {
                    let name = path
                        .strip_prefix(within)
                        .unwrap_or(&path)
                        .display()
                        .to_string();
                    files.push((path, name));
                }
            }
        }
        if files.is_empty() {
            return Err(Error::Request("there is no handed-in file to mark".into()));
        }
        Ok(files)
    }
}

/// In the order of their names. A link is not followed: from an archive, it could lead to the solution.
fn walk(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut files = Vec::new();
    for entry in entries {
        let (name, kind) = (entry.file_name(), entry.file_type()?);
        if name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX" {
            continue;
        } else if kind.is_dir() {
            files.extend(walk(&entry.path())?);
        } else if kind.is_file() {
            files.push(entry.path());
        } else {
            snippets::plain_warning(&format!(
                "{:?} is not a plain file, so it was not marked",
                entry.path()
            ));
        }
    }
    Ok(files)
}

impl Outcome {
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
    fn as_csv(&self, unmarked: &[MarkedGoal]) -> String {
        let (goals, answer, remarks) = match &self.outcome {
            Outcome::Marked(marking) => (
                &marking.goals[..],
                marking.answer.as_deref(),
                remarks(marking),
            ),
            Outcome::Unread { error } => (unmarked, None, error.clone()),
        };
        let result = self.outcome.result();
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
        csv::row(cells.into_iter().chain(statuses))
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
