//! Advice on a check that fails or is vacuous, as plain data.

use super::reading::Reading;
use crate::repair::{Failure, Remedy, advise};

plain_data! {
    /// What a change of threshold can do for a check, with the system's `keep`s still admitted.
    pub struct Advice {
        /// Which way the composed threshold must go.
        pub direction: Direction,
        /// Whether `summary` names the suspects of the counterexample's diagnosis.
        pub blames: bool,
        /// The finding in one sentence.
        pub summary: String,
        /// The reason for it, and what would change it.
        pub detail: String,
    }

    /// Where the thresholds that mend a check lie.
    #[derive(Copy, Eq)]
    pub enum Direction {
        /// Some stricter threshold does.
        Stricter,
        /// Some more lenient threshold does.
        Looser,
        /// Only one that is stricter in one factor and more lenient in another does.
        Sideways,
        /// No threshold does.
        Nowhere,
        /// The system is too large to find out in passing. `sweep` and `repair` do.
        Unexplored,
    }
}

impl Reading<'_> {
    /// `undiagnosed` is why the counterexample has no diagnosis.
    pub(super) fn advice(&self, failure: &Failure, undiagnosed: Option<&str>) -> Advice {
        let advice = advise(self.model, failure, self.settings());
        let account = self.narrator().advice(failure, &advice);
        let direction = match advice.remedy {
            Some(Remedy::Tighten { .. }) => Direction::Stricter,
            Some(Remedy::Loosen(_)) => Direction::Looser,
            Some(Remedy::Shift(_)) => Direction::Sideways,
            Some(Remedy::None(_)) => Direction::Nowhere,
            None => Direction::Unexplored,
        };
        Advice {
            direction,
            blames: advice.blames,
            summary: account.summary,
            detail: match undiagnosed.filter(|_| direction != Direction::Nowhere) {
                Some(why) => format!("{} {why}", account.detail),
                None => account.detail,
            },
        }
    }
}
