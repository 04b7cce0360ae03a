//! Successors of one state, by letting the components choose in turn.
//!
//! This works for any model, and merges equal partial choices as it goes.

use super::composer::Successors;
use super::labels::{Labels, Offer};
use super::schedule::Turn;
use crate::action::Action;
use crate::base::limits::{self, Limit, Limited};

/// Choices of the components so far: what each composes to, and the state it leads to.
#[derive(Default)]
struct Partial {
    offers: Vec<Option<Offer>>,
    targets: Vec<u64>,
}

/// `keep` may reject the action of a partial choice, and with it all that extend the choice.
pub fn successors(
    turns: &[Turn],
    labels: &mut Labels,
    state: &[u64],
    keep: impl Fn(&Action) -> bool,
    out: &mut Successors,
) -> Limited<()> {
    let words = state.len();
    let mut chosen = Partial {
        offers: vec![None],
        targets: state.to_vec(),
    };
    let mut extended = Partial::default();
    let mut merge_at = 64;
    for turn in turns {
        let local = turn.field.get(state);
        for (&earlier, target) in chosen.offers.iter().zip(chosen.targets.chunks_exact(words)) {
            for &(offer, next) in turn.moves(local) {
                let offer = labels.extend(earlier, turn.offers[offer as usize], turn.rest);
                if offer.is_some_and(|offer| keep(labels.offered_action(offer))) {
                    let word = extended.targets.len() + turn.field.word;
                    extended.offers.push(offer);
                    extended.targets.extend_from_slice(target);
                    extended.targets[word] ^= turn.field.change(local, next);
                }
            }
            if extended.offers.len() > merge_at {
                extended.merge_equal(words)?;
                merge_at = (2 * extended.offers.len()).clamp(64, limits::SUCCESSORS / 4 * 5);
            }
            if (labels.bytes() + size_of_val(&extended.targets[..])) as u64
                > limits::SEARCH_BYTES / 3
            {
                return Err(Limit::Successors);
            }
        }
        std::mem::swap(&mut chosen, &mut extended);
        extended.offers.clear();
        extended.targets.clear();
    }
    chosen.merge_equal(words)?;
    out.labels.extend(
        chosen
            .offers
            .into_iter()
            .flatten()
            .map(|offer| labels.label(offer)),
    );
    out.targets = chosen.targets;
    Ok(())
}

impl Partial {
    fn merge_equal(&mut self, words: usize) -> Limited<()> {
        let mut choices: Vec<_> = self
            .offers
            .iter()
            .copied()
            .zip(self.targets.chunks_exact(words))
            .collect();
        choices.sort();
        choices.dedup();
        if choices.len() > limits::SUCCESSORS {
            return Err(Limit::Successors);
        }
        *self = Self {
            offers: choices.iter().map(|choice| choice.0).collect(),
            targets: choices
                .iter()
                .flat_map(|choice| choice.1)
                .copied()
                .collect(),
        };
        Ok(())
    }
}
