//! The Hanoi Omega-Automata format.
//!
//! There is a proposition for each declared action, true when that is the action's part in its
//! group; for `halt` none is. A system and a check of one model agree on them, so a check fails
//! exactly when the two automata share a word.

use super::names::{Connectives, with_parts};
use super::{Subject, Written};
use crate::action::Alphabet;
use crate::base::limits::{self, Limit};
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::logic::Logic;
use crate::model::Check;
use crate::system::{Composer, Label, list};

pub fn hoa(subject: &Subject) -> Written {
    let written = match subject.check {
        Some(check) => violations(&subject.model.alphabet, check),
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

fn behaviors(
    &Subject {
        model,
        system,
        budget,
        ..
    }: &Subject,
) -> Written {
    let mut composer = Composer::new(model, system, model.threshold(system));
    let mut listing = list(&mut composer, budget)?;
    for (state, transitions) in listing
        .transitions
        .iter_mut()
        .enumerate()
        .filter(|(_, all)| system.halts && all.is_empty())
    {
        transitions.push((Label::HALT, state));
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
        let parts = composer.labels.action(label).atoms();
        let literals = alphabet
            .atoms()
            .map(|atom| format!("{}{}", if parts.contains(&atom) { "" } else { "!" }, atom.0));
        let conjunction = literals.collect::<Vec<_>>().join("&");
        line!(
            out,
            "Alias: @a{} {}",
            label.0,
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
        let names: Vec<_> = composer
            .parts
            .iter()
            .zip(locals)
            .map(|(part, &local)| part.states[local].as_str())
            .collect();
        line!(out, "State: {state} \"{}\"", names.join(", "));
        for &(label, target) in transitions {
            let (action, preference) = (
                alphabet.show(composer.labels.action(label)),
                model.semiring.show(composer.labels.preference(label)),
            );
            line!(
                out,
                "  [@a{}] {target} /* {action} @ {preference} */",
                label.0
            );
        }
    }
    Ok(out)
}

fn violations(alphabet: &Alphabet, check: &Check) -> Written {
    const HOA: Connectives = Connectives {
        truths: ["f", "t"],
        not: "!",
        and: " & ",
        or: " | ",
    };
    let mut logic = Logic::new(alphabet);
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
