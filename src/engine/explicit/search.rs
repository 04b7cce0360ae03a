//! The search for an accepting cycle in a product.
//!
//! It explores breadth first, so a violation near the initial state is met early, and looks for
//! accepting SCCs each time the explored region has grown eightfold. Where a cycle is far
//! longer than the region is deep, short depth-first dives find it sooner.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::fairness::fair_parts;
use super::marks::{ACCEPTING, EXPANDED, Marks, NUMBER, Node, QUEUED};
use super::product::Product;
use super::store::State;
use super::successors::Label;
use crate::base::ids::Id;
use crate::base::limits::{Limit, Limited};
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{FINISHED, Graph, SccSearch, Sccs};
use crate::base::{budget, memory};
use crate::logic::TableauState;

const FIRST_REGION: usize = 256;
const BATCH: usize = 64;
/// From here on the queue asks for its memory.
const LARGE_QUEUE: usize = 1 << 15;
const GROWTH: usize = 8;
const FIRST_DIVE_AT: usize = 10_000;
/// Dives add at most this share to the region.
const DIVE_SHARE: usize = 32;
const DIVES: usize = 4;

pub struct Search {
    queue: VecDeque<Node>,
    /// How many nodes to expand before the next look for accepting SCCs.
    region: usize,
    /// The first node with each automaton state that was new when it was met.
    firsts: Vec<Node>,
    unexpanded: Vec<State>,
}

impl Search {
    pub fn new(product: &mut Product) -> Self {
        product.marks.raise(Node::INITIAL, QUEUED);
        Self {
            queue: VecDeque::from([Node::INITIAL]),
            region: FIRST_REGION,
            firsts: Vec::new(),
            unexpanded: Vec::new(),
        }
    }

    /// Marks some accepting SCCs, if there are any. `false` means that all was explored.
    pub fn find_accepting_sccs(&mut self, product: &mut Product) -> Limited<bool> {
        loop {
            let explored = self.widen(product, self.region);
            // What was explored before a limit on size may still hold a counterexample.
            if !explored.is_err_and(Limit::ends_question) && mark_accepting_sccs(product)? {
                return Ok(true);
            }
            explored?;
            if self.queue.is_empty() {
                return Ok(false);
            }
            self.region = self.region.saturating_mul(GROWTH);
        }
    }

    fn widen(&mut self, product: &mut Product, region: usize) -> Limited<()> {
        while product.size < region && !self.queue.is_empty() {
            self.explore_batch(product)?;
            product.keep_within(BATCH, self.queue.capacity() * size_of::<Node>())?;
            if self.queue.len() > LARGE_QUEUE.max(self.queue.capacity() / 8 * 7) {
                memory::granted(self.queue.try_reserve(self.queue.len()))?;
            }
        }
        if product.size >= FIRST_DIVE_AT && !self.queue.is_empty() {
            let length = product.size / DIVE_SHARE;
            for &start in self.firsts.iter().rev().take(DIVES) {
                dive(product, start, length)?;
            }
        }

        Ok(())
    }

    #[inline(never)]
    fn explore_batch(&mut self, product: &mut Product) -> Limited<()> {
        let count = self.queue.len().min(BATCH);
        self.unexpanded.clear();
        for node in self
            .queue
            .range(..count)
            .filter(|node| !product.space.is_expanded(node.system))
        {
            // Keeping to ascending numbers rules out repeats. The few others are expanded one by one.
            if self
                .unexpanded
                .last()
                .is_none_or(|&last| last < node.system)
            {
                self.unexpanded.push(node.system);
            }
        }
        let expanded = product.space.expand_all(&self.unexpanded);
        for _ in 0..count {
            // It stays in the queue until it is done, in case the turn ends before.
            let node = self.queue[0];
            if expanded.is_err() && !product.space.is_expanded(node.system) {
                return expanded;
            }
            if self
                .firsts
                .last()
                .is_none_or(|last| last.automaton < node.automaton)
            {
                self.firsts.push(node);
            }
            explore(product, node, |marks, _, target, _| {
                if marks.raise(target, QUEUED) {
                    self.queue.push_back(target);
                }
            })?;
            self.queue.pop_front();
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
#[inline(never)]
fn dive(product: &mut Product, start: Node, length: usize) -> Limited<()> {
    let mut seen = FxHashSet::default();
    memory::granted(seen.try_reserve(length))?;
    let mut stack = vec![(start, Pending::NONE)];
    while seen.len() < length
        && let Some((node, _)) = stack.pop()
    {
        if seen.insert(node) {
            let first = stack.len();
            memory::reserve(&mut stack, first.min(BATCH))?;
            explore(product, node, |_, _, target, pending| {
                stack.push((target, pending))
            })?;
            stack[first..].reverse();
            stack[first..].sort_by_key(|&(_, pending)| pending == Pending::NONE);
            product.keep_within(1, stack.capacity() * size_of::<Node>())?;
        }
    }
    Ok(())
}

/// A cycle of the product lies over one of the automaton, so most nodes need no visit.
#[inline(never)]
fn mark_accepting_sccs(product: &mut Product) -> Limited<bool> {
    let layers = product.automaton.sccs(&mut product.logic.promises)?;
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
        visited: 0,
        accepting_count: 0,
        unjudged: Vec::new(),
    };
    let mut search = SccSearch::new();
    for automaton in candidates {
        // Most arcs lead to later states. Going backwards meets those finished, and in the cache.
        let mut end = usize::MAX;
        while let Some(node) = visit_last(&mut search, &mut region, automaton, end)? {
            end = node.system.index();
        }
    }
    for members in std::mem::take(&mut region.unjudged) {
        for part in fair_parts(region.product, &members)? {
            region.accept(&part);
        }
    }
    Ok(region.accepting_count > 0)
}

#[inline(never)]
fn visit_last(
    search: &mut SccSearch<Node>,
    region: &mut Region,
    layer: TableauState,
    end: usize,
) -> Limited<Option<Node>> {
    let node = region.product.marks.last_expanded(layer, end);
    node.map(|node| search.visit(region, node).map(|()| node))
        .transpose()
}

/// The expanded nodes, and the arcs between them that stay in one SCC of the automaton.
struct Region<'r, 'p, 'm, 'l> {
    product: &'r mut Product<'p, 'm, 'l>,
    visited: usize,
    layers: Sccs,
    accepting_count: u32,
    /// The accepting SCCs of a system with fairness, of which only the fair parts count.
    unjudged: Vec<Vec<Node>>,
}

impl Region<'_, '_, '_, '_> {
    fn accept(&mut self, members: &[Node]) {
        self.accepting_count += 1;
        members
            .iter()
            .for_each(|&member| self.set_number(member, ACCEPTING | self.accepting_count));
    }
}

impl Graph for Region<'_, '_, '_, '_> {
    type Node = Node;

    #[inline]
    fn successors(&mut self, node: Node, out: &mut Vec<(Node, Pending)>) -> Limited<()> {
        const NODES_PER_LOOK: usize = 1 << 14;
        // Only time or a cancel may stop this, so that what was explored before any other limit is still
        // searched for cycles.
        self.visited += 1;
        if self.visited.is_multiple_of(NODES_PER_LOOK) {
            budget::require_time()?;
        }
        let row = self
            .product
            .automaton
            .row(self.product.space, self.product.logic, node);
        let Product {
            space, automaton, ..
        } = &*self.product;
        for (label, system) in space.transitions(node.system) {
            for &(automaton, pending) in automaton.known(row, label).unwrap_or_default() {
                let target = Node { system, automaton };
                let is_together = automaton == node.automaton
                    || self.layers.together(automaton.0, node.automaton.0);
                if is_together && self.number(target) != FINISHED {
                    out.push((target, pending));
                }
            }
        }
        Ok(())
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
        if accepting && self.product.space.fairness().is_empty() {
            self.accept(members);
        } else if accepting {
            self.unjudged.push(members.to_vec());
        }
    }
}
