//! Taking the synchronizations of one table.
//!
//! Most have one label and one target, so taking one is an xor of the packed state. Where a
//! participant's choice has several targets or preferences, those are looked up in the source state.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::index::Index;
use super::joint::{Participant, Synchronization};
use super::labels::{Label, Labels, Offer, PreferenceId};
use super::layout::Field;
use super::list::Successors;
use super::turn::Turn;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::model::LocalState;

/// A choice gets a table over its range of sources unless that would be this much larger than it.
const SPARSEST_TABLE: usize = 16;
const FREE_CELLS: usize = 64;

pub struct Block<'m> {
    turns: Vec<Turn<'m>>,
    index: Index,
    events: Vec<Event>,
    effects: Vec<Effect>,
    changes: Vec<u64>,
    looked_up: Vec<Participant>,
    /// Whether two synchronizations, or two branches of one, can give the same transition.
    may_repeat: bool,
    /// A bound on the preference of the later blocks.
    pub rest: PreferenceId,
    keys: Vec<u32>,
    deferred: Vec<usize>,
}

/// A synchronization, compiled to what it does to a packed state.
struct Event {
    label: Label,
    /// What it xors into the first two words, whatever the state.
    constant: [u64; 2],
    effects: Range<u32>,
    looked_up: Range<u32>,
}

/// Xors an entry of `changes` into a word. With an empty field, the entry is always the same.
#[derive(Clone, Copy)]
struct Effect {
    field: Field,
    /// Where the entry of local state 0 is or would be.
    start: u32,
}

impl<'m> Block<'m> {
    #[inline(never)]
    pub fn new(
        turns: Vec<Turn<'m>>,
        mut moves: Vec<Synchronization>,
        rest: PreferenceId,
        labels: &mut Labels,
    ) -> Self {
        let index = Index::new(&turns, &mut moves);
        let mut changes = Vec::new();
        let effects: Vec<_> = turns
            .iter()
            .map(|turn| effects(turn, &mut changes))
            .collect();
        let mut block = Self {
            may_repeat: may_repeat(&turns, &moves),
            turns,
            index,
            events: Vec::new(),
            effects: Vec::new(),
            changes,
            looked_up: Vec::new(),
            rest,
            keys: Vec::new(),
            deferred: Vec::new(),
        };
        for joint in &moves {
            block.add_event(joint, labels.label(joint.offer), &effects);
        }
        block
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    /// Appends the transitions of a state of `WORDS` words, or of any length if that is 0.
    #[inline]
    pub fn successors<const WORDS: usize>(
        &mut self,
        state: &[u64],
        labels: &mut Labels,
        out: &mut Successors,
    ) -> Limited<()> {
        let state = if WORDS == 0 { state } else { &state[..WORDS] };
        let first = out.labels.len();
        let Self {
            index,
            keys,
            deferred,
            events,
            effects,
            changes,
            ..
        } = self;
        index.enabled(state, keys, |number| match &events[number] {
            joint if joint.looked_up.is_empty() => {
                joint.take::<WORDS>(state, effects, changes, out)
            }
            _ => deferred.push(number),
        });
        if !self.deferred.is_empty() {
            self.take_deferred(state, labels, out)?;
        }
        if self.may_repeat {
            out.drop_repeats(first);
        }
        Ok(())
    }

    #[inline(never)]
    fn take_deferred(
        &mut self,
        state: &[u64],
        labels: &mut Labels,
        out: &mut Successors,
    ) -> Limited<()> {
        let first_of_state = out.labels.len();
        for number in self.deferred.drain(..) {
            let (joint, first) = (&self.events[number], out.labels.len());
            joint.take::<0>(state, &self.effects, &self.changes, out);
            for participant in
                &self.looked_up[joint.looked_up.start as usize..joint.looked_up.end as usize]
            {
                let turn = &self.turns[participant.turn as usize];
                let (field, source) = (turn.field, turn.field.get(state));
                out.branch(
                    first,
                    turn.ways_of(source, participant.choice).iter(),
                    self.may_repeat,
                    |label, way, target| {
                        target[field.word] ^= field.change(source, way.target);
                        labels.worsen(label, way.preference)
                    },
                )?;
            }
            out.require_few(first_of_state, self.may_repeat)?;
        }
        Ok(())
    }

    fn add_event(
        &mut self,
        joint: &Synchronization,
        label: Label,
        effects: &[Vec<Option<Effect>>],
    ) {
        let (first_effect, first_looked_up) =
            (self.effects.len() as u32, self.looked_up.len() as u32);
        let mut constant = [0; 2];
        for participant in &joint.participants {
            let turn = participant.turn as usize;
            match effects[turn][participant.choice as usize]
                .filter(|_| !self.index.is_unchecked[turn])
            {
                Some(Effect {
                    field: Field { mask: 0, word, .. },
                    start,
                }) if word < constant.len() || self.changes[start as usize] == 0 => {
                    constant[word % 2] ^= self.changes[start as usize];
                }
                Some(effect) => self.effects.push(effect),
                None => self.looked_up.push(*participant),
            }
        }
        self.events.push(Event {
            label,
            constant,
            effects: first_effect..self.effects.len() as u32,
            looked_up: first_looked_up..self.looked_up.len() as u32,
        });
    }
}

impl Event {
    #[inline]
    fn take<const WORDS: usize>(
        &self,
        state: &[u64],
        effects: &[Effect],
        changes: &[u64],
        out: &mut Successors,
    ) {
        let apply = |target: &mut [u64]| {
            target
                .iter_mut()
                .zip(self.constant)
                .for_each(|(word, change)| *word ^= change);
            if !self.effects.is_empty() {
                for Effect { field, start } in
                    &effects[self.effects.start as usize..self.effects.end as usize]
                {
                    target[if WORDS == 1 { 0 } else { field.word }] ^=
                        changes[start.wrapping_add(field.get(state).0) as usize];
                }
            }
        };
        out.labels.push(self.label);
        if WORDS == 0 {
            let first = out.targets.len();
            out.targets.extend_from_slice(state);
            apply(&mut out.targets[first..]);
        } else {
            let mut target: [u64; WORDS] = std::array::from_fn(|word| state[word]);
            apply(&mut target);
            // Word by word, since copying a slice is a call in WebAssembly.
            for word in target {
                out.targets.push(word);
            }
        }
    }
}

/// For each choice, how it changes the state, unless it must be looked up.
#[inline(never)]
fn effects(turn: &Turn, changes: &mut Vec<u64>) -> Vec<Option<Effect>> {
    let own_choices = turn.choices.iter().take_while(|choice| !choice.stands_by);
    let mut transitions = vec![Vec::new(); own_choices.count()];
    for source in turn.component.states.ids() {
        for way in turn.ways(source) {
            transitions[way.choice as usize].push((source, way.target));
        }
    }
    let effect = |(choice, transitions): (usize, Vec<(LocalState, LocalState)>)| {
        let (choice, start) = (&turn.choices[choice], changes.len());
        let change =
            |&(source, target): &(LocalState, LocalState)| turn.field.change(source, target);
        let (first, last) = (transitions.first()?, transitions.last()?);
        let length = last.0.index() - first.0.index() + 1;
        if choice.branches || choice.has_preferences {
            return None;
        } else if transitions
            .iter()
            .all(|transition| change(transition) == change(first))
        {
            changes.push(change(first));
            return Some(Effect {
                field: Field {
                    mask: 0,
                    ..turn.field
                },
                start: start as u32,
            });
        } else if length > FREE_CELLS + SPARSEST_TABLE * transitions.len() {
            return None;
        }
        changes.resize(start + length, 0);
        for transition in &transitions {
            changes[start + transition.0.index() - first.0.index()] = change(transition);
        }
        Some(Effect {
            field: turn.field,
            start: (start as u32).wrapping_sub(first.0.0),
        })
    };
    transitions.into_iter().enumerate().map(effect).collect()
}

/// Whether some transition may be generated twice. That takes two synchronizations that can have the
/// same label, or a participant with two transitions to one target.
#[inline(never)]
fn may_repeat(turns: &[Turn], moves: &[Synchronization]) -> bool {
    let mut seen = FxHashMap::<_, Vec<Option<PreferenceId>>>::default();
    moves.iter().any(
        |Synchronization {
             offer: Offer { action, preference },
             participants,
         }| {
            let mut choices = participants
                .iter()
                .map(|own| &turns[own.turn as usize].choices[own.choice as usize]);
            let known = choices
                .clone()
                .all(|choice| !choice.has_preferences)
                .then_some(*preference);
            let earlier = seen.entry(action).or_default();
            let is_shared = earlier
                .iter()
                .any(|other| known.is_none() || other.is_none() || *other == known);
            earlier.push(known);
            is_shared || choices.any(|choice| choice.has_parallels)
        },
    )
}
