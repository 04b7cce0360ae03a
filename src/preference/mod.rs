//! C-semirings and their values, in exact arithmetic.

mod cut;
mod number;
mod quotient;
mod scale;
mod semiring;
#[cfg(test)]
pub mod tests;

pub use cut::Cut;
pub use number::Number;
pub use scale::{Dial, axis, dials};
pub use semiring::{Factor, Preference, Semiring};
