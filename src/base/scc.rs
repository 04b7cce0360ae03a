//! Strongly connected sets of nodes (SCCs), and which of them hold an accepting cycle.
//!
//! The path-based search of Couvreur (FM 1999), without recursion. It keeps one number a node, in
//! the graph's own storage, so it serves graphs of many millions of nodes.

use super::limits::Limited;
use super::memory;
use super::promises::{Pending, Promises};

pub const UNVISITED: u32 = 0;
/// The number of a node whose SCC is complete. Graphs may use the bits above it.
pub const FINISHED: u32 = (1 << 29) - 1;

pub trait Graph {
    type Node: Copy;

    /// May leave out the edges to finished nodes.
    fn successors(&mut self, node: Self::Node, out: &mut Vec<(Self::Node, Pending)>)
    -> Limited<()>;
    fn number(&self, node: Self::Node) -> u32;
    fn set_number(&mut self, node: Self::Node, number: u32);
    fn promises(&mut self) -> &mut Promises;
    /// Receives each SCC after all those that it reaches.
    fn finish(&mut self, members: &[Self::Node], accepting: bool);
}

/// A node that may turn out to be the first of its SCC.
struct Root {
    number: u32,
    entered_by: Pending,
    /// What all the edges known to be inside the SCC put off.
    inside: Pending,
}

pub struct SccSearch<N> {
    /// Nodes whose SCC is incomplete; a node's number is its position here, from 1.
    open: Vec<N>,
    roots: Vec<Root>,
    /// For each node on the current path, its number and where its edges start in `edges`.
    path: Vec<(u32, u32)>,
    edges: Vec<(N, Pending)>,
}

impl<N: Copy> SccSearch<N> {
    pub fn new() -> Self {
        Self {
            open: Vec::new(),
            roots: Vec::new(),
            path: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// Finishes every unvisited SCC that `start` reaches.
    pub fn visit<G: Graph<Node = N>>(&mut self, graph: &mut G, start: N) -> Limited<()> {
        if graph.number(start) != UNVISITED {
            return Ok(());
        }
        self.enter(graph, start, Pending::ALL)?;
        while let Some(&(number, first_edge)) = self.path.last() {
            if self.edges.len() == first_edge as usize {
                self.leave(graph, number);
            } else if let Some((target, pending)) = self.edges.pop() {
                match graph.number(target) {
                    UNVISITED => self.enter(graph, target, pending)?,
                    seen => self.close_cycle(graph, seen, pending),
                }
            }
        }
        Ok(())
    }

    fn enter<G: Graph<Node = N>>(
        &mut self,
        graph: &mut G,
        node: N,
        entered_by: Pending,
    ) -> Limited<()> {
        const USUAL_EDGES: usize = 256;
        let first_edge = self.edges.len();
        memory::reserve(&mut self.edges, USUAL_EDGES.min(first_edge))?;
        graph.successors(node, &mut self.edges)?;
        if self.edges.len() == first_edge {
            graph.set_number(node, FINISHED);
            graph.finish(&[node], false);
            return Ok(());
        }
        memory::reserve(&mut self.open, 1)?;
        memory::reserve(&mut self.roots, 1)?;
        memory::reserve(&mut self.path, 1)?;
        self.open.push(node);
        let number = self.open.len() as u32;
        graph.set_number(node, number);
        self.roots.push(Root {
            number,
            entered_by,
            inside: Pending::ALL,
        });
        self.path.push((number, first_edge as u32));

        // Edges to visited nodes are settled at once, which keeps the stack of edges small.
        let mut kept = first_edge;
        for index in first_edge..self.edges.len() {
            let (target, pending) = self.edges[index];
            match graph.number(target) {
                UNVISITED => {
                    self.edges[kept] = (target, pending);
                    kept += 1;
                }
                seen => self.close_cycle(graph, seen, pending),
            }
        }
        self.edges.truncate(kept);
        Ok(())
    }

    #[inline]
    fn close_cycle<G: Graph>(&mut self, graph: &mut G, target: u32, mut pending: Pending) {
        if target == FINISHED {
            return;
        }
        let promises = graph.promises();
        while let Some(root) = self.roots.last_mut() {
            pending = promises.common(pending, root.inside);
            if root.number <= target {
                root.inside = pending;
                return;
            }
            pending = promises.common(pending, root.entered_by);
            self.roots.pop();
        }
    }

    fn leave<G: Graph<Node = N>>(&mut self, graph: &mut G, number: u32) {
        self.path.pop();
        if let Some(root) = self.roots.pop_if(|root| root.number == number) {
            let first = number as usize - 1;
            for &member in &self.open[first..] {
                graph.set_number(member, FINISHED);
            }
            graph.finish(&self.open[first..], root.inside == Pending::NONE);
            self.open.truncate(first);
        }
    }
}

/// The SCCs of a graph that is small enough to list.
pub struct Sccs {
    /// Each node's SCC. An edge never leads to an SCC with a higher number.
    pub of: Vec<u32>,
    /// For each SCC, whether it holds an accepting cycle.
    pub accepting: Vec<bool>,
    /// For each SCC, whether it reaches an accepting cycle.
    pub live: Vec<bool>,
}

pub type Adjacency = Vec<Vec<(u32, Pending)>>;

impl Sccs {
    pub fn new(edges: &[Vec<(u32, Pending)>], promises: &mut Promises) -> Limited<Self> {
        let found = Self {
            of: vec![0; edges.len()],
            accepting: Vec::new(),
            live: Vec::new(),
        };
        let mut graph = Listed {
            edges,
            promises,
            numbers: vec![UNVISITED; edges.len()],
            found,
        };
        let mut search = SccSearch::new();
        for node in 0..edges.len() {
            search.visit(&mut graph, node as u32)?;
        }
        Ok(graph.found)
    }

    pub fn is_accepting(&self, node: u32) -> bool {
        self.accepting[self.of[node as usize] as usize]
    }

    pub fn is_live(&self, node: u32) -> bool {
        self.live[self.of[node as usize] as usize]
    }

    pub fn together(&self, a: u32, b: u32) -> bool {
        self.of[a as usize] == self.of[b as usize]
    }
}

struct Listed<'a> {
    edges: &'a [Vec<(u32, Pending)>],
    promises: &'a mut Promises,
    numbers: Vec<u32>,
    found: Sccs,
}

impl Graph for Listed<'_> {
    type Node = u32;

    fn successors(&mut self, node: u32, out: &mut Vec<(u32, Pending)>) -> Limited<()> {
        out.extend_from_slice(&self.edges[node as usize]);
        Ok(())
    }

    fn number(&self, node: u32) -> u32 {
        self.numbers[node as usize]
    }

    fn set_number(&mut self, node: u32, number: u32) {
        self.numbers[node as usize] = number;
    }

    fn promises(&mut self) -> &mut Promises {
        self.promises
    }

    fn finish(&mut self, members: &[u32], accepting: bool) {
        let found = &mut self.found;
        let scc = found.accepting.len();
        for &member in members {
            found.of[member as usize] = scc as u32;
        }
        found.accepting.push(accepting);
        found.live.push(accepting);
        let mut edges = members
            .iter()
            .flat_map(|&member| &self.edges[member as usize]);
        found.live[scc] = accepting || edges.any(|&(target, _)| found.is_live(target));
    }
}
