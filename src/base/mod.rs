//! What every layer shares: typed ids, limits, and searches over plain graphs.

pub mod chunked;
pub mod headroom;
pub mod ids;
pub mod lasso;
pub mod limits;
pub mod nfc;
pub mod promises;
pub mod scc;
pub mod sorted;
