//! `analyze`: the problems and the outline of a text.

use super::error::diagnostics;
use super::{Diagnostic, Location, Options, Verdict};
use crate::base::ids::Id;
use crate::diagnosis::lost_keeps;
use crate::model::{Model, read_model};
use crate::syntax::Positions;

/// A longer list of states serves no editor.
const LISTED_STATES: usize = 1_000;

plain_data! {
    /// The problems of a text, and an outline of as much as could be read.
    pub struct Analysis {
        /// Errors and warnings, in source order.
        pub diagnostics: Vec<Diagnostic>,
        /// The semiring, as the language writes it.
        pub semiring: String,
        /// The constants, with their values.
        pub constants: Vec<ConstantOutline>,
        /// The declared actions.
        pub actions: Vec<ActionOutline>,
        /// The components.
        pub components: Vec<ComponentOutline>,
        /// The declared systems.
        pub systems: Vec<SystemOutline>,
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
        /// How many states it has.
        pub state_count: usize,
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

/// Reads a model without exploring it. Bad text gives diagnostics, never a failure.
pub fn analyze(source: &str, options: &Options) -> Analysis {
    let (model, mut problems) = read_model(source, &options.overrides());
    if !problems.has_errors() {
        model.warnings(source, &mut problems);
        lost_keeps(&model, |_| true, &mut problems);
    }
    let positions = Positions::new(source);
    let Model {
        alphabet,
        semiring,
        systems,
        ..
    } = &model;
    let locate = |span| Location::new(&positions, span);
    let constants = model.constants.iter().map(|(name, value)| ConstantOutline {
        name: name.clone(),
        value: value.to_string(),
    });
    let actions = alphabet.atoms().map(|atom| ActionOutline {
        name: alphabet.name(atom).into(),
        group: alphabet.group_of(atom),
        location: locate(
            model
                .atom_spans
                .get(atom.index())
                .copied()
                .unwrap_or_default(),
        ),
    });
    let components = model.components.iter().map(|component| ComponentOutline {
        name: component.name.clone(),
        threshold: semiring.show(&component.threshold),
        states: component
            .states
            .values()
            .take(LISTED_STATES)
            .cloned()
            .collect(),
        state_count: component.states.len(),
        location: locate(component.span),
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
            location: locate(system.span),
        });
    let checks = model.checks.values().map(|check| CheckOutline {
        name: check.name.clone(),
        system: systems[check.system].name.clone(),
        formula: check.formula.show(alphabet),
        expected: Verdict::expected_of(check),
        location: locate(check.span),
    });
    let traces = model.traces.iter().map(|(name, trace)| TraceOutline {
        name: name.clone(),
        system: systems[trace.system].name.clone(),
        word: model.show_word(&trace.word),
        keep: trace.is_kept,
        location: locate(trace.span),
    });
    Analysis {
        diagnostics: diagnostics(&positions, problems.into_sorted()),
        semiring: semiring.to_string(),
        constants: constants.collect(),
        actions: actions.collect(),
        components: components.collect(),
        systems: declared.collect(),
        checks: checks.collect(),
        traces: traces.collect(),
    }
}
