//! Likely mistakes that show without exploring any system.

mod actions;
mod locations;

use super::{Formula, FormulaKind, Model, SourceMap, System};
use crate::action::Action;
use crate::syntax::{Problem, Problems, Span, directives};

/// A model without errors, with its text.
struct Inspection<'a> {
    model: &'a Model,
    map: &'a SourceMap,
    source: &'a str,
    problems: &'a mut Problems,
}

impl Model {
    /// For a model without errors.
    pub fn warnings(&self, map: &SourceMap, source: &str, problems: &mut Problems) {
        for directive in directives(source) {
            problems.report(directive);
        }
        let mut inspection = Inspection {
            model: self,
            map,
            source,
            problems,
        };
        for component in 0..self.components.len() {
            inspection.missing_threshold(component);
            inspection.unreachable_locations(component);
        }
        inspection.unused_actions();
        inspection.partnerless_actions();
        for check in self.checks.values() {
            check.formula.walk(&mut |part: &Formula| {
                if matches!(&part.kind, FormulaKind::Action(action) if action.is_halt()) {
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
            let fix = self.map.threshold_edits(&[(index, lenient)]).pop();
            self.problems.report(Problem {
                fix,
                ..Problem::warning(span, message).help(help)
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
