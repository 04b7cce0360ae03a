//! How the two engines share their time. It is counted in work, so every machine finds the same.
//!
//! The explicit engine takes ever longer turns at the question. Between them the symbolic one gets
//! turns to find the reachable states. Those are short, unless it finds states faster than the other,
//! or the other is held up in a single state. Once it has them all, and the other is far from that,
//! it takes turns at the question too.

use crate::base::limits;
use crate::engine::explicit::Pace;
use crate::engine::symbolic::{Symbolic, WORK_PER_STEP};
use crate::model::Component;

/// Most models are tiny and most violations near, so the explicit engine starts alone with this much
/// work. In tests it does not, so that they meet the race on small models.
const HEAD_START: u64 = if cfg!(test) { 1 } else { 100_000 };
/// More of that for each transition of a component, since opening the other engine reads them all.
const HEAD_START_PER_TRANSITION: u64 = if cfg!(test) { 0 } else { 16 };
/// The symbolic engine's work for each unit of the explicit one's.
const SHARE_WHEN_BEHIND: f64 = 0.125;
const SHARE_WHEN_AHEAD: f64 = 1.5;
const SHARE_AT_THE_QUESTION: f64 = 3.0;
/// The most that it may add to a search that the explicit engine can be expected to finish.
const SHARE_OF_WHOLE_SEARCH: f64 = 0.2;
/// How much faster it must find states to be ahead, since it slows down as its diagrams grow.
const LEAD: f64 = 2.0;

/// What the explicit engine has done so far, which decides the length of each turn.
pub struct Race {
    work: u64,
    pace: Pace,
    /// The work that it will have done at the end of its next turn.
    end_of_turn: u64,
}

impl Race {
    pub fn new(parts: &[&Component]) -> Self {
        let sizes = parts
            .iter()
            .map(|part| part.own_transition_count() + part.labels().len());
        Self {
            work: 0,
            pace: Pace::default(),
            end_of_turn: HEAD_START + HEAD_START_PER_TRANSITION * sizes.sum::<usize>() as u64,
        }
    }

    pub fn explicit_turn(&self) -> u64 {
        self.end_of_turn.saturating_sub(self.work)
    }

    pub fn record_explicit(&mut self, work: u64, pace: Pace) {
        self.work += work;
        self.pace.states = self.pace.states.max(pace.states);
        self.pace.is_crowded |= pace.is_crowded;
        if self.work >= self.end_of_turn {
            self.end_of_turn = self.work + self.work / 2;
        }
    }

    /// After a turn of the symbolic engine that gave no answer, the other gets one to match.
    pub fn make_up_for(&mut self, symbolic_work: u64) {
        let turn = symbolic_work as f64 / SHARE_AT_THE_QUESTION;
        self.end_of_turn = self.end_of_turn.max(self.work.saturating_add(turn as u64));
    }

    /// The work that the symbolic engine is due for finding the reachable states.
    pub fn exploring_turn(&self, symbolic: &Symbolic, is_ahead: bool) -> u64 {
        let share = if is_ahead {
            SHARE_WHEN_AHEAD
        } else {
            SHARE_WHEN_BEHIND
        };
        (self.work as f64 * share - work_of(symbolic)) as u64
    }

    pub fn is_symbolic_ahead(&self, symbolic: &Symbolic) -> bool {
        let explicit_pace = self.pace.states.max(1) as f64 / self.work as f64;
        self.pace.is_crowded
            || symbolic.states_at_least() / work_of(symbolic) > LEAD * explicit_pace
    }

    /// The work that the symbolic engine may put into the question. It is none while the reachable
    /// states are unknown, or the explicit engine has most of them.
    pub fn answering_turn(&self, symbolic: &Symbolic) -> u64 {
        let (explicit, spent) = (self.work as f64, work_of(symbolic));
        let (states, found) = (symbolic.states_at_least(), self.pace.states.max(1) as f64);
        let turn = 2.0 * spent.max(explicit);
        if !symbolic.is_explored() {
            0
        } else if self.pace.is_crowded || states > limits::STATES as f64 {
            turn as u64
        } else if states > 2.0 * found {
            let whole_search = explicit * states / found;
            turn.min(whole_search * SHARE_OF_WHOLE_SEARCH + explicit - spent) as u64
        } else {
            0
        }
    }
}

fn work_of(symbolic: &Symbolic) -> f64 {
    (symbolic.steps_spent() * WORK_PER_STEP) as f64
}
