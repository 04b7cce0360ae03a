//! The commands and their flags.

use std::path::{Path, PathBuf};

use clap::{Parser, Subcommand};
use soft_automata::{Audience, EngineChoice, Format, Options};

use crate::csv::Separator;
use crate::globs;

const EXAMPLES: &str = "\
Examples:
  sca check drone.sca
  sca check submissions/*.sca --json
  sca check models/*.sca --deny-warnings
  sca check drone.sca --only no_wasted_moves --threshold Energy=4
  sca check submissions/*.sca --checks teacher.sca
  sca check drone.sca --const FULL=2..8
  sca measure routes.sca
  sca mark teacher.sca submissions --output marks.csv
  sca compose drone.sca Drone --const FULL=8
  sca diagnose drone.sca Drone '(move2, charge, charge)^w'
  sca diagnose drone.sca Drone --history flight.csv
  sca sweep drone.sca no_wasted_moves
  sca repair drone.sca Drone
  sca lift warehouse.sca never_flat
  sca plan warehouse.sca Robot 'G F drop'
  sca export drone.sca no_wasted_moves --format promela

A FILE or WORD of - is standard input. A FILE may have the wildcards *, ?, […] and **.

Exit status:
  0  done, and every check is as expected
  1  a check is not as expected (a vacuous one never is), there is a warning
     with --deny-warnings, or the answer is no with --exit-code
  2  bad input
  3  a search hit a limit";

/// Compose, check and diagnose Soft Component Automata.
#[derive(Parser)]
#[command(name = "sca", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Give a constant another value; for check and measure also a range, as in N=5..30
    #[arg(long = "const", global = true, value_name = "NAME=VALUE", value_parser = assignment)]
    constants: Vec<(String, String)>,
    /// Give a component another threshold
    #[arg(long = "threshold", global = true, value_name = "COMPONENT=VALUE", value_parser = assignment)]
    thresholds: Vec<(String, String)>,
    /// Give up a search after this many states
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<usize>,
    /// Give up a search after this long; each check has its own time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    max_seconds: Option<f64>,
    /// One of auto, explicit and symbolic
    #[arg(long, global = true)]
    engine: Option<EngineChoice>,
    /// Print what the JavaScript function returns, on one line for each file
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the result to this file, as UTF-8 without colours
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run the checks of one or more models
    Check {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Run this check alone
        #[arg(long, value_name = "NAME")]
        only: Option<String>,
        /// Refuse a model that lacks any of these checks
        #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
        require: Vec<String>,
        /// Run the checks of this file, with its props and constants, in place of each model's own
        #[arg(long, value_name = "FILE", conflicts_with = "require")]
        checks: Option<PathBuf>,
        /// Exit with status 1 if there is any warning or caveat
        #[arg(long)]
        deny_warnings: bool,
        /// Print the verdicts as CSV, with a row for each value in a range of --const
        #[arg(long, conflicts_with = "json")]
        csv: bool,
    },
    /// Find the values of a model's measures
    Measure {
        file: PathBuf,
        /// Take this measure alone
        #[arg(long, value_name = "NAME")]
        only: Option<String>,
        /// Print the values as CSV, with a row for each value in a range of --const
        #[arg(long, conflicts_with = "json")]
        csv: bool,
    },
    /// Mark handed-in answers to an exercise, and print CSV
    Mark {
        /// The teacher's file
        #[arg(value_name = "TEACHER")]
        file: PathBuf,
        /// Folders of answers, or single files
        #[arg(required = true, value_name = "FOLDER")]
        handed_in: Vec<PathBuf>,
        /// What parts the cells; in most of Europe, Excel expects semicolons
        #[arg(long, value_enum, default_value_t)]
        separator: Separator,
    },
    /// Count and list the states and transitions of a system
    Compose {
        file: PathBuf,
        system: String,
        /// Keep the transitions that miss the threshold
        #[arg(long)]
        ignore_threshold: bool,
        /// Give the counts alone
        #[arg(long)]
        counts: bool,
    },
    /// Name the components to blame for a trace, such as 'a, (b, c)^w'
    Diagnose {
        file: PathBuf,
        system: String,
        #[arg(required_unless_present = "history")]
        word: Option<String>,
        /// Read the trace from a file: a list, a log, CSV or JSON
        #[arg(long, value_name = "FILE", conflicts_with = "word")]
        history: Option<PathBuf>,
        /// The column that holds the actions: its heading, or its number from 1
        #[arg(long)]
        column: Option<String>,
        /// The one case to read of a log that holds several: its name, or HEADING=NAME
        #[arg(long)]
        case: Option<String>,
        /// Exit with status 1 if the system does not admit the trace
        #[arg(long)]
        exit_code: bool,
    },
    /// Find a check's verdict at every threshold
    Sweep { file: PathBuf, check: String },
    /// Suggest thresholds under which a system meets all its checks and traces
    Repair {
        file: PathBuf,
        system: String,
        /// Heed this check or trace alone, and the kept traces
        #[arg(long, value_name = "NAME")]
        only: Option<String>,
        /// Exit with status 1 if no thresholds will do
        #[arg(long)]
        exit_code: bool,
    },
    /// Name a minimal set of components that guarantees a check, whatever else is composed with them
    Lift {
        file: PathBuf,
        check: String,
        /// Exit with status 1 if no set of components guarantees the check
        #[arg(long)]
        exit_code: bool,
    },
    /// Find a run that satisfies a goal, such as 'G F drop', at as strict a threshold as can be
    Plan {
        file: PathBuf,
        system: String,
        goal: String,
        /// Exit with status 1 if there is no plan
        #[arg(long)]
        exit_code: bool,
    },
    /// Write a system or a check for another tool
    Export {
        file: PathBuf,
        name: String,
        /// One of dot, tikz, hoa, promela and maude
        #[arg(long)]
        format: Format,
        /// In dot and tikz, also draw the transitions that miss the threshold
        #[arg(long)]
        ignore_threshold: bool,
    },
}

impl Arguments {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.constants.extend(self.constants.clone());
        options.thresholds.extend(self.thresholds.clone());
        options.max_states = self.max_states;
        options.max_seconds = self.max_seconds;
        options.engine = self.engine;
        options.audience = Some(Audience::CommandLine);
        match &self.command {
            Command::Check { only, .. }
            | Command::Measure { only, .. }
            | Command::Repair { only, .. } => options.only = only.clone(),
            Command::Compose {
                ignore_threshold,
                counts,
                ..
            } => {
                (options.ignore_threshold, options.graph) = (Some(*ignore_threshold), Some(!counts))
            }
            Command::Export {
                ignore_threshold, ..
            } => options.ignore_threshold = Some(*ignore_threshold),
            Command::Diagnose { column, case, .. } => {
                (options.column, options.case) = (column.clone(), case.clone())
            }
            Command::Mark { .. }
            | Command::Sweep { .. }
            | Command::Lift { .. }
            | Command::Plan { .. } => {}
        }
        options
    }
}

impl Command {
    /// Replaces each pattern among the paths by the files that it matches.
    pub fn expand_globs(&mut self) -> Result<(), String> {
        match self {
            Self::Check { files, checks, .. } => {
                globs::expand_all(files);
                checks.iter_mut().try_for_each(globs::expand_one)
            }
            Self::Mark {
                file, handed_in, ..
            } => {
                globs::expand_all(handed_in);
                globs::expand_one(file)
            }
            Self::Diagnose { file, history, .. } => history
                .iter_mut()
                .chain([file])
                .try_for_each(globs::expand_one),
            Self::Compose { file, .. }
            | Self::Measure { file, .. }
            | Self::Sweep { file, .. }
            | Self::Repair { file, .. }
            | Self::Lift { file, .. }
            | Self::Plan { file, .. }
            | Self::Export { file, .. } => globs::expand_one(file),
        }
    }

    pub fn wants_csv(&self) -> bool {
        matches!(
            self,
            Self::Check { csv: true, .. } | Self::Measure { csv: true, .. }
        )
    }

    /// Fails unless the command can print a table, as a range of `--const` and `--csv` ask.
    pub fn require_table(&self) -> Result<(), &'static str> {
        match self {
            Self::Check {
                deny_warnings: true,
                ..
            } => Err("a table has no warnings, so it cannot go with --deny-warnings"),
            Self::Check { files, .. } if files.len() > 1 => {
                Err("a table is about one model, so name one file")
            }
            Self::Check { .. } | Self::Measure { .. } => Ok(()),
            _ => Err("only `check` and `measure` take a range in --const; give one value"),
        }
    }

    /// Whether the exit status is to tell that the answer is no.
    pub fn fails_on_no(&self) -> bool {
        match self {
            Self::Diagnose { exit_code, .. }
            | Self::Repair { exit_code, .. }
            | Self::Lift { exit_code, .. }
            | Self::Plan { exit_code, .. } => *exit_code,
            _ => false,
        }
    }

    /// The file that is read beside the models: their checks, or a history.
    pub fn companion(&self) -> Option<&Path> {
        match self {
            Self::Check { checks, .. } => checks.as_deref(),
            Self::Diagnose {
                word: Some(word), ..
            } => (word == "-").then(|| Path::new(word)),
            Self::Diagnose { history, .. } => history.as_deref(),
            _ => None,
        }
    }

    pub fn files(&self) -> &[PathBuf] {
        match self {
            Self::Check { files, .. } => files,
            Self::Compose { file, .. }
            | Self::Measure { file, .. }
            | Self::Mark { file, .. }
            | Self::Diagnose { file, .. }
            | Self::Sweep { file, .. }
            | Self::Repair { file, .. }
            | Self::Lift { file, .. }
            | Self::Plan { file, .. }
            | Self::Export { file, .. } => std::slice::from_ref(file),
        }
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .ok_or("write a name, `=` and a value, as in N=8")?;
    Ok((name.trim().into(), value.into()))
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds >= 0.0);
    seconds.ok_or("write a number of seconds, such as 10 or 0.5")
}
