//! C-semirings and their values, in exact arithmetic.

mod number;
mod scale;
mod semiring;
#[cfg(test)]
pub mod tests;

pub use number::Number;
pub use scale::{Dial, dials};
pub use semiring::{Factor, Preference, Semiring};
