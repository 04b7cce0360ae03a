//! Tests that need both the public functions and the small limits of a test build.

mod engines;
mod fairness;
mod interruptions;
mod measures;
mod random_models;
mod refinement;
mod unfolding;
