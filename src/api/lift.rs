//! `lift`: the components that guarantee a check.

use super::{Document, Error, Options};
use crate::lifting::{self, Lifted};
use crate::model::System;

plain_data! {
    /// Who guarantees a check, whatever else is composed with them.
    pub struct Lifting {
        /// A minimal set that does. It is empty for a formula that no system can violate.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub components: Option<Vec<String>>,
        /// Why there is no such set.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub reason: Option<String>,
        /// The system's composed threshold. The guarantee is good for it and for any stricter one.
        pub threshold: String,
        /// The strictest thresholds at which the set is no guarantee, unless those are hard to find.
        /// It is one at each threshold that allows none of them.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub breaks_at: Option<Vec<String>>,
        /// With a set, the thresholds that it is good for, in words: "at any threshold stricter than 2".
        #[serde(skip_serializing_if = "Option::is_none")]
        pub extent: Option<String>,
        /// The answer in a sentence.
        pub summary: String,
    }
}

impl Document {
    /// Finds a minimal set of components that guarantees a check, or the reason that there is none.
    ///
    /// # Errors
    /// If the model has errors or no such check, the formula has `enabled`, `A` or `E`, or a search hits a limit.
    pub fn lift(&self, check: &str, options: &Options) -> Result<Lifting, Error> {
        let reading = self.reading(options)?;
        let (model, check) = (reading.model, reading.check(check)?);
        if check.formula.is_branching() {
            return Err(Error::Request(format!(
                "`{}` has an `A` or an `E`, so it cannot be lifted: those ask which behaviors there are, and a further component may take any away",
                check.name
            )));
        }
        if check.formula.has_enabled() {
            return Err(Error::Request(format!(
                "`{}` has `enabled`, so it cannot be lifted: that depends on the threshold, and a further component may block any step",
                check.name
            )));
        }
        let narrator = reading.narrator();
        let threshold = reading.preference(&model.threshold(&model.systems[check.system]));
        Ok(
            match reading.decided(lifting::lift(model, check, reading.settings()))? {
                Lifted::Guaranteed {
                    components,
                    breaks_at,
                } => {
                    let names = reading.component_names(&System {
                        components,
                        ..System::default()
                    });
                    let extent = narrator.extent(check, breaks_at.as_deref());
                    Lifting {
                        summary: narrator.guarantee(&check.name, &names, &extent),
                        components: Some(names),
                        reason: None,
                        threshold,
                        breaks_at: breaks_at.map(|bounds| reading.preferences(&bounds)),
                        extent: Some(extent),
                    }
                }
                Lifted::Unguaranteed(reason) => {
                    let reason = narrator.unguaranteed(check, reason);
                    Lifting {
                        summary: format!(
                            "No set of components guarantees `{}`. {reason}",
                            check.name
                        ),
                        components: None,
                        reason: Some(reason),
                        threshold,
                        breaks_at: None,
                        extent: None,
                    }
                }
            },
        )
    }
}
