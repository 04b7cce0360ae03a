//! Lines that have a guard, updates, or a label that reads a variable.

use std::rc::Rc;

use super::actions::Place;
use super::labels::form_of;
use super::preferences::scalars;
use super::scope::Namespace;
use super::{Builder, Built};
use crate::model::rules::{Labels, Part, Rule};
use crate::model::term::{Family, Reference};
use crate::model::{Location, Term};
use crate::syntax::tree::{self, Expr, Name};

impl<'a> Builder<'a> {
    pub(super) fn rule(
        &mut self,
        line: &'a tree::Transition,
        ends: Option<(Location, Location)>,
    ) -> Built<Rule> {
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

    pub(super) fn labels_without_actions(&mut self, line: &'a tree::Transition) -> Built<Labels> {
        let preference = line
            .preference
            .as_ref()
            .filter(|_| !self.scope.is_lost(Namespace::Semiring));
        let scalars = preference
            .into_iter()
            .flat_map(scalars)
            .map(|scalar| self.scope.term(scalar, None))
            .map(|typed| typed.map(|typed| (typed.term, typed.is_truth)));
        Ok(Labels {
            actions: Vec::new(),
            preference: preference.map(form_of),
            scalars: scalars.collect::<Built<_>>()?,
            span: line.span,
        })
    }
}
