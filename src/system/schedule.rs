//! The order in which components choose their part of a step.

use std::cmp::Reverse;

use super::labels::{Labels, Offer, PreferenceId};
use super::layout::{Field, Layout};
use crate::base::ids::Id;
use crate::base::sorted;
use crate::model::{Component, LocalState, Model};

/// One component's turn.
pub struct Turn {
    pub field: Field,
    /// The distinct labels of its transitions.
    pub offers: Vec<Offer>,
    /// No choice of the later components composes to a better preference than this.
    pub rest: PreferenceId,
    /// Each transition's position in `offers` and its target, sorted by source and then offer.
    moves: Vec<(u32, LocalState)>,
    first_move: Vec<u32>,
}

impl Turn {
    pub fn state_count(&self) -> usize {
        self.first_move.len() - 1
    }

    pub fn moves(&self, state: LocalState) -> &[(u32, LocalState)] {
        &self.moves
            [self.first_move[state.index()] as usize..self.first_move[state.index() + 1] as usize]
    }
}

pub fn turns(
    model: &Model,
    parts: &[&Component],
    layout: &Layout,
    labels: &mut Labels,
) -> Vec<Turn> {
    let semiring = &model.semiring;
    let mut rest = semiring.best();
    let mut turns = Vec::new();
    for index in choosing_order(model, parts).into_iter().rev() {
        let part = parts[index];
        let distinct = part.labels();
        let offer = |&label| {
            let (action, preference) = model.labels[label].clone();
            labels.offer(action, preference)
        };
        let offers = distinct.iter().map(offer).collect();
        let position = |label| distinct.partition_point(|&other| other < label) as u32;
        let moves = part
            .transitions
            .iter()
            .map(|t| (position(t.label), t.target))
            .collect();
        let mut first_move = vec![0; part.states.len() + 1];
        for transition in &part.transitions {
            first_move[transition.source.index() + 1] += 1;
        }
        for state in 1..first_move.len() {
            first_move[state] += first_move[state - 1];
        }
        let field = layout.fields[index];
        turns.push(Turn {
            field,
            offers,
            rest: labels.preference_id(rest.clone()),
            moves,
            first_move,
        });

        let preferences = sorted::from_iter(distinct.iter().map(|&label| &model.labels[label].1));
        let best = preferences
            .into_iter()
            .fold(semiring.worst(), |best, p| semiring.join(&best, p));
        rest = semiring.compose(&rest, &best);
    }
    turns.reverse();
    turns
}

/// Components that constrain each other choose one after the other, the widest first.
///
/// In the written order, thirty independent components followed by the scheduler that lets only
/// one of them move would make 2^30 partial choices.
pub fn choosing_order(model: &Model, parts: &[&Component]) -> Vec<usize> {
    let groups_of = |part: &&Component| {
        let atoms = part
            .labels()
            .into_iter()
            .flat_map(|label| model.labels[label].0.atoms());
        sorted::from_iter(atoms.map(|&atom| model.alphabet.group_of(atom)))
    };
    let groups: Vec<_> = parts.iter().map(groups_of).collect();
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
