//! Successors from a table of joint moves: the fast path.
//!
//! A joint move picks one label of each component such that they compose and meet the threshold.
//! Most systems have few, whatever their number of states. Each local state has a bit set of the
//! joint moves that it can join, so the enabled ones are an intersection, and taking one touches
//! only the components that it changes.

use std::ops::Range;

use super::composer::Successors;
use super::labels::{Label, Labels, Offer};
use super::layout::Field;
use super::schedule::Turn;
use crate::base::ids::{Id, Interner, define_id};
use crate::model::LocalState;

// Past any of these sizes the table would cost more than it saves.
const MAX_MOVES: usize = 1 << 14;
const MAX_PAIRINGS: usize = 20_000_000;
const MAX_CELLS: usize = 4_000_000;

define_id! {
    /// One of a component's offers together with which of its targets is meant, so that a local
    /// state has at most one target for it.
    Choice
}

pub struct JointMoves {
    moves: Vec<JointMove>,
    /// Words in a bit set of moves.
    set_words: usize,
    /// For each component, where its bit sets start in `sets`: one for each local state.
    filters: Vec<Lookup>,
    sets: Vec<u64>,
    /// For each move and component that it can change, where its entries start in `changes`.
    effects: Vec<Lookup>,
    changes: Vec<u64>,
    /// Whether two moves have the same label, and so might give the same transition.
    may_repeat: bool,
}

struct JointMove {
    label: Label,
    effects: Range<usize>,
}

#[derive(Clone, Copy)]
struct Lookup {
    field: Field,
    start: usize,
}

/// A joint move of the components so far, as an extension of one of the turn before.
#[derive(Clone, Copy)]
struct Prefix {
    offer: Option<Offer>,
    shorter: usize,
    choice: Choice,
}

/// A component's choices, and for each the sources and targets of its transitions.
struct Choices {
    offers: Interner<Choice, (u32, usize)>,
    transitions: Vec<Vec<(LocalState, LocalState)>>,
}

impl JointMoves {
    /// `None` where the table would be too large.
    pub fn new(turns: &[Turn], labels: &mut Labels) -> Option<Self> {
        let choices: Vec<_> = turns.iter().map(Choices::new).collect();
        let levels = prefixes(turns, &choices, labels)?;
        let complete = levels.last()?;
        let set_words = complete.len().div_ceil(64);
        let cells = |(turn, choices): (&Turn, &Choices)| {
            turn.state_count()
                .saturating_mul(set_words + choices.transitions.len())
        };
        if turns
            .iter()
            .zip(&choices)
            .map(cells)
            .fold(0, usize::saturating_add)
            > MAX_CELLS
        {
            return None;
        }

        let (filters, sets, effects, changes) = Default::default();
        let mut table = Self {
            moves: vec![],
            set_words,
            filters,
            sets,
            effects,
            changes,
            may_repeat: false,
        };
        let mut effects = vec![Vec::new(); complete.len()];
        let mut positions: Vec<_> = (0..complete.len()).collect();
        for ((turn, choices), level) in turns.iter().zip(&choices).zip(&levels[1..]).rev() {
            let chosen: Vec<_> = positions
                .iter()
                .map(|&position| level[position].choice)
                .collect();
            table.add_component(turn, choices, &chosen, &mut effects);
            positions
                .iter_mut()
                .for_each(|position| *position = level[*position].shorter);
        }
        let labels_before = labels.len();
        for (prefix, effects) in complete.iter().zip(effects) {
            let first = table.effects.len();
            table.effects.extend(effects);
            table.moves.push(JointMove {
                label: labels.label(prefix.offer?),
                effects: first..table.effects.len(),
            });
        }
        table.may_repeat = labels.len() - labels_before < table.moves.len();
        Some(table)
    }

    pub fn successors(&self, state: &[u64], out: &mut Successors) {
        // With the length known the compiler keeps the common one-word state in a register.
        match state {
            &[word] => self.each_enabled(&[word], out),
            _ => self.each_enabled(state, out),
        }
        if self.may_repeat {
            out.drop_repeats(state.len());
        }
    }

    #[inline]
    fn each_enabled(&self, state: &[u64], out: &mut Successors) {
        for word in 0..self.set_words {
            let mut enabled = u64::MAX;
            for filter in &self.filters {
                enabled &= self.sets
                    [filter.start + filter.field.get(state).index() * self.set_words + word];
            }
            while enabled != 0 {
                let joint = &self.moves[word * 64 + enabled.trailing_zeros() as usize];
                enabled &= enabled - 1;
                let effects = self.effects[joint.effects.clone()].iter();
                out.labels.push(joint.label);
                if let &[source] = state {
                    let mut target = source;
                    for effect in effects {
                        target ^= self.change(effect, state);
                    }
                    out.targets.push(target);
                } else {
                    let first = out.targets.len();
                    out.targets.extend_from_slice(state);
                    for effect in effects {
                        out.targets[first + effect.field.word] ^= self.change(effect, state);
                    }
                }
            }
        }
    }

    #[inline]
    fn change(&self, effect: &Lookup, state: &[u64]) -> u64 {
        self.changes[effect.start + effect.field.get(state).index()]
    }

    /// `chosen` is the component's choice in each joint move.
    fn add_component(
        &mut self,
        turn: &Turn,
        choices: &Choices,
        chosen: &[Choice],
        effects: &mut [Vec<Lookup>],
    ) {
        let (field, start) = (turn.field, self.sets.len());
        self.filters.push(Lookup { field, start });
        self.sets
            .resize(start + turn.state_count() * self.set_words, 0);
        let mut users = vec![Vec::new(); choices.transitions.len()];
        for (joint, choice) in chosen.iter().enumerate() {
            users[choice.index()].push(joint);
        }
        for (transitions, users) in choices.transitions.iter().zip(users) {
            let mut set = vec![0; if users.is_empty() { 0 } else { self.set_words }];
            users
                .iter()
                .for_each(|joint| set[joint / 64] |= 1u64 << (joint % 64));
            for (source, _) in transitions {
                let row = &mut self.sets[start + source.index() * self.set_words..];
                row.iter_mut()
                    .zip(&set)
                    .for_each(|(word, bits)| *word |= bits);
            }
            if transitions.iter().any(|(source, target)| source != target) {
                let effect = Lookup {
                    field,
                    start: self.changes.len(),
                };
                self.changes.resize(effect.start + turn.state_count(), 0);
                for &(source, target) in transitions {
                    self.changes[effect.start + source.index()] = field.change(source, target);
                }
                users
                    .into_iter()
                    .for_each(|joint| effects[joint].push(effect));
            }
        }
    }
}

/// The empty prefix, and then the prefixes after each turn.
fn prefixes(turns: &[Turn], choices: &[Choices], labels: &mut Labels) -> Option<Vec<Vec<Prefix>>> {
    let mut levels = vec![vec![Prefix {
        offer: None,
        shorter: 0,
        choice: Choice(0),
    }]];
    let (mut pairings_left, mut cells_left) = (MAX_PAIRINGS, MAX_CELLS);
    for (turn, choices) in turns.iter().zip(choices) {
        let earlier = levels.last()?;
        pairings_left =
            pairings_left.checked_sub(earlier.len().checked_mul(choices.offers.len())?)?;
        let mut level = Vec::new();
        for (shorter, prefix) in earlier.iter().enumerate() {
            for (choice, &(offer, _)) in choices.offers.ids().zip(choices.offers.values()) {
                let offer = labels.extend(prefix.offer, turn.offers[offer as usize], turn.rest);
                level.extend(offer.map(|offer| Prefix {
                    offer: Some(offer),
                    shorter,
                    choice,
                }));
            }
            if level.len() > MAX_MOVES {
                return None;
            }
        }
        cells_left = cells_left.checked_sub(level.len())?;
        levels.push(level);
    }
    Some(levels)
}

impl Choices {
    fn new(turn: &Turn) -> Self {
        let mut choices = Self {
            offers: Interner::default(),
            transitions: Vec::new(),
        };
        for source in (0..turn.state_count()).map(LocalState::new) {
            for same_offer in turn.moves(source).chunk_by(|a, b| a.0 == b.0) {
                for (variant, &(offer, target)) in same_offer.iter().enumerate() {
                    let choice = choices.offers.intern((offer, variant));
                    choices.transitions.resize(choices.offers.len(), Vec::new());
                    choices.transitions[choice.index()].push((source, target));
                }
            }
        }
        choices
    }
}
