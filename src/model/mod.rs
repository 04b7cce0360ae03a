//! What a text means: components, systems, checks, traces and measures, expanded and validated.

mod build;
mod component;
mod division;
mod fairness;
mod formula;
mod measure;
mod names;
mod rules;
mod source_map;
mod states;
mod table;
mod term;
#[cfg(test)]
pub mod tests;
mod thresholds;
mod unfolding;
mod warnings;

pub use build::{Overrides, Value, read_model};
pub use component::{Component, LocalLabel, Loop, Offer, Others, Transition};
pub use division::Division;
pub use fairness::{Activity, Constraint};
pub use formula::{Formula, FormulaKind, Specification, Test};
pub use measure::{Expression, Measure, Quantity};
pub use names::{Names, Owner, Symbol, kinds_of};
pub use source_map::{LineText, Site, SourceMap};
pub use states::{LocalState, Location, States, Variable};
pub use table::Table;
pub use term::{Term, Valuation, operate};

#[cfg(test)]
pub use unfolding::MOST_STATES;

use crate::action::{Action, Alphabet};
use crate::base::ids::OrderedMap;
use crate::base::lasso::Lasso;
use crate::base::stable::StableInterner;
use crate::preference::{Preference, Semiring};

#[derive(Debug, Default)]
pub struct Model {
    pub semiring: Semiring,
    pub constants: OrderedMap<String, Value>,
    pub alphabet: Alphabet,
    /// Unfolding adds to them.
    pub labels: StableInterner<LocalLabel, (Action, Preference)>,
    pub components: Vec<Component>,
    /// Declared systems, and each component as a system of one, in source order.
    pub systems: OrderedMap<String, System>,
    /// Each is a [`FormulaKind::Named`], at the site of its name.
    pub props: OrderedMap<String, Formula>,
    pub checks: OrderedMap<String, Check>,
    pub traces: OrderedMap<String, Trace>,
    pub measures: OrderedMap<String, Measure>,
    unfolding: unfolding::Unfolding,
}

#[derive(Clone, Debug, Default)]
pub struct System {
    pub name: String,
    pub site: Site,
    /// Positions in [`Model::components`], with nested systems flattened.
    pub components: Vec<usize>,
    pub halts: bool,
    /// Whether it is declared `with best`.
    pub keeps_best: bool,
    /// Its behaviors keep all of these.
    pub fairness: Vec<Constraint>,
    /// The declared systems among its direct parts, as positions in [`Model::systems`].
    pub subsystems: Vec<(usize, Site)>,
    /// Its last part. A component has none.
    pub last_part: Option<Site>,
}

#[derive(Debug)]
pub struct Check {
    pub name: String,
    pub site: Site,
    /// A position in [`Model::systems`].
    pub system: usize,
    pub formula: Formula,
    pub expects_failure: bool,
}

#[derive(Debug)]
pub struct Trace {
    pub name: String,
    pub site: Site,
    /// A position in [`Model::systems`].
    pub system: usize,
    pub word: Lasso<Action>,
    pub is_kept: bool,
}

impl Model {
    /// The components of a system, each [unfolded](Self::unfold) if it is small enough.
    pub fn parts<'a>(&'a self, system: &System) -> Vec<&'a Component> {
        let parts = system.components.iter().map(|&own| &self.components[own]);
        self.unfold(parts.clone());
        parts.collect()
    }

    pub fn threshold(&self, system: &System) -> Preference {
        let parts = system.components.iter().map(|&own| &self.components[own]);
        self.semiring.compose_all(parts.map(|part| &part.threshold))
    }

    /// For each component of a system, the preferences of its transitions.
    pub fn preferences(&self, system: &System) -> Vec<Vec<&Preference>> {
        self.parts(system)
            .into_iter()
            .map(|part| self.preferences_of(part))
            .collect()
    }

    /// Whether every transition of a system has the best preference, so that no threshold matters.
    pub fn is_indifferent(&self, system: &System) -> bool {
        !self
            .parts(system)
            .into_iter()
            .any(|part| self.has_preferences(part))
    }

    /// Whether some transition of a component has another preference than the best.
    pub fn has_preferences(&self, component: &Component) -> bool {
        let best = self.semiring.best();
        self.offered_preferences(component).any(|own| *own != best)
    }

    /// Whether a check's system can take the action `halt`, or its formula names it.
    pub fn halt_matters(&self, check: &Check) -> bool {
        let is_halt = &mut Formula::is_about_halt;
        self.systems[check.system].halts || check.formula.find(is_halt).is_some()
    }

    /// Whether a check depends on which transitions are allowed besides those that a run takes.
    pub fn enabling_matters(&self, check: &Check) -> bool {
        !self.systems[check.system].fairness.is_empty() || check.formula.has_enabled()
    }

    pub fn initial(&self, system: &System) -> Vec<LocalState> {
        self.parts(system).iter().map(|part| part.initial).collect()
    }

    pub fn state_names(&self, system: &System, state: &[LocalState]) -> Vec<String> {
        let name = |(&component, &local): (&usize, &LocalState)| {
            self.components[component].states.name(local)
        };
        system.components.iter().zip(state).map(name).collect()
    }

    /// A state in a sentence. Of many components, it names those that are not as at the start.
    pub fn show_state(&self, system: &System, state: &[LocalState]) -> String {
        const MOST_IN_FULL: usize = 12;
        const MOST_NAMED: usize = 6;
        if state.len() <= MOST_IN_FULL {
            return self.state_names(system, state).join(", ");
        }
        let parts = self.parts(system);
        let moved = std::iter::zip(&parts, state).filter(|&(part, &local)| part.initial != local);
        let mut names: Vec<_> = moved
            .take(MOST_NAMED + 1)
            .map(|(part, &local)| format!("{} {}", part.name, part.states.name(local)))
            .collect();
        match names.len() {
            0 => names.push("all as at the start".into()),
            1..=MOST_NAMED => names.push("the rest as at the start".into()),
            _ => names[MOST_NAMED] = "…".into(),
        }
        names.join(", ")
    }

    /// A word as the language writes it.
    pub fn show_word(&self, word: &Lasso<Action>) -> String {
        let mut text = String::new();
        for (position, action) in word.iter().enumerate() {
            text += if position > 0 { ", " } else { "" };
            text += if position == word.prefix.len() {
                "("
            } else {
                ""
            };
            text += &self.alphabet.show(action);
        }
        text + if word.cycle.is_empty() { "" } else { ")^w" }
    }
}

impl Check {
    /// A check that is written nowhere in the text.
    pub fn unplaced(system: usize, formula: Formula) -> Self {
        Self {
            name: String::new(),
            site: Site::default(),
            system,
            formula,
            expects_failure: false,
        }
    }
}

impl System {
    /// False for a component.
    pub fn is_declared(&self) -> bool {
        self.last_part.is_some()
    }
}
