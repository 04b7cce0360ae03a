//! A component as it is drawn by hand: all its states, reached or not, and an arrow for each action of a line.

use crate::api::reading::Reading;
use crate::api::{Document, Error, Location, Options};
use crate::base::ids::{Id, OrderedSet};
use crate::model::{Component, Overrides};
use crate::syntax::drawing::{Body, Text, WrittenArrow};
use crate::syntax::{Span, canonical_name};

pub use crate::syntax::drawing::Arrow;

const MAX_STATES: usize = 60;
/// A `loop` counts once on each state.
const MAX_ARROWS: usize = 400;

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
        let sheet = Sheet::new(&reading, &text, component)?;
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
}

impl Document {
    /// The text read again, with the place of each line of one component.
    pub(super) fn for_drawing(&self, component: &str, options: &Options) -> Self {
        let overrides = Overrides {
            drawn: Some(canonical_name(component)),
            ..self.0.overrides.clone()
        };
        Self::with_overrides(self.source(), overrides, options)
    }
}

/// What the model says of a component, beside its text.
pub(super) struct Sheet<'a> {
    /// Its position in the model.
    pub index: usize,
    pub component: &'a Component,
    pub body: Body<'a>,
    pub states: Vec<String>,
    pub arrows: Vec<WrittenArrow<'a>>,
    pub generator: Option<Span>,
}

impl<'a> Sheet<'a> {
    pub fn new(reading: &'a Reading, text: &'a Text, name: &str) -> Result<Self, Error> {
        let (system, map) = (reading.system(name)?, reading.map);
        if system.is_declared() {
            return Err(Error::Request(format!(
                "`{}` is a system, and only a component can be drawn on",
                system.name
            )));
        }
        let index = system.components[0];
        let component = &reading.model.components[index];
        let too_large = || {
            Error::Request(format!(
                "`{}` is too large to draw by hand, so edit it in the text",
                component.name
            ))
        };
        let locations = &component.states.locations;
        let lines = map.lines(index).ok_or_else(too_large)?;
        let body = Body::new(text, map.body(index), &map.names.mentions);
        let generator = map.is_repeated(index).then(|| map.span(component.site));

        // A place may outlast a state that a loop once made, and may be that of a sibling's state.
        let is_loose = |state: &&str| generator.is_none() && body.generator_of(state).is_none();
        let loose = body.places.states().filter(is_loose).map(String::from);
        let states: OrderedSet<_> = locations
            .values()
            .cloned()
            .chain(loose.take(MAX_STATES + 1))
            .collect();
        let arrows = lines.iter().flat_map(|line| {
            let ends = (line.ends)
                .map(|(from, to)| (states[from.index()].clone(), states[to.index()].clone()));
            body.arrows(line.whole, ends, &line.loop_values)
        });
        let arrows: Vec<_> = arrows.collect();
        let drawn =
            (arrows.iter()).map(|own| own.arrow.ends.as_ref().map_or(locations.len(), |_| 1));
        if states.len() > MAX_STATES || drawn.sum::<usize>() > MAX_ARROWS {
            return Err(too_large());
        }
        Ok(Self {
            index,
            component,
            body,
            states: states.into_iter().collect(),
            arrows,
            generator,
        })
    }

    pub fn initial(&self) -> &str {
        let states = &self.component.states;
        &states.locations[states.location(self.component.initial)]
    }
}
