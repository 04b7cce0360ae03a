//! States of the complement of a Büchi automaton, which further runs may join at any step.
//!
//! Each SCC gets the cheapest construction that is valid for it, as in
//! Havlena et al. (TACAS 2023):
//!
//! - one without an accepting cycle needs only the subset construction;
//! - one in which every cycle accepts must be left by every run, which a breakpoint checks;
//! - any other is cut into the slices of Kähler and Wilke (ICALP 2008). Runs are ordered, and those
//!   that take an accepting edge split off to the left. No run accepts exactly when, from some
//!   moment on, all that splits off dies out. The complement guesses that moment: it *settles*.

use super::buchi::{Buchi, Kind};
use crate::action::Guard;
use crate::base::promises::Pending;

/// The rightmost slice of an SCC, where runs enter it. Its non-accepting child is `ENTERING`.
const ENTRANCE: u32 = u32::MAX / 2;
const ENTERING: u32 = 2 * ENTRANCE + 1;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Runs {
    /// Sorted by SCC, slice and state, with each state at most once.
    runs: Vec<Run>,
    settled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Run {
    state: u32,
    slice: u32,
    fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Fate {
    /// Must die or leave its SCC before the next breakpoint.
    Watched,
    /// Will be watched after the next breakpoint.
    Doomed,
    Free,
}

impl Runs {
    pub const BYTES_PER_RUN: usize = size_of::<Run>();

    pub fn states(&self) -> impl Iterator<Item = u32> {
        self.runs.iter().map(|run| run.state)
    }

    /// The successors on an action that `reads` tests guards for, and whether the step accepts.
    /// With `start`, a run from the initial state joins first.
    pub fn step(
        &self,
        automaton: &Buchi,
        start: bool,
        reads: impl Fn(Guard) -> bool,
    ) -> (Vec<Self>, bool) {
        let mut runs = self.successors(automaton, start, reads);
        if runs.iter().any(|run| automaton.accepts_all(run.state)) {
            return (Vec::new(), false);
        }
        drop_dominated(automaton, &mut runs);

        let sliced = runs
            .iter()
            .any(|run| automaton.kind(run.state) == Kind::Mixed);
        let breakpoint = runs.iter().all(|run| run.fate != Fate::Watched);
        for run in runs
            .iter_mut()
            .filter(|run| breakpoint && run.fate == Fate::Doomed)
        {
            run.fate = Fate::Watched;
        }
        renumber_slices(automaton, &mut runs);

        // Settling concerns only the runs in sliced SCCs. With none left, the guess is made anew.
        let next = Self {
            runs,
            settled: self.settled && sliced,
        };
        if sliced && !self.settled {
            return (
                vec![
                    Self {
                        settled: true,
                        ..next.clone()
                    },
                    next,
                ],
                false,
            );
        }
        (vec![next], breakpoint)
    }

    /// Each reachable state, in the leftmost slice that reaches it.
    fn successors(
        &self,
        automaton: &Buchi,
        start: bool,
        reads: impl Fn(Guard) -> bool,
    ) -> Vec<Run> {
        let entering = |state| match automaton.kind(state) {
            Kind::Accepting => Run {
                state,
                slice: ENTERING,
                fate: Fate::Doomed,
            },
            Kind::Rejecting | Kind::Mixed => Run {
                state,
                slice: ENTERING,
                fate: Fate::Free,
            },
        };
        let started = start.then(|| Run {
            slice: ENTRANCE,
            ..entering(0)
        });
        let mut runs = Vec::new();
        for run in self.runs.iter().chain(&started) {
            for edge in automaton
                .edges(run.state)
                .iter()
                .filter(|edge| reads(edge.guard))
            {
                let state = edge.target;
                runs.push(if automaton.scc(state) != automaton.scc(run.state) {
                    entering(state)
                } else if automaton.kind(state) != Kind::Mixed {
                    Run {
                        state,
                        slice: ENTERING,
                        fate: run.fate,
                    }
                } else if edge.pending == Pending::NONE {
                    let fate = if self.settled {
                        run.fate.min(Fate::Doomed)
                    } else {
                        run.fate
                    };
                    Run {
                        state,
                        slice: 2 * run.slice,
                        fate,
                    }
                } else {
                    Run {
                        state,
                        slice: 2 * run.slice + 1,
                        fate: run.fate,
                    }
                });
            }
        }
        runs.sort();
        runs.dedup_by_key(|run| run.state);
        runs
    }
}

/// Drops each run whose state is simulated by that of another run. The other must be in a later SCC
/// or no further right, since switching to it is sound only if that cannot happen for ever.
fn drop_dominated(automaton: &Buchi, runs: &mut Vec<Run>) {
    let place = |run: &Run| (automaton.scc(run.state), run.slice, run.fate);
    let all = runs.clone();
    runs.retain(|run| {
        !all.iter()
            .any(|other| automaton.dominates(other.state, run.state) && place(other) <= place(run))
    });
}

/// Numbers each SCC's slices from 0, merging neighbours that must die together anyway.
fn renumber_slices(automaton: &Buchi, runs: &mut [Run]) {
    let order = |run: &Run| (automaton.scc(run.state), run.slice, run.state);
    runs.sort_by_key(order);
    for scc in runs.chunk_by_mut(|a, b| order(a).0 == order(b).0) {
        let (mut previous, mut number) = (scc[0], 0);
        for run in scc {
            let dies_along = run.fate != Fate::Free && run.fate == previous.fate;
            number += u32::from(run.slice != previous.slice && !dies_along);
            previous = *run;
            run.slice = if run.slice == ENTERING {
                ENTRANCE
            } else {
                number
            };
        }
    }
    runs.sort_by_key(order);
}
