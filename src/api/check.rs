//! `check`: the verdict of each check of a model.

use super::count::{Rounded, capped};
use super::reading::Reading;
use super::views::Explanation;
use super::{
    Advice, Counterexample, Deadlock, Diagnosis, Diagnostic, Document, EngineChoice, EngineName,
    Error, Fairness, Finding, Options,
};
use crate::base::limits::{self, Limit};
use crate::check::{Checker, Claim, Outcome, Undecided};
use crate::diagnosis::{self, diagnose_in_passing, lost_keeps};
use crate::engine::{Behavior, Length};
use crate::explain;
use crate::model::Check;
use crate::repair::{Answer, Failure};
use crate::syntax::Problems;
use crate::system::{Composed, Run};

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
        /// Whether it asks for some behavior, as `E φ` does, rather than something of all.
        pub is_existential: bool,
        /// The answer.
        pub verdict: Verdict,
        /// The verdict that the check's author intends.
        pub expected: Verdict,
        /// The system's composed threshold.
        pub threshold: String,
        /// Whether any transition of the system has a preference, so that its threshold matters.
        pub has_preferences: bool,
        /// How many states of the system the search found, or `usize::MAX` if more.
        #[serde(skip)]
        pub states_explored: usize,
        /// How many states of the system the search found. Past 2^53 it is rounded.
        #[serde(rename = "statesExplored")]
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        rounded_states: Rounded,
        /// The same in decimal digits, which no size rounds.
        pub exact_states_explored: String,
        /// The engine that gave the verdict.
        pub engine: EngineName,
        /// Why the verdict is `unknown`, or why its counterexample or witness is missing.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub reason: Option<String>,
        /// A behavior that violates the formula.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub counterexample: Option<Counterexample>,
        /// For a formula `E φ` that holds, a behavior that satisfies φ.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub witness: Option<Counterexample>,
        /// Why the cycle of the counterexample or witness is fair, if the system has fairness.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fairness: Option<Fairness>,
        /// For a failure that comes down to an `A`, an `E` or a `follows`, the state in which it does.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub finding: Option<Finding>,
        /// For a check that fails or is vacuous, what a change of threshold can do about it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub advice: Option<Advice>,
        /// For a check that holds only because runs into a deadlock are no behaviors, that deadlock.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub caveat: Option<Caveat>,
        /// The diagnosis of the counterexample, unless that is past a limit. Its words are the advice's.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub diagnosis: Option<Diagnosis>,
        /// Why a counterexample has no diagnosis, and so nobody to blame.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub undiagnosed: Option<String>,
        /// Signs that the check does not ask what was meant.
        pub warnings: Vec<Diagnostic>,
        /// Those of the warnings that can explain a failure as well as a success. `analyze` gives them
        /// too, but for the one that offers fairness.
        pub cautions: Vec<Diagnostic>,
        /// A reachable deadlock, unless the system halts. One far from a violation may be missed.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub deadlock: Option<Deadlock>,
        /// With the option `explain`, the counterexample or witness step by step, unless it is too long.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub explanation: Option<Explanation>,
    }

    /// A deadlock that a check which holds does not see, and because of which it would fail `with halt`.
    pub struct Caveat {
        /// That, in a sentence. It is also among the check's warnings.
        pub message: String,
        /// The deadlock.
        pub deadlock: Deadlock,
    }
}

impl Document {
    /// Runs the model's checks in source order, or the one that [`Options::only`] names.
    ///
    /// # Errors
    /// If the model has errors or no such check, or a comparison divides by zero in a reachable state.
    /// A limit is no error: it makes a verdict `Unknown`.
    pub fn check(&self, options: &Options) -> Result<Vec<CheckResult>, Error> {
        self.check_each(options)?.collect()
    }

    /// The same, one check at a time, so that an error in one leaves the verdicts of the others.
    ///
    /// # Errors
    /// If the model has errors or no such check.
    pub fn check_each<'a>(
        &'a self,
        options: &'a Options,
    ) -> Result<impl Iterator<Item = Result<CheckResult, Error>> + 'a, Error> {
        let reading = self.reading(options)?;
        let checks: Vec<_> = match &options.only {
            Some(name) => vec![reading.check(name)?],
            None => reading.model.checks.values().collect(),
        };
        Ok(checks.into_iter().map(|check| {
            let run = || Reading::new(self, options).run_check(check);
            let had_kept_engines = self.kept_bytes() > 0;
            let outcome = run();
            if self.kept_bytes() as u64 > limits::KEPT_BYTES {
                self.forget();
            }
            match outcome? {
                // What earlier questions left behind must not cost this one its verdict.
                (_, Some(Limit::HostMemory | Limit::Memory | Limit::Diagrams))
                    if had_kept_engines =>
                {
                    self.forget();
                    Ok(run()?.0)
                }
                (result, _) => Ok(result),
            }
        }))
    }
}

impl From<Answer> for Verdict {
    fn from(answer: Answer) -> Self {
        match answer {
            Answer::Holds => Self::Holds,
            Answer::Fails => Self::Fails,
            Answer::Vacuous => Self::Vacuous,
        }
    }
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
    /// With the limit that kept it from a verdict, if one did.
    fn run_check(&self, check: &Check) -> Result<(CheckResult, Option<Limit>), Error> {
        let (model, settings, claim) = (self.model, self.settings(), Claim::new(check));
        let composed = Composed::new(model, &model.systems[check.system]);
        let threshold = model.threshold(composed.system);
        let mut result = self.unknown(&claim);
        let mut checker = match Checker::new(model, &claim, threshold, settings) {
            Ok(checker) => checker,
            Err(limit) => {
                result.reason = Some(self.options.reason(limit));
                return Ok((result, Some(limit)));
            }
        };
        let outcome = checker.outcome(Length::Short);
        let (states, method) = (checker.states_found(), checker.method());
        (result.states_explored, result.rounded_states) = (capped(&states), (&states).into());
        (result.exact_states_explored, result.engine) = (states.to_string(), method.into());
        let evidence;
        (result.verdict, evidence) = match outcome {
            Ok(Outcome::Holds(witness)) => (Verdict::Holds, witness),
            Ok(Outcome::Fails(counterexample)) => (Verdict::Fails, Some(counterexample)),
            Ok(Outcome::Vacuous) => (Verdict::Vacuous, None),
            Err(undecided @ (Undecided::Undefined(..) | Undecided::Limit(Limit::Unfolding))) => {
                return self.decided(Err(undecided));
            }
            Err(Undecided::Limit(limit)) => {
                result.reason = Some(self.options.reason(limit));
                return Ok((result, Some(limit)));
            }
            Err(Undecided::Unconfirmed) => {
                result.reason = Some(Error::Unconfirmed.to_string());
                return Ok((result, None));
            }
        };
        let mut report = Report {
            reading: self,
            claim: &claim,
            composed: &composed,
            result,
        };
        let diagnosis = evidence
            .as_ref()
            .and_then(|evidence| report.add_evidence(&mut checker, evidence));
        let run = evidence.as_ref().and_then(|found| found.run.as_ref().ok());
        report.add_warnings(checker, run);
        if report.result.verdict != Verdict::Holds {
            report.add_advice(&Failure {
                claim: &claim,
                is_vacuous: report.result.verdict == Verdict::Vacuous,
                counterexample: run,
                diagnosis: diagnosis.as_ref(),
                method,
                states_found: report.result.states_explored,
            });
        }
        Ok((report.result, None))
    }

    fn unknown(&self, claim: &Claim) -> CheckResult {
        let check = claim.check;
        let system = &self.model.systems[check.system];
        CheckResult {
            name: check.name.clone(),
            system: system.name.clone(),
            formula: check.formula.show(&self.model.alphabet),
            is_existential: claim.is_existential,
            verdict: Verdict::Unknown,
            expected: Verdict::expected_of(check),
            threshold: self.preference(&self.model.threshold(system)),
            has_preferences: !self.model.is_indifferent(system),
            states_explored: 0,
            rounded_states: Rounded::default(),
            exact_states_explored: "0".into(),
            engine: match self.options.engine {
                Some(EngineChoice::Symbolic) => EngineName::Symbolic,
                _ => EngineName::Explicit,
            },
            reason: None,
            counterexample: None,
            witness: None,
            fairness: None,
            finding: None,
            advice: None,
            caveat: None,
            diagnosis: None,
            undiagnosed: None,
            warnings: Vec::new(),
            cautions: Vec::new(),
            deadlock: None,
            explanation: None,
        }
    }
}

/// A result that has its verdict. A limit met here costs a detail, and never that verdict.
struct Report<'r> {
    reading: &'r Reading<'r>,
    claim: &'r Claim<'r>,
    composed: &'r Composed<'r>,
    result: CheckResult,
}

impl Report<'_> {
    fn add_evidence(
        &mut self,
        checker: &mut Checker,
        evidence: &Behavior,
    ) -> Option<diagnosis::Diagnosis> {
        let Self {
            reading,
            claim,
            composed,
            ref mut result,
            ..
        } = *self;
        let run = evidence
            .run
            .as_ref()
            .inspect_err(|limit| {
                result.reason = Some(format!(
                    "the behavior that shows this cannot be listed: {}",
                    reading.options.reason(**limit)
                ))
            })
            .ok()?;
        let listed = Some(reading.behavior(composed.system, run, evidence.has_shortest_prefix));
        result.fairness = reading.fairness(composed, run);
        let mut diagnosis = None;
        if result.verdict == Verdict::Holds {
            result.witness = listed;
        } else {
            let word = run.word();
            let found = diagnose_in_passing(composed, &word);
            result.undiagnosed = found.as_ref().err().map(|&limit| {
                explain::undiagnosed(&result.system, limit, &reading.options.reason(limit))
            });
            diagnosis = found.ok();
            result.counterexample = listed;
            result.diagnosis = diagnosis
                .as_ref()
                .map(|found| reading.diagnosis(composed, &word, found));
            result.finding = reading.finding(composed, claim, checker, run);
        }
        // The rows of an explanation point into the model's own text.
        if reading.options.explain == Some(true) && reading.overrides.checks.is_none() {
            result.explanation =
                reading.explanation(composed, claim, checker, run, diagnosis.as_ref());
            if let Some((explanation, fairness)) =
                result.explanation.as_mut().zip(result.fairness.as_ref())
            {
                let story = explanation.story.iter().chain([&fairness.summary]);
                explanation.story = Some(story.cloned().collect::<Vec<_>>().join(" "));
            }
        }
        diagnosis
    }

    fn add_advice(&mut self, failure: &Failure) {
        let advice = self
            .reading
            .advice(failure, self.result.undiagnosed.as_deref());
        if let Some(diagnosis) = &mut self.result.diagnosis {
            (diagnosis.summary, diagnosis.advice) = (advice.summary.clone(), advice.detail.clone());
        }
        self.result.advice = Some(advice);
    }

    fn add_warnings(&mut self, mut checker: Checker, run: Option<&Run>) {
        let (reading, check) = (self.reading, self.claim.check);
        let (mut problems, holds) = (Problems::default(), self.result.verdict == Verdict::Holds);
        reading
            .model
            .warnings_about(check, reading.map, &mut problems);
        // Whoever expects the failure, or may not change the system, needs no offer to mend it.
        if let Some(counterexample) = run.filter(|_| !holds && !check.expects_failure)
            && reading.narrator().proposes_changes
            && let Some(warning) =
                checker.starvation_warning(reading.map, counterexample, reading.settings())
        {
            problems.report(warning);
        }
        self.result.cautions = reading.diagnostics(problems.clone().into_sorted());
        let _ = checker.inspect_atoms(reading.map, &mut problems);
        if holds {
            let _ = checker.inspect_formula(reading.map, &mut problems);
        }
        if let Some(path) = checker.deadlock() {
            let mut warning = checker.deadlock_warning(reading.map, &path);
            self.result.deadlock = Some(reading.deadlock(self.composed.system, &path));
            if holds && let Ok(Some(path)) = checker.overlooked_deadlock() {
                warning.message = self.add_caveat(&path);
            }
            problems.report(warning);
        }
        lost_keeps(
            reading.model,
            reading.map,
            |trace| trace.system == check.system,
            &mut problems,
        );
        self.result.warnings = reading.diagnostics(problems.into_sorted());
    }

    /// Returns its message.
    fn add_caveat(&mut self, path: &Run) -> String {
        let message = explain::caveat(self.claim.check, self.composed, path);
        self.result.caveat = Some(Caveat {
            message: message.clone(),
            deadlock: self.reading.deadlock(self.composed.system, path),
        });
        message
    }
}
