//! The order in which both engines try the totals of a measure.

use crate::base::limits::Limited;
use crate::base::{budget, memory};
use crate::preference::{Preference, Semiring};
use crate::syntax::tree::Spans;

/// The totals that are yet to be tried, each with the ways that lead to it.
///
/// Composing never improves a total. So when they are tried best first, as in Dijkstra's search, none
/// that comes later can beat one that a state has.
pub struct Agenda<'s, T> {
    semiring: &'s Semiring,
    counts_steps: bool,
    /// The best last.
    waiting: Vec<(Preference, Vec<T>)>,
    /// The totals of the spans that have been found.
    found: Vec<Preference>,
}

impl<'s, T> Agenda<'s, T> {
    /// For the shortest spans, each step weighs 1.
    pub fn new(semiring: &'s Semiring, wanted: Spans) -> Self {
        static WEIGHTED: Semiring = Semiring::Weighted;
        let counts_steps = wanted != Spans::Best;
        Self {
            semiring: if counts_steps { &WEIGHTED } else { semiring },
            counts_steps,
            waiting: Vec::new(),
            found: Vec::new(),
        }
    }

    pub fn semiring(&self) -> &'s Semiring {
        self.semiring
    }

    /// The list of the ways to a total and one more step.
    pub fn after(&mut self, total: &Preference, step: &Preference) -> Limited<&mut Vec<T>> {
        const WORK_PER_TOTAL: usize = 16;
        budget::tick(WORK_PER_TOTAL)?;
        let one = Preference::Number(1.into());
        let total = self
            .semiring
            .compose(total, if self.counts_steps { &one } else { step });
        let place = self
            .waiting
            .binary_search_by(|own| self.semiring.better_first(&total, &own.0));
        if let Err(place) = place {
            memory::reserve(&mut self.waiting, 1)?;
            self.waiting.insert(place, (total, Vec::new()));
        }
        let (Ok(place) | Err(place)) = place;
        Ok(&mut self.waiting[place].1)
    }

    /// The best total that no span found so far is as good as.
    pub fn pop(&mut self) -> Limited<Option<(Preference, Vec<T>)>> {
        while let Some(next) = self.waiting.pop() {
            budget::tick_antichain(self.found.len())?;
            if !self
                .found
                .iter()
                .any(|own| self.semiring.at_most(&next.0, own))
            {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    pub fn record(&mut self, total: Preference) {
        self.found.push(total);
    }
}
