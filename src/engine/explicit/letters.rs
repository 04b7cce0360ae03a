//! The part of a formula's automaton that a system has led to so far.
//!
//! The automaton is asked once for all the letters that it cannot tell apart. A *row* is one of its
//! states under the facts of a system state, and a *class* is the actions that lie in the same guards.

use rustc_hash::FxHashMap;

use super::marks::Node;
use super::space::Space;
use super::successors::Label;
use super::valuations::{Valuation, Valuations};
use crate::action::{Fact, Guard, Letter};
use crate::base::budget;
use crate::base::chunked::Chunked;
use crate::base::ids::{Id, Interner, define_id};
use crate::base::limits::Limited;
use crate::base::promises::{Pending, Promises};
use crate::base::scc::{Adjacency, Sccs};
use crate::logic::{Logic, NodeId, Tableau, TableauState};

define_id! {
    /// A state of the automaton, with one class of valuations that its guards cannot tell apart.
    Row
}

define_id! {
    /// The actions that lie in the same guards.
    Class
}

const UNKNOWN: u32 = u32::MAX;
const BYTES_PER_ENTRY: usize = 32;
/// Asking the tableau, in the time of plain transitions.
const WORK_PER_CELL: u64 = 16;
const FORMULA_STEPS_PER_WORK: u64 = 2;

pub type Edges = [(TableauState, Pending)];

pub struct Automaton {
    tableau: Tableau,
    /// What the guards can ask of an action.
    action_sets: Vec<Guard>,
    classes: Interner<Class, Vec<bool>>,
    class_of: Vec<Class>,
    examples_of_classes: Vec<Label>,
    valuations: Valuations,
    /// By system state.
    valuation_of: Chunked<Valuation>,
    row_of: FxHashMap<(TableauState, Valuation), Row>,
    rows: Interner<Row, (TableauState, Vec<Guard>)>,
    /// For each row, facts that give it. Where the formula has none, the rows are the states.
    examples: Vec<Vec<Fact>>,
    /// By row and class.
    edges: Vec<Vec<Option<Box<Edges>>>>,
    bytes: usize,
}

impl Automaton {
    pub fn new(space: &Space, logic: &Logic, formula: NodeId) -> Self {
        let (facts, action_sets) = logic.sets.split(&logic.guards(formula));
        Self {
            tableau: Tableau::new(logic, formula),
            action_sets,
            classes: Interner::default(),
            class_of: Vec::new(),
            examples_of_classes: Vec::new(),
            valuations: Valuations::new(space, logic, &facts),
            valuation_of: Chunked::default(),
            row_of: FxHashMap::default(),
            rows: Interner::default(),
            examples: Vec::new(),
            edges: Vec::new(),
            bytes: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes + self.valuations.bytes() + self.valuation_of.bytes()
    }

    #[inline(always)]
    pub fn row(&mut self, space: &Space, logic: &Logic, node: Node) -> Row {
        if self.valuations.is_trivial() {
            Row(node.automaton.0)
        } else {
            self.row_under_facts(space, logic, node)
        }
    }

    #[inline(always)]
    pub fn known(&self, row: Row, label: Label) -> Option<&Edges> {
        let class = self.class_of.get(label.index())?;
        self.edges.get(row.index())?.get(class.index())?.as_deref()
    }

    /// Whether the formula asks nothing more of a run that is at this node.
    pub fn is_fulfilled(&mut self, space: &Space, logic: &Logic, node: Node) -> bool {
        let row = self.row(space, logic, node);
        let facts = self
            .examples
            .get(row.index())
            .map_or(&[][..], |facts| facts);
        self.tableau.is_fulfilled(logic, node.automaton, facts)
    }

    /// The SCCs of the part that is known.
    pub fn sccs(&self, promises: &mut Promises) -> Limited<Sccs> {
        let mut adjacency: Adjacency = vec![Vec::new(); self.tableau.len()];
        for (row, edges) in self.edges.iter().enumerate() {
            let arcs = edges
                .iter()
                .flatten()
                .flatten()
                .map(|&(target, pending)| (target.0, pending));
            adjacency[self.state_of(Row::new(row)).index()].extend(arcs);
        }
        Sccs::new(&adjacency, promises)
    }

    #[cold]
    pub fn learn(
        &mut self,
        logic: &mut Logic,
        space: &Space,
        row: Row,
        label: Label,
    ) -> Limited<&Edges> {
        let action = space.generator.labels.action(label);
        self.class_of
            .resize(self.class_of.len().max(label.index() + 1), Class(UNKNOWN));
        if self.class_of[label.index()] == Class(UNKNOWN) {
            let known = self.classes.len();
            self.class_of[label.index()] = self.classes.intern(
                self.action_sets
                    .iter()
                    .map(|&set| logic.sets.has_action(set, action))
                    .collect(),
            );
            self.bytes += (self.classes.len() - known) * self.action_sets.len();
        }
        let (class, state) = (self.class_of[label.index()].index(), self.state_of(row));
        self.edges
            .resize_with(self.edges.len().max(row.index() + 1), Vec::new);
        let cells = &mut self.edges[row.index()];
        if cells.len() <= class {
            self.bytes += (class + 1 - cells.len()) * 2 * size_of::<Box<Edges>>();
            cells.resize(class + 1, None);
        }
        if cells[class].is_none() {
            // One action stands for its class, so that the tableau's own caches serve all its states.
            if class == self.examples_of_classes.len() {
                self.examples_of_classes.push(label);
            }
            let action = space
                .generator
                .labels
                .action(self.examples_of_classes[class])
                .clone();
            let letter = self.tableau.letter(Letter {
                action,
                facts: self.examples.get(row.index()).cloned().unwrap_or_default(),
            });
            let before = logic.steps_spent();
            cells[class] = Some(self.tableau.step(logic, state, letter)?.into());
            let work = WORK_PER_CELL + (logic.steps_spent() - before) / FORMULA_STEPS_PER_WORK;
            budget::charge(work)?;
        }
        Ok(cells[class].as_deref().unwrap_or_default())
    }

    fn state_of(&self, row: Row) -> TableauState {
        if self.valuations.is_trivial() {
            TableauState(row.0)
        } else {
            self.rows[row].0
        }
    }

    #[inline(never)]
    fn row_under_facts(&mut self, space: &Space, logic: &Logic, node: Node) -> Row {
        while self.valuation_of.len() <= node.system.index() {
            self.valuation_of.push(Valuation(UNKNOWN));
        }
        let valuation = &mut self.valuation_of[node.system.index()];
        if *valuation == Valuation(UNKNOWN) {
            *valuation = self.valuations.of(space, node.system);
        }
        *self
            .row_of
            .entry((node.automaton, *valuation))
            .or_insert_with(|| {
                let facts = self.valuations.facts(*valuation);
                let guards = self.tableau.guards(logic, node.automaton).into_iter();
                let left: Vec<_> = guards
                    .map(|guard| logic.sets.given(guard, &facts))
                    .collect();
                let row_bytes =
                    3 * BYTES_PER_ENTRY + size_of_val(&left[..]) + size_of_val(&facts[..]);
                let row = self.rows.intern((node.automaton, left));
                self.bytes += BYTES_PER_ENTRY;
                if row.index() == self.examples.len() {
                    self.bytes += row_bytes;
                    self.examples.push(facts);
                }
                row
            })
    }
}
