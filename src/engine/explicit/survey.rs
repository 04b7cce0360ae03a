//! Looking over a system for the labels that it has, and for a state of some kind.

use super::space::{Move, Space};
use super::store::State;
use super::successors::Label;
use crate::base::ids::Id;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::memory;
use crate::engine::{Extent, Goal, Labels};
use crate::system::Run;

const UNSEEN: u32 = u32::MAX;

pub fn labels(space: &mut Space, extent: Extent) -> Limited<Labels> {
    space.expand_in_order(further_transitions(extent))?;
    let used = (0..space.is_used.len()).filter(|&label| space.is_used[label]);
    Ok(Labels {
        found: used
            .map(|label| space.generator.labels.values(Label::new(label)))
            .collect(),
        is_complete: space.is_complete(),
    })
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
            Goal::Undefined(term) => {
                term.quickly(&space.view(state)).is_none()
                    && term.exactly(&space.view(state)).is_err()
            }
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

fn path_to(space: &Space, parents: &[u32], mut state: State) -> Vec<Move> {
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
