//! Action groups, and actions where they are used.

use super::scope::{Namespace, Scope};
use super::{Builder, Built};
use crate::action::{Action, Alphabet, Atom, Equation, OrderError};
use crate::base::ids::Id;
use crate::base::lasso::Lasso;
use crate::base::limits;
use crate::syntax::tree::{self, Declaration, Entry, Name};
use crate::syntax::{Failed, Problem, Span, TEMPORAL_LETTERS, nearest};

/// An equation whose parts may be declared further down its block.
struct Written {
    whole: Atom,
    span: Span,
    parts: Vec<(String, Span)>,
}

impl<'a> Builder<'a> {
    pub(super) fn declare_group(
        &mut self,
        keyword: Span,
        block: &'a [Entry<Declaration>],
    ) -> Built<()> {
        if self.model.alphabet.group_count() == limits::ACTION_GROUPS {
            let message = format!(
                "the model is past the limit of {} action groups",
                limits::ACTION_GROUPS
            );
            return Err(self.scope.error(keyword, message));
        }
        let mut written = Vec::new();
        let mut whole = self.expand(block, &mut |builder, declaration| {
            builder.declare_actions(declaration, &mut written)
        });
        if !whole {
            self.scope.lose(Some(Namespace::Actions));
        }
        let equations: Vec<_> = written
            .iter()
            .filter_map(|w| self.equation(w).ok())
            .collect();
        whole &= equations.len() == written.len();
        // Without all its equations the order could only produce misleading errors.
        match self
            .model
            .alphabet
            .close_group(if whole { &equations } else { &[] })
        {
            Ok(()) if whole => Ok(()),
            Ok(()) => Err(Failed),
            Err(error) => Err(self.invalid_order(&error, keyword, &written)),
        }
    }

    fn declare_actions(
        &mut self,
        declaration: &Declaration,
        written: &mut Vec<Written>,
    ) -> Built<()> {
        const STEPS_PER_ACTION: usize = 10;
        let Name { base, span, .. } = &declaration.name;
        if TEMPORAL_LETTERS.contains(&base.as_str()) {
            let problem = Problem::error(
                *span,
                format!("`{base}` is an operator, so it cannot name an action"),
            );
            return Err(self
                .scope
                .report(problem.help("Components, states and constants may use that name.")));
        }
        let names = self.scope.names(&declaration.name)?;
        self.scope.spend(names.len() * STEPS_PER_ACTION, *span)?;
        for name in names {
            let index = name[base.len()..]
                .strip_prefix('[')
                .and_then(|rest| rest.strip_suffix(']')?.parse().ok());
            let atom = self.model.alphabet.declare(name);
            if let Some(index) = index {
                self.atoms.insert(base, index, atom);
            }
            if atom.index() == self.map.atoms.len() {
                self.map.atoms.push(*span);
            }
            self.require_in_open_group(atom, *span)?;
            if !declaration.parts.is_empty() {
                let parts = declaration
                    .parts
                    .iter()
                    .map(|part| Ok((self.scope.name(part)?, part.span)));
                written.push(Written {
                    whole: atom,
                    span: *span,
                    parts: parts.collect::<Built<_>>()?,
                });
            }
        }
        Ok(())
    }

    fn require_in_open_group(&mut self, atom: Atom, span: Span) -> Built<Atom> {
        let alphabet = &self.model.alphabet;
        if alphabet.group_of(atom) == alphabet.group_count() {
            return Ok(atom);
        }
        let message = format!(
            "`{}` already belongs to another `actions` group",
            alphabet.name(atom)
        );
        let help =
            "A name belongs to one group. Actions of different groups compose without an equation.";
        Err(self.scope.report(Problem::error(span, message).help(help)))
    }

    fn equation(&mut self, written: &Written) -> Built<Equation> {
        let part = |(name, span): &(String, Span)| {
            let atom = self
                .scope
                .atom(&self.model.alphabet, name, *span, Place::Elsewhere)?;
            self.require_in_open_group(atom, *span)
        };
        Ok(Equation {
            whole: written.whole,
            parts: written.parts.iter().map(part).collect::<Built<_>>()?,
        })
    }

    fn invalid_order(&mut self, error: &OrderError, keyword: Span, written: &[Written]) -> Failed {
        let name = |atom: Atom| self.model.alphabet.name(atom);
        let last_equation_of = |atoms: [Atom; 2]| {
            written
                .iter()
                .rfind(|equation| atoms.contains(&equation.whole))
                .map_or(keyword, |e| e.span)
        };
        let problem = match *error {
            OrderError::Same(a, b) => {
                let message = format!(
                    "`{}` and `{}` capture each other, so they are one action",
                    name(a),
                    name(b)
                );
                Problem::error(last_equation_of([a, b]), message)
                    .help("Keep one of the two names, or change an equation.")
            }
            OrderError::NoLeast { pair, bounds } => {
                let ([a, b], [x, y]) = (pair.map(name), bounds.map(name));
                let message = format!(
                    "`{a}` and `{b}` have no single composition: `{x}` and `{y}` both capture them, \
                     and neither captures the other"
                );
                Problem::error(last_equation_of(bounds), message).help(format!(
                    "Name their composition with an equation such as `both = {a} + {b}`."
                ))
            }
            OrderError::TooLarge => Problem::error(
                keyword,
                "this group's equations are past the size limit",
            )
            .help("Put independent actions in separate `actions` blocks; those need no equations."),
        };
        self.scope.report(problem)
    }
}

/// Where an action is named, which decides what an unknown name was probably meant to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Formula,
    Elsewhere,
}

impl Scope<'_> {
    pub fn action(
        &mut self,
        alphabet: &Alphabet,
        action: &tree::Action,
        place: Place,
    ) -> Built<Action> {
        let mut composed: Option<Action> = None;
        for part in &action.parts {
            let next = match part.base.as_str() {
                "halt" => Action::HALT,
                _ => self.named_atom(alphabet, part, place)?.into(),
            };
            composed = Some(match composed {
                None => next,
                Some(so_far) => self.composed(alphabet, &so_far, &next, action.span)?,
            });
        }
        composed.ok_or(Failed)
    }

    pub fn composed(
        &mut self,
        alphabet: &Alphabet,
        a: &Action,
        b: &Action,
        span: Span,
    ) -> Built<Action> {
        const COPIED_ATOMS_PER_STEP: usize = 8;
        self.spend(a.atoms().len() / COPIED_ATOMS_PER_STEP, span)?;
        alphabet
            .compose(a, b)
            .ok_or_else(|| self.incomposable(alphabet, a, b, span))
    }

    pub fn named_atom(&mut self, alphabet: &Alphabet, name: &Name, place: Place) -> Built<Atom> {
        self.with_name(name, |scope, text| {
            scope.atom(alphabet, text, name.span, place)
        })
    }

    pub fn word(
        &mut self,
        alphabet: &Alphabet,
        word: &Lasso<tree::Action>,
    ) -> Built<Lasso<Action>> {
        let Lasso { prefix, cycle } =
            word.map(|action| self.action(alphabet, action, Place::Elsewhere));
        Ok(Lasso {
            prefix: prefix.into_iter().collect::<Built<_>>()?,
            cycle: cycle.into_iter().collect::<Built<_>>()?,
        })
    }

    pub fn atom(
        &mut self,
        alphabet: &Alphabet,
        name: &str,
        span: Span,
        place: Place,
    ) -> Built<Atom> {
        alphabet.find(name).ok_or_else(|| {
            if place == Place::Formula && let Some(spaced) = with_operators_apart(alphabet, name) {
                let message = format!("there is no action `{name}`; did you mean `{spaced}`?");
                let help = "In a formula, leave a space after each operator.";
                return self.report(
                    Problem::error(span, message)
                        .help(help)
                        .replace_with(spaced),
                );
            }
            if means_deadlock(alphabet, name) && !self.is_lost(Namespace::Actions) {
                return self.report(deadlock_is_halt(name, span, place));
            }
            let (truths, help): (&[_], _) = match place {
                Place::Formula => (&["true", "false", "halt"], "Declare each action in an `actions` block. A state is named with its component, as in `Legs.tired`."),
                Place::Elsewhere if name == "others" => (&[], "`loop others` is a line of its own, with no `->`, `when` or `do`."),
Place::Elsewhere if nearest(name, ["others"].into_iter()).is_some() => (&["others"], "Declare each action in an `actions` block."),
                Place::Elsewhere => (&[], "Declare each action in an `actions` block."),
            };
            let known = alphabet.atoms().map(|atom| alphabet.name(atom)).chain(truths.iter().copied());
            self.unknown(Namespace::Actions, name, span, known, help)
        })
    }

    fn incomposable(&mut self, alphabet: &Alphabet, a: &Action, b: &Action, span: Span) -> Failed {
        if self.is_lost(Namespace::Actions) {
            return Failed;
        }
        let Some((a, b)) = alphabet.conflict(a, b) else {
            return self.error(span, "`halt` composes with nothing but itself");
        };
        let (a, b) = (alphabet.name(a), alphabet.name(b));
        let help = format!(
            "Actions of one group exclude each other, unless an equation such as `both = {a} + {b}` \
             joins them. Actions of separate `actions` blocks always compose."
        );
        self.report(Problem::error(span, format!("`{a}` and `{b}` do not compose")).help(help))
    }
}

/// `G move` for `Gmove`.
fn with_operators_apart(alphabet: &Alphabet, name: &str) -> Option<String> {
    let operators = name
        .bytes()
        .take_while(|letter| b"XFG".contains(letter))
        .count();
    let split = (1..=operators).find(|&split| alphabet.find(&name[split..]).is_some())?;
    Some(
        name[..split]
            .chars()
            .flat_map(|operator| [operator, ' '])
            .chain(name[split..].chars())
            .collect(),
    )
}

/// Whether an unknown name is another tool's word for a deadlock, and no slip for an action.
fn means_deadlock(alphabet: &Alphabet, name: &str) -> bool {
    let word = name.to_lowercase().replace('_', "");
    let is_the_word = word.contains("deadlock")
        || word == "stuck"
        || nearest(&word, ["deadlock"].into_iter()).is_some();
    is_the_word && nearest(name, alphabet.atoms().map(|atom| alphabet.name(atom))).is_none()
}

fn deadlock_is_halt(name: &str, span: Span, place: Place) -> Problem {
    let message = format!("there is no action `{name}`; a deadlock is written `halt`");
    let problem = Problem::error(span, message).help(
        "A system declared `with halt`, as in `system S = A * B with halt`, performs `halt` \
         once it is stuck. `G !halt` then says that it has no deadlock.",
    );
    // `halt` in place of `no_deadlock` would say the opposite.
    let is_plain = name.eq_ignore_ascii_case("deadlock") && place == Place::Formula;
    if is_plain {
        problem.replace_with("halt")
    } else {
        problem
    }
}
