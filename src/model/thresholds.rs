//! The edits that give components new thresholds.
//!
//! Where a loop makes several components from one line, an `if` singles out those that change.
//! Later edits add an `if` beside it, so that the text stays a flat list of cases:
//!
//! ```text
//! if i == 0 { threshold 3 }
//! if i == 1 { threshold 4 }
//! if i != 1 && i != 0 { threshold 5 }
//! ```

use super::SourceMap;
use super::source_map::{ComponentText, ThresholdChoice, ThresholdText};
use crate::base::ids::OrderedMap;
use crate::syntax::tree::Operator;
use crate::syntax::{Edit, Span, line_break};

/// Components that are made from one text and share its `threshold` line or lack one.
type Changes<'a> = [(&'a ComponentText, &'a str)];

impl SourceMap {
    /// `thresholds` has positions in the model's components, each with the text of its new value.
    pub fn threshold_edits(&self, source: &str, thresholds: &[(usize, String)]) -> Vec<Edit> {
        let mut by_line = OrderedMap::<_, Vec<_>>::default();
        for (component, threshold) in thresholds {
            let text = &self.components[*component];
            by_line
                .entry((text.open_brace, text.threshold))
                .or_default()
                .push((text, threshold.as_str()));
        }
        let mut edits = Vec::new();
        for (&(open_brace, written), changes) in &by_line {
            // A new line is read by the whole family, and a written one by those that have it.
            let readers = self.components.iter().filter(|other| {
                other.open_brace == open_brace && (written.is_none() || other.threshold == written)
            });
            let value = changes[0].1;
            let is_for_all =
                readers.count() == changes.len() && changes.iter().all(|other| other.1 == value);
            match written {
                Some(written) if is_for_all => {
                    edits.push(Edit::Replace(written.value, value.into()))
                }
                Some(written) => {
                    // Both blocks of one `if` may change, and both rewrite its `else`.
                    let mut more = singled_out(source, written, changes);
                    more.retain(|edit| !edits.contains(edit));
                    edits.extend(more);
                }
                None if is_for_all => {
                    edits.push(Edit::FirstInBlock(open_brace, format!("threshold {value}")))
                }
                None => edits.extend(changes.iter().map(|&(text, value)| added_case(text, value))),
            }
        }
        edits
    }

    /// For a component that has no `threshold` line.
    pub(super) fn added_threshold(&self, component: usize, value: &str) -> Edit {
        let text = &self.components[component];
        let family = self
            .components
            .iter()
            .filter(|other| other.open_brace == text.open_brace);
        match family.count() {
            1 => Edit::FirstInBlock(text.open_brace, format!("threshold {value}")),
            _ => added_case(text, value),
        }
    }
}

fn added_case(text: &ComponentText, value: &str) -> Edit {
    Edit::FirstInBlock(text.open_brace, format!("if {}", case(text, value)))
}

/// Gives each changed component an `if` of its own, and leaves the written line to the others.
fn singled_out(source: &str, written: ThresholdText, changes: &Changes) -> Vec<Edit> {
    let start = written.choice.map_or(written.line, |it| it.condition);
    let next_if = if changes[0]
        .0
        .open_brace
        .to(start)
        .text(source)
        .contains('\n')
    {
        line_break(source, start.start) + "if "
    } else {
        " if ".into()
    };
    let cases: Vec<_> = changes
        .iter()
        .map(|(text, value)| case(text, value))
        .collect();
    let cases = cases.join(&next_if);
    let others: Vec<_> = changes
        .iter()
        .map(|(text, _)| condition(text, false))
        .collect();
    let others = others.join(" && ");
    let Some(choice) = written.choice else {
        let before = match changes {
            [_] => format!("if {cases} else {{ "),
            _ => format!("if {cases}{next_if}{others} {{ "),
        };
        return vec![
            Edit::Before(written.line, before),
            Edit::After(written.line, " }".into()),
        ];
    };

    let mut edits = Vec::new();
    if let Some(otherwise) = choice.otherwise {
        // The `else` would take in the changed components, so it gets a condition of its own.
        let between = Span {
            start: choice.then.end,
            end: otherwise.start,
            ..otherwise
        };
        edits.push(Edit::After(choice.then, format!(" }}{next_if}")));
        edits.push(Edit::Replace(between, opposite(source, choice) + " { "));
    }
    if written.line == choice.then {
        let (open, close) = match choice.operator {
            Some(Operator::Or) => ("(", ")"),
            _ => ("", ""),
        };
        edits.push(Edit::Before(start, format!("{cases}{next_if}{open}")));
        edits.push(Edit::After(start, format!("{close} && {others}")));
    } else {
        let cases = format!("{cases}{next_if}{others} && ");
        edits.push(Edit::After(choice.then, cases));
    }
    edits
}

fn opposite(source: &str, choice: ThresholdChoice) -> String {
    let condition = choice.condition.text(source);
    match choice.operator {
        Some(Operator::Equal) if condition.matches('=').count() == 2 => {
            condition.replace("==", "!=")
        }
        _ => format!("!({condition})"),
    }
}

/// The `if` for one component, without its keyword.
fn case(text: &ComponentText, value: &str) -> String {
    format!("{} {{ threshold {value} }}", condition(text, true))
}

/// True for this component alone, or else for all the others.
fn condition(text: &ComponentText, is_it: bool) -> String {
    let (test, junction) = if is_it {
        ("==", " && ")
    } else {
        ("!=", " || ")
    };
    let tests: Vec<_> = text
        .loop_values
        .iter()
        .map(|(variable, value)| format!("{variable} {test} {value}"))
        .collect();
    if is_it || tests.len() == 1 {
        tests.join(junction)
    } else {
        format!("({})", tests.join(junction))
    }
}
