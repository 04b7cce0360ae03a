//! The symbolic engine's work and memory, counted so that every machine finds the same.

use crate::base::budget::Budget;
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory::Headroom;

const STEPS_PER_LOOK: u64 = 1 << 12;

/// A step is about one look into a table of nodes.
pub struct Work<'m> {
    pub budget: Budget<'m>,
    spent: u64,
    charged: u64,
    next_look: u64,
    /// Past this many steps everything fails, until it is raised.
    end: u64,
    bytes: u64,
    headroom: Headroom,
}

impl<'m> Work<'m> {
    pub fn new(budget: Budget<'m>) -> Self {
        Self {
            budget,
            spent: 0,
            charged: 0,
            next_look: 0,
            end: u64::MAX,
            bytes: 0,
            headroom: Headroom::default(),
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn left(&self) -> u64 {
        self.end.saturating_sub(self.spent)
    }

    /// Returns the end that was set before.
    pub fn end_at(&mut self, end: u64) -> u64 {
        self.next_look = self.next_look.min(end);
        std::mem::replace(&mut self.end, end)
    }

    pub fn has_ended(&self) -> bool {
        self.spent > self.end
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.spent += steps as u64;
        if self.spent <= self.next_look {
            return Ok(());
        }
        self.look()
    }

    /// Spends steps in the middle of something that cannot stop.
    pub fn defer(&mut self, steps: usize) {
        self.spent += steps as u64;
    }

    /// Counts memory that is kept from now on. The next look holds it to the limit.
    #[inline]
    pub fn keep(&mut self, bytes: usize) {
        self.bytes += bytes as u64;
    }

    /// Whether this much more could be held for a while.
    pub fn require(&mut self, bytes: usize) -> Limited<()> {
        match self.bytes + bytes as u64 {
            all @ ..=limits::DIAGRAM_BYTES => self.headroom.keep_ahead_of(all as usize),
            _ => Err(Limit::Diagrams),
        }
    }

    #[cold]
    fn look(&mut self) -> Limited<()> {
        if self.has_ended() {
            return Err(Limit::Time);
        }
        let steps = self.spent - std::mem::replace(&mut self.charged, self.spent);
        self.budget.charge(steps as usize)?;
        self.require(0)?;
        self.next_look = self.end.min(self.spent + STEPS_PER_LOOK);
        Ok(())
    }
}
