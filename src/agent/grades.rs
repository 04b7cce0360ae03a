//! Preferences and their greatest lower bounds, by number.

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::base::ids::{Interner, define_id};
use crate::preference::{Preference, Semiring};

define_id! {
    /// A preference or a threshold, held by [`Grades`].
    Grade
}

impl Grade {
    pub const BEST: Self = Self(0);
}

pub struct Grades<'m> {
    pub semiring: &'m Semiring,
    pub values: Interner<Grade, Preference>,
    meets: FxHashMap<(Grade, Grade), Grade>,
}

impl<'m> Grades<'m> {
    pub fn new(semiring: &'m Semiring) -> Self {
        Self {
            semiring,
            values: [semiring.best()].into_iter().collect(),
            meets: FxHashMap::default(),
        }
    }

    /// The strictest threshold that allows both.
    #[inline]
    pub fn meet(&mut self, a: Grade, b: Grade) -> Grade {
        let (low, high) = (a.min(b), a.max(b));
        if low == high || low == Grade::BEST {
            return high;
        }
        let Self {
            semiring,
            values,
            meets,
        } = self;
        *meets
            .entry((low, high))
            .or_insert_with(|| values.intern(semiring.meet(&values[low], &values[high])))
    }

    pub fn allows(&mut self, threshold: Grade, preference: Grade) -> bool {
        self.meet(threshold, preference) == threshold
    }
}

impl Index<Grade> for Grades<'_> {
    type Output = Preference;

    fn index(&self, grade: Grade) -> &Preference {
        &self.values[grade]
    }
}
