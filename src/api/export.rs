//! `export_model`: a system or a check for other tools.

use std::str::FromStr;

use super::reading::no_such;
use super::{Document, Error, Options};
use crate::export::{self, Refusal, Subject};
use crate::syntax::canonical_name;

pub use crate::export::{Curve, Placement, Shape, Title};

/// A format that [`export_model`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A graph for Graphviz.
    Dot,
    /// A LaTeX document with a TikZ picture.
    Tikz,
    /// The Hanoi Omega-Automata format, as Spot reads it.
    Hoa,
    /// A model for SPIN.
    Promela,
    /// A module for Maude's LTL model checker.
    Maude,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "dot" => Self::Dot,
            "tikz" => Self::Tikz,
            "hoa" => Self::Hoa,
            "promela" => Self::Promela,
            "maude" => Self::Maude,
            _ => {
                return Err(Error::Request(format!(
                    "there is no format `{name}`; the formats are dot, tikz, hoa, promela and maude"
                )));
            }
        })
    }
}

impl Document {
    /// Writes the system or check called `name`; where both exist, the system.
    ///
    /// In `dot`, `tikz` and `hoa` a check is the automaton of its violations. In `promela` and `maude`
    /// it is its system together with its property.
    ///
    /// # Errors
    /// If the model has errors or no such name, the format cannot express it, or it is past a limit.
    pub fn export_model(
        &self,
        name: &str,
        format: Format,
        options: &Options,
    ) -> Result<String, Error> {
        let reading = self.reading(options)?;
        let (model, name) = (reading.model, canonical_name(name));
        let (system, check) = match (model.systems.get(&name), model.checks.get(&name)) {
            (Some(system), _) => (system, None),
            (None, Some(check)) => (&model.systems[check.system], Some(check)),
            (None, None) => {
                return Err(no_such(
                    "system or check",
                    &name,
                    model.systems.keys().chain(model.checks.keys()),
                ));
            }
        };
        let places = reading.places(system);
        let subject = Subject {
            places: places.as_deref(),
            placement: options.placement.as_ref(),
            model,
            system,
            check,
            drawn_threshold: reading.listing_threshold(system),
            settings: reading.settings(),
        };
        let written = match format {
            Format::Dot => export::dot(&subject),
            Format::Tikz => export::tikz(&subject),
            Format::Hoa => export::hoa(&subject),
            Format::Promela => export::promela(&subject),
            Format::Maude => export::maude(&subject),
        };
        written.map_err(|refusal| match refusal {
            Refusal::Limit(limit) => limit.into(),
            Refusal::Inexpressible(reason) => Error::Request(reason),
        })
    }
}
