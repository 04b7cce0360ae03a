//! The product of a system with the automaton of a formula, both explored on demand.

use super::deeds::Deeds;
use super::letters::{Automaton, Edges};
use super::marks::{Marks, Node};
use super::space::Space;
use super::successors::Label;
use crate::base::limits::Limited;
use crate::base::paths::{Arc, ArcOf, Paths};
use crate::base::promises::{Pending, Promises};
use crate::logic::{Logic, NodeId};

pub struct Product<'p, 'm, 'l> {
    pub space: &'p mut Space<'m>,
    pub logic: &'p mut Logic<'l>,
    pub marks: Marks,
    pub automaton: Automaton,
    pub deeds: Deeds,
    /// The number of expanded nodes.
    pub size: usize,
}

/// What a product has found, apart from the space and the logic that it borrows.
pub struct Explored(Marks, Automaton, usize);

impl<'p, 'm, 'l> Product<'p, 'm, 'l> {
    pub fn new(space: &'p mut Space<'m>, logic: &'p mut Logic<'l>, formula: NodeId) -> Self {
        let explored = Explored(Marks::default(), Automaton::new(space, logic, formula), 0);
        Self::resume(space, logic, explored)
    }

    pub fn resume(
        space: &'p mut Space<'m>,
        logic: &'p mut Logic<'l>,
        Explored(marks, automaton, size): Explored,
    ) -> Self {
        Self {
            space,
            logic,
            marks,
            automaton,
            deeds: Deeds::default(),
            size,
        }
    }

    pub fn pause(self) -> Explored {
        Explored(self.marks, self.automaton, self.size)
    }

    /// Shows each arc that leaves `node` to `visit`, exploring what is not known yet.
    #[inline]
    pub fn expand(
        &mut self,
        node: Node,
        mut visit: impl FnMut(&mut Marks, Label, Node, Pending),
    ) -> Limited<()> {
        self.space.expand(node.system)?;
        let row = self.automaton.row(self.space, self.logic, node);
        for (label, system) in self.space.transitions(node.system) {
            let edges = match self.automaton.known(row, label) {
                Some(edges) => edges,
                None => self.automaton.learn(self.logic, self.space, row, label)?,
            };
            for &(automaton, pending) in edges {
                visit(&mut self.marks, label, Node { system, automaton }, pending);
            }
        }
        Ok(())
    }

    pub fn edges(&mut self, node: Node, label: Label) -> Limited<&Edges> {
        let row = self.automaton.row(self.space, self.logic, node);
        self.automaton.learn(self.logic, self.space, row, label)
    }

    /// Counts `visited` nodes towards the budget, with `bytes` held beside the product.
    #[inline]
    pub fn keep_within(&mut self, visited: usize, bytes: usize) -> Limited<()> {
        self.space
            .set_search_bytes(self.marks.bytes() + self.automaton.bytes() + bytes);
        self.space.keep_within(visited)
    }
}

impl Paths for Product<'_, '_, '_> {
    type Node = Node;
    type Label = Label;

    fn arcs(&mut self, source: Node) -> Limited<Vec<ArcOf<Self>>> {
        let mut arcs = Vec::new();
        self.expand(source, |_, label, target, pending| {
            arcs.push(Arc {
                source,
                label,
                target,
                pending,
            })
        })?;
        Ok(arcs)
    }

    fn promises(&mut self) -> &mut Promises {
        &mut self.logic.promises
    }
}
