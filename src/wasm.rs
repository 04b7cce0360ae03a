//! The JavaScript face of the public functions.

mod agent;

use std::sync::Arc;

use js_sys::{Function, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::api::{self, Error, Options};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Options {
    /** Called now and then during a search, with the number of states found so far. */
    onProgress?: (states: number) => void;
    /** Asked now and then during any work. Once it returns true, that ends as at a limit. */
    shouldCancel?: () => boolean;
}

export type Format = "dot" | "tikz" | "hoa" | "promela" | "maude";

/** What every function but `analyze` throws. */
export interface EngineError extends Error {
    /** With "word", the diagnostics point into the word or goal that was given, not into the model. */
    kind: "model" | "word" | "request" | "limit" | "unconfirmed";
    diagnostics: Diagnostic[];
}
"#;

/// A text that has been read once, for any number of questions. Each function that takes a text is a
/// method here. It keeps what one question has found for the next, until `forget` or `free`.
#[wasm_bindgen]
pub struct Document(api::Document);

#[wasm_bindgen]
impl Document {
    /// Reads a text with the `constants` and `thresholds` of the options. Bad text does not throw here.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "string")] source: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> Result<Self, JsValue> {
        let source = argument::<String>(source, "source")?;
        Ok(Self(api::Document::new(&source, &read_options(options)?)))
    }

    /// About how much memory it holds of what searches have found. Past 256 MB, the next question frees it.
    #[wasm_bindgen(getter, js_name = keptBytes)]
    pub fn kept_bytes(&self) -> usize {
        self.0.kept_bytes()
    }

    /// Frees what searches have found, and keeps the reading.
    pub fn forget(&self) {
        self.0.forget();
    }
}

impl api::Document {
    fn export_as(&self, name: &str, format: &str, options: &Options) -> Result<String, Error> {
        self.export_model(name, format.parse()?, options)
    }
}

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Exports methods of a document that take some offsets, then texts, then further values, and last the options.
/// Each is also a function, which takes the model's text first.
macro_rules! export {
    ($(
        $(#[doc = $doc:literal])*
        fn $name:ident as $js_name:ident($([$($offset:ident),*])? $($text:ident: $text_type:literal),* $(; $($value:ident: $value_type:literal),*)?) -> $returns:literal;
    )*) => {$(
        #[wasm_bindgen]
        impl Document {
            $(#[doc = $doc])*
            #[wasm_bindgen(js_name = $js_name, unchecked_return_type = $returns)]
            pub fn $name(
                &self,
                $($(#[wasm_bindgen(unchecked_param_type = "number")] $offset: JsValue,)*)?
                $(#[wasm_bindgen(unchecked_param_type = $text_type)] $text: JsValue,)*
                $($(#[wasm_bindgen(unchecked_param_type = $value_type)] $value: JsValue,)*)?
                #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
            ) -> Result<JsValue, JsValue> {
                let options = read_options(options)?;
                let answer = self.0.$name(
                    $($(argument($offset, stringify!($offset))?,)*)?
                    $(&argument::<String>($text, stringify!($text))?,)*
                    $($(&argument($value, stringify!($value))?,)*)?
                    &options,
                );
                answer.into_js(&options)
            }
        }

        $(#[doc = $doc])*
        #[wasm_bindgen(js_name = $js_name, unchecked_return_type = $returns)]
        pub fn $name(
            #[wasm_bindgen(unchecked_param_type = "string")] source: JsValue,
            $($(#[wasm_bindgen(unchecked_param_type = "number")] $offset: JsValue,)*)?
            $(#[wasm_bindgen(unchecked_param_type = $text_type)] $text: JsValue,)*
            $($(#[wasm_bindgen(unchecked_param_type = $value_type)] $value: JsValue,)*)?
            #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
        ) -> Result<JsValue, JsValue> {
            Document::new(source, options.clone())?.$name($($($offset,)*)? $($text,)* $($($value,)*)? options)
        }
    )*};
}

// In a macro `///` becomes a raw string, whose quotes wasm-bindgen would leave in the types.
export! {
    #[doc = "Reads a model without exploring it. Bad text gives diagnostics and never throws."]
    fn analyze as analyze() -> "Analysis";
    #[doc = "Explores a system, or a component by itself."]
    fn compose as compose(system: "string") -> "Composition";
    #[doc = "Runs the model's checks in source order, or the one that `options.only` names."]
    fn check as check() -> "CheckResult[]";
    #[doc = "Finds the values of the model's measures in source order, or of the one that `options.only` names."]
    fn measure as measure() -> "MeasureResult[]";
    #[doc = "Diagnoses a history such as `a, b` or a log, or a periodic trace such as `a, (b, c)^w`."]
    fn diagnose as diagnose(system: "string", word: "string") -> "Diagnosis";
    #[doc = "Reads a history as `diagnose` does. Its errors are part of the result."]
    fn read_history as readHistory(text: "string") -> "HistoryReading";
    #[doc = "Finds a check's verdict at every composed threshold."]
    fn sweep as sweep(check: "string") -> "Sweep";
    #[doc = "Suggests thresholds under which a system meets all its checks and traces."]
    fn repair as repair(system: "string") -> "Repair";
    #[doc = "Finds a minimal set of components that guarantees a check, whatever else is composed with them."]
    fn lift as lift(check: "string") -> "Lifting";
    #[doc = "Tells whether two formulas mean the same, with an example if they do not."]
    fn compare as compare(system: "string", first: "string", second: "string") -> "Comparison";
    #[doc = "The exercise that a text's `#?` lines describe, as the student gets it."]
    fn read_exercise as readExercise() -> "Exercise | null";
    #[doc = "Marks a handed-in text against the teacher's, goal by goal."]
    fn mark as mark(handed_in: "string") -> "Marking";
    #[doc = "Writes a system or a check for another tool."]
    fn export_as as exportModel(name: "string", format: "Format") -> "string";
    #[doc = "A sweep, with a grid of thresholds to draw it on."]
    fn sweep_map as sweepMap(check: "string") -> "SweepMap";
    #[doc = "The states and transitions to draw: all of a small system, or a neighbourhood of a large one."]
    fn draw as draw(system: "string"; request: "DrawRequest") -> "Drawing";
    #[doc = "A component with variables as it is written: its locations, guards and updates."]
    fn draw_as_written as drawAsWritten(component: "string") -> "WrittenComponent | null";
    #[doc = "The cells that a system reaches on a map of two variables, and those where a check can fail."]
    fn state_map as stateMap(system: "string"; request: "MapRequest") -> "StateMap";
    #[doc = "The diagnosis of a trace, with a run to show it on."]
    fn follow as follow(system: "string", word: "string") -> "FollowedTrace";
    #[doc = "The stream that makes a row of a check's explanation true at a position of a word."]
    fn witness as witness(check: "string", word: "string"; cell: "Cell") -> "Witness";
    #[doc = "The steps that a system can take from one state, best first."]
    fn simulate as simulate(system: "string"; situation: "Situation") -> "Choices";
    #[doc = "Each group's capture order and composition table."]
    fn describe_groups as describeGroups() -> "Group[]";
    #[doc = "What one declared action captures and composes with."]
    fn describe_action as describeAction(action: "string") -> "ActionRelations";
    #[doc = "The Büchi automaton of the streams that violate a check's formula."]
    fn violation_automaton as violationAutomaton(check: "string") -> "BuchiAutomaton";
    #[doc = "For each component of a system, the thresholds that a control can offer."]
    fn threshold_controls as thresholdControls(system: "string") -> "ThresholdControls";
    #[doc = "The edits that write `options.thresholds` into the text."]
    fn threshold_edits as thresholdEdits() -> "Edit[]";
    #[doc = "A component to draw on: all its states, and an arrow for each action of a line."]
    fn editable_component as editableComponent(component: "string") -> "EditableComponent";
    #[doc = "The edits that make a gesture on a picture, or the reason that there are none."]
    fn gesture_edits as gestureEdits(; gesture: "Gesture") -> "GestureEdits";
    #[doc = "The names and keywords that fit at a cursor. The text may have errors."]
    fn completions as completions([offset]) -> "Completions";
    #[doc = "What the word at an offset stands for."]
    fn hover as hover([offset]) -> "Hover | null";
    #[doc = "Where the name at an offset is declared."]
    fn definition as definition([offset]) -> "Location[]";
    #[doc = "Wherever the name at an offset is written, its declarations included."]
    fn references as references([offset]) -> "Location[]";
    #[doc = "The edits that give what is named at an offset another name, or the reason that there are none."]
    fn rename as rename([offset] name: "string") -> "Renaming";
    #[doc = "On the lines between two offsets, the words whose colour depends on where they stand."]
    fn highlights as highlights([from, to]) -> "Highlight[]";
}

/// Runs the checks of another text on a model, in place of its own.
#[wasm_bindgen(js_name = checkAgainst, unchecked_return_type = "CheckResult[]")]
pub fn check_against(
    #[wasm_bindgen(unchecked_param_type = "string")] source: JsValue,
    #[wasm_bindgen(unchecked_param_type = "string")] checks: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let (source, checks) = (
        argument::<String>(source, "source")?,
        argument::<String>(checks, "checks")?,
    );
    let options = read_options(options)?;
    api::check_against(&source, &checks, &options).into_js(&options)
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

trait IntoJs {
    fn into_js(self, options: &Options) -> Result<JsValue, JsValue>;
}

impl IntoJs for api::Analysis {
    fn into_js(self, _: &Options) -> Result<JsValue, JsValue> {
        plain(&self)
    }
}

impl<T: Serialize> IntoJs for Result<T, Error> {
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
    let callback = |name: &str| -> Result<Option<Function>, JsValue> {
        let property = value
            .is_object()
            .then(|| Reflect::get(&value, &name.into()));
        property.transpose().map(|found| found?.dyn_into().ok())
    };
    let (on_progress, should_cancel) = (callback("onProgress")?, callback("shouldCancel")?);
    let mut options = argument::<Option<Options>>(value, "options")?.unwrap_or_default();
    // What a callback throws is dropped, so that it cannot disturb the search.
    if let Some(report) = on_progress {
        options.on_large_progress = Some(Arc::new(move |states| {
            let _ = report.call1(&JsValue::UNDEFINED, &states.into());
        }));
    }
    if let Some(ask) = should_cancel {
        options.should_cancel = Some(Arc::new(move || {
            ask.call0(&JsValue::UNDEFINED)
                .is_ok_and(|answer| answer.is_truthy())
        }));
    }
    Ok(options)
}
