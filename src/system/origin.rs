//! Which component transitions make a composed one.

use super::{Composed, Step, WORK_PER_CHOICE};
use crate::action::Action;
use crate::base::budget;
use crate::base::ids::OrderedMap;
use crate::base::limits::{self, Limit, Limited};
use crate::model::{LocalState, Offer};
use crate::preference::Preference;

/// The labels that the components so far can compose to. Each comes with the last component's
/// transition, and the position of the label that it extends in the previous such table.
type Ways<'m> = OrderedMap<(Action, Preference), (Offer<'m>, usize)>;

impl<'m> Composed<'m> {
    /// One transition of each component, or `None` if they cannot make this step.
    pub fn origins(&self, source: &[LocalState], step: &Step) -> Limited<Option<Vec<Offer<'m>>>> {
        let (alphabet, semiring) = (&self.model.alphabet, &self.model.semiring);
        budget::tick(source.len())?;
        let target = step.target(source);
        let (best, mut levels) = (semiring.best(), Vec::<(usize, Ways<'m>)>::new());
        let (mut chosen, mut fitting) = (vec![None; self.parts.len()], Vec::new());
        for &part in &self.order {
            fitting.clear();
            self.model.visit_offers(
                self.parts[part],
                source[part],
                Some(&step.action),
                |offer| {
                    fitting.extend(
                        (offer.target == target[part]
                            && alphabet.captures(&step.action, offer.action))
                        .then_some(offer),
                    );
                },
            )?;
            let earlier = levels.last().map(|level| &level.1);
            // In a wide system most components only stand by, so they need no table of their own.
            if let ([only], Some(earlier)) = (&fitting[..], earlier)
                && *only.preference == best
                && earlier
                    .keys()
                    .all(|way| alphabet.captures(&way.0, only.action))
            {
                chosen[part] = Some(*only);
                continue;
            }
            let mut ways = Ways::default();
            for &offer in &fitting {
                let Some(earlier) = earlier else {
                    ways.insert((offer.action.clone(), offer.preference.clone()), (offer, 0));
                    continue;
                };
                for (before, (action, preference)) in earlier.keys().enumerate() {
                    budget::tick(WORK_PER_CHOICE)?;
                    let preference = semiring.compose(preference, offer.preference);
                    if semiring.at_most(&step.preference, &preference)
                        && let Some(action) = alphabet.compose(action, offer.action)
                    {
                        ways.entry((action, preference)).or_insert((offer, before));
                    }
                }
                if ways.len() > limits::SUCCESSORS {
                    return Err(Limit::Successors);
                }
            }
            levels.push((part, ways));
        }
        let whole = (step.action.clone(), step.preference.clone());
        let Some(mut way) = levels.last().and_then(|level| level.1.get_index_of(&whole)) else {
            return Ok(None);
        };
        for (part, ways) in levels.iter().rev() {
            (chosen[*part], way) = (Some(ways[way].0), ways[way].1);
        }
        Ok(chosen.into_iter().collect())
    }
}
