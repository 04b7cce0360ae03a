//! The runs of a system on one word, with no threshold.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::action::Action;
use crate::base::budget::{self, Allowance};
use crate::base::ids::{Id, Interner, OrderedSet, define_id};
use crate::base::lasso::Lasso;
use crate::base::limits::{self, Limit, Limited};
use crate::base::sorted;
use crate::model::LocalState;
use crate::preference::{Preference, Semiring};
use crate::system::{Composed, Run, Step};

/// A step of work is one transition followed, or this many local states kept.
const LOCALS_PER_STEP: usize = 16;
const STEPS_PER_POINT: usize = 4;
/// It leaves room for all the tables to double at once.
const BYTES_PER_STEP: u64 = 96;

define_id! {
    /// A position of the word together with a state that some run is in there.
    Point
}

define_id! {
    /// A state that some run is in.
    Visited
}

define_id! {
    /// The action and preference of a transition.
    Label
}

/// For each point, the strictest thresholds that allow a run from there on the rest of the word.
pub type Bounds = Vec<Vec<Preference>>;

pub struct Runs<'m> {
    semiring: &'m Semiring,
    length: usize,
    is_finite: bool,
    states: Interner<Visited, Vec<LocalState>>,
    labels: Interner<Label, (Action, Preference)>,
    points: Interner<Point, (usize, Visited)>,
    edges: Vec<Vec<(Label, Point)>>,
    allowance: Allowance,
}

impl<'m> Runs<'m> {
    pub fn new(composed: &Composed<'m>, word: &Lasso<Action>) -> Limited<Self> {
        let mut states: Interner<Visited, _> = [composed.model.initial(composed.system)]
            .into_iter()
            .collect();
        let mut points: Interner<Point, _> = [(0, Visited(0))].into_iter().collect();
        let (mut labels, mut edges) = (Interner::default(), Vec::new());
        let mut allowance =
            Allowance::new(limits::TRACE_STEPS, Limit::Trace).holding(BYTES_PER_STEP);
        let (mut known, most_states) = (FxHashMap::default(), budget::most_stored_states());
        while edges.len() < points.len() {
            let (position, state) = points[Point::new(edges.len())];
            if position == word.len() {
                edges.push(Vec::new());
                continue;
            }
            let action = word.at(position);
            if let Entry::Vacant(entry) = known.entry((state, action)) {
                let found = composed.steps_on(&states[state], action)?;
                allowance.spend(found.len() * composed.parts.len().div_ceil(LOCALS_PER_STEP))?;
                let numbered = found.into_iter().map(|step| {
                    let target = states.intern(step.target(&states[state]));
                    (labels.intern((step.action, step.preference)), target)
                });
                entry.insert(numbered.collect::<Vec<_>>());
            }
            let next = if word.cycle.is_empty() {
                position + 1
            } else {
                word.after(position)
            };
            let transitions = &known[&(state, action)];
            allowance.spend(STEPS_PER_POINT + transitions.len())?;
            budget::tick(STEPS_PER_POINT * transitions.len())?;
            edges.push(
                transitions
                    .iter()
                    .map(|&(label, target)| (label, points.intern((next, target))))
                    .collect(),
            );
            if states.len() > most_states {
                return Err(Limit::States(most_states));
            }
        }
        Ok(Self {
            semiring: &composed.model.semiring,
            length: word.len(),
            is_finite: word.cycle.is_empty(),
            states,
            labels,
            points,
            edges,
            allowance,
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
            let preferences = labels.iter().map(|&label| &self.labels[label].1);
            let best = preferences.fold(semiring.worst(), |best, preference| {
                semiring.join(&best, preference)
            });
            match steps.get_mut(position) {
                Some(earlier) => *earlier = semiring.meet(earlier, &best),
                None => steps.push(best),
            }
            // A step for each transition of this round.
            let count = edges.clone().count();
            self.allowance.spend(count)?;
            budget::tick(count)?;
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
    /// A finite run counts only if `may_end` accepts its last state.
    pub fn strictest_thresholds(
        &mut self,
        mut may_end: impl FnMut(&[LocalState]) -> Limited<bool>,
    ) -> Limited<Bounds> {
        let semiring = self.semiring;
        let mut sources = vec![Vec::new(); self.edges.len()];
        for (source, edges) in self.edges.iter().enumerate() {
            edges
                .iter()
                .for_each(|(_, target)| sources[target.index()].push(source));
        }
        let mut bounds = vec![vec![semiring.best()]; self.edges.len()];
        let mut stale = OrderedSet::default();
        for (point, &(position, state)) in self.points.values().enumerate() {
            if !(self.is_finite && position == self.length && may_end(&self.states[state])?) {
                stale.insert(point);
            }
        }
        while let Some(point) = stale.pop() {
            let mut supported = Vec::new();
            for &(label, target) in &self.edges[point] {
                for bound in &bounds[target.index()] {
                    // A step for each bound that it is compared with.
                    self.allowance.spend(1 + supported.len())?;
                    budget::tick(1 + supported.len())?;
                    semiring.keep_best(&mut supported, semiring.meet(bound, &self.labels[label].1));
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
    pub fn example(&self, bounds: &Bounds, threshold: &Preference) -> Run {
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
                    allows(strictest, &self.labels[label].1)
                        && bounds[target.index()]
                            .iter()
                            .any(|bound| allows(strictest, bound))
                }
                None => furthest.get(steps.len()) == Some(&target),
            };
            let Some(&(label, target)) = self.edges[point.index()].iter().find(fits) else {
                break;
            };
            let [source, next] = [point, target].map(|point| &self.states[self.points[point].1]);
            let changes = next
                .iter()
                .copied()
                .enumerate()
                .filter(|&(part, local)| source[part] != local)
                .collect();
            let (action, preference) = self.labels[label].clone();
            steps.prefix.push(Step {
                action,
                preference,
                changes,
            });
            if let (again, false) = path.insert_full(target) {
                steps.cycle = steps.prefix.split_off(again);
                break;
            }
        }
        Run {
            start: self.states[Visited(0)].clone(),
            steps,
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
