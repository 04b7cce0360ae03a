//! What a formula asks of the rest of a stream, once the first letter is known.
//!
//! The expansion rules of Couvreur (FM 1999), with the subsumption of Gastin and Oddoux (CAV 2001).
//! Knowing the letter decides every guard, so a formula over many actions never lists their cases.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::nodes::{Node, NodeId};
use super::{Logic, cost};
use crate::action::Letter;
use crate::base::ids::{Interner, define_id};
use crate::base::limits::Limited;
use crate::base::post_order::post_order;
use crate::base::sorted;
use crate::syntax::tree::Junction::{And, Or};

define_id! {
    /// A letter that an automaton has been asked about.
    LetterId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Duty {
    /// The node must hold from the next position.
    Next(NodeId),
    /// This `U` is not fulfilled yet.
    Postpone(NodeId),
    /// This automaton node starts on the current letter.
    Start(NodeId),
}

/// A disjunction of conjunctions. The empty list is `false`.
pub type Alternatives<T> = Vec<Vec<T>>;

type MovesOf<'f> = dyn FnMut(&mut Logic, NodeId) -> Limited<Rc<Alternatives<Duty>>> + 'f;

/// A longer disjunction is split, since each step would otherwise rebuild all of it.
const MERGED_NEXTS: usize = 1_000;

/// Operands this deep in a formula are expanded bottom-up, since a formula at the limit of nesting
/// would overflow a browser's stack. Tests meet the limit on small formulas.
const MAX_DEPTH: usize = if cfg!(test) { 3 } else { 100 };

#[derive(Default)]
pub struct Expansions {
    pub letters: Interner<LetterId, Letter>,
    known: FxHashMap<(NodeId, LetterId), Rc<Alternatives<Duty>>>,
    /// How many expansions are under way.
    depth: usize,
}

impl Expansions {
    pub fn of(
        &mut self,
        logic: &mut Logic,
        id: NodeId,
        letter: LetterId,
    ) -> Limited<Rc<Alternatives<Duty>>> {
        if let Some(known) = self.known.get(&(id, letter)) {
            return Ok(Rc::clone(known));
        }
        self.depth += 1;
        let moves = self
            .expand_operands_if_deep(logic, id, letter)
            .and_then(|()| self.expand(logic, id, letter));
        self.depth -= 1;
        let moves = Rc::new(moves?);
        let lists = moves
            .iter()
            .map(|duties| cost::LIST_BYTES + size_of_val(&duties[..]));
        logic
            .bytes
            .spend(cost::ENTRY_BYTES + lists.sum::<usize>())?;
        self.known.insert((id, letter), Rc::clone(&moves));
        Ok(moves)
    }

    /// Makes the moves of all that `id` may ask for known, so that expanding it goes no deeper.
    fn expand_operands_if_deep(
        &mut self,
        logic: &mut Logic,
        id: NodeId,
        letter: LetterId,
    ) -> Limited<()> {
        if self.depth != MAX_DEPTH {
            return Ok(());
        }
        let is_needed = |&operand: &NodeId| {
            !logic.ignores_prefixes(operand) && !self.known.contains_key(&(operand, letter))
        };
        let needed = |id| match logic.node(id) {
            Node::Next(..) => Vec::new(),
            node => node.operands().into_iter().filter(is_needed).collect(),
        };
        for operand in post_order(id, &needed) {
            if operand != id {
                self.of(logic, operand, letter)?;
            }
        }
        Ok(())
    }

    /// The moves of an operand. One that no finite prefix can affect waits for a step, which keeps
    /// its choices from multiplying with those around it (Babiak et al., TACAS 2012).
    fn of_operand(
        &mut self,
        logic: &mut Logic,
        id: NodeId,
        letter: LetterId,
    ) -> Limited<Rc<Alternatives<Duty>>> {
        if logic.ignores_prefixes(id) {
            return Ok(Rc::new(vec![from_next(logic, id)]));
        }
        self.of(logic, id, letter)
    }

    /// The moves of a state's conjunction.
    pub fn of_all(
        &mut self,
        logic: &mut Logic,
        ids: &[NodeId],
        letter: LetterId,
    ) -> Limited<Alternatives<Duty>> {
        logic.conjoin(ids, &mut |logic, id| self.of(logic, id, letter))
    }

    fn expand(
        &mut self,
        logic: &mut Logic,
        id: NodeId,
        letter: LetterId,
    ) -> Limited<Alternatives<Duty>> {
        let mut moves = Vec::new();
        match logic.node(id).clone() {
            Node::Guard(set) => moves.extend(
                logic
                    .sets
                    .contains(set, &self.letters[letter])
                    .then(Vec::new),
            ),
            Node::Accepts(_) | Node::Rejects(_) => moves.push(vec![Duty::Start(id)]),
            Node::Junction(And, operands) => {
                return logic.conjoin(&operands, &mut |logic, id| {
                    self.of_operand(logic, id, letter)
                });
            }
            Node::Junction(Or, _) | Node::Next(..) => {
                let mut later = Vec::new();
                for operand in logic.members(Or, &id).to_vec() {
                    match *logic.node(operand) {
                        Node::Next(steps, inner) => later.push(logic.next(steps - 1, inner)?),
                        _ => moves.extend_from_slice(&self.of_operand(logic, operand, letter)?),
                    }
                }
                logic.steps.spend(cost::INTERN_STEPS * later.len())?;
                // `X a | X b` is `X (a | b)`, which saves guessing now.
                if (2..=MERGED_NEXTS).contains(&later.len()) {
                    later = vec![logic.junction(Or, later)?];
                }
                later.retain(|&id| id != NodeId::FALSE);
                moves.extend(later.into_iter().map(|id| from_next(logic, id)));
            }
            Node::Until(left, right) if logic.ignores_prefixes(left) => {
                moves.extend_from_slice(&self.of_operand(logic, right, letter)?);
                let some_time = logic.until(NodeId::TRUE, right)?;
                moves.push(sorted::union(
                    &from_next(logic, left),
                    &from_next(logic, some_time),
                ));
            }
            Node::Until(left, right) => {
                moves.extend_from_slice(&self.of_operand(logic, right, letter)?);
                let waiting = self.of(logic, left, letter)?;
                moves.extend(
                    waiting
                        .iter()
                        .map(|duties| sorted::union(duties, &[Duty::Next(id), Duty::Postpone(id)])),
                );
            }
            Node::Release(left, right) => {
                let mut release_or_go_on = self.of_operand(logic, left, letter)?.to_vec();
                // If `left` does not hold now, and ignores prefixes, it never will.
                let going_on = if logic.ignores_prefixes(left) {
                    logic.release(NodeId::FALSE, right)?
                } else {
                    id
                };
                release_or_go_on.push(from_next(logic, going_on));
                let kept = self.of_operand(logic, right, letter)?;
                moves = logic.one_of_each([&kept[..], &release_or_go_on].into_iter())?;
            }
        }
        logic.drop_supersets(&mut moves)?;
        Ok(moves)
    }
}

fn from_next(logic: &Logic, id: NodeId) -> Vec<Duty> {
    logic
        .members(And, &id)
        .iter()
        .copied()
        .map(Duty::Next)
        .collect()
}

impl Logic<'_> {
    fn conjoin(&mut self, ids: &[NodeId], moves_of: &mut MovesOf) -> Limited<Alternatives<Duty>> {
        let mut factors = Vec::with_capacity(ids.len());
        for &id in ids {
            let moves = moves_of(self, id)?;
            if moves.is_empty() {
                return Ok(Vec::new());
            }
            factors.push(moves);
        }
        self.one_of_each(factors.iter().map(|moves| &moves[..]))
    }

    /// The unions of one alternative from each factor.
    pub(super) fn one_of_each<'f, T: Ord + Copy + 'f>(
        &mut self,
        factors: impl Iterator<Item = &'f [Vec<T>]> + Clone,
    ) -> Limited<Alternatives<T>> {
        // Factors without a choice go first and at once, so that many of them cost linear time.
        let forced = factors.clone().filter(|factor| factor.len() == 1);
        let mut unions = vec![sorted::from_iter(
            forced.flat_map(|factor| &factor[0]).copied(),
        )];
        self.steps
            .spend(cost::ALLOCATION_STEPS + cost::MERGE_STEPS * unions[0].len())?;
        for factor in factors.filter(|factor| factor.len() != 1) {
            let mut extended = Vec::new();
            for earlier in &unions {
                let size: usize = factor
                    .iter()
                    .map(|set| cost::ALLOCATION_STEPS + earlier.len() + set.len())
                    .sum();
                self.steps.spend(cost::MERGE_STEPS * size)?;
                extended.extend(factor.iter().map(|set| sorted::union(earlier, set)));
                // Checked but not kept, since the alternatives are freed again.
                let each = cost::WORKING_COPIES * (cost::LIST_BYTES + size_of_val(&earlier[..]));
                self.bytes
                    .clone()
                    .spend(extended.len().saturating_mul(each))?;
            }
            unions = extended;
            self.drop_supersets(&mut unions)?;
        }
        Ok(unions)
    }

    /// An alternative that asks for all that another does, and more, adds nothing.
    fn drop_supersets<T: Ord>(&mut self, alternatives: &mut Alternatives<T>) -> Limited<()> {
        // The search is quadratic, so long lists are compared with their smallest members alone.
        const COMPARED: usize = 64;
        alternatives.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        alternatives.dedup();
        let mut kept: Alternatives<T> = Vec::with_capacity(alternatives.len());
        for set in alternatives.drain(..) {
            let smallest = &kept[..kept.len().min(COMPARED)];
            self.steps.spend(1 + cost::SUBSET_STEPS * smallest.len())?;
            if !smallest
                .iter()
                .any(|smaller| sorted::is_subset(smaller, &set))
            {
                kept.push(set);
            }
        }
        *alternatives = kept;
        Ok(())
    }
}
