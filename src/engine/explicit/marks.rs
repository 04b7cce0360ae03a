//! The nodes of a product, and one word of bookkeeping for each, in pages that are made on first use.

use super::store::State;
use crate::base::ids::Id;
use crate::base::scc::FINISHED;
use crate::logic::TableauState;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub system: State,
    pub automaton: TableauState,
}

impl Node {
    pub const INITIAL: Self = Self {
        system: State::INITIAL,
        automaton: TableauState::INITIAL,
    };
}

/// The breadth-first search has reached the node.
pub const QUEUED: u32 = 1 << 31;
/// The node's arcs are known.
pub const EXPANDED: u32 = 1 << 30;
/// The node is in an accepting SCC, which `NUMBER` then identifies.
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
    #[inline(always)]
    pub fn get(&self, node: Node) -> u32 {
        let layer = self.layers.get(node.automaton.index());
        match layer.and_then(|layer| layer.get(node.system.index() / PAGE)) {
            Some(Some(page)) => page[node.system.index() % PAGE],
            _ => 0,
        }
    }

    /// Clears the bits of `cleared`, sets those of `set`, and returns the mark as it was.
    #[inline(always)]
    pub fn change(&mut self, node: Node, cleared: u32, set: u32) -> u32 {
        let layer = self.layers.get_mut(node.automaton.index());
        match layer.and_then(|layer| layer.get_mut(node.system.index() / PAGE)) {
            Some(Some(page)) => {
                let mark = &mut page[node.system.index() % PAGE];
                std::mem::replace(mark, *mark & !cleared | set)
            }
            _ => {
                self.add_page(node, set);
                0
            }
        }
    }

    /// Sets a flag, and tells whether it was clear.
    #[inline(always)]
    pub fn raise(&mut self, node: Node, flag: u32) -> bool {
        self.change(node, 0, flag) & flag == 0
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Forgets the numbers that a search for SCCs gave to a layer.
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
    #[inline]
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
    fn add_page(&mut self, node: Node, mark: u32) {
        let (layer, number) = (node.automaton.index(), node.system.index() / PAGE);
        self.layers
            .resize_with(self.layers.len().max(layer + 1), Vec::new);
        let layer = &mut self.layers[layer];
        let length = layer.len().max(number + 1);
        self.bytes += (length - layer.len()) * 2 * size_of::<Page>() + size_of::<[u32; PAGE]>();
        layer.resize_with(length, || None);
        layer[number].insert(Box::new([0; PAGE]))[node.system.index() % PAGE] = mark;
    }
}
