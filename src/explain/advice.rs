//! Advice on a check that fails or is vacuous.

use super::repair::obstacle;
use super::{Account, Narrator, account};
use crate::base::words::capitalized;
use crate::diagnosis::{Diagnosis, Halting, admits};
use crate::preference::Preference;
use crate::repair::{Advice, Failure, Remedy, is_monotone};

impl Narrator<'_> {
    pub fn advice(&self, failure: &Failure, advice: &Advice) -> Account {
        let (model, claim) = (self.model, failure.claim);
        let system = &model.systems[claim.check.system];
        let (name, now) = (&system.name, self.preference(&model.threshold(system)));
        let stuck = match failure
            .diagnosis
            .map(|found| (&found.halting, &found.example))
        {
            Some((Some(Halting::Stuck { ways_on, .. }), run)) if !claim.is_existential => {
                let Account { summary, detail } = self.stuck(system, run, ways_on);
                format!("{summary} {detail} ")
            }
            _ => String::new(),
        };
        let caveat = match advice.has_caveat {
            true => " But it then holds only because a run that violates it ends in a deadlock.",
            false => "",
        };
        let change = |verb: &str, threshold: &Preference, gain: &str| {
            let threshold = self.preference(threshold);
            if self.proposes_changes {
                format!(
                    "{stuck}{verb} the composed threshold, now {now}, to {threshold}, and {gain}.{caveat}"
                )
            } else {
                format!("{stuck}The composed threshold is {now}. At {threshold}, {gain}.{caveat}")
            }
        };
        let blamed = failure.diagnosis.filter(|_| advice.blames);
        match (
            &advice.remedy,
            blamed.map(|found| (found, self.blame(system, found))),
        ) {
            _ if model.is_indifferent(system) => {
                let (summary, proposal) = if failure.is_vacuous {
                    (
                        format!("{name} has no behavior."),
                        "Add a transition where it gets stuck.",
                    )
                } else if claim.is_existential {
                    (
                        format!("No behavior of {name} is as it asks."),
                        "Change the transitions, or the formula.",
                    )
                } else {
                    (
                        format!("A behavior of {name} violates it."),
                        "Change the transitions, or the formula.",
                    )
                };
                account(
                    summary,
                    format!("{stuck}{}", self.proposal(proposal)).trim_end(),
                )
            }
            (Some(Remedy::None(found)), _) => {
                let proposal =
                    self.proposal(" Change the transitions or their preferences, or the formula.");
                let why = capitalized(&obstacle(found, name));
                let summary = match found.names_keep() {
                    true => "No threshold can mend this check and admit every kept trace.",
                    false => "No threshold can mend this check.",
                };
                account(summary, format!("{stuck}{why}.{proposal}"))
            }
            (Some(Remedy::Tighten { unwanted, .. }), Some((found, blame)))
                if is_monotone(model, claim) =>
            {
                account(
                    blame.summary,
                    blame.detail + &self.other_violations(found, unwanted),
                )
            }
            (Some(Remedy::Tighten { threshold, .. }), blame) => account(
                blame.map_or("The threshold is too lenient.".into(), |blame| {
                    blame.1.summary
                }),
                change("Tighten", threshold, "the check holds"),
            ),
            (Some(Remedy::Loosen(threshold)), _) => {
                let gain = if failure.is_vacuous {
                    &format!("{name} has a behavior and the check holds")
                } else if claim.is_existential {
                    "there is such a behavior"
                } else {
                    "the check holds"
                };
                account(
                    "The threshold is too strict.",
                    change("Loosen", threshold, gain),
                )
            }
            (Some(Remedy::Shift(threshold)), _) => account(
                "The threshold is lenient about the wrong things.",
                change("Change", threshold, "the check holds"),
            ),
            (None, blame) => {
                let unexplored = format!(
                    "{name} is too large to tell here which threshold mends the check, if any{}.",
                    self.proposal(": a sweep or a repair will")
                );
                let Some((found, blame)) = blame else {
                    return account(
                        "It is open whether a threshold can mend this check.",
                        format!("{stuck}{unexplored}"),
                    );
                };
                let bound = self.any_of(&found.admitted_at);
                account(
                    blame.summary,
                    format!("Every threshold that allows {bound} admits this trace. {unexplored}"),
                )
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
            self.any_of(fails_at)
        )
    }
}
