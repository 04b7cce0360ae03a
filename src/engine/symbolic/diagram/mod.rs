//! Multi-valued decision diagrams, with a level for each component.
//!
//! One kind of node serves four purposes:
//!
//! - A **set** of states lists its values at every level, and has nothing `otherwise`.
//! - A **function** of states skips the levels that do not matter, and gives each unlisted value what
//!   it has `otherwise`. Its leaves are numbers. With 0 and 1 alone it is a **predicate**, and every
//!   set is one.
//! - A **relation** leaves the levels that it skips unchanged. It leads from each source value to a
//!   **row**, and from each target value there to the relation on the lower levels. What it has
//!   `otherwise` is its part that passes this level by, in addition and for every value.
//!
//! Nodes are never freed, so no operation needs to protect its operands.

mod cache;
mod closure;
mod forest;
mod functions;
mod relations;
mod sets;
mod solving;
mod states;
mod tasks;

pub use forest::{BOTTOM, Forest, Level};
pub use functions::Operation;
pub use states::{State, changed_levels};
pub use tasks::Node;
