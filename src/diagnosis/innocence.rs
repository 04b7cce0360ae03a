//! Whether a component is in some minimal suspect set, for when there are too many to list.
//!
//! It is exactly when it turns some set that is not suspect into one that is. Deciding that is as
//! hard as subset sum, but real thresholds compose to few distinct values, so those are searched.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::budget;
use crate::base::limits::INNOCENCE_STEPS;
use crate::preference::{Preference, Semiring};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Suspect,
    Innocent,
    Undecided,
}

pub struct Inquiry<'a> {
    semiring: &'a Semiring,
    thresholds: &'a [Preference],
    diagnostic: &'a Preference,
    /// Components with equal thresholds stand alike.
    known: FxHashMap<&'a Preference, Standing>,
    work: usize,
}

impl<'a> Inquiry<'a> {
    pub fn new(
        semiring: &'a Semiring,
        thresholds: &'a [Preference],
        diagnostic: &'a Preference,
    ) -> Self {
        Self {
            semiring,
            thresholds,
            diagnostic,
            known: FxHashMap::default(),
            work: 0,
        }
    }

    pub fn standing(&mut self, component: usize) -> Standing {
        let threshold = &self.thresholds[component];
        if *threshold == self.semiring.best() {
            return Standing::Innocent;
        } else if let Some(&known) = self.known.get(threshold) {
            return known;
        } else if self.work > INNOCENCE_STEPS || budget::require_time().is_err() {
            return Standing::Undecided;
        }
        let standing = self.search(component);
        self.known.insert(threshold, standing);
        standing
    }

    fn search(&mut self, component: usize) -> Standing {
        let (semiring, own) = (self.semiring, &self.thresholds[component]);
        let is_suspect = |composed: &Preference| semiring.at_most(composed, self.diagnostic);
        let mut others = self.thresholds.to_vec();
        others.remove(component);
        // Large weights first, so that the small ones can close the last gap.
        others.sort_by(|a, b| b.cmp(a));
        let mut at_most = vec![own.clone(); others.len() + 1];
        for index in (0..others.len()).rev() {
            at_most[index] = semiring.compose(&at_most[index + 1], &others[index]);
        }
        self.work += others.len();

        let mut seen = FxHashSet::default();
        let mut stack = vec![(0, semiring.best())];
        while let Some((next, composed)) = stack.pop() {
            self.work += 1;
            if self.work > INNOCENCE_STEPS || budget::tick(1).is_err() {
                return Standing::Undecided;
            }
            let can_tip =
                !is_suspect(&composed) && is_suspect(&semiring.compose(&composed, &at_most[next]));
            if !can_tip || !seen.insert((next, composed.clone())) {
                continue;
            } else if is_suspect(&semiring.compose(&composed, own)) {
                return Standing::Suspect;
            }
            let with_next = semiring.compose(&composed, &others[next]);
            stack.extend([(next + 1, composed), (next + 1, with_next)]);
        }
        Standing::Innocent
    }
}
