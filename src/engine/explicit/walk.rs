//! One breadth-first pass over all reachable states, which keeps no transitions.

use super::store::{State, Store, for_words};
use super::successors::{Generator, Label, Successors};
use crate::base::budget::Fuel;
use crate::base::ids::{Id, OrderedSet};
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory::Headroom;
use crate::engine::{Counts, Listing};

/// States are expanded until they have this many transitions, so that looking those up can overlap.
const BATCH: usize = 256;
const CHECK_EVERY: usize = 1 << 13;

/// The transitions of some states in a row.
pub struct Batch {
    successors: Successors,
    /// Where each state's transitions end.
    ends: Vec<usize>,
    targets: Vec<State>,
    unchecked_work: usize,
    /// How many states the store had after the last filling.
    states: usize,
    headroom: Headroom,
}

impl Batch {
    pub fn new(generator: &Generator) -> Self {
        Self {
            successors: Successors::new(generator.layout.words),
            ends: Vec::new(),
            targets: Vec::new(),
            unchecked_work: 0,
            states: 0,
            headroom: Headroom::default(),
        }
    }

    /// Expands the first few of the sources. After a limit it holds those that were done.
    pub fn fill(
        &mut self,
        generator: &mut Generator,
        store: &mut Store,
        sources: impl Iterator<Item = State>,
    ) -> Limited<()> {
        self.successors.truncate(0);
        self.ends.clear();
        let generated = for_words!(
            self.successors.words,
            self.generate(generator, store, sources)
        );
        self.successors
            .truncate(self.ends.last().map_or(0, |&end| end));
        let found = store.intern_all(&self.successors.targets, &mut self.targets);
        self.ends
            .truncate(self.ends.partition_point(|&end| end <= self.targets.len()));
        self.unchecked_work += self.ends.len() + self.targets.len();
        self.states = store.len();
        found.and(generated)
    }

    /// The labels and targets for each source.
    pub fn iter(&self) -> impl Iterator<Item = (&[Label], &[State])> {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            let own = std::mem::replace(&mut start, end)..end;
            (&self.successors.labels[own.clone()], &self.targets[own])
        })
    }

    #[inline(never)]
    pub fn deadlock_count(&self) -> usize {
        usize::from(self.ends.first() == Some(&0))
            + self
                .ends
                .windows(2)
                .filter(|ends| ends[0] == ends[1])
                .count()
    }

    /// Now and then, holds the search to its budget and the memory that `bytes` says it has to the limit.
    #[inline]
    pub fn keep_within(
        &mut self,
        work: usize,
        generator: &Generator,
        bytes: impl FnOnce() -> u64,
    ) -> Limited<()> {
        self.unchecked_work += work;
        if self.unchecked_work * self.successors.words < CHECK_EVERY {
            return Ok(());
        }
        generator.charge(std::mem::take(&mut self.unchecked_work), self.states)?;
        match bytes() {
            bytes @ ..=limits::SEARCH_BYTES => self.headroom.keep_ahead_of(bytes as usize),
            _ => Err(Limit::Memory),
        }
    }

    #[inline(never)]
    fn generate<const WORDS: usize>(
        &mut self,
        generator: &mut Generator,
        store: &Store,
        sources: impl Iterator<Item = State>,
    ) -> Limited<()> {
        for source in sources {
            generator.successors::<WORDS>(store.get::<WORDS>(source), &mut self.successors)?;
            self.ends.push(self.successors.labels.len());
            if self.successors.labels.len() + self.ends.len() >= BATCH {
                break;
            }
        }
        Ok(())
    }
}

pub fn count(generator: &mut Generator) -> Limited<Counts> {
    walk(generator, |_, _, _| Ok(()))
}

pub fn list(generator: &mut Generator) -> Limited<Listing> {
    let mut listing = Listing::default();
    let mut labels = OrderedSet::default();
    let mut cells = Fuel::new(limits::LISTED_CELLS as u64, Limit::Listing)
        .holding(Listing::BYTES_PER_CELL as u64);
    listing.counts = walk(generator, |generator, store, batch| {
        for (own, targets) in batch.iter() {
            cells.spend(
                generator.layout.fields.len() + Listing::CELLS_PER_TRANSITION * targets.len(),
            )?;
            listing.states.push(
                generator
                    .layout
                    .unpack(store.get::<0>(State::new(listing.states.len()))),
            );
            listing.transitions.push(
                own.iter()
                    .zip(targets)
                    .map(|(&label, target)| (labels.insert_full(label).0, target.index()))
                    .collect(),
            );
        }
        Ok(())
    })?;
    listing.labels = labels
        .into_iter()
        .map(|label| generator.labels.values(label))
        .collect();
    Ok(listing)
}

/// Shows `visit` all states in batches, in the order of their numbers.
fn walk(
    generator: &mut Generator,
    mut visit: impl FnMut(&Generator, &Store, &Batch) -> Limited<()>,
) -> Limited<Counts> {
    let mut store = Store::new(
        &generator.layout,
        &generator.initial,
        generator.meter.budget,
    )?;
    let mut batch = Batch::new(generator);
    let (mut states, mut transitions, mut deadlocks) = (0, 0, 0);
    while states < store.len() {
        let sources = (states..store.len()).map(State::new);
        batch.fill(generator, &mut store, sources)?;
        batch.keep_within(0, generator, || {
            store.bytes() as u64 + generator.labels.bytes() as u64
        })?;
        visit(generator, &store, &batch)?;
        states += batch.ends.len();
        transitions += batch.targets.len() as u64;
        deadlocks += batch.deadlock_count();
    }
    Ok(Counts {
        states: states.into(),
        transitions: transitions.into(),
        deadlocks: deadlocks.into(),
    })
}
