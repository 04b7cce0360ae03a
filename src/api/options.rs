//! What a caller can change without editing the model.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::{Deserializer, Error, Visitor};

use super::Audience;
use crate::base::budget::{Budget, Listener, Scope};
use crate::export::Placement;
use crate::history::Choice;
use crate::model::Overrides;
use crate::syntax::canonical_name;

/// Options for every function. Each function ignores those that do not concern it.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// Values that replace those of `const` lines.
    #[serde(deserialize_with = "texts")]
    #[cfg_attr(
        target_arch = "wasm32",
        tsify(type = "Record<string, number | string | boolean>")
    )]
    pub constants: BTreeMap<String, String>,
    /// Thresholds that replace those of components.
    #[serde(deserialize_with = "texts")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub thresholds: BTreeMap<String, String>,
    /// Keep the transitions that miss the threshold too, as the paper draws them.
    pub ignore_threshold: Option<bool>,
    /// With `false`, a composition has its counts alone.
    pub graph: Option<bool>,
    /// The most states that a search may find. Unless it is set, the symbolic engine has no such limit.
    #[serde(deserialize_with = "count")]
    pub max_states: Option<usize>,
    /// The most time that a search may take. In `check`, each check has this long. So has reading the
    /// text, but at least a second.
    #[serde(deserialize_with = "seconds")]
    pub max_seconds: Option<f64>,
    /// Where messages are shown, so that their advice names what is to be had there.
    pub audience: Option<Audience>,
    /// The only components whose text the reader can edit, as in an exercise. Advice then proposes no other change.
    pub editable: Option<Vec<String>>,
    /// Which engine searches.
    pub engine: Option<EngineChoice>,
    /// The name of the one check or measure to run, or of the one check or trace to repair for.
    pub only: Option<String>,
    /// Add to each counterexample and witness an `explanation`: its timeline, and the truth of its subformulas.
    pub explain: Option<bool>,
    /// The column of a history that holds the actions: its heading, or its number from 1.
    #[serde(deserialize_with = "text")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | number"))]
    pub column: Option<String>,
    /// The one case to read of a history that holds several: its name, or `heading=name`.
    #[serde(deserialize_with = "text")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string | number"))]
    pub case: Option<String>,
    /// Where a TikZ export puts states and edges, or a whole picture for TikZ or DOT.
    pub placement: Option<Placement>,
    /// Called now and then during a search, with the number of states found so far.
    #[serde(skip)]
    pub on_progress: Option<Arc<dyn Fn(usize) + Send + Sync>>,
    /// The same, for counts that may be beyond `usize`.
    #[serde(skip)]
    pub on_large_progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    /// Asked now and then during any work. Once it gives `true`, that ends as at a limit.
    #[serde(skip)]
    pub should_cancel: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

/// A way to search a system's states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum EngineChoice {
    /// Whichever answers first, in a race that ends alike on every machine.
    #[default]
    Auto,
    /// State by state.
    Explicit,
    /// By sets of states.
    Symbolic,
}

impl FromStr for EngineChoice {
    type Err = super::Error;

    fn from_str(name: &str) -> Result<Self, super::Error> {
        match name {
            "auto" => Ok(Self::Auto),
            "explicit" => Ok(Self::Explicit),
            "symbolic" => Ok(Self::Symbolic),
            _ => Err(super::Error::Request(format!(
                "there is no engine `{name}`; the engines are auto, explicit and symbolic"
            ))),
        }
    }
}

impl Options {
    /// Replaces the value of a `const`.
    #[must_use]
    pub fn with_constant(mut self, name: &str, value: impl ToString) -> Self {
        self.constants.insert(name.into(), value.to_string());
        self
    }

    /// Replaces the threshold of a component.
    #[must_use]
    pub fn with_threshold(mut self, component: &str, threshold: impl ToString) -> Self {
        self.thresholds
            .insert(component.into(), threshold.to_string());
        self
    }

    pub(super) fn choice(&self) -> Choice<'_> {
        Choice {
            column: self.column.as_deref(),
            case: self.case.as_deref(),
        }
    }

    pub(super) fn overrides(&self) -> Overrides {
        let canonical = |values: &BTreeMap<String, String>| {
            values
                .iter()
                .map(|(name, value)| (canonical_name(name), value.clone()))
                .collect()
        };
        Overrides {
            constants: canonical(&self.constants),
            thresholds: canonical(&self.thresholds),
            checks: None,
            drawn: None,
        }
    }

    /// The clock starts now.
    pub(super) fn open_budget(&self) -> Scope {
        let budget = Budget {
            seconds: self.max_seconds,
            states: self.max_states,
            work: None,
        };
        budget.open(self.listener())
    }

    pub(super) fn listener(&self) -> Option<Rc<dyn Listener>> {
        let is_heard = self.on_progress.is_some()
            || self.on_large_progress.is_some()
            || self.should_cancel.is_some();
        is_heard.then(|| Rc::new(self.clone()) as _)
    }
}

impl Listener for Options {
    fn report(&self, states: f64) {
        if let Some(listener) = &self.on_progress {
            listener(states as usize);
        }
        if let Some(listener) = &self.on_large_progress {
            listener(states.min(f64::MAX));
        }
    }

    fn is_cancelled(&self) -> bool {
        self.should_cancel.as_ref().is_some_and(|should| should())
    }
}

/// A number, a truth value or a string, as the text that the model language would have.
struct Text(String);

impl Visitor<'_> for Text {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a number or a string")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        Ok(Self(text.into()))
    }

    fn visit_bool<E: Error>(self, truth: bool) -> Result<Self, E> {
        Ok(Self(truth.to_string()))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Self, E> {
        Ok(Self(number.to_string()))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Self, E> {
        Ok(Self(number.to_string()))
    }

    // The shortest decimal that reads back as the number is the one that its author wrote.
    fn visit_f64<E: Error>(self, number: f64) -> Result<Self, E> {
        Ok(Self(number.to_string()))
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Self(String::new()))
    }
}

fn text<'de, D: Deserializer<'de>>(input: D) -> Result<Option<String>, D::Error> {
    Ok(Option::<Text>::deserialize(input)?.map(|text| text.0))
}

fn texts<'de, D: Deserializer<'de>>(input: D) -> Result<BTreeMap<String, String>, D::Error> {
    let values = Option::<BTreeMap<String, Text>>::deserialize(input)?.unwrap_or_default();
    Ok(values
        .into_iter()
        .map(|(name, text)| (name, text.0))
        .collect())
}

/// Accepts counts beyond `usize`, and `Infinity`, as no limit.
fn count<'de, D: Deserializer<'de>>(input: D) -> Result<Option<usize>, D::Error> {
    match Option::<f64>::deserialize(input)? {
        Some(count) if count.is_nan() || count < 0.0 => {
            Err(Error::custom("maxStates must be 0 or more"))
        }
        count => Ok(count.map(|count| count as usize)),
    }
}

fn seconds<'de, D: Deserializer<'de>>(input: D) -> Result<Option<f64>, D::Error> {
    match Option::<f64>::deserialize(input)? {
        Some(seconds) if seconds.is_nan() || seconds < 0.0 => {
            Err(Error::custom("maxSeconds must be 0 or more"))
        }
        seconds => Ok(seconds),
    }
}
