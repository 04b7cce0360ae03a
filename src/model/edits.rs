//! Changes to a model's text that set thresholds and leave all else as its author wrote it.

use super::{Component, Model};
use crate::base::ids::OrderedMap;
use crate::syntax::Span;

impl Model {
    /// The replacements, in order, that give each listed component a threshold written as given.
    ///
    /// Where a loop makes several components from one line, an `if` singles out those that change.
    pub fn threshold_edits(
        &self,
        source: &str,
        thresholds: &[(&Component, String)],
    ) -> Vec<(Span, String)> {
        let site = |component: &Component| (component.open_brace, component.threshold_text);
        let mut by_site = OrderedMap::<_, Vec<_>>::default();
        for (component, threshold) in thresholds {
            by_site
                .entry(site(component))
                .or_default()
                .push((*component, threshold.as_str()));
        }
        let mut edits = Vec::new();
        for (&(open_brace, written), changed) in &by_site {
            let sharing = self
                .components
                .iter()
                .filter(|other| site(other) == (open_brace, written))
                .count();
            let for_all =
                changed.len() == sharing && changed.iter().all(|other| other.1 == changed[0].1);
            let cases = changed.iter().map(|(component, threshold)| {
                format!("if {} {{ threshold {threshold} }}", condition(component))
            });
            edits.push(match written {
                Some((_, value)) if for_all => (value, changed[0].1.into()),
                Some((line, _)) => (
                    line,
                    cases.rev().fold(line.text(source).into(), |rest, case| {
                        format!("{case} else {{ {rest} }}")
                    }),
                ),
                None if for_all => {
                    insertion(source, open_brace, &format!("threshold {}", changed[0].1))
                }
                None => insertion(source, open_brace, &cases.collect::<Vec<_>>().join(" ")),
            });
        }
        edits.sort_by_key(|edit| edit.0);
        edits
    }
}

fn condition(component: &Component) -> String {
    let tests = component
        .loop_values
        .iter()
        .map(|(variable, value)| format!("{variable} == {value}"));
    tests.collect::<Vec<_>>().join(" && ")
}

/// Puts a line first in a block, laid out like the one that follows it.
fn insertion(source: &str, open_brace: Span, line: &str) -> (Span, String) {
    let body = &source[open_brace.end as usize..];
    let space = &body[..body.len() - body.trim_start().len()];
    let text = match space.rfind('\n') {
        Some(line_break) => format!("\n{}{line}", &space[line_break + 1..]),
        None => format!(" {line};"),
    };
    (
        Span {
            start: open_brace.end,
            ..open_brace
        },
        text,
    )
}
