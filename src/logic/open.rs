//! For lifting: the runs of some components that further components could turn into a violation.
//!
//! Further components can add to each action. Where the system halts, they can also bring it to a halt at any step.

use std::rc::Rc;

use super::automaton::{Automaton, Edge};
use super::nodes::{AutomatonId, Node, NodeId};
use super::{Logic, cost};
use crate::action::{Action, Guard, Relation};
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::syntax::tree::Junction::{And, Or};

impl Logic<'_> {
    /// The node that holds of the runs which further components could turn into one that satisfies `formula`.
    pub fn in_some_system(&mut self, formula: NodeId, halts: bool) -> Limited<NodeId> {
        if !halts {
            return self.project(Relation::CapturedBy, formula);
        }
        match self.node(formula).clone() {
            Node::Junction(Or, mut cases) => {
                for case in &mut cases {
                    *case = self.in_some_system(*case, halts)?;
                }
                self.junction(Or, cases)
            }
            // All steps after a halt are alike, so `F φ` needs φ no later than at the halt.
            Node::Until(NodeId::TRUE, goal) => {
                let goal = self.in_some_system(goal, halts)?;
                self.until(NodeId::TRUE, goal)
            }
            _ => self.with_early_halts(formula),
        }
    }

    /// Whether any components at all could have a run that satisfies a formula without facts.
    pub fn holds_of_some_run(&mut self, formula: NodeId, halts: bool) -> Limited<bool> {
        let halt = self.sets.single(&Action::HALT)?;
        let halt = self.guard(halt)?;
        let cases = vec![self.negate(halt)?, self.next(1, halt)?];
        let halts_again = self.junction(Or, cases)?;
        let stays_halted = self.release(NodeId::FALSE, halts_again)?;
        let formula = self.junction(And, vec![formula, stays_halted])?;
        self.is_satisfiable(formula, halts)
    }

    /// Accepts a run also as soon as halting where it is would satisfy the formula.
    fn with_early_halts(&mut self, formula: NodeId) -> Limited<NodeId> {
        let automaton = self.explore(formula)?;
        let mut automaton = self.degeneralized(automaton)?;
        let halts = self.accepted_halts(&automaton)?;
        for (_, edge) in automaton.edges_mut() {
            edge.guard = self.sets.image(Relation::CapturedBy, edge.guard)?;
        }
        let halted = automaton.len() as u32;
        automaton.edges.push(Vec::new());
        for (edges, guard) in automaton
            .edges
            .iter_mut()
            .zip(halts.into_iter().chain([Guard::ALL]))
        {
            edges.extend((guard != Guard::EMPTY).then_some(Edge {
                target: halted,
                pending: Pending::NONE,
                guard,
            }));
        }
        let automaton = self.trim(automaton)?;
        let buchi = self.buchi(automaton)?;
        self.automata.push(Rc::new(buchi));
        self.intern(Node::Accepts(AutomatonId::new(self.automata.len() - 1)))
    }

    /// For each state of a plain Büchi automaton, the facts under which it accepts `halt` for ever.
    ///
    /// This is the fixed point of Emerson and Lei, for all values of the facts at once.
    fn accepted_halts(&mut self, automaton: &Automaton) -> Limited<Vec<Guard>> {
        let mut halting = automaton.clone();
        for (_, edge) in halting.edges_mut() {
            edge.guard = self.sets.when_halted(edge.guard)?;
        }
        let mut recurring = vec![Guard::ALL; halting.len()];
        loop {
            let reaching = self.reaching_acceptance(&halting, &recurring)?;
            if reaching == recurring {
                return Ok(recurring);
            }
            recurring = reaching;
        }
    }

    /// For each state, the facts under which it reaches an accepting edge whose target `wanted` has.
    fn reaching_acceptance(
        &mut self,
        automaton: &Automaton,
        wanted: &[Guard],
    ) -> Limited<Vec<Guard>> {
        let mut reaching = vec![Guard::EMPTY; automaton.len()];
        loop {
            self.steps
                .spend(cost::VISIT_STEPS * automaton.edge_count())?;
            let before = reaching.clone();
            for (state, edges) in automaton.edges.iter().enumerate().rev() {
                for edge in edges {
                    let onwards = if edge.pending == Pending::NONE {
                        wanted
                    } else {
                        &reaching
                    };
                    let through = self.sets.both(edge.guard, onwards[edge.target as usize])?;
                    reaching[state] = self.sets.either(reaching[state], through)?;
                }
            }
            if reaching == before {
                return Ok(reaching);
            }
        }
    }
}
