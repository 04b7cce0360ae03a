//! The bodies of components, line by line.

use super::actions::Place;
use super::name_cache::NameCache;
use super::scope::Namespace;
use super::variables::Variables;
use super::{Builder, Built};
use crate::action::{Action, Atom};
use crate::base::ids::Id;
use crate::model::rules::{Labels, Rule};
use crate::model::source_map::{ComponentText, LineText, ThresholdChoice, ThresholdText};
use crate::model::{LocalLabel, LocalState, Location, Loop, Site, States, Term, Transition};
use crate::preference::Preference;
use crate::syntax::tree::{self, Entry, Expr, ExprKind, Index, Line};
use crate::syntax::{Failed, Problem, Span};

/// Small enough that a chain of a million states stays within the limit.
const STEPS_PER_LOCATION: usize = 5;
const STEPS_PER_TRANSITION: usize = 1;
/// More lines than this make no picture, so their texts are not kept.
const DRAWN_LINES: usize = 160;

/// What the lines of a component have said so far.
pub struct Draft {
    pub name: String,
    pub span: Span,
    pub text: ComponentText,
    pub states: States,
    pub initial: Option<Location>,
    pub threshold: Preference,
    /// Transitions that read no variable, with their sources. Their targets are still locations.
    pub plain: Vec<(Location, Transition)>,
    pub loops: Vec<Loop>,
    /// Further loops, each on one atom at the best preference.
    pub free_loops: Vec<(Atom, Site)>,
    pub rules: Vec<Rule>,
    pub others: Vec<(Labels, Site)>,
    /// The actions that lines name, other than those in `plain`, `loops` and `free_loops`.
    pub named: Vec<Atom>,
    /// The `a` and `b` of `a + b`, which an equation may have made one atom elsewhere.
    pub summands: Vec<Atom>,
    location_cache: NameCache<Location>,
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
        let index = self.model.components.len();
        self.model.systems[&name].components.push(index);
        self.scope.variables = Variables::of(
            index,
            has_entry(&tree.lines, |entry| matches!(entry, Entry::Broken(_))),
        );
        let has_variables = has_entry(&tree.lines, |entry| {
            matches!(entry, Entry::One(Line::Variable(_)))
        });
        let is_drawn = has_variables || self.overrides.drawn.as_ref() == Some(&name);
        let mut draft = Draft {
            name,
            span: tree.name.span,
            text: ComponentText {
                whole: tree.span,
                open_brace: tree.open_brace,
                locations: Vec::new(),
                threshold: None,
                loop_values: self.scope.loop_values(),
                lines: is_drawn.then(Vec::new),
                stand_by: None,
            },
            states: States::default(),
            initial: None,
            threshold: self.model.semiring.best(),
            plain: Vec::new(),
            loops: Vec::new(),
            rules: Vec::new(),
            others: Vec::new(),
            named: Vec::new(),
            summands: Vec::new(),
            free_loops: Vec::new(),
            location_cache: NameCache::default(),
            precedes_semiring: self.semiring_at.filter(|at| position < at.1).map(|at| at.0),
        };
        let mut has_lost_variable = false;
        let whole = self.expand(&tree.lines, &mut |builder, line| {
            // Each use of a variable that could not be declared would only repeat that error.
            let outcome = if has_lost_variable {
                Err(Failed)
            } else {
                builder.line(&mut draft, line)
            };
            has_lost_variable |= outcome.is_err() && matches!(line, Line::Variable(_));
            outcome
        });
        if let Some(threshold) = &mut draft.text.threshold {
            threshold.choice = choice_of(&tree.lines, threshold.line);
        }
        let whole = whole
            && self
                .scope
                .require_own_names(&draft.states, &tree.lines)
                .is_ok();
        let outcome = self.finish_component(draft, whole);
        if outcome.is_err() {
            self.scope.lose(Some(Namespace::Members));
        }
        outcome
    }

    /// Keeps a rule, or else the transitions that it makes in every state alike.
    pub(super) fn add_rule(&mut self, draft: &mut Draft, rule: Rule) -> Built<()> {
        if rule.guard == Some(Term::Truth(false)) {
            return Ok(());
        } else if !rule.is_constant() {
            draft.rules.push(rule);
            return Ok(());
        }
        for label in self.constant_labels(&rule.labels)? {
            draft.add(rule.ends, label, rule.site);
        }
        Ok(())
    }

    pub(super) fn label(
        &mut self,
        action: Action,
        preference: Preference,
        span: Span,
    ) -> Built<LocalLabel> {
        // A step for each part of the preference that is hashed.
        self.scope.spend(preference.size(), span)?;
        Ok(self.model.labels.intern((action, preference)))
    }

    fn line(&mut self, draft: &mut Draft, line: &'a Line) -> Built<()> {
        match line {
            Line::Initial(name) => {
                let location = self.location(draft, name)?;
                if draft.initial.replace(location).is_some() {
                    return Err(self.scope.error(
                        name.span,
                        format!("`{}` has a second `initial` state", draft.name),
                    ));
                }
            }
            Line::Threshold(line, value) => {
                let text = ThresholdText {
                    line: *line,
                    value: value.span,
                    choice: None,
                };
                if draft.text.threshold.replace(text).is_some() {
                    return Err(self.scope.error(
                        value.span,
                        format!("`{}` has a second `threshold`", draft.name),
                    ));
                }
                self.require_semiring(draft)?;
                draft.threshold = self.preference(value)?;
            }
            Line::Variable(variable) => self.scope.declare_variables(variable)?,
            Line::Transition(transition) => self.transition(draft, transition)?,
        }
        Ok(())
    }

    fn transition(&mut self, draft: &mut Draft, line: &'a tree::Transition) -> Built<()> {
        let ends = match &line.ends {
            Some((source, target)) => {
                Some((self.location(draft, source)?, self.location(draft, target)?))
            }
            None => None,
        };
        draft.text.lines.take_if(|lines| lines.len() == DRAWN_LINES);
        if let Some(lines) = &mut draft.text.lines {
            lines.push(self.line_text(line, ends));
        }
        if let Some(name) = self.only_atom(line) {
            self.scope.spend(STEPS_PER_TRANSITION, line.span)?;
            let atom = self.scope.cached(name, &mut self.atoms, |scope, text| {
                scope.atom(&self.model.alphabet, text, name.span, Place::Elsewhere)
            })?;
            let site = self.map.site(line.span);
            match ends {
                Some(_) => draft.add(ends, self.plain_label(atom), site),
                None => draft.free_loops.push((atom, site)),
            }
            return Ok(());
        }
        self.general_transition(draft, line, ends)
    }

    #[inline(never)]
    fn line_text(&self, line: &tree::Transition, ends: Option<(Location, Location)>) -> LineText {
        let actions = line.actions.iter().map(|action| action.span);
        let updates = line
            .updates
            .iter()
            .map(|(name, value)| name.span.to(value.span));
        LineText {
            ends,
            whole: line.span,
            actions: actions.reduce(Span::to).unwrap_or_default(),
            preference: line.preference.as_ref().map(|expr| expr.span),
            guard: line.guard.as_ref().map(|expr| expr.span),
            updates: updates.reduce(Span::to),
            loop_values: self.scope.loop_values(),
        }
    }

    #[inline(never)]
    fn general_transition(
        &mut self,
        draft: &mut Draft,
        line: &'a tree::Transition,
        ends: Option<(Location, Location)>,
    ) -> Built<()> {
        self.refuse_halt(line)?;
        if line.preference.is_some() {
            self.require_semiring(draft)?;
        }
        let site = self.map.site(line.span);
        if self.is_others(line) {
            draft
                .others
                .push((self.labels_without_actions(line)?, site));
            return Ok(());
        }
        let is_simple = line.guard.is_none()
            && line.updates.is_empty()
            && self.scope.variables.declared.is_empty();
        if is_simple
            && line
                .actions
                .iter()
                .all(|action| action.parts[0].ranges().next().is_none())
        {
            for action in &line.actions {
                let label = self.simple_label(action, line)?;
                draft.add(ends, label, site);
                if self.model.labels[label].0.atoms().len() < action.parts.len() {
                    for part in &action.parts {
                        let alphabet = &self.model.alphabet;
                        draft.summands.push(self.scope.named_atom(
                            alphabet,
                            part,
                            Place::Elsewhere,
                        )?);
                    }
                }
            }
            return Ok(());
        }
        let rule = self.rule(line, ends)?;
        self.scope
            .spend(STEPS_PER_TRANSITION * rule.labels.actions.len(), line.span)?;
        self.note_named(draft, &rule.labels)?;
        self.add_rule(draft, rule)
    }

    /// The action of a line that has one constant name and nothing else, as most do.
    fn only_atom(&self, line: &'a tree::Transition) -> Option<&'a tree::Name> {
        let ([action], None, None, []) = (
            &line.actions[..],
            &line.preference,
            &line.guard,
            &line.updates[..],
        ) else {
            return None;
        };
        match &action.parts[..] {
            [name] if name.indices.is_empty() => {
                (name.base != "halt" && name.base != "others").then_some(name)
            }
            [name]
                if matches!(name.indices[..], [Index::One(_)])
                    && self.scope.variables.declared.is_empty() =>
            {
                Some(name)
            }
            _ => None,
        }
    }

    pub(super) fn plain_label(&mut self, atom: Atom) -> LocalLabel {
        if self.plain_labels.len() <= atom.index() {
            self.plain_labels.resize(self.map.atoms.len(), None);
        }
        *self.plain_labels[atom.index()].get_or_insert_with(|| {
            self.model
                .labels
                .intern((atom.into(), self.model.semiring.best()))
        })
    }

    fn location(&mut self, draft: &mut Draft, name: &tree::Name) -> Built<Location> {
        self.scope
            .cached(name, &mut draft.location_cache, |scope, text| {
                if let Some(known) = draft.states.locations.find(text) {
                    return Ok(known);
                }
                scope.spend(STEPS_PER_LOCATION, name.span)?;
                draft.text.locations.push(name.span);
                Ok(draft.states.locations.intern(text.into()))
            })
    }

    fn simple_label(
        &mut self,
        action: &tree::Action,
        line: &tree::Transition,
    ) -> Built<LocalLabel> {
        self.scope.spend(STEPS_PER_TRANSITION, line.span)?;
        let action = self
            .scope
            .action(&self.model.alphabet, action, Place::Elsewhere);
        let preference = line
            .preference
            .as_ref()
            .map(|expr| self.preference(expr))
            .transpose()?;
        self.label(
            action?,
            preference.unwrap_or_else(|| self.model.semiring.best()),
            line.span,
        )
    }

    fn refuse_halt(&mut self, line: &tree::Transition) -> Built<()> {
        let Some(action) = line
            .actions
            .iter()
            .find(|action| action.parts.iter().any(|part| part.base == "halt"))
        else {
            return Ok(());
        };
        let problem = Problem::error(action.span, "`halt` is written only in formulas and traces");
        Err(self
            .scope
            .report(problem.help("`system S = … with halt` makes each deadlock of `S` repeat it.")))
    }

    fn require_semiring(&mut self, draft: &Draft) -> Built<()> {
        let Some(semiring) = draft
            .precedes_semiring
            .filter(|_| !self.scope.is_lost(Namespace::Semiring))
        else {
            return Ok(());
        };
        let problem = Problem::error(
            semiring,
            "the semiring must come before the first preference",
        );
        Err(self
            .scope
            .report(problem.help("Move this line to the top of the model.")))
    }

    fn preference(&mut self, expr: &Expr) -> Built<Preference> {
        if self.scope.is_lost(Namespace::Semiring) {
            return Ok(self.model.semiring.best());
        }
        self.scope.preference(&self.model.semiring, expr)
    }
}

impl Draft {
    fn add(&mut self, ends: Option<(Location, Location)>, label: LocalLabel, site: Site) {
        match ends {
            Some((source, target)) => self.plain.push((
                source,
                Transition {
                    label,
                    target: LocalState(target.0),
                    site,
                },
            )),
            None => self.loops.push(Loop { label, site }),
        }
    }
}

fn has_entry(lines: &[Entry<Line>], wanted: fn(&Entry<Line>) -> bool) -> bool {
    lines.iter().any(|entry| match entry {
        Entry::For(_, body) => has_entry(body, wanted),
        Entry::If(_, then, otherwise) => has_entry(then, wanted) || has_entry(otherwise, wanted),
        _ => wanted(entry),
    })
}

/// The `if` around the `threshold` line at `wanted`, if it chooses among such lines alone.
fn choice_of(lines: &[Entry<Line>], wanted: Span) -> Option<ThresholdChoice> {
    let sole_line = |block: &[Entry<Line>]| match block {
        [Entry::One(Line::Threshold(line, _))] => Some(*line),
        _ => None,
    };
    lines.iter().find_map(|entry| match entry {
        Entry::If(condition, then, otherwise) => match (sole_line(then), sole_line(otherwise)) {
            (Some(first), second) if second.is_some() || otherwise.is_empty() => {
                (first == wanted || second == Some(wanted)).then(|| ThresholdChoice {
                    condition: condition.span,
                    operator: match &condition.kind {
                        ExprKind::Chain(_, rest) => rest.last().map(|(operator, _)| *operator),
                        _ => None,
                    },
                    then: first,
                    otherwise: second,
                })
            }
            _ => choice_of(then, wanted).or_else(|| choice_of(otherwise, wanted)),
        },
        Entry::For(_, body) => choice_of(body, wanted),
        _ => None,
    })
}
