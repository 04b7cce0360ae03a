//! Every limit on input and work. `docs/limits.md` lists them for users.

/// A fuzzer needs each input to end quickly, and should reach the limits often.
const WORK_DIVISOR: u64 = if cfg!(fuzzing) { 1_000 } else { 1 };

pub const SOURCE_BYTES: usize = 16 << 20;
pub const NAME_BYTES: usize = 1_000;
pub const NESTING: usize = 400;
pub const NUMBER_BITS: u64 = 4_096;
pub const EXPANSION_STEPS: u64 = 20_000_000 / WORK_DIVISOR;
pub const UNFOLDED_STATES: usize = 4_000_000 / WORK_DIVISOR as usize;
pub const UNFOLDING_STEPS: u64 = 400_000_000 / WORK_DIVISOR;
pub const ACTION_GROUPS: usize = 2_000;
pub const ACTION_ORDER_STEPS: u64 = 100_000_000 / WORK_DIVISOR;
pub const SEMIRING_FACTORS: usize = 256;
pub const NEXT_STEPS: u32 = 100_000;
pub const DIAGNOSTICS: usize = 100;
pub const FORMULA_STEPS: u64 = 1_000_000_000 / WORK_DIVISOR;
pub const FORMULA_BYTES: u64 = 500 << 20;
pub const FORMULA_FACTS: usize = 4_000;
pub const SUCCESSORS: usize = 1_000_000 / WORK_DIVISOR as usize;
pub const STATES: usize = 30_000_000;
const WASM_SEARCH_BYTES: u64 = 2 << 30;
const NATIVE_SEARCH_BYTES: u64 = 12 << 30;
pub const SEARCH_BYTES: u64 = if cfg!(target_pointer_width = "32") {
    WASM_SEARCH_BYTES
} else {
    NATIVE_SEARCH_BYTES
};
pub const DIAGRAM_BYTES: u64 = 1 << 30;
pub const LISTED_CELLS: usize = 8_000_000;
pub const TRACE_STEPS: u64 = 20_000_000 / WORK_DIVISOR;
pub const SUSPECT_SETS: usize = 1_000;
pub const INCOMPARABLE_THRESHOLDS: usize = 20_000;
pub const TRIED_THRESHOLDS: usize = 2_000;
pub const AGENT_BYTES: u64 = 1 << 30;

/// A limit that ended a computation before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// More states than [`Options::max_states`](crate::Options::max_states), which it holds.
    #[error("the search reached the limit of {0} states; raise it with maxStates (--max-states)")]
    States(usize),
    /// The search outgrew its memory.
    #[error("the search reached the memory limit of {} GB", SEARCH_BYTES >> 30)]
    Memory,
    /// One state has too many transitions.
    #[error("one state has more ways to take a step than the limit of {SUCCESSORS}")]
    Successors,
    /// The automaton of a formula is too large.
    #[error(
        "the formula's automaton outgrew its size limit; split the formula into several checks"
    )]
    Formula,
    /// A result is too large to return.
    #[error(
        "the result is too large to list (the limit is {LISTED_CELLS} entries); \
         for a composition, ask for the counts alone with graph: false"
    )]
    Listing,
    /// A sweep or a repair has too many thresholds to consider.
    #[error(
        "the preferences give more thresholds to consider than the limit allows; use fewer factors or values"
    )]
    Thresholds,
    /// A trace has too many runs to follow.
    #[error("following the runs of the trace passed the limit of {TRACE_STEPS} steps")]
    Trace,
    /// The time that [`Options::max_seconds`](crate::Options::max_seconds) allows is over.
    #[error("the search reached its time limit; raise it with maxSeconds (--max-seconds)")]
    Time,
    /// An agent has too many situations to remember.
    #[error(
        "an agent keeps every state that it can reach, and these are past its limit of {} GB",
        AGENT_BYTES >> 30
    )]
    Agent,
    /// The host refused more memory.
    #[error("the search reached the limit of the memory that this device gives it")]
    HostMemory,
    /// The symbolic engine's decision diagrams are too large.
    #[error("the search's decision diagrams outgrew their limit of {} GB", DIAGRAM_BYTES >> 30)]
    Diagrams,
}

pub type Limited<T> = Result<T, Limit>;
