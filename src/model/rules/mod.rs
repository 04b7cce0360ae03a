//! The lines of a component that read or set variables, with names resolved and types checked.

mod evaluator;
mod independence;
mod ranges;

pub use evaluator::Evaluator;

use super::term::{Fault, Reference};
use super::{LocalLabel, Location, Model, Site, Term, Transition, Valuation};
use crate::action::{Action, Atom};
use crate::base::ids::OrderedSet;
use crate::base::limits::Limit;
use crate::preference::Number;
use crate::syntax::tree::Expr;
use crate::syntax::{Problem, Span};

/// All that gives a component with variables its transitions, but for its constant loops.
#[derive(Debug)]
pub struct Rules {
    /// Transitions that read no variable, sorted by source. Their targets are locations.
    pub plain: Vec<(Location, Transition)>,
    /// In the order of the text.
    pub lines: Vec<Rule>,
}

#[derive(Debug)]
pub struct Rule {
    /// Source and target; none for `loop`.
    pub ends: Option<(Location, Location)>,
    pub guard: Option<Term>,
    /// Each is a variable and its new value.
    pub updates: Vec<(Term, Term)>,
    pub labels: Labels,
    pub site: Site,
}

/// A line's actions and preference, which may depend on the state.
#[derive(Debug)]
pub struct Labels {
    /// Each is the composition of its parts.
    pub actions: Vec<Vec<Part>>,
    /// The form of the preference. Its numbers and truth values are in `scalars`.
    pub preference: Option<Expr>,
    /// Each with whether it is a truth value.
    pub scalars: Vec<(Term, bool)>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Part {
    Atom(Atom),
    Indexed(Reference),
}

/// Why the transitions of a state could not be found.
#[derive(Debug)]
pub enum Failure {
    Error(Box<Problem>),
    Limit(Limit),
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::Error(Box::new(problem))
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl Rules {
    /// Stand-ins for the labels of the transitions, found without visiting any state.
    ///
    /// An action with a variable index gives every atom that it may have, and a preference that
    /// reads a variable gives the best and the worst.
    pub fn possible_labels(&self, model: &Model) -> OrderedSet<LocalLabel> {
        let mut found: OrderedSet<_> = self.plain.iter().map(|own| own.1.label).collect();
        for Rule { labels, .. } in &self.lines {
            let constant = |(term, _): &(Term, bool)| match term {
                Term::Number(number) => Some(number.clone()),
                &Term::Truth(truth) => Some(i64::from(truth).into()),
                _ => None,
            };
            let scalars: Option<Vec<_>> = labels.scalars.iter().map(constant).collect();
            let preferences = match scalars {
                Some(scalars) => Vec::from_iter(labels.preference_at(model, &scalars)),
                None => vec![model.semiring.best(), model.semiring.worst()],
            };
            for parts in &labels.actions {
                for action in possible_actions(model, parts) {
                    let label = |own: &_| model.labels.intern((action.clone(), Clone::clone(own)));
                    found.extend(preferences.iter().map(label));
                }
            }
        }
        found
    }
}

fn possible_actions(model: &Model, parts: &[Part]) -> Vec<Action> {
    let mut actions = Vec::new();
    for part in parts {
        match part {
            Part::Atom(atom) => actions.push(Action::from(*atom)),
            Part::Indexed(reference) => {
                let members = reference.family.members.iter();
                actions.extend(members.map(|member| Action::from(Atom(member.1))));
            }
        }
    }
    if parts.iter().any(|part| matches!(part, Part::Indexed(_))) {
        return actions;
    }
    let composed = actions.into_iter().map(Some);
    let composed = composed.reduce(|a, b| model.alphabet.compose(&a?, &b?));
    Vec::from_iter(composed.flatten())
}

impl Rule {
    pub fn is_constant(&self) -> bool {
        self.guard.as_ref().is_none_or(Term::is_constant)
            && self.updates.is_empty()
            && self.labels.is_constant()
    }
}

impl Labels {
    pub fn is_constant(&self) -> bool {
        self.terms().all(Term::is_constant)
    }

    /// Appends what its labels depend on: the values of the scalars, then the atom of each indexed part.
    pub fn key(&self, state: &impl Valuation, key: &mut Vec<Number>) -> Result<(), Failure> {
        for (term, _) in &self.scalars {
            let value = term
                .quickly(state)
                .map_or_else(|| term.exactly(state), |value| Ok(value.into()));
            key.push(value.map_err(|fault| faulty(fault, "variable", self.span))?);
        }
        for reference in self.indexed() {
            let atom = reference
                .resolve(state)
                .map_err(|fault| faulty(fault, "action", self.span))?;
            key.push(i64::from(atom).into());
        }
        Ok(())
    }

    /// The terms that it evaluates in a state.
    fn terms(&self) -> impl Iterator<Item = &Term> {
        let indices = self.indexed().flat_map(|reference| &reference.indices);
        self.scalars.iter().map(|scalar| &scalar.0).chain(indices)
    }

    fn indexed(&self) -> impl Iterator<Item = &Reference> {
        self.actions.iter().flatten().filter_map(|part| match part {
            Part::Indexed(reference) => Some(reference),
            Part::Atom(_) => None,
        })
    }
}

#[cold]
fn faulty(fault: Fault, noun: &str, span: Span) -> Problem {
    let message = match fault {
        Fault::DivisionByZero => "this line divides by zero".into(),
        Fault::NoSuchMember(name) => format!("there is no {noun} `{name}`"),
    };
    Problem::error(span, message).help(
        "Keep the line from that state with `when`. It is evaluated first, and `&&` and `||` stop early.",
    )
}
