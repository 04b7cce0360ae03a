//! One breadth-first pass over all reachable states, which keeps no transitions.

use super::store::{State, Store, for_words};
use super::successors::{Generator, Label, Successors};
use crate::base::budget::{self, Allowance};
use crate::base::ids::{Id, OrderedSet};
use crate::base::limits::{self, Limit, Limited};
use crate::engine::{Counts, Listing};

/// States are expanded until they have this many transitions, so that looking those up can overlap.
const BATCH: usize = 256;
/// Tests use short turns, so that they meet a pause on small models.
const CHECK_EVERY: usize = if cfg!(test) { 1 << 3 } else { 1 << 13 };

/// The transitions of some states in a row.
pub struct Batch {
    successors: Successors,
    /// Where each state's transitions end.
    ends: Vec<usize>,
    targets: Vec<State>,
    unchecked_work: usize,
}

impl Batch {
    pub fn new(generator: &Generator) -> Self {
        Self {
            successors: Successors::new(generator.layout.words),
            ends: Vec::new(),
            targets: Vec::new(),
            unchecked_work: 0,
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

    /// Counts the visit of some transitions, and tells whether it is time to [`look`](Self::look).
    #[inline]
    pub fn is_look_due(&mut self, transitions: usize) -> bool {
        self.unchecked_work += transitions;
        self.unchecked_work * self.successors.words >= CHECK_EVERY
    }

    /// Holds a search that has this many bytes to its budget.
    #[cold]
    pub fn look(&mut self, generator: &Generator, bytes: u64) -> Limited<()> {
        budget::charge(generator.work_of(std::mem::take(&mut self.unchecked_work)))?;
        budget::hold(bytes, limits::SEARCH_BYTES, Limit::Memory)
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

/// Visits all states in the order of their numbers, to count them and maybe to list them.
pub struct Walk {
    store: Store,
    batch: Batch,
    /// Of the states that have been expanded.
    states: usize,
    transitions: u64,
    deadlocks: usize,
    lister: Option<Lister>,
}

struct Lister {
    listing: Listing,
    labels: OrderedSet<Label>,
    cells: Allowance,
}

impl Walk {
    pub fn new(generator: &Generator, lists: bool) -> Limited<Self> {
        Ok(Self {
            store: Store::new(&generator.layout, &generator.initial)?,
            batch: Batch::new(generator),
            states: 0,
            transitions: 0,
            deadlocks: 0,
            lister: lists.then(|| Lister {
                listing: Listing::default(),
                labels: OrderedSet::default(),
                cells: Allowance::new(limits::LISTED_CELLS as u64, Limit::Listing)
                    .holding(Listing::BYTES_PER_CELL as u64),
            }),
        })
    }

    pub fn states_found(&self) -> usize {
        self.store.len()
    }

    /// Goes on to the last state. After a pause, it can be called again.
    pub fn advance(&mut self, generator: &mut Generator) -> Limited<()> {
        let Self { store, batch, .. } = self;
        while self.states < store.len() {
            let sources = (self.states..store.len()).map(State::new);
            let filled = batch.fill(generator, store, sources);
            if let Some(lister) = &mut self.lister {
                lister.add(generator, store, batch)?;
            }
            self.states += batch.ends.len();
            self.transitions += batch.ends.last().map_or(0, |&end| end as u64);
            self.deadlocks += batch.deadlock_count();
            filled?;
            if batch.is_look_due(0) {
                batch.look(generator, store.bytes() as u64 + generator.bytes() as u64)?;
            }
        }
        Ok(())
    }

    /// Unless it lists, the result has only its counts.
    pub fn finish(self, generator: &Generator) -> Listing {
        let (listing, labels) = self
            .lister
            .map(|own| (own.listing, own.labels))
            .unwrap_or_default();
        Listing {
            counts: Counts {
                states: self.states.into(),
                transitions: self.transitions.into(),
                deadlocks: self.deadlocks.into(),
            },
            labels: labels
                .into_iter()
                .map(|label| generator.labels.values(label))
                .collect(),
            ..listing
        }
    }
}

impl Lister {
    fn add(&mut self, generator: &Generator, store: &Store, batch: &Batch) -> Limited<()> {
        let Listing {
            states,
            transitions,
            ..
        } = &mut self.listing;
        for (labels, targets) in batch.iter() {
            self.cells.spend(
                generator.layout.fields.len() + Listing::CELLS_PER_TRANSITION * targets.len(),
            )?;
            states.push(
                generator
                    .layout
                    .unpack(store.get::<0>(State::new(states.len()))),
            );
            let numbered =
                |(&label, target): (_, &State)| (self.labels.insert_full(label).0, target.index());
            transitions.push(labels.iter().zip(targets).map(numbered).collect());
        }
        Ok(())
    }
}
