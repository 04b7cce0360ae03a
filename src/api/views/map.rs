//! `state_map`: the cells of a map of two variables, as plain data.

use crate::api::{Document, Error, Options};
use crate::picture::{MapAxis, MapQuestion};
use crate::system::Composed;

plain_request! {
    /// What to put on a map.
    pub struct MapRequest {
        /// The variable that grows to the right, such as `Floor.x`.
        pub across: String,
        /// The variable that grows upwards.
        pub up: String,
        /// A check whose troubles to mark, if it is about this system.
        pub check: Option<String>,
    }
}

plain_data! {
    /// Where a system can be at its threshold.
    pub struct StateMap {
        /// The least and greatest value to the right that the component reaches by itself.
        pub across: (f64, f64),
        /// The same upwards.
        pub up: (f64, f64),
        /// For a check `AG φ` or `G φ` in which φ speaks of a state alone, φ.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub invariant: Option<String>,
        /// For a check `AG EF φ` or `EF φ`, φ.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub goal: Option<String>,
        /// The cells that have a reachable state, unless the system is too large to list.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub cells: Option<Vec<MapSquare>>,
    }

    /// The reachable states that share a value of each axis. Truth values are 0 and 1.
    #[derive(Default)]
    pub struct MapSquare {
        /// The value to the right.
        pub x: f64,
        /// The value upwards.
        pub y: f64,
        /// How many there are.
        pub states: usize,
        /// How many are on a behavior, and violate the invariant.
        pub violating: usize,
        /// How many are on no behavior, since every run from them ends in a deadlock.
        pub doomed: usize,
        /// Whether one is on a behavior, and satisfies the goal.
        pub has_goal: bool,
    }
}

impl Document {
    /// The cells that a system reaches, and those in which a check's invariant can be false.
    ///
    /// With [`Options::ignore_threshold`] it reaches them through every transition.
    ///
    /// # Errors
    /// If the model has errors, or lacks the system, a variable or the check.
    pub fn state_map(
        &self,
        system: &str,
        request: &MapRequest,
        options: &Options,
    ) -> Result<StateMap, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
        let composed = Composed::new(model, system);
        let axis = |name: &str| {
            MapAxis::named(&composed, name).ok_or_else(|| {
                Error::Request(format!("`{}` has no variable `{name}`", system.name))
            })
        };
        let axes = [axis(&request.across)?, axis(&request.up)?];
        let check = request.check.as_ref().map(|name| reading.check(name));
        let question = check
            .transpose()?
            .filter(|check| model.systems[check.system].name == system.name)
            .map(|check| MapQuestion::of(&check.formula))
            .unwrap_or_default();
        let cells = question
            .cells(
                &composed,
                axes,
                reading.listing_threshold(system),
                reading.settings(),
            )
            .map(|cells| {
                let squares = cells.into_iter().map(|([x, y], cell)| MapSquare {
                    x: x as f64,
                    y: y as f64,
                    states: cell.states,
                    violating: cell.violating,
                    doomed: cell.doomed,
                    has_goal: cell.has_goal,
                });
                squares.collect()
            });
        Ok(StateMap {
            across: axes[0].extent(&composed),
            up: axes[1].extent(&composed),
            invariant: question
                .invariant
                .map(|formula| formula.show(&model.alphabet)),
            goal: question.goal.map(|formula| formula.show(&model.alphabet)),
            cells,
        })
    }
}
