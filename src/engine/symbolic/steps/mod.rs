//! All composed transitions of a system, as the paths of one graph.
//!
//! The components choose their parts level by level. A *point* is what the lower levels need to know
//! of the choices so far: the atoms of the groups that they use too, and the preference. So joint
//! moves are never listed, and a component that only stands by is skipped.
//!
//! A path names each atom of its action once, at a level that depends on the atom alone. Two paths
//! are thus the same transition just when they agree on every level, which is what counting needs.

mod choices;
mod growth;
mod levels;
mod relation;
mod tally;

pub use choices::Choices;
pub use growth::{PreferenceId, Steps};
pub use levels::Levels;
pub use relation::Relations;
pub use tally::Tally;
