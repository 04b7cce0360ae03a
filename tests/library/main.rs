//! The public functions, from the outside. One binary, since each would be linked on its own.

mod advice;
mod agents;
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
mod lifting;
mod marking;
mod mistakes;
mod misuses;
mod paper;
mod pasted;
mod pictures;
mod repairs;
mod stories;
mod support;
mod symbolic;
mod variables;
mod views;
mod warnings;
