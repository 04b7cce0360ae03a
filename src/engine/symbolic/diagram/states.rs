//! Single states of sets and relations, and how many a set has.

use std::ops::AddAssign;

use rustc_hash::FxHashSet;

use super::forest::{BOTTOM, Forest, Level};
use super::tasks::Node;
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;

/// A value for each level.
pub type State = Vec<u32>;

impl Forest {
    /// The set of one state, from a level down.
    pub fn singleton(&mut self, state: &[u32], top: Level) -> Limited<Node> {
        self.work.spend(state.len())?;
        (top..state.len() as Level)
            .rev()
            .try_fold(Node::FULL, |rest, level| {
                self.node(level, Node::EMPTY, &[(state[level as usize], rest)])
            })
    }

    /// Whether a predicate is true of a state. The levels above the predicate are ignored.
    pub fn holds(&self, mut predicate: Node, state: &[u32]) -> bool {
        while self.level(predicate) != BOTTOM {
            let level = self.level(predicate);
            predicate = self.child(predicate, level, state[level as usize]);
        }
        predicate == Node::FULL
    }

    /// A state of a set that is not empty. Level by level, it keeps the values of `like` if it can.
    pub fn pick(&self, mut set: Node, like: &[u32]) -> State {
        let mut state = like.to_vec();
        while self.level(set) != BOTTOM {
            let level = self.level(set);
            let value = &mut state[level as usize];
            (*value, set) = match self.child(set, level, *value) {
                Node::EMPTY => self.edges(set)[0],
                child => (*value, child),
            };
        }
        state
    }

    /// A state of a set to which the relation leads from `source`, with as much unchanged as comes first.
    ///
    /// The levels above the set stay as they are.
    pub fn successor(
        &mut self,
        source: &[u32],
        relation: Node,
        set: Node,
    ) -> Limited<Option<State>> {
        let (mut target, mut tried) = (source.to_vec(), FxHashSet::default());
        // Each entry also has the value that led to it, from the level above.
        let mut open = vec![(None, relation, set)];
        while let Some((change, relation, set)) = open.pop() {
            if relation == Node::EMPTY || set == Node::EMPTY || !tried.insert((relation, set)) {
                continue;
            }
            self.work.spend(1)?;
            if let Some((level, value)) = change {
                target[level as usize] = value;
            }
            let level = self.level(set);
            if level == BOTTOM {
                return Ok(Some(target));
            }
            let own = source[level as usize];
            let row = self.targets(relation, level, own).iter().copied();
            let options = (row.clone().filter(|edge| edge.0 != own))
                .chain(row.filter(|edge| edge.0 == own))
                .chain([(own, self.otherwise(relation, level))]);
            for (value, rest) in options {
                open.push((Some((level, value)), rest, self.child(set, level, value)));
            }
        }
        Ok(None)
    }

    pub fn relates(&mut self, relation: Node, source: &[u32], target: &[u32]) -> Limited<bool> {
        const LEVELS_PER_STEP: usize = 32;
        self.work.spend(source.len() / LEVELS_PER_STEP)?;
        let changed = changed_levels(source, target);
        let (mut open, mut tried) = (vec![(0, relation)], FxHashSet::default());
        while let Some((top, relation)) = open.pop() {
            let level = self.level(relation);
            let next_change = changed.get(changed.partition_point(|&changed| changed < top));
            if relation == Node::EMPTY
                || next_change.is_some_and(|&changed| changed < level)
                || !tried.insert(relation)
            {
                continue;
            } else if level == BOTTOM {
                return Ok(true);
            }
            self.work.spend(1)?;
            let [from, to] = [source, target].map(|state| state[level as usize]);
            let rest = self.listed(self.row(relation, level, from), to);
            let passing = (from == to).then(|| self.otherwise(relation, level));
            open.extend(
                rest.into_iter()
                    .chain(passing)
                    .map(|rest| (level + 1, rest)),
            );
        }
        Ok(false)
    }

    pub fn size<N: From<u8> + for<'n> AddAssign<&'n N>>(&self, set: Node) -> N {
        self.sizes(&[set])
    }

    /// The sizes of some sets at one level, added up.
    pub(super) fn sizes<N: From<u8> + for<'n> AddAssign<&'n N>>(&self, sets: &[Node]) -> N {
        let mut paths = OrderedMap::default();
        for &set in sets {
            *paths.entry(set).or_insert_with(|| N::from(0)) += &N::from(1);
        }
        while paths.first().is_some_and(|(&node, _)| node > Node::FULL) {
            for (node, count) in std::mem::take(&mut paths) {
                for &(_, child) in self.edges(node) {
                    *paths.entry(child).or_insert_with(|| N::from(0)) += &count;
                }
            }
        }
        paths.swap_remove(&Node::FULL).unwrap_or_else(|| N::from(0))
    }
}

pub fn changed_levels(source: &[u32], target: &[u32]) -> Vec<Level> {
    (0..source.len() as Level)
        .filter(|&level| source[level as usize] != target[level as usize])
        .collect()
}
