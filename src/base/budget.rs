//! Keeping work within the limits.

use std::cell::Cell;

use super::limits::{self, Limit, Limited};
use super::{host, memory};

/// How far a search may go, and whom it tells how far it is.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    /// The most states that may be stored one by one.
    pub max_states: usize,
    /// The most that may be found in any way.
    pub most_reachable: Option<usize>,
    pub progress: Option<&'a dyn Listener>,
    pub deadline: Deadline,
    /// For searches that nobody asked for: the transitions that they may still generate together.
    pub effort: Option<&'a Cell<usize>>,
}

pub trait Listener {
    /// Called now and then with the number of states found so far.
    fn report(&self, states: f64);
}

impl Budget<'_> {
    /// For searches that only add to an answer, and share `effort`.
    pub fn with_effort(self, effort: &Cell<usize>) -> Budget<'_> {
        Budget {
            max_states: self.max_states,
            most_reachable: self.most_reachable,
            progress: None,
            deadline: self.deadline,
            effort: Some(effort),
        }
    }

    /// Counts generated transitions, or work of the same size, and looks at the clock.
    pub fn charge(&self, transitions: usize) -> Limited<()> {
        if let Some(effort) = self.effort {
            let left = effort.take().checked_sub(transitions);
            effort.set(left.ok_or(Limit::States(self.max_states))?);
        }
        self.deadline.require_time()
    }
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Self {
            max_states: limits::STATES,
            most_reachable: None,
            progress: None,
            deadline: Deadline::default(),
            effort: None,
        }
    }
}

/// When a search must end. By default, never.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deadline(Option<f64>);

impl Deadline {
    pub fn after(seconds: Option<f64>) -> Self {
        Self(seconds.map(|seconds| host::seconds() + seconds))
    }

    pub fn require_time(self) -> Limited<()> {
        match self.0 {
            Some(end) if host::seconds() >= end => Err(Limit::Time),
            _ => Ok(()),
        }
    }
}

/// An allowance of work or memory that runs out with a given limit.
#[derive(Clone, Debug)]
pub struct Fuel {
    amount: u64,
    spent: u64,
    /// When to look at the amount, the clock and the host's memory again.
    next_look: u64,
    limit: Limit,
    deadline: Deadline,
    bytes_per_unit: u64,
}

impl Fuel {
    const UNITS_PER_LOOK: u64 = 1 << 16;

    pub fn new(amount: u64, limit: Limit) -> Self {
        Self {
            amount,
            spent: 0,
            next_look: amount.min(Self::UNITS_PER_LOOK),
            limit,
            deadline: Deadline::default(),
            bytes_per_unit: 0,
        }
    }

    pub fn until(self, deadline: Deadline) -> Self {
        Self { deadline, ..self }
    }

    /// Another allowance with the same deadline.
    pub fn like(&self, amount: u64, limit: Limit) -> Self {
        Self::new(amount, limit).until(self.deadline)
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Says that each unit keeps about this much memory, which the host must have.
    pub fn holding(self, bytes_per_unit: u64) -> Self {
        Self {
            bytes_per_unit,
            ..self
        }
    }

    #[inline]
    pub fn spend(&mut self, units: usize) -> Limited<()> {
        self.spent = self.spent.saturating_add(units as u64);
        if self.spent <= self.next_look {
            return Ok(());
        }
        self.look(units as u64)
    }

    #[cold]
    fn look(&mut self, units: u64) -> Limited<()> {
        if self.spent > self.amount {
            return Err(self.limit);
        }
        self.deadline.require_time()?;
        // The largest table may double next.
        let needed = (self.spent / 2).max(units) * self.bytes_per_unit;
        memory::require(needed.try_into().unwrap_or(usize::MAX))?;
        self.next_look = self.amount.min(self.spent + Self::UNITS_PER_LOOK);
        Ok(())
    }
}
