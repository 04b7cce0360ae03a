//! The JavaScript face of the public functions.

mod agent;

use std::cell::RefCell;
use std::sync::Arc;

use js_sys::{Function, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::api::{self, Error, Options};

mod functions {
    pub use crate::api::views::*;
    pub use crate::api::*;

    #[expect(
        clippy::ptr_arg,
        reason = "the type tells `export!` what to read the argument as"
    )]
    pub fn export_as(
        source: &str,
        name: &str,
        format: &String,
        options: &Options,
    ) -> Result<String, Error> {
        export_model(source, name, format.parse()?, options)
    }
}

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Options {
    /** Called now and then during a search, with the number of states found so far. */
    onProgress?: (states: number) => void;
}

export type Format = "dot" | "tikz" | "hoa" | "promela" | "maude";

/** What every function but `analyze` throws. */
export interface EngineError extends Error {
    /** With "word", the diagnostics point into the word or goal that was given, not into the model. */
    kind: "model" | "word" | "request" | "limit" | "unconfirmed";
    diagnostics: Diagnostic[];
}
"#;

thread_local! {
    static PROGRESS: RefCell<Option<Function>> = const { RefCell::new(None) };
}

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Exports functions that take some texts, then further values, and last the options.
macro_rules! export {
    ($(
        $(#[doc = $doc:literal])*
        fn $name:ident as $js_name:ident($($text:ident),* $(; $($value:ident: $value_type:literal),*)?) -> $returns:literal;
    )*) => {$(
        $(#[doc = $doc])*
        #[wasm_bindgen(js_name = $js_name, unchecked_return_type = $returns)]
        pub fn $name(
            $(#[wasm_bindgen(unchecked_param_type = "string")] $text: JsValue,)*
            $($(#[wasm_bindgen(unchecked_param_type = $value_type)] $value: JsValue,)*)?
            #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
        ) -> Result<JsValue, JsValue> {
            let options = read_options(options)?;
            let outcome = functions::$name(
                $(&argument::<String>($text, stringify!($text))?,)*
                $($(&argument($value, stringify!($value))?,)*)?
                &options,
            );
            Outcome::into_js(outcome, &options)
        }
    )*};
}

// In a macro `///` becomes a raw string, whose quotes wasm-bindgen would leave in the types.
export! {
    #[doc = "Reads a model without exploring it. Bad text gives diagnostics and never throws."]
    fn analyze as analyze(source) -> "Analysis";
    #[doc = "Explores a system, or a component by itself."]
    fn compose as compose(source, system) -> "Composition";
    #[doc = "Runs the model's checks in source order, or the one that `options.only` names."]
    fn check as check(source) -> "CheckResult[]";
    #[doc = "Runs the checks of another text on a model, in place of its own."]
    fn check_against as checkAgainst(source, checks) -> "CheckResult[]";
    #[doc = "Diagnoses a history such as `a, b` or a log, or a periodic trace such as `a, (b, c)^w`."]
    fn diagnose as diagnose(source, system, word) -> "Diagnosis";
    #[doc = "Reads a history as `diagnose` does. Its errors are part of the result."]
    fn read_history as readHistory(source, text) -> "HistoryReading";
    #[doc = "Finds a check's verdict at every composed threshold."]
    fn sweep as sweep(source, check) -> "Sweep";
    #[doc = "Suggests thresholds under which a system meets all its checks and traces."]
    fn repair as repair(source, system) -> "Repair";
    #[doc = "Finds a minimal set of components that guarantees a check, whatever else is composed with them."]
    fn lift as lift(source, check) -> "Lifting";
    #[doc = "The exercise that a text's `#?` lines describe, as the student gets it."]
    fn read_exercise as readExercise(source) -> "Exercise | null";
    #[doc = "Marks a handed-in text against the teacher's, goal by goal."]
    fn mark as mark(source, handed_in) -> "Marking";
    #[doc = "Writes a system or a check for another tool."]
    fn export_as as exportModel(source, name; format: "Format") -> "string";
    #[doc = "A sweep, with a grid of thresholds to draw it on."]
    fn sweep_map as sweepMap(source, check) -> "SweepMap";
    #[doc = "The states and transitions to draw: all of a small system, or a neighbourhood of a large one."]
    fn draw as draw(source, system; request: "DrawRequest") -> "Drawing";
    #[doc = "A component with variables as it is written: its locations, guards and updates."]
    fn draw_as_written as drawAsWritten(source, component) -> "WrittenComponent | null";
    #[doc = "The cells that a system reaches on a map of two variables, and those where a check can fail."]
    fn state_map as stateMap(source, system; request: "MapRequest") -> "StateMap";
    #[doc = "The diagnosis of a trace, with a run to show it on."]
    fn follow as follow(source, system, word) -> "FollowedTrace";
    #[doc = "The stream that makes a row of a check's explanation true at a position of a word."]
    fn witness as witness(source, check, word; cell: "Cell") -> "Witness";
    #[doc = "The steps that a system can take from one state, best first."]
    fn simulate as simulate(source, system; situation: "Situation") -> "Choices";
    #[doc = "Each group's capture order and composition table."]
    fn describe_groups as describeGroups(source) -> "Group[]";
    #[doc = "What one declared action captures and composes with."]
    fn describe_action as describeAction(source, action) -> "ActionRelations";
    #[doc = "The Büchi automaton of the streams that violate a check's formula."]
    fn violation_automaton as violationAutomaton(source, check) -> "BuchiAutomaton";
    #[doc = "For each component of a system, the thresholds that a control can offer."]
    fn threshold_controls as thresholdControls(source, system) -> "ThresholdControls";
    #[doc = "The edits that write `options.thresholds` into the text."]
    fn threshold_edits as thresholdEdits(source) -> "Edit[]";
    #[doc = "A component to draw on: all its states, and an arrow for each action of a line."]
    fn editable_component as editableComponent(source, component) -> "EditableComponent";
    #[doc = "The edits that make a gesture on a picture, or the reason that there are none."]
    fn gesture_edits as gestureEdits(source; gesture: "Gesture") -> "GestureEdits";
}

/// The text of a model's file, whichever common encoding it has.
#[wasm_bindgen(js_name = decodeFile, unchecked_return_type = "DecodedText")]
pub fn decode_file(bytes: &[u8]) -> Result<JsValue, JsValue> {
    api::decode_file(bytes).into_js(&Options::default())
}

/// The words of the model language.
#[wasm_bindgen(unchecked_return_type = "Vocabulary")]
pub fn vocabulary() -> Result<JsValue, JsValue> {
    plain(&api::vocabulary())
}

trait Outcome {
    fn into_js(self, options: &Options) -> Result<JsValue, JsValue>;
}

impl Outcome for api::Analysis {
    fn into_js(self, _: &Options) -> Result<JsValue, JsValue> {
        plain(&self)
    }
}

impl<T: Serialize> Outcome for Result<T, Error> {
    fn into_js(self, options: &Options) -> Result<JsValue, JsValue> {
        plain(&self.map_err(|error| thrown(error, options))?)
    }
}

fn plain(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

fn thrown(error: Error, options: &Options) -> JsValue {
    let kind = match error {
        Error::Model(_) => "model",
        Error::Word(_) | Error::Goal(_) => "word",
        Error::Request(_) => "request",
        Error::Limit(_) => "limit",
        Error::Unconfirmed => "unconfirmed",
    };
    let thrown = js_sys::Error::new(&error.message_for(options));
    for (property, value) in [
        ("kind", kind.into()),
        (
            "diagnostics",
            plain(&error.diagnostics_for(options)).unwrap_or_default(),
        ),
    ] {
        // Setting a property of a fresh error cannot fail.
        let _ = Reflect::set(&thrown, &property.into(), &value);
    }
    thrown.into()
}

/// Arguments arrive unchecked, so that a wrong one is an error and not a fault in the glue code.
fn argument<T: DeserializeOwned>(value: JsValue, name: &str) -> Result<T, JsValue> {
    serde_wasm_bindgen::from_value(value).map_err(|error| {
        let reason = error.to_string();
        let reason = reason.trim_start_matches("Error: ");
        let error = Error::Request(format!("the argument `{name}` is wrong: {reason}"));
        thrown(error, &Options::default())
    })
}

fn read_options(value: JsValue) -> Result<Options, JsValue> {
    let listener = if value.is_object() {
        Reflect::get(&value, &"onProgress".into())?.dyn_into().ok()
    } else {
        None
    };
    let mut options = argument::<Option<Options>>(value, "options")?.unwrap_or_default();
    if listener.is_some() {
        options.on_large_progress = Some(Arc::new(report_progress));
    }
    PROGRESS.set(listener);
    Ok(options)
}

fn report_progress(states: f64) {
    if let Some(listener) = PROGRESS.with_borrow(Clone::clone) {
        // A listener that throws must not end the search half way.
        let _ = listener.call1(&JsValue::UNDEFINED, &states.into());
    }
}
