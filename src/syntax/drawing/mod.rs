//! The edits that a gesture on a picture stands for. They are for texts without errors.

mod arrows;
mod body;
mod items;
mod names;
mod places;
mod states;
mod text;

pub use arrows::{Arrow, WrittenArrow};
pub use body::Body;
pub use names::new_name;
pub use places::{Place, Places};
pub use text::Text;

use super::{Problems, Span};

/// Why a gesture has no edits.
#[derive(Debug)]
pub struct Refusal {
    pub message: String,
    /// What stands in its way.
    pub span: Option<Span>,
}

pub type Drawn<T> = Result<T, Refusal>;

impl Refusal {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span: None,
        }
    }

    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self {
            span: Some(span),
            ..Self::new(message)
        }
    }

    /// For edits after which the text has these problems.
    pub fn leaving(problems: Problems) -> Self {
        let reason = Self::of(problems).message;
        Self::new(format!("that would leave an error in the model: {reason}"))
    }

    /// The first error in a text that the user does not see.
    pub fn of(problems: Problems) -> Self {
        let mut errors = problems.into_sorted().into_iter();
        let first = errors.find(|problem| problem.is_error);
        Self::new(first.map(|error| error.message).unwrap_or_default())
    }
}
