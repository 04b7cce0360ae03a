//! The product of a system with the automaton of a formula's violations, both explored on demand.

use super::marks::Marks;
use crate::action::ActionSet;
use crate::base::ids::{Id, Interner, define_id};
use crate::base::lasso::{Arc, ArcOf, Paths};
use crate::base::limits::Limited;
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{Adjacency, Sccs};
use crate::logic::{Letter, Logic, NodeId, Tableau, TableauState};
use crate::system::{Label, Space, State};

define_id! {
    /// The actions that lie in the same guards of the formula.
    Class
}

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

pub type Edges = [(TableauState, Pending)];

pub struct Product<'p, 'm> {
    pub space: &'p mut Space<'m>,
    pub logic: &'p mut Logic<'m>,
    pub marks: Marks,
    pub automaton: Automaton,
    /// The number of expanded nodes.
    pub size: usize,
}

/// The part of the formula's automaton that the system has led to so far.
pub struct Automaton {
    tableau: Tableau,
    guards: Vec<ActionSet>,
    classes: Interner<Class, Vec<bool>>,
    letters: Vec<Letter>,
    class_of: Vec<Class>,
    /// By state and class.
    edges: Vec<Vec<Option<Box<Edges>>>>,
    bytes: usize,
}

impl<'p, 'm> Product<'p, 'm> {
    pub fn new(space: &'p mut Space<'m>, logic: &'p mut Logic<'m>, formula: NodeId) -> Self {
        let automaton = Automaton {
            tableau: Tableau::new(logic, formula),
            guards: logic.guards(formula),
            classes: Interner::default(),
            letters: Vec::new(),
            class_of: Vec::new(),
            edges: Vec::new(),
            bytes: 0,
        };
        Self {
            space,
            logic,
            marks: Marks::default(),
            automaton,
            size: 0,
        }
    }

    /// Shows each arc that leaves `node` to `visit`, exploring what is not known yet.
    #[inline]
    pub fn expand(
        &mut self,
        node: Node,
        mut visit: impl FnMut(&mut Marks, Label, Node, Pending),
    ) -> Limited<()> {
        self.space.expand(node.system)?;
        for (label, system) in self.space.transitions(node.system) {
            let edges = match self.automaton.known(node.automaton, label) {
                Some(edges) => edges,
                None => self
                    .automaton
                    .learn(self.logic, self.space, node.automaton, label)?,
            };
            for &(automaton, pending) in edges {
                visit(&mut self.marks, label, Node { system, automaton }, pending);
            }
        }
        Ok(())
    }

    pub fn edges(&mut self, state: TableauState, label: Label) -> Limited<&Edges> {
        self.automaton.learn(self.logic, self.space, state, label)
    }

    pub fn require_memory(&mut self, queued: usize) -> Limited<()> {
        self.space.search_bytes =
            self.marks.bytes() + self.automaton.bytes + 2 * queued * size_of::<Node>();
        self.space.require_memory()
    }
}

impl Automaton {
    #[inline]
    pub fn known(&self, state: TableauState, label: Label) -> Option<&Edges> {
        let class = self.class_of.get(label.index())?;
        self.edges
            .get(state.index())?
            .get(class.index())?
            .as_deref()
    }

    pub fn len(&self) -> usize {
        self.tableau.len()
    }

    /// The SCCs of the part that is known.
    pub fn sccs(&self, promises: &mut Promises) -> Sccs {
        let arcs = |row: &Vec<Option<Box<Edges>>>| {
            row.iter()
                .flatten()
                .flatten()
                .map(|&(target, pending)| (target.0, pending))
                .collect()
        };
        let mut adjacency: Adjacency = self.edges.iter().map(arcs).collect();
        adjacency.resize(self.len(), Vec::new());
        Sccs::new(&adjacency, promises)
    }

    #[cold]
    fn learn(
        &mut self,
        logic: &mut Logic,
        space: &Space,
        state: TableauState,
        label: Label,
    ) -> Limited<&Edges> {
        while self.class_of.len() <= label.index() {
            let action = space
                .composer
                .labels
                .action(Label::new(self.class_of.len()));
            let class = self.classes.intern(
                self.guards
                    .iter()
                    .map(|&guard| logic.sets.contains(guard, action))
                    .collect(),
            );
            if class.index() == self.letters.len() {
                self.letters.push(self.tableau.letter(action.clone()));
                self.bytes += self.guards.len();
            }
            self.class_of.push(class);
        }
        let class = self.class_of[label.index()].index();
        self.edges.resize_with(self.tableau.len(), Vec::new);
        let row = &mut self.edges[state.index()];
        if row.len() <= class {
            self.bytes += (class + 1 - row.len()) * 2 * size_of::<Box<Edges>>();
            row.resize(class + 1, None);
        }
        let edges = match row[class].take() {
            Some(edges) => edges,
            None => self.tableau.step(logic, state, self.letters[class])?.into(),
        };
        Ok(row[class].insert(edges))
    }
}

impl Paths for Product<'_, '_> {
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
