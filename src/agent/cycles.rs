//! Finds the strictest thresholds at which a graph has accepting cycles.
//!
//! A strongly connected component (SCC) with an accepting arc has an accepting cycle at the meet of its
//! arcs' preferences. A stricter cycle in it must avoid the arcs that are worst in some chain. So the
//! search drops those arcs and splits the SCC again. In the last chain, which is the only one of a
//! total order, it does so by bisection, so many different preferences cost little.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::candidates::Candidates;
use super::meter::Meter;
use super::ranks::{Ranking, allows};
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::{memory, sorted};
use crate::engine::{Node, ProductGraph, SccFinder};

/// Nodes from `first` on, each with a threshold at which it is on an accepting cycle.
///
/// Every accepting cycle leads to one of them, at a threshold that is at least as strict as its own.
pub fn accepting_nodes(
    graph: &ProductGraph,
    first: usize,
    ranking: &Ranking,
    meter: &mut Meter,
) -> Limited<Candidates> {
    let mut nodes = Vec::new();
    memory::reserve(&mut nodes, graph.len() - first)?;
    nodes.extend((first..graph.len()).map(Node::new));
    memory::require(nodes.len() / 8)?;
    let mut search = Search {
        is_member: FixedBitSet::with_capacity(nodes.len()),
        finder: SccFinder::new(graph, first)?,
        found: Candidates::default(),
        graph,
        first,
        ranking,
        meter,
    };
    let last = ranking.chain_count() - 1;
    let mut waiting = search.accepting_sccs(&nodes, &vec![0; last + 1])?;
    let mut seen = FxHashSet::default();
    while let Some(scc) = waiting.pop() {
        // With three chains or more, dropping arcs in another order leads to the same SCC.
        if last > 1 {
            memory::granted(seen.try_reserve(1))?;
            if !seen.insert((scc.worst.clone(), scc.members[0])) {
                search.meter.release(scc.bytes());
                continue;
            }
            search.meter.hold(size_of::<Scc>() + 4 * last)?;
        }
        for chain in (0..last).filter(|&chain| scc.worst[chain] < scc.best[chain]) {
            let stricter = search.within(&scc, &scc.members, chain, scc.worst[chain] + 1)?;
            memory::reserve(&mut waiting, stricter.len())?;
            waiting.extend(stricter);
        }
        // Where one chain is traded against another, the best arcs that are left often make a cycle.
        let (low, top) = (scc.worst[last], scc.best[last]);
        let guess = if last > 0 { top } else { midway(low, top) };
        search.bisect(scc, guess, top)?;
    }
    Ok(search.found)
}

/// An SCC with an accepting cycle.
struct Scc {
    /// Sorted.
    members: Vec<Node>,
    /// The lowest and the highest rank of its arcs, in each chain.
    worst: Vec<u32>,
    best: Vec<u32>,
}

impl Scc {
    fn bytes(&self) -> usize {
        3 * size_of::<Self>() + 4 * (self.members.len() + 2 * self.worst.len())
    }
}

struct Search<'s, 'm> {
    graph: &'s ProductGraph,
    first: usize,
    ranking: &'s Ranking<'m>,
    meter: &'s mut Meter,
    finder: SccFinder<'s>,
    /// From the node `first` on. It is empty except while an SCC is measured.
    is_member: FixedBitSet,
    found: Candidates,
}

fn midway(low: u32, top: u32) -> u32 {
    (low + top).div_ceil(2)
}

impl Search<'_, '_> {
    /// Finds an SCC's cycles that are strictest in the last chain. None ranks above `top` there, and
    /// the rank `guess` is tried first.
    fn bisect(&mut self, mut scc: Scc, guess: u32, top: u32) -> Limited<()> {
        let (last, bytes) = (scc.worst.len() - 1, scc.bytes());
        let (low, mut settled) = (scc.worst[last], Vec::new());
        if low < top {
            for stricter in self.within(&scc, &scc.members, last, guess)? {
                memory::reserve(&mut settled, stricter.members.len())?;
                settled.extend(&stricter.members);
                self.bisect_below(stricter, top)?;
            }
        }
        // A cycle through a settled node adds nothing, since that node is on a stricter one.
        if settled.is_empty() {
            self.found.add(&scc.worst, scc.members[0], self.meter)?;
        }
        if low + 1 < guess {
            settled.sort_unstable();
            scc.members.retain(|it| !sorted::contains(&settled, it));
            for between in self.within(&scc, &scc.members, last, low + 1)? {
                self.bisect_below(between, guess - 1)?;
            }
        }
        self.meter.release(bytes);
        Ok(())
    }

    fn bisect_below(&mut self, scc: Scc, top: u32) -> Limited<()> {
        let last = scc.worst.len() - 1;
        let top = top.min(scc.best[last]);
        let guess = midway(scc.worst[last], top);
        self.bisect(scc, guess, top)
    }

    /// The accepting SCCs among some members of one, without its arcs below a rank in one chain.
    fn within(
        &mut self,
        scc: &Scc,
        members: &[Node],
        chain: usize,
        rank: u32,
    ) -> Limited<Vec<Scc>> {
        let mut threshold = scc.worst.clone();
        threshold[chain] = rank;
        self.accepting_sccs(members, &threshold)
    }

    fn accepting_sccs(&mut self, nodes: &[Node], threshold: &[u32]) -> Limited<Vec<Scc>> {
        /// For the allocations of one search.
        const LEAST_STEPS: usize = 256;
        let arc_counts = nodes.iter().map(|&node| 1 + self.graph.arcs(node).len());
        self.meter.spend(LEAST_STEPS + arc_counts.sum::<usize>())?;
        let (mut members, mut ends, mut sccs) = (Vec::new(), vec![0], Vec::new());
        memory::reserve(&mut members, nodes.len())?;
        memory::reserve(&mut ends, nodes.len())?;
        let keeps = |arc| allows(threshold, self.ranking.of_arc(arc));
        self.finder.search(nodes, keeps, |scc, is_accepting| {
            if is_accepting {
                members.extend_from_slice(scc);
                ends.push(members.len() as u32);
            }
        })?;
        memory::reserve(&mut sccs, ends.len() - 1)?;
        for range in ends.windows(2) {
            sccs.push(self.measure(&members[range[0] as usize..range[1] as usize], threshold)?);
        }
        Ok(sccs)
    }

    fn measure(&mut self, members: &[Node], threshold: &[u32]) -> Limited<Scc> {
        memory::require(size_of_val(members))?;
        let mut scc = Scc {
            members: members.to_vec(),
            worst: vec![u32::MAX; threshold.len()],
            best: threshold.to_vec(),
        };
        self.meter.hold(scc.bytes())?;
        scc.members.sort_unstable();
        let index = |node: Node| node.index().wrapping_sub(self.first);
        self.is_member.extend(members.iter().map(|&it| index(it)));
        for &member in &scc.members {
            self.meter.spend(self.graph.arcs(member).len())?;
            for &arc in self.graph.arcs(member) {
                let ranks = self.ranking.of_arc(arc);
                if allows(threshold, ranks) && self.is_member.contains(index(arc.node)) {
                    for (chain, &rank) in ranks.iter().enumerate() {
                        scc.worst[chain] = scc.worst[chain].min(rank);
                        scc.best[chain] = scc.best[chain].max(rank);
                    }
                }
            }
        }
        for &member in members {
            self.is_member.remove(index(member));
        }
        Ok(scc)
    }
}
