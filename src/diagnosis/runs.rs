//! The runs of a system on one word, with no threshold.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::action::Action;
use crate::base::ids::{Id, Interner, OrderedSet, define_id};
use crate::base::lasso::Lasso;
use crate::base::limits::{self, Budget, Fuel, Limit, Limited};
use crate::base::sorted;
use crate::model::{Model, System};
use crate::preference::{Preference, Semiring};
use crate::system::{Composer, Label, State};

define_id! {
    /// A position of the word together with a state that some run is in there.
    Point
}

pub struct Runs<'m> {
    composer: Composer<'m>,
    semiring: &'m Semiring,
    length: usize,
    is_finite: bool,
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
            if !known.contains_key(&(state, action)) {
                let found = composer.successors_on(&states[state], action)?;
                fuel.spend(found.len() * composer.layout.words)?;
                let found: Vec<_> = found
                    .into_iter()
                    .map(|(label, target)| (label, states.intern(target)))
                    .collect();
                known.insert((state, action), found);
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

    /// The best values of "the greatest lower bound of the preferences along one whole run".
    ///
    /// Every point starts with `best` and sinks to what its edges support: a greatest fixed point,
    /// since a run may go on for ever.
    pub fn strictest_thresholds(&mut self) -> Limited<Vec<Preference>> {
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
            supported.sort_unstable();
            if supported != bounds[point] {
                bounds[point] = supported;
                stale.extend(&sources[point]);
            }
        }
        Ok(bounds.swap_remove(0))
    }
}
