//! What a composition means, by the plain definitions.
//!
//! This works on the model's own values, one state at a time. It shares no table or cache with any
//! engine, so it serves a system of any size, and can confirm what an engine found.

mod arrangement;
mod best_preferences;
mod deadlock;
mod fairness;
mod order;
mod origin;
mod run;
mod steps;

pub use fairness::Treatment;
pub use order::choosing_order;
pub use run::{Run, Step};

use std::cell::OnceCell;

use self::order::bounds_of_rest;
use crate::model::{Component, LocalState, Location, Model, System, Term, Valuation};
use crate::preference::Preference;

/// What one choice of one component counts for in the budget, with its exact arithmetic.
const WORK_PER_CHOICE: usize = 16;

/// A system, ready to be asked about its states. A state has a local state for each part.
pub struct Composed<'m> {
    pub model: &'m Model,
    pub system: &'m System,
    pub parts: Vec<&'m Component>,
    /// Positions in the system, in the order in which they best choose their part of a step.
    pub order: Vec<usize>,
    /// For each position in `order`, an upper bound on the composed preference of the parts after it.
    pub rests: Vec<Preference>,
    /// For each component of the model that is a part, its position.
    positions: Vec<usize>,
    arrangement: OnceCell<Vec<usize>>,
}

impl<'m> Composed<'m> {
    pub fn new(model: &'m Model, system: &'m System) -> Self {
        let parts = model.parts(system);
        let order = choosing_order(model, &parts);
        let mut positions = vec![0; system.components.iter().max().map_or(0, |last| last + 1)];
        for (position, &component) in system.components.iter().enumerate() {
            positions[component] = position;
        }
        Self {
            model,
            system,
            rests: bounds_of_rest(model, &parts, &order),
            parts,
            order,
            positions,
            arrangement: OnceCell::new(),
        }
    }

    /// Positions in the system, ordered so that components which act together are close.
    pub fn arrangement(&self) -> &[usize] {
        self.arrangement
            .get_or_init(|| arrangement::arrangement(self.model, &self.parts))
    }

    /// As [`rests`](Self::rests), for another order of the parts.
    pub fn bounds_of_rest(&self, order: &[usize]) -> Vec<Preference> {
        bounds_of_rest(self.model, &self.parts, order)
    }

    /// Where a component of the model is among the parts.
    #[inline]
    pub fn position(&self, component: usize) -> usize {
        self.positions[component]
    }

    /// How terms see the state whose local states `local` gives by position.
    pub fn view<F: Fn(usize) -> LocalState>(&self, local: F) -> View<'_, F> {
        View {
            composed: self,
            local,
        }
    }

    pub fn satisfies(&self, state: &[LocalState], test: &Term) -> bool {
        test.holds(&self.view(|part| state[part]))
    }
}

pub struct View<'c, F> {
    composed: &'c Composed<'c>,
    local: F,
}

impl<F: Fn(usize) -> LocalState> Valuation for View<'_, F> {
    #[inline]
    fn value(&self, component: u32, slot: u32) -> i64 {
        let part = self.composed.position(component as usize);
        self.composed.parts[part]
            .states
            .value((self.local)(part), slot as usize)
    }

    #[inline]
    fn location(&self, component: u32) -> Location {
        let part = self.composed.position(component as usize);
        self.composed.parts[part]
            .states
            .location((self.local)(part))
    }
}
