//! All that a relation reaches, by saturation (Ciardo, Lüttgen and Siminiceanu, 2001).
//!
//! The lower levels are closed first, under the part of the relation that passes the higher ones
//! by. So the sets on the way stay near the final one, which is mostly far smaller than the states
//! within some number of steps. Where all components move at once, that part is the steps in which
//! the higher ones idle. A step that only reads a level is closed under in the same way.

use std::collections::VecDeque;

use super::forest::{Forest, Level};
use super::tasks::{Attempt, Interrupted, Kind, Node, Task};
use crate::base::budget;
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;

const EMPTY: Node = Node::EMPTY;
const STEPS_PER_REPORT: u64 = 1 << 20;

/// A node that is being closed.
#[derive(Default)]
struct Growing {
    /// Each child, and whether it waits in the queue.
    children: OrderedMap<u32, (Node, bool)>,
    queue: VecDeque<usize>,
}

impl Forest {
    /// The states that paths within a predicate reach from a set that lies in it.
    pub fn closure(&mut self, set: Node, relation: Node, within: Node) -> Limited<Node> {
        self.run(|forest| forest.close(set, relation, within))
    }

    /// The states that a set reaches. It reports its progress to the budget's listener.
    pub fn reach(&mut self, set: Node, relation: Node) -> Limited<Node> {
        self.next_report = self.work.spent() + STEPS_PER_REPORT;
        let reached = self.closure(set, relation, Node::FULL);
        self.next_report = u64::MAX;
        if let Ok(all) = reached {
            budget::report(|| self.size(all));
        }
        reached
    }

    /// While `reach` is unfinished, a number of states that it is sure to find.
    pub fn reached_so_far(&self) -> f64 {
        self.size::<f64>(self.latest)
            .max(self.sizes(&self.unfinished))
    }

    fn close(&mut self, set: Node, relation: Node, within: Node) -> Attempt {
        if set <= Node::FULL || relation <= Node::FULL || set == within {
            return Ok(set);
        }
        self.solve(Task(Kind::Closure, [set, relation, within]))
    }

    #[inline(never)]
    pub(super) fn make_closure(&mut self, set: Node, relation: Node, within: Node) -> Attempt {
        let (level, first) = (self.level(set), self.pending.len());
        let passing = self.otherwise(relation, level);
        for position in self.at(set, level).0 {
            let (value, child) = self.edge(position);
            let child = self.close(child, passing, self.child(within, level, value))?;
            self.pending.push((value, child));
        }
        if passing != relation {
            self.saturate(first, level, relation, within)?;
        }
        let closed = self.conclude(level, EMPTY, first)?;
        for known in [set, closed] {
            self.keep(Task(Kind::Closure, [known, relation, within]), closed);
        }
        self.note_progress(closed);
        Ok(closed)
    }

    /// Closes the pending edges, whose children are closed under what passes the level by.
    fn saturate(
        &mut self,
        first: usize,
        level: Level,
        relation: Node,
        within: Node,
    ) -> Result<(), Interrupted> {
        let mut growing = Growing::default();
        for (value, child) in self.pending.drain(first..) {
            growing.queue.push_back(growing.children.len());
            growing.children.insert(value, (child, true));
        }
        let outcome = self.grow(&mut growing, level, relation, within);
        let children = growing
            .children
            .iter()
            .map(|(&value, &(child, _))| (value, child));
        if outcome.is_err() {
            self.unfinished = children.map(|edge| edge.1).collect();
            return outcome;
        }
        self.pending.extend(children);
        self.gather(first)
    }

    fn grow(
        &mut self,
        growing: &mut Growing,
        level: Level,
        relation: Node,
        within: Node,
    ) -> Result<(), Interrupted> {
        let passing = self.otherwise(relation, level);
        while let Some(position) = growing.queue.pop_front() {
            let (value, mut child) = (
                growing.children.keys()[position],
                growing.children[position].0,
            );
            let row = self.row(relation, level, value);
            if let Some(reading) = self.listed(row.clone(), value) {
                let within = self.child(within, level, value);
                child = self.close_under_both(child, [reading, passing], within)?;
            }
            growing.children[position] = (child, false);
            for position in row {
                let (target, rest) = self.edge(position);
                if target == value {
                    continue;
                }
                let within = self.child(within, level, target);
                let known = growing.children.get(&target).map_or(EMPTY, |known| known.0);
                if known == within {
                    continue;
                }
                let image = self.step(child, rest, within)?;
                let closed = self.close(image, passing, within)?;
                let grown = self.unite(known, closed)?;
                if grown != known {
                    let (position, old) = growing.children.insert_full(target, (grown, true));
                    if old.is_none_or(|(_, is_waiting)| !is_waiting) {
                        growing.queue.push_back(position);
                    }
                    self.note_progress(grown);
                }
            }
        }
        Ok(())
    }

    /// Closes a set under two relations. It must already be closed under the second.
    fn close_under_both(&mut self, mut set: Node, relations: [Node; 2], within: Node) -> Attempt {
        for relation in relations.into_iter().cycle() {
            let closed = self.close(set, relation, within)?;
            if std::mem::replace(&mut set, closed) == closed {
                break;
            }
        }
        Ok(set)
    }

    fn note_progress(&mut self, set: Node) {
        if self.level(set) <= self.level(self.latest) {
            self.latest = set;
        }
        let spent = self.work.spent();
        if spent >= self.next_report {
            budget::report(|| self.reached_so_far());
            self.next_report = spent + STEPS_PER_REPORT.max(spent / 16);
        }
    }
}
