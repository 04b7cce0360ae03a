//! The transitions of a system, state by state.

use super::joint::JointMoves;
use super::labels::{Label, Labels};
use super::layout::Layout;
use super::origin::Step;
use super::schedule::{Turn, turns};
use super::stepwise;
use crate::action::Action;
use crate::base::limits::Limited;
use crate::model::{Component, LocalState, Model, System};
use crate::preference::Cut;

/// The transitions that leave one state: a label each, and the words of each target in a row.
#[derive(Default)]
pub struct Successors {
    pub labels: Vec<Label>,
    pub targets: Vec<u64>,
}

pub struct Composer<'m> {
    pub model: &'m Model,
    pub parts: Vec<&'m Component>,
    pub layout: Layout,
    pub labels: Labels<'m>,
    turns: Vec<Turn>,
    table: Option<JointMoves>,
}

impl<'m> Composer<'m> {
    /// For exploring many states. It yields the transitions that `threshold` allows.
    pub fn new(model: &'m Model, system: &System, threshold: impl Into<Cut>) -> Self {
        let mut composer = Self::for_few_states(model, system, threshold);
        composer.table = JointMoves::new(&composer.turns, &mut composer.labels);
        composer
    }

    /// At the system's own threshold, or with every transition if it is to be ignored.
    pub fn for_listing(model: &'m Model, system: &System, ignores_threshold: bool) -> Self {
        let threshold = if ignores_threshold {
            model.semiring.worst()
        } else {
            model.threshold(system)
        };
        Self::new(model, system, threshold)
    }

    /// The same transitions as `new`, without the set-up that pays off only over many states.
    pub fn for_few_states(model: &'m Model, system: &System, threshold: impl Into<Cut>) -> Self {
        let parts = model.parts(system);
        let layout = Layout::new(&parts);
        let mut labels = Labels::new(model, threshold.into());
        let turns = turns(model, &parts, &layout, &mut labels);
        Self {
            model,
            parts,
            layout,
            labels,
            turns,
            table: None,
        }
    }

    pub fn initial(&self) -> Vec<u64> {
        self.layout.pack(self.parts.iter().map(|part| part.initial))
    }

    pub fn step(&self, source: Vec<LocalState>, label: Label) -> Step {
        let (action, preference) = (
            self.labels.action(label).clone(),
            self.labels.preference(label).clone(),
        );
        Step {
            source,
            action,
            preference,
        }
    }

    /// The transitions of one state with their targets, for callers that do not keep a store.
    pub fn transitions(&mut self, source: &[LocalState]) -> Limited<Vec<(Label, Vec<LocalState>)>> {
        let mut found = Successors::default();
        self.successors(&self.layout.pack(source.iter().copied()), &mut found)?;
        Ok(found
            .iter(self.layout.words)
            .map(|(label, target)| (label, self.layout.unpack(target)))
            .collect())
    }

    #[inline]
    pub fn successors(&mut self, state: &[u64], out: &mut Successors) -> Limited<()> {
        out.clear();
        match &self.table {
            Some(table) => table.successors(state, out),
            None => stepwise::successors(&self.turns, &mut self.labels, state, |_| true, out)?,
        }
        Ok(())
    }

    /// The transitions on exactly this action. The others are never generated.
    pub fn successors_on(
        &mut self,
        state: &[u64],
        action: &Action,
    ) -> Limited<Vec<(Label, Vec<u64>)>> {
        let alphabet = &self.model.alphabet;
        let mut found = Successors::default();
        let is_part = |part: &Action| alphabet.captures(action, part);
        stepwise::successors(&self.turns, &mut self.labels, state, is_part, &mut found)?;
        let exact = found
            .iter(state.len())
            .filter(|&(label, _)| self.labels.action(label) == action);
        Ok(exact
            .map(|(label, target)| (label, target.to_vec()))
            .collect())
    }
}

impl Successors {
    pub fn iter(&self, words: usize) -> impl Iterator<Item = (Label, &[u64])> {
        self.labels
            .iter()
            .copied()
            .zip(self.targets.chunks_exact(words))
    }

    pub(super) fn drop_repeats(&mut self, words: usize) {
        let mut transitions: Vec<_> = self.iter(words).collect();
        transitions.sort();
        transitions.dedup();
        if transitions.len() < self.labels.len() {
            *self = Self {
                labels: transitions.iter().map(|transition| transition.0).collect(),
                targets: transitions
                    .iter()
                    .flat_map(|transition| transition.1)
                    .copied()
                    .collect(),
            };
        }
    }

    fn clear(&mut self) {
        self.labels.clear();
        self.targets.clear();
    }
}
