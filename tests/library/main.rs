//! The public functions, from the outside. One binary, since each would be linked on its own.

mod checking;
mod corpus;
mod examples;
mod language;
mod paper;
mod support;
mod views;
