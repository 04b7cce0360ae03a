//! `follows`, as a deterministic automaton that accepts a stream for as long as it has an edge.

use std::rc::Rc;

use super::automaton::{Automaton, Edge};
use super::nodes::{AutomatonId, Node, NodeId};
use super::{Logic, cost};
use crate::action::{Action, Atom, Guard};
use crate::base::ids::{Id, OrderedSet};
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::model::Specification;

/// The sequences of views that a specification can show. It starts in state 0, and stays put on a hidden step.
#[derive(Default)]
pub struct Observer {
    /// None is empty.
    pub views: OrderedSet<Vec<Atom>>,
    /// For each state, positions in `views`, each with its target.
    pub edges: Vec<Vec<(usize, u32)>>,
}

impl Logic<'_> {
    /// Gives a `follows` its meaning, which it needs before a formula that has it is translated.
    pub fn define_follows(
        &mut self,
        specification: &Rc<Specification>,
        observer: Observer,
    ) -> Limited<()> {
        let hidden = self.showing(specification, &[])?;
        let guards = observer
            .views
            .iter()
            .map(|view| self.showing(specification, view));
        let guards: Vec<_> = guards.collect::<Limited<_>>()?;
        let mut automaton = Automaton::default();
        for (source, edges) in (0..).zip(&observer.edges) {
            self.bytes.spend(cost::ENTRY_BYTES * (1 + edges.len()))?;
            let visible = edges.iter().map(|&(view, target)| (guards[view], target));
            let edges = visible
                .chain([(hidden, source)])
                .map(|(guard, target)| Edge {
                    target,
                    pending: Pending::NONE,
                    guard,
                });
            automaton.edges.push(edges.collect());
        }
        let automaton = self.trim(automaton)?;
        let buchi = self.buchi(automaton)?;
        let node = if buchi.accepts_all(0) {
            NodeId::TRUE
        } else {
            self.automata.push(Rc::new(buchi));
            self.intern(Node::Accepts(AutomatonId::new(self.automata.len() - 1)))?
        };
        self.observers
            .insert(Rc::clone(specification), (node, observer));
        Ok(())
    }

    pub fn observer(&self, specification: &Specification) -> Option<&Observer> {
        self.observers.get(specification).map(|known| &known.1)
    }

    /// The actions that have this view.
    fn showing(&mut self, specification: &Specification, view: &[Atom]) -> Limited<Guard> {
        self.steps.spend(specification.watched.len())?;
        let unseen = specification
            .watched
            .iter()
            .filter(|atom| !sorted::contains(view, atom));
        let unseen: Vec<_> = unseen.map(|&atom| Action::from(atom)).collect();
        let excluded = self.sets.captors(&unseen)?;
        let mut guard = self.sets.complement(excluded)?;
        for &atom in view {
            let captors = self.sets.captors(&[atom.into()])?;
            guard = self.sets.both(guard, captors)?;
        }
        Ok(guard)
    }
}
