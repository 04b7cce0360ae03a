//! Exercises: what a teacher's text asks, what the student gets of it, and whether an answer is right.
//!
//! An answer is always judged on the teacher's model. Of a handed-in text only that is taken which
//! the student may change, so nothing else in it can make a difference.

mod attainable;
mod goal;
mod hand_in;
mod handout;
mod meaning;
mod outline;
mod question;
mod repairs;
mod showing;

pub use goal::{Aim, Finding, Goal};
pub use question::{Exercise, Question};

use self::hand_in::HandIn;
use crate::engine::Settings;
use crate::model::{Model, Overrides};
use crate::syntax::Problem;

pub struct Marking {
    pub goals: Vec<Goal>,
    /// Whether the handed-in text also changes what it may not.
    pub oversteps: bool,
    /// A likely misunderstanding in the student's formula, in sentences.
    pub remark: Option<String>,
}

/// Why an answer cannot be marked.
pub enum Unreadable {
    /// The problems point into the handed-in text.
    Problems(Vec<Problem>),
    /// It is sound in itself, but no answer to this exercise.
    Misfit(String),
}

impl Exercise {
    /// The aims of the goals that marking gives, in their order.
    pub fn aims(&self, model: &Model) -> Vec<Aim> {
        match &self.question {
            Question::Thresholds { .. } | Question::Component { .. } => repairs::aims(model),
            Question::Formula { .. } => meaning::AIMS.into(),
            Question::Trace {
                system,
                violates,
                blames,
            } => showing::aims(model, *system, violates.as_ref(), blames),
        }
    }

    /// `model` is the one that the exercise was read with.
    pub fn mark(
        &self,
        model: &Model,
        handed_in: &str,
        overrides: &Overrides,
        settings: Settings,
    ) -> Result<Marking, Unreadable> {
        let hand_in = HandIn {
            text: handed_in,
            overrides,
        };
        let mut remark = None;
        let (goals, oversteps) = match &self.question {
            Question::Thresholds { editable } => {
                let (answer, oversteps) = hand_in.thresholds(&self.handout, model, editable)?;
                let demands = attainable::demands(model, editable, settings);
                (repairs::goals(&answer, demands, settings), oversteps)
            }
            Question::Component { editable } => {
                let (answer, oversteps) = hand_in.components(&self.handout)?;
                let demands = repairs::within_reach(model, editable);
                (repairs::goals(&answer, demands, settings), oversteps)
            }
            Question::Formula { system, solution } => {
                let answer = hand_in.answer("formula", |text| {
                    model.read_comparable_formula(*system, text)
                })?;
                remark = answer.actions_beside_quantifiers().first().map(|found| {
                    let (message, help) = found.in_words(&model.alphabet);
                    format!("{message}. {help}")
                });
                (
                    meaning::goals(model, *system, solution, &answer, settings),
                    false,
                )
            }
            Question::Trace {
                system,
                violates,
                blames,
            } => {
                let word = hand_in.answer("trace", |text| model.read_word(text))?;
                (
                    showing::goals(model, *system, &word, violates.as_ref(), blames, settings),
                    false,
                )
            }
        };
        Ok(Marking {
            goals,
            oversteps,
            remark,
        })
    }
}
