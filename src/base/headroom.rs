//! Growing the heap in few steps.
//!
//! WebAssembly's allocator asks for memory a little at a time, and V8 may collect garbage at each
//! request. A large block that is freed at once stays in the heap and serves many small requests.

use std::hint::black_box;

/// The heap runs ahead of its use by at most this share.
const SHARE: usize = 6;
const FIRST_AT: usize = 4 << 20;

#[derive(Default)]
pub struct Headroom {
    covered: usize,
}

impl Headroom {
    #[inline]
    pub fn keep_ahead_of(&mut self, used: usize) {
        if cfg!(target_arch = "wasm32") && used > self.covered.max(FIRST_AT) {
            self.covered = used + used / SHARE;
            // Failing is harmless: the small requests then grow the heap themselves.
            let _ = black_box(&mut Vec::<u8>::new()).try_reserve_exact(used / SHARE);
        }
    }
}
