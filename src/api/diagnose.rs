//! `diagnose`: who is to blame for a trace.

use super::reading::Reading;
use super::{Document, Error, History, Options};
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::diagnosis;
use crate::system::Composed;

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
        let account = self.narrator().diagnosis(system, word, found);
        Diagnosis {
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
            summary: account.summary,
            advice: account.detail,
            history: None,
        }
    }
}
