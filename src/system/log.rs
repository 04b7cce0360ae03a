//! The transitions of expanded states, in about four bytes each.

use super::labels::Label;
use super::store::State;

const LABEL_BITS: u32 = 10;
/// In the place of a label: the label and the target follow, in a word each.
const ESCAPE: u32 = (1 << LABEL_BITS) - 1;
const CHUNK_BITS: u32 = 16;
const CHUNK: usize = 1 << CHUNK_BITS;

/// A state's record is the number of words that follow, and then its transitions: mostly one word
/// with the label and the distance to the target. No record straddles two chunks.
#[derive(Default)]
pub struct Log {
    chunks: Vec<Vec<u32>>,
    bytes: usize,
}

impl Log {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Returns where the record starts.
    #[inline]
    pub fn write(&mut self, source: State, labels: &[Label], targets: &[State]) -> u32 {
        let most = 1 + 3 * labels.len();
        if self
            .chunks
            .last()
            .is_none_or(|chunk| chunk.len() + most > CHUNK)
        {
            // The first chunk grows on demand, so that small models stay cheap.
            let capacity = if self.chunks.is_empty() {
                0
            } else {
                CHUNK.max(1 + labels.len())
            };
            self.chunks.push(Vec::with_capacity(capacity));
        }
        let number = self.chunks.len() - 1;
        let chunk = &mut self.chunks[number];
        let (start, counted) = (
            chunk.len(),
            if chunk.is_empty() {
                0
            } else {
                chunk.capacity()
            },
        );
        chunk.push(0);
        for (label, target) in labels.iter().zip(targets) {
            let distance = target.0.wrapping_sub(source.0) as i32;
            if label.0 < ESCAPE && distance << LABEL_BITS >> LABEL_BITS == distance {
                chunk.push((distance << LABEL_BITS) as u32 | label.0);
            } else {
                chunk.extend_from_slice(&[ESCAPE, label.0, target.0]);
            }
        }
        chunk[start] = (chunk.len() - start - 1) as u32;
        self.bytes += (chunk.capacity() - counted) * size_of::<u32>();
        (number << CHUNK_BITS | start) as u32
    }

    #[inline]
    pub fn read(&self, source: State, start: u32) -> Transitions<'_> {
        let record = &self.chunks[(start >> CHUNK_BITS) as usize][start as usize % CHUNK..];
        Transitions {
            source,
            words: &record[1..1 + record[0] as usize],
        }
    }
}

pub struct Transitions<'l> {
    source: State,
    words: &'l [u32],
}

impl Iterator for Transitions<'_> {
    type Item = (Label, State);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (&word, rest) = self.words.split_first()?;
        if word & ESCAPE != ESCAPE {
            self.words = rest;
            let target = self.source.0.wrapping_add_signed(word as i32 >> LABEL_BITS);
            return Some((Label(word & ESCAPE), State(target)));
        }
        let (&[label, target], rest) = rest.split_first_chunk()?;
        self.words = rest;
        Some((Label(label), State(target)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_of_any_size_read_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut log = Log::default();
        let mut records = Vec::new();
        for count in [0, 3, CHUNK, 1, 0, CHUNK / 3, CHUNK / 3, 2 * CHUNK, 5] {
            let source = State(rng.u32(..1 << 23));
            let labels: Vec<_> = (0..count).map(|_| Label(rng.u32(..2 * ESCAPE))).collect();
            let targets: Vec<_> = (0..count).map(|_| State(rng.u32(..1 << 23))).collect();
            records.push((
                source,
                log.write(source, &labels, &targets),
                labels,
                targets,
            ));
        }
        for (source, start, labels, targets) in records {
            assert!(log.read(source, start).eq(labels.into_iter().zip(targets)));
        }
    }
}
