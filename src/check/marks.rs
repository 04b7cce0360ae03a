//! One word of bookkeeping for each node of a product, in pages that are made on first use.

use super::product::Node;
use crate::base::components::FINISHED;
use crate::base::ids::Id;
use crate::logic::TableauState;
use crate::system::State;

/// The breadth-first search has reached the node.
pub const QUEUED: u32 = 1 << 31;
/// The node's arcs are known.
pub const EXPANDED: u32 = 1 << 30;
/// The node is in an accepting component, which `NUMBER` then identifies.
pub const ACCEPTING: u32 = 1 << 29;
pub const NUMBER: u32 = FINISHED;

const PAGE: usize = 64;
type Page = Box<[u32; PAGE]>;

#[derive(Default)]
pub struct Marks {
    /// By automaton state, and then by system state.
    layers: Vec<Vec<Option<Page>>>,
    bytes: usize,
}

impl Marks {
    #[inline]
    pub fn get(&self, node: Node) -> u32 {
        let page = self
            .layers
            .get(node.automaton.index())
            .and_then(|layer| layer.get(node.system.index() / PAGE));
        page.and_then(Option::as_ref)
            .map_or(0, |page| page[node.system.index() % PAGE])
    }

    #[inline]
    pub fn get_mut(&mut self, node: Node) -> &mut u32 {
        let (layer, page) = (node.automaton.index(), node.system.index() / PAGE);
        if self
            .layers
            .get(layer)
            .is_none_or(|layer| page >= layer.len())
        {
            self.make_room(layer, page);
        }
        let page = self.layers[layer][page].get_or_insert_with(|| {
            self.bytes += size_of::<[u32; PAGE]>();
            Box::new([0; PAGE])
        });
        &mut page[node.system.index() % PAGE]
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Forgets the numbers that a search for components gave to a layer.
    pub fn clear_numbers(&mut self, layer: TableauState) {
        for page in self
            .layers
            .get_mut(layer.index())
            .into_iter()
            .flatten()
            .flatten()
        {
            page.iter_mut().for_each(|mark| *mark &= !NUMBER);
        }
    }

    /// The last expanded node of a layer whose system state is numbered below `end`.
    #[inline(always)]
    pub fn last_expanded(&self, automaton: TableauState, mut end: usize) -> Option<Node> {
        let layer = self.layers.get(automaton.index())?;
        end = end.min(layer.len() * PAGE);
        loop {
            let index = end.checked_sub(1)?;
            match &layer[index / PAGE] {
                Some(page) if page[index % PAGE] & EXPANDED != 0 => {
                    return Some(Node {
                        system: State::new(index),
                        automaton,
                    });
                }
                Some(_) => end = index,
                None => end = index / PAGE * PAGE,
            }
        }
    }

    #[cold]
    fn make_room(&mut self, layer: usize, page: usize) {
        self.layers
            .resize_with(self.layers.len().max(layer + 1), Vec::new);
        let layer = &mut self.layers[layer];
        self.bytes += (page + 1 - layer.len()) * 2 * size_of::<Page>();
        layer.resize_with(page + 1, || None);
    }
}
