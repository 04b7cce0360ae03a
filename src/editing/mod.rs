//! What a gesture on a picture does to the text of a model.
//!
//! This layer decides what the model allows. `syntax::drawing` writes the edits.

mod sheet;
mod strokes;

pub use sheet::Sheet;
pub use strokes::Stroke;

use self::strokes::Effect;
use crate::model::{Model, Overrides, SourceMap, read_model};
use crate::syntax::drawing::{Drawn, Place, Refusal, Text};
use crate::syntax::{Edit, Splice, canonical_name, spliced, splices};

/// A text without errors, and how it was read.
pub struct Editor<'a> {
    pub source: &'a str,
    pub overrides: &'a Overrides,
    pub model: &'a Model,
    pub map: &'a SourceMap,
}

/// Edits that leave a text without errors.
pub struct Revision {
    pub splices: Vec<Splice>,
    /// The actions that they declare.
    pub declared: Vec<String>,
}

impl Editor<'_> {
    pub fn confirmed(&self, edit: Edit) -> Drawn<Revision> {
        let (splices, _) = self.read_back(vec![edit])?;
        let declared = Vec::new();
        Ok(Revision { splices, declared })
    }

    /// `shown` has the places of the states on screen.
    pub fn drawn(
        &self,
        text: &Text,
        sheet: &Sheet,
        stroke: &Stroke,
        shown: &[(String, Place)],
    ) -> Drawn<Revision> {
        let Effect {
            mut edits,
            declared,
            placed,
            dropped,
        } = sheet.effect(self, stroke)?;
        if !declared.is_empty() {
            let alphabet = &self.model.alphabet;
            let fellow = (alphabet.atoms())
                .find(|&atom| alphabet.group_of(atom) == sheet.component.main_group);
            edits.push(
                text.actions_declared(&declared, fellow.map(|atom| self.map.declaration(atom))),
            );
        }
        let (splices, after) = self.read_back(edits.clone())?;

        // A state that loses its last line stays in the picture, as only its place can make it.
        let remaining = &after.components[sheet.index].states.locations;
        let mut kept = sheet.states.clone();
        kept.retain(|state| Some(state) != dropped.as_ref() && !state.is_empty());
        let would_vanish = |state: &String| {
            remaining.find(state).is_none() && sheet.body.places.of(state).is_none()
        };
        if placed.is_none() && !kept.iter().any(would_vanish) {
            return Ok(Revision { splices, declared });
        }
        let shown: Vec<_> = (placed.iter().chain(shown))
            .map(|(state, place)| (canonical_name(state), *place))
            .collect();
        let mut places = sheet.body.unwritten_places(&kept, &shown);
        places.extend(placed.filter(|own| !places.contains(own)));
        edits.extend(sheet.body.placed(&places));
        let splices = self.changes(edits);
        Ok(Revision { splices, declared })
    }

    fn changes(&self, edits: Vec<Edit>) -> Vec<Splice> {
        let mut splices = splices(self.source, edits);
        splices.retain(|splice| splice.span.text(self.source) != splice.text);
        splices
    }

    /// Much depends on the rest of a model, so the edited text is read before it is offered.
    fn read_back(&self, edits: Vec<Edit>) -> Drawn<(Vec<Splice>, Model)> {
        let splices = self.changes(edits);
        let edited = spliced(self.source, &splices);
        let (model, _, problems) = read_model(&edited, self.overrides);
        if problems.has_errors() {
            return Err(Refusal::leaving(problems));
        }
        Ok((splices, model))
    }
}
