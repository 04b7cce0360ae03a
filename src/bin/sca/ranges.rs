//! `--const N=5..30`: the checks or measures of a model at each value of some constants, as a table.

use serde_json::{Value, json};
use soft_automata::{Document, Error, Options};

use crate::arguments::Command;
use crate::csv::{BYTE_ORDER_MARK, Separator};
use crate::{Run, Status, json, report, snippets, status};

const MOST_ROWS: usize = 10_000;

/// A value for each constant that has a range.
pub type Setting = Vec<(String, i64)>;

/// What the command finds at one setting.
struct Row {
    /// By the name of the check or measure.
    cells: Vec<(String, String)>,
    results: Value,
    status: Status,
}

/// Every combination of the values, with the last constant changing fastest. Without a range there is one, which is empty.
pub fn settings(options: &Options) -> Result<Vec<Setting>, String> {
    let mut settings = vec![Setting::new()];
    for (name, value) in &options.constants {
        let Some((first, last)) = value.split_once("..") else {
            continue;
        };
        let (first, last) = match (first.trim().parse::<i64>(), last.trim().parse::<i64>()) {
            (Ok(first), Ok(last)) if first <= last => (first, last),
            _ => {
                return Err(format!(
                    "`{value}` is not a range; write two whole numbers, the smaller first, as in {name}=5..30"
                ));
            }
        };
        if last.abs_diff(first) >= (MOST_ROWS / settings.len()) as u64 {
            return Err(format!(
                "the ranges of --const give more than the limit of {MOST_ROWS} rows"
            ));
        }
        let longer = settings.iter().flat_map(|setting| {
            (first..=last).map(move |value| [&setting[..], &[(name.clone(), value)]].concat())
        });
        settings = longer.collect();
    }
    Ok(settings)
}

impl Run<'_> {
    /// An error at one setting costs only its row.
    pub fn tabulate(mut self, settings: &[Setting]) -> Status {
        let (mut names, mut rows, mut worst) = (Vec::new(), Vec::new(), Status::AsExpected);
        for (position, setting) in settings.iter().enumerate() {
            // The document starts at the first setting.
            if position > 0 {
                apply(setting, &mut self.options);
                self.document = Document::new(&self.input.text, &self.options);
            }
            let row = self.row();
            if self.arguments.json {
                let mut line = match &row {
                    Ok(row) => json!({ "results": row.results }),
                    Err(error) => self.as_json(error),
                };
                line["constants"] = setting.iter().cloned().collect();
                self.output.print(&json(&line));
            }
            worst = worst.max(match &row {
                Ok(row) => row.status,
                Err(error) => {
                    let values = setting
                        .iter()
                        .map(|(name, value)| format!(" --const {name}={value}"));
                    snippets::plain_error(&format!(
                        "there is no result for {}{}",
                        self.input.name,
                        String::from_iter(values)
                    ));
                    self.complain(error)
                }
            });
            let cells = row.ok().map(|row| row.cells);
            for (name, _) in cells.iter().flatten() {
                if !names.contains(name) {
                    names.push(name.clone());
                }
            }
            rows.push(cells);
        }
        if !self.arguments.json {
            self.print_table(settings, &names, &rows);
        }
        worst
    }

    fn row(&self) -> Result<Row, Error> {
        let options = &self.options;
        let Command::Check { require, .. } = &self.arguments.command else {
            let results = self.document.measure(options)?;
            let is_complete = results.iter().all(|own| own.values.is_some());
            return Ok(Row {
                cells: results
                    .iter()
                    .map(|own| (own.name.clone(), report::values(own)))
                    .collect(),
                results: json!(results),
                status: if is_complete {
                    Status::AsExpected
                } else {
                    Status::LimitHit
                },
            });
        };
        self.require_checks(require)?;
        let results = self.with_given_checks()?.check(options)?;
        Ok(Row {
            cells: results
                .iter()
                .map(|own| (own.name.clone(), report::verdict(own)))
                .collect(),
            results: json!(results),
            status: results
                .iter()
                .map(status)
                .max()
                .unwrap_or(Status::AsExpected),
        })
    }

    /// A cell is empty where `if` or `for` leaves its check out.
    fn print_table(
        &self,
        settings: &[Setting],
        names: &[String],
        rows: &[Option<Vec<(String, String)>>],
    ) {
        let constants = settings[0].iter().map(|own| &own.0);
        let mut table = vec![Vec::from_iter(constants.chain(names).cloned())];
        for (setting, row) in settings.iter().zip(rows) {
            let cell = |name: &String| match row {
                Some(cells) => cells
                    .iter()
                    .find(|own| own.0 == *name)
                    .map_or(String::new(), |own| own.1.clone()),
                None => "error".into(),
            };
            let values = setting.iter().map(|own| own.1.to_string());
            table.push(values.chain(names.iter().map(cell)).collect());
        }
        self.progress.clear();
        if names.is_empty() {
            snippets::plain_warning(&format!(
                "{} gave no results to put in a table",
                self.input.name
            ));
        } else if self.arguments.command.wants_csv() {
            self.output.print(BYTE_ORDER_MARK);
            for row in &table {
                self.output
                    .print(&Separator::Comma.row(row.iter().map(String::as_str)));
            }
        } else {
            self.output.print(&report::table(&table));
        }
    }
}

pub fn apply(setting: &Setting, options: &mut Options) {
    let values = setting
        .iter()
        .map(|(name, value)| (name.clone(), value.to_string()));
    options.constants.extend(values);
}
