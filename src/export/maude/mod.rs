//! A module for Maude's LTL model checker. `semantics.maude` defines composition; a model adds its
//! actions, its components' moves and its property.

mod property;

use self::property::property;
use super::names::Identifiers;
use super::{Subject, Written, loops_of, require_listable};
use crate::action::{Action, Alphabet};
use crate::base::ids::{Id, OrderedMap};
use crate::base::limits::Limited;
use crate::model::{Component, Model};
use crate::preference::{Factor, Preference, Semiring};

/// For each component, by position in the model and in its turn, the constants of its states.
type Locals = OrderedMap<usize, Vec<String>>;

pub fn maude(subject: &Subject) -> Written {
    subject.require_linear("Maude")?;
    subject.require_tables("Maude")?;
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
        "*** The system {}. Run it with: ulimit -s $(ulimit -Hs) && maude FILE\n\
         *** Maude's search is recursive, so a long run needs the larger stack.\nload model-checker\n\n",
        system.name
    );
    out += include_str!("semantics.maude");
    line!(
        out,
        "\nmod MODEL is\n  including SOFT-BEHAVIORS .\n  eq halts = {} .\n  eq keepsBest = {} .",
        system.halts,
        system.keeps_best
    );
    line!(
        out,
        "  eq best = {} .\n  eq threshold = {} .\n",
        term(semiring, &semiring.best()),
        term(semiring, &model.threshold(system))
    );
    actions(alphabet, &atoms, &mut out)?;

    let (mut locals, mut initial, mut entries) = (Locals::default(), Vec::new(), 0);
    for index in subject.turns() {
        let part = &model.components[index];
        entries += part.states.len() + part.own_transition_count() + loops_of(model, part).len();
        require_listable(entries)?;
        let states = component(model, part, &atoms, &mut identifiers, &mut out);
        initial.push(states[part.initial.index()].clone());
        locals.insert(index, states);
    }
    line!(
        out,
        "\n  op initial : -> State .\n  eq initial = state({}, halt, noFacts) .",
        joined(&initial, " | ")
    );
    let Some(check) = check else {
        return Ok(out + "endm\n");
    };
    let formula = property(subject, check, &atoms, &locals, &mut out)?;
    line!(
        out,
        "endm\n\n*** The result is true unless {} fails.\nreduce modelCheck(initial, onBehaviors({formula})) .",
        check.name
    );
    Ok(out)
}

fn actions(alphabet: &Alphabet, atoms: &[String], out: &mut String) -> Limited<()> {
    for atom in alphabet.atoms() {
        line!(
            out,
            "  op {0} : -> Atom [ctor] . eq group({0}) = {1} . *** is {2}",
            atoms[atom.index()],
            alphabet.group_of(atom),
            alphabet.name(atom)
        );
    }
    let mut entries = 0;
    for atom in alphabet.atoms() {
        let partners = alphabet.partners(atom);
        entries += partners.len();
        require_listable(entries)?;
        for &partner in partners.iter().filter(|&&partner| partner > atom) {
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
    Ok(())
}

/// Operands of an associative operator. Maude parses a long list only in short groups.
fn joined(operands: &[String], operator: &str) -> String {
    const GROUP: usize = 16;
    if operands.len() <= GROUP {
        return operands.join(operator);
    }
    let groups = operands
        .chunks(GROUP)
        .map(|group| format!("({})", group.join(operator)));
    joined(&groups.collect::<Vec<_>>(), operator)
}

/// Returns the constants of its states.
fn component(
    model: &Model,
    part: &Component,
    atoms: &[String],
    identifiers: &mut Identifiers,
    out: &mut String,
) -> Vec<String> {
    let prefix = identifiers.fresh("at", &part.name);
    let states: Vec<_> = part
        .states
        .ids()
        .map(|state| identifiers.fresh(&prefix, &part.states.name(state)))
        .collect();
    let write = |action: &Action, preference, target: &str| {
        let parts: Vec<_> = action
            .atoms()
            .iter()
            .map(|atom| atoms[atom.index()].clone())
            .collect();
        let preference = term(&model.semiring, preference);
        format!("move({}, {preference}, {target})", joined(&parts, " & "))
    };
    const OR: &str = "\n   ; ";
    line!(
        out,
        "\n  *** The component {}\n  ops {} : -> Local [ctor] .",
        part.name,
        states.join(" ")
    );
    let loops: Vec<_> = loops_of(model, part)
        .into_iter()
        .map(|(action, preference)| write(action, preference, "L:Local"))
        .collect();
    let loops = (!loops.is_empty()).then(|| {
        let name = identifiers.fresh("loops", &part.name);
        line!(
            out,
            "  op {name} : Local -> Moves .\n  eq {name}(L:Local)\n   = {} .",
            joined(&loops, OR)
        );
        name
    });
    for (source, name) in part.states.ids().zip(&states) {
        let own = part.transitions_from(source).iter().map(|own| {
            let (action, preference) = &model.labels[own.label];
            write(action, preference, &states[own.target.index()])
        });
        let moves: Vec<_> = own
            .chain(loops.iter().map(|loops| format!("{loops}({name})")))
            .collect();
        if !moves.is_empty() {
            line!(out, "  eq moves({name})\n   = {} .", joined(&moves, OR));
        }
    }
    states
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
