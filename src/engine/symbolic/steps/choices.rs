//! The transitions of one state, which may be far too many to list.

use super::growth::{Naming, Point, PreferenceId, Steps};
use super::relation::{Guarded, Remainders};
use crate::action::{Action, Guard, Guards};
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::engine::symbolic::diagram::{BOTTOM, Level, changed_levels};
use crate::engine::symbolic::usage::Usage;
use crate::model::LocalState;
use crate::system::Step;

/// An arc taken from the state, seen from its end.
#[derive(Clone, Copy)]
struct Taken {
    source: usize,
    naming: Naming,
    /// The component's new local state, if it changes.
    change: Option<u32>,
}

/// The part of the graph that one state can follow. Backwards, each path in it is a transition.
pub struct Choices<'s, 'm> {
    steps: &'s Steps<'m>,
    arrivals: OrderedMap<Guarded, Vec<Taken>>,
}

impl<'s, 'm> Choices<'s, 'm> {
    /// The transitions of a state whose action is in the guard, and that lead to `target` if that is
    /// given. The guard must not depend on the state.
    pub fn new(
        (steps, work, sets): (&'s Steps<'m>, &mut Usage, &mut Guards),
        (source, target): (&[u32], Option<&[u32]>),
        guard: Guard,
    ) -> Limited<Self> {
        let changed = target.map_or(Vec::new(), |target| changed_levels(source, target));
        let mut arrivals = OrderedMap::from_iter([((Point::START, guard), Vec::new())]);
        let (mut remainders, mut next) = (Remainders::default(), 0);
        while let Some((&(point, guard), _)) = arrivals.get_index(next) {
            let level = steps.level(point);
            let next_change = changed.get(changed.partition_point(|&other| other <= level));
            work.spend(1 + steps.arcs(point).len())?;
            for arc in steps.arcs(point) {
                if next_change.is_some_and(|&skipped| skipped < steps.level(arc.target)) {
                    continue;
                }
                let (own, pairs) = (source[level as usize], steps.levels.pairs(&arc.pairs));
                let moved = pairs[pairs.partition_point(|pair| pair.0 < own)..].iter();
                let values = (moved.take_while(|pair| pair.0 == own).map(|pair| pair.1))
                    .chain(pairs.is_empty().then_some(own))
                    .filter(|&value| target.is_none_or(|target| target[level as usize] == value));
                for value in values {
                    let end = remainders.after(steps, sets, guard, arc)?;
                    if end.1 != Guard::EMPTY {
                        arrivals.entry(end).or_default().push(Taken {
                            source: next,
                            naming: arc.naming,
                            change: (value != own).then_some(value),
                        });
                    }
                }
            }
            next += 1;
        }
        Ok(Self { steps, arrivals })
    }

    /// Their preferences, each before the worse ones.
    pub fn preferences(&self) -> Vec<PreferenceId> {
        let mut found: Vec<_> = self.ends().map(|end| end.1).collect();
        let Steps {
            levels,
            preferences,
            ..
        } = self.steps;
        found.sort_by(|&a, &b| {
            levels
                .model
                .semiring
                .better_first(&preferences[a], &preferences[b])
        });
        found
    }

    /// The transitions that have this preference. One that can be made in several ways is yielded once
    /// for each way.
    pub fn with(&self, preference: PreferenceId) -> impl Iterator<Item = Step> {
        // The path so far from the bottom up: each place, and which of its arrivals it takes.
        let ends = self.ends().filter(|end| end.1 == preference);
        let mut path: Vec<(usize, usize)> = ends.map(|end| (end.0, 0)).collect();
        std::iter::from_fn(move || {
            loop {
                let &(place, choice) = path.last()?;
                if let Some(taken) = self.arrivals[place].get(choice) {
                    path.push((taken.source, 0));
                    continue;
                }
                path.pop();
                let step = (place == 0).then(|| self.step(&path, preference));
                if let Some(last) = path.last_mut() {
                    last.1 += 1;
                }
                if step.is_some() {
                    return step;
                }
            }
        })
    }

    fn level(&self, place: usize) -> Level {
        self.steps.level(self.arrivals.keys()[place].0)
    }

    fn ends(&self) -> impl Iterator<Item = (usize, PreferenceId)> {
        let places = (0..self.arrivals.len()).filter(|&place| self.level(place) == BOTTOM);
        places.map(|place| (place, self.steps.preference(self.arrivals.keys()[place].0)))
    }

    fn step(&self, path: &[(usize, usize)], preference: PreferenceId) -> Step {
        let (mut atoms, mut changes) = (Vec::new(), Vec::new());
        for &(place, choice) in path {
            let taken = self.arrivals[place][choice];
            let part = self.steps.levels.turn(self.level(taken.source)).part;
            atoms.extend(&self.steps.namings[taken.naming]);
            changes.extend(taken.change.map(|value| (part, LocalState(value))));
        }
        changes.sort_unstable();
        Step {
            action: Action::of_parts(atoms),
            preference: self.steps.preferences[preference].clone(),
            changes,
        }
    }
}
