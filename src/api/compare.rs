//! `compare`: whether two formulas mean the same.

use super::error::diagnostics;
use super::reading::Reading;
use super::{Document, Error, Options};
use crate::equivalence::{self, Implication, extra_division_by_zero, implication};
use crate::model::Formula;
use crate::syntax::{Positions, Problem};

plain_data! {
    /// How two formulas relate, as checks of any system with the model's actions, locations and ranges.
    pub struct Comparison {
        /// Whether they hold of the same systems. With `A` or `E`, that may not be known.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub equivalent: Option<bool>,
        /// Whether the second holds wherever the first does.
        pub forwards: Entailment,
        /// Whether the first holds wherever the second does.
        pub backwards: Entailment,
    }

    /// Whether one formula implies another.
    pub struct Entailment {
        /// Missing if that was neither proved nor refuted.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub holds: Option<bool>,
        /// A behavior or a system that satisfies the one and violates the other.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub example: Option<Example>,
    }

    /// A behavior, or a small system.
    pub struct Example {
        /// On one line. A behavior without states is written as a trace.
        pub text: String,
        /// Its transitions, unless `text` is such a trace.
        pub moves: Vec<ExampleMove>,
    }

    /// A transition of an example. Its states are numbered from 1, where it starts.
    pub struct ExampleMove {
        /// The state that it leaves.
        pub source: usize,
        /// The locations and variables that the formulas read, as they are there. It may be empty.
        pub state: String,
        /// Its action.
        pub action: String,
        /// The state that it leads to.
        pub target: usize,
    }
}

impl Document {
    /// Compares two formulas about a system. The system decides only which components they may read,
    /// and whether there is `halt`.
    ///
    /// # Errors
    /// If the model or a formula has errors, there is no such system, one formula can divide by zero
    /// where the other does not, or a search hits a limit.
    pub fn compare(
        &self,
        system: &str,
        first: &str,
        second: &str,
        options: &Options,
    ) -> Result<Comparison, Error> {
        let reading = self.reading(options)?;
        let system = reading.system_index(system)?;
        let read = |text| in_own_text(text, reading.model.read_comparable_formula(system, text));
        let (first, second) = (read(first)?, read(second)?);
        let forwards = reading.entailment(system, [&first, &second])?;
        let backwards = reading.entailment(system, [&second, &first])?;
        Ok(Comparison {
            equivalent: match [forwards.holds, backwards.holds] {
                [Some(false), _] | [_, Some(false)] => Some(false),
                [forwards, backwards] => forwards.and(backwards),
            },
            forwards,
            backwards,
        })
    }
}

impl Reading<'_> {
    /// A formula that is given beside the model.
    pub(super) fn formula(&self, system: usize, text: &str) -> Result<Formula, Error> {
        in_own_text(text, self.model.read_formula(system, text))
    }

    fn entailment(&self, system: usize, formulas: [&Formula; 2]) -> Result<Entailment, Error> {
        if let Some(example) = self.decided(extra_division_by_zero(self.model, system, formulas))? {
            let (formula, example) = (
                self.narrator().quoted(formulas[0]),
                Example::of(&example).text,
            );
            return Err(Error::Request(format!(
                "{formula} divides by zero on the behavior `{example}`"
            )));
        }
        let (holds, example) =
            match self.decided(implication(self.model, system, formulas, self.settings()))? {
                Implication::Proved => (Some(true), None),
                Implication::Refuted(example) => (Some(false), Some(Example::of(&example))),
                Implication::Open => (None, None),
            };
        Ok(Entailment { holds, example })
    }
}

fn in_own_text(text: &str, formula: Result<Formula, Vec<Problem>>) -> Result<Formula, Error> {
    formula.map_err(|problems| Error::Goal(diagnostics(text, &Positions::new(text), problems)))
}

impl Example {
    pub(super) fn of(example: &equivalence::Example) -> Self {
        let has_states = example
            .transitions
            .iter()
            .any(|step| !step.state.is_empty());
        if let Some(start) = example.cycle_start().filter(|_| !has_states) {
            let mut actions: Vec<_> = example
                .transitions
                .iter()
                .map(|step| step.action.clone())
                .collect();
            let cycle = actions.split_off(start).join(", ");
            actions.push(format!("({cycle})^w"));
            return Self {
                text: actions.join(", "),
                moves: Vec::new(),
            };
        }
        let moves = example.transitions.iter().map(|step| ExampleMove {
            source: step.source + 1,
            state: step.state.clone(),
            action: step.action.clone(),
            target: step.target + 1,
        });
        let moves: Vec<_> = moves.collect();
        let lines = moves.iter().map(
            |ExampleMove {
                 source,
                 state,
                 action,
                 target,
             }| {
                let state = if has_states {
                    format!(" ({state})")
                } else {
                    String::new()
                };
                format!("{source}{state} -> {target}: {action}")
            },
        );
        Self {
            text: lines.collect::<Vec<_>>().join("; "),
            moves,
        }
    }
}
