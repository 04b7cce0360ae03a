//! What every layer shares: typed ids, limits, and searches over plain graphs.

pub mod budget;
pub mod chunked;
pub mod host;
pub mod ids;
pub mod lasso;
pub mod limits;
pub mod memory;
pub mod paths;
pub mod post_order;
pub mod promises;
pub mod scc;
pub mod sorted;
pub mod stable;
pub mod words;
