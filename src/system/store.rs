//! The set of states found so far, numbered in order of discovery.

use std::hint::black_box;

use super::layout::Layout;
use crate::base::chunked::Chunked;
use crate::base::ids::{Id, define_id};
use crate::base::limits::{Budget, Limit, Limited};

define_id! {
    /// A composed state that has been found.
    State
}

impl State {
    pub const INITIAL: Self = Self(0);
}

const PROGRESS_EVERY: usize = 1 << 15;
/// Slots are 32 bits wide, and the table must stay partly empty.
const MAX_STATES: usize = 1 << 30;
/// How many times larger than the hash table a table with a slot for every possible state may be.
const DIRECT_FACTOR: usize = 8;
/// Such a table then takes at most 512 MB.
const DIRECT_BITS: u32 = 27;

/// An open-addressing table over packed states, which are compared in full.
///
/// Once the states found are a fair share of all that their bits can spell, each becomes its own
/// address. That needs no comparing and no more growing, and keeps similar states close.
pub struct Store<'a> {
    words: usize,
    /// How many states the layout can spell, or `usize::MAX`.
    possible: usize,
    count: usize,
    states: Chunked<u64>,
    /// 0, or a state's number plus one. While hashing, the bits that no number reaches hold part
    /// of its hash, which settles most collisions without reading the state.
    slots: Vec<u32>,
    budget: Budget<'a>,
}

impl<'a> Store<'a> {
    pub fn new(layout: &Layout, initial: &[u64], budget: Budget<'a>) -> Limited<Self> {
        let is_narrow = layout.words == 1 && layout.last_bits <= DIRECT_BITS;
        let mut store = Self {
            words: layout.words,
            possible: if is_narrow {
                1 << layout.last_bits
            } else {
                usize::MAX
            },
            count: 0,
            states: Chunked::default(),
            slots: vec![0; 16],
            budget,
        };
        store.intern_all(initial, &mut Vec::new())?;
        Ok(store)
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        self.states.bytes() + size_of_val(&self.slots[..])
    }

    #[inline]
    pub fn read(&self, state: State, words: &mut [u64]) {
        for (offset, word) in words.iter_mut().enumerate() {
            *word = self.states[state.index() * self.words + offset];
        }
    }

    /// Replaces `numbers` with those of `states`, whose words are in a row.
    pub fn intern_all(&mut self, states: &[u64], numbers: &mut Vec<State>) -> Limited<()> {
        numbers.clear();
        if self.words > 1 {
            for state in states.chunks_exact(self.words) {
                numbers.push(self.find_hashed(state)?);
            }
            return Ok(());
        }
        // Touching all the slots first lets their cache misses overlap.
        let mut touched = 0;
        for &word in states {
            touched ^= self.slots[self.home(&[word]).0];
        }
        black_box(touched);
        for &word in states {
            numbers.push(if !self.is_direct() {
                self.find_hashed(&[word])?
            } else if let Some(number) = self.slots[word as usize].checked_sub(1) {
                State(number)
            } else {
                self.add(&[word], word as usize, 0)?
            });
        }
        Ok(())
    }

    #[inline]
    fn is_direct(&self) -> bool {
        self.slots.len() >= self.possible
    }

    /// The first slot to try, and the tag.
    #[inline]
    fn home(&self, state: &[u64]) -> (usize, u32) {
        if self.is_direct() {
            return (state[0] as usize, 0);
        }
        let mask = self.slots.len() - 1;
        let mix = |value: u64| (value ^ (value >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut hash = 0;
        for word in state {
            hash = mix(hash ^ word);
        }
        let hash = (mix(hash) >> 32) as u32;
        (hash as usize & mask, hash & !(mask as u32))
    }

    #[inline]
    fn find_hashed(&mut self, state: &[u64]) -> Limited<State> {
        let mask = self.slots.len() - 1;
        let (mut position, tag) = self.home(state);
        loop {
            let slot = self.slots[position];
            if slot == 0 {
                return self.add(state, position, tag);
            }
            let number = (slot ^ tag) as usize;
            if number <= mask && self.is_stored_as(state, number - 1) {
                return Ok(State::new(number - 1));
            }
            position = (position + 1) & mask;
        }
    }

    #[inline]
    fn is_stored_as(&self, state: &[u64], number: usize) -> bool {
        let mut difference = 0;
        for (offset, word) in state.iter().enumerate() {
            difference |= word ^ self.states[number * state.len() + offset];
        }
        difference == 0
    }

    #[inline]
    fn add(&mut self, state: &[u64], position: usize, tag: u32) -> Limited<State> {
        if self.count >= self.budget.max_states.min(MAX_STATES) {
            return Err(Limit::States(self.count));
        }
        for &word in state {
            self.states.push(word);
        }
        self.count += 1;
        self.slots[position] = tag | self.count as u32;
        if self.count > self.slots.len() / 8 * 5 && !self.is_direct() {
            self.grow();
        }
        if self.count.is_multiple_of(PROGRESS_EVERY)
            && let Some(progress) = self.budget.progress
        {
            progress(self.count);
        }
        Ok(State::new(self.count - 1))
    }

    #[cold]
    fn grow(&mut self) {
        let doubled = self.slots.len() * 2;
        let size = if self.possible / DIRECT_FACTOR <= doubled {
            self.possible
        } else {
            doubled
        };
        // The old table goes first, since the states alone rebuild it.
        self.slots = Vec::new();
        self.slots = vec![0; size];
        let mut state = vec![0; self.words];
        for index in 0..self.count {
            self.read(State::new(index), &mut state);
            let (mut position, tag) = self.home(&state);
            while self.slots[position] != 0 {
                position = (position + 1) & (size - 1);
            }
            self.slots[position] = tag | (index as u32 + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::ids::OrderedSet;

    #[test]
    fn states_keep_their_numbers_while_the_table_grows_and_turns_direct() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (words, last_bits) in [(1, 0), (1, 4), (1, 5), (1, 12), (1, 15), (1, 40), (3, 4)] {
            let layout = Layout {
                fields: Vec::new(),
                words,
                last_bits,
            };
            let mut store = Store::new(&layout, &vec![0; words], Budget::default()).unwrap();
            let mut expected: OrderedSet<_> = [vec![0; words]].into_iter().collect();
            let mut numbers = Vec::new();
            for _ in 0..2_000 {
                let states: Vec<_> = (0..5 * words).map(|_| rng.u64(..1 << last_bits)).collect();
                store.intern_all(&states, &mut numbers).unwrap();
                let number = |state: &[u64]| State::new(expected.insert_full(state.to_vec()).0);
                assert_eq!(numbers, Vec::from_iter(states.chunks(words).map(number)));
            }
        }
    }
}
