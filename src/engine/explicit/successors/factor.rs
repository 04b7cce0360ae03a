//! The parts of a system whose transitions are found separately and then composed.

use super::block::Block;
use super::labels::{Labels, Offer, PreferenceId};
use super::layout::Field;
use super::list::Successors;
use crate::base::limits::Limited;
use crate::model::{Component, Model};

pub enum Factor<'m> {
    /// Consecutive components that have tables.
    Block(Box<Block<'m>>),
    OnDemand(OnDemand<'m>),
}

/// A component that is too large for a table, and is unfolded as the search reaches its states.
pub struct OnDemand<'m> {
    pub model: &'m Model,
    pub component: &'m Component,
    pub field: Field,
    pub rest: PreferenceId,
}

impl Factor<'_> {
    /// A bound on the preference of the later factors.
    pub fn rest(&self) -> PreferenceId {
        match self {
            Self::Block(block) => block.rest,
            Self::OnDemand(own) => own.rest,
        }
    }

    /// About how many labels its transitions have.
    pub fn label_count(&self) -> usize {
        match self {
            Self::Block(block) => block.event_count(),
            Self::OnDemand(own) => own.component.labels().len(),
        }
    }

    /// The memory that grows as the search goes on.
    pub fn growing_bytes(&self) -> usize {
        match self {
            Self::Block(_) => 0,
            Self::OnDemand(own) => own.component.on_demand_bytes(),
        }
    }

    /// Appends the transitions of a state of `WORDS` words, or of any length if that is 0.
    #[inline]
    pub fn successors<const WORDS: usize>(
        &mut self,
        state: &[u64],
        labels: &mut Labels,
        out: &mut Successors,
    ) -> Limited<()> {
        match self {
            Self::Block(block) => block.successors::<WORDS>(state, labels, out),
            Self::OnDemand(own) => own.successors(state, labels, out),
        }
    }
}

impl OnDemand<'_> {
    #[inline(never)]
    fn successors(&self, state: &[u64], labels: &mut Labels, out: &mut Successors) -> Limited<()> {
        let (source, first) = (self.field.get(state), out.labels.len());
        self.model
            .visit_offers(self.component, source, None, |offer| {
                let preference = labels.preference_id(offer.preference);
                if labels.can_reach_threshold(preference, self.rest) {
                    let action = labels.action_id(offer.action);
                    out.labels.push(labels.label(Offer { action, preference }));
                    let word = out.targets.len() + self.field.word;
                    out.targets.extend_from_slice(state);
                    out.targets[word] ^= self.field.change(source, offer.target);
                }
            })?;
        // A line may repeat what `loop others` gives.
        if self.component.others.is_some() {
            out.drop_repeats(first);
        }
        Ok(())
    }
}
