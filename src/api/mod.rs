//! The public functions and their plain results.

/// Declares result types: serializable, open to new fields, and the source of their TypeScript types.
macro_rules! plain_data {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        $item
    )*};
}

mod advice;
mod agent;
mod analyze;
mod audience;
mod check;
mod check_against;
mod compare;
mod compose;
mod count;
mod decode;
mod diagnose;
mod document;
mod error;
mod exercise;
mod export;
mod fairness;
mod finding;
mod history;
mod ide;
mod lift;
mod mark;
mod measure;
mod one_shot;
mod options;
mod reading;
mod repair;
mod runs;
mod sweep;
#[cfg(test)]
mod tests;
mod unfolding;
pub mod views;
mod vocabulary;

pub use advice::*;
pub use agent::*;
pub use analyze::*;
pub use audience::*;
pub use check::*;
pub use check_against::*;
pub use compare::*;
pub use compose::*;
pub use count::*;
pub use decode::*;
pub use diagnose::*;
pub use document::Document;
pub use error::*;
pub use exercise::*;
pub use export::*;
pub use fairness::*;
pub use finding::*;
pub use history::*;
pub use ide::*;
pub use lift::*;
pub use mark::*;
pub use measure::*;
pub use one_shot::*;
pub use options::*;
pub use repair::*;
pub use runs::*;
pub use sweep::*;
pub use vocabulary::*;
