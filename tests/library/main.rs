//! The public functions, from the outside. One binary, since each would be linked on its own.

mod checking;
mod command_line;
mod corpus;
mod damaged;
mod examples;
mod grading;
mod histories;
mod language;
mod mistakes;
mod paper;
mod pasted;
mod repairs;
mod support;
mod views;
mod warnings;
