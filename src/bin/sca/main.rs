//! The `sca` command: the only code that knows files and terminals.

mod arguments;
mod input;
mod progress;
mod report;
mod snippets;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;
use soft_automata::{
    CheckResult, Error, Options, Verdict, analyze, check, compose, diagnose, export_model, repair,
    sweep,
};

use crate::arguments::{Arguments, Command};
use crate::input::Input;
use crate::progress::Progress;

/// Of several outcomes, the later one here is reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    AsExpected,
    LimitHit,
    Unexpected,
    BadInput,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let files = arguments.command.files();
    let status = files.iter().map(|path| {
        let outcome =
            Input::read(path).map(|input| Run::new(&arguments, input, files.len() > 1).perform());
        outcome.unwrap_or_else(|message| {
            snippets::plain_error(&message);
            if arguments.json {
                print(&json(
                    &serde_json::json!({ "error": message, "diagnostics": [] }),
                ));
            }
            Status::BadInput
        })
    });
    ExitCode::from(match status.max() {
        None | Some(Status::AsExpected) => 0,
        Some(Status::Unexpected) => 1,
        Some(Status::BadInput) => 2,
        Some(Status::LimitHit) => 3,
    })
}

/// One command on one file.
struct Run<'a> {
    arguments: &'a Arguments,
    input: Input,
    options: Options,
    progress: Progress,
    is_one_of_many: bool,
}

impl<'a> Run<'a> {
    fn new(arguments: &'a Arguments, input: Input, is_one_of_many: bool) -> Self {
        let mut options = arguments.options();
        let progress = Progress::attach(&mut options);
        Self {
            arguments,
            input,
            options,
            progress,
            is_one_of_many,
        }
    }

    fn perform(self) -> Status {
        self.command().unwrap_or_else(|error| {
            self.progress.clear();
            match (&error, &self.arguments.command) {
                (Error::Model(diagnostics), _) => snippets::show(&self.input.name, &self.input.text, diagnostics),
                (Error::Word(diagnostics), Command::Diagnose { word, .. }) => snippets::show("<trace>", word, diagnostics),
                _ => snippets::plain_error(&format!("{}: {error}", self.input.name)),
            }
            if self.arguments.json {
                print(&json(&serde_json::json!({ "error": error.to_string(), "diagnostics": error.diagnostics() })));
            }
            if matches!(error, Error::Limit(_) | Error::Unconfirmed) { Status::LimitHit } else { Status::BadInput }
        })
    }

    fn command(&self) -> Result<Status, Error> {
        let (source, options) = (&self.input.text, &self.options);
        match &self.arguments.command {
            Command::Check { .. } => return self.check(),
            Command::Compose { system, .. } if self.arguments.json => {
                self.show(&compose(source, system, options)?, |_| String::new())
            }
            Command::Compose { system, .. } => {
                // People get the transitions of a small system only, so a large one is not listed first.
                let mut counting = options.clone();
                counting.graph = Some(false);
                let mut found = compose(source, system, &counting)?;
                if found.transition_count <= report::LISTED_TRANSITIONS {
                    found = compose(source, system, options)?;
                }
                self.show(&found, |found| report::composition(system, found));
            }
            Command::Diagnose { system, word, .. } => self
                .show(&diagnose(source, system, word, options)?, |found| {
                    report::diagnosis(found, "")
                }),
            Command::Sweep { check, .. } => self.show(&sweep(source, check, options)?, |found| {
                report::sweep(check, found)
            }),
            Command::Repair { system, .. } => {
                self.show(&repair(source, system, options)?, report::repair)
            }
            Command::Export { name, format, .. } => self.show(
                &export_model(source, name, *format, options)?,
                String::clone,
            ),
        }
        Ok(Status::AsExpected)
    }

    fn check(&self) -> Result<Status, Error> {
        let Input { name, text } = &self.input;
        let results = check(text, &self.options)?;
        let heading = if self.is_one_of_many {
            format!("{name}\n")
        } else {
            String::new()
        };
        self.show(&results, |results| heading + &report::checks(results));
        if !self.arguments.json {
            let mut warnings = analyze(text, &self.options).diagnostics;
            for warning in results.iter().flat_map(|result| &result.warnings) {
                if !warnings.contains(warning) {
                    warnings.push(warning.clone());
                }
            }
            snippets::show(name, text, &warnings);
        }
        Ok(results
            .iter()
            .map(status)
            .max()
            .unwrap_or(Status::AsExpected))
    }

    fn show<T: Serialize>(&self, result: &T, for_people: impl FnOnce(&T) -> String) {
        self.progress.clear();
        print(&if self.arguments.json {
            json(result)
        } else {
            for_people(result)
        });
    }
}

fn status(result: &CheckResult) -> Status {
    match result.verdict {
        Verdict::Unknown => Status::LimitHit,
        verdict if verdict == result.expected => Status::AsExpected,
        _ => Status::Unexpected,
    }
}

fn json(result: &impl Serialize) -> String {
    serde_json::to_string(result).expect("results are plain data") + "\n"
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(text: &str) {
    let mut out = anstream::stdout().lock();
    if let Err(error) = out.write_all(text.as_bytes()).and_then(|()| out.flush())
        && error.kind() != ErrorKind::BrokenPipe
    {
        snippets::plain_error(&format!("cannot write the result: {error}"));
        std::process::exit(2);
    }
}
