//! `editable_component`: a component to draw on.

use crate::api::reading::Reading;
use crate::api::{Document, Error, Location, Options};
use crate::editing::{Editor, Sheet};
use crate::model::Overrides;
use crate::syntax::canonical_name;
use crate::syntax::drawing::{Text, WrittenArrow};

pub use crate::syntax::drawing::Arrow;

plain_data! {
    /// What [`gesture_edits`](super::gesture_edits) can change.
    pub struct EditableComponent {
        /// Its locations, and then the states that have only a place.
        pub states: Vec<EditableState>,
        /// Its transitions as they are written, with `for` and `if` expanded.
        pub arrows: Vec<EditableArrow>,
        /// Its heading, if a loop makes it. Its states can then only be moved.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub generator: Option<Location>,
    }

    /// A state in a drawing.
    pub struct EditableState {
        /// It is empty for the one location of a component without `initial`.
        pub name: String,
        /// Whether it is the initial one.
        pub initial: bool,
        /// Whether no line names it yet, so that it is no part of the automaton.
        pub loose: bool,
        /// Its centre. Either all states have one, or none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub place: Option<(i32, i32)>,
        /// The name with a computed index that makes it. It can then not be renamed or deleted.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub generator: Option<Location>,
    }

    /// A transition in a drawing.
    pub struct EditableArrow {
        /// What it says. A gesture names it by this.
        pub arrow: Arrow,
        /// Whether a `for` loop makes it, so that it can be changed only in the text.
        pub generated: bool,
        /// Its line.
        pub location: Location,
    }
}

impl Document {
    /// A component to draw on.
    ///
    /// # Errors
    /// If the model has errors or no such component, or the component is too large to draw.
    pub fn editable_component(
        &self,
        component: &str,
        options: &Options,
    ) -> Result<EditableComponent, Error> {
        let document = self.for_drawing(component, options);
        let (reading, text) = (document.reading(options)?, Text::new(self.source()));
        let sheet = reading.sheet(&text, component)?;
        let location = |span| Location::new(reading.positions, span);
        let places = sheet.body.places.of_all(sheet.states.iter());
        let state = |(index, name): (usize, &String)| EditableState {
            name: name.clone(),
            initial: name == sheet.initial(),
            loose: index >= sheet.component.states.locations.len(),
            place: places.as_ref().map(|places| places[index]),
            generator: sheet.body.generator_of(name).map(location),
        };
        let arrow = |written: &WrittenArrow| EditableArrow {
            arrow: written.arrow.clone(),
            generated: written.is_in_loop || sheet.generator.is_some(),
            location: location(written.span()),
        };
        Ok(EditableComponent {
            states: sheet.states.iter().enumerate().map(state).collect(),
            arrows: sheet.arrows.iter().map(arrow).collect(),
            generator: sheet.generator.map(location),
        })
    }

    /// The text read again, with the place of each line of one component.
    pub(super) fn for_drawing(&self, component: &str, options: &Options) -> Self {
        let overrides = Overrides {
            drawn: Some(canonical_name(component)),
            ..self.0.overrides.clone()
        };
        Self::with_overrides(self.source(), overrides, options)
    }
}

impl<'a> Reading<'a> {
    pub(super) fn editor(&self) -> Editor<'a> {
        Editor {
            source: self.source,
            overrides: self.overrides,
            model: self.model,
            map: self.map,
        }
    }

    pub(super) fn sheet(&self, text: &'a Text, component: &str) -> Result<Sheet<'a>, Error> {
        Sheet::new(&self.editor(), text, self.system(component)?).map_err(Error::Request)
    }
}
