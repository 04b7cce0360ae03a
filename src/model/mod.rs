//! What a text means: components, systems, checks and traces, expanded and validated.

mod build;
mod edits;
mod formula;
#[cfg(test)]
pub mod tests;
mod warnings;

pub use build::{Overrides, Value, read_model};
pub use formula::{Formula, FormulaKind};

use crate::action::{Action, Alphabet};
use crate::base::ids::{Id, Interner, OrderedMap, define_id};
use crate::base::lasso::Lasso;
use crate::base::sorted;
use crate::preference::{Preference, Semiring};
use crate::syntax::Span;

define_id! {
    /// A state of one component.
    LocalState
}

define_id! {
    /// An action and a preference that some component's transition carries.
    LocalLabel
}

#[derive(Debug, Default)]
pub struct Model {
    pub semiring: Semiring,
    pub constants: OrderedMap<String, Value>,
    pub alphabet: Alphabet,
    /// Where each atom is first declared.
    pub atom_spans: Vec<Span>,
    pub labels: Interner<LocalLabel, (Action, Preference)>,
    pub components: Vec<Component>,
    /// Declared systems, and each component as a system of one, in source order.
    pub systems: OrderedMap<String, System>,
    pub checks: OrderedMap<String, Check>,
    pub traces: OrderedMap<String, Trace>,
}

#[derive(Debug)]
pub struct Component {
    pub name: String,
    pub span: Span,
    pub open_brace: Span,
    pub states: Interner<LocalState, String>,
    /// Where each state is first named.
    pub state_spans: Vec<Span>,
    pub initial: LocalState,
    pub threshold: Preference,
    /// The `threshold` line and the value in it, if one is written.
    pub threshold_text: Option<(Span, Span)>,
    /// The variables of the loops around it, which tell it from others made from the same text.
    pub loop_values: Vec<(String, i64)>,
    /// Sorted by source, without repeats.
    pub transitions: Vec<Transition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    pub source: LocalState,
    pub label: LocalLabel,
    pub target: LocalState,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct System {
    pub name: String,
    pub span: Span,
    /// Positions in [`Model::components`], with nested systems flattened.
    pub components: Vec<usize>,
    pub halts: bool,
    /// Where its last part ends in the text. A component has none.
    pub end: Option<u32>,
}

#[derive(Debug)]
pub struct Check {
    pub name: String,
    pub span: Span,
    /// A position in [`Model::systems`].
    pub system: usize,
    pub formula: Formula,
    pub expects_failure: bool,
}

#[derive(Debug)]
pub struct Trace {
    pub span: Span,
    /// A position in [`Model::systems`].
    pub system: usize,
    pub word: Lasso<Action>,
    pub is_kept: bool,
}

impl Model {
    pub fn parts<'a>(&'a self, system: &System) -> Vec<&'a Component> {
        system
            .components
            .iter()
            .map(|&index| &self.components[index])
            .collect()
    }

    pub fn threshold(&self, system: &System) -> Preference {
        self.semiring
            .compose_all(self.parts(system).into_iter().map(|part| &part.threshold))
    }

    /// For each component of a system, the preferences of its transitions.
    pub fn preferences(&self, system: &System) -> Vec<Vec<&Preference>> {
        let of = |part: &Component| {
            part.labels()
                .into_iter()
                .map(|label| &self.labels[label].1)
                .collect()
        };
        self.parts(system).into_iter().map(of).collect()
    }

    pub fn initial(&self, system: &System) -> Vec<LocalState> {
        self.parts(system).iter().map(|part| part.initial).collect()
    }

    /// A word as the language writes it.
    pub fn show_word(&self, word: &Lasso<Action>) -> String {
        let Lasso { mut prefix, cycle } = word.map(|action| self.alphabet.show(action));
        if !cycle.is_empty() {
            prefix.push(format!("({})^w", cycle.join(", ")));
        }
        prefix.join(", ")
    }
}

impl System {
    /// False for a component.
    pub fn is_declared(&self) -> bool {
        self.end.is_some()
    }
}

impl Component {
    /// The labels of its transitions, sorted and without repeats.
    pub fn labels(&self) -> Vec<LocalLabel> {
        sorted::from_iter(self.transitions.iter().map(|transition| transition.label))
    }

    pub fn transitions_from(&self, source: LocalState) -> &[Transition] {
        let from = |source: usize| {
            self.transitions
                .partition_point(|t| t.source.index() < source)
        };
        &self.transitions[from(source.index())..from(source.index() + 1)]
    }
}
