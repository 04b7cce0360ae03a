//! Undoing composition, to find the part that one component must supply.

use super::{Number, Preference, Semiring};
use crate::base::sorted;

impl Semiring {
    /// The strictest `x` for which `given ⊗ x` is at most `target`.
    pub fn quotient(&self, target: &Preference, given: &Preference) -> Preference {
        use Preference::{Number as Finite, Set};
        match (self, target, given) {
            _ if self.at_most(given, target) => self.best(),
            (Self::Weighted, Finite(target), Finite(given)) => Finite(target.minus(given)),
            (Self::Probabilistic, Finite(target), Finite(given)) => {
                Finite(target.divided_by(given).unwrap_or(Number::ONE))
            }
            (Self::Set(elements), Set(target), Set(given)) => Set((0..elements.len() as u32)
                .filter(|e| sorted::contains(target, e) || !sorted::contains(given, e))
                .collect()),
            (Self::Product(factors) | Self::Lex(factors), ..) => {
                let mut is_below = false;
                let parts = factors
                    .iter()
                    .zip(target.parts().iter().zip(given.parts()))
                    .map(|(factor, (target, given))| {
                        let ring = &factor.semiring;
                        let part = if is_below {
                            ring.best()
                        } else {
                            ring.quotient(target, given)
                        };
                        // In `lex`, the first factor that ends up strictly below settles the comparison.
                        is_below |=
                            matches!(self, Self::Lex(_)) && ring.compose(given, &part) != *target;
                        part
                    });
                self.tuple(parts.collect())
            }
            _ => target.clone(),
        }
    }

    /// Whether `whole` is `part` composed with something.
    pub fn divides(&self, part: &Preference, whole: &Preference) -> bool {
        self.compose(part, &self.quotient(whole, part)) == *whole
    }
}
