//! The bodies of components.

use super::actions::Place;
use super::scope::Namespace;
use super::{Builder, Built};
use crate::base::ids::{Id, Interner};
use crate::model::{Component, LocalLabel, LocalState, Transition};
use crate::preference::Preference;
use crate::syntax::tree::{self, Expr, Line};
use crate::syntax::{Failed, Problem, Span};

/// Small enough that a chain of a million states stays within the limit.
const STEPS_PER_STATE: usize = 5;
const STEPS_PER_TRANSITION: usize = 1;

struct Draft {
    component: Component,
    has_initial: bool,
    loops: Vec<(LocalLabel, Span)>,
    precedes_semiring: Option<Span>,
}

impl<'a> Builder<'a> {
    /// `position` is the component's place among the postponed items.
    pub(super) fn define_component(
        &mut self,
        name: String,
        tree: &'a tree::Component,
        position: usize,
    ) -> Built<()> {
        self.model.systems[&name]
            .components
            .push(self.model.components.len());
        let mut draft = Draft {
            component: Component {
                name,
                span: tree.name.span,
                open_brace: tree.open_brace,
                states: Interner::default(),
                state_spans: Vec::new(),
                initial: LocalState(0),
                threshold: self.model.semiring.best(),
                threshold_text: None,
                loop_values: self.scope.loop_values(),
                transitions: Vec::new(),
            },
            has_initial: false,
            loops: Vec::new(),
            precedes_semiring: self.semiring_at.filter(|at| position < at.1).map(|at| at.0),
        };
        let whole = self.expand(&tree.lines, &mut |builder, line| {
            builder.line(&mut draft, line)
        });
        let finished = if whole {
            self.finish(&mut draft)
        } else {
            Err(Failed)
        };
        self.model.components.push(draft.component);
        finished
    }

    fn line(&mut self, draft: &mut Draft, line: &Line) -> Built<()> {
        match line {
            Line::Initial(name) => {
                draft.component.initial = self.state(&mut draft.component, name)?;
                if std::mem::replace(&mut draft.has_initial, true) {
                    let message =
                        format!("`{}` has a second `initial` state", draft.component.name);
                    return Err(self.scope.error(name.span, message));
                }
            }
            Line::Threshold(line, value) => {
                if draft
                    .component
                    .threshold_text
                    .replace((*line, value.span))
                    .is_some()
                {
                    let message = format!("`{}` has a second `threshold`", draft.component.name);
                    return Err(self.scope.error(value.span, message));
                }
                draft.component.threshold = self.preference(draft, value)?;
            }
            Line::Transition(transition) => {
                let (label, span) = (self.label(draft, transition), transition.span);
                let Some((source, target)) = &transition.ends else {
                    draft.loops.push((label?, span));
                    return Ok(());
                };
                let source = self.state(&mut draft.component, source)?;
                let target = self.state(&mut draft.component, target)?;
                draft.component.transitions.push(Transition {
                    source,
                    label: label?,
                    target,
                    span,
                });
            }
        }
        Ok(())
    }

    fn state(&mut self, component: &mut Component, name: &tree::Name) -> Built<LocalState> {
        let state = component.states.intern(self.scope.name(name)?);
        if state.index() == component.state_spans.len() {
            component.state_spans.push(name.span);
            self.scope.spend(STEPS_PER_STATE, name.span)?;
        }
        Ok(state)
    }

    fn label(&mut self, draft: &Draft, transition: &tree::Transition) -> Built<LocalLabel> {
        let action = self
            .scope
            .action(&self.model.alphabet, &transition.action, Place::Elsewhere);
        let preference = match &transition.preference {
            Some(preference) => self.preference(draft, preference)?,
            None => self.model.semiring.best(),
        };
        let action = action?;
        if action.is_halt() {
            let problem = Problem::error(
                transition.action.span,
                "`halt` is written only in formulas and traces",
            )
            .help("`system S = … with halt` makes each deadlock of `S` repeat it.");
            return Err(self.scope.report(problem));
        }
        self.scope
            .spend(STEPS_PER_TRANSITION + preference.size(), transition.span)?;
        Ok(self.model.labels.intern((action, preference)))
    }

    fn preference(&mut self, draft: &Draft, expr: &Expr) -> Built<Preference> {
        if self.scope.is_lost(Namespace::Semiring) {
            return Ok(self.model.semiring.best());
        }
        if let Some(semiring) = draft.precedes_semiring {
            let problem = Problem::error(
                semiring,
                "the semiring must come before the first preference",
            );
            return Err(self
                .scope
                .report(problem.help("Move this line to the top of the model.")));
        }
        self.scope.preference(&self.model.semiring, expr)
    }

    fn finish(&mut self, draft: &mut Draft) -> Built<()> {
        let component = &mut draft.component;
        if !draft.has_initial {
            let state = component
                .states
                .values()
                .next()
                .map_or("start", String::as_str);
            let problem = Problem::error(
                component.span,
                format!("`{}` has no `initial` state", component.name),
            );
            return Err(self
                .scope
                .report(problem.help(format!("Add a line such as `initial {state}`."))));
        }
        // All are paid for first, so that too many are refused before any is made.
        const STEPS_PER_LOOP: usize = 3;
        for &(_, span) in &draft.loops {
            self.scope
                .spend(STEPS_PER_LOOP * component.states.len(), span)?;
        }
        for &(label, span) in &draft.loops {
            let loops = component.states.ids().map(|state| Transition {
                source: state,
                label,
                target: state,
                span,
            });
            component.transitions.extend(loops);
        }
        component.transitions.sort();
        component
            .transitions
            .dedup_by_key(|t| (t.source, t.label, t.target));
        self.scope
            .spend(component.threshold.size(), component.span)?;
        if let Some(threshold) = self.threshold_override(component) {
            component.threshold = threshold?;
        }
        Ok(())
    }
}
