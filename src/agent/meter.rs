//! Holds the analysis of a graph to the budget, and to an agent's limit on memory.

use crate::base::budget;
use crate::base::limits::{self, Limit, Limited};

/// A step is about one comparison of two thresholds, so many make one unit of the budget's work.
pub const STEPS_PER_WORK: usize = 32;
const STEPS_PER_CHECK: usize = 1 << 15;
const BYTES_PER_CHECK: u64 = 1 << 16;

pub struct Meter {
    uncharged_steps: usize,
    bytes: u64,
    next_check: u64,
}

impl Meter {
    /// `bytes` are in use already.
    pub fn new(bytes: u64) -> Self {
        Self {
            uncharged_steps: 0,
            bytes,
            next_check: bytes,
        }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.uncharged_steps += steps;
        if self.uncharged_steps < STEPS_PER_CHECK {
            return Ok(());
        }
        budget::charge((std::mem::take(&mut self.uncharged_steps) / STEPS_PER_WORK) as u64)
    }

    /// Counts memory that is allocated in small blocks.
    pub fn hold(&mut self, bytes: usize) -> Limited<()> {
        self.bytes += bytes as u64;
        if self.bytes < self.next_check {
            return Ok(());
        }
        self.next_check = self.bytes + BYTES_PER_CHECK;
        budget::hold(self.bytes, limits::AGENT_BYTES, Limit::Agent)
    }

    pub fn release(&mut self, bytes: usize) {
        self.bytes -= bytes as u64;
        self.next_check = self.next_check.min(self.bytes + BYTES_PER_CHECK);
    }
}
