//! A concrete run that the product accepts.

use super::diagram::{Node, State};
use super::product::{AUTOMATON, AutomatonEdge, Duty, Edges, Product};
use super::route::{Route, Subgraph, route};
use crate::action::Letter;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::memory;
use crate::base::scc::{Adjacency, Sccs};
use crate::system::{Run, Step};

const BYTES_PER_PAIR: usize = 64;

/// A step with the states of the product between which it is taken.
#[derive(Clone)]
struct ProductStep {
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
    /// An accepted run through the states that `reached_accepting` gave, and whether its prefix is a
    /// shortest one.
    pub fn run(&mut self, accepting: Node) -> Limited<(Run, bool)> {
        let core = self.product.between_cycles(accepting)?;
        let (initial, starts) = (self.product.initial()?, self.sources(core, 0)?);
        let everywhere = Subgraph {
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
        let mut cycle: Vec<_> = cycle.into_iter().map(|taken| taken.step).collect();
        cycle.rotate_left(entry.expect("a route ends in its goal").1);
        let edges = self.product.all.edges.clone();
        let product_steps = self.product_steps(&edges, &prefix.states)?;
        let steps = Lasso {
            prefix: product_steps.into_iter().map(|taken| taken.step).collect(),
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
            if is_accepting && self.is_fair(component)? {
                return Ok((state, component));
            }
            let beyond = self.product.space.forest.outside(later, component)?;
            core = self.product.between_cycles(beyond)?;
            let (starts, subgraph) = (self.sources(core, 0)?, self.subgraph(later));
            state = self.route([here, starts], subgraph, &state)?.end().clone();
        }
    }

    /// A cycle in the component that meets each demand in turn, but for those that it met on the way.
    fn cycle(&mut self, near: State, component: Node) -> Limited<Vec<ProductStep>> {
        let (here, starts) = (self.singleton(&near)?, self.sources(component, 0)?);
        let (subgraph, cyclic) = (self.subgraph(component), self.product.cyclic.edges.clone());
        let start = self.route([here, starts], subgraph, &near)?.end().clone();
        let (mut cycle, mut state, mut demand) = (Vec::new(), start.clone(), Some(0));
        while let Some(current) = demand {
            let Edges { edges, relation } = self.product.demands[current].clone();
            let here = self.singleton(&state)?;
            let next = self.product.space.forest.image(here, relation, component)?;
            demand = (current + 1..self.product.demands.len())
                .find(|&later| !cycle.iter().any(|taken| self.meets(taken, later)));
            let goal = match demand {
                Some(later) => self.sources(component, later)?,
                None => self.singleton(&start)?,
            };
            let leg = self.route([next, goal], subgraph, &start)?;
            cycle.extend(self.product_steps(&edges, &[state, leg.states[0].clone()])?);
            cycle.extend(self.product_steps(&cyclic, &leg.states)?);
            state = leg.end().clone();
        }
        self.make_fair(&mut cycle, &start, component)?;
        // The automaton may need several rounds of one cycle of the system.
        let of_system = Lasso {
            prefix: Vec::new(),
            cycle: cycle.iter().map(|taken| &taken.step).collect(),
        };
        let period = of_system.folded().cycle.len();
        cycle.truncate(period);
        Ok(cycle)
    }

    /// Whether a cycle through all steps of the component keeps every constraint.
    fn is_fair(&mut self, component: Node) -> Limited<bool> {
        let Product { space, duties, .. } = &mut *self.product;
        for duty in duties {
            let excused = space.forest.outside(component, duty.enabled)?;
            let is_excused =
                excused == component || (excused != Node::EMPTY && !duty.constraint.is_strong);
            if !is_excused
                && space.forest.sources_in(component, duty.doing.relation)? == Node::EMPTY
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Lengthens a cycle from `start` in a fair component, until it keeps every constraint.
    fn make_fair(
        &mut self,
        cycle: &mut Vec<ProductStep>,
        start: &State,
        component: Node,
    ) -> Limited<()> {
        let (subgraph, cyclic) = (self.subgraph(component), self.product.cyclic.clone());
        let mut state = start.clone();
        loop {
            let mut duties = self.product.duties.iter();
            let neglected = duties.find(|duty| self.neglects(cycle, duty)).cloned();
            if neglected.is_none() && state == *start {
                return Ok(());
            }
            let (here, home) = (self.singleton(&state)?, self.singleton(start)?);
            let forest = &mut self.product.space.forest;
            forest.work.spend(cycle.len())?;
            let goal = match &neglected {
                None => home,
                Some(duty) => match forest.sources_in(component, duty.doing.relation)? {
                    Node::EMPTY => forest.outside(component, duty.enabled)?,
                    doing => doing,
                },
            };
            let leg = self.route([here, goal], subgraph, &state)?;
            cycle.extend(self.product_steps(&cyclic.edges, &leg.states)?);
            state = leg.end().clone();
            if let Some(duty) = neglected {
                let (here, forest) = (self.singleton(&state)?, &mut self.product.space.forest);
                let edges = if forest.holds(duty.enabled, &state) {
                    &duty.doing
                } else {
                    &cyclic
                };
                let targets = forest.image(here, edges.relation, component)?;
                let target = forest.pick(targets, start);
                cycle.extend(self.product_steps(&edges.edges, &[state, target.clone()])?);
                state = target;
            }
        }
    }

    fn neglects(&self, cycle: &[ProductStep], duty: &Duty) -> bool {
        let (space, activity) = (&self.product.space, &duty.constraint.activity);
        let does = |taken: &ProductStep| {
            activity.is_done_by(&space.composed.model.alphabet, &taken.step.action)
        };
        let mut enabled = cycle
            .iter()
            .map(|taken| space.forest.holds(duty.enabled, &taken.source));
        !cycle.iter().any(does)
            && match duty.constraint.is_strong {
                true => enabled.any(|is_enabled| is_enabled),
                false => enabled.all(|is_enabled| is_enabled),
            }
    }

    /// The states of the product from which going round the cycle is accepted, each with its position.
    fn entries(&mut self, cycle: &[ProductStep]) -> Limited<Vec<(State, usize)>> {
        let (count, mut adjacency) = (self.product.automaton.len(), Adjacency::new());
        for (position, taken) in cycle.iter().enumerate() {
            let (letter, product) = (self.letter(taken), &mut *self.product);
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

    fn meets(&self, taken: &ProductStep, demand: usize) -> bool {
        let letter = self.letter(taken);
        self.product.demands[demand].edges.iter().any(|edge| {
            [edge.source, edge.target] == [taken.source[0], taken.next_in_automaton]
                && self.product.logic.sets.contains(edge.guard, &letter)
        })
    }

    fn letter(&self, taken: &ProductStep) -> Letter {
        Letter {
            action: taken.step.action.clone(),
            facts: self.product.facts_of(&taken.source),
        }
    }

    fn product_steps(
        &mut self,
        edges: &[AutomatonEdge],
        states: &[State],
    ) -> Limited<Vec<ProductStep>> {
        /// For the two small allocations of a step, beside the values of its state.
        const BYTES_PER_STEP: usize = 64;
        let mut steps = Vec::new();
        memory::reserve(&mut steps, states.len())?;
        memory::require(
            states
                .iter()
                .map(|own| BYTES_PER_STEP + size_of_val(&own[..]))
                .sum(),
        )?;
        for pair in states.windows(2) {
            steps.push(ProductStep {
                step: self.product.step(edges, &pair[0], &pair[1])?,
                source: pair[0].clone(),
                next_in_automaton: pair[1][0],
            });
        }
        Ok(steps)
    }

    /// The states of a set from which a step that meets a demand stays in it.
    fn sources(&mut self, states: Node, demand: usize) -> Limited<Node> {
        let relation = self.product.demands[demand].relation;
        self.product.space.forest.sources_in(states, relation)
    }

    fn subgraph(&self, within: Node) -> Subgraph {
        let relation = self.product.cyclic.relation;
        Subgraph { relation, within }
    }

    fn singleton(&mut self, state: &[u32]) -> Limited<Node> {
        self.product.space.forest.singleton(state, AUTOMATON)
    }

    fn route(&mut self, ends: [Node; 2], subgraph: Subgraph, like: &[u32]) -> Limited<Route> {
        route(
            &mut self.product.space.forest,
            ends,
            subgraph,
            like,
            self.effort,
        )
    }
}
