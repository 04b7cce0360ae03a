//! The transitions of expanded states, in four or eight bytes each.

use super::store::State;
use super::successors::Label;
use crate::base::limits::{Limit, Limited};
use crate::base::memory;

const CHUNK_BITS: u32 = 16;
const CHUNK: usize = 1 << CHUNK_BITS;
/// The lowest bit of a word that holds just a label, and is followed by the target.
const LONG: u32 = 1;

/// A state's record is the number of words that follow, and then its transitions: mostly one word
/// with the distance to the target and the label. No record straddles two chunks.
pub struct Log {
    /// The bits of a short transition that are not its distance.
    low_bits: u32,
    chunks: Vec<Vec<u32>>,
    bytes: usize,
}

impl Log {
    pub fn new(expected_labels: usize) -> Self {
        Self {
            low_bits: expected_labels.clamp(1 << 7, 1 << 15).ilog2() + 2,
            chunks: vec![Vec::new()],
            bytes: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Returns where the record starts.
    #[inline]
    pub fn write(&mut self, source: State, labels: &[Label], targets: &[State]) -> Limited<u32> {
        let most = 1 + 2 * labels.len();
        if self.chunks[self.chunks.len() - 1].len() + most > CHUNK {
            self.add_chunk(most)?;
        }
        let (number, shift) = (self.chunks.len() - 1, self.low_bits);
        let chunk = &mut self.chunks[number];
        let start = chunk.len();
        chunk.push(0);
        for (label, target) in labels.iter().zip(targets) {
            let distance = target.0.wrapping_sub(source.0) as i32;
            if label.0 >> (shift - 1) == 0 && distance << shift >> shift == distance {
                chunk.push((distance << shift) as u32 | label.0 << 1);
            } else {
                chunk.extend_from_slice(&[label.0 << 1 | LONG, target.0]);
            }
        }
        chunk[start] = (chunk.len() - start - 1) as u32;
        Ok((number << CHUNK_BITS | start) as u32)
    }

    /// With `halts`, a state without transitions has a self-loop on `halt`.
    #[inline]
    pub fn read(&self, source: State, start: u32, halts: bool) -> Transitions<'_> {
        let record = &self.chunks[(start >> CHUNK_BITS) as usize][start as usize % CHUNK..];
        let words = if halts && record[0] == 0 {
            &[Label::HALT.0]
        } else {
            &record[1..1 + record[0] as usize]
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let word = *self.words.split_off_first()?;
        if word & LONG == 0 {
            let target = self.source.0.wrapping_add_signed(word as i32 >> self.shift);
            return Some((
                Label((word & !(u32::MAX << self.shift)) >> 1),
                State(target),
            ));
        }
        Some((Label(word >> 1), State(*self.words.split_off_first()?)))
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
