//! Relations: making them, turning them round, and taking one step.

use super::forest::{Forest, Level};
use super::functions::Operation;
use super::tasks::{Attempt, Kind, Node, Task};
use crate::base::limits::Limited;

const EMPTY: Node = Node::EMPTY;
const FULL: Node = Node::FULL;

/// A source value and a target value, with the relation on the lower levels.
pub type Change = (u32, u32, Node);

impl Forest {
    /// `passing` is its part that leaves the level alone.
    pub fn relation(
        &mut self,
        level: Level,
        passing: Node,
        mut changes: Vec<Change>,
    ) -> Limited<Node> {
        self.work.spend(changes.len())?;
        changes.retain(|change| change.2 != EMPTY);
        changes.sort_unstable();
        let mut united = Vec::with_capacity(changes.len());
        for alike in changes.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let rest = match alike {
                [only] => only.2,
                _ => self.union_of(alike.iter().map(|change| change.2).collect())?,
            };
            united.push((alike[0].0, alike[0].1, rest));
        }
        self.run(|forest| forest.assemble(level, passing, &united))
    }

    /// The states of a predicate to which the relation leads from the set.
    pub fn image(&mut self, set: Node, relation: Node, within: Node) -> Limited<Node> {
        self.run(|forest| forest.step(set, relation, within))
    }

    /// The states of a set from which the relation leads into it.
    pub fn sources_in(&mut self, set: Node, relation: Node) -> Limited<Node> {
        let backwards = self.converse(relation)?;
        self.image(set, backwards, set)
    }

    pub fn converse(&mut self, relation: Node) -> Limited<Node> {
        self.run(|forest| forest.turn_round(relation))
    }

    /// The pairs whose source satisfies a predicate.
    pub fn restriction(&mut self, relation: Node, sources: Node) -> Limited<Node> {
        self.run(|forest| forest.restrict(relation, sources))
    }

    /// The predicate that holds of its sources.
    pub fn domain(&mut self, relation: Node) -> Limited<Node> {
        self.run(|forest| forest.sources(relation))
    }

    /// The targets of a value, besides those that pass the level by.
    #[inline]
    pub(super) fn row(&self, relation: Node, level: Level, value: u32) -> std::ops::Range<usize> {
        self.listed(self.at(relation, level).0, value)
            .map_or(0..0, |row| self.at(row, level).0)
    }

    /// The target values of a source value, each with the relation on the lower levels.
    pub fn targets(&self, relation: Node, level: Level, value: u32) -> &[(u32, Node)] {
        self.listed(self.at(relation, level).0, value)
            .map_or(&[], |row| self.edges(row))
    }

    #[inline]
    pub(super) fn step(&mut self, set: Node, relation: Node, within: Node) -> Attempt {
        if set == EMPTY || relation == EMPTY || within == EMPTY {
            Ok(EMPTY)
        } else if relation == FULL {
            self.select(Kind::Inside, set, within)
        } else {
            self.solve(Task(Kind::Image, [set, relation, within]))
        }
    }

    #[inline(never)]
    pub(super) fn make_image(&mut self, set: Node, relation: Node, within: Node) -> Attempt {
        let (level, first) = (self.level(set), self.pending.len());
        let passing = self.otherwise(relation, level);
        for position in self.at(set, level).0 {
            let (value, child) = self.edge(position);
            if passing != EMPTY {
                let image = self.step(child, passing, self.child(within, level, value))?;
                self.push(value, image, EMPTY);
            }
            for position in self.row(relation, level, value) {
                let (target, rest) = self.edge(position);
                let image = self.step(child, rest, self.child(within, level, target))?;
                self.push(target, image, EMPTY);
            }
        }
        self.collect(level, first)
    }

    /// The changes are sorted, and no two have the same values.
    fn assemble(&mut self, level: Level, passing: Node, changes: &[Change]) -> Attempt {
        let first = self.pending.len();
        for row in changes.chunk_by(|a, b| a.0 == b.0) {
            let first_of_row = self.pending.len();
            self.pending
                .extend(row.iter().map(|&(_, target, rest)| (target, rest)));
            let node = self.conclude(level, EMPTY, first_of_row)?;
            self.pending.push((row[0].0, node));
        }
        self.conclude(level, passing, first)
    }

    fn turn_round(&mut self, relation: Node) -> Attempt {
        if relation <= FULL {
            return Ok(relation);
        }
        self.solve(Task(Kind::Converse, [relation, EMPTY, EMPTY]))
    }

    #[inline(never)]
    pub(super) fn make_converse(&mut self, relation: Node) -> Attempt {
        let level = self.level(relation);
        let (rows, passing) = self.at(relation, level);
        let (passing, mut changes) = (self.turn_round(passing)?, Vec::new());
        for position in rows {
            let (source, row) = self.edge(position);
            for position in self.at(row, level).0 {
                let (target, rest) = self.edge(position);
                changes.push((target, source, self.turn_round(rest)?));
            }
        }
        changes.sort_unstable();
        self.assemble(level, passing, &changes)
    }

    fn restrict(&mut self, relation: Node, sources: Node) -> Attempt {
        if relation == EMPTY || sources == EMPTY {
            Ok(EMPTY)
        } else if sources == FULL {
            Ok(relation)
        } else {
            self.solve(Task(Kind::Restriction, [relation, sources, EMPTY]))
        }
    }

    #[inline(never)]
    pub(super) fn make_restriction(&mut self, relation: Node, sources: Node) -> Attempt {
        let level = self.level(relation).min(self.level(sources));
        let ((rows, passing), (tested, otherwise)) =
            (self.at(relation, level), self.at(sources, level));
        // Where the predicate looks at the level, no part of the relation can pass it by.
        let (passing, staying) = if tested.is_empty() {
            (self.restrict(passing, sources)?, EMPTY)
        } else {
            (EMPTY, passing)
        };
        let value_at = |position| self.edge(position).0;
        let values: Vec<_> = match (staying, otherwise) {
            (EMPTY, _) => rows.map(value_at).collect(),
            (_, EMPTY) => tested.map(value_at).collect(),
            _ => (0..self.domains[level as usize]).collect(),
        };
        let first = self.pending.len();
        for value in values {
            let (sources, first_of_row) = (self.child(sources, level, value), self.pending.len());
            let stays = self.restrict(staying, sources)?;
            self.push(value, stays, EMPTY);
            for position in self.row(relation, level, value) {
                let (target, rest) = self.edge(position);
                let rest = self.restrict(rest, sources)?;
                self.push(target, rest, EMPTY);
            }
            let row = self.collect(level, first_of_row)?;
            self.push(value, row, EMPTY);
        }
        self.conclude(level, passing, first)
    }

    fn sources(&mut self, relation: Node) -> Attempt {
        if relation <= FULL {
            return Ok(relation);
        }
        self.solve(Task(Kind::Domain, [relation, EMPTY, EMPTY]))
    }

    #[inline(never)]
    pub(super) fn make_domain(&mut self, relation: Node) -> Attempt {
        let (level, first) = (self.level(relation), self.pending.len());
        let (rows, passing) = self.at(relation, level);
        let otherwise = self.sources(passing)?;
        for position in rows {
            let ((value, row), mut sources) = (self.edge(position), otherwise);
            for position in self.at(row, level).0 {
                let more = self.sources(self.edge(position).1)?;
                sources = self.combine(Operation::Or, sources, more)?;
            }
            self.push(value, sources, otherwise);
        }
        self.conclude(level, otherwise, first)
    }
}
