//! For each node of a product, the strictest thresholds at which the goal can be met from it.
//!
//! They spread backwards from the accepting cycles, the strictest first, so that each is final once it
//! is set. Each comes with a distance, which keeps an agent from putting the goal off for ever.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cycles::accepting_nodes;
use super::grades::{Grade, Grades};
use super::product::{Arc, Node, Product};
use crate::base::budget::{self, Allowance};
use crate::base::ids::Id;
use crate::base::limits::Limited;

const BYTES_PER_NEED: usize = 40;

/// The steps to a node that needs a stricter threshold. Where none is in reach, it is
/// [`ACCEPTING`](Self::ACCEPTING) and the steps to an accepting arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance(u32);

impl Distance {
    /// That of an arc to a node that needs a stricter threshold.
    pub const TIGHTENING: Self = Self(0);
    const ACCEPTING: Self = Self(1 << 31);
    const UNKNOWN: Self = Self(u32::MAX);

    /// That of an arc whose target has this one, at the same threshold.
    pub fn before(self, arc: &Arc) -> Self {
        let further = Self(self.0.saturating_add(1));
        if arc.is_accepting {
            further.min(Self::ACCEPTING)
        } else {
            further
        }
    }
}

#[derive(Clone, Copy)]
pub struct Need {
    pub threshold: Grade,
    /// The least of those of the node's arcs that the threshold allows.
    pub distance: Distance,
}

#[derive(Default)]
pub struct Needs {
    by_node: Vec<Vec<Need>>,
}

impl Needs {
    /// How many nodes are analysed.
    pub fn len(&self) -> usize {
        self.by_node.len()
    }

    /// None is stricter than another.
    pub fn of(&self, node: Node) -> &[Need] {
        &self.by_node[node.index()]
    }

    /// Analyses the product's further nodes, or after a limit none of them.
    pub fn extend(
        &mut self,
        product: &Product,
        grades: &mut Grades,
        bytes: &mut Allowance,
    ) -> Limited<()> {
        let first = self.len();
        let seeds = accepting_nodes(product, first..product.len(), grades, bytes)?;
        self.by_node.resize(product.len(), Vec::new());
        let spread = Spread {
            entering: vec![Vec::new(); product.len() - first],
            offered: Vec::new(),
            waiting: Vec::new(),
            needs: &mut self.by_node,
            first,
            product,
            grades,
        };
        let outcome = spread.run(seeds, bytes);
        outcome.inspect_err(|_| self.by_node.truncate(first))
    }
}

struct Spread<'s, 'm> {
    product: &'s Product,
    grades: &'s mut Grades<'m>,
    needs: &'s mut [Vec<Need>],
    /// The nodes before this one are settled.
    first: usize,
    /// For each of the others, the arcs to it with their sources.
    entering: Vec<Vec<(Node, &'s Arc)>>,
    /// By threshold, nodes from which the goal can be met at it.
    offered: Vec<Vec<Node>>,
    /// The thresholds that have some, the strictest last.
    waiting: Vec<Grade>,
}

impl Spread<'_, '_> {
    fn run(mut self, seeds: Vec<(Grade, Node)>, bytes: &mut Allowance) -> Limited<()> {
        for (threshold, node) in seeds {
            self.offer(threshold, node);
        }
        for source in (self.first..self.product.len()).map(Node::new) {
            for arc in self.product.arcs(source) {
                if let Some(index) = arc.target.index().checked_sub(self.first) {
                    self.entering[index].push((source, arc));
                }
                for need in self.needs[arc.target.index()].clone() {
                    let threshold = self.grades.meet(need.threshold, arc.grade);
                    self.offer(threshold, source);
                }
            }
        }
        while let Some(threshold) = self.waiting.pop() {
            let layer = self.settle(threshold);
            bytes.spend(BYTES_PER_NEED * layer.len())?;
            budget::charge(layer.len() as u64)?;
            self.measure(threshold, &layer);
        }
        Ok(())
    }

    fn offer(&mut self, threshold: Grade, node: Node) {
        self.offered
            .resize(self.offered.len().max(threshold.index() + 1), Vec::new());
        if self.offered[threshold.index()].is_empty() {
            let grades = &self.grades;
            let is_before = |&other: &Grade| {
                grades
                    .semiring
                    .better_first(&grades[other], &grades[threshold])
                    .is_gt()
            };
            self.waiting
                .insert(self.waiting.partition_point(is_before), threshold);
        }
        self.offered[threshold.index()].push(node);
    }

    /// Gives the threshold to the nodes that can do no better, and returns them.
    fn settle(&mut self, threshold: Grade) -> Vec<Node> {
        let mut candidates = std::mem::take(&mut self.offered[threshold.index()]);
        let mut layer = Vec::new();
        while let Some(node) = candidates.pop() {
            let needs = &mut self.needs[node.index()];
            if needs
                .iter()
                .any(|need| self.grades.allows(threshold, need.threshold))
            {
                continue;
            }
            needs.push(Need {
                threshold,
                distance: Distance::UNKNOWN,
            });
            layer.push(node);
            for index in 0..self.entering[node.index() - self.first].len() {
                let (source, arc) = self.entering[node.index() - self.first][index];
                match self.grades.meet(threshold, arc.grade) {
                    same if same == threshold => candidates.push(source),
                    lenient => self.offer(lenient, source),
                }
            }
        }
        layer
    }

    /// Finds the distances of the nodes that have just been given a threshold, the nearest first.
    fn measure(&mut self, threshold: Grade, layer: &[Node]) {
        let mut nearest = BinaryHeap::new();
        for &node in layer {
            let arcs = self.product.arcs(node).iter();
            let distance = arcs.map(|arc| self.distance(threshold, arc)).min();
            nearest.extend(
                distance
                    .filter(|&distance| distance != Distance::UNKNOWN)
                    .map(|distance| Reverse((distance, node))),
            );
        }
        while let Some(Reverse((distance, node))) = nearest.pop() {
            let Some(need) = self.unmeasured(node) else {
                continue;
            };
            need.distance = distance;
            for index in 0..self.entering[node.index() - self.first].len() {
                let (source, arc) = self.entering[node.index() - self.first][index];
                if self.unmeasured(source).is_some() && self.grades.allows(threshold, arc.grade) {
                    nearest.push(Reverse((distance.before(arc), source)));
                }
            }
        }
    }

    /// As far as it is known.
    fn distance(&mut self, threshold: Grade, arc: &Arc) -> Distance {
        let mut needs = self.needs[arc.target.index()].iter();
        match needs.find(|need| self.grades.allows(threshold, need.threshold)) {
            _ if !self.grades.allows(threshold, arc.grade) => Distance::UNKNOWN,
            None => Distance::UNKNOWN,
            Some(need) if need.threshold == threshold => need.distance.before(arc),
            Some(_) => Distance::TIGHTENING,
        }
    }

    fn unmeasured(&mut self, node: Node) -> Option<&mut Need> {
        self.needs[node.index()]
            .last_mut()
            .filter(|need| need.distance == Distance::UNKNOWN)
    }
}
