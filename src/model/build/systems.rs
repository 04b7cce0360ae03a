//! Systems: their parts, and flattening them into lists of components.

use rustc_hash::FxHashSet;

use super::scope::{Namespace, Scope};
use super::{Builder, Built};
use crate::model::Model;
use crate::syntax::tree;
use crate::syntax::{Failed, Problem, Span};

/// For each system, its direct parts and where they are written.
pub type Parts = [Vec<(usize, Span)>];

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Open,
    Done,
}

impl Builder<'_> {
    pub(super) fn system_named(&mut self, name: &tree::Name) -> Built<usize> {
        let text = self.scope.name(name)?;
        self.scope.system(&self.model, &text, name.span)
    }

    pub(super) fn define_system(
        &mut self,
        name: &str,
        tree: &tree::System,
        parts: &mut Parts,
    ) -> Built<()> {
        let (index, _, system) = self.model.systems.get_full_mut(name).ok_or(Failed)?;
        system.halts = tree.halts;
        system.keeps_best = tree.keeps_best;
        system.last_part = tree.parts.last().map(|part| self.map.site(part.span));
        let found: Vec<_> = tree
            .parts
            .iter()
            .map(|part| self.systems_named(part))
            .collect();
        parts[index] = found.into_iter().collect::<Built<Vec<_>>>()?.concat();
        if parts[index].is_empty() {
            let problem = Problem::error(tree.name.span, format!("the system `{name}` is empty"));
            return Err(self
                .scope
                .report(problem.help("A range is empty when it ends before it starts.")));
        }
        Ok(())
    }

    /// Visits parts before wholes, on a stack of its own since the text decides the depth.
    pub(super) fn flatten_systems(&mut self, parts: &Parts) {
        let mut progress = vec![Progress::Waiting; parts.len()];
        let mut stack: Vec<_> = (0..parts.len()).rev().map(|system| (system, 0)).collect();
        while let Some((system, next)) = stack.pop() {
            if progress[system] == Progress::Done {
                continue;
            }
            progress[system] = Progress::Open;
            match parts[system].get(next) {
                Some(&(part, span)) if progress[part] == Progress::Open => {
                    let name = &self.model.systems[part].name;
                    self.scope
                        .error(span, format!("the system `{name}` contains itself"));
                    progress[system] = Progress::Done;
                }
                Some(&(part, _)) => stack.extend([(system, next + 1), (part, 0)]),
                None => {
                    progress[system] = Progress::Done;
                    if let Ok(components) = self.components_of(system, &parts[system]) {
                        self.model.systems[system].components.extend(components);
                    }
                    for &(part, span) in &parts[system] {
                        if self.model.systems[part].is_declared() {
                            let subsystem = (part, self.map.site(span));
                            self.model.systems[system].subsystems.push(subsystem);
                        }
                    }
                }
            }
        }
    }

    fn components_of(&mut self, system: usize, parts: &[(usize, Span)]) -> Built<Vec<usize>> {
        let mut seen = FxHashSet::default();
        let mut components = Vec::new();
        for &(part, span) in parts {
            let added = &self.model.systems[part].components;
            const STEPS_PER_PART: usize = 4;
            self.scope.spend(STEPS_PER_PART * added.len(), span)?;
            if let Some(&twice) = added.iter().find(|&&component| !seen.insert(component)) {
                let (system, twice) = (
                    &self.model.systems[system].name,
                    &self.model.components[twice].name,
                );
                let problem = Problem::error(
                    span,
                    format!("`{system}` has the component `{twice}` twice"),
                )
                .help("For copies, define indexed components in a `for` loop.");
                return Err(self.scope.report(problem));
            }
            components.extend(added);
        }
        Ok(components)
    }

    fn systems_named(&mut self, names: &tree::Name) -> Built<Vec<(usize, Span)>> {
        let texts = self.scope.names(names)?;
        texts
            .iter()
            .map(|text| {
                Ok((
                    self.scope.system(&self.model, text, names.span)?,
                    names.span,
                ))
            })
            .collect()
    }
}

impl Scope<'_> {
    pub fn system(&mut self, model: &Model, name: &str, span: Span) -> Built<usize> {
        model.systems.get_index_of(name).ok_or_else(|| {
            let known = model.systems.keys().map(String::as_str);
            let help = "Define it with `component` or `system`.";
            self.unknown(Namespace::Systems, name, span, known, help)
        })
    }
}
