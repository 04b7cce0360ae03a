//! Whether a system has any behavior.

use super::space::Space;
use super::store::State;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::memory;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Not,
    OnPath,
    Doomed,
}

/// A depth-first search that stops at the first cycle.
pub fn has_behavior(space: &mut Space) -> Limited<bool> {
    if !space.may_deadlock() {
        return Ok(true);
    }
    let mut visits = vec![Visit::Not];
    // A state stays on the stack below its successors, and is met again when they are done.
    let mut stack = vec![(State::INITIAL, false)];
    while let Some((state, is_done)) = stack.pop() {
        if is_done {
            visits[state.index()] = Visit::Doomed;
        } else if visits[state.index()] == Visit::Not {
            space.expand(state)?;
            memory::resize(&mut visits, space.len(), Visit::Not)?;
            memory::reserve(&mut stack, 1 + space.transitions(state).count())?;
            space.keep_within(1)?;
            visits[state.index()] = Visit::OnPath;
            stack.push((state, true));
            for (_, target) in space.transitions(state) {
                match visits[target.index()] {
                    Visit::OnPath => return Ok(true),
                    Visit::Not => stack.push((target, false)),
                    Visit::Doomed => {}
                }
            }
        }
    }
    Ok(false)
}
