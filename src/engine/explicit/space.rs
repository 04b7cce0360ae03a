//! The reachable part of a system, expanded on demand and remembered.
//!
//! A search visits a state once for each state of a formula's automaton, and again to find cycles
//! and paths. Remembering its transitions means one round of hashing.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::log::{Log, Transitions};
use super::store::{State, Store};
use super::successors::{Generator, Label};
use super::walk::Batch;
use crate::action::Fact;
use crate::base::chunked::Chunked;
use crate::base::ids::Id;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::{budget, memory};
use crate::engine::Counts;
use crate::model::{Constraint, LocalState, Valuation};
use crate::preference::Cut;
use crate::system::{Composed, Run, Step};

const UNEXPANDED: u32 = u32::MAX;

/// A transition within a path, as its source and its label. The next one gives its target.
pub type Transition = (State, Label);

pub struct Space<'m> {
    pub generator: Generator<'m>,
    /// The states of which each `E` is true.
    pub marked: FxHashMap<Fact, Rc<FixedBitSet>>,
    /// The states from which there is a behavior, once that is known.
    pub alive: Option<Rc<FixedBitSet>>,
    /// By label, whether an expanded state has it.
    pub is_used: Vec<bool>,
    pub composed: Composed<'m>,
    store: Store,
    halts: bool,
    log: Log,
    /// Where each state's record is in the log.
    starts: Chunked<u32>,
    expanded_count: usize,
    transition_count: u64,
    deadlock_count: usize,
    batch: Batch,
    /// Memory that the search on top of this space holds, which counts towards the same limit.
    search_bytes: usize,
}

impl<'m> Space<'m> {
    pub fn new(composed: Composed<'m>, cut: Cut) -> Limited<Self> {
        let generator = Generator::new(&composed, cut)?;
        let mut starts = Chunked::default();
        starts.push(UNEXPANDED);
        Ok(Self {
            store: Store::new(&generator.layout, &generator.initial)?,
            halts: composed.system.halts,
            log: Log::new(generator.move_count()),
            batch: Batch::new(&generator),
            generator,
            marked: FxHashMap::default(),
            alive: None,
            is_used: Vec::new(),
            composed,
            starts,
            expanded_count: 0,
            transition_count: 0,
            deadlock_count: 0,
            search_bytes: 0,
        })
    }

    /// The number of states found so far.
    pub fn len(&self) -> usize {
        self.store.len()
    }

    pub fn is_complete(&self) -> bool {
        self.expanded_count == self.len()
    }

    /// False once all states are expanded and each has a transition.
    pub fn may_deadlock(&self) -> bool {
        !self.halts && (self.deadlock_count > 0 || !self.is_complete())
    }

    pub fn fairness(&self) -> &'m [Constraint] {
        &self.composed.system.fairness
    }

    /// Whether each state that leads to a cycle has a behavior. Without deadlocks it has a fair one
    /// too, which ends up taking every transition of an SCC that cannot be left.
    pub fn is_any_cycle_enough(&self) -> bool {
        self.fairness().is_empty() || !self.may_deadlock()
    }

    pub fn start_over(&mut self, halts: bool) {
        if std::mem::replace(&mut self.halts, halts) != halts {
            self.alive = None;
        }
        self.search_bytes = 0;
        self.marked.clear();
    }

    #[inline(always)]
    pub fn is_expanded(&self, state: State) -> bool {
        self.starts[state.index()] != UNEXPANDED
    }

    #[inline]
    pub fn expand(&mut self, state: State) -> Limited<()> {
        if self.is_expanded(state) {
            Ok(())
        } else {
            self.expand_all(&[state])
        }
    }

    /// Quicker than one by one. The states must differ, and none may be expanded.
    pub fn expand_all(&mut self, mut states: &[State]) -> Limited<()> {
        while !states.is_empty() {
            self.keep_within(0)?;
            let filled =
                self.batch
                    .fill(&mut self.generator, &mut self.store, states.iter().copied());
            states = &states[self.record(states)?..];
            filled?;
        }
        Ok(())
    }

    /// Expands the states in the order of their numbers, until about `most` transitions are made.
    pub fn expand_in_order(&mut self, most: usize) -> Limited<()> {
        const AT_ONCE: usize = 128;
        let (mut next, mut made, mut states) = (0, 0usize, Vec::new());
        while !self.is_complete() && made < most {
            let end = self.len().min(next + AT_ONCE);
            states.clear();
            states.extend(
                (next..end)
                    .map(State::new)
                    .filter(|&state| !self.is_expanded(state)),
            );
            self.expand_all(&states)?;
            if most < usize::MAX {
                made += states
                    .iter()
                    .map(|&state| 1 + self.transitions(state).count())
                    .sum::<usize>();
            }
            next = end;
        }
        Ok(())
    }

    /// The transitions of an expanded state.
    #[inline(always)]
    pub fn transitions(&self, source: State) -> Transitions<'_> {
        self.log
            .read(source, self.starts[source.index()], self.halts)
    }

    /// The number of a reachable state.
    pub fn number(&mut self, locals: &[LocalState]) -> Limited<State> {
        let mut numbers = Vec::new();
        self.store.intern_all(
            &self.generator.layout.pack(locals.iter().copied()),
            &mut numbers,
        )?;
        self.cover_new_states();
        Ok(numbers[0])
    }

    #[inline]
    pub fn local(&self, state: State, part: usize) -> LocalState {
        self.generator.layout.fields[part].get(self.store.get::<0>(state))
    }

    #[inline]
    pub fn view(&self, state: State) -> impl Valuation {
        let (words, fields) = (self.store.get::<0>(state), &self.generator.layout.fields);
        self.composed.view(move |part| fields[part].get(words))
    }

    /// A path as a run. One without a cycle needs its `end`.
    pub fn run(&self, moves: &Lasso<Transition>, end: Option<State>) -> Limited<Run> {
        const BYTES_PER_STEP: usize = 4 * size_of::<Step>();
        memory::require(moves.len().saturating_mul(BYTES_PER_STEP))?;
        let step = |position: usize| {
            let &(source, label) = moves.at(position);
            let target = end
                .filter(|_| position + 1 == moves.len())
                .unwrap_or_else(|| moves.at(moves.after(position)).0);
            self.step(source, label, target)
        };
        let steps = Lasso {
            prefix: (0..moves.prefix.len()).map(step).collect(),
            cycle: (moves.prefix.len()..moves.len()).map(step).collect(),
        };
        Ok(Run {
            start: self.generator.layout.unpack(&self.generator.initial),
            steps,
        })
    }

    pub fn step(&self, source: State, label: Label, target: State) -> Step {
        let [source, target] = [source, target].map(|state| self.store.get::<0>(state));
        let fields = self.generator.layout.fields.iter().enumerate();
        let changed = fields.filter(|(_, field)| field.get(source) != field.get(target));
        let (action, preference) = self.generator.labels.values(label);
        Step {
            action,
            preference,
            changes: changed
                .map(|(part, field)| (part, field.get(target)))
                .collect(),
        }
    }

    /// Gives a new space the states and transitions of another for the same system and threshold.
    /// It does nothing if they are past the limit on states, or the host has no room for them.
    pub fn copy_states(&mut self, other: &Space) {
        let (labels, theirs) = (&mut self.generator.labels, &other.generator.labels);
        // Labels are numbered as they are met, so the log can be copied once they are met in its order.
        let is_numbered_alike = |label: Label| {
            let mut offer = theirs.offer(label);
            offer.action = labels.action_id(theirs.action(label));
            offer.preference = labels.preference_id(theirs.preference(label));
            labels.label(offer) == label
        };
        if other.len() <= budget::most_stored_states()
            && memory::require(other.bytes() as usize).is_ok()
            && (0..theirs.len()).map(Label::new).all(is_numbered_alike)
        {
            (self.store, self.log) = (other.store.clone(), other.log.clone());
            (self.starts, self.is_used) = (other.starts.clone(), other.is_used.clone());
            self.expanded_count = other.expanded_count;
            self.transition_count = other.transition_count;
            self.deadlock_count = other.deadlock_count;
        }
    }

    pub fn set_search_bytes(&mut self, bytes: usize) {
        self.search_bytes = bytes;
    }

    /// Counts the visit of this many transitions towards the next look at the budget and the memory.
    #[inline]
    pub fn keep_within(&mut self, work: usize) -> Limited<()> {
        if self.batch.is_look_due(work) {
            let bytes = self.bytes() + self.search_bytes as u64;
            self.batch.look(&self.generator, bytes)?;
        }
        Ok(())
    }

    pub fn bytes(&self) -> u64 {
        let parts = [
            self.store.bytes(),
            self.log.bytes(),
            self.starts.bytes(),
            self.generator.bytes(),
        ];
        parts.iter().map(|&bytes| bytes as u64).sum()
    }

    /// For a space that is complete.
    pub fn counts(&self) -> Counts {
        Counts {
            states: self.len().into(),
            transitions: self.transition_count.into(),
            deadlocks: self.deadlock_count.into(),
        }
    }

    /// Logs the batch, and tells how many of the sources it had.
    fn record(&mut self, sources: &[State]) -> Limited<usize> {
        self.cover_new_states();
        self.is_used.resize(self.generator.labels.len(), false);
        let before = self.expanded_count;
        for (&source, (labels, targets)) in sources.iter().zip(self.batch.iter()) {
            self.starts[source.index()] = self.log.write(source, labels, targets)?;
            labels
                .iter()
                .for_each(|label| self.is_used[label.index()] = true);
            self.expanded_count += 1;
            self.transition_count += labels.len() as u64;
            self.deadlock_count += usize::from(labels.is_empty());
        }
        Ok(self.expanded_count - before)
    }

    fn cover_new_states(&mut self) {
        while self.starts.len() < self.store.len() {
            self.starts.push(UNEXPANDED);
        }
    }
}
