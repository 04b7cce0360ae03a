//! Checks and properties: resolving the names in a formula, and expanding its quantifiers.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::actions::Place;
use super::scope::{Namespace, Scope};
use super::{Builder, Built};
use crate::base::{limits, sorted};
use crate::model::{Check, Formula, FormulaKind, Model, SourceMap, Specification, Term, Test};
use crate::syntax::tree::{
    self, Binder, Expr, FormulaKind as Written, Junction, Name, Range, Unary,
};
use crate::syntax::{Failed, NameKind, Problem, is_operator, nearest};

const STEPS_PER_OPERATOR: usize = 5;

/// Reads formulas about a model whose components and systems are complete.
pub(super) struct FormulaReader<'r, 'a> {
    pub scope: &'r mut Scope<'a>,
    pub model: &'r Model,
    pub map: &'r mut SourceMap,
    /// Every name that the text defines, so that a `prop` can be told that it comes too late.
    pub claimed: &'r FxHashSet<(Namespace, String)>,
}

impl<'a> Builder<'a> {
    pub(super) fn define_check(&mut self, name: String, check: &'a tree::Check) -> Built<()> {
        let system = self.system_named(&check.system);
        let formula = self.formula_reader().formula(&check.formula)?;
        self.formula_reader().require_parts(system?, &formula)?;
        let check = Check {
            name: name.clone(),
            site: self.map.site(check.name.span),
            system: system?,
            formula,
            expects_failure: check.expects_failure,
        };
        self.model.checks.insert(name, check);
        Ok(())
    }

    pub(super) fn define_prop(
        &mut self,
        name: String,
        written: &Name,
        formula: &'a tree::Formula,
    ) -> Built<()> {
        let base = written.base.as_str();
        let problem = match self.formula_reader().formula(formula) {
            _ if is_operator(base) => Problem::error(
                written.span,
                format!("`{base}` is an operator, so it cannot name a property"),
            )
            .help("Choose another name."),
            _ if self.model.alphabet.find(&name).is_some() => Problem::error(
                written.span,
                format!("`{name}` names both an action and a property"),
            )
            .help("Rename one of the two."),
            Ok(formula) if depth(&formula) <= limits::NESTING => {
                let kind = FormulaKind::Named(name.as_str().into(), Box::new(formula));
                self.model.props.insert(
                    name,
                    Formula {
                        kind,
                        site: self.map.site(written.span),
                    },
                );
                return Ok(());
            }
            Ok(_) => Problem::error(
                written.span,
                format!(
                    "this is nested past the limit of {} levels",
                    limits::NESTING
                ),
            ),
            Err(Failed) => {
                self.scope.lose(Some(Namespace::Props));
                return Err(Failed);
            }
        };
        self.scope.lose(Some(Namespace::Props));
        Err(self.scope.report(problem))
    }

    pub(super) fn formula_reader(&mut self) -> FormulaReader<'_, 'a> {
        FormulaReader {
            scope: &mut self.scope,
            model: &self.model,
            map: &mut self.map,
            claimed: &self.claimed,
        }
    }
}

impl<'a> FormulaReader<'_, 'a> {
    pub(super) fn formula(&mut self, formula: &'a tree::Formula) -> Built<Formula> {
        self.scope.spend(STEPS_PER_OPERATOR, formula.span)?;
        let kind = match &formula.kind {
            Written::Truth(truth) => FormulaKind::Truth(*truth),
            Written::Action(action) => self.action_or_prop(action)?,
            Written::Test(expr) => self.test(expr)?,
            Written::Enabled(operand) => {
                FormulaKind::Enabled(Rc::new(self.enabled(operand, formula.span)?))
            }
            Written::Follows(system, watched) => {
                self.require_operator("follows", formula.span)?;
                self.follows(system, watched.as_deref())?
            }
            Written::Unary(operator, operand) => {
                let operand = self.formula(operand)?;
                if matches!(operator, Unary::Witnessed(_)) {
                    self.refuse_states(&operand)?;
                }
                FormulaKind::Unary(*operator, Box::new(operand))
            }
            Written::Next(steps, operand) => {
                let steps = steps
                    .as_ref()
                    .map_or(Ok(1), |steps| self.steps_ahead("X", steps))?;
                FormulaKind::Next(steps, Box::new(self.formula(operand)?))
            }
            Written::Bounded(junction, range, operand) => FormulaKind::Bounded(
                *junction,
                self.bounds(*junction, range)?,
                Box::new(self.formula(operand)?),
            ),
            Written::Binary(operator, operands) => {
                // Both sides are read before either fails, so that both get their errors.
                let (left, right) = (self.formula(&operands[0]), self.formula(&operands[1]));
                FormulaKind::Binary(*operator, Box::new([left?, right?]))
            }
            Written::Junction(junction, operands) => {
                let operands: Vec<_> = operands
                    .iter()
                    .map(|operand| self.formula(operand))
                    .collect();
                FormulaKind::Junction(*junction, operands.into_iter().collect::<Built<_>>()?)
            }
            Written::Quantified(junction, binder, body) => {
                self.quantified(*junction, binder, body)?
            }
        };
        Ok(Formula {
            kind,
            site: self.map.site(formula.span),
        })
    }

    fn action_or_prop(&mut self, action: &tree::Action) -> Built<FormulaKind> {
        if let [name] = &action.parts[..]
            && name.base != "halt"
        {
            let text = self.scope.name(name)?;
            if let Some(atom) = self.model.alphabet.find(&text) {
                self.scope
                    .resolutions
                    .record(name.mention, NameKind::Action);
                return Ok(FormulaKind::Action(atom.into()));
            } else if let Some(prop) = self.model.props.get(&text) {
                self.scope.resolutions.record(name.mention, NameKind::Prop);
                let mut size = 0;
                prop.walk(&mut |_| size += 1);
                self.scope.spend(STEPS_PER_OPERATOR * size, name.span)?;
                return Ok(prop.kind.clone());
            } else if self.scope.is_lost(Namespace::Props) {
                return Err(Failed);
            } else if self.claimed.contains(&(Namespace::Props, text.clone())) {
                let problem = Problem::error(
                    name.span,
                    format!("the property `{text}` is used before it is defined"),
                );
                return Err(self
                    .scope
                    .report(problem.help("Move its `prop` line above this one.")));
            } else if let Some(near) = nearest(&text, self.model.props.keys().map(String::as_str)) {
                let problem = Problem::error(
                    name.span,
                    format!("there is no action or property `{text}`"),
                );
                return Err(self.scope.report(problem.suggest(&text, near)));
            }
            self.scope.refuse_bare_member(name, self.model)?;
        }
        self.scope
            .action(&self.model.alphabet, action, Place::Formula)
            .map(FormulaKind::Action)
    }

    fn test(&mut self, expr: &Expr) -> Built<FormulaKind> {
        let term = self.scope.typed(expr, true, Some(self.model))?.term;
        Ok(match term {
            Term::Truth(truth) => FormulaKind::Truth(truth),
            term => FormulaKind::Test(Rc::new(Test {
                text: term.show(&self.model.components),
                term,
            })),
        })
    }

    fn follows(&mut self, name: &Name, listed: Option<&[Name]>) -> Built<FormulaKind> {
        let (model, mut text) = (self.model, self.scope.name(name)?);
        let system = self.scope.system(model, &text, name.span)?;
        let mut watched = Vec::new();
        if let Some(listed) = listed {
            for names in listed {
                for action in self.scope.names(names)? {
                    watched.push(self.scope.atom(
                        &model.alphabet,
                        &action,
                        names.span,
                        Place::Elsewhere,
                    )?);
                }
            }
            // Only an empty range lists nothing, and then every step is hidden.
            if watched.is_empty() {
                return Ok(FormulaKind::Truth(true));
            }
            let names: Vec<_> = watched
                .iter()
                .map(|&atom| model.alphabet.name(atom))
                .collect();
            text += &format!("({})", names.join(", "));
        } else {
            let parts = model.systems[system].components.iter();
            watched.extend(parts.flat_map(|&part| &model.components[part].named));
            // A step for each action that is copied.
            self.scope.spend(watched.len(), name.span)?;
        }
        sorted::normalize(&mut watched);
        Ok(FormulaKind::Follows(Rc::new(Specification {
            system,
            watched,
            text,
        })))
    }

    /// A witness is a stream of actions, and belongs to no run.
    fn refuse_states(&mut self, body: &Formula) -> Built<()> {
        let reads_state = |part: &Formula| {
            matches!(part.kind, FormulaKind::Test(_) | FormulaKind::Enabled(_))
                || part.is_quantified()
        };
        let is_to_blame = &mut |part: &Formula| {
            reads_state(part.unnamed())
                || (matches!(part.kind, FormulaKind::Named(..))
                    && part.find(&mut { reads_state }).is_some())
        };
        let Some(part) = body.find(is_to_blame) else {
            let message = "`follows` cannot stand inside `captures` or `composable`";
            let help = "Write it outside. It already looks at what each action captures.";
            return self.refuse_part(
                body,
                |kind| matches!(kind, FormulaKind::Follows(_)),
                [message, help],
            );
        };
        let problem = Problem::error(
            self.map.span(part.site),
            "inside `captures` and `composable` there is no state, so no state atom, `A` or `E`",
        );
        Err(self.scope.report(problem.help(
            "Put the connective on the actions alone, as in `G (captures move -> Legs.tired)`.",
        )))
    }

    /// Formulas are compared over all systems, so they cannot ask what one of them can do.
    pub(super) fn require_comparable(&mut self, formula: &Formula) -> Built<()> {
        let message = "a formula with `enabled` or `follows` cannot be compared with another";
        let help = "Say it with actions, locations and variables.";
        let is_refused =
            |kind: &_| matches!(kind, FormulaKind::Enabled(_) | FormulaKind::Follows(_));
        self.refuse_part(formula, is_refused, [message, help])
    }

    /// Reports the first such part, or the `prop` that has it.
    fn refuse_part(
        &mut self,
        formula: &Formula,
        is_refused: fn(&FormulaKind) -> bool,
        [message, help]: [&str; 2],
    ) -> Built<()> {
        let is_to_blame = &mut |part: &Formula| match part.kind {
            FormulaKind::Named(..) => part.find(&mut |inner| is_refused(&inner.kind)).is_some(),
            _ => is_refused(&part.kind),
        };
        formula.find(is_to_blame).map_or(Ok(()), |part| {
            Err(self
                .scope
                .report(Problem::error(self.map.span(part.site), message).help(help)))
        })
    }

    pub(super) fn require_parts(&mut self, system: usize, formula: &Formula) -> Built<()> {
        let system = &self.model.systems[system];
        let mut parts = None;
        let mut stranger = |part: &Formula| {
            let read = match &part.kind {
                FormulaKind::Test(test) => test.term.components(),
                FormulaKind::Enabled(activity) => activity.component.into_iter().collect(),
                _ => return None,
            };
            let parts =
                parts.get_or_insert_with(|| sorted::from_iter(system.components.iter().copied()));
            read.into_iter()
                .find(|component| !sorted::contains(parts, component))
        };
        // The error stands in the check, also where the atom comes from a property.
        let mut found = None;
        let place = formula.find(&mut |part| {
            if matches!(
                part.kind,
                FormulaKind::Named(..) | FormulaKind::Test(_) | FormulaKind::Enabled(_)
            ) {
                part.walk(&mut |inner| found = found.or_else(|| stranger(inner)));
            }
            found.is_some()
        });
        let Some((place, component)) = place.zip(found).filter(|_| !system.components.is_empty())
        else {
            return Ok(());
        };
        let message = format!(
            "`{}` is not a part of `{}`",
            self.model.components[component].name, system.name
        );
        let help = "A formula reads only the components of its own system. Add it there, or choose another system.";
        Err(self
            .scope
            .report(Problem::error(self.map.span(place.site), message).help(help)))
    }

    fn quantified(
        &mut self,
        junction: Junction,
        binder: &'a Binder,
        body: &'a tree::Formula,
    ) -> Built<FormulaKind> {
        let mut operands = Vec::new();
        for value in self.scope.range(&binder.range)? {
            self.scope.bind(&binder.variable.text, value);
            let operand = self.formula(body);
            self.scope.unbind();
            operands.push(operand?);
        }
        Ok(match operands.len() {
            0 => FormulaKind::Truth(junction == Junction::And),
            1 => operands.remove(0).kind,
            _ => FormulaKind::Junction(junction, operands),
        })
    }

    fn bounds(&mut self, junction: Junction, range: &Range) -> Built<[u32; 2]> {
        let letter = if junction == Junction::Or { "F" } else { "G" };
        let (first, last) = (
            self.steps_ahead(letter, &range.first)?,
            self.steps_ahead(letter, &range.last)?,
        );
        if first > last {
            let problem = Problem::error(
                range.span(),
                format!("the range of steps {first}..{last} is empty"),
            );
            return Err(self
                .scope
                .report(problem.help("Write the smaller bound first.")));
        }
        // A step for each position that it speaks of.
        self.scope.spend((last - first) as usize, range.span())?;
        Ok([first, last])
    }

    fn steps_ahead(&mut self, operator: &str, expr: &Expr) -> Built<u32> {
        let steps = self.scope.whole(expr, "the number of steps")?;
        let message = match steps.to_i64().map(u32::try_from) {
            Some(Ok(steps @ ..=limits::NEXT_STEPS)) => return Ok(steps),
            _ if steps < 0.into() => {
                format!("`{operator}` cannot take a negative number of steps, as {steps} is")
            }
            _ => format!(
                "`{operator}[{steps}]` is past the limit of {} steps",
                limits::NEXT_STEPS
            ),
        };
        Err(self.scope.error(expr.span, message))
    }
}

fn depth(formula: &Formula) -> usize {
    1 + formula.operands().iter().map(depth).max().unwrap_or(0)
}
