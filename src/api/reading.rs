//! A model that has been read without errors, and the conversions between it and plain data.

use super::error::diagnostics;
use super::{Error, Options, Step};
use crate::action::Action;
use crate::base::ids::OrderedMap;
use crate::base::lasso::Lasso;
use crate::model::{Check, LocalState, Model, System, read_model};
use crate::preference::Preference;
use crate::syntax::{Positions, canonical_name, nearest};
use crate::system::{self, Composer};

pub struct Reading<'a> {
    pub model: Model,
    pub positions: Positions,
    pub options: &'a Options,
}

impl<'a> Reading<'a> {
    pub fn new(source: &str, options: &'a Options) -> Result<Self, Error> {
        let (model, problems) = read_model(source, &options.overrides());
        let positions = Positions::new(source);
        if problems.has_errors() {
            return Err(Error::Model(diagnostics(
                &positions,
                problems.into_sorted(),
            )));
        }
        Ok(Self {
            model,
            positions,
            options,
        })
    }

    pub fn system(&self, name: &str) -> Result<&System, Error> {
        named(&self.model.systems, "system or component", name)
    }

    pub fn check(&self, name: &str) -> Result<&Check, Error> {
        named(&self.model.checks, "check", name)
    }

    /// It heeds the system's threshold, unless the options say to ignore it.
    pub fn composer(&self, system: &System) -> Composer<'_> {
        let ignores_threshold = self.options.ignore_threshold == Some(true);
        Composer::for_listing(&self.model, system, ignores_threshold)
    }

    pub fn word(&self, text: &str) -> Result<Lasso<Action>, Error> {
        self.model
            .read_word(text)
            .map_err(|problems| Error::Word(diagnostics(&Positions::new(text), problems)))
    }

    pub fn preference(&self, preference: &Preference) -> String {
        self.model.semiring.show(preference)
    }

    pub fn preferences(&self, preferences: &[Preference]) -> Vec<String> {
        preferences
            .iter()
            .map(|preference| self.preference(preference))
            .collect()
    }

    pub fn component_names(&self, system: &System) -> Vec<String> {
        self.model
            .parts(system)
            .iter()
            .map(|part| part.name.clone())
            .collect()
    }

    pub fn state_names(&self, system: &System, state: &[LocalState]) -> Vec<String> {
        let name = |(&component, &local): (&usize, &LocalState)| {
            self.model.components[component].states[local].clone()
        };
        system.components.iter().zip(state).map(name).collect()
    }

    /// The state that a caller names by its local states.
    pub fn state(&self, system: &System, names: &[String]) -> Option<Vec<LocalState>> {
        let parts = self.model.parts(system);
        let locals = parts
            .iter()
            .zip(names)
            .map(|(part, name)| part.states.find(&canonical_name(name)));
        locals
            .collect::<Option<_>>()
            .filter(|_| names.len() == parts.len())
    }

    pub fn step(&self, system: &System, step: &system::Step) -> Step {
        Step {
            state: self.state_names(system, &step.source),
            action: self.model.alphabet.show(&step.action),
            preference: self.preference(&step.preference),
        }
    }
}

fn named<'t, T>(table: &'t OrderedMap<String, T>, noun: &str, name: &str) -> Result<&'t T, Error> {
    let name = canonical_name(name);
    table
        .get(&name)
        .ok_or_else(|| no_such(noun, &name, table.keys()))
}

pub fn no_such<'k>(noun: &str, name: &str, known: impl Iterator<Item = &'k String>) -> Error {
    let known: Vec<_> = known.map(String::as_str).collect();
    let hint = match (nearest(name, known.iter().copied()), known.len()) {
        (Some(near), _) => format!("; did you mean `{near}`?"),
        (None, 1..=8) => format!("; it has {}", known.join(", ")),
        _ => String::new(),
    };
    Error::Request(format!("the model has no {noun} `{name}`{hint}"))
}
