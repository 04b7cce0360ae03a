//! A breadth-first look over a system for deadlocks and for actions that it performs.

use std::collections::VecDeque;

use crate::base::ids::Id;
use crate::system::{Label, Space, State};

/// Transitions that it may generate beyond those that the check needed.
const EXTRA_TRANSITIONS: usize = 20_000;
const UNSEEN: u32 = u32::MAX;

pub struct Survey {
    /// A shortest path to a deadlock, and that state.
    pub deadlock: Option<(Vec<(State, Label)>, State)>,
    /// Whether every reachable transition was shown.
    pub is_complete: bool,
}

/// Shows each label on its first use, until `visit` has returned false and deadlocks are settled.
pub fn survey(
    space: &mut Space,
    mut is_curious: bool,
    mut visit: impl FnMut(&Space, Label) -> bool,
) -> Survey {
    let mut seeks_deadlock = !space.halts() && space.may_deadlock();
    let mut survey = Survey {
        deadlock: None,
        is_complete: false,
    };
    let mut parents = vec![0];
    let mut is_shown = Vec::new();
    let mut queue = VecDeque::from([State::INITIAL]);
    let mut extra = 0;
    while is_curious || seeks_deadlock {
        let Some(state) = queue.pop_front() else {
            survey.is_complete = true;
            break;
        };
        if !space.is_expanded(state) {
            if extra > EXTRA_TRANSITIONS || space.expand(state).is_err() {
                break;
            }
            extra += 1 + space.transitions(state).count();
        }
        parents.resize(space.len(), UNSEEN);
        is_shown.resize(space.composer.labels.len(), false);
        let mut is_deadlock = true;
        for (label, target) in space.transitions(state) {
            is_deadlock = false;
            if is_curious && !std::mem::replace(&mut is_shown[label.index()], true) {
                is_curious = visit(space, label);
            }
            if parents[target.index()] == UNSEEN {
                parents[target.index()] = state.0;
                queue.push_back(target);
            }
        }
        if is_deadlock && std::mem::take(&mut seeks_deadlock) {
            survey.deadlock = Some((path_to(space, &parents, state), state));
        }
    }
    survey
}

fn path_to(space: &Space, parents: &[u32], mut state: State) -> Vec<(State, Label)> {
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
