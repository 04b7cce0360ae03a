//! From accepting SCCs to a short accepted lasso of the system.

use rustc_hash::FxHashMap;

use super::fairness::{fair_cycle, is_fair};
use super::marks::{ACCEPTING, EXPANDED, NUMBER, Node};
use super::product::Product;
use super::shorter::shorter_cycle;
use super::space::Transition;
use super::store::State;
use super::successors::Label;
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::memory;
use crate::base::paths::{Arc, accepting_cycle, shortest_path};
use crate::base::promises::Pending;
use crate::base::scc::{Adjacency, Sccs};
use crate::base::sorted;
use crate::engine::Length;
use crate::logic::TableauState;

/// In a small product several entries are tried, since a cycle may fold once the automaton is forgotten.
const SMALL_PRODUCT: usize = 2_000;
const ENTRIES_TRIED: usize = 8;
/// How many more system states the search for a shorter prefix may find.
const PREFIX_STATES: usize = 2_000_000;

pub struct Found {
    pub moves: Lasso<Transition>,
    pub has_shortest_prefix: bool,
}

/// For a product in which accepting SCCs are marked. A limit on shortening costs only the shortness.
pub fn accepted(product: &mut Product, length: Length) -> Limited<Found> {
    let mut entries = Vec::new();
    let first = nearest_lasso(product, &mut entries)?.expect("an accepting SCC is reachable");
    let (first_length, moves) = (first.len(), first.folded());
    let mut best = Found {
        moves,
        has_shortest_prefix: false,
    };
    if length == Length::Short {
        let _ = shorten(product, &mut best, first_length, entries);
    }
    Ok(best)
}

fn shorten(
    product: &mut Product,
    best: &mut Found,
    mut in_product: usize,
    mut entries: Vec<Node>,
) -> Limited<()> {
    *best = with_shortest_prefix(product, &best.moves.cycle)?;
    let mut tried = vec![sorted::from_iter(best.moves.cycle.clone())];
    let mut consider =
        |product: &mut Product, best: &mut Found, cycle: Vec<Transition>| -> Limited<()> {
            let cycle = Lasso {
                prefix: Vec::new(),
                cycle,
            }
            .folded()
            .cycle;
            let moves = sorted::from_iter(cycle.clone());
            if cycle.len() < best.moves.len()
                && (!tried.contains(&moves) || cycle.len() < best.moves.cycle.len())
            {
                tried.push(moves);
                let found = with_shortest_prefix(product, &cycle)?;
                if found.moves.len() < best.moves.len() {
                    *best = found;
                }
            }
            Ok(())
        };
    while product.size < SMALL_PRODUCT
        && best.moves.len() > 1
        && entries.len() < ENTRIES_TRIED
        && let Some(lasso) = nearest_lasso(product, &mut entries)?
    {
        in_product = in_product.min(lasso.len());
        consider(product, best, lasso.cycle)?;
    }
    if best.moves.len() > 1
        && let Some(cycle) = shorter_cycle(product, in_product)?
        && (product.space.fairness().is_empty() || is_fair(product, &cycle))
    {
        consider(product, best, cycle)?;
    }
    Ok(())
}

/// A lasso of the product through the nearest accepting node that is not among `entries`, which it joins.
fn nearest_lasso(
    product: &mut Product,
    entries: &mut Vec<Node>,
) -> Limited<Option<Lasso<Transition>>> {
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
    let cycle = if product.space.fairness().is_empty() {
        accepting_cycle(product, entry, |product, node| scc(product, node) == own)?
    } else {
        fair_cycle(product, entry, |product, node| scc(product, node) == own)?
    };
    Ok(Some(Lasso {
        prefix: moves(&prefix),
        cycle: moves(&cycle),
    }))
}

/// The shortest accepted lasso that ends in this cycle of the system, entered at any of its steps.
///
/// The automaton may need several rounds of the cycle to settle, so this can be much shorter than
/// the way to the product's own cycle.
fn with_shortest_prefix(product: &mut Product, cycle: &[Transition]) -> Limited<Found> {
    memory::require(cycle.len().saturating_mul(Rounds::BYTES_PER_NODE))?;
    let mut rounds = Rounds::new(cycle);
    let mut entry = rounds.entry(product, Node::INITIAL)?;
    let (mut prefix, most_states) = (Vec::new(), product.space.len() + PREFIX_STATES);
    if entry.is_none() {
        let may_visit = |product: &Product, node: Node| {
            product.space.len() <= most_states || product.space.is_expanded(node.system)
        };
        let path = shortest_path(product, Node::INITIAL, may_visit, |product, arc| {
            product.keep_within(1, 0)?;
            entry = rounds.entry(product, arc.target)?;
            Ok(entry.is_some())
        })?;
        prefix = moves(&path.unwrap_or_default());
    }
    let mut cycle = cycle.to_vec();
    cycle.rotate_left(entry.expect("the lasso that the cycle came from is one way in"));
    Ok(Found {
        moves: Lasso { prefix, cycle },
        has_shortest_prefix: product.space.len() <= most_states,
    })
}

fn moves(arcs: &[Arc<Node, Label>]) -> Vec<Transition> {
    arcs.iter()
        .map(|arc| (arc.source.system, arc.label))
        .collect()
}

/// From which of its states the automaton accepts going round one cycle for ever.
struct Rounds<'c> {
    cycle: &'c [Transition],
    positions: FxHashMap<State, Vec<usize>>,
    accepts: FxHashMap<(usize, TableauState), bool>,
}

impl<'c> Rounds<'c> {
    /// Over all the tables here.
    const BYTES_PER_NODE: usize = 128;

    fn new(cycle: &'c [Transition]) -> Self {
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
                    let (system, label) = self.cycle[position];
                    let edges = product
                        .edges(
                            Node {
                                system,
                                automaton: state,
                            },
                            label,
                        )?
                        .iter();
                    edges
                        .map(|&(target, pending)| {
                            (nodes.insert_full((next, target)).0 as u32, pending)
                        })
                        .collect()
                }
            });
            let bytes = Self::BYTES_PER_NODE * (nodes.len() + self.accepts.len());
            product.keep_within(1, bytes)?;
            if graph.len().is_power_of_two() {
                memory::require(bytes)?;
            }
        }
        let sccs = Sccs::new(&graph, &mut product.logic.promises)?;
        self.accepts.extend(
            (0..)
                .zip(nodes)
                .map(|(index, node)| (node, sccs.is_live(index))),
        );
        Ok(())
    }
}
