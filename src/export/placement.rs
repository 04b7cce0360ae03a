//! A picture as a caller has laid it out.

use serde::Deserialize;

/// Where a picture's parts are drawn, in points, with y pointing down and labels 14 points high.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Placement {
    /// Each state's local states joined by `, `, and its centre. Other states are left out.
    pub states: Vec<(String, (f64, f64))>,
    /// The edges between them.
    pub curves: Vec<Curve>,
    /// How each of `states` looks. If they are given, no edge but those of `curves` is drawn.
    #[serde(default)]
    pub shapes: Vec<Shape>,
    /// The tail and the tip of the arrow to the initial state.
    #[serde(default)]
    pub start: Option<((f64, f64), (f64, f64))>,
    /// Whether it is the whole picture, in DOT too: just `shapes`, and `curves` with their `lines`.
    /// The system is then not searched, so it can be of any size.
    #[serde(default)]
    pub is_standalone: bool,
    /// Headings, in a standalone picture.
    #[serde(default)]
    pub titles: Vec<Title>,
}

/// A drawn state.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Shape {
    /// Its text.
    pub lines: Vec<String>,
    /// Its width and height. With the two equal it is a circle.
    pub size: (f64, f64),
    /// If it is an initial state of a standalone picture, the tail and the tip of the arrow to it.
    #[serde(default)]
    pub start: Option<((f64, f64), (f64, f64))>,
    /// Whether a standalone picture marks it as a deadlock.
    #[serde(default)]
    pub is_deadlock: bool,
}

/// A drawn edge.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Curve {
    /// The position of its source in the placement's `states`.
    pub from: usize,
    /// The position of its target there.
    pub to: usize,
    /// A cubic spline, and then the tip of the arrow.
    pub points: Vec<(f64, f64)>,
    /// The centre of its labels.
    pub label: (f64, f64),
    /// The lines of its allowed labels and of its others, in place of the full labels.
    #[serde(default)]
    pub lines: Option<(Vec<String>, Vec<String>)>,
}

/// A heading over some of the states, such as those of one component among several.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Title {
    /// What it says.
    pub text: String,
    /// Its centre.
    pub centre: (f64, f64),
    /// The positions of those states in the placement's `states`.
    pub states: Vec<usize>,
}

impl Placement {
    /// Whether each state has a shape, and every position in `states` exists.
    pub(super) fn is_consistent(&self) -> bool {
        let ends = self.curves.iter().flat_map(|curve| [curve.from, curve.to]);
        let titled = self.titles.iter().flat_map(|title| title.states.clone());
        self.shapes.len() == self.states.len()
            && ends.chain(titled).all(|state| state < self.states.len())
    }

    /// The tails and tips of the arrows to initial states.
    pub(super) fn starts(&self) -> impl Iterator<Item = ((f64, f64), (f64, f64))> {
        let own = self.shapes.iter().filter_map(|shape| shape.start);
        self.start.into_iter().chain(own)
    }
}
