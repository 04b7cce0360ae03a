//! From accepting SCCs to a short counterexample.

use rustc_hash::FxHashMap;

use super::marks::{ACCEPTING, EXPANDED, NUMBER};
use super::product::{Node, Product};
use crate::base::ids::OrderedSet;
use crate::base::lasso::{Arc, Lasso, accepting_cycle, shortest_path};
use crate::base::limits::{self, Limit, Limited};
use crate::base::promises::Pending;
use crate::base::scc::{Adjacency, Sccs};
use crate::logic::TableauState;
use crate::system::{Label, State, Step};

/// In a small product several cycles are tried, and the shortest lasso is kept.
const SMALL_PRODUCT: usize = 2_000;
const CYCLES_TRIED: usize = 8;
/// How many more system states the search for a shorter prefix may find.
const PREFIX_STATES: usize = 2_000_000;

#[derive(Debug)]
pub struct Counterexample {
    pub run: Lasso<Step>,
    /// False if a limit ended the search for a shorter way to the cycle.
    pub has_shortest_prefix: bool,
}

type Move = (State, Label);

pub fn shortest(product: &mut Product) -> Limited<Counterexample> {
    let mut entries = Vec::new();
    let mut cycles = Vec::new();
    let mut best: Option<(Lasso<Move>, bool)> = None;
    while entries.len()
        < if product.size < SMALL_PRODUCT {
            CYCLES_TRIED
        } else {
            1
        }
        && let Some(mut lasso) = nearest_lasso(product, &mut entries)?
    {
        let mut moves = lasso.cycle.clone();
        moves.sort();
        if cycles.contains(&moves) {
            continue;
        }
        cycles.push(moves);
        let shortened = with_shortest_prefix(product, &lasso.cycle);
        let is_shortest = shortened.is_ok();
        lasso = shortened.unwrap_or(lasso);
        if best
            .as_ref()
            .is_none_or(|(best, _)| lasso.len() < best.len())
        {
            best = Some((lasso, is_shortest));
        }
    }
    let (lasso, has_shortest_prefix) = best.expect("an accepting scc is reachable");
    let cells = lasso
        .len()
        .saturating_mul(product.space.composer.parts.len());
    if cells > limits::LISTED_CELLS {
        return Err(Limit::Listing);
    }
    Ok(Counterexample {
        run: lasso.map(|&(state, label)| product.space.step(state, label)),
        has_shortest_prefix,
    })
}

/// A lasso through the nearest accepting node that is not among `entries`, which it joins.
pub fn nearest_lasso(
    product: &mut Product,
    entries: &mut Vec<Node>,
) -> Limited<Option<Lasso<Move>>> {
    let is_new_entry = |product: &Product, node| {
        product.marks.get(node) & ACCEPTING != 0 && !entries.contains(&node)
    };
    let is_expanded = |product: &Product, node| product.marks.get(node) & EXPANDED != 0;
    let mut prefix = Vec::new();
    if !is_new_entry(product, Node::INITIAL) {
        match shortest_path(product, Node::INITIAL, is_expanded, |product, arc| {
            Ok(is_new_entry(product, arc.target))
        })? {
            Some(path) => prefix = path,
            None => return Ok(None),
        }
    }
    let entry = prefix.last().map_or(Node::INITIAL, |arc| arc.target);
    entries.push(entry);
    let scc = |product: &Product, node| product.marks.get(node) & (ACCEPTING | NUMBER);
    let own = scc(product, entry);
    let cycle = accepting_cycle(product, entry, |product, node| scc(product, node) == own)?;
    Ok(Some(
        Lasso {
            prefix: moves(&prefix),
            cycle: moves(&cycle),
        }
        .folded(),
    ))
}

/// The shortest violation that ends in this cycle of the system, entered at any of its steps.
///
/// The automaton may need several rounds of the cycle to settle, so this can be much shorter than
/// the way to the product's own cycle.
fn with_shortest_prefix(product: &mut Product, cycle: &[Move]) -> Limited<Lasso<Move>> {
    let mut rounds = Rounds::new(cycle);
    let mut entry = rounds.entry(product, Node::INITIAL)?;
    let mut prefix = Vec::new();
    if entry.is_none() {
        let most_states = product.space.len() + PREFIX_STATES;
        let path = shortest_path(
            product,
            Node::INITIAL,
            |_, _| true,
            |product, arc| {
                if product.space.len() > most_states {
                    return Err(Limit::States(most_states));
                }
                entry = rounds.entry(product, arc.target)?;
                Ok(entry.is_some())
            },
        )?;
        prefix = moves(&path.unwrap_or_default());
    }
    let mut cycle = cycle.to_vec();
    cycle.rotate_left(entry.expect("the lasso that the cycle came from is one way in"));
    Ok(Lasso { prefix, cycle })
}

fn moves(arcs: &[Arc<Node, Label>]) -> Vec<Move> {
    arcs.iter()
        .map(|arc| (arc.source.system, arc.label))
        .collect()
}

/// From which of its states the automaton accepts going round one cycle for ever.
struct Rounds<'c> {
    cycle: &'c [Move],
    positions: FxHashMap<State, Vec<usize>>,
    accepts: FxHashMap<(usize, TableauState), bool>,
}

impl<'c> Rounds<'c> {
    fn new(cycle: &'c [Move]) -> Self {
        let mut positions = FxHashMap::<_, Vec<_>>::default();
        for (position, &(state, _)) in cycle.iter().enumerate() {
            positions.entry(state).or_default().push(position);
        }
        Self {
            cycle,
            positions,
            accepts: FxHashMap::default(),
        }
    }

    /// A position at which the node can enter the cycle and be accepted.
    fn entry(&mut self, product: &mut Product, node: Node) -> Limited<Option<usize>> {
        for position in self
            .positions
            .get(&node.system)
            .cloned()
            .unwrap_or_default()
        {
            let start = (position, node.automaton);
            if !self.accepts.contains_key(&start) {
                self.settle(product, start)?;
            }
            if self.accepts[&start] {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn settle(&mut self, product: &mut Product, start: (usize, TableauState)) -> Limited<()> {
        let mut nodes: OrderedSet<_> = [start].into_iter().collect();
        let mut graph = Adjacency::new();
        while let Some(&(position, state)) = nodes.get_index(graph.len()) {
            graph.push(match self.accepts.get(&(position, state)) {
                // A settled node stands for all that follows it.
                Some(true) => vec![(graph.len() as u32, Pending::NONE)],
                Some(false) => Vec::new(),
                None => {
                    let next = (position + 1) % self.cycle.len();
                    let edges = product.edges(state, self.cycle[position].1)?.iter();
                    edges
                        .map(|&(target, pending)| {
                            (nodes.insert_full((next, target)).0 as u32, pending)
                        })
                        .collect()
                }
            });
            // The tables here take some sixteen times the memory of a queue of their nodes.
            product.require_memory(16 * (nodes.len() + self.accepts.len()))?;
        }
        let sccs = Sccs::new(&graph, &mut product.logic.promises);
        self.accepts.extend(
            (0..)
                .zip(nodes)
                .map(|(index, node)| (node, sccs.is_live(index))),
        );
        Ok(())
    }
}
