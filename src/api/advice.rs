//! What a change of threshold can do for a check that fails or is vacuous.
//!
//! Excluding one counterexample need not mend a check, so no change is advised for its sake alone.
//! The goals here are those of a `repair` for this check, which therefore never says otherwise.

use super::reading::Reading;
use super::repair::in_words;
use super::{CheckResult, Counterexample, EngineName, Verdict};
use crate::base::budget::Budget;
use crate::base::words::{capitalized, listed};
use crate::check::Claim;
use crate::diagnosis::{Diagnosis, Halting, admits};
use crate::engine::{Open, Settings};
use crate::preference::Preference;
use crate::repair::{Goal, Goals, Obstacle, Remedy, is_monotone, remedy};

/// What the search for a remedy may spend, so that a verdict never waits long for it. It repeats the
/// check at a few thresholds, so it gets a multiple of the states that the check found, and at least
/// enough for any small system.
const STATES_PER_STATE: usize = 8;
const LEAST_STATES: usize = 50_000;
/// A missing witness has no other evidence, so its search may go further.
const LEAST_STATES_FOR_WITNESS: usize = 500_000;
/// Work, over all thresholds.
const EFFORT_PER_STATE: u64 = 200;
const MOST_EFFORT: u64 = 60_000_000;
/// Work on diagrams does not grow with the states.
const EFFORT_IF_SYMBOLIC: u64 = 18_000_000;

plain_data! {
    /// What a change of threshold can do for a check, with the system's `keep`s still admitted.
    pub struct Advice {
        /// Which way the composed threshold must go.
        pub direction: Direction,
        /// Whether `summary` names the suspects of the counterexample's diagnosis.
        pub blames: bool,
        /// The finding in one sentence.
        pub summary: String,
        /// The reason for it, and what would change it.
        pub detail: String,
    }

    /// Where the thresholds that mend a check lie.
    #[derive(Copy, Eq)]
    pub enum Direction {
        /// Some stricter threshold does.
        Stricter,
        /// Some more lenient threshold does.
        Looser,
        /// Only one that is stricter in one factor and more lenient in another does.
        Sideways,
        /// No threshold does.
        Nowhere,
        /// The system is too large to find out in passing. `sweep` and `repair` do.
        Unexplored,
    }
}

impl Reading<'_> {
    pub(super) fn advise(
        &self,
        claim: &Claim,
        diagnosis: Option<&Diagnosis>,
        settings: Settings,
        result: &mut CheckResult,
    ) {
        let remedy = self.remedy(claim, settings, result);
        let advice = self.advice(claim, diagnosis, remedy, result);
        if let Some(diagnosis) = &mut result.diagnosis {
            (diagnosis.summary, diagnosis.advice) = (advice.summary.clone(), advice.detail.clone());
        }
        result.advice = Some(advice);
    }

    fn remedy(&self, claim: &Claim, settings: Settings, result: &CheckResult) -> Option<Remedy> {
        let (model, check) = (self.model, claim.check);
        let (system, goal) = (
            &model.systems[check.system],
            Goal::Check(check.name.clone()),
        );
        let is_linear = !claim.is_existential && !claim.formula.is_branching();
        let best = self.preference(&model.semiring.best());
        let is_free = |run: &Counterexample| {
            !run.truncated
                && run
                    .prefix
                    .iter()
                    .chain(&run.cycle)
                    .all(|step| step.preference == best && step.action != "halt")
        };
        if is_linear && result.counterexample.as_ref().is_some_and(is_free) {
            return Some(Remedy::None(Obstacle::OnlyBest(goal)));
        } else if model.is_indifferent(system) {
            return Some(Remedy::None(if result.verdict == Verdict::Vacuous {
                Obstacle::NoBehavior
            } else {
                Obstacle::Indifferent
            }));
        }
        let keeps = model
            .traces
            .values()
            .filter(|trace| trace.is_kept && trace.system == check.system);
        let goals = Goals {
            model,
            system,
            claims: vec![Claim::new(check)],
            traces: keeps.collect(),
        };
        if result.engine == EngineName::Symbolic {
            // A race would spend the effort on the engine that has lost once already.
            let settings = Settings {
                engine: Open::Symbolic,
                ..settings
            };
            return Budget::of_work(EFFORT_IF_SYMBOLIC)
                .spend_on(|| remedy(&goals, settings))
                .ok();
        }
        let least = if claim.is_existential {
            LEAST_STATES_FOR_WITNESS
        } else {
            LEAST_STATES
        };
        let states = result
            .states_explored
            .saturating_mul(STATES_PER_STATE)
            .max(least);
        let budget = Budget {
            work: Some((states as u64 * EFFORT_PER_STATE).min(MOST_EFFORT)),
            ..Budget::of_states(states)
        };
        budget.spend_on(|| remedy(&goals, settings)).ok()
    }

    fn advice(
        &self,
        claim: &Claim,
        diagnosis: Option<&Diagnosis>,
        remedy: Option<Remedy>,
        result: &CheckResult,
    ) -> Advice {
        let advice = |direction, summary: &str, detail: String| Advice {
            direction,
            blames: false,
            summary: summary.into(),
            detail,
        };
        let blaming = |direction, summary: &str, detail| Advice {
            blames: true,
            ..advice(direction, summary, detail)
        };
        let now = &result.threshold;
        // The paper's blame is for a behavior that should not be there, and that a threshold can remove.
        let blame = diagnosis
            .zip(result.diagnosis.as_ref())
            .filter(|(found, _)| {
                !claim.is_existential && found.is_excludable && found.halting.is_none()
            });
        let is_plain = is_monotone(self.model, claim);
        let stuck = match diagnosis.map(|found| (&found.halting, &found.example)) {
            Some((Some(Halting::Stuck { ways_on, .. }), run)) if !claim.is_existential => {
                self.stuck_in_words(&self.model.systems[claim.check.system], run, ways_on)
                    .join(" ")
                    + " "
            }
            _ => String::new(),
        };
        let proposes = self.options.is_all_editable();
        let change = |verb: &str, threshold: &Preference, gain: &str| {
            let threshold = self.preference(threshold);
            if proposes {
                format!(
                    "{stuck}{verb} the composed threshold, now {now}, to {threshold}, and {gain}."
                )
            } else {
                format!("{stuck}The composed threshold is {now}. At {threshold}, {gain}.")
            }
        };
        match remedy {
            _ if !result.has_preferences => {
                let summary = match result.verdict {
                    Verdict::Vacuous => format!("{} has no behavior.", result.system),
                    _ if claim.is_existential => {
                        format!("No behavior of {} is as it asks.", result.system)
                    }
                    _ => format!("A behavior of {} violates it.", result.system),
                };
                let proposal = match result.verdict {
                    _ if !proposes => "",
                    Verdict::Vacuous => "Add a transition where it gets stuck.",
                    _ => "Change the transitions, or the formula.",
                };
                advice(
                    Direction::Nowhere,
                    &summary,
                    (stuck.clone() + proposal).trim_end().into(),
                )
            }
            Some(Remedy::None(obstacle)) => {
                let proposal = if proposes {
                    " Change the transitions or their preferences, or the formula."
                } else {
                    ""
                };
                let why = capitalized(&in_words(&obstacle, &result.system));
                advice(
                    Direction::Nowhere,
                    "No threshold can mend this check.",
                    format!("{stuck}{why}.{proposal}"),
                )
            }
            Some(Remedy::Tighten {
                threshold,
                unwanted,
            }) => match blame {
                Some((found, words)) if is_plain => blaming(
                    Direction::Stricter,
                    &words.summary,
                    words.advice.clone() + &self.other_violations(found, &unwanted),
                ),
                _ => {
                    let detail = change("Tighten", &threshold, "the check holds");
                    match blame
                        .filter(|(found, _)| !admits(self.model, &threshold, &found.admitted_at))
                    {
                        Some((_, words)) => blaming(Direction::Stricter, &words.summary, detail),
                        None => {
                            advice(Direction::Stricter, "The threshold is too lenient.", detail)
                        }
                    }
                }
            },
            Some(Remedy::Loosen(threshold)) => {
                let gain = match result.verdict {
                    Verdict::Vacuous => {
                        format!("{} has a behavior and the check holds", result.system)
                    }
                    _ if claim.is_existential => "there is such a behavior".into(),
                    _ => "the check holds".into(),
                };
                advice(
                    Direction::Looser,
                    "The threshold is too strict.",
                    change("Loosen", &threshold, &gain),
                )
            }
            Some(Remedy::Shift(threshold)) => advice(
                Direction::Sideways,
                "The threshold is lenient about the wrong things.",
                change("Change", &threshold, "the check holds"),
            ),
            None => {
                let unexplored = format!(
                    "{} is too large to tell here which threshold mends the check, if any{}.",
                    result.system,
                    if proposes {
                        ": a sweep or a repair will"
                    } else {
                        ""
                    }
                );
                match blame.filter(|_| is_plain) {
                    Some((found, words)) => {
                        let bound = listed(&self.preferences(&found.admitted_at), "or");
                        blaming(
                            Direction::Unexplored,
                            &words.summary,
                            format!(
                                "Every threshold that allows {bound} admits this trace. {unexplored}"
                            ),
                        )
                    }
                    None => advice(
                        Direction::Unexplored,
                        "It is open whether a threshold can mend this check.",
                        format!("{stuck}{unexplored}"),
                    ),
                }
            }
        }
    }

    /// Says so if excluding the counterexample is not enough.
    fn other_violations(&self, counterexample: &Diagnosis, fails_at: &[Preference]) -> String {
        if fails_at
            .iter()
            .all(|bound| admits(self.model, bound, &counterexample.admitted_at))
        {
            return String::new();
        }
        format!(
            " Other violations remain while it allows {}.",
            listed(&self.preferences(fails_at), "or")
        )
    }
}
