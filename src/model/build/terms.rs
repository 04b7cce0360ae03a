//! Expressions that read a state: from the tree to a typed [`Term`].
//!
//! What is constant is worked out here, unless that fails. A failure waits for a state in which it
//! is evaluated, since a guard may well keep it from ever being.

use super::scope::{Namespace, Scope, unknown_name};
use super::{Built, Value};
use crate::base::limits;
use crate::model::term::Reference;
use crate::model::{Location, Model, Term, Valuation};
use crate::preference::Number;
use crate::syntax::tree::{Expr, ExprKind, Function, Index, Name, Operator};
use crate::syntax::{Edit, Failed, NameKind, Problem, Span, base_of};

pub struct Typed {
    pub term: Term,
    pub is_truth: bool,
    /// A bound on the size of the numbers that evaluating it makes.
    bits: u64,
    is_fraction: bool,
}

/// The model whose components a formula may read. A line has none, and reads its own variables.
pub type Readable<'m> = Option<&'m Model>;

/// For terms that read nothing.
pub struct Nowhere;

impl Valuation for Nowhere {
    fn value(&self, _: u32, _: u32) -> i64 {
        unreachable!("a constant reads no variable")
    }

    fn location(&self, _: u32) -> Location {
        unreachable!("a constant reads no location")
    }
}

impl Typed {
    fn small(term: Term, is_truth: bool) -> Self {
        Self {
            term,
            is_truth,
            bits: i64::BITS.into(),
            is_fraction: false,
        }
    }

    fn constant(value: Value) -> Self {
        match value {
            Value::Truth(truth) => Self::small(Term::Truth(truth), true),
            Value::Number(number) => Self {
                bits: number.extra_bits().max(i64::BITS.into()),
                is_fraction: !number.is_whole(),
                ..Self::small(Term::Number(number), false)
            },
        }
    }

    /// For a term whose operands are constant.
    fn folded(self) -> Self {
        match self.term.exactly(&Nowhere) {
            Ok(number) => Self::constant(Value::of(number, self.is_truth)),
            Err(_) => self,
        }
    }
}

impl Value {
    pub fn of(number: Number, is_truth: bool) -> Self {
        if is_truth {
            Self::Truth(number == Number::ONE)
        } else {
            Self::Number(number)
        }
    }
}

impl Scope<'_> {
    pub fn term(&mut self, expr: &Expr, model: Readable) -> Built<Typed> {
        const STEPS_PER_TERM: usize = 2;
        self.spend(STEPS_PER_TERM, expr.span)?;
        let (typed, is_constant) = match (&expr.kind, model) {
            (ExprKind::Name(name), _) if self.variables.has_base(&name.base) => {
                return self.variable(name);
            }
            (ExprKind::Member(names), Some(model)) => {
                return self.member(&names[0], &names[1], model);
            }
            (ExprKind::Name(name), Some(model)) => {
                self.refuse_bare_member(name, model)?;
                return self.value(expr).map(Typed::constant);
            }
            (ExprKind::Negate(operand) | ExprKind::Not(operand), _) => {
                let is_truth = matches!(expr.kind, ExprKind::Not(_));
                let operand = self.typed(operand, is_truth, model)?;
                let (is_constant, inner) = (operand.term.is_constant(), Box::new(operand.term));
                (
                    Typed {
                        term: if is_truth {
                            Term::Not(inner)
                        } else {
                            Term::Negate(inner)
                        },
                        ..operand
                    },
                    is_constant,
                )
            }
            (ExprKind::Chain(first, rest), _) => self.chain(first, rest, model)?,
            (ExprKind::Call(function, arguments), _) => {
                self.call_term(*function, arguments, model)?
            }
            _ => return self.value(expr).map(Typed::constant),
        };
        Ok(if is_constant { typed.folded() } else { typed })
    }

    pub fn typed(&mut self, expr: &Expr, is_truth: bool, model: Readable) -> Built<Typed> {
        let typed = self.term(expr, model)?;
        self.require_type(&typed, is_truth, expr.span)?;
        Ok(typed)
    }

    /// A variable of the component that is being read.
    pub fn variable(&mut self, name: &Name) -> Built<Typed> {
        let indices = self.indices(name)?;
        self.variable_at(name, indices)
    }

    /// Not inlined, since its large stack frame would then be held for each nested index.
    #[inline(never)]
    fn variable_at(&mut self, name: &Name, indices: Vec<Term>) -> Built<Typed> {
        let Some(family) = self.variables.family(&name.base, indices.len()) else {
            return Err(self.no_such_variable(name));
        };
        self.resolutions.record(name.mention, NameKind::Variable);
        let is_truth =
            |scope: &Self, slot: u32| scope.variables.declared[slot as usize].variable.is_truth;
        let reference = Reference { family, indices };
        if reference.indices.iter().all(Term::is_constant)
            && let Ok(slot) = reference.resolve(&Nowhere)
        {
            return Ok(Typed::small(
                Term::Variable { component: 0, slot },
                is_truth(self, slot),
            ));
        }
        let members = &reference.family.members;
        let kind = is_truth(self, members[0].1);
        if members
            .iter()
            .any(|member| is_truth(self, member.1) != kind)
        {
            let problem = Problem::error(
                name.span,
                format!(
                    "`{}` has both numbers and truth values, so its index must be constant",
                    name.base
                ),
            );
            return Err(self.report(problem.help("Give the two kinds different names.")));
        }
        Ok(Typed::small(Term::Indexed(Box::new(reference)), kind))
    }

    pub fn indices(&mut self, name: &Name) -> Built<Vec<Term>> {
        // A plain loop: indices can nest, and `collect` would add several stack frames to each level.
        let mut terms = Vec::new();
        for index in &name.indices {
            terms.push(match index {
                Index::One(index) => self.typed(index, false, None)?.term,
                Index::Range(range) => Term::Number(self.choice(range)?.into()),
            });
        }
        Ok(terms)
    }

    fn no_such_variable(&mut self, name: &Name) -> Failed {
        let variables = &self.variables;
        if variables.is_incomplete {
            return Failed;
        }
        let problem = match variables
            .declared
            .keys()
            .find(|known| base_of(known) == name.base)
        {
            Some(example) => Problem::error(
                name.span,
                format!("`{}` has another number of indices", name.base),
            )
            .help(format!("Write it as in `{example}`.")),
            None if self.constants.contains_key(&name.base) => Problem::error(
                name.span,
                format!("`{}` is a constant, so it cannot be set", name.base),
            )
            .help("Declare a variable, as in `var x: 0..4 = 0`."),
            None => unknown_name(
                &self.problems,
                "variable",
                &name.base,
                name.span,
                variables.bases(),
            )
            .help(format!(
                "Declare it above this line, as in `var {}: 0..4 = 0`.",
                name.base
            )),
        };
        self.report(problem)
    }

    fn member(&mut self, owner: &Name, member: &Name, model: &Model) -> Built<Typed> {
        let (owner_name, name) = (self.name(owner)?, self.name(member)?);
        let component = match model.systems.get(&owner_name) {
            Some(system) if !system.is_declared() => system.components[0],
            Some(_) => {
                let problem = Problem::error(
                    owner.span,
                    format!(
                        "`{owner_name}` is a system, and only a component has locations and variables"
                    ),
                );
                return Err(self.report(problem.help("Name the component that has this one.")));
            }
            None => {
                let known = model
                    .components
                    .iter()
                    .map(|component| component.name.as_str());
                return Err(self.unknown(
                    Namespace::Systems,
                    &owner_name,
                    owner.span,
                    known,
                    "A dot follows the name of a component.",
                ));
            }
        };
        let (states, component) = (&model.components[component].states, component as u32);
        if let Some((slot, _, variable)) = states.variables.get_full(&name) {
            self.resolutions.record(member.mention, NameKind::Variable);
            return Ok(Typed::small(
                Term::Variable {
                    component,
                    slot: slot as u32,
                },
                variable.is_truth,
            ));
        } else if let Some(location) = states.locations.find(&name) {
            self.resolutions.record(member.mention, NameKind::Location);
            return Ok(Typed::small(
                Term::At {
                    component,
                    location,
                },
                true,
            ));
        } else if self.is_lost(Namespace::Members) {
            return Err(Failed);
        }
        let known = states
            .variables
            .keys()
            .chain(states.locations.values())
            .map(String::as_str)
            .filter(|name| !name.is_empty());
        let examples: Vec<_> = known.clone().take(8).collect();
        let problem = unknown_name(
            &self.problems,
            "location or variable",
            &name,
            member.span,
            known,
        );
        Err(self.report(problem.help(format!("`{owner_name}` has: {}.", examples.join(", ")))))
    }

    /// Catches `level > 0` and `G tired` in a formula, which lack their component.
    pub fn refuse_bare_member(&mut self, name: &Name, model: &Model) -> Built<()> {
        if name.indices.is_empty() && self.is_constant(&name.base) {
            return Ok(());
        }
        let text = self.name(name)?;
        let mut components = model.components.iter();
        let Some(owner) = components.find(|owner| {
            owner.states.variables.contains_key(&text)
                || owner.states.locations.find(&text).is_some()
        }) else {
            return Ok(());
        };
        let message = format!(
            "a formula names a state with its component: write `{}.{text}`",
            owner.name
        );
        let fix = Edit::Before(name.span, format!("{}.", owner.name));
        Err(self.report(Problem::error(name.span, message).fixed_by(fix)))
    }

    /// Also tells whether all its operands are constant.
    fn chain(
        &mut self,
        first: &Expr,
        rest: &[(Operator, Expr)],
        model: Readable,
    ) -> Built<(Typed, bool)> {
        use Operator::{And, Divide, Equal, Modulo, Or, Times, Unequal};
        let (mut left, mut span) = (self.term(first, model)?, first.span);
        let mut operands = Vec::new();
        for (operator, right) in rest {
            let takes_truths = matches!(operator, And | Or)
                || (left.is_truth && matches!(operator, Equal | Unequal));
            self.require_type(&left, takes_truths, span)?;
            span = span.to(right.span);
            let right = self.typed(right, takes_truths, model)?;
            left.is_truth = operator.level() <= Operator::COMPARING;
            left.is_fraction =
                !left.is_truth && (left.is_fraction || right.is_fraction || *operator == Divide);
            left.bits = match operator {
                _ if left.is_truth => 1,
                Times | Divide | Modulo => left.bits + right.bits,
                _ if left.is_fraction => left.bits + right.bits,
                _ => left.bits.max(right.bits),
            };
            if left.bits > 2 * limits::NUMBER_BITS {
                return Err(self.too_many_bits(span));
            }
            operands.push((*operator, right.term));
        }
        let is_constant =
            left.term.is_constant() && operands.iter().all(|operand| operand.1.is_constant());
        Ok((
            Typed {
                term: Term::Chain(Box::new(left.term), operands),
                ..left
            },
            is_constant,
        ))
    }

    fn call_term(
        &mut self,
        function: Function,
        arguments: &[Expr],
        model: Readable,
    ) -> Built<(Typed, bool)> {
        if let (Function::Abs, [_, second, ..]) = (function, arguments) {
            return Err(self.error(second.span, "`abs` takes one number"));
        }
        let counts = function == Function::Count;
        let (mut terms, mut bits, mut is_fraction) = (Vec::new(), i64::BITS.into(), false);
        for argument in arguments {
            let mut ranges = Vec::new();
            if counts {
                argument.ranges(&mut ranges);
            }
            self.each_choice(&ranges, |scope| {
                let typed = scope.typed(argument, counts, model)?;
                (bits, is_fraction) = (typed.bits.max(bits), is_fraction || typed.is_fraction);
                terms.push(typed.term);
                Ok(())
            })?;
        }
        let is_constant = terms.iter().all(Term::is_constant);
        Ok((
            Typed {
                term: Term::Call(function, terms),
                is_truth: false,
                bits,
                is_fraction,
            },
            is_constant,
        ))
    }

    fn require_type(&mut self, typed: &Typed, is_truth: bool, span: Span) -> Built<()> {
        let (message, help) = match (is_truth, typed.is_truth) {
            (true, false) => (
                "a truth value belongs here, not a number",
                "Compare it with something, as in `n != 0`.",
            ),
            (false, true) => (
                "a number belongs here, not a truth value",
                "`count(b)` is 1 where `b` is true. For a value between two others, write `0 < x && x < 3`.",
            ),
            _ => return Ok(()),
        };
        Err(self.report(Problem::error(span, message).help(help)))
    }
}
