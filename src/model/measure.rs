//! Questions that have a value.

use std::rc::Rc;

use super::{Formula, FormulaKind, Site, Term, Test};
use crate::action::Alphabet;
use crate::syntax::tree::{Binary, Junction, Operator, Spans};

#[derive(Debug)]
pub struct Measure {
    pub name: String,
    /// A position in the model's systems.
    pub system: usize,
    pub quantity: Quantity,
}

/// Each formula is a condition: it speaks of one step.
#[derive(Debug)]
pub enum Quantity {
    Span {
        wanted: Spans,
        /// Without it, a span starts at the first step.
        from: Option<Formula>,
        to: Formula,
    },
    Extreme {
        is_greatest: bool,
        value: Expression,
        when: Option<Formula>,
    },
}

/// A number that depends on the state.
#[derive(Debug)]
pub struct Expression {
    pub term: Term,
    pub text: String,
    pub site: Site,
}

impl Quantity {
    /// A formula that reads what it reads, and divides by zero where it does. Its truth means nothing.
    pub fn as_formula(&self) -> Formula {
        match self {
            Self::Span { from: None, to, .. } => to.clone(),
            // Neither side of `<->` guards the other.
            Self::Span {
                from: Some(from),
                to,
                ..
            } => Formula::binary(Binary::Iff, [from.clone(), to.clone()]),
            Self::Extreme { value, when, .. } => {
                let term = Term::Chain(
                    Box::new(value.term.clone()),
                    vec![(Operator::Equal, Term::Number(0.into()))],
                );
                let test = Formula {
                    kind: FormulaKind::Test(Rc::new(Test {
                        term,
                        text: value.text.clone(),
                    })),
                    site: value.site,
                };
                Formula::junction(Junction::And, when.iter().cloned().chain([test]).collect())
            }
        }
    }

    /// As the language writes it.
    pub fn show(&self, alphabet: &Alphabet) -> String {
        let clause = |word: &str, formula: &Option<Formula>| {
            formula.as_ref().map_or(String::new(), |own| {
                format!(" {word} {}", own.show(alphabet))
            })
        };
        match self {
            Self::Span { wanted, from, to } => {
                let words = match wanted {
                    Spans::Shortest => "min steps",
                    Spans::Longest => "max steps",
                    Spans::Best => "best total",
                };
                format!("{words}{} to {}", clause("from", from), to.show(alphabet))
            }
            Self::Extreme {
                is_greatest,
                value,
                when,
            } => {
                let word = if *is_greatest { "max" } else { "min" };
                format!("{word} {}{}", value.text, clause("when", when))
            }
        }
    }
}
