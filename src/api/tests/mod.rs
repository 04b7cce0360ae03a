//! Tests that need both the public functions and the small limits of a test build.

mod engines;
mod interruptions;
mod random_models;
mod unfolding;
