//! Signs that a check does not ask what its author meant, found by exploring its system.

use super::survey::survey;
use super::{Checker, is_violated};
use crate::action::{Action, Relation};
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::logic::NodeId;
use crate::model::{Check, Formula, FormulaKind, LocalState};
use crate::syntax::tree::{Binary, Junction, Unary};
use crate::syntax::{Problem, Problems, Span};
use crate::system::Step;

/// Each costs another search, though mostly one that ends at once.
const MAX_PREMISES: usize = 6;
const MAX_COMPARISONS: usize = 1_000_000;
const SHOWN_STEPS: usize = 12;

/// A shortest path to a deadlock, and that state.
pub type Deadlock = (Vec<Step>, Vec<LocalState>);

impl Checker<'_> {
    /// Reports exact atoms that never occur and reachable deadlocks.
    pub fn inspect_system(&mut self, check: &Check, problems: &mut Problems) -> Option<Deadlock> {
        let alphabet = &self.space.composer.model.alphabet;
        // The atoms not seen so far, each with an action that captures it.
        let mut unseen = OrderedMap::<&Action, (Span, Option<Action>)>::default();
        exact_atoms(&check.formula, &mut |action, span| {
            _ = unseen.entry(action).or_insert((span, None))
        });
        let mut comparisons = 0;
        let found = survey(&mut self.space, !unseen.is_empty(), |space, label| {
            let performed = space.composer.labels.action(label);
            unseen.swap_remove(performed);
            for (atom, (_, captor)) in unseen
                .iter_mut()
                .filter(|(_, (_, captor))| captor.is_none())
            {
                *captor = alphabet
                    .captures(performed, atom)
                    .then(|| performed.clone());
                comparisons += 1;
            }
            !unseen.is_empty() && comparisons < MAX_COMPARISONS
        });
        let name = &self.system.name;
        for (atom, (span, captor)) in unseen
            .into_iter()
            .filter(|_| found.is_complete && comparisons < MAX_COMPARISONS)
        {
            let (Some(captor), atom) = (captor, alphabet.show(atom)) else {
                continue;
            };
            let message = format!(
                "`{name}` never performs exactly `{atom}`; did you mean `captures {atom}`?"
            );
            let help = format!(
                "An action in a formula matches only itself. `{name}` performs `{}`, which captures it.",
                alphabet.show(&captor)
            );
            let fix = Some((
                Span {
                    end: span.start,
                    ..span
                },
                "captures ".into(),
            ));
            problems.report(Problem {
                fix,
                ..Problem::warning(span, message).help(help)
            });
        }
        let (path, state) = found.deadlock?;
        let deadlock = (
            path.iter()
                .map(|&(state, label)| self.space.step(state, label))
                .collect(),
            self.space.locals(state),
        );
        problems.report(self.deadlock_warning(&deadlock));
        Some(deadlock)
    }

    /// For a check that holds: reports if it does so for a trivial reason.
    pub fn inspect_formula(&mut self, check: &Check, problems: &mut Problems) -> Limited<()> {
        if self
            .logic
            .is_plainly_unsatisfiable(self.violation, self.system.halts)
        {
            let message = format!(
                "`{}` is true of every stream, so it says nothing about `{}`",
                check.name, self.system.name
            );
            let help =
                "Look at how the formula was grouped, and at which actions exclude each other.";
            problems.report(Problem::warning(check.formula.span, message).help(help));
            return Ok(());
        }
        let mut conditionals = Vec::new();
        find_conditionals(&check.formula, true, &mut conditionals);
        for (conditional, premise) in conditionals.into_iter().take(MAX_PREMISES) {
            let stronger = self.without_conclusion(&check.formula, conditional, premise)?;
            let violation = self.logic.negate(stronger)?;
            if violation != self.violation
                && !is_violated(&mut self.space, &mut self.logic, violation)?
            {
                problems.report(self.idle_premise_warning(check, premise));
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
        }
        let operands = formula
            .operands()
            .iter()
            .map(|operand| self.without_conclusion(operand, conditional, premise));
        let operands = operands.collect::<Limited<_>>()?;
        self.logic.apply(&formula.kind, operands)
    }

    fn idle_premise_warning(&self, check: &Check, premise: &Formula) -> Problem {
        let text = premise.show(&self.space.composer.model.alphabet);
        let help = if is_under_captures(&check.formula, premise) {
            "Each behavior is a witness for its own `captures`, and an action in a formula matches only itself. \
             To speak of the parts of actions, put `captures` on each action and not around the whole."
        } else {
            "What it says should follow is never put to the test. Check the name, and whether the threshold allows it."
        };
        Problem::warning(
            premise.span,
            format!(
                "`{}` holds only because `{text}` never occurs where it matters",
                check.name
            ),
        )
        .help(help)
    }

    fn deadlock_warning(&self, (path, state): &Deadlock) -> Problem {
        let composer = &self.space.composer;
        let locals: Vec<_> = composer
            .parts
            .iter()
            .zip(state)
            .take(SHOWN_STEPS)
            .map(|(part, &local)| part.states[local].as_str())
            .collect();
        let actions: Vec<_> = path
            .iter()
            .take(SHOWN_STEPS)
            .map(|step| composer.model.alphabet.show(&step.action))
            .collect();
        let when = match path.len() {
            0 => "from the start".into(),
            1..=SHOWN_STEPS => format!("after `{}`", actions.join(", ")),
            steps => format!("after {steps} steps that begin `{}`", actions.join(", ")),
        };
        let more = if state.len() > SHOWN_STEPS {
            ", …"
        } else {
            ""
        };
        let message = format!(
            "`{}` is in a deadlock {when}, in the state `{}{more}`",
            self.system.name,
            locals.join(", ")
        );
        let help = "A run into a deadlock is no behavior, so no check sees it. To check such runs too, declare a system `with halt`.";
        let fix = self
            .system
            .end
            .map(|end| (Span { start: end, end }, " with halt".into()));
        Problem {
            fix,
            ..Problem::warning(self.system.span, message).help(help)
        }
    }
}

/// Atoms inside a connective speak of a witness, not of what the system performs.
fn exact_atoms<'f>(formula: &'f Formula, found: &mut impl FnMut(&'f Action, Span)) {
    match &formula.kind {
        FormulaKind::Action(action) if !action.is_halt() => found(action, formula.span),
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

fn is_under_captures(formula: &Formula, part: &Formula) -> bool {
    let encloses =
        |outer: &Formula| outer.span.start <= part.span.start && part.span.end <= outer.span.end;
    !std::ptr::eq(formula, part)
        && encloses(formula)
        && (matches!(
            formula.kind,
            FormulaKind::Unary(Unary::Witnessed(Relation::Captures), _)
        ) || formula
            .operands()
            .iter()
            .any(|operand| is_under_captures(operand, part)))
}
