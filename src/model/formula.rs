//! Formulas with their names resolved and quantifiers expanded.

use std::rc::Rc;

use super::{Activity, Site, Term};
use crate::action::{Action, Alphabet, Atom, Relation};
use crate::base::sorted;
use crate::syntax::tree::{Binary, Junction, Operator, Unary};

#[derive(Clone, Debug)]
pub struct Formula {
    pub kind: FormulaKind,
    pub site: Site,
}

#[derive(Clone, Debug)]
pub enum FormulaKind {
    Truth(bool),
    Action(Action),
    Test(Rc<Test>),
    Enabled(Rc<Activity>),
    Follows(Rc<Specification>),
    /// A `prop`, and what it stands for.
    Named(Rc<str>, Box<Formula>),
    /// `F[a..b]` under `Or`, and `G[a..b]` under `And`.
    Bounded(Junction, [u32; 2], Box<Formula>),
    Unary(Unary, Box<Formula>),
    Next(u32, Box<Formula>),
    Binary(Binary, Box<[Formula; 2]>),
    /// Two or more operands.
    Junction(Junction, Vec<Formula>),
}

/// A state atom or a comparison.
#[derive(Debug)]
pub struct Test {
    pub term: Term,
    pub text: String,
}

/// What stands after `follows`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Specification {
    /// A position in the model's systems.
    pub system: usize,
    /// Sorted.
    pub watched: Vec<Atom>,
    pub text: String,
}

impl Specification {
    /// The watched actions that an action captures, sorted. A step with none is hidden.
    pub fn view(&self, alphabet: &Alphabet, action: &Action) -> Vec<Atom> {
        let captured = action.atoms().iter().flat_map(|&atom| alphabet.below(atom));
        sorted::from_iter(
            captured
                .copied()
                .filter(|atom| sorted::contains(&self.watched, atom)),
        )
    }
}

impl Formula {
    /// A formula that is written nowhere in the text.
    pub fn unplaced(kind: FormulaKind) -> Self {
        Self {
            kind,
            site: Site::default(),
        }
    }

    pub fn test(term: Term, text: String) -> Self {
        Self::unplaced(FormulaKind::Test(Rc::new(Test { term, text })))
    }

    pub fn unary(operator: Unary, operand: Self) -> Self {
        Self::unplaced(FormulaKind::Unary(operator, Box::new(operand)))
    }

    pub fn binary(operator: Binary, operands: [Self; 2]) -> Self {
        Self::unplaced(FormulaKind::Binary(operator, Box::new(operands)))
    }

    pub fn junction(junction: Junction, mut operands: Vec<Self>) -> Self {
        match operands.len() {
            0 => Self::unplaced(FormulaKind::Truth(junction == Junction::And)),
            1 => operands.remove(0),
            _ => Self::unplaced(FormulaKind::Junction(junction, operands)),
        }
    }

    pub fn operands(&self) -> &[Formula] {
        match &self.kind {
            FormulaKind::Truth(_)
            | FormulaKind::Action(_)
            | FormulaKind::Test(_)
            | FormulaKind::Enabled(_)
            | FormulaKind::Follows(_) => &[],
            FormulaKind::Unary(_, operand)
            | FormulaKind::Next(_, operand)
            | FormulaKind::Named(_, operand)
            | FormulaKind::Bounded(_, _, operand) => std::slice::from_ref(operand),
            FormulaKind::Binary(_, operands) => &operands[..],
            FormulaKind::Junction(_, operands) => operands,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Formula] {
        match &mut self.kind {
            FormulaKind::Truth(_)
            | FormulaKind::Action(_)
            | FormulaKind::Test(_)
            | FormulaKind::Enabled(_)
            | FormulaKind::Follows(_) => &mut [],
            FormulaKind::Unary(_, operand)
            | FormulaKind::Next(_, operand)
            | FormulaKind::Named(_, operand)
            | FormulaKind::Bounded(_, _, operand) => std::slice::from_mut(operand),
            FormulaKind::Binary(_, operands) => &mut operands[..],
            FormulaKind::Junction(_, operands) => operands,
        }
    }

    /// The formula as one term, if it is a Boolean combination of comparisons and state atoms.
    pub fn as_term(&self) -> Option<Term> {
        let operator = match &self.kind {
            FormulaKind::Truth(truth) => return Some(Term::Truth(*truth)),
            FormulaKind::Test(test) => return Some(test.term.clone()),
            FormulaKind::Named(_, meaning) => return meaning.as_term(),
            FormulaKind::Unary(Unary::Not, body) => {
                return Some(Term::Not(Box::new(body.as_term()?)));
            }
            FormulaKind::Junction(Junction::And, _) => Operator::And,
            FormulaKind::Junction(Junction::Or, _) | FormulaKind::Binary(Binary::Implies, _) => {
                Operator::Or
            }
            FormulaKind::Binary(Binary::Iff, _) => Operator::Equal,
            _ => return None,
        };
        let mut operands = self.operands().iter().map(Self::as_term);
        let mut first = operands.next()??;
        if matches!(self.kind, FormulaKind::Binary(Binary::Implies, _)) {
            first = Term::Not(Box::new(first));
        }
        let rest = operands.map(|operand| Some((operator, operand?)));
        Some(Term::Chain(Box::new(first), rest.collect::<Option<_>>()?))
    }

    /// The first part, itself included, that is `wanted`.
    pub fn find(&self, wanted: &mut impl FnMut(&Self) -> bool) -> Option<&Self> {
        if wanted(self) {
            return Some(self);
        }
        self.operands()
            .iter()
            .find_map(|operand| operand.find(wanted))
    }

    /// Shows `visit` the formula and each of its parts.
    pub fn walk<'f>(&'f self, visit: &mut impl FnMut(&'f Self)) {
        visit(self);
        self.operands()
            .iter()
            .for_each(|operand| operand.walk(visit));
    }

    /// What it stands for, if it is a `prop`.
    pub fn unnamed(&self) -> &Self {
        match &self.kind {
            FormulaKind::Named(_, meaning) => meaning.unnamed(),
            _ => self,
        }
    }

    /// Whether its outermost operator is `A` or `E`.
    pub fn is_quantified(&self) -> bool {
        matches!(
            self.kind,
            FormulaKind::Unary(Unary::Possibly | Unary::Necessarily, _)
        )
    }

    /// Whether it has an `A` or an `E`.
    pub fn is_branching(&self) -> bool {
        self.find(&mut Self::is_quantified).is_some()
    }

    pub fn has_enabled(&self) -> bool {
        self.find(&mut |part| matches!(part.kind, FormulaKind::Enabled(_)))
            .is_some()
    }

    /// Those after each `follows`, with repeats.
    pub fn specifications(&self) -> Vec<&Rc<Specification>> {
        let mut found = Vec::new();
        self.walk(&mut |part| {
            if let FormulaKind::Follows(specification) = &part.kind {
                found.push(specification);
            }
        });
        found
    }

    /// Whether it is `halt` or `enabled halt`.
    pub fn is_about_halt(&self) -> bool {
        match &self.kind {
            FormulaKind::Action(action) => action.is_halt(),
            FormulaKind::Enabled(activity) => activity.is_halt(),
            _ => false,
        }
    }

    /// Whether its truth at a step depends only on the state in which that starts.
    pub fn is_about_state(&self) -> bool {
        match &self.kind {
            FormulaKind::Truth(_) | FormulaKind::Test(_) | FormulaKind::Enabled(_) => true,
            _ if self.is_boolean() => self.operands().iter().all(Self::is_about_state),
            _ => self.is_quantified(),
        }
    }

    /// Whether it only combines the truths of its operands at the same step.
    pub fn is_boolean(&self) -> bool {
        matches!(
            self.kind,
            FormulaKind::Named(..)
                | FormulaKind::Unary(Unary::Not, _)
                | FormulaKind::Junction(..)
                | FormulaKind::Binary(Binary::Implies | Binary::Iff, _)
        )
    }

    /// The formula with every infix operand in parentheses. It reads back as itself.
    pub fn show(&self, alphabet: &Alphabet) -> String {
        let mut text = String::new();
        self.write(alphabet, usize::MAX, &mut text);
        text
    }

    /// The same with only the ends of each long `&` or `|`, such as a quantifier gives.
    pub fn gist(&self, alphabet: &Alphabet) -> String {
        let mut text = String::new();
        self.write(alphabet, 4, &mut text);
        text
    }

    /// Whether it starts with a letter that joins an `A` or `E` before it, as in `AG`.
    fn is_ctl_step(&self) -> bool {
        matches!(
            self.kind,
            FormulaKind::Unary(Unary::Eventually | Unary::Always, _) | FormulaKind::Next(1, _)
        )
    }

    fn write(&self, alphabet: &Alphabet, most_operands: usize, text: &mut String) {
        let mut separator = "";
        match &self.kind {
            FormulaKind::Truth(truth) => text.push_str(&truth.to_string()),
            FormulaKind::Action(action) => text.push_str(&alphabet.show(action)),
            FormulaKind::Test(test) => text.push_str(&test.text),
            FormulaKind::Enabled(activity) => text.extend(["enabled ", &activity.name]),
            FormulaKind::Follows(specification) => text.extend(["follows ", &specification.text]),
            FormulaKind::Named(name, _) => return text.push_str(name),
            FormulaKind::Bounded(junction, [first, last], _) => {
                let letter = if *junction == Junction::Or { 'F' } else { 'G' };
                text.push_str(&format!("{letter}[{first}..{last}] "));
            }
            FormulaKind::Next(1, _) => text.push_str("X "),
            FormulaKind::Next(steps, _) => text.push_str(&format!("X[{steps}] ")),
            FormulaKind::Unary(operator, body) => text.push_str(match operator {
                Unary::Not => "!",
                Unary::Eventually => "F ",
                Unary::Always => "G ",
                Unary::Possibly if body.is_ctl_step() => "E",
                Unary::Necessarily if body.is_ctl_step() => "A",
                Unary::Possibly => "E ",
                Unary::Necessarily => "A ",
                Unary::Witnessed(Relation::Captures) => "captures ",
                Unary::Witnessed(_) => "composable ",
            }),
            FormulaKind::Binary(Binary::Until, _) => separator = " U ",
            FormulaKind::Binary(Binary::Release, _) => separator = " R ",
            FormulaKind::Binary(Binary::WeakUntil, _) => separator = " W ",
            FormulaKind::Binary(Binary::Implies, _) => separator = " -> ",
            FormulaKind::Binary(Binary::Iff, _) => separator = " <-> ",
            FormulaKind::Junction(Junction::And, _) => separator = " & ",
            FormulaKind::Junction(Junction::Or, _) => separator = " | ",
        }
        let count = self.operands().len();
        for (position, operand) in self.operands().iter().enumerate() {
            if count > most_operands && (1..count - 1).contains(&position) {
                if position == 1 {
                    text.extend([separator, "…"]);
                }
                continue;
            }
            let is_infix = match &operand.kind {
                FormulaKind::Test(test) => matches!(test.term, Term::Chain(..)),
                _ => operand.operands().len() > 1,
            };
            text.push_str(if position > 0 { separator } else { "" });
            text.push_str(if is_infix { "(" } else { "" });
            operand.write(alphabet, most_operands, text);
            text.push_str(if is_infix { ")" } else { "" });
        }
    }
}
