//! `follows`: the observer of a specification, and the step of a run at which it cannot keep up.

use rustc_hash::FxHashSet;

use super::Checker;
use crate::action::Atom;
use crate::base::budget::Allowance;
use crate::base::ids::{OrderedMap, OrderedSet};
use crate::base::limits::{self, Limit, Limited};
use crate::base::sorted;
use crate::engine::Settings;
use crate::logic::{Logic, Observer};
use crate::model::{Formula, Model, Specification};
use crate::system::Run;

/// The first step that a specification cannot follow. Steps are counted with the cycle unrolled.
pub struct Lapse {
    pub step: usize,
    /// The earlier steps that it did follow and that are not hidden.
    pub visible: Vec<usize>,
    /// The views that it could have shown instead.
    pub alternatives: Vec<Vec<Atom>>,
}

/// A logic that can translate the formula and its parts, since it knows what each `follows` means.
pub fn logic_for<'m>(
    model: &'m Model,
    formula: &Formula,
    settings: Settings,
) -> Limited<Logic<'m>> {
    let mut logic = Logic::new(&model.alphabet);
    for specification in formula.specifications() {
        if logic.observer(specification).is_none() {
            logic.define_follows(specification, observer(model, specification, settings)?)?;
        }
    }
    Ok(logic)
}

/// The subset construction: each state is those in which the specification can be after some views.
fn observer(model: &Model, specification: &Specification, settings: Settings) -> Limited<Observer> {
    let system = &model.systems[specification.system];
    let listing = settings
        .open(model, system, settings.threshold(model, system))?
        .list()?;
    let mut observer = Observer::default();
    let views = listing.labels.iter().map(|(action, _)| {
        let view = specification.view(&model.alphabet, action);
        (!view.is_empty()).then(|| observer.views.insert_full(view).0)
    });
    let views: Vec<_> = views.collect();
    let mut steps = Allowance::new(limits::FORMULA_STEPS, Limit::Formula);
    let mut bytes = Allowance::new(limits::FORMULA_BYTES, Limit::Formula).holding(1);
    let mut with_hidden_steps = |mut waiting: Vec<usize>| -> Limited<Vec<usize>> {
        let mut reached = FxHashSet::default();
        while let Some(state) = waiting.pop() {
            if reached.insert(state) {
                let transitions = &listing.transitions[state];
                steps.spend(1 + transitions.len())?;
                waiting.extend(
                    transitions
                        .iter()
                        .filter(|own| views[own.0].is_none())
                        .map(|own| own.1),
                );
            }
        }
        Ok(sorted::from_iter(reached))
    };
    let mut subsets = OrderedSet::from_iter([with_hidden_steps(vec![0])?]);
    while let Some(subset) = subsets.get_index(observer.edges.len()) {
        let mut by_view = OrderedMap::<usize, Vec<usize>>::default();
        for &(label, target) in subset.iter().flat_map(|&state| &listing.transitions[state]) {
            if let Some(view) = views[label] {
                by_view.entry(view).or_default().push(target);
            }
        }
        let mut edges = Vec::new();
        for (view, targets) in by_view {
            let (target, is_new) = subsets.insert_full(with_hidden_steps(targets)?);
            edges.push((view, target as u32));
            bytes.spend(
                size_of_val(&edges[0])
                    + if is_new {
                        size_of_val(&subsets[target][..])
                    } else {
                        0
                    },
            )?;
        }
        edges.sort_unstable();
        observer.edges.push(edges);
    }
    Ok(observer)
}

impl Checker<'_> {
    /// For a `follows` of the claim that starts at this step of a behavior. None if it holds there.
    pub fn lapse(&self, specification: &Specification, run: &Run, start: usize) -> Option<Lapse> {
        let (observer, alphabet) = (
            self.logic.observer(specification)?,
            &self.composed.model.alphabet,
        );
        let (mut state, mut visible) = (0, Vec::new());
        // After so many rounds of the cycle, the observer has begun one in a state that it had before.
        for step in start
            ..run.steps.len().saturating_add(
                run.steps
                    .cycle
                    .len()
                    .saturating_mul(observer.edges.len() + 1),
            )
        {
            let view =
                specification.view(alphabet, &run.steps.at(run.steps.position_of(step)).action);
            if view.is_empty() {
                continue;
            }
            let edges = &observer.edges[state];
            let Some(edge) = edges.iter().find(|edge| observer.views[edge.0] == view) else {
                let alternatives =
                    sorted::from_iter(edges.iter().map(|edge| observer.views[edge.0].clone()));
                return Some(Lapse {
                    step,
                    visible,
                    alternatives,
                });
            };
            state = edge.1 as usize;
            visible.push(step);
        }
        None
    }
}
