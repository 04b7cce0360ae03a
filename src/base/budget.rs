//! The one budget of time, work, states and memory, and cancelling.
//!
//! Each question opens a [`Budget`], and a part of its work may nest a stricter one inside. Whatever
//! runs meanwhile asks the functions here whether it may go on. The budget in force belongs to the
//! thread and is not passed around, because engines and automata outlive the question that made them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::task::Poll;

use super::limits::{self, Limit, Limited};
use super::{host, memory};

/// What a question, or a part of one, may use. By default, anything.
#[derive(Clone, Copy, Default)]
pub struct Budget {
    pub seconds: Option<f64>,
    /// A unit takes about as long as generating one transition of a small system.
    pub work: Option<u64>,
    /// The most states that a search may find, with either engine.
    pub states: Option<usize>,
}

/// Whoever asked the question.
pub trait Listener {
    /// Called now and then with the number of states found so far.
    fn report(&self, states: f64);

    fn is_cancelled(&self) -> bool;
}

/// While this lives, a budget is in force.
#[must_use]
pub struct Scope {
    outer: Bounds,
    /// Only for the scope of a whole question: the listener before it, and whether that had cancelled.
    outer_listener: Option<(Option<Rc<dyn Listener>>, bool)>,
}

/// The strictest of the budgets in force. `deadline` is a reading of the clock, and each `end_of_…`
/// a reading of [`work_done`].
#[derive(Clone, Copy)]
struct Bounds {
    seconds: Option<f64>,
    deadline: f64,
    /// The size of the budget that ends at `end_of_work`.
    work: u64,
    end_of_work: u64,
    end_of_turn: u64,
    states: Option<usize>,
}

const UNBOUNDED: Bounds = Bounds {
    seconds: None,
    deadline: f64::INFINITY,
    work: u64::MAX,
    end_of_work: u64::MAX,
    end_of_turn: u64::MAX,
    states: None,
};

thread_local! {
    static BOUNDS: Cell<Bounds> = const { Cell::new(UNBOUNDED) };
    static WORK_DONE: Cell<u64> = const { Cell::new(0) };
    /// Set for the rest of the question, so that a cancel is not lost where a task ignores an error.
    static IS_CANCELLED: Cell<bool> = const { Cell::new(false) };
    static LISTENER: RefCell<Option<Rc<dyn Listener>>> = const { RefCell::new(None) };
}

impl Budget {
    pub fn of_work(work: u64) -> Self {
        Self {
            work: Some(work),
            ..Self::default()
        }
    }

    pub fn of_states(states: usize) -> Self {
        Self {
            states: Some(states),
            ..Self::default()
        }
    }

    /// Starts a question, and its clock. If another question is under way, as when a callback asks this
    /// one, the limits of that other question do not apply.
    pub fn open(self, listener: Option<Rc<dyn Listener>>) -> Scope {
        Scope {
            outer: BOUNDS.replace(self.within(UNBOUNDED)),
            outer_listener: Some((LISTENER.replace(listener), IS_CANCELLED.replace(false))),
        }
    }

    /// Does a part of a question within both this budget and those in force.
    pub fn spend_on<T>(self, task: impl FnOnce() -> T) -> T {
        let _scope = enter(self.within(BOUNDS.get()));
        task()
    }

    fn within(self, outer: Bounds) -> Bounds {
        let deadline = self
            .seconds
            .map_or(f64::INFINITY, |seconds| host::seconds() + seconds);
        let work = self.work.unwrap_or(u64::MAX);
        let (end_of_work, work) =
            (work_done().saturating_add(work), work).min((outer.end_of_work, outer.work));
        Bounds {
            seconds: outer.seconds.or(self.seconds),
            deadline: outer.deadline.min(deadline),
            work,
            end_of_work,
            end_of_turn: outer.end_of_turn,
            states: outer.states.into_iter().chain(self.states).min(),
        }
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        BOUNDS.set(self.outer);
        if let Some((listener, is_cancelled)) = self.outer_listener.take() {
            IS_CANCELLED.set(is_cancelled);
            LISTENER.set(listener);
        }
    }
}

fn enter(bounds: Bounds) -> Scope {
    Scope {
        outer: BOUNDS.replace(bounds),
        outer_listener: None,
    }
}

/// Gives a task all of the question's time anew, as each check of a model has.
pub fn with_own_time<T>(task: impl FnOnce() -> T) -> T {
    let outer = BOUNDS.get();
    let deadline = outer
        .seconds
        .map_or(f64::INFINITY, |seconds| host::seconds() + seconds);
    let _scope = enter(Bounds { deadline, ..outer });
    task()
}

/// Lets a task do some work. `Pending` means "not yet": given another turn, it goes on.
pub fn turn<T>(work: u64, task: impl FnOnce() -> Limited<T>) -> Poll<Limited<T>> {
    let outer = BOUNDS.get();
    let end_of_turn = outer.end_of_turn.min(work_done().saturating_add(work));
    let _scope = enter(Bounds {
        end_of_turn,
        ..outer
    });
    match task() {
        Err(Limit::Work(_)) if work_done() <= outer.end_of_work.min(outer.end_of_turn) => {
            Poll::Pending
        }
        outcome => Poll::Ready(outcome),
    }
}

/// Runs a task that cannot resume, so the end of the current turn does not interrupt it.
pub fn without_pause<T>(task: impl FnOnce() -> T) -> T {
    let _scope = enter(Bounds {
        end_of_turn: u64::MAX,
        ..BOUNDS.get()
    });
    task()
}

/// Whether an error is just the end of a turn, so that the task should keep its progress.
pub fn is_pause(limit: Limit) -> bool {
    let bounds = BOUNDS.get();
    matches!(limit, Limit::Work(_)) && work_done() <= bounds.end_of_work
}

/// Counts work that has been done. Only a task that can pause here may call it.
pub fn charge(work: u64) -> Limited<()> {
    WORK_DONE.set(work_done().saturating_add(work));
    let bounds = BOUNDS.get();
    if work_done() > bounds.end_of_work.min(bounds.end_of_turn) {
        return Err(Limit::Work(bounds.work));
    }
    require_time()
}

/// The same for a small amount in an inner loop: it looks at the budget only now and then.
#[inline]
pub fn tick(work: usize) -> Limited<()> {
    const WORK_PER_LOOK: u64 = 1 << 12;
    let (before, after) = (work_done(), work_done().saturating_add(work as u64));
    WORK_DONE.set(after);
    if before / WORK_PER_LOOK == after / WORK_PER_LOOK {
        return Ok(());
    }
    charge(0)
}

/// Counts the comparison of a value with each member of an antichain. Keeping the best of n
/// incomparable preferences takes n² comparisons, so even one state can outlast the budget.
#[inline]
pub fn tick_antichain(members: usize) -> Limited<()> {
    const COMPARISONS_PER_WORK: usize = 8;
    tick(members / COMPARISONS_PER_WORK)
}

/// All the work of this thread so far. Only differences mean something.
pub fn work_done() -> u64 {
    WORK_DONE.get()
}

pub fn work_left() -> u64 {
    let bounds = BOUNDS.get();
    bounds
        .end_of_work
        .min(bounds.end_of_turn)
        .saturating_sub(work_done())
}

/// Whether the question still has time, and is still wanted.
pub fn require_time() -> Limited<()> {
    let deadline = BOUNDS.get().deadline;
    if deadline.is_finite() && host::seconds() >= deadline {
        return Err(Limit::Time);
    } else if IS_CANCELLED.get() || listener().is_some_and(|listener| listener.is_cancelled()) {
        IS_CANCELLED.set(true);
        return Err(Limit::Cancelled);
    }
    Ok(())
}

/// The limit on states that someone has set, which binds both engines.
pub fn state_limit() -> Option<usize> {
    BOUNDS.get().states.filter(|&most| most < usize::MAX)
}

/// The most states that may be stored one by one.
pub fn most_stored_states() -> usize {
    BOUNDS.get().states.unwrap_or(limits::STATES)
}

/// Tells of the states found so far, unless this is a side search with a budget of work.
pub fn report(states: impl FnOnce() -> f64) {
    if let Some(listener) = listener().filter(|_| BOUNDS.get().end_of_work == u64::MAX) {
        listener.report(states());
    }
}

/// A copy, since a listener may itself ask a question.
fn listener() -> Option<Rc<dyn Listener>> {
    LISTENER.with_borrow(Clone::clone)
}

/// A cap on the steps or bytes of one algorithm, such as building an automaton, with the limit to report.
///
/// It counts by itself, cheaply enough for an inner loop, and consults the budget now and then.
#[derive(Clone, Debug)]
pub struct Allowance {
    amount: u64,
    limit: Limit,
    bytes_per_unit: u64,
    spent: u64,
    next_look: u64,
}

impl Allowance {
    const UNITS_PER_LOOK: u64 = 1 << 16;

    pub fn new(amount: u64, limit: Limit) -> Self {
        Self {
            amount,
            limit,
            bytes_per_unit: 0,
            spent: 0,
            next_look: amount.min(Self::UNITS_PER_LOOK),
        }
    }

    /// Says that each unit keeps about this much memory, which the host must have.
    pub fn holding(self, bytes_per_unit: u64) -> Self {
        Self {
            bytes_per_unit,
            ..self
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent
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
        require_time()?;
        // The largest table may double next.
        let needed = (self.spent / 2).max(units) * self.bytes_per_unit;
        memory::require(needed.try_into().unwrap_or(usize::MAX))?;
        self.next_look = self.amount.min(self.spent + Self::UNITS_PER_LOOK);
        Ok(())
    }
}

/// Holds the memory of a search to its limit, and makes sure that the host has room for it to grow.
pub fn hold(bytes: u64, most: u64, limit: Limit) -> Limited<()> {
    if bytes > most {
        return Err(limit);
    }
    memory::keep_ahead_of(bytes as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_strictest_budget_binds_and_ends_with_its_scope() {
        let _question = Budget::of_states(100).open(None);
        Budget::of_work(10).spend_on(|| {
            assert_eq!(Budget::of_states(500).spend_on(state_limit), Some(100));
            assert_eq!(
                Budget::of_work(1_000).spend_on(|| charge(11)),
                Err(Limit::Work(10))
            );
        });
        assert_eq!(charge(1_000), Ok(()));
        assert_eq!(Budget::of_states(5).spend_on(state_limit), Some(5));
        let _callback = Budget::default().open(None);
        assert_eq!(state_limit(), None);
    }

    #[test]
    fn only_the_end_of_its_own_turn_leaves_a_task_pending() {
        assert_eq!(turn(5, || charge(5)), Poll::Ready(Ok(())));
        assert_eq!(turn(5, || charge(6)), Poll::Pending);
        assert_eq!(turn(5, || without_pause(|| charge(6))), Poll::Ready(Ok(())));
        let inner = || Ok(turn(100, || charge(6)).is_ready());
        assert_eq!(turn(5, inner), Poll::Ready(Ok(true)));
        let spent = Budget::of_work(3).spend_on(|| turn(5, || charge(6)));
        assert_eq!(spent, Poll::Ready(Err(Limit::Work(3))));
        let _late = Budget {
            seconds: Some(0.0),
            ..Budget::default()
        }
        .open(None);
        assert_eq!(turn(5, || charge(1)), Poll::Ready(Err(Limit::Time)));
    }
}
