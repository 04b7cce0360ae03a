//! Systems and checks in the formats of other tools, one file a format.

/// Appends a line to a `String`, which cannot fail.
macro_rules! line {
    ($out:expr, $($format:tt)*) => {{
        $out.push_str(&format!($($format)*));
        $out.push('\n');
    }};
}

mod dot;
mod figure;
mod hoa;
mod maude;
mod names;
mod promela;
mod tikz;

pub use dot::dot;
pub use hoa::hoa;
pub use maude::maude;
pub use promela::promela;
pub use tikz::{Curve, Placement, tikz};

use crate::base::limits::{self, Limit, Limited};
use crate::engine::{Listing, Settings};
use crate::logic::Logic;
use crate::model::{Check, FormulaKind, Model, System};
use crate::preference::Preference;

pub struct Subject<'a> {
    pub model: &'a Model,
    pub system: &'a System,
    pub check: Option<&'a Check>,
    /// Pictures show the transitions that this allows.
    pub drawn_threshold: Preference,
    pub settings: Settings<'a>,
}

pub enum Refusal {
    Limit(Limit),
    Inexpressible(String),
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

type Written = Result<String, Refusal>;

impl Subject<'_> {
    fn logic(&self) -> Logic<'_> {
        Logic::new(&self.model.alphabet, self.settings.budget.deadline)
    }

    fn list(&self, threshold: Preference) -> Limited<Listing> {
        self.settings
            .open(self.model, self.system, threshold)?
            .list()
    }

    /// For formats that know only streams of actions, and write each transition of each component.
    fn require_plain(&self, format: &str) -> Result<(), Refusal> {
        let reads_states = self.check.is_some_and(|check| {
            check
                .formula
                .find(&mut |part| part.is_quantified() || matches!(part.kind, FormulaKind::Test(_)))
                .is_some()
        });
        if reads_states || self.system.keeps_best {
            return Err(Refusal::Inexpressible(format!(
                "{format} cannot express `{}`: it has a state atom, `A`, `E` or `with best`",
                self.name()
            )));
        }
        let count: u64 = self
            .model
            .parts(self.system)
            .iter()
            .map(|part| part.transition_count(&self.model.alphabet))
            .sum();
        if count > limits::LISTED_CELLS as u64 {
            Err(Limit::Listing.into())
        } else {
            Ok(())
        }
    }

    fn name(&self) -> &str {
        self.check.map_or(&self.system.name, |check| &check.name)
    }
}
