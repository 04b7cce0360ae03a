//! Looking over a system for the labels that it has, and for a state of some kind.

use super::space::{Space, Transition};
use super::store::State;
use super::successors::Label;
use crate::action::Action;
use crate::base::ids::{Id, OrderedSet};
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::{memory, sorted};
use crate::engine::{Extent, Goal};
use crate::preference::Preference;
use crate::system::Run;

const UNSEEN: u32 = u32::MAX;
const MAX_COMPARISONS: usize = 1_000_000;

pub fn preferences(space: &mut Space, extent: Extent) -> Limited<Vec<Preference>> {
    Ok(sorted::from_iter(
        labels(space, extent)?.into_iter().map(|label| label.1),
    ))
}

pub fn stand_ins(
    space: &mut Space,
    actions: &[&Action],
    extent: Extent,
) -> Limited<Vec<Option<Action>>> {
    let (mut unseen, mut performed): (OrderedSet<_>, _) =
        (actions.iter().copied().collect(), Vec::new());
    for extent in [Extent::Beyond(0), extent] {
        if !unseen.is_empty() {
            performed = labels(space, extent)?;
            performed
                .iter()
                .for_each(|label| _ = unseen.swap_remove(&label.0));
        }
    }
    unseen.truncate(if space.is_complete() {
        MAX_COMPARISONS / performed.len().max(1)
    } else {
        0
    });
    let alphabet = &space.composed.model.alphabet;
    let stand_in = |action: &&Action| {
        let action = unseen.get(action)?;
        let captor = performed
            .iter()
            .find(|label| alphabet.captures(&label.0, action))?;
        Some(captor.0.clone())
    };
    Ok(actions.iter().map(stand_in).collect())
}

fn labels(space: &mut Space, extent: Extent) -> Limited<Vec<(Action, Preference)>> {
    space.expand_in_order(further_transitions(extent))?;
    let used = (0..space.is_used.len()).filter(|&label| space.is_used[label]);
    Ok(used
        .map(|label| space.generator.labels.values(Label::new(label)))
        .collect())
}

pub fn find_state(space: &mut Space, goal: Goal, extent: Extent) -> Limited<Option<Run>> {
    if matches!(goal, Goal::Deadlock) && !space.may_deadlock() {
        return Ok(None);
    }
    let (mut parents, mut queue) = (vec![0], vec![State::INITIAL]);
    let (mut next, mut transitions_left) = (0, further_transitions(extent));
    while let Some(&state) = queue.get(next) {
        next += 1;
        let is_new = !space.is_expanded(state);
        if is_new && transitions_left == 0 {
            continue;
        }
        space.expand(state)?;
        let count = space.transitions(state).count();
        transitions_left = transitions_left.saturating_sub(if is_new { 1 + count } else { 0 });
        let is_goal = match goal {
            Goal::Deadlock => count == 0,
            Goal::Undefined(term) => term.is_undefined(&space.view(state)),
        };
        if is_goal {
            let prefix = path_to(space, &parents, state);
            return space
                .run(
                    &Lasso {
                        prefix,
                        cycle: Vec::new(),
                    },
                    Some(state),
                )
                .map(Some);
        }
        space.keep_within(1)?;
        memory::resize(&mut parents, space.len(), UNSEEN)?;
        memory::reserve(&mut queue, count)?;
        for (_, target) in space.transitions(state) {
            if parents[target.index()] == UNSEEN {
                parents[target.index()] = state.0;
                queue.push(target);
            }
        }
    }
    Ok(None)
}

fn further_transitions(extent: Extent) -> usize {
    match extent {
        Extent::Beyond(transitions) => transitions,
        Extent::Whole => usize::MAX,
    }
}

/// A shortest path to a state of a space that is complete.
pub fn way_to(space: &mut Space, goal: State) -> Limited<Vec<Transition>> {
    let (mut parents, mut queue, mut next) = (Vec::new(), vec![State::INITIAL], 0);
    memory::resize(&mut parents, space.len(), UNSEEN)?;
    memory::reserve(&mut queue, space.len())?;
    parents[State::INITIAL.index()] = 0;
    while parents[goal.index()] == UNSEEN {
        space.keep_within(1)?;
        for (_, target) in space.transitions(queue[next]) {
            if parents[target.index()] == UNSEEN {
                parents[target.index()] = queue[next].0;
                queue.push(target);
            }
        }
        next += 1;
    }
    Ok(path_to(space, &parents, goal))
}

fn path_to(space: &Space, parents: &[u32], mut state: State) -> Vec<Transition> {
    let mut path = Vec::new();
    while state != State::INITIAL {
        let parent = State(parents[state.index()]);
        path.extend(
            space
                .transitions(parent)
                .find(|&(_, target)| target == state)
                .map(|(label, _)| (parent, label)),
        );
        state = parent;
    }
    path.reverse();
    path
}
