//! A variable order: the components in a line, with those that act together close to each other.
//!
//! A decision diagram must remember, between two components, every action that concerns both sides.
//! So the order minimizes the total *span* of the *teams*. A team is the set of components that one
//! action concerns, and its span is the distance from its first member to its last.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::base::sorted;
use crate::model::{Component, Model};

/// A larger team has a long span in any order, so it is ignored.
const LARGEST_TEAM: usize = 64;
const ROUNDS_OF_PULLING: usize = 20;
/// The work that sifting may do, counted in members of teams visited.
const SIFTING_EFFORT: usize = 400_000;

/// The sets of components that some action concerns.
struct Teams {
    members: Vec<Vec<usize>>,
    /// For each component, its teams.
    of: Vec<Vec<usize>>,
}

/// The positions of the parts in the system, in a good order.
pub fn arrangement(model: &Model, parts: &[&Component]) -> Vec<usize> {
    let teams = Teams::new(model, parts);
    let listed: Vec<_> = (0..parts.len()).collect();
    let candidates = [teams.pulled(teams.grown()), teams.pulled(listed)];
    let best = candidates
        .into_iter()
        .min_by_key(|line| teams.total_span(line));
    let mut line = teams.sifted(best.unwrap_or_default());
    // Saturation is faster the lower the top level of each action is, so the line may be turned round.
    let (places, last) = (places_in(&line), line.len() - 1);
    let ends = teams.members.iter().map(|team| ends_of(team, &places));
    let (above, below) = ends.fold((0, 0), |sums, (first, end)| {
        (sums.0 + first, sums.1 + last - end)
    });
    if below > above {
        line.reverse();
    }
    line
}

fn places_in(line: &[usize]) -> Vec<usize> {
    let mut places = vec![0; line.len()];
    for (place, &part) in line.iter().enumerate() {
        places[part] = place;
    }
    places
}

fn ends_of(team: &[usize], places: &[usize]) -> (usize, usize) {
    team.iter().fold((usize::MAX, 0), |(first, last), &part| {
        (first.min(places[part]), last.max(places[part]))
    })
}

fn span(team: &[usize], places: &[usize]) -> usize {
    let (first, last) = ends_of(team, places);
    last - first
}

impl Teams {
    fn new(model: &Model, parts: &[&Component]) -> Self {
        let alphabet = &model.alphabet;
        let mut by_atom = FxHashMap::<_, Vec<usize>>::default();
        let mut by_group = vec![Vec::new(); alphabet.group_count()];
        for (position, part) in parts.iter().enumerate() {
            let named = part
                .labels()
                .iter()
                .flat_map(|&label| model.labels[label].0.atoms());
            for &atom in sorted::from_iter(named) {
                let tops = alphabet.above(atom).iter();
                for &top in tops.filter(|&&top| alphabet.above(top).len() == 1) {
                    by_atom.entry(top).or_default().push(position);
                }
                // Components that do not stand by exclude each other's actions in a group.
                let group = alphabet.group_of(atom);
                if part.others.is_none() || group != part.main_group {
                    by_group[group].push(position);
                }
            }
        }
        let mut members: Vec<_> = by_atom.into_values().chain(by_group).collect();
        members.iter_mut().for_each(Vec::dedup);
        members.retain(|team| (2..=LARGEST_TEAM).contains(&team.len()));
        sorted::normalize(&mut members);
        let mut of = vec![Vec::new(); parts.len()];
        for (index, team) in members.iter().enumerate() {
            team.iter().for_each(|&part| of[part].push(index));
        }
        Self { members, of }
    }

    fn total_span(&self, line: &[usize]) -> usize {
        let places = places_in(line);
        self.members.iter().map(|team| span(team, &places)).sum()
    }

    /// A greedy order. It starts at a peripheral component, and always adds the one that does most to
    /// complete the teams that already have a member in the line.
    fn grown(&self) -> Vec<usize> {
        const WHOLE: i64 = 1 << 16;
        const NEW_TEAM: i64 = -WHOLE / 4;
        let mut gains: Vec<_> = self
            .of
            .iter()
            .map(|teams| NEW_TEAM * teams.len() as i64)
            .collect();
        let mut missing: Vec<_> = self.members.iter().map(Vec::len).collect();
        let (mut line, mut is_placed) = (Vec::new(), vec![false; self.of.len()]);
        let (mut is_seen, mut is_searched) = (is_placed.clone(), vec![false; missing.len()]);
        for first in 0..self.of.len() {
            if is_placed[first] {
                continue;
            }
            let start = self.farthest(first, &mut is_seen, &mut is_searched);
            // Among equals the latest comes first, so that a ring is followed round.
            let mut waiting = BinaryHeap::from([(gains[start], 0, Reverse(start))]);
            while let Some((gain, _, Reverse(part))) = waiting.pop() {
                if is_placed[part] || gain != gains[part] {
                    continue;
                }
                is_placed[part] = true;
                line.push(part);
                for &team in &self.of[part] {
                    let (members, before) = (&self.members[team], missing[team] as i64);
                    let share = if missing[team] == members.len() {
                        NEW_TEAM
                    } else {
                        WHOLE / before
                    };
                    missing[team] -= 1;
                    for &other in members.iter().filter(|&&other| !is_placed[other]) {
                        gains[other] += WHOLE / (before - 1) - share;
                        waiting.push((gains[other], line.len(), Reverse(other)));
                    }
                }
            }
        }
        line
    }

    /// The last component that a breadth-first search over the teams meets.
    fn farthest(&self, start: usize, is_seen: &mut [bool], is_searched: &mut [bool]) -> usize {
        let (mut queue, mut next) = (vec![start], 0);
        is_seen[start] = true;
        while let Some(&part) = queue.get(next) {
            for &team in &self.of[part] {
                if !std::mem::replace(&mut is_searched[team], true) {
                    let members = self.members[team].iter();
                    queue.extend(
                        members.filter(|&&other| !std::mem::replace(&mut is_seen[other], true)),
                    );
                }
            }
            next += 1;
        }
        queue[next - 1]
    }

    /// Pulls each component to the middle of its teams (FORCE: Aloul, Markov and Sakallah, 2003).
    fn pulled(&self, mut line: Vec<usize>) -> Vec<usize> {
        const PRECISION: u64 = 1 << 10;
        let mut best = (self.total_span(&line), line.clone());
        for _ in 0..ROUNDS_OF_PULLING {
            let places = places_in(&line);
            let middle = |team: &Vec<usize>| {
                PRECISION * team.iter().map(|&part| places[part] as u64).sum::<u64>()
                    / team.len() as u64
            };
            let middles: Vec<_> = self.members.iter().map(middle).collect();
            let pull = |(part, teams): (usize, &Vec<usize>)| {
                let sum: u64 = teams.iter().map(|&team| middles[team]).sum();
                sum.checked_div(teams.len() as u64)
                    .unwrap_or(PRECISION * places[part] as u64)
            };
            let pulls: Vec<_> = self.of.iter().enumerate().map(pull).collect();
            line.sort_by_key(|&part| pulls[part]);
            let total = self.total_span(&line);
            if total >= best.0 {
                break;
            }
            best = (total, line.clone());
        }
        best.1
    }

    /// Moves one component at a time to its best place nearby, while that helps and effort is left.
    fn sifted(&self, mut line: Vec<usize>) -> Vec<usize> {
        const REACH: usize = 12;
        let mut places = places_in(&line);
        let (mut effort, mut has_improved) = (0, true);
        while std::mem::take(&mut has_improved) {
            for part in 0..line.len() {
                if effort > SIFTING_EFFORT {
                    return line;
                }
                let start = places[part];
                let (mut change, mut best) = (0, (0, start));
                let [first, last] = [
                    start.saturating_sub(REACH),
                    (start + REACH).min(line.len() - 1),
                ];
                for stage in 0..3 {
                    let goal = [first, last, best.1][stage];
                    while places[part] != goal {
                        let upper = places[part] - usize::from(goal < places[part]);
                        change += self.swap(&mut line, &mut places, upper, &mut effort);
                        if change < best.0 {
                            (best, has_improved) = ((change, places[part]), true);
                        }
                    }
                }
            }
        }
        line
    }

    /// Swaps a place with the next, and says by how much the total span grows.
    fn swap(
        &self,
        line: &mut [usize],
        places: &mut [usize],
        upper: usize,
        effort: &mut usize,
    ) -> isize {
        let [a, b] = [line[upper], line[upper + 1]];
        // A team of both keeps its span, so it may count twice.
        let teams = self.of[a]
            .iter()
            .chain(&self.of[b])
            .map(|&team| &self.members[team]);
        let spans =
            |places: &[usize]| teams.clone().map(|team| span(team, places)).sum::<usize>() as isize;
        let before = spans(places);
        line.swap(upper, upper + 1);
        places.swap(a, b);
        *effort += 1 + teams.clone().map(Vec::len).sum::<usize>();
        spans(places) - before
    }
}
