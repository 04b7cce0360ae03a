//! A component as it is drawn by hand: all its states, reached or not, and an arrow for each action of a line.

use super::Editor;
use crate::base::ids::{Id, OrderedSet};
use crate::model::{Component, System};
use crate::syntax::Span;
use crate::syntax::drawing::{Body, Text, WrittenArrow};

const MAX_STATES: usize = 60;
/// A `loop` counts once on each state.
const MAX_ARROWS: usize = 400;

/// What the model says of a component, beside its text.
pub struct Sheet<'a> {
    /// Its position in the model.
    pub index: usize,
    pub component: &'a Component,
    pub body: Body<'a>,
    pub states: Vec<String>,
    pub arrows: Vec<WrittenArrow<'a>>,
    pub generator: Option<Span>,
}

impl<'a> Sheet<'a> {
    /// The error says why this cannot be drawn on.
    pub fn new(editor: &Editor<'a>, text: &'a Text, system: &System) -> Result<Self, String> {
        if system.is_declared() {
            return Err(format!(
                "`{}` is a system, and only a component can be drawn on",
                system.name
            ));
        }
        let (index, map) = (system.components[0], editor.map);
        let component = &editor.model.components[index];
        let too_large = || {
            format!(
                "`{}` is too large to draw by hand, so edit it in the text",
                component.name
            )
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
