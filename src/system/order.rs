//! The order in which components choose their part of a step.

use std::cmp::Reverse;

use crate::model::{Component, Model};
use crate::preference::Preference;

/// Components that constrain each other choose one after the other, the widest first.
///
/// In the written order, thirty independent components followed by the scheduler that lets only
/// one of them move would make 2^30 partial choices.
pub fn choosing_order(model: &Model, parts: &[&Component]) -> Vec<usize> {
    let groups: Vec<_> = parts.iter().map(|part| model.groups_of(part)).collect();
    let mut widest_first: Vec<_> = (0..parts.len()).collect();
    widest_first.sort_by_key(|&part| Reverse(groups[part].len()));
    let mut users = vec![Vec::new(); model.alphabet.group_count()];
    for &part in widest_first.iter().rev() {
        for &group in &groups[part] {
            users[group].push(part);
        }
    }
    let mut order = Vec::new();
    let mut placed = vec![false; parts.len()];
    let mut waiting: Vec<_> = widest_first.into_iter().rev().collect();
    while let Some(part) = waiting.pop() {
        if !std::mem::replace(&mut placed[part], true) {
            order.push(part);
            for &group in groups[part].iter().rev() {
                waiting.append(&mut users[group]);
            }
        }
    }
    order
}

/// For each position in `order`, an upper bound on the composed preference of the components after it.
///
/// A partial choice that misses the threshold even with this bound can be dropped.
pub fn bounds_of_rest(model: &Model, parts: &[&Component], order: &[usize]) -> Vec<Preference> {
    let semiring = &model.semiring;
    let mut rest = semiring.best();
    let mut bounds = Vec::new();
    for &part in order.iter().rev() {
        let preferences = model.offered_preferences(parts[part]);
        let best = preferences.fold(semiring.worst(), |best, preference| {
            semiring.join(&best, preference)
        });
        let with_part = semiring.compose(&rest, &best);
        bounds.push(std::mem::replace(&mut rest, with_part));
    }
    bounds.reverse();
    bounds
}
