//! The composition of components, explored on demand.

mod composer;
mod count;
mod deadlock;
mod joint;
mod labels;
mod layout;
mod listing;
mod log;
mod origin;
mod schedule;
mod space;
mod stepwise;
mod store;
#[cfg(test)]
mod tests;

pub use composer::Composer;
pub use count::walk;
pub use deadlock::disagreeing;
pub use labels::Label;
pub use listing::list;
pub use origin::{Origins, Step};
pub use schedule::choosing_order;
pub use space::Space;
pub use store::State;
