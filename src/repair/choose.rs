//! Which components to change, and to what.
//!
//! Changing a set of components can reach whatever the other thresholds divide. The strictest such
//! value that is lenient enough decides whether the set will do, and is then relaxed.

use std::cmp::Ordering;

use super::goals::Region;
use crate::base::ids::OrderedSet;
use crate::base::sorted;
use crate::preference::{Preference, Semiring};

/// Sets of components to try before giving up on finding the smallest.
const MAX_SETS: usize = 20_000;
const MAX_LISTED_SETS: usize = 8;
/// Relaxing one chain first can rule out relaxing another, so several orders are tried.
const MAX_ORDERS: usize = 8;

/// New thresholds, by position in the system.
pub type Change = Vec<(usize, Preference)>;

pub struct Chooser<'a> {
    pub semiring: &'a Semiring,
    pub thresholds: &'a [Preference],
    pub regions: &'a [Region],
    pub occurring: &'a [Preference],
}

/// Changes to as few components as it can find under which the thresholds compose to `target`.
pub fn share_out(semiring: &Semiring, thresholds: &[Preference], target: &Preference) -> Change {
    let search = SetSearch::new(semiring, thresholds, |rest| semiring.divides(rest, target));
    let set = search.smallest().0.into_iter().next().unwrap_or_default();
    divide(semiring, thresholds, &set, target)
}

impl Chooser<'_> {
    /// The suggestions, and whether they are sure to change as few components as possible.
    pub fn suggestions(&self) -> (Vec<Change>, bool) {
        let (sets, is_minimal) = SetSearch::new(self.semiring, self.thresholds, |rest| {
            self.starts(rest).next().is_some()
        })
        .smallest();
        let mut changes = Vec::new();
        for set in sets {
            let rest = unchanged(self.semiring, self.thresholds, &set);
            let mut targets = Vec::new();
            for (region, start) in self.starts(&rest) {
                for chain in 0..self.semiring.chains().len().min(MAX_ORDERS) {
                    let target = self.relax(region, &rest, start.clone(), chain);
                    sorted::insert_uncovered(&mut targets, target, |a, b| self.allows_all_of(a, b));
                }
            }
            changes.extend(
                targets
                    .iter()
                    .map(|target| divide(self.semiring, self.thresholds, &set, target)),
            );
        }
        (changes, is_minimal)
    }

    /// The strictest good thresholds that can be reached while the other components compose to `rest`.
    fn starts<'s>(
        &'s self,
        rest: &'s Preference,
    ) -> impl Iterator<Item = (&'s Region, Preference)> {
        let wanted = self
            .regions
            .iter()
            .flat_map(|region| region.wanted.iter().map(move |bound| (region, bound)));
        wanted
            .map(|(region, bound)| (region, self.reach(rest, bound)))
            .filter(|(region, start)| region.avoids_unwanted(self.semiring, start))
    }

    fn reach(&self, rest: &Preference, target: &Preference) -> Preference {
        self.semiring
            .compose(rest, &self.semiring.quotient(target, rest))
    }

    /// Allows one occurring preference after another, those that are best outside `chain` first.
    fn relax(
        &self,
        region: &Region,
        rest: &Preference,
        start: Preference,
        chain: usize,
    ) -> Preference {
        let semiring = self.semiring;
        let chains = semiring.chains();
        let mut ordered: Vec<_> = self
            .occurring
            .iter()
            .map(|preference| (semiring.split(preference), preference))
            .collect();
        ordered.sort_by(|(a, _), (b, _)| {
            let mut orders = (1..=chains.len())
                .map(|offset| (chain + offset) % chains.len())
                .map(|k| chains[k].better_first(&a[k], &b[k]));
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        });
        ordered
            .into_iter()
            .fold(start, |threshold, (_, preference)| {
                let relaxed = self.reach(rest, &semiring.meet(&threshold, preference));
                if region.avoids_unwanted(semiring, &relaxed) {
                    relaxed
                } else {
                    threshold
                }
            })
    }

    fn allows_all_of(&self, a: &Preference, b: &Preference) -> bool {
        self.occurring.iter().all(|preference| {
            !self.semiring.at_most(b, preference) || self.semiring.at_most(a, preference)
        })
    }
}

fn unchanged(semiring: &Semiring, thresholds: &[Preference], set: &[usize]) -> Preference {
    semiring.compose_all(
        thresholds
            .iter()
            .enumerate()
            .filter(|(component, _)| !set.contains(component))
            .map(|(_, threshold)| threshold),
    )
}

/// Thresholds for `set` that bring the whole to `target`. Each keeps what it can of its own, so that
/// a component is not made to carry another's concern.
fn divide(
    semiring: &Semiring,
    thresholds: &[Preference],
    set: &[usize],
    target: &Preference,
) -> Change {
    let mut composed = unchanged(semiring, thresholds, set);
    let mut change = Change::new();
    for (position, &component) in set.iter().enumerate() {
        let needed = semiring.quotient(target, &composed);
        let own = semiring.join(&thresholds[component], &needed);
        let share = match () {
            _ if position + 1 == set.len() => needed,
            _ if semiring.divides(&semiring.compose(&composed, &own), target) => own,
            _ => semiring.best(),
        };
        composed = semiring.compose(&composed, &share);
        change.extend((share != thresholds[component]).then_some((component, share)));
    }
    change
}

/// The search for the smallest sets whose complement composes to something that `will_do`.
struct SetSearch<'a, F> {
    semiring: &'a Semiring,
    thresholds: &'a [Preference],
    will_do: F,
}

impl<'a, F: Fn(&Preference) -> bool> SetSearch<'a, F> {
    fn new(semiring: &'a Semiring, thresholds: &'a [Preference], will_do: F) -> Self {
        Self {
            semiring,
            thresholds,
            will_do,
        }
    }

    /// Non-empty sets of one size, and whether there is sure to be no smaller one.
    fn smallest(&self) -> (Vec<Vec<usize>>, bool) {
        if !(self.will_do)(&self.semiring.best()) {
            return (Vec::new(), true);
        }
        // The most lenient first: that is who is to blame, and who has most to give.
        let mut ranking: Vec<_> = (0..self.thresholds.len()).collect();
        ranking.sort_by(|&a, &b| {
            self.semiring
                .better_first(&self.thresholds[b], &self.thresholds[a])
        });
        let mut sets: OrderedSet<Vec<usize>> =
            ranking.iter().map(|&component| vec![component]).collect();
        let mut sets_left = MAX_SETS;
        while let Some(left) = sets_left.checked_sub(sets.len()) {
            sets_left = left;
            let good: Vec<_> = sets
                .iter()
                .filter(|set| self.is_enough(set))
                .take(MAX_LISTED_SETS)
                .cloned()
                .collect();
            if !good.is_empty() {
                return (good, true);
            }
            sets.retain(|set| set.len() > 1 || self.leaders(&ranking, &[]).contains(&set[0]));
            let extended = |set: &Vec<usize>| {
                let with = |leader| sorted::union(set, &[leader]);
                self.leaders(&ranking, set)
                    .into_iter()
                    .map(with)
                    .collect::<Vec<_>>()
            };
            sets = sets.iter().flat_map(extended).take(MAX_SETS + 1).collect();
        }
        let mut set = ranking.clone();
        for component in ranking.into_iter().rev() {
            let smaller: Vec<_> = set
                .iter()
                .copied()
                .filter(|&other| other != component)
                .collect();
            if !smaller.is_empty() && self.is_enough(&smaller) {
                set = smaller;
            }
        }
        (vec![set], false)
    }

    fn is_enough(&self, set: &[usize]) -> bool {
        (self.will_do)(&unchanged(self.semiring, self.thresholds, set))
    }

    /// The components outside `set` that no other outside it could replace to advantage. In a
    /// totally ordered semiring that is one, so the search is linear.
    fn leaders(&self, ranking: &[usize], set: &[usize]) -> Vec<usize> {
        let mut leaders: Vec<usize> = Vec::new();
        for &component in ranking.iter().filter(|component| !set.contains(component)) {
            if !leaders.iter().any(|&leader| {
                self.semiring
                    .divides(&self.thresholds[component], &self.thresholds[leader])
            }) {
                leaders.push(component);
            }
        }
        leaders
    }
}
