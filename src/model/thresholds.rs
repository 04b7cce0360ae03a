//! The edits that give components new thresholds.
//!
//! Where a loop makes several components from one line, an `if` singles out those that change.
//! Later edits extend its condition, so that the text nests no deeper however many there are.

use super::SourceMap;
use super::source_map::{Branch, ComponentText, ThresholdText};
use crate::base::ids::OrderedMap;
use crate::syntax::Edit;

/// Components that are made from one text and share its `threshold` line or lack one.
type Changes<'a> = [(&'a ComponentText, &'a str)];

impl SourceMap {
    /// `thresholds` has positions in the model's components, each with the text of its new value.
    pub fn threshold_edits(&self, thresholds: &[(usize, String)]) -> Vec<Edit> {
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
                Some(written) => edits.extend(singled_out(written, changes)),
                None if is_for_all => {
                    edits.push(Edit::FirstInBlock(open_brace, format!("threshold {value}")))
                }
                None => edits.push(Edit::FirstInBlock(
                    open_brace,
                    format!("if {}", cases(changes)),
                )),
            }
        }
        edits
    }
}

fn singled_out(written: ThresholdText, changes: &Changes) -> [Edit; 2] {
    let others: Vec<_> = changes
        .iter()
        .map(|(text, _)| condition(text, false))
        .collect();
    let (cases, others) = (cases(changes), others.join(" && "));
    let (span, before, after) = match written.alone_in {
        Some(Branch::Then(condition, false)) => {
            (condition, format!("{cases} if "), format!(" && {others}"))
        }
        Some(Branch::Then(condition, true)) => {
            (condition, format!("{cases} if ("), format!(") && {others}"))
        }
        None if changes.len() == 1 => (written.line, format!("if {cases} else {{ "), " }".into()),
        _ => (
            written.line,
            format!("if {cases} if {others} {{ "),
            " }".into(),
        ),
    };
    [Edit::Before(span, before), Edit::After(span, after)]
}

/// An `if` for each change, without the first one's keyword.
fn cases(changes: &Changes) -> String {
    let cases = changes
        .iter()
        .map(|(text, value)| format!("{} {{ threshold {value} }}", condition(text, true)));
    cases.collect::<Vec<_>>().join(" if ")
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
