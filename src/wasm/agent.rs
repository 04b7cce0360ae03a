//! The JavaScript class of an agent.

use wasm_bindgen::prelude::*;

use super::{Document, IntoJs, argument, plain, read_options, thrown};
use crate::api::{self, Error, Options};

// The generated class names `Symbol.dispose`, which a program's `lib` may be too old to declare.
#[wasm_bindgen(typescript_custom_section)]
const DISPOSE: &str = "
declare global {
    interface SymbolConstructor {
        readonly dispose: unique symbol;
    }
}
";

/// Runs a system towards a goal, and accepts only as poor a preference as it must.
/// A method that throws leaves the agent as it was.
#[wasm_bindgen]
pub struct Agent {
    agent: api::Agent,
    /// For the wording of its errors.
    options: Options,
}

#[wasm_bindgen]
impl Document {
    /// An agent in the system's initial state. It stays usable after the document is freed.
    pub fn agent(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] system: JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] goal: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> Result<Agent, JsValue> {
        let options = read_options(options)?;
        let (system, goal) = (
            argument::<String>(system, "system")?,
            argument::<String>(goal, "goal")?,
        );
        let agent = self.0.agent(&system, &goal, &options);
        Ok(Agent {
            agent: agent.map_err(|error| thrown(error, &options))?,
            options,
        })
    }
}

#[wasm_bindgen]
impl Agent {
    /// An agent in the system's initial state. `goal` is the text of a formula without `A` or `E`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "string")] source: JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] system: JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] goal: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: JsValue,
    ) -> Result<Self, JsValue> {
        Document::new(source, options.clone())?.agent(system, goal, options)
    }

    /// One local state for each component.
    #[wasm_bindgen(getter, unchecked_return_type = "string[]")]
    pub fn state(&self) -> Result<JsValue, JsValue> {
        plain(&self.agent.state())
    }

    /// The strictest thresholds at which the goal can still be met. It is empty while the goal is lost.
    #[wasm_bindgen(getter, unchecked_return_type = "string[]")]
    pub fn needs(&self) -> Result<JsValue, JsValue> {
        plain(&self.agent.needs())
    }

    /// What the agent will do while nothing disturbs it, if the goal can still be met.
    #[wasm_bindgen(unchecked_return_type = "Plan | undefined")]
    pub fn plan(&self) -> Result<JsValue, JsValue> {
        optional(self.agent.plan(), &self.options)
    }

    /// Takes a best step that keeps the goal and captures none of `unavailable`. With none, it stays.
    #[wasm_bindgen(unchecked_return_type = "Move | undefined")]
    pub fn step(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "string[]")] unavailable: JsValue,
    ) -> Result<JsValue, JsValue> {
        let unavailable = argument::<Option<Vec<String>>>(unavailable, "unavailable")?;
        let unavailable: Vec<_> = unavailable.iter().flatten().map(String::as_str).collect();
        optional(self.agent.step(&unavailable), &self.options)
    }

    /// Records a transition of the system, allowed or not. Where the action has several, `target` says which.
    pub fn perform(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "string")] action: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "string[]")] target: JsValue,
    ) -> Result<(), JsValue> {
        let action = argument::<String>(action, "action")?;
        let target = argument::<Option<Vec<String>>>(target, "target")?;
        self.agent
            .perform(&action, target.as_deref())
            .map_err(|error| thrown(error, &self.options))
    }

    /// For a front end: how an agent with this goal would stand along a course. It stays where it is.
    #[wasm_bindgen(unchecked_return_type = "Journey")]
    pub fn review(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Course")] course: JsValue,
    ) -> Result<JsValue, JsValue> {
        let course = argument(course, "course")?;
        self.agent.review(&course).into_js(&self.options)
    }
}

/// Nothing is `undefined`, where `plain` would make it `null`.
fn optional(
    outcome: Result<Option<impl serde::Serialize>, Error>,
    options: &Options,
) -> Result<JsValue, JsValue> {
    outcome
        .map_err(|error| thrown(error, options))?
        .map_or(Ok(JsValue::UNDEFINED), |value| plain(&value))
}
