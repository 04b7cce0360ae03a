//! `diagnose`: who is to blame for a trace, as data and in words.

use super::reading::Reading;
use super::{Error, Options};
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::diagnosis::{self, admits};
use crate::model::System;

plain_data! {
    /// Which thresholds admit a trace, and which components are to blame for it.
    pub struct Diagnosis {
        /// The paper's diagnostic preference: a bound on the thresholds that admit the trace.
        pub preference: String,
        /// Whether some run on the trace meets the composed threshold at every step.
        pub admitted: bool,
        /// The minimal sets of components whose composed threshold is at most `preference`.
        pub suspects: Vec<Vec<String>>,
        /// The components in no minimal suspect set.
        pub innocent: Vec<String>,
        /// The strictest thresholds that admit the trace. Any that is at most one of them does too.
        pub admitted_at: Vec<String>,
        /// The system's composed threshold.
        pub threshold: String,
        /// The composed threshold of each set in `suspects`.
        pub suspect_thresholds: Vec<String>,
        /// Whether `suspects` stops short. It lists a thousand sets at most.
        pub suspects_truncated: bool,
        /// Where `suspects` stops short, the components neither convicted nor cleared.
        pub undecided: Vec<String>,
        /// False when even the best threshold admits the trace.
        pub excludable: bool,
        /// The first step that no run can take, from 0 and with the cycle unrolled.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stops_at: Option<usize>,
        /// The finding in one sentence.
        pub summary: String,
        /// The reason for it, and what would change it.
        pub advice: String,
    }
}

/// Diagnoses a finite history such as `a, b`, or a periodic trace such as `a, (b, c)^w`.
///
/// # Errors
/// If the model or the word has errors, there is no such system, or the runs are past a limit.
pub fn diagnose(
    source: &str,
    system: &str,
    word: &str,
    options: &Options,
) -> Result<Diagnosis, Error> {
    let reading = Reading::new(source, options)?;
    let (system, word) = (reading.system(system)?, reading.word(word)?);
    let found = diagnosis::diagnose(&reading.model, system, &word, options.budget())?;
    Ok(reading.diagnosis(system, &word, &found))
}

impl Reading<'_> {
    pub(super) fn diagnosis(
        &self,
        system: &System,
        word: &Lasso<Action>,
        found: &diagnosis::Diagnosis,
    ) -> Diagnosis {
        let (model, blame) = (&self.model, &found.blame);
        let parts = model.parts(system);
        let names = |set: &Vec<usize>| set.iter().map(|&part| parts[part].name.clone()).collect();
        let composed = |set: &Vec<usize>| {
            self.preference(
                &model
                    .semiring
                    .compose_all(set.iter().map(|&part| &parts[part].threshold)),
            )
        };
        let mut diagnosis = Diagnosis {
            preference: self.preference(&found.preference),
            admitted: found.admitted,
            suspects: blame.suspects.iter().map(names).collect(),
            innocent: names(&blame.innocent),
            admitted_at: self.preferences(&found.admitted_at),
            threshold: self.preference(&model.threshold(system)),
            suspect_thresholds: blame.suspects.iter().map(composed).collect(),
            suspects_truncated: blame.is_truncated,
            undecided: names(&blame.undecided),
            excludable: !admits(model, &model.semiring.best(), &found.admitted_at),
            stops_at: found.stops_at,
            summary: String::new(),
            advice: String::new(),
        };
        let impossible = found
            .stops_at
            .map(|step| model.alphabet.show(word.at(word.position_of(step))));
        (diagnosis.summary, diagnosis.advice) = diagnosis.in_words(&system.name, impossible);
        diagnosis
    }
}

impl Diagnosis {
    /// Advice rests on `admitted_at`, since the diagnostic preference is only a bound.
    fn in_words(&self, system: &str, impossible: Option<String>) -> (String, String) {
        let Self {
            threshold,
            preference,
            ..
        } = self;
        let strictest = listed(&self.admitted_at, "or");
        if let Some((step, action)) = self.stops_at.zip(impossible) {
            return (
                format!("{system} cannot perform this trace."),
                format!(
                    "At step {} it has no transition on {action}, whatever the thresholds.",
                    step + 1
                ),
            );
        } else if !self.excludable {
            return (
                "No threshold can exclude this trace.".into(),
                "Each of its steps has the best preference. To be rid of it, remove a transition \
                 or give one a worse preference."
                    .into(),
            );
        } else if !self.admitted {
            return (
                "The thresholds already exclude this trace.".into(),
                format!(
                    "It needs a composed threshold as lenient as {strictest}, and {system} has {threshold}."
                ),
            );
        }
        let (summary, reason) = match (&self.suspects[..], self.suspects_truncated) {
            ([only], false) if only.len() == 1 => (
                format!("{} is to blame.", only[0]),
                format!(
                    "Its threshold alone, {}, is lenient enough",
                    self.suspect_thresholds[0]
                ),
            ),
            ([only], false) => (
                format!("{} are to blame together.", listed(only, "and")),
                format!(
                    "Their thresholds compose to {}, which is lenient enough",
                    self.suspect_thresholds[0]
                ),
            ),
            (sets, false) if sets.iter().all(|set| set.len() == 1) => (
                format!("{} are each to blame.", listed(&sets.concat(), "and")),
                "Each one's threshold alone is lenient enough".into(),
            ),
            (sets, truncated) => (
                match truncated {
                    true => format!(
                        "Too many sets of components are to blame to list; here are the first {}.",
                        sets.len()
                    ),
                    false => format!("{} sets of components are each to blame.", sets.len()),
                },
                "Each set's composed threshold is lenient enough".into(),
            ),
        };
        let advice = format!(
            "{reason} for this trace's preference of {preference}. To exclude the trace, tighten the \
             composed threshold, now {threshold}, until it no longer allows {strictest}."
        );
        (summary, advice)
    }
}

/// `a, b and c`, with a long list cut short.
pub(super) fn listed(items: &[String], conjunction: &str) -> String {
    const SHOWN: usize = 6;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] if items.len() <= SHOWN => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => format!(
            "{} {conjunction} {} others",
            items[..SHOWN - 1].join(", "),
            items.len() + 1 - SHOWN
        ),
    }
}
