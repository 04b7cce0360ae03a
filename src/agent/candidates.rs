//! A priority queue of nodes, each with a threshold at which the goal can be met from it.

use std::collections::BTreeMap;

use super::meter::Meter;
use crate::base::limits::Limited;
use crate::base::memory;
use crate::engine::Node;

const BYTES_PER_THRESHOLD: usize = 160;
const BYTES_PER_NODE: usize = 2 * size_of::<Node>();
const STEPS_PER_LOOKUP: usize = 32;

/// By the ranks of the threshold.
#[derive(Default)]
pub struct Candidates(BTreeMap<Vec<u32>, Vec<Node>>);

impl Candidates {
    pub fn add(&mut self, threshold: &[u32], node: Node, meter: &mut Meter) -> Limited<()> {
        meter.spend(STEPS_PER_LOOKUP)?;
        match self.0.get_mut(threshold) {
            Some(nodes) if nodes.last() == Some(&node) => return Ok(()),
            Some(nodes) => {
                memory::reserve(nodes, 1)?;
                nodes.push(node);
            }
            None => {
                meter.hold(BYTES_PER_THRESHOLD + size_of_val(threshold))?;
                self.0.insert(threshold.to_vec(), vec![node]);
            }
        }
        meter.hold(BYTES_PER_NODE)
    }

    /// The threshold whose ranks are lexicographically highest, so that none that is left is stricter.
    pub fn pop(&mut self, meter: &mut Meter) -> Option<(Vec<u32>, Vec<Node>)> {
        let (ranks, nodes) = self.0.pop_last()?;
        meter.release(BYTES_PER_THRESHOLD + size_of_val(&ranks[..]) + BYTES_PER_NODE * nodes.len());
        Some((ranks, nodes))
    }
}
