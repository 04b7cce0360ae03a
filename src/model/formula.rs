//! Formulas with their names resolved and quantifiers expanded.

use crate::action::{Action, Alphabet, Relation};
use crate::syntax::Span;
use crate::syntax::tree::{Binary, Junction, Unary};

#[derive(Clone, Debug)]
pub struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum FormulaKind {
    Truth(bool),
    Action(Action),
    Unary(Unary, Box<Formula>),
    Next(u32, Box<Formula>),
    Binary(Binary, Box<[Formula; 2]>),
    /// Two or more operands.
    Junction(Junction, Vec<Formula>),
}

impl Formula {
    pub fn operands(&self) -> &[Formula] {
        match &self.kind {
            FormulaKind::Truth(_) | FormulaKind::Action(_) => &[],
            FormulaKind::Unary(_, operand) | FormulaKind::Next(_, operand) => {
                std::slice::from_ref(operand)
            }
            FormulaKind::Binary(_, operands) => &operands[..],
            FormulaKind::Junction(_, operands) => operands,
        }
    }

    /// The formula with every infix operand in parentheses. It reads back as itself.
    pub fn show(&self, alphabet: &Alphabet) -> String {
        let mut text = String::new();
        self.write(alphabet, &mut text);
        text
    }

    fn write(&self, alphabet: &Alphabet, text: &mut String) {
        let mut separator = "";
        match &self.kind {
            FormulaKind::Truth(truth) => text.push_str(&truth.to_string()),
            FormulaKind::Action(action) => text.push_str(&alphabet.show(action)),
            FormulaKind::Next(1, _) => text.push_str("X "),
            FormulaKind::Next(steps, _) => text.push_str(&format!("X[{steps}] ")),
            FormulaKind::Unary(operator, _) => text.push_str(match operator {
                Unary::Not => "!",
                Unary::Eventually => "F ",
                Unary::Always => "G ",
                Unary::Witnessed(Relation::Captures) => "captures ",
                Unary::Witnessed(Relation::Composable) => "composable ",
            }),
            FormulaKind::Binary(Binary::Until, _) => separator = " U ",
            FormulaKind::Binary(Binary::Release, _) => separator = " R ",
            FormulaKind::Binary(Binary::WeakUntil, _) => separator = " W ",
            FormulaKind::Binary(Binary::Implies, _) => separator = " -> ",
            FormulaKind::Binary(Binary::Iff, _) => separator = " <-> ",
            FormulaKind::Junction(Junction::And, _) => separator = " & ",
            FormulaKind::Junction(Junction::Or, _) => separator = " | ",
        }
        for (position, operand) in self.operands().iter().enumerate() {
            let is_infix = operand.operands().len() > 1;
            text.push_str(if position > 0 { separator } else { "" });
            text.push_str(if is_infix { "(" } else { "" });
            operand.write(alphabet, text);
            text.push_str(if is_infix { ")" } else { "" });
        }
    }
}
