//! The transitions of a packed state.
//!
//! The components' synchronizations are tabulated in as few blocks as keep each table small: in one,
//! for most systems. A component that is unfolded on demand stands between blocks, as a factor of
//! its own. The transitions of a state are those of all factors, composed.

mod block;
mod factor;
mod index;
mod joint;
mod labels;
mod layout;
mod list;
mod turn;

pub use labels::{Label, Labels};
pub use layout::Layout;
pub use list::Successors;

use self::block::Block;
use self::factor::{Factor, OnDemand};
use self::joint::synchronizations;
use self::labels::PreferenceId;
use self::turn::{Grain, Offers, Turn};
use crate::base::limits::{self, Limit, Limited};
use crate::base::{budget, memory, sorted};
use crate::preference::Cut;
use crate::system::Composed;

/// How many plain transitions take as long as one that is composed of several factors.
const WEIGHT_OF_COMPOSING: usize = 8;
/// From this many transitions on, the budget is consulted while those of one state are composed.
const MANY_TRANSITIONS: usize = 1 << 10;
/// From this many on, the symbolic engine is likely to do better.
const CROWD: usize = 1 << 14;

pub struct Generator<'m> {
    /// Whether it has met a state with a great many transitions.
    pub is_crowded: bool,
    /// An estimate for the tables of the blocks.
    table_bytes: usize,
    pub layout: Layout,
    pub labels: Labels<'m>,
    pub initial: Vec<u64>,
    factors: Vec<Factor<'m>>,
    keeps_best: bool,
    of_one_factor: Successors,
    best: Vec<PreferenceId>,
}

impl<'m> Generator<'m> {
    /// It yields the transitions that `cut` allows.
    pub fn new(composed: &Composed<'m>, cut: Cut) -> Limited<Self> {
        let layout = Layout::new(&composed.parts, &composed.order);
        let mut generator = Self {
            labels: Labels::new(composed.model, cut),
            initial: layout.pack(composed.parts.iter().map(|part| part.initial)),
            factors: Vec::new(),
            keeps_best: composed.system.keeps_best,
            of_one_factor: Successors::new(layout.words),
            best: Vec::new(),
            layout,
            is_crowded: false,
            table_bytes: 0,
        };
        let is_tabulated = composed.parts.iter().all(|part| !part.is_on_demand());
        if !(is_tabulated && generator.tabulate(composed, Grain::Label)?) {
            generator.tabulate(composed, Grain::Action)?;
        }
        Ok(generator)
    }

    pub fn bytes(&self) -> usize {
        let growing: usize = self.factors.iter().map(Factor::growing_bytes).sum();
        self.table_bytes + self.labels.bytes() + growing
    }

    /// What generating some transitions counts for in the budget.
    pub fn work_of(&self, transitions: usize) -> u64 {
        const WORDS_PER_WEIGHT: usize = 2;
        let composing = if !matches!(self.factors[..], [Factor::Block(_)]) {
            WEIGHT_OF_COMPOSING
        } else {
            0
        };
        transitions as u64 * (self.layout.words.div_ceil(WORDS_PER_WEIGHT) + composing) as u64
    }

    /// About how many labels its transitions have.
    pub fn move_count(&self) -> usize {
        let counts = self.factors.iter().map(Factor::label_count);
        counts.fold(1, usize::saturating_mul)
    }

    /// Appends the transitions of a state of `WORDS` words, or of any length if that is 0.
    #[inline]
    pub fn successors<const WORDS: usize>(
        &mut self,
        state: &[u64],
        out: &mut Successors,
    ) -> Limited<()> {
        let first = out.labels.len();
        self.factors[0].successors::<WORDS>(state, &mut self.labels, out)?;
        if self.factors.len() > 1 {
            self.compose_factors(state, first, out)?;
        }
        if self.keeps_best {
            self.keep_best(first, out)?;
        }
        Ok(())
    }

    /// Makes the factors. At the grain of labels it returns false, and makes none, unless one block suffices.
    fn tabulate(&mut self, composed: &Composed<'m>, grain: Grain) -> Limited<bool> {
        const BYTES_PER_TRANSITION: usize = 48;
        let (model, labels) = (composed.model, &mut self.labels);
        let mut offers = Offers::default();
        let mut turns = Vec::new();
        for &part in &composed.order {
            if composed.parts[part].is_on_demand() {
                continue;
            }
            let size =
                composed.parts[part].own_transition_count() + composed.parts[part].loops.len();
            budget::charge(size as u64)?;
            self.table_bytes += BYTES_PER_TRANSITION / 2 * size;
            memory::require(BYTES_PER_TRANSITION * size)?;
            turns.push(Turn::new(
                model,
                composed.parts[part],
                self.layout.fields[part],
                grain,
                labels,
                &mut offers,
            ));
        }
        let bound = |rest| labels.preference_id(rest);
        let later: Vec<_> = composed.rests.iter().map(bound).collect();
        let (mut order, mut later) = (&composed.order[..], &later[..]);
        let mut earlier = PreferenceId::BEST;
        while let Some(&part) = order.first() {
            let has_table = |&&part: &&usize| !composed.parts[part].is_on_demand();
            let tabulated = order.iter().take_while(has_table).count();
            if tabulated == 0 {
                self.factors.push(Factor::OnDemand(OnDemand {
                    model,
                    component: composed.parts[part],
                    field: self.layout.fields[part],
                    rest: later[0],
                }));
                (order, later) = (&order[1..], &later[1..]);
                continue;
            }
            let rests: Vec<_> = later[..tabulated]
                .iter()
                .map(|&later| labels.compose_preferences(earlier, later))
                .collect();
            let (found, count) =
                synchronizations(&model.alphabet, &turns[..tabulated], &rests, labels)?;
            if grain == Grain::Label && count < turns.len() {
                return Ok(false);
            }
            let own: Vec<_> = turns.drain(..count).collect();
            for turn in &own {
                let bounds = turn
                    .choices
                    .iter()
                    .map(|choice| choice.bound)
                    .chain(turn.others);
                let bound = bounds
                    .reduce(|a, b| labels.join(a, b))
                    .unwrap_or(PreferenceId::BEST);
                earlier = labels.compose_preferences(earlier, bound);
            }
            let block = Block::new(own, found, later[count - 1], labels);
            self.factors.push(Factor::Block(Box::new(block)));
            (order, later) = (&order[count..], &later[count..]);
        }
        Ok(true)
    }

    #[inline(never)]
    fn compose_factors(
        &mut self,
        state: &[u64],
        first: usize,
        out: &mut Successors,
    ) -> Limited<()> {
        let Self {
            factors,
            labels,
            of_one_factor,
            is_crowded,
            ..
        } = self;
        for factor in &mut factors[1..] {
            of_one_factor.truncate(0);
            factor.successors::<0>(state, labels, of_one_factor)?;
            let pairs = (out.labels.len() - first).saturating_mul(of_one_factor.labels.len());
            if pairs >= MANY_TRANSITIONS {
                *is_crowded |= pairs >= CROWD;
                budget::charge(pairs.saturating_mul(WEIGHT_OF_COMPOSING) as u64)?;
            }
            let most_bytes = (limits::SEARCH_BYTES / 3) as usize;
            let mut outcome = Ok(());
            out.branch(
                first,
                of_one_factor.iter(),
                true,
                |earlier, (label, changed), target| {
                    let known = labels.len();
                    let label = outcome
                        .ok()
                        .and_then(|()| labels.combine(earlier, label, factor.rest()))?;
                    if labels.len() > known && labels.len().is_multiple_of(1 << 12) {
                        outcome = if labels.bytes() > most_bytes {
                            Err(Limit::Successors)
                        } else {
                            memory::require(labels.bytes() / 2)
                        };
                    }
                    for ((target, changed), source) in target.iter_mut().zip(changed).zip(state) {
                        *target ^= changed ^ source;
                    }
                    Some(label)
                },
            )?;
            outcome?;
        }
        out.drop_repeats(first);
        Ok(())
    }

    /// Applies `with best`. Doing so after the threshold changes nothing, since a transition that is
    /// better than an allowed one is allowed too.
    #[inline(never)]
    fn keep_best(&mut self, first: usize, out: &mut Successors) -> Limited<()> {
        let Self { labels, best, .. } = self;
        best.clear();
        for &label in &out.labels[first..] {
            budget::tick_antichain(best.len())?;
            sorted::insert_uncovered(best, labels.offer(label).preference, |a, b| {
                labels.is_at_most(*b, *a)
            });
        }
        best.sort_unstable();
        out.retain(first, |_, label| {
            sorted::contains(best, &labels.offer(label).preference)
        });
        Ok(())
    }
}
