//! A whole system, listed.

use super::count::Counts;
use super::{Composer, Label, walk};
use crate::base::ids::Id;
use crate::base::limits::{self, Budget, Fuel, Limit, Limited};
use crate::model::LocalState;

#[derive(Default)]
pub struct Listing {
    pub counts: Counts,
    /// The first is the initial state.
    pub states: Vec<Vec<LocalState>>,
    /// For each state, the labels and targets of its transitions.
    pub transitions: Vec<Vec<(Label, usize)>>,
}

/// In numbers, so that a system that is too large is refused before any of its names are written.
pub fn list(composer: &mut Composer, budget: Budget) -> Limited<Listing> {
    const CELLS_PER_TRANSITION: usize = 3;
    let mut listing = Listing::default();
    let mut cells = Fuel::new(limits::LISTED_CELLS as u64, Limit::Listing);
    listing.counts = walk(composer, budget, |composer, state, transitions| {
        listing.states.push(composer.layout.unpack(state));
        listing.transitions.push(
            transitions
                .iter()
                .map(|&(label, target)| (label, target.index()))
                .collect(),
        );
        cells.spend(composer.parts.len() + CELLS_PER_TRANSITION * transitions.len())
    })?;
    Ok(listing)
}
