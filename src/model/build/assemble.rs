//! Makes a component from its draft, and reports the errors of unfolding that reading can find.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::components::Draft;
use super::scope::Namespace;
use super::{Builder, Built};
use crate::action::Atom;
use crate::base::ids::Id;
use crate::base::sorted;
use crate::model::rules::{Failure, Rules};
use crate::model::unfolding::Folded;
use crate::model::{Component, LocalState, Location, Table};
use crate::syntax::{Failed, Problem, Span};

impl Builder<'_> {
    /// Adds the component to the model. After an error it has no transitions, and serves an outline.
    pub(super) fn finish_component(&mut self, mut draft: Draft, is_whole: bool) -> Built<()> {
        let declared = self.scope.variables.declared.iter();
        draft.states.variables = declared
            .map(|(name, declared)| (name.clone(), declared.variable))
            .collect();
        let mut component = Component {
            name: draft.name.clone(),
            site: self.map.site(draft.span),
            states: std::mem::take(&mut draft.states),
            initial: LocalState(0),
            threshold: draft.threshold.clone(),
            main_group: 0,
            loops: Vec::new(),
            others: None,
            named: self.named_actions(&draft),
            folded: None,
            table: OnceCell::new(),
        };
        let outcome = if is_whole {
            self.assemble(&mut draft, &mut component)
        } else {
            Err(Failed)
        };
        if outcome.is_err() {
            component.table.get_or_init(|| Some(Table::default()));
        }
        self.scope.variables = Default::default();
        self.model.components.push(component);
        self.map.components.push(draft.text);
        outcome
    }

    /// For the components that were too large to unfold as they were read.
    pub(super) fn report_unfolding_errors(&mut self) {
        if self.scope.is_exhausted() {
            return;
        }
        for (site, failure) in self.model.look_for_errors(&self.map) {
            self.fail(failure, self.map.span(site));
            self.scope.lose(Some(Namespace::Members));
        }
    }

    /// Reports an error where it is, and a limit at `span`.
    pub(super) fn fail(&mut self, failure: Failure, span: Span) -> Failed {
        match failure {
            Failure::Error(problem) => self.scope.report(*problem),
            Failure::Limit(limit) => self.scope.exhausted(limit, span),
        }
    }

    fn assemble(&mut self, draft: &mut Draft, component: &mut Component) -> Built<()> {
        let initial = self.initial_location(draft, component)?;
        (component.main_group, component.others) = match self.stand_by(draft)? {
            Some((group, others)) => (group, Some(others)),
            None => (self.busiest_group(draft), None),
        };
        let mut loops = std::mem::take(&mut draft.loops);
        loops.sort_by_cached_key(|own| (self.model.main_part(component, own.label), own.label));
        loops.dedup_by_key(|own| own.label);
        component.loops = loops;
        draft.plain.sort_by_key(|own| own.0);
        if component.states.variables.is_empty() && draft.rules.is_empty() {
            component.initial = LocalState(initial.0);
            component.table = Some(self.plain_table(draft, component)).into();
        } else {
            self.keep_rules(draft, component, initial)
                .map_err(|failure| self.fail(failure, draft.span))?;
        }

        // A step for each part of the threshold, which every system of the component composes.
        self.scope.spend(component.threshold.size(), draft.span)?;
        self.scope.variables = Default::default();
        if let Some(threshold) = self.threshold_override(&draft.name, draft.span) {
            component.threshold = threshold?;
        }
        Ok(())
    }

    /// For a component whose states are its locations.
    #[inline(never)]
    fn plain_table(&self, draft: &Draft, component: &Component) -> Table {
        let first = (0..=component.states.len()).scan(0, |position, source| {
            let rest = draft.plain[*position..].iter();
            *position += rest.take_while(|own| own.0.index() < source).count();
            Some(*position as u32)
        });
        let transitions = draft.plain.iter().map(|own| own.1).collect();
        Table::new(&self.model, component, transitions, first.collect())
    }

    fn keep_rules(
        &self,
        draft: &mut Draft,
        component: &mut Component,
        initial: Location,
    ) -> Result<(), Failure> {
        let declared = self.scope.variables.declared.values();
        let values: Vec<_> = declared.map(|declared| declared.initial).collect();
        component.states.lay_out();
        component.initial = component.states.number(initial, &values)?;
        component.folded = Some(Box::new(Folded::new(Rules {
            plain: std::mem::take(&mut draft.plain),
            lines: std::mem::take(&mut draft.rules),
        })));
        self.model.unfold_if_tiny(component)?;
        if component.is_on_demand()
            && let Some(folded) = &mut component.folded
        {
            let mut labels = folded.rules.possible_labels(&self.model);
            labels.extend(component.loops.iter().map(|own| own.label));
            folded.labels = labels.into_iter().collect();
        }
        Ok(())
    }

    fn initial_location(
        &mut self,
        draft: &mut Draft,
        component: &mut Component,
    ) -> Built<Location> {
        let locations = &mut component.states.locations;
        if let Some(initial) = draft.initial {
            return Ok(initial);
        } else if locations.len() == 0 && !component.states.variables.is_empty() {
            draft.text.locations.push(draft.span);
            return Ok(locations.intern(String::new()));
        }
        let state = locations.values().next().map_or("start", String::as_str);
        let problem = Problem::error(
            draft.span,
            format!("`{}` has no `initial` state", draft.name),
        );
        Err(self
            .scope
            .report(problem.help(format!("Add a line such as `initial {state}`."))))
    }

    fn named_actions(&self, draft: &Draft) -> Vec<Atom> {
        let plain = draft.plain.iter().map(|own| own.1.label);
        let mut labels: Vec<_> = plain
            .chain(draft.loops.iter().map(|own| own.label))
            .collect();
        labels.dedup();
        let labels = sorted::from_iter(labels).into_iter();
        let labelled = labels.flat_map(|label| self.model.labels[label].0.atoms());
        let looping = draft.free_loops.iter().map(|own| &own.0);
        let all = labelled
            .chain(looping)
            .chain(&draft.named)
            .chain(&draft.summands);
        sorted::from_iter(all.copied())
    }

    /// The group in which the lines name most actions.
    fn busiest_group(&self, draft: &Draft) -> usize {
        if self.model.alphabet.group_count() < 2 {
            return 0;
        }
        let plain = draft.plain.iter().map(|own| own.1.label);
        let labels = sorted::from_iter(plain.chain(draft.loops.iter().map(|own| own.label)));
        let atoms = labels
            .iter()
            .flat_map(|&label| self.model.labels[label].0.atoms())
            .chain(&draft.named);
        let mut sizes = FxHashMap::<_, usize>::default();
        for atom in sorted::from_iter(atoms) {
            *sizes
                .entry(self.model.alphabet.group_of(*atom))
                .or_default() += 1;
        }
        sizes
            .into_iter()
            .max_by_key(|&(group, size)| (size, group))
            .map_or(0, |busiest| busiest.0)
    }
}
