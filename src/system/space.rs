//! The reachable part of a system, expanded on demand and remembered.
//!
//! A search visits a state once for each state of a formula's automaton, and again to find cycles
//! and paths. Remembering its transitions means one round of hashing.

use super::composer::{Composer, Successors};
use super::labels::Label;
use super::log::{Log, Transitions};
use super::origin::Step;
use super::store::{State, Store};
use crate::base::chunked::Chunked;
use crate::base::headroom::Headroom;
use crate::base::ids::Id;
use crate::base::limits::{self, Budget, Limit, Limited};
use crate::model::LocalState;

const UNEXPANDED: u32 = u32::MAX;
/// In words of successors.
const CHECK_MEMORY_EVERY: usize = 1024;

pub struct Space<'m> {
    pub composer: Composer<'m>,
    store: Store<'m>,
    halts: bool,
    log: Log,
    /// Where each state's record is in the log.
    starts: Chunked<u32>,
    expanded_count: usize,
    has_deadlock: bool,
    source: Vec<u64>,
    successors: Successors,
    targets: Vec<State>,
    headroom: Headroom,
    unchecked_work: usize,
    /// Memory that the search on top of this space holds, which counts towards the same limit.
    pub search_bytes: usize,
}

impl<'m> Space<'m> {
    /// With `halts`, each deadlock gets a self-loop on `halt`.
    pub fn new(composer: Composer<'m>, halts: bool, budget: Budget<'m>) -> Limited<Self> {
        let source = composer.initial();
        let store = Store::new(&composer.layout, &source, budget)?;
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
            targets: Vec::new(),
            headroom: Headroom::default(),
            unchecked_work: 0,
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
    pub fn transitions(&self, source: State) -> Transitions<'_> {
        self.log.read(source, self.starts[source.index()])
    }

    pub fn locals(&self, state: State) -> Vec<LocalState> {
        let mut words = self.source.clone();
        self.store.read(state, &mut words);
        self.composer.layout.unpack(&words)
    }

    pub fn step(&self, source: State, label: Label) -> Step {
        self.composer.step(self.locals(source), label)
    }

    pub fn require_memory(&mut self) -> Limited<()> {
        let parts = [
            self.store.bytes(),
            self.log.bytes(),
            self.starts.bytes(),
            self.search_bytes,
        ];
        let bytes: u64 = parts.iter().map(|&bytes| bytes as u64).sum();
        if bytes > limits::SEARCH_BYTES {
            return Err(Limit::Memory);
        }
        self.headroom.keep_ahead_of(bytes as usize);
        Ok(())
    }

    #[inline(never)]
    fn generate(&mut self, state: State) -> Limited<()> {
        self.unchecked_work += 1 + self.successors.targets.len();
        if self.unchecked_work > CHECK_MEMORY_EVERY {
            self.unchecked_work = 0;
            self.require_memory()?;
        }
        self.store.read(state, &mut self.source);
        self.composer
            .successors(&self.source, &mut self.successors)?;
        if self.halts && self.successors.labels.is_empty() {
            self.successors.labels.push(Label::HALT);
            self.successors.targets.extend_from_slice(&self.source);
        }
        let found = self
            .store
            .intern_all(&self.successors.targets, &mut self.targets);
        while self.starts.len() < self.store.len() {
            self.starts.push(UNEXPANDED);
        }
        found?;
        self.starts[state.index()] = self
            .log
            .write(state, &self.successors.labels, &self.targets);
        self.expanded_count += 1;
        self.has_deadlock |= self.targets.is_empty();
        Ok(())
    }
}
