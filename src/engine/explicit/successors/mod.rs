//! The transitions of a packed state.
//!
//! The components' joint moves are tabulated in as few blocks as keep each table small: in one, for
//! most systems. The transitions of a state are those of its blocks, composed.

mod block;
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
use self::joint::joint_moves;
use self::labels::PreferenceId;
use self::turn::{Grain, Offers, Turn};
use crate::base::limits::{self, Limit, Limited};
use crate::base::{budget, memory, sorted};
use crate::preference::Cut;
use crate::system::Composed;

/// How many plain transitions take as long as one that is composed of several blocks.
const WEIGHT_OF_COMPOSING: usize = 8;
/// From this many transitions on, one state is work enough to be watched while it is made.
const MANY_TRANSITIONS: usize = 1 << 10;
const CROWD: usize = 1 << 14;

pub struct Generator<'m> {
    /// Whether it has met a state with a great many transitions.
    pub is_crowded: bool,
    /// An estimate for the tables of `blocks`.
    table_bytes: usize,
    pub layout: Layout,
    pub labels: Labels<'m>,
    pub initial: Vec<u64>,
    blocks: Vec<Block<'m>>,
    keeps_best: bool,
    of_one_block: Successors,
    best: Vec<PreferenceId>,
}

impl<'m> Generator<'m> {
    /// It yields the transitions that `cut` allows.
    pub fn new(composed: &Composed<'m>, cut: Cut) -> Limited<Self> {
        let layout = Layout::new(&composed.parts, &composed.order);
        let mut generator = Self {
            labels: Labels::new(composed.model, cut),
            initial: layout.pack(composed.parts.iter().map(|part| part.initial)),
            blocks: Vec::new(),
            keeps_best: composed.system.keeps_best,
            of_one_block: Successors::new(layout.words),
            best: Vec::new(),
            layout,
            is_crowded: false,
            table_bytes: 0,
        };
        if !generator.tabulate(composed, Grain::Label)? {
            generator.tabulate(composed, Grain::Action)?;
        }
        Ok(generator)
    }

    pub fn bytes(&self) -> usize {
        self.table_bytes + self.labels.bytes()
    }

    /// What generating some transitions counts for in the budget.
    pub fn work_of(&self, transitions: usize) -> u64 {
        const WORDS_PER_WEIGHT: usize = 2;
        let composing = if self.blocks.len() > 1 {
            WEIGHT_OF_COMPOSING
        } else {
            0
        };
        transitions as u64 * (self.layout.words.div_ceil(WORDS_PER_WEIGHT) + composing) as u64
    }

    /// About how many labels its transitions have.
    pub fn move_count(&self) -> usize {
        self.blocks
            .iter()
            .fold(1, |count, block| block.move_count().saturating_mul(count))
    }

    /// Appends the transitions of a state of `WORDS` words, or of any length if that is 0.
    #[inline]
    pub fn successors<const WORDS: usize>(
        &mut self,
        state: &[u64],
        out: &mut Successors,
    ) -> Limited<()> {
        let first = out.labels.len();
        self.blocks[0].successors::<WORDS>(state, &mut self.labels, out)?;
        if self.blocks.len() > 1 {
            self.compose_blocks(state, first, out)?;
        }
        if self.keeps_best {
            self.keep_best(first, out);
        }
        Ok(())
    }

    /// Gives up, and says so, if labels make too many moves for one table.
    fn tabulate(&mut self, composed: &Composed<'m>, grain: Grain) -> Limited<bool> {
        const BYTES_PER_TRANSITION: usize = 48;
        let (model, labels) = (composed.model, &mut self.labels);
        let mut offers = Offers::default();
        let mut turns = Vec::new();
        for &part in &composed.order {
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
        let mut later: Vec<_> = composed
            .rests
            .iter()
            .map(|rest| labels.preference_id(rest))
            .collect();
        let mut earlier = PreferenceId::BEST;
        while !turns.is_empty() {
            let rests: Vec<_> = later
                .iter()
                .map(|&later| labels.compose_preferences(earlier, later))
                .collect();
            let (moves, count) = joint_moves(&model.alphabet, &turns, &rests, labels)?;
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
            self.blocks
                .push(Block::new(own, moves, later[count - 1], labels));
            later.drain(..count);
        }
        Ok(true)
    }

    #[inline(never)]
    fn compose_blocks(&mut self, state: &[u64], first: usize, out: &mut Successors) -> Limited<()> {
        let Self {
            blocks,
            labels,
            of_one_block,
            is_crowded,
            ..
        } = self;
        for block in &mut blocks[1..] {
            of_one_block.truncate(0);
            block.successors::<0>(state, labels, of_one_block)?;
            let pairs = (out.labels.len() - first).saturating_mul(of_one_block.labels.len());
            if pairs >= MANY_TRANSITIONS {
                *is_crowded |= pairs >= CROWD;
                budget::charge(pairs.saturating_mul(WEIGHT_OF_COMPOSING) as u64)?;
            }
            let most_bytes = (limits::SEARCH_BYTES / 3) as usize;
            let mut outcome = Ok(());
            out.branch(
                first,
                of_one_block.iter(),
                true,
                |earlier, (label, changed), target| {
                    let known = labels.len();
                    let label = outcome
                        .ok()
                        .and_then(|()| labels.combine(earlier, label, block.rest))?;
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

    /// Whatever beats an allowed transition is allowed too, so the threshold may come first.
    #[inline(never)]
    fn keep_best(&mut self, first: usize, out: &mut Successors) {
        let Self { labels, best, .. } = self;
        best.clear();
        for &label in &out.labels[first..] {
            sorted::insert_uncovered(best, labels.offer(label).preference, |a, b| {
                labels.is_at_most(*b, *a)
            });
        }
        out.retain(first, |_, label| {
            best.contains(&labels.offer(label).preference)
        });
    }
}
