//! Typed ids, and the table that hands them out for equal values.

use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Index;

use rustc_hash::FxBuildHasher;

pub type OrderedSet<T> = indexmap::IndexSet<T, FxBuildHasher>;
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;

/// A position in some table. Every table is limited to far fewer than 2^32 entries.
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $crate::base::ids::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

/// Numbers values in the order in which they first appear.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    values: OrderedSet<T>,
    id: PhantomData<I>,
}

impl<I: Id, T: Hash + Eq> Interner<I, T> {
    pub fn intern(&mut self, value: T) -> I {
        I::new(self.values.insert_full(value).0)
    }

    pub fn find<Q>(&self, value: &Q) -> Option<I>
    where
        Q: ?Sized + Hash + indexmap::Equivalent<T>,
    {
        self.values.get_index_of(value).map(I::new)
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.values.iter()
    }

    pub fn ids(&self) -> impl Iterator<Item = I> + use<I, T> {
        (0..self.len()).map(I::new)
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self {
            values: OrderedSet::default(),
            id: PhantomData,
        }
    }
}

impl<I: Id, T: Hash + Eq> FromIterator<T> for Interner<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        Self {
            values: values.into_iter().collect(),
            id: PhantomData,
        }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        &self.values[id.index()]
    }
}
