//! Finding the synchronizations that a state enables, without trying the others.
//!
//! Neighbouring narrow fields of a state are read as one *window*. Moves are tested in *bundles* of
//! 64, by intersecting a bit mask for each window that one of them takes part in. Where many moves
//! each need a rare value of some window, that window *drives* them: its value lists the few bundles
//! that are worth a test. The other bundles are always tested, and are few for each component.

use std::cmp::Reverse;
use std::ops::Range;

use super::joint::{Participant, Synchronization};
use super::layout::Field;
use super::turn::Turn;
use crate::base::ids::Id;
use crate::base::sorted;

const BUNDLE: usize = u64::BITS as usize;
const WINDOW_BITS: u32 = 8;
/// The budget for the index, in entries. A test that does not fit is left out, which only costs time:
/// a synchronization that it would have ruled out is tried, and gives no transition.
const FREE_CELLS: usize = 1 << 22;
const CELLS_PER_STATE: usize = 8;
const CELLS_PER_MOVE: usize = 1 << WINDOW_BITS;

#[derive(Default)]
pub struct Index {
    /// Each window, and where its values start in `keys`.
    windows: Vec<(Field, u32)>,
    /// Values of a window that enable the same choices have the same key.
    keys: Vec<u32>,
    always: Vec<Entry>,
    /// A window, and where its keys start in `driven`.
    drivers: Vec<Lookup>,
    driven: Vec<Range<u32>>,
    entries: Vec<Entry>,
    /// A window, and where its keys start in `masks`.
    filters: Vec<Lookup>,
    masks: Vec<u64>,
    /// For each turn, whether some test of it was left out.
    pub is_unchecked: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Lookup {
    window: u32,
    start: u32,
}

/// The moves of one bundle that are still possible.
#[derive(Clone)]
struct Entry {
    mask: u64,
    first_move: u32,
    filters: Range<u32>,
}

/// A window while the index is built. Its keys are mixed-radix numbers, with one digit for each
/// member's class of local states.
struct Window {
    field: Field,
    members: Range<usize>,
    key_count: usize,
}

struct Plan<'t> {
    turns: &'t [Turn<'t>],
    windows: Vec<Window>,
    window_of: Vec<usize>,
    cells_left: usize,
}

impl Index {
    /// Also reorders `moves`, so that their positions are the numbers that [`enabled`](Self::enabled) gives.
    #[inline(never)]
    pub fn new(turns: &[Turn], moves: &mut Vec<Synchronization>) -> Self {
        let mut plan = Plan::new(turns, moves.len());
        let mut index = Self {
            is_unchecked: vec![false; turns.len()],
            ..Self::default()
        };
        for window in &plan.windows {
            index.windows.push((window.field, index.keys.len() as u32));
            plan.add_keys(window, &mut index.keys);
        }
        for (driver, group) in plan.groups(std::mem::take(moves)) {
            let mut driven =
                vec![Vec::new(); driver.map_or(0, |window| plan.windows[window].key_count)];
            for bundle in group
                .chunks(BUNDLE)
                .enumerate()
                .map(|(number, bundle)| (moves.len() + number * BUNDLE, bundle))
            {
                let entry = index.add_bundle(&mut plan, bundle, driver);
                match driver {
                    Some(window) => plan.list_under_keys(window, bundle.1, &entry, &mut driven),
                    None => index.always.push(entry),
                }
            }
            index.drivers.extend(driver.map(|window| Lookup {
                window: window as u32,
                start: index.driven.len() as u32,
            }));
            for entries in driven {
                let first = index.entries.len() as u32;
                index.entries.extend(entries);
                index.driven.push(first..index.entries.len() as u32);
            }
            moves.extend(group);
        }
        index
    }

    /// Shows `visit` the number of each enabled move. `keys` is only room to work in.
    #[inline]
    pub fn enabled(&self, state: &[u64], keys: &mut Vec<u32>, mut visit: impl FnMut(usize)) {
        keys.clear();
        keys.extend(
            self.windows
                .iter()
                .map(|&(field, start)| self.keys[(start + field.get(state).0) as usize]),
        );
        let cell = |lookup: &Lookup| (lookup.start + keys[lookup.window as usize]) as usize;
        let mut entries = &self.always[..];
        let mut drivers = self.drivers.iter();
        loop {
            for entry in entries {
                let mut mask = entry.mask;
                for filter in
                    &self.filters[entry.filters.start as usize..entry.filters.end as usize]
                {
                    mask &= self.masks[cell(filter)];
                }
                while mask != 0 {
                    visit((entry.first_move + mask.trailing_zeros()) as usize);
                    mask &= mask - 1;
                }
            }
            let Some(driver) = drivers.next() else { return };
            let driven = &self.driven[cell(driver)];
            entries = &self.entries[driven.start as usize..driven.end as usize];
        }
    }

    #[inline(never)]
    fn add_bundle(
        &mut self,
        plan: &mut Plan,
        (first_move, moves): (usize, &[Synchronization]),
        driver: Option<usize>,
    ) -> Entry {
        let mut needs: Vec<_> = (0..)
            .zip(moves)
            .flat_map(|(bit, joint)| {
                plan.needs(joint)
                    .map(move |(window, need)| (window, bit, need))
            })
            .collect();
        needs.retain(|need| Some(need.0) != driver);
        needs.sort_by_key(|need| need.0);
        let first_filter = self.filters.len() as u32;
        let mut keys = Vec::new();
        for same in needs.chunk_by(|a, b| a.0 == b.0) {
            let window = same[0].0;
            let key_count = plan.windows[window].key_count;
            let cells = key_count
                + same
                    .iter()
                    .map(|need| plan.key_count(window, need.2))
                    .sum::<usize>();
            if key_count > CELLS_PER_MOVE && !plan.afford(cells) {
                plan.windows[window]
                    .members
                    .clone()
                    .for_each(|turn| self.is_unchecked[turn] = true);
                continue;
            }
            let (start, taking_part) = (
                self.masks.len(),
                same.iter().fold(0, |bits, need| bits | 1u64 << need.1),
            );
            self.masks.resize(start + key_count, !taking_part);
            for &(_, bit, need) in same {
                plan.enabling_keys(window, need, &mut keys);
                keys.iter()
                    .for_each(|&key| self.masks[start + key as usize] |= 1 << bit);
            }
            self.filters.push(Lookup {
                window: window as u32,
                start: start as u32,
            });
        }
        Entry {
            mask: u64::MAX >> (BUNDLE - moves.len()),
            first_move: first_move as u32,
            filters: first_filter..self.filters.len() as u32,
        }
    }
}

impl<'t> Plan<'t> {
    fn new(turns: &'t [Turn], move_count: usize) -> Self {
        let (mut windows, mut window_of) = (Vec::<Window>::new(), Vec::new());
        for (
            position,
            Turn {
                field, class_count, ..
            },
        ) in turns.iter().enumerate()
        {
            match windows.last_mut() {
                Some(last)
                    if field.mask == 0
                        || (last.field.word == field.word
                            && last.field.bits() + field.bits() <= WINDOW_BITS) =>
                {
                    last.field.mask |= field.mask << last.field.bits();
                    (last.members.end, last.key_count) =
                        (position + 1, last.key_count * class_count);
                }
                _ => windows.push(Window {
                    field: *field,
                    members: position..position + 1,
                    key_count: *class_count,
                }),
            }
            window_of.push(windows.len() - 1);
        }
        let states: usize = turns.iter().map(|turn| turn.class_of.len()).sum();
        Self {
            turns,
            windows,
            window_of,
            cells_left: FREE_CELLS + CELLS_PER_STATE * (states + move_count),
        }
    }

    fn afford(&mut self, cells: usize) -> bool {
        self.cells_left
            .checked_sub(cells)
            .inspect(|&left| self.cells_left = left)
            .is_some()
    }

    /// The key of each value of a window.
    #[inline(never)]
    fn add_keys(&self, window: &Window, keys: &mut Vec<u32>) {
        let mut own = vec![0];
        for turn in self.turns[window.members.clone()].iter().rev() {
            let values = if window.members.len() == 1 {
                turn.class_of.len()
            } else {
                turn.field.mask as usize + 1
            };
            let class = |value: usize| {
                turn.class_of
                    .get(value)
                    .map_or(0, |class| class.index() as u32)
            };
            own = own
                .iter()
                .flat_map(|higher| {
                    (0..values).map(move |value| higher * turn.class_count as u32 + class(value))
                })
                .collect();
        }
        keys.extend(own);
    }

    /// Each window that a move takes part in, with its participants there.
    fn needs<'j>(
        &self,
        joint: &'j Synchronization,
    ) -> impl Iterator<Item = (usize, &'j [Participant])> {
        let window = |participant: &Participant| self.window_of[participant.turn as usize];
        joint
            .participants
            .chunk_by(move |a, b| window(a) == window(b))
            .map(move |need| (window(&need[0]), need))
    }

    fn classes(&self, participant: &Participant) -> &'t [u32] {
        &self.turns[participant.turn as usize].choices[participant.choice as usize].classes
    }

    fn key_count(&self, window: usize, need: &[Participant]) -> usize {
        need.iter()
            .fold(self.windows[window].key_count, |count, participant| {
                count / self.turns[participant.turn as usize].class_count
                    * self.classes(participant).len()
            })
    }

    fn enabling_keys(&self, window: usize, need: &[Participant], keys: &mut Vec<u32>) {
        keys.clear();
        keys.push(0);
        let mut stride = 1;
        for turn in self.windows[window].members.clone() {
            let (lower, count) = (keys.len(), self.turns[turn].class_count as u32);
            let mut add = |class: u32| {
                (0..lower).for_each(|position| keys.push(keys[position] + class * stride))
            };
            match need
                .iter()
                .find(|participant| participant.turn as usize == turn)
            {
                Some(participant) => self.classes(participant).iter().copied().for_each(&mut add),
                None => (0..count).for_each(&mut add),
            }
            keys.drain(..lower);
            stride *= count;
        }
    }

    /// Groups the synchronizations by the window that drives them, if any. Similar ones are sorted
    /// together, so that a bundle tests few windows.
    #[inline(never)]
    fn groups(
        &mut self,
        moves: Vec<Synchronization>,
    ) -> Vec<(Option<usize>, Vec<Synchronization>)> {
        if moves.len() <= BUNDLE {
            return vec![(None, moves)];
        }
        let mut groups: Vec<_> = (0..self.windows.len())
            .map(|window| (Some(window), Vec::new()))
            .collect();
        let mut pool = Vec::new();
        for joint in moves {
            let rarity = |&(window, need): &(usize, &[Participant])| {
                (
                    self.windows[window].key_count * BUNDLE / self.key_count(window, need),
                    Reverse(window),
                )
            };
            let rarest = self
                .needs(&joint)
                .max_by_key(rarity)
                .map(|(window, need)| (window, self.key_count(window, need)));
            match rarest {
                Some((window, keys)) if keys <= CELLS_PER_MOVE || self.afford(keys) => {
                    groups[window].1.push(joint)
                }
                _ => pool.push(joint),
            }
        }
        for (_, few) in groups.extract_if(.., |group| group.1.len() <= BUNDLE) {
            pool.extend(few);
        }
        groups.push((None, pool));
        for (driver, moves) in &mut groups {
            moves.sort_by_cached_key(|joint| {
                let key = |own: &Participant| {
                    (
                        Some(self.window_of[own.turn as usize]) != *driver,
                        own.turn,
                        self.classes(own)[0],
                    )
                };
                sorted::from_iter(joint.participants.iter().map(key))
            });
        }
        groups
    }

    #[inline(never)]
    fn list_under_keys(
        &self,
        window: usize,
        moves: &[Synchronization],
        bundle: &Entry,
        driven: &mut [Vec<Entry>],
    ) {
        let mut keys = Vec::new();
        for (bit, joint) in moves.iter().enumerate() {
            let need = self
                .needs(joint)
                .find(|need| need.0 == window)
                .map_or(&[][..], |need| need.1);
            self.enabling_keys(window, need, &mut keys);
            for &key in &keys {
                match driven[key as usize].last_mut() {
                    Some(last) if last.first_move == bundle.first_move => last.mask |= 1 << bit,
                    _ => driven[key as usize].push(Entry {
                        mask: 1 << bit,
                        ..bundle.clone()
                    }),
                }
            }
        }
    }
}
