//! Turns running out of memory into a limit.
//!
//! A failed allocation aborts, and in WebAssembly that leaves the module dead. So whatever grows
//! with a search asks first: large blocks are reserved fallibly, and small ones live off a margin
//! that is tested as the search goes on.

use std::cell::Cell;
use std::hint::black_box;

use super::limits::{Limit, Limited};

/// Spare room that each test asks for too. It covers the small, unchecked allocations that are made
/// before the next test.
const MARGIN: usize = 1 << 18;
/// Smaller requests are not tested, since each test may grow the heap.
const FIRST_TEST_AT: usize = 1 << 19;

/// Whether a block of this size could be had now. Once freed, it serves later requests.
pub fn require(bytes: usize) -> Limited<()> {
    if bytes < FIRST_TEST_AT {
        return Ok(());
    }
    let mut block = Vec::<u8>::new();
    black_box(&mut block)
        .try_reserve_exact(bytes.saturating_add(MARGIN))
        .map_err(|_| Limit::HostMemory)
}

/// The outcome of a `try_reserve`, which must also have left the margin.
pub fn granted<E>(reservation: Result<(), E>) -> Limited<()> {
    reservation.map_err(|_| Limit::HostMemory)?;
    require(FIRST_TEST_AT)
}

/// Makes room for `additional` more items.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Limited<()> {
    if items.capacity() - items.len() >= additional {
        return Ok(());
    }
    grow(items, additional)
}

#[cold]
fn grow<T>(items: &mut Vec<T>, additional: usize) -> Limited<()> {
    let reservation = items.try_reserve(additional);
    if reservation.is_ok() && items.capacity() * size_of::<T>() < FIRST_TEST_AT {
        return Ok(());
    }
    granted(reservation)
}

/// Lengthens a vector with copies of `value`.
pub fn resize<T: Clone>(items: &mut Vec<T>, length: usize, value: T) -> Limited<()> {
    reserve(items, length.saturating_sub(items.len()))?;
    items.resize(length, value);
    Ok(())
}

/// Keeps the heap ahead of a growing search that has this many bytes.
pub fn keep_ahead_of(used: usize) -> Limited<()> {
    // WebAssembly's allocator asks for a little at a time, and V8 may collect garbage at each
    // request. One large step saves many of those, but the search can do without it.
    const STEP_SHARE: usize = 16;
    const FIRST_STEP_AT: usize = 32 << 20;
    // Indices into a search's tables double without asking. They are a small share of it.
    const INDEX_SHARE: usize = 32;
    thread_local! {
        /// WebAssembly's memory never shrinks, so a step serves later searches too.
        static COVERED: Cell<usize> = const { Cell::new(FIRST_STEP_AT) };
    }
    if used < FIRST_TEST_AT {
        return Ok(());
    }
    if cfg!(target_arch = "wasm32") && used > COVERED.get() {
        COVERED.set(used + used / STEP_SHARE);
        let _ = require(used / STEP_SHARE);
    }
    require(FIRST_TEST_AT.max(used / INDEX_SHARE))
}
