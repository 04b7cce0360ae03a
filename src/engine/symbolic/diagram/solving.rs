//! Running recursive operations: each once, and never deeper than a browser's stack allows.
//!
//! A diagram may have more levels than the stack has room for. A task that lies too deep is done
//! first, by itself, and those that led to it start again and find their earlier results.

use super::forest::Forest;
use super::tasks::{Attempt, Interrupted, Interruption, Kind, Node, Task};
use crate::base::limits::Limited;

/// Each takes up to 700 bytes of stack in V8. Tests meet the limit on small models.
const MAX_DEPTH: usize = if cfg!(test) { 5 } else { 250 };
const BYTES_PER_KEPT_RESULT: usize = 32;

impl Forest {
    /// Runs an operation from outside all others.
    pub(super) fn run(&mut self, mut start: impl FnMut(&mut Self) -> Attempt) -> Limited<Node> {
        let mut waiting: Vec<Task> = Vec::new();
        loop {
            let outcome = match waiting.last() {
                Some(&task) => self.solve(task),
                None => start(self),
            };
            self.pending.clear();
            match (outcome, self.interruption.take()) {
                (Ok(result), _) => match waiting.pop() {
                    Some(task) => self.keep(task, result),
                    None => return Ok(result),
                },
                (_, Some(Interruption::TooDeep(task))) => waiting.push(task),
                (_, Some(Interruption::Limit(limit))) => return Err(limit),
                (_, None) => unreachable!("an interruption has a reason"),
            }
        }
    }

    /// Looks a task up in the cache, or computes it. The caller has dealt with the trivial cases.
    pub(super) fn solve(&mut self, task: Task) -> Attempt {
        let (key, Task(kind, [a, b, c])) = (task.key(), task);
        let spent = self.work.spend(1);
        self.within_limits(spent)?;
        if let Some(known) = self.cache.find(key) {
            return Ok(Node(known));
        }
        if kind == Kind::Closure || self.depth == MAX_DEPTH {
            if let Some(&known) = self.kept.get(&key) {
                return Ok(known);
            } else if self.depth == MAX_DEPTH {
                self.interruption = Some(Interruption::TooDeep(task));
                return Err(Interrupted);
            }
        }
        self.depth += 1;
        let outcome = match kind {
            Kind::Union => self.make_union(a, b),
            Kind::Inside | Kind::Outside => self.make_selection(kind, a, b),
            Kind::Image => self.make_image(a, b, c),
            Kind::Closure => self.make_closure(a, b, c),
            Kind::Converse => self.make_converse(a),
            Kind::Restriction => self.make_restriction(a, b),
            Kind::Domain => self.make_domain(a),
            Kind::Calculation => self.make_calculation(a, b, c),
        };
        self.depth -= 1;
        let result = outcome?;
        let grown = self.cache.insert(key, result.0);
        let bytes = self.within_limits(grown)?;
        self.work.keep(bytes);
        Ok(result)
    }

    pub(super) fn keep(&mut self, task: Task, result: Node) {
        if self.kept.insert(task.key(), result).is_none() {
            self.work.keep(BYTES_PER_KEPT_RESULT);
        }
    }

    #[inline]
    pub(super) fn within_limits<T>(&mut self, outcome: Limited<T>) -> Result<T, Interrupted> {
        outcome.map_err(|limit| {
            self.interruption = Some(Interruption::Limit(limit));
            Interrupted
        })
    }

    /// Makes a node of the pending edges from `first` on.
    #[inline]
    pub(super) fn conclude(&mut self, level: u32, otherwise: Node, first: usize) -> Attempt {
        let node = self.finish(level, otherwise, first);
        self.within_limits(node)
    }
}
