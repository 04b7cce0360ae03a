//! What an answer must achieve, and what was found of it.

use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::check::Decided;
use crate::diagnosis::Diagnosis;
use crate::equivalence::Example;

pub struct Goal {
    pub aim: Aim,
    pub finding: Decided<Finding>,
}

/// Systems and components are positions in the model.
pub enum Aim {
    Holds(String),
    Keeps(String),
    Excludes(String),
    /// The student's formula holds wherever the teacher's does.
    NotTooStrong,
    /// The student's formula holds only where the teacher's does.
    NotTooWeak,
    Admitted {
        system: usize,
        is_endless: bool,
    },
    /// With the formula's text.
    Violates(String),
    Blames(Vec<usize>),
}

pub enum Finding {
    Met,
    /// No answer could meet it along with the others, so it does not count.
    Waived,
    /// With a behavior or a system that shows it, if there is a short one.
    Missed(Option<Example>),
    /// The check holds only because a run that violates it ends in a deadlock. With where that is,
    /// in words, and with the run if it is short.
    HiddenByDeadlock(String, Option<Example>),
    /// A comparison has no value in a state of the system, which the message names.
    Undefined(String),
    /// The student's formula divides by zero on this behavior, and the teacher's does not.
    DividesByZero(Example),
    /// The check's system has no behavior.
    Vacuous,
    /// The check asks for a behavior that the system lacks.
    NoWitness,
    /// The student's trace has no cycle, and needs one.
    Finite,
    /// Another goal is missed so badly that nothing can be said of this one.
    Moot,
    /// The student's trace, about this system, and the diagnosis that is not the wanted one.
    Diagnosed(usize, Lasso<Action>, Box<Diagnosis>),
    /// Two formulas with `A` or `E` could be neither proved alike nor told apart.
    Open,
}
impl Goal {
    /// Whether it is known not to keep an answer from solving the exercise.
    pub fn is_passed(&self) -> bool {
        matches!(self.finding, Ok(Finding::Met | Finding::Waived))
    }
}

impl Finding {
    pub fn example(&self) -> Option<&Example> {
        match self {
            Self::Missed(example) | Self::HiddenByDeadlock(_, example) => example.as_ref(),
            Self::DividesByZero(example) => Some(example),
            _ => None,
        }
    }
}
