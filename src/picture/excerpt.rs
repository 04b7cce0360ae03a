//! The states and transitions to draw: all of a small system, or those around a run of a large one.

use rustc_hash::FxHashSet;

use super::neighbours::{Bundle, Locals, Neighbours, if_small};
use crate::base::ids::OrderedSet;
use crate::engine::Settings;
use crate::system::Composed;

const MAX_STATES: usize = 48;
const MAX_TRANSITIONS: usize = 160;
const NEIGHBOURHOOD: usize = 14;
/// What each expanded state may add beyond those caps.
const EXPANSION: usize = 16;
/// How far to search before leaving it open whether the threshold lets a state be reached.
const REACH_STATES: usize = 5_000;
/// Nor is a system searched whose components have more combinations of states than this.
const REACH_COMBINATIONS: usize = 1_000_000_000;

/// The states that the system's threshold lets it reach, or `None` if there are too many to tell.
pub fn reachable(
    composed: &Composed,
    is_drawn_whole: bool,
    settings: Settings,
) -> Option<FxHashSet<Locals>> {
    let sizes = composed.parts.iter().map(|part| part.state_count());
    if !is_drawn_whole && sizes.fold(1, usize::saturating_mul) > REACH_COMBINATIONS {
        return None;
    }
    let threshold = composed.model.threshold(composed.system);
    let listing = if_small(composed, settings, threshold, REACH_STATES, |engine| {
        engine.list()
    })?;
    Some(listing.states.into_iter().collect())
}

#[derive(Default)]
pub struct Excerpt {
    pub states: OrderedSet<Locals>,
    /// Each is a source, a position among the source's transitions, and a target.
    pub transitions: OrderedSet<(usize, usize, usize)>,
    /// The states that have transitions beyond those.
    pub expandable: FxHashSet<usize>,
}

impl Excerpt {
    /// `None` as soon as it passes a cap.
    pub fn whole(graph: &mut Neighbours, initial: &Locals) -> Option<Self> {
        let mut excerpt = Self::default();
        excerpt.states.insert(initial.clone());
        let mut next = 0;
        while next < excerpt.states.len() && excerpt.expandable.is_empty() {
            excerpt.fill(graph, next, MAX_STATES);
            next += 1;
        }
        excerpt.expandable.is_empty().then_some(excerpt)
    }

    /// It stays well below the caps, so that expanding it has room to show.
    pub fn around(graph: &mut Neighbours, path: &[Locals], expanded: &[Locals]) -> Self {
        let mut excerpt = Self::default();
        let path = &path[..path.len().min(MAX_STATES)];
        excerpt.states.extend(path.iter().cloned());
        for pair in path.windows(2) {
            let source = excerpt.states.get_index_of(&pair[0]).unwrap_or_default();
            excerpt.add(graph, source, MAX_TRANSITIONS, &|_, target| {
                *target == pair[1]
            });
        }
        let mut next = 0;
        while next < excerpt.states.len() {
            excerpt.fill(graph, next, NEIGHBOURHOOD);
            next += 1;
        }
        for state in expanded {
            if let Some(source) = excerpt.states.get_index_of(state) {
                excerpt.add(graph, source, EXPANSION, &|_, _| true);
            }
        }
        // The states that expanding added show only whether they go on.
        for source in next..excerpt.states.len() {
            excerpt.add(graph, source, 0, &|_, _| false);
        }
        excerpt
    }

    /// Adds those of a state's transitions that a picture of `most_states` states has room for.
    fn fill(&mut self, graph: &mut Neighbours, source: usize, most_states: usize) {
        let room =
            (most_states * MAX_TRANSITIONS / MAX_STATES).saturating_sub(self.transitions.len());
        self.add(graph, source, room, &|states, target| {
            states.len() < most_states || states.contains(target)
        });
    }

    /// Adds up to `room` more transitions of a state.
    fn add(
        &mut self,
        graph: &mut Neighbours,
        source: usize,
        mut room: usize,
        wanted: &dyn Fn(&OrderedSet<Locals>, &Locals) -> bool,
    ) {
        let state = self.states[source].clone();
        let outgoing = graph.of(&state);
        let mut has_more = !outgoing.is_whole;
        for (position, Bundle { step, .. }) in outgoing.steps.iter().enumerate() {
            let target = step.target(&state);
            let known = self.states.get_index_of(&target);
            if known.is_some_and(|target| self.transitions.contains(&(source, position, target))) {
                continue;
            } else if room > 0 && wanted(&self.states, &target) {
                self.transitions
                    .insert((source, position, self.states.insert_full(target).0));
                room -= 1;
            } else {
                has_more = true;
            }
        }
        if has_more {
            self.expandable.insert(source);
        } else {
            self.expandable.remove(&source);
        }
    }
}
