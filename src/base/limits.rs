//! Every limit on input and work. `docs/limits.md` lists them for users.

use std::fmt;

/// A fuzzer needs each input to end quickly, and should reach the limits often.
const WORK_DIVISOR: u64 = if cfg!(fuzzing) { 1_000 } else { 1 };

pub const SOURCE_BYTES: usize = 16 << 20;
pub const NAME_BYTES: usize = 1_000;
pub const NESTING: usize = 400;
pub const NUMBER_BITS: u64 = 4_096;
pub const EXPANSION_STEPS: u64 = 20_000_000 / WORK_DIVISOR;
pub const UNFOLDED_STATES: usize = 4_000_000 / WORK_DIVISOR as usize;
pub const UNFOLDED_TOGETHER: usize = 8_000_000 / WORK_DIVISOR as usize;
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
pub const KEPT_BYTES: u64 = 256 << 20;
pub const LISTED_CELLS: usize = 8_000_000;
pub const TRACE_STEPS: u64 = 20_000_000 / WORK_DIVISOR;
pub const SUSPECT_SETS: usize = 1_000;
pub const INNOCENCE_STEPS: usize = 500_000;
pub const COMPARISON_STEPS: u64 = 100_000_000;
pub const INCOMPARABLE_THRESHOLDS: usize = 20_000;
pub const TRIED_THRESHOLDS: usize = 2_000;
pub const AGENT_BYTES: u64 = 1 << 30;
pub const AGENT_STEPS: u64 = 1_000_000_000 / WORK_DIVISOR;

/// A limit that ended a computation before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// More states than [`Options::max_states`](crate::Options::max_states), which it holds.
    States(usize),
    /// The search outgrew its memory.
    Memory,
    /// One state has too many transitions.
    Successors,
    /// The automaton of a formula is too large.
    Formula,
    /// A result is too large to return.
    Listing,
    /// A sweep or a repair has too many thresholds to consider.
    Thresholds,
    /// A trace has too many runs to follow.
    Trace,
    /// The time that [`Options::max_seconds`](crate::Options::max_seconds) allows is over.
    Time,
    /// An agent has too many situations to remember.
    Agent,
    /// An agent has too many incomparable thresholds to work out.
    Needs,
    /// The host refused more memory.
    HostMemory,
    /// The symbolic engine's decision diagrams are too large.
    Diagrams,
    /// The comparisons of two formulas could not be related over the ranges of their variables.
    Values,
    /// It is too hard to tell which components are in a minimal set of suspects.
    Blame,
    /// A search that only adds to an answer has done the work that it was given, which this holds.
    Work(u64),
    /// [`Options::should_cancel`](crate::Options::should_cancel) said so.
    Cancelled,
    /// A search reached a state in which a line has an error. Callers get that as [`Error::Model`](crate::Error::Model).
    Unfolding,
}

impl Limit {
    /// Whether the budget of the question is spent, so that no other way to answer it is worth trying.
    pub(crate) fn ends_question(self) -> bool {
        matches!(self, Self::Time | Self::Work(_) | Self::Cancelled)
    }

    /// What happened, as a clause.
    pub(crate) fn cause(self) -> String {
        let gigabytes = |bytes: u64| format!("{} GB", bytes >> 30);
        match self {
            Self::States(most) => format!("the search reached the limit of {most} states"),
            Self::Memory => format!(
                "the search reached the memory limit of {}",
                gigabytes(SEARCH_BYTES)
            ),
            Self::Successors => {
                format!("one state has more ways to take a step than the limit of {SUCCESSORS}")
            }
            Self::Formula => format!(
                "the formula's automaton outgrew its size limit of {FORMULA_STEPS} steps, {} MB and {FORMULA_FACTS} state atoms",
                FORMULA_BYTES >> 20
            ),
            Self::Listing => {
                format!("the result is too large to list (the limit is {LISTED_CELLS} entries)")
            }
            Self::Thresholds => format!(
                "the preferences give more thresholds to consider than the limit of {TRIED_THRESHOLDS} to try, or {INCOMPARABLE_THRESHOLDS} incomparable ones"
            ),
            Self::Trace => {
                format!("following the runs of the trace passed the limit of {TRACE_STEPS} steps")
            }
            Self::Time => "the search reached its time limit".into(),
            Self::Agent => format!(
                "an agent keeps every state that it can reach, and these are past its limit of {}",
                gigabytes(AGENT_BYTES)
            ),
            Self::Needs => format!(
                "comparing the thresholds that an agent needs passed the limit of {AGENT_STEPS} steps"
            ),
            Self::HostMemory => {
                "the search reached the limit of the memory that this device gives it".into()
            }
            Self::Diagrams => format!(
                "the search's decision diagrams outgrew their limit of {}",
                gigabytes(DIAGRAM_BYTES)
            ),
            Self::Values => format!(
                "the ranges of the variables have too many values to tell which of the comparisons can be true together, within the limit of {COMPARISON_STEPS} steps"
            ),
            Self::Work(most) => format!("the search reached its limit of {most} steps of work"),
            Self::Unfolding => {
                "the search reached a state in which a line of a component has an error".into()
            }
            Self::Cancelled => "the search was cancelled".into(),
            Self::Blame => format!(
                "the components are too many to tell which of them are innocent, within the limit of {INNOCENCE_STEPS} steps"
            ),
        }
    }

    /// What a programmer can do about it.
    pub(crate) fn remedy(self) -> Option<&'static str> {
        Some(match self {
            Self::States(_) => "raise it with maxStates",
            Self::Time => "raise it with maxSeconds",
            Self::Listing => "for a composition, ask for the counts alone with graph: false",
            Self::Formula => "split the formula into several checks",
            Self::Thresholds | Self::Needs => "use fewer factors or values",
            Self::Values => {
                "narrow the ranges, or compare only sums of variables with small factors"
            }
            _ => return None,
        })
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.cause())?;
        self.remedy()
            .map_or(Ok(()), |remedy| write!(out, "; {remedy}"))
    }
}

impl std::error::Error for Limit {}

pub type Limited<T> = Result<T, Limit>;
