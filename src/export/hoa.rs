//! The Hanoi Omega-Automata format.
//!
//! There is a proposition for each declared action, true when that is the action's part in its
//! group; for `halt` none is. Then there is one for each state atom in the checks of the system,
//! true when it holds as the step starts. A system and its checks agree on them, so a check fails
//! exactly when the two automata share a word.

use std::ops::Range;

use super::names::{Connectives, with_parts};
use super::{Subject, Written, require_listable, test_of};
use crate::action::Action;
use crate::base::ids::{Id, OrderedMap, OrderedSet};
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::model::{Check, FormulaKind, Model, Term};
use crate::syntax::tree::Operator;
use crate::system::Composed;

/// A label names every proposition. Each run of this many that are all false goes by an alias.
const BLOCK: usize = 64;

pub fn hoa(subject: &Subject) -> Written {
    subject.refuse_enabling("HOA")?;
    let propositions = Propositions::new(subject);
    let written = match subject.check {
        Some(check) => violations(subject, check, &propositions),
        None => behaviors(subject, &propositions),
    };
    Ok(written? + "--END--\n")
}

struct Propositions<'m> {
    model: &'m Model,
    actions: usize,
    /// By name. They are numbered after the actions.
    tests: OrderedMap<String, &'m Term>,
}

impl<'m> Propositions<'m> {
    fn new(subject: &Subject<'m>) -> Self {
        let (model, mut tests) = (subject.model, OrderedMap::default());
        for check in model.checks.values() {
            if model.systems[check.system].name != subject.system.name
                || check.formula.is_branching()
            {
                continue;
            }
            check.formula.walk(&mut |part| {
                if let FormulaKind::Test(test) = &part.kind {
                    tests.insert(test.term.show(&model.components), &test.term);
                }
            });
        }
        let actions = model.alphabet.atoms().count();
        Self {
            model,
            actions,
            tests,
        }
    }

    fn header(&self, name: &str, states: usize, acceptance: &str) -> String {
        let alphabet = &self.model.alphabet;
        let names: String = (alphabet.atoms().map(|atom| alphabet.name(atom)))
            .chain(self.tests.keys().map(String::as_str))
            .map(|name| format!(" \"{name}\""))
            .collect();
        format!(
            "HOA: v1\nname: \"{name}\"\nStates: {states}\nStart: 0\nAP: {}{names}\n{acceptance}\n",
            self.actions + self.tests.len()
        )
    }

    /// A state atom, or the combination of some that a formula has joined into one fact.
    fn condition(&self, term: &Term) -> String {
        if let Some(index) = self.tests.get_index_of(&term.show(&self.model.components)) {
            return (self.actions + index).to_string();
        }
        match term {
            Term::Not(operand) => format!("!{}", self.condition(operand)),
            Term::Chain(first, rest) => {
                let mut text = self.condition(first);
                for (operator, right) in rest {
                    let right = self.condition(right);
                    match operator {
                        Operator::And => text += &format!(" & {right}"),
                        Operator::Or => text += &format!(" | {right}"),
                        _ => text = format!("{text} & {right} | !{text} & !{right}"),
                    }
                }
                format!("({text})")
            }
            _ => unreachable!("a fact combines state atoms"),
        }
    }
}

/// Defines an alias for each set of propositions in `range`, true when just those are.
fn define_aliases(
    prefix: char,
    range: Range<usize>,
    sets: &[(usize, Vec<usize>)],
    out: &mut String,
) -> Limited<()> {
    let all = Vec::from_iter(range);
    let literals = |block: &[usize], set: &[usize]| {
        let literal = |number| {
            format!(
                "{}{number}",
                if sorted::contains(set, number) {
                    ""
                } else {
                    "!"
                }
            )
        };
        block.iter().map(literal).collect::<Vec<_>>().join("&")
    };
    let has_blocks = all.len() > BLOCK;
    for block in all.chunks(BLOCK).filter(|_| has_blocks) {
        line!(out, "Alias: @none{} {}", block[0], literals(block, &[]));
    }
    let mut entries = 0;
    for (number, set) in sets {
        let mut conjuncts = Vec::new();
        for block in all.chunks(BLOCK) {
            let is_empty = has_blocks && sorted::intersection(block, set).next().is_none();
            entries += if is_empty { 1 } else { block.len() };
            conjuncts.push(if is_empty {
                format!("@none{}", block[0])
            } else {
                literals(block, set)
            });
        }
        require_listable(entries)?;
        conjuncts.extend(all.is_empty().then(|| "t".into()));
        line!(out, "Alias: @{prefix}{number} {}", conjuncts.join("&"));
    }
    Ok(())
}

fn behaviors(subject: &Subject, propositions: &Propositions) -> Written {
    let Subject { model, system, .. } = *subject;
    let mut listing = subject.list(model.threshold(system))?;
    listing.labels.push((Action::HALT, model.semiring.best()));
    for (state, transitions) in listing
        .transitions
        .iter_mut()
        .enumerate()
        .filter(|(_, all)| system.halts && all.is_empty())
    {
        transitions.push((listing.labels.len() - 1, state));
    }
    let alphabet = &model.alphabet;
    let mut out = propositions.header(
        &format!("behaviors of {}", system.name),
        listing.states.len(),
        "acc-name: all\nAcceptance: 0 t",
    );
    let used = sorted::from_iter(
        listing
            .transitions
            .iter()
            .flatten()
            .map(|transition| transition.0),
    );
    let parts = |label: usize| {
        listing.labels[label]
            .0
            .atoms()
            .iter()
            .map(|atom| atom.index())
    };
    let actions: Vec<_> = used
        .into_iter()
        .map(|label| (label, parts(label).collect()))
        .collect();
    define_aliases('a', 0..propositions.actions, &actions, &mut out)?;

    let tests = propositions.actions..propositions.actions + propositions.tests.len();
    let (composed, mut valuations) = (Composed::new(model, system), OrderedSet::default());
    let mut conditions = Vec::new();
    if !tests.is_empty() {
        for state in &listing.states {
            let numbered = tests.clone().zip(propositions.tests.values());
            let truths = numbered.filter(|(_, test)| composed.satisfies(state, test));
            let truths: Vec<_> = truths.map(|(number, _)| number).collect();
            conditions.push(valuations.insert_full(truths).0);
            require_listable(valuations.len() * tests.len().div_ceil(BLOCK))?;
        }
        let valuations: Vec<_> = valuations.into_iter().enumerate().collect();
        define_aliases('s', tests, &valuations, &mut out)?;
    }
    line!(out, "--BODY--");
    for (state, (locals, transitions)) in
        listing.states.iter().zip(&listing.transitions).enumerate()
    {
        let names = model.state_names(system, locals);
        line!(out, "State: {state} \"{}\"", names.join(", "));
        let facts = conditions
            .get(state)
            .map_or(String::new(), |alias| format!("&@s{alias}"));
        for &(label, target) in transitions {
            let (action, preference) = (
                alphabet.show(&listing.labels[label].0),
                model.semiring.show(&listing.labels[label].1),
            );
            line!(
                out,
                "  [@a{label}{facts}] {target} /* {action} @ {preference} */"
            );
        }
    }
    Ok(out)
}

fn violations(subject: &Subject, check: &Check, propositions: &Propositions) -> Written {
    subject.require_linear("HOA")?;
    const HOA: Connectives = Connectives {
        truths: ["f", "t"],
        not: "!",
        and: " & ",
        or: " | ",
        join: |operands, connective| operands.join(connective),
    };
    let mut logic = subject.logic(check)?;
    let automaton = logic.violations(&check.formula)?;
    let mut out = propositions.header(
        &format!("violations of {}", check.name),
        automaton.len(),
        "acc-name: Buchi\nAcceptance: 1 Inf(0)",
    );
    let guards: Vec<_> = automaton
        .edges
        .iter()
        .flatten()
        .map(|edge| edge.guard)
        .collect();
    for fact in logic.sets.split(&guards).0 {
        let condition = propositions.condition(test_of(&logic, fact));
        line!(out, "Alias: @f{} {condition}", fact.0);
    }
    for set in with_parts(&logic.sets, guards) {
        line!(
            out,
            "Alias: @g{} {}",
            set.0,
            HOA.condition(
                &logic.sets,
                set,
                |atom| atom.0.to_string(),
                |fact| format!("@f{}", fact.0),
                |rest| format!("@g{}", rest.0)
            )
        );
    }
    line!(out, "--BODY--");
    for (state, edges) in automaton.edges.iter().enumerate() {
        line!(out, "State: {state}");
        for edge in edges {
            line!(
                out,
                "  [@g{}] {}{}",
                edge.guard.0,
                edge.target,
                if edge.pending == Pending::NONE {
                    " {0}"
                } else {
                    ""
                }
            );
        }
    }
    Ok(out)
}
