//! `read_exercise`: an exercise as the student gets it.

use super::reading::Reading;
use super::{Document, Error, Location, Options};
use crate::exercise::{self, Question};
use crate::syntax::Positions;

plain_data! {
    /// What a student is asked to do.
    #[derive(Copy, Eq)]
    pub enum ExerciseKind {
        /// Set the thresholds.
        Thresholds,
        /// Write a sentence as a formula.
        Formula,
        /// Fix or write a component.
        Component,
        /// Write a trace that shows something.
        Trace,
    }

    /// An exercise, with nothing of its solution.
    pub struct Exercise {
        /// What the student is to do.
        pub kind: ExerciseKind,
        /// The paragraphs of the task.
        pub task: Vec<String>,
        /// The paragraphs of the hint.
        pub hint: Vec<String>,
        /// The student's copy of the model.
        pub model: String,
        /// The components that can be edited, or whose thresholds can be set.
        pub editable: Vec<String>,
        /// The stretches of `model` that can be edited, in order.
        pub regions: Vec<Location>,
        /// The system that a formula or a trace is about.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub system: Option<String>,
        /// The formula or the trace that the student starts with. It may be empty.
        pub answer: String,
    }
}

impl Document {
    /// The exercise that the `#?` lines of a text describe, or `None` if it has no description.
    ///
    /// # Errors
    /// If the description or its model has errors.
    pub fn read_exercise(&self, options: &Options) -> Result<Option<Exercise>, Error> {
        if !exercise::Exercise::is_described_by(self.source()) {
            return Ok(None);
        }
        let reading = self.reading(options)?;
        let (read, model) = (reading.exercise()?, reading.model);
        let (editable, system) = match &read.question {
            Question::Thresholds { editable } | Question::Component { editable } => {
                (&editable[..], None)
            }
            Question::Formula { system, .. } | Question::Trace { system, .. } => {
                (&[][..], Some(*system))
            }
        };
        let positions = Positions::new(&read.handout.text);
        let regions = read.handout.regions().into_iter();
        Ok(Some(Exercise {
            kind: ExerciseKind::of(&read.question),
            editable: editable
                .iter()
                .map(|&own| model.components[own].name.clone())
                .collect(),
            regions: regions
                .map(|span| Location::new(&positions, span))
                .collect(),
            system: system.map(|system| model.systems[system].name.clone()),
            task: read.task,
            hint: read.hint,
            model: read.handout.text,
            answer: read.first_answer,
        }))
    }
}

impl ExerciseKind {
    pub(super) fn of(question: &Question) -> Self {
        match question {
            Question::Thresholds { .. } => Self::Thresholds,
            Question::Component { .. } => Self::Component,
            Question::Formula { .. } => Self::Formula,
            Question::Trace { .. } => Self::Trace,
        }
    }
}

impl Reading<'_> {
    pub(super) fn exercise(&self) -> Result<exercise::Exercise, Error> {
        exercise::Exercise::read(self.source, self.model, self.map)
            .map_err(|problems| Error::Model(self.diagnostics(problems)))
    }
}
