//! The part of a system to draw.

use rustc_hash::FxHashSet;

use super::Move;
use crate::api::reading::Reading;
use crate::api::{Error, Options};
use crate::base::ids::OrderedSet;
use crate::base::limits::{Budget, Limit, Limited};
use crate::model::{LocalState, System};
use crate::system::{Composer, Label, Origins, walk};

const MAX_STATES: usize = 48;
const MAX_TRANSITIONS: usize = 160;
const NEIGHBOURHOOD: usize = 14;
/// What each expanded state may add beyond those caps.
const EXPANSION: usize = 16;
/// How far to search before leaving it open whether the threshold lets a state be reached.
const REACH_STATES: usize = 5_000;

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
    let mut composer = reading.composer(system);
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
    let mut picture = Picture::around(&mut composer, start, &[], MAX_STATES)?;
    let complete = picture.expandable.is_empty();
    if !complete {
        // A neighbourhood stays well below the cap, so that expanding it has room to show.
        picture = Picture::around(
            &mut composer,
            if path.is_empty() { start } else { &path },
            &expanded,
            NEIGHBOURHOOD,
        )?;
    }

    let mut allowed = Composer::new(model, system, threshold.clone());
    let reachable = reachable(&mut allowed);
    let mut states = Vec::new();
    for (index, locals) in picture.states.iter().enumerate() {
        let cut_off = reachable
            .as_ref()
            .is_some_and(|reachable| !reachable.contains(locals));
        states.push(DrawnState {
            locals: reading.state_names(system, locals),
            initial: *locals == initial,
            cut_off,
            deadlock: !cut_off && allowed.transitions(locals)?.is_empty(),
            expandable: picture.expandable.contains(&index),
        });
    }
    Ok(Drawing {
        components: reading.component_names(system),
        threshold: reading.preference(&threshold),
        complete,
        states,
        transitions: picture.detailed(&reading, system, &composer)?,
    })
}

/// `None` if there are too many to tell.
fn reachable(composer: &mut Composer) -> Option<FxHashSet<Locals>> {
    let mut states = FxHashSet::default();
    let mut transitions_left = 50 * REACH_STATES;
    let walked = walk(
        composer,
        Budget {
            max_states: REACH_STATES,
            progress: None,
        },
        |composer, state, transitions| {
            states.insert(composer.layout.unpack(state));
            transitions_left = transitions_left
                .checked_sub(transitions.len())
                .ok_or(Limit::Listing)?;
            Ok(())
        },
    );
    walked.ok().map(|_| states)
}

#[derive(Default)]
struct Picture {
    states: OrderedSet<Locals>,
    transitions: OrderedSet<(usize, Label, usize)>,
    expandable: FxHashSet<usize>,
}

impl Picture {
    fn around(
        composer: &mut Composer,
        path: &[Locals],
        expanded: &[Locals],
        most_states: usize,
    ) -> Limited<Self> {
        let mut picture = Self::default();
        let path = &path[..path.len().min(MAX_STATES)];
        picture.states.extend(path.iter().cloned());
        for pair in path.windows(2) {
            picture.add(composer, &pair[0], MAX_TRANSITIONS, |_, target| {
                *target == pair[1]
            })?;
        }
        let mut next = 0;
        while let Some(state) = picture.states.get_index(next).cloned() {
            let room = (most_states * MAX_TRANSITIONS / MAX_STATES)
                .saturating_sub(picture.transitions.len());
            picture.add(composer, &state, room, |states, target| {
                states.len() < most_states || states.contains(target)
            })?;
            next += 1;
        }
        for state in expanded {
            if picture.states.contains(state) {
                picture.add(composer, state, EXPANSION, |_, _| true)?;
            }
        }
        // The states that expanding added show only whether they go on.
        for state in picture.states.clone().iter().skip(next) {
            picture.add(composer, state, 0, |_, _| false)?;
        }
        Ok(picture)
    }

    /// Adds up to `room` more transitions of a state that is in the picture.
    fn add(
        &mut self,
        composer: &mut Composer,
        state: &Locals,
        mut room: usize,
        wanted: impl Fn(&OrderedSet<Locals>, &Locals) -> bool,
    ) -> Limited<()> {
        let source = self.states.get_index_of(state).unwrap_or_default();
        self.expandable.remove(&source);
        for (label, target) in composer.transitions(state)? {
            if self
                .states
                .get_index_of(&target)
                .is_some_and(|target| self.transitions.contains(&(source, label, target)))
            {
                continue;
            } else if room > 0 && wanted(&self.states, &target) {
                self.transitions
                    .insert((source, label, self.states.insert_full(target).0));
                room -= 1;
            } else {
                self.expandable.insert(source);
            }
        }
        Ok(())
    }

    fn detailed(
        &self,
        reading: &Reading,
        system: &System,
        composer: &Composer,
    ) -> Limited<Vec<DrawnTransition>> {
        let origins = Origins::new(&reading.model, system);
        let detailed = |&(from, label, to): &(usize, Label, usize)| {
            let step = composer.step(self.states[from].clone(), label);
            Ok(DrawnTransition {
                from,
                to,
                step: reading.detailed(system, &origins, &step, &self.states[to])?,
            })
        };
        self.transitions.iter().map(detailed).collect()
    }
}
