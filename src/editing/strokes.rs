//! The changes to one component, and which of them its model allows.

use serde::Deserialize;

use super::Editor;
use super::sheet::Sheet;
use crate::base::ids::OrderedSet;
use crate::syntax::drawing::{Arrow, Drawn, Place, Refusal, Text, WrittenArrow, new_name};
use crate::syntax::{Edit, canonical_name};

/// A change to a component.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Stroke {
    /// A new name and its place. The state is loose until a line names it.
    AddState(String, (i32, i32)),
    /// A state and its new place.
    MoveState(String, (i32, i32)),
    /// A state and its new name, which formulas get too.
    RenameState(String, String),
    /// Its transitions go with it.
    DeleteState(String),
    /// The state to start in.
    SetInitial(String),
    /// A preference.
    SetThreshold(String),
    /// An action that is new is declared.
    AddArrow(Arrow),
    /// An arrow as it is, and as it is to be.
    ChangeArrow(Arrow, Arrow),
    /// The others of its line stay.
    DeleteArrow(Arrow),
}

#[derive(Default)]
pub(super) struct Effect {
    pub edits: Vec<Edit>,
    /// The actions to declare.
    pub declared: Vec<String>,
    pub placed: Option<(String, Place)>,
    /// The name of a state that is meant to go.
    pub dropped: Option<String>,
}

impl Sheet<'_> {
    pub(super) fn effect(&self, editor: &Editor, stroke: &Stroke) -> Drawn<Effect> {
        let (body, component) = (&self.body, self.component.name.as_str());
        if let Some(heading) = self
            .generator
            .filter(|_| !matches!(stroke, Stroke::MoveState(..)))
        {
            let message = format!("a `for` loop makes `{component}`, so change it in the text");
            return Err(Refusal::at(heading, message));
        }
        let mut effect = Effect::default();
        match stroke {
            Stroke::AddState(name, place) => {
                self.named_state(self.initial())?;
                effect.placed = Some((self.free_name(name)?, *place));
            }
            Stroke::MoveState(state, place) => {
                effect.placed = Some((self.named_state(state)?, *place))
            }
            Stroke::RenameState(state, name) => {
                let state = self.state(state)?;
                if state != canonical_name(name.trim()) {
                    effect.edits = body.state_renamed(component, &state, &self.free_name(name)?)?;
                    effect.dropped = Some(state);
                }
            }
            Stroke::DeleteState(state) => {
                let state = self.state(state)?;
                if state == self.initial() {
                    return Err(Refusal::new(
                        "a component needs its initial state, so make another one initial first",
                    ));
                }
                effect.edits = body.state_deleted(component, &state)?;
                effect.dropped = Some(state);
            }
            Stroke::SetInitial(state) => {
                let state = self.state(state)?;
                if state != self.initial() {
                    effect.edits.push(body.initial_set(&state)?);
                }
            }
            Stroke::SetThreshold(value) => {
                effect.edits = editor
                    .map
                    .threshold_edits(editor.source, &[(self.index, Text::threshold(value)?)]);
            }
            Stroke::AddArrow(new) => {
                let new = self.new_arrow(editor, new, None, &mut effect.declared)?;
                effect.edits.push(body.arrow_added(&new));
            }
            Stroke::ChangeArrow(old, new) => {
                let old = self.arrow(old)?;
                let new = self.new_arrow(editor, new, Some(&old.arrow), &mut effect.declared)?;
                effect.edits = body.arrow_changed(old, &new);
            }
            Stroke::DeleteArrow(old) => effect.edits = body.arrow_deleted(self.arrow(old)?),
        }
        Ok(effect)
    }

    fn state(&self, name: &str) -> Drawn<String> {
        let name = canonical_name(name);
        match self.states.contains(&name) {
            true => Ok(name),
            false => Err(Refusal::new(format!(
                "`{}` has no state `{name}`",
                self.component.name
            ))),
        }
    }

    fn named_state(&self, name: &str) -> Drawn<String> {
        match self.state(name)? {
            name if name.is_empty() => Err(Refusal::new(format!(
                "the one state of `{}` has no name yet, so rename it first",
                self.component.name
            ))),
            name => Ok(name),
        }
    }

    fn free_name(&self, typed: &str) -> Drawn<String> {
        let name = new_name(typed, "a state")?;
        let holder = if self.states.contains(&name) || self.body.names(&name) {
            "a state"
        } else if self.component.states.variables.contains_key(&name) {
            "a variable"
        } else {
            return Ok(name);
        };
        Err(Refusal::new(format!(
            "`{}` already has {holder} `{name}`",
            self.component.name
        )))
    }

    /// Of equal arrows, one that is written by itself.
    fn arrow(&self, wanted: &Arrow) -> Drawn<&WrittenArrow<'_>> {
        let equal = self.arrows.iter().filter(|own| own.arrow == *wanted);
        match equal.min_by_key(|own| own.is_in_loop) {
            Some(own) if own.is_in_loop => Err(Refusal::at(
                own.span(),
                "a `for` loop makes this transition, so change it in the text",
            )),
            Some(own) => Ok(own),
            None => Err(Refusal::new(
                "the text has changed, and no longer has this transition",
            )),
        }
    }

    /// A typed arrow as it is to be written. Its new actions are added to `declared`.
    fn new_arrow(
        &self,
        editor: &Editor,
        typed: &Arrow,
        old: Option<&Arrow>,
        declared: &mut Vec<String>,
    ) -> Drawn<Arrow> {
        let (mut arrow, mut actions) = typed.parsed()?;
        arrow.ends = match &typed.ends {
            Some((from, to)) if from.is_empty() && to.is_empty() => self.state("").map(|_| None)?,
            Some((from, to)) => Some((self.named_state(from)?, self.named_state(to)?)),
            None => None,
        };
        if Some(&arrow) != old && self.arrows.iter().any(|own| own.arrow == arrow) {
            return Err(Refusal::new(format!(
                "`{}` has this transition already",
                self.component.name
            )));
        }
        actions.retain(|name| name != "halt" && editor.model.alphabet.find(name).is_none());
        // To declare `others` would change what every `loop others` of the model means.
        if actions.iter().any(|name| name == "others") {
            let is_bare = arrow.guard.is_empty() && arrow.updates.is_empty();
            if arrow.action != "others" || arrow.ends.is_some() || !is_bare {
                return Err(Refusal::new(
                    "`others` stands alone, in a loop on every state that has no condition or update",
                ));
            }
            actions.clear();
        }
        declared.extend(OrderedSet::from_iter(actions));
        Ok(arrow)
    }
}
