//! Who guarantees a check, or why nobody does.

use super::Narrator;
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::words::{listed, shortened};
use crate::lifting::Reason;
use crate::model::Check;
use crate::preference::Preference;

const MAX_WORD_CHARACTERS: usize = 200;

impl Narrator<'_> {
    pub fn guarantee(&self, check: &str, components: &[String], extent: &str) -> String {
        let who = listed(components, "and");
        match components {
            [] => format!(
                "`{check}` needs no component: no system over these actions can violate it."
            ),
            [_] => {
                format!("{who} guarantees `{check}` {extent}, whatever else is composed with it.")
            }
            _ => format!(
                "{who} together guarantee `{check}` {extent}, whatever else is composed with them."
            ),
        }
    }

    /// The thresholds for which a guarantee is good.
    pub fn extent(&self, check: &Check, breaks_at: Option<&[Preference]>) -> String {
        let system = &self.model.systems[check.system];
        let threshold = self.preference(&self.model.threshold(system));
        match breaks_at {
            None => format!("at threshold {threshold} and any stricter one"),
            Some([]) if self.model.is_indifferent(system) => "in every system".into(),
            Some([]) => "at every threshold".into(),
            Some([bound]) if self.model.semiring.chains().len() == 1 => {
                format!("at any threshold stricter than {}", self.preference(bound))
            }
            Some(bounds) => format!(
                "at any threshold that does not allow {}",
                self.any_of(bounds)
            ),
        }
    }

    pub fn unguaranteed(&self, check: &Check, reason: Reason) -> String {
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
            Reason::Unfair(word) => format!(
                "A guarantee does not assume fairness, and without it {system} can do {}, which violates the formula.",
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
