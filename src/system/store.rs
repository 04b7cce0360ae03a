//! The set of states found so far, numbered in order of discovery.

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

/// An open-addressing table over packed states, which are compared in full.
pub struct Store<'a> {
    words: usize,
    count: usize,
    states: Chunked<u64>,
    /// 0, or a state's number plus one. The bits that no number reaches hold part of its hash,
    /// which settles most collisions without reading the state.
    slots: Vec<u32>,
    budget: Budget<'a>,
}

impl<'a> Store<'a> {
    pub fn new(initial: &[u64], budget: Budget<'a>) -> Limited<Self> {
        let mut store = Self {
            words: initial.len(),
            count: 0,
            states: Chunked::default(),
            slots: vec![0; 16],
            budget,
        };
        store.intern(initial)?;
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

    #[inline]
    pub fn intern(&mut self, state: &[u64]) -> Limited<State> {
        match state {
            &[word] => self.find_or_add(&[word]),
            _ => self.find_or_add(state),
        }
    }

    #[inline(always)]
    fn find_or_add(&mut self, state: &[u64]) -> Limited<State> {
        let mask = self.slots.len() - 1;
        let (mut position, tag) = home(state, mask);
        loop {
            let slot = self.slots[position];
            if slot == 0 {
                return self.add(state, position, tag);
            }
            let number = (slot ^ tag) as usize;
            if number <= mask {
                let first = (number - 1) * state.len();
                if state
                    .iter()
                    .enumerate()
                    .all(|(offset, &word)| self.states[first + offset] == word)
                {
                    return Ok(State::new(number - 1));
                }
            }
            position = (position + 1) & mask;
        }
    }

    fn add(&mut self, state: &[u64], position: usize, tag: u32) -> Limited<State> {
        if self.count >= self.budget.max_states.min(MAX_STATES) {
            return Err(Limit::States(self.count));
        }
        state.iter().for_each(|&word| self.states.push(word));
        self.count += 1;
        self.slots[position] = tag | self.count as u32;
        if self.count > self.slots.len() / 8 * 5 {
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
        let mask = self.slots.len() * 2 - 1;
        // The old table goes first, since the states alone rebuild it.
        self.slots = Vec::new();
        self.slots = vec![0; mask + 1];
        let mut state = vec![0; self.words];
        for index in 0..self.count {
            self.read(State::new(index), &mut state);
            let (mut position, tag) = home(&state, mask);
            while self.slots[position] != 0 {
                position = (position + 1) & mask;
            }
            self.slots[position] = tag | (index as u32 + 1);
        }
    }
}

/// The first slot to try, and the tag.
#[inline(always)]
fn home(state: &[u64], mask: usize) -> (usize, u32) {
    let mix = |value: u64| (value ^ (value >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let hash = (mix(state.iter().fold(0, |hash, word| mix(hash ^ word))) >> 32) as u32;
    (hash as usize & mask, hash & !(mask as u32))
}
