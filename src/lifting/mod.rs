//! A minimal set of components that guarantees a check, whatever else is composed with them.
//!
//! The set starts from the components that the formula concerns. While the set has a run that
//! violates the formula, each other component is tested against that run, and one that blocks it joins
//! the set. If none blocks it, the whole system has such a run, and there is no guarantee. Only the
//! set is ever composed. Members that it turns out not to need are dropped at the end.

mod escape;
mod reason;
#[cfg(test)]
pub mod tests;

pub use reason::Reason;

use self::escape::Escape;
use crate::action::{Atom, Guard};
use crate::base::budget::Budget;
use crate::base::limits::Limit;
use crate::base::sorted;
use crate::check::{Decided, StateDivisions, Undecided, logic_for, require_steps_defined};
use crate::engine::{Length, Settings};
use crate::logic::{Logic, NodeId};
use crate::model::{Check, Formula, FormulaKind, Model, System};
use crate::preference::Preference;
use crate::repair::satisfied_at;
use crate::system::Composed;

/// The budget of work for a search that only adds detail to the answer.
const EFFORT: u64 = 2_000_000;
/// How far some components are explored without the others, if one of them is unfolded on demand.
const ON_DEMAND_STATES: usize = 500_000;

pub enum Lifted {
    Guaranteed {
        /// Positions in [`Model::components`], in the order of the system.
        components: Vec<usize>,
        /// The strictest thresholds at which they no longer do, if those could be found.
        breaks_at: Option<Vec<Preference>>,
    },
    Unguaranteed(Reason),
}

/// The check must have no `enabled`, `A` or `E`. Fairness plays no part.
pub fn lift(model: &Model, check: &Check, settings: Settings) -> Decided<Lifted> {
    require_steps_defined(model, check, settings)?;
    let mut lifter = Lifter::new(model, check, settings)?;
    let mentioned = mentioned_components(&check.formula);
    let mut members = mentioned.clone();
    members.extend(mentioned.is_empty().then(|| lifter.first_concerned()));
    loop {
        let mut escape = match lifter.unless_too_large(&members, Lifter::escape)? {
            Some(Some(escape)) => escape,
            Some(None) => break,
            None => {
                members.push(lifter.neighbour(&members));
                continue;
            }
        };
        match lifter.blocker(&members, &mut escape)? {
            Some(component) => members.push(component),
            None => return lifter.reason(escape).map(Lifted::Unguaranteed),
        }
    }
    // A guarantee stays one when components are added, so each needs one try.
    for position in (mentioned.len()..members.len()).rev() {
        let others = [&members[..position], &members[position + 1..]].concat();
        if lifter.unless_too_large(&others, Lifter::is_guaranteed_by)? == Some(true) {
            members = others;
        }
    }
    Ok(lifter.guaranteed(&members))
}

struct Lifter<'m> {
    model: &'m Model,
    check: &'m Check,
    system: &'m System,
    threshold: Preference,
    settings: Settings<'m>,
    divisions: StateDivisions,
    logic: Logic<'m>,
    violation: NodeId,
    /// Holds of the runs that further components could turn into a violation.
    unsafe_runs: NodeId,
    /// The guards in `unsafe_runs`. It is monotone in them: a run stays unsafe if its letters meet more.
    guards: Vec<Guard>,
}

impl<'m> Lifter<'m> {
    fn new(model: &'m Model, check: &'m Check, settings: Settings<'m>) -> Decided<Self> {
        let system = &model.systems[check.system];
        let mut logic = logic_for(model, &check.formula, settings)?;
        let divisions = check.formula.divisions();
        let formula =
            logic.translate(&check.formula.clone().unless_dividing_by_zero(&divisions))?;
        let violation = logic.negate(formula)?;
        let unsafe_runs = logic.in_some_system(violation, system.halts)?;
        Ok(Self {
            model,
            check,
            system,
            threshold: model.threshold(system),
            settings,
            divisions: StateDivisions::of(&check.formula),
            guards: logic.guards(unsafe_runs),
            logic,
            violation,
            unsafe_runs,
        })
    }

    /// The first component with an action that composes, within its group, with one of the formula's.
    fn first_concerned(&self) -> usize {
        let mut concerned: Vec<Atom> = Vec::new();
        self.check.formula.walk(&mut |part| {
            if let FormulaKind::Action(action) = &part.kind {
                concerned.extend(action.atoms());
            }
        });
        sorted::normalize(&mut concerned);
        let is_concerned = |&&component: &&usize| {
            let labels = self.model.components[component].labels().iter();
            labels
                .flat_map(|&label| self.model.labels[label].0.atoms())
                .any(|&atom| {
                    sorted::intersection(&self.model.alphabet.partners(atom), &concerned)
                        .next()
                        .is_some()
                })
        };
        let components = &self.system.components;
        *components
            .iter()
            .find(is_concerned)
            .unwrap_or(&components[0])
    }

    /// Some components by themselves. It is never `with best`, since others could change what is best.
    fn part(&self, members: &[usize]) -> System {
        let members = sorted::from_iter(members);
        let mut components = self.system.components.clone();
        components.retain(|component| sorted::contains(&members, &component));
        let names: Vec<_> = components
            .iter()
            .map(|&index| self.model.components[index].name.as_str())
            .collect();
        System {
            name: if components == self.system.components {
                self.system.name.clone()
            } else {
                names.join(" * ")
            },
            components,
            halts: self.system.halts,
            ..System::default()
        }
    }

    /// `None` if a member that is unfolded on demand grows too large, or has an error, without the
    /// rest of the system to restrain it.
    fn unless_too_large<T>(
        &mut self,
        members: &[usize],
        search: fn(&mut Self, &[usize]) -> Decided<T>,
    ) -> Decided<Option<T>> {
        let is_whole = members.len() == self.system.components.len();
        if is_whole || self.model.largest_on_demand(&self.part(members)).is_none() {
            return search(self, members).map(Some);
        }
        match Budget::of_states(ON_DEMAND_STATES).spend_on(|| search(self, members)) {
            Err(Undecided::Limit(Limit::States(_) | Limit::Unfolding)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Another component of the system, if possible one that names an action of the members.
    fn neighbour(&self, members: &[usize]) -> usize {
        let atoms = |&component: &usize| {
            let labels = self.model.components[component].labels().iter();
            labels.flat_map(|&label| self.model.labels[label].0.atoms())
        };
        let named = sorted::from_iter(members.iter().flat_map(atoms));
        let others = self
            .system
            .components
            .iter()
            .filter(|own| !members.contains(own));
        let is_apart = |own: &&usize| !atoms(own).any(|atom| sorted::contains(&named, &atom));
        *others
            .min_by_key(is_apart)
            .expect("the members are not the whole system")
    }

    fn is_guaranteed_by(&mut self, members: &[usize]) -> Decided<bool> {
        if members.is_empty() {
            return Ok(!self
                .logic
                .holds_of_some_run(self.violation, self.system.halts)?);
        }
        let part = self.part(members);
        let mut engine = self
            .settings
            .open(self.model, &part, self.threshold.clone())?;
        Ok(self.divisions.find(engine.as_mut())?.is_none()
            && !engine.has_behavior(&mut self.logic, self.unsafe_runs)?)
    }

    /// A run that keeps some components from guaranteeing the check.
    fn escape(&mut self, members: &[usize]) -> Decided<Option<Escape>> {
        let part = self.part(members);
        let composed = Composed::new(self.model, &part);
        let mut engine = self
            .settings
            .open(self.model, &part, self.threshold.clone())?;
        if let Some(path) = self.divisions.find(engine.as_mut())? {
            return Ok(Some(self.undefined(&composed, &path)?));
        }
        let found = engine.find_behavior(&mut self.logic, self.unsafe_runs, Length::Short)?;
        found
            .map(|found| self.confirmed(&composed, &found.run?))
            .transpose()
    }

    fn guaranteed(self, members: &[usize]) -> Lifted {
        let part = self.part(members);
        let breaks_at = if members.is_empty() {
            Some(Vec::new())
        } else if !self.check.formula.may_divide_by_zero() {
            let sweep = || {
                satisfied_at(
                    self.model,
                    &part,
                    self.logic,
                    self.unsafe_runs,
                    self.settings,
                )
            };
            Budget::of_work(EFFORT).spend_on(sweep).ok()
        } else {
            // A more lenient threshold may lead to a state in which the formula has no meaning.
            None
        };
        Lifted::Guaranteed {
            components: part.components,
            breaks_at,
        }
    }
}

fn mentioned_components(formula: &Formula) -> Vec<usize> {
    let mut components = Vec::new();
    formula.walk(&mut |part| {
        if let FormulaKind::Test(test) = &part.kind {
            components.extend(test.term.components());
        }
    });
    sorted::from_iter(components)
}
