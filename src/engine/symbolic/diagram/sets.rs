//! Unions of sets or relations, and the part of a set that a predicate selects.

use super::forest::{Forest, Level};
use super::tasks::{Attempt, Interrupted, Kind, Node, Task};
use crate::base::limits::Limited;

const EMPTY: Node = Node::EMPTY;
const FULL: Node = Node::FULL;

impl Forest {
    /// The union of two sets, or of two relations.
    pub fn union(&mut self, a: Node, b: Node) -> Limited<Node> {
        self.run(|forest| forest.unite(a, b))
    }

    /// The union of many diagrams. They are merged in pairs, so that a large one is not rebuilt for
    /// each small one.
    pub fn union_of(&mut self, mut nodes: Vec<Node>) -> Limited<Node> {
        nodes.sort_by_key(|&node| (self.level(node), node));
        nodes.dedup();
        Ok(self.reduce(nodes, &mut Self::union)?.unwrap_or(EMPTY))
    }

    /// Combines neighbours until one is left, for an operation that is associative.
    pub(super) fn reduce(
        &mut self,
        mut nodes: Vec<Node>,
        combine: &mut dyn FnMut(&mut Self, Node, Node) -> Limited<Node>,
    ) -> Limited<Option<Node>> {
        while nodes.len() > 1 {
            for pair in 0..nodes.len().div_ceil(2) {
                nodes[pair] = match nodes[2 * pair..] {
                    [a, b, ..] => combine(self, a, b)?,
                    _ => nodes[2 * pair],
                };
            }
            nodes.truncate(nodes.len().div_ceil(2));
        }
        Ok(nodes.pop())
    }

    pub fn inside(&mut self, set: Node, predicate: Node) -> Limited<Node> {
        self.run(|forest| forest.select(Kind::Inside, set, predicate))
    }

    pub fn outside(&mut self, set: Node, predicate: Node) -> Limited<Node> {
        self.run(|forest| forest.select(Kind::Outside, set, predicate))
    }

    #[inline]
    pub(super) fn unite(&mut self, a: Node, b: Node) -> Attempt {
        if a == b || b == EMPTY {
            Ok(a)
        } else if a == EMPTY {
            Ok(b)
        } else {
            self.solve(Task(Kind::Union, [a.min(b), a.max(b), EMPTY]))
        }
    }

    #[inline]
    pub(super) fn select(&mut self, kind: Kind, set: Node, predicate: Node) -> Attempt {
        let is_inside = predicate == FULL || predicate == set;
        if is_inside || predicate == EMPTY || set == EMPTY {
            return Ok(if is_inside == (kind == Kind::Inside) {
                set
            } else {
                EMPTY
            });
        }
        self.solve(Task(kind, [set, predicate, EMPTY]))
    }

    #[inline(never)]
    pub(super) fn make_union(&mut self, a: Node, b: Node) -> Attempt {
        let (level, first) = (self.level(a).min(self.level(b)), self.pending.len());
        let ((mut left, left_rest), (mut right, right_rest)) =
            (self.at(a, level), self.at(b, level));
        let otherwise = self.unite(left_rest, right_rest)?;
        while !left.is_empty() && !right.is_empty() {
            let (x, y) = (self.edge(left.start), self.edge(right.start));
            left.start += usize::from(x.0 <= y.0);
            right.start += usize::from(y.0 <= x.0);
            let edge = if x.0 == y.0 {
                (x.0, self.unite(x.1, y.1)?)
            } else if x.0 < y.0 {
                x
            } else {
                y
            };
            self.pending.push(edge);
        }
        for position in if left.is_empty() { right } else { left } {
            self.pending.push(self.edge(position));
        }
        self.conclude(level, otherwise, first)
    }

    #[inline(never)]
    pub(super) fn make_selection(&mut self, kind: Kind, set: Node, predicate: Node) -> Attempt {
        let (level, first) = (self.level(set), self.pending.len());
        for position in self.at(set, level).0 {
            let (value, child) = self.edge(position);
            let child = self.select(kind, child, self.child(predicate, level, value))?;
            self.push(value, child, EMPTY);
        }
        self.conclude(level, EMPTY, first)
    }

    /// Sorts the pending edges from `first` on, and unites the children of those with one value.
    pub(super) fn gather(&mut self, first: usize) -> Result<(), Interrupted> {
        let edges = &mut self.pending[first..];
        if edges.is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(());
        }
        edges.sort_unstable();
        let (mut last, end) = (first, self.pending.len());
        for next in first + 1..end {
            let (known, new) = (self.pending[last], self.pending[next]);
            if known.0 == new.0 {
                self.pending[last].1 = self.unite(known.1, new.1)?;
            } else {
                last += 1;
                self.pending[last] = new;
            }
        }
        self.pending.truncate(last + 1);
        Ok(())
    }

    /// A set or row of the pending edges from `first` on, in any order.
    pub(super) fn collect(&mut self, level: Level, first: usize) -> Attempt {
        self.gather(first)?;
        self.conclude(level, EMPTY, first)
    }
}
