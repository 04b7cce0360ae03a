//! Runs step by step, with each component's share in each step.

use crate::api::reading::Reading;
use crate::api::{Diagnosis, Document, Error, Location, Options};

use crate::base::limits::{Limit, Limited};
use crate::diagnosis::{self, diagnose};
use crate::model::LocalState;
use crate::system::{Composed, Run, Step};

/// Steps times components, beyond which nobody reads a timeline.
const MAX_CELLS: usize = 20_000;

plain_data! {
    /// A composed transition, and the component transitions that made it.
    pub struct Move {
        /// Where it starts: one local state for each component.
        pub state: Vec<String>,
        /// Where it ends.
        pub target: Vec<String>,
        /// The composed action.
        pub action: String,
        /// The composed preference.
        pub preference: String,
        /// Whether the preference meets the composed threshold.
        pub allowed: bool,
        /// One for each component; none for `halt`.
        pub parts: Vec<Part>,
    }

    /// One component's transition in a composed one.
    pub struct Part {
        /// The component's own action.
        pub action: String,
        /// The component's own preference.
        pub preference: String,
        /// Where the transition is written.
        pub location: Location,
    }

    /// A run.
    pub struct Timeline {
        /// The components, in the order of states and parts.
        pub components: Vec<String>,
        /// The initial state.
        pub start: Vec<String>,
        /// The prefix, and then one round of the cycle.
        pub steps: Vec<Move>,
        /// The step that follows the last, if the run is infinite.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub loop_start: Option<usize>,
        /// The steps that set the diagnostic preference.
        pub decisive: Vec<usize>,
    }

    /// A trace with its diagnosis.
    pub struct FollowedTrace {
        /// The trace as it was read.
        pub word: String,
        /// Who is to blame.
        pub diagnosis: Diagnosis,
        /// The action at which every run stops.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub impossible_action: Option<String>,
        /// A best run on the trace, or one that gets furthest, unless it is too long.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub timeline: Option<Timeline>,
    }
}

impl Document {
    /// The diagnosis of a trace, with a run to show it on.
    ///
    /// # Errors
    /// As for [`diagnose`](crate::diagnose).
    pub fn follow(
        &self,
        system: &str,
        word: &str,
        options: &Options,
    ) -> Result<FollowedTrace, Error> {
        let reading = self.reading(options)?;
        let (model, system, text) = (reading.model, reading.system(system)?, word);
        let history = reading.history(text)?;
        let word = &history.word;
        let composed = Composed::new(model, system);
        let found = diagnose(&composed, word)?;
        let position_of = |step| word.position_of(step);
        let timeline = reading.timeline(&composed, &found.example, Some(&found), position_of);
        Ok(FollowedTrace {
            word: model.show_word(word),
            diagnosis: Diagnosis {
                history: Some(reading.described(text, &history, found.stops_at)),
                ..reading.diagnosis(&composed, word, &found)
            },
            impossible_action: found
                .stops_at
                .map(|step| model.alphabet.show(word.at(position_of(step)))),
            timeline: timeline.ok(),
        })
    }
}

impl Reading<'_> {
    /// `position_of` gives each step's position in the word that was diagnosed.
    pub(super) fn timeline(
        &self,
        composed: &Composed,
        run: &Run,
        diagnosis: Option<&diagnosis::Diagnosis>,
        position_of: impl Fn(usize) -> usize,
    ) -> Limited<Timeline> {
        let (system, length) = (composed.system, run.steps.len());
        if length.saturating_mul(system.components.len()) > MAX_CELLS {
            return Err(Limit::Listing);
        }
        let steps = run
            .sourced()
            .map(|(source, step)| self.detailed(composed, &source, step));
        let is_decisive = |&step: &usize| {
            diagnosis.is_some_and(|found| found.is_set_by(self.model, position_of(step)))
        };
        Ok(Timeline {
            components: self.component_names(system),
            start: self.model.state_names(system, &run.start),
            steps: steps.collect::<Limited<_>>()?,
            loop_start: (!run.steps.cycle.is_empty()).then_some(run.steps.prefix.len()),
            decisive: (0..length).filter(is_decisive).collect(),
        })
    }

    pub(in crate::api) fn detailed(
        &self,
        composed: &Composed,
        source: &[LocalState],
        step: &Step,
    ) -> Limited<Move> {
        let (model, system) = (self.model, composed.system);
        let parts = composed
            .origins(source, step)?
            .unwrap_or_default()
            .into_iter()
            .map(|offer| Part {
                action: model.alphabet.show(offer.action),
                preference: self.preference(offer.preference),
                location: self.location(offer.site),
            });
        Ok(Move {
            state: model.state_names(system, source),
            target: model.state_names(system, &step.target(source)),
            action: model.alphabet.show(&step.action),
            preference: self.preference(&step.preference),
            allowed: model
                .semiring
                .at_most(&model.threshold(system), &step.preference),
            parts: parts.collect(),
        })
    }
}
