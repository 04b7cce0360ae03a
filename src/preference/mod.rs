//! C-semirings and their values, in exact arithmetic.

mod number;
mod semiring;
#[cfg(test)]
pub mod tests;

pub use number::Number;
pub use semiring::{Factor, Preference, Semiring};
