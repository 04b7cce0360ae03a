//! The states of a fully expanded system from which a path leads to a goal, or goes on for ever.
//!
//! Both are one depth-first search for strongly connected components (Gabow, 2000) that stops at its
//! first success, since every unfinished state leads there. So it needs no list of predecessors, and
//! most states are settled by one look at their successors.

use fixedbitset::FixedBitSet;

use super::space::Space;
use super::store::State;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::memory;

const AT_ONCE: usize = 1 << 10;
const UNSEEN: u32 = 0;
const FAILED: u32 = u32::MAX;

/// The goals, and the states from which a path through `way` leads to one.
pub fn leading_to(
    space: &mut Space,
    goals: FixedBitSet,
    way: &FixedBitSet,
) -> Limited<FixedBitSet> {
    Search::new(goals, way, false)?.run(space)
}

/// The states from which some endless run stays in `way`.
pub fn staying_in(space: &mut Space, way: &FixedBitSet) -> Limited<FixedBitSet> {
    Search::new(FixedBitSet::with_capacity(way.len()), way, true)?.run(space)
}

enum Task {
    Enter(State),
    /// All successors of the state with this number have been tried.
    Leave(u32),
}

struct Search {
    found: FixedBitSet,
    is_cycle_enough: bool,
    /// For an unfinished state, its position in `unfinished`, from 1.
    numbers: Vec<u32>,
    unfinished: Vec<State>,
    /// The number of the first state of each unfinished component.
    roots: Vec<u32>,
    tasks: Vec<Task>,
    next_start: usize,
}

impl Search {
    fn new(found: FixedBitSet, way: &FixedBitSet, is_cycle_enough: bool) -> Limited<Self> {
        let mut numbers = Vec::new();
        memory::resize(&mut numbers, way.len(), UNSEEN)?;
        way.zeroes().for_each(|state| numbers[state] = FAILED);
        Ok(Self {
            found,
            is_cycle_enough,
            numbers,
            unfinished: Vec::new(),
            roots: Vec::new(),
            tasks: Vec::new(),
            next_start: 0,
        })
    }

    fn run(mut self, space: &mut Space) -> Limited<FixedBitSet> {
        while self.next_start < self.numbers.len() || !self.tasks.is_empty() {
            space.keep_within(AT_ONCE)?;
            self.advance(space)?;
        }
        Ok(self.found)
    }

    #[inline(never)]
    fn advance(&mut self, space: &Space) -> Limited<()> {
        for _ in 0..AT_ONCE {
            match self.tasks.pop() {
                Some(Task::Enter(state)) => self.enter(space, state)?,
                Some(Task::Leave(number)) => self.leave(number),
                None if self.next_start < self.numbers.len() => {
                    self.next_start += 1;
                    self.start(space, State::new(self.next_start - 1))?;
                }
                None => {}
            }
        }
        Ok(())
    }

    fn start(&mut self, space: &Space, state: State) -> Limited<()> {
        if self.numbers[state.index()] != UNSEEN || self.found.contains(state.index()) {
            return Ok(());
        }
        let is_found = |(_, target): (_, State)| self.found.contains(target.index());
        if space.transitions(state).any(is_found) {
            self.found.insert(state.index());
            return Ok(());
        }
        self.enter(space, state)
    }

    fn enter(&mut self, space: &Space, state: State) -> Limited<()> {
        let known = self.numbers[state.index()];
        if known != UNSEEN {
            while self.roots.last().is_some_and(|&root| root > known) {
                self.roots.pop();
            }
            return Ok(());
        }
        let number = self.unfinished.len() as u32 + 1;
        self.numbers[state.index()] = number;
        push(&mut self.unfinished, state)?;
        push(&mut self.roots, number)?;
        push(&mut self.tasks, Task::Leave(number))?;
        for (_, target) in space.transitions(state) {
            let number = self.numbers[target.index()];
            let closes_cycle = number != UNSEEN && number != FAILED;
            if self.found.contains(target.index()) || (closes_cycle && self.is_cycle_enough) {
                self.succeed();
                break;
            } else if number != FAILED {
                push(&mut self.tasks, Task::Enter(target))?;
            }
        }
        Ok(())
    }

    fn leave(&mut self, number: u32) {
        if self.roots.pop_if(|root| *root == number).is_some() {
            for state in self.unfinished.drain(number as usize - 1..) {
                self.numbers[state.index()] = FAILED;
            }
        }
    }

    fn succeed(&mut self) {
        for state in self.unfinished.drain(..) {
            self.found.insert(state.index());
        }
        self.roots.clear();
        self.tasks.clear();
    }
}

fn push<T>(stack: &mut Vec<T>, item: T) -> Limited<()> {
    memory::reserve(stack, 1)?;
    stack.push(item);
    Ok(())
}
