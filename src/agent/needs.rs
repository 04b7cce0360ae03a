//! Finds the *needs* of each node: the strictest thresholds at which the goal can be met from it.
//!
//! This is a multi-objective Dijkstra search, backwards from the accepting cycles. Stricter thresholds
//! are settled first, so a need is final once it is set. Each need comes with a distance, which keeps an
//! agent from putting the goal off for ever.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::candidates::Candidates;
use super::cycles::accepting_nodes;
use super::meter::Meter;
use super::ranks::{PreferenceId, Ranking, allows};
use crate::base::ids::Id;
use crate::base::limits::{Limit, Limited};
use crate::base::memory;
use crate::engine::{Arc, Node, Predecessors, ProductGraph};

const BYTES_PER_NODE: usize = 48;
const STEPS_PER_NEED: usize = 32;

/// The number of steps to a node that needs a stricter threshold. If there is no such node in reach,
/// it is [`ACCEPTING`](Self::ACCEPTING) plus the number of steps to an accepting arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance(u32);

impl Distance {
    /// The distance of an arc whose target needs a stricter threshold.
    pub const TIGHTENING: Self = Self(0);
    const ACCEPTING: Self = Self(1 << 31);
    const UNKNOWN: Self = Self(u32::MAX);

    /// The distance of an arc whose target has this distance at the same threshold.
    pub fn before(self, arc: Arc) -> Self {
        let further = Self(self.0.saturating_add(1));
        if arc.is_accepting() {
            further.min(Self::ACCEPTING)
        } else {
            further
        }
    }
}

#[derive(Clone, Copy)]
pub struct Need {
    pub threshold: PreferenceId,
    /// The least distance among the node's arcs that the threshold allows.
    pub distance: Distance,
}

#[derive(Default)]
pub struct Needs {
    /// Each list is an antichain, in descending lexicographic order of ranks.
    by_node: Vec<Vec<Need>>,
    bytes: u64,
}

impl Needs {
    /// How many nodes are analysed.
    pub fn len(&self) -> usize {
        self.by_node.len()
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn of(&self, node: Node) -> &[Need] {
        &self.by_node[node.index()]
    }

    /// The needs of a node that are at least as strict as a threshold.
    #[inline]
    pub fn within<'a>(
        &'a self,
        node: Node,
        threshold: &'a [u32],
        ranking: &'a Ranking,
    ) -> impl Iterator<Item = &'a Need> {
        let ranks = |need: &Need| ranking.ranks(need.threshold);
        let is_within = move |need: &&Need| allows(threshold, ranks(need));
        let needs = self.of(node);
        let end = needs.partition_point(|need| ranks(need)[0] >= threshold[0]);
        // An antichain in two chains that descends in the first ascends in the second.
        let needs = needs[..end].iter().rev();
        let needs = needs.take_while(move |need| threshold.len() > 2 || is_within(need));
        needs.filter(is_within)
    }

    /// Analyses the graph's new nodes, to which no older one may lead. After a limit, it keeps none.
    pub fn extend(
        &mut self,
        graph: &ProductGraph,
        ranking: &mut Ranking,
        meter: &mut Meter,
    ) -> Limited<()> {
        let (first, bytes) = (self.len(), self.bytes);
        let search = Search {
            candidates: accepting_nodes(graph, first, ranking, meter)?,
            predecessors: &graph.predecessors(first)?,
            needs: self,
            graph,
            ranking,
            meter,
        };
        search.run(first).inspect_err(|_| {
            self.by_node.truncate(first);
            self.bytes = bytes;
        })
    }
}

struct Search<'s, 'm> {
    graph: &'s ProductGraph,
    predecessors: &'s Predecessors,
    ranking: &'s mut Ranking<'m>,
    needs: &'s mut Needs,
    meter: &'s mut Meter,
    candidates: Candidates,
}

impl Search<'_, '_> {
    fn run(mut self, first: usize) -> Limited<()> {
        memory::resize(&mut self.needs.by_node, self.graph.len(), Vec::new())?;
        // Older nodes have their needs already, and pass them on to the new ones.
        for source in (first..self.graph.len())
            .filter(|_| first > 0)
            .map(Node::new)
        {
            self.meter.spend(self.graph.arcs(source).len())?;
            for &arc in self.graph.arcs(source) {
                for need in self.needs.of(arc.node) {
                    let ranks = meet(self.ranking.ranks(need.threshold), self.ranking.of_arc(arc));
                    self.candidates
                        .add(&Vec::from_iter(ranks), source, self.meter)?;
                }
            }
        }
        while let Some((ranks, nodes)) = self.candidates.pop(self.meter) {
            let layer = self.settle(&ranks, nodes)?;
            self.measure(&ranks, &layer)?;
            // The lowest ranks allow every arc.
            if ranks.iter().any(|&rank| rank > 0) {
                self.add_lenient_candidates(&ranks, &layer)?;
            }
        }
        Ok(())
    }

    /// Gives a threshold to the candidates and to all nodes from which it allows a path to them,
    /// except for those that have a stricter need. Returns the nodes that got it.
    fn settle(&mut self, ranks: &[u32], candidates: Vec<Node>) -> Limited<Vec<Node>> {
        let (mut layer, mut next) = (Vec::new(), 0);
        for node in candidates {
            self.add_to_layer(node, ranks, &mut layer)?;
        }
        while let Some(&node) = layer.get(next) {
            next += 1;
            self.meter.spend(self.predecessors.of(node).len())?;
            for &arc in self.predecessors.of(node) {
                if allows(ranks, self.ranking.of_arc(arc)) {
                    self.add_to_layer(arc.node, ranks, &mut layer)?;
                }
            }
        }
        Ok(layer)
    }

    #[inline]
    fn add_to_layer(&mut self, node: Node, ranks: &[u32], layer: &mut Vec<Node>) -> Limited<()> {
        if self.need_within(node, ranks)?.is_some() {
            return Ok(());
        }
        let threshold = match layer.first() {
            Some(&other) => self.latest_need(other).threshold,
            None => self.ranking.intern(ranks, self.meter)?,
        };
        let needs = &mut self.needs.by_node[node.index()];
        self.meter.spend(STEPS_PER_NEED)?;
        if needs.len() == needs.capacity() {
            // Most nodes have one need, and get no spare room.
            let (more, is_first) = (needs.len().max(1), needs.is_empty());
            let bytes = more * size_of::<Need>() + BYTES_PER_NODE * usize::from(is_first);
            self.meter.hold(bytes)?;
            self.needs.bytes += bytes as u64;
            needs
                .try_reserve_exact(more)
                .map_err(|_| Limit::HostMemory)?;
        }
        needs.push(Need {
            threshold,
            distance: Distance::UNKNOWN,
        });
        memory::reserve(layer, 1)?;
        layer.push(node);
        Ok(())
    }

    /// Finds the distances of the nodes that have just been given a threshold, the nearest first.
    fn measure(&mut self, ranks: &[u32], layer: &[Node]) -> Limited<()> {
        let mut nearest = BinaryHeap::new();
        for &node in layer {
            let (threshold, mut least) = (self.latest_need(node).threshold, Distance::UNKNOWN);
            self.meter.spend(self.graph.arcs(node).len())?;
            for &arc in self.graph.arcs(node) {
                if allows(ranks, self.ranking.of_arc(arc)) {
                    least = least.min(match self.need_within(arc.node, ranks)? {
                        Some(need) if need.threshold == threshold => need.distance.before(arc),
                        Some(_) => Distance::TIGHTENING,
                        None => Distance::UNKNOWN,
                    });
                }
            }
            self.lower(node, threshold, least, &mut nearest)?;
        }
        while let Some(Reverse((distance, node))) = nearest.pop() {
            let need = self.latest_need(node);
            if distance > need.distance {
                continue;
            }
            self.meter.spend(1 + self.predecessors.of(node).len())?;
            for &arc in self.predecessors.of(node) {
                if allows(ranks, self.ranking.of_arc(arc)) {
                    self.lower(arc.node, need.threshold, distance.before(arc), &mut nearest)?;
                }
            }
        }
        Ok(())
    }

    /// Lowers the distance of a node at the threshold that was settled last, if the node has that.
    #[inline]
    fn lower(
        &mut self,
        node: Node,
        threshold: PreferenceId,
        distance: Distance,
        nearest: &mut BinaryHeap<Reverse<(Distance, Node)>>,
    ) -> Limited<()> {
        let need = self.needs.by_node[node.index()].last_mut();
        if let Some(need) = need.filter(|it| it.threshold == threshold && distance < it.distance) {
            need.distance = distance;
            if nearest.len() == nearest.capacity() {
                memory::require(2 * size_of_val(nearest.as_slice()))?;
            }
            nearest.push(Reverse((distance, node)));
        }
        Ok(())
    }

    /// An arc into the layer that its threshold does not allow gives its source a more lenient one.
    fn add_lenient_candidates(&mut self, ranks: &[u32], layer: &[Node]) -> Limited<()> {
        let (mut held, mut next) = (Vec::new(), Vec::new());
        for &node in layer {
            for arcs in self.predecessors.of(node).chunk_by(|a, b| a.node == b.node) {
                let source = arcs[0].node;
                if self.need_within(source, ranks)?.is_some() {
                    continue;
                }
                // Parallel arcs often give comparable thresholds, of which only the stricter is added.
                self.meter.spend(2 * arcs.len())?;
                held.clear();
                held.extend(meet(ranks, self.ranking.of_arc(arcs[0])));
                for &arc in &arcs[1..] {
                    next.clear();
                    next.extend(meet(ranks, self.ranking.of_arc(arc)));
                    if allows(&next, &held) {
                        continue;
                    } else if !allows(&held, &next) {
                        self.candidates.add(&held, source, self.meter)?;
                    }
                    std::mem::swap(&mut held, &mut next);
                }
                self.candidates.add(&held, source, self.meter)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn need_within(&mut self, node: Node, ranks: &[u32]) -> Limited<Option<Need>> {
        let needs = self.needs.of(node);
        match needs.last() {
            None => Ok(None),
            Some(&last) if allows(ranks, self.ranking.ranks(last.threshold)) => Ok(Some(last)),
            Some(_) => {
                self.meter
                    .spend(if ranks.len() > 2 { needs.len() } else { 1 })?;
                Ok(self.needs.within(node, ranks, self.ranking).next().copied())
            }
        }
    }

    fn latest_need(&self, node: Node) -> Need {
        *self.needs.of(node).last().expect("it is in the layer")
    }
}

fn meet<'a>(a: &'a [u32], b: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
    a.iter().zip(b).map(|(&a, &b)| a.min(b))
}
