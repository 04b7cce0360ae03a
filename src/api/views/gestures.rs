//! `gesture_edits`: what a gesture on a picture does to the text.

use serde::Deserialize;

use super::editable::Sheet;
use super::strokes::{Outcome, Stroke};
use crate::api::reading::Reading;
use crate::api::{Document, Edit, Error, Location, Options};
use crate::model::{Model, read_model};
use crate::syntax::drawing::{Drawn, Place, Refusal, Text, new_name};
use crate::syntax::{self, Splice, canonical_name, spliced, splices};

/// A change to a model. It names what it changes, so it means the same in any version of the text.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(
    clippy::large_enum_variant,
    reason = "there is one at a time, and a box would burden each caller"
)]
pub enum Gesture {
    /// Changes one component.
    Draw {
        /// Its name.
        component: String,
        /// The change.
        stroke: Stroke,
        /// Where its states are on screen. Once one state needs its place written, all get theirs.
        #[serde(default)]
        shown: Vec<(String, (i32, i32))>,
    },
    /// Adds a component with one state.
    AddComponent {
        /// Its name.
        name: String,
        /// The name of its state.
        initial: String,
    },
    /// Adds a system, or gives one other parts.
    SetSystem {
        /// Its name.
        name: String,
        /// The names of its parts.
        parts: Vec<String>,
    },
    /// Adds a check.
    AddCheck {
        /// Its name.
        name: String,
        /// The system or component that it is about.
        system: String,
        /// Its formula.
        formula: String,
        /// Whether to mark it `expect fails`.
        #[serde(default)]
        fails: bool,
    },
}

plain_data! {
    /// What a gesture comes to.
    #[derive(Default)]
    pub struct GestureEdits {
        /// In order. Together they leave a text without errors.
        pub edits: Vec<Edit>,
        /// The actions that they declare.
        pub declared: Vec<String>,
        /// Why there are no edits, if the gesture cannot be made.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refusal: Option<String>,
        /// What in the text stands in its way.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub location: Option<Location>,
    }
}

impl Document {
    /// The edits that make a gesture, or the reason that there are none. They keep all comments.
    ///
    /// # Errors
    /// If the model has errors or lacks a component or system that the gesture names.
    pub fn gesture_edits(
        &self,
        gesture: &Gesture,
        options: &Options,
    ) -> Result<GestureEdits, Error> {
        let document = match gesture {
            Gesture::Draw { component, .. } => self.for_drawing(component, options),
            _ => self.clone(),
        };
        let reading = document.reading(options)?;
        let text = Text::new(self.source());
        let known = |name: &String| reading.system(name).map(|system| system.name.clone());
        let alone =
            |edit| read_back(&reading, vec![edit]).map(|(splices, _)| (splices, Vec::new()));
        let outcome = match gesture {
            Gesture::Draw {
                component,
                stroke,
                shown,
            } => drawn(
                &reading,
                &text,
                &Sheet::new(&reading, &text, component)?,
                stroke,
                shown,
            ),
            Gesture::AddComponent { name, initial } => {
                new_name(name, "a component").and_then(|name| {
                    alone(text.component_added(&name, &new_name(initial, "a state")?))
                })
            }
            Gesture::SetSystem { name, parts } => {
                let parts = parts.iter().map(known).collect::<Result<Vec<_>, _>>()?;
                (known(name).or_else(|_| new_name(name, "a system")))
                    .and_then(|name| alone(text.system_set(&name, &parts)?))
            }
            Gesture::AddCheck {
                name,
                system,
                formula,
                fails,
            } => {
                let system = known(system)?;
                new_name(name, "a check")
                    .and_then(|name| alone(text.check_added(&name, &system, formula, *fails)?))
            }
        };
        let positions = reading.positions;
        Ok(match outcome {
            Ok((splices, declared)) => GestureEdits {
                edits: splices
                    .into_iter()
                    .map(|splice| Edit::new(positions, splice))
                    .collect(),
                declared,
                ..GestureEdits::default()
            },
            Err(Refusal { message, span }) => GestureEdits {
                refusal: Some(message),
                location: span.map(|span| Location::new(positions, span)),
                ..GestureEdits::default()
            },
        })
    }
}

fn drawn(
    reading: &Reading,
    text: &Text,
    sheet: &Sheet,
    stroke: &Stroke,
    shown: &[(String, Place)],
) -> Drawn<(Vec<Splice>, Vec<String>)> {
    let Outcome {
        mut edits,
        declared,
        placed,
        dropped,
    } = sheet.outcome(reading, stroke)?;
    if !declared.is_empty() {
        let alphabet = &reading.model.alphabet;
        let fellow =
            (alphabet.atoms()).find(|&atom| alphabet.group_of(atom) == sheet.component.main_group);
        edits.push(
            text.actions_declared(&declared, fellow.map(|atom| reading.map.declaration(atom))),
        );
    }
    let (splices, after) = read_back(reading, edits.clone())?;

    // A state that loses its last line stays in the picture, as only its place can make it.
    let remaining = &after.components[sheet.index].states.locations;
    let mut kept = sheet.states.clone();
    kept.retain(|state| Some(state) != dropped.as_ref() && !state.is_empty());
    let would_vanish =
        |state: &String| remaining.find(state).is_none() && sheet.body.places.of(state).is_none();
    if placed.is_none() && !kept.iter().any(would_vanish) {
        return Ok((splices, declared));
    }
    let shown: Vec<_> = (placed.iter().chain(shown))
        .map(|(state, place)| (canonical_name(state), *place))
        .collect();
    let mut places = sheet.body.unwritten_places(&kept, &shown);
    places.extend(placed.filter(|own| !places.contains(own)));
    edits.extend(sheet.body.placed(&places));
    Ok((changes(reading.source, edits), declared))
}

fn changes(source: &str, edits: Vec<syntax::Edit>) -> Vec<Splice> {
    let mut splices = splices(source, edits);
    splices.retain(|splice| splice.span.text(source) != splice.text);
    splices
}

/// Much depends on the rest of a model, so the edited text is read before it is offered.
fn read_back(reading: &Reading, edits: Vec<syntax::Edit>) -> Drawn<(Vec<Splice>, Model)> {
    let splices = changes(reading.source, edits);
    let edited = spliced(reading.source, &splices);
    let (model, _, problems) = read_model(&edited, reading.overrides);
    if problems.has_errors() {
        return Err(Refusal::leaving(problems));
    }
    Ok((splices, model))
}
