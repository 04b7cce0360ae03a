//! The transitions of expanded states, in four or eight bytes each.

use super::store::State;
use super::successors::Label;
use crate::base::limits::{Limit, Limited};
use crate::base::memory;

const CHUNK_BITS: u32 = 16;
const CHUNK: usize = 1 << CHUNK_BITS;
/// The transition has a word for its label, and one for its target.
const LONG: u32 = 1;
/// It is the last of its state.
const LAST: u32 = 2;
const FLAG_BITS: u32 = 2;
/// In the place of a record's start, for a state without transitions.
const EMPTY: u32 = u32::MAX - 1;
const HALT_LOOP: u32 = Label::HALT.0 << FLAG_BITS | LAST;

/// A state's record is its transitions: mostly one word with the distance to the target, the label
/// and the flags. No record straddles two chunks.
#[derive(Clone)]
pub struct Log {
    /// The bits of a short transition that are not its distance.
    low_bits: u32,
    chunks: Vec<Vec<u32>>,
    bytes: usize,
}

impl Log {
    pub fn new(expected_labels: usize) -> Self {
        Self {
            low_bits: expected_labels
                .saturating_add(1)
                .clamp(1 << 5, 1 << 15)
                .ilog2()
                + 1
                + FLAG_BITS,
            chunks: vec![Vec::new()],
            bytes: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Returns where the record starts, which is never `u32::MAX`.
    #[inline]
    pub fn write(&mut self, source: State, labels: &[Label], targets: &[State]) -> Limited<u32> {
        if labels.is_empty() {
            return Ok(EMPTY);
        } else if self.chunks[self.chunks.len() - 1].len() + 2 * labels.len() > CHUNK {
            self.add_chunk(2 * labels.len())?;
        }
        let (number, shift) = (self.chunks.len() - 1, self.low_bits);
        let chunk = &mut self.chunks[number];
        let (start, mut last) = (chunk.len(), 0);
        for (label, target) in labels.iter().zip(targets) {
            let (distance, low) = (target.0.wrapping_sub(source.0) as i32, label.0 << FLAG_BITS);
            last = chunk.len();
            if low >> shift == 0 && distance << shift >> shift == distance {
                chunk.push((distance << shift) as u32 | low);
            } else {
                chunk.push(low | LONG);
                chunk.push(target.0);
            }
        }
        chunk[last] |= LAST;
        Ok((number << CHUNK_BITS | start) as u32)
    }

    /// With `halts`, a state without transitions has a self-loop on `halt`.
    #[inline(always)]
    pub fn read(&self, source: State, start: u32, halts: bool) -> Transitions<'_> {
        let words: &[_] = match start {
            EMPTY if halts => &[HALT_LOOP],
            EMPTY => &[],
            _ => &self.chunks[(start >> CHUNK_BITS) as usize][start as usize % CHUNK..],
        };
        Transitions {
            source,
            shift: self.low_bits,
            words,
        }
    }

    /// The first chunk grows on demand, so that small models stay cheap.
    #[cold]
    fn add_chunk(&mut self, words: usize) -> Limited<()> {
        if self.chunks.len() + 1 == CHUNK {
            return Err(Limit::Memory);
        }
        let mut chunk = Vec::new();
        memory::reserve(&mut chunk, CHUNK.max(words))?;
        self.bytes += chunk.capacity() * size_of::<u32>();
        self.chunks.push(chunk);
        Ok(())
    }
}

pub struct Transitions<'l> {
    source: State,
    shift: u32,
    words: &'l [u32],
}

impl Iterator for Transitions<'_> {
    type Item = (Label, State);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let word = *self.words.split_off_first()?;
        let (low, target) = match word & LONG {
            0 => (
                word & !(u32::MAX << self.shift),
                self.source.0.wrapping_add_signed(word as i32 >> self.shift),
            ),
            _ => (word, *self.words.split_off_first()?),
        };
        if word & LAST != 0 {
            self.words = &[];
        }
        Some((Label(low >> FLAG_BITS), State(target)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_of_any_size_read_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut log = Log::new(1000);
        let mut records = Vec::new();
        for count in [0, 3, CHUNK, 1, 0, CHUNK / 3, CHUNK / 3, 2 * CHUNK, 5] {
            let source = State(rng.u32(..1 << 23));
            let labels: Vec<_> = (0..count).map(|_| Label(rng.u32(..2048))).collect();
            let targets: Vec<_> = (0..count).map(|_| State(rng.u32(..1 << 23))).collect();
            records.push((
                source,
                log.write(source, &labels, &targets).unwrap(),
                labels,
                targets,
            ));
        }
        for (source, start, labels, targets) in records {
            assert!(
                log.read(source, start, false)
                    .eq(labels.into_iter().zip(targets))
            );
        }
    }
}
