//! Comparisons that divide by zero.

use super::Undecided;
use crate::base::limits::Limited;
use crate::engine::{Engine, Extent, Goal};
use crate::model::{Formula, FormulaKind, LocalState, Site, Test};
use crate::system::{Composed, Run};

/// The comparisons of a formula that may have no value in some state.
pub struct Risks<'f>(Vec<(Site, &'f Test)>);

impl<'f> Risks<'f> {
    pub fn of(formula: &'f Formula) -> Self {
        let mut risky = Vec::new();
        formula.walk(&mut |part| match &part.kind {
            FormulaKind::Test(test) if test.term.may_be_undefined() => {
                risky.push((part.site, &**test))
            }
            _ => {}
        });
        Self(risky)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A path to a state in which one of them has none.
    pub fn find(&self, engine: &mut dyn Engine) -> Limited<Option<Run>> {
        self.0
            .iter()
            .find_map(|(_, test)| {
                engine
                    .find_state(Goal::Undefined(&test.term), Extent::Whole)
                    .transpose()
            })
            .transpose()
    }

    pub fn require_defined(
        &self,
        composed: &Composed,
        state: &[LocalState],
    ) -> Result<(), Undecided> {
        let view = composed.view(|part| state[part]);
        let is_undefined =
            |test: &Test| test.term.quickly(&view).is_none() && test.term.exactly(&view).is_err();
        let Some(&(site, test)) = self.0.iter().find(|risk| is_undefined(risk.1)) else {
            return Ok(());
        };
        let Composed { model, system, .. } = composed;
        let message = format!(
            "`{}` divides by zero, in the state `{}` of `{}`",
            test.text,
            model.show_state(system, state),
            system.name
        );
        Err(Undecided::Undefined(site, message))
    }
}
