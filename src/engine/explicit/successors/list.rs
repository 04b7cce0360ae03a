//! Transitions as they are generated: a label each, and the words of their targets in a row.

use super::labels::Label;
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory;

#[derive(Default)]
pub struct Successors {
    pub words: usize,
    pub labels: Vec<Label>,
    pub targets: Vec<u64>,
    spare_labels: Vec<Label>,
    spare_targets: Vec<u64>,
    order: Vec<u32>,
}

impl Successors {
    pub fn new(words: usize) -> Self {
        Self {
            words,
            ..Self::default()
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Label, &[u64])> + Clone {
        self.labels
            .iter()
            .copied()
            .zip(self.targets.chunks_exact(self.words))
    }

    pub fn truncate(&mut self, length: usize) {
        self.labels.truncate(length);
        self.targets.truncate(length * self.words);
    }

    /// Replaces each transition from `first` on by one for each option that `extend` gives a label.
    #[inline]
    pub(super) fn branch<O>(
        &mut self,
        first: usize,
        options: impl Iterator<Item = O> + Clone,
        may_repeat: bool,
        mut extend: impl FnMut(Label, O, &mut [u64]) -> Option<Label>,
    ) -> Limited<()> {
        const FIRST_MERGE_AT: usize = 64;
        let (mut only, words) = (options.clone(), self.words);
        if let (Some(option), None, true) =
            (only.next(), only.next(), self.labels.len() == first + 1)
        {
            match extend(
                self.labels[first],
                option,
                &mut self.targets[first * words..],
            ) {
                Some(label) => self.labels[first] = label,
                None => self.truncate(first),
            }
            return Ok(());
        }
        self.set_aside(first);
        for earlier in 0..self.spare_labels.len() {
            for option in options.clone() {
                let start = self.targets.len();
                memory::reserve(&mut self.targets, words)?;
                self.targets
                    .extend_from_slice(&self.spare_targets[earlier * words..][..words]);
                match extend(
                    self.spare_labels[earlier],
                    option,
                    &mut self.targets[start..],
                ) {
                    Some(label) => self.labels.push(label),
                    None => self.targets.truncate(start),
                }
            }
            // Merging needs the spare room, so until the end it has some slack instead.
            if self.labels.len() - first > 4 * limits::SUCCESSORS
                || size_of_val(&self.targets[..]) as u64 > limits::SEARCH_BYTES / 4
            {
                return Err(Limit::Successors);
            }
        }
        memory::require(size_of_val(&self.targets[..]))?;
        if may_repeat && self.labels.len() - first > FIRST_MERGE_AT {
            self.drop_repeats(first);
        }
        self.require_few(first, false)
    }

    /// Refuses a state with more transitions, from `first` on, than the limit.
    #[inline]
    pub(super) fn require_few(&mut self, first: usize, may_repeat: bool) -> Limited<()> {
        if may_repeat && self.labels.len() - first > limits::SUCCESSORS {
            self.drop_repeats(first);
        }
        if self.labels.len() - first > limits::SUCCESSORS {
            Err(Limit::Successors)
        } else {
            Ok(())
        }
    }

    /// Keeps the first of equal transitions from `first` on.
    pub(super) fn drop_repeats(&mut self, first: usize) {
        let (labels, targets, words) = (&self.labels, &self.targets, self.words);
        let transition = |position: u32| {
            (
                labels[position as usize],
                &targets[position as usize * words..][..words],
            )
        };
        let mut order = std::mem::take(&mut self.order);
        order.clear();
        order.extend(first as u32..labels.len() as u32);
        order.sort_unstable_by_key(|&position| (transition(position), position));
        order.dedup_by_key(|position| transition(*position));
        if order.len() < labels.len() - first {
            order.sort_unstable();
            let mut kept = order.iter().peekable();
            self.retain(first, |position, _| {
                kept.next_if_eq(&&(position as u32)).is_some()
            });
        }
        self.order = order;
    }

    pub(super) fn retain(&mut self, first: usize, mut keep: impl FnMut(usize, Label) -> bool) {
        let (mut length, words) = (first, self.words);
        for position in first..self.labels.len() {
            if keep(position, self.labels[position]) {
                self.labels[length] = self.labels[position];
                self.targets
                    .copy_within(position * words..(position + 1) * words, length * words);
                length += 1;
            }
        }
        self.truncate(length);
    }

    fn set_aside(&mut self, first: usize) {
        self.spare_labels.clear();
        self.spare_labels.extend(self.labels.drain(first..));
        self.spare_targets.clear();
        self.spare_targets
            .extend(self.targets.drain(first * self.words..));
    }
}
