//! What the work on a formula is charged, against the allowances of its [`Logic`](super::Logic).
//!
//! A step is about one comparison or copy of an id. The figures are rough, and the same everywhere.

/// Finding or making a node, a state or another table entry.
pub const INTERN_STEPS: usize = 50;
/// Visiting one node or edge in a search over a formula or an automaton.
pub const VISIT_STEPS: usize = 20;
pub const ALLOCATION_STEPS: usize = 16;
/// For each member of sorted sets that are merged or sorted.
pub const MERGE_STEPS: usize = 4;
/// Testing one small set against another.
pub const SUBSET_STEPS: usize = 2;

/// An entry of a hash table, with its share of the free room.
pub const ENTRY_BYTES: usize = 96;
/// A vector without its items.
pub const LIST_BYTES: usize = 32;
/// How many copies of an automaton or a list of alternatives exist while it is reduced.
pub const WORKING_COPIES: usize = 4;
