//! The syntax tree. Chains of one operator are flat, so its depth is bounded by the nesting limit.

use super::{Keyword, MentionId, Span};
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
    Prop(Name, Formula),
    Check(Check),
    Trace(Trace),
    Measure(Box<Measure>),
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
    /// From its name to its closing brace.
    pub span: Span,
    pub lines: Block<Line>,
}

#[derive(Debug)]
pub enum Line {
    Initial(Name),
    /// The whole line, and its value.
    Threshold(Span, Expr),
    Variable(Box<Variable>),
    Transition(Box<Transition>),
}

#[derive(Debug)]
pub struct Variable {
    pub names: Name,
    /// None for `bool`.
    pub range: Option<Range>,
    pub initial: Expr,
}

#[derive(Debug)]
pub struct Transition {
    /// Source and target; none for `loop`.
    pub ends: Option<(Name, Name)>,
    pub actions: Vec<Action>,
    pub preference: Option<Expr>,
    pub guard: Option<Expr>,
    pub updates: Vec<(Name, Expr)>,
    pub span: Span,
}

#[derive(Debug)]
pub struct System {
    pub name: Name,
    pub parts: Vec<Name>,
    pub halts: bool,
    pub keeps_best: bool,
    pub fairness: Vec<Fairness>,
}

/// One entry in the list after `with fair` or `with strongly fair`.
#[derive(Debug)]
pub struct Fairness {
    pub names: Name,
    pub is_strong: bool,
}

#[derive(Debug)]
pub struct Check {
    pub name: Name,
    pub system: Name,
    pub formula: Formula,
    pub expects_failure: bool,
    /// From its keyword to its end.
    pub span: Span,
}

#[derive(Debug)]
pub struct Trace {
    pub name: Name,
    pub system: Name,
    pub word: Lasso<Action>,
    pub is_kept: bool,
    /// From its keyword to its end.
    pub span: Span,
}

#[derive(Debug)]
pub struct Measure {
    pub name: Name,
    pub system: Name,
    pub quantity: Quantity,
    /// From its keyword to its end.
    pub span: Span,
}

#[derive(Debug)]
pub enum Quantity {
    Span {
        wanted: Spans,
        from: Option<Formula>,
        to: Formula,
    },
    Extreme {
        is_greatest: bool,
        value: Expr,
        when: Option<Formula>,
    },
}

/// Which spans a measure asks for: by `min steps`, `max steps` or `best total`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spans {
    Shortest,
    Longest,
    Best,
}

/// An identifier in canonical form.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
    pub mention: MentionId,
}

#[derive(Debug)]
pub struct Name {
    pub base: String,
    pub indices: Vec<Index>,
    pub span: Span,
    pub mention: MentionId,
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
    Name(Box<Name>),
    /// `component.member`
    Member(Box<[Name; 2]>),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Min,
    Max,
    Abs,
    Count,
}

#[derive(Debug)]
pub struct Formula {
    pub kind: FormulaKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum FormulaKind {
    Truth(bool),
    /// An action or a `prop`.
    Action(Action),
    /// A state atom or a comparison.
    Test(Box<Expr>),
    /// `enabled`, with an action or a component.
    Enabled(Action),
    /// `follows`, with a system and the actions in parentheses.
    Follows(Box<Name>, Option<Vec<Name>>),
    /// `F[a..b]` under `Or`, and `G[a..b]` under `And`.
    Bounded(Junction, Box<Range>, Box<Formula>),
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
    /// `E`
    Possibly,
    /// `A`
    Necessarily,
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

impl Range {
    pub fn span(&self) -> Span {
        self.first.span.to(self.last.span)
    }
}

impl Name {
    pub fn ranges(&self) -> impl Iterator<Item = &Range> {
        self.indices.iter().filter_map(|index| match index {
            Index::Range(range) => Some(&**range),
            Index::One(_) => None,
        })
    }
}

impl Expr {
    /// The ranges among its indices, other than those that an inner `count` stands for.
    pub fn ranges<'e>(&'e self, found: &mut Vec<&'e Range>) {
        let in_name = |name: &'e Name, found: &mut Vec<_>| {
            for index in &name.indices {
                match index {
                    Index::One(index) => index.ranges(found),
                    Index::Range(range) => found.push(&**range),
                }
            }
        };
        match &self.kind {
            ExprKind::Name(name) => in_name(name, found),
            ExprKind::Member(names) => names.iter().for_each(|name| in_name(name, found)),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => operand.ranges(found),
            ExprKind::Chain(first, rest) => {
                first.ranges(found);
                rest.iter().for_each(|(_, operand)| operand.ranges(found));
            }
            ExprKind::Call(function, arguments) if *function != Function::Count => {
                arguments.iter().for_each(|argument| argument.ranges(found));
            }
            _ => {}
        }
    }
}

impl Operator {
    /// The level of the comparisons.
    pub const COMPARING: u8 = 2;

    /// A higher level binds more tightly.
    pub fn level(self) -> u8 {
        match self {
            Self::Or => 0,
            Self::And => 1,
            Self::Plus | Self::Minus => 3,
            Self::Times | Self::Divide | Self::Modulo => 4,
            _ => Self::COMPARING,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
            Self::Divide => "/",
            Self::Modulo => "%",
        }
    }
}

impl Function {
    pub const ALL: [Self; 4] = [Self::Min, Self::Max, Self::Abs, Self::Count];

    pub fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
            Self::Abs => "abs",
            Self::Count => "count",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|function| function.name() == name)
    }
}
