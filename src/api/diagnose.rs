//! `diagnose`: who is to blame for a trace, as data and in words.

use super::reading::Reading;
use super::{Document, Error, History, Options};
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::words::listed;
use crate::diagnosis::{self, Halting, admits};
use crate::model::System;
use crate::preference::Semiring;
use crate::system::{Composed, Run, Step};

plain_data! {
    /// Which thresholds admit a trace, and which components are to blame for it.
    pub struct Diagnosis {
        /// The paper's diagnostic preference: a bound on the thresholds that admit the trace.
        pub preference: String,
        /// Whether some run on the trace meets the composed threshold at every step. A trace with
        /// `halt` must also end in a deadlock there; its other results are those of the steps before.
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
        /// False when every threshold admits the trace.
        pub excludable: bool,
        /// Whether any transition of the system has a preference. If none has, no component is to blame.
        pub has_preferences: bool,
        /// Whether the trace ends in `halt`. Its suspects are then no advice: a strict threshold may be the cause.
        pub halts: bool,
        /// The first step that no run can take, from 0 and with the cycle unrolled.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stops_at: Option<usize>,
        /// The finding in one sentence.
        pub summary: String,
        /// The reason for it, and what would change it.
        pub advice: String,
        /// How the text of the trace was read. A check's diagnosis has no such text.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub history: Option<History>,
    }
}

impl Document {
    /// Diagnoses a finite history such as `a, b`, or a periodic trace such as `a, (b, c)^w`.
    ///
    /// The history may also be a log, a table, or a list in JSON or Python.
    ///
    /// # Errors
    /// If the model or the word has errors, there is no such system, or the runs are past a limit.
    pub fn diagnose(
        &self,
        system: &str,
        word: &str,
        options: &Options,
    ) -> Result<Diagnosis, Error> {
        let reading = self.reading(options)?;
        let (system, history) = (reading.system(system)?, reading.history(word)?);
        let composed = Composed::new(reading.model, system);
        let found = diagnosis::diagnose(&composed, &history.word)?;
        Ok(Diagnosis {
            history: Some(reading.described(word, &history, found.stops_at)),
            ..reading.diagnosis(&composed, &history.word, &found)
        })
    }
}

impl Reading<'_> {
    pub(super) fn diagnosis(
        &self,
        &Composed {
            system, ref parts, ..
        }: &Composed,
        word: &Lasso<Action>,
        found: &diagnosis::Diagnosis,
    ) -> Diagnosis {
        let (model, blame) = (self.model, &found.blame);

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
            excludable: found.is_excludable,
            has_preferences: !model.is_indifferent(system),
            halts: found.halting.is_some(),
            stops_at: found.stops_at,
            summary: String::new(),
            advice: String::new(),
            history: None,
        };
        let impossible = found
            .stops_at
            .map(|step| model.alphabet.show(word.at(word.position_of(step))));
        (diagnosis.summary, diagnosis.advice) =
            self.halt_in_words(system, found).unwrap_or_else(|| {
                diagnosis.in_words(&system.name, impossible, self.options.is_all_editable())
            });
        diagnosis
    }

    /// That a system is stuck at the end of a run, and why.
    pub(super) fn stuck_in_words(
        &self,
        system: &System,
        run: &Run,
        ways_on: &[Step],
    ) -> [String; 2] {
        let model = self.model;
        let cost = |way: &Step| match model.semiring {
            Semiring::Weighted => format!("costs {}", self.preference(&way.preference)),
            _ => format!("has preference {}", self.preference(&way.preference)),
        };
        let at_any = if model.is_indifferent(system) {
            ""
        } else {
            " at any threshold"
        };
        let why = ways_on
            .first()
            .map_or(format!("It has no transition there{at_any}."), |way| {
                let best = if ways_on.len() > 1 { "best " } else { "" };
                format!(
                    "Its {best}way on, `{}`, {}, which the composed threshold {} does not allow.",
                    model.alphabet.show(&way.action),
                    cost(way),
                    self.preference(&model.threshold(system))
                )
            });
        [
            format!(
                "{} is stuck in `{}`.",
                system.name,
                model.show_state(system, &run.end())
            ),
            why,
        ]
    }

    /// `None` where the steps before `halt` say it all.
    fn halt_in_words(
        &self,
        system: &System,
        found: &diagnosis::Diagnosis,
    ) -> Option<(String, String)> {
        let (model, name, now) = (self.model, &system.name, self.model.threshold(system));
        let cannot = format!("{name} cannot perform this trace.");
        Some(
            match found
                .halting
                .as_ref()
                .filter(|_| found.stops_at.is_none())?
            {
                Halting::Undeclared => (
                    cannot,
                    "Only a system declared `with halt` performs `halt`.".into(),
                ),
                Halting::Resumes(step) => (
                    cannot,
                    format!(
                        "Nothing but `halt` follows `halt`, and step {} is another action.",
                        step + 1
                    ),
                ),
                Halting::NotStuck if !admits(model, &now, &found.admitted_at) => return None,
                Halting::NotStuck => (
                    if model.is_indifferent(system) {
                        cannot
                    } else {
                        "The thresholds already exclude this trace.".into()
                    },
                    format!("Where the trace halts, {name} can go on, so it is not stuck there."),
                ),
                Halting::Stuck {
                    ways_on,
                    excluded_at,
                } => {
                    let [stuck, why] = self.stuck_in_words(system, &found.example, ways_on);
                    if !self.options.is_all_editable() {
                        return Some((stuck, why));
                    } else if model.is_indifferent(system) {
                        return Some((stuck, format!("{why} To be rid of the trace, add one.")));
                    }
                    let Some(threshold) = excluded_at else {
                        return Some((
                            "No threshold can exclude this trace.".into(),
                            format!(
                                "{stuck} {why} To be rid of it, add a transition or change a preference."
                            ),
                        ));
                    };
                    let change = match (
                        model.semiring.at_most(threshold, &now),
                        admits(model, &model.semiring.best(), &found.admitted_at),
                    ) {
                        (true, _) => format!(
                            "loosen the composed threshold to {}",
                            self.preference(threshold)
                        ),
                        (false, true) => format!(
                            "change the composed threshold to {}",
                            self.preference(threshold)
                        ),
                        (false, false) => format!(
                            "tighten the composed threshold until it no longer allows {}",
                            listed(&self.preferences(&found.admitted_at), "or")
                        ),
                    };
                    (stuck, format!("{why} To exclude the trace, {change}."))
                }
            },
        )
    }
}

impl Diagnosis {
    /// Advice rests on `admitted_at`, since the diagnostic preference is only a bound.
    fn in_words(
        &self,
        system: &str,
        impossible: Option<String>,
        proposes: bool,
    ) -> (String, String) {
        let Self {
            threshold,
            preference,
            ..
        } = self;
        let strictest = listed(&self.admitted_at, "or");
        let proposal = |text: &'static str| if proposes { text } else { "" };
        if let Some((step, action)) = self.stops_at.zip(impossible) {
            let whatever = if self.has_preferences {
                ", whatever the thresholds"
            } else {
                ""
            };
            return (
                format!("{system} cannot perform this trace."),
                format!(
                    "At step {} it has no transition on {action}{whatever}.",
                    step + 1
                ),
            );
        } else if !self.has_preferences {
            return (
                format!("{system} can perform this trace."),
                format!(
                    "It has a transition for each step.{}",
                    proposal(" To be rid of the trace, remove one.")
                ),
            );
        } else if !self.excludable {
            let change =
                proposal(" To be rid of it, remove a transition or give one a worse preference.");
            return (
                "No threshold can exclude this trace.".into(),
                format!("Each of its steps has the best preference.{change}"),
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
        let change = if proposes {
            format!(
                "To exclude the trace, tighten the composed threshold, now {threshold}, until it no longer allows {strictest}."
            )
        } else {
            format!(
                "The trace is admitted for as long as the composed threshold, now {threshold}, allows {strictest}."
            )
        };
        let advice = format!("{reason} for this trace's preference of {preference}. {change}");
        (summary, advice)
    }
}
