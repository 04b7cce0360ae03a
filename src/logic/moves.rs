//! What a formula asks of the rest of a stream, once the first action is known.
//!
//! The expansion rules of Couvreur (FM 1999), with the subsumption of Gastin and Oddoux (CAV 2001).
//! Knowing the action decides every guard, so a formula over many actions never lists their cases.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Logic;
use super::nodes::{Node, NodeId};
use super::tableau::Letter;
use crate::action::Action;
use crate::base::limits::Limited;
use crate::base::sort::Sort;
use crate::base::sorted;
use crate::syntax::tree::Junction::{And, Or};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Duty {
    /// The node must hold from the next position.
    Next(NodeId),
    /// This `U` is not fulfilled yet.
    Postpone(NodeId),
    /// This automaton node starts on the current action.
    Start(NodeId),
}

/// Alternative sets, any one of which will do. None at all is `false`.
pub type Alternatives<T> = Vec<Vec<T>>;

#[derive(Default)]
pub struct Moves {
    known: FxHashMap<(NodeId, Letter), Rc<Alternatives<Duty>>>,
}

impl Moves {
    pub fn of(
        &mut self,
        logic: &mut Logic,
        id: NodeId,
        letter: Letter,
        action: &Action,
    ) -> Limited<Rc<Alternatives<Duty>>> {
        if let Some(known) = self.known.get(&(id, letter)) {
            return Ok(Rc::clone(known));
        }
        let moves = Rc::new(self.expand(logic, id, letter, action)?);
        logic.bytes.spend(
            96 + moves
                .iter()
                .map(|duties| 32 + size_of_val(&duties[..]))
                .sum::<usize>(),
        )?;
        self.known.insert((id, letter), Rc::clone(&moves));
        Ok(moves)
    }

    /// The moves of a conjunction.
    pub fn of_all(
        &mut self,
        logic: &mut Logic,
        ids: &[NodeId],
        letter: Letter,
        action: &Action,
    ) -> Limited<Alternatives<Duty>> {
        let mut factors = Vec::with_capacity(ids.len());
        for &id in ids {
            let moves = self.of(logic, id, letter, action)?;
            if moves.is_empty() {
                return Ok(Vec::new());
            }
            factors.push(moves);
        }
        logic.one_of_each(factors.iter().map(|moves| &moves[..]))
    }

    fn expand(
        &mut self,
        logic: &mut Logic,
        id: NodeId,
        letter: Letter,
        action: &Action,
    ) -> Limited<Alternatives<Duty>> {
        let mut moves = Vec::new();
        match logic.node(id).clone() {
            Node::Guard(set) => moves.extend(logic.sets.contains(set, action).then(Vec::new)),
            Node::Accepts(_) | Node::Rejects(_) => moves.push(vec![Duty::Start(id)]),
            Node::Junction(And, operands) => return self.of_all(logic, &operands, letter, action),
            Node::Junction(Or, _) | Node::Next(..) => {
                // `X a | X b` is `X (a | b)`, which saves guessing now.
                let mut later = Vec::new();
                for operand in logic.members(Or, &id).to_vec() {
                    match *logic.node(operand) {
                        Node::Next(steps, inner) => later.push(logic.next(steps - 1, inner)?),
                        _ => moves.extend_from_slice(&self.of(logic, operand, letter, action)?),
                    }
                }
                let later = if let [only] = later[..] {
                    only
                } else {
                    logic.junction(Or, later)?
                };
                if later != NodeId::FALSE {
                    moves.push(
                        logic
                            .members(And, &later)
                            .iter()
                            .copied()
                            .map(Duty::Next)
                            .collect(),
                    );
                }
            }
            Node::Until(left, right) => {
                moves.extend_from_slice(&self.of(logic, right, letter, action)?);
                let waiting = self.of(logic, left, letter, action)?;
                moves.extend(
                    waiting
                        .iter()
                        .map(|duties| sorted::union(duties, &[Duty::Next(id), Duty::Postpone(id)])),
                );
            }
            Node::Release(left, right) => {
                let mut release_or_go_on = self.of(logic, left, letter, action)?.to_vec();
                release_or_go_on.push(vec![Duty::Next(id)]);
                let kept = self.of(logic, right, letter, action)?;
                moves = logic.one_of_each([&kept[..], &release_or_go_on].into_iter())?;
            }
        }
        logic.drop_supersets(&mut moves)?;
        Ok(moves)
    }
}

impl Logic<'_> {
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
        self.steps.spend(16 + 4 * unions[0].len())?;
        for factor in factors.filter(|factor| factor.len() != 1) {
            let mut extended = Vec::new();
            for earlier in &unions {
                let size: usize = factor
                    .iter()
                    .map(|set| 16 + earlier.len() + set.len())
                    .sum();
                self.steps.spend(4 * size)?;
                extended.extend(factor.iter().map(|set| sorted::union(earlier, set)));
                // Checked but not kept, since the alternatives are freed again.
                self.bytes.clone().spend(
                    extended
                        .len()
                        .saturating_mul(4 * (16 + earlier.len()) * size_of::<T>()),
                )?;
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
        alternatives.order_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        alternatives.dedup();
        let mut kept: Alternatives<T> = Vec::with_capacity(alternatives.len());
        for set in alternatives.drain(..) {
            let smallest = &kept[..kept.len().min(COMPARED)];
            self.steps.spend(1 + 2 * smallest.len())?;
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
