//! What a picture of a system can afford to show, whatever the system's size.

mod excerpt;
mod map;
mod neighbours;

pub use excerpt::{Excerpt, reachable};
pub use map::{MapAxis, MapQuestion};
pub use neighbours::{Bundle, Neighbours, StandBy};
