//! The names of diagrams, and of the operations on them.

use super::cache::Key;
use crate::base::ids::define_id;
use crate::base::limits::Limit;

define_id! {
    /// A diagram. Its children have lower numbers.
    Node
}

impl Node {
    /// The empty set or relation, and the number 0.
    pub const EMPTY: Self = Self(0);
    /// The end of each path in a set, the identity relation, and the number 1.
    pub const FULL: Self = Self(1);
    /// The result of a division by zero.
    pub const UNDEFINED: Self = Self(2);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Union,
    Inside,
    Outside,
    Image,
    Closure,
    Converse,
    Restriction,
    Domain,
    Calculation,
}

#[derive(Clone, Copy)]
pub struct Task(pub Kind, pub [Node; 3]);

/// Says that a task was left unfinished. It carries no reason, so that an [`Attempt`] fits a register.
#[derive(Clone, Copy)]
pub struct Interrupted;

pub type Attempt = Result<Node, Interrupted>;

#[derive(Clone, Copy)]
pub enum Interruption {
    Limit(Limit),
    TooDeep(Task),
}

impl Task {
    pub fn key(self) -> Key {
        // The limit on memory leaves these bits of a node free.
        let Self(kind, [a, b, c]) = self;
        [a.0 | (kind as u32) << 28, b.0, c.0]
    }
}
