//! Declaring a component's variables, and finding them by name.

use std::rc::Rc;

use super::Built;
use super::scope::Scope;
use crate::base::ids::OrderedMap;
use crate::model::term::Family;
use crate::model::{States, Variable};
use crate::syntax::tree::{self, Entry, Line};
use crate::syntax::{Failed, Problem, Span, base_of};

/// The variables declared so far. A position is a slot.
#[derive(Default)]
pub struct Variables {
    /// The component that is being read, if any.
    pub owner: Option<usize>,
    pub declared: OrderedMap<String, Declared>,
    /// By base name; each list is made when it is first needed.
    families: OrderedMap<String, Vec<Rc<Family>>>,
}

pub struct Declared {
    pub variable: Variable,
    pub initial: i64,
    pub span: Span,
}

impl Variables {
    pub fn of(owner: usize) -> Self {
        Self {
            owner: Some(owner),
            ..Self::default()
        }
    }

    pub fn bases(&self) -> impl Iterator<Item = &str> {
        self.families.keys().map(String::as_str)
    }

    pub fn has_base(&self, base: &str) -> bool {
        self.families.contains_key(base)
    }

    /// The variables with this base and number of indices.
    pub fn family(&mut self, base: &str, arity: usize) -> Option<Rc<Family>> {
        let known = self.families.get_mut(base)?;
        if known
            .iter()
            .all(|family| family.members[0].0.len() != arity)
        {
            known
                .push(Family::among(self.declared.keys().map(String::as_str), base, arity)?.into());
        }
        known
            .iter()
            .find(|family| family.members[0].0.len() == arity)
            .cloned()
    }
}

impl Family {
    /// Members are numbered by their positions among the names. `None` if there is no member.
    pub(super) fn among<'n>(
        names: impl Iterator<Item = &'n str>,
        base: &str,
        arity: usize,
    ) -> Option<Self> {
        let indices = |name: &str| {
            let brackets = name[base.len()..].split_terminator(']');
            brackets
                .map(|index| index[1..].parse().ok())
                .collect::<Option<Vec<_>>>()
        };
        let named = names.zip(0..).filter(|(name, _)| base_of(name) == base);
        let mut members: Vec<_> = named
            .filter_map(|(name, number)| Some((indices(name)?, number)))
            .collect();
        members.retain(|member| member.0.len() == arity);
        members.sort();
        (!members.is_empty()).then(|| Self {
            base: base.into(),
            members,
        })
    }
}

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
        self.variables.families.insert(base.clone(), Vec::new());
        for name in self.names(&line.names)? {
            let declared = Declared {
                variable,
                initial,
                span,
            };
            if self
                .variables
                .declared
                .insert(name.clone(), declared)
                .is_some()
            {
                let problem =
                    Problem::error(span, format!("the variable `{name}` is declared twice"));
                return Err(self.report(problem.help(
                    "Rename or remove one of the two. Inside a loop, give each its own index.",
                )));
            }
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
