//! `gesture_edits`: what a gesture on a picture does to the text.

use serde::Deserialize;

use crate::api::{Document, Edit, Error, Location, Options};
use crate::editing::{Revision, Stroke};
use crate::syntax::drawing::{Refusal, Text, new_name};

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
        let editor = reading.editor();
        let outcome = match gesture {
            Gesture::Draw {
                component,
                stroke,
                shown,
            } => editor.drawn(&text, &reading.sheet(&text, component)?, stroke, shown),
            Gesture::AddComponent { name, initial } => {
                new_name(name, "a component").and_then(|name| {
                    editor.confirmed(text.component_added(&name, &new_name(initial, "a state")?))
                })
            }
            Gesture::SetSystem { name, parts } => {
                let parts = parts.iter().map(known).collect::<Result<Vec<_>, _>>()?;
                (known(name).or_else(|_| new_name(name, "a system")))
                    .and_then(|name| editor.confirmed(text.system_set(&name, &parts)?))
            }
            Gesture::AddCheck {
                name,
                system,
                formula,
                fails,
            } => {
                let system = known(system)?;
                new_name(name, "a check").and_then(|name| {
                    editor.confirmed(text.check_added(&name, &system, formula, *fails)?)
                })
            }
        };
        let positions = reading.positions;
        Ok(match outcome {
            Ok(Revision { splices, declared }) => GestureEdits {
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
