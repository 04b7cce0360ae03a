//! A module for Maude's LTL model checker. `semantics.maude` defines composition; a model adds its
//! actions, its components' moves and its property.

use super::names::{Connectives, Identifiers, with_parts};
use super::{Refusal, Subject, Written};
use crate::action::{Action, Alphabet};
use crate::base::ids::Id;
use crate::base::sorted;
use crate::logic::Node;
use crate::model::{Check, Component, Model};
use crate::preference::{Factor, Preference, Semiring};
use crate::syntax::tree::Junction;
use crate::system::choosing_order;

const MAUDE: Connectives = Connectives {
    truths: ["false", "true"],
    not: "not ",
    and: " and ",
    or: " or ",
};
const MAX_NEXT: u32 = 1_000;

pub fn maude(subject: &Subject) -> Written {
    subject.require_plain("Maude")?;
    let Subject {
        model,
        system,
        check,
        ..
    } = *subject;
    let Model {
        alphabet, semiring, ..
    } = model;
    let mut identifiers = Identifiers::new('-');
    let atoms: Vec<_> = alphabet
        .atoms()
        .map(|atom| identifiers.fresh("do", alphabet.name(atom)))
        .collect();
    let mut out = format!(
        "*** The system {}. Run it with: maude FILE\nload model-checker\n\n",
        system.name
    );
    out += include_str!("semantics.maude");
    line!(
        out,
        "\nmod MODEL is\n  including SOFT-BEHAVIORS .\n  eq halts = {} .",
        system.halts
    );
    line!(
        out,
        "  eq best = {} .\n  eq threshold = {} .\n",
        term(semiring, &semiring.best()),
        term(semiring, &model.threshold(system))
    );
    actions(alphabet, &atoms, &mut out);

    let parts = model.parts(system);
    let initial = choosing_order(model, &parts)
        .into_iter()
        .map(|index| component(model, parts[index], &atoms, &mut identifiers, &mut out));
    let initial = initial.collect::<Vec<_>>().join(" | ");
    line!(
        out,
        "\n  op initial : -> State .\n  eq initial = state({initial}, halt) ."
    );
    let Some(check) = check else {
        return Ok(out + "endm\n");
    };
    let formula = property(subject, check, &atoms, &mut out)?;
    line!(
        out,
        "endm\n\n*** The result is true unless {} fails.\nreduce modelCheck(initial, onBehaviors({formula})) .",
        check.name
    );
    Ok(out)
}

fn actions(alphabet: &Alphabet, atoms: &[String], out: &mut String) {
    for atom in alphabet.atoms() {
        line!(
            out,
            "  op {0} : -> Atom [ctor] . eq group({0}) = {1} . *** is {2}",
            atoms[atom.index()],
            alphabet.group_of(atom),
            alphabet.name(atom)
        );
    }
    for atom in alphabet.atoms() {
        let partners = alphabet
            .above(atom)
            .iter()
            .flat_map(|&top| alphabet.below(top))
            .filter(|&&partner| partner > atom);
        for &partner in sorted::from_iter(partners) {
            let both = alphabet.join(atom, partner).unwrap_or(atom);
            line!(
                out,
                "  eq join({}, {}) = {} .",
                atoms[atom.index()],
                atoms[partner.index()],
                atoms[both.index()]
            );
        }
    }
}

/// Returns its initial state.
fn component(
    model: &Model,
    part: &Component,
    atoms: &[String],
    identifiers: &mut Identifiers,
    out: &mut String,
) -> String {
    let prefix = identifiers.fresh("at", &part.name);
    let mut states: Vec<_> = part
        .states
        .ids()
        .map(|state| identifiers.fresh(&prefix, &part.states.name(state)))
        .collect();
    let action = |action: &Action| {
        action
            .atoms()
            .iter()
            .map(|atom| atoms[atom.index()].as_str())
            .collect::<Vec<_>>()
            .join(" & ")
    };
    line!(
        out,
        "\n  *** The component {}\n  ops {} : -> Local [ctor] .",
        part.name,
        states.join(" ")
    );
    for source in part.states.ids() {
        let transitions = model.offers(part, source);
        if transitions.is_empty() {
            continue;
        }
        let moves = transitions.iter().map(|transition| {
            format!(
                "move({}, {}, {})",
                action(transition.action),
                term(&model.semiring, transition.preference),
                states[transition.target.index()]
            )
        });
        line!(
            out,
            "  eq moves({})\n   = {} .",
            states[source.index()],
            moves.collect::<Vec<_>>().join("\n   ; ")
        );
    }
    states.swap_remove(part.initial.index())
}

fn term(semiring: &Semiring, value: &Preference) -> String {
    let nested = |constructor: &str, terms: Vec<String>| {
        terms
            .into_iter()
            .rev()
            .reduce(|rest, first| format!("{constructor}({first}, {rest})"))
    };
    let factors = || {
        semiring
            .factors()
            .iter()
            .zip(value.parts())
            .map(|(Factor { semiring, .. }, part)| term(semiring, part))
            .collect()
    };
    match (semiring, value) {
        (Semiring::Weighted, Preference::Number(number)) => {
            Some(format!("weight({})", number.as_fraction()))
        }
        (Semiring::Fuzzy, Preference::Number(number)) => {
            Some(format!("fuzzy({})", number.as_fraction()))
        }
        (_, Preference::Number(number)) => Some(format!("chance({})", number.as_fraction())),
        (_, Preference::Infinite) => Some("infinite".into()),
        (_, Preference::Truth(truth)) => Some(format!("fuzzy({})", u8::from(*truth))),
        (_, Preference::Set(_)) => nested(
            "pair",
            semiring
                .split(value)
                .iter()
                .map(|has| term(&Semiring::Boolean, has))
                .collect(),
        ),
        (Semiring::Lex(_), _) => nested("lex", factors()),
        _ => nested("pair", factors()),
    }
    .unwrap_or_default()
}

/// Defines a constant for each subformula, and returns that of the whole.
fn property(subject: &Subject, check: &Check, atoms: &[String], out: &mut String) -> Written {
    let (alphabet, mut logic) = (&subject.model.alphabet, subject.logic());
    let formula = logic.translate(&check.formula)?;
    line!(
        out,
        "\n  *** The check {}: {}\n  var Ls : Locals .\n  var A : Action .",
        check.name,
        check.formula.show(alphabet)
    );
    for set in with_parts(&logic.sets, logic.guards(formula)) {
        let condition = MAUDE.condition(
            &logic.sets,
            set,
            |atom| format!("has(A, {})", atoms[atom.index()]),
            |rest| format!("in{}(A)", rest.0),
        );
        line!(
            out,
            "  op in{0} : Action -> Bool . eq in{0}(A) = {condition} .",
            set.0
        );
    }
    let refuse = |what: &str| {
        Refusal::Inexpressible(format!(
            "Maude's LTL cannot express `{}`: {what}; try `promela`",
            check.name
        ))
    };
    for (id, node) in logic.subformulas(formula) {
        let operands: Vec<_> = node
            .operands()
            .iter()
            .map(|operand| format!("f{}", operand.0))
            .collect();
        let definition = match *node {
            Node::Guard(set) => {
                line!(
                    out,
                    "  op f{0} : -> Prop [ctor] . eq state(Ls, A) |= f{0} = in{1}(A) .",
                    id.0,
                    set.0
                );
                continue;
            }
            Node::Junction(Junction::And, _) => operands.join(" /\\ "),
            Node::Junction(Junction::Or, _) => operands.join(" \\/ "),
            Node::Next(steps @ ..=MAX_NEXT, _) => "O ".repeat(steps as usize) + &operands[0],
            Node::Until(..) => operands.join(" U "),
            Node::Release(..) => operands.join(" R "),
            Node::Next(..) => {
                return Err(refuse(&format!(
                    "it looks more than {MAX_NEXT} steps ahead"
                )));
            }
            Node::Accepts(_) | Node::Rejects(_) => {
                return Err(refuse(
                    "it has a `captures` or `composable` that does not reduce to conditions on single actions",
                ));
            }
        };
        line!(
            out,
            "  op f{0} : -> Formula . eq f{0} = {definition} .",
            id.0
        );
    }
    Ok(format!("f{}", formula.0))
}
