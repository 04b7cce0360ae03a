//! One question to a document that has no errors, and the conversions between its model and plain data.

use std::cell::Cell;

use super::error::{diagnostics, diagnostics_by_file};
use super::unfolding::Asked;
use super::{Diagnostic, Document, EngineChoice, EngineName, Error, Location, Options};
use crate::action::Action;
use crate::base::budget::Scope;
use crate::base::ids::OrderedMap;
use crate::base::lasso::Lasso;
use crate::check::{Decided, Undecided};
use crate::engine::{KeptEngines, Method, Open, Settings};
use crate::explain::Narrator;
use crate::model::{Check, LocalState, Model, Overrides, Site, SourceMap, System};
use crate::preference::Preference;
use crate::syntax::drawing::{Place, Places};
use crate::syntax::{Positions, Problem, canonical_name, nearest};

pub struct Reading<'a> {
    pub model: &'a Model,
    pub source: &'a str,
    pub map: &'a SourceMap,
    pub positions: &'a Positions,
    pub overrides: &'a Overrides,
    pub engines: &'a KeptEngines,
    pub options: &'a Options,
    _budget: Scope,
    _asked: Asked,
}

impl<'a> Reading<'a> {
    /// The clock starts now.
    pub fn new(document: &'a Document, options: &'a Options) -> Self {
        let Document(contents) = document;
        Self {
            model: &contents.model,
            source: &contents.source,
            map: &contents.map,
            positions: &contents.positions,
            overrides: &contents.overrides,
            engines: &contents.engines,
            options,
            _budget: options.open_budget(),
            _asked: Asked::new(document),
        }
    }

    pub fn settings(&self) -> Settings<'a> {
        Settings {
            engine: match self.options.engine.unwrap_or_default() {
                EngineChoice::Auto => Open::Auto,
                EngineChoice::Explicit => Open::Explicit,
                EngineChoice::Symbolic => Open::Symbolic,
            },
            kept: Some(self.engines),
            ..Settings::default()
        }
    }

    pub fn narrator(&self) -> Narrator<'a> {
        Narrator {
            model: self.model,
            proposes_changes: self.options.editable.is_none(),
        }
    }

    /// Runs some searches, and names the symbolic engine if that decided any.
    pub fn searching<T>(&self, search: impl FnOnce(Settings) -> T) -> (T, EngineName) {
        let noted = Cell::new(Method::Explicit);
        let found = search(Settings {
            noted: Some(&noted),
            ..self.settings()
        });
        (found, noted.get().into())
    }

    pub fn system(&self, name: &str) -> Result<&'a System, Error> {
        named(&self.model.systems, "system or component", name)
    }

    /// Its position in the model.
    pub fn system_index(&self, name: &str) -> Result<usize, Error> {
        let index = self.model.systems.get_index_of(&self.system(name)?.name);
        Ok(index.expect("a system is kept under its name"))
    }

    pub fn check(&self, name: &str) -> Result<&'a Check, Error> {
        named(&self.model.checks, "check", name)
    }

    /// The system's own threshold, unless the options say to ignore it.
    pub fn listing_threshold(&self, system: &System) -> Preference {
        if self.options.ignore_threshold == Some(true) {
            self.model.semiring.worst()
        } else {
            self.model.threshold(system)
        }
    }

    pub fn diagnostics(&self, mut problems: Vec<Problem>) -> Vec<Diagnostic> {
        self.options
            .confine_help(self.model, self.map, &mut problems);
        diagnostics_by_file(self.source, self.positions, self.overrides, problems)
    }

    pub fn location(&self, site: Site) -> Location {
        Location::new(self.positions, self.map.span(site))
    }

    pub fn decided<T>(&self, outcome: Decided<T>) -> Result<T, Error> {
        outcome.map_err(|undecided| match undecided {
        Undecided::Limit(limit) => limit.into(),
        Undecided::Unconfirmed => Error::Unconfirmed,
        Undecided::Undefined(site, message) => {
            let help = "A comparison is evaluated in every reachable state, unless `&`, `|` or `->` skips it. Put a guard before it, as in `C.x != 0 -> 6 / C.x > 1`.";
            Error::Model(self.diagnostics(vec![Problem::error(self.map.span(site), message).help(help)]))
        }
    })
    }

    pub fn word(&self, text: &str) -> Result<Lasso<Action>, Error> {
        self.model
            .read_word(text)
            .map_err(|problems| Error::Word(diagnostics(text, &Positions::new(text), problems)))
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

    /// By location, where the text puts the states of a system that has one component.
    pub fn places(&self, system: &System) -> Option<Vec<Place>> {
        let [only] = system.components[..] else {
            return None;
        };
        let locations = &self.model.components[only].states.locations;
        Places::new(self.source, self.map.body(only)).of_all(locations.values())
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
}

pub fn named<'t, T>(
    table: &'t OrderedMap<String, T>,
    noun: &str,
    name: &str,
) -> Result<&'t T, Error> {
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
