//! The results of recent operations. A new one overwrites whichever had its place.

use crate::base::limits::Limited;
use crate::base::memory;

pub type Key = [u32; 3];

const FIRST_SIZE: usize = 1 << 8;
const LARGEST_SIZE: usize = 1 << 24;
const UNUSED: Key = [u32::MAX; 3];

pub struct Cache {
    entries: Vec<(Key, u32)>,
    insertions: usize,
}

impl Cache {
    pub fn new() -> Self {
        Self {
            entries: vec![(UNUSED, 0); FIRST_SIZE],
            insertions: 0,
        }
    }

    #[inline]
    pub fn find(&self, key: Key) -> Option<u32> {
        let (known, result) = self.entries[self.place(key)];
        (known[0] == key[0] && known[1] == key[1] && known[2] == key[2]).then_some(result)
    }

    /// Returns by how many bytes it grew.
    #[inline]
    pub fn insert(&mut self, key: Key, result: u32) -> Limited<usize> {
        let place = self.place(key);
        self.entries[place] = (key, result);
        self.insertions += 1;
        if self.insertions < self.entries.len() / 2 || self.entries.len() == LARGEST_SIZE {
            return Ok(0);
        }
        self.double()
    }

    #[cold]
    fn double(&mut self) -> Limited<usize> {
        let size = self.entries.len();
        memory::resize(&mut self.entries, 2 * size, (UNUSED, 0))?;
        for old in 0..size {
            let new = self.place(self.entries[old].0);
            if self.entries[old].0 != UNUSED {
                self.entries.swap(old, new);
            }
        }
        Ok(size * size_of::<(Key, u32)>())
    }

    #[inline]
    fn place(&self, [a, b, c]: Key) -> usize {
        (mix(mix(mix(0, a), b), c) >> 32) as usize & (self.entries.len() - 1)
    }
}

/// One round of a hash that is the same in WebAssembly as elsewhere. Its high bits are the good ones.
#[inline]
pub fn mix(hash: u64, word: u32) -> u64 {
    (hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
