//! The public functions, from the outside. One binary, since each would be linked on its own.

mod advice;
mod branching;
mod checking;
mod command_line;
mod corpus;
mod damaged;
mod edits;
mod examples;
mod grading;
mod histories;
mod language;
mod mistakes;
mod misuses;
mod paper;
mod pasted;
mod repairs;
mod support;
mod variables;
mod views;
mod warnings;
