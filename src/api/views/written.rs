//! A component with variables as its text gives it, before they are unfolded.

use crate::api::{Document, Error, Location, Options};
use crate::base::ids::Id;
use crate::model::LineText;
use crate::syntax::{Span, one_line};

plain_data! {
    /// Locations, and the lines between them.
    pub struct WrittenComponent {
        /// Its locations. A component without `initial` has one, which has no name.
        pub locations: Vec<String>,
        /// Their centres, if the text gives places.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub places: Option<Vec<(i32, i32)>>,
        /// The position of the initial one in `locations`.
        pub initial: usize,
        /// Its initial state, with the value of each variable.
        pub start: String,
        /// Its lines, with `for` and `if` expanded.
        pub lines: Vec<WrittenLine>,
    }

    /// A line that gives transitions. Its texts have the values of loop variables put in.
    pub struct WrittenLine {
        /// The positions of its source and target in `locations`. A `loop` is on every location.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub ends: Option<(usize, usize)>,
        /// Its actions, or `others`.
        pub actions: String,
        /// What follows `@`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub preference: Option<String>,
        /// What follows `when`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub guard: Option<String>,
        /// What follows `do`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub updates: Option<String>,
        /// Where it is written.
        pub location: Location,
    }
}

impl Document {
    /// A component as it is written; `None` for a system, or without variables, or with very many lines.
    ///
    /// # Errors
    /// If the model has errors or no such component.
    pub fn draw_as_written(
        &self,
        component: &str,
        options: &Options,
    ) -> Result<Option<WrittenComponent>, Error> {
        let reading = self.reading(options)?;
        let system = reading.system(component)?;
        let index = system.components[0];
        let Some(lines) = reading.map.lines(index).filter(|_| !system.is_declared()) else {
            return Ok(None);
        };
        let written = |line: &LineText| {
            let text = |span: Span| one_line(span.text(self.source()), &line.loop_values);
            WrittenLine {
                ends: line.ends.map(|(from, to)| (from.index(), to.index())),
                actions: text(line.actions),
                preference: line.preference.map(text),
                guard: line.guard.map(text),
                updates: line.updates.map(text),
                location: Location::new(reading.positions, line.whole),
            }
        };
        let part = &reading.model.components[index];
        Ok(Some(WrittenComponent {
            locations: part.states.locations.values().cloned().collect(),
            places: reading.places(system),
            initial: part.states.location(part.initial).index(),
            start: part.states.name(part.initial),
            lines: lines.iter().map(written).collect(),
        }))
    }
}
