//! The reachable part of a system, expanded on demand and remembered.
//!
//! A search visits a state once for each state of a formula's automaton, and again to find cycles
//! and paths. Remembering its transitions in about four bytes each means one round of hashing.

use super::composer::{Composer, Successors};
use super::labels::Label;
use super::origin::Step;
use super::store::{State, Store};
use crate::base::chunked::Chunked;
use crate::base::ids::Id;
use crate::base::limits::{self, Budget, Limit, Limited};
use crate::model::LocalState;

const LABEL_BITS: u32 = 10;
/// In the place of a label: the label and the target follow, in a word each.
const ESCAPE: u32 = (1 << LABEL_BITS) - 1;
const UNEXPANDED: u32 = u32::MAX;

pub struct Space<'m> {
    pub composer: Composer<'m>,
    store: Store<'m>,
    halts: bool,
    /// For each expanded state the number of words that follow, and then its transitions: mostly
    /// one word with the label and the distance to the target.
    log: Chunked<u32>,
    starts: Chunked<u32>,
    expanded_count: usize,
    has_deadlock: bool,
    source: Vec<u64>,
    successors: Successors,
    /// Memory that the search on top of this space holds, which counts towards the same limit.
    pub search_bytes: usize,
}

impl<'m> Space<'m> {
    /// With `halts`, each deadlock gets a self-loop on `halt`.
    pub fn new(composer: Composer<'m>, halts: bool, budget: Budget<'m>) -> Limited<Self> {
        let source = composer.initial();
        let store = Store::new(&source, budget)?;
        let (log, mut starts, successors) = <(_, Chunked<u32>, _)>::default();
        starts.push(UNEXPANDED);
        Ok(Self {
            composer,
            store,
            halts,
            log,
            starts,
            expanded_count: 0,
            has_deadlock: false,
            source,
            successors,
            search_bytes: 0,
        })
    }

    /// The number of states found so far.
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// False once all states are expanded and each has a transition.
    pub fn may_deadlock(&self) -> bool {
        self.has_deadlock || self.expanded_count < self.len()
    }

    pub fn halts(&self) -> bool {
        self.halts
    }

    #[inline]
    pub fn is_expanded(&self, state: State) -> bool {
        self.starts[state.index()] != UNEXPANDED
    }

    #[inline]
    pub fn expand(&mut self, state: State) -> Limited<()> {
        if self.is_expanded(state) {
            Ok(())
        } else {
            self.generate(state)
        }
    }

    /// The transitions of an expanded state.
    #[inline]
    pub fn transitions(&self, source: State) -> impl Iterator<Item = (Label, State)> {
        let mut position = self.starts[source.index()] as usize;
        let end = position + self.log[position] as usize;
        std::iter::from_fn(move || {
            if position == end {
                return None;
            }
            position += 1;
            let word = self.log[position];
            if word & ESCAPE != ESCAPE {
                let target = source.0.wrapping_add_signed(word as i32 >> LABEL_BITS);
                return Some((Label(word & ESCAPE), State(target)));
            }
            position += 2;
            Some((Label(self.log[position - 1]), State(self.log[position])))
        })
    }

    pub fn locals(&self, state: State) -> Vec<LocalState> {
        let mut words = self.source.clone();
        self.store.read(state, &mut words);
        self.composer.layout.unpack(&words)
    }

    pub fn step(&self, source: State, label: Label) -> Step {
        self.composer.step(self.locals(source), label)
    }

    pub fn require_memory(&self) -> Limited<()> {
        let parts = [
            self.store.bytes(),
            self.log.bytes(),
            self.starts.bytes(),
            self.search_bytes,
        ];
        let bytes: u64 = parts.iter().map(|&bytes| bytes as u64).sum();
        if bytes > limits::SEARCH_BYTES {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    fn generate(&mut self, state: State) -> Limited<()> {
        self.require_memory()?;
        self.store.read(state, &mut self.source);
        self.composer
            .successors(&self.source, &mut self.successors)?;
        if self.halts && self.successors.labels.is_empty() {
            self.successors.labels.push(Label::HALT);
            self.successors.targets.extend_from_slice(&self.source);
        }
        let start = self.log.len();
        self.log.push(0);
        let logged = self.log_successors(state);
        self.note_new_states();
        logged?;
        self.log[start] = (self.log.len() - start - 1) as u32;
        self.starts[state.index()] = start as u32;
        self.expanded_count += 1;
        self.has_deadlock |= self.successors.labels.is_empty();
        Ok(())
    }

    fn log_successors(&mut self, source: State) -> Limited<()> {
        for (label, target) in self.successors.iter(self.source.len()) {
            let target = self.store.intern(target)?;
            let distance = target.0.wrapping_sub(source.0) as i32;
            if label.0 < ESCAPE && distance << LABEL_BITS >> LABEL_BITS == distance {
                self.log.push((distance << LABEL_BITS) as u32 | label.0);
            } else {
                [ESCAPE, label.0, target.0]
                    .into_iter()
                    .for_each(|word| self.log.push(word));
            }
        }
        Ok(())
    }

    fn note_new_states(&mut self) {
        while self.starts.len() < self.store.len() {
            self.starts.push(UNEXPANDED);
        }
    }
}
