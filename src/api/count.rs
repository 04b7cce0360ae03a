//! Counts of states and transitions, which can be far beyond any machine integer.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde::{Serialize, Serializer};

use crate::engine::Method;

plain_data! {
    /// The engine that gave an answer.
    #[derive(Copy, Eq)]
    pub enum EngineName {
        /// It visits states one by one.
        Explicit,
        /// It works on sets of states.
        Symbolic,
    }
}

impl From<Method> for EngineName {
    fn from(method: Method) -> Self {
        match method {
            Method::Explicit => Self::Explicit,
            Method::Symbolic => Self::Symbolic,
        }
    }
}

/// A count as JSON has it: exact up to 2^53, then rounded, and at most the largest finite number.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rounded(f64);

impl From<&BigUint> for Rounded {
    fn from(count: &BigUint) -> Self {
        Self(count.to_f64().unwrap_or(f64::MAX).min(f64::MAX))
    }
}

impl Serialize for Rounded {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if self.0 < (1u64 << f64::MANTISSA_DIGITS) as f64 {
            out.serialize_u64(self.0 as u64)
        } else {
            out.serialize_f64(self.0)
        }
    }
}

/// The count, or the largest that the type has.
pub(super) fn capped(count: &BigUint) -> usize {
    count.to_usize().unwrap_or(usize::MAX)
}
