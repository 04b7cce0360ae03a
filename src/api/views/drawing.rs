//! The part of a system to draw.

use rustc_hash::FxHashSet;

use super::Move;
use super::neighbours::{Locals, Neighbours, if_small};
use crate::api::reading::Reading;
use crate::api::{Document, Error, Options};
use crate::base::ids::{Id, OrderedSet};
use crate::base::limits::Limited;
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

plain_request! {
    /// What to draw of a system that is too large to draw whole.
    pub struct DrawRequest {
        /// States to show first, with the transitions between neighbours in the list.
        pub path: Vec<Vec<String>>,
        /// States whose successors to show, even past the caps.
        pub expanded: Vec<Vec<String>>,
        /// Whether a state's stand-by loops of one preference are drawn as one.
        pub folds_stand_by: bool,
    }
}

plain_data! {
    /// States and transitions to draw. Which they are does not depend on the threshold, if it is ignored.
    pub struct Drawing {
        /// The components, in the order of states and parts.
        pub components: Vec<String>,
        /// The composed threshold.
        pub threshold: String,
        /// The best preference, which a label leaves unsaid.
        pub best: String,
        /// Whether this is the whole reachable system.
        pub complete: bool,
        /// The states.
        pub states: Vec<DrawnState>,
        /// The transitions between them.
        pub transitions: Vec<DrawnTransition>,
    }

    /// A state to draw.
    pub struct DrawnState {
        /// One local state for each component.
        pub locals: Vec<String>,
        /// Whether it is the initial state.
        pub initial: bool,
        /// Whether it is known to be reached only through transitions that miss the threshold.
        pub cut_off: bool,
        /// Whether it has no allowed transition and is not cut off.
        pub deadlock: bool,
        /// Whether some of its transitions are not drawn.
        pub expandable: bool,
        /// Its centre, in a component without variables whose text gives places.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub place: Option<(i32, i32)>,
    }

    /// A transition to draw.
    pub struct DrawnTransition {
        /// The position of its source in `states`.
        pub from: usize,
        /// The position of its target in `states`.
        pub to: usize,
        /// What it is made of.
        pub step: Move,
        /// The actions of the further stand-by loops that it stands for.
        pub folded: Vec<String>,
    }
}

impl Document {
    /// All of a small system, or the neighbourhood that the request names in a large one.
    ///
    /// With [`Options::ignore_threshold`] it includes the transitions that miss the threshold.
    /// Of a state with very many it has a sample, which may lack the one to the path's next state.
    ///
    /// # Errors
    /// If the model has errors or no such system.
    pub fn draw(
        &self,
        system: &str,
        request: &DrawRequest,
        options: &Options,
    ) -> Result<Drawing, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
        let threshold = model.threshold(system);
        let composed = Composed::new(model, system);
        let mut graph = Neighbours::new(
            &composed,
            reading.listing_threshold(system),
            request.folds_stand_by,
        );
        let known = |states: &[Vec<String>]| {
            Vec::from_iter(
                states
                    .iter()
                    .filter_map(|names| reading.state(system, names)),
            )
        };
        let (initial, path, expanded) = (
            model.initial(system),
            known(&request.path),
            known(&request.expanded),
        );

        let start = std::slice::from_ref(&initial);
        let whole = Picture::whole(&mut graph, &initial);
        let complete = whole.is_some();
        let picture = whole.unwrap_or_else(|| {
            let path = if path.is_empty() { start } else { &path };
            Picture::around(&mut graph, path, &expanded)
        });

        let reachable = reachable(&composed, complete, reading.settings());
        let places = (reading.places(system)).filter(|_| !composed.parts[0].states.is_unfolded());
        let mut states = Vec::new();
        for (index, locals) in picture.states.iter().enumerate() {
            let cut_off = reachable
                .as_ref()
                .is_some_and(|reachable| !reachable.contains(locals));
            states.push(DrawnState {
                locals: model.state_names(system, locals),
                initial: *locals == initial,
                cut_off,
                deadlock: !cut_off && graph.is_deadlock(locals, &threshold),
                expandable: picture.expandable.contains(&index),
                place: places.as_ref().map(|places| places[locals[0].index()]),
            });
        }
        Ok(Drawing {
            components: reading.component_names(system),
            threshold: reading.preference(&threshold),
            best: reading.preference(&model.semiring.best()),
            complete,
            states,
            transitions: picture.detailed(&reading, &composed, &mut graph)?,
        })
    }
}

/// `None` if there are too many to tell.
fn reachable(
    composed: &Composed,
    is_drawn_whole: bool,
    settings: Settings,
) -> Option<FxHashSet<Locals>> {
    let sizes = composed.parts.iter().map(|part| part.states.len());
    if !is_drawn_whole && sizes.fold(1, usize::saturating_mul) > REACH_COMBINATIONS {
        return None;
    }
    let listing = if_small(composed, settings, REACH_STATES, |engine| engine.list())?;
    Some(listing.states.into_iter().collect())
}

#[derive(Default)]
struct Picture {
    states: OrderedSet<Locals>,
    /// Each is a source, a position among the source's transitions, and a target.
    transitions: OrderedSet<(usize, usize, usize)>,
    expandable: FxHashSet<usize>,
}

impl Picture {
    /// `None` as soon as it passes a cap.
    fn whole(graph: &mut Neighbours, initial: &Locals) -> Option<Self> {
        let mut picture = Self::default();
        picture.states.insert(initial.clone());
        let mut next = 0;
        while next < picture.states.len() && picture.expandable.is_empty() {
            picture.fill(graph, next, MAX_STATES);
            next += 1;
        }
        picture.expandable.is_empty().then_some(picture)
    }

    /// It stays well below the caps, so that expanding it has room to show.
    fn around(graph: &mut Neighbours, path: &[Locals], expanded: &[Locals]) -> Self {
        let mut picture = Self::default();
        let path = &path[..path.len().min(MAX_STATES)];
        picture.states.extend(path.iter().cloned());
        for pair in path.windows(2) {
            let source = picture.states.get_index_of(&pair[0]).unwrap_or_default();
            picture.add(graph, source, MAX_TRANSITIONS, &|_, target| {
                *target == pair[1]
            });
        }
        let mut next = 0;
        while next < picture.states.len() {
            picture.fill(graph, next, NEIGHBOURHOOD);
            next += 1;
        }
        for state in expanded {
            if let Some(source) = picture.states.get_index_of(state) {
                picture.add(graph, source, EXPANSION, &|_, _| true);
            }
        }
        // The states that expanding added show only whether they go on.
        for source in next..picture.states.len() {
            picture.add(graph, source, 0, &|_, _| false);
        }
        picture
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
        for (position, (step, _)) in outgoing.steps.iter().enumerate() {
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

    fn detailed(
        &self,
        reading: &Reading,
        composed: &Composed,
        graph: &mut Neighbours,
    ) -> Limited<Vec<DrawnTransition>> {
        let model = reading.model;
        let detailed = |&(from, position, to): &(usize, usize, usize)| {
            let (step, folded) = &graph.of(&self.states[from]).steps[position];
            Ok(DrawnTransition {
                from,
                to,
                step: reading.detailed(composed, &self.states[from], step)?,
                folded: folded
                    .iter()
                    .map(|step| model.alphabet.show(&step.action))
                    .collect(),
            })
        };
        self.transitions.iter().map(detailed).collect()
    }
}
