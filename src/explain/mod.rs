//! Results in words. The searches give typed results, and nothing is decided on these sentences.

mod advice;
mod check;
mod diagnosis;
mod finding;
mod history;
mod lifting;
mod marks;
mod repair;
mod story;

pub use check::{caveat, fair_cycle, undiagnosed};
pub use history::history_summary;
pub use marks::{Strength, strength};
pub use repair::obstacle;
pub use story::Story;

use crate::base::words::{listed, shortened};
use crate::model::{Formula, Model};
use crate::preference::Preference;

const MAX_FORMULA_CHARACTERS: usize = 200;

/// Words the results about one model.
#[derive(Clone, Copy)]
pub struct Narrator<'m> {
    pub model: &'m Model,
    /// Whether it may tell the reader to change the model. In an exercise, most of that is locked.
    pub proposes_changes: bool,
}

pub struct Account {
    /// The finding in one sentence.
    pub summary: String,
    /// The reason for it, and what would change it.
    pub detail: String,
}

fn account(summary: impl Into<String>, detail: impl Into<String>) -> Account {
    Account {
        summary: summary.into(),
        detail: detail.into(),
    }
}

impl Narrator<'_> {
    pub fn quoted(&self, formula: &Formula) -> String {
        let mut text = formula.show(&self.model.alphabet);
        if text.len() > MAX_FORMULA_CHARACTERS {
            text = shortened(formula.gist(&self.model.alphabet), MAX_FORMULA_CHARACTERS);
        }
        format!("`{text}`")
    }

    fn preference(&self, preference: &Preference) -> String {
        self.model.semiring.show(preference)
    }

    /// "3", or "(1, 2) or (2, 1)".
    fn any_of(&self, preferences: &[Preference]) -> String {
        let shown: Vec<_> = preferences.iter().map(|own| self.preference(own)).collect();
        listed(&shown, "or")
    }

    /// A sentence that tells the reader to change the model, or nothing if they cannot.
    fn proposal<'t>(&self, sentence: &'t str) -> &'t str {
        if self.proposes_changes { sentence } else { "" }
    }
}
