//! The accepting cycles of a product, at the strictest thresholds that allow them.
//!
//! An accepting SCC vouches for the greatest lower bound of its arcs. A stricter cycle within it
//! does without its worst arcs in one of the semiring's chains. The last chain, which is the only
//! one of a total order, is searched by halving, so many different preferences cost little.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::grades::{Grade, Grades};
use super::product::{Arc, Node, Product};
use crate::base::budget::{self, Allowance};
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{FINISHED, Graph, SccSearch, UNVISITED};
use crate::base::sorted;

/// Thresholds, each with a node that is on an accepting cycle there. From each accepting cycle among
/// the `nodes`, one of these is reached with no more lenient a threshold than that cycle needs.
pub fn accepting_nodes(
    product: &Product,
    nodes: Range<usize>,
    grades: &mut Grades,
    bytes: &mut Allowance,
) -> Limited<Vec<(Grade, Node)>> {
    let mut search = Search {
        levels: levels(grades),
        floor: Vec::new(),
        numbers: vec![FINISHED; nodes.len()],
        first: nodes.start,
        accepting: Vec::new(),
        promises: Promises::default(),
        found: Vec::new(),
        product,
        grades,
    };
    let last = search.levels[0].len() - 1;
    let mut waiting = search.sccs(&nodes.map(Node::new).collect::<Vec<_>>(), vec![0; last + 1])?;
    let mut seen = FxHashSet::default();
    while let Some(scc) = waiting.pop() {
        if !seen.insert((scc.bound, scc.members[0])) {
            continue;
        }
        bytes.spend(size_of::<Scc>())?;
        search.halve(&scc, u32::MAX)?;
        for chain in (0..last).filter(|&chain| scc.least[chain] < scc.most[chain]) {
            waiting.extend(search.within(&scc, &scc.members, chain, scc.least[chain] + 1)?);
        }
    }
    Ok(search.found)
}

/// For each chain, how many of the known values are worse there.
type Levels = Vec<u32>;

/// By grade.
fn levels(grades: &Grades) -> Vec<Levels> {
    let parts: Vec<_> = grades
        .values
        .values()
        .map(|value| grades.semiring.split(value))
        .collect();
    let mut levels = vec![Vec::new(); parts.len()];
    for (index, chain) in grades.semiring.chains().iter().enumerate() {
        let mut values: Vec<_> = parts.iter().map(|parts| &parts[index]).collect();
        values.sort_by(|a, b| chain.better_first(a, b));
        values.dedup();
        for (levels, parts) in levels.iter_mut().zip(&parts) {
            let as_good = values.partition_point(|value| chain.at_most(&parts[index], value));
            levels.push((values.len() - as_good) as u32);
        }
    }
    levels
}

/// An accepting SCC, with bounds on the arcs inside it.
struct Scc {
    /// Sorted.
    members: Vec<Node>,
    bound: Grade,
    least: Levels,
    most: Levels,
}

struct Search<'s, 'm> {
    product: &'s Product,
    grades: &'s mut Grades<'m>,
    levels: Vec<Levels>,
    /// What an arc must reach to count just now.
    floor: Levels,
    /// From the node `first` on. Between searches all are finished, and so out of the way.
    numbers: Vec<u32>,
    first: usize,
    accepting: Vec<Vec<Node>>,
    promises: Promises,
    found: Vec<(Grade, Node)>,
}

impl Search<'_, '_> {
    /// Finds the cycles within an SCC that are strictest in the last chain, where none is above `top`.
    fn halve(&mut self, scc: &Scc, top: u32) -> Limited<()> {
        self.found.push((scc.bound, scc.members[0]));
        let last = scc.least.len() - 1;
        let (low, top) = (scc.least[last], top.min(scc.most[last]));
        if low >= top {
            return Ok(());
        }
        let middle = (low + top).div_ceil(2);
        let mut settled = Vec::new();
        for stricter in self.within(scc, &scc.members, last, middle)? {
            self.halve(&stricter, top)?;
            settled.extend(stricter.members);
        }
        // A more lenient cycle through one of those nodes adds nothing: it leads to a stricter one.
        sorted::normalize(&mut settled);
        let mut others = scc.members.clone();
        others.retain(|member| !sorted::contains(&settled, member));
        if low + 1 < middle {
            for between in self.within(scc, &others, last, low + 1)? {
                self.halve(&between, middle - 1)?;
            }
        }
        Ok(())
    }

    /// The accepting SCCs among some members of one, without its arcs below a level of one chain.
    fn within(
        &mut self,
        scc: &Scc,
        members: &[Node],
        chain: usize,
        level: u32,
    ) -> Limited<Vec<Scc>> {
        let mut floor = scc.least.clone();
        floor[chain] = level;
        self.sccs(members, floor)
    }

    fn sccs(&mut self, nodes: &[Node], floor: Levels) -> Limited<Vec<Scc>> {
        budget::charge(nodes.len() as u64)?;
        self.floor = floor;
        nodes
            .iter()
            .for_each(|&node| self.set_number(node, UNVISITED));
        let mut search = SccSearch::new();
        for &node in nodes {
            search.visit(self, node)?;
        }
        let accepting = std::mem::take(&mut self.accepting).into_iter();
        Ok(accepting.map(|members| self.measured(members)).collect())
    }

    fn measured(&mut self, mut members: Vec<Node>) -> Scc {
        members.sort();
        members
            .iter()
            .for_each(|&member| self.set_number(member, UNVISITED));
        let (mut least, mut most) = (vec![u32::MAX; self.floor.len()], self.floor.clone());
        let mut bound = Grade::BEST;
        for arc in members.iter().flat_map(|&member| self.product.arcs(member)) {
            if self.counts(arc) {
                bound = self.grades.meet(bound, arc.grade);
                for (chain, &level) in self.levels[arc.grade.index()].iter().enumerate() {
                    (least[chain], most[chain]) = (least[chain].min(level), most[chain].max(level));
                }
            }
        }
        members
            .iter()
            .for_each(|&member| self.set_number(member, FINISHED));
        Scc {
            members,
            bound,
            least,
            most,
        }
    }

    #[inline]
    fn counts(&self, arc: &Arc) -> bool {
        let mut levels = self.levels[arc.grade.index()].iter().zip(&self.floor);
        self.number(arc.target) != FINISHED && levels.all(|(level, floor)| level >= floor)
    }
}

impl Graph for Search<'_, '_> {
    type Node = Node;

    fn successors(&mut self, node: Node, out: &mut Vec<(Node, Pending)>) -> Limited<()> {
        for arc in self
            .product
            .arcs(node)
            .iter()
            .filter(|arc| self.counts(arc))
        {
            let pending = if arc.is_accepting {
                Pending::NONE
            } else {
                Pending::ALL
            };
            out.push((arc.target, pending));
        }
        Ok(())
    }

    fn number(&self, node: Node) -> u32 {
        let index = node.index().checked_sub(self.first);
        index.map_or(FINISHED, |index| self.numbers[index])
    }

    fn set_number(&mut self, node: Node, number: u32) {
        self.numbers[node.index() - self.first] = number;
    }

    fn promises(&mut self) -> &mut Promises {
        &mut self.promises
    }

    fn finish(&mut self, members: &[Node], accepting: bool) {
        self.accepting.extend(accepting.then(|| members.to_vec()));
    }
}
