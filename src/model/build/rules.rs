//! Lines that have a guard, updates, or a label that reads a variable.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::actions::Place;
use super::preferences::scalars;
use super::scope::Namespace;
use super::terms::{Nowhere, Typed};
use super::{Builder, Built, Value};
use crate::action::{Action, Atom};
use crate::model::term::{Family, Fault, Reference};
use crate::model::{LocalLabel, Location, Site, Term, Valuation};
use crate::preference::Number;
use crate::syntax::tree::{self, Expr, Name};
use crate::syntax::{Failed, Problem, Span};

/// A line with its names resolved.
pub struct Rule<'a> {
    /// Source and target; none for `loop`.
    pub ends: Option<(Location, Location)>,
    pub guard: Option<Term>,
    /// Each is a variable and its new value.
    pub updates: Vec<(Term, Term)>,
    pub labels: Labels<'a>,
    pub site: Site,
}

/// What a line's actions and preference come to in each state.
pub struct Labels<'a> {
    /// Each is the composition of its parts.
    pub actions: Vec<Vec<Part>>,
    preference: Option<&'a Expr>,
    scalars: Vec<Typed>,
    /// By the values of the scalars and then the atoms of the indexed parts.
    known: FxHashMap<Vec<Number>, Rc<[LocalLabel]>>,
    key: Vec<Number>,
    pub span: Span,
}

pub enum Part {
    Atom(Atom),
    Indexed(Reference),
}

impl Rule<'_> {
    pub fn is_constant(&self) -> bool {
        self.guard.as_ref().is_none_or(Term::is_constant)
            && self.updates.is_empty()
            && self.labels.is_constant()
    }
}

impl Labels<'_> {
    pub fn is_constant(&self) -> bool {
        let is_known = |part: &Part| match part {
            Part::Atom(_) => true,
            Part::Indexed(reference) => reference.indices.iter().all(Term::is_constant),
        };
        self.scalars.iter().all(|scalar| scalar.term.is_constant())
            && self.actions.iter().flatten().all(is_known)
    }

    /// The terms that it evaluates in a state.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let indices = self.indexed().flat_map(|reference| &reference.indices);
        self.scalars
            .iter()
            .map(|scalar| &scalar.term)
            .chain(indices)
    }

    fn indexed(&self) -> impl Iterator<Item = &Reference> {
        self.actions.iter().flatten().filter_map(|part| match part {
            Part::Indexed(reference) => Some(reference),
            Part::Atom(_) => None,
        })
    }
}

impl<'a> Builder<'a> {
    pub(super) fn rule(
        &mut self,
        line: &'a tree::Transition,
        ends: Option<(Location, Location)>,
    ) -> Built<Rule<'a>> {
        let guard = line
            .guard
            .as_ref()
            .map(|guard| self.scope.typed(guard, true, None))
            .transpose()?;
        let mut labels = self.labels_without_actions(line)?;
        for action in &line.actions {
            let ranges: Vec<_> = action.parts[0].ranges().collect();
            let (alphabet, families) = (&self.model.alphabet, &mut self.action_families);
            self.scope.each_choice(&ranges, |scope| {
                let part = |name: &Name| {
                    let indices = scope.indices(name)?;
                    let is_constant = indices.iter().all(Term::is_constant);
                    if is_constant
                        && let Some(atom) =
                            scope.with_name(name, |_, text| Ok(alphabet.find(text)))?
                    {
                        return Ok(Part::Atom(atom));
                    }
                    let names = alphabet.atoms().map(|atom| alphabet.name(atom));
                    let family = families.entry((name.base.clone(), indices.len()));
                    match family.or_insert_with(|| {
                        Family::among(names, &name.base, indices.len()).map(Rc::new)
                    }) {
                        // A guard may keep a line from the states in which its index names nothing.
                        Some(family) if !is_constant || guard.is_some() => {
                            Ok(Part::Indexed(Reference {
                                family: Rc::clone(family),
                                indices,
                            }))
                        }
                        _ if is_constant => scope
                            .named_atom(alphabet, name, Place::Elsewhere)
                            .map(Part::Atom),
                        _ => scope
                            .atom(
                                alphabet,
                                &format!("{}{}", name.base, "[…]".repeat(indices.len())),
                                name.span,
                                Place::Elsewhere,
                            )
                            .map(Part::Atom),
                    }
                };
                labels
                    .actions
                    .push(action.parts.iter().map(part).collect::<Built<_>>()?);
                Ok(())
            })?;
        }
        let update = |(name, value): &(Name, Expr)| {
            let variable = self.scope.variable(name)?;
            Ok((
                variable.term,
                self.scope.typed(value, variable.is_truth, None)?.term,
            ))
        };
        let updates = line.updates.iter().map(update).collect::<Built<_>>()?;
        Ok(Rule {
            ends,
            guard: guard.map(|guard| guard.term),
            updates,
            labels,
            site: self.map.site(line.span),
        })
    }

    pub(super) fn labels_without_actions(
        &mut self,
        line: &'a tree::Transition,
    ) -> Built<Labels<'a>> {
        let preference = line
            .preference
            .as_ref()
            .filter(|_| !self.scope.is_lost(Namespace::Semiring));
        let scalars = preference
            .into_iter()
            .flat_map(scalars)
            .map(|scalar| self.scope.term(scalar, None));
        Ok(Labels {
            actions: Vec::new(),
            preference,
            scalars: scalars.collect::<Built<_>>()?,
            known: FxHashMap::default(),
            key: Vec::new(),
            span: line.span,
        })
    }

    pub(super) fn constant_labels(&mut self, labels: &mut Labels) -> Built<Rc<[LocalLabel]>> {
        self.labels_in(labels, &Nowhere)
    }

    pub(super) fn labels_in(
        &mut self,
        labels: &mut Labels,
        state: &impl Valuation,
    ) -> Built<Rc<[LocalLabel]>> {
        let mut key = std::mem::take(&mut labels.key);
        key.clear();
        for Typed { term, .. } in &labels.scalars {
            let value = term
                .quickly(state)
                .map_or_else(|| term.exactly(state), |value| Ok(value.into()));
            key.push(value.map_err(|fault| self.faulty(fault, "variable", labels.span))?);
        }
        for reference in labels.indexed() {
            let atom = reference
                .resolve(state)
                .map_err(|fault| self.faulty(fault, "action", labels.span))?;
            key.push(i64::from(atom).into());
        }
        let found = match labels.known.get(&key) {
            Some(known) => Rc::clone(known),
            None => {
                let made = self.make_labels(labels, &key)?;
                labels.known.insert(key.clone(), Rc::clone(&made));
                made
            }
        };
        labels.key = key;
        Ok(found)
    }

    pub(super) fn faulty(&mut self, fault: Fault, noun: &str, span: Span) -> Failed {
        let problem = match fault {
            Fault::DivisionByZero => Problem::error(span, "this line divides by zero"),
            Fault::NoSuchMember(name) => {
                Problem::error(span, format!("there is no {noun} `{name}`"))
            }
        };
        self.scope.report(problem.help("Keep the line from that state with `when`. It is evaluated first, and `&&` and `||` stop early."))
    }

    fn make_labels(&mut self, labels: &Labels, key: &[Number]) -> Built<Rc<[LocalLabel]>> {
        let (semiring, alphabet) = (&self.model.semiring, &self.model.alphabet);
        let mut values = key
            .iter()
            .zip(&labels.scalars)
            .map(|(number, scalar)| Value::of(number.clone(), scalar.is_truth));
        let preference = match labels.preference {
            Some(expr) => self
                .scope
                .preference_from(semiring, expr, &mut |_, _| values.next().ok_or(Failed))?,
            None => semiring.best(),
        };
        let mut indexed = key[labels.scalars.len()..]
            .iter()
            .filter_map(Number::to_i64)
            .map(|atom| Atom(atom as u32));
        let mut actions = Vec::new();
        for parts in &labels.actions {
            let mut atoms = parts.iter().filter_map(|part| match part {
                Part::Atom(atom) => Some(*atom),
                Part::Indexed(_) => indexed.next(),
            });
            let first = Action::from(atoms.next().ok_or(Failed)?);
            actions.push(atoms.try_fold(first, |so_far, atom| {
                self.scope
                    .composed(alphabet, &so_far, alphabet.single(atom), labels.span)
            })?);
        }
        actions
            .into_iter()
            .map(|action| self.label(action, preference.clone(), labels.span))
            .collect()
    }
}
