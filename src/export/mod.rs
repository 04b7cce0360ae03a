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
mod placement;
mod promela;
mod tikz;

pub use dot::dot;
pub use hoa::hoa;
pub use maude::maude;
pub use placement::{Curve, Placement, Shape, Title};
pub use promela::promela;
pub use tikz::tikz;

use crate::action::{Action, Fact};
use crate::base::budget;
use crate::base::limits::{self, Limit, Limited};
use crate::check::logic_for;
use crate::engine::{Listing, Settings};
use crate::logic::{Condition, Logic, linearized};
use crate::model::{Check, Component, Model, System, Term};
use crate::preference::Preference;
use crate::syntax::drawing::Place;
use crate::system::choosing_order;

pub struct Subject<'a> {
    pub model: &'a Model,
    pub system: &'a System,
    pub check: Option<&'a Check>,
    /// Pictures show the transitions that this allows.
    pub drawn_threshold: Preference,
    /// By location, where pictures put the states of a system that has one component.
    pub places: Option<&'a [Place]>,
    /// How the caller has drawn it.
    pub placement: Option<&'a Placement>,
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
    fn logic(&self, check: &Check) -> Limited<Logic<'_>> {
        logic_for(self.model, &check.formula, self.settings)
    }

    /// The picture to write in place of the system's or the check's own.
    fn standalone(&self) -> Option<&Placement> {
        self.placement.filter(|placed| placed.is_standalone)
    }

    fn titles(&self) -> &[Title] {
        self.standalone().map_or(&[], |placed| &placed.titles)
    }

    fn list(&self, threshold: Preference) -> Limited<Listing> {
        self.settings
            .open(self.model, self.system, threshold)?
            .list()
    }

    /// For formats that speak of one behavior at a time.
    fn require_linear(&self, format: &str) -> Result<(), Refusal> {
        self.refuse_enabling(format)?;
        let Some(check) = self.check.filter(|check| check.formula.is_branching()) else {
            return Ok(());
        };
        let linear = linearized(&check.formula, true);
        let advice = if linear.is_branching() {
            format!("export its system `{}` instead", self.system.name)
        } else {
            let text = linear.show(&self.model.alphabet);
            format!("`{text}` has the same verdict, and neither of them")
        };
        Err(Refusal::Inexpressible(format!(
            "{format} cannot express `{}`: it speaks of one behavior at a time, and has no `A` or `E`; {advice}",
            check.name
        )))
    }

    /// For formats that would count unfair runs as behaviors, and cannot tell what a state enables.
    fn refuse_enabling(&self, format: &str) -> Result<(), Refusal> {
        let name = &self.system.name;
        let reason = match self.check {
            _ if !self.system.fairness.is_empty() => format!(
                "the fairness of `{name}`, so the other tool would count unfair runs too; export a system without `with fair`"
            ),
            Some(check) if check.formula.has_enabled() => format!(
                "the `enabled` of `{}`; say it with locations and variables, or export its system `{name}` instead",
                check.name
            ),
            _ => return Ok(()),
        };
        Err(Refusal::Inexpressible(format!(
            "the export to {format} cannot express {reason}"
        )))
    }

    /// For formats that list all states of each component.
    fn require_tables(&self, format: &str) -> Result<(), Refusal> {
        let Some(part) = self.model.largest_on_demand(self.system) else {
            return Ok(());
        };
        budget::require_time()?;
        Err(Refusal::Inexpressible(format!(
            "{format} lists every state that a component reaches by itself, and `{}` is too large for that, with at least {} states; HOA and DOT list only the states of the system",
            part.name,
            part.state_count()
        )))
    }

    /// The system's components, by position in the model, in the order in which they choose.
    fn turns(&self) -> Vec<usize> {
        choosing_order(self.model, &self.model.parts(self.system))
            .into_iter()
            .map(|position| self.system.components[position])
            .collect()
    }

    fn name(&self) -> &str {
        self.check.map_or(&self.system.name, |check| &check.name)
    }
}

/// What a fact of a formula without `A` and `E` asks.
fn test_of<'l>(logic: &'l Logic, fact: Fact) -> &'l Term {
    match logic.condition(fact) {
        Condition::Test(term) => term,
        Condition::Enabled(_) | Condition::Possible(_) => {
            unreachable!("`enabled`, `A` and `E` are refused")
        }
    }
}

/// What a component offers in every state, `loop others` included.
fn loops_of<'m>(model: &'m Model, part: &'m Component) -> Vec<(&'m Action, &'m Preference)> {
    let labels = part.loops.iter().map(|own| &model.labels[own.label]);
    let mut loops: Vec<_> = labels.map(|label| (&label.0, &label.1)).collect();
    if let Some(others) = &part.others {
        part.visit_others(&model.alphabet, None, |atom| {
            loops.push((model.alphabet.single(atom), &others.preference));
        });
    }
    loops
}

fn require_listable(entries: usize) -> Limited<()> {
    if entries > limits::LISTED_CELLS {
        return Err(Limit::Listing);
    }
    Ok(())
}
