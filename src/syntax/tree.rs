//! The syntax tree. Chains of one operator are flat, so its depth is bounded by the nesting limit.

use super::{Keyword, Span};
use crate::action::Relation;
use crate::base::lasso::Lasso;
use crate::preference::Number;

pub type Block<T> = Vec<Entry<T>>;

#[derive(Debug)]
pub enum Entry<T> {
    One(T),
    For(Box<Binder>, Block<T>),
    If(Box<Expr>, Block<T>, Block<T>),
    /// Text that did not parse, with the keyword that began it.
    Broken(Option<Keyword>),
}

/// `variable in range`
#[derive(Debug)]
pub struct Binder {
    pub variable: Word,
    pub range: Range,
}

#[derive(Debug)]
pub struct Range {
    pub first: Expr,
    pub last: Expr,
}

#[derive(Debug)]
pub enum Item {
    Semiring(Ring),
    Const(Word, Expr),
    Actions(Span, Block<Declaration>),
    Component(Component),
    System(System),
    Check(Check),
    Trace(Trace),
}

#[derive(Debug)]
pub struct Ring {
    pub label: Option<Word>,
    pub name: Word,
    pub arguments: Option<Vec<Ring>>,
}

/// An action name, with the right side of its equation if it has one.
#[derive(Debug)]
pub struct Declaration {
    pub name: Name,
    pub parts: Vec<Name>,
}

#[derive(Debug)]
pub struct Component {
    pub name: Name,
    pub open_brace: Span,
    pub lines: Block<Line>,
}

#[derive(Debug)]
pub enum Line {
    Initial(Name),
    /// The whole line, and its value.
    Threshold(Span, Expr),
    Transition(Box<Transition>),
}

#[derive(Debug)]
pub struct Transition {
    /// Source and target; none for `loop`.
    pub ends: Option<(Name, Name)>,
    pub action: Action,
    pub preference: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub struct System {
    pub name: Name,
    pub parts: Vec<Name>,
    pub halts: bool,
}

#[derive(Debug)]
pub struct Check {
    pub name: Name,
    pub system: Name,
    pub formula: Formula,
    pub expects_failure: bool,
}

#[derive(Debug)]
pub struct Trace {
    pub name: Name,
    pub system: Name,
    pub word: Lasso<Action>,
    pub is_kept: bool,
}

/// An identifier in canonical form.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct Name {
    pub base: String,
    pub indices: Vec<Index>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Index {
    One(Expr),
    Range(Box<Range>),
}

/// Names joined by `+`. `halt` is a name here.
#[derive(Debug)]
pub struct Action {
    pub parts: Vec<Name>,
    pub span: Span,
}

/// An expression or a preference: which one is allowed is decided on evaluation.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Number(Number),
    Truth(bool),
    Variable(String),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators applied from left to right.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Call(Function, Vec<Expr>),
    Best,
    Worst,
    Infinite,
    Set(Vec<Word>),
    Tuple(Vec<(Option<Word>, Expr)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Min,
    Max,
    Abs,
}

#[derive(Debug)]
pub struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum FormulaKind {
    Truth(bool),
    Action(Action),
    Unary(Unary, Box<Formula>),
    /// `X[steps]`, or `X` with none.
    Next(Option<Box<Expr>>, Box<Formula>),
    Binary(Binary, Box<[Formula; 2]>),
    Junction(Junction, Vec<Formula>),
    Quantified(Junction, Box<Binder>, Box<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Not,
    Eventually,
    Always,
    Witnessed(Relation),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Until,
    Release,
    WeakUntil,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Junction {
    And,
    Or,
}
