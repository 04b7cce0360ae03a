//! `var` lines, and the names that a variable may not have.

use super::Built;
use super::scope::Scope;
use super::variables::Declared;
use crate::model::{States, Variable};
use crate::syntax::tree::{self, Entry, Line};
use crate::syntax::{Failed, Problem, Span};

impl Scope<'_> {
    #[inline(never)]
    pub fn declare_variables(&mut self, line: &tree::Variable) -> Built<()> {
        let (base, span) = (&line.names.base, line.names.span);
        if self.constants.contains_key(base) {
            return Err(self.shares_name(base, "a constant", span));
        } else if self.loop_values().iter().any(|bound| bound.0 == *base) {
            return Err(self.shares_name(base, "a loop variable", span));
        }
        let (variable, initial) = self.domain(line)?;
        self.variables.open_family(base);
        for name in self.names(&line.names)? {
            let declared = Declared {
                variable,
                initial,
                span,
            };
            if self.variables.declared.contains_key(&name) {
                let problem =
                    Problem::error(span, format!("the variable `{name}` is declared twice"));
                return Err(self.report(problem.help(
                    "Rename or remove one of the two. Inside a loop, give each its own index.",
                )));
            }
            self.variables.declared.insert(name, declared);
        }
        Ok(())
    }

    /// Refuses variables that are named like a location, or like a variable of some loop among the lines.
    pub fn require_own_names(&mut self, states: &States, lines: &[Entry<Line>]) -> Built<()> {
        let mut declared = self.variables.declared.iter();
        if let Some((name, declared)) =
            declared.find(|(name, _)| states.locations.find(*name).is_some())
        {
            return Err(self.shares_name(&name.clone(), "a location", declared.span));
        }
        self.require_own_loop_names(lines)
    }

    /// Variables are read in a state, so they cannot decide what the text expands to.
    pub fn refuse_variable(&mut self, base: &str, span: Span) -> Built<()> {
        if !self.variables.has_base(base) {
            return Ok(());
        }
        let problem = Problem::error(
            span,
            format!("`{base}` is a variable, but this must be constant"),
        );
        Err(self.report(problem.help(
            "A line reads variables in `when`, in `do`, after `@`, and in the indices of actions and variables. \
             Write `when` instead of `if`; ranges, thresholds, initial values and locations are constant.",
        )))
    }

    fn require_own_loop_names(&mut self, lines: &[Entry<Line>]) -> Built<()> {
        lines.iter().try_for_each(|entry| match entry {
            Entry::For(binder, _) if self.variables.has_base(&binder.variable.text) => Err(self
                .shares_name(
                    &binder.variable.text,
                    "a loop variable",
                    binder.variable.span,
                )),
            Entry::For(_, body) => self.require_own_loop_names(body),
            Entry::If(_, then, otherwise) => self
                .require_own_loop_names(then)
                .and(self.require_own_loop_names(otherwise)),
            _ => Ok(()),
        })
    }

    fn domain(&mut self, line: &tree::Variable) -> Built<(Variable, i64)> {
        let Some(range) = &line.range else {
            let variable = Variable {
                is_truth: true,
                least: 0,
                greatest: 1,
            };
            return Ok((variable, self.truth(&line.initial)?.into()));
        };
        let (least, greatest) = (self.range_end(&range.first)?, self.range_end(&range.last)?);
        if least > greatest {
            let problem = Problem::error(
                range.span(),
                format!("the range {least}..{greatest} is empty"),
            );
            return Err(self.report(problem.help("Write the smaller end first.")));
        }
        let variable = Variable {
            is_truth: false,
            least,
            greatest,
        };
        let initial = self.whole(&line.initial, "an initial value")?;
        match initial.to_i64().filter(|&value| variable.admits(value)) {
            Some(value) => Ok((variable, value)),
            None => {
                let message =
                    format!("the initial value {initial} is outside the range {least}..{greatest}");
                Err(self.report(
                    Problem::error(line.initial.span, message)
                        .help("Widen the range, or start within it."),
                ))
            }
        }
    }

    fn shares_name(&mut self, name: &str, other: &str, span: Span) -> Failed {
        let problem = Problem::error(span, format!("`{name}` names both a variable and {other}"));
        self.report(problem.help("Rename one of the two."))
    }
}
