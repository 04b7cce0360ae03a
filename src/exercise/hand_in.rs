//! Takes from a handed-in text what the student may change, and nothing else.

use super::Unreadable;
use super::handout::Handout;
use super::outline::{Outline, bare, body, leaves};
use crate::base::sorted;
use crate::model::{Model, Overrides, read_model};
use crate::syntax::description::Description;
use crate::syntax::tree::Line;
use crate::syntax::{Problem, Span, Splice, spliced};

pub struct HandIn<'a> {
    pub text: &'a str,
    pub overrides: &'a Overrides,
}

/// The teacher's model with the student's part in it, and whether the text changes more than that.
type Taken = Result<(Model, bool), Unreadable>;

impl HandIn<'_> {
    /// The formula or the trace.
    pub fn answer<T>(
        &self,
        noun: &str,
        read: impl FnOnce(&str) -> Result<T, Vec<Problem>>,
    ) -> Result<T, Unreadable> {
        let description = Description::of(self.text);
        match description.at_most_one("answer") {
            Ok(Some(line)) if !line.value.is_empty() => {
                line.read(read).map_err(Unreadable::Problems)
            }
            Ok(_) => Err(Unreadable::Misfit(format!(
                "there is no answer: a line `#? answer: …` must give the {noun}"
            ))),
            Err(problem) => Err(Unreadable::Problems(vec![problem])),
        }
    }

    pub fn thresholds(&self, handout: &Handout, teachers: &Model, editable: &[usize]) -> Taken {
        let own = self.own_model()?;
        let mut overrides = self.overrides.clone();
        let mut oversteps = without_thresholds(self.text) != without_thresholds(&handout.text);
        for (position, given) in teachers.components.iter().enumerate() {
            let system = own
                .systems
                .get(&given.name)
                .filter(|system| !system.is_declared());
            let threshold = system.map(|system| own.semiring.write(&own.threshold(system)));
            if sorted::contains(editable, &position) {
                let threshold = threshold.ok_or_else(|| lacks(&given.name))?;
                overrides.thresholds.insert(given.name.clone(), threshold);
            } else {
                oversteps |= threshold != Some(teachers.semiring.write(&given.threshold));
            }
        }
        Ok((fitted(&handout.text, &overrides)?, oversteps))
    }

    pub fn components(&self, handout: &Handout) -> Taken {
        self.own_model()?;
        // Each body parses by itself, so it cannot reach out of the braces that it is put between.
        let own = Outline::new(self.text).bodies(&handout.open);
        let mut splices = Vec::new();
        for (key, span) in Outline::new(&handout.text).bodies(&handout.open) {
            let (_, written) = own
                .iter()
                .find(|own| own.0 == key)
                .ok_or_else(|| lacks(&key.0))?;
            splices.push(Splice {
                span,
                text: written.text(self.text).into(),
            });
        }
        let text = spliced(&handout.text, &splices);
        // The student's own text has a place for the error, if it has that error too.
        let model = fitted(&text, self.overrides)
            .map_err(|misfit| self.read(self.text).err().unwrap_or(misfit))?;
        Ok((model, bare(&text) != bare(self.text)))
    }

    /// Without its checks and traces, since an error in those costs the student nothing.
    fn own_model(&self) -> Result<Model, Unreadable> {
        let blank = |span: Span| Splice {
            span,
            text: " ".repeat(span.text(self.text).len()),
        };
        let claims = Outline::new(self.text).claims().into_iter();
        self.read(&spliced(self.text, &claims.map(blank).collect::<Vec<_>>()))
    }

    fn read(&self, text: &str) -> Result<Model, Unreadable> {
        let overrides = Overrides {
            constants: self.overrides.constants.clone(),
            ..Overrides::default()
        };
        without_errors(text, &overrides).map_err(Unreadable::Problems)
    }
}

fn without_errors(text: &str, overrides: &Overrides) -> Result<Model, Vec<Problem>> {
    let (model, _, problems) = read_model(text, overrides);
    let mut errors = problems.into_sorted();
    errors.retain(|problem| problem.is_error);
    if errors.is_empty() {
        Ok(model)
    } else {
        Err(errors)
    }
}

/// The student has never seen this text, so its errors get no place.
fn fitted(text: &str, overrides: &Overrides) -> Result<Model, Unreadable> {
    without_errors(text, overrides).map_err(|errors| {
        Unreadable::Misfit(format!(
            "with the rest of the model as the exercise has it, {}",
            errors[0].message
        ))
    })
}

fn lacks(component: &str) -> Unreadable {
    Unreadable::Misfit(format!("the component `{component}` is missing"))
}

/// Setting one threshold of a family adds an `if`, so within a component only the other lines count.
fn without_thresholds(text: &str) -> String {
    let outline = Outline::new(text);
    let splices = outline.components().into_iter().map(|(_, component)| {
        let spans = leaves(&component.lines).into_iter().map(|line| match line {
            Line::Initial(name) => name.span,
            Line::Variable(variable) => variable.names.span.to(variable.initial.span),
            Line::Transition(transition) => transition.span,
            Line::Threshold(..) => Span::default(),
        });
        Splice {
            span: body(component),
            text: spans.map(|span| bare(span.text(text))).collect(),
        }
    });
    bare(&spliced(text, &splices.collect::<Vec<_>>()))
}
