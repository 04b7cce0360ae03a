//! `check`: the verdict of each check of a model.

use super::error::diagnostics;
use super::reading::Reading;
use super::views::Explanation;
use super::{Diagnosis, Diagnostic, Error, Options};
use crate::check::{self, Checker, Outcome};
use crate::diagnosis::{diagnose, lost_keeps};
use crate::model::Check;
use crate::syntax::Problems;

plain_data! {
    /// The answer to a check.
    #[derive(Copy, Eq)]
    pub enum Verdict {
        /// The system has behaviors, and all satisfy the formula.
        Holds,
        /// Some behavior violates the formula.
        Fails,
        /// The system has no behavior.
        Vacuous,
        /// A limit ended the search.
        Unknown,
    }

    /// The outcome of one check.
    pub struct CheckResult {
        /// The check's name.
        pub name: String,
        /// The system or component that it is about.
        pub system: String,
        /// The formula as it was read, with its grouping shown.
        pub formula: String,
        /// The answer.
        pub verdict: Verdict,
        /// The verdict that the check's author intends.
        pub expected: Verdict,
        /// The system's composed threshold.
        pub threshold: String,
        /// How many states of the system the search found.
        pub states_explored: usize,
        /// Why the verdict is `unknown`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub reason: Option<String>,
        /// A behavior that violates the formula.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub counterexample: Option<Counterexample>,
        /// The diagnosis of the counterexample, unless that is past a limit.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub diagnosis: Option<Diagnosis>,
        /// Signs that the check does not ask what was meant, found by exploring its system.
        pub warnings: Vec<Diagnostic>,
        /// A reachable deadlock, unless the system halts. One far from a violation may be missed.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub deadlock: Option<Deadlock>,
        /// With the option `explain`, the counterexample step by step, unless it is too long.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub explanation: Option<Explanation>,
    }

    /// An infinite run: `prefix`, and then `cycle` for ever.
    pub struct Counterexample {
        /// The shortest way into the cycle that violates the formula.
        pub prefix: Vec<Step>,
        /// The steps that repeat.
        pub cycle: Vec<Step>,
        /// The actions, as `diagnose` takes them.
        pub word: String,
        /// False in the rare case that a limit ended the search for a shorter prefix.
        pub shortest_prefix: bool,
    }

    /// A state with no allowed transition.
    pub struct Deadlock {
        /// A shortest way there.
        pub path: Vec<Step>,
        /// One local state for each component.
        pub state: Vec<String>,
    }

    /// One step of a run.
    pub struct Step {
        /// Where it starts: one local state for each component.
        pub state: Vec<String>,
        /// The composed action.
        pub action: String,
        /// The composed preference.
        pub preference: String,
    }
}

/// Runs the model's checks in source order, or the one that [`Options::only`] names.
///
/// # Errors
/// If the model has errors or no such check. A limit is no error: it makes a verdict `Unknown`.
pub fn check(source: &str, options: &Options) -> Result<Vec<CheckResult>, Error> {
    let reading = Reading::new(source, options)?;
    Ok(match &options.only {
        Some(name) => vec![reading.run_check(reading.check(name)?)],
        None => reading
            .model
            .checks
            .values()
            .map(|check| reading.run_check(check))
            .collect(),
    })
}

impl Verdict {
    pub(super) fn expected_of(check: &Check) -> Self {
        if check.expects_failure {
            Self::Fails
        } else {
            Self::Holds
        }
    }
}

impl Reading<'_> {
    fn run_check(&self, check: &Check) -> CheckResult {
        let model = &self.model;
        let system = &model.systems[check.system];
        let threshold = model.threshold(system);
        let mut result = CheckResult {
            name: check.name.clone(),
            system: system.name.clone(),
            formula: check.formula.show(&model.alphabet),
            verdict: Verdict::Unknown,
            expected: Verdict::expected_of(check),
            threshold: self.preference(&threshold),
            states_explored: 0,
            reason: None,
            counterexample: None,
            diagnosis: None,
            warnings: Vec::new(),
            deadlock: None,
            explanation: None,
        };
        let mut checker = match Checker::new(model, check, threshold, self.options.budget()) {
            Ok(checker) => checker,
            Err(limit) => {
                return CheckResult {
                    reason: Some(limit.to_string()),
                    ..result
                };
            }
        };
        match checker.outcome() {
            Outcome::Holds => result.verdict = Verdict::Holds,
            Outcome::Vacuous => result.verdict = Verdict::Vacuous,
            Outcome::Fails(counterexample) => {
                self.report_failure(check, &counterexample, &mut result)
            }
            Outcome::Unknown(limit) => result.reason = Some(limit.to_string()),
            Outcome::Unconfirmed => {
                result.reason = Some(
                    "a counterexample did not replay; please report this model as a bug".into(),
                );
            }
        }
        result.states_explored = checker.space.len();
        if result.verdict != Verdict::Unknown {
            self.add_warnings(check, &mut checker, &mut result);
        }
        result
    }

    fn add_warnings(&self, check: &Check, checker: &mut Checker, result: &mut CheckResult) {
        let system = &self.model.systems[check.system];
        let mut problems = Problems::default();
        result.deadlock = checker
            .inspect_system(check, &mut problems)
            .map(|(path, state)| Deadlock {
                path: path.iter().map(|step| self.step(system, step)).collect(),
                state: self.state_names(system, &state),
            });
        if result.verdict == Verdict::Holds {
            // A limit here costs a warning, and must not cost the verdict.
            let _ = checker.inspect_formula(check, &mut problems);
        }
        lost_keeps(
            &self.model,
            |trace| trace.system == check.system,
            &mut problems,
        );
        result.warnings = diagnostics(&self.positions, problems.into_sorted());
    }

    fn report_failure(
        &self,
        check: &Check,
        found: &check::Counterexample,
        result: &mut CheckResult,
    ) {
        let system = &self.model.systems[check.system];
        let word = found.run.map(|step| step.action.clone());
        let diagnosis = diagnose(&self.model, system, &word, self.options.budget()).ok();
        let steps = found.run.map(|step| self.step(system, step));
        result.verdict = Verdict::Fails;
        if self.options.explain == Some(true) {
            result.explanation = self.explanation(check, &found.run, diagnosis.as_ref());
        }
        result.diagnosis = diagnosis
            .as_ref()
            .map(|diagnosis| self.diagnosis(system, &word, diagnosis));
        result.counterexample = Some(Counterexample {
            prefix: steps.prefix,
            cycle: steps.cycle,
            word: self.model.show_word(&word),
            shortest_prefix: found.has_shortest_prefix,
        });
    }
}
