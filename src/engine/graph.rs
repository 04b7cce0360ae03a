//! The product of a system with a Büchi automaton, stored as a graph of nodes and arcs.
//!
//! A check only needs one accepting cycle, and stores no arcs. This graph is for those who ask about
//! every node. It is degeneralized: a run is accepted if it takes accepting arcs infinitely often.

use crate::base::ids::{Id, OrderedSet, define_id};
use crate::base::limits::Limited;
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{self, FINISHED, SccSearch, UNVISITED};
use crate::base::{budget, memory};

const BYTES_PER_NODE: u64 = 64;

define_id! {
    /// A node of a [`ProductGraph`].
    Node
}

/// A state of the system and a state of the automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pair {
    pub system: u32,
    pub automaton: u32,
}

/// The label of a transition, the pair that it leads to, and the promises that the automaton puts off.
pub type Successor = (u32, Pair, Pending);

#[derive(Clone, Copy, Default)]
pub struct Arc {
    /// Its target, or among [`Predecessors`] its source.
    pub node: Node,
    /// The label, and in the lowest bit whether the arc accepts.
    bits: u32,
}

impl Arc {
    #[inline]
    pub fn label(self) -> usize {
        (self.bits >> 1) as usize
    }

    #[inline]
    pub fn is_accepting(self) -> bool {
        self.bits & 1 == 1
    }
}

/// Nodes are explored in the order in which they were added.
#[derive(Default)]
pub struct ProductGraph {
    /// Each with the promise that it waits for. The lower ones were kept since the last accepting arc.
    nodes: OrderedSet<(Pair, u32)>,
    /// By explored node.
    arcs: Vec<Box<[Arc]>>,
    arc_count: usize,
}

impl ProductGraph {
    /// About how much memory a graph of this size takes.
    pub fn bytes_for(nodes: u64, arcs: u64) -> u64 {
        let arcs = arcs.saturating_mul(size_of::<Arc>() as u64);
        nodes.saturating_mul(BYTES_PER_NODE).saturating_add(arcs)
    }

    pub fn bytes(&self) -> u64 {
        Self::bytes_for(self.len() as u64, self.arc_count as u64)
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn arc_count(&self) -> usize {
        self.arc_count
    }

    #[inline]
    pub fn pair(&self, node: Node) -> Pair {
        self.nodes[node.index()].0
    }

    /// The arcs that leave an explored node.
    #[inline]
    pub fn arcs(&self, node: Node) -> &[Arc] {
        &self.arcs[node.index()]
    }

    /// The node at which runs from a state of the system start.
    pub fn add_root(&mut self, system: u32) -> Limited<Node> {
        let automaton = 0;
        self.intern(Pair { system, automaton }, 0)
    }

    /// The pair whose successors [`explore_next`](Self::explore_next) expects, if any is left.
    pub fn next_unexplored(&self) -> Option<Pair> {
        Some(self.nodes.get_index(self.arcs.len())?.0)
    }

    pub fn explore_next(&mut self, successors: &[Successor], promises: &Promises) -> Limited<()> {
        let (source, mut arcs) = (Node::new(self.arcs.len()), Vec::new());
        memory::require(successors.len() * size_of::<Arc>())?;
        arcs.reserve_exact(successors.len());
        for &successor in successors {
            arcs.push(self.arc_to(source, successor, promises)?);
        }
        memory::reserve(&mut self.arcs, 1)?;
        self.arc_count += arcs.len();
        self.arcs.push(arcs.into());
        Ok(())
    }

    /// Makes an arc without storing it. Its target becomes a node.
    #[inline]
    pub fn arc_to(
        &mut self,
        source: Node,
        (label, target, pending): Successor,
        promises: &Promises,
    ) -> Limited<Arc> {
        let awaited = self.nodes[source.index()].1;
        let unkept = match pending {
            Pending::NONE => None,
            Pending::ALL => Some(&awaited),
            _ => promises.members(pending).iter().find(|&&it| it >= awaited),
        };
        Ok(Arc {
            node: self.intern(target, unkept.copied().unwrap_or(0))?,
            bits: label << 1 | u32::from(unkept.is_none()),
        })
    }

    /// Forgets all but the first nodes, which must lead to no others.
    pub fn truncate(&mut self, length: usize) {
        let dropped = self.arcs.drain(length.min(self.arcs.len())..);
        self.arc_count -= dropped.map(|arcs| arcs.len()).sum::<usize>();
        self.nodes.truncate(length);
    }

    /// For each node, whether an accepted run starts there.
    pub fn live_nodes(&self) -> Limited<Vec<bool>> {
        let mut is_live = vec![false; self.len()];
        let nodes: Vec<_> = (0..self.len()).map(Node::new).collect();
        let finish = |members: &[Node], is_accepting: bool| {
            let mut arcs = members.iter().flat_map(|&member| self.arcs(member));
            if is_accepting || arcs.any(|arc| is_live[arc.node.index()]) {
                members.iter().for_each(|it| is_live[it.index()] = true);
            }
        };
        SccFinder::new(self, 0)?.search(&nodes, |_| true, finish)?;
        Ok(is_live)
    }

    /// The arcs among the nodes from `first` on, reversed.
    pub fn predecessors(&self, first: usize) -> Limited<Predecessors> {
        let (mut starts, mut arcs) = (Vec::new(), Vec::new());
        let inner = |source: usize| {
            let arcs = self.arcs[source].iter();
            arcs.filter_map(|arc| Some((arc.node.index().checked_sub(first)?, arc.bits)))
        };
        // A counting sort by target. Each entry of `starts` moves down from the end of its range.
        memory::resize(&mut starts, self.len() - first + 1, 0)?;
        for source in first..self.len() {
            count_visit(&self.arcs[source])?;
            inner(source).for_each(|(target, _)| starts[target] += 1);
        }
        (1..starts.len()).for_each(|target| starts[target] += starts[target - 1]);
        memory::resize(&mut arcs, starts[starts.len() - 1] as usize, Arc::default())?;
        for source in (first..self.len()).rev() {
            count_visit(&self.arcs[source])?;
            for (target, bits) in inner(source) {
                starts[target] -= 1;
                let node = Node::new(source);
                arcs[starts[target] as usize] = Arc { node, bits };
            }
        }
        Ok(Predecessors {
            first,
            starts,
            arcs,
        })
    }

    #[inline]
    fn intern(&mut self, pair: Pair, awaited: u32) -> Limited<Node> {
        const FIRST_TEST_AT: usize = 1 << 12;
        // The table also grows on a lookup, once it is full.
        if self.len() >= FIRST_TEST_AT && self.len() == self.nodes.capacity() {
            memory::granted(self.nodes.try_reserve(1))?;
        }
        Ok(Node::new(self.nodes.insert_full((pair, awaited)).0))
    }
}

pub struct Predecessors {
    first: usize,
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

impl Predecessors {
    /// The arcs that enter a node, sorted by their source.
    #[inline]
    pub fn of(&self, target: Node) -> &[Arc] {
        let index = target.index() - self.first;
        &self.arcs[self.starts[index] as usize..self.starts[index + 1] as usize]
    }
}

/// Finds the strongly connected components (SCCs) of one subgraph after another.
pub struct SccFinder<'g> {
    graph: &'g ProductGraph,
    first: usize,
    /// From the node `first` on. Those outside the subgraph count as finished.
    numbers: Vec<u32>,
    promises: Promises,
}

impl<'g> SccFinder<'g> {
    /// For subgraphs of the nodes from `first` on.
    pub fn new(graph: &'g ProductGraph, first: usize) -> Limited<Self> {
        let mut numbers = Vec::new();
        memory::resize(&mut numbers, graph.len() - first, FINISHED)?;
        Ok(Self {
            graph,
            first,
            numbers,
            promises: Promises::default(),
        })
    }

    /// Searches these nodes and the arcs among them that it `keeps`. `finish` gets each SCC, and
    /// whether that has an accepting cycle, after all the SCCs that it leads to.
    pub fn search(
        &mut self,
        nodes: &[Node],
        keeps: impl Fn(Arc) -> bool,
        finish: impl FnMut(&[Node], bool),
    ) -> Limited<()> {
        for node in nodes {
            self.numbers[node.index() - self.first] = UNVISITED;
        }
        let (mut search, mut subgraph) = (SccSearch::new(), Subgraph(self, keeps, finish));
        let mut nodes = nodes.iter();
        nodes.try_for_each(|&node| search.visit(&mut subgraph, node))
    }
}

struct Subgraph<'f, 'g, Keeps, Finish>(&'f mut SccFinder<'g>, Keeps, Finish);

impl<Keeps: Fn(Arc) -> bool, Finish: FnMut(&[Node], bool)> scc::Graph
    for Subgraph<'_, '_, Keeps, Finish>
{
    type Node = Node;

    fn successors(&mut self, node: Node, out: &mut Vec<(Node, Pending)>) -> Limited<()> {
        let arcs = self.0.graph.arcs(node);
        count_visit(arcs)?;
        memory::reserve(out, arcs.len())?;
        for &arc in arcs {
            if self.1(arc) && self.number(arc.node) != FINISHED {
                let pending = [Pending::ALL, Pending::NONE][usize::from(arc.is_accepting())];
                out.push((arc.node, pending));
            }
        }
        Ok(())
    }

    #[inline]
    fn number(&self, node: Node) -> u32 {
        let index = node.index().checked_sub(self.0.first);
        index.map_or(FINISHED, |index| self.0.numbers[index])
    }

    fn set_number(&mut self, node: Node, number: u32) {
        self.0.numbers[node.index() - self.0.first] = number;
    }

    fn promises(&mut self) -> &mut Promises {
        &mut self.0.promises
    }

    fn finish(&mut self, members: &[Node], accepting: bool) {
        self.2(members, accepting);
    }
}

/// Counts a pass over the stored arcs of one node, which is far cheaper than generating them.
fn count_visit(arcs: &[Arc]) -> Limited<()> {
    const ARCS_PER_WORK: usize = 32;
    budget::tick(1 + arcs.len() / ARCS_PER_WORK)
}
