//! Which states of an on-demand component a system can reach.
//!
//! The symbolic engine needs a table of each component before it starts. Composing only removes runs,
//! so the local states that some of the parts reach together include all that the system reaches.
//! Ever larger sets of neighbours are explored, until one keeps the component small.

use rustc_hash::FxHashSet;

use super::Engine;
use super::explicit::Explicit;
use crate::action::Atom;
use crate::base::budget::{self, Budget};
use crate::base::limits::{Limit, Limited};
use crate::base::sorted;
use crate::model::{LocalState, System};
use crate::preference::Cut;
use crate::system::Composed;

/// The budget for exploring one set of neighbours.
const STATES: usize = 200_000;
const WORK: u64 = 20_000_000;

/// The error where no set of neighbours keeps the component small. The explicit engine then takes
/// over, so no user sees it.
pub const UNCONFINED: Limit = Limit::Diagrams;

/// By position in the system, a superset of the states that it reaches. Empty for a part with a table.
pub fn reached_states(composed: &Composed, cut: &Cut) -> Limited<Vec<FxHashSet<LocalState>>> {
    let mut reached = vec![FxHashSet::default(); composed.parts.len()];
    for part in 0..reached.len() {
        if !composed.parts[part].is_on_demand() || !reached[part].is_empty() {
            continue;
        }
        let (neighbours, mut count) = (nearest_first(composed, part), 1);
        let (members, states) = loop {
            count = neighbours.len().min(2 * count);
            let members = &neighbours[..count];
            match budget::without_pause(|| explore(composed, members, cut))? {
                Some(states) => break (members, states),
                None if count == neighbours.len() => return Err(UNCONFINED),
                None => {}
            }
        };
        for (position, &member) in members.iter().enumerate() {
            if composed.parts[member].is_on_demand() {
                reached[member] = states.iter().map(|state| state[position]).collect();
            }
        }
    }
    Ok(reached)
}

/// The states of some parts together, unless they are too many or one has an error.
fn explore(
    composed: &Composed,
    members: &[usize],
    cut: &Cut,
) -> Limited<Option<Vec<Vec<LocalState>>>> {
    let Composed { model, system, .. } = composed;
    let is_whole = members.len() == composed.parts.len() && cut.beyond.is_empty();
    let part = System {
        components: members.iter().map(|&own| system.components[own]).collect(),
        // Further components could change which transitions are best.
        keeps_best: system.keeps_best && is_whole,
        ..System::default()
    };
    let share = Budget {
        work: Some(WORK),
        ..Budget::of_states(STATES)
    };
    let listing =
        share.spend_on(|| Explicit::new(model, &part, cut.threshold.clone().into())?.list());
    // Only the end of the question's own budget is an error.
    budget::charge(0)?;
    Ok(listing.ok().map(|listing| listing.states))
}

/// All parts, from one outwards. Those that name its actions come before those that only share a group.
fn nearest_first(composed: &Composed, start: usize) -> Vec<usize> {
    let model = composed.model;
    let atoms = |part: usize| -> Vec<Atom> {
        let labels = composed.parts[part].labels().iter();
        sorted::from_iter(labels.flat_map(|&own| model.labels[own].0.atoms()).copied())
    };
    let (own_atoms, own_groups) = (atoms(start), model.groups_of(composed.parts[start]));
    let mut place = vec![0; composed.parts.len()];
    for (position, &part) in composed.arrangement().iter().enumerate() {
        place[part] = position;
    }
    let mut parts = Vec::from_iter(0..place.len());
    parts.sort_by_cached_key(|&part| {
        let groups = model.groups_of(composed.parts[part]);
        (
            sorted::intersection(&atoms(part), &own_atoms)
                .next()
                .is_none()
                && part != start,
            sorted::intersection(&groups, &own_groups).next().is_none() && part != start,
            place[part].abs_diff(place[start]),
        )
    });
    parts
}
