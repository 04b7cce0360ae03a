//! A quick lower bound on the size of a system.

use num_traits::ToPrimitive;

use super::Engine;
use super::symbolic::Symbolic;
use crate::base::budget::Budget;
use crate::model::{Model, System};
use crate::preference::Preference;

/// A few tenths of a second.
const WORK: u64 = 4_000_000;

/// At least this many states and transitions are reachable, as far as the symbolic engine soon finds.
pub fn size_at_least(model: &Model, system: &System, threshold: &Preference) -> (u64, u64) {
    Budget::of_work(WORK).spend_on(|| {
        let Ok(mut engine) = Symbolic::new(model, system, threshold.clone().into()) else {
            return (0, 0);
        };
        let counts = engine.count().unwrap_or_default();
        let transitions = counts.transitions.to_u64().unwrap_or(u64::MAX);
        (engine.states_at_least() as u64, transitions)
    })
}
