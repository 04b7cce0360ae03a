//! The best preferences among a state's transitions, found without listing the transitions.

use super::{Composed, WORK_PER_CHOICE};
use crate::action::Action;
use crate::base::budget;
use crate::base::ids::OrderedMap;
use crate::base::limits::{self, Limit, Limited};
use crate::model::LocalState;
use crate::preference::Preference;

impl Composed<'_> {
    /// The best preferences of the transitions that a threshold allows. None in a deadlock.
    pub fn best_preferences(
        &self,
        state: &[LocalState],
        threshold: &Preference,
    ) -> Limited<Vec<Preference>> {
        let best = self.best_by_action(state, threshold, &[])?;
        Ok(best.into_values().flatten().collect())
    }

    /// The same for each part that the transitions' actions have in some groups.
    ///
    /// The components choose one after another. Partial choices are merged if their actions agree on
    /// the *open* groups, which are those asked for and those that later components still use.
    pub(super) fn best_by_action(
        &self,
        state: &[LocalState],
        threshold: &Preference,
        groups: &[usize],
    ) -> Limited<OrderedMap<Action, Vec<Preference>>> {
        let (alphabet, semiring) = (&self.model.alphabet, &self.model.semiring);
        let mut last_user = vec![0; alphabet.group_count()];
        for (turn, &part) in self.arrangement().iter().enumerate() {
            for group in self.model.groups_of(self.parts[part]) {
                last_user[group] = turn;
            }
        }
        groups
            .iter()
            .for_each(|&group| last_user[group] = usize::MAX);
        // Here the empty action stands for no open group, and not for `halt`.
        let mut chosen = OrderedMap::from_iter([(Action::HALT, vec![semiring.best()])]);
        let mut offers = Vec::new();
        for (turn, &part) in self.arrangement().iter().enumerate() {
            for (open, preferences) in std::mem::take(&mut chosen) {
                offers.clear();
                self.model
                    .visit_offers(self.parts[part], state[part], Some(&open), |offer| {
                        offers.push(offer)
                    })?;
                for offer in &offers {
                    let composed = if open.is_halt() {
                        Some(offer.action.clone())
                    } else {
                        alphabet.compose(&open, offer.action)
                    };
                    let Some(composed) = composed else {
                        continue;
                    };
                    let atoms = composed.atoms().iter().copied();
                    let open = atoms.filter(|&atom| last_user[alphabet.group_of(atom)] > turn);
                    let best = chosen.entry(Action::of_parts(open.collect())).or_default();
                    for earlier in &preferences {
                        budget::tick(WORK_PER_CHOICE + best.len())?;
                        let preference = semiring.compose(earlier, offer.preference);
                        if semiring.at_most(threshold, &preference) {
                            semiring.keep_best(best, preference);
                        }
                    }
                }
                if chosen.len() > limits::SUCCESSORS {
                    return Err(Limit::Successors);
                }
            }
            chosen.retain(|_, preferences| !preferences.is_empty());
        }
        Ok(chosen)
    }

    /// Whether a threshold allows no transition of a state.
    pub fn is_stuck(&self, state: &[LocalState], threshold: &Preference) -> Limited<bool> {
        Ok(self.best_preferences(state, threshold)?.is_empty())
    }

    /// Whether `with best` drops a transition of this state that has this preference.
    pub fn is_beaten(&self, state: &[LocalState], preference: &Preference) -> Limited<bool> {
        if !self.system.keeps_best || *preference == self.model.semiring.best() {
            return Ok(false);
        }
        let rivals = self.best_preferences(state, preference)?;
        Ok(rivals.iter().any(|rival| rival != preference))
    }
}
