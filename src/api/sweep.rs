//! `sweep`: the thresholds at which a check's verdict changes.

use super::reading::Reading;
use super::{Document, EngineName, Error, Options, Verdict};
use crate::check::Claim;
use crate::model::Check;
use crate::repair::{Answer, Chart};

plain_data! {
    /// A check's verdict at every composed threshold.
    pub struct Sweep {
        /// The strictest thresholds at which it fails.
        pub fails_at: Vec<String>,
        /// Whether it fails at exactly the thresholds that are at most one of `fails_at`. With `A`,
        /// `E` or `with halt` it need not.
        pub is_monotone: bool,
        /// The strictest thresholds at which its system has a behavior.
        pub alive_at: Vec<String>,
        /// Strictest first. The verdict at any threshold is that of the most lenient entry that is
        /// at least as strict. Empty only past the limit on incomparable thresholds.
        pub verdicts: Vec<VerdictAt>,
        /// Whether any transition of the system has a preference, so that its threshold matters.
        pub has_preferences: bool,
        /// `symbolic` if that engine decided any of the searches.
        pub engine: EngineName,
    }

    /// A verdict, from one threshold on.
    pub struct VerdictAt {
        /// A composed threshold.
        pub threshold: String,
        /// The verdict at it.
        pub verdict: Verdict,
    }
}

impl Document {
    /// Finds a check's verdict at every composed threshold.
    ///
    /// # Errors
    /// If the model has errors or no such check, or a search hits a limit.
    pub fn sweep(&self, check: &str, options: &Options) -> Result<Sweep, Error> {
        let reading = self.reading(options)?;
        Ok(reading.sweep(reading.check(check)?)?.0)
    }
}

impl Reading<'_> {
    pub(super) fn sweep(&self, check: &Check) -> Result<(Sweep, Chart), Error> {
        let (chart, engine) =
            self.searching(|settings| Chart::new(self.model, &Claim::new(check), settings));
        let chart = self.decided(chart)?;
        let entries = chart.entries(self.model)?.unwrap_or_default().into_iter();
        let sweep = Sweep {
            is_monotone: matches!(
                chart,
                Chart::Monotone {
                    if_settled: Answer::Fails,
                    ..
                }
            ),
            fails_at: self
                .preferences(&chart.strictest(self.model, |answer| answer == Answer::Fails)),
            alive_at: self
                .preferences(&chart.strictest(self.model, |answer| answer != Answer::Vacuous)),
            verdicts: entries
                .map(|(threshold, answer)| VerdictAt {
                    threshold: self.preference(&threshold),
                    verdict: answer.into(),
                })
                .collect(),
            has_preferences: !self.model.is_indifferent(&self.model.systems[check.system]),
            engine,
        };
        Ok((sweep, chart))
    }
}
