//! `lift`: the components that guarantee a check.

use super::reading::Reading;
use super::{Document, Error, Options};
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::words::{listed, shortened};
use crate::lifting::{self, Lifted, Reason};
use crate::model::{Check, System};
use crate::preference::Preference;

const MAX_WORD_CHARACTERS: usize = 200;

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
    /// If the model has errors or no such check, the formula has an `A` or an `E`, or a search hits a limit.
    pub fn lift(&self, check: &str, options: &Options) -> Result<Lifting, Error> {
        let reading = self.reading(options)?;
        let (model, check) = (reading.model, reading.check(check)?);
        if check.formula.is_branching() {
            return Err(Error::Request(format!(
                "`{}` has an `A` or an `E`, so it cannot be lifted: those ask which behaviors there are, and a further component may take any away",
                check.name
            )));
        }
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
                    let extent = if model.is_indifferent(&model.systems[check.system])
                        && breaks_at.as_ref().is_some_and(Vec::is_empty)
                    {
                        "in every system".into()
                    } else {
                        reading.extent(&threshold, breaks_at.as_deref())
                    };
                    Lifting {
                        summary: guarantee(&check.name, &names, &extent),
                        components: Some(names),
                        reason: None,
                        threshold,
                        breaks_at: breaks_at.map(|bounds| reading.preferences(&bounds)),
                        extent: Some(extent),
                    }
                }
                Lifted::Unguaranteed(reason) => {
                    let reason = reading.unguaranteed(check, reason);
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

fn guarantee(check: &str, components: &[String], extent: &str) -> String {
    let who = listed(components, "and");
    match components {
        [] => format!("`{check}` needs no component: no system over these actions can violate it."),
        [_] => format!("{who} guarantees `{check}` {extent}, whatever else is composed with it."),
        _ => format!(
            "{who} together guarantee `{check}` {extent}, whatever else is composed with them."
        ),
    }
}

impl Reading<'_> {
    fn extent(&self, threshold: &str, breaks_at: Option<&[Preference]>) -> String {
        match breaks_at {
            None => format!("at threshold {threshold} and any stricter one"),
            Some([]) => "at every threshold".into(),
            Some([bound]) if self.model.semiring.chains().len() == 1 => {
                format!("at any threshold stricter than {}", self.preference(bound))
            }
            Some(bounds) => format!(
                "at any threshold that does not allow {}",
                listed(&self.preferences(bounds), "or")
            ),
        }
    }

    fn unguaranteed(&self, check: &Check, reason: Reason) -> String {
        let system = &self.model.systems[check.system].name;
        let quoted = |word: &Lasso<Action>| {
            format!(
                "`{}`",
                shortened(self.model.show_word(word), MAX_WORD_CHARACTERS)
            )
        };
        match reason {
            Reason::Fails(word) => format!(
                "The check fails: {system} itself can do {}, which violates the formula.",
                quoted(&word)
            ),
            Reason::NotBest(word) => format!(
                "Without `with best`, {system} can do {}, which violates the formula, and a further component could make that the best choice.",
                quoted(&word)
            ),
            Reason::Halted(prefix) => {
                let moment = if prefix.is_empty() {
                    "from the start".into()
                } else {
                    format!(
                        "after {}",
                        quoted(&Lasso {
                            prefix,
                            cycle: Vec::new()
                        })
                    )
                };
                format!(
                    "A further component could block every step of {system} {moment}, and to halt there violates the formula."
                )
            }
            Reason::Enlarged(word, Some(stream)) => format!(
                "A further component could add to the actions of {system}, and turn {} into {}, which violates the formula.",
                quoted(&word),
                quoted(&stream)
            ),
            Reason::Enlarged(word, None) => format!(
                "{system} can do {}, and a further component could change that run so that it violates the formula.",
                quoted(&word)
            ),
        }
    }
}
