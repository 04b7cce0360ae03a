//! The actions and components after `fair` and `enabled`.

use std::rc::Rc;

use super::actions::Place;
use super::formulas::FormulaReader;
use super::scope::{Namespace, unknown_name};
use super::{Builder, Built};
use crate::base::sorted;
use crate::model::{Activity, Constraint};
use crate::syntax::tree::{self, Name};
use crate::syntax::{Failed, NameKind, Problem, Span};

impl Builder<'_> {
    /// For a system that has been flattened.
    pub(super) fn define_fairness(&mut self, system: &str, tree: &tree::System) -> Built<()> {
        let parts = sorted::from_iter(self.model.systems[system].components.iter().copied());
        let mut constraints = Vec::new();
        for tree::Fairness { names, is_strong } in &tree.fairness {
            for text in self.scope.names(names)? {
                let activity = self.formula_reader().named_activity(&text, names)?;
                // A system without parts has an error of its own.
                let is_stranger = |own| !parts.is_empty() && !sorted::contains(&parts, &own);
                if activity.component.is_some_and(is_stranger) {
                    let message = format!("`{text}` is not a part of `{system}`");
                    let help = "A system can be fair only to its own components. Add it there, or leave it out here.";
                    return Err(self
                        .scope
                        .report(Problem::error(names.span, message).help(help)));
                }
                constraints.push(Constraint {
                    activity: Rc::new(activity),
                    is_strong: *is_strong,
                });
            }
        }
        self.model.systems[system].fairness = constraints;
        Ok(())
    }
}

impl FormulaReader<'_, '_> {
    /// What follows `enabled`, in a formula at `span`.
    pub(super) fn enabled(&mut self, operand: &tree::Action, span: Span) -> Built<Activity> {
        self.require_operator("enabled", span)?;
        if let [name] = &operand.parts[..]
            && name.base != "halt"
        {
            let text = self.scope.name(name)?;
            return self.named_activity(&text, name);
        }
        for part in &operand.parts {
            self.scope
                .resolutions
                .record(part.mention, NameKind::Action);
        }
        let alphabet = &self.model.alphabet;
        let action = self.scope.action(alphabet, operand, Place::Elsewhere)?;
        Ok(Activity::of_action(alphabet, action))
    }

    /// A word that the model declares is that name in every formula, and so no operator.
    pub(super) fn require_operator(&mut self, word: &str, span: Span) -> Built<()> {
        let what = if self.model.alphabet.find(word).is_some() {
            "an action"
        } else if self.model.props.contains_key(word)
            || self.claimed.contains(&(Namespace::Props, word.into()))
        {
            "a property"
        } else if self.scope.is_constant(word) {
            "a constant or a loop variable"
        } else {
            return Ok(());
        };
        let message = format!("`{word}` names {what} here, so it is not an operator");
        let help = "Rename that one, and the operator is free to use.";
        Err(self.scope.report(Problem::error(span, message).help(help)))
    }

    /// `text` is one of the names that `written` stands for.
    fn named_activity(&mut self, text: &str, written: &Name) -> Built<Activity> {
        let (model, span) = (self.model, written.span);
        let system = model.systems.get(text);
        let component = system.filter(|own| !own.is_declared());
        let problem = match (model.alphabet.find(text), component) {
            (Some(atom), None) => {
                self.scope
                    .resolutions
                    .record(written.mention, NameKind::Action);
                return Ok(Activity::of_action(&model.alphabet, atom.into()));
            }
            (None, Some(alone)) => {
                self.scope
                    .resolutions
                    .record(written.mention, NameKind::System);
                let activity =
                    Activity::of_component(model, *alone.components.first().ok_or(Failed)?);
                // A step for each action that is copied.
                self.scope.spend(activity.actions.len(), span)?;
                return Ok(activity);
            }
            (Some(_), Some(_)) => Problem::error(
                span,
                format!("`{text}` names both an action and a component"),
            )
            .help("Either could be meant here. Rename one of the two."),
            _ if system.is_some() => Problem::error(
                span,
                format!("`{text}` is a system, and not an action or a component"),
            )
            .help("Name its components instead, each by itself."),
            _ if [Namespace::Actions, Namespace::Systems]
                .iter()
                .any(|&own| self.scope.is_lost(own)) =>
            {
                return Err(Failed);
            }
            _ => {
                let actions = model.alphabet.atoms().map(|atom| model.alphabet.name(atom));
                let known = actions.chain(model.components.iter().map(|own| own.name.as_str()));
                unknown_name(
                    &self.scope.problems,
                    "action or component",
                    text,
                    span,
                    known,
                )
                .help("Name an action of an `actions` block, or a component of the system.")
            }
        };
        Err(self.scope.report(problem))
    }
}
