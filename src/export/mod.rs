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

use crate::base::limits::{Budget, Limit};
use crate::model::{Check, Model, System};

pub struct Subject<'a> {
    pub model: &'a Model,
    pub system: &'a System,
    pub check: Option<&'a Check>,
    /// Whether pictures include the transitions that miss the threshold.
    pub ignores_threshold: bool,
    pub budget: Budget<'a>,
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
    fn name(&self) -> &str {
        self.check.map_or(&self.system.name, |check| &check.name)
    }
}
