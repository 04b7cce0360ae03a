//! `sweep`: the thresholds at which a check's verdict changes.

use super::reading::Reading;
use super::{Error, Options};
use crate::model::Check;
use crate::preference::Preference;
use crate::repair::{alive_at, fails_at};

plain_data! {
    /// A check's verdict at every composed threshold.
    pub struct Sweep {
        /// The strictest thresholds at which it fails: it does at exactly those at most one of them.
        pub fails_at: Vec<String>,
        /// Likewise, the strictest thresholds at which its system has a behavior.
        pub alive_at: Vec<String>,
    }
}

/// Finds where a check starts to fail, and where its system starts to have a behavior.
///
/// # Errors
/// If the model has errors or no such check, the system is `with halt`, or a search hits a limit.
pub fn sweep(source: &str, check: &str, options: &Options) -> Result<Sweep, Error> {
    let reading = Reading::new(source, options)?;
    let [fails_at, alive_at] = reading
        .sweep(reading.check(check)?)?
        .map(|bounds| reading.preferences(&bounds));
    Ok(Sweep { fails_at, alive_at })
}

impl Reading<'_> {
    /// Where it fails, and where it is alive.
    pub(super) fn sweep(&self, check: &Check) -> Result<[Vec<Preference>; 2], Error> {
        let (model, budget) = (&self.model, self.options.budget());
        let system = &model.systems[check.system];
        if system.halts {
            return Err(Error::Request(format!(
                "`{}` cannot be swept, because it is declared `with halt`: a stricter threshold can make \
                 a new deadlock, and so a new behavior",
                system.name
            )));
        }
        Ok([
            fails_at(model, check, budget)?,
            alive_at(model, system, budget)?,
        ])
    }
}
