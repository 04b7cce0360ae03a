//! Thresholds that can also demand "strictly better than".

use super::{Preference, Semiring};

/// Whatever it allows, it allows all that is better.
#[derive(Clone, Debug)]
pub struct Cut {
    pub threshold: Preference,
    /// Positions in [`Semiring::chains`], each with a value that a preference must beat there.
    pub beyond: Vec<(usize, Preference)>,
}

impl Cut {
    pub fn allows(&self, semiring: &Semiring, preference: &Preference) -> bool {
        if self.beyond.is_empty() {
            return semiring.at_most(&self.threshold, preference);
        }
        let (chains, parts) = (semiring.chains(), semiring.split(preference));
        semiring.at_most(&self.threshold, preference)
            && self
                .beyond
                .iter()
                .all(|(chain, bound)| !chains[*chain].at_most(&parts[*chain], bound))
    }
}

impl From<Preference> for Cut {
    fn from(threshold: Preference) -> Self {
        Self {
            threshold,
            beyond: Vec::new(),
        }
    }
}
