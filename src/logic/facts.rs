//! What formulas ask of a state. To an automaton each such fact is just one more part of a letter.

use std::rc::Rc;

use super::{Logic, NodeId};
use crate::action::{Fact, Guard};
use crate::base::ids::{Id, Interner};
use crate::base::limits::{self, Limit, Limited};
use crate::model::{Activity, Formula, FormulaKind, Term, Valuation};
use crate::syntax::tree::Unary;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Test(Term),
    Enabled(Rc<Activity>),
    /// Some behavior from the state satisfies the node, which speaks only of earlier facts.
    Possible(NodeId),
}

#[derive(Default)]
pub struct Facts {
    conditions: Interner<Fact, Condition>,
    texts: Vec<String>,
}

impl Logic<'_> {
    /// In the order in which they can be decided.
    pub fn facts(&self) -> impl Iterator<Item = Fact> + use<> {
        self.facts.conditions.ids()
    }

    pub fn condition(&self, fact: Fact) -> &Condition {
        &self.facts.conditions[fact]
    }

    /// The facts that are true of a state, where all are tests.
    pub fn tests_passed(&self, state: &impl Valuation) -> Vec<Fact> {
        let passes = |&fact: &Fact| matches!(self.condition(fact), Condition::Test(term) if term.holds(state));
        self.facts().filter(passes).collect()
    }

    /// The fact that some behavior from a state satisfies the node. It has no text of its own.
    pub fn possibility(&mut self, node: NodeId) -> Limited<Fact> {
        let nameless = Formula::unplaced(FormulaKind::Truth(true));
        self.fact_node(Condition::Possible(node), &nameless)?;
        Ok(self.facts.conditions.intern(Condition::Possible(node)))
    }

    pub fn fact_text(&self, fact: Fact) -> &str {
        &self.facts.texts[fact.index()]
    }

    /// A short text for a guard, which may be cut.
    pub fn describe(&self, guard: Guard) -> String {
        self.sets
            .describe(guard, &|fact| self.fact_text(fact).into(), &[])
    }

    /// A guard as the label of an edge in a picture. With `shows_halt`, it names `halt` wherever that
    /// does not lengthen the label.
    pub fn caption(&mut self, guard: Guard, shows_halt: bool) -> Limited<String> {
        let renamed = if shows_halt {
            self.sets.naming_halt(guard)?
        } else {
            Vec::new()
        };
        Ok(self
            .sets
            .describe(guard, &|fact| self.fact_text(fact).into(), &renamed))
    }

    /// Joins a combination of state atoms, so that `forall` over many components is one fact.
    pub(super) fn as_one_fact(&mut self, formula: &Formula) -> Limited<Option<NodeId>> {
        // A constant stays in the formula, where it is simplified away.
        let is_other =
            &mut |part: &Formula| !part.is_boolean() && !matches!(part.kind, FormulaKind::Test(_));
        let is_combination = formula.operands().len() > 1 && formula.find(is_other).is_none();
        let term = is_combination.then(|| formula.as_term());
        term.flatten()
            .map(|term| self.fact_node(Condition::Test(term), formula))
            .transpose()
    }

    /// `formula` gives it its text. An `A` stands for the `E` of its negation.
    pub(super) fn fact_node(&mut self, condition: Condition, formula: &Formula) -> Limited<NodeId> {
        const BYTES_PER_TERM: usize = 64;
        let size = if let Condition::Test(term) = &condition {
            term.size()
        } else {
            1
        };
        let fact = self.facts.conditions.intern(condition);
        if fact.index() >= limits::FORMULA_FACTS {
            return Err(Limit::Formula);
        } else if fact.index() == self.facts.texts.len() {
            self.bytes.spend(BYTES_PER_TERM * size)?;
            let text = formula.show(self.sets.alphabet());
            let is_negated = matches!(formula.kind, FormulaKind::Unary(Unary::Necessarily, _));
            self.facts
                .texts
                .push(if is_negated { format!("!{text}") } else { text });
        }
        let guard = self.sets.fact(fact)?;
        self.guard(guard)
    }
}
