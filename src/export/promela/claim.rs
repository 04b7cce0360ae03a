//! A check as a never claim. An automaton can say what SPIN's LTL cannot, so `captures` and `X` export.

use rustc_hash::FxHashMap;

use super::moves::action_number;
use super::tables::{Table, comment};
use super::terms::Calculation;
use crate::action::{Alphabet, Atom, Condition, Guard};
use crate::base::ids::OrderedSet;
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::export::names::with_parts;
use crate::export::{Refusal, Subject, test_of};
use crate::logic::Automaton;
use crate::model::Check;

#[derive(Default)]
pub struct Claim {
    pub declarations: String,
    pub tables: Vec<Table>,
    /// How many bits it adds to the state.
    pub bits: usize,
    /// Statements that note which of the claim's guards the step is in.
    pub updates: Vec<String>,
    pub text: String,
}

impl Claim {
    pub fn new(subject: &Subject, check: &Check, turns: &[usize]) -> Result<Self, Refusal> {
        let (alphabet, mut logic) = (&subject.model.alphabet, subject.logic(check)?);
        let automaton = logic.violations(&check.formula.with_guards_moved_in())?;
        let guards = sorted::from_iter(automaton.edges.iter().flatten().map(|edge| edge.guard));
        let mut code = Calculation::new(subject.model, turns);
        let mut facts = FxHashMap::default();
        for fact in logic.sets.split(&guards).0 {
            let truth = code.truth(test_of(&logic, fact)).ok_or_else(|| {
                Refusal::Inexpressible(format!(
                    "Promela cannot express `{}`: `{}` may need more than its 32-bit integers; try `maude`",
                    check.name,
                    logic.fact_text(fact)
                ))
            })?;
            facts.insert(fact, truth);
        }
        let mut sets = FxHashMap::default();
        sets.extend([(Guard::EMPTY, "0".to_string()), (Guard::ALL, "1".into())]);
        for set in with_parts(&logic.sets, guards.iter().copied()) {
            if set <= Guard::ALL {
                continue;
            }
            let mut cases = Vec::new();
            for (condition, rest) in logic.sets.cases(set) {
                let (test, negated) = match condition {
                    Condition::Fact { fact, negated } => (facts[&fact].clone(), negated),
                    Condition::Part { atoms, negated } => {
                        (any(&mut code, ranges(alphabet, &atoms)), negated)
                    }
                };
                let sign = if negated { "!" } else { "" };
                cases.push(format!("({sign}({test}) && {})", sets[&rest]));
            }
            let condition = any(&mut code, cases);
            sets.insert(set, code.store(condition));
        }
        let mut declarations = String::from("\n/* What the claim knows of the last step. */\n");
        for guard in &guards {
            line!(
                declarations,
                "bit is{}; {}",
                guard.0,
                comment(&logic.describe(*guard))
            );
            code.statements
                .push(format!("is{} = stepped && {}", guard.0, sets[guard]));
        }
        line!(declarations, "hidden int stored[{}];", code.stored.max(2));
        let formula = check.formula.show(alphabet);
        let title = comment(&format!("The violations of {}: {formula}", check.name));
        Ok(Self {
            declarations,
            tables: code.tables,
            bits: guards.len(),
            updates: code.statements,
            text: format!("\n{title}\n{}", never(&automaton)),
        })
    }
}

fn any(code: &mut Calculation, tests: Vec<String>) -> String {
    let either = |earlier, test| code.shorten(format!("{earlier} || {test}"));
    tests.into_iter().reduce(either).unwrap_or("0".into())
}

/// Tests for a part among these atoms of one group.
fn ranges(alphabet: &Alphabet, atoms: &[Atom]) -> Vec<String> {
    let test = |run: &[Atom]| {
        let part = format!("part[{}]", alphabet.group_of(run[0]));
        match [run[0], run[run.len() - 1]].map(action_number) {
            [first, last] if first == last => format!("{part} == {first}"),
            [first, last] => format!("({part} >= {first} && {part} <= {last})"),
        }
    };
    atoms.chunk_by(|a, b| a.0 + 1 == b.0).map(test).collect()
}

fn never(automaton: &Automaton) -> String {
    let mut out = String::from("never {\n  skip; /* no step leads to the first state */\n");
    // SPIN has accepting states, not edges, so a state remembers if it was entered by one.
    let label = |(state, accepts): (u32, bool)| {
        format!("{}{state}", if accepts { "accept" } else { "state" })
    };
    let mut states: OrderedSet<_> = [(0, false)].into_iter().collect();
    let mut written = 0;
    while let Some(&state) = states.get_index(written) {
        line!(out, "{}:\n  if", label(state));
        let edges = &automaton.edges[state.0 as usize];
        for edge in edges {
            let target = (edge.target, edge.pending == Pending::NONE);
            states.insert(target);
            line!(out, "  :: is{} -> goto {}", edge.guard.0, label(target));
        }
        if edges.is_empty() {
            line!(out, "  :: stepped && !stepped -> goto {}", label(state));
        }
        line!(out, "  fi;");
        written += 1;
    }
    out + "}\n"
}
