//! The transitions whose actions lie in a set, as a relation between states.

use rustc_hash::FxHashMap;

use super::growth::{Arc, Naming, Point, PreferenceId, Steps};
use crate::action::{Guard, Guards};
use crate::base::limits::Limited;
use crate::engine::symbolic::diagram::{BOTTOM, Forest, Level, Node};

const BYTES_PER_ENTRY: usize = 32;

/// A point, with the set in which the rest of the action must lie.
pub type Guarded = (Point, Guard);

/// What each arc leaves of a set of actions.
#[derive(Default)]
pub struct Remainders(FxHashMap<(Guard, Naming, Level), Guard>);

impl Remainders {
    pub fn after(
        &mut self,
        steps: &Steps,
        sets: &mut Guards,
        guard: Guard,
        arc: &Arc,
    ) -> Limited<Guarded> {
        if guard == Guard::ALL {
            return Ok((arc.target, guard));
        }
        let (level, alphabet) = (steps.level(arc.target), sets.alphabet());
        let key = (guard, arc.naming, level);
        if let Some(&rest) = self.0.get(&key) {
            return Ok((arc.target, rest));
        }
        let rest = sets.knowing(guard, &|group| {
            let mut named = steps.namings[arc.naming].iter().copied();
            let atom = named.find(|&atom| alphabet.group_of(atom) == group);
            (atom.is_some() || steps.levels.users[group].last < level).then_some(atom)
        })?;
        self.0.insert(key, rest);
        Ok((arc.target, rest))
    }
}

/// The relations made so far.
#[derive(Default)]
pub struct Relations {
    known: FxHashMap<(Guarded, Option<PreferenceId>), Node>,
    remainders: Remainders,
}

impl Relations {
    /// A guard means nothing without the sets that it came from, and the next question may have others.
    pub fn forget_guards(&mut self) {
        if !self.remainders.0.is_empty() {
            self.known.retain(|key, _| key.0.1 == Guard::ALL);
            self.remainders.0.clear();
        }
    }

    /// The relation of the transitions whose action is in the guard, and whose preference is `only` if
    /// that is given. The guard must not depend on the state.
    pub fn of(
        &mut self,
        (steps, forest, sets): (&Steps, &mut Forest, &mut Guards),
        guard: Guard,
        only: Option<PreferenceId>,
    ) -> Limited<Node> {
        let (mut open, mut rests) = (vec![(Point::START, guard)], Vec::new());
        while let Some(&(point, guard)) = open.last() {
            if self.find(steps, (point, guard), only).is_some() {
                open.pop();
                continue;
            }
            let (arcs, waiting) = (steps.arcs(point), open.len());
            forest.work.spend(arcs.len())?;
            rests.clear();
            for arc in arcs {
                let next = self.remainders.after(steps, sets, guard, arc)?;
                match self.find(steps, next, only) {
                    Some(rest) => rests.push(rest),
                    None => open.push(next),
                }
            }
            if open.len() == waiting {
                let relation = join(steps, forest, point, &rests)?;
                forest.work.keep(BYTES_PER_ENTRY);
                self.known.insert(((point, guard), only), relation);
            }
        }
        let relation = self.find(steps, (Point::START, guard), only);
        Ok(relation.expect("the start was made last"))
    }

    fn find(&self, steps: &Steps, key: Guarded, only: Option<PreferenceId>) -> Option<Node> {
        let (point, guard) = key;
        if guard == Guard::EMPTY {
            Some(Node::EMPTY)
        } else if steps.level(point) != BOTTOM {
            self.known.get(&(key, only)).copied()
        } else if only.is_none_or(|only| only == steps.preference(point)) {
            Some(Node::FULL)
        } else {
            Some(Node::EMPTY)
        }
    }
}

/// `rests` has the relation on the lower levels for each arc of the point.
fn join(steps: &Steps, forest: &mut Forest, point: Point, rests: &[Node]) -> Limited<Node> {
    let (mut passing, mut changes) = (Vec::new(), Vec::new());
    for (arc, &rest) in steps.arcs(point).iter().zip(rests) {
        if rest == Node::EMPTY {
            continue;
        }
        passing.extend(arc.pairs.is_empty().then_some(rest));
        let pairs = steps.levels.pairs(&arc.pairs).iter();
        changes.extend(pairs.map(|&(source, target)| (source, target, rest)));
    }
    let passing = forest.union_of(passing)?;
    forest.relation(steps.level(point), passing, changes)
}
