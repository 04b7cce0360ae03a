//! Checks that fail only because a component never gets its turn, and the fairness that mends them.

use std::rc::Rc;

use super::{Checker, Decided, Outcome};
use crate::base::budget::Budget;
use crate::base::words::listed;
use crate::engine::{Length, Settings};
use crate::logic::Node;
use crate::model::{Activity, Constraint, FormulaKind, SourceMap, System};
use crate::syntax::{Edit, Problem};
use crate::system::Run;

/// The search only adds a hint to a verdict, so it gets little work, and leaves large systems alone.
const WORK: u64 = 1_000_000;
const MOST_STATES: usize = 20_000;

impl Checker<'_> {
    /// For a check that fails. It names further constraints under which the check holds.
    pub fn starvation_warning(
        &self,
        map: &SourceMap,
        counterexample: &Run,
        settings: Settings,
    ) -> Option<Problem> {
        let (check, system) = (self.claim.check, self.composed.system);
        // What a finite run violates, no scheduler can mend.
        let is_liveness = self
            .logic
            .subformulas(self.sought)
            .into_iter()
            .any(|(_, node)| {
                matches!(
                    node,
                    Node::Release(..) | Node::Accepts(_) | Node::Rejects(_)
                )
            });
        let is_liveness =
            is_liveness && !matches!(self.claim.formula.unnamed().kind, FormulaKind::Follows(_));
        if self.claim.is_existential || !is_liveness || self.states_found() > MOST_STATES.into() {
            return None;
        }
        let last_part = system.last_part?;
        let settings = Settings {
            kept: None,
            ..settings
        };
        let search = || self.mending_fairness(counterexample, settings);
        let added = Budget::of_work(WORK).spend_on(search).ok()??;
        let names: Vec<_> = added
            .iter()
            .map(|own| format!("`{}`", own.activity.name))
            .collect();
        let message = format!(
            "`{}` fails only because {} may never get a turn",
            check.name,
            listed(&names, "or")
        );
        let options = Constraint::written(&added);
        let help = format!(
            "It holds under a fair scheduler. To assume one, declare `{}` `{options}`.",
            system.name
        );
        let fix = Edit::After(map.span(last_part), format!(" {options}"));
        Some(
            Problem::warning(map.span(check.site), message)
                .help(help)
                .fixed_by(fix),
        )
    }

    /// Rules out one counterexample after another, and then drops the constraints that proved needless.
    fn mending_fairness(
        &self,
        counterexample: &Run,
        settings: Settings,
    ) -> Decided<Option<Vec<Constraint>>> {
        let (mut added, mut run) = (Vec::<Constraint>::new(), counterexample.clone());
        loop {
            let broken = self.constraints_against(&run)?;
            if broken.is_empty() {
                return Ok(None);
            }
            added.retain(|weak| broken.iter().all(|own| own.activity != weak.activity));
            added.extend(broken);
            match self.outcome_under(&added, settings)? {
                Some(Outcome::Holds(_)) => break,
                Some(Outcome::Fails(behavior)) => run = behavior.run?,
                _ => return Ok(None),
            }
        }
        added.sort_by_key(|own| own.activity.component);
        for position in (0..added.len()).rev() {
            let mut fewer = added.clone();
            fewer.remove(position);
            if !fewer.is_empty()
                && matches!(
                    self.outcome_under(&fewer, settings),
                    Ok(Some(Outcome::Holds(_)))
                )
            {
                added = fewer;
            }
        }
        Ok(Some(added))
    }

    /// The weak constraints on components that a run breaks, or else the strong ones.
    fn constraints_against(&self, run: &Run) -> Decided<Vec<Constraint>> {
        let (model, system) = (self.composed.model, self.composed.system);
        let components = system.components.iter();
        let activities: Vec<_> = components
            .map(|&own| Rc::new(Activity::of_component(model, own)))
            .collect();
        let borrowed: Vec<_> = activities.iter().map(|own| &**own).collect();
        let treatments = self.composed.treatments(run, &self.threshold, &borrowed)?;
        let mut broken = [false, true].into_iter().map(|is_strong| {
            let all = activities.iter().cloned().map(|activity| Constraint {
                activity,
                is_strong,
            });
            let broken = all
                .zip(&treatments)
                .filter(|(own, treatment)| !treatment.keeps(own));
            broken.map(|(own, _)| own).collect::<Vec<_>>()
        });
        Ok(broken.find(|found| !found.is_empty()).unwrap_or_default())
    }

    /// The outcome with further constraints. None if the check then holds only with a caveat.
    fn outcome_under(&self, added: &[Constraint], settings: Settings) -> Decided<Option<Outcome>> {
        let (model, system) = (self.composed.model, self.composed.system);
        let fairer = System {
            fairness: [&system.fairness[..], added].concat(),
            ..system.clone()
        };
        let mut checker =
            Checker::of_system(model, &fairer, self.claim, self.threshold.clone(), settings)?;
        let outcome = checker.outcome(Length::Any)?;
        let is_hidden =
            matches!(outcome, Outcome::Holds(_)) && checker.overlooked_deadlock()?.is_some();
        Ok((!is_hidden).then_some(outcome))
    }
}
