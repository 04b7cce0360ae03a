//! Breadth-first searches for short paths and accepting cycles.

use std::hash::Hash;

use super::ids::OrderedMap;
use super::limits::Limited;
use super::memory;
use super::promises::{Pending, Promises};

/// An edge of a graph in which paths are sought.
#[derive(Clone, Copy, Debug)]
pub struct Arc<N, L> {
    pub source: N,
    pub label: L,
    pub target: N,
    pub pending: Pending,
}

pub trait Paths {
    type Node: Copy + Hash + Eq;
    type Label: Copy;

    fn arcs(&mut self, node: Self::Node) -> Limited<Vec<ArcOf<Self>>>;
    fn promises(&mut self) -> &mut Promises;
}

pub type ArcOf<G> = Arc<<G as Paths>::Node, <G as Paths>::Label>;

/// Nodes that need no test of the host's memory.
const SMALL_SEARCH: usize = 1 << 12;

/// A shortest non-empty path from `start`, over nodes that are `inside`, whose last arc is a `goal`.
pub fn shortest_path<G: Paths>(
    graph: &mut G,
    start: G::Node,
    inside: impl Fn(&G, G::Node) -> bool,
    mut goal: impl FnMut(&mut G, &ArcOf<G>) -> Limited<bool>,
) -> Limited<Option<Vec<ArcOf<G>>>> {
    // Each node's parent and the position of the arc among the parent's, to keep the table small.
    let mut reached = OrderedMap::<G::Node, (u32, u32)>::default();
    reached.insert(start, (0, 0));
    let mut next = 0;
    while let Some((&node, _)) = reached.get_index(next) {
        for (position, arc) in graph.arcs(node)?.into_iter().enumerate() {
            if !inside(graph, arc.target) {
                continue;
            }
            if goal(graph, &arc)? {
                let mut path = vec![arc];
                while next != 0 {
                    let (parent, position) = reached[next];
                    next = parent as usize;
                    let source = reached.keys()[next];
                    path.push(graph.arcs(source)?[position as usize]);
                }
                path.reverse();
                return Ok(Some(path));
            }
            if reached.len() == reached.capacity() && reached.len() > SMALL_SEARCH {
                memory::granted(reached.try_reserve(1))?;
            }
            reached
                .entry(arc.target)
                .or_insert((next as u32, position as u32));
        }
        next += 1;
    }
    Ok(None)
}

/// A short accepting cycle through `entry`, in the accepting SCC that `inside` describes.
///
/// It walks to the nearest arc that keeps another promise until all are kept, and then home.
pub fn accepting_cycle<G: Paths>(
    graph: &mut G,
    entry: G::Node,
    inside: impl Fn(&G, G::Node) -> bool,
) -> Limited<Vec<ArcOf<G>>> {
    let mut cycle = Vec::new();
    let mut pending = Pending::ALL;
    let mut here = entry;
    while pending != Pending::NONE || here != entry {
        let leg = shortest_path(graph, here, &inside, |graph, arc| {
            Ok(match pending {
                Pending::NONE => arc.target == entry,
                _ => graph.promises().common(pending, arc.pending) != pending,
            })
        })?;
        for arc in leg.expect("an accepting SCC keeps every promise") {
            pending = graph.promises().common(pending, arc.pending);
            here = arc.target;
            cycle.push(arc);
        }
    }
    Ok(cycle)
}
