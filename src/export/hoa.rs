//! The Hanoi Omega-Automata format.
//!
//! There is a proposition for each declared action, true when that is the action's part in its
//! group; for `halt` none is. A system and a check of one model agree on them, so a check fails
//! exactly when the two automata share a word.

use super::names::{Connectives, with_parts};
use super::{Subject, Written};
use crate::action::{Action, Alphabet};
use crate::base::limits::{self, Limit};
use crate::base::promises::Pending;
use crate::base::sorted;

use crate::model::Check;

pub fn hoa(subject: &Subject) -> Written {
    let written = match subject.check {
        Some(check) => violations(subject, check),
        None => behaviors(subject),
    };
    Ok(written? + "--END--\n")
}

fn header(alphabet: &Alphabet, name: &str, states: usize, acceptance: &str) -> String {
    let propositions: String = alphabet
        .atoms()
        .map(|atom| format!(" \"{}\"", alphabet.name(atom)))
        .collect();
    format!(
        "HOA: v1\nname: \"{name}\"\nStates: {states}\nStart: 0\nAP: {}{propositions}\n{acceptance}\n",
        alphabet.atoms().count()
    )
}

fn behaviors(subject: &Subject) -> Written {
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
    let mut out = header(
        alphabet,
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
    if used.len().saturating_mul(alphabet.atoms().count()) > limits::LISTED_CELLS {
        return Err(Limit::Listing.into());
    }
    for label in used {
        let parts = listing.labels[label].0.atoms();
        let literals = alphabet
            .atoms()
            .map(|atom| format!("{}{}", if parts.contains(&atom) { "" } else { "!" }, atom.0));
        let conjunction = literals.collect::<Vec<_>>().join("&");
        line!(
            out,
            "Alias: @a{} {}",
            label,
            if conjunction.is_empty() {
                "t"
            } else {
                &conjunction
            }
        );
    }
    line!(out, "--BODY--");
    for (state, (locals, transitions)) in
        listing.states.iter().zip(&listing.transitions).enumerate()
    {
        let names = model.state_names(system, locals);
        line!(out, "State: {state} \"{}\"", names.join(", "));
        for &(label, target) in transitions {
            let (action, preference) = (
                alphabet.show(&listing.labels[label].0),
                model.semiring.show(&listing.labels[label].1),
            );
            line!(
                out,
                "  [@a{}] {target} /* {action} @ {preference} */",
                label
            );
        }
    }
    Ok(out)
}

fn violations(subject: &Subject, check: &Check) -> Written {
    subject.require_plain("HOA")?;
    let alphabet = &subject.model.alphabet;
    const HOA: Connectives = Connectives {
        truths: ["f", "t"],
        not: "!",
        and: " & ",
        or: " | ",
    };
    let mut logic = subject.logic();
    let automaton = logic.violations(&check.formula)?;
    let mut out = header(
        alphabet,
        &format!("violations of {}", check.name),
        automaton.len(),
        "acc-name: Buchi\nAcceptance: 1 Inf(0)",
    );
    for set in with_parts(
        &logic.sets,
        automaton.edges.iter().flatten().map(|edge| edge.guard),
    ) {
        line!(
            out,
            "Alias: @g{} {}",
            set.0,
            HOA.condition(
                &logic.sets,
                set,
                |atom| atom.0.to_string(),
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
