//! The nodes of all diagrams, each kept once.

use std::ops::Range;
use std::task::Poll;

use rustc_hash::FxHashMap;

use super::cache::{Cache, Key, mix};
use super::tasks::{Interruption, Node};
use crate::base::budget;
use crate::base::ids::{Id, Interner, define_id};
use crate::base::limits::Limited;
use crate::base::memory;
use crate::engine::symbolic::usage::{Usage, WORK_PER_STEP};
use crate::preference::Number;

define_id! {
    /// What a leaf stands for.
    Leaf
}

/// Level 0 is the top.
pub type Level = u32;
pub const BOTTOM: Level = Level::MAX;

pub type Edge = (u32, Node);

#[derive(Clone, Copy)]
struct Head {
    level: Level,
    otherwise: Node,
    first_edge: u32,
    edge_count: u32,
}

/// A slot of the table of nodes.
#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    node: Node,
}

const FREE: Slot = Slot {
    hash: 0,
    node: Node(u32::MAX),
};

pub struct Forest {
    pub work: Usage,
    /// How many values each level has.
    pub(super) domains: Vec<u32>,
    heads: Vec<Head>,
    edges: Vec<Edge>,
    slots: Vec<Slot>,
    values: Interner<Leaf, Option<Number>>,
    /// The edges of the nodes that are being made, the innermost last.
    pub(super) pending: Vec<Edge>,
    pub(super) cache: Cache,
    /// Results that must not be forgotten.
    pub(super) kept: FxHashMap<Key, Node>,
    pub(super) depth: usize,
    pub(super) interruption: Option<Interruption>,
    /// The highest set that a closure has made, of late.
    pub latest: Node,
    /// The children of the highest node whose closing was interrupted last.
    pub(super) unfinished: Vec<Node>,
    pub(super) next_report: u64,
}

impl Forest {
    pub fn new(domains: Vec<u32>) -> Limited<Self> {
        let mut forest = Self {
            work: Usage::default(),
            domains,
            heads: Vec::new(),
            edges: Vec::new(),
            slots: vec![FREE; 1 << 8],
            values: Interner::default(),
            pending: Vec::new(),
            cache: Cache::new(),
            kept: FxHashMap::default(),
            depth: 0,
            interruption: None,
            latest: Node::FULL,
            unfinished: Vec::new(),
            next_report: u64::MAX,
        };
        for value in [Some(Number::ZERO), Some(Number::ONE), None] {
            forest.leaf(value)?;
        }
        Ok(forest)
    }

    #[inline]
    pub fn level(&self, node: Node) -> Level {
        self.heads[node.index()].level
    }

    #[inline]
    pub fn edges(&self, node: Node) -> &[Edge] {
        let head = self.heads[node.index()];
        &self.edges[head.first_edge as usize..][..head.edge_count as usize]
    }

    /// A node as seen from a level that it may skip: where its edges are, and what it has otherwise.
    #[inline]
    pub(super) fn at(&self, node: Node, level: Level) -> (Range<usize>, Node) {
        let head = self.heads[node.index()];
        if head.level != level {
            return (0..0, node);
        }
        let first = head.first_edge as usize;
        (first..first + head.edge_count as usize, head.otherwise)
    }

    #[inline]
    pub(super) fn edge(&self, position: usize) -> Edge {
        self.edges[position]
    }

    #[inline]
    pub(super) fn listed(&self, edges: Range<usize>, value: u32) -> Option<Node> {
        const SCANNED: usize = 8;
        let edges = &self.edges[edges];
        let position = if edges.len() <= SCANNED {
            edges.iter().position(|edge| edge.0 == value)
        } else {
            edges.binary_search_by_key(&value, |edge| edge.0).ok()
        };
        position.map(|position| edges[position].1)
    }

    /// What a function gives the unlisted values of a level, or the part of a relation that passes it by.
    #[inline]
    pub fn otherwise(&self, node: Node, level: Level) -> Node {
        self.at(node, level).1
    }

    /// What remains of a set or function once a level has this value.
    #[inline]
    pub fn child(&self, node: Node, level: Level, value: u32) -> Node {
        let (edges, otherwise) = self.at(node, level);
        self.listed(edges, value).unwrap_or(otherwise)
    }

    pub fn leaf(&mut self, value: Option<Number>) -> Limited<Node> {
        let leaf = self.values.intern(value);
        self.intern(BOTTOM, Node(leaf.0), self.pending.len())
    }

    pub(super) fn value(&self, leaf: Node) -> Option<&Number> {
        self.values[Leaf(self.heads[leaf.index()].otherwise.0)].as_ref()
    }

    /// The edges must be sorted by their values.
    pub fn node(&mut self, level: Level, otherwise: Node, edges: &[Edge]) -> Limited<Node> {
        let first = self.pending.len();
        memory::reserve(&mut self.pending, edges.len())?;
        self.pending
            .extend(edges.iter().filter(|edge| edge.1 != otherwise));
        self.finish(level, otherwise, first)
    }

    /// Adds an edge to the node that is being made, unless it says no more than `otherwise`.
    #[inline]
    pub(super) fn push(&mut self, value: u32, child: Node, otherwise: Node) {
        if child != otherwise {
            self.pending.push((value, child));
        }
    }

    /// Makes a node of the pending edges from `first` on.
    #[inline]
    pub(super) fn finish(&mut self, level: Level, otherwise: Node, first: usize) -> Limited<Node> {
        if self.pending.len() == first {
            return Ok(otherwise);
        }
        let node = self.intern(level, otherwise, first);
        self.pending.truncate(first);
        node
    }

    fn intern(&mut self, level: Level, otherwise: Node, first: usize) -> Limited<Node> {
        const EDGES_PER_STEP: usize = 4;
        self.work
            .spend((self.pending.len() - first) / EDGES_PER_STEP)?;
        if 2 * self.heads.len() >= self.slots.len() {
            self.double_slots()?;
        }
        let edges = &self.pending[first..];
        let mut hash = mix(mix(0, level), otherwise.0);
        for &(value, child) in edges {
            hash = mix(mix(hash, value), child.0);
        }
        let (hash, mask) = ((hash >> 32) as u32, self.slots.len() - 1);
        let mut place = hash as usize & mask;
        while self.slots[place].node != FREE.node {
            let Slot { hash: other, node } = self.slots[place];
            if other == hash
                && self.level(node) == level
                && self.heads[node.index()].otherwise == otherwise
                && self.edges(node) == edges
            {
                return Ok(node);
            }
            place = (place + 1) & mask;
        }
        memory::reserve(&mut self.heads, 1)?;
        memory::reserve(&mut self.edges, edges.len())?;
        let node = Node::new(self.heads.len());
        self.slots[place] = Slot { hash, node };
        self.heads.push(Head {
            level,
            otherwise,
            first_edge: self.edges.len() as u32,
            edge_count: edges.len() as u32,
        });
        self.edges.extend_from_slice(edges);
        self.work.keep(size_of::<Head>() + size_of_val(edges));
        Ok(node)
    }

    #[cold]
    fn double_slots(&mut self) -> Limited<()> {
        let mut slots = Vec::new();
        memory::resize(&mut slots, 2 * self.slots.len(), FREE)?;
        let mask = slots.len() - 1;
        for &slot in self.slots.iter().filter(|slot| slot.node != FREE.node) {
            let mut place = slot.hash as usize & mask;
            while slots[place].node != FREE.node {
                place = (place + 1) & mask;
            }
            slots[place] = slot;
        }
        self.work.keep(size_of_val(&self.slots[..]));
        self.slots = slots;
        Ok(())
    }

    /// Gives up, with `None`, after this many steps.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        task: impl FnOnce(&mut Self) -> Limited<T>,
    ) -> Limited<Option<T>> {
        self.work.look_within(steps)?;
        match budget::turn(steps.saturating_mul(WORK_PER_STEP), || task(self)) {
            Poll::Ready(outcome) => outcome.map(Some),
            Poll::Pending => Ok(None),
        }
    }
}
