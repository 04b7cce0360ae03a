//! Likely mistakes that show without exploring any system.

mod actions;
mod branching;
mod bystanders;
mod locations;
mod options;

use super::{Check, Formula, Model, SourceMap, System};
use crate::action::Action;
use crate::syntax::{Problem, Problems, Span, directives};

/// A model without errors, with its source map.
struct Inspection<'a> {
    model: &'a Model,
    map: &'a SourceMap,
    problems: &'a mut Problems,
}

impl Model {
    /// For a model without errors, whose components have been [unfolded](Self::unfold).
    pub fn warnings(&self, map: &SourceMap, source: &str, problems: &mut Problems) {
        for directive in directives(source) {
            problems.report(directive);
        }
        let mut inspection = Inspection {
            model: self,
            map,
            problems,
        };
        for component in 0..self.components.len() {
            inspection.missing_threshold(component);
            inspection.unreachable_locations(component);
        }
        inspection.unused_actions();
        inspection.partnerless_actions();
        for system in self.systems_in_use() {
            inspection.unperformed_actions(system);
            inspection.dropped_options(system);
        }
        for check in self.checks.values() {
            inspection.actions_beside_quantifiers(&check.formula);
            check.formula.walk(&mut |part: &Formula| {
                if part.is_about_halt() {
                    inspection.pointless_halt(&self.systems[check.system], map.span(part.site));
                }
            });
        }
        for trace in self
            .traces
            .values()
            .filter(|trace| trace.word.iter().any(Action::is_halt))
        {
            inspection.pointless_halt(&self.systems[trace.system], map.span(trace.site));
        }
    }

    /// Those of the warnings that can make one check's verdict misleading.
    pub fn warnings_about(&self, check: &Check, map: &SourceMap, problems: &mut Problems) {
        let mut inspection = Inspection {
            model: self,
            map,
            problems,
        };
        inspection.unperformed_actions(&self.systems[check.system]);
        inspection.dropped_options(&self.systems[check.system]);
        inspection.actions_beside_quantifiers(&check.formula);
    }

    /// The systems that have a check, a measure or a trace, and the declared ones that are no part of another.
    fn systems_in_use(&self) -> impl Iterator<Item = &System> {
        let mut is_in_use: Vec<_> = self.systems.values().map(System::is_declared).collect();
        for &(part, _) in self.systems.values().flat_map(|system| &system.subsystems) {
            is_in_use[part] = false;
        }
        let checked = self.checks.values().map(|check| check.system);
        let measured = self.measures.values().map(|measure| measure.system);
        for system in checked
            .chain(measured)
            .chain(self.traces.values().map(|trace| trace.system))
        {
            is_in_use[system] = true;
        }
        let systems = self.systems.values().zip(is_in_use);
        systems.filter_map(|(system, is_in_use)| is_in_use.then_some(system))
    }
}

impl Inspection<'_> {
    fn missing_threshold(&mut self, index: usize) {
        let (component, semiring) = (&self.model.components[index], &self.model.semiring);
        let (best, span) = (semiring.best(), self.map.span(component.site));
        if self.map.components[index].threshold.is_some()
            || component.threshold != best
            || !self.problems.wants(span, false)
        {
            return;
        }
        let preferences = self.model.preferences_of(component).into_iter();
        let lenient = preferences.fold(best.clone(), |bound, preference| {
            semiring.meet(&bound, preference)
        });
        if lenient != best {
            let (best, lenient) = (semiring.show(&best), semiring.write(&lenient));
            let message = format!("`{}` has preferences but no threshold", component.name);
            let help = format!(
                "Its threshold is then the strictest, {best}, so only other components' leniency \
                 pays for its worse transitions. With `threshold {lenient}` it allows all of them."
            );
            let fix = Some(self.map.added_threshold(index, &lenient));
            self.problems.report(Problem {
                fix,
                ..Problem::warning(span, message)
                    .help(help)
                    .mended_at(self.map.body(index))
            });
        }
    }

    fn pointless_halt(&mut self, system: &System, span: Span) {
        if !system.halts {
            let help = format!(
                "Only a system declared `with halt` does, as in `system Halting = {} with halt`.",
                system.name
            );
            self.problems.report(
                Problem::warning(span, format!("`{}` never performs `halt`", system.name))
                    .help(help),
            );
        }
    }
}
