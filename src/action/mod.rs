//! Actions: their groups, how they compose and capture, and the guards that formulas put on them.

mod alphabet;
mod apply;
mod describe;
mod image;
mod letter;
mod order;
mod sets;
mod substitute;
#[cfg(test)]
pub mod tests;

pub use alphabet::{Action, Alphabet, Atom};
pub use describe::Condition;

pub use letter::{Fact, Letter};
pub use order::{Equation, OrderError};
pub use sets::{Guard, Guards, Question, Relation};
