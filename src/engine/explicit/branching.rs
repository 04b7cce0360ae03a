//! The states from which some behavior satisfies a formula (Emerson and Lei, 1987).
//!
//! `F`, `U` and `G` over single steps are searches of the system alone. Any other formula takes
//! one search of the product from every state.

use std::ops::Range;
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::fairness::fair_parts;
use super::marks::{ACCEPTING, NUMBER, Node};
use super::product::Product;
use super::reach::{leading_to, staying_in};
use super::space::Space;
use super::store::State;
use super::valuations::Valuations;
use crate::action::Guard;
use crate::base::budget;
use crate::base::ids::Id;
use crate::base::limits::{Limit, Limited};
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{FINISHED, Graph, SccSearch};
use crate::logic::{self, Logic, NodeId, TableauState};

const AT_ONCE: usize = 1 << 10;

pub fn satisfying_states(
    space: &mut Space,
    logic: &mut Logic,
    formula: NodeId,
) -> Limited<FixedBitSet> {
    space.expand_in_order(usize::MAX)?;
    // Once all states are known the rest is quick, and it could not resume after a pause.
    budget::without_pause(|| satisfying_known_states(space, logic, formula))
}

fn satisfying_known_states(
    space: &mut Space,
    logic: &mut Logic,
    formula: NodeId,
) -> Limited<FixedBitSet> {
    let alive = alive(space, logic)?;
    let of_state = |id| {
        logic.as_guard(id).filter(|&guard| {
            logic
                .sets
                .split(&[guard])
                .1
                .iter()
                .all(|&rest| rest <= Guard::ALL)
        })
    };
    match *logic.node(formula) {
        logic::Node::Guard(guard) => starting_with(space, logic, guard, &alive),
        logic::Node::Until(left, right) => {
            let Some((way, goal)) = of_state(left).zip(logic.as_guard(right)) else {
                return by_product(Product::new(space, logic, formula));
            };
            let (goals, way) = (
                starting_with(space, logic, goal, &alive)?,
                starting_with(space, logic, way, &alive)?,
            );
            leading_to(space, goals, &way)
        }
        logic::Node::Release(NodeId::FALSE, kept) if space.fairness().is_empty() => {
            let Some(kept) = of_state(kept) else {
                return by_product(Product::new(space, logic, formula));
            };
            let states = starting_with(space, logic, kept, &alive)?;
            staying_in(space, &states)
        }
        _ => by_product(Product::new(space, logic, formula)),
    }
}

/// Whether the formula asks for a step that no behavior has, where that is quick to see.
pub fn is_out_of_reach(space: &mut Space, logic: &mut Logic, formula: NodeId) -> Limited<bool> {
    let goal = match logic.node(formula) {
        logic::Node::Until(NodeId::TRUE, goal) if space.is_complete() => logic.as_guard(*goal),
        _ => None,
    };
    goal.map_or(Ok(false), |goal| {
        let alive = alive(space, logic)?;
        Ok(starting_with(space, logic, goal, &alive)?.is_clear())
    })
}

fn alive(space: &mut Space, logic: &mut Logic) -> Limited<Rc<FixedBitSet>> {
    if let Some(known) = &space.alive {
        return Ok(Rc::clone(known));
    }
    let mut states = FixedBitSet::with_capacity(space.len());
    states.insert_range(..);
    if !space.is_any_cycle_enough() {
        states = by_product(Product::new(space, logic, NodeId::TRUE))?;
    } else if space.may_deadlock() {
        states = staying_in(space, &states)?;
    }
    Ok(Rc::clone(space.alive.insert(states.into())))
}

/// The states from which some behavior starts with a letter of the guard.
fn starting_with(
    space: &mut Space,
    logic: &Logic,
    guard: Guard,
    alive: &FixedBitSet,
) -> Limited<FixedBitSet> {
    if guard == Guard::ALL {
        return Ok(alive.clone());
    }
    let valuations = Valuations::new(space, logic, &logic.sets.split(&[guard]).0);
    let mut scan = Scan {
        logic,
        guard,
        alive,
        valuations,
        rests: Vec::new(),
        found: FixedBitSet::with_capacity(space.len()),
    };
    for first in (0..space.len()).step_by(AT_ONCE) {
        space.keep_within(AT_ONCE)?;
        scan.visit(space, first..space.len().min(first + AT_ONCE));
    }
    Ok(scan.found)
}

struct Scan<'s, 'l> {
    logic: &'s Logic<'l>,
    guard: Guard,
    alive: &'s FixedBitSet,
    valuations: Valuations,
    /// By valuation, the actions that the guard then takes, and for each label whether it is one.
    rests: Vec<Option<(Guard, Vec<Option<bool>>)>>,
    found: FixedBitSet,
}

impl Scan<'_, '_> {
    #[inline(never)]
    fn visit(&mut self, space: &Space, states: Range<usize>) {
        let (sets, labels) = (&self.logic.sets, &space.generator.labels);
        for state in states
            .filter(|&state| self.alive.contains(state))
            .map(State::new)
        {
            let valuation = self.valuations.of(space, state);
            if self.rests.len() <= valuation.index() {
                self.rests.resize(valuation.index() + 1, None);
            }
            let (actions, known) = self.rests[valuation.index()].get_or_insert_with(|| {
                (
                    sets.given(self.guard, &self.valuations.facts(valuation)),
                    Vec::new(),
                )
            });
            let starts = match *actions {
                Guard::EMPTY => false,
                Guard::ALL => true,
                actions => space.transitions(state).any(|(label, target)| {
                    known.resize(known.len().max(label.index() + 1), None);
                    *known[label.index()]
                        .get_or_insert_with(|| sets.has_action(actions, labels.action(label)))
                        && self.alive.contains(target.index())
                }),
            };
            self.found.set(state.index(), starts);
        }
    }
}

fn by_product(product: Product) -> Limited<FixedBitSet> {
    let mut states = FixedBitSet::with_capacity(product.space.len());
    let (mut graph, mut search) = (Liveness(product, None), SccSearch::new());
    // Most arcs lead to later states, so going backwards meets those finished.
    for state in (0..states.len()).rev() {
        let node = Node {
            system: State::new(state),
            automaton: TableauState::INITIAL,
        };
        states.set(state, graph.is_live(&mut search, node)?);
    }
    Ok(states)
}

/// The whole product, in which [`ACCEPTING`] marks each finished node that reaches an accepting cycle.
/// Beside it is the limit that kept an SCC from being judged, if one did.
struct Liveness<'p, 'm, 'l>(Product<'p, 'm, 'l>, Option<Limit>);

impl Liveness<'_, '_, '_> {
    #[inline(never)]
    fn is_live(&mut self, search: &mut SccSearch<Node>, node: Node) -> Limited<bool> {
        search.visit(self, node)?;
        self.1
            .map_or(Ok(self.0.marks.get(node) & ACCEPTING != 0), Err)
    }

    fn has_fair_part(&mut self, accepting: &[Node]) -> bool {
        self.0.space.fairness().is_empty()
            || fair_parts(&mut self.0, accepting)
                .inspect_err(|&limit| self.1 = Some(limit))
                .is_ok_and(|parts| !parts.is_empty())
    }

    /// For a node whose arcs have been listed, so that no limit can be met.
    fn has_live_successor(&mut self, node: Node) -> bool {
        let mut found = false;
        let _ = self.0.expand(node, |marks, _, target, _| {
            found |= marks.get(target) & ACCEPTING != 0
        });
        found
    }
}

impl Graph for Liveness<'_, '_, '_> {
    type Node = Node;

    fn successors(&mut self, node: Node, out: &mut Vec<(Node, Pending)>) -> Limited<()> {
        let (first, mut is_live) = (out.len(), false);
        self.0.expand(node, |marks, _, target, pending| {
            let mark = marks.get(target);
            is_live |= mark & ACCEPTING != 0;
            out.extend((mark & NUMBER != FINISHED).then_some((target, pending)));
        })?;
        if is_live {
            out.truncate(first);
        }
        self.0.keep_within(1, size_of_val(&out[..]))
    }

    fn number(&self, node: Node) -> u32 {
        self.0.marks.get(node) & NUMBER
    }

    fn set_number(&mut self, node: Node, number: u32) {
        self.0.marks.change(node, NUMBER, number);
    }

    fn promises(&mut self) -> &mut Promises {
        &mut self.0.logic.promises
    }

    fn finish(&mut self, members: &[Node], accepting: bool) {
        if (accepting && self.has_fair_part(members))
            || members
                .iter()
                .any(|&member| self.has_live_successor(member))
        {
            members
                .iter()
                .for_each(|&member| _ = self.0.marks.raise(member, ACCEPTING));
        }
    }
}
