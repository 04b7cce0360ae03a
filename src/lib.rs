//! Compose, check and diagnose Soft Component Automata.
//!
//! The theory is that of Kappé, Arbab and Talcott, *A Component-oriented Framework for Autonomous
//! Agents* (2017). Each function takes the text of a model and returns plain data.
//!
//! ```
//! use soft_automata::{Options, Verdict, check, compose, diagnose};
//!
//! let model = "
//!     actions { walk, run }
//!     component Legs { threshold 5  initial go  loop walk @ 1  loop run @ 4 }
//!     component Mind { threshold 0  initial calm  loop walk  loop run }
//!     system Robot = Legs * Mind
//!     check unhurried: Robot |= G !run
//! ";
//! let options = Options::default();
//! assert_eq!(compose(model, "Robot", &options)?.transition_count, 2);
//! assert_eq!(check(model, &options)?[0].verdict, Verdict::Fails);
//! assert_eq!(diagnose(model, "Robot", "(run)^w", &options)?.suspects, [["Legs"]]);
//!
//! let stricter = options.with_threshold("Legs", "3");
//! assert_eq!(check(model, &stricter)?[0].verdict, Verdict::Holds);
//! # Ok::<(), soft_automata::Error>(())
//! ```

// In layers: each module uses only those above it.
mod base;

mod preference;

mod action;

mod syntax;

mod model;

mod ide;

mod history;

mod system;

mod logic;

mod editing;
mod engine;

mod check;

mod diagnosis;

mod repair;

mod lifting;

mod agent;

mod equivalence;

mod exercise;

mod export;

mod picture;

mod explain;

mod api;

#[cfg(target_arch = "wasm32")]
mod wasm;

pub use api::*;
pub use base::limits::Limit;
#[cfg(fuzzing)]
pub use syntax::parse_only;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
