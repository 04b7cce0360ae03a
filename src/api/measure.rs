//! `measure`: the values of each measure of a model.

use super::reading::{Reading, named};
use super::{Document, EngineName, Error, Options, Step};
use crate::base::limits::{Limit, Limited};
use crate::check::{self, Amount, Undecided};
use crate::engine::Showing;
use crate::model::{Measure, System};

plain_data! {
    /// The outcome of one measure.
    pub struct MeasureResult {
        /// The measure's name.
        pub name: String,
        /// The system or component that it is about.
        pub system: String,
        /// What it asks for, as it was read.
        pub question: String,
        /// None where there is no such span or step, and several only for `best total`. It is
        /// missing when a limit was hit.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub values: Option<Vec<String>>,
        /// One for each value, in the same order. `max steps` of `inf` has none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub runs: Option<Vec<MeasuredRun>>,
        /// Why the values or their runs are missing.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub reason: Option<String>,
        /// `symbolic` if that engine found the values.
        pub engine: EngineName,
    }

    /// The beginning of a behavior that shows a value.
    pub struct MeasuredRun {
        /// The last is the one at which the span has ended, or at which the value is read.
        pub steps: Vec<Step>,
        /// The span's first step, from 0. For `min` and `max` of a value, the last step.
        pub start: usize,
    }
}

impl Document {
    /// Finds the values of the model's measures in source order, or of the one that [`Options::only`] names.
    ///
    /// # Errors
    /// If the model has errors or no such measure, or a measure divides by zero in a reachable state.
    /// A limit is no error: it leaves a result without values.
    pub fn measure(&self, options: &Options) -> Result<Vec<MeasureResult>, Error> {
        let reading = self.reading(options)?;
        let measures = match &options.only {
            Some(name) => vec![named(&reading.model.measures, "measure", name)?],
            None => reading.model.measures.values().collect(),
        };
        // Each has its own time.
        let results = measures
            .into_iter()
            .map(|own| Reading::new(self, options).run_measure(own));
        results.collect()
    }
}

impl Reading<'_> {
    fn run_measure(&self, measure: &Measure) -> Result<MeasureResult, Error> {
        let (model, system) = (self.model, &self.model.systems[measure.system]);
        let (found, engine) = self.searching(|settings| check::measure(model, measure, settings));
        let (values, runs, reason) = match found {
            Err(Undecided::Limit(limit)) if limit != Limit::Unfolding => {
                (None, None, Some(self.options.reason(limit)))
            }
            Err(Undecided::Unconfirmed) => (None, None, Some(Error::Unconfirmed.to_string())),
            found => {
                let found = self.decided(found)?;
                let values = found.iter().map(|(amount, _)| match amount {
                    Amount::Number(number) => number.to_string(),
                    Amount::Total(total) => self.preference(total),
                    Amount::Endless => "inf".into(),
                });
                let shown = found.iter().filter_map(|own| own.1.as_ref());
                let runs: Limited<_> = shown.map(|own| self.measured_run(system, own)).collect();
                let reason = runs.as_ref().err().map(|&limit| {
                    format!(
                        "the runs that show this cannot be listed: {}",
                        self.options.reason(limit)
                    )
                });
                (Some(values.collect()), runs.ok(), reason)
            }
        };
        Ok(MeasureResult {
            name: measure.name.clone(),
            system: system.name.clone(),
            question: measure.quantity.show(&model.alphabet),
            values,
            runs,
            reason,
            engine,
        })
    }

    fn measured_run(
        &self,
        system: &System,
        Showing { run, start }: &Showing,
    ) -> Limited<MeasuredRun> {
        if self.listed_steps(system, run) < run.steps.len() {
            return Err(Limit::Listing);
        }
        Ok(MeasuredRun {
            steps: self.steps(system, run, 0, run.steps.len()),
            start: *start,
        })
    }
}
