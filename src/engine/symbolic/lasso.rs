//! A concrete run that the product accepts.

use super::diagram::{Node, State};
use super::product::{AUTOMATON, Moves, Passage, Product};
use super::route::{Roads, Route, route};
use crate::action::Letter;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::scc::{Adjacency, Sccs};
use crate::system::{Run, Step};

const BYTES_PER_PAIR: usize = 64;

/// A step with the states of the product between which it is taken.
#[derive(Clone)]
struct Stride {
    source: State,
    step: Step,
    next_in_automaton: u32,
}

pub struct Tracer<'t, 'p, 'm, 'l> {
    pub product: &'t mut Product<'p, 'm, 'l>,
    /// The steps that the search for each shortest path may take.
    pub effort: u64,
}

impl Tracer<'_, '_, '_, '_> {
    /// From the states that `reached_accepting` gave. It also says whether the prefix is a shortest one.
    pub fn run(&mut self, accepting: Node) -> Limited<(Run, bool)> {
        let core = self.product.leading_to_cycles(accepting, true)?;
        let (initial, starts) = (self.product.initial()?, self.sources(core, 0)?);
        let everywhere = Roads {
            relation: self.product.all.relation,
            within: Node::FULL,
        };
        let like = self.product.space.initial.clone();
        let approach = self.route([initial, starts], everywhere, &like)?;
        // The last step may only be the automaton's, and then the system had best stay where it is.
        let unmoved = match &approach.states[..] {
            [.., last, _] => {
                self.product
                    .space
                    .forest
                    .successor(last, everywhere.relation, starts)?
            }
            _ => None,
        };
        let (start, component) = self.accepting_component(unmoved.unwrap_or(like.clone()), core)?;
        let cycle = self.cycle(start, component)?;

        if !approach.is_shortest {
            self.effort = 0;
        }
        let entries = self.entries(&cycle)?;
        let mut ends = Vec::new();
        for (state, _) in &entries {
            ends.push(self.singleton(state)?);
        }
        let ends = self.product.space.forest.union_of(ends)?;
        let prefix = self.route([initial, ends], everywhere, &like)?;
        let entry = entries.iter().find(|entry| entry.0 == *prefix.end());
        let mut cycle: Vec<_> = cycle.into_iter().map(|stride| stride.step).collect();
        cycle.rotate_left(entry.expect("a route ends in its goal").1);
        let passages = self.product.all.passages.clone();
        let strides = self.strides(&passages, &prefix.states)?;
        let steps = Lasso {
            prefix: strides.into_iter().map(|stride| stride.step).collect(),
            cycle,
        };
        let start = self.product.space.steps.levels.unpack(&like);
        Ok((Run { start, steps }, prefix.is_shortest))
    }

    /// A strongly connected component with an accepting cycle, and a state of it at or after `state`.
    fn accepting_component(&mut self, mut state: State, mut core: Node) -> Limited<(State, Node)> {
        let forwards = self.product.cyclic.relation;
        loop {
            let (here, forest) = (self.singleton(&state)?, &mut self.product.space.forest);
            let (later, backwards) = (
                forest.closure(here, forwards, core)?,
                forest.converse(forwards)?,
            );
            let component = forest.closure(here, backwards, later)?;
            let mut is_accepting = true;
            for demand in 0..self.product.demands.len() {
                is_accepting = is_accepting && self.sources(component, demand)? != Node::EMPTY;
            }
            if is_accepting {
                return Ok((state, component));
            }
            let beyond = self.product.space.forest.outside(later, component)?;
            core = self.product.leading_to_cycles(beyond, true)?;
            let (starts, roads) = (self.sources(core, 0)?, self.roads(later));
            state = self.route([here, starts], roads, &state)?.end().clone();
        }
    }

    /// A cycle in the component that meets each demand in turn, but for those that it met on the way.
    fn cycle(&mut self, near: State, component: Node) -> Limited<Vec<Stride>> {
        let (here, starts) = (self.singleton(&near)?, self.sources(component, 0)?);
        let (roads, cyclic) = (self.roads(component), self.product.cyclic.passages.clone());
        let start = self.route([here, starts], roads, &near)?.end().clone();
        let (mut cycle, mut state, mut demand) = (Vec::new(), start.clone(), Some(0));
        while let Some(current) = demand {
            let Moves { passages, relation } = self.product.demands[current].clone();
            let here = self.singleton(&state)?;
            let next = self.product.space.forest.image(here, relation, component)?;
            demand = (current + 1..self.product.demands.len())
                .find(|&later| !cycle.iter().any(|stride| self.meets(stride, later)));
            let goal = match demand {
                Some(later) => self.sources(component, later)?,
                None => self.singleton(&start)?,
            };
            let leg = self.route([next, goal], roads, &start)?;
            cycle.extend(self.strides(&passages, &[state, leg.states[0].clone()])?);
            cycle.extend(self.strides(&cyclic, &leg.states)?);
            state = leg.end().clone();
        }
        // The automaton may need several rounds of one cycle of the system.
        let of_system = Lasso {
            prefix: Vec::new(),
            cycle: cycle.iter().map(|stride| &stride.step).collect(),
        };
        let period = of_system.folded().cycle.len();
        cycle.truncate(period);
        Ok(cycle)
    }

    /// The states of the product from which going round the cycle is accepted, each with its position.
    fn entries(&mut self, cycle: &[Stride]) -> Limited<Vec<(State, usize)>> {
        let (count, mut adjacency) = (self.product.automaton.len(), Adjacency::new());
        for (position, stride) in cycle.iter().enumerate() {
            let (letter, product) = (self.letter(stride), &mut *self.product);
            product
                .space
                .forest
                .work
                .spend(product.automaton.edge_count())?;
            let first = ((position + 1) % cycle.len() * count) as u32;
            adjacency.extend(product.automaton.edges.iter().map(|edges| {
                let taken = edges
                    .iter()
                    .filter(|edge| product.logic.sets.contains(edge.guard, &letter));
                taken
                    .map(|edge| (first + edge.target, edge.pending))
                    .collect()
            }));
            product
                .space
                .forest
                .work
                .require(adjacency.len() * BYTES_PER_PAIR)?;
        }
        let sccs = Sccs::new(&adjacency, &mut self.product.logic.promises)?;
        let live = (0..adjacency.len()).filter(|&pair| sccs.is_live(pair as u32));
        let entry = |pair: usize| {
            let mut state = cycle[pair / count].source.clone();
            state[AUTOMATON as usize] = (pair % count) as u32;
            (state, pair / count)
        };
        Ok(live.map(entry).collect())
    }

    fn meets(&self, stride: &Stride, demand: usize) -> bool {
        let letter = self.letter(stride);
        self.product.demands[demand].passages.iter().any(|passage| {
            [passage.source, passage.target] == [stride.source[0], stride.next_in_automaton]
                && self.product.logic.sets.contains(passage.guard, &letter)
        })
    }

    fn letter(&self, stride: &Stride) -> Letter {
        Letter {
            action: stride.step.action.clone(),
            facts: self.product.facts_of(&stride.source),
        }
    }

    fn strides(&mut self, passages: &[Passage], states: &[State]) -> Limited<Vec<Stride>> {
        let stride = |pair: &[State]| {
            Ok(Stride {
                step: self.product.step(passages, &pair[0], &pair[1])?,
                source: pair[0].clone(),
                next_in_automaton: pair[1][0],
            })
        };
        states.windows(2).map(stride).collect()
    }

    /// The states of a set from which a step that meets a demand stays in it.
    fn sources(&mut self, states: Node, demand: usize) -> Limited<Node> {
        let relation = self.product.demands[demand].relation;
        self.product.space.forest.sources_in(states, relation)
    }

    fn roads(&self, within: Node) -> Roads {
        let relation = self.product.cyclic.relation;
        Roads { relation, within }
    }

    fn singleton(&mut self, state: &[u32]) -> Limited<Node> {
        self.product.space.forest.singleton(state, AUTOMATON)
    }

    fn route(&mut self, ends: [Node; 2], roads: Roads, like: &[u32]) -> Limited<Route> {
        route(
            &mut self.product.space.forest,
            ends,
            roads,
            like,
            self.effort,
        )
    }
}
