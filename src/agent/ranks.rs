//! Preferences as vectors of small integers, so that the analysis needs no exact arithmetic.
//!
//! A semiring is a product of [chains](Semiring::chains), which are totally ordered. A preference's
//! *rank* in a chain is the number of known values that are worse there. With the costs `(0, 2)`,
//! `(1, 1)` and `(5, 0)` known, the last has the ranks `[0, 2]`. A threshold allows a preference whose
//! ranks are all at least its own, and the meet of two preferences takes the lower rank in each chain.

use std::ops::Index;

use super::meter::Meter;
use crate::base::ids::{Id, Interner, OrderedSet, define_id};
use crate::base::limits::Limited;
use crate::base::{budget, memory};
use crate::engine::{Arc, Explorer};
use crate::preference::{Preference, Semiring};

const BYTES_PER_PART: usize = 96;
/// Splitting a preference and looking up one of its parts, in the steps of a [`Meter`].
const STEPS_PER_PART: usize = 64;

define_id! {
    /// A preference or a threshold, held by a [`Ranking`].
    PreferenceId
}

pub struct Ranking<'m> {
    pub semiring: &'m Semiring,
    values: Interner<PreferenceId, Preference>,
    of_label: Vec<PreferenceId>,
    /// For each chain its known values, the worst first.
    scales: Vec<OrderedSet<Preference>>,
    /// Those of each value in turn. They change when a new label brings a new value.
    ranks: Vec<u32>,
    bytes: usize,
}

#[inline]
pub fn allows(threshold: &[u32], preference: &[u32]) -> bool {
    threshold.iter().zip(preference).all(|(a, b)| a <= b)
}

impl<'m> Ranking<'m> {
    pub fn new(semiring: &'m Semiring) -> Self {
        Self {
            semiring,
            values: Interner::default(),
            of_label: Vec::new(),
            scales: vec![OrderedSet::default(); semiring.chains().len()],
            ranks: Vec::new(),
            bytes: 0,
        }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes as u64
    }

    #[inline]
    pub fn chain_count(&self) -> usize {
        self.scales.len()
    }

    #[inline]
    pub fn ranks(&self, id: PreferenceId) -> &[u32] {
        &self.ranks[id.index() * self.chain_count()..][..self.chain_count()]
    }

    #[inline]
    pub fn of_arc(&self, arc: Arc) -> &[u32] {
        self.ranks(self.of_label[arc.label()])
    }

    /// For a known preference, or a meet of some.
    pub fn ranks_of(&self, preference: &Preference) -> Vec<u32> {
        ranks_in(&self.scales, self.semiring.split(preference)).collect()
    }

    /// The threshold with these ranks.
    pub fn intern(&mut self, ranks: &[u32], meter: &mut Meter) -> Limited<PreferenceId> {
        let scales = self.scales.iter().zip(ranks);
        let parts: Vec<_> = scales.map(|(scale, &it)| &scale[it as usize]).collect();
        memory::reserve(&mut self.ranks, ranks.len())?;
        let id = self.add(&self.semiring.unsplit(&parts), meter)?;
        if id.index() * ranks.len() == self.ranks.len() {
            self.ranks.extend(ranks);
        }
        Ok(id)
    }

    /// Takes in the labels that the explorer has found since the last call.
    pub fn update(&mut self, explorer: &Explorer, meter: &mut Meter) -> Limited<()> {
        for label in self.of_label.len()..explorer.label_count() {
            memory::reserve(&mut self.of_label, 1)?;
            let id = self.add(explorer.preference(label), meter)?;
            self.of_label.push(id);
        }
        if self.ranks.len() == self.values.len() * self.chain_count() {
            return Ok(());
        }
        let mut scales = vec![OrderedSet::default(); self.chain_count()];
        let copy_bytes = self.bytes;
        for value in self.values.values() {
            meter.spend(STEPS_PER_PART * scales.len())?;
            meter.hold(self.bytes_of(value))?;
            for (scale, part) in scales.iter_mut().zip(self.semiring.split(value)) {
                make_room(scale.len())?;
                scale.insert(part);
            }
        }
        for (scale, chain) in scales.iter_mut().zip(self.semiring.chains()) {
            *scale = worst_first(std::mem::take(scale), &chain)?;
        }
        let mut ranks = Vec::new();
        memory::reserve(&mut ranks, self.values.len() * scales.len())?;
        for value in self.values.values() {
            meter.spend(STEPS_PER_PART * scales.len())?;
            ranks.extend(ranks_in(&scales, self.semiring.split(value)));
        }
        (self.scales, self.ranks) = (scales, ranks);
        meter.release(copy_bytes);
        Ok(())
    }

    fn add(&mut self, value: &Preference, meter: &mut Meter) -> Limited<PreferenceId> {
        meter.spend(STEPS_PER_PART)?;
        if let Some(known) = self.values.find(value) {
            return Ok(known);
        }
        meter.hold(self.bytes_of(value))?;
        make_room(self.values.len())?;
        self.bytes += self.bytes_of(value);
        Ok(self.values.intern(value.clone()))
    }

    fn bytes_of(&self, value: &Preference) -> usize {
        BYTES_PER_PART * (1 + value.size()) + size_of::<u32>() * self.chain_count()
    }
}

impl Index<PreferenceId> for Ranking<'_> {
    type Output = Preference;

    fn index(&self, id: PreferenceId) -> &Preference {
        &self.values[id]
    }
}

fn ranks_in(
    scales: &[OrderedSet<Preference>],
    parts: Vec<Preference>,
) -> impl Iterator<Item = u32> {
    let parts = scales.iter().zip(parts);
    parts.map(|(scale, part)| scale.get_index_of(&part).expect("it is known") as u32)
}

/// Tests now and then that the host could let a table of this many values double.
fn make_room(count: usize) -> Limited<()> {
    const EVERY: usize = 1 << 8;
    memory::require(usize::from(count.is_multiple_of(EVERY)) * count * 2 * BYTES_PER_PART)
}

/// Sorts ever longer runs, to look at the clock between them: fractions are slow to compare.
fn worst_first(
    values: OrderedSet<Preference>,
    chain: &Semiring,
) -> Limited<OrderedSet<Preference>> {
    memory::require(values.len() * 2 * BYTES_PER_PART)?;
    let mut values = Vec::from_iter(values);
    for length in (10..31).step_by(2).map(|bits| 1 << bits) {
        for run in values.chunks_mut(length) {
            budget::require_time()?;
            run.sort_by(|a, b| chain.better_first(b, a));
        }
        if length >= values.len() {
            break;
        }
    }
    Ok(values.into_iter().collect())
}
