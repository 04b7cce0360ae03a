//! The transitions of single states, or a sample of them where they are too many.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::budget::Budget;
use crate::base::ids::OrderedMap;
use crate::base::limits::{Limit, Limited};
use crate::engine::{Engine, Settings};
use crate::model::{Component, LocalState, Offer};
use crate::preference::Preference;
use crate::system::{Composed, Step};

/// Partial choices times components, past which a state's transitions are only sampled.
const WORK_PER_STATE: usize = 120_000;
const SAMPLE: usize = 24;

pub type Locals = Vec<LocalState>;

/// The transitions of one state.
pub struct Outgoing {
    pub steps: Vec<Bundle>,
    /// False if they are a sample.
    pub is_whole: bool,
}

/// A transition, with the further stand-by loops that it stands for.
pub struct Bundle {
    pub step: Step,
    pub folded: Vec<Step>,
    pub stand_by: Option<StandBy>,
}

/// A step in which every component takes a loop that it has in all its states.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum StandBy {
    /// Some component names the action.
    Named,
    /// They all have it from `loop others`.
    Others,
}

/// A picture asks for each state's transitions several times.
pub struct Neighbours<'n> {
    composed: &'n Composed<'n>,
    threshold: Preference,
    folds_stand_by: bool,
    /// Whether some state has had too many transitions. The rest are then sampled from the start.
    pub is_crowded: bool,
    /// Whether a line of a component has an error in some state that was asked about.
    pub has_error: bool,
    known: FxHashMap<Locals, Rc<Outgoing>>,
}

impl<'n> Neighbours<'n> {
    pub fn new(composed: &'n Composed<'n>, threshold: Preference, folds_stand_by: bool) -> Self {
        Self {
            composed,
            threshold,
            folds_stand_by,
            is_crowded: false,
            has_error: false,
            known: FxHashMap::default(),
        }
    }

    pub fn of(&mut self, state: &Locals) -> Rc<Outgoing> {
        if !self.known.contains_key(state) {
            let (mut steps, is_whole) = self.sample(state, &self.threshold.clone());
            let own = self.composed.model.threshold(self.composed.system);
            // A sample of transitions that the system cannot take would say little about it.
            if !is_whole && own != self.threshold {
                steps = self.sample(state, &own).0;
            }
            let steps = self.folded(state, steps);
            self.known
                .insert(state.clone(), Rc::new(Outgoing { steps, is_whole }));
        }
        Rc::clone(&self.known[state])
    }

    /// Whether it is known that the threshold allows no transition.
    pub fn is_deadlock(&mut self, state: &Locals, threshold: &Preference) -> bool {
        let (outgoing, semiring) = (self.of(state), &self.composed.model.semiring);
        let is_allowed =
            |Bundle { step, .. }: &Bundle| semiring.at_most(threshold, &step.preference);
        !outgoing.steps.iter().any(is_allowed)
            && (outgoing.is_whole || self.composed.is_stuck(state, threshold) == Ok(true))
    }

    /// Some transitions, and whether they are all.
    fn sample(&mut self, state: &Locals, threshold: &Preference) -> (Vec<Step>, bool) {
        let affordable = SAMPLE.max(WORK_PER_STATE / state.len());
        let mut is_whole = true;
        let steps = self
            .composed
            .thinned_steps(state, threshold, &mut |choices| {
                self.is_crowded |= choices.len() > affordable;
                if self.is_crowded && choices.len() > SAMPLE {
                    choices.truncate(SAMPLE);
                    is_whole = false;
                }
            });
        self.has_error |= matches!(steps, Err(Limit::Unfolding));
        match steps {
            // `with best`, the best of a sample may not be a transition at all.
            Ok(steps) if is_whole || !self.composed.system.keeps_best => (steps, is_whole),
            _ => {
                self.is_crowded = true;
                (Vec::new(), false)
            }
        }
    }

    fn folded(&self, state: &Locals, steps: Vec<Step>) -> Vec<Bundle> {
        // The loops of a state that has nothing else are what it does, and no standing by.
        let folds = self.folds_stand_by
            && (steps.len() > SAMPLE || steps.iter().any(|step| !step.changes.is_empty()));
        let mut bundles: Vec<Bundle> = Vec::new();
        let mut first_with = OrderedMap::default();
        for step in steps {
            let stand_by = folds.then(|| self.stand_by(state, &step)).flatten();
            let position = stand_by.map_or(bundles.len(), |kind| {
                *first_with
                    .entry((kind, step.preference.clone()))
                    .or_insert(bundles.len())
            });
            match bundles.get_mut(position) {
                Some(first) => first.folded.push(step),
                None => bundles.push(Bundle {
                    step,
                    folded: Vec::new(),
                    stand_by,
                }),
            }
        }
        bundles
    }

    fn stand_by(&self, state: &Locals, step: &Step) -> Option<StandBy> {
        if !step.changes.is_empty() {
            return None;
        }
        let offers = self.composed.origins(state, step).ok()??;
        let mut kind = StandBy::Others;
        for (offer, part) in offers.iter().zip(&self.composed.parts) {
            let mut others = part.others.iter().flat_map(|others| &others.sites);
            if others.any(|&(_, site)| site == offer.site) {
                continue;
            }
            kind = StandBy::Named;
            if !is_loop_line(part, offer) {
                return None;
            }
        }
        Some(kind)
    }
}

/// Whether a transition is from a `loop` line that holds in every state of its component.
fn is_loop_line(part: &Component, offer: &Offer) -> bool {
    match part.table() {
        Some(table) => {
            let own = table.transitions_from(offer.target);
            own.iter().all(|own| own.site != offer.site)
        }
        None => part.loops.iter().any(|own| own.site == offer.site),
    }
}

/// What `ask` finds, unless the system has more than `states` states at the threshold, or takes
/// long to search.
pub fn if_small<T>(
    composed: &Composed,
    settings: Settings,
    threshold: Preference,
    states: usize,
    ask: impl FnOnce(&mut dyn Engine) -> Limited<T>,
) -> Option<T> {
    const WORK_PER_STATE: usize = 100;
    let Composed { model, system, .. } = *composed;
    let mut neighbours = Neighbours::new(composed, threshold, false);
    if !neighbours.of(&model.initial(system)).is_whole {
        return None;
    }
    let budget = Budget {
        work: Some((WORK_PER_STATE * states) as u64),
        ..Budget::of_states(states)
    };
    let search = || ask(settings.open(model, system, neighbours.threshold)?.as_mut());
    budget.spend_on(search).ok()
}
