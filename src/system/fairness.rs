//! What a state enables, and whether a cycle is fair.

use rustc_hash::FxHashMap;

use super::{Composed, Run};
use crate::action::Action;
use crate::base::limits::Limited;
use crate::base::{budget, sorted};
use crate::model::{Activity, Constraint, LocalState};
use crate::preference::Preference;

/// What the cycle of a run does about an activity. A step is a position in the whole run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    Done(usize),
    NeverEnabled,
    /// It is never done. It is enabled at some steps, but not at this one.
    Interrupted(usize),
    /// It is never done, and enabled at every step.
    Starved,
}

impl Treatment {
    pub fn keeps(self, constraint: &Constraint) -> bool {
        match self {
            Self::Done(_) | Self::NeverEnabled => true,
            Self::Interrupted(_) => !constraint.is_strong,
            Self::Starved => false,
        }
    }
}

impl Composed<'_> {
    /// For each activity, whether an allowed transition of the state does it.
    pub fn enabled(
        &self,
        state: &[LocalState],
        threshold: &Preference,
        halts: bool,
        activities: &[&Activity],
    ) -> Limited<Vec<bool>> {
        let alphabet = &self.model.alphabet;
        let mut by_groups = FxHashMap::default();
        let mut is_enabled = |activity: &Activity| {
            if activity.is_halt() {
                return Ok(halts && self.is_stuck(state, threshold)?);
            }
            for action in &activity.actions {
                let groups =
                    sorted::from_iter(action.atoms().iter().map(|&own| alphabet.group_of(own)));
                if !by_groups.contains_key(&groups) {
                    by_groups.insert(
                        groups.clone(),
                        self.allowed_parts(state, threshold, &groups)?,
                    );
                }
                let parts = &by_groups[&groups];
                budget::tick(parts.len())?;
                if parts.iter().any(|part| alphabet.captures(part, action)) {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        activities.iter().map(|own| is_enabled(own)).collect()
    }

    /// How a run that has a cycle treats each activity, none of which may be `halt`.
    pub fn treatments(
        &self,
        run: &Run,
        threshold: &Preference,
        activities: &[&Activity],
    ) -> Limited<Vec<Treatment>> {
        let (first, mut treatments) = (run.steps.prefix.len(), Vec::new());
        let (mut undone, mut positions) = (Vec::new(), Vec::new());
        for &activity in activities {
            budget::tick(run.steps.cycle.len())?;
            let mut steps = run.steps.cycle.iter();
            let done =
                steps.position(|step| activity.is_done_by(&self.model.alphabet, &step.action));
            if done.is_none() {
                undone.push(activity);
                positions.push(treatments.len());
            }
            treatments.push(done.map_or(Treatment::NeverEnabled, |step| {
                Treatment::Done(first + step)
            }));
        }
        if undone.is_empty() {
            return Ok(treatments);
        }
        // For each, whether some step enables it, and the first step that does not.
        let mut seen = vec![(false, None); undone.len()];
        for (step, (source, _)) in run.sourced().enumerate().skip(first) {
            let enabled = self.enabled(&source, threshold, false, &undone)?;
            for ((is_ever_enabled, gap), is_enabled) in seen.iter_mut().zip(enabled) {
                *is_ever_enabled |= is_enabled;
                *gap = gap.or((!is_enabled).then_some(step));
            }
        }
        for (position, (is_ever_enabled, gap)) in positions.into_iter().zip(seen) {
            if is_ever_enabled {
                treatments[position] = gap.map_or(Treatment::Starved, Treatment::Interrupted);
            }
        }
        Ok(treatments)
    }

    /// How it treats the activity of each of the system's constraints.
    pub fn fairness_of(&self, run: &Run, threshold: &Preference) -> Limited<Vec<Treatment>> {
        let activities: Vec<_> = self
            .system
            .fairness
            .iter()
            .map(|own| &*own.activity)
            .collect();
        self.treatments(run, threshold, &activities)
    }

    pub fn is_fair(&self, run: &Run, threshold: &Preference) -> Limited<bool> {
        let mut treated = self
            .fairness_of(run, threshold)?
            .into_iter()
            .zip(&self.system.fairness);
        Ok(treated.all(|(treatment, constraint)| treatment.keeps(constraint)))
    }

    /// What the actions of a state's allowed transitions have in some groups.
    fn allowed_parts(
        &self,
        state: &[LocalState],
        threshold: &Preference,
        groups: &[usize],
    ) -> Limited<Vec<Action>> {
        let mut found = self.best_by_action(state, threshold, groups)?;
        if self.system.keeps_best {
            let best = self.best_preferences(state, threshold)?;
            found.retain(|_, preferences| preferences.iter().any(|own| best.contains(own)));
        }
        Ok(found.into_keys().collect())
    }
}
