//! Actions: their groups, how they compose and capture, and sets of them.

mod alphabet;
mod describe;
mod order;
mod sets;
#[cfg(test)]
pub mod tests;

pub use alphabet::{Action, Alphabet, Atom};
pub use order::{Equation, OrderError};
pub use sets::{ActionSet, ActionSets, Relation};
