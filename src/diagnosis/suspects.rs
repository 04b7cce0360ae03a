//! The minimal suspect sets: those whose composed threshold is at most the diagnostic preference.
//!
//! The paper's algorithm visits every suspect set. Here the condition is split over the semiring's
//! chains. In one chain, adding components from the most lenient down and stopping as soon as the
//! set is suspect gives exactly the minimal sets, and a branch that cannot get there is seen at
//! once. With several chains, the search serves the one that leaves the fewest choices first.

use super::innocence::{self, Standing};
use crate::base::{budget, limits};
use crate::preference::{Preference, Semiring};

/// Compositions of thresholds that the search may spend before it settles for what it has.
const MAX_WORK: usize = 5_000_000;

/// Components are positions in the system.
#[derive(Debug, Default)]
pub struct Blame {
    /// Smaller sets first.
    pub suspects: Vec<Vec<usize>>,
    /// Whether there may be more sets than these.
    pub is_truncated: bool,
    pub innocent: Vec<usize>,
    /// In none of the listed sets, but not proved innocent either.
    pub undecided: Vec<usize>,
}

impl Blame {
    pub fn nobody(count: usize) -> Self {
        Self {
            innocent: (0..count).collect(),
            ..Self::default()
        }
    }
}

pub fn blame(semiring: &Semiring, thresholds: &[Preference], diagnostic: &Preference) -> Blame {
    let mut blame = Blame::default();
    if *diagnostic == semiring.best() {
        // The empty set is suspect too, but does not count.
        blame.suspects = (0..thresholds.len())
            .map(|component| vec![component])
            .collect();
    } else {
        let mut search = Search {
            chains: chains(semiring, thresholds, diagnostic),
            work: 0,
        };
        blame.is_truncated = !search.minimal_sets(thresholds.len(), &mut blame.suspects);
    }
    blame.is_truncated |= blame.suspects.len() > limits::SUSPECT_SETS;
    blame
        .suspects
        .sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));

    let mut listed = vec![false; thresholds.len()];
    blame
        .suspects
        .iter()
        .flatten()
        .for_each(|&component| listed[component] = true);
    blame.suspects.truncate(limits::SUSPECT_SETS);
    let mut inquiry = innocence::Inquiry::new(semiring, thresholds, diagnostic);
    for component in (0..thresholds.len()).filter(|&component| !listed[component]) {
        match if blame.is_truncated {
            inquiry.standing(component)
        } else {
            Standing::Innocent
        } {
            Standing::Innocent => blame.innocent.push(component),
            Standing::Undecided => blame.undecided.push(component),
            Standing::Suspect => {}
        }
    }
    blame
}

/// The suspect condition in one totally ordered semiring.
struct Chain {
    semiring: Semiring,
    bound: Preference,
    thresholds: Vec<Preference>,
    /// The components whose threshold is not `best`, the most lenient first.
    ranking: Vec<usize>,
}

/// The chains that the empty set does not satisfy.
fn chains(semiring: &Semiring, thresholds: &[Preference], diagnostic: &Preference) -> Vec<Chain> {
    let split: Vec<_> = thresholds
        .iter()
        .map(|threshold| semiring.split(threshold))
        .collect();
    let mut chains = Vec::new();
    for (index, (semiring, bound)) in semiring
        .chains()
        .into_iter()
        .zip(semiring.split(diagnostic))
        .enumerate()
    {
        let thresholds: Vec<_> = split.iter().map(|parts| parts[index].clone()).collect();
        let best = semiring.best();
        let mut ranking: Vec<_> = (0..thresholds.len())
            .filter(|&c| thresholds[c] != best)
            .collect();
        ranking.sort_by(|&a, &b| semiring.better_first(&thresholds[b], &thresholds[a]));
        if bound != best {
            chains.push(Chain {
                semiring,
                bound,
                thresholds,
                ranking,
            });
        }
    }
    chains
}

impl Chain {
    fn with(&self, composed: &Preference, component: usize) -> Preference {
        self.semiring.compose(composed, &self.thresholds[component])
    }

    fn is_met(&self, composed: &Preference) -> bool {
        self.semiring.at_most(composed, &self.bound)
    }

    /// The free components that can be the most lenient one still to join a set that meets the bound.
    fn leaders(&self, composed: &Preference, is_free: &[bool]) -> Vec<usize> {
        let mut free: Vec<_> = self
            .ranking
            .iter()
            .copied()
            .filter(|&component| is_free[component])
            .collect();
        let mut with_tail = composed.clone();
        while let Some(&last) = free.last() {
            with_tail = self.with(&with_tail, last);
            if self.is_met(&with_tail) {
                break;
            }
            free.pop();
        }
        free
    }
}

struct Search {
    chains: Vec<Chain>,
    work: usize,
}

/// A set that is not suspect yet, and the components to try adding to it.
struct Branch {
    members: Vec<usize>,
    composed: Vec<Preference>,
    leaders: Vec<usize>,
    tried: usize,
}

impl Search {
    /// Returns whether it found them all.
    fn minimal_sets(&mut self, count: usize, found: &mut Vec<Vec<usize>>) -> bool {
        // A leader that has been tried stays out of the sets of its later siblings.
        let mut is_free = vec![true; count];
        let nothing = self
            .chains
            .iter()
            .map(|chain| chain.semiring.best())
            .collect();
        let mut stack = Vec::from_iter(self.branch(Vec::new(), nothing, &is_free));
        let mut charged = 0;
        while let Some(branch) = stack.last_mut() {
            if found.len() > limits::SUSPECT_SETS
                || self.work > MAX_WORK
                || budget::tick(self.work - std::mem::replace(&mut charged, self.work)).is_err()
            {
                return false;
            }
            let Some(&leader) = branch.leaders.get(branch.tried) else {
                branch
                    .leaders
                    .iter()
                    .for_each(|&leader| is_free[leader] = true);
                stack.pop();
                continue;
            };
            branch.tried += 1;
            is_free[leader] = false;
            let mut members = [&branch.members[..], &[leader]].concat();
            let composed = self
                .chains
                .iter()
                .zip(&branch.composed)
                .map(|(chain, value)| chain.with(value, leader))
                .collect();
            if self.chains.len() > 1 && self.has_idle_member(&members) {
                continue;
            }
            match self.branch(members.clone(), composed, &is_free) {
                Some(branch) => stack.push(branch),
                None => {
                    members.sort();
                    found.push(members);
                }
            }
        }
        true
    }

    /// `None` if the set is suspect.
    fn branch(
        &mut self,
        members: Vec<usize>,
        composed: Vec<Preference>,
        is_free: &[bool],
    ) -> Option<Branch> {
        let unmet = self
            .chains
            .iter()
            .zip(&composed)
            .filter(|(chain, value)| !chain.is_met(value));
        let leaders = unmet.map(|(chain, value)| {
            let leaders = chain.leaders(value, is_free);
            self.work += 1 + chain
                .ranking
                .len()
                .saturating_sub(members.len() + leaders.len());
            leaders
        });
        let leaders = leaders.min_by_key(Vec::len)?;
        Some(Branch {
            members,
            composed,
            leaders,
            tried: 0,
        })
    }

    /// Whether some member can be missed in no chain, here or in any larger set.
    fn has_idle_member(&mut self, members: &[usize]) -> bool {
        let mut is_needed = vec![false; members.len()];
        for chain in &self.chains {
            self.work += 3 * members.len();
            let best = chain.semiring.best();
            let mut after = vec![best.clone(); members.len() + 1];
            for index in (0..members.len()).rev() {
                after[index] = chain.with(&after[index + 1], members[index]);
            }
            let mut before = best;
            for (index, &member) in members.iter().enumerate() {
                let without = chain.semiring.compose(&before, &after[index + 1]);
                is_needed[index] |= without != after[0] && !chain.is_met(&without);
                before = chain.with(&before, member);
            }
        }
        is_needed.contains(&false)
    }
}
