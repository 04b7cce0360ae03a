//! Promela, for SPIN.
//!
//! One process takes each step atomically: the components choose in turn, each adding its action
//! and preference to those before. A choice that leads nowhere, like a deadlock, ends the process
//! with `stepped` false. The never claim needs `stepped` at every step, so SPIN's stuttering cannot
//! turn such a run into a behavior.

mod arithmetic;
mod claim;

use self::arithmetic::Arithmetic;
use self::claim::Claim;
use super::names::Identifiers;
use super::{Subject, Written};
use crate::action::{Alphabet, Atom};
use crate::base::ids::Id;
use crate::base::sorted;
use crate::model::{Component, LocalState, Offer};
use crate::system::choosing_order;

pub fn promela(subject: &Subject) -> Written {
    subject.require_plain("Promela")?;
    let Subject { model, system, .. } = *subject;
    let parts = model.parts(system);
    let parts: Vec<_> = choosing_order(model, &parts)
        .into_iter()
        .map(|index| parts[index])
        .collect();
    let mut identifiers = Identifiers::new('_');
    let writer = Writer {
        subject,
        atoms: model
            .alphabet
            .atoms()
            .map(|atom| identifiers.fresh("do", model.alphabet.name(atom)))
            .collect(),
        variables: parts
            .iter()
            .map(|part| identifiers.fresh("at", &part.name))
            .collect(),
        arithmetic: Arithmetic::new(model, system, &parts)?,
        parts,
    };
    let claim = subject
        .check
        .map(|check| Claim::new(subject, check, |atom| writer.has(atom)))
        .transpose()?;

    let mut out = String::new();
    line!(
        out,
        "/* {}, at threshold {}.",
        system.name,
        model.semiring.show(&model.threshold(system))
    );
    line!(
        out,
        "   Verify with: spin -a FILE && cc -O2 -DNOREDUCE -o pan pan.c && ./pan -a -m1000000"
    );
    line!(out, "   An acceptance cycle is a counterexample. */\n");
    line!(
        out,
        "bit stepped; /* whether a step led to this state */\nbit ok; /* whether the step under way can go on */"
    );
    writer.actions(&mut out);
    out += &writer.arithmetic.declarations;
    out += claim.as_ref().map_or("", |claim| &claim.declarations);
    if system.halts {
        line!(
            out,
            "\n/* To find out if there is any step, each component is made to pick one option. */"
        );
        line!(
            out,
            "bit probing;\nshort turn;\nint pick[{0}], options[{0}];",
            writer.parts.len()
        );
    }
    (0..writer.parts.len()).for_each(|turn| writer.component(turn, &mut out));
    writer.process(claim.as_ref().map_or("", |claim| &claim.updates), &mut out);
    Ok(out + claim.as_ref().map_or("", |claim| &claim.text))
}

struct Writer<'a> {
    subject: &'a Subject<'a>,
    parts: Vec<&'a Component>,
    atoms: Vec<String>,
    variables: Vec<String>,
    arithmetic: Arithmetic,
}

fn integer_type(values: usize) -> &'static str {
    match values {
        ..=256 => "byte",
        257..=32_768 => "short",
        _ => "int",
    }
}

impl Writer<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.subject.model.alphabet
    }

    fn part(&self, atom: Atom) -> String {
        format!("part{}", self.alphabet().group_of(atom))
    }

    fn has(&self, atom: Atom) -> String {
        format!("{} == {}", self.part(atom), self.atoms[atom.index()])
    }

    fn actions(&self, out: &mut String) {
        let alphabet = self.alphabet();
        line!(
            out,
            "\n/* The action of the step under way: its part in each group, or 0. */"
        );
        for group in 0..alphabet.group_count() {
            line!(
                out,
                "{} part{group};",
                integer_type(alphabet.group(group).len() + 1)
            );
            for atom in alphabet.group(group) {
                line!(
                    out,
                    "#define {} {} /* {} */",
                    self.atoms[atom.index()],
                    alphabet.rank(atom) + 1,
                    alphabet.name(atom)
                );
            }
        }
        for atom in alphabet.atoms() {
            let partners = sorted::from_iter(
                alphabet
                    .above(atom)
                    .iter()
                    .flat_map(|&top| alphabet.below(top))
                    .copied(),
            );
            let fits: String = partners
                .iter()
                .map(|&partner| format!(" || {}", self.has(partner)))
                .collect();
            let name = &self.atoms[atom.index()];
            let joins = partners.iter().filter_map(|&partner| {
                Some((
                    partner,
                    alphabet.join(atom, partner).filter(|&both| both != atom)?,
                ))
            });
            let joined = joins.fold(name.clone(), |otherwise, (partner, both)| {
                format!(
                    "({} -> {} : {otherwise})",
                    self.has(partner),
                    self.atoms[both.index()]
                )
            });
            line!(
                out,
                "#define can_{name} ({0} == 0{fits})\n#define add_{name} {0} = {joined}",
                self.part(atom)
            );
        }
    }

    /// Its transitions, with a label that loops on every state written once and without a source.
    fn options(&self, turn: usize) -> Vec<(Option<LocalState>, Offer<'_>)> {
        let (model, part) = (self.subject.model, self.parts[turn]);
        let mut options = Vec::new();
        for source in part.states.ids() {
            let own = part.transitions_from(source).len();
            let offers = model
                .offers(part, source)
                .into_iter()
                .enumerate()
                .filter(|&(position, _)| position < own || source.0 == 0);
            options.extend(
                offers.map(|(position, offer)| ((position < own).then_some(source), offer)),
            );
        }
        options.retain(|option| self.arithmetic.effect(option.1.preference).is_some());
        options
    }

    fn component(&self, turn: usize, out: &mut String) {
        let (part, variable, halts) = (
            self.parts[turn],
            &self.variables[turn],
            self.subject.system.halts,
        );
        let model = self.subject.model;
        line!(
            out,
            "\n/* {} */\n{} {variable} = {}; /* {} */",
            part.name,
            integer_type(part.states.len()),
            part.initial.0,
            part.states.name(part.initial)
        );
        line!(out, "inline choose_{variable}() {{\n  if");
        for (option, (source, transition)) in self.options(turn).into_iter().enumerate() {
            let Offer {
                action, preference, ..
            } = transition;
            let (within, paid) = self.arithmetic.effect(preference).unwrap_or_default();
            let mut tests = vec!["ok".to_string()];
            tests.extend(halts.then(|| format!("(!probing || pick[{turn}] == {option})")));
            tests.extend(source.map(|source| format!("{variable} == {}", source.0)));
            tests.extend(
                action
                    .atoms()
                    .iter()
                    .map(|atom| format!("can_{}", self.atoms[atom.index()]))
                    .chain(within),
            );
            let mut effects: Vec<_> = action
                .atoms()
                .iter()
                .map(|atom| format!("add_{}", self.atoms[atom.index()]))
                .chain(paid)
                .collect();
            let target = if halts {
                format!("(probing -> {variable} : {})", transition.target.0)
            } else {
                transition.target.0.to_string()
            };
            effects.extend(
                source
                    .is_some_and(|source| source != transition.target)
                    .then(|| format!("{variable} = {target}")),
            );
            let ends = source.map_or("loop".into(), |source| {
                format!(
                    "{} -> {}:",
                    part.states.name(source),
                    part.states.name(transition.target)
                )
            });
            let comment = format!(
                "{ends} {} @ {}",
                model.alphabet.show(action),
                model.semiring.show(preference)
            );
            line!(
                out,
                "  :: {} -> {} /* {comment} */",
                tests.join(" && "),
                effects.join("; ")
            );
        }
        let blame = if halts {
            format!("turn = (ok -> {turn} : turn); ")
        } else {
            String::new()
        };
        line!(out, "  :: else -> {blame}ok = 0\n  fi\n}}");
    }

    fn process(&self, observe: &str, out: &mut String) {
        let parts = (0..self.alphabet().group_count()).map(|group| format!("part{group} = 0; "));
        line!(
            out,
            "\ninline clear() {{ {}{}ok = 1 }}",
            parts.collect::<String>(),
            self.arithmetic.reset
        );
        let choices: Vec<_> = self
            .variables
            .iter()
            .map(|variable| format!("choose_{variable}()"))
            .collect();
        line!(out, "inline step() {{ clear(); {} }}", choices.join("; "));
        let mut step = "step();";
        if self.subject.system.halts {
            let counts: String = (0..self.parts.len())
                .map(|turn| format!("options[{turn}] = {}; ", self.options(turn).len()))
                .collect();
            let resets: String = (0..self.parts.len())
                .map(|turn| format!("pick[{turn}] = 0; options[{turn}] = 0; "))
                .collect();
            *out += &PROBE
                .replace("COUNTS ", &counts)
                .replace("RESETS ", &resets);
            step = "probe();\n       if :: ok -> step() :: else -> clear() /* halt */ fi;";
        }
        let forget: String = self
            .variables
            .iter()
            .map(|variable| format!("{variable} = 0; "))
            .collect();
        line!(
            out,
            "\nactive proctype agent() {{\n  do\n  :: atomic {{\n       {step}\n       stepped = ok;\n{observe}       clear();"
        );
        line!(
            out,
            "       if :: !stepped -> {forget}break :: else fi\n     }}\n  od\n}}"
        );
    }
}

/// Tries every combination of options, skipping those that begin like one that failed.
const PROBE: &str = "inline probe() {
  COUNTS probing = 1;
  do
  :: step();
     if :: ok -> break :: else fi;
     do
     :: turn >= 0 && pick[(turn < 0 -> 0 : turn)] + 1 >= options[(turn < 0 -> 0 : turn)] -> pick[turn] = 0; turn--
     :: else -> break
     od;
     if :: turn < 0 -> break :: else -> pick[turn]++ fi
  od;
  RESETS probing = 0; turn = 0
}
";
