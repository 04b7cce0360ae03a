//! The part of a system to draw.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Move;
use crate::api::reading::Reading;
use crate::api::{Error, Options};
use crate::base::ids::OrderedSet;
use crate::base::limits::Limited;
use crate::engine::Settings;
use crate::model::LocalState;
use crate::preference::Preference;
use crate::system::{Composed, Step};

const MAX_STATES: usize = 48;
const MAX_TRANSITIONS: usize = 160;
const NEIGHBOURHOOD: usize = 14;
/// What each expanded state may add beyond those caps.
const EXPANSION: usize = 16;
/// How far to search before leaving it open whether the threshold lets a state be reached.
const REACH_STATES: usize = 5_000;
const REACH_TRANSITIONS: usize = 250_000;

plain_request! {
    /// What to draw of a system that is too large to draw whole.
    pub struct DrawRequest {
        /// States to show first, with the transitions between neighbours in the list.
        pub path: Vec<Vec<String>>,
        /// States whose successors to show, even past the caps.
        pub expanded: Vec<Vec<String>>,
    }
}

plain_data! {
    /// States and transitions to draw. Which they are does not depend on the threshold, if it is ignored.
    pub struct Drawing {
        /// The components, in the order of states and parts.
        pub components: Vec<String>,
        /// The composed threshold.
        pub threshold: String,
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
    }

    /// A transition to draw.
    pub struct DrawnTransition {
        /// The position of its source in `states`.
        pub from: usize,
        /// The position of its target in `states`.
        pub to: usize,
        /// What it is made of.
        pub step: Move,
    }
}

type Locals = Vec<LocalState>;

/// All of a small system, or the neighbourhood that the request names in a large one.
///
/// With [`Options::ignore_threshold`] it includes the transitions that miss the threshold.
///
/// # Errors
/// If the model has errors or no such system, or a state has too many transitions.
pub fn draw(
    source: &str,
    system: &str,
    request: &DrawRequest,
    options: &Options,
) -> Result<Drawing, Error> {
    let reading = Reading::new(source, options)?;
    let (model, system) = (&reading.model, reading.system(system)?);
    let threshold = model.threshold(system);
    let composed = Composed::new(model, system);
    let mut graph = Graph {
        composed: &composed,
        threshold: reading.listing_threshold(system),
        known: FxHashMap::default(),
    };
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
    let mut picture = Picture::around(&mut graph, start, &[], MAX_STATES)?;
    let complete = picture.expandable.is_empty();
    if !complete {
        // A neighbourhood stays well below the cap, so that expanding it has room to show.
        picture = Picture::around(
            &mut graph,
            if path.is_empty() { start } else { &path },
            &expanded,
            NEIGHBOURHOOD,
        )?;
    }

    let reachable = reachable(&composed, &threshold, options.settings()?);
    let mut states = Vec::new();
    for (index, locals) in picture.states.iter().enumerate() {
        let cut_off = reachable
            .as_ref()
            .is_some_and(|reachable| !reachable.contains(locals));
        states.push(DrawnState {
            locals: model.state_names(system, locals),
            initial: *locals == initial,
            cut_off,
            deadlock: !cut_off
                && !graph
                    .steps(locals)?
                    .iter()
                    .any(|step| model.semiring.at_most(&threshold, &step.preference)),
            expandable: picture.expandable.contains(&index),
        });
    }
    Ok(Drawing {
        components: reading.component_names(system),
        threshold: reading.preference(&threshold),
        complete,
        states,
        transitions: picture.detailed(&reading, &composed)?,
    })
}

/// `None` if there are too many to tell.
fn reachable(
    composed: &Composed,
    threshold: &Preference,
    settings: Settings,
) -> Option<FxHashSet<Locals>> {
    let effort = Cell::new(REACH_TRANSITIONS);
    let mut settings = settings.with_effort(&effort);
    settings.budget.max_states = REACH_STATES;
    let listing = settings
        .open(composed.model, composed.system, threshold.clone())
        .and_then(|mut engine| engine.list());
    listing
        .ok()
        .map(|listing| listing.states.into_iter().collect())
}

/// The transitions that can be drawn. A picture asks for each state's several times.
struct Graph<'g> {
    composed: &'g Composed<'g>,
    threshold: Preference,
    known: FxHashMap<Locals, Rc<[Step]>>,
}

impl Graph<'_> {
    fn steps(&mut self, state: &Locals) -> Limited<Rc<[Step]>> {
        if !self.known.contains_key(state) {
            self.known.insert(
                state.clone(),
                self.composed.steps(state, &self.threshold)?.into(),
            );
        }
        Ok(Rc::clone(&self.known[state]))
    }
}

#[derive(Default)]
struct Picture {
    states: OrderedSet<Locals>,
    transitions: OrderedSet<(usize, Step, usize)>,
    expandable: FxHashSet<usize>,
}

impl Picture {
    fn around(
        graph: &mut Graph,
        path: &[Locals],
        expanded: &[Locals],
        most_states: usize,
    ) -> Limited<Self> {
        let mut picture = Self::default();
        let path = &path[..path.len().min(MAX_STATES)];
        picture.states.extend(path.iter().cloned());
        for pair in path.windows(2) {
            picture.add(graph, &pair[0], MAX_TRANSITIONS, |_, target| {
                *target == pair[1]
            })?;
        }
        let mut next = 0;
        while let Some(state) = picture.states.get_index(next).cloned() {
            let room = (most_states * MAX_TRANSITIONS / MAX_STATES)
                .saturating_sub(picture.transitions.len());
            picture.add(graph, &state, room, |states, target| {
                states.len() < most_states || states.contains(target)
            })?;
            next += 1;
        }
        for state in expanded {
            if picture.states.contains(state) {
                picture.add(graph, state, EXPANSION, |_, _| true)?;
            }
        }
        // The states that expanding added show only whether they go on.
        for state in picture.states.clone().iter().skip(next) {
            picture.add(graph, state, 0, |_, _| false)?;
        }
        Ok(picture)
    }

    /// Adds up to `room` more transitions of a state that is in the picture.
    fn add(
        &mut self,
        graph: &mut Graph,
        state: &Locals,
        mut room: usize,
        wanted: impl Fn(&OrderedSet<Locals>, &Locals) -> bool,
    ) -> Limited<()> {
        let source = self.states.get_index_of(state).unwrap_or_default();
        self.expandable.remove(&source);
        for step in graph.steps(state)?.iter() {
            let target = step.target(state);
            if self
                .states
                .get_index_of(&target)
                .is_some_and(|target| self.transitions.contains(&(source, step.clone(), target)))
            {
                continue;
            } else if room > 0 && wanted(&self.states, &target) {
                self.transitions
                    .insert((source, step.clone(), self.states.insert_full(target).0));
                room -= 1;
            } else {
                self.expandable.insert(source);
            }
        }
        Ok(())
    }

    fn detailed(&self, reading: &Reading, composed: &Composed) -> Limited<Vec<DrawnTransition>> {
        let detailed = |&(from, ref step, to): &(usize, Step, usize)| {
            Ok(DrawnTransition {
                from,
                to,
                step: reading.detailed(composed, &self.states[from], step)?,
            })
        };
        self.transitions.iter().map(detailed).collect()
    }
}
