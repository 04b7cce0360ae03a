//! Stores the explicit engine's product as a [`ProductGraph`], which can grow from any state.

use super::letters::Automaton;
use super::marks;
use super::space::Space;
use super::store::State;
use super::successors::Label;
use crate::action::Action;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::memory;
use crate::base::promises::Pending;
use crate::engine::Settings;
use crate::engine::graph::{Arc, Node, Pair, ProductGraph, Successor};
use crate::logic::{Logic, NodeId, TableauState};
use crate::model::{LocalState, Model, System};
use crate::preference::Preference;
use crate::system::{Composed, Step};

/// The product of a system at one threshold with the automaton of a formula without `A` or `E`.
///
/// Node 0 is the initial one. Each method must be given the `Logic` that made the formula.
pub struct Explorer<'m> {
    pub graph: ProductGraph,
    space: Space<'m>,
    automaton: Automaton,
}

impl<'m> Explorer<'m> {
    /// It starts with the states of a kept engine, if there is one for this system and threshold.
    pub fn new(
        model: &'m Model,
        system: &'m System,
        threshold: &Preference,
        (logic, formula): (&Logic, NodeId),
        settings: Settings,
    ) -> Limited<Self> {
        let mut space = Space::new(Composed::new(model, system), threshold.clone().into())?;
        if let Some(kept) = settings.kept.filter(|kept| kept.is_for(model)) {
            kept.visit_explicit(system, threshold, |kept| space.copy_states(&kept.space));
        }
        let mut graph = ProductGraph::default();
        graph.add_root(State::INITIAL.0)?;
        Ok(Self {
            automaton: Automaton::new(&space, logic, formula),
            graph,
            space,
        })
    }

    pub fn composed(&self) -> &Composed<'m> {
        &self.space.composed
    }

    /// Its memory. The graph counts twice, since an analysis of it needs about as much again.
    pub fn bytes(&self) -> u64 {
        self.space.bytes() + self.automaton.bytes() as u64 + 2 * self.graph.bytes()
    }

    /// Explores all that its nodes lead to. It returns false once it has more than `most_bytes`,
    /// and can then be called again with more.
    pub fn explore(&mut self, logic: &mut Logic, most_bytes: u64) -> Limited<bool> {
        let mut successors = Vec::new();
        while let Some(pair) = self.graph.next_unexplored() {
            let Some(left) = most_bytes.checked_sub(self.bytes()) else {
                return Ok(false);
            };
            let room = left as usize / size_of::<Successor>();
            let source = as_node(pair);
            self.space.expand(source.system)?;
            let row = self.automaton.row(&self.space, logic, source);
            successors.clear();
            for (label, target) in self.space.transitions(source.system) {
                let edges = match self.automaton.known(row, label) {
                    Some(edges) => edges,
                    None => self.automaton.learn(logic, &self.space, row, label)?,
                };
                if successors.len() + edges.len() > room {
                    return Ok(false);
                }
                memory::reserve(&mut successors, edges.len())?;
                successors.extend(edges.iter().map(|&edge| successor(label, target, edge)));
            }
            self.graph.explore_next(&successors, &logic.promises)?;
            let own_bytes = self.graph.bytes() as usize + self.automaton.bytes();
            self.space.set_search_bytes(own_bytes);
            self.space.keep_within(1 + successors.len())?;
        }
        Ok(true)
    }

    /// The arcs that a step would have from some nodes, even if the threshold does not allow it.
    ///
    /// They have the best preference, and are not stored. Their targets become nodes to explore.
    pub fn arcs_for(
        &mut self,
        logic: &mut Logic,
        sources: &[Node],
        action: &Action,
        target: u32,
    ) -> Limited<Vec<(Node, Arc)>> {
        let labels = &mut self.space.generator.labels;
        let mut offer = labels.offer(Label::HALT);
        offer.action = labels.action_id(action);
        let (label, mut arcs) = (labels.label(offer), Vec::new());
        for &source in sources {
            let node = as_node(self.graph.pair(source));
            let row = self.automaton.row(&self.space, logic, node);
            for &edge in self.automaton.learn(logic, &self.space, row, label)? {
                let successor = successor(label, State(target), edge);
                let arc = self.graph.arc_to(source, successor, &logic.promises)?;
                arcs.push((source, arc));
            }
        }
        Ok(arcs)
    }

    /// Whether the formula asks nothing more of a run that is at this node.
    pub fn is_fulfilled(&mut self, logic: &Logic, node: Node) -> bool {
        let node = as_node(self.graph.pair(node));
        self.automaton.is_fulfilled(&self.space, logic, node)
    }

    /// The number of a state of the system, which need not be reachable.
    pub fn number(&mut self, state: &[LocalState]) -> Limited<u32> {
        Ok(self.space.number(state)?.0)
    }

    pub fn state(&self, number: u32) -> Vec<LocalState> {
        let parts = 0..self.composed().parts.len();
        parts
            .map(|part| self.space.local(State(number), part))
            .collect()
    }

    /// Labels are numbered from 0, and each is an action with a preference.
    pub fn label_count(&self) -> usize {
        self.space.generator.labels.len()
    }

    #[inline]
    pub fn action(&self, label: usize) -> &Action {
        self.space.generator.labels.action(Label::new(label))
    }

    pub fn preference(&self, label: usize) -> &Preference {
        self.space.generator.labels.preference(Label::new(label))
    }

    pub fn step(&self, source: u32, label: usize, target: u32) -> Step {
        self.space
            .step(State(source), Label::new(label), State(target))
    }
}

fn as_node(pair: Pair) -> marks::Node {
    marks::Node {
        system: State(pair.system),
        automaton: TableauState(pair.automaton),
    }
}

#[inline]
fn successor(label: Label, target: State, edge: (TableauState, Pending)) -> Successor {
    let (system, automaton) = (target.0, edge.0.0);
    (label.0, Pair { system, automaton }, edge.1)
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::engine::{Extent, KeptEngines, Open};
    use crate::model::tests::read;

    #[test]
    fn it_starts_from_the_states_that_are_kept_for_its_threshold() {
        let model = Rc::new(read(
            "actions { up, down } component C { threshold 1; var n: 0..9 = 0
              loop up @ n / 9 when n < 9 do n = n + 1; loop down when n > 0 do n = n - 1 }",
        ));
        let (system, kept) = (&model.systems["C"], KeptEngines::new(Rc::clone(&model)));
        let settings = Settings {
            engine: Open::Explicit,
            kept: Some(&kept),
            ..Settings::default()
        };
        let explored = |threshold: &Preference| {
            let mut logic = Logic::new(&model.alphabet);
            let goal = (&logic, NodeId::TRUE);
            let mut explorer = Explorer::new(&model, system, threshold, goal, settings).unwrap();
            let known = explorer.space.len();
            assert_eq!(explorer.explore(&mut logic, u64::MAX), Ok(true));
            let last = explorer.graph.arcs(Node(explorer.graph.len() as u32 - 1))[0];
            let preference = explorer.preference(last.label()).clone();
            (known, (explorer.graph.arc_count(), preference))
        };
        let threshold = model.threshold(system);
        let (known, fresh) = explored(&threshold);
        assert_eq!((known, fresh.0), (1, 18));
        let mut engine = settings.open(&model, system, threshold.clone()).unwrap();
        engine.preferences(Extent::Whole).unwrap();
        drop(engine);
        assert_eq!(explored(&threshold), (10, fresh));
        assert_eq!(explored(&model.semiring.best()).0, 1);
    }
}
