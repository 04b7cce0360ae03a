//! A vector that grows without moving.
//!
//! WebAssembly never returns memory, so a doubling `Vec` of n bytes can cost 4n.

use std::ops::{Index, IndexMut};

const CHUNK_BITS: usize = 16;
const CHUNK: usize = 1 << CHUNK_BITS;

#[derive(Clone)]
pub struct Chunked<T> {
    chunks: Vec<Vec<T>>,
    len: usize,
}

impl<T> Chunked<T> {
    #[inline]
    pub fn push(&mut self, value: T) {
        if self.len.is_multiple_of(CHUNK) {
            self.add_chunk();
        }
        self.chunks[self.len >> CHUNK_BITS].push(value);
        self.len += 1;
    }

    #[cold]
    fn add_chunk(&mut self) {
        // The first chunk grows on demand, so that small models stay cheap.
        let capacity = if self.len == 0 { 0 } else { CHUNK };
        self.chunks.push(Vec::with_capacity(capacity));
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        self.len * size_of::<T>()
    }
}

impl<T> Default for Chunked<T> {
    fn default() -> Self {
        Self {
            chunks: Vec::new(),
            len: 0,
        }
    }
}

impl<T> Index<usize> for Chunked<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        &self.chunks[index >> CHUNK_BITS][index % CHUNK]
    }
}

impl<T> IndexMut<usize> for Chunked<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.chunks[index >> CHUNK_BITS][index % CHUNK]
    }
}
