//! `analyze`: the problems and the outline of a text.

use super::document::Contents;
use super::error::diagnostics;
use super::{Diagnostic, Document, Location, Options, Verdict};
use crate::base::budget;
use crate::diagnosis::lost_keeps;
use crate::model::Model;
use crate::syntax::{Problem, Span};

/// A longer list of states serves no editor.
const LISTED_STATES: usize = 1_000;

plain_data! {
    /// The problems of a text, and an outline of as much as could be read.
    pub struct Analysis {
        /// Errors and warnings, in source order.
        pub diagnostics: Vec<Diagnostic>,
        /// The semiring, as the language writes it.
        pub semiring: String,
        /// Its best preference, which a transition has unless it says otherwise.
        pub best: String,
        /// Whether any transition has another preference than that, so that thresholds matter.
        pub has_preferences: bool,
        /// The constants, with their values.
        pub constants: Vec<ConstantOutline>,
        /// The declared actions.
        pub actions: Vec<ActionOutline>,
        /// The components.
        pub components: Vec<ComponentOutline>,
        /// The declared systems.
        pub systems: Vec<SystemOutline>,
        /// The `prop`s.
        pub props: Vec<PropOutline>,
        /// The checks.
        pub checks: Vec<CheckOutline>,
        /// The `trace`s and `keep`s.
        pub traces: Vec<TraceOutline>,
    }

    /// A `const`.
    pub struct ConstantOutline {
        /// Its name.
        pub name: String,
        /// Its value.
        pub value: String,
    }

    /// A declared action.
    pub struct ActionOutline {
        /// Its name.
        pub name: String,
        /// Its group, counted from 0.
        pub group: usize,
        /// Where it is first declared.
        pub location: Location,
    }

    /// A `component`.
    pub struct ComponentOutline {
        /// Its name.
        pub name: String,
        /// Its threshold.
        pub threshold: String,
        /// Its first thousand states.
        pub states: Vec<String>,
        /// Its first thousand locations: what `initial` and `->` name.
        pub locations: Vec<String>,
        /// Its first thousand variables.
        pub variables: Vec<VariableOutline>,
        /// How many states it has or, if it is on demand, has at least.
        pub state_count: usize,
        /// Whether it is too large to unfold by itself, and is unfolded as a system reaches its states.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub is_on_demand: bool,
        /// Where it is named.
        pub location: Location,
    }

    /// A `var`.
    pub struct VariableOutline {
        /// Its name.
        pub name: String,
        /// `bool`, or its range, such as `0..4`.
        pub range: String,
    }

    /// A `prop`.
    pub struct PropOutline {
        /// Its name.
        pub name: String,
        /// Its formula as it was read, with its grouping shown.
        pub formula: String,
        /// Where it is named.
        pub location: Location,
    }

    /// A `system`.
    pub struct SystemOutline {
        /// Its name.
        pub name: String,
        /// Its components, with nested systems flattened.
        pub components: Vec<String>,
        /// Its composed threshold.
        pub threshold: String,
        /// Whether it is declared `with halt`.
        pub halts: bool,
        /// Whether it is declared `with best`.
        pub keeps_best: bool,
        /// Where it is named.
        pub location: Location,
    }

    /// A `check`.
    pub struct CheckOutline {
        /// Its name.
        pub name: String,
        /// The system or component that it is about.
        pub system: String,
        /// The formula as it was read, with its grouping shown.
        pub formula: String,
        /// Whether that has an `A` or an `E`, so that it cannot be lifted or be an agent's goal.
        pub is_branching: bool,
        /// The verdict that its author intends.
        pub expected: Verdict,
        /// Where it is named.
        pub location: Location,
    }

    /// A `trace` or a `keep`.
    pub struct TraceOutline {
        /// Its name.
        pub name: String,
        /// The system or component that it is about.
        pub system: String,
        /// Its actions, as `diagnose` takes them.
        pub word: String,
        /// Whether it is wanted.
        pub keep: bool,
        /// Where it is named.
        pub location: Location,
    }
}

impl Document {
    /// The problems and the outline of the text. No system is explored. Bad text gives diagnostics, never a failure.
    pub fn analyze(&self, options: &Options) -> Analysis {
        let Contents {
            source,
            model,
            map,
            positions,
            problems,
            inspected,
            ..
        } = &*self.0;
        let _budget = options.reading_budget();
        model.unfold(&model.components);
        let mut problems = inspected.get().unwrap_or(problems).clone();
        if inspected.get().is_none() && !problems.has_errors() {
            model.warnings(map, source, &mut problems);
            lost_keeps(model, map, |_| true, &mut problems);
            // After an interruption some warnings may be missing, so the next call looks again.
            if budget::require_time().is_ok() {
                inspected.get_or_init(|| problems.clone());
            }
        }
        if let Err(error) = self.require_own_overrides(options) {
            problems.report(Problem::error(Span::new(0, 0), error.to_string()));
        }
        let mut problems = problems.into_sorted();
        options.confine_help(model, map, &mut problems);
        let Model {
            alphabet,
            semiring,
            systems,
            ..
        } = &**model;
        let locate = |site| Location::new(positions, map.span(site));
        let constants = model.constants.iter().map(|(name, value)| ConstantOutline {
            name: name.clone(),
            value: value.to_string(),
        });
        let actions = alphabet.atoms().map(|atom| ActionOutline {
            name: alphabet.name(atom).into(),
            group: alphabet.group_of(atom),
            location: Location::new(positions, map.declaration(atom)),
        });
        let components = model.components.iter().map(|component| ComponentOutline {
            name: component.name.clone(),
            threshold: semiring.show(&component.threshold),
            states: component
                .states
                .ids()
                .take(LISTED_STATES)
                .map(|state| component.states.name(state))
                .collect(),
            locations: component
                .states
                .locations
                .values()
                .filter(|name| !name.is_empty())
                .take(LISTED_STATES)
                .cloned()
                .collect(),
            variables: component
                .states
                .variables
                .iter()
                .take(LISTED_STATES)
                .map(|(name, variable)| VariableOutline {
                    name: name.clone(),
                    range: variable.range(),
                })
                .collect(),
            state_count: component.state_count(),
            is_on_demand: component.is_on_demand(),
            location: locate(component.site),
        });
        let declared = systems
            .values()
            .filter(|system| system.is_declared())
            .map(|system| SystemOutline {
                name: system.name.clone(),
                components: model
                    .parts(system)
                    .iter()
                    .map(|part| part.name.clone())
                    .collect(),
                threshold: semiring.show(&model.threshold(system)),
                halts: system.halts,
                keeps_best: system.keeps_best,
                location: locate(system.site),
            });
        let props = model.props.iter().map(|(name, prop)| PropOutline {
            name: name.clone(),
            formula: prop.operands()[0].show(alphabet),
            location: locate(prop.site),
        });
        let checks = model.checks.values().map(|check| CheckOutline {
            name: check.name.clone(),
            system: systems[check.system].name.clone(),
            formula: check.formula.show(alphabet),
            is_branching: check.formula.is_branching(),
            expected: Verdict::expected_of(check),
            location: locate(check.site),
        });
        let traces = model.traces.iter().map(|(name, trace)| TraceOutline {
            name: name.clone(),
            system: systems[trace.system].name.clone(),
            word: model.show_word(&trace.word),
            keep: trace.is_kept,
            location: locate(trace.site),
        });
        Analysis {
            diagnostics: diagnostics(source, positions, problems),
            semiring: semiring.to_string(),
            best: semiring.show(&semiring.best()),
            has_preferences: model
                .components
                .iter()
                .any(|own| model.has_preferences(own)),
            constants: constants.collect(),
            actions: actions.collect(),
            components: components.collect(),
            systems: declared.collect(),
            props: props.collect(),
            checks: checks.collect(),
            traces: traces.collect(),
        }
    }
}
