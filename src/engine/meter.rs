//! The explicit engine's budget, through which another engine can get turns.

use std::rc::Rc;

use crate::base::budget::Budget;
use crate::base::limits::Limited;

/// Some of the explicit engine's work.
#[derive(Clone, Copy, Default)]
pub struct Stretch {
    /// It takes about as long as this many plain transitions.
    pub work: u64,
    /// It has found at least this many states.
    pub states: usize,
    /// Whether it is on one state with a great many transitions.
    pub is_crowded: bool,
}

/// It may end the search with a limit.
pub type Observer<'a> = Rc<dyn Fn(Stretch) -> Limited<()> + 'a>;

#[derive(Clone)]
pub struct Meter<'a> {
    pub budget: Budget<'a>,
    pub observer: Option<Observer<'a>>,
}

impl Stretch {
    pub fn of(work: usize) -> Self {
        Self {
            work: work as u64,
            ..Self::default()
        }
    }
}

impl Meter<'_> {
    /// Counts transitions towards the budget, and tells the observer what they took.
    pub fn charge(&self, transitions: usize, stretch: Stretch) -> Limited<()> {
        self.budget.charge(transitions)?;
        self.observer
            .as_ref()
            .map_or(Ok(()), |observer| observer(stretch))
    }
}
