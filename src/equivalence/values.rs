//! Values for the variables and locations that some comparisons read.

use crate::base::ids::Id;
use crate::model::{Location, Valuation};

/// A component's variable, or with `None` its location.
pub type Slot = (u32, Option<u32>);

/// Values for some slots.
#[derive(Clone, Default)]
pub struct Values(pub Vec<(Slot, i64)>);

impl Values {
    fn of(&self, slot: Slot) -> i64 {
        let found = self.0.iter().find(|own| own.0 == slot);
        found
            .expect("each slot that a comparison reads has a value")
            .1
    }
}

impl Valuation for Values {
    fn value(&self, component: u32, slot: u32) -> i64 {
        self.of((component, Some(slot)))
    }

    fn location(&self, component: u32) -> Location {
        Location::new(self.of((component, None)) as usize)
    }
}
