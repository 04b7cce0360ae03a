//! Signs that a check does not ask what its author meant, found by exploring its system.

use super::Checker;
use super::deadlock::NEARBY;
use crate::action::{Action, Relation};
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::logic::NodeId;
use crate::model::{Formula, FormulaKind, Site, SourceMap};
use crate::syntax::tree::{Binary, Junction, Unary};
use crate::syntax::{Edit, Problem, Problems};

/// Each costs another search, though mostly one that ends at once.
const MAX_PREMISES: usize = 6;

impl Checker<'_> {
    /// Reports exact atoms that never occur, where an action that captures them does.
    pub fn inspect_atoms(&mut self, map: &SourceMap, problems: &mut Problems) -> Limited<()> {
        let alphabet = &self.composed.model.alphabet;
        let mut unseen = OrderedMap::<&Action, Site>::default();
        exact_atoms(&self.claim.check.formula, &mut |action, site| {
            _ = unseen.entry(action).or_insert(site)
        });
        // In a model of one group, only an equation can make an action capture another.
        unseen.retain(|action, _| {
            alphabet.group_count() > 1 || alphabet.above(action.atoms()[0]).len() > 1
        });
        if unseen.is_empty() {
            return Ok(());
        }
        let atoms: Vec<_> = unseen.keys().copied().collect();
        let stand_ins = self.engine.stand_ins(&atoms, NEARBY)?;
        let name = &self.composed.system.name;
        for ((atom, site), captor) in unseen.into_iter().zip(&stand_ins) {
            let Some(captor) = captor else {
                continue;
            };
            let (atom, span) = (alphabet.show(atom), map.span(site));
            let message = format!(
                "`{name}` never performs exactly `{atom}`; did you mean `captures {atom}`?"
            );
            let help = format!(
                "An action in a formula matches only itself. `{name}` performs `{}`, which captures it.",
                alphabet.show(captor)
            );
            problems.report(
                Problem::warning(span, message)
                    .help(help)
                    .fixed_by(Edit::Before(span, "captures ".into())),
            );
        }
        Ok(())
    }

    /// For a check that holds: reports if it does so for a trivial reason.
    pub fn inspect_formula(&mut self, map: &SourceMap, problems: &mut Problems) -> Limited<()> {
        let (check, formula) = (self.claim.check, &self.claim.formula);
        if self.claim.is_existential {
            return Ok(());
        } else if self.logic.is_plainly_unsatisfiable(self.sought, self.halts) {
            let message = format!(
                "`{}` is true of every stream, so it says nothing about `{}`",
                check.name, self.composed.system.name
            );
            let help =
                "Look at how the formula was grouped, and at which actions exclude each other.";
            problems.report(Problem::warning(map.span(check.formula.site), message).help(help));
            return Ok(());
        }
        let mut conditionals = Vec::new();
        find_conditionals(formula, true, &mut conditionals);
        for (conditional, premise) in conditionals.into_iter().take(MAX_PREMISES) {
            let stronger = self.without_conclusion(formula, conditional, premise)?;
            let violation = self.logic.negate(stronger)?;
            self.settle_facts()?;
            if violation != self.sought && !self.engine.has_behavior(&mut self.logic, violation)? {
                problems.report(self.idle_premise_warning(map, premise));
            }
        }
        Ok(())
    }

    /// The formula with the conditional reduced to "its premise does not hold".
    fn without_conclusion(
        &mut self,
        formula: &Formula,
        conditional: &Formula,
        premise: &Formula,
    ) -> Limited<NodeId> {
        if std::ptr::eq(formula, conditional) {
            let premise = self.logic.translate(premise)?;
            return if matches!(formula.kind, FormulaKind::Junction(Junction::And, _)) {
                Ok(premise)
            } else {
                self.logic.negate(premise)
            };
        } else if !contains(formula, conditional) {
            return self.logic.translate(formula);
        }
        let operands = formula
            .operands()
            .iter()
            .map(|operand| self.without_conclusion(operand, conditional, premise));
        let operands = operands.collect::<Limited<_>>()?;
        self.logic.apply(formula, operands)
    }

    fn idle_premise_warning(&self, map: &SourceMap, premise: &Formula) -> Problem {
        let text = premise.show(&self.composed.model.alphabet);
        let encloses = &mut |part: &Formula| {
            matches!(
                part.kind,
                FormulaKind::Unary(Unary::Witnessed(Relation::Captures), _)
            ) && contains(&part.operands()[0], premise)
        };
        let help = if self.claim.formula.find(encloses).is_some() {
            "Each behavior is a witness for its own `captures`, and an action in a formula matches only itself. \
             To speak of the parts of actions, put `captures` on each action and not around the whole."
        } else if self.composed.model.is_indifferent(self.composed.system) {
            "What it says should follow is never put to the test. Check the name, and whether the system can get there."
        } else {
            "What it says should follow is never put to the test. Check the name, and whether the threshold allows it."
        };
        let message = format!(
            "`{}` holds only because `{text}` never occurs where it matters",
            self.claim.check.name
        );
        Problem::warning(map.span(premise.site), message).help(help)
    }
}

fn contains(whole: &Formula, part: &Formula) -> bool {
    whole.find(&mut |other| std::ptr::eq(other, part)).is_some()
}

/// Atoms inside a connective speak of a witness, not of what the system performs.
fn exact_atoms<'f>(formula: &'f Formula, found: &mut impl FnMut(&'f Action, Site)) {
    match &formula.kind {
        FormulaKind::Action(action) if !action.is_halt() => found(action, formula.site),
        FormulaKind::Unary(Unary::Witnessed(_), _) => {}
        _ => formula
            .operands()
            .iter()
            .for_each(|operand| exact_atoms(operand, found)),
    }
}

/// Subformulas that say "if this, then that", with their premises: `a -> b`, `!a | b` and `!(a & b)`.
fn find_conditionals<'f>(
    formula: &'f Formula,
    is_positive: bool,
    found: &mut Vec<(&'f Formula, &'f Formula)>,
) {
    let operands = formula.operands();
    let negated = |operand: &'f Formula| {
        matches!(operand.kind, FormulaKind::Unary(Unary::Not, _)).then(|| &operand.operands()[0])
    };
    let premise = match (&formula.kind, is_positive) {
        (FormulaKind::Binary(Binary::Iff, _), _) => return,
        _ if formula.is_quantified() => return,
        (FormulaKind::Binary(Binary::Implies, _), true)
        | (FormulaKind::Junction(Junction::And, _), false) => operands.first(),
        (FormulaKind::Junction(Junction::Or, _), true) => operands.iter().find_map(negated),
        _ => None,
    };
    found.extend(premise.map(|premise| (formula, premise)));
    let negates_first = matches!(
        formula.kind,
        FormulaKind::Unary(Unary::Not, _) | FormulaKind::Binary(Binary::Implies, _)
    );
    for (position, operand) in operands.iter().enumerate() {
        // A part of a premise may well occur although the whole never does.
        if !premise.is_some_and(|premise| {
            std::ptr::eq(premise, negated(operand).unwrap_or(operand))
                || std::ptr::eq(premise, operand)
        }) {
            find_conditionals(
                operand,
                is_positive != (negates_first && position == 0),
                found,
            );
        }
    }
}
