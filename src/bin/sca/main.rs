//! The `sca` command: the only code that knows files and terminals.

mod arguments;
mod csv;
mod globs;
mod hand_ins;
mod input;
mod marks;
mod output;
mod progress;
mod ranges;
mod report;
mod snippets;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use serde::Serialize;
use soft_automata::{
    Analysis, CheckResult, Diagnostic, Document, Error, Options, Severity, Verdict,
};
use unicode_normalization::UnicodeNormalization;

use crate::arguments::{Arguments, Command};
use crate::hand_ins::HandIn;
use crate::input::Input;
use crate::marks::Marker;
use crate::output::Output;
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
    let mut arguments = Arguments::parse();
    let output = Output::new(arguments.output.as_deref());
    let status = match gather(&mut arguments.command, &output) {
        Ok(hand_ins) => run_all(&arguments, &hand_ins, &output),
        // The file of `--output` may be an input, so it does not get this error.
        Err(message) => refuse(&message, &arguments, &Output::new(None)),
    };
    let status = match output.finish() {
        Ok(()) => status,
        Err(message) => refuse(&message, &arguments, &Output::new(None)),
    };
    ExitCode::from(match status {
        Status::AsExpected => 0,
        Status::Unexpected => 1,
        Status::BadInput => 2,
        Status::LimitHit => 3,
    })
}

/// Finds every file that will be read, before anything is written. Returns those that are to be marked.
fn gather(command: &mut Command, output: &Output) -> Result<Vec<HandIn>, String> {
    command.expand_globs()?;
    let hand_ins = match command {
        Command::Mark {
            file, handed_in, ..
        } => hand_ins::find(handed_in, file)?,
        _ => Vec::new(),
    };
    let paths = command
        .files()
        .iter()
        .chain(hand_ins.iter().map(|hand_in| &hand_in.path));
    for input in paths.map(PathBuf::as_path).chain(command.companion()) {
        output.spare(input)?;
    }
    Ok(hand_ins)
}

fn run_all(arguments: &Arguments, hand_ins: &[HandIn], output: &Output) -> Status {
    let refuse = |message: String| refuse(&message, arguments, output);
    let settings = match ranges::settings(&arguments.options()) {
        Ok(settings) => settings,
        Err(message) => return refuse(message),
    };
    let is_table = !settings[0].is_empty() || arguments.command.wants_csv();
    if is_table && let Err(message) = arguments.command.require_table() {
        return refuse(message.into());
    }
    let status = Input::companion(&arguments.command).map(|companion| {
        let statuses = arguments.command.files().iter().map(|path| {
            let run = |input: Input| {
                let mut options = arguments.options();
                let progress = Progress::attach(&mut options);
                let companion = companion.as_ref();
                ranges::apply(&settings[0], &mut options);
                let run = Run {
                    document: Document::new(&input.text, &options),
                    arguments,
                    input,
                    companion,
                    hand_ins,
                    options,
                    progress,
                    output,
                };
                if is_table {
                    run.tabulate(&settings)
                } else {
                    run.perform()
                }
            };
            Input::read(path).map_or_else(refuse, run)
        });
        statuses.max().unwrap_or(Status::AsExpected)
    });
    status.unwrap_or_else(refuse)
}

fn refuse(message: &str, arguments: &Arguments, output: &Output) -> Status {
    snippets::plain_error(message);
    if arguments.json {
        output.print(&json(
            &serde_json::json!({ "error": message, "diagnostics": [] }),
        ));
    }
    Status::BadInput
}

/// One command on one file.
struct Run<'a> {
    arguments: &'a Arguments,
    input: Input,
    document: Document,
    /// The history to diagnose, the checks to run, or the goal to plan for.
    companion: Option<&'a Input>,
    hand_ins: &'a [HandIn],
    options: Options,
    progress: Progress,
    output: &'a Output,
}

impl Run<'_> {
    fn perform(self) -> Status {
        self.command().unwrap_or_else(|error| {
            if self.arguments.json {
                self.output.print(&json(&self.as_json(&error)));
            }
            self.complain(&error)
        })
    }

    fn complain(&self, error: &Error) -> Status {
        self.progress.clear();
        match (error, self.companion) {
            (Error::Model(diagnostics), _) => self.point_at(diagnostics),
            (Error::Word(_), Some(word)) if Path::new(&word.text).is_file() => {
                snippets::plain_error(&format!(
                    "`{0}` is not a trace; to read that file, write --history {0}",
                    word.text
                ));
            }
            (Error::Word(diagnostics) | Error::Goal(diagnostics), Some(word)) => {
                snippets::show(&word.name, &word.text, diagnostics)
            }
            _ => snippets::plain_error(&format!(
                "{}: {}",
                self.input.name,
                error.message_for(&self.options)
            )),
        }
        match error {
            Error::Limit(_) | Error::Unconfirmed => Status::LimitHit,
            _ => Status::BadInput,
        }
    }

    fn as_json(&self, error: &Error) -> serde_json::Value {
        serde_json::json!({ "error": error.message_for(&self.options), "diagnostics": error.diagnostics_for(&self.options) })
    }

    fn command(&self) -> Result<Status, Error> {
        let (document, options) = (&self.document, &self.options);
        match &self.arguments.command {
            Command::Check {
                require,
                deny_warnings,
                ..
            } => return self.check(require, *deny_warnings),
            Command::Measure { .. } => {
                let (results, outline) = (document.measure(options)?, document.analyze(options));
                self.show(&results, |results| report::measures(results, &outline));
                if !self.arguments.json {
                    self.point_at(&outline.diagnostics);
                }
                if results.iter().any(|result| result.values.is_none()) {
                    return Ok(Status::LimitHit);
                }
            }
            Command::Mark { separator, .. } => {
                let marker = Marker {
                    exercise: document,
                    options,
                    progress: &self.progress,
                    output: self.output,
                    separator: *separator,
                    as_json: self.arguments.json,
                };
                return marker.mark_all(self.hand_ins);
            }
            Command::Compose { system, .. } if self.arguments.json => {
                self.show(&document.compose(system, options)?, |_| String::new())
            }
            Command::Compose { system, .. } => {
                // People get the transitions of a small system only, so a large one is not listed first.
                let mut counting = options.clone();
                counting.graph = Some(false);
                let mut found = document.compose(system, &counting)?;
                if found.transition_count <= report::LISTED_TRANSITIONS {
                    found = document.compose(system, options)?;
                }
                self.show(&found, |found| report::composition(system, found));
            }
            Command::Diagnose { system, .. } => return self.diagnose(system),
            Command::Sweep { check, .. } => self.show(&document.sweep(check, options)?, |found| {
                report::sweep(check, found)
            }),
            Command::Repair { system, .. } => {
                let found = document.repair(system, options)?;
                self.show(&found, report::repair);
                return Ok(self.answer(!found.suggestions.is_empty()));
            }
            Command::Lift { check, .. } => {
                let found = document.lift(check, options)?;
                self.show(&found, report::lifting);
                return Ok(self.answer(found.components.is_some()));
            }
            Command::Plan { system, goal, .. } => {
                let agent = document.agent(system, goal, options)?;
                let plan = agent.plan()?;
                self.show(&plan, |plan| {
                    let outline = document.analyze(options);
                    report::plan(system, plan.as_ref(), &agent.needs(), &outline)
                });
                return Ok(self.answer(plan.is_some()));
            }
            Command::Export { name, format, .. } => self.show(
                &document.export_model(name, *format, options)?,
                String::clone,
            ),
        }
        Ok(Status::AsExpected)
    }

    fn answer(&self, is_yes: bool) -> Status {
        if !is_yes && self.arguments.command.fails_on_no() {
            Status::Unexpected
        } else {
            Status::AsExpected
        }
    }

    fn diagnose(&self, system: &str) -> Result<Status, Error> {
        let word = self.companion.map_or("", |word| &word.text);
        let found = self.document.diagnose(system, word, &self.options)?;
        self.show(&found, |found| {
            let read = found.history.as_ref().map(report::history);
            read.unwrap_or_default() + &report::diagnosis(found, "")
        });
        if let Some((word, read)) = self.companion.zip(found.history) {
            snippets::show(&word.name, &word.text, &read.warnings);
        }
        Ok(self.answer(found.admitted))
    }

    fn check(&self, required: &[String], denies_warnings: bool) -> Result<Status, Error> {
        let name = &self.input.name;
        self.require_checks(required)?;
        let (mut results, mut errors) = (Vec::new(), Vec::new());
        let document = self.with_given_checks()?;
        for outcome in document.check_each(&self.options)? {
            match outcome {
                Ok(result) => results.push(result),
                Err(error) => errors.extend(error.diagnostics()),
            }
        }
        let error = (!errors.is_empty()).then_some(Error::Model(errors));
        let heading = if self.arguments.command.files().len() > 1 {
            format!("{name}\n")
        } else {
            String::new()
        };
        let outline = self.document.analyze(&self.options);
        match &error {
            Some(error) if self.arguments.json => {
                let mut both = self.as_json(error);
                both["results"] = serde_json::json!(results);
                self.show(&both, |_| String::new());
            }
            Some(_) if results.is_empty() => {}
            _ => self.show(&results, |results| {
                heading + &report::checks(results, &outline)
            }),
        }
        if results.is_empty() && error.is_none() {
            snippets::plain_warning(&format!(
                "{name} has no checks, so nothing was verified; to insist on some, use --require or --checks"
            ));
        }
        let mut statuses: Vec<_> = results.iter().map(status).collect();
        statuses.extend(error.map(|error| self.complain(&error)));
        if !self.arguments.json || denies_warnings {
            let warnings = warnings(&outline, &results);
            self.point_at(&warnings);
            let has_caveat = results.iter().any(|result| result.caveat.is_some());
            if denies_warnings && (!warnings.is_empty() || has_caveat || statuses.is_empty()) {
                snippets::plain_error(&format!(
                    "{name} has warnings, which --deny-warnings forbids"
                ));
                statuses.push(Status::Unexpected);
            }
        }
        Ok(statuses.into_iter().max().unwrap_or(Status::AsExpected))
    }

    /// The document, with the checks of `--checks` if there are any.
    fn with_given_checks(&self) -> Result<Document, Error> {
        match self.companion {
            Some(checks) => Document::with_checks(&self.input.text, &checks.text, &self.options),
            None => Ok(self.document.clone()),
        }
    }

    fn require_checks(&self, names: &[String]) -> Result<(), Error> {
        if names.is_empty() {
            return Ok(());
        }
        let outline = self.document.analyze(&self.options);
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
        self.output.print(&if self.arguments.json {
            json(result)
        } else {
            for_people(result)
        });
    }
}

/// Those of reading the model, and then those of its checks, each once.
fn warnings(outline: &Analysis, results: &[CheckResult]) -> Vec<Diagnostic> {
    let mut warnings = outline.diagnostics.clone();
    // Any errors are in checks that were replaced.
    warnings.retain(|warning| warning.severity == Severity::Warning);
    for warning in results.iter().flat_map(|result| &result.warnings) {
        if !warnings.contains(warning) {
            warnings.push(warning.clone());
        }
    }
    warnings
}

fn status(result: &CheckResult) -> Status {
    match result.verdict {
        Verdict::Unknown => Status::LimitHit,
        verdict if verdict == result.expected => Status::AsExpected,
        _ => Status::Unexpected,
    }
}

fn json(result: &impl Serialize) -> String {
    let mut text = output::Text::default();
    if serde_json::to_writer(&mut text, result).is_err() || text.write_all(b"\n").is_err() {
        snippets::plain_error("the result is too large for the memory that this device gives");
        std::process::exit(3);
    }
    String::from_utf8(text.0).expect("JSON is UTF-8")
}
