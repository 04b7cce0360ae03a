//! Finding the states in which a formula divides by zero.

use super::{Checker, Claim, Decided, Undecided};
use crate::base::limits::Limited;
use crate::engine::{Engine, Extent, Goal, Length, Settings};
use crate::model::{Check, Division, Formula, LocalState, Model};
use crate::system::{Composed, Run};

/// The divisions of a formula of which a state alone tells whether they are by zero.
#[derive(Default)]
pub struct StateDivisions(Vec<Division>);

impl StateDivisions {
    pub fn of(formula: &Formula) -> Self {
        let mut divisions = formula.divisions();
        divisions.retain(|division| !division.is_guarded_by_step());
        Self(divisions)
    }

    /// A path to a state in which one of them is by zero.
    pub fn find(&self, engine: &mut dyn Engine) -> Limited<Option<Run>> {
        let find = |division| path_to_zero(engine, division).transpose();
        self.0.iter().find_map(find).transpose()
    }

    pub fn require_defined(&self, composed: &Composed, state: &[LocalState]) -> Decided<()> {
        let require = |division| require_defined(division, composed, state);
        self.0.iter().try_for_each(require)
    }
}

/// Fails if a check can divide by zero behind a guard that is an action. Sweeps and lifting run
/// searches of their own, which would not notice that.
pub fn require_steps_defined(model: &Model, check: &Check, settings: Settings) -> Decided<()> {
    if !check
        .formula
        .divisions()
        .iter()
        .any(Division::is_guarded_by_step)
    {
        return Ok(());
    }
    let threshold = model.threshold(&model.systems[check.system]);
    Checker::new(model, &Claim::new(check), threshold, settings)?.require_defined()
}

impl Checker<'_> {
    /// Asked before the search, so that the error does not depend on which states that meets.
    pub fn require_defined(&mut self) -> Decided<()> {
        for division in self.claim.check.formula.divisions() {
            let Some(path) = path_to_zero(self.engine.as_mut(), &division)? else {
                continue;
            };
            if !division.is_guarded_by_step() {
                require_defined(&division, &self.composed, &path.end())?;
            } else if let Some(state) = self.state_of_failing_step(&division)? {
                require_defined(&division, &self.composed, &state)?;
            }
        }
        Ok(())
    }

    fn state_of_failing_step(&mut self, division: &Division) -> Decided<Option<Vec<LocalState>>> {
        let failure = self.logic.translate(&division.failure())?;
        let Some(behavior) = self.find(failure, Length::Short)? else {
            return Ok(None);
        };
        let run = behavior.run?;
        let truths = self.truths(&run, &[&division.failing_step()]);
        let step = truths.iter().flat_map(|row| row.iter()).position(|&is| is);
        Ok(Some(run.state_after(step.ok_or(Undecided::Unconfirmed)?)))
    }
}

fn path_to_zero(engine: &mut dyn Engine, division: &Division) -> Limited<Option<Run>> {
    engine.find_state(Goal::Undefined(&division.term), Extent::Whole)
}

fn require_defined(division: &Division, composed: &Composed, state: &[LocalState]) -> Decided<()> {
    let Some((site, text)) = division.culprit(&composed.view(|part| state[part])) else {
        return Ok(());
    };
    let Composed { model, system, .. } = composed;
    let message = format!(
        "`{text}` divides by zero, in the state `{}` of `{}`",
        model.show_state(system, state),
        system.name
    );
    Err(Undecided::Undefined(site, message))
}
