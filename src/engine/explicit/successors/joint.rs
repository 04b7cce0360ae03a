//! The synchronizations of some components: one choice of each, such that their actions compose.
//!
//! A synchronization lists only the components that take part in it. While the table is made, it
//! skips consecutive components whose `loop others` covers its action, so bystanders cost nothing.

use rustc_hash::FxHashMap;

use super::labels::{ActionId, Labels, Offer, PreferenceId};
use super::turn::Turn;
use crate::action::{Alphabet, Atom};
use crate::base::budget;
use crate::base::ids::{Interner, OrderedSet, define_id};
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory;

/// A table may have this many moves, and a few more for each choice, before the next one starts.
const FREE_MOVES: usize = 1 << 14;
const MOVES_PER_CHOICE: usize = 4;
const WIDEST_WEIGHT: usize = 16;

define_id! {
    /// A list of participants, as its last one and the list before.
    Link
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Participant {
    pub turn: u32,
    pub choice: u32,
}

pub struct Synchronization {
    /// Without the preferences that depend on the state.
    pub offer: Offer,
    /// In the order of their turns.
    pub participants: Vec<Participant>,
}

/// A synchronization of the components so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Prefix {
    offer: Offer,
    bound: PreferenceId,
    participants: Option<Link>,
}

struct Table<'t, 'm> {
    alphabet: &'m Alphabet,
    turns: &'t [Turn<'m>],
    labels: &'t mut Labels<'m>,
    links: Interner<Link, (Option<Link>, Participant)>,
    /// For each turn, the first one from there on that has no `loop others` at the best preference in
    /// the same group.
    run_ends: Vec<usize>,
    /// For each atom, the turns whose `loop others` leaves it out.
    concerned: FxHashMap<Atom, Vec<usize>>,
}

/// The moves of as many of the `turns` as make one table, and how many those are.
///
/// For each turn, `rests` bounds the preference of the components that have not chosen by then, and
/// of those in earlier tables.
#[inline(never)]
pub fn synchronizations<'m>(
    alphabet: &'m Alphabet,
    turns: &[Turn<'m>],
    rests: &[PreferenceId],
    labels: &mut Labels<'m>,
) -> Limited<(Vec<Synchronization>, usize)> {
    let mut table = Table::new(alphabet, turns, labels);
    let nothing = Offer {
        action: ActionId::NONE,
        preference: PreferenceId::BEST,
    };
    // The prefixes by the next turn that concerns them.
    let mut waiting = vec![Vec::new(); turns.len() + 1];
    waiting[0].push(Prefix {
        offer: nothing,
        bound: PreferenceId::BEST,
        participants: None,
    });
    let (mut count, mut widest, mut own_choices) = (1, 0, 0);
    let mut end = turns.len();
    // Composing actions takes longer the more groups they have.
    let weight = 2 * alphabet.group_count().min(WIDEST_WEIGHT);
    for (position, turn) in turns.iter().enumerate() {
        let others = turn
            .others
            .map_or(0, |_| alphabet.group(turn.component.main_group).len());
        widest = widest.max(turn.choices.len() + others);
        own_choices += turn
            .choices
            .iter()
            .filter(|choice| !choice.stands_by)
            .count();
        let skipping = count - waiting[position].len();
        let room = FREE_MOVES + MOVES_PER_CHOICE * widest + own_choices - skipping;
        let Some(extended) =
            table.extend_all(&waiting[position], position, rests[position], room)?
        else {
            budget::charge((2 * room * weight) as u64)?;
            end = position;
            break;
        };
        let made = waiting[position].len() + extended.len();
        budget::charge((made * weight) as u64)?;
        count = skipping + extended.len();
        waiting[position] = Vec::new();
        for prefix in extended {
            waiting[table.next_concerned(prefix, position + 1)].push(prefix);
        }
    }
    Ok((
        waiting
            .iter()
            .flatten()
            .map(|prefix| table.finish(prefix))
            .collect(),
        end,
    ))
}

impl<'t, 'm> Table<'t, 'm> {
    #[inline(never)]
    fn new(alphabet: &'m Alphabet, turns: &'t [Turn<'m>], labels: &'t mut Labels<'m>) -> Self {
        let free_group = |turn: &Turn| {
            (turn.others == Some(PreferenceId::BEST)).then_some(turn.component.main_group)
        };
        let (mut run_ends, mut concerned) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for run in turns.chunk_by(|a, b| free_group(a) == free_group(b)) {
            let end = run_ends.len() + run.len();
            for turn in run {
                let position = run_ends.len();
                run_ends.push(if free_group(turn).is_some() {
                    end
                } else {
                    position
                });
                for &atom in turn
                    .component
                    .others
                    .iter()
                    .flat_map(|others| &others.excluded)
                {
                    concerned.entry(atom).or_default().push(position);
                }
            }
        }
        Self {
            alphabet,
            turns,
            labels,
            links: Interner::default(),
            run_ends,
            concerned,
        }
    }

    /// `None` if they come to more than `room`.
    #[inline(never)]
    fn extend_all(
        &mut self,
        prefixes: &[Prefix],
        position: usize,
        rest: PreferenceId,
        room: usize,
    ) -> Limited<Option<Vec<Prefix>>> {
        let (alphabet, turn) = (self.alphabet, &self.turns[position]);
        let (mut extended, mut choices, mut atoms) =
            (Vec::with_capacity(prefixes.len()), Vec::new(), Vec::new());
        let mut may_repeat = false;
        for &prefix in prefixes {
            let part = alphabet.part(
                self.labels.action_of(prefix.offer.action),
                turn.component.main_group,
            );
            choices.clear();
            alphabet.visit_composable(&turn.by_part, |own| own.0, part, |own| choices.push(own.1));
            for &choice in &choices {
                let own = &turn.choices[choice as usize];
                let participant = (!own.stands_by).then_some(Participant {
                    turn: position as u32,
                    choice,
                });
                let Some(longer) = self.extend(prefix, own.offer, own.bound, participant, rest)
                else {
                    continue;
                };
                may_repeat |= longer.offer != prefix.offer;
                extended.push(longer);
            }
            atoms.clear();
            if let Some(preference) = turn.others {
                turn.component
                    .visit_others(alphabet, part, |atom| atoms.push(atom));
                for &atom in &atoms {
                    let offer = Offer {
                        action: self.labels.action_id(alphabet.single(atom)),
                        preference,
                    };
                    let longer = self.extend(prefix, offer, preference, None, rest);
                    may_repeat |= longer.is_some_and(|longer| longer.offer != prefix.offer);
                    extended.extend(longer);
                }
            }
            may_repeat |= choices.len() + atoms.len() > 1;
            if extended.len() > 2 * room {
                drop_repeats(&mut extended);
                if extended.len() > room {
                    return Ok(None);
                }
            }
        }
        // Distinct prefixes can only become equal if one has several extensions or changes its label.
        // The first turn's extensions are its choices, which are distinct.
        if may_repeat && prefixes[0].offer.action != ActionId::NONE {
            drop_repeats(&mut extended);
        }
        if self.labels.bytes() as u64 > limits::SEARCH_BYTES / 3 {
            return Err(Limit::Memory);
        }
        memory::require(self.labels.bytes() / 2)?;
        Ok((extended.len() <= room).then_some(extended))
    }

    fn extend(
        &mut self,
        prefix: Prefix,
        offer: Offer,
        bound: PreferenceId,
        participant: Option<Participant>,
        rest: PreferenceId,
    ) -> Option<Prefix> {
        let bound = self.labels.compose_preferences(prefix.bound, bound);
        if !self.labels.can_reach_threshold(bound, rest) {
            return None;
        }
        let action = self
            .labels
            .compose_actions(prefix.offer.action, offer.action)?;
        let preference = self
            .labels
            .compose_preferences(prefix.offer.preference, offer.preference);
        let participants = participant
            .map(|last| self.links.intern((prefix.participants, last)))
            .or(prefix.participants);
        Some(Prefix {
            offer: Offer { action, preference },
            bound,
            participants,
        })
    }

    /// Skips the turns from `position` on whose only answer to the prefix is a loop at the best preference.
    fn next_concerned(&self, prefix: Prefix, mut position: usize) -> usize {
        while self
            .run_ends
            .get(position)
            .is_some_and(|&end| end > position)
        {
            let action = self.labels.action_of(prefix.offer.action);
            let part = self
                .alphabet
                .part(action, self.turns[position].component.main_group);
            // A bystander could add to an atom that composes with others.
            let Some(atom) = part.filter(|&atom| self.alphabet.is_isolated(atom)) else {
                break;
            };
            let turns = self.concerned.get(&atom).map_or(&[][..], Vec::as_slice);
            match turns.get(turns.partition_point(|&turn| turn < position)) {
                Some(&turn) if turn < self.run_ends[position] => return turn,
                _ => position = self.run_ends[position],
            }
        }
        position
    }

    fn finish(&self, prefix: &Prefix) -> Synchronization {
        let links = std::iter::successors(prefix.participants, |&link| self.links[link].0);
        let mut participants: Vec<_> = links.map(|link| self.links[link].1).collect();
        participants.reverse();
        Synchronization {
            offer: prefix.offer,
            participants,
        }
    }
}

fn drop_repeats(prefixes: &mut Vec<Prefix>) {
    *prefixes = Vec::from_iter(prefixes.iter().copied().collect::<OrderedSet<_>>());
}
