//! Spreading a mark backwards over a fully expanded system.
//!
//! Passes in the order of the states read memory in order, and settle most systems in two or three.
//! Only what they leave gets a list of predecessors, so that the whole stays linear.

use fixedbitset::FixedBitSet;

use super::space::Space;
use super::store::State;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::memory;

/// Passes go on while two of them mark at least this share of the open states.
const WORTHWHILE_SHARE: usize = 8;
const AT_ONCE: usize = 1 << 10;

/// Which successors must be marked for a state to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Any,
    All,
}

/// Marks `open` states by their successors, until no more can be.
pub fn spread(
    space: &mut Space,
    marked: &mut FixedBitSet,
    open: &FixedBitSet,
    need: Need,
) -> Limited<()> {
    let mut left = Vec::new();
    memory::reserve(&mut left, open.difference_count(marked))?;
    left.extend(open.difference(marked).map(State::new));
    loop {
        let before = left.len();
        for _ in 0..2 {
            let count = left.len();
            left.reverse();
            for states in left.chunks(AT_ONCE) {
                space.keep_within(states.len())?;
                pass(space, states, marked, need);
            }
            left.retain(|state| !marked.contains(state.index()));
            if left.len() == count {
                return Ok(());
            }
        }
        if (before - left.len()) * WORTHWHILE_SHARE < before {
            return by_predecessors(space, marked, &left, need);
        }
    }
}

#[inline(never)]
fn pass(space: &Space, states: &[State], marked: &mut FixedBitSet, need: Need) {
    for &state in states {
        let mut targets = space
            .transitions(state)
            .map(|(_, target)| marked.contains(target.index()));
        if targets.any(|is_marked| is_marked == (need == Need::Any)) == (need == Need::Any) {
            marked.insert(state.index());
        }
    }
}

fn by_predecessors(
    space: &mut Space,
    marked: &mut FixedBitSet,
    open: &[State],
    need: Need,
) -> Limited<()> {
    let mut graph = Predecessors::default();
    memory::resize(&mut graph.ends, space.len() + 1, 0)?;
    memory::resize(&mut graph.missing, space.len(), 0)?;
    memory::reserve(&mut graph.ready, open.len())?;
    for states in open.chunks(AT_ONCE) {
        space.keep_within(states.len())?;
        graph.count(space, states, marked, need);
    }
    let total = graph.ends.iter_mut().fold(0, |sum, end| {
        *end += sum;
        *end
    });
    memory::resize(&mut graph.sources, total as usize, State::INITIAL)?;
    open.chunks(AT_ONCE)
        .for_each(|states| graph.fill(space, states, marked));
    while !graph.ready.is_empty() {
        space.keep_within(AT_ONCE)?;
        graph.mark_some(marked);
    }
    Ok(())
}

#[derive(Default)]
struct Predecessors {
    /// Where each state's predecessors end in `sources`, and once they are filled in, where they start.
    ends: Vec<u32>,
    sources: Vec<State>,
    /// How many more of its successors each open state needs.
    missing: Vec<u32>,
    ready: Vec<State>,
}

impl Predecessors {
    #[inline(never)]
    fn count(&mut self, space: &Space, states: &[State], marked: &FixedBitSet, need: Need) {
        for &state in states {
            let (mut unmarked, mut has_marked) = (0, false);
            for (_, target) in space.transitions(state) {
                let is_marked = marked.contains(target.index());
                self.ends[target.index()] += u32::from(!is_marked);
                (unmarked, has_marked) =
                    (unmarked + u32::from(!is_marked), has_marked || is_marked);
            }
            let missing = if need == Need::All {
                unmarked
            } else {
                u32::from(!has_marked)
            };
            self.missing[state.index()] = missing;
            self.ready.extend((missing == 0).then_some(state));
        }
    }

    #[inline(never)]
    fn fill(&mut self, space: &Space, states: &[State], marked: &FixedBitSet) {
        for &state in states {
            for (_, target) in space
                .transitions(state)
                .filter(|(_, target)| !marked.contains(target.index()))
            {
                self.ends[target.index()] -= 1;
                self.sources[self.ends[target.index()] as usize] = state;
            }
        }
    }

    #[inline(never)]
    fn mark_some(&mut self, marked: &mut FixedBitSet) {
        for _ in 0..AT_ONCE {
            let Some(state) = self.ready.pop() else {
                return;
            };
            marked.insert(state.index());
            for &source in &self.sources
                [self.ends[state.index()] as usize..self.ends[state.index() + 1] as usize]
            {
                let missing = &mut self.missing[source.index()];
                self.ready.extend((*missing == 1).then_some(source));
                *missing = missing.saturating_sub(1);
            }
        }
    }
}
