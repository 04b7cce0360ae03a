//! What an interactive front end needs beyond verdicts, so that it never interprets a model itself.

/// Declares argument types: deserializable, with defaults, and open to new fields.
macro_rules! plain_request {
    ($item:item) => {
        #[derive(Clone, Debug, Default, serde::Deserialize)]
        #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
        #[serde(default, rename_all = "camelCase")]
        #[non_exhaustive]
        $item
    };
}

mod actions;
mod automaton;
mod controls;
mod drawing;
mod editable;
mod gestures;
mod grid;
mod journey;
mod map;
mod simulator;
mod sweep_map;
mod timeline;
mod written;

pub use crate::editing::Stroke;
pub use actions::*;
pub use automaton::*;
pub use controls::*;
pub use drawing::*;
pub use editable::*;
pub use gestures::*;
pub use grid::*;
pub use journey::*;
pub use map::*;
pub use simulator::*;
pub use sweep_map::*;
pub use timeline::*;
pub use written::*;

use super::one_shot::one_shot;
use super::{Document, Edit, Error, Options};

one_shot! {
    fn describe_groups() -> Vec<Group>;
    fn describe_action(action: &str) -> ActionRelations;
    fn violation_automaton(check: &str) -> BuchiAutomaton;
    fn threshold_controls(system: &str) -> ThresholdControls;
    fn threshold_edits() -> Vec<Edit>;
    fn draw(system: &str, request: &DrawRequest) -> Drawing;
    fn draw_as_written(component: &str) -> Option<WrittenComponent>;
    fn editable_component(component: &str) -> EditableComponent;
    fn gesture_edits(gesture: &Gesture) -> GestureEdits;
    fn witness(check: &str, word: &str, cell: &Cell) -> Witness;
    fn state_map(system: &str, request: &MapRequest) -> StateMap;
    fn simulate(system: &str, situation: &Situation) -> Choices;
    fn sweep_map(check: &str) -> SweepMap;
    fn follow(system: &str, word: &str) -> FollowedTrace;
}
