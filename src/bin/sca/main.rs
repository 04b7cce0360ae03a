//! The `sca` command: the only code that knows files and terminals.

mod arguments;
mod csv;
mod input;
mod marks;
mod progress;
mod report;
mod snippets;

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;
use soft_automata::{
    Agent, CheckResult, Diagnostic, Error, Options, Severity, Verdict, analyze, check,
    check_against, compose, diagnose, export_model, lift, repair, sweep,
};
use unicode_normalization::UnicodeNormalization;

use crate::arguments::{Arguments, Command};
use crate::input::Input;
use crate::marks::Marker;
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
    let refuse = |message: String| {
        snippets::plain_error(&message);
        if arguments.json {
            print(&json(
                &serde_json::json!({ "error": message, "diagnostics": [] }),
            ));
        }
        Status::BadInput
    };
    let status = Input::companion(&arguments.command).map(|companion| {
        let statuses = arguments.command.files().iter().map(|path| {
            let run = |input| Run::new(&arguments, input, companion.as_ref()).perform();
            Input::read(path).map_or_else(refuse, run)
        });
        statuses.max().unwrap_or(Status::AsExpected)
    });
    ExitCode::from(match status.unwrap_or_else(refuse) {
        Status::AsExpected => 0,
        Status::Unexpected => 1,
        Status::BadInput => 2,
        Status::LimitHit => 3,
    })
}

/// One command on one file.
struct Run<'a> {
    arguments: &'a Arguments,
    input: Input,
    /// The history to diagnose, the checks to run, or the goal to plan for.
    companion: Option<&'a Input>,
    options: Options,
    progress: Progress,
}

impl<'a> Run<'a> {
    fn new(arguments: &'a Arguments, input: Input, companion: Option<&'a Input>) -> Self {
        let mut options = arguments.options();
        let progress = Progress::attach(&mut options);
        Self {
            arguments,
            input,
            options,
            progress,
            companion,
        }
    }

    fn perform(self) -> Status {
        self.command().unwrap_or_else(|error| {
            self.progress.clear();
            match (&error, self.companion) {
                (Error::Model(diagnostics), _) => self.point_at(diagnostics),
                (Error::Word(_), Some(word)) if Path::new(&word.text).is_file() => {
                    snippets::plain_error(&format!("`{0}` is not a trace; to read that file, write --history {0}", word.text));
                }
                (Error::Word(diagnostics) | Error::Goal(diagnostics), Some(word)) => snippets::show(&word.name, &word.text, diagnostics),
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
            Command::Check { require, .. } => return self.check(require),
            Command::Mark { handed_in, .. } => {
                let marker = Marker {
                    teacher: &self.input,
                    options,
                    progress: &self.progress,
                    as_json: self.arguments.json,
                };
                return marker.mark_all(handed_in);
            }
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
            Command::Diagnose { system, .. } => self.diagnose(system)?,
            Command::Sweep { check, .. } => self.show(&sweep(source, check, options)?, |found| {
                report::sweep(check, found)
            }),
            Command::Repair { system, .. } => {
                self.show(&repair(source, system, options)?, report::repair)
            }
            Command::Lift { check, .. } => {
                self.show(&lift(source, check, options)?, report::lifting)
            }
            Command::Plan { system, goal, .. } => {
                let agent = Agent::new(source, system, goal, options)?;
                self.show(&agent.plan()?, |plan| {
                    report::plan(system, plan.as_ref(), &agent.needs())
                })
            }
            Command::Export { name, format, .. } => self.show(
                &export_model(source, name, *format, options)?,
                String::clone,
            ),
        }
        Ok(Status::AsExpected)
    }

    fn diagnose(&self, system: &str) -> Result<(), Error> {
        let word = self.companion.map_or("", |word| &word.text);
        let found = diagnose(&self.input.text, system, word, &self.options)?;
        self.show(&found, |found| {
            let read = found.history.as_ref().map(report::history);
            read.unwrap_or_default() + &report::diagnosis(found, "")
        });
        if let Some((word, read)) = self.companion.zip(found.history) {
            snippets::show(&word.name, &word.text, &read.warnings);
        }
        Ok(())
    }

    fn check(&self, required: &[String]) -> Result<Status, Error> {
        let Input { name, text } = &self.input;
        self.require_checks(required)?;
        let results = match self.companion {
            Some(checks) => check_against(text, &checks.text, &self.options)?,
            None => check(text, &self.options)?,
        };
        let heading = if self.arguments.command.files().len() > 1 {
            format!("{name}\n")
        } else {
            String::new()
        };
        self.show(&results, |results| heading + &report::checks(results));
        if results.is_empty() {
            snippets::plain_warning(&format!(
                "{name} has no checks, so nothing was verified; to insist on some, use --require or --checks"
            ));
        }
        if !self.arguments.json {
            let mut warnings = analyze(text, &self.options).diagnostics;
            // Any errors are in checks that were replaced.
            warnings.retain(|warning| warning.severity == Severity::Warning);
            for warning in results.iter().flat_map(|result| &result.warnings) {
                if !warnings.contains(warning) {
                    warnings.push(warning.clone());
                }
            }
            self.point_at(&warnings);
        }
        Ok(results
            .iter()
            .map(status)
            .max()
            .unwrap_or(Status::AsExpected))
    }

    fn require_checks(&self, names: &[String]) -> Result<(), Error> {
        if names.is_empty() {
            return Ok(());
        }
        let outline = analyze(&self.input.text, &self.options);
        let is_missing = |name: &&String| {
            let name: String = name.trim().nfc().collect();
            outline.checks.iter().all(|check| check.name != name)
        };
        let missing: Vec<_> = names
            .iter()
            .filter(is_missing)
            .map(|name| format!("`{name}`"))
            .collect();
        // An error may hide a check, and says more than that the check is missing.
        if missing.is_empty()
            || outline
                .diagnostics
                .iter()
                .any(|found| found.severity == Severity::Error)
        {
            return Ok(());
        }
        let plural = if missing.len() > 1 { "s" } else { "" };
        Err(Error::Request(format!(
            "the model lacks the required check{plural} {}",
            missing.join(", ")
        )))
    }

    /// Shows each diagnostic in the file that it is about.
    fn point_at(&self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            let checks = self.companion.filter(|_| diagnostic.in_checks);
            let Input { name, text } = checks.unwrap_or(&self.input);
            let name = match checks {
                Some(_) => &format!("{}, with {name}", self.input.name),
                None => name,
            };
            snippets::show(name, text, std::slice::from_ref(diagnostic));
        }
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
