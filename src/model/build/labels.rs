//! The actions and preference of a line, once the numbers in them are known.

use std::borrow::Cow;

use super::scope::Scope;
use super::terms::Nowhere;
use super::{Builder, Built, Value};
use crate::action::{Action, Atom};
use crate::model::rules::{Failure, Labels, Part};
use crate::model::{LocalLabel, Model};
use crate::preference::{Number, Preference};
use crate::syntax::tree::{Expr, ExprKind};
use crate::syntax::{Failed, Problems};

impl Builder<'_> {
    pub(super) fn constant_labels(&mut self, labels: &Labels) -> Built<Vec<LocalLabel>> {
        let mut key = Vec::new();
        if let Err(failure) = labels.key(&Nowhere, &mut key) {
            return Err(self.fail(failure, labels.span));
        }
        let values = self.scope.labels_at(&self.model, labels, &key)?;
        let label = |(action, preference)| self.label(action, preference, labels.span);
        values.into_iter().map(label).collect()
    }
}

impl Labels {
    /// The labels for a [`key`](Self::key).
    pub fn at(&self, model: &Model, key: &[Number]) -> Result<Vec<(Action, Preference)>, Failure> {
        after_reading(|scope| scope.labels_at(model, self, key))
    }

    /// The preference for some values of the scalars.
    pub fn preference_at(&self, model: &Model, scalars: &[Number]) -> Result<Preference, Failure> {
        after_reading(|scope| scope.preference_at(model, self, scalars))
    }
}

/// Values are checked by the code that reads constant ones, so that both have the same errors.
fn after_reading<T>(read: impl FnOnce(&mut Scope) -> Built<T>) -> Result<T, Failure> {
    let mut scope = Scope::new(Problems::default(), Cow::default());
    read(&mut scope).map_err(|Failed| match scope.problems.interruption {
        Some(limit) => limit.into(),
        None => scope.problems.into_sorted().swap_remove(0).into(),
    })
}

/// A copy of a preference, with a placeholder for each number and truth value.
pub fn form_of(preference: &Expr) -> Expr {
    let kind = match &preference.kind {
        ExprKind::Tuple(parts) => {
            let copy = |(label, part): &(Option<_>, Expr)| (label.clone(), form_of(part));
            ExprKind::Tuple(parts.iter().map(copy).collect())
        }
        ExprKind::Set(members) => ExprKind::Set(members.clone()),
        ExprKind::Best => ExprKind::Best,
        ExprKind::Worst => ExprKind::Worst,
        ExprKind::Infinite => ExprKind::Infinite,
        _ => ExprKind::Number(Number::ZERO),
    };
    let span = preference.span;
    Expr { kind, span }
}

impl Scope<'_> {
    fn preference_at(
        &mut self,
        model: &Model,
        labels: &Labels,
        key: &[Number],
    ) -> Built<Preference> {
        let Some(form) = &labels.preference else {
            return Ok(model.semiring.best());
        };
        let mut values = std::iter::zip(key, &labels.scalars)
            .map(|(number, &(_, is_truth))| Value::of(number.clone(), is_truth));
        self.preference_from(&model.semiring, form, &mut |_, _| {
            values.next().ok_or(Failed)
        })
    }

    fn labels_at(
        &mut self,
        model: &Model,
        labels: &Labels,
        key: &[Number],
    ) -> Built<Vec<(Action, Preference)>> {
        let (alphabet, preference) = (&model.alphabet, self.preference_at(model, labels, key)?);
        let mut indexed = key[labels.scalars.len()..]
            .iter()
            .filter_map(Number::to_i64)
            .map(|atom| Atom(atom as u32));
        let label = |parts: &Vec<Part>| {
            let mut atoms = parts.iter().filter_map(|part| match part {
                Part::Atom(atom) => Some(*atom),
                Part::Indexed(_) => indexed.next(),
            });
            let first = Action::from(atoms.next().ok_or(Failed)?);
            let action = atoms.try_fold(first, |so_far, atom| {
                self.composed(alphabet, &so_far, alphabet.single(atom), labels.span)
            })?;
            Ok((action, preference.clone()))
        };
        labels.actions.iter().map(label).collect()
    }
}
