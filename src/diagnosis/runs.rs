//! The runs of a system on one word, with no threshold.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::action::Action;
use crate::base::ids::{Id, Interner, OrderedSet, define_id};
use crate::base::lasso::Lasso;
use crate::base::limits::{self, Budget, Fuel, Limit, Limited};
use crate::base::sorted;
use crate::model::{LocalState, Model, System};
use crate::preference::{Preference, Semiring};
use crate::system::{Composer, Label, State, Step};

define_id! {
    /// A position of the word together with a state that some run is in there.
    Point
}

#[derive(Debug)]
pub struct Run {
    pub steps: Lasso<Step>,
    /// The last state of a run without a cycle.
    pub end: Option<Vec<LocalState>>,
}

pub struct Runs<'m> {
    composer: Composer<'m>,
    semiring: &'m Semiring,
    length: usize,
    is_finite: bool,
    states: Interner<State, Vec<u64>>,
    points: Interner<Point, (usize, State)>,
    edges: Vec<Vec<(Label, Point)>>,
    fuel: Fuel,
}

impl<'m> Runs<'m> {
    pub fn new(
        model: &'m Model,
        system: &System,
        word: &Lasso<Action>,
        budget: Budget,
    ) -> Limited<Self> {
        let mut composer = Composer::for_few_states(model, system, model.semiring.worst());
        let mut states: Interner<State, Vec<u64>> = [composer.initial()].into_iter().collect();
        let mut points: Interner<Point, _> = [(0, State::INITIAL)].into_iter().collect();
        let mut edges = Vec::new();
        let mut fuel = Fuel::new(limits::TRACE_STEPS, Limit::Trace);
        let mut known = FxHashMap::default();
        while edges.len() < points.len() {
            let (position, state) = points[Point::new(edges.len())];
            if position == word.len() {
                edges.push(Vec::new());
                continue;
            }
            let action = word.at(position);
            if let Entry::Vacant(entry) = known.entry((state, action)) {
                let found = composer.successors_on(&states[state], action)?;
                fuel.spend(found.len() * composer.layout.words)?;
                let found: Vec<_> = found
                    .into_iter()
                    .map(|(label, target)| (label, states.intern(target)))
                    .collect();
                entry.insert(found);
            }
            let next = if word.cycle.is_empty() {
                position + 1
            } else {
                word.after(position)
            };
            let transitions = &known[&(state, action)];
            fuel.spend(4 + transitions.len())?;
            edges.push(
                transitions
                    .iter()
                    .map(|&(label, target)| (label, points.intern((next, target))))
                    .collect(),
            );
            if states.len() > budget.max_states {
                return Err(Limit::States(budget.max_states));
            }
        }
        let (length, is_finite) = (word.len(), word.cycle.is_empty());
        Ok(Self {
            composer,
            semiring: &model.semiring,
            length,
            is_finite,
            states,
            points,
            edges,
            fuel,
        })
    }

    /// The paper's ξ, folded onto the word's positions, and the step at which all runs end.
    ///
    /// A cycle is unrolled until the set of points repeats.
    pub fn best_steps(&mut self) -> Limited<(Vec<Preference>, Option<usize>)> {
        let semiring = self.semiring;
        let mut steps: Vec<Preference> = Vec::new();
        let mut seen = FxHashSet::default();
        let mut current = vec![Point(0)];
        for step in 0.. {
            let position = self.points[current[0]].0;
            let is_last = position + 1 == self.length;
            if position == self.length || (is_last && !seen.insert(current.clone())) {
                break;
            }
            let edges = current.iter().flat_map(|point| &self.edges[point.index()]);
            let labels = sorted::from_iter(edges.clone().map(|edge| edge.0));
            let preferences = labels
                .iter()
                .map(|&label| self.composer.labels.preference(label));
            let best = preferences.fold(semiring.worst(), |best, preference| {
                semiring.join(&best, preference)
            });
            match steps.get_mut(position) {
                Some(earlier) => *earlier = semiring.meet(earlier, &best),
                None => steps.push(best),
            }
            self.fuel.spend(edges.clone().count())?;
            current = sorted::from_iter(edges.map(|edge| edge.1));
            if current.is_empty() {
                return Ok((steps, Some(step)));
            }
        }
        Ok((steps, None))
    }

    /// For each point, the best values of "the greatest lower bound of the preferences along one whole run".
    ///
    /// Every point starts with `best` and sinks to what its edges support: a greatest fixed point,
    /// since a run may go on for ever.
    pub fn strictest_thresholds(&mut self) -> Limited<Vec<Vec<Preference>>> {
        let semiring = self.semiring;
        let mut sources = vec![Vec::new(); self.edges.len()];
        for (source, edges) in self.edges.iter().enumerate() {
            edges
                .iter()
                .for_each(|(_, target)| sources[target.index()].push(source));
        }
        let mut bounds = vec![vec![semiring.best()]; self.edges.len()];
        let is_end =
            |point: usize| self.is_finite && self.points[Point::new(point)].0 == self.length;
        let mut stale: OrderedSet<_> = (0..self.edges.len())
            .filter(|&point| !is_end(point))
            .collect();
        while let Some(point) = stale.pop() {
            let mut supported = Vec::new();
            for &(label, target) in &self.edges[point] {
                for bound in &bounds[target.index()] {
                    self.fuel.spend(1 + supported.len())?;
                    semiring.keep_best(
                        &mut supported,
                        semiring.meet(bound, self.composer.labels.preference(label)),
                    );
                }
            }
            supported.sort();
            if supported != bounds[point] {
                bounds[point] = supported;
                stale.extend(&sources[point]);
            }
        }
        Ok(bounds)
    }

    /// A run under one of the strictest thresholds in `bounds`, and under `threshold` if possible.
    pub fn example(&self, bounds: &[Vec<Preference>], threshold: &Preference) -> Run {
        let allows = |threshold, preference| self.semiring.at_most(threshold, preference);
        let strictest = bounds[0]
            .iter()
            .find(|bound| allows(threshold, bound))
            .or(bounds[0].first());
        let furthest = if strictest.is_none() {
            self.longest_path()
        } else {
            Vec::new()
        };
        let mut path: OrderedSet<Point> = [Point(0)].into_iter().collect();
        let mut steps = Lasso {
            prefix: Vec::new(),
            cycle: Vec::new(),
        };
        loop {
            let point = path[steps.len()];
            let fits = |&&(label, target): &&(Label, Point)| match strictest {
                Some(strictest) => {
                    allows(strictest, self.composer.labels.preference(label))
                        && bounds[target.index()]
                            .iter()
                            .any(|bound| allows(strictest, bound))
                }
                None => furthest.get(steps.len()) == Some(&target),
            };
            let source = self
                .composer
                .layout
                .unpack(&self.states[self.points[point].1]);
            let Some(&(label, target)) = self.edges[point.index()].iter().find(fits) else {
                return Run {
                    steps,
                    end: Some(source),
                };
            };
            steps.prefix.push(self.composer.step(source, label));
            if let (again, false) = path.insert_full(target) {
                steps.cycle = steps.prefix.split_off(again);
                return Run { steps, end: None };
            }
        }
    }

    /// The points after the first on a longest path, when the graph has no cycle.
    fn longest_path(&self) -> Vec<Point> {
        let mut levels = vec![vec![(Point(0), 0)]];
        loop {
            let sources = levels[levels.len() - 1].iter().enumerate();
            let mut next = sorted::from_iter(sources.flat_map(|(index, (point, _))| {
                self.edges[point.index()]
                    .iter()
                    .map(move |&(_, target)| (target, index))
            }));
            next.dedup_by_key(|entry| entry.0);
            if next.is_empty() {
                break;
            }
            levels.push(next);
        }
        let mut index = 0;
        let mut path: Vec<_> = levels[1..]
            .iter()
            .rev()
            .map(|level| {
                let point;
                (point, index) = level[index];
                point
            })
            .collect();
        path.reverse();
        path
    }
}
