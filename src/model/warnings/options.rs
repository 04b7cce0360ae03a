//! `with halt`, `with best` and fairness on a system that is a part of another, where they have no effect.

use rustc_hash::FxHashSet;

use super::Inspection;
use crate::model::{Constraint, System};
use crate::syntax::{Edit, Problem};

impl Inspection<'_> {
    pub(super) fn dropped_options(&mut self, whole: &System) {
        let mut seen = FxHashSet::default();
        let kept = || whole.fairness.iter();
        let any: FxHashSet<_> = kept().map(|own| &own.activity).collect();
        let strong: FxHashSet<_> = kept()
            .filter(|own| own.is_strong)
            .map(|own| &own.activity)
            .collect();
        for &(direct, site) in &whole.subsystems {
            let (mut waiting, mut dropped) = (vec![direct], Vec::<(String, &System)>::new());
            while let Some(index) = waiting.pop() {
                let part = &self.model.systems[index];
                let mut lost = part.fairness.clone();
                lost.retain(|own| {
                    !strong.contains(&own.activity)
                        && (own.is_strong || !any.contains(&own.activity))
                });
                let options = [
                    ("with best".into(), part.keeps_best && !whole.keeps_best),
                    ("with halt".into(), part.halts && !whole.halts),
                    (Constraint::written(&lost), !lost.is_empty()),
                ];
                for (option, _) in options.into_iter().filter(|option| option.1) {
                    if dropped.iter().all(|known| known.0 != option) {
                        dropped.push((option, part));
                    }
                }
                let inner = part.subsystems.iter().map(|inner| inner.0);
                waiting.extend(inner.filter(|&inner| seen.insert(inner)));
            }
            let (Some(last_part), false) = (whole.last_part, dropped.is_empty()) else {
                continue;
            };
            let owned = dropped
                .iter()
                .map(|(option, part)| format!("the `{option}` of `{}`", part.name));
            let message = format!(
                "`{}` drops {}",
                whole.name,
                owned.collect::<Vec<_>>().join(" and ")
            );
            let options: String = dropped.iter().flat_map(|own| [" ", &own.0]).collect();
            let help = format!(
                "An option has no effect where its system is a part of another. To apply it to the whole, end the line of `{}` with `{}`.",
                whole.name,
                options.trim_start()
            );
            let fix = Edit::After(self.map.span(last_part), options);
            let warning = Problem::warning(self.map.span(site), message);
            self.problems.report(warning.help(help).fixed_by(fix));
        }
    }
}
