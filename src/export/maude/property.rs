//! A check as an LTL formula, over propositions about the last step.

use super::{Locals, joined};
use crate::base::ids::{Id, OrderedSet};
use crate::base::limits::Limited;
use crate::export::names::{Connectives, with_parts};
use crate::export::{Refusal, Subject, Written, require_listable, test_of};
use crate::logic::Node;
use crate::model::{Check, Model, Term};
use crate::syntax::tree::{Function, Junction, Operator};

const MAUDE: Connectives = Connectives {
    truths: ["false", "true"],
    not: "not ",
    and: " and-then ",
    or: " or-else ",
    join: joined,
};
const MAX_NEXT: u32 = 1_000;

/// Defines a constant for each subformula, and returns that of the whole.
pub fn property(
    subject: &Subject,
    check: &Check,
    atoms: &[String],
    locals: &Locals,
    out: &mut String,
) -> Written {
    let (alphabet, mut logic) = (&subject.model.alphabet, subject.logic(check)?);
    let formula = logic.translate(&check.formula.with_guards_moved_in())?;
    line!(
        out,
        "\n  *** The check {}: {}\n  var Ls : Locals .\n  var A : Action .\n  var Fs : Facts .",
        check.name,
        check.formula.show(alphabet)
    );
    let guards = Vec::from_iter(logic.guards(formula));
    let mut terms = Terms {
        model: subject.model,
        locals,
        readings: OrderedSet::default(),
    };
    let facts: Vec<_> = (logic.sets.split(&guards).0.into_iter())
        .map(|fact| format!("fact({}, {})", fact.0, terms.write(test_of(&logic, fact))))
        .collect();
    terms.define_readings(out)?;
    if !facts.is_empty() {
        line!(out, "  eq facts(Ls)\n   = {} .", joined(&facts, "\n  ^^ "));
    }
    for set in with_parts(&logic.sets, guards) {
        let condition = MAUDE.condition(
            &logic.sets,
            set,
            |atom| format!("has(A, {})", atoms[atom.index()]),
            |fact| format!("holds(Fs, {})", fact.0),
            |rest| format!("in{}(A, Fs)", rest.0),
        );
        line!(
            out,
            "  op in{0} : Action Facts -> Bool . eq in{0}(A, Fs) = {condition} .",
            set.0
        );
    }
    let refuse = |what: &str| {
        Refusal::Inexpressible(format!(
            "Maude's LTL cannot express `{}`: {what}; try `promela`",
            check.name
        ))
    };
    for (id, node) in logic.subformulas(formula) {
        let operands: Vec<_> = node
            .operands()
            .iter()
            .map(|operand| format!("f{}", operand.0))
            .collect();
        let definition = match *node {
            Node::Guard(set) => {
                line!(
                    out,
                    "  op f{0} : -> Prop [ctor] . eq state(Ls, A, Fs) |= f{0} = in{1}(A, Fs) .",
                    id.0,
                    set.0
                );
                continue;
            }
            Node::Junction(Junction::And, _) => joined(&operands, " /\\ "),
            Node::Junction(Junction::Or, _) => joined(&operands, " \\/ "),
            Node::Next(steps @ ..=MAX_NEXT, _) => "O ".repeat(steps as usize) + &operands[0],
            Node::Until(..) => operands.join(" U "),
            Node::Release(..) => operands.join(" R "),
            Node::Next(..) => {
                return Err(refuse(&format!(
                    "it looks more than {MAX_NEXT} steps ahead"
                )));
            }
            Node::Accepts(_) | Node::Rejects(_) if !check.formula.specifications().is_empty() => {
                return Err(refuse("it has a `follows`"));
            }
            Node::Accepts(_) | Node::Rejects(_) => {
                return Err(refuse(
                    "it has a `captures` or `composable` that does not reduce to conditions on single actions",
                ));
            }
        };
        line!(
            out,
            "  op f{0} : -> Formula . eq f{0} = {definition} .",
            id.0
        );
    }
    Ok(format!("f{}", formula.0))
}

/// Writes terms as rational numbers that read the local states `Ls`.
struct Terms<'a> {
    model: &'a Model,
    locals: &'a Locals,
    /// By component and slot, with none for the location.
    readings: OrderedSet<(usize, Option<usize>)>,
}

impl Terms<'_> {
    fn write(&mut self, term: &Term) -> String {
        match term {
            Term::Number(number) => number.as_fraction(),
            Term::Truth(truth) => u8::from(*truth).to_string(),
            Term::Variable { component, slot } => self.read(*component, Some(*slot as usize)),
            Term::At {
                component,
                location,
            } => format!("equal({}, {})", self.read(*component, None), location.0),
            Term::Indexed(_) => unreachable!("the indices of a formula are constant"),
            Term::Negate(operand) => format!("(0 - {})", self.write(operand)),
            Term::Not(operand) => format!("(1 - {})", self.write(operand)),
            Term::Chain(first, rest) if is_associative(rest) => {
                let operands = [&**first]
                    .into_iter()
                    .chain(rest.iter().map(|link| &link.1));
                let operands: Vec<_> = operands.map(|operand| self.write(operand)).collect();
                balanced(rest[0].0, &operands)
            }
            Term::Chain(first, rest) => {
                let first = self.write(first);
                rest.iter().fold(first, |left, (operator, right)| {
                    operation(*operator, &left, &self.write(right))
                })
            }
            Term::Call(function, arguments) => {
                let arguments: Vec<_> = arguments
                    .iter()
                    .map(|argument| self.write(argument))
                    .collect();
                match function {
                    Function::Count => format!(
                        "({})",
                        joined(&[&["0".into()], &arguments[..]].concat(), " + ")
                    ),
                    Function::Abs => format!("abs({})", arguments[0]),
                    _ => {
                        let pair = |left, right| format!("{}({left}, {right})", function.name());
                        arguments.into_iter().reduce(pair).unwrap_or_default()
                    }
                }
            }
        }
    }

    fn read(&mut self, component: u32, slot: Option<usize>) -> String {
        let number = self.readings.insert_full((component as usize, slot)).0;
        let turn = self.locals.get_index_of(&(component as usize));
        format!(
            "reading{number}(local(Ls, {}))",
            turn.expect("a check reads its own system")
        )
    }

    fn define_readings(&self, out: &mut String) -> Limited<()> {
        let mut entries = 0;
        for (number, &(component, slot)) in self.readings.iter().enumerate() {
            let (states, names) = (
                &self.model.components[component].states,
                &self.locals[&component],
            );
            entries += names.len();
            require_listable(entries)?;
            line!(out, "  op reading{number} : Local -> Rat .");
            for (state, name) in states.ids().zip(names) {
                let value = slot.map_or(states.location(state).index() as i64, |slot| {
                    states.value(state, slot)
                });
                line!(out, "  eq reading{number}({name}) = {value} .");
            }
        }
        Ok(())
    }
}

fn is_associative(chain: &[(Operator, Term)]) -> bool {
    [Operator::And, Operator::Or, Operator::Plus]
        .iter()
        .any(|operator| chain.iter().all(|link| link.0 == *operator))
}

/// A `forall` can have thousands of operands, and Maude's parser cannot nest that deep.
fn balanced(operator: Operator, operands: &[String]) -> String {
    if let [only] = operands {
        return only.clone();
    }
    let (left, right) = operands.split_at(operands.len() / 2);
    operation(
        operator,
        &balanced(operator, left),
        &balanced(operator, right),
    )
}

fn operation(operator: Operator, left: &str, right: &str) -> String {
    let symbol = operator.symbol();
    match operator {
        Operator::And => format!("both({left}, {right})"),
        Operator::Or => format!("either({left}, {right})"),
        Operator::Equal => format!("equal({left}, {right})"),
        Operator::Unequal => format!("(1 - equal({left}, {right}))"),
        Operator::Modulo => format!("modulo({left}, {right})"),
        Operator::Plus | Operator::Minus | Operator::Times | Operator::Divide => {
            format!("({left} {symbol} {right})")
        }
        _ => format!("truth({left} {symbol} {right})"),
    }
}
