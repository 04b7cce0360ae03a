//! The symbolic engine's steps and memory, counted so that every machine finds the same.

use crate::base::budget;
use crate::base::limits::{self, Limit, Limited};

/// A step is about one look into a table of nodes, and takes as long as this much of the budget's work.
pub const WORK_PER_STEP: u64 = 3;
/// Tests use short turns, which must end on time.
const STEPS_PER_LOOK: u64 = if cfg!(test) { 1 << 4 } else { 1 << 12 };

#[derive(Default)]
pub struct Usage {
    steps: u64,
    /// How many of the steps the budget knows of.
    charged: u64,
    next_look: u64,
    bytes: u64,
}

impl Usage {
    pub fn spent(&self) -> u64 {
        self.steps
    }

    /// A number of steps that the budget does not allow: spending them is sure to end the turn.
    pub fn beyond_budget(&self) -> u64 {
        budget::work_left() / WORK_PER_STEP + STEPS_PER_LOOK + 1
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.steps += steps as u64;
        if self.steps <= self.next_look {
            return Ok(());
        }
        self.look()
    }

    /// Spends steps in the middle of something that cannot stop.
    pub fn defer(&mut self, steps: usize) {
        self.steps += steps as u64;
    }

    /// Counts memory that is kept from now on. The next look holds it to the limit.
    #[inline]
    pub fn keep(&mut self, bytes: usize) {
        self.bytes += bytes as u64;
    }

    /// Whether this much more could be held for a while.
    pub fn require(&self, bytes: usize) -> Limited<()> {
        budget::hold(
            self.bytes + bytes as u64,
            limits::DIAGRAM_BYTES,
            Limit::Diagrams,
        )
    }

    /// Tells the budget of all steps so far, and makes sure to ask it again within this many more.
    pub fn look_within(&mut self, steps: u64) -> Limited<()> {
        self.look()?;
        self.next_look = self.next_look.min(self.steps.saturating_add(steps));
        Ok(())
    }

    #[cold]
    fn look(&mut self) -> Limited<()> {
        let steps = self.steps - std::mem::replace(&mut self.charged, self.steps);
        budget::charge(steps * WORK_PER_STEP)?;
        self.require(0)?;
        self.next_look = self.steps + STEPS_PER_LOOK;
        Ok(())
    }
}
