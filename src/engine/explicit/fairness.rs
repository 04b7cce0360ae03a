//! Fair cycles in a product. The constraints are conditions on cycles, and no part of the automaton.
//!
//! An SCC has a cycle through all its arcs, so it is fair if that cycle is. Where it neglects a
//! constraint, no fair cycle passes a state that enables the activity. Those states are dropped, and
//! the rest is split again (Emerson and Lei, 1987). Each constraint does that once to a node at most.

use rustc_hash::FxHashMap;

use super::deeds::Constraints;
use super::marks::Node;
use super::product::Product;
use super::space::{Space, Transition};
use super::successors::Label;
use crate::base::limits::Limited;
use crate::base::paths::{Arc, shortest_path};
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{FINISHED, Graph, SccSearch, UNVISITED};
use crate::base::{budget, memory};

const NODES_PER_LOOK: usize = 1 << 12;

/// What some steps do and enable.
#[derive(Clone)]
struct Tally {
    done: Constraints,
    ever_enabled: Constraints,
    always_enabled: Constraints,
}

impl Tally {
    fn new(space: &Space) -> Self {
        let none = Constraints::with_capacity(space.fairness().len());
        let mut always_enabled = none.clone();
        always_enabled.insert_range(..);
        Self {
            done: none.clone(),
            ever_enabled: none,
            always_enabled,
        }
    }

    fn add_state(&mut self, enabled: &Constraints) {
        self.ever_enabled.union_with(enabled);
        self.always_enabled.intersect_with(enabled);
    }

    fn add_step(&mut self, product: &mut Product, (source, label): Transition) {
        self.add_state(&product.deeds.enabled_in(product.space, source));
        self.done.union_with(product.deeds.of(product.space, label));
    }

    /// The constraints that a cycle of these steps breaks.
    fn neglected(&self, space: &Space) -> Constraints {
        let mut neglected = self.ever_enabled.clone();
        neglected.difference_with(&self.done);
        for (position, constraint) in space.fairness().iter().enumerate() {
            if !constraint.is_strong && !self.always_enabled.contains(position) {
                neglected.remove(position);
            }
        }
        neglected
    }
}

pub fn is_fair(product: &mut Product, cycle: &[Transition]) -> bool {
    let mut tally = Tally::new(product.space);
    cycle.iter().for_each(|&step| tally.add_step(product, step));
    tally.neglected(product.space).is_clear()
}

/// The parts of an accepting SCC in which a cycle through all arcs is accepting and fair.
///
/// Like the search for SCCs, it ends early only for time or memory.
pub fn fair_parts(product: &mut Product, members: &[Node]) -> Limited<Vec<Vec<Node>>> {
    let mut numbers = FxHashMap::default();
    memory::granted(numbers.try_reserve(members.len()))?;
    numbers.extend(members.iter().map(|&member| (member, FINISHED)));
    let mut splitter = Splitter {
        product,
        numbers,
        accepting: Vec::new(),
        visited: 0,
    };
    memory::require(2 * size_of_val(members))?;
    splitter.accepting.push(members.to_vec());
    let mut fair = Vec::new();
    while let Some(mut part) = splitter.accepting.pop() {
        let neglected = splitter.neglected_by(&part)?;
        if neglected.is_clear() {
            fair.push(part);
            continue;
        }
        let Product { space, deeds, .. } = &mut *splitter.product;
        part.retain(|node| deeds.enabled_in(space, node.system).is_disjoint(&neglected));
        splitter.number_all(&part, UNVISITED);
        let mut search = SccSearch::new();
        for node in part {
            search.visit(&mut splitter, node)?;
        }
    }
    Ok(fair)
}

/// Some nodes of one SCC. Those outside the part at hand count as finished.
struct Splitter<'s, 'p, 'm, 'l> {
    product: &'s mut Product<'p, 'm, 'l>,
    numbers: FxHashMap<Node, u32>,
    /// The accepting SCCs that are yet to be judged.
    accepting: Vec<Vec<Node>>,
    visited: usize,
}

impl Splitter<'_, '_, '_, '_> {
    fn number_all(&mut self, nodes: &[Node], number: u32) {
        nodes.iter().for_each(|&node| self.set_number(node, number));
    }

    fn neglected_by(&mut self, part: &[Node]) -> Limited<Constraints> {
        self.number_all(part, UNVISITED);
        let (mut tally, mut labels) = (Tally::new(self.product.space), Vec::new());
        for &node in part {
            self.visit_arcs(node, |label, _, _| labels.push(label))?;
            let Product { space, deeds, .. } = &mut *self.product;
            tally.add_state(&deeds.enabled_in(space, node.system));
            for label in labels.drain(..) {
                tally.done.union_with(deeds.of(space, label));
            }
        }
        self.number_all(part, FINISHED);
        Ok(tally.neglected(self.product.space))
    }

    /// Those that lead to an unfinished node.
    fn visit_arcs(
        &mut self,
        node: Node,
        mut visit: impl FnMut(Label, Node, Pending),
    ) -> Limited<()> {
        self.visited += 1;
        if self.visited.is_multiple_of(NODES_PER_LOOK) {
            budget::require_time()?;
        }
        self.product.expand(node, |_, label, target, pending| {
            if self
                .numbers
                .get(&target)
                .is_some_and(|&own| own != FINISHED)
            {
                visit(label, target, pending);
            }
        })
    }
}

impl Graph for Splitter<'_, '_, '_, '_> {
    type Node = Node;

    fn successors(&mut self, node: Node, out: &mut Vec<(Node, Pending)>) -> Limited<()> {
        self.visit_arcs(node, |_, target, pending| out.push((target, pending)))
    }

    fn number(&self, node: Node) -> u32 {
        self.numbers[&node]
    }

    fn set_number(&mut self, node: Node, number: u32) {
        self.numbers.insert(node, number);
    }

    fn promises(&mut self) -> &mut Promises {
        &mut self.product.logic.promises
    }

    fn finish(&mut self, members: &[Node], accepting: bool) {
        self.accepting.extend(accepting.then(|| members.to_vec()));
    }
}

/// A short cycle through `entry` that is accepting and fair, in the fair part that `inside` describes.
///
/// It walks to the nearest arc that keeps another promise or constraint until all are kept, and then
/// home. The way home may enable something new, and then it sets out again.
pub fn fair_cycle<'p, 'm, 'l>(
    product: &mut Product<'p, 'm, 'l>,
    entry: Node,
    inside: impl Fn(&Product<'p, 'm, 'l>, Node) -> bool,
) -> Limited<Vec<Arc<Node, Label>>> {
    let (mut cycle, mut tally) = (Vec::new(), Tally::new(product.space));
    let (mut here, mut pending) = (entry, Pending::ALL);
    loop {
        let neglected = tally.neglected(product.space);
        let is_complete = pending == Pending::NONE && neglected.is_clear();
        if is_complete && here == entry {
            return Ok(cycle);
        }
        let leg = shortest_path(product, here, &inside, |product, arc| {
            if is_complete {
                return Ok(arc.target == entry);
            }
            let mut after = tally.clone();
            after.add_step(product, (arc.source.system, arc.label));
            Ok(
                product.logic.promises.common(pending, arc.pending) != pending
                    || !neglected.is_subset(&after.neglected(product.space)),
            )
        })?;
        for arc in leg.expect("a fair part keeps every promise and constraint") {
            pending = product.logic.promises.common(pending, arc.pending);
            tally.add_step(product, (arc.source.system, arc.label));
            here = arc.target;
            cycle.push(arc);
        }
    }
}
