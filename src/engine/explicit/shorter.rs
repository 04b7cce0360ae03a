//! A cycle that makes a shorter lasso than the nearest one does.
//!
//! Every accepting cycle has an arc that keeps the promise which is kept most rarely. From the
//! sources of such arcs, nearest first, cycles of doubling length are sought, for as long as that
//! costs no more than a few passes over the product.

use rustc_hash::FxHashMap;

use super::marks::{ACCEPTING, EXPANDED, NUMBER, Node};
use super::product::Product;
use super::space::Transition;
use super::successors::Label;
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::base::memory;
use crate::base::paths::Paths;
use crate::base::promises::Pending;
use crate::base::sorted;

/// The arcs that the searches for cycles may follow: some in any case, and some for each node.
const FREE_ARCS: usize = 20_000;
const ARCS_PER_NODE: usize = 8;
const BYTES_PER_NODE: usize = 64;

/// The best cycle found among those of lassos with fewer than `length` steps in the product.
pub fn shorter_cycle(product: &mut Product, mut length: usize) -> Limited<Option<Vec<Transition>>> {
    memory::require(product.size.saturating_mul(BYTES_PER_NODE))?;
    let (depths, arcs) = surroundings(product, length)?;
    let mut starts = sources_of_rarest(product, &arcs);
    let mut arcs_left = FREE_ARCS + ARCS_PER_NODE * product.size;
    let (mut best, mut longest) = (None, 1);
    while !starts.is_empty() && longest / 2 + 1 < length && arcs_left > 0 {
        let mut open = Vec::new();
        for start in starts {
            if depths[&start] + 1 >= length {
                continue;
            }
            let Some(cycle) =
                shortest_cycle(product, start, longest.min(length - 1), &mut arcs_left)?
            else {
                open.push(start);
                continue;
            };
            let nearest = cycle.iter().filter_map(|(node, _)| depths.get(node)).min();
            let total = cycle.len() + nearest.map_or(0, |&depth| depth);
            if total < length {
                (length, best) = (
                    total,
                    Some(
                        cycle
                            .iter()
                            .map(|&(node, label)| (node.system, label))
                            .collect(),
                    ),
                );
            }
        }
        (starts, longest) = (open, 2 * longest);
    }
    Ok(best)
}

fn scc(product: &Product, node: Node) -> Option<u32> {
    let mark = product.marks.get(node);
    (mark & ACCEPTING != 0).then_some(mark & NUMBER)
}

type Depths = OrderedMap<Node, usize>;

/// The distances of the nodes that a shorter lasso can pass, and what their arcs within accepting SCCs put off.
fn surroundings(product: &mut Product, length: usize) -> Limited<(Depths, Vec<(Node, Pending)>)> {
    let (mut depths, mut arcs) = (Depths::default(), Vec::new());
    depths.insert(Node::INITIAL, 0);
    let mut next = 0;
    while let Some((&node, &depth)) = depths.get_index(next) {
        next += 1;
        let own = scc(product, node);
        for arc in product.arcs(node)? {
            if own.is_some()
                && scc(product, arc.target) == own
                && arcs.last() != Some(&(node, arc.pending))
            {
                memory::reserve(&mut arcs, 1)?;
                arcs.push((node, arc.pending));
            }
            if depth + 2 < length && product.marks.get(arc.target) & EXPANDED != 0 {
                depths.entry(arc.target).or_insert(depth + 1);
            }
        }
        product.keep_within(1, 0)?;
    }
    Ok((depths, arcs))
}

fn sources_of_rarest(product: &Product, arcs: &[(Node, Pending)]) -> Vec<Node> {
    let promises = &product.logic.promises;
    let mut counts = FxHashMap::<Pending, usize>::default();
    arcs.iter()
        .for_each(|arc| *counts.entry(arc.1).or_default() += 1);
    counts.remove(&Pending::ALL);
    let mut put_off = FxHashMap::<u32, usize>::default();
    for (&pending, count) in &counts {
        promises
            .members(pending)
            .iter()
            .for_each(|&promise| *put_off.entry(promise).or_default() += count);
    }
    let rarest = sorted::from_iter(put_off)
        .into_iter()
        .max_by_key(|&(_, count)| count);
    let keeps = |pending| {
        pending != Pending::ALL
            && rarest.is_none_or(|(promise, _)| !promises.contains(pending, promise))
    };
    let mut sources: Vec<_> = arcs
        .iter()
        .filter(|arc| keeps(arc.1))
        .map(|arc| arc.0)
        .collect();
    sources.dedup();
    sources
}

/// A shortest accepting cycle through `start`, if one has at most `longest` arcs and is found in time.
fn shortest_cycle(
    product: &mut Product,
    start: Node,
    longest: usize,
    arcs_left: &mut usize,
) -> Limited<Option<Vec<(Node, Label)>>> {
    let own = scc(product, start);
    // For each node and what is still put off: its parent, the label from there, and its distance.
    let mut reached = OrderedMap::default();
    reached.insert((start, Pending::ALL), (0, Label::HALT, 0));
    let mut next = 0;
    while *arcs_left > 0
        && let Some((&(node, pending), &(_, _, depth))) = reached.get_index(next)
    {
        let arcs = product.arcs(node)?;
        *arcs_left = arcs_left.saturating_sub(arcs.len());
        product.keep_within(1, reached.len() * BYTES_PER_NODE)?;
        for arc in arcs {
            let pending = product.promises().common(pending, arc.pending);
            if (arc.target, pending) == (start, Pending::NONE) {
                let mut cycle = vec![(node, arc.label)];
                while next != 0 {
                    let (parent, label, _) = reached[next];
                    cycle.push((reached.keys()[parent].0, label));
                    next = parent;
                }
                cycle.reverse();
                return Ok(Some(cycle));
            } else if depth + 1 < longest && scc(product, arc.target) == own {
                reached
                    .entry((arc.target, pending))
                    .or_insert((next, arc.label, depth + 1));
            }
        }
        next += 1;
    }
    Ok(None)
}
