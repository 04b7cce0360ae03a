//! `Document`: one reading of a text, and what has been learnt of it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::error::diagnostics_by_file;
use super::reading::Reading;
use super::{Error, Options};
use crate::base::budget::{Budget, Scope};
use crate::base::ids::OrderedMap;
use crate::base::limits;
use crate::engine::KeptEngines;
use crate::model::{Model, Overrides, SourceMap, read_model};
use crate::syntax::{Positions, Problems};

/// With a shorter limit than this, a search gives up but reading goes on, so that each check gets its verdict `Unknown`.
const LEAST_SECONDS_TO_READ: f64 = 1.0;

/// A text that has been read once, for any number of questions.
///
/// Each function of this crate that takes a text is a method here. The document keeps the states
/// that one question has found for the next, within a [limit](Self::kept_bytes). A clone shares all that.
///
/// ```
/// use soft_automata::{Document, Options, Verdict};
///
/// let options = Options::default();
/// let document = Document::new("actions { tick } component Clock { initial on; loop tick } check ticks: Clock |= G tick", &options);
/// assert_eq!(document.check(&options)?[0].verdict, Verdict::Holds);
/// assert_eq!(document.compose("Clock", &options)?.state_count, 1);
/// # Ok::<(), soft_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Document(pub(super) Rc<Contents>);

pub(super) struct Contents {
    pub source: String,
    pub overrides: Overrides,
    /// With errors among the problems, it is good only for an outline.
    pub model: Rc<Model>,
    pub map: SourceMap,
    pub positions: Positions,
    pub problems: Problems,
    /// The problems together with the warnings, which only `analyze` asks for.
    pub inspected: OnceCell<Problems>,
    pub engines: KeptEngines,
}

impl Options {
    /// Starts the clock for reading a text, or for unfolding its components.
    pub(super) fn reading_budget(&self) -> Scope {
        let seconds = self.max_seconds.map(|own| own.max(LEAST_SECONDS_TO_READ));
        let budget = Budget {
            seconds,
            ..Budget::default()
        };
        budget.open(self.listener())
    }
}

impl Document {
    /// Reads a text, with the `constants` and `thresholds` of the options, which then stay as they are.
    ///
    /// Errors in the text are for [`analyze`](Self::analyze) to list, and for the other methods to return.
    pub fn new(source: &str, options: &Options) -> Self {
        Self::with_overrides(source, options.overrides(), options)
    }

    /// The text.
    pub fn source(&self) -> &str {
        &self.0.source
    }

    /// About how much memory it holds of what searches have found. Past 256 MB, the next question frees it.
    pub fn kept_bytes(&self) -> usize {
        self.0.engines.bytes() as usize + self.0.model.on_demand_bytes()
    }

    /// Frees what searches have found, and keeps the reading.
    pub fn forget(&self) {
        self.0.engines.clear();
        // A clone may belong to an agent or a search under way, which hold states by their numbers.
        if Rc::strong_count(&self.0) == 1 {
            self.0.model.forget_on_demand();
        }
    }

    pub(super) fn with_overrides(source: &str, overrides: Overrides, options: &Options) -> Self {
        let _budget = options.reading_budget();
        let (model, map, problems) = read_model(source, &overrides);
        let model = Rc::new(model);
        Self(Rc::new(Contents {
            source: source.into(),
            positions: Positions::new(source),
            engines: KeptEngines::new(Rc::clone(&model)),
            inspected: OnceCell::new(),
            overrides,
            model,
            map,
            problems,
        }))
    }

    /// Starts a question, whose budget is in force until the result is dropped.
    pub(super) fn reading<'a>(&'a self, options: &'a Options) -> Result<Reading<'a>, Error> {
        let Contents {
            source,
            overrides,
            positions,
            problems,
            ..
        } = &*self.0;
        if let Some(limit) = problems.interruption {
            return Err(limit.into());
        } else if problems.has_errors() {
            let problems = problems.clone().into_sorted();
            return Err(Error::Model(diagnostics_by_file(
                source, positions, overrides, problems,
            )));
        }
        if self.kept_bytes() as u64 > limits::KEPT_BYTES {
            self.forget();
        }
        self.require_own_overrides(options)?;
        Ok(Reading::new(self, options))
    }

    /// Refuses other constants or thresholds than the document's, since the answer would ignore them.
    pub(super) fn require_own_overrides(&self, options: &Options) -> Result<(), Error> {
        let (given, own) = (options.overrides(), &self.0.overrides);
        let agree = |given: &OrderedMap<String, String>, own: &OrderedMap<String, String>| {
            (given.iter()).all(|(name, value)| own.get(name) == Some(value))
        };
        if agree(&given.constants, &own.constants) && agree(&given.thresholds, &own.thresholds) {
            return Ok(());
        }
        Err(Error::Request(
            "a document keeps the constants and thresholds that it was read with; for others, make a new one".into(),
        ))
    }
}
