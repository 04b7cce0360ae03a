//! Values that a caller supplies in place of those in the text.

use super::scope::{Namespace, Scope};
use super::{Builder, Built, Value};
use crate::base::ids::OrderedMap;

use crate::preference::Preference;
use crate::syntax::tree::{Expr, Word};
use crate::syntax::{Problem, Span, parse_expression};

/// Texts of values, by canonical name.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub constants: OrderedMap<String, String>,
    pub thresholds: OrderedMap<String, String>,
    /// The text of [`FileId::CHECKS`](crate::syntax::FileId::CHECKS), whose checks replace the model's own.
    pub checks: Option<String>,
    /// A component whose lines the source map is to keep, even if it has no variables.
    pub drawn: Option<String>,
}

impl Builder<'_> {
    pub(super) fn constant_override(&mut self, name: &Word) -> Option<Built<Value>> {
        let text = self.overrides.constants.get(&name.text)?;
        let role = format!("the value given for the constant `{}`", name.text);
        Some(
            self.scope
                .outside_text(text, &role, name.span, Scope::value),
        )
    }

    pub(super) fn threshold_override(
        &mut self,
        component: &str,
        span: Span,
    ) -> Option<Built<Preference>> {
        let text = self.overrides.thresholds.get(component)?;
        let role = format!("the threshold given for `{component}`");
        Some(self.scope.outside_text(text, &role, span, |scope, expr| {
            scope.with_all_constants(|scope| scope.preference(&self.model.semiring, expr))
        }))
    }

    /// A misspelled override would otherwise give a verdict about the wrong model.
    pub(super) fn refuse_unused_overrides(&mut self, mut constants: Vec<String>) {
        if self.scope.problems.has_errors() {
            return;
        }
        constants.extend(self.scope.constants.keys().cloned());
        let components: Vec<_> = self
            .model
            .components
            .iter()
            .map(|c| c.name.clone())
            .collect();
        let kinds = [
            (
                Namespace::Constants,
                &self.overrides.constants,
                constants,
                "Only a `const` of the model can be given a value.",
            ),
            (
                Namespace::Systems,
                &self.overrides.thresholds,
                components,
                "Only a component can be given a threshold.",
            ),
        ];
        for (namespace, given, known, help) in kinds {
            for name in given.keys().filter(|name| !known.contains(name)) {
                if namespace == Namespace::Systems && self.model.systems.contains_key(name) {
                    let message = format!(
                        "`{name}` is a system, whose threshold is composed from its components"
                    );
                    self.scope
                        .report(Problem::error(Span::default(), message).help(help));
                } else {
                    self.scope.unknown(
                        namespace,
                        name,
                        Span::default(),
                        known.iter().map(String::as_str),
                        help,
                    );
                }
            }
        }
    }
}

impl Scope<'_> {
    /// Reads a value from a text of its own, and reports its problem at `span` in the model.
    fn outside_text<T>(
        &mut self,
        text: &str,
        role: &str,
        span: Span,
        read: impl FnOnce(&mut Self, &Expr) -> Built<T>,
    ) -> Built<T> {
        let (value, problems) = self.intercept(|scope| {
            parse_expression(text, &mut scope.problems).and_then(|expr| read(scope, &expr))
        });
        for problem in problems {
            let message = format!("in {role}: {}", problem.message);
            self.report(Problem {
                span,
                message,
                fix: None,
                resemblance: None,
                ..problem
            });
        }
        value
    }
}
