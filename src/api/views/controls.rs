//! Threshold controls, and the edits that they make.

use crate::api::{Document, Edit, Error, Options};
use crate::base::budget;
use crate::model::{Overrides, read_model};
use crate::preference::{Dial, dials};
use crate::syntax::{spliced, splices};

const MAX_COMPONENTS: usize = 64;

plain_data! {
    /// The thresholds of a system.
    pub struct ThresholdControls {
        /// The composed threshold.
        pub threshold: String,
        /// Its components, up to 64.
        pub components: Vec<ComponentControls>,
        /// How many components it has.
        pub component_count: usize,
    }

    /// The threshold of one component.
    pub struct ComponentControls {
        /// The component.
        pub name: String,
        /// Its threshold.
        pub threshold: String,
        /// One for each factor or set element.
        pub controls: Vec<Control>,
    }

    /// One adjustable part of a threshold.
    pub struct Control {
        /// The factor or set element; empty if the threshold has one part.
        pub label: String,
        /// A switch has two stops and is on at the first. Any other control is a slider.
        pub is_switch: bool,
        /// From strict to lenient.
        pub stops: Vec<Stop>,
        /// The position in `stops` of the present value.
        pub current: usize,
        /// Whether it can be left out, since it changes nothing or nothing that the others cannot.
        pub is_idle: bool,
    }

    /// A position of a control.
    pub struct Stop {
        /// The value of the part.
        pub label: String,
        /// The component's whole threshold with that value.
        pub threshold: String,
    }
}

impl Document {
    /// For each component of a system, the thresholds that a control can offer.
    ///
    /// # Errors
    /// If the model has errors or no such system.
    pub fn threshold_controls(
        &self,
        system: &str,
        options: &Options,
    ) -> Result<ThresholdControls, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
        let parts = model.parts(system);
        let occurring = model.preferences(system);
        let control = |Dial {
                           path,
                           is_switch,
                           stops,
                           current,
                           is_idle,
                       }| {
            let stops = stops.into_iter().map(|(label, value)| Stop {
                label,
                threshold: reading.preference(&value),
            });
            Control {
                label: path.join(" "),
                is_switch,
                stops: stops.collect(),
                current,
                is_idle,
            }
        };
        let components = parts
            .iter()
            .take(MAX_COMPONENTS)
            .enumerate()
            .map(|(own, part)| {
                budget::require_time()?;
                Ok(ComponentControls {
                    name: part.name.clone(),
                    threshold: reading.preference(&part.threshold),
                    controls: dials(&model.semiring, &part.threshold, &occurring, own)
                        .into_iter()
                        .map(control)
                        .collect(),
                })
            });
        Ok(ThresholdControls {
            threshold: reading.preference(&model.threshold(system)),
            components: components.collect::<Result<_, Error>>()?,
            component_count: parts.len(),
        })
    }
}

impl Document {
    /// The edits, in order, that write the [`Options::thresholds`] that it was read with into the text.
    ///
    /// # Errors
    /// If the model or a threshold has errors, or the text cannot be edited to say just that.
    pub fn threshold_edits(&self, options: &Options) -> Result<Vec<Edit>, Error> {
        let reading = self.reading(options)?;
        let (model, given) = (reading.model, &self.0.overrides.thresholds);
        let changed = model
            .components
            .iter()
            .enumerate()
            .filter(|(_, component)| given.contains_key(&component.name));
        let changed: Vec<_> = changed
            .map(|(index, component)| (index, model.semiring.write(&component.threshold)))
            .collect();
        let splices = splices(
            self.source(),
            reading.map.threshold_edits(self.source(), &changed),
        );

        // Loops that reuse a variable's name can defeat an edit, so the result is read back.
        let edited = spliced(self.source(), &splices);
        let is_alike = || {
            let as_written = Overrides {
                thresholds: Default::default(),
                ..self.0.overrides.clone()
            };
            let (other, _, problems) = read_model(&edited, &as_written);
            !problems.has_errors()
                && std::iter::zip(&other.components, &model.components)
                    .all(|(a, b)| a.threshold == b.threshold)
        };
        if !splices.is_empty() && !is_alike() {
            return Err(Error::Request(
                "this threshold comes from a loop and has to be edited by hand".into(),
            ));
        }
        Ok(splices
            .into_iter()
            .map(|splice| Edit::new(reading.positions, splice))
            .collect())
    }
}
