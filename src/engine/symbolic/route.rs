//! Paths between sets of states.
//!
//! A shortest path needs the states within each number of steps, and those sets can be far larger
//! than the reachable one. So they get some effort, and after that the path retraces a saturation.

use rustc_hash::FxHashMap;

use super::diagram::{Forest, Level, Node, State, changed_levels};
use crate::base::limits::{self, Limit, Limited};
use crate::base::memory;

/// A path may have this many values, and each state counts some more than it has.
const MOST_CELLS: usize = 4 * limits::LISTED_CELLS;
const CELLS_PER_STATE: usize = 16;
const PACKING_STEPS: u64 = 2_000_000;

pub struct Route {
    /// The states along the path, of which there is at least one.
    pub states: Vec<State>,
    pub is_shortest: bool,
}

/// The transitions that a path may take, and the states that it may visit.
#[derive(Clone, Copy)]
pub struct Subgraph {
    pub relation: Node,
    pub within: Node,
}

impl Route {
    pub fn end(&self) -> &State {
        &self.states[self.states.len() - 1]
    }
}

/// A path from one set to another, which must exist. Where its last state can be chosen, the values
/// of `like` are preferred.
pub fn route(
    forest: &mut Forest,
    [from, to]: [Node; 2],
    subgraph: Subgraph,
    like: &[u32],
    effort: u64,
) -> Limited<Route> {
    let rings = rings(forest, [from, to], subgraph, effort)?;
    let is_shortest = rings.is_some();
    let (end, legs) = match rings {
        Some(mut rings) => {
            let ends = forest.inside(rings.pop().unwrap_or(from), to)?;
            let back = |set| Leg::Step(None, set, subgraph.relation);
            memory::require(rings.len() * size_of::<Leg>())?;
            (
                forest.pick(ends, like),
                rings.into_iter().map(back).collect(),
            )
        }
        None => (
            early_end(forest, [from, to], subgraph, like)?,
            vec![Leg::Closure(from, subgraph)],
        ),
    };
    let mut states = retrace(forest, end, legs)?;
    if !is_shortest {
        states = packed(forest, subgraph.relation, states)?;
    }
    Ok(Route {
        states,
        is_shortest,
    })
}

/// The states within each number of steps. Unlike those at exactly each, they share most of their nodes.
fn rings(
    forest: &mut Forest,
    [from, to]: [Node; 2],
    subgraph: Subgraph,
    effort: u64,
) -> Limited<Option<Vec<Node>>> {
    /// The search gives up once one ring takes more than this share of the effort, as later ones only grow.
    const LARGEST_SHARE: u64 = 8;
    let (mut rings, mut ring, end) = (vec![from], from, forest.work.spent() + effort);
    while forest.inside(ring, to)? == Node::EMPTY {
        let steps = end
            .saturating_sub(forest.work.spent())
            .min(effort / LARGEST_SHARE);
        let widen = |forest: &mut Forest| {
            let image = forest.image(ring, subgraph.relation, subgraph.within)?;
            forest.union(ring, image)
        };
        let Some(wider) = forest.attempt(steps, widen)? else {
            return Ok(None);
        };
        assert_ne!(wider, ring, "a route is sought only where there is one");
        ring = wider;
        memory::reserve(&mut rings, 1)?;
        rings.push(ring);
    }
    Ok(Some(rings))
}

/// A state of the goal that a saturation meets early.
fn early_end(
    forest: &mut Forest,
    [mut set, mut goal]: [Node; 2],
    mut subgraph: Subgraph,
    like: &[u32],
) -> Limited<State> {
    let mut end = like.to_vec();
    while forest.inside(set, goal)? == Node::EMPTY {
        let level = forest.level(set);
        let meets_goal = &mut |forest: &mut Forest, stage: &Stage| {
            Ok(forest.inside(stage.set, forest.child(goal, level, stage.value))? != Node::EMPTY)
        };
        let stages = stages(forest, set, subgraph, meets_goal)?;
        let last = stages[stages.len() - 1];
        (end[level as usize], goal) = (last.value, forest.child(goal, level, last.value));
        (set, subgraph) = match last.origin {
            Some((_, Leg::Closure(set, subgraph))) => (set, subgraph),
            _ => (last.set, subgraph),
        };
    }
    let ends = forest.inside(set, goal)?;
    Ok(forest.pick(ends, &end))
}

/// How states came from a set. The levels above the set are unchanged, but for the one named.
#[derive(Clone, Copy)]
enum Leg {
    /// By one step of a relation, in which a level left a value.
    Step(Option<(Level, u32)>, Node, Node),
    /// By any number of steps.
    Closure(Node, Subgraph),
}

/// Walks back from `end` along the legs, the last first.
fn retrace(forest: &mut Forest, end: State, mut legs: Vec<Leg>) -> Limited<Vec<State>> {
    let mut states = vec![end];
    while let Some(leg) = legs.pop() {
        let state = &states[states.len() - 1];
        match leg {
            Leg::Closure(set, _) if forest.holds(set, state) => {}
            Leg::Closure(set, subgraph) => {
                let lower = split(forest, set, subgraph, state)?;
                memory::reserve(&mut legs, lower.len())?;
                legs.extend(lower);
            }
            Leg::Step(left, set, relation) => {
                let backwards = forest.converse(relation)?;
                let source = forest.successor(state, backwards, set)?;
                let mut source = source.expect("each state of an image has a source");
                if let Some((level, value)) = left {
                    source[level as usize] = value;
                }
                if states.len() * (source.len() + CELLS_PER_STATE) > MOST_CELLS {
                    return Err(Limit::Listing);
                }
                forest
                    .work
                    .require(states.len() * size_of_val(&source[..]))?;
                memory::reserve(&mut states, 1)?;
                states.push(source);
            }
        }
    }
    states.reverse();
    Ok(states)
}

/// States that share a value at one level, and the earlier stage from which they came.
#[derive(Clone, Copy)]
struct Stage {
    value: u32,
    set: Node,
    origin: Option<(usize, Leg)>,
}

/// A closure that holds `end` as legs that lie one level lower, with few steps at its own.
fn split(forest: &mut Forest, set: Node, subgraph: Subgraph, end: &[u32]) -> Limited<Vec<Leg>> {
    let own = end[forest.level(set) as usize];
    let holds_end = &mut |forest: &mut Forest, stage: &Stage| {
        Ok(stage.value == own && forest.holds(stage.set, end))
    };
    let stages = stages(forest, set, subgraph, holds_end)?;
    let origins = std::iter::successors(stages[stages.len() - 1].origin, |origin| {
        stages[origin.0].origin
    });
    let mut legs = Vec::new();
    memory::reserve(&mut legs, origins.clone().count())?;
    legs.extend(origins.map(|origin| origin.1));
    legs.reverse();
    Ok(legs)
}

/// Closes the top level of a set breadth first, up to a stage that is sought.
fn stages(
    forest: &mut Forest,
    set: Node,
    subgraph: Subgraph,
    is_sought: &mut dyn FnMut(&mut Forest, &Stage) -> Limited<bool>,
) -> Limited<Vec<Stage>> {
    let level = forest.level(set);
    let first = |&(value, set): &(u32, Node)| Stage {
        value,
        set,
        origin: None,
    };
    let mut stages: Vec<_> = forest.edges(set).iter().map(first).collect();
    let mut seen: FxHashMap<u32, Node> = forest.edges(set).iter().copied().collect();
    let mut next = 0;
    while !is_sought(forest, &stages[next])? {
        let Stage { value, set, .. } = stages[next];
        let row = forest.targets(subgraph.relation, level, value).to_vec();
        let reading = row.iter().filter(|edge| edge.0 == value).map(|edge| edge.1);
        let within = forest.child(subgraph.within, level, value);
        let mut grown = None;
        for relation in [forest.otherwise(subgraph.relation, level)]
            .into_iter()
            .chain(reading)
        {
            let closed = forest.closure(set, relation, within)?;
            if closed != set {
                grown = Some((
                    value,
                    closed,
                    Leg::Closure(set, Subgraph { relation, within }),
                ));
                break;
            }
        }
        let mut found = Vec::from_iter(grown);
        for (target, rest) in row
            .into_iter()
            .filter(|edge| edge.0 != value && grown.is_none())
        {
            let image = forest.image(set, rest, forest.child(subgraph.within, level, target))?;
            found.push((target, image, Leg::Step(Some((level, value)), set, rest)));
        }
        memory::reserve(&mut stages, found.len())?;
        if seen.capacity() < seen.len() + found.len() {
            memory::granted(seen.try_reserve(found.len()))?;
        }
        for (value, set, leg) in found {
            let known = seen.entry(value).or_insert(Node::EMPTY);
            let all = forest.union(*known, set)?;
            // A stage that grew has taken no step yet, so what it grew to must, even if it is not new.
            if std::mem::replace(known, all) != all || grown.is_some() {
                let origin = Some((next, leg));
                stages.push(Stage { value, set, origin });
            }
        }
        forest.work.spend(1)?;
        next += 1;
    }
    stages.truncate(next + 1);
    Ok(stages)
}

/// Joins each step to the earliest one with which it can be taken at once.
///
/// A saturation moves one component after another, even where all could move together.
fn packed(forest: &mut Forest, relation: Node, states: Vec<State>) -> Limited<Vec<State>> {
    let (mut path, end) = (vec![states[0].clone()], forest.work.spent() + PACKING_STEPS);
    // For each level, the first state of the path from which on it stays as it is.
    let mut settled = vec![0; states[0].len()];
    memory::reserve(&mut path, states.len())?;
    for target in states.into_iter().skip(1) {
        let changed = changed_levels(&path[path.len() - 1], &target);
        let advance = |state: &mut State| {
            for &level in &changed {
                state[level as usize] = target[level as usize];
            }
        };
        let free = changed.iter().map(|&level| settled[level as usize]).max();
        let mut place = free.unwrap_or(path.len() - 1) + 1;
        'places: while place < path.len() {
            let mut source = path[place - 1].clone();
            for mut next in path[place..].iter().cloned() {
                advance(&mut next);
                if forest.work.spent() > end {
                    place = path.len();
                    break 'places;
                } else if !forest.relates(relation, &source, &next)? {
                    place += 1;
                    continue 'places;
                }
                source = next;
            }
            break;
        }
        path[place..].iter_mut().for_each(advance);
        changed
            .iter()
            .for_each(|&level| settled[level as usize] = place);
        if place == path.len() {
            path.push(target);
        }
    }
    Ok(path)
}
