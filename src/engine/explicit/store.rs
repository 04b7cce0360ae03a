//! The set of states found so far, numbered in order of discovery.

use std::hint::black_box;

use super::successors::Layout;
use crate::base::budget;
use crate::base::ids::{Id, define_id};
use crate::base::limits::{Limit, Limited};
use crate::base::memory;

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
/// Below this many slots, the table grows fourfold, which saves most of the rehashing.
const SMALL_TABLE: usize = 1 << 22;
const CHUNK_WORDS: usize = 1 << 16;

/// An open-addressing table over packed states, which are compared in full.
///
/// Once the states found are a fair share of all that their bits can spell, each becomes its own
/// address. That needs no comparing and no more growing, and keeps similar states close.
///
/// `WORDS` is the length of a state where that is known when compiling, and otherwise 0.
#[derive(Clone)]
pub struct Store {
    words: usize,
    /// How many states the layout can spell, or `usize::MAX`.
    possible: usize,
    count: usize,
    /// They never move, since WebAssembly never returns memory. Each holds `1 << chunk_bits` states.
    chunks: Vec<Vec<u64>>,
    chunk_bits: u32,
    /// 0, or a state's number plus one. While hashing, the bits that no number reaches hold part
    /// of its hash, which settles most collisions without reading the state.
    slots: Vec<u32>,
    /// The budget's limit, read once for each batch of states.
    most: usize,
}

/// Calls a function with `WORDS` set for states of the given length.
macro_rules! for_words {
    ($words:expr, $($function:ident).+ ($($argument:expr),*)) => {
        match $words {
            1 => $($function).+::<1>($($argument),*),
            2 => $($function).+::<2>($($argument),*),
            _ => $($function).+::<0>($($argument),*),
        }
    };
}
pub(super) use for_words;

impl Store {
    pub fn new(layout: &Layout, initial: &[u64]) -> Limited<Self> {
        let is_narrow = layout.words == 1 && layout.last_bits <= DIRECT_BITS;
        let mut store = Self {
            words: layout.words,
            possible: if is_narrow {
                1 << layout.last_bits
            } else {
                usize::MAX
            },
            count: 0,
            chunks: Vec::new(),
            chunk_bits: (CHUNK_WORDS / layout.words).max(1).ilog2(),
            slots: vec![0; 16],
            most: 0,
        };
        store.intern_all(initial, &mut Vec::new())?;
        Ok(store)
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        self.count * self.words * size_of::<u64>() + size_of_val(&self.slots[..])
    }

    #[inline(always)]
    pub fn get<const WORDS: usize>(&self, state: State) -> &[u64] {
        let words = if WORDS == 0 { self.words } else { WORDS };
        let within = state.index() & ((1 << self.chunk_bits) - 1);
        &self.chunks[state.index() >> self.chunk_bits][within * words..][..words]
    }

    /// Replaces `numbers` with those of `states`, whose words are in a row. After a limit it has the first few.
    pub fn intern_all(&mut self, states: &[u64], numbers: &mut Vec<State>) -> Limited<()> {
        numbers.clear();
        self.most = budget::most_stored_states().min(MAX_STATES);
        let (before, most) = (self.count, self.count + states.len() / self.words);
        while most > self.slots.len() / 8 * 5 && !self.is_direct() {
            self.grow()?;
        }
        memory::reserve(numbers, most - before)?;
        let outcome = if self.is_direct() {
            self.find_direct(states, numbers)
        } else {
            for_words!(self.words, self.find_hashed(states, numbers))
        };
        if self.count / PROGRESS_EVERY > before / PROGRESS_EVERY {
            budget::report(|| (self.count - self.count % PROGRESS_EVERY) as f64);
        }
        outcome
    }

    fn is_direct(&self) -> bool {
        self.slots.len() >= self.possible
    }

    fn find_direct(&mut self, states: &[u64], numbers: &mut Vec<State>) -> Limited<()> {
        // Reading all the slots first lets their cache misses overlap.
        numbers.extend(
            states
                .iter()
                .map(|&state| State(self.slots[state as usize].wrapping_sub(1))),
        );
        for (position, &state) in states.iter().enumerate() {
            if numbers[position].0 == u32::MAX {
                if self.slots[state as usize] == 0 {
                    self.slots[state as usize] = self
                        .add(&[state])
                        .inspect_err(|_| numbers.truncate(position))?;
                }
                numbers[position] = State(self.slots[state as usize] - 1);
            }
        }
        Ok(())
    }

    fn find_hashed<const WORDS: usize>(
        &mut self,
        states: &[u64],
        numbers: &mut Vec<State>,
    ) -> Limited<()> {
        // Each number holds the state's hash at first.
        prefetch::<WORDS>(&self.slots, self.words, states, numbers);
        self.resolve::<WORDS>(states, numbers)
    }

    #[inline(never)]
    fn resolve<const WORDS: usize>(
        &mut self,
        states: &[u64],
        numbers: &mut Vec<State>,
    ) -> Limited<()> {
        let (words, mask) = (
            if WORDS == 0 { self.words } else { WORDS },
            self.slots.len() as u32 - 1,
        );
        for (position, state) in states.chunks_exact(words).enumerate() {
            let (mut slot, tag) = (numbers[position].0 & mask, numbers[position].0 & !mask);
            let number = loop {
                let entry = self.slots[slot as usize];
                if entry == 0 {
                    let number = self
                        .add(state)
                        .inspect_err(|_| numbers.truncate(position))?;
                    self.slots[slot as usize] = tag | number;
                    break number;
                } else if entry ^ tag <= mask
                    && is_same(self.get::<WORDS>(State((entry ^ tag) - 1)), state)
                {
                    break entry ^ tag;
                }
                slot = (slot + 1) & mask;
            };
            numbers[position] = State(number - 1);
        }
        Ok(())
    }

    /// Returns the new state's number plus one.
    #[inline(always)]
    fn add(&mut self, state: &[u64]) -> Limited<u32> {
        if self.count >= self.most {
            return Err(Limit::States(self.count));
        } else if self.count >> self.chunk_bits == self.chunks.len() {
            self.add_chunk()?;
        }
        let chunk = &mut self.chunks[self.count >> self.chunk_bits];
        for &word in state {
            chunk.push(word);
        }
        self.count += 1;
        Ok(self.count as u32)
    }

    #[cold]
    fn add_chunk(&mut self) -> Limited<()> {
        // The first chunk grows on demand, so that small models stay cheap.
        let mut chunk = Vec::new();
        memory::reserve(
            &mut chunk,
            if self.count == 0 {
                0
            } else {
                self.words << self.chunk_bits
            },
        )?;
        self.chunks.push(chunk);
        Ok(())
    }

    #[cold]
    fn grow(&mut self) -> Limited<()> {
        let old_size = self.slots.len();
        let larger = old_size * if old_size < SMALL_TABLE { 4 } else { 2 };
        let size = if self.possible / DIRECT_FACTOR <= 2 * old_size {
            self.possible
        } else {
            larger
        };
        // The old table goes first, since the states alone rebuild it.
        self.slots = Vec::new();
        let granted = memory::require(size * size_of::<u32>());
        self.slots = vec![0; if granted.is_ok() { size } else { old_size }];
        for chunk in 0..self.chunks.len() {
            for_words!(self.words, self.rehash(chunk));
        }
        granted
    }

    fn rehash<const WORDS: usize>(&mut self, chunk: usize) {
        const AT_ONCE: usize = 256;
        let (mask, is_direct) = (self.slots.len() as u32 - 1, self.is_direct());
        let (mut number, mut hashes) = ((chunk << self.chunk_bits) as u32, Vec::new());
        for states in self.chunks[chunk].chunks(AT_ONCE * self.words) {
            hashes.clear();
            if is_direct {
                hashes.extend(states.iter().map(|&state| State(state as u32)));
            } else {
                prefetch::<WORDS>(&self.slots, self.words, states, &mut hashes);
            }
            number = place(&mut self.slots, mask, &hashes, number);
        }
    }
}

/// Appends the hash of each state. Touching all their slots at once lets the cache misses overlap.
#[inline(never)]
fn prefetch<const WORDS: usize>(
    slots: &[u32],
    words: usize,
    states: &[u64],
    hashes: &mut Vec<State>,
) {
    let words = if WORDS == 0 { words } else { WORDS };
    hashes.extend(states.chunks_exact(words).map(|state| State(hash(state))));
    let mut touched = 0;
    for hash in hashes.iter() {
        touched ^= slots[hash.index() & (slots.len() - 1)];
    }
    black_box(touched);
}

/// Enters new states under the numbers after `last`, and returns the last of those.
#[inline(never)]
fn place(slots: &mut [u32], mask: u32, hashes: &[State], mut last: u32) -> u32 {
    for hash in hashes {
        let mut slot = hash.0 & mask;
        while slots[slot as usize] != 0 {
            slot = (slot + 1) & mask;
        }
        last += 1;
        slots[slot as usize] = hash.0 & !mask | last;
    }
    last
}

#[inline(always)]
fn hash(state: &[u64]) -> u32 {
    let mix = |value: u64| (value ^ (value >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mix(state.iter().fold(0, |hash, word| mix(hash ^ word))) >> 32) as u32
}

/// Without the call that comparing slices costs.
#[inline(always)]
fn is_same(a: &[u64], b: &[u64]) -> bool {
    a.iter()
        .zip(b)
        .fold(0, |difference, (a, b)| difference | (a ^ b))
        == 0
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
            let mut store = Store::new(&layout, &vec![0; words]).unwrap();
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
