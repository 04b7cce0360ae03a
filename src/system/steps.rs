//! The transitions of one state, by letting the components choose in turn.

use super::{Composed, Step, WORK_PER_CHOICE};
use crate::action::Action;
use crate::base::ids::OrderedSet;
use crate::base::limits::{self, Limit, Limited};
use crate::base::{budget, memory, sorted};
use crate::model::{LocalState, Offer};
use crate::preference::Preference;

/// Equal partial choices are merged each time their number has doubled, from here on.
const FIRST_MERGE_AT: usize = 64;
const FEW_CHOICES: usize = 30_000;

impl Composed<'_> {
    /// The transitions that a threshold allows, without `halt`.
    #[cfg(test)]
    pub fn steps(&self, state: &[LocalState], threshold: &Preference) -> Limited<Vec<Step>> {
        self.thinned_steps(state, threshold, &mut |_| {})
    }

    /// The transitions that a threshold allows, unless finding them takes more than a moment.
    pub fn few_steps(&self, state: &[LocalState], threshold: &Preference) -> Option<Vec<Step>> {
        let mut made = 0;
        let steps = self.thinned_steps(state, threshold, &mut |choices| {
            made += choices.len();
            if made > FEW_CHOICES {
                choices.clear();
            }
        });
        steps.ok().filter(|_| made <= FEW_CHOICES)
    }

    /// The same, of the partial choices that `thin` leaves after each component's turn.
    pub fn thinned_steps(
        &self,
        state: &[LocalState],
        threshold: &Preference,
        thin: &mut dyn FnMut(&mut Vec<Step>),
    ) -> Limited<Vec<Step>> {
        let mut steps = self.choose(state, threshold, None, thin)?;
        if self.system.keeps_best {
            // Whatever beats an allowed transition is allowed too.
            let best = self.best_of(&steps)?;
            steps.retain(|step| best.binary_search(&step.preference).is_ok());
        }
        Ok(steps)
    }

    /// The transitions on exactly this action, with no threshold. The others are not generated.
    pub fn steps_on(&self, state: &[LocalState], action: &Action) -> Limited<Vec<Step>> {
        let mut steps = self.choose(
            state,
            &self.model.semiring.worst(),
            Some(action),
            &mut |_| {},
        )?;
        steps.retain(|step| step.action == *action);
        let mut kept = Vec::new();
        for step in steps {
            if !self.is_beaten(state, &step.preference)? {
                kept.push(step);
            }
        }
        Ok(kept)
    }

    /// The preferences among the steps that no other is strictly better than, sorted.
    pub fn best_of<'s>(
        &self,
        steps: impl IntoIterator<Item = &'s Step>,
    ) -> Limited<Vec<Preference>> {
        let mut best = Vec::new();
        for preference in sorted::from_iter(steps.into_iter().map(|step| &step.preference)) {
            budget::tick_antichain(best.len())?;
            self.model.semiring.keep_best(&mut best, preference.clone());
        }
        Ok(best)
    }

    /// With `within`, components choose only among what that action captures.
    fn choose(
        &self,
        state: &[LocalState],
        threshold: &Preference,
        within: Option<&Action>,
        thin: &mut dyn FnMut(&mut Vec<Step>),
    ) -> Limited<Vec<Step>> {
        let (alphabet, semiring) = (&self.model.alphabet, &self.model.semiring);
        let best = semiring.best();
        // Until the first component has chosen, the empty action stands for none.
        let (mut chosen, mut extended) = (vec![Step::halt(best.clone())], Vec::new());
        let (mut offers, mut merge_at) = (Vec::new(), FIRST_MERGE_AT);
        for (&part, rest) in self.order.iter().zip(&self.rests) {
            for earlier in chosen.drain(..) {
                offers.clear();
                self.model.visit_offers(
                    self.parts[part],
                    state[part],
                    within.or(Some(&earlier.action)),
                    |offer| {
                        let fits = match within {
                            Some(whole) => alphabet.captures(whole, offer.action),
                            None => alphabet.conflict(offer.action, &earlier.action).is_none(),
                        };
                        offers.extend(fits.then_some(offer));
                    },
                )?;
                budget::tick(WORK_PER_CHOICE * (1 + offers.len()))?;
                let reaches_threshold = |step: &Step| {
                    semiring.at_most(threshold, &semiring.compose(&step.preference, rest))
                };
                for (earlier, offer) in std::iter::repeat_n(earlier, offers.len()).zip(&offers) {
                    let is_free = *offer.preference == best;
                    let step = self.extend(earlier, offer, is_free, (part, state[part]));
                    extended.extend(step.filter(|step| is_free || reaches_threshold(step)));
                }
                if extended.len() > merge_at {
                    merge_equal(&mut extended)?;
                    merge_at =
                        (2 * extended.len()).clamp(FIRST_MERGE_AT, limits::SUCCESSORS / 4 * 5);
                }
            }
            thin(&mut extended);
            std::mem::swap(&mut chosen, &mut extended);
        }
        if chosen.len() > 1 {
            merge_equal(&mut chosen)?;
        }
        chosen
            .iter_mut()
            .for_each(|step| step.changes.sort_unstable());
        Ok(chosen)
    }

    fn extend(
        &self,
        mut step: Step,
        offer: &Offer,
        is_free: bool,
        (part, source): (usize, LocalState),
    ) -> Option<Step> {
        let alphabet = &self.model.alphabet;
        if step.action.is_halt() {
            step.action = offer.action.clone();
        } else if !alphabet.captures(&step.action, offer.action) {
            step.action = alphabet.compose(&step.action, offer.action)?;
        }
        if !is_free {
            step.preference = self
                .model
                .semiring
                .compose(&step.preference, offer.preference);
        }
        step.changes
            .extend((offer.target != source).then_some((part, offer.target)));
        Some(step)
    }
}

fn merge_equal(steps: &mut Vec<Step>) -> Limited<()> {
    let bytes = |step: &Step| {
        2 * size_of::<Step>() + size_of_val(step.action.atoms()) + size_of_val(&step.changes[..])
    };
    let bytes: usize = steps.iter().map(bytes).sum();
    if bytes as u64 > limits::SEARCH_BYTES / 4 {
        return Err(Limit::Successors);
    }
    // They may double before the next merge.
    memory::require(2 * bytes)?;
    *steps = Vec::from_iter(steps.drain(..).collect::<OrderedSet<_>>());
    if steps.len() > limits::SUCCESSORS {
        Err(Limit::Successors)
    } else {
        Ok(())
    }
}
