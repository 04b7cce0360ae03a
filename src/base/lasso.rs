//! Eventually periodic sequences, and the breadth-first searches that find short ones.

use std::hash::Hash;

use super::ids::OrderedMap;
use super::limits::Limited;
use super::promises::{Pending, Promises};

/// `prefix` followed by `cycle` forever. With an empty cycle it is a finite sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lasso<T> {
    pub prefix: Vec<T>,
    pub cycle: Vec<T>,
}

impl<T> Lasso<T> {
    pub fn len(&self) -> usize {
        self.prefix.len() + self.cycle.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        self.prefix.iter().chain(&self.cycle)
    }

    pub fn at(&self, position: usize) -> &T {
        self.prefix
            .get(position)
            .unwrap_or_else(|| &self.cycle[position - self.prefix.len()])
    }

    /// The position that follows; after the last of a finite sequence, its length.
    pub fn after(&self, position: usize) -> usize {
        if position + 1 < self.len() {
            position + 1
        } else {
            self.prefix.len()
        }
    }

    /// The position of a step that is counted with the cycle unrolled.
    pub fn position_of(&self, step: usize) -> usize {
        if step < self.len() {
            step
        } else {
            self.prefix.len() + (step - self.prefix.len()) % self.cycle.len()
        }
    }

    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Lasso<U> {
        Lasso {
            prefix: self.prefix.iter().map(&mut convert).collect(),
            cycle: self.cycle.iter().map(&mut convert).collect(),
        }
    }

    /// The shortest way to write the same sequence.
    pub fn folded(mut self) -> Self
    where
        T: PartialEq,
    {
        let length = self.cycle.len();
        let repeats = |&period: &usize| {
            length.is_multiple_of(period) && self.cycle[period..] == self.cycle[..length - period]
        };
        let Some(period) = (1..=length).find(repeats) else {
            return self;
        };
        self.cycle.truncate(period);
        let backwards = self
            .prefix
            .iter()
            .rev()
            .zip(self.cycle.iter().rev().cycle());
        let shared = backwards.take_while(|(a, b)| a == b).count();
        self.prefix.truncate(self.prefix.len() - shared);
        self.cycle.rotate_right(shared % period);
        self
    }
}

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_removes_repeats_and_rolls_the_prefix_into_the_cycle() {
        let fold = |prefix: &str, cycle: &str| {
            let lasso = Lasso {
                prefix: prefix.chars().collect(),
                cycle: cycle.chars().collect(),
            };
            let Lasso { prefix, cycle } = lasso.folded();
            format!(
                "{}({})",
                String::from_iter(prefix),
                String::from_iter(cycle)
            )
        };
        assert_eq!(fold("", "abab"), "(ab)");
        assert_eq!(fold("xcabc", "abcabc"), "x(cab)");
        assert_eq!(fold("x", "aba"), "x(aba)");
        assert_eq!(fold("aa", ""), "aa()");
    }
}
