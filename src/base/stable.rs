//! An interner that can grow while its values are borrowed.

use std::cell::{OnceCell, RefCell};
use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::ids::Id;

/// Numbers values in the order in which they first appear. A value never moves.
#[derive(Debug)]
pub struct StableInterner<I, T> {
    /// Each is twice as long as the one before.
    chunks: [OnceCell<Box<[OnceCell<T>]>>; 32],
    ids: RefCell<HashTable<I>>,
}

impl<I: Id, T: Hash + Eq> StableInterner<I, T> {
    pub fn intern(&self, value: T) -> I {
        let hash = FxBuildHasher.hash_one(&value);
        let mut ids = self.ids.borrow_mut();
        if let Some(&known) = ids.find(hash, |&id| self[id] == value) {
            return known;
        }
        let id = I::new(ids.len());
        let (chunk, position) = place(id.index());
        let cells = || (0..1usize << chunk).map(|_| OnceCell::new()).collect();
        self.chunks[chunk].get_or_init(cells)[position].get_or_init(|| value);
        ids.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(&self[id]));
        id
    }
}

impl<I, T> Default for StableInterner<I, T> {
    fn default() -> Self {
        Self {
            chunks: Default::default(),
            ids: RefCell::default(),
        }
    }
}

impl<I: Id, T> Index<I> for StableInterner<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        let (chunk, position) = place(id.index());
        let value = self.chunks[chunk].get().and_then(|own| own[position].get());
        value.expect("an id comes from its interner")
    }
}

/// The chunk of a value, and its position in that.
#[inline]
fn place(index: usize) -> (usize, usize) {
    let chunk = (index + 1).ilog2() as usize;
    (chunk, index + 1 - (1 << chunk))
}
