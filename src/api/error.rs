//! Diagnostics, and the error of every function but `analyze`.

use super::Options;
use crate::base::limits::Limit;
use crate::model::Overrides;
use crate::syntax::{FileId, Positions, Problem, Span, Splice};

plain_data! {
    /// How serious a diagnostic is.
    #[derive(Copy, Eq)]
    pub enum Severity {
        /// The model has no meaning until this is mended.
        Error,
        /// The model has a meaning, but probably not the intended one.
        Warning,
    }

    /// A stretch of a text.
    #[derive(Copy, Eq)]
    pub struct Location {
        /// Where it starts, in UTF-16 units.
        pub from: usize,
        /// Where it ends, in UTF-16 units.
        pub to: usize,
        /// The line of its start, from 1.
        pub line: usize,
        /// The column of its start, from 1, in UTF-16 units.
        pub column: usize,
    }

    /// A change to a text.
    pub struct Edit {
        /// The start of what to replace, in UTF-16 units.
        pub from: usize,
        /// The end of what to replace, in UTF-16 units.
        pub to: usize,
        /// What to put there.
        pub insert: String,
    }

    /// An error or a warning about a place in a text.
    pub struct Diagnostic {
        /// How serious it is.
        pub severity: Severity,
        /// What is wrong.
        pub message: String,
        /// What to do about it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub help: Option<String>,
        /// Where it starts, in UTF-16 units.
        pub from: usize,
        /// Where it ends, in UTF-16 units.
        pub to: usize,
        /// The line of its start, from 1.
        pub line: usize,
        /// The column of its start, from 1, in UTF-16 units.
        pub column: usize,
        /// A change that mends it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fix: Option<Edit>,
        /// Whether it points into the checks that `check_against` was given, not into the model.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub in_checks: bool,
    }
}

/// Why a function has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The model has errors.
    #[error("{}", first_error(.0))]
    Model(Vec<Diagnostic>),
    /// A word given beside the model has errors. They point into the word.
    #[error("in the trace, {}", first_error(.0))]
    Word(Vec<Diagnostic>),
    /// An agent's goal, or another formula given beside the model, has errors. They point into it.
    #[error("in the goal, {}", first_error(.0))]
    Goal(Vec<Diagnostic>),
    /// The model is sound, but has no such name or does not allow what was asked.
    #[error("{0}")]
    Request(String),
    /// The work was given up.
    #[error(transparent)]
    Limit(Limit),
    /// A search gave a run that replaying it did not confirm. This is a fault of the library.
    #[error("a run that the search found did not replay; please report this model as a bug")]
    Unconfirmed,
}

impl Error {
    /// What is wrong with the input. An error that has no place in the text is at its start.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_for(&Options::default())
    }

    /// The same, with the advice that suits [`Options::audience`].
    pub fn diagnostics_for(&self, options: &Options) -> Vec<Diagnostic> {
        match self {
            Self::Model(diagnostics) | Self::Word(diagnostics) | Self::Goal(diagnostics) => {
                diagnostics.clone()
            }
            Self::Request(_) | Self::Limit(_) | Self::Unconfirmed => diagnostics(
                "",
                &Positions::new(""),
                vec![Problem::error(Span::default(), self.message_for(options))],
            ),
        }
    }
}

fn first_error(diagnostics: &[Diagnostic]) -> String {
    let mut errors = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.severity == Severity::Error);
    let Some(Diagnostic {
        line,
        column,
        message,
        in_checks,
        ..
    }) = errors.next()
    else {
        return String::new();
    };
    let text = if *in_checks { "in the checks, " } else { "" };
    match errors.count() {
        0 => format!("{text}line {line}, column {column}: {message}"),
        more => format!("{text}line {line}, column {column}: {message} (and {more} more)"),
    }
}

impl Location {
    pub(super) fn new(positions: &Positions, span: Span) -> Self {
        let (line, column) = positions.line_and_column(span.start);
        Self {
            from: positions.utf16(span.start),
            to: positions.utf16(span.end),
            line,
            column,
        }
    }
}

impl Edit {
    pub(super) fn new(positions: &Positions, Splice { span, text: insert }: Splice) -> Self {
        Self {
            from: positions.utf16(span.start),
            to: positions.utf16(span.end),
            insert,
        }
    }
}

/// For problems, in the order of their spans, that may also lie in the text that gives a model its checks.
pub(super) fn diagnostics_by_file(
    source: &str,
    positions: &Positions,
    overrides: &Overrides,
    problems: Vec<Problem>,
) -> Vec<Diagnostic> {
    let Some(checks) = &overrides.checks else {
        return diagnostics(source, positions, problems);
    };
    let with_own_fix = |mut problem: Problem| {
        // An `Edit` names no file, so it can only be one of the model.
        let is_own = problem.span.file == FileId::MAIN;
        problem
            .fix
            .take_if(|fix| !is_own || fix.file() != FileId::MAIN);
        problem
    };
    let (own, given) = (problems.into_iter().map(with_own_fix))
        .partition(|problem| problem.span.file == FileId::MAIN);
    let mut all = diagnostics(source, positions, own);
    all.extend(diagnostics(checks, &Positions::new(checks), given));
    all
}

pub(super) fn diagnostics(
    source: &str,
    positions: &Positions,
    problems: Vec<Problem>,
) -> Vec<Diagnostic> {
    let convert = |Problem {
                       is_error,
                       span,
                       message,
                       help,
                       fix,
                       ..
                   }| {
        let Location {
            from,
            to,
            line,
            column,
        } = Location::new(positions, span);
        let severity = if is_error {
            Severity::Error
        } else {
            Severity::Warning
        };
        let fix = fix.map(|edit| Edit::new(positions, edit.splice(source)));
        Diagnostic {
            severity,
            message,
            help,
            from,
            to,
            line,
            column,
            fix,
            in_checks: span.file == FileId::CHECKS,
        }
    };
    problems.into_iter().map(convert).collect()
}
