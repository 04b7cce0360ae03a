//! Generalized Büchi acceptance, stated by what an edge leaves undone.
//!
//! An edge carries the set of promises that it puts off. A cycle is accepting when no promise is
//! put off by all of its edges. Unlike a bit mask of marks, this has no cap on their number.

use super::ids::{Interner, define_id};
use super::sorted;

define_id! {
    /// A set of promises, held by [`Promises`].
    Pending
}

impl Pending {
    /// Nothing is put off: a cycle through such an edge is accepting.
    pub const NONE: Self = Self(0);
    /// Every promise is put off: the unit of [`Promises::common`], and a plain Büchi automaton's
    /// non-accepting edge.
    pub const ALL: Self = Self(1);
}

#[derive(Clone)]
pub struct Promises {
    sets: Interner<Pending, Vec<u32>>,
}

impl Promises {
    pub fn intern(&mut self, promises: Vec<u32>) -> Pending {
        if promises.is_empty() {
            Pending::NONE
        } else {
            self.sets.intern(promises)
        }
    }

    /// The members of any set but [`Pending::ALL`].
    pub fn members(&self, set: Pending) -> &[u32] {
        &self.sets[set]
    }

    pub fn contains(&self, set: Pending, promise: u32) -> bool {
        set == Pending::ALL || sorted::contains(&self.sets[set], &promise)
    }

    pub fn is_subset(&self, small: Pending, large: Pending) -> bool {
        small == large
            || large == Pending::ALL
            || (small != Pending::ALL && sorted::is_subset(&self.sets[small], &self.sets[large]))
    }

    /// The promises that both sets put off.
    #[inline]
    pub fn common(&mut self, a: Pending, b: Pending) -> Pending {
        match (a, b) {
            _ if a == b => a,
            (Pending::NONE, _) | (_, Pending::NONE) => Pending::NONE,
            (Pending::ALL, other) | (other, Pending::ALL) => other,
            _ => self.intersect(a, b),
        }
    }

    fn intersect(&mut self, a: Pending, b: Pending) -> Pending {
        if self.is_subset(a, b) {
            return a;
        }
        let both = sorted::intersection(&self.sets[a], &self.sets[b]).collect();
        self.intern(both)
    }
}

impl Default for Promises {
    fn default() -> Self {
        // The second entry only reserves the id of `Pending::ALL`.
        Self {
            sets: [vec![], vec![u32::MAX]].into_iter().collect(),
        }
    }
}
