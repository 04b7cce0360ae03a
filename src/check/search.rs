//! The search for an accepting cycle in a product.
//!
//! It explores breadth first, so a violation near the initial state is met early, and looks for
//! accepting SCCs each time the explored region has grown eightfold. Where a cycle is far
//! longer than the region is deep, short depth-first dives find it sooner.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::marks::{ACCEPTING, EXPANDED, Marks, NUMBER, QUEUED};
use super::product::{Node, Product};
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{FINISHED, Graph, SccSearch, Sccs};
use crate::logic::TableauState;
use crate::system::Label;

const FIRST_REGION: usize = 256;
const BATCH: usize = 32;
const GROWTH: usize = 8;
const FIRST_DIVE_AT: usize = 10_000;
/// Dives add at most this share to the region.
const DIVE_SHARE: usize = 32;
const DIVES: usize = 4;

/// Marks some accepting SCCs, if there are any. `false` means that all was explored.
pub fn find_accepting_sccs(product: &mut Product) -> Limited<bool> {
    let mut search = Search {
        queue: VecDeque::from([Node::INITIAL]),
        firsts: Vec::new(),
    };
    product.marks.raise(Node::INITIAL, QUEUED);
    let mut region = FIRST_REGION;
    loop {
        // What was explored before a limit may still hold a counterexample.
        let explored = search.widen(product, region);
        if mark_accepting_sccs(product) {
            return Ok(true);
        }
        explored?;
        if search.queue.is_empty() {
            return Ok(false);
        }
        region = region.saturating_mul(GROWTH);
    }
}

struct Search {
    queue: VecDeque<Node>,
    /// The first node with each automaton state that was new when it was met.
    firsts: Vec<Node>,
}

impl Search {
    fn widen(&mut self, product: &mut Product, region: usize) -> Limited<()> {
        while product.size < region && !self.queue.is_empty() {
            self.explore_batch(product)?;
            product.require_memory(self.queue.len())?;
        }
        if product.size >= FIRST_DIVE_AT && !self.queue.is_empty() {
            let length = product.size / DIVE_SHARE;
            for &start in self.firsts.iter().rev().take(DIVES) {
                dive(product, start, length)?;
            }
        }

        Ok(())
    }

    /// V8 optimizes a WebAssembly function only for its next call, so hot loops must return often.
    #[inline(never)]
    fn explore_batch(&mut self, product: &mut Product) -> Limited<()> {
        for _ in 0..BATCH {
            let Some(node) = self.queue.pop_front() else {
                break;
            };
            if self
                .firsts
                .last()
                .is_none_or(|last| last.automaton < node.automaton)
            {
                self.firsts.push(node);
            }
            explore(
                product,
                node,
                #[inline]
                |marks, _, target, _| {
                    if marks.raise(target, QUEUED) {
                        self.queue.push_back(target);
                    }
                },
            )?;
        }
        Ok(())
    }
}

#[inline]
fn explore(
    product: &mut Product,
    node: Node,
    visit: impl FnMut(&mut Marks, Label, Node, Pending),
) -> Limited<()> {
    product.expand(node, visit)?;
    product.size += usize::from(product.marks.raise(node, EXPANDED));
    Ok(())
}

/// Explores up to `length` nodes depth first, preferring arcs that keep every promise.
fn dive(product: &mut Product, start: Node, length: usize) -> Limited<()> {
    let mut seen = FxHashSet::default();
    let mut stack = vec![(start, Pending::NONE)];
    while seen.len() < length
        && let Some((node, _)) = stack.pop()
    {
        if seen.insert(node) {
            let first = stack.len();
            explore(product, node, |_, _, target, pending| {
                stack.push((target, pending))
            })?;
            stack[first..].reverse();
            stack[first..].sort_by_key(|&(_, pending)| pending == Pending::NONE);
            product.require_memory(stack.len())?;
        }
    }
    Ok(())
}

/// A cycle of the product lies over one of the automaton, so most nodes need no visit.
fn mark_accepting_sccs(product: &mut Product) -> bool {
    let layers = product.automaton.sccs(&mut product.logic.promises);
    let candidates: Vec<_> = (0..layers.of.len() as u32)
        .filter(|&state| layers.is_accepting(state))
        .map(TableauState)
        .collect();
    candidates
        .iter()
        .for_each(|&layer| product.marks.clear_numbers(layer));
    let mut region = Region {
        product,
        layers,
        accepting_count: 0,
    };
    let mut search = SccSearch::new();
    for automaton in candidates {
        // Most arcs lead to later states. Going backwards meets those finished, and in the cache.
        let mut end = usize::MAX;
        while let Some(node) = visit_last(&mut search, &mut region, automaton, end) {
            end = node.system.index();
        }
    }
    region.accepting_count > 0
}

#[inline(never)]
fn visit_last(
    search: &mut SccSearch<Node>,
    region: &mut Region,
    layer: TableauState,
    end: usize,
) -> Option<Node> {
    let node = region.product.marks.last_expanded(layer, end)?;
    search.visit(region, node);
    Some(node)
}

/// The expanded nodes, and the arcs between them that stay in one SCC of the automaton.
struct Region<'r, 'p, 'm> {
    product: &'r mut Product<'p, 'm>,
    layers: Sccs,
    accepting_count: u32,
}

impl Graph for Region<'_, '_, '_> {
    type Node = Node;

    #[inline]
    fn successors(&mut self, node: Node, out: &mut Vec<(Node, Pending)>) {
        let Product {
            space, automaton, ..
        } = &*self.product;
        for (label, system) in space.transitions(node.system) {
            for &(automaton, pending) in automaton.known(node.automaton, label).unwrap_or_default()
            {
                let target = Node { system, automaton };
                let is_together = automaton == node.automaton
                    || self.layers.together(automaton.0, node.automaton.0);
                if is_together && self.number(target) != FINISHED {
                    out.push((target, pending));
                }
            }
        }
    }

    #[inline]
    fn number(&self, node: Node) -> u32 {
        let mark = self.product.marks.get(node);
        if mark & (EXPANDED | ACCEPTING) == EXPANDED {
            mark & NUMBER
        } else {
            FINISHED
        }
    }

    #[inline]
    fn set_number(&mut self, node: Node, number: u32) {
        self.product.marks.change(node, NUMBER, number);
    }

    fn promises(&mut self) -> &mut Promises {
        &mut self.product.logic.promises
    }

    #[inline]
    fn finish(&mut self, members: &[Node], accepting: bool) {
        if accepting {
            self.accepting_count += 1;
            members
                .iter()
                .for_each(|&member| self.set_number(member, ACCEPTING | self.accepting_count));
        }
    }
}
